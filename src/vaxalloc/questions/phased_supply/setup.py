"""The options of `schedule`, set up as a roll-out in Buckner 2020's model."""

from typing import NamedTuple

import numpy as np

from vaxalloc.common.arrays import Floats, sums_by
from vaxalloc.common.errors import InputError
from vaxalloc.common.settings import paper_defaults
from vaxalloc.data import packaged
from vaxalloc.data.ages import PREM_AGES, YEARS
from vaxalloc.data.contacts import SETTINGS
from vaxalloc.data.prem import prem_2017_by_setting
from vaxalloc.data.shared_store import original_store
from vaxalloc.engine.priority import Tiers
from vaxalloc.papers.buckner2020 import prepare
from vaxalloc.papers.buckner2020.groups import AGES, Groups, groups_of
from vaxalloc.papers.buckner2020.mixing import merged_contacts
from vaxalloc.papers.buckner2020.outbreak import AgeStructure, Illness, outbreak, workforce
from vaxalloc.papers.buckner2020.rollout import Rollout
from vaxalloc.papers.buckner2020.settings import EssentialWorkers, Scenario, Settings, Switches
from vaxalloc.places.place import Place
from vaxalloc.questions.age_profiles import AgeProfiles, Default, share_of
from vaxalloc.questions.option_files import Request
from vaxalloc.questions.options import ScheduleOptions
from vaxalloc.questions.place import place_of, years_left
from vaxalloc.questions.provenance import Provenance
from vaxalloc.questions.reference_strategies import priority_orders

_PAPER = "Buckner 2020, Base"
_WORKING_AGE_LIMITS = (20, 60)
_WORK_CONTACTS_TOLERANCE = 0.05  # Shares of work contacts this close need no warning.


class RolloutSetup(NamedTuple):
    profiles: AgeProfiles
    dose_groups: Groups
    rollout: Rollout

    @property
    def sizes(self) -> Floats:
        """The dose groups, as shares of the population."""
        return sums_by(self.rollout.group, self.rollout.case.sizes)

    def reference_orders(self) -> dict[str, Tiers]:
        case = self.rollout.case
        contacts = sums_by(self.rollout.group, case.sizes * case.well_contacts.sum(axis=1))
        ages = [self.profiles.dose_ages[band] for band in self.dose_groups.band]
        return priority_orders(self.profiles, ages, share_of(contacts, self.sizes), self.dose_groups.essential.tolist())


def _original_country(iso3: str) -> Place:
    if iso3 != "USA":
        raise InputError("Buckner 2020's original files cover the United States only; use the packaged inputs.")
    store = original_store()
    by_setting = prem_2017_by_setting(store, "United States of America")
    pyramid, _ = prepare.original_demography(store)
    return Place(
        pyramid=pyramid,
        population_source="US Census Bureau projection for 2020",
        contacts=np.sum(list(by_setting.values()), axis=0),
        contacts_source="Prem et al. 2017",
        by_setting=by_setting,
    )


def _divided_among_settings(profiles: AgeProfiles) -> dict[str, Floats]:
    """The user's one matrix, divided cell by cell as the stand-in country's contacts are. Over `mixing_ages`."""
    place = profiles.place
    ages = profiles.mixing_ages
    profiles.provenance.assumptions.append(
        "Your contacts are divided among home, work, school and other places as "
        f"they are in Prem's matrices for {place.stand_in}"
    )
    pyramid = packaged.pyramid(place.stand_in)
    _, matrices = packaged.contacts(place.stand_in)
    # The tiny term divides a cell evenly where the stand-in has no contacts at all.
    parts = {name: pyramid.regroup_contacts(matrices[name], PREM_AGES, ages) + 1e-100 for name in SETTINGS}
    whole = np.sum(list(parts.values()), axis=0)
    own_contacts = place.pyramid.regroup_contacts(place.contacts, place.contact_ages, ages)
    return {name: own_contacts * (part / whole) for name, part in parts.items()}


def _contacts_by_setting(profiles: AgeProfiles, switches: Switches) -> dict[str, Floats]:
    place = profiles.place
    ends_at_80 = switches.over_80_contacts == "none" and profiles.options.contacts is None
    if ends_at_80:
        profiles.provenance.assumptions.append(
            "People over 80 have no contacts, as in the paper's data; this understates the risk to ages 75+"
        )
    if place.by_setting:
        parts = {
            name: merged_contacts(place.pyramid, part, place.contact_ages, profiles.mixing_ages, ends_at_80=ends_at_80)
            for name, part in place.by_setting.items()
        }
    else:
        parts = _divided_among_settings(profiles)
    return {name: profiles.on_bands(part) for name, part in parts.items()}


def _settings(options: ScheduleOptions, provenance: Provenance) -> Settings:
    """The paper's settings, with the user's initial prevalence, durations, R0 and essential workers."""
    settings = paper_defaults(Settings, "buckner2020")

    # The infected stages keep their proportions, both in their shares on day 0 and in their lengths.
    infected = {stage: share for stage, share in settings.initial if stage != "recovered"}
    usual_prevalence = sum(infected.values())
    prevalence = provenance.or_default("initial_infected", options.initial_infected, usual_prevalence, _PAPER)
    initial = {stage: prevalence / usual_prevalence * share for stage, share in infected.items()}

    usual_days = settings.days.presymptomatic + settings.days.symptomatic
    infectious_days = provenance.or_default(
        "infectious_days", options.infectious_days, usual_days, f"{_PAPER}, before and with symptoms", derived=True
    )
    days = {stage: infectious_days / usual_days * length for stage, length in settings.days}
    days["exposed"] = provenance.or_default(
        "latent_days", options.latent_days, settings.days.exposed, _PAPER, derived=True
    )

    changes: dict[str, object] = {
        "r0": provenance.or_default("r0", options.r0, settings.r0, _PAPER),
        "initial": settings.initial.model_copy(update=initial),
        "days": settings.days.model_copy(update=days),
    }
    essential_share = provenance.or_default("essential_share", options.essential_share, 0.0, "no essential workers")
    if essential_share:
        employed = max(settings.employed_share, essential_share)
        changes["employed_share"] = employed
        changes["essential_workers"] = EssentialWorkers(critical=essential_share / employed, can_work_from_home=0)
        provenance.assumptions.append(f"{employed:.0%} of ages 20-59 are employed; a star marks essential workers")
    return settings.model_copy(update=changes)


def _illness(options: ScheduleOptions, profiles: AgeProfiles, settings: Settings) -> Illness:
    provenance = profiles.provenance
    if options.contacts_when_ill is None:
        kept = ", ".join(f"{share:.0%} of {setting}" for setting, share in settings.symptomatic_contacts.items())
        provenance.assumptions.append(f"contacts_when_ill: of their usual contacts, the ill keep {kept} ({_PAPER})")
    clinical_fraction = profiles.clinical_fraction(Default(1 - settings.asymptomatic_share, _PAPER))

    # The option compares whole infections, so each stage's infectiousness is weighted by its length.
    infectiousness = settings.infectiousness
    presymptomatic = infectiousness.presymptomatic * settings.days.presymptomatic
    asymptomatic_case = presymptomatic + infectiousness.asymptomatic * settings.days.asymptomatic
    clinical_case = presymptomatic + infectiousness.symptomatic * settings.days.symptomatic
    usual_ratio = asymptomatic_case / clinical_case
    ratio = provenance.or_default(
        "asymptomatic_infectiousness", options.asymptomatic_infectiousness, usual_ratio, _PAPER, derived=True
    )
    return Illness(1 - clinical_fraction, ratio / usual_ratio, options.contacts_when_ill)


def _life_expectancy(profiles: AgeProfiles) -> Floats:
    if profiles.options.inputs == "original":
        _, by_year = prepare.original_demography(original_store())
        profiles.provenance.sources.append("Life expectancy: US Social Security Administration")
    else:
        by_year = years_left(profiles.place, profiles.provenance)
    # A cut band keeps its life expectancy, so that a cut changes no outcome with no vaccine.
    by_mixing_band = profiles.pyramid.average(by_year, YEARS, profiles.mixing_ages)
    return profiles.pyramid.average(by_mixing_band, profiles.mixing_ages, profiles.ages)


def _age_structure(
    profiles: AgeProfiles, settings: Settings, switches: Switches, clinical_fraction: Floats
) -> AgeStructure:
    fatality = profiles.pyramid.average(prepare.fatality_by_year(settings.fatality_curve), YEARS, profiles.ages)
    origin = "the IFR of Levin et al. 2020 in this population, applied to symptomatic cases"
    return AgeStructure(
        people=profiles.people,
        life_expectancy=_life_expectancy(profiles),
        fatality=profiles.fatality(Default(fatality.tolist(), origin, profiles.ages), clinical_fraction),
        contacts=_contacts_by_setting(profiles, switches),
        immunity=profiles.prior_immunity(Default(settings.initial.recovered, _PAPER)),
        ages=profiles.ages,
        made_reciprocal=not profiles.own_disease,
    )


def _supply_by_month(options: ScheduleOptions, provenance: Provenance, usual: list[float]) -> list[float]:
    """The courses per head in each month up to the horizon. One value holds for every month."""
    given = options.monthly_supply or options.supply
    supply = provenance.or_default("supply", given, usual[: options.months], _PAPER)
    is_steady = len(supply) == 1
    default_months = len(usual) if is_steady else len(supply)
    months = provenance.or_default(
        "months", options.months, default_months, "the supply's length, or the paper's horizon"
    )
    if is_steady:
        return supply * months
    if given is None and months > len(supply):
        provenance.warnings.append(
            f"The default supply ends after month {len(supply)} of {months}. "
            f"For doses in every month, give --supply {usual[0]:g}."
        )
    return supply + [0.0] * (months - len(supply))


def _note_distancing(options: ScheduleOptions, provenance: Provenance, settings: Settings, switches: Switches) -> None:
    """List the contacts that distancing keeps, and warn if the essential workers change them."""
    base = settings.base
    work = base.age_only_work_contacts
    if options.essential_share:
        work = workforce(settings, switches, AGES).work_kept(base.work_contacts)
        if abs(work - base.age_only_work_contacts) > _WORK_CONTACTS_TOLERANCE:
            provenance.warnings.append(
                f"essential_share also sets who goes to work: {work:.0%} of work contacts remain, against "
                f"{base.age_only_work_contacts:.0%} without that option. So the epidemic differs even with no vaccine."
            )
    provenance.assumptions.append(
        f"Distancing keeps {work:.0%} of work, {base.school_contacts:.0%} of school and "
        f"{base.other_contacts:.0%} of other contacts"
    )


def _scenario(options: ScheduleOptions, profiles: AgeProfiles, settings: Settings, switches: Switches) -> Scenario:
    """The paper's Base scenario, with the user's supply, vaccine and measures."""
    provenance = profiles.provenance
    base = settings.base
    supply = _supply_by_month(options, provenance, base.supply)
    npi_factor = provenance.or_default("npi_factor", options.npi_factor, base.npi_factor, _PAPER)
    changes = {
        "supply": supply,
        "essential_groups": bool(options.essential_share),
        "npi_factor": npi_factor,
        "efficacy": profiles.efficacy(Default(base.efficacy, _PAPER, AGES)).tolist(),
        "susceptibility": profiles.susceptibility(Default(base.susceptibility, _PAPER, AGES)).tolist(),
    }
    provenance.note_if_default("distancing", options.distancing)
    if options.distancing:
        _note_distancing(options, provenance, settings, switches)
    else:
        changes |= {name: 1.0 for name, _ in base if name.endswith("_contacts")}
        if npi_factor == base.npi_factor:
            provenance.warnings.append(
                f"There is no distancing, but npi_factor still multiplies transmission by {base.npi_factor:g}. "
                "For no measures at all, give --npi-factor 1."
            )
    return base.model_copy(update=changes)


def _age_bands(options: ScheduleOptions) -> list[int] | None:
    """The user's bands, cut so that each is wholly of working age or not at all, if there are essential workers."""
    if options.age_bands and options.essential_share:
        return sorted({*options.age_bands, *_WORKING_AGE_LIMITS})
    return options.age_bands


def set_up_rollout(request: Request[ScheduleOptions], place: Place | None = None, **changes: object) -> RolloutSetup:
    """A variant of a question passes the `place` that was already read, and the options that it changes."""
    options = request.options.model_copy(update=changes)
    provenance = Provenance(request)
    profiles = AgeProfiles(
        options,
        provenance,
        place or place_of(options, provenance, _original_country),
        mixing_bands=AGES,
        dose_bands=AGES,
        age_bands=_age_bands(options),
        priority=options.priority,
    )
    settings = _settings(options, provenance)
    switches = settings.readings[options.reading]
    illness = _illness(options, profiles, settings)
    assert illness.asymptomatic_share is not None
    age_structure = _age_structure(profiles, settings, switches, 1 - illness.asymptomatic_share)
    scenario = _scenario(options, profiles, settings, switches)
    provenance.assumptions += [
        f"A month is {settings.period_days} days, and infections are symptomatic ones",
        "A course protects at once, on the day it is given; for a delay, start the supply later",
        "No infections are imported, prior immunity is complete, and neither it nor the vaccine's protection wanes",
    ]

    model_groups = groups_of(profiles.ages, essential_workers=scenario.essential_groups)
    dose_groups = groups_of(profiles.dose_ages, essential_workers=scenario.essential_groups)
    # An age's essential workers are the dose group right after its other people.
    first_of_age = np.searchsorted(dose_groups.band, profiles.dose_group[model_groups.band])
    rollout = Rollout(
        outbreak(age_structure, settings, scenario, switches, illness),
        group=np.where(model_groups.essential, first_of_age + 1, first_of_age),
        uptake=profiles.uptake(Default(1.0, "everyone accepts"))[model_groups.band],
        efficacy_against_death=profiles.efficacy_against("death", np.array(scenario.efficacy))[model_groups.band],
        screening=provenance.or_default(
            "screening", options.screening, True, f"{_PAPER}: only the susceptible get doses"
        ),
    )
    return RolloutSetup(profiles, dose_groups, rollout)
