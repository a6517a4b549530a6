"""The result tables of one specification, and the comparison of conventions."""

from collections.abc import Callable
from functools import cache

import pandas as pd

from vaxalloc.common.settings import Reading
from vaxalloc.common.tables import Tables, select
from vaxalloc.engine.next_generation import spectral_radius
from vaxalloc.papers.wiecek2021 import claim_runs, curves, sweeps
from vaxalloc.papers.wiecek2021.cohorts import COHORT_AGES
from vaxalloc.papers.wiecek2021.experiment import INCOMES, Experiment
from vaxalloc.papers.wiecek2021.settings import Settings
from vaxalloc.papers.wiecek2021.static_doses import static_doses


def _scenarios(experiment: Experiment) -> pd.DataFrame:
    """Each scenario's inputs, with the transmission rate and R0 that follow from them."""
    radius = spectral_radius(experiment.simulator.contacts)
    table = pd.DataFrame(
        [{"scenario": name, **dict(scenario)} for name, scenario in experiment.settings.scenarios.items()]
    )
    table["transmission"] = [experiment.epidemics["hic", name].transmission for name in experiment.scenarios]
    return table.assign(
        r0=table["transmission"] * radius * experiment.settings.infectious_days, contact_eigenvalue=radius
    )


def _cohorts(experiment: Experiment) -> pd.DataFrame:
    epidemics = {income: experiment.epidemics[income, "fast_growth"] for income in INCOMES}
    return pd.concat(
        pd.DataFrame({"income": income, "age": COHORT_AGES, "share": epidemic.shares, "fatality": epidemic.fatality})
        for income, epidemic in epidemics.items()
    )


def table_makers(experiment: Experiment, matching: Callable[[], pd.DataFrame]) -> dict[str, Callable[[], pd.DataFrame]]:
    """For each result table, a function that solves it, so that a negative control can solve only those it reads.

    `matching` gives the table `dose_matching`, on which others depend.
    """
    two_doses = cache(lambda: sweeps.two_doses(experiment, matching()))
    return {
        "scenarios": lambda: _scenarios(experiment),
        "cohorts": lambda: _cohorts(experiment),
        "flows": lambda: pd.DataFrame([flow for model in experiment.simulator.models for flow in model.describe()]),
        "burdens": lambda: sweeps.burdens(experiment),
        "tiles": lambda: sweeps.heat_maps(experiment, two_doses()),
        "half_dose_by_rate": lambda: sweeps.half_dose_by_rate(experiment),
        "dose_matching": matching,
        "two_doses": two_doses,
        "later_starts": lambda: sweeps.later_starts(experiment),
        "static_doses": lambda: static_doses(experiment),
        "trajectories": lambda: curves.trajectories(experiment),
        "later_start_curve": lambda: curves.later_start_curve(experiment),
        "two_dose_curves": lambda: curves.two_dose_curves(experiment, matching()),
        "cohort_curves": lambda: curves.cohort_curves(experiment),
        "infections_by_age": lambda: curves.infections_by_age(experiment),
        "infections_by_age_vaccinating": lambda: curves.infections_by_age(
            experiment, 1 / experiment.settings.cohort_figure_days
        ),
        "two_dose_uptake": lambda: claim_runs.two_dose_uptake(experiment),
        "example_matching": lambda: claim_runs.example_matching(experiment),
        "cohort_peaks": lambda: claim_runs.cohort_peaks(experiment),
        "from_first_case": lambda: claim_runs.from_first_case(experiment),
        "half_dose_relative": lambda: claim_runs.half_dose_relative(experiment),
    }


def solve(settings: Settings, reading: Reading, contacts: pd.DataFrame, populations: pd.DataFrame) -> Tables:
    experiment = Experiment(settings, settings.readings[reading], contacts, populations)
    makers = table_makers(experiment, matching=cache(lambda: sweeps.dose_matching(experiment)))
    return {name: make() for name, make in makers.items()}


def conventions(settings: Settings, contacts: pd.DataFrame, populations: pd.DataFrame) -> Tables:
    """The share averted at the base rate, with one switch at a time moved from published to written."""
    published = settings.readings["published"]
    written = settings.readings["written"]
    one_dose_switches = written.model_dump(exclude={"second_dose"})
    variants = {name: published.model_copy(update={name: value}) for name, value in one_dose_switches.items()}
    at_base_rate = settings.model_copy(update={"rates": [settings.rate]})
    parts = []
    for change, switches in {"none": published, **variants, "all": written}.items():
        burdens = sweeps.burdens(Experiment(at_base_rate, switches, contacts, populations))
        parts.append(select(burdens, income="hic", rate=settings.rate).assign(change=change))
    return {"conventions": pd.concat(parts)[["change", "scenario", "outcome", "burden", "unvaccinated", "averted"]]}
