"""The conclusions as comparisons of allocations, which both the paper's model and the campaign model can score."""

import math
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import brentq

from vaxalloc.common.arrays import PER_100_000, Floats
from vaxalloc.data import packaged
from vaxalloc.data.ages import PREM_AGES, band_labels
from vaxalloc.engine.priority import oldest_first
from vaxalloc.papers.meehan2020.country_inputs import Country
from vaxalloc.papers.meehan2020.optimise import Optimiser
from vaxalloc.papers.meehan2020.r0 import packaged_r0
from vaxalloc.papers.meehan2020.scenarios import problem_for, scenarios
from vaxalloc.papers.meehan2020.settings import Settings, Switches
from vaxalloc.robustness.expressions import (
    VACCINE,
    Burdens,
    BurdensOf,
    Campaign,
    by_age,
    cut,
    daily_deliveries,
    place_of,
)
from vaxalloc.robustness.settings import FinalSizeTiming

_LEAST_COVERAGE = 0.01  # Of the search for an equally good uniform coverage.
_COVERAGE_TOLERANCE = 1e-4
_NEARLY_HERD_IMMUNITY = 1.1  # A Reff. It was chosen after seeing the gaps, as structure.yaml says.


class Allocation(NamedTuple):
    coverage: tuple[float, ...]  # By dose group.


def _allocation(coverage: Floats) -> Allocation:
    return Allocation(tuple(np.clip(coverage, 0, 1).tolist()))


class Expression:
    """The baseline in one country, with a vaccine that blocks infection."""

    def __init__(self, settings: Settings, switches: Switches, iso3: str, timing: FinalSizeTiming, seed: int) -> None:
        self._settings = settings
        self._timing = timing
        _, contacts = packaged.contacts(iso3)
        r0 = packaged_r0(iso3, settings.r0).r0
        country = Country(iso3, r0, packaged.pyramid(iso3), contacts["all"], iso3, "packaged")
        problem = problem_for(country, scenarios(settings)["baseline"], "infection", settings, switches)
        self._problem = problem
        self.place = place_of(PREM_AGES, problem.people, problem.contacts)

        search = settings.search.model_copy(update={"method": "slsqp", "certificate_boxes": 1})
        optimiser = Optimiser(search, seed)
        self._supply = settings.coverages[0]
        self._against_deaths = _allocation(optimiser.optimum(problem, "deaths", self._supply).plan)
        self._against_spread = _allocation(optimiser.optimum(problem, "reff", self._supply).plan)
        self._threshold = optimiser.threshold(problem)

    def _uniform(self, supply: float) -> Allocation:
        return _allocation(self._problem.even(supply))

    def _oldest_first(self, supply: float) -> Allocation:
        return _allocation(oldest_first(self._problem.cost, supply))

    def _equally_good_coverage(self, burdens_of: BurdensOf, deaths: float) -> float:
        """The uniform coverage that leaves these deaths, or the nearer end of the search if none does."""

        def excess(coverage: float) -> float:
            return burdens_of(self._uniform(coverage))["deaths"] - deaths

        if excess(1) >= 0:
            return 1.0
        if excess(_LEAST_COVERAGE) <= 0:
            return _LEAST_COVERAGE
        return brentq(excess, _LEAST_COVERAGE, 1, xtol=_COVERAGE_TOLERANCE)

    def _has_a_switch_to_make(self) -> bool:
        """Whether some supply gives herd immunity, and oldest first would fall well short with it."""
        if not math.isfinite(self._threshold.coverage):
            return False
        plan = oldest_first(self._problem.cost, self._threshold.coverage)
        return self._problem.value("reff", plan) > _NEARLY_HERD_IMMUNITY

    def effects(self, burdens_of: BurdensOf) -> dict[str, float]:
        supply = self._supply
        if self._threshold.coverage <= supply:  # Each conclusion starts from too few doses for herd immunity.
            return {}
        deaths = burdens_of(self._against_deaths)["deaths"]
        unvaccinated = burdens_of(self._uniform(0))["deaths"]
        averted_by_uniform = unvaccinated - burdens_of(self._uniform(supply))["deaths"]
        against_spread = burdens_of(self._against_spread)
        effects = {
            "m-halving": cut(supply, self._equally_good_coverage(burdens_of, deaths)),
            "m-double-deaths": -cut(unvaccinated - deaths, averted_by_uniform),
            "m-old-first-deaths": cut(deaths, against_spread["deaths"]),
            "m-middle-aged-first": cut(
                against_spread["infections"], burdens_of(self._oldest_first(supply))["infections"]
            ),
        }
        if self._has_a_switch_to_make():
            effects["m-switch"] = cut(
                burdens_of(_allocation(self._threshold.plan))["deaths"],
                burdens_of(self._oldest_first(self._threshold.coverage))["deaths"],
            )
        return effects

    def in_paper(self, arm: Allocation) -> Burdens:
        plan = np.array(arm.coverage)
        return {
            "infections": self._problem.value("infections", plan) / PER_100_000,
            "deaths": self._problem.value("deaths", plan) / PER_100_000,
        }

    def _priorities(self, arm: Allocation) -> list[list[Any]]:
        """The paper gives no order, so a targeted allocation is filled both all at once and from the oldest down."""
        everyone = "0+"  # A last step, so that doses which a group declines are still used.
        if len(set(arm.coverage)) == 1:
            return [[everyone]]
        labels = band_labels(tuple(self._settings.dose_groups))
        offers = [{"who": label, "coverage": share} for label, share in zip(labels, arm.coverage, strict=True)]
        return [[offers, everyone], [*reversed(offers), everyone]]

    def in_campaign(self, arm: Allocation) -> Campaign:
        problem = self._problem
        keys = {
            "days": self._timing.days,
            "disease": {
                "r0": problem.r0,
                "latent_days": self._timing.latent_days,
                "infectious_days": self._settings.infectious_days,
                "susceptibility": by_age(PREM_AGES, problem.susceptibility),
                "clinical_fraction": by_age(PREM_AGES, problem.clinical_fraction),
                "asymptomatic_infectiousness": problem.asymptomatic_infectiousness,
                "infection_fatality": by_age(PREM_AGES, problem.fatality_rate),
            },
            "initial": {"infected": self._timing.initial_prevalence},
            "vaccines": {VACCINE: {"protection": "all-or-nothing", "efficacy": {"infection": self._settings.efficacy}}},
            "supply": {"deliveries": daily_deliveries([problem.cost @ arm.coverage])},
        }
        return Campaign(keys, self._priorities(arm))
