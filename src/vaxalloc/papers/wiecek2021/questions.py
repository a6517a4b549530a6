"""`stretch`, by the models of Więcek 2021."""

import logging

import numpy as np
import pandas as pd

from vaxalloc.common.settings import paper_defaults
from vaxalloc.papers.wiecek2021.cohorts import COHORT_AGES
from vaxalloc.papers.wiecek2021.second_doses import FDF, Course, Policy, matched_days
from vaxalloc.papers.wiecek2021.settings import Settings
from vaxalloc.papers.wiecek2021.simulate import Epidemic, Run, Simulator
from vaxalloc.questions import options
from vaxalloc.questions.place import Files, Situation, original_country
from vaxalloc.questions.records import PER_100_000, Stretch

progress = logging.getLogger("vaxalloc.progress")
_PAPER, _EXAMPLE = "Więcek 2021", "an example of Więcek 2021, not an estimate"
# The cases that the paper's text singles out.
_DOSE_FRACTION, _SMALLER_DOSE_EFFICACY, _WEAKER_EFFICACY, _WAIT_MONTHS = 0.5, 0.8, 0.7, 2.0


def _alternative_efficacy(place: Situation, default: float) -> tuple[float, ...]:
    return tuple(place.by_age("alternative_efficacy", default, (), COHORT_AGES, _EXAMPLE))


def _fractional(place: Situation, simulator: Simulator, usual: Run) -> dict[str, Run]:
    fraction = place.value("dose_fraction", _DOSE_FRACTION, _EXAMPLE)
    smaller = Run(
        usual.epidemic,
        float(np.divide(usual.rate, fraction)),
        _alternative_efficacy(place, _SMALLER_DOSE_EFFICACY),
    )
    return {"full doses": usual, "smaller doses": smaller}


def _delay(place: Situation, simulator: Simulator, usual: Run) -> dict[str, Run]:
    two, lag = simulator.settings.two_doses, simulator.settings.lag_days
    weeks = place.value("delay_weeks", (two.delayed_gap_days + lag) / 7, _PAPER)
    place.assumptions.append(
        "Under a delay, first doses go as much faster as keeps the use of doses nearest to the status quo's"
    )
    gaps = two.model_copy(update={"delayed_gap_days": 7 * weeks - lag})
    course = Course(
        float(np.mean(usual.rate)),
        _alternative_efficacy(place, two.first_dose_efficacy),
        usual.efficacy,
        gaps,
    )
    runs = {"second doses first": course.run(usual.epidemic)}
    for name, policy in (
        ("first doses first", FDF),
        (f"delay under age {two.shown_hybrid_age}", Policy("", two.shown_hybrid_age)),
    ):
        progress.info("Matching the use of doses for: %s", name)
        days = matched_days(simulator, usual.epidemic, course, policy)[0] if course.rate else np.inf
        runs[name] = course.run(usual.epidemic, policy, days)
    return runs


def _weaker(place: Situation, simulator: Simulator, usual: Run) -> dict[str, Run]:
    wait = place.value("wait_months", _WAIT_MONTHS, _EXAMPLE) * simulator.settings.month_days
    now = usual._replace(efficacy=_alternative_efficacy(place, _WEAKER_EFFICACY))
    switching = now._replace(second_efficacy=usual.efficacy, switch_day=wait)
    return {
        "wait for the better vaccine": usual._replace(start_day=wait),
        "weaker vaccine now": now,
        "weaker now, then switch": switching,
    }


def stretch(question: options.Stretch, read: Files, seed: int) -> Stretch:
    place = Situation(question, read, lambda iso3: original_country(iso3, question.reading))
    settings = paper_defaults(Settings, "wiecek2021")
    switches, scenario = settings.readings[question.reading], settings.scenarios["fast_growth"]
    simulator = Simulator(
        place.contacts(COHORT_AGES),
        settings.model_copy(update={"uptake": place.value("uptake", settings.uptake, _PAPER)}),
        switches.model_copy(update={"duration_days": place.value("days", switches.duration_days, _PAPER)}),
    )
    # The default R0 is fixed by the paper's immunity, so that more immunity means a smaller epidemic.
    fast = simulator.transmission(scenario.reproduction_number, settings.immunity) / simulator.transmission(1)
    r0 = place.value(
        "r0",
        fast,
        f"gives the paper's fast growth, an effective number of {scenario.reproduction_number:g} at its immunity",
    )
    immunity = place.by_age("prior_immunity", settings.immunity, COHORT_AGES, COHORT_AGES, _PAPER)
    people = place.people(COHORT_AGES)
    epidemic = Epidemic(
        people / people.sum(),
        place.by_age("fatality", settings.fatality, COHORT_AGES, COHORT_AGES, f"{_PAPER}, high-income countries"),
        simulator.transmission(r0),
        simulator.initial_state(place.value("initial_infected", scenario.seed, f"{_PAPER}, fast growth"), immunity),
    )
    place.assumptions.append(
        f"Ages {settings.minimum_age}+ are vaccinated oldest first, a dose takes {settings.lag_days:g} days to work, "
        f"and people are exposed for {settings.incubation_days:g} days and infectious for {settings.infectious_days:g}"
    )
    efficacy = tuple(place.by_age("efficacy", settings.efficacy, (), COHORT_AGES, _PAPER))
    usual, strategy = (
        Run(epidemic, place.value("supply", settings.rate, _PAPER), efficacy),
        place.chosen("strategy"),
    )
    runs = {"no vaccine": Run(epidemic)} | {"fractional": _fractional, "delay": _delay, "weaker": _weaker}[strategy](
        place, simulator, usual
    )
    burdens = PER_100_000 * simulator.burdens(list(runs.values()))
    ratios = np.divide(burdens, burdens[1], out=np.where(burdens > 0, np.inf, 1.0), where=burdens[1] > 0)
    columns = ["infections", "deaths", "infections_ratio", "deaths_ratio"]
    outcomes = pd.DataFrame(np.hstack([burdens, ratios]), index=pd.Index(list(runs), name="policy"), columns=columns)
    return Stretch(
        **place.context(),
        strategy=strategy,
        infections_ratio=float(ratios[2, 0]),
        deaths_ratio=float(ratios[2, 1]),
        outcomes=outcomes,
    )
