"""Measures of outcomes, near-optimal ranges and inputs."""

import pandas as pd

from vaxalloc.audit.results import Results
from vaxalloc.papers.buckner2020.groups import OUTCOMES
from vaxalloc.papers.buckner2020.settings import Settings

PaperResults = Results[Settings]


def _outcomes(results: PaperResults, scenario: str | list[str]) -> pd.DataFrame:
    names = [scenario] if isinstance(scenario, str) else scenario
    rows = pd.concat(results.rows("outcomes", scenario=name) for name in names)  # So that none may be missing.
    return rows.set_index(["policy", "scenario"])[list(OUTCOMES)]


def gain(results: PaperResults, outcome: str | None = None, scenario: str | list[str] = "base") -> pd.Series:
    """The reduction in an outcome under the policy that minimises it, relative to proportional allocation."""
    burdens = _outcomes(results, scenario)
    gains = {name: 1 - burdens[name][f"min_{name}"] / burdens[name]["proportional"] for name in OUTCOMES}
    return gains[outcome] if outcome else pd.concat(gains)


def deaths_averted(results: PaperResults, scenario: str = "base") -> float:
    """Deaths in the United States under proportional allocation, minus those under the policy that minimises deaths."""
    deaths = _outcomes(results, scenario)["deaths"]
    return (deaths["proportional", scenario] - deaths["min_deaths", scenario]) * derived(results, "population")


def excess_with_no_vaccine(results: PaperResults) -> pd.Series:
    """The ratio of infections without vaccination to those under each policy."""
    infections = _outcomes(results, "base")["infections"].droplevel("scenario")
    return infections["none"] / infections.drop("none")


def averted_with_no_targeting(results: PaperResults, scenario: str = "base") -> float:
    """The share of infections that proportional allocation averts, relative to no vaccination."""
    infections = _outcomes(results, scenario)["infections"]
    return 1 - infections["proportional", scenario] / infections["none", scenario]


def reproduction_number(results: PaperResults, scenario: str) -> float:
    """The effective reproduction number on day 0."""
    return results.rows("parameters", scenario=scenario)["reproduction_number"].iloc[0]


def whisker_width(results: PaperResults, month: int, objective: str, groups: list[str] | None = None) -> pd.Series:
    """In the Base scenario, the range of a group's share of a month's doses among near-optimal policies."""
    rows = results.rows("whiskers_base", period=month, policy=f"min_{objective}", group=groups).set_index("group")
    return rows["high"] - rows["low"]


def whiskers_widen(results: PaperResults, month: int) -> pd.Series:
    """For each objective in the Base scenario, the mean width of the near-optimal ranges in a month, minus that in the
    first month."""
    return pd.Series(
        {name: whisker_width(results, month, name).mean() - whisker_width(results, 1, name).mean() for name in OUTCOMES}
    )


def more_groups_possible(results: PaperResults, month: int) -> pd.Series:
    """For each objective in the Base scenario, the number of groups to which some near-optimal policy gives a fifth of
    a month's doses, minus that number for the first month."""
    rows = results.rows("whiskers_base", period=[1, month])
    groups = (rows["high"] > 0.2).groupby([rows["period"], rows["policy"]]).sum()
    return groups[month] - groups[1]


def derived(results: PaperResults, quantity: str) -> float:
    """A quantity of Table 2 or Appendix A, derived from the raw data or by the paper's own formula."""
    return results.rows("derived", quantity=quantity)["value"].iloc[0]


def relative_fall(results: PaperResults, before: float, after: float) -> float:
    """One minus the ratio of two printed numbers."""
    return 1 - after / before


def fall_in_work_contacts(results: PaperResults) -> float:
    """One minus the share of work contacts that Table 1's weights keep, over essential and other workers."""
    return 1 - derived(results, "work_contacts_kept")


def by_age(results: PaperResults, column: str) -> pd.Series:
    """Each age group's IFR, life expectancy or share of the population, derived from the raw data."""
    values = results.column("age_groups", column, ["age_group"])
    return values / values.sum() if column == "people" else values


def variant(results: PaperResults, column: str, change: str | None = None) -> pd.Series:
    """A result of the Base scenario with one assumption of our reconstruction changed."""
    return results.column("ambiguities", column, ["change"], change=change)


def over_specifications(results: PaperResults, column: str) -> pd.Series:
    """A result of the Base scenario under each specification (combination of assumptions): `gain_deaths`, `gain_yll`,
    `gain_infections` or `deaths_averted`."""
    return results.table("specifications")[column]


def median_over_specifications(results: PaperResults, column: str) -> float:
    """The median of a result of the Base scenario over the specifications."""
    return over_specifications(results, column).median()


def least_over_specifications(results: PaperResults, column: str) -> float:
    """The minimum of a result of the Base scenario over the specifications."""
    return over_specifications(results, column).min()


def specifications_within(results: PaperResults, bounds: dict[str, tuple[float, float]]) -> int:
    """The number of specifications in which each of these results of the Base scenario lies within its bounds."""
    is_within = [over_specifications(results, column).between(*ends) for column, ends in bounds.items()]
    return int(pd.concat(is_within, axis=1).all(axis=1).sum())


def switch_that_matters_most(results: PaperResults, column: str) -> str:
    """The switch whose values differ most in the median of a result of the Base scenario, or "" if no switch moves
    it."""
    rows = results.table("specifications")
    medians = {switch: rows.groupby(switch)[column].median() for switch in results.settings.unspecified}
    spreads = pd.Series({switch: values.max() - values.min() for switch, values in medians.items()})
    return str(spreads.idxmax()) if spreads.any() else ""


def with_literal_tables(results: PaperResults, column: str) -> float:
    """A result of the Base scenario with the paper's Tables 1 and 2 taken literally. The columns are
    `over_specifications`'s."""
    return results.rows("specifications", **results.settings.readings["written"].model_dump())[column].item()


def oldest_first_gain(results: PaperResults, outcome: str, scenario: str | list[str] = "base") -> pd.Series:
    """By scenario, the share of the burden under proportional allocation that oldest first averts. It is negative where
    oldest first does worse than proportional allocation."""
    rows = results.rows("plain_rules", outcome=outcome, scenario=scenario).set_index("scenario")
    return 1 - rows["oldest_first"] / rows["proportional"]


def oldest_first_share_of_gain(results: PaperResults, outcome: str, scenario: str | list[str] = "base") -> pd.Series:
    """By scenario, oldest first's gain on proportional allocation, over that of the optimum for the outcome."""
    return oldest_first_gain(results, outcome, scenario) / gain(results, outcome, scenario)
