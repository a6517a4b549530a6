"""`schedule`, by the model of Buckner 2020."""

import logging

import numpy as np
import pandas as pd

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import InputError
from vaxalloc.common.seeding import generator
from vaxalloc.common.settings import paper_defaults
from vaxalloc.data import packaged
from vaxalloc.data.ages import PREM_AGES
from vaxalloc.data.contacts import SETTINGS
from vaxalloc.data.prem import prem_2017_by_setting
from vaxalloc.papers.buckner2020 import prepare
from vaxalloc.papers.buckner2020.groups import AGES, OUTCOMES
from vaxalloc.papers.buckner2020.mixing import six_age_contacts
from vaxalloc.papers.buckner2020.optimise import optimise
from vaxalloc.papers.buckner2020.outbreak import Outbreak, Society, outbreak
from vaxalloc.papers.buckner2020.settings import EssentialWorkers, Scenario, Settings, Switches
from vaxalloc.papers.buckner2020.simulate import Simulator
from vaxalloc.questions import options
from vaxalloc.questions.place import Demography, Files, Situation, original_store
from vaxalloc.questions.records import PER_100_000, Schedule

progress = logging.getLogger("vaxalloc.progress")
_PAPER = "Buckner 2020, Base"


def _original(iso3: str) -> Demography:
    if iso3 != "USA":
        raise InputError("Buckner 2020's original files cover the United States only; use the packaged inputs.")
    store = original_store()
    by_setting = prem_2017_by_setting(store, "United States of America")
    total = np.sum(list(by_setting.values()), axis=0)
    return Demography(
        prepare.original_demography(store)[0],
        "US Census Bureau projection for 2020",
        total,
        "Prem et al. 2017",
        by_setting,
    )


def _contacts(place: Situation, switches: Switches, stand_in: str) -> dict[str, Floats]:
    data, ends_at_80 = place.data, switches.over_80_contacts == "none" and not place.own_contacts
    place.note_contact_splits(AGES)
    if ends_at_80:
        place.assumptions.append(
            "People over 80 have no contacts, as in the paper's data; this understates the risk to ages 75+"
        )
    if data.by_setting:
        return {
            name: six_age_contacts(place.pyramid, part, data.contact_ages, ends_at_80=ends_at_80)
            for name, part in data.by_setting.items()
        }
    place.assumptions.append(
        "Your contacts are divided among home, work, school and other places as "
        f"they are in Prem's matrices for {stand_in}"
    )
    model = packaged.contacts(stand_in)[1]
    parts = {name: packaged.pyramid(stand_in).regroup_contacts(model[name], PREM_AGES, AGES) for name in SETTINGS}
    total = six_age_contacts(place.pyramid, data.contacts, data.contact_ages, ends_at_80=False)
    return {name: total * part / np.sum(list(parts.values()), axis=0) for name, part in parts.items()}


def _society(place: Situation, question: options.Schedule, settings: Settings, switches: Switches) -> Society:
    stand_in = place.iso3 if place.iso3 and place.iso3 in packaged.locations() else "USA"
    if question.inputs == "original":
        years_left, source = (
            prepare.original_demography(original_store())[1],
            "US Social Security Administration",
        )
    else:
        years_left, source = (
            prepare.packaged_demography(stand_in)[1],
            f"{packaged.POPULATION_SOURCE}, death rates of {stand_in}",
        )
    place.sources.append(f"Life expectancy: {source}")
    groups = prepare.age_groups(place.pyramid, years_left, settings.fatality_curve)
    return Society(
        people=place.people(AGES),
        fatality=place.by_age(
            "fatality",
            list(groups["fatality"]),
            AGES,
            AGES,
            "of symptomatic cases; Levin et al. 2020, over this population",
        ),
        life_expectancy=groups["life_expectancy"].to_numpy(),
        contacts=_contacts(place, switches, stand_in),
        immunity=place.by_age("prior_immunity", settings.initial.recovered, (), AGES, _PAPER),
    )


def _scenario(place: Situation, question: options.Schedule, base: Scenario) -> Scenario:
    supply = place.value("supply", base.supply[: question.months], _PAPER)
    months = place.value(
        "months",
        len(supply) if len(supply) > 1 else len(base.supply),
        "the supply's length, or the paper's horizon",
    )
    supply = supply * months if len(supply) == 1 else supply + [0.0] * (months - len(supply))
    changes = {
        "supply": supply,
        "essential_groups": bool(place.value("essential_share", 0.0, "no essential workers")),
        "npi_factor": place.value("npi_factor", base.npi_factor, _PAPER),
        "efficacy": list(place.by_age("efficacy", base.efficacy, AGES, AGES, _PAPER)),
    }
    if not place.chosen("distancing"):
        return base.model_copy(update=changes | {name: 1.0 for name, _ in base if name.endswith("_contacts")})
    work = (
        f"{base.work_contacts:.0%} of non-essential work"
        if question.essential_share
        else f"{base.age_only_work_contacts:.0%} of work"
    )
    place.assumptions.append(
        f"Distancing keeps {work}, {base.school_contacts:.0%} of school and {base.other_contacts:.0%} of other contacts"
    )
    return base.model_copy(update=changes)


def _outbreak(place: Situation, question: options.Schedule) -> Outbreak:
    settings = paper_defaults(Settings, "buckner2020")
    switches, start = settings.readings[question.reading], settings.initial
    active = {name: share for name, share in start if name != "recovered"}
    scale = place.value("initial_infected", sum(active.values()), _PAPER) / sum(active.values())
    changes = {
        "r0": place.value("r0", settings.r0, _PAPER),
        "initial": start.model_copy(update={name: scale * share for name, share in active.items()}),
    }
    if question.essential_share:
        employed = max(settings.employed_share, question.essential_share)
        workers = EssentialWorkers(critical=question.essential_share / employed, can_work_from_home=0)
        changes |= {"employed_share": employed, "essential_workers": workers}
        place.assumptions.append(f"{employed:.0%} of ages 20-59 are employed; a star marks essential workers")
    place.assumptions.append(
        f"The course of illness and susceptibility by age are Buckner 2020's. A month is {settings.period_days} days, "
        "only the susceptible get doses, and infections are symptomatic ones"
    )
    society, scenario = (
        _society(place, question, settings, switches),
        _scenario(place, question, settings.base),
    )
    return outbreak(society, settings.model_copy(update=changes), scenario, switches)


def schedule(question: options.Schedule, read: Files, seed: int) -> Schedule:
    place = Situation(question, read, _original)
    case, objective = _outbreak(place, question), place.chosen("objective")
    simulator, random = Simulator(case), generator(seed, objective)
    progress.info("Optimising %d months for %d groups", *simulator.shape)
    best = optimise(case, objective, case.settings.search.random_starts, random, try_waste=True)
    policies = {
        "no vaccine": 0 * best.policy,
        "proportional": simulator.proportional,
        "optimised": best.policy,
    }
    outcomes = PER_100_000 * simulator.outcomes(np.array(list(policies.values())))
    given, column = simulator.doses_given(best.policy), OUTCOMES.index(objective)
    people, months = place.pyramid.people.sum(), pd.RangeIndex(1, len(given) + 1, name="month")
    coverage = np.divide(given.sum(axis=0), case.sizes, out=np.zeros(len(case.sizes)), where=case.sizes > 0)
    by_group = {"people": people * case.sizes, "coverage": coverage, "doses": people * given.sum(axis=0)}
    return Schedule(
        **place.context(),
        objective=objective,
        value=float(outcomes[2, column]),
        uniform_value=float(outcomes[1, column]),
        unvaccinated_value=float(outcomes[0, column]),
        unused_doses=max(float(simulator.supply.sum() - given.sum()), 0.0),
        starts_agree=best.starts_agree,
        plan=pd.DataFrame(best.policy * (simulator.supply[:, None] > 0), index=months, columns=case.labels),
        doses=pd.DataFrame(people * given, index=months, columns=case.labels),
        by_group=pd.DataFrame(by_group, index=pd.Index(case.labels, name="ages")),
        outcomes=pd.DataFrame(outcomes, index=pd.Index(list(policies), name="policy"), columns=list(OUTCOMES)),
    )
