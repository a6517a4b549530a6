"""Vaccine allocation by the methods of three replicated papers. The names below are the whole public API.

Each is imported at its first use, since the workflow's jobs import this package too, and most need none of them.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:  # For editors and type checkers.
    from vaxalloc.campaign.scenario import Scenario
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
    "Scenario",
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

_NAMES_BY_MODULE = {
    "vaxalloc.campaign.scenario": ("Scenario",),
    "vaxalloc.common.errors": ("InputError", "VaxallocError", "VaxallocWarning"),
    "vaxalloc.questions.answers": ("Allocation", "Schedule", "Stretch", "Threshold"),
    "vaxalloc.questions.api": ("allocate", "schedule", "stretch", "threshold"),
    "vaxalloc.readers.contacts": ("Contacts", "read_contacts"),
    "vaxalloc.readers.population": ("Population", "read_population"),
}


def __getattr__(name: str) -> Any:
    for module, names in _NAMES_BY_MODULE.items():
        if name in names:
            return getattr(importlib.import_module(module), name)
    raise AttributeError(f"module 'vaxalloc' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
