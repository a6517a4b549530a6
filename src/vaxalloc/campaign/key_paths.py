"""A scenario as written, in plain dicts and lists, and changing it by paths such as vaccines.A.lag_days."""

import datetime
from collections.abc import Mapping
from os import PathLike
from typing import Any

from vaxalloc.campaign.parts.fields import KeyProblem
from vaxalloc.campaign.problems import KeyPath
from vaxalloc.common.settings import hint

_NAMED_BY_THE_USER = (("vaccines",), ("groups",), ("strategies",))
# Ways of saying one thing. Setting a key of one side drops the keys of the other.
_ALTERNATIVES = (
    ({"r0"}, {"rt"}),
    ({"infected"}, {"exposed", "infectious"}),
    ({"share"}, {"people"}),
    ({"capacity"}, {"capacity_per_head"}),
    ({"doses"}, {"doses_per_head"}),
)


def plain(value: Any) -> Any:
    """A deep copy in the types that a YAML file has, with dates as text."""
    if isinstance(value, datetime.date):
        return value.strftime("%Y-%m-%d")
    if isinstance(value, PathLike):
        return str(value)
    if hasattr(value, "items"):  # A mapping, or a Series by age.
        return {_plain_key(key): plain(entry) for key, entry in value.items()}
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, list | tuple | range):
        return [plain(entry) for entry in value]
    return value


def _plain_key(key: Any) -> Any:
    key = plain(key)
    return key if isinstance(key, str | int | float) else str(key)


def resolve(written: Mapping[str, Any], dotted: str) -> KeyPath:
    """The keys and positions that a dotted path stands for. A name may have dots of its own."""
    parts = str(dotted).split(".")
    path: KeyPath = ()
    holder: Any = written
    while parts:
        if isinstance(holder, list):
            keys: list[str | int] = list(range(len(holder)))
        elif isinstance(holder, Mapping) or holder is None:
            keys = list(holder or ())
        else:
            raise KeyProblem(path, f"it is one value, so it has no '{parts[0]}'")
        by_text = {str(key): key for key in keys}
        length = next((count for count in range(len(parts), 0, -1) if ".".join(parts[:count]) in by_text), 0)
        if length:
            key = by_text[".".join(parts[:length])]
            holder = holder[key]
        elif isinstance(holder, list):
            raise KeyProblem(path, f"it is a list of {len(holder)}, counted from 0, so it has no '{parts[0]}'")
        elif path in _NAMED_BY_THE_USER and len(parts) > 1:
            raise KeyProblem(path, f"there is no '{parts[0]}' ({hint(parts[0], by_text)})")
        else:
            key = parts[0]
            holder = None
        path = (*path, key)
        parts = parts[max(length, 1) :]
    return path


def value_at(holder: Any, path: KeyPath) -> Any:
    """The value at a path, or None if there is none."""
    for key in path:
        if isinstance(holder, Mapping):
            holder = holder.get(key)
        elif isinstance(holder, list) and isinstance(key, int) and key < len(holder):
            holder = holder[key]
        else:
            return None
    return holder


def with_value(holder: Any, path: KeyPath, value: Any) -> Any:
    """A copy of a mapping or list with a value put at a path. What is not on the path is shared."""
    key, *rest = path
    if isinstance(holder, list):
        assert isinstance(key, int)
        return [*holder[:key], with_value(holder[key], tuple(rest), value) if rest else value, *holder[key + 1 :]]
    copy = dict(holder or {})
    copy[key] = with_value(copy.get(key), tuple(rest), value) if rest else value
    if value is not None:
        for one_way, other_way in (*_ALTERNATIVES, *(pair[::-1] for pair in _ALTERNATIVES)):
            if key in one_way:
                copy = {name: entry for name, entry in copy.items() if name not in other_way}
    return copy


def with_changes(written: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """The scenario with a new value at each dotted path. None leaves a key out."""
    changed = dict(written)
    for dotted, value in changes.items():
        path = resolve(changed, dotted)
        changed = with_value(changed, path, value)
        if value is None and path[:-1] in _NAMED_BY_THE_USER:
            del changed[str(path[0])][path[-1]]
    if (
        "disease.r0" in changes
        and "disease.rt" in changes
        and None not in (changes["disease.r0"], changes["disease.rt"])
    ):
        raise KeyProblem(("disease", "rt"), "r0 is changed too. Give one of them")
    return changed
