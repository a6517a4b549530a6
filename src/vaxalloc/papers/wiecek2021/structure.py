"""The conclusions as comparisons of roll-outs, which both the paper's model and the campaign model can score.

Each effect is a median over the three epidemics and the paper's grid. To be quick, delays take every other rate.
"""

from collections.abc import Iterable
from itertools import product
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from vaxalloc.data import packaged
from vaxalloc.data.contacts import matrices_to_table
from vaxalloc.engine.next_generation import spectral_radius
from vaxalloc.papers.wiecek2021 import sweeps
from vaxalloc.papers.wiecek2021.cohorts import COHORT_AGES, COHORT_LABELS
from vaxalloc.papers.wiecek2021.experiment import INCOMES, OUTCOMES, Experiment
from vaxalloc.papers.wiecek2021.prepare import packaged_contacts
from vaxalloc.papers.wiecek2021.second_doses import FDF, matched_days
from vaxalloc.papers.wiecek2021.settings import Settings, Switches
from vaxalloc.papers.wiecek2021.simulate import GENTLE_TAPER_DAYS, Run, Simulator
from vaxalloc.robustness.expressions import (
    VACCINE,
    Burdens,
    BurdensOf,
    Campaign,
    by_age,
    cut,
    daily_deliveries,
    date_of,
    place_of,
)
from vaxalloc.robustness.settings import FinalSizeTiming

_HALF = 0.5
_QUARTER = 0.25


class Rollout(NamedTuple):
    scenario: str
    rate: float  # First doses a day, per head.
    efficacy: float  # Of the first dose.
    start_day: int = 0
    gap_days: int | None = None  # From the first dose's taking effect to the second's, if there is one.


def _median_cut(burdens_of: BurdensOf, pairs: Iterable[tuple[Rollout, Rollout]]) -> float:
    """In deaths, over pairs of an alternative and its status quo."""
    cuts = [cut(burdens_of(new)["deaths"], burdens_of(old)["deaths"]) for new, old in pairs]
    return float(np.median(cuts)) if cuts else np.nan


class Expression:
    """The three epidemics in one country's ages and contacts, with the high-income IFR."""

    def __init__(self, settings: Settings, switches: Switches, iso3: str, timing: FinalSizeTiming, seed: int) -> None:
        self._settings = settings
        people = packaged.pyramid(iso3).regroup(COHORT_AGES)
        contacts = packaged_contacts(iso3)
        self.place = place_of(COHORT_AGES, people, contacts)
        populations = pd.concat(pd.DataFrame({"income": income, "share": people / people.sum()}) for income in INCOMES)
        self._experiment = Experiment(settings, switches, matrices_to_table({iso3: contacts}, COHORT_AGES), populations)
        self._experiment.simulator = Simulator(contacts, settings, switches, taper_days=GENTLE_TAPER_DAYS)
        self._rates_if_delayed = {rate: self._rate_if_delayed(rate) for rate in settings.rates[::2]}

    def _rate_if_delayed(self, rate: float) -> float:
        """The rate of first doses that uses as many doses as the status quo does (footnote 29)."""
        experiment = self._experiment
        campaign = sweeps.two_dose_campaign(experiment, rate, self._settings.two_doses.first_dose_efficacy)
        days, _ = matched_days(experiment.simulator, experiment.epidemics["hic", "fast_growth"], campaign, FDF)
        return 1 / days

    def _smaller_doses(self, fractions: list[float], efficacies: list[float]) -> Iterable[tuple[Rollout, Rollout]]:
        settings = self._settings
        for scenario, fraction, efficacy in product(settings.scenarios, fractions, efficacies):
            full = Rollout(scenario, settings.rate, settings.efficacy)
            yield Rollout(scenario, settings.rate / fraction, efficacy), full

    def _delays(self) -> Iterable[tuple[Rollout, Rollout]]:
        two_doses = self._settings.two_doses
        efficacy = two_doses.first_dose_efficacy
        for scenario, (rate, faster) in product(self._settings.scenarios, self._rates_if_delayed.items()):
            delayed = Rollout(scenario, faster, efficacy, gap_days=round(two_doses.delayed_gap_days))
            yield delayed, Rollout(scenario, rate, efficacy, gap_days=round(two_doses.standard_gap_days))

    def _weaker_now(self) -> Iterable[tuple[Rollout, Rollout]]:
        settings = self._settings
        waits = [months for months in settings.delay_months if months > 0]
        weaker = [efficacy for efficacy in settings.efficacies if efficacy < settings.efficacy]
        for scenario, efficacy, months in product(settings.scenarios, weaker, waits):
            waiting = Rollout(scenario, settings.rate, settings.efficacy, round(months * settings.month_days))
            yield Rollout(scenario, settings.rate, efficacy), waiting

    def effects(self, burdens_of: BurdensOf) -> dict[str, float]:
        settings = self._settings
        pairs = {
            "w-small-doses-save": self._smaller_doses([_HALF], [settings.efficacy]),
            "w-wide-range": self._smaller_doses([_HALF, _QUARTER], settings.efficacies),
            "w-delay-saves": self._delays(),
            "w-now-typically": self._weaker_now(),
        }
        return {claim_id: _median_cut(burdens_of, compared) for claim_id, compared in pairs.items()}

    def in_paper(self, arm: Rollout) -> Burdens:
        run = Run(self._experiment.epidemics["hic", arm.scenario], arm.rate, arm.efficacy, arm.start_day)
        if arm.gap_days is not None:
            run = run._replace(second_efficacy=self._settings.efficacy, second_gap=arm.gap_days)
        (burdens,) = self._experiment.simulator.burdens([run])
        return dict(zip(OUTCOMES, burdens, strict=True))

    def _vaccine_and_supply(self, arm: Rollout, days: int) -> tuple[dict[str, Any], dict[str, Any]]:
        settings = self._settings
        vaccine: dict[str, Any] = {
            "protection": "all-or-nothing",
            "lag_days": round(settings.lag_days),
            "efficacy": {"infection": arm.efficacy},
        }
        if arm.gap_days is None:
            ample = [{"date": date_of(arm.start_day), "doses_per_head": 1}]
            return vaccine, {"deliveries": ample, "capacity_per_head": arm.rate}
        vaccine["doses"] = 2
        vaccine["interval_days"] = arm.gap_days
        vaccine["efficacy"] = {"infection": [arm.efficacy, max(arm.efficacy, settings.efficacy)]}
        # First doses keep their rate, so the supply doubles once second doses fall due.
        doses = np.where(np.arange(days) < arm.gap_days, arm.rate, 2 * arm.rate)
        return vaccine, {"deliveries": daily_deliveries(doses)}

    def in_campaign(self, arm: Rollout) -> Campaign:
        settings = self._settings
        simulator = self._experiment.simulator
        epidemic = self._experiment.epidemics["hic", arm.scenario]
        initial = epidemic.initial
        # The paper counts a death when it happens, and the campaign model on the day of infection.
        days = round(simulator.switches.duration_days - settings.incubation_days - settings.infectious_days)
        vaccine, supply = self._vaccine_and_supply(arm, days)
        keys = {
            "days": days,
            "disease": {
                "r0": epidemic.transmission * settings.infectious_days * spectral_radius(simulator.contacts),
                "latent_days": settings.incubation_days,
                "infectious_days": settings.infectious_days,
                "infection_fatality": by_age(COHORT_AGES, epidemic.fatality),
            },
            "initial": {
                "immune": by_age(COHORT_AGES, initial["R"]),
                "exposed": by_age(COHORT_AGES, initial["E"]),
                "infectious": by_age(COHORT_AGES, initial["I"]),
            },
            "uptake": by_age(COHORT_AGES, simulator.uptake),
            "vaccines": {VACCINE: vaccine},
            "supply": supply,
        }
        deaths = float(epidemic.shares * epidemic.fatality @ (initial["E"] + initial["I"]))
        return Campaign(keys, [list(reversed(COHORT_LABELS))], {"deaths": deaths})
