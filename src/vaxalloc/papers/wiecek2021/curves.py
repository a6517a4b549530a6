"""Day-by-day curves: the numbers of Figures 3, 5, 8 and 13."""

from collections.abc import Sequence
from itertools import product

import numpy as np
import pandas as pd

from vaxalloc.papers.wiecek2021.cohorts import COHORT_AGES, COHORT_LABELS
from vaxalloc.papers.wiecek2021.experiment import Experiment
from vaxalloc.papers.wiecek2021.second_doses import FDF, SDF
from vaxalloc.papers.wiecek2021.simulate import Run
from vaxalloc.papers.wiecek2021.sweeps import later_start_epidemic, two_dose_runs


def population_curves(
    experiment: Experiment, keys: list[str], runs: dict[tuple, Run], states: Sequence[str]
) -> pd.DataFrame:
    paths, days = experiment.simulator.trajectories(list(runs.values()), states), experiment.simulator.days.astype(int)
    return pd.concat(
        pd.DataFrame(
            dict(zip(keys, key, strict=True))
            | {"day": days}
            | dict(zip(states, (path * run.epidemic.shares).sum(axis=2).T, strict=True))
        )
        for (key, run), path in zip(runs.items(), paths, strict=True)
    )


def trajectories(experiment: Experiment) -> pd.DataFrame:
    grid = product(experiment.scenarios, [0.0, *experiment.settings.trajectory_rates])
    runs: dict[tuple, Run] = {key: experiment.run(*key) for key in grid}
    return population_curves(experiment, ["scenario", "rate"], runs, ["I", "vaccinated"])


def later_start_curve(experiment: Experiment) -> pd.DataFrame:
    later = experiment.settings.later_start
    curve = population_curves(experiment, [], {(): Run(later_start_epidemic(experiment))}, ["I"])
    return curve.assign(month=(curve["day"] - later.peak_day) / later.month_days)


def two_dose_curves(experiment: Experiment, matching: pd.DataFrame) -> pd.DataFrame:
    two = experiment.settings.two_doses
    runs = two_dose_runs(experiment, matching, [("slow_growth", two.first_dose_efficacy, experiment.settings.rate)])
    shown = {
        key[-1:]: run for key, run in runs.items() if key[-1] in (SDF.name, f"HDF-{two.shown_hybrid_age}", FDF.name)
    }
    return population_curves(experiment, ["policy"], shown, ["P1", "P2", "doses"])


def cohort_curves(experiment: Experiment) -> pd.DataFrame:
    states, days = ["S", "I", "vaccinated"], experiment.simulator.days.astype(int)
    (path,) = experiment.simulator.trajectories(
        [experiment.run("slow_growth", 1 / experiment.settings.cohort_figure_days)], states
    )
    return pd.concat(
        pd.DataFrame({"cohort": label, "day": days} | dict(zip(states, path[:, :, cohort].T, strict=True)))
        for cohort, label in enumerate(COHORT_LABELS)
    )


def infections_by_age(experiment: Experiment, rate: float = 0.0) -> pd.DataFrame:
    """Each cohort's share of all cases, and of the infections caused."""
    simulator, parts = experiment.simulator, []
    for name in experiment.scenarios:
        run = experiment.run(name, rate)
        (path,) = simulator.trajectories([run], ["S", "I", simulator.switches.infections_counted, "N"])
        cases = path[-1, 2] * run.epidemic.shares
        exposed_to = ((path[:, 0] + path[:, 3]) * run.epidemic.shares) @ simulator.contacts
        caused = np.trapezoid(exposed_to * path[:, 1], axis=0)
        shares = {"share_of_cases": cases / cases.sum(), "share_caused": caused / caused.sum()}
        parts.append(pd.DataFrame({"scenario": name, "age": COHORT_AGES, **shares}))
    return pd.concat(parts)
