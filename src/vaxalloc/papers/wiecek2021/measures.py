"""The quantities that the paper's claims are about. An argument left out takes every value."""

from typing import Any, Literal

import pandas as pd

from vaxalloc.audit.results import Results
from vaxalloc.papers.wiecek2021.settings import Settings

PaperResults = Results[Settings]
Names = str | list[str] | None
Numbers = float | list[float] | None
_RUN_KEYS = ["scenario", "outcome", "efficacy"]
_OLDEST_AGE = 120


def _burdens(results: PaperResults, column: str, income: str = "hic", **wanted: object) -> pd.Series:
    return results.column("burdens", column, ["scenario", "outcome", "rate"], income=income, **wanted)


def averted(
    results: PaperResults, rate: Numbers = None, outcome: Names = None, scenario: Names = None, income: str = "hic"
) -> pd.Series:
    """The share of the burden without vaccination that a campaign at this daily rate averts (Figures 4 and 12)."""
    return _burdens(results, "averted", income, rate=rate, outcome=outcome, scenario=scenario)


def attack_rate(results: PaperResults, rate: float = 0.0) -> pd.Series:
    """The share of the population that is infected within the year, by scenario."""
    return _burdens(results, "burden", rate=rate, outcome="infections")


def deaths_more_than_infections(
    results: PaperResults, against: Literal["no vaccine", "the next slower rate"]
) -> pd.Series:
    """At each rate of Figure 4, the share of deaths averted minus the share of infections averted."""
    gap = (averted(results, outcome="deaths") - averted(results, outcome="infections")).unstack("rate")
    if against == "the next slower rate":
        gap = gap.diff(axis=1)
    return gap.drop(columns=0.0).stack()


def absolute_gain_ratio(results: PaperResults, scenario: str) -> pd.Series:
    """The burden averted by going from 0.25% to 0.5% a day in one scenario, as a ratio to the most in any other."""
    gains = (_burdens(results, "burden", rate=0.0025) - _burdens(results, "burden", rate=0.005)).unstack("scenario")
    return gains[scenario] / gains.drop(columns=scenario).max(axis=1)


def change_in_slope(
    results: PaperResults, scenario: list[str] | None = None, outcome: Names = None, rate: list[float] | None = None
) -> pd.Series:
    """The change in slope of Figure 4's share averted at each inner rate; negative where the curve is concave."""
    curves = averted(results, rate, outcome, scenario).unstack("rate")
    slopes = curves.diff(axis=1) / curves.columns.to_series().diff()
    changes = slopes.shift(-1, axis=1) - slopes  # The slope after each rate, less the slope before it.
    return changes.stack().dropna()


def lead_in_convexity(results: PaperResults, scenario: str, outcome: str) -> float:
    """The largest rise in slope along one curve of Figure 4, minus the largest along any other, or zero if more."""
    rises = change_in_slope(results).groupby(["scenario", "outcome"]).max()
    return rises[scenario, outcome] - max(rises.drop((scenario, outcome)).max(), 0)


def low_income_difference(results: PaperResults, rate: list[float]) -> pd.Series:
    """The share averted in low-income countries minus that in high-income ones (Figure 12)."""
    return averted(results, rate, income="lic") - averted(results, rate)


def tile(
    results: PaperResults,
    figure: int,
    x: Numbers = None,
    efficacy: Numbers = None,
    outcome: Names = None,
    scenario: Names = None,
) -> pd.Series:
    """The ratio of the burden under the alternative to that under the status quo, as in a heat-map cell. x is the dose
    in Figures 6 and 17, the daily rate in Figure 9, and the months of waiting in Figures 10 and 15."""
    wanted = {"x": x, "efficacy": efficacy, "outcome": outcome, "scenario": scenario}
    return results.column("tiles", "value", [*_RUN_KEYS, "x"], figure=figure, **wanted)


def cut(
    results: PaperResults, figure: int, x: Numbers = None, efficacy: Numbers = None, outcome: Names = None
) -> pd.Series:
    """The reduction in the burden under the alternative, relative to the status quo. x is the dose in Figure 6, and the
    months of waiting in Figure 10."""
    return 1 - tile(results, figure, x, efficacy, outcome)


def cut_at_relative_efficacy(results: PaperResults, efficacy: float, outcome: str) -> pd.Series:
    """The share of the full dose's burden that a half dose averts, with this share of its efficacy."""
    return 1 - results.column("half_dose_relative", "value", _RUN_KEYS, efficacy=efficacy, outcome=outcome)


def infections_cut_more(results: PaperResults, figure: int, x: list[float]) -> pd.Series:
    """The share of infections that the alternative averts, minus the share of deaths."""
    return cut(results, figure, x, outcome="infections") - cut(results, figure, x, outcome="deaths")


def half_dose_ratio(
    results: PaperResults, rate: Numbers = None, efficacy: Numbers = None, scenario: Names = None
) -> pd.Series:
    """The ratio of the burden with half doses to that with full doses, at each vaccination rate. It is the greater of
    the ratios for infections and deaths, so below 1 the half dose lowers both."""
    wanted = {"rate": rate, "efficacy": efficacy, "scenario": scenario}
    ratios = results.column("half_dose_by_rate", "value", [*_RUN_KEYS, "rate"], **wanted)
    return ratios.unstack("outcome").max(axis=1)


def tile_difference(results: PaperResults, figure: int, less: int, x: list[float]) -> pd.Series:
    """One heat map's ratios of burdens, minus another's."""
    return tile(results, figure, x) - tile(results, less, x)


def change_with_longer_wait(results: PaperResults, figure: int = 10) -> pd.Series:
    """The change in the ratio of burdens from each wait to the next longer one. It is negative where starting now gains
    more."""
    return tile(results, figure).unstack("x").diff(axis=1).stack().dropna()


def _two_doses(results: PaperResults, policy: str, column: str = "burden", **wanted: object) -> pd.Series:
    """A column of the table `two_doses` for one policy, or its least over the delaying policies or the hybrids."""
    keys = [*_RUN_KEYS, "rate"]
    if policy not in ("best delay", "best hybrid"):
        return results.column("two_doses", column, keys, policy=policy, **wanted)
    by_policy = results.column("two_doses", column, [*keys, "policy"], **wanted).unstack("policy")
    left_out = ["SDF", "FDF"] if policy == "best hybrid" else ["SDF"]
    return by_policy.drop(columns=left_out).min(axis=1)


def two_dose_burden(results: PaperResults, policy: str, efficacy: float, outcome: str) -> pd.Series:
    """The burden under a two-dose policy with this efficacy of the first dose, in each scenario and at each rate."""
    return _two_doses(results, policy, efficacy=efficacy, outcome=outcome)


def cut_by_delay(
    results: PaperResults,
    policy: str = "FDF",
    against: str = "SDF",
    efficacy: Numbers = None,
    rate: Numbers = None,
    outcome: Names = None,
    scenario: Names = None,
) -> pd.Series:
    """The reduction in the burden under one two-dose policy relative to another, by the first dose's efficacy and the
    vaccination rate. SDF is the standard schedule, FDF delays everyone's second dose, and a hybrid delays it below some
    age."""
    wanted: dict[str, Any] = {"efficacy": efficacy, "rate": rate, "outcome": outcome, "scenario": scenario}
    return 1 - _two_doses(results, policy, **wanted) / _two_doses(results, against, **wanted)


def median_cut_by_delay(
    results: PaperResults, outcome: str, policy: str = "FDF", efficacy: list[float] | None = None
) -> pd.Series:
    """For each efficacy of the first dose, which stands for a pair of vaccine and variant: the median share of a burden
    that delaying second doses averts, over the epidemics and rates."""
    return cut_by_delay(results, policy, efficacy=efficacy, outcome=outcome).groupby("efficacy").median()


def more_averted(results: PaperResults, efficacy: float, rate: float, scenario: str) -> pd.Series:
    """By how much the burden that FDF averts exceeds that which SDF averts, as a share of the latter."""
    wanted = {"efficacy": efficacy, "rate": rate, "scenario": scenario}
    return _two_doses(results, "FDF", "averted", **wanted) / _two_doses(results, "SDF", "averted", **wanted) - 1


def points_gained(results: PaperResults, efficacy: float, rate: float) -> pd.Series:
    """The share of the burden without vaccination that FDF averts, minus the share that SDF averts."""
    wanted = {"efficacy": efficacy, "rate": rate}
    return _two_doses(results, "FDF", "averted", **wanted) - _two_doses(results, "SDF", "averted", **wanted)


def ratio_outside(
    results: PaperResults, rate: float, efficacy_up_to: dict[str, float], policy: str = "best delay"
) -> pd.Series:
    """The ratio of a delaying policy's burden to SDF's, in every cell of Figure 9 except those at this rate and up to
    these efficacies. It counts as above 1 only if it would print as more than 1.00."""
    ratios = 1 - cut_by_delay(results, policy)
    cells = ratios.index.to_frame()
    excepted = (cells["rate"] == rate) & (cells["efficacy"] <= cells["scenario"].map(efficacy_up_to))
    return ratios[~excepted]


def best_policy_is(
    results: PaperResults, policy: str, outcome: Names = None, efficacy: list[float] | None = None
) -> pd.Series:
    """For each cell of Figure 9, whether the best policy is of this kind: SDF, FDF or HDF."""
    best = results.column("tiles", "best_policy", [*_RUN_KEYS, "x"], figure=9, outcome=outcome, efficacy=efficacy)
    return best.str.startswith(policy)


def hump_in_gain(results: PaperResults, policy: str = "best delay") -> pd.Series:
    """The largest cut from delaying at an inner rate of Figure 9, minus the larger of those at the two ends."""
    gains = cut_by_delay(results, policy).unstack("rate")
    at_inner_rates = gains.iloc[:, 1:-1]
    at_ends = gains.iloc[:, [0, -1]]
    return at_inner_rates.max(axis=1) - at_ends.max(axis=1)


def matched_days(results: PaperResults, policy: str, days: float) -> float:
    """The whole L for which first doses at 1/L use doses most like SDF at 1/days, over that many days."""
    return results.rows("dose_matching", rate=1 / days, policy=policy)["days"].iloc[0]


def matched_days_while_vaccinating(results: PaperResults, policy: str) -> float:
    """The whole L for which first doses at 1/L use doses most like SDF at 1/180, until its first doses end."""
    return results.rows("example_matching", policy=policy)["days"].item()


def _two_dose_curves(results: PaperResults, column: str) -> pd.DataFrame:
    """A column of Figure 8's curves, with a row for each day and a column for each policy."""
    return results.rows("two_dose_curves").pivot(index="day", columns="policy", values=column)


def protected_sooner(results: PaperResults, policy: str) -> float:
    """In Figure 8, the ratio of people protected after 60 days under a policy to those under SDF."""
    protected = (_two_dose_curves(results, "P1") + _two_dose_curves(results, "P2")).loc[60]
    return protected[policy] / protected["SDF"]


def gap_while_old_are_served(results: PaperResults, policy: str) -> float:
    """In Figure 8, the largest gap in first-dose protection between a policy and SDF until ages 60+ have had their
    first dose, as a share of SDF's peak."""
    settings = results.settings
    protected = _two_dose_curves(results, "P1")
    last_day = settings.lag_days + settings.uptake * population_share(results, (60, _OLDEST_AGE)) / settings.rate
    gaps = (protected[policy] - protected["SDF"]).loc[:last_day].abs()
    return gaps.max() / protected["SDF"].max()


def gap_in_doses_used(results: PaperResults) -> pd.Series:
    """In Figure 8's third panel, the gap between the highest and lowest path on each day, as a share of its height."""
    doses = _two_dose_curves(results, "doses")
    gaps = doses.max(axis=1) - doses.min(axis=1)
    return (gaps / doses.iloc[-1].max()).rename(lambda day: f"day {day}")


def later_start(
    results: PaperResults,
    column: str = "averted",
    month: int | None = None,
    rate: Numbers = None,
    outcome: Names = None,
) -> pd.Series:
    """In Figure 5, the share averted of the burden still to come, or of the whole epidemic's."""
    return results.column("later_starts", column, ["outcome", "rate", "month"], month=month, rate=rate, outcome=outcome)


def step_in_later_starts(results: PaperResults, along: Literal["rate", "month"]) -> pd.Series:
    """In Figure 5, the change in the share averted from each rate, or start month, to the next."""
    return later_start(results).unstack(along).diff(axis=1).stack().dropna()


def averted_from_first_case(results: PaperResults, rate: list[float]) -> pd.Series:
    """The share of a year's burden that is averted if Figure 5's epidemic is met by a campaign from its first case, in
    a country of a hundred million."""
    return results.column("from_first_case", "averted", ["rate", "outcome"], rate=rate)


def averted_by_late_starts(results: PaperResults, late: bool = True) -> pd.Series:
    """The share of the whole epidemic's burden that is averted by those starts of Figure 5 before which most
    infections and most deaths have occurred."""
    mostly_over = later_start(results, "still_to_come") < later_start(results, "whole_epidemic") / 2
    is_late = mostly_over.groupby("month").transform("all")
    return later_start(results, "averted_of_whole")[is_late == late]


def _infectious(results: PaperResults, **wanted: object) -> pd.DataFrame:
    """Figure 3's curves, with a row for each day and a column for each scenario and rate."""
    return results.rows("trajectories", **wanted).pivot(index="day", columns=["scenario", "rate"], values="I")


def peak_month(results: PaperResults, scenario: list[str]) -> pd.Series:
    """The month in which prevalence peaks, without vaccination."""
    return _infectious(results, rate=0.0, scenario=scenario).idxmax().droplevel("rate") / results.settings.month_days


def final_over_peak(results: PaperResults) -> pd.Series:
    """For each curve of Figure 3, the prevalence on the last day as a share of that at the peak."""
    curves = _infectious(results)
    return curves.iloc[-1] / curves.max()


def adult_coverage(results: PaperResults) -> pd.Series:
    """The share of the eligible who are vaccinated by the last day, at each rate of Figure 3."""
    final = results.rows("trajectories", scenario="slow_growth").groupby("rate")["vaccinated"].last().drop(0.0)
    return final / population_share(results, (results.settings.minimum_age, _OLDEST_AGE))


def two_dose_uptake(results: PaperResults) -> pd.Series:
    """The share of the eligible who get a first dose under SDF in slow growth, at each rate."""
    vaccinated = results.column("two_dose_uptake", "vaccinated", ["rate"])
    return vaccinated / population_share(results, (results.settings.minimum_age, _OLDEST_AGE))


def days_that_the_old_peak_sooner(
    results: PaperResults, run: Literal["vaccinated", "unvaccinated"] = "vaccinated"
) -> float:
    """In Figure 13, the mean day on which infections turn down at ages 20-59, minus that at ages 60+."""
    peaks = results.column("cohort_peaks", run, ["age"])
    return peaks.loc[20:59].mean() - peaks.loc[60:].mean()


def share_of_infections(
    results: PaperResults, ages: tuple[int, int], column: str, vaccinating: bool = False
) -> pd.Series:
    """The share of all infections that these ages suffer, or that they cause, by scenario."""
    rows = results.rows("infections_by_age_vaccinating" if vaccinating else "infections_by_age")
    return rows[rows["age"].between(*ages)].groupby("scenario")[column].sum()


def cohort_shares(results: PaperResults, income: str) -> pd.Series:
    """The share of the population in each cohort."""
    return results.column("cohorts", "share", ["age"], income=income)


def population_share(results: PaperResults, ages: tuple[int, int], income: str = "hic") -> float:
    """The share of the population that is of these ages."""
    return cohort_shares(results, income).loc[ages[0] : ages[1]].sum()


def fatality_growth(results: PaperResults, income: str) -> float:
    """The geometric mean factor by which the IFR rises from one decade of age to the next."""
    fatality = results.column("cohorts", "fatality", ["age"], income=income)
    return (fatality.iloc[-1] / fatality.iloc[0]) ** (1 / (len(fatality) - 1))


def scenario_input(results: PaperResults, column: str, scenario: Names = None) -> pd.Series:
    """A column of the table of the three epidemics."""
    return results.column("scenarios", column, ["scenario"], scenario=scenario)


def static_result(results: PaperResults, scheme: str, column: str = "averted") -> float:
    """The share of deaths averted, or the dose, when all doses are given before the epidemic (footnote 26)."""
    return results.rows("static_doses", scheme=scheme)[column].iloc[0]


def convention(results: PaperResults, change: str, outcome: str = "infections") -> pd.Series:
    """The share of the burden averted at the base rate, when this one convention follows the text instead of the
    code."""
    return results.column("conventions", "averted", ["scenario"], change=change, outcome=outcome)


def peer_reviewed_table(results: PaperResults, column: str = "agrees") -> pd.Series:
    """For each number in Table 1 of the peer-reviewed version (PNAS 2022), whether ours rounds to it; or else
    the column `printed`, `recomputed` or `recomputed_on_our_fit`. No claim of the working paper rests on it."""
    return results.column("peer_reviewed_table1", column, ["full_efficacy", "antibody_ratio", "dose", "end"])
