"""The numbers of a scenario that can be uncertain: what each is called, and how a drawn value is put in."""

import datetime
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np
from pydantic import TypeAdapter

from vaxalloc.campaign.key_paths import resolve, value_at, with_value
from vaxalloc.campaign.parts.fields import KeyProblem
from vaxalloc.campaign.parts.settings import Settings
from vaxalloc.campaign.parts.uncertain import Number, Range
from vaxalloc.campaign.problems import KeyPath
from vaxalloc.common.arrays import Floats
from vaxalloc.common.settings import hint
from vaxalloc.readers.values import by_age

_NUMBER: TypeAdapter[float] = TypeAdapter(Number)
_NORMAL_975 = 1.959963984540054


class Meaning(NamedTuple):
    label: str  # With {} for the name of its vaccine or group, or its position.
    kind: Literal["number", "share", "whole"] = "number"


# A * is a name or a position. A path may go on from one of these, to an age, a dose or a date.
_MEANINGS = {
    "disease.r0": Meaning("R0"),
    "disease.rt": Meaning("Rt at the start"),
    "disease.latent_days": Meaning("the latent period"),
    "disease.infectious_days": Meaning("the infectious period"),
    "disease.susceptibility": Meaning("susceptibility"),
    "disease.clinical_fraction": Meaning("the share with symptoms", "share"),
    "disease.asymptomatic_infectiousness": Meaning("asymptomatic infectiousness", "share"),
    "disease.hospitalisation": Meaning("the risk of admission", "share"),
    "disease.infection_fatality": Meaning("the risk of death", "share"),
    "disease.immunity_days": Meaning("the duration of natural immunity"),
    "disease.imported_per_day": Meaning("the number imported a day"),
    "disease.seasonality.amplitude": Meaning("seasonality", "share"),
    "disease.transmission": Meaning("the change in transmission"),
    "disease.days_to_hospital": Meaning("the time to admission"),
    "disease.days_in_hospital": Meaning("the stay in hospital"),
    "initial.immune": Meaning("the share immune at the start", "share"),
    "initial.infected": Meaning("the share infected at the start", "share"),
    "initial.exposed": Meaning("the share exposed at the start", "share"),
    "initial.infectious": Meaning("the share infectious at the start", "share"),
    "groups.*.share": Meaning("the size of the group {}", "share"),
    "groups.*.people": Meaning("the size of the group {}"),
    "groups.*.exposure": Meaning("exposure in the group {}"),
    "groups.*.severity": Meaning("severity in the group {}"),
    "groups.*.uptake": Meaning("uptake in the group {}", "share"),
    "uptake": Meaning("uptake", "share"),
    "vaccines.*.interval_days": Meaning("the dose interval of {}", "whole"),
    "vaccines.*.lag_days": Meaning("the lag of {}", "whole"),
    "vaccines.*.efficacy": Meaning("the efficacy of {}", "share"),
    "vaccines.*.waning_days": Meaning("the time to waning of {}"),
    "vaccines.*.waned_efficacy": Meaning("the waned efficacy of {}", "share"),
    "vaccines.*.minimum_age": Meaning("the minimum age for {}", "whole"),
    "vaccines.*.dose_fraction": Meaning("the dose size of {}", "share"),
    "vaccines.*.price": Meaning("the price of {}"),
    "supply.deliveries.*.doses": Meaning("the size of delivery {}"),
    "supply.deliveries.*.doses_per_head": Meaning("the size of delivery {}"),
    "supply.capacity": Meaning("the daily capacity"),
    "supply.capacity_per_head": Meaning("the daily capacity per head", "share"),
    "supply.wastage": Meaning("wastage", "share"),
    "hospital_beds": Meaning("the number of beds"),
    "life_expectancy": Meaning("life expectancy"),
    "economics.cost_per_injection": Meaning("the cost of an injection"),
    "economics.cost_per_case": Meaning("the cost of a case"),
    "economics.cost_per_hospitalisation": Meaning("the cost of an admission"),
    "economics.dalys_per_case": Meaning("the DALY loss per case"),
    "economics.dalys_per_hospitalisation": Meaning("the DALY loss per admission"),
    "economics.discount_rate": Meaning("the discount rate", "share"),
}
_ALL_DELIVERIES = ("supply", "deliveries")


def _is_date(key: str | int) -> bool:
    try:
        datetime.date.fromisoformat(str(key))
    except ValueError:
        return False
    return True


def _detail(path: KeyPath, length: int, written: Mapping[str, Any]) -> str:
    """Word the end of a path, which picks an endpoint, a dose, a date or an age."""
    words = ""
    for depth, key in enumerate(path[length:], length):
        if isinstance(value_at(written, path[:depth]), list):
            words += f" after dose {int(key) + 1}"
        elif _is_date(key):
            words += f" on {key}"
        elif str(key)[0].isdigit():
            words += f" from age {key}" if str(key).isdigit() else f" at ages {key}"
        else:
            words += f" against {key}"
    return words


def meaning_of(path: KeyPath, written: Mapping[str, Any]) -> Meaning | None:
    if path == _ALL_DELIVERIES:
        return Meaning("the size of each delivery")
    for pattern, meaning in _MEANINGS.items():
        parts = pattern.split(".")
        if len(parts) <= len(path) and all(part in ("*", key) for part, key in zip(parts, path, strict=False)):
            name = path[parts.index("*")] if "*" in parts else ""
            if path[:2] == _ALL_DELIVERIES:
                name = int(name) + 1
            elif path[0] == "vaccines":
                name = "the vaccine" if len(written["vaccines"]) == 1 else f"vaccine {name}"
            label = meaning.label.format(name)
            return meaning._replace(label=label + _detail(path, len(parts), written))
    return None


def label_of(dotted: str, written: Mapping[str, Any]) -> str:
    """A key in words, or else its path."""
    meaning = meaning_of(resolve(written, dotted), written)
    return meaning.label if meaning else dotted


def _with_each_number(value: Any, change: Callable[[float], float]) -> Any:
    """A value as written, which may be by dose and by age, with each of its numbers changed."""
    if isinstance(value, str) and ":" in value:
        value = by_age(value)
    if isinstance(value, Mapping):
        if "date" in value:  # A delivery.
            amounts = {key: value[key] for key in ("doses", "doses_per_head") if value.get(key) is not None}
            return {**value, **_with_each_number(amounts, change)}
        return {key: _with_each_number(entry, change) for key, entry in value.items() if entry is not None}
    if isinstance(value, list):
        return [_with_each_number(entry, change) for entry in value]
    return change(_NUMBER.validate_python(value))


@dataclass(frozen=True, eq=False)
class Parameter:
    """An entry of `uncertain`."""

    key: str
    path: KeyPath
    meaning: Meaning
    range: Range
    default: Any  # The value that holds if the scenario leaves the key out.

    @property
    def is_factor(self) -> bool:
        return self.range.kind == "factor"

    def quantiles(self, shares: Floats) -> Floats:
        """The values below which these shares of the draws fall."""
        from scipy.special import expit, logit, ndtri  # Slow to import.

        low, high = self.range.ends
        if self.range.kind == "uniform":
            if self.meaning.kind == "whole":  # So that the ends are as likely as any other whole number.
                return np.minimum(np.floor(low + shares * (high + 1 - low)), high)
            return low + shares * (high - low)
        if self.is_factor:
            return low * (high / low) ** shares
        position = 0.5 + ndtri(shares) / (2 * _NORMAL_975)  # 0 at the low end, and 1 at the high.
        if self.meaning.kind == "share":
            return expit(logit(low) + position * (logit(high) - logit(low)))
        values = low * (high / low) ** position
        return values.round() if self.meaning.kind == "whole" else values

    def put_in(self, written: Mapping[str, Any], value: float) -> Mapping[str, Any]:
        """The scenario with a drawn value at every age and dose. A share that a factor takes above 1 is 1."""
        current = value_at(written, self.path)
        if not self.is_factor:
            is_many = isinstance(current, list | Mapping)
            return with_value(written, self.path, _with_each_number(current, lambda _: value) if is_many else value)
        if current is None:
            current = self.default
        if current is None:  # A strategy has left it out.
            return written

        def multiplied(number: float) -> float:
            if self.meaning.kind == "whole":
                return round(number * value)
            return min(number * value, 1.0) if self.meaning.kind == "share" else number * value

        return with_value(written, self.path, _with_each_number(current, multiplied))


def _parameter(key: str, given: Range, written: Mapping[str, Any], settings: Settings) -> Parameter:
    try:
        path = resolve(written, key)
    except KeyProblem as problem:
        raise KeyProblem(("uncertain", key), f"{'.'.join(map(str, problem.path))}: {problem}") from None
    meaning = meaning_of(path, written)
    if meaning is None:
        name = str(path[1]) if len(path) > 2 else "*"
        known = [pattern.replace("*", name) for pattern in _MEANINGS]
        raise KeyProblem(("uncertain", key), f"this is no number that can be uncertain ({hint(key, known)})")
    is_left_out = value_at(written, path) is None
    default = value_at(settings.model_dump(), path) if is_left_out else None
    if given.kind == "factor" and is_left_out and not default:
        raise KeyProblem(("uncertain", key), "the scenario has no value here for a factor to multiply")
    high = given.ends[1]
    if meaning.kind == "share" and given.kind != "factor" and high > 1:
        raise KeyProblem(("uncertain", key), f"a share is at most 1 (for {high:g}%, give {high / 100:g} or {high:g}%)")
    if meaning.kind == "share" and given.kind == "interval" and high == 1:
        raise KeyProblem(("uncertain", key), "a 95% interval of a share ends below 100%; uniform can reach it")
    return Parameter(key, path, meaning, given, default)


def parameters_of(written: Mapping[str, Any], settings: Settings) -> list[Parameter]:
    """`written` has its preset's values filled in."""
    if {"disease.r0", "disease.rt"} <= set(settings.uncertain):
        raise KeyProblem(("uncertain", "disease.rt"), "r0 is uncertain too, and a scenario has only one of them")
    return [_parameter(key, given, written, settings) for key, given in settings.uncertain.items()]
