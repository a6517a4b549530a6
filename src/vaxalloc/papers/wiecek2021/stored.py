"""Our runs against the authors' stored ones, under the published reading. Theirs are only compared with."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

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
_MATCHES = "fdf-deltas-allk.Rdata"


def _scenario(label: str) -> str:
    return label.removesuffix(" epidemic").lower().replace("-", "_")


def _policy(label: str) -> Policy:
    return {"default": SDF, "fdf": FDF}.get(label) or Policy(f"HDF-{label[-1]}0", 10 * int(label[-1]))


def _rows(check: str, file: str, case: Any, stored: Any, ours: Any, *, relative: bool = True) -> pd.DataFrame:
    stored, ours = np.asarray(stored, dtype=float), np.asarray(ours, dtype=float)
    difference = np.abs(ours - stored) / (np.abs(stored) if relative else 1)
    columns = {"case": list(case), "stored": stored, "ours": ours, "difference": difference}
    return pd.DataFrame({"check": check, "file": file, **columns, "scale": "relative" if relative else "absolute"})


def _burdens(
    check: str, file: str, experiment: Experiment, runs: dict[str, Run], stored: pd.DataFrame
) -> Iterator[pd.DataFrame]:
    for outcome, column, ours in zip(OUTCOMES, "id", experiment.simulator.burdens(list(runs.values())).T, strict=True):
        yield _rows(f"{check}: {outcome}", file, runs, stored[column], ours)


def _single_dose(experiment: Experiment, file: str, stored: pd.DataFrame) -> Iterator[pd.DataFrame]:
    runs = {
        f"{row.country}, {_scenario(row.model)}, efficacy {row.e:.2f}, 1/rate {row.d1:g}": experiment.run(
            _scenario(row.model), 1 / row.d1, round(row.e, 2), row.country
        )
        for row in stored.itertuples()
    }
    yield from _burdens("One dose", file, experiment, runs, stored)


def _stored_days(store: Store) -> dict[tuple[float, str], float]:
    """The authors' matched 1/rate, by status-quo rate and policy."""
    names = {"d_fdf": "FDF"} | {f"d_sse_h{decade}": f"HDF-{decade}0" for decade in range(3, 9)}
    table = read_r(store.path(_MATCHES))["fdf_deltas"]
    return {
        (round(1 / row["d"], 8), name): row[column] for _, row in table.iterrows() for column, name in names.items()
    }


def _two_doses(
    experiment: Experiment, stored: pd.DataFrame, their_days: dict[tuple[float, str], float]
) -> Iterator[pd.DataFrame]:
    """Each run is repeated at the authors' own rates; our matching of those rates is a check of its own."""
    runs = {}
    for row in stored.itertuples():
        name, policy, rate = _scenario(row.model), _policy(row.policy), round(1 / row.d1, 8)
        days = their_days.get((rate, policy.name), np.inf)
        run = two_dose_campaign(experiment, rate, round(row.e, 2)).run(experiment.epidemics["hic", name], policy, days)
        runs[f"{name}, {policy.name}, efficacy {row.e:.2f}, 1/rate {row.d1:g}"] = run
    yield from _burdens("Two doses", _SWEEPS, experiment, runs, stored)


def _daily_curves(experiment: Experiment, stored: pd.DataFrame) -> pd.DataFrame:
    """The day of the largest difference in each of Figure 3's curves of the infectious."""
    found = {}
    for (label, rate), curve in stored.groupby(["scenario", "var"], observed=True):
        run = experiment.run(_scenario(label), 0 if rate == "None" else float(rate.rstrip("%")) / 100)
        both = population_curves(experiment, [], {(): run}, ["I"]).merge(curve, left_on="day", right_on="time")
        worst = both.loc[(both["I"] - both["value"]).abs().idxmax()]
        found[f"{_scenario(label)}, {rate}, day {worst['day']}"] = worst["value"], worst["I"]
    return _rows("Daily infectious, worst day", _SWEEPS, found, *np.transpose(list(found.values())), relative=False)


def _matching(their_days: dict[tuple[float, str], float], matching: pd.DataFrame) -> pd.DataFrame:
    found = {
        f"{row.policy}, rate {row.rate:g}": (their_days[row.rate, row.policy], row.days)
        for row in matching.itertuples()
        if (row.rate, row.policy) in their_days
    }
    return _rows("Matched 1/rate", _MATCHES, found, *np.reshape(list(found.values()), (-1, 2)).T, relative=False)


def _traced_curves(store: Store, curve: pd.DataFrame, doses: pd.DataFrame) -> Iterator[pd.DataFrame]:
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
    sweeps, raw, static = (
        read_r(store.path(_SWEEPS)),
        "df_efficacy_delta_raw.rds",
        "wip-nl-solutions7-s-D-hic.Rdata",
    )
    least_deaths = np.asarray(read_r(store.path(static))["nlopt_s0"])[0, 2]
    ours = require(static_doses, scheme="best_by_age")["deaths"].iloc[:1]
    their_days = _stored_days(store)
    parts = [
        *_single_dose(experiment, raw, read_r(store.path(raw)).assign(country="hic")),
        *_single_dose(experiment, _SWEEPS, select(sweeps["df_efficacy_delta_raw.out.ceiling"], country="lic")),
        *_two_doses(experiment, select(sweeps["df_fdf.out.ceiling"], country="hic"), their_days),
        _daily_curves(experiment, select(sweeps["gg1.out.ceiling"], country="hic")),
        _matching(their_days, dose_matching),
        _rows("Least deaths, doses by age", static, ["footnote 26"], [least_deaths], ours),
        *_traced_curves(store, neutralisation_curve, alternative_doses),
    ]
    return {"stored_comparison": pd.concat(parts)}
