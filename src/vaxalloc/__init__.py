"""Vaccine allocation by the methods of three replicated papers. The names below are the whole public API."""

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
