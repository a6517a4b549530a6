"""`allocate` and `schedule` score each other's optima for deaths, with one disease and one vaccine supply.

The first gives all doses before the epidemic, and the second gives them as it runs. The second is also asked with its
doses early, which tells the effect of that difference from any other.
"""

from itertools import product

import numpy as np
import pandas as pd

from vaxalloc.common.tables import Tables
from vaxalloc.data import packaged
from vaxalloc.data.ages import PREM_AGES, band_labels
from vaxalloc.data.countries import country_name
from vaxalloc.questions.allocate import allocate
from vaxalloc.questions.answers import USERS_PLAN
from vaxalloc.questions.option_files import make_request
from vaxalloc.questions.options import AllocateOptions, ScheduleOptions
from vaxalloc.questions.schedule import schedule, value_of_coverage
from vaxalloc.robustness.settings import CrossCheck

_NO_MEASURES = {"distancing": False, "npi_factor": 1, "contacts_when_ill": 1, "months": 24}


def _timings(supply: float) -> dict[str, dict[str, object]]:
    """The options of `schedule` that put the doses before the epidemic, and those that put them during it."""
    return {
        # Short stages let even a weak epidemic end within the horizon, as it does in the model of `allocate`.
        "before the epidemic": {
            "initial_infected": 1e-5,
            "supply": [supply, 0],
            "latent_days": 1,
            "infectious_days": 2.5,
        },
        "during the epidemic": {"initial_infected": 0.02, "supply": [supply / 2, supply / 2]},
    }


def _shared_options(iso3: str, r0: float, settings: CrossCheck) -> dict[str, object]:
    """The disease, and the country on the age bands that both models are to use."""
    ages = settings.ages
    pyramid = packaged.pyramid(iso3)
    _, matrices = packaged.contacts(iso3)
    return settings.disease | {
        "country": iso3,
        "population": {"ages": ages, "people": pyramid.regroup(ages).tolist()},
        "contacts": {"ages": ages, "matrix": pyramid.regroup_contacts(matrices["all"], PREM_AGES, ages).tolist()},
        "r0": r0,
        "objective": "deaths",
        "screening": False,
    }


def _mostly_covered(labels: list[str], coverage: pd.Series) -> str:
    return ", ".join(label for label, share in zip(labels, coverage, strict=True) if share > 0.5)


def _compare(iso3: str, r0: float, settings: CrossCheck, seed: int) -> list[dict[str, object]]:
    """A row for each timing."""
    labels = band_labels(settings.ages)
    shared = _shared_options(iso3, r0, settings)
    static_options = shared | {"coverage": settings.stock, "own_bands": True}
    static = allocate(make_request(AllocateOptions, static_options), seed)
    static_doses = static.by_age["doses"]
    rows = []
    for timing, timing_options in _timings(settings.stock).items():
        dynamic_request = make_request(ScheduleOptions, shared | _NO_MEASURES | timing_options)
        dynamic = schedule(dynamic_request)
        dynamic_coverage = dynamic.by_group["coverage"].clip(0, 1)
        scored = allocate(make_request(AllocateOptions, static_options | {"own_plan": dynamic_coverage}), seed)
        rows.append(
            {
                "iso3": iso3,
                "country": country_name(iso3),
                "r0": r0,
                "timing": timing,
                "allocate_covers": _mostly_covered(labels, static.plan),
                "schedule_covers": _mostly_covered(labels, dynamic_coverage),
                "schedule_starts_with": dynamic.rollout["ages"].iloc[0],
                "doses_that_differ": np.abs(static_doses - dynamic.by_group["doses"]).sum() / (2 * static_doses.sum()),
                "allocate_oldest_covered": static.plan.iloc[-1],
                "schedule_oldest_covered": dynamic_coverage.iloc[-1],
                "static_optimum": static.value,
                "schedule_s_coverage_in_allocate": scored.rivals.loc[USERS_PLAN, "value"],
                "dynamic_optimum": dynamic.value,
                "allocate_s_plan_in_schedule": value_of_coverage(dynamic_request, static.plan.to_numpy()),
                "static_unvaccinated": static.unvaccinated_value,
                "dynamic_unvaccinated": dynamic.unvaccinated_value,
            }
        )
    return rows


def cross_check(settings: CrossCheck, seed: int) -> Tables:
    rows = []
    for iso3, r0 in product(settings.countries, settings.r0):
        rows += _compare(iso3, r0, settings, seed)
    return {"cross_check": pd.DataFrame(rows)}
