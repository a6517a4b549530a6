"""Errors in a scenario. Each names the file, the key's path and the cause, and gives a correct example."""

import reprlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from pydantic import ValidationError

from vaxalloc.campaign.parts.fields import KeyProblem
from vaxalloc.common.errors import InputError

KeyPath = tuple[str | int, ...]
_MOST_SHOWN = 8
_BY_AGE = "{0: 0.2%, 60: 8%}"
_EFFICACY = "{infection: 60%, hospitalisation: 80%, death: 90%}"
_DELIVERY = "{date: 2021-03-01, vaccine: A, doses: 1500000}"

# A correct value for each key. A * is a name or a position.
EXAMPLES = {
    "title": "Autumn booster",
    "place": "{country: Ghana, year: 2021}",
    "start": "2021-03-01",
    "days": "365",
    "disease": "{preset: covid-2020, rt: 1.3}",
    "disease.preset": "covid-2020",
    "disease.r0": "2.5",
    "disease.rt": "1.3",
    "disease.latent_days": "4",
    "disease.infectious_days": "5",
    "disease.susceptibility": "{0: 0.5, 20: 1}",
    "disease.clinical_fraction": "{0: 30%, 60: 70%}",
    "disease.asymptomatic_infectiousness": "50%",
    "disease.hospitalisation": _BY_AGE,
    "disease.infection_fatality": "{0: 0.01%, 60: 2%}",
    "disease.immunity_days": "540",
    "disease.imported_per_day": "20",
    "disease.seasonality": "{amplitude: 20%, peak: 2021-07-15}",
    "disease.transmission": "{2021-06-01: 1.4}",
    "disease.days_to_hospital": "7",
    "disease.days_in_hospital": "9",
    "initial": "{immune: 15%, infected: 0.04%}",
    "initial.immune": "{0: 10%, 20: 15%}",
    "initial.infected": "0.04%",
    "initial.exposed": "0.02%",
    "initial.infectious": "0.02%",
    "groups": "{health workers: {share: {0: 0, 20: 1%, 60: 0}, exposure: 3}}",
    "groups.*.share": "{0: 0, 20: 10%, 60: 50%}",
    "groups.*.people": "1900",
    "groups.*.ages": "20-59",
    "groups.*.exposure": "3",
    "groups.*.severity": "2.5",
    "groups.*.uptake": "90%",
    "uptake": "{0: 60%, 60: 85%}",
    "vaccines": f"{{A: {{efficacy: {_EFFICACY}}}}}",
    "vaccines.*.doses": "2",
    "vaccines.*.interval_days": "56",
    "vaccines.*.lag_days": "14",
    "vaccines.*.protection": "all-or-nothing",
    "vaccines.*.efficacy": _EFFICACY,
    "vaccines.*.waning_days": "240",
    "vaccines.*.waned_efficacy": "{hospitalisation: 50%}",
    "vaccines.*.minimum_age": "18",
    "vaccines.*.dose_fraction": "0.5",
    "vaccines.*.price": "4",
    "supply": f"{{deliveries: [{_DELIVERY}], capacity: 60000}}",
    "supply.deliveries": f"[{_DELIVERY}]",
    "supply.deliveries.*.doses_per_head": "20%",
    "supply.date_order": "day first",
    "supply.sheet": "Deliveries",
    "supply.capacity": "60000",
    "supply.capacity_per_head": "0.2%",
    "supply.wastage": "5%",
    "supply.hold_second_doses": "true",
    "strategies": "{my plan: [60+, 18-59, {who: 12-17, coverage: 50%}]}",
    "strategies.*.changes": "{vaccines.A.lag_days: 21}",
    "hospital_beds": "4000",
    "life_expectancy": "{0: 55, 40: 28, 60: 14}",
    "economics": "{cost_per_injection: 2, cost_per_hospitalisation: 600, discount_rate: 3%}",
    "economics.currency": "USD",
    "economics.cost_per_injection": "2",
    "economics.cost_per_case": "10",
    "economics.cost_per_hospitalisation": "600",
    "economics.dalys_per_case": "0.002",
    "economics.dalys_per_hospitalisation": "0.02",
    "economics.discount_rate": "3%",
    "economics.willingness_to_pay": "1000",
    "uncertain": "{disease.rt: {uniform: [1.1, 1.6]}, disease.infection_fatality: {factor: [0.5, 2]}}",
}


def example_for(path: KeyPath) -> str | None:
    """The example of this key, or else of the nearest key that holds it."""
    for length in range(len(path), 0, -1):
        for pattern, value in EXAMPLES.items():
            parts = pattern.split(".")
            if len(parts) == length and all(part in ("*", key) for part, key in zip(parts, path, strict=False)):
                return f"{parts[-1]}: {value}"
    return None


def _line(path: KeyPath, cause: str, example_path: KeyPath) -> str:
    line = f"{'.'.join(map(str, path))}: {cause}" if path else cause
    example = example_for(example_path)
    return f"{line.rstrip('.')}. Example: {example}" if example else line


def _path_in(written: Any, location: KeyPath) -> KeyPath:
    """The part of pydantic's location that the user wrote. It also counts the ages and doses that we fill in."""
    path = []
    for key in location:
        if isinstance(written, Mapping):
            matches = [own for own in written if str(own) == str(key)]
            if matches:
                written = written[matches[0]]
                path.append(key)
        elif isinstance(written, list) and isinstance(key, int):
            written = written[key]
            path.append(key)
    return tuple(path)


def _describe(problem: Mapping[str, Any], written: Any, prefix: KeyPath) -> str:
    location = problem["loc"]
    path = (*prefix, *_path_in(written, location))
    own = problem.get("ctx", {}).get("error")
    if isinstance(own, KeyProblem):
        path = (*path, *own.path)
        return _line(path, str(own), (*path[:-1], own.meant) if own.meant else path)
    if problem["type"] == "missing":
        path = (*prefix, *_path_in(written, location[:-1]), location[-1])
        return _line(path, "it is missing", path)
    if problem["type"] in ("model_type", "dict_type"):
        cause = "needs keys with their values"
    elif problem["type"] == "too_long":
        cause = f"has {len(problem['input']):,} entries, and the limit is {problem['ctx']['max_length']:,}"
    elif problem["type"] == "too_short":
        cause = "is empty"
    else:
        cause = problem["msg"].removeprefix("Value error, ").replace("Input should", "must")
        cause = cause.removesuffix(", unable to parse string as a number")
    if not isinstance(problem["input"], Mapping | list):
        cause += f"; it is {reprlib.repr(problem['input'])}"
    return _line(path, cause, path)


@contextmanager
def explaining_problems(heading: str, written: Any = None, prefix: KeyPath = ()) -> Iterator[None]:
    """Turn the block's faults into an `InputError`. `written` is what it checks, which stands at `prefix`."""
    try:
        yield
    except KeyProblem as problem:
        path = (*prefix, *problem.path)
        raise InputError(f"{heading}: {_line(path, str(problem), path)}") from None
    except ValidationError as error:
        lines = list(dict.fromkeys(_describe(problem, written, prefix) for problem in error.errors()))
        if len(lines) > _MOST_SHOWN:
            lines[_MOST_SHOWN:] = [f"and {len(lines) - _MOST_SHOWN} more"]
        raise InputError(f"{heading}: " + "\n  ".join(lines)) from None
