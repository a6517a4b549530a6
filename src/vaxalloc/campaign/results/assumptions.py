"""The assumptions that decide a result, in a few lines, and where its data came from."""

from vaxalloc.campaign.definition import Definition
from vaxalloc.campaign.model.run import Model
from vaxalloc.campaign.parameters import label_of
from vaxalloc.campaign.parts.vaccines import Efficacy, Vaccine
from vaxalloc.campaign.presets import taken_from
from vaxalloc.campaign.results.rounding import count, listing, long_date, percent, percent_range

_IF_LEFT_OUT = {
    "susceptibility": "all ages are equally susceptible",
    "clinical_fraction": "every infection is a case",
    "asymptomatic_infectiousness": "infections spread alike with and without symptoms",
    "hospitalisation": "nobody is admitted",
    "infection_fatality": "nobody dies",
}
_LIMITS = (
    "One strain in one place, with no births or ageing. Behaviour does not respond, and full hospitals cost no lives."
)


def _spread(model: Model) -> str:
    disease = model.settings.disease
    outbreak = model.outbreak
    parts = [
        f"Rt is {outbreak.rt:.3g} at the start (R0 {outbreak.r0:.3g})",
        f"latent for {disease.latent_days:.3g} days and infectious for {disease.infectious_days:.3g}",
    ]
    changes = sorted(disease.transmission.items())
    if len(changes) > 2:
        factors = disease.transmission.values()
        parts.append(f"transmission changes {len(changes)} times, by factors of {min(factors):g} to {max(factors):g}")
    else:
        parts += [f"transmission × {factor:g} from {long_date(date)}" for date, factor in changes]
    if season := disease.seasonality:
        parts.append(f"± {percent(season.amplitude)} with the season, highest on {season.peak.day} {season.peak:%B}")
    return "; ".join(parts) + "."


def _start(model: Model) -> str:
    disease = model.settings.disease
    _, exposed, infectious, immune = model.outbreak.initial.sum(axis=1) / model.cells.people.sum()
    lasts = "for ever" if disease.immunity_days is None else f"{count(disease.immunity_days)} days on average"
    imported = f"{disease.imported_per_day:,g} infections a day are" if disease.imported_per_day else "nothing is"
    return (
        f"At the start {percent(immune)} are immune and {percent(exposed + infectious)} infected; "
        f"that immunity and recovery protect {lasts}; {imported} imported."
    )


def _not_given(definition: Definition) -> list[str]:
    """What the scenario leaves to a preset or to a default."""
    disease = definition.settings.disease
    lines = []
    if preset := definition.preset:
        taken = taken_from(preset, definition.written["disease"])
        labels = [label_of(f"disease.{key}", definition.written) for key in taken]
        lines.append(f"From the preset {preset.name}: {listing(labels or ['nothing'])}.")
    left_out = [key for key in _IF_LEFT_OUT if key not in disease.model_fields_set]
    all_fall_ill = set(disease.clinical_fraction.values()) == {1}
    if all_fall_ill and not any(vaccine.efficacy.disease for vaccine in definition.settings.vaccines.values()):
        left_out = [key for key in left_out if key != "asymptomatic_infectiousness"]
    assumed = [_IF_LEFT_OUT[key] for key in left_out]
    if disease.days_in_hospital is not None and "days_to_hospital" not in disease.model_fields_set:
        assumed.append("patients are admitted on the day of infection")
    if assumed:
        lines.append(f"Not given, so assumed: {listing(assumed)}.")
    return lines


def _efficacies(efficacy: Efficacy, dose: int) -> str:
    """Those that were given. The others follow from them."""
    shown = [name for name, by_dose in efficacy if by_dose]
    return ", ".join(f"{name} {percent_range(list(efficacy.against(name, dose).values()))}" for name in shown)


def _vaccine(name: str, vaccine: Vaccine) -> str:
    last = vaccine.doses - 1
    course = f"two doses {vaccine.interval_days} days apart" if vaccine.doses == 2 else "one dose"
    if vaccine.dose_fraction < 1:
        course += f" of {percent(vaccine.dose_fraction)} size"
    if vaccine.minimum_age % 1:
        course += f" from {12 * vaccine.minimum_age:.3g} months"
    elif vaccine.minimum_age:
        course += f" from age {vaccine.minimum_age:g}"
    full = _efficacies(vaccine.efficacy, last)
    if not vaccine.efficacy.infection:
        full = f"infection 0%, {full}".removesuffix(", ")
    lag = f"after {vaccine.lag_days} days" if vaccine.lag_days else "at once"
    waning = "no waning"
    if vaccine.waning_days is not None:
        left = _efficacies(vaccine.waned_efficacy, last) if vaccine.waned_efficacy.model_fields_set else "nothing"
        waning = f"wanes after {count(vaccine.waning_days)} days on average, to {left}"
    return f"Vaccine {name}, {course}: {vaccine.protection} efficacy against {full}, {lag}; {waning}."


def _delivery(model: Model) -> str:
    supply = model.settings.supply
    capacity = model.logistics.capacity
    parts = [
        f"Uptake is {percent_range(list(model.settings.uptake.values()))}",
        "no limit on injections a day" if capacity == float("inf") else f"at most {count(capacity)} injections a day",
        f"{percent(supply.wastage)} wasted" if supply.wastage else "no wastage",
    ]
    if any(vaccine.doses == 2 for vaccine in model.settings.vaccines.values()):
        parts.append("second doses are held back" if supply.hold_second_doses else "second doses are not held back")
    return "; ".join([*parts, "the already immune are vaccinated too."])


def main_assumptions(definition: Definition, model: Model) -> tuple[str, ...]:
    vaccines = [_vaccine(name, vaccine) for name, vaccine in model.settings.vaccines.items()]
    return (_spread(model), _start(model), *_not_given(definition), *vaccines)


def further_assumptions(model: Model) -> tuple[str, ...]:
    """Those that the screen leaves out."""
    return (_delivery(model), _LIMITS)


def sources_of(definition: Definition) -> tuple[str, ...]:
    sources = definition.place.sources
    if definition.settings.life_expectancy is None:
        sources.append(definition.place.years_left_source)
    if preset := definition.preset:
        sources.append(f"Preset {preset.name}: {preset.source}")
    return tuple(sources)
