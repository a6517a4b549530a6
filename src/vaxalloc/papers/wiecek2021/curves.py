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
    """The states of keyed runs on each day, as shares of the whole population."""
    days = experiment.simulator.days.astype(int)
    paths = experiment.simulator.trajectories(list(runs.values()), states)
    parts = []
    for (key, run), path in zip(runs.items(), paths, strict=True):
        totals = (path * run.epidemic.shares).sum(axis=2)  # [day, state]
        key_columns = dict(zip(keys, key, strict=True))
        state_columns = dict(zip(states, totals.T, strict=True))
        parts.append(pd.DataFrame({**key_columns, "day": days, **state_columns}))
    return pd.concat(parts)


def trajectories(experiment: Experiment) -> pd.DataFrame:
    """Figure 3: the infectious and the vaccinated, in each scenario and at each rate."""
    grid = product(experiment.scenarios, [0.0, *experiment.settings.trajectory_rates])
    runs: dict[tuple, Run] = {(scenario, rate): experiment.run(scenario, rate) for scenario, rate in grid}
    return population_curves(experiment, ["scenario", "rate"], runs, ["I", "vaccinated"])


def later_start_curve(experiment: Experiment) -> pd.DataFrame:
    """Figure 5's epidemic with no vaccine. Months count from its peak."""
    later = experiment.settings.later_start
    curve = population_curves(experiment, [], {(): Run(later_start_epidemic(experiment))}, ["I"])
    return curve.assign(month=(curve["day"] - later.peak_day) / later.month_days)


def two_dose_curves(experiment: Experiment, matching: pd.DataFrame) -> pd.DataFrame:
    """Figure 8: those protected by one dose and by two, and the doses used, under three policies."""
    settings = experiment.settings
    case = ("slow_growth", settings.two_doses.first_dose_efficacy, settings.rate)
    runs = two_dose_runs(experiment, matching, [case])
    policies = (SDF.name, f"HDF-{settings.two_doses.shown_hybrid_age}", FDF.name)
    shown: dict[tuple, Run] = {(policy,): runs[*case, policy] for policy in policies}
    return population_curves(experiment, ["policy"], shown, ["P1", "P2", "doses"])


def cohort_curves(experiment: Experiment) -> pd.DataFrame:
    """Figure 13: the susceptible, infectious and vaccinated shares of each cohort."""
    states = ["S", "I", "vaccinated"]
    days = experiment.simulator.days.astype(int)
    run = experiment.run("slow_growth", 1 / experiment.settings.cohort_figure_days)
    (path,) = experiment.simulator.trajectories([run], states)  # [day, state, cohort]
    parts = []
    for cohort, label in enumerate(COHORT_LABELS):
        state_columns = dict(zip(states, path[:, :, cohort].T, strict=True))
        parts.append(pd.DataFrame({"cohort": label, "day": days, **state_columns}))
    return pd.concat(parts)


def infections_by_age(experiment: Experiment, rate: float = 0.0) -> pd.DataFrame:
    """Each cohort's share of all cases, and of the infections caused."""
    simulator = experiment.simulator
    parts = []
    for scenario in experiment.scenarios:
        run = experiment.run(scenario, rate)
        (path,) = simulator.trajectories([run], ["S", "N", "I", simulator.switches.infections_counted])
        susceptible, not_protected, infectious, ever_infected = path.transpose(1, 0, 2)  # Each is [day, cohort].
        cases = ever_infected[-1] * run.epidemic.shares
        contacts_at_risk = ((susceptible + not_protected) * run.epidemic.shares) @ simulator.contacts
        caused = np.trapezoid(contacts_at_risk * infectious, axis=0)
        shares = {"share_of_cases": cases / cases.sum(), "share_caused": caused / caused.sum()}
        parts.append(pd.DataFrame({"scenario": scenario, "age": COHORT_AGES, **shares}))
    return pd.concat(parts)
