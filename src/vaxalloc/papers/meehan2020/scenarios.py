"""The paper's baseline and sensitivity analyses, and the allocation problem that each gives in a country."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import InputError
from vaxalloc.data.ages import PREM_AGES, band_of
from vaxalloc.papers.meehan2020.country_inputs import Country
from vaxalloc.papers.meehan2020.model import Problem
from vaxalloc.papers.meehan2020.settings import Mode, Settings, Switches


@dataclass(frozen=True)
class Scenario:
    efficacy: float
    asymptomatic_infectiousness: float
    elderly_relative_efficacy: float = 1.0
    model: Literal["M1", "M2", "M3"] = "M1"
    prior_immunity: float = 0.0  # The mean over ages.
    r0: float | None = None  # In place of the country's own.


def scenarios(settings: Settings) -> dict[str, Scenario]:
    """The baseline and each sensitivity analysis, by name."""
    varied = settings.sensitivity
    baseline = Scenario(settings.efficacy, settings.asymptomatic_infectiousness)
    # The captions of Figures 5 and S1 give another efficacy in the elderly than the text does, so both are run.
    caption = replace(baseline, elderly_relative_efficacy=min(1, varied.caption_elderly_efficacy / settings.efficacy))
    return {
        "baseline": baseline,
        "reduced_elderly_efficacy": replace(baseline, elderly_relative_efficacy=varied.elderly_relative_efficacy),
        "reduced_elderly_efficacy_caption": caption,
        "lower_efficacy": replace(baseline, efficacy=varied.lower_efficacy),
        "low_asymptomatic": replace(baseline, asymptomatic_infectiousness=varied.low_asymptomatic_infectiousness),
        "high_asymptomatic": replace(baseline, asymptomatic_infectiousness=varied.high_asymptomatic_infectiousness),
        "model_m2": replace(baseline, model="M2"),
        "model_m3": replace(baseline, model="M3"),
        "prior_immunity": replace(baseline, prior_immunity=varied.prior_immunity),
        "prior_immunity_caption": replace(caption, prior_immunity=varied.prior_immunity),
        "updated_r0": replace(baseline, r0=varied.updated_r0),
    }


def _prior_immunity(settings: Settings, iso3: str, people: Floats, mean: float) -> Floats:
    """The immune share of each band: shaped like the country's serosurvey if it has one, and otherwise even."""
    weights = np.array(settings.sensitivity.seroprevalence.get(iso3, np.ones(len(people))), dtype=float)
    immunity = mean * weights / np.average(weights, weights=people)
    if immunity.max() > 1:
        raise InputError(f"meehan2020.sensitivity.prior_immunity: a mean of {mean} puts a band of {iso3} above 100%")
    return immunity


def problem_for(country: Country, scenario: Scenario, mode: Mode, settings: Settings, switches: Switches) -> Problem:
    """The allocation problem of a country in a scenario, for a vaccine that blocks infection or disease."""
    people = country.pyramid.regroup(PREM_AGES)
    model = settings.models[scenario.model]
    elderly = np.array(PREM_AGES) >= settings.elderly_age
    return Problem(
        people=people,
        contacts=country.contacts,
        group=band_of(settings.dose_groups, PREM_AGES),
        r0=scenario.r0 or country.r0,
        susceptibility=np.array(model.susceptibility),
        clinical_fraction=np.array(model.clinical_fraction),
        asymptomatic_infectiousness=scenario.asymptomatic_infectiousness,
        efficacy=scenario.efficacy * np.where(elderly, scenario.elderly_relative_efficacy, 1.0),
        prior_immunity=_prior_immunity(settings, country.iso3, people, scenario.prior_immunity),
        hospitalisation_rate=np.array(settings.hospitalisation_rate),
        fatality_rate=np.array(settings.fatality_rate),
        mode=mode,
        switches=switches,
    )
