"""Vaccine allocation by the methods of three replicated papers. The names below are the whole public API."""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from vaxalloc.common.errors import InputError, VaxallocError, VaxallocWarning
    from vaxalloc.questions.answers import Allocation, Schedule, Stretch, Threshold
    from vaxalloc.questions.api import allocate, schedule, stretch, threshold
    from vaxalloc.readers.contacts import Contacts, read_contacts
    from vaxalloc.readers.population import Population, read_population

__all__ = [
    "Allocation",
    "Contacts",
    "InputError",
    "Population",
    "Schedule",
    "Stretch",
    "Threshold",
    "VaxallocError",
    "VaxallocWarning",
    "allocate",
    "read_contacts",
    "read_population",
    "schedule",
    "stretch",
    "threshold",
]


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that the workflow's jobs import only what they need.
    if name in __all__:
        for module in (
            "common.errors",
            "questions.api",
            "readers.population",
            "readers.contacts",
            "questions.answers",
        ):
            if hasattr(loaded := importlib.import_module(f"vaxalloc.{module}"), name):
                return getattr(loaded, name)
    raise AttributeError(f"module 'vaxalloc' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
