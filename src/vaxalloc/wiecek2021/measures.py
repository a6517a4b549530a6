"""Quantities that the paper's claims are about. A filter left as None takes every value."""

from typing import Any

import pandas as pd

from vaxalloc.measuring import BaseMeasures


class Measures(BaseMeasures):
    def _series(self, table: str, column: str, keys: list[str], **wanted: Any) -> pd.Series:
        """Indexed by the keys that are not fixed to one value."""
        free = [key for key in keys if wanted.get(key) is None or isinstance(wanted[key], list)]
        return self.column(table, column, free or keys, **wanted)

    def burden(self, column: str = "burden", income: str = "hic", **wanted: Any) -> pd.Series:
        return self._series("burdens", column, ["scenario", "outcome", "rate"], income=income, **wanted)

    def averted(self, **wanted: Any) -> pd.Series:
        return self.burden("averted", **wanted)

    def tile(self, figure: int, column: str = "value", **wanted: Any) -> pd.Series:
        return self._series("tiles", column, ["scenario", "outcome", "efficacy", "x"], figure=figure, **wanted)

    def cut(self, figure: int, **wanted: Any) -> pd.Series:
        """The share of the status quo's burden that the alternative removes."""
        return 1 - self.tile(figure, **wanted)

    def half_dose(self, **wanted: Any) -> pd.Series:
        return self._series("half_dose_by_rate", "value", ["scenario", "outcome", "efficacy", "rate"], **wanted)

    def against_sdf(self, policy: str = "FDF", column: str = "burden", **wanted: Any) -> pd.Series:
        keys = ["scenario", "outcome", "efficacy", "rate"]
        delayed, status_quo = (
            self._series("two_doses", column, keys, policy=name, **wanted) for name in (policy, "SDF")
        )
        return delayed / status_quo

    def points_gained(self, **wanted: Any) -> pd.Series:
        """The share of the burden averted under FDF, less that under SDF."""
        keys = ["scenario", "outcome", "efficacy", "rate"]
        delayed, status_quo = (
            self._series("two_doses", "averted", keys, policy=name, **wanted) for name in ("FDF", "SDF")
        )
        return delayed - status_quo

    def sdf_wins_inside(self, rate: float, highest_efficacy: dict[str, float]) -> pd.Series:
        """For each tile of Figure 9 that SDF wins, whether it is at this rate and at most this efficacy."""
        won = self.rows("tiles", figure=9, best_policy="SDF").set_index(
            ["scenario", "outcome", "efficacy", "x"], drop=False
        )
        return (won["x"] == rate) & (won["efficacy"] <= won["scenario"].map(highest_efficacy))

    def rate_of_largest_gain(self, **wanted: Any) -> pd.Series:
        ratios = self.tile(9, **wanted)
        return (
            ratios.groupby([name for name in ratios.index.names if name != "x"]).idxmin().map(lambda label: label[-1])
        )

    def slope_changes(self, **wanted: Any) -> pd.Series:
        """The change in slope of the share averted at each inner rate; negative where it is concave."""
        curves = self.averted(**wanted).unstack("rate")
        slopes = curves.diff(axis=1) / curves.columns.to_series().diff()
        return slopes.diff(axis=1).shift(-1, axis=1).stack().dropna()

    def later_start(self, column: str = "averted", **wanted: Any) -> pd.Series:
        return self._series("later_starts", column, ["outcome", "rate", "month"], **wanted)

    def later_start_steps(self, along: str) -> pd.Series:
        """The change in the share averted from each start month, or rate, to the next."""
        return self.later_start().unstack(along).diff(axis=1).stack().dropna()

    def _unvaccinated(self, scenario: Any) -> pd.DataFrame:
        return self.rows("trajectories", rate=0.0, scenario=scenario).pivot(index="day", columns="scenario", values="I")

    def peak_month(self, scenario: Any) -> pd.Series:
        return self._unvaccinated(scenario).idxmax() / self.settings.month_days

    def final_over_peak(self) -> pd.Series:
        curves = self._unvaccinated(None)
        return curves.iloc[-1] / curves.max()

    def peak_day_by_cohort(self) -> pd.Series:
        return self.rows("cohort_curves").pivot(index="day", columns="cohort", values="I").idxmax()

    def adult_coverage(self, rate: float) -> float:
        """The share of the eligible who are vaccinated by the end."""
        final = self.rows("trajectories", rate=rate, scenario="slow_growth")["vaccinated"].iloc[-1]
        return final / self.population_share(self.settings.minimum_age, 999)

    def largest_dose_gap(self) -> float:
        """Between policies' cumulative doses in Figure 8, as a share of the final number."""
        doses = self.rows("two_dose_curves").pivot(index="day", columns="policy", values="doses")
        return (doses.max(axis=1) - doses.min(axis=1)).max() / doses.iloc[-1].max()

    def peak_protected_by_one_dose(self) -> pd.Series:
        return self.rows("two_dose_curves").groupby("policy")["P1"].max()

    def age_share(self, column: str, first: int, last: int) -> pd.Series:
        rows = self.rows("infections_by_age")
        return rows[rows["age"].between(first, last)].groupby("scenario")[column].sum()

    def population_share(self, first: int, last: int, income: str = "hic") -> float:
        return self.column("cohorts", "share", "age", income=income).loc[first:last].sum()

    def fatality_growth(self, income: str) -> float:
        """The geometric mean factor from one decade of age to the next."""
        fatality = self.column("cohorts", "fatality", "age", income=income)
        return (fatality.iloc[-1] / fatality.iloc[0]) ** (1 / (len(fatality) - 1))

    def scenario(self, column: str) -> pd.Series:
        return self.column("scenarios", column, "scenario")

    def static(self, scheme: str, column: str = "averted") -> float:
        return self.rows("static_doses", scheme=scheme)[column].iloc[0]

    def matched_days(self, days: int, policy: str) -> float:
        return self.rows("dose_matching", rate=1 / days, policy=policy)["days"].iloc[0]

    def fitted(self, quantity: str) -> float:
        return self.rows("neutralisation_fit", quantity=quantity)["estimate"].iloc[0]

    def other_dose(self, column: str = "curve_efficacy", **wanted: Any) -> pd.Series:
        return self.column("alternative_doses", column, ["vaccine", "dose", "age"], **wanted)

    def convention(self, change: str, outcome: str = "infections") -> pd.Series:
        """The share averted at the base rate when this convention alone is as written."""
        return self.column("conventions", "averted", "scenario", change=change, outcome=outcome)
