"""A question's description as a roll-out in Buckner 2020's model."""

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import InputError
from vaxalloc.common.settings import paper_defaults
from vaxalloc.data import packaged
from vaxalloc.data.ages import PREM_AGES, YEARS
from vaxalloc.data.contacts import SETTINGS
from vaxalloc.data.prem import prem_2017_by_setting
from vaxalloc.papers.buckner2020 import prepare
from vaxalloc.papers.buckner2020.groups import AGES, Groups, groups_of
from vaxalloc.papers.buckner2020.mixing import merged_contacts
from vaxalloc.papers.buckner2020.outbreak import AgeStructure, Illness, outbreak, workforce
from vaxalloc.papers.buckner2020.rollout import Rollout
from vaxalloc.papers.buckner2020.settings import EssentialWorkers, Scenario, Settings, Switches
from vaxalloc.questions.description import Default, Description
from vaxalloc.questions.option_files import Request
from vaxalloc.questions.place import Locality, locate, original_store
from vaxalloc.questions.provenance import Provenance

_PAPER = "Buckner 2020, Base"
_SAME_WORK = 0.05  # Shares of work contacts this close need no warning.


def _original(iso3: str) -> Locality:
    if iso3 != "USA":
        raise InputError("Buckner 2020's original files cover the United States only; use the packaged inputs.")
    store = original_store()
    by_setting = prem_2017_by_setting(store, "United States of America")
    pyramid, total = prepare.original_demography(store)[0], np.sum(list(by_setting.values()), axis=0)
    return Locality(pyramid, "US Census Bureau projection for 2020", total, "Prem et al. 2017", by_setting)


def _contacts(described: Description, switches: Switches) -> dict[str, Floats]:
    place, notes, ages = described.place, described.ledger.assumptions, described.mixing_ages
    ends_at_80 = switches.over_80_contacts == "none" and not described.question.given("contacts")
    if ends_at_80:
        notes.append("People over 80 have no contacts, as in the paper's data; this understates the risk to ages 75+")
    if place.by_setting:
        parts = {
            name: merged_contacts(place.pyramid, part, place.contact_ages, ages, ends_at_80=ends_at_80)
            for name, part in place.by_setting.items()
        }
        return {name: described.on_bands(part) for name, part in parts.items()}
    notes.append(
        "Your contacts are divided among home, work, school and other places as "
        f"they are in Prem's matrices for {place.stand_in}"
    )
    pyramid, model = packaged.pyramid(place.stand_in), packaged.contacts(place.stand_in)[1]
    parts = {name: pyramid.regroup_contacts(model[name], PREM_AGES, ages) + 1e-100 for name in SETTINGS}
    total = place.pyramid.regroup_contacts(place.contacts, place.contact_ages, ages)
    whole = np.sum(list(parts.values()), axis=0)
    return {name: described.on_bands(total * (part / whole)) for name, part in parts.items()}


def _settings(ledger: Provenance) -> Settings:
    settings, question = paper_defaults(Settings, "buckner2020"), ledger.question
    start, days = settings.initial, settings.days
    active, infectious = (
        {name: share for name, share in start if name != "recovered"},
        days.presymptomatic + days.symptomatic,
    )
    seeding = ledger.value("initial_infected", sum(active.values()), _PAPER) / sum(active.values())
    pace = ledger.value("infectious_days", infectious, f"{_PAPER}, before and with symptoms", derived=True) / infectious
    latent = ledger.value("latent_days", days.exposed, _PAPER, derived=True)
    changes = {
        "r0": ledger.value("r0", settings.r0, _PAPER),
        "initial": start.model_copy(update={name: seeding * share for name, share in active.items()}),
        "days": days.model_copy(update={name: pace * length for name, length in days} | {"exposed": latent}),
    }
    if ledger.value("essential_share", 0.0, "no essential workers"):
        employed = max(settings.employed_share, question.essential_share)
        workers = EssentialWorkers(critical=question.essential_share / employed, can_work_from_home=0)
        changes |= {"employed_share": employed, "essential_workers": workers}
        ledger.assumptions.append(f"{employed:.0%} of ages 20-59 are employed; a star marks essential workers")
    return settings.model_copy(update=changes)


def _illness(described: Description, settings: Settings) -> Illness:
    ledger, tau, days = described.ledger, settings.infectiousness, settings.days
    early = tau.presymptomatic * days.presymptomatic
    relative = (early + tau.asymptomatic * days.asymptomatic) / (early + tau.symptomatic * days.symptomatic)
    if described.question.contacts_when_ill is None:
        kept = ", ".join(f"{share:.0%} of {setting}" for setting, share in settings.symptomatic_contacts.items())
        ledger.assumptions.append(f"contacts_when_ill: of their usual contacts, the ill keep {kept} ({_PAPER})")
    return Illness(
        1 - described.clinical_fraction(Default(1 - settings.asymptomatic_share, _PAPER)),
        ledger.value("asymptomatic_infectiousness", relative, _PAPER, derived=True) / relative,
        described.question.contacts_when_ill,
    )


def _society(described: Description, settings: Settings, switches: Switches, clinical: Floats) -> AgeStructure:
    pyramid, ages = described.pyramid, described.ages
    if described.question.inputs == "original":
        years_left = prepare.original_demography(original_store())[1]
        described.ledger.sources.append("Life expectancy: US Social Security Administration")
    else:
        years_left = described.place.years_left(described.ledger)
    fatality = pyramid.average(prepare.fatality_by_year(settings.fatality_curve), YEARS, ages)
    origin = "of symptomatic cases; Levin et al. 2020, over this population"
    # A cut band keeps its life expectancy, so that a cut changes no outcome with no vaccine.
    mixing_ages = described.mixing_ages
    return AgeStructure(
        people=described.people,
        fatality=described.fatality(Default(fatality.tolist(), origin, ages), clinical),
        life_expectancy=pyramid.average(pyramid.average(years_left, YEARS, mixing_ages), mixing_ages, ages),
        contacts=_contacts(described, switches),
        immunity=described.by_age("prior_immunity", Default(settings.initial.recovered, _PAPER)),
        ages=ages,
        made_reciprocal=not described.own_disease,
    )


def _supply(ledger: Provenance, usual: list[float]) -> list[float]:
    question = ledger.question
    supply = question.monthly_supply or ledger.value("supply", usual[: question.months], _PAPER)
    months = ledger.value(
        "months", len(supply if len(supply) > 1 else usual), "the supply's length, or the paper's horizon"
    )
    if months > len(supply) > 1 and not question.given("supply", "monthly_supply"):
        ledger.warnings.append(
            f"The default supply ends after month {len(supply)} of {months}. "
            f"For doses in every month, give --supply {usual[0]:g}."
        )
    return supply * months if len(supply) == 1 else supply + [0.0] * (months - len(supply))


def _scenario(described: Description, settings: Settings, switches: Switches) -> Scenario:
    ledger, question, base = described.ledger, described.question, settings.base
    changes = {
        "supply": _supply(ledger, base.supply),
        "essential_groups": bool(question.essential_share),
        "npi_factor": ledger.value("npi_factor", base.npi_factor, _PAPER),
        "efficacy": described.by_age("efficacy", Default(base.efficacy, _PAPER, AGES)).tolist(),
        "susceptibility": described.susceptibility(Default(base.susceptibility, _PAPER, AGES)).tolist(),
    }
    if not ledger.chosen("distancing"):
        if changes["npi_factor"] == base.npi_factor:
            ledger.warnings.append(
                f"There is no distancing, but npi_factor still multiplies transmission by {base.npi_factor:g}. "
                "For no measures at all, give --npi-factor 1."
            )
        return base.model_copy(update=changes | {name: 1.0 for name, _ in base if name.endswith("_contacts")})
    work = base.age_only_work_contacts
    if question.essential_share:
        work = workforce(settings, switches, AGES).work_kept(base.work_contacts)
        if abs(work - base.age_only_work_contacts) > _SAME_WORK:
            ledger.warnings.append(
                f"essential_share also sets who goes to work: {work:.0%} of work contacts remain, against "
                f"{base.age_only_work_contacts:.0%} without that option. So the epidemic differs even with no vaccine."
            )
    ledger.assumptions.append(
        f"Distancing keeps {work:.0%} of work, {base.school_contacts:.0%} of school and "
        f"{base.other_contacts:.0%} of other contacts"
    )
    return base.model_copy(update=changes)


def pose(request: Request) -> tuple[Description, Groups, Rollout]:
    """The groups are those that doses are planned for."""
    ledger = Provenance(request)
    described, settings = Description(ledger, locate(ledger, _original), AGES, AGES), _settings(ledger)
    switches, illness = settings.readings[request.question.reading], _illness(described, settings)
    assert illness.asymptomatic_share is not None
    society = _society(described, settings, switches, 1 - illness.asymptomatic_share)
    scenario = _scenario(described, settings, switches)
    ledger.assumptions.append(f"A month is {settings.period_days} days, and infections are symptomatic ones")
    bands, groups = (
        groups_of(ages, essential_workers=scenario.essential_groups) for ages in (described.ages, described.dose_ages)
    )
    rollout = Rollout(
        outbreak(society, settings, scenario, switches, illness),
        group=np.searchsorted(groups.band, described.dose_group[bands.band]) + bands.essential,
        uptake=described.uptake(Default(1.0, "everyone accepts"))[bands.band],
        efficacy_against_death=described.efficacy_against_death(np.array(scenario.efficacy))[bands.band],
        screening=ledger.value("screening", True, f"{_PAPER}: only the susceptible get doses"),
    )
    return described, groups, rollout
