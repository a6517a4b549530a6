"""How settings differ from the defaults."""

from collections.abc import Mapping
from typing import Any


def changes(values: Mapping[str, Any], defaults: Mapping[str, Any]) -> dict[str, Any]:
    """The overrides that turn `defaults` into `values`."""
    overrides: dict[str, Any] = {}
    for key, value in values.items():
        if key in defaults and value == defaults[key]:
            continue
        if isinstance(value, Mapping) and isinstance(defaults.get(key), Mapping):
            overrides[key] = changes(value, defaults[key])
        else:
            overrides[key] = value
    return overrides


def flattened(values: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """Turn nested settings into dotted keys: {"a": {"b": 1}} becomes {"a.b": 1}."""
    flat: dict[str, Any] = {}
    for key, value in values.items():
        if isinstance(value, Mapping):
            flat |= flattened(value, f"{prefix}{key}.")
        else:
            flat[f"{prefix}{key}"] = value
    return flat
