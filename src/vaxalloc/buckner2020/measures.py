"""Quantities that the paper's claims are about. A filter left as None takes every value."""

from typing import Any

import numpy as np
import pandas as pd

from vaxalloc.buckner2020.groups import LETTERS, OPTIMAL_POLICIES, OUTCOMES
from vaxalloc.measuring import BaseMeasures

_SERVED = 0.02  # A group with less than this share of all doses has no place in an order.
_SUBSTANTIAL = 0.1  # A group with this share of a month's doses is a target in that month.


class Measures(BaseMeasures):
    def main_scenarios(self, without: list[str] | None = None) -> list[str]:
        """Base and Table 3: the rows of Figure 4."""
        left_out = ["age_only", *(without or [])]
        return [name for name in self.settings.scenarios if name not in left_out and not name.startswith("leaky")]

    def _outcomes(self, scenario: Any) -> pd.DataFrame:
        return self.rows("outcomes", scenario=scenario).set_index(["policy", "scenario"])[list(OUTCOMES)]

    def relative(self, policy: str, outcome: str, scenario: Any = "base", to: str = "proportional") -> pd.Series:
        outcomes = self._outcomes(scenario)[outcome]
        return outcomes[policy] / outcomes[to]

    def gain(self, outcome: Any = OUTCOMES, scenario: Any = "base") -> pd.Series:
        """The share of the proportional policy's burden that its own optimum removes."""
        return pd.concat({name: 1 - self.relative(f"min_{name}", name, scenario) for name in np.atleast_1d(outcome)})

    def deaths_averted(self) -> float:
        deaths = self._outcomes("base")["deaths"]
        return (deaths["proportional", "base"] - deaths["min_deaths", "base"]) * self.derived("population")

    def rank(self, policy: str, outcome: list[str], scenario: Any = "base") -> pd.Series:
        """A policy's place among the five for each outcome; 1 is best."""
        return self._outcomes(scenario)[outcome].groupby("scenario").rank().loc[policy].stack()

    def sacrifice(self, policy: str, scenario: Any = "base") -> pd.Series:
        """A policy's largest loss in another outcome, against that outcome's own optimum."""
        losses = [self.relative(policy, outcome, scenario, to=f"min_{outcome}") - 1 for outcome in OUTCOMES]
        return pd.concat(losses, axis=1).max(axis=1)

    def derived(self, quantity: str) -> float:
        return self.rows("derived", quantity=quantity)["value"].iloc[0]

    def by_age(self, column: str) -> pd.Series:
        return self.column("age_groups", column, "age_group")

    def reproduction_number(self, scenario: str) -> float:
        return self.rows("parameters", scenario=scenario)["reproduction_number"].iloc[0]

    def _monthly(self, column: str, policy: Any, scenario: Any) -> pd.DataFrame:
        """[(scenario, policy, group letter), month]."""
        rows = self.rows("policies", scenario=scenario, policy=policy or list(OPTIMAL_POLICIES))
        lettered = rows.assign(group=rows["group"].map(LETTERS))
        return lettered.pivot(index=["scenario", "policy", "group"], columns="period", values=column)

    def _in_month(self, column: str, month: int, group: Any, policy: Any, scenario: Any) -> pd.Series:
        self.rows("policies", period=month)
        values = self._monthly(column, policy, scenario)[month]
        return values if group is None else values[values.index.get_level_values("group").isin(np.atleast_1d(group))]

    def share(self, month: int, group: Any = None, policy: Any = None, scenario: Any = "base") -> pd.Series:
        return self._in_month("share", month, group, policy, scenario)

    def coverage(self, month: int, group: Any = None, policy: Any = None, scenario: Any = "base") -> pd.Series:
        return self._in_month("coverage", month, group, policy, scenario)

    def shift(self, scenario: Any, group: Any = None, policy: Any = None, month: int = 3) -> pd.Series:
        """Coverage in a scenario less that in Base."""
        changed = self.coverage(month, group, policy, scenario)
        base = self.coverage(month, group, policy).droplevel("scenario")
        return changed - base.loc[changed.index.droplevel("scenario")].to_numpy()

    def shifts(self, scenario: Any, pairs: list[tuple[str, str]]) -> pd.Series:
        return pd.concat(self.shift(scenario, group, f"min_{outcome}") for group, outcome in pairs)

    def share_of_shift(self, scenario: Any, group: list[str], policy: Any = None, month: int = 3) -> pd.Series:
        """The part of all change in coverage that falls on these groups."""
        part, whole = (
            self.shift(scenario, chosen, policy, month).abs().groupby(["scenario", "policy"]).sum()
            for chosen in (group, None)
        )
        return part / whole

    def order(self, policy: str, places: int, scenario: str = "base") -> list[str]:
        """Groups by the day on which they have had half of their doses."""
        doses = self._monthly("doses_given", policy, scenario).droplevel(["scenario", "policy"])
        served = doses[doses.sum(axis=1) >= _SERVED * doses.to_numpy().sum()]
        halfway = served.apply(lambda row: np.interp(row.sum() / 2, [0, *row.cumsum()], range(len(row) + 1)), axis=1)
        return list(halfway.sort_values(kind="stable").index[:places])

    def susceptible_left(self) -> pd.Series:
        """For each Base policy, the least share of any group still susceptible when the last month begins."""
        return self._monthly("still_susceptible", None, "base").iloc[:, :-1].min(axis=1).groupby("policy").min()

    def longest_return(self) -> pd.Series:
        """For each Base policy, the most months between two spells in which one group is a target."""
        targeted = self._monthly("share", None, "base") >= _SUBSTANTIAL
        gaps = targeted.apply(lambda row: np.diff(np.flatnonzero(row)).max(initial=0), axis=1)
        return gaps.groupby("policy").max()

    def effective_groups(self, months: list[int]) -> pd.Series:
        """The inverse Simpson index of a month's shares, averaged over these months."""
        return (1 / (self._monthly("share", None, "base") ** 2).groupby("policy").sum())[months].mean(axis=1)

    def best_rank(self, group: list[str], month: int, scenario: Any) -> pd.Series:
        """The best place in coverage that one of these groups takes."""
        ranks = (
            self.coverage(month, scenario=scenario).groupby(["scenario", "policy"]).rank(ascending=False, method="min")
        )
        return ranks[ranks.index.get_level_values("group").isin(group)].groupby(["scenario", "policy"]).min()

    def unevenness(self, month: int, scenario: Any) -> pd.Series:
        """The coefficient of variation of coverage across groups."""
        coverage = self.coverage(month, scenario=scenario).groupby(["scenario", "policy"])
        return coverage.std() / coverage.mean()

    def whisker_width(self, month: int, policy: Any = None) -> pd.Series:
        rows = self.rows("whiskers_base", period=month, policy=policy)
        return (rows["high"] - rows["low"]).set_axis(
            pd.MultiIndex.from_arrays([rows["policy"], rows["group"].map(LETTERS)])
        )

    def substitutes(self, month: int, policy: str) -> list[str]:
        """The groups whose whisker spans a substantial part of the month's doses."""
        widths = self.whisker_width(month, policy)[policy]
        return list(widths.index[widths >= _SUBSTANTIAL])

    def variant(self, column: str, change: Any = None) -> pd.Series:
        """A result of Base with one choice of the published reading changed."""
        return self.column("ambiguities", column, "change", change=change)
