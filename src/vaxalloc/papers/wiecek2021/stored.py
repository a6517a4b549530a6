"""Compares our runs, as implemented, with the authors' stored ones. No result of ours is computed from theirs."""

from collections.abc import Iterable, Iterator

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from vaxalloc.common.tables import Tables, require, select
from vaxalloc.data.r_files import read_r
from vaxalloc.data.retrieval import Store
from vaxalloc.papers.wiecek2021.curves import population_curves
from vaxalloc.papers.wiecek2021.experiment import OUTCOMES, Experiment
from vaxalloc.papers.wiecek2021.second_doses import FDF, SDF, Policy
from vaxalloc.papers.wiecek2021.settings import Settings
from vaxalloc.papers.wiecek2021.simulate import Run
from vaxalloc.papers.wiecek2021.sweeps import two_dose_campaign

_SWEEPS = "results_lic_hic_analysis.Rdata"
_HIGH_INCOME_SWEEP = "df_efficacy_delta_raw.rds"
_MATCHES = "fdf-deltas-allk.Rdata"
_STATIC_DOSES = "wip-nl-solutions7-s-D-hic.Rdata"
_BURDEN_COLUMNS = {"infections": "i", "deaths": "d"}


def _scenario(label: str) -> str:
    """Our name for one of the authors' scenarios."""
    return label.removesuffix(" epidemic").lower().replace("-", "_")


def _policy(label: str) -> Policy:
    """One of the authors' policies. A hybrid's label ends in the decade below which it delays."""
    if label == "default":
        return SDF
    if label == "fdf":
        return FDF
    age = 10 * int(label[-1])
    return Policy(f"HDF-{age}", age)


def _rows(
    check: str, file: str, cases: Iterable[str], stored: ArrayLike, ours: ArrayLike, *, relative: bool = True
) -> pd.DataFrame:
    """Rows of the comparison, one for each case."""
    stored = np.asarray(stored, dtype=float)
    ours = np.asarray(ours, dtype=float)
    difference = np.abs(ours - stored)
    if relative:
        difference /= np.abs(stored)
    columns = {"case": list(cases), "stored": stored, "ours": ours, "difference": difference}
    return pd.DataFrame({"check": check, "file": file, **columns, "scale": "relative" if relative else "absolute"})


def _burdens(
    check: str, file: str, experiment: Experiment, runs: dict[str, Run], stored: pd.DataFrame
) -> Iterator[pd.DataFrame]:
    burdens = experiment.simulator.burdens(list(runs.values()))
    for outcome, ours in zip(OUTCOMES, burdens.T, strict=True):
        yield _rows(f"{check}: {outcome}", file, runs, stored[_BURDEN_COLUMNS[outcome]], ours)


def _single_dose(experiment: Experiment, file: str, stored: pd.DataFrame) -> Iterator[pd.DataFrame]:
    """In the authors' tables `e` is the efficacy, `d1` is 1/rate, and `country` is the income group."""
    runs = {}
    for row in stored.itertuples():
        scenario = _scenario(row.model)
        case = f"{row.country}, {scenario}, efficacy {row.e:.2f}, 1/rate {row.d1:g}"
        runs[case] = experiment.run(scenario, 1 / row.d1, round(row.e, 2), row.country)
    yield from _burdens("One dose", file, experiment, runs, stored)


def _stored_days(store: Store) -> dict[tuple[float, str], float]:
    """The authors' matched 1/rate, by status-quo rate and policy."""
    policy_of_column = {"d_fdf": "FDF"} | {f"d_sse_h{decade}": f"HDF-{decade}0" for decade in range(3, 9)}
    days = {}
    for _, row in read_r(store.path(_MATCHES))["fdf_deltas"].iterrows():
        for column, policy in policy_of_column.items():
            days[round(1 / row["d"], 8), policy] = row[column]
    return days


def _two_doses(
    experiment: Experiment, stored: pd.DataFrame, their_days: dict[tuple[float, str], float]
) -> Iterator[pd.DataFrame]:
    """Each run is repeated at the authors' own rates; our matching of those rates is a check of its own."""
    runs = {}
    for row in stored.itertuples():
        scenario = _scenario(row.model)
        policy = _policy(row.policy)
        rate = round(1 / row.d1, 8)
        days = their_days.get((rate, policy.name), np.inf)
        campaign = two_dose_campaign(experiment, rate, round(row.e, 2))
        case = f"{scenario}, {policy.name}, efficacy {row.e:.2f}, 1/rate {row.d1:g}"
        runs[case] = campaign.run(experiment.epidemics["hic", scenario], policy, days)
    yield from _burdens("Two doses", _SWEEPS, experiment, runs, stored)


def _daily_curves(experiment: Experiment, stored: pd.DataFrame) -> pd.DataFrame:
    """The day of the largest difference in each of Figure 3's curves of the infectious."""
    cases = []
    theirs = []
    ours = []
    for (label, percent), curve in stored.groupby(["scenario", "var"], observed=True):
        rate = 0 if percent == "None" else float(percent.rstrip("%")) / 100
        run = experiment.run(_scenario(label), rate)
        both = population_curves(experiment, [], {(): run}, ["I"]).merge(curve, left_on="day", right_on="time")
        worst = both.loc[(both["I"] - both["value"]).abs().idxmax()]
        cases.append(f"{_scenario(label)}, {percent}, day {worst['day']}")
        theirs.append(worst["value"])
        ours.append(worst["I"])
    return _rows("Daily infectious, worst day", _SWEEPS, cases, theirs, ours, relative=False)


def _matching(their_days: dict[tuple[float, str], float], matching: pd.DataFrame) -> pd.DataFrame:
    """The matched 1/rate, at the status-quo rates that the authors have too."""
    shared = [row for row in matching.itertuples() if (row.rate, row.policy) in their_days]
    cases = [f"{row.policy}, rate {row.rate:g}" for row in shared]
    theirs = [their_days[row.rate, row.policy] for row in shared]
    return _rows("Matched 1/rate", _MATCHES, cases, theirs, [row.days for row in shared], relative=False)


def _traced_curves(store: Store, curve: pd.DataFrame, doses: pd.DataFrame) -> Iterator[pd.DataFrame]:
    """Our fit against the points from which the authors drew Figure 1."""
    files = {"efficacy": "curve.csv", "lower": "lower_bound.csv", "upper": "upper_bound.csv"}
    for column, file in files.items():
        level, percent = np.loadtxt(store.path(f"data/{file}"), delimiter=",").T
        ours = np.interp(np.log(level), np.log(curve["level"]), curve[column])
        check = "Neutralisation curve" if column == "efficacy" else "Neutralisation band"
        yield _rows(check, file, [f"level {x:.3g}" for x in level], percent / 100, ours, relative=False)
    other = doses["dose"] != 1
    stored = pd.read_csv(store.path("data/doses.csv"))["efficacy"][other] / 100
    cases = [f"{row.vaccine}, dose {row.dose:g}, ages {row.age}" for row in doses[other].itertuples()]
    yield _rows("Efficacy of other doses", "doses.csv", cases, stored, doses["curve_efficacy"][other], relative=False)


def compare(
    settings: Settings,
    store: Store,
    contacts: pd.DataFrame,
    populations: pd.DataFrame,
    dose_matching: pd.DataFrame,
    static_doses: pd.DataFrame,
    neutralisation_curve: pd.DataFrame,
    alternative_doses: pd.DataFrame,
) -> Tables:
    experiment = Experiment(settings, settings.readings["published"], contacts, populations)
    sweeps = read_r(store.path(_SWEEPS))
    high_income_sweep = read_r(store.path(_HIGH_INCOME_SWEEP)).assign(country="hic")
    their_least_deaths = np.asarray(read_r(store.path(_STATIC_DOSES))["nlopt_s0"])[0, 2]
    our_least_deaths = require(static_doses, scheme="best_by_age")["deaths"].iloc[0]
    their_days = _stored_days(store)
    parts = [
        *_single_dose(experiment, _HIGH_INCOME_SWEEP, high_income_sweep),
        *_single_dose(experiment, _SWEEPS, select(sweeps["df_efficacy_delta_raw.out.ceiling"], country="lic")),
        *_two_doses(experiment, select(sweeps["df_fdf.out.ceiling"], country="hic"), their_days),
        _daily_curves(experiment, select(sweeps["gg1.out.ceiling"], country="hic")),
        _matching(their_days, dose_matching),
        _rows("Least deaths, doses by age", _STATIC_DOSES, ["footnote 26"], [their_least_deaths], [our_least_deaths]),
        *_traced_curves(store, neutralisation_curve, alternative_doses),
    ]
    return {"stored_comparison": pd.concat(parts)}
