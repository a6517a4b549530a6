"""Quantities that the paper's claims are about. `where` is ISO3 codes, or None for every country."""

from typing import Any

import numpy as np
import pandas as pd

from vaxalloc.errors import NotCheckableError
from vaxalloc.measuring import BaseMeasures

Where = str | list[str] | None
_CASE = ["iso3", "mode", "objective", "coverage"]


class Measures(BaseMeasures):
    def _select(self, table: str, where: Where, *, needs_r0: bool = True, **wanted: Any) -> pd.DataFrame:
        if where is None and self.settings.countries is not None:
            raise NotCheckableError("It is about all countries, and this run covers only some.")
        countries = self.rows("countries", iso3=where)
        if needs_r0 and (countries["r0_rule"] == "assumed").any():
            raise NotCheckableError("It depends on countries' own R0, which the packaged inputs lack.")
        rows = self.rows(table, iso3=where, **wanted)
        if where is not None and (absent := set(np.atleast_1d(where)) - set(rows["iso3"])):
            raise NotCheckableError(f"This run has no such results for {', '.join(sorted(absent))}.")
        return rows

    def country(self, column: str, where: Where = None) -> pd.Series:
        return self._select("countries", where, needs_r0=False).set_index("iso3")[column]

    def threshold(self, column: str, where: Where = None, efficacy: float = 0.9, elderly: float = 1.0) -> pd.Series:
        rows = self._select("thresholds", where, efficacy=efficacy, elderly_relative_efficacy=elderly)
        return rows.set_index("iso3")[column]

    def saving(self, where: Where = None) -> pd.Series:
        """The share of the uniform threshold's doses that targeting saves."""
        return 1 - self.threshold("optimised", where) / self.threshold("uniform", where)

    def threshold_change(self, column: str, **variant: Any) -> pd.Series:
        return (self.threshold(column, **variant) - self.threshold(column)).fillna(np.inf)

    def scenario_threshold(self, scenario: str, mode: str, where: Where = None, column: str = "optimised") -> pd.Series:
        return self._select("scenario_thresholds", where, scenario=scenario, mode=mode).set_index("iso3")[column]

    def rescaling_error(self, column: str, where: Where) -> pd.Series:
        """A threshold rescaled by 1 - 1/R0 to an updated R0, less the one solved for it."""
        factor = (1 - 1 / self.settings.sensitivity.updated_r0) / (1 - 1 / self.country("r0", where))
        old, new = (self.scenario_threshold(name, "infection", where, column) for name in ("baseline", "updated_r0"))
        return old * factor - new

    def _optima(
        self,
        where: Where,
        objective: Any = None,
        mode: Any = "infection",
        coverage: Any = None,
        scenario: str = "baseline",
    ) -> pd.DataFrame:
        """Indexed by whichever of country, mode, objective and coverage are left open."""
        wanted = {"objective": objective, "mode": mode, "coverage": coverage}
        # Reff is proportional to R0, so the best plans for it, and its relative falls, hold for any R0.
        rows = self._select("optima", where, needs_r0=objective != "reff", scenario=scenario, **wanted)
        return rows.set_index([name for name in _CASE if not isinstance(wanted.get(name), str | float)])

    def optimum(self, column: str, where: Where = None, objective: Any = None, **case: Any) -> pd.Series:
        return self._optima(where, objective, **case)[column]

    def reduction(self, allocation: str, where: Where = None, **case: Any) -> pd.Series:
        return 1 - self.optimum(allocation, where, **case) / self.optimum("unvaccinated", where, **case)

    def effectiveness(self, where: Where = None, **case: Any) -> pd.Series:
        """The reduction under the best plan over that under uniform coverage."""
        return self.reduction("optimised", where, **case) / self.reduction("uniform", where, **case)

    def widest_gap(self, where: Where, objective: Any) -> pd.Series:
        """The coverage at which targeting gains most over uniform allocation."""
        gap = self.optimum("uniform", where, objective) - self.optimum("optimised", where, objective)
        cases = [name for name in gap.index.names if name != "coverage"]
        return gap.groupby(cases).idxmax().map(lambda label: label[-1])

    def _plans(self, where: Where, **case: Any) -> tuple[pd.DataFrame, pd.DataFrame]:
        """Coverage and population shares, as [case, lower age]. Plans that are not unique are left out."""
        groups = self.rows("groups", iso3=where)
        labels = groups.drop_duplicates("age").set_index("age")["age_group"]
        optima = self._optima(where, **case)
        plans = optima.loc[optima["unique"], [f"coverage_{label}" for label in labels]].set_axis(labels.index, axis=1)
        shares = groups.pivot(index="iso3", columns="age", values="population_share")
        return plans, shares.loc[plans.index.get_level_values("iso3")].set_axis(plans.index)

    def dose_share(self, first: int, last: int, where: Where = None, **case: Any) -> pd.Series:
        """The share of the best plan's doses that go to the groups starting at these ages."""
        plans, shares = self._plans(where, **case)
        return (plans * shares).loc[:, first:last].sum(axis=1) / (plans * shares).sum(axis=1)

    def covered(self, first: int, last: int, where: Where = None, **case: Any) -> pd.Series:
        plans, shares = self._plans(where, **case)
        return (plans * shares).loc[:, first:last].sum(axis=1) / shares.loc[:, first:last].sum(axis=1)

    def lead(self, first: int, last: int, where: Where = None, **case: Any) -> pd.Series:
        """The best coverage among the groups starting at these ages, less the best among the others."""
        plans, _ = self._plans(where, **case)
        inside = (plans.columns >= first) & (plans.columns <= last)
        return plans.loc[:, inside].max(axis=1) - plans.loc[:, ~inside].max(axis=1)

    def mean_age(self, where: Where, **case: Any) -> pd.Series:
        """Of the vaccinated, counting each group at five years above its lower age."""
        plans, shares = self._plans(where, **case)
        return (plans * shares) @ (plans.columns.to_numpy() + 5) / (plans * shares).sum(axis=1)

    def doses_moved(self, where: Where, changes: dict[str, Any], **case: Any) -> pd.Series:
        """The share of doses that go to other ages when the case is changed."""
        (plans, shares), (others, _) = self._plans(where, **case), self._plans(where, **(case | changes))
        return (
            ((plans - others).abs() * shares).sum(axis=1, skipna=False) / (2 * (plans * shares).sum(axis=1))
        ).dropna()

    def baseline_plan_loss(self, scenario: str, where: Where, **case: Any) -> pd.Series:
        """How much worse the baseline's plan does in a scenario than that scenario's own."""
        best = self.optimum("optimised", where, scenario=scenario, **case)
        return (self.optimum("under_baseline_plan", where, scenario=scenario, **case) / best - 1)[best > 0]

    def caused(self, first: int, last: int, where: Where, column: str = "share_of_infections_caused") -> pd.Series:
        """The share of infections, in steady growth, that the groups starting at these ages cause."""
        groups = self._select("groups", where, needs_r0=False)
        return groups[groups["age"].between(first, last)].groupby("iso3")[column].sum()

    def across_generations(self, first: int, last: int, where: Where) -> pd.Series:
        return self.caused(first, last, where, "share_caused_across_generations")

    def upward_over_downward(self, iso3: str) -> float:
        """The next-generation matrix's entries from younger to older bands, over those the other way."""
        entries = self._select("next_generation", iso3)["infections"].to_numpy()
        matrix = entries.reshape(int(np.sqrt(len(entries))), -1)
        return np.tril(matrix, -1).sum() / np.triu(matrix, 1).sum()

    def saving_against_median_age(self) -> float:
        return self.saving().corr(self.country("median_age"), method="spearman")

    def switch_effect(self, change: str, column: str, where: Where = None) -> pd.Series:
        """The relative change when one switch of the published reading is corrected."""
        before, after = (
            self._select("reading_effects", where, change=name).set_index("iso3")[column] for name in ("none", change)
        )
        return (after / before - 1)[(before > 0) & np.isfinite(before)]

    def homogeneous_threshold(self, r0: list[float], efficacy: float) -> pd.Series:
        return pd.Series({f"R0 {value:g}": (1 - 1 / value) / efficacy for value in r0})
