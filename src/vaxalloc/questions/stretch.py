"""`stretch`: smaller doses, later second doses or a weaker vaccine now, by the models of Więcek 2021."""

import logging
import math
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from vaxalloc.common.arrays import PER_100_000, ROUNDING, Floats
from vaxalloc.common.settings import paper_defaults
from vaxalloc.data.ages import Ages, band_labels, split_bands
from vaxalloc.engine.next_generation import spectral_radius
from vaxalloc.papers.wiecek2021.cohorts import COHORT_AGES
from vaxalloc.papers.wiecek2021.second_doses import FDF, Policy, TwoDoseCampaign, matched_days
from vaxalloc.papers.wiecek2021.settings import Settings
from vaxalloc.papers.wiecek2021.simulate import Epidemic, Run, Simulator
from vaxalloc.places.place import Place
from vaxalloc.questions.age_profiles import AgeProfiles, Default
from vaxalloc.questions.answers import MATERIAL, Stretch
from vaxalloc.questions.finer_bands import failure_as_warning
from vaxalloc.questions.option_files import Request
from vaxalloc.questions.options import StretchOptions
from vaxalloc.questions.original_countries import original_country
from vaxalloc.questions.place import place_of
from vaxalloc.questions.provenance import Provenance
from vaxalloc.questions.study_answers import write_batch

progress = logging.getLogger("vaxalloc.progress")
_PAPER = "Więcek 2021"
_EXAMPLE = "an example of Więcek 2021, not an estimate"
# The cases that the paper's text singles out.
_DOSE_FRACTION = 0.5
_SMALLER_DOSE_EFFICACY = 0.8
_WEAKER_EFFICACY = 0.7
_WAIT_MONTHS = 2.0

_ASYMPTOMATIC_INFECTIOUSNESS = 0.5  # The paper's infections are all alike, so this is the default of `allocate`.
_IMPLAUSIBLE_DAILY_SUPPLY = 0.05  # The paper's fastest status quo is 2% a day.
_OUTCOMES = ["infections", "deaths"]
_STATUS_QUO = 1  # Its position among the runs, after the one with no vaccine.
_MAIN_POLICY = 2


class _Setup(NamedTuple):
    """What the three strategies share."""

    options: StretchOptions
    provenance: Provenance
    profiles: AgeProfiles
    simulator: Simulator
    usual: Run  # Full doses of the better vaccine, from day 0.


_Comparison = dict[str, Run]  # By policy: the status quo, then the strategy's main policy, then any other.


class _Results(NamedTuple):
    final: Floats  # [run, outcome, band], as shares of the band on the last day.
    burdens: Floats  # [run, outcome], per 100,000.
    ratios: Floats  # [run, outcome], to the status quo.


def _transmitting_contacts(profiles: AgeProfiles) -> Floats:
    """Contacts, weighted by the susceptibility of the row and the infectiousness of the column."""
    options = profiles.options
    all_alike = Default(1.0, f"{_PAPER}: all ages alike")
    clinical_fraction = profiles.clinical_fraction(all_alike)
    asymptomatic = 1.0
    if (clinical_fraction < 1).any():
        asymptomatic = profiles.provenance.or_default(
            "asymptomatic_infectiousness",
            options.asymptomatic_infectiousness,
            _ASYMPTOMATIC_INFECTIOUSNESS,
            "as in allocate",
            derived=True,
        )
    elif options.asymptomatic_infectiousness is not None and options.clinical_fraction is None:
        profiles.provenance.warnings.append(
            "asymptomatic_infectiousness has no effect on stretch without a clinical_fraction."
        )
    infectiousness = asymptomatic + (1 - asymptomatic) * clinical_fraction
    return profiles.susceptibility(all_alike)[:, None] * profiles.contacts() * infectiousness


def _simulator(options: StretchOptions, profiles: AgeProfiles, settings: Settings) -> Simulator:
    provenance = profiles.provenance
    switches = settings.readings[options.reading]
    latent_days = provenance.or_default(
        "latent_days", options.latent_days, settings.incubation_days, _PAPER, derived=True
    )
    infectious_days = provenance.or_default(
        "infectious_days", options.infectious_days, settings.infectious_days, _PAPER, derived=True
    )
    minimum_age = provenance.or_default("minimum_age", options.minimum_age, settings.minimum_age, _PAPER)
    provenance.assumptions.append(
        f"Ages {minimum_age}+ are vaccinated oldest first, "
        f"immune or not, and a dose takes {settings.lag_days:g} days to work"
    )
    contacts = _transmitting_contacts(profiles)
    horizon = provenance.or_default("days", options.days, switches.duration_days, _PAPER)
    return Simulator(
        contacts,
        settings.model_copy(update={"incubation_days": latent_days, "infectious_days": infectious_days}),
        switches.model_copy(update={"duration_days": horizon}),
        ages=profiles.ages,
        uptake=profiles.uptake(Default(settings.uptake, _PAPER)),
    )


def _epidemic(options: StretchOptions, profiles: AgeProfiles, simulator: Simulator) -> Epidemic:
    provenance = profiles.provenance
    settings = simulator.settings
    scenario = settings.scenarios["fast_growth"]
    usual_immunity = Default(settings.immunity, _PAPER, COHORT_AGES)
    # The default R0 is fixed by the paper's immunity, so that more immunity means a smaller epidemic.
    fast_growth = simulator.transmission(scenario.reproduction_number, profiles.averaged(usual_immunity.steps))
    origin = f"{_PAPER}'s fast growth, which is Reff {scenario.reproduction_number:g} at its prior immunity"
    r0 = provenance.or_default("r0", options.r0, fast_growth / simulator.transmission(1), origin)
    prevalence = provenance.or_default(
        "initial_infected", options.initial_infected, scenario.seed, f"{_PAPER}, fast growth"
    )
    return Epidemic(
        profiles.people / profiles.people.sum(),
        profiles.fatality(Default(settings.fatality, f"{_PAPER}, high-income countries", COHORT_AGES)),
        simulator.transmission(r0),
        simulator.initial_state(prevalence, profiles.prior_immunity(usual_immunity)),
    )


def _daily_supply(options: StretchOptions, provenance: Provenance, usual: float) -> float:
    rate = provenance.or_default("supply", options.daily_supply, usual, _PAPER)
    if options.supply is not None and rate >= _IMPLAUSIBLE_DAILY_SUPPLY:
        provenance.warnings.append(
            f"supply is by the day here, so {rate:g} reaches everyone in {1 / rate:.0f} days. "
            f"For {rate:.0%} a month, give --monthly-supply {rate:g}."
        )
    return rate


def _set_up(request: Request[StretchOptions], place: Place | None = None, age_bands: Ages | None = None) -> _Setup:
    options = request.options
    provenance = Provenance(request)
    settings = paper_defaults(Settings, "wiecek2021")
    profiles = AgeProfiles(
        options,
        provenance,
        place or place_of(options, provenance, lambda iso3: original_country(iso3, options.reading)),
        mixing_bands=COHORT_AGES,
        dose_bands=COHORT_AGES,
        default_minimum_age=settings.minimum_age,
        age_bands=age_bands,
    )
    simulator = _simulator(options, profiles, settings)
    provenance.note_if_default("strategy", options.strategy)
    epidemic = _epidemic(options, profiles, simulator)
    efficacy = profiles.efficacy(Default(settings.efficacy, _PAPER))
    usual = Run(epidemic, _daily_supply(options, provenance, settings.rate), tuple(efficacy))
    return _Setup(options, provenance, profiles, simulator, usual)


def _alternative_efficacy(setup: _Setup, example: float) -> tuple[float, ...]:
    """The stretched dose's efficacy by band.

    By default it stands to the efficacy as the paper's `example` does to the paper's efficacy.
    """
    given = setup.options.alternative_efficacy
    efficacy = np.array(setup.usual.efficacy)
    papers_efficacy = setup.simulator.settings.efficacy
    origin = _EXAMPLE
    if (efficacy != papers_efficacy).any():
        origin = f"your efficacy times {example:g}/{papers_efficacy:g}, as in {_EXAMPLE}"
    default = Default((example * (efficacy / papers_efficacy)).tolist(), origin, setup.profiles.ages)
    by_band = setup.profiles.by_age("alternative_efficacy", given, default, derived=True)
    vaccinated = setup.simulator.uptake > 0
    if (by_band > efficacy + ROUNDING)[vaccinated].any():
        setup.provenance.warnings.append(
            "alternative_efficacy is above efficacy, so the stretched dose is the better one."
        )
    return tuple(by_band)


def _fractional(setup: _Setup) -> _Comparison:
    options = setup.options
    usual = setup.usual
    fraction = setup.provenance.or_default("dose_fraction", options.dose_fraction, _DOSE_FRACTION, _EXAMPLE)
    if fraction != _DOSE_FRACTION and options.alternative_efficacy is None:
        setup.provenance.warnings.append(
            "The default alternative_efficacy is an example for a half dose, and does not follow dose_fraction."
        )
    efficacy = _alternative_efficacy(setup, _SMALLER_DOSE_EFFICACY)
    assert isinstance(usual.rate, float)  # The status quo has one rate for all ages.
    smaller_doses = Run(usual.epidemic, usual.rate / fraction, efficacy)
    return {"full doses": usual, "smaller doses": smaller_doses}


def _note_second_dose(setup: _Setup, first_dose_efficacy: tuple[float, ...]) -> None:
    provenance = setup.provenance
    if setup.simulator.switches.second_dose == "redraws":
        provenance.warnings.append(
            f"As in {_PAPER}, a second dose makes some of the immune susceptible again, the recovered too. That "
            "favours a delay, and can make vaccination look harmful. --reading corrected does not do this."
        )
        return
    provenance.assumptions.append(
        "A second dose raises protection from alternative_efficacy to efficacy, and never removes immunity"
    )
    first_is_better = np.array(first_dose_efficacy) > np.array(setup.usual.efficacy) + ROUNDING
    if first_is_better[setup.simulator.uptake > 0].any():
        provenance.warnings.append(
            "Where alternative_efficacy is above efficacy, a second dose changes nothing and efficacy has no effect."
        )


def _delay(setup: _Setup) -> _Comparison:
    usual = setup.usual
    two_doses = setup.simulator.settings.two_doses
    lag_days = setup.simulator.settings.lag_days
    usual_weeks = (two_doses.delayed_gap_days + lag_days) / 7
    weeks = setup.provenance.or_default("delay_weeks", setup.options.delay_weeks, usual_weeks, _PAPER)
    setup.provenance.assumptions.append(
        "Under a delay, first doses go as much faster as keeps the use of doses nearest to the status quo's"
    )
    first_dose_efficacy = _alternative_efficacy(setup, two_doses.first_dose_efficacy)
    _note_second_dose(setup, first_dose_efficacy)
    campaign = TwoDoseCampaign(
        float(np.mean(usual.rate)),
        first_dose_efficacy,
        usual.efficacy,
        two_doses.model_copy(update={"delayed_gap_days": 7 * weeks - lag_days}),
        setup.profiles.ages,
    )
    hybrid_age = two_doses.shown_hybrid_age
    delays = {"first doses first": FDF, f"delay under age {hybrid_age}": Policy("", hybrid_age)}
    runs = {"second doses first": campaign.run(usual.epidemic)}
    for name, policy in delays.items():
        progress.info("Matching the use of doses for: %s", name)
        days = matched_days(setup.simulator, usual.epidemic, campaign, policy)[0] if campaign.rate else np.inf
        runs[name] = campaign.run(usual.epidemic, policy, days)
    return runs


def _weaker(setup: _Setup) -> _Comparison:
    usual = setup.usual
    wait_months = setup.provenance.or_default("wait_months", setup.options.wait_months, _WAIT_MONTHS, _EXAMPLE)
    wait_days = wait_months * setup.simulator.settings.month_days
    efficacy = _alternative_efficacy(setup, _WEAKER_EFFICACY)
    weaker_now = usual._replace(efficacy=efficacy)
    return {
        "wait for the better vaccine": usual._replace(start_day=wait_days),
        "weaker vaccine now": weaker_now,
        "weaker now, then switch": weaker_now._replace(second_efficacy=usual.efficacy, switch_day=wait_days),
    }


_STRATEGIES = {"fractional": _fractional, "delay": _delay, "weaker": _weaker}


def _starting_reff(simulator: Simulator, epidemic: Epidemic) -> float:
    susceptible_contacts = (1 - epidemic.initial["R"])[:, None] * simulator.contacts
    return epidemic.transmission * simulator.settings.infectious_days * spectral_radius(susceptible_contacts)


def _results(setup: _Setup, comparison: _Comparison) -> _Results:
    simulator = setup.simulator
    epidemic = setup.usual.epidemic
    runs = [Run(epidemic), *comparison.values()]
    counted = (simulator.switches.infections_counted, "D")
    final = simulator.trajectories(runs, counted, simulator.days[-1:])[:, 0]
    burdens = PER_100_000 * (final * epidemic.shares).sum(axis=2)
    # Where the status quo has no burden, the ratio is 1 for none and infinite for any.
    ratios = np.where(burdens > 0, np.inf, 1.0)
    np.divide(burdens, burdens[_STATUS_QUO], out=ratios, where=burdens[_STATUS_QUO] > 0)
    return _Results(final, burdens, ratios)


def _warn_if_averaging_matters(request: Request[StretchOptions], setup: _Setup, results: _Results) -> None:
    """Run the comparison again with the cohorts cut at the user's own ages, if any of those cuts one."""
    profiles = setup.profiles
    ages = sorted({*profiles.ages, *profiles.own_ages})
    if len(ages) == len(profiles.ages):
        return
    progress.info("Comparing with %d finer age groups", len(ages))
    finer_setup = _set_up(request, profiles.place, ages)
    finer = _results(finer_setup, _STRATEGIES[setup.options.strategy](finer_setup))
    findings = []
    for outcome, name in enumerate(_OUTCOMES):
        here, there = (one.burdens[[_MAIN_POLICY, _STATUS_QUO], outcome] for one in (results, finer))
        ratio_here, ratio_there = (one.ratios[_MAIN_POLICY, outcome] for one in (results, finer))
        if not (np.allclose(here, there, rtol=MATERIAL) and math.isclose(ratio_here, ratio_there, rel_tol=MATERIAL)):
            findings.append(
                f"the status quo has {there[1]:,.1f} {name} per 100,000, not {here[1]:,.1f}, "
                f"and the ratio to it is {ratio_there:.3f}, not {ratio_here:.3f}"
            )
    if findings:
        setup.provenance.warnings.append(
            f"Your own ages are finer than this answer's bands ({', '.join(split_bands(profiles.ages, ages))}). "
            f"With the bands cut at them, {'; '.join(findings)}."
        )


def stretch(request: Request[StretchOptions]) -> Stretch:
    setup = _set_up(request)
    simulator = setup.simulator
    people = setup.profiles.people
    epidemic = setup.usual.epidemic
    comparison = _STRATEGIES[setup.options.strategy](setup)
    results = _results(setup, comparison)
    with failure_as_warning(setup.profiles):
        _warn_if_averaging_matters(request, setup, results)
    final, burdens, ratios = results
    infections_ratio, deaths_ratio = ratios[_MAIN_POLICY]

    policies = pd.Index(["no vaccine", *comparison], name="policy")
    by_age = pd.DataFrame(
        (final * people).transpose(0, 2, 1).reshape(-1, len(_OUTCOMES)),
        index=pd.MultiIndex.from_product([policies, band_labels(setup.profiles.ages)], names=["policy", "ages"]),
        columns=_OUTCOMES,
    )
    return Stretch(
        **setup.profiles.answer_fields(_starting_reff(simulator, epidemic), "all-or-nothing"),
        strategy=setup.options.strategy,
        infections_ratio=float(infections_ratio),
        deaths_ratio=float(deaths_ratio),
        outcomes=pd.DataFrame(np.hstack([burdens, ratios]), policies, [*_OUTCOMES, "infections_ratio", "deaths_ratio"]),
        counts=pd.DataFrame(burdens * people.sum() / PER_100_000, policies, _OUTCOMES),
        by_age=by_age,
    )


def study_batch(options: dict[str, object], countries: list[str], seed: int, batch: Path) -> None:
    """The workflow's job for a batch of a study's countries. This question draws no random numbers."""
    write_batch(StretchOptions, stretch, options, countries, batch)
