"""`allocate` and `schedule` score each other's plans against deaths, with one disease and one stock.

The first gives all doses before the epidemic, and the second gives them as it runs. Asking the second also with
its doses early tells that difference from any other.
"""

from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from vaxalloc.common.tables import Tables
from vaxalloc.data import packaged
from vaxalloc.data.ages import PREM_AGES, band_labels
from vaxalloc.data.countries import country_name
from vaxalloc.questions.allocate import allocate
from vaxalloc.questions.option_files import request
from vaxalloc.questions.schedule import schedule, value_of_coverage
from vaxalloc.robustness.settings import CrossCheck

_NO_MEASURES = {"distancing": False, "npi_factor": 1, "contacts_when_ill": 1, "months": 24}


def _timings(stock: float) -> dict[str, dict[str, Any]]:
    return {
        # Short stages let even a weak epidemic end within the horizon, as it does in the fixed-stock model.
        "before the epidemic": {
            "initial_infected": 1e-5,
            "supply": [stock, 0],
            "latent_days": 1,
            "infectious_days": 2.5,
        },
        "during the epidemic": {"initial_infected": 0.02, "supply": [stock / 2, stock / 2]},
    }


def _compare(iso3: str, r0: float, settings: CrossCheck, seed: int) -> list[dict[str, Any]]:
    pyramid, ages, labels = packaged.pyramid(iso3), settings.ages, band_labels(settings.ages)
    shared = settings.disease | {
        "country": iso3,
        "population": {"ages": ages, "people": pyramid.regroup(ages).tolist()},
        "contacts": {
            "ages": ages,
            "matrix": pyramid.regroup_contacts(packaged.contacts(iso3)[1]["all"], PREM_AGES, ages).tolist(),
        },
        "r0": r0,
        "objective": "deaths",
        "screening": False,
    }
    fixed_stock = shared | {"coverage": settings.stock, "own_bands": True}
    static = allocate(request("allocate", fixed_stock), seed)
    rows = []
    for timing, changes in _timings(settings.stock).items():
        options = shared | _NO_MEASURES | changes
        dynamic = schedule(request("schedule", options), seed)
        coverage = dynamic.by_group["coverage"].clip(0, 1)
        rolled_out = value_of_coverage(request("schedule", options), static.plan.to_numpy())
        allocated = allocate(request("allocate", fixed_stock | {"own_plan": coverage}), seed).rivals.loc[
            "yours", "value"
        ]
        rows.append(
            {
                "iso3": iso3,
                "country": country_name(iso3),
                "r0": r0,
                "timing": timing,
                "allocate_covers": ", ".join(
                    label for label, share in zip(labels, static.plan, strict=True) if share > 0.5
                ),
                "schedule_covers": ", ".join(
                    label for label, share in zip(labels, coverage, strict=True) if share > 0.5
                ),
                "schedule_starts_with": dynamic.rollout["ages"].iloc[0],
                "doses_that_differ": np.abs(static.by_age["doses"] - dynamic.by_group["doses"]).sum()
                / (2 * static.by_age["doses"].sum()),
                "allocate_oldest_covered": static.plan.iloc[-1],
                "schedule_oldest_covered": coverage.iloc[-1],
                "static_optimum": static.value,
                "schedule_s_coverage_in_allocate": allocated,
                "dynamic_optimum": dynamic.value,
                "allocate_s_plan_in_schedule": rolled_out,
                "static_unvaccinated": static.unvaccinated_value,
                "dynamic_unvaccinated": dynamic.unvaccinated_value,
            }
        )
    return rows


def cross_check(settings: CrossCheck, seed: int) -> Tables:
    rows = [row for iso3, r0 in product(settings.countries, settings.r0) for row in _compare(iso3, r0, settings, seed)]
    return {"cross_check": pd.DataFrame(rows)}
