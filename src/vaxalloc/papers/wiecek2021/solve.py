"""The result tables of one reading, and the comparison of conventions."""

from collections.abc import Callable
from functools import cache

import pandas as pd

from vaxalloc.common.settings import Reading
from vaxalloc.common.tables import Tables, select
from vaxalloc.engine.next_generation import spectral_radius
from vaxalloc.papers.wiecek2021 import claim_runs, curves, sweeps
from vaxalloc.papers.wiecek2021.cohorts import COHORT_AGES
from vaxalloc.papers.wiecek2021.models import MODELS
from vaxalloc.papers.wiecek2021.settings import Settings
from vaxalloc.papers.wiecek2021.static_doses import static_doses
from vaxalloc.papers.wiecek2021.study import INCOMES, Study


def _scenarios(study: Study) -> pd.DataFrame:
    radius = spectral_radius(study.simulator.contacts)
    table = pd.DataFrame([{"scenario": name, **dict(scenario)} for name, scenario in study.settings.scenarios.items()])
    table["transmission"] = [study.epidemics["hic", name].transmission for name in study.scenarios]
    return table.assign(r0=table["transmission"] * radius * study.settings.infectious_days, contact_eigenvalue=radius)


def _cohorts(study: Study) -> pd.DataFrame:
    epidemics = {income: study.epidemics[income, "fast_growth"] for income in INCOMES}
    return pd.concat(
        pd.DataFrame({"income": income, "age": COHORT_AGES, "share": epidemic.shares, "fatality": epidemic.fatality})
        for income, epidemic in epidemics.items()
    )


def table_makers(study: Study, matching: Callable[[], pd.DataFrame]) -> dict[str, Callable[[], pd.DataFrame]]:
    two_doses = cache(lambda: sweeps.two_doses(study, matching()))
    return {
        "scenarios": lambda: _scenarios(study),
        "cohorts": lambda: _cohorts(study),
        "flows": lambda: pd.DataFrame([flow for model in MODELS for flow in model.describe()]),
        "burdens": lambda: sweeps.burdens(study),
        "tiles": lambda: sweeps.tiles(study, two_doses()),
        "half_dose_by_rate": lambda: sweeps.half_dose_by_rate(study),
        "dose_matching": matching,
        "two_doses": two_doses,
        "later_starts": lambda: sweeps.later_starts(study),
        "static_doses": lambda: static_doses(study),
        "trajectories": lambda: curves.trajectories(study),
        "later_start_curve": lambda: curves.later_start_curve(study),
        "two_dose_curves": lambda: curves.two_dose_curves(study, matching()),
        "cohort_curves": lambda: curves.cohort_curves(study),
        "infections_by_age": lambda: curves.infections_by_age(study),
        "infections_by_age_vaccinating": lambda: curves.infections_by_age(study, 1 / study.settings.cohort_figure_days),
        "two_dose_uptake": lambda: claim_runs.two_dose_uptake(study),
        "example_matching": lambda: claim_runs.example_matching(study),
        "cohort_peaks": lambda: claim_runs.cohort_peaks(study),
        "from_first_case": lambda: claim_runs.from_first_case(study),
        "half_dose_relative": lambda: claim_runs.half_dose_relative(study),
    }


def solve(settings: Settings, reading: Reading, contacts: pd.DataFrame, populations: pd.DataFrame) -> Tables:
    study = Study(settings, settings.readings[reading], contacts, populations)
    return {name: make() for name, make in table_makers(study, cache(lambda: sweeps.dose_matching(study))).items()}


def conventions(settings: Settings, contacts: pd.DataFrame, populations: pd.DataFrame) -> Tables:
    """The share averted at the base rate, with one switch at a time moved from published to written."""
    published, written = settings.readings["published"], settings.readings["written"]
    variants = {name: published.model_copy(update={name: value}) for name, value in written}
    at_base_rate = settings.model_copy(update={"rates": [settings.rate]})
    parts = []
    for change, switches in {"none": published, **variants, "all": written}.items():
        burdens = sweeps.burdens(Study(at_base_rate, switches, contacts, populations))
        parts.append(select(burdens, income="hic", rate=settings.rate).assign(change=change))
    return {"conventions": pd.concat(parts)[["change", "scenario", "outcome", "burden", "unvaccinated", "averted"]]}
