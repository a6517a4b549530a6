"""Prose with numbers in it is a template, so that the numbers come from the settings or the results."""

from collections.abc import Mapping
from typing import Any

from jinja2 import StrictUndefined, TemplateError
from jinja2.sandbox import SandboxedEnvironment

from vaxalloc.errors import InputError


def percent(share: float, digits: int | None = None) -> str:
    return f"{100 * share:.6g}%" if digits is None else f"{100 * share:.{digits}f}%"


FILTERS = {
    "percent": percent,
    "number": lambda value, digits=0: f"{value:,.{digits}f}",
    "g": lambda value: f"{value:g}",
}
_ENVIRONMENT = SandboxedEnvironment(undefined=StrictUndefined)
_ENVIRONMENT.filters.update(FILTERS)


def fill(template: str, values: Mapping[str, Any]) -> str:
    """Plain text on one line; whoever puts it in HTML escapes it."""
    try:
        return " ".join(
            (_ENVIRONMENT.from_string(template).render(values) if "{" in template else template).split()
        )
    except TemplateError as error:
        raise InputError(f"The text {template[:60]!r} cannot be filled in: {error}") from None
