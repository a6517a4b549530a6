"""Values that are each possible, but contradict each other or were probably not meant."""

import numpy as np

from vaxalloc.campaign.model.run import Model
from vaxalloc.campaign.parts.fields import KeyProblem
from vaxalloc.campaign.parts.settings import Settings
from vaxalloc.campaign.parts.vaccines import ENDPOINTS, Efficacy
from vaxalloc.common.arrays import ROUNDING
from vaxalloc.readers.values import Steps, value_at_age

# Shares that are this high were probably meant as percentages.
_IMPLAUSIBLE_MEAN_RISK = {"infection_fatality": 0.1, "hospitalisation": 0.4}
_IMPLAUSIBLE_PREVALENCE = 0.1
_IMPLAUSIBLE_FATALITY_AT_ONE_AGE = 0.5
_IMPLAUSIBLE_R0 = 30
_LONG_BEFORE = 180  # Days.
_TINY_SUPPLY = 1e-4  # Doses per head.
_ORDINALS = ("first", "second")


def _where_below(values: Steps, floor: Steps) -> str | None:
    """Say where some values by age are first below others, if they ever are."""
    ages = sorted({*values, *floor})
    for age in ages:
        if value_at_age(values, age) < value_at_age(floor, age) - ROUNDING:
            at_age = f" at age {age}" if len(ages) > 1 else ""
            return f"{100 * value_at_age(values, age):g}% against {100 * value_at_age(floor, age):g}%{at_age}"
    return None


def _refuse_below_infection(efficacy: Efficacy, doses: int, path: tuple[str, ...]) -> None:
    for dose in range(doses):
        for endpoint in ENDPOINTS[1:]:
            if where := _where_below(efficacy.against(endpoint, dose), efficacy.against("infection", dose)):
                after = f" after the {_ORDINALS[dose]} dose" if doses > 1 else ""
                raise KeyProblem(
                    (*path, endpoint),
                    f"it is below the efficacy against infection{after} ({where}). Efficacies are overall, as trials "
                    "report them, so each includes the infections prevented",
                )


def refuse_contradictions(settings: Settings) -> None:
    for name, vaccine in settings.vaccines.items():
        efficacy = vaccine.efficacy
        _refuse_below_infection(efficacy, vaccine.doses, ("vaccines", name, "efficacy"))
        _refuse_below_infection(vaccine.waned_efficacy, vaccine.doses, ("vaccines", name, "waned_efficacy"))
        where = _where_below(efficacy.against("infection", 1), efficacy.against("infection", 0))
        if where and vaccine.protection == "all-or-nothing":
            raise KeyProblem(
                ("vaccines", name, "efficacy", "infection"),
                f"the second is below the first ({where}), but a second dose never removes immunity. "
                "It is the efficacy of both doses together",
            )


def _vaccine_warnings(settings: Settings) -> list[str]:
    warnings = []
    for name, vaccine in settings.vaccines.items():
        efficacy = vaccine.efficacy
        if settings.has_prices and vaccine.price is None:
            warnings.append(f"Vaccine {name} has no price, so the costs leave it out.")
        if vaccine.waned_efficacy.model_fields_set and vaccine.waning_days is None:
            warnings.append(f"vaccines.{name}.waned_efficacy has no effect without waning_days.")
        if vaccine.interval_days is not None and vaccine.doses == 1:
            warnings.append(
                f"vaccines.{name}.interval_days has no effect, since it has one dose; for two, add doses: 2."
            )
        for endpoint in Efficacy.model_fields:
            if where := _where_below(efficacy.against(endpoint, 1), efficacy.against(endpoint, 0)):
                warnings.append(
                    f"Vaccine {name} protects less against {endpoint} after two doses than after one ({where})."
                )
                break
        for endpoint, dose in ((endpoint, dose) for endpoint in Efficacy.model_fields for dose in range(vaccine.doses)):
            where = _where_below(efficacy.against(endpoint, dose), vaccine.waned_efficacy.against(endpoint, dose))
            if where and vaccine.waning_days is not None:
                warnings.append(
                    f"Vaccine {name} protects less against {endpoint} before it wanes than after ({where})."
                )
                break
    return warnings


def _supply_warnings(model: Model) -> list[str]:
    settings = model.settings
    warnings = []
    late = [delivery for delivery in settings.supply.deliveries if settings.day_of(delivery.date) >= settings.days]
    if late:
        warnings.append(
            f"{len(late)} of {len(settings.supply.deliveries)} deliveries arrive after the last day, "
            f"{settings.date_of(settings.days - 1)}, and are left out."
        )
    earliest = min((delivery.date for delivery in settings.supply.deliveries), default=settings.start)
    if -settings.day_of(earliest) > _LONG_BEFORE:
        warnings.append(f"A delivery is dated {earliest}, long before the start. It counts as stock on the first day.")
    if model.logistics.capacity.max() == 0:
        warnings.append("The capacity is 0 on every day. A capacity by date holds from that date on.")
    injections = model.logistics.arrivals.sum(axis=0)
    for name, count in zip(settings.vaccines, injections, strict=True):
        if count == 0:
            warnings.append(f"No doses of vaccine {name} arrive.")
    if 0 < injections.sum() < _TINY_SUPPLY * model.cells.people.sum():
        warnings.append(
            f"The supply is enough for only {injections.sum():,.0f}. Count doses singly, not in thousands or millions."
        )
    return warnings


def _transmission_warnings(model: Model) -> list[str]:
    settings = model.settings
    days = {date: settings.day_of(date) for date in settings.disease.transmission}
    warnings = [
        f"disease.transmission on {date} has no effect, since it is after the last day."
        for date, day in days.items()
        if day >= settings.days
    ]
    if settings.disease.rt is not None and days and max(days.values()) <= 0:
        warnings.append("disease.transmission has no effect, since rt already includes the factor on the start date.")
    if model.outbreak.r0 > _IMPLAUSIBLE_R0 * (1 + ROUNDING):
        warnings.append(f"With so few susceptible, disease.rt means an R0 of {model.outbreak.r0:.0f}.")
    return warnings


def _disease_warnings(model: Model) -> list[str]:
    settings = model.settings
    disease = settings.disease
    cells = model.cells
    warnings = []
    for name, implausible in _IMPLAUSIBLE_MEAN_RISK.items():
        mean = np.average(cells.by_cell(getattr(disease, name)), weights=cells.people)
        if mean >= implausible:
            warnings.append(
                f"disease.{name} averages {mean:.0%} of infections. If you meant percentages, add the % sign."
            )
    highest = max(disease.infection_fatality.values())
    if highest >= _IMPLAUSIBLE_FATALITY_AT_ONE_AGE and not warnings:
        warnings.append(f"disease.infection_fatality reaches {highest:.0%}. If you meant {highest:g}%, add the % sign.")
    _, exposed, infectious, _ = model.outbreak.initial.sum(axis=1) / cells.people.sum()
    if exposed + infectious >= _IMPLAUSIBLE_PREVALENCE:
        warnings.append(
            f"{exposed + infectious:.0%} are infected on the first day. If you meant a percentage, add the % sign."
        )
    if exposed + infectious == 0 and disease.imported_per_day == 0:
        warnings.append(
            "There is no epidemic, since nobody is infected. Give initial.infected or disease.imported_per_day."
        )
    if settings.hospital_beds is not None and disease.days_in_hospital is None:
        warnings.append("Beds in use are unknown without disease.days_in_hospital, so hospital_beds has no effect.")
    for number, name in enumerate(cells.group_names[1:], 1):
        if number not in cells.group:
            warnings.append(f"Nobody is in the group {name}.")
    return warnings


def warnings_about(model: Model) -> list[str]:
    return [
        *_transmission_warnings(model),
        *_disease_warnings(model),
        *_vaccine_warnings(model.settings),
        *_supply_warnings(model),
    ]
