"""Runs that no figure or table shows, but that a sentence of the paper needs."""

from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd

from vaxalloc.papers.wiecek2021.cohorts import COHORT_AGES
from vaxalloc.papers.wiecek2021.experiment import OUTCOMES, Experiment
from vaxalloc.papers.wiecek2021.second_doses import delaying_policies, matched_days
from vaxalloc.papers.wiecek2021.simulate import Run
from vaxalloc.papers.wiecek2021.sweeps import later_start_epidemic, two_dose_campaign

_ONE_CASE = 1e-8  # As a share of a hundred million people.


def cohort_peaks(experiment: Experiment) -> pd.DataFrame:
    """The last day on which each cohort's infections rise in Figure 13, and with no vaccine."""
    runs = [experiment.run("slow_growth", rate) for rate in (1 / experiment.settings.cohort_figure_days, 0)]
    infectious = experiment.simulator.trajectories(runs, ["I"])[:, :, 0]  # [run, day, cohort]
    # Not the highest day, which for the old is the first, since the initial prevalence is the same at all ages.
    rising = np.diff(infectious, axis=1) > 0
    vaccinated, unvaccinated = np.where(rising, experiment.simulator.days[1:, None], 0).max(axis=1)
    return pd.DataFrame({"age": COHORT_AGES, "vaccinated": vaccinated, "unvaccinated": unvaccinated})


def from_first_case(experiment: Experiment) -> pd.DataFrame:
    """Figure 5's epidemic, taken back to one case in a hundred million people, with a campaign from that day."""
    initial = experiment.simulator.initial_state(_ONE_CASE, experiment.immunity)
    epidemic = replace(later_start_epidemic(experiment), initial=initial)
    rates = experiment.settings.later_start.rates
    table = experiment.table(["rate"], {(rate,): Run(epidemic, rate, experiment.settings.efficacy) for rate in rates})
    unvaccinated = dict(zip(OUTCOMES, experiment.simulator.burdens([Run(epidemic)])[0], strict=True))
    return table.assign(averted=1 - table["burden"] / table["outcome"].map(unvaccinated))


def half_dose_relative(experiment: Experiment) -> pd.DataFrame:
    """Figure 6's half dose, with each efficacy taken as a share of the full dose's."""
    settings = experiment.settings
    half_runs: dict[tuple, Run] = {}
    full_runs: dict[tuple, Run] = {}
    for scenario, relative in product(experiment.scenarios, settings.efficacies):
        half_runs[scenario, relative] = experiment.run(scenario, 2 * settings.rate, relative * settings.efficacy)
        full_runs[scenario, relative] = experiment.run(scenario, settings.rate)
    half = experiment.table(["scenario", "efficacy"], half_runs)
    full = experiment.table(["scenario", "efficacy"], full_runs)
    return half.assign(value=half["burden"] / full["burden"])


def two_dose_uptake(experiment: Experiment) -> pd.DataFrame:
    """The share of the population that has had a first dose by the last day, under SDF."""
    settings = experiment.settings
    epidemic = experiment.epidemics["hic", "slow_growth"]
    efficacy = settings.two_doses.first_dose_efficacy
    runs = [two_dose_campaign(experiment, rate, efficacy).run(epidemic) for rate in settings.rates]
    last_day = experiment.simulator.days[-1:]
    vaccinated = experiment.simulator.trajectories(runs, ["vaccinated"], last_day)[:, 0, 0]  # [run, cohort]
    return pd.DataFrame({"rate": settings.rates, "vaccinated": vaccinated @ epidemic.shares})


def example_matching(experiment: Experiment) -> pd.DataFrame:
    """Footnote 29's example, with doses matched only while the status quo's first doses go on."""
    settings = experiment.settings
    example_days = settings.two_doses.example_days
    epidemic = experiment.epidemics["hic", "fast_growth"]
    adults = epidemic.shares[np.array(COHORT_AGES) >= settings.minimum_age].sum()
    window = settings.lag_days + settings.uptake * adults * example_days
    campaign = two_dose_campaign(experiment, 1 / example_days, settings.two_doses.first_dose_efficacy)
    rows = []
    for policy in delaying_policies(settings.two_doses):
        days, _ = matched_days(experiment.simulator, epidemic, campaign, policy, window)
        rows.append({"policy": policy.name, "days": days})
    return pd.DataFrame(rows)
