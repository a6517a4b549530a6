"""Runs that no exhibit shows, but that a sentence of the paper needs."""

from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd

from vaxalloc.papers.wiecek2021.cohorts import COHORT_AGES
from vaxalloc.papers.wiecek2021.experiment import OUTCOMES, Experiment
from vaxalloc.papers.wiecek2021.second_doses import matched_days, policies
from vaxalloc.papers.wiecek2021.simulate import Run
from vaxalloc.papers.wiecek2021.sweeps import later_start_epidemic, two_dose_campaign


def cohort_peaks(experiment: Experiment) -> pd.DataFrame:
    """The last day on which each cohort's infections rise in Figure 13, and with no vaccine."""
    runs = [experiment.run("slow_growth", rate) for rate in (1 / experiment.settings.cohort_figure_days, 0)]
    # Not the highest day, which for the old is the first, since the first cases are spread evenly.
    rising = np.diff(experiment.simulator.trajectories(runs, ["I"])[:, :, 0], axis=1) > 0
    peaks = (rising * experiment.simulator.days[1:, None]).max(axis=1)
    return pd.DataFrame({"age": COHORT_AGES, "vaccinated": peaks[0], "unvaccinated": peaks[1]})


def from_first_case(experiment: Experiment) -> pd.DataFrame:
    """Figure 5's epidemic, taken back to one case in a hundred million people, with a campaign from that day."""
    epidemic = replace(
        later_start_epidemic(experiment), initial=experiment.simulator.initial_state(1e-8, experiment.immunity)
    )
    rates = experiment.settings.later_start.rates
    table = experiment.table(["rate"], {(rate,): Run(epidemic, rate, experiment.settings.efficacy) for rate in rates})
    unvaccinated = dict(zip(OUTCOMES, experiment.simulator.burdens([Run(epidemic)])[0], strict=True))
    return table.assign(averted=1 - table["burden"] / table["outcome"].map(unvaccinated))


def half_dose_relative(experiment: Experiment) -> pd.DataFrame:
    """Figure 6's half dose, with each efficacy taken as a share of the full dose's."""
    settings, keys = experiment.settings, ["scenario", "efficacy"]
    grid = list(product(experiment.scenarios, settings.efficacies))
    half = experiment.table(
        keys, {key: experiment.run(key[0], 2 * settings.rate, key[1] * settings.efficacy) for key in grid}
    )
    full = experiment.table(keys, {key: experiment.run(key[0], settings.rate) for key in grid})
    return half.assign(value=half["burden"] / full["burden"])


def two_dose_uptake(experiment: Experiment) -> pd.DataFrame:
    """The share of the population that has had a first dose by the last day, under SDF."""
    settings, epidemic = experiment.settings, experiment.epidemics["hic", "slow_growth"]
    runs = [
        two_dose_campaign(experiment, rate, settings.two_doses.first_dose_efficacy).run(epidemic)
        for rate in settings.rates
    ]
    final = experiment.simulator.trajectories(runs, ["vaccinated"], experiment.simulator.days[-1:])[:, 0, 0]
    return pd.DataFrame({"rate": settings.rates, "vaccinated": final @ epidemic.shares})


def example_matching(experiment: Experiment) -> pd.DataFrame:
    """Footnote 29's example, with doses matched only while the status quo's first doses go on."""
    settings, two, epidemic = (
        experiment.settings,
        experiment.settings.two_doses,
        experiment.epidemics["hic", "fast_growth"],
    )
    adults = epidemic.shares[np.array(COHORT_AGES) >= settings.minimum_age].sum()
    window = settings.lag_days + settings.uptake * adults * two.example_days
    example = two_dose_campaign(experiment, 1 / two.example_days, two.first_dose_efficacy)
    return pd.DataFrame(
        {"policy": policy.name, "days": matched_days(experiment.simulator, epidemic, example, policy, window)[0]}
        for policy in policies(two)[1:]
    )
