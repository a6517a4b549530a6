"""`stretch`, by the models of Więcek 2021."""

import logging
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from vaxalloc.common.arrays import Floats
from vaxalloc.common.settings import paper_defaults
from vaxalloc.data.ages import band_labels
from vaxalloc.engine.next_generation import spectral_radius
from vaxalloc.papers.wiecek2021.cohorts import COHORT_AGES
from vaxalloc.papers.wiecek2021.second_doses import FDF, Policy, TwoDoseCampaign, matched_days
from vaxalloc.papers.wiecek2021.settings import Settings
from vaxalloc.papers.wiecek2021.simulate import Epidemic, Run, Simulator
from vaxalloc.questions.description import Default, Description
from vaxalloc.questions.option_files import Request
from vaxalloc.questions.original_countries import original_country
from vaxalloc.questions.place import locate
from vaxalloc.questions.provenance import Provenance
from vaxalloc.questions.records import PER_100_000, Stretch
from vaxalloc.questions.study_answers import write_batch

progress = logging.getLogger("vaxalloc.progress")
_PAPER, _EXAMPLE = "Więcek 2021", "an example of Więcek 2021, not an estimate"
# The cases that the paper's text singles out.
_DOSE_FRACTION, _SMALLER_DOSE_EFFICACY, _WEAKER_EFFICACY, _WAIT_MONTHS = 0.5, 0.8, 0.7, 2.0
_SILENT_INFECTIOUSNESS = 0.5  # The paper's cases are all alike, so this is the default of `allocate`.
_FAST_SUPPLY = 0.05  # A day; the paper's fastest status quo is 2%.


def _alternative_efficacy(
    described: Description, simulator: Simulator, usual: Run, example: float
) -> tuple[float, ...]:
    """By default it stands to the efficacy as the paper's example does to the paper's."""
    efficacy, origin, papers = np.array(usual.efficacy), _EXAMPLE, simulator.settings.efficacy
    if (efficacy != papers).any():
        origin = f"your efficacy times {example:g}/{papers:g}, as in {_EXAMPLE}"
    default = Default((example * (efficacy / papers)).tolist(), origin, described.ages)
    values = described.by_age("alternative_efficacy", default, derived=True)
    if (values > efficacy + 1e-12)[simulator.uptake > 0].any():
        described.ledger.warnings.append(
            "alternative_efficacy is above efficacy, so the stretched dose is the better one."
        )
    return tuple(values)


def _fractional(described: Description, simulator: Simulator, usual: Run) -> dict[str, Run]:
    fraction = described.ledger.value("dose_fraction", _DOSE_FRACTION, _EXAMPLE)
    if fraction != _DOSE_FRACTION and not described.question.given("alternative_efficacy"):
        described.ledger.warnings.append(
            "The default alternative_efficacy is an example for a half dose, and does not follow dose_fraction."
        )
    efficacy = _alternative_efficacy(described, simulator, usual, _SMALLER_DOSE_EFFICACY)
    return {"full doses": usual, "smaller doses": Run(usual.epidemic, float(np.divide(usual.rate, fraction)), efficacy)}


def _delay(described: Description, simulator: Simulator, usual: Run) -> dict[str, Run]:
    two, lag = simulator.settings.two_doses, simulator.settings.lag_days
    weeks = described.ledger.value("delay_weeks", (two.delayed_gap_days + lag) / 7, _PAPER)
    described.ledger.assumptions.append(
        "Under a delay, first doses go as much faster as keeps the use of doses nearest to the status quo's"
    )
    course = TwoDoseCampaign(
        float(np.mean(usual.rate)),
        _alternative_efficacy(described, simulator, usual, two.first_dose_efficacy),
        usual.efficacy,
        two.model_copy(update={"delayed_gap_days": 7 * weeks - lag}),
        described.ages,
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


def _weaker(described: Description, simulator: Simulator, usual: Run) -> dict[str, Run]:
    wait = described.ledger.value("wait_months", _WAIT_MONTHS, _EXAMPLE) * simulator.settings.month_days
    now = usual._replace(efficacy=_alternative_efficacy(described, simulator, usual, _WEAKER_EFFICACY))
    switching = now._replace(second_efficacy=usual.efficacy, switch_day=wait)
    return {
        "wait for the better vaccine": usual._replace(start_day=wait),
        "weaker vaccine now": now,
        "weaker now, then switch": switching,
    }


def _transmitting_contacts(described: Description) -> Floats:
    """Contacts, weighted by the susceptibility of the row and the infectiousness of the column."""
    ledger, question, alike = described.ledger, described.question, f"{_PAPER}: all ages alike"
    clinical, silent = described.clinical_fraction(Default(1.0, alike)), 1.0
    if (clinical < 1).any():
        silent = ledger.value("asymptomatic_infectiousness", _SILENT_INFECTIOUSNESS, "as in allocate", derived=True)
    elif question.given("asymptomatic_infectiousness") and not question.given("clinical_fraction"):
        ledger.warnings.append("asymptomatic_infectiousness has no effect on stretch without a clinical_fraction.")
    return (
        described.susceptibility(Default(1.0, alike))[:, None]
        * described.contacts()
        * (silent + (1 - silent) * clinical)
    )


def _simulator(described: Description, settings: Settings) -> Simulator:
    ledger, switches = described.ledger, settings.readings[described.question.reading]
    durations = {
        "incubation_days": ledger.value("latent_days", settings.incubation_days, _PAPER, derived=True),
        "infectious_days": ledger.value("infectious_days", settings.infectious_days, _PAPER, derived=True),
    }
    ledger.assumptions.append(
        f"Ages {ledger.value('minimum_age', settings.minimum_age, _PAPER)}+ are vaccinated oldest first, "
        f"immune or not, and a dose takes {settings.lag_days:g} days to work"
    )
    return Simulator(
        _transmitting_contacts(described),
        settings.model_copy(update=durations),
        switches.model_copy(update={"duration_days": ledger.value("days", switches.duration_days, _PAPER)}),
        ages=described.ages,
        uptake=described.uptake(Default(settings.uptake, _PAPER)),
    )


def _epidemic(described: Description, simulator: Simulator) -> Epidemic:
    ledger, settings = described.ledger, simulator.settings
    scenario, usual_immunity = settings.scenarios["fast_growth"], Default(settings.immunity, _PAPER, COHORT_AGES)
    # The default R0 is fixed by the paper's immunity, so that more immunity means a smaller epidemic.
    fast = simulator.transmission(scenario.reproduction_number, described.averaged(usual_immunity.steps))
    origin = f"gives the paper's fast growth, an effective number of {scenario.reproduction_number:g} at its immunity"
    r0 = ledger.value("r0", fast / simulator.transmission(1), origin)
    seed = ledger.value("initial_infected", scenario.seed, f"{_PAPER}, fast growth")
    return Epidemic(
        described.people / described.people.sum(),
        described.fatality(Default(settings.fatality, f"{_PAPER}, high-income countries", COHORT_AGES)),
        simulator.transmission(r0),
        simulator.initial_state(seed, described.by_age("prior_immunity", usual_immunity)),
    )


def _daily_supply(ledger: Provenance, usual: float) -> float:
    question = ledger.question
    rate = question.daily_supply if question.monthly_supply else ledger.value("supply", usual, _PAPER)
    if question.supply and rate >= _FAST_SUPPLY:
        ledger.warnings.append(
            f"supply is by the day here, so {rate:g} reaches everyone in {1 / rate:.0f} days. "
            f"For {rate:.0%} a month, give --monthly-supply {rate:g}."
        )
    return rate


def stretch(request: Request, seed: int) -> Stretch:
    ledger, settings = Provenance(request), paper_defaults(Settings, "wiecek2021")
    place = locate(ledger, lambda iso3: original_country(iso3, request.question.reading))
    described = Description(ledger, place, COHORT_AGES, COHORT_AGES, settings.minimum_age)
    simulator, strategy = _simulator(described, settings), ledger.chosen("strategy")
    epidemic, efficacy = (
        _epidemic(described, simulator),
        described.by_age("efficacy", Default(settings.efficacy, _PAPER)),
    )
    usual = Run(epidemic, _daily_supply(ledger, settings.rate), tuple(efficacy))
    policies = {"fractional": _fractional, "delay": _delay, "weaker": _weaker}[strategy](described, simulator, usual)
    runs, outcomes = {"no vaccine": Run(epidemic)} | policies, ["infections", "deaths"]

    states = simulator.trajectories(
        list(runs.values()), (simulator.switches.infections_counted, "D"), simulator.days[-1:]
    )
    burdens, index = PER_100_000 * (states[:, 0] * epidemic.shares).sum(axis=2), pd.Index(list(runs), name="policy")
    ratios = np.divide(burdens, burdens[1], out=np.where(burdens > 0, np.inf, 1.0), where=burdens[1] > 0)
    by_age = pd.DataFrame(
        (states[:, 0] * described.people).transpose(0, 2, 1).reshape(-1, 2),
        index=pd.MultiIndex.from_product([index, band_labels(described.ages)], names=["policy", "ages"]),
        columns=outcomes,
    )
    spread = (1 - epidemic.initial["R"])[:, None] * simulator.contacts
    reff = epidemic.transmission * simulator.settings.infectious_days * spectral_radius(spread)
    return Stretch(
        **described.fields(reff, "all-or-nothing"),
        strategy=strategy,
        infections_ratio=float(ratios[2, 0]),
        deaths_ratio=float(ratios[2, 1]),
        outcomes=pd.DataFrame(np.hstack([burdens, ratios]), index, [*outcomes, "infections_ratio", "deaths_ratio"]),
        counts=pd.DataFrame(burdens * described.people.sum() / PER_100_000, index, outcomes),
        by_age=by_age,
    )


def study_batch(options: dict[str, Any], countries: list[str], seed: int, batch: Path) -> None:
    """The workflow's job for a batch of a study's countries."""
    write_batch("stretch", stretch, options, countries, seed, batch)
