"""Measures of outcomes, thresholds and inputs. `where` is ISO3 codes; left out, it is every country."""

from typing import Literal

import numpy as np
import pandas as pd

from vaxalloc.common.arrays import Floats
from vaxalloc.papers.meehan2020.selection import OneOrMore, PaperResults, Where, optima, rows_of

Allocation = Literal["uniform", "optimised"]
Scale = Literal["absolute", "relative"]
_BAND_YEARS = 5
_BANDS_UNDER_30 = 30 // _BAND_YEARS


def country_input(results: PaperResults, column: str, where: Where = None) -> pd.Series:
    """A column of the table of countries."""
    found = rows_of(results, "countries", where).set_index("iso3")[column]
    return found if where is None else found[where]


def countries_counted(results: PaperResults, column: str = "iso3", starting: str = "") -> int:
    """The number of countries, or of those whose entry in a column starts with some text."""
    return int(rows_of(results, "countries", None)[column].str.startswith(starting).sum())


def survey_is_named(results: PaperResults, named: list[str]) -> pd.Series:
    """For each country that is named, or whose contacts come from a survey: whether both are true of it."""
    surveyed = country_input(results, "matrix").str.startswith("survey")
    is_named = surveyed.index.isin(named)
    return (surveyed & is_named)[surveyed | is_named]


def even_mixing_threshold(results: PaperResults, r0: list[float], efficacy: float) -> pd.Series:
    """The coverage that gives herd immunity under homogeneous mixing: (1 - 1/R0) / efficacy."""
    return pd.Series({f"R0 {value:g}": (1 - 1 / value) / efficacy for value in r0})


def _matrix(results: PaperResults, iso3: str) -> Floats:
    """[infectee, infector]: the next-generation matrix of Figure 1."""
    entries = rows_of(results, "next_generation", [iso3])["infections"].to_numpy()
    return entries.reshape(int(np.sqrt(len(entries))), -1)


def brightest_cells_of_the_young(results: PaperResults, iso3: str) -> float:
    """Among the entries of the transmission matrix (Figure 1) that are over half the largest, the share whose infector
    is under 30."""
    matrix = _matrix(results, iso3)
    _, infectors = np.nonzero(matrix > matrix.max() / 2)
    return float((infectors < _BANDS_UNDER_30).mean())


def upward_over_downward(results: PaperResults, iso3: str, younger: Literal["under 30", "among under 30"]) -> float:
    """The ratio of transmission from younger to older ages to transmission the other way, in Figure 1's matrix: between
    ages 0-29 and everyone older, or among ages 0-29."""
    matrix = _matrix(results, iso3)
    young = _BANDS_UNDER_30
    if younger == "under 30":
        return matrix[young:, :young].sum() / matrix[:young, young:].sum()
    among_young = matrix[:young, :young]
    return np.tril(among_young, -1).sum() / np.triu(among_young, 1).sum()


def own_age_intensity(results: PaperResults, iso3: str, ages: tuple[int, int]) -> float:
    """The mean transmission within an age group of these ages, as a share of the largest entry in Figure 1's matrix."""
    matrix = _matrix(results, iso3)
    first_band, last_band = (age // _BAND_YEARS for age in ages)
    return np.diag(matrix)[first_band : last_band + 1].mean() / matrix.max()


def _summed(results: PaperResults, column: str, ages: tuple[int, int], where: Where) -> pd.Series:
    """By country, the sum of a column of the table `groups` over these ages."""
    groups = rows_of(results, "groups", where)
    return groups[groups["age"].between(*ages)].groupby("iso3")[column].sum()


def share_caused(results: PaperResults, iso3: str, ages: tuple[int, int]) -> float:
    """The share of infections, in steady growth, that these ages cause."""
    return _summed(results, "share_of_infections_caused", ages, [iso3]).item()


def more_caused_by_the_old(results: PaperResults, iso3: str, than: list[str]) -> pd.Series:
    """The share of infections, in steady growth, that ages 60+ cause in one country, minus that in others."""
    caused = _summed(results, "share_of_infections_caused", (60, 99), [iso3, *than])
    return caused[iso3] - caused[than]


def between_generations(results: PaperResults, where: list[str], over: str) -> pd.Series:
    """Transmission from ages 20-69 to people 20 or more years older or younger, as a ratio to that in another
    country."""
    entries = _summed(results, "entries_across_generations", (20, 69), [*where, over])
    return entries[where] / entries[over]


def between_generations_by_median_age(results: PaperResults) -> float:
    """Over all countries, the rank correlation of median age with transmission from ages 20-69 to people 20 or more
    years older or younger."""
    return _rank_correlation(
        _summed(results, "entries_across_generations", (20, 69), None), country_input(results, "median_age")
    )


def optimum(
    results: PaperResults,
    column: str,
    where: Where = None,
    objective: OneOrMore = None,
    mode: OneOrMore = "infection",
    coverage: float | None = None,
    scenario: str = "baseline",
) -> pd.Series:
    """A column of the table of optima: Reff, or a burden per 100,000."""
    return optima(results, where, scenario, objective=objective, mode=mode, coverage=coverage)[column]


def doses_saved_for_equal_effect(results: PaperResults, objective: str) -> pd.Series:
    """By country, the share of doses that the optimal allocation saves at 20% coverage, against the uniform coverage
    that does as well. Where less than 20% leaves no burden, the two herd-immunity thresholds are compared."""
    rows = rows_of(results, "equal_effect", None, objective=objective).set_index("iso3")
    return 1 - rows["coverage"] / rows["uniform_coverage"]


def effectiveness(results: PaperResults, objective: str, coverage: float | None = None) -> pd.Series:
    """By country, the ratio of the burden averted by the optimal allocation to that averted by uniform allocation, by
    default at the smallest supply (20% coverage)."""
    rows = optima(results, None, objective=objective, coverage=coverage or results.settings.coverages[0])
    return (rows["unvaccinated"] - rows["optimised"]) / (rows["unvaccinated"] - rows["uniform"])


def cut_against_uniform(results: PaperResults, where: Where, objective: str) -> pd.Series:
    """At each point of Figure 2, for both vaccines: the reduction under the optimal allocation, relative to uniform
    allocation. Points with no burden under uniform allocation are left out."""
    rows = optima(results, where, objective=objective, mode=None)
    return (1 - rows["optimised"] / rows["uniform"])[rows["uniform"] > 0]


def oldest_first_share_of_optimum(
    results: PaperResults, objective: str = "deaths", coverage: float | None = None, mode: str = "infection"
) -> pd.Series:
    """The burden averted under oldest first, as a share of that averted under the optimal allocation. By country, and
    by coverage if none is given. At 1, optimising gains nothing over oldest first."""
    rows = optima(results, None, objective=objective, coverage=coverage, mode=mode)
    return (rows["unvaccinated"] - rows["oldest_first"]) / (rows["unvaccinated"] - rows["optimised"])


def oldest_first_gain_over_uniform(
    results: PaperResults, objective: str = "deaths", coverage: float | None = None, mode: str = "infection"
) -> pd.Series:
    """How much more oldest first averts than uniform allocation does, as a share of the value without vaccination. By
    country, and by coverage if none is given. It is negative where oldest first does worse than no targeting."""
    rows = optima(results, None, objective=objective, coverage=coverage, mode=mode)
    return (rows["uniform"] - rows["oldest_first"]) / rows["unvaccinated"]


def oldest_first_reff_where_herd_immunity_is_possible(results: PaperResults, coverage: float) -> pd.Series:
    """Reff under oldest first, in each country where the optimal allocation of this coverage gives herd immunity.
    Above 1, oldest first leaves an epidemic that the same doses could have prevented."""
    rows = optima(results, None, objective="reff", coverage=coverage)
    return rows["oldest_first"][rows["optimised"] <= 1]


def _gap(rows: pd.DataFrame, scale: Scale = "absolute", relative_to: str = "uniform") -> pd.Series:
    """How much better the best plan does than uniform allocation: as a difference, or as a share of a column."""
    gap = rows["uniform"] - rows["optimised"]
    if scale == "relative":
        gap = gap / rows[relative_to]
    return gap.fillna(0)


def coverage_of_widest_gap(results: PaperResults, where: Where, scale: Scale) -> pd.Series:
    """For each pair of curves in Figure 2, the coverage at which targeted and uniform allocation differ most: in the
    figure's own units, or relative to the uniform curve."""
    gap = _gap(optima(results, where, mode=None), scale, relative_to="uniform").round(12)
    return gap.unstack("coverage").idxmax(axis=1)


def greater_gap(results: PaperResults, iso3: str, than: str, scale: Scale) -> pd.Series:
    """The gap between Figure 2's uniform and targeted curves at 40% coverage in one country, minus that in another: in
    the figure's own units, or relative to no vaccine."""
    gap = _gap(optima(results, [iso3, than], coverage=0.4), scale, relative_to="unvaccinated")
    return gap[iso3] - gap[than]


def _rank_correlation(values: pd.Series, others: pd.Series) -> float:
    """Spearman's correlation, or zero if the values are all the same."""
    values = values.round(9)  # So that rounding error cannot break ties.
    if values.nunique() <= 1:
        return 0.0
    return pd.concat([values, others], axis=1).corr("spearman").iloc[0, 1]


def gap_against_median_age(results: PaperResults, scale: Scale) -> pd.Series:
    """Over all countries, the rank correlation of median age with the gap between Figure 2's uniform and targeted
    curves at 40% coverage: in the figure's own units, or relative to no vaccine."""
    gaps = _gap(optima(results, None, coverage=0.4), scale, relative_to="unvaccinated").unstack("objective")
    return gaps.apply(_rank_correlation, others=country_input(results, "median_age"))


def _share_removed(results: PaperResults, where: Where, mode: str, scenario: str = "baseline") -> pd.Series:
    """The share of each objective, with no vaccine, that the best plan removes."""
    rows = optima(results, where, scenario, mode=mode)
    return 1 - rows["optimised"] / rows["unvaccinated"]


def advantage_of_vaccine(results: PaperResults, where: Where) -> pd.Series:
    """The share of each objective that the optimal allocation averts by blocking infection, minus that by blocking
    disease."""
    return _share_removed(results, where, "infection") - _share_removed(results, where, "disease")


def greater_scope(results: PaperResults, where: Where, objective: str) -> pd.Series:
    """The gap between Figure 2's uniform and targeted curves with an infection-blocking vaccine, minus the gap with a
    disease-blocking one."""
    gap = _gap(optima(results, where, mode="infection", objective=objective))
    other_gap = _gap(optima(results, where, mode="disease", objective=objective))
    return gap - other_gap


def greater_shortfall(results: PaperResults, where: Where, objective: str) -> pd.Series:
    """How much of an infection-blocking vaccine's effect a disease-blocking one loses on one objective, minus the most
    that it loses on another, by country and coverage."""
    kept = _share_removed(results, where, "disease") / _share_removed(results, where, "infection")
    lost = (1 - kept).unstack("objective")
    return lost[objective] - lost.drop(columns=objective).max(axis=1)


def disease_vaccine_gain(results: PaperResults, where: Where, scenario: str) -> pd.Series:
    """The reduction in Reff under a disease-blocking vaccine in a scenario, as a ratio to that at baseline."""
    ratio = _share_removed(results, where, "disease", scenario) / _share_removed(results, where, "disease")
    return ratio.xs("reff", level="objective")


def loss_of_baseline_plan(
    results: PaperResults, where: Where, scenario: str, plan: str = "under_baseline_plan"
) -> pd.Series:
    """How much worse the baseline's allocation does in a scenario than that scenario's own best, for both vaccines.
    Cases in which the optimal allocation leaves no burden are left out, since no relative loss is defined there."""
    rows = optima(results, where, scenario, mode=None)
    return (rows[plan] / rows["optimised"] - 1)[rows["optimised"] > 0]


def loss_of_other_vaccine_s_plan(results: PaperResults, where: Where, plan: str = "borrowed") -> pd.Series:
    """Under a disease-blocking vaccine, how much higher Reff is with the other vaccine's optimal allocation than its
    own."""
    rows = rows_of(results, "other_vaccine", where).set_index(["iso3", "coverage"])
    return rows[plan] / rows["optimised"] - 1


def threshold(
    results: PaperResults, column: str = "optimised", where: Where = None, efficacy: float = 0.9, elderly: float = 1.0
) -> pd.Series:
    """The least coverage that gives herd immunity, `uniform` or `optimised`, with an infection-blocking vaccine of
    this efficacy and this relative efficacy at 60+; or Reff at full coverage."""
    rows = rows_of(results, "thresholds", where, efficacy=efficacy, elderly_relative_efficacy=elderly)
    return rows.set_index("iso3")[column]


def countries_needing(
    results: PaperResults, over: float, column: Allocation, efficacy: float = 0.9, elderly: float = 1.0
) -> int:
    """The number of countries whose herd-immunity threshold is over this coverage."""
    return int((threshold(results, column, None, efficacy, elderly) > over).sum())


def share_of_countries_needing(results: PaperResults, over: float, column: Allocation) -> float:
    """The share of countries whose herd-immunity threshold is over this coverage."""
    return float((threshold(results, column) > over).mean())


def doses_saved_for_herd_immunity(results: PaperResults, where: Where = None) -> pd.Series:
    """The share of the uniform herd-immunity threshold's doses that targeting saves."""
    return 1 - threshold(results, "optimised", where) / threshold(results, "uniform", where)


def saving_against_concentration(results: PaperResults, of: Literal["transmission", "contacts"]) -> float:
    """Over all countries, the rank correlation of the doses saved with how unevenly something is spread over ages:
    the coefficient of variation of infections caused per person, or of contacts per person."""
    groups = rows_of(results, "groups", None)
    if of == "transmission":
        # Relative to its mean, the variance of infections caused per person is the sum of these terms, less one.
        terms = groups["share_of_infections_caused"] ** 2 / groups["population_share"]
        unevenness = np.sqrt(terms.groupby(groups["iso3"]).sum() - 1)
    else:
        unevenness = country_input(results, "contact_variation")
    return _rank_correlation(doses_saved_for_herd_immunity(results), unevenness)


def wider_range(results: PaperResults, continent: str, elderly: float = 1.0) -> pd.Series:
    """The range of the optimised thresholds in one continent, minus that in each other."""
    ranges = threshold(results, elderly=elderly).groupby(country_input(results, "continent")).agg(np.ptp)
    return ranges[continent] - ranges.drop(continent)


def threshold_change(
    results: PaperResults, column: Allocation, efficacy: float = 0.9, elderly: float = 1.0
) -> pd.Series:
    """By country, the herd-immunity threshold with a weaker vaccine, minus the baseline's."""
    return (threshold(results, column, None, efficacy, elderly) - threshold(results, column)).fillna(np.inf)


def reff_at_full_coverage(
    results: PaperResults, mode: str, scenario: str = "baseline", where: Where = None
) -> pd.Series:
    """Reff when everyone is vaccinated. Above 1, no allocation gives herd immunity."""
    rows = rows_of(results, "scenario_thresholds", where, scenario=scenario, mode=mode)
    return rows.set_index("iso3")["reff_at_full_coverage"]


def rescaling_error(results: PaperResults, where: list[str], column: Allocation) -> pd.Series:
    """Figure 2's Reff curve, scaled to an R0 of 3 and read where it crosses 1, minus the threshold solved for it."""
    solved = rows_of(results, "scenario_thresholds", where, scenario="updated_r0", mode="infection").set_index("iso3")
    read_off = {}
    for iso3 in where:
        rows = optima(results, [iso3], objective="reff")
        coverages = [0, *rows["coverage"], 1]
        reff = np.array([rows["unvaccinated"].iloc[0], *rows[column], rows["fully_vaccinated"].iloc[0]])
        rescaled = reff * results.settings.sensitivity.updated_r0 / reff[0]
        read_off[iso3] = np.interp(-1, -rescaled, coverages)  # Negated, since interp needs a rising curve.
    return pd.Series(read_off) - solved[column]


def switch_effect(results: PaperResults, change: str, column: str, where: Where = None) -> pd.Series:
    """The relative change in a result when one error of the model as implemented is corrected."""
    before = rows_of(results, "reading_effects", where, change="none").set_index("iso3")[column]
    after = rows_of(results, "reading_effects", where, change=change).set_index("iso3")[column]
    return (after / before - 1)[(before > 0) & np.isfinite(before)]


def deaths_averted_by_best_plan(results: PaperResults, change: str) -> pd.Series:
    """The share of deaths that the optimal allocation averts at 20% coverage, with one error of the model as
    implemented corrected. Countries with no deaths remaining are left out."""
    rows = rows_of(results, "reading_effects", None, change=change).set_index("iso3")
    return (1 - rows["deaths_optimised"] / rows["deaths_unvaccinated"])[rows["deaths_optimised"] > 0]
