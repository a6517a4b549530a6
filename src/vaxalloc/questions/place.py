"""The place that a question is about: its people and contacts, where they came from, and what was assumed."""

import os
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from platformdirs import user_cache_path

from vaxalloc.catalogue.paper import papers
from vaxalloc.common.arrays import Floats
from vaxalloc.common.bundle import ROOT
from vaxalloc.common.errors import InputError
from vaxalloc.common.settings import defaults
from vaxalloc.data import packaged
from vaxalloc.data.ages import PREM_AGES, SPLIT_ASSUMPTION, Ages, Pyramid, band_labels, split_bands
from vaxalloc.data.contacts import SETTINGS, imbalance
from vaxalloc.data.countries import country_name, find_country, resolve_country
from vaxalloc.data.retrieval import WORKFLOW_CACHE, RetrievalSettings, Store
from vaxalloc.questions.options import Place, Question
from vaxalloc.readers.contacts import Contacts, read_contacts
from vaxalloc.readers.population import Population, read_population

Value = TypeVar("Value")
Files = dict[str, Population | Contacts]  # Files that the caller has read already.


def original_store() -> Store:
    """The workflow's cache if there is one here or in the checkout, else the user's cache folder."""
    cache = next(
        (path for path in (WORKFLOW_CACHE, ROOT / WORKFLOW_CACHE) if path.is_dir() and os.access(path, os.W_OK)),
        None,
    )
    if cache is None:
        cache = user_cache_path("vaxalloc")
    run = defaults("config")
    return Store(cache, run["mirror"], RetrievalSettings(**run["retrieval"]))


def original_country(iso3: str, reading: str) -> "Demography":
    """From the paper whose original files cover many countries."""
    paper = next(paper for paper in papers() if paper.original_countries)
    return paper.module(paper.original_countries).original_country(iso3, reading)


def read_files(place: Place, read: Files) -> tuple[Population | None, Contacts | None]:
    shared: dict[str, Any] = {"country": place.country, "decimal": place.decimal, "encoding": place.encoding}
    population, contacts = read.get("population"), read.get("contacts")
    if place.population and not population:
        population = read_population(
            place.population,
            year=place.year,
            ages=place.population_ages,
            unit=place.population_unit,
            column=place.population_column,
            sheet=place.population_sheet,
            **shared,
        )
    if place.contacts and not contacts:
        contacts = read_contacts(
            place.contacts,
            participants=place.participants,
            ages=place.contact_ages,
            setting=place.setting,
            area=place.area,
            sheet=place.contact_sheet,
            **shared,
        )
    if not isinstance(population, Population | None) or not isinstance(contacts, Contacts | None):
        raise InputError("population and contacts seem to be swapped.")
    return population, contacts


def orientation_check(contacts: Contacts, pyramid: Pyramid) -> tuple[float, float, list[str]]:
    """The imbalance as read and transposed, and a warning if the transpose is clearly nearer to reciprocal."""
    people = pyramid.regroup(contacts.ages)
    given, turned = imbalance(contacts.matrix, people), imbalance(contacts.matrix.T, people)
    warning = (
        f"{contacts.source}: the matrix fits this population better transposed "
        f"(imbalance {turned:.3f}, against {given:.3f} "
        "as read). Check whether participants should be rows or columns."
    )
    return given, turned, [warning] if turned < min(0.9 * given, given - 0.01) else []


@dataclass(eq=False)
class Demography:
    """A country's data from one input set, or a user's in their place."""

    pyramid: Pyramid
    population_source: str
    contacts: Floats
    contacts_source: str
    by_setting: dict[str, Floats] = field(default_factory=dict)
    contact_ages: tuple[int, ...] = PREM_AGES


def packaged_demography(iso3: str) -> Demography:
    source, matrices = packaged.contacts(iso3)
    by_setting = {setting: matrices[setting] for setting in SETTINGS}
    return Demography(
        packaged.pyramid(iso3),
        packaged.POPULATION_SOURCE,
        matrices["all"],
        f"{source}, synthetic",
        by_setting,
    )


class Situation:
    def __init__(self, question: Question, read: Files, load_original: Callable[[str], Demography]) -> None:
        self.assumptions: list[str] = []
        self.sources: list[str] = []
        self.own_population, self.own_contacts = population, contacts = read_files(question, read)
        self.warnings = [warning for file in (population, contacts) if file for warning in file.warnings]
        if population and contacts:
            self.iso3 = find_country(question.country) if question.country else None
            data = Demography(Pyramid(population.ages, population.people), "", contacts.matrix, "")
        elif question.country is None:
            raise InputError("Give a country, or both a population and a contacts file.")
        else:
            self.iso3 = resolve_country(question.country)
            data = load_original(self.iso3) if question.inputs == "original" else packaged_demography(self.iso3)
        self.name = (
            country_name(self.iso3)
            if self.iso3
            else question.country or (Path(population.source).stem if population else "")
        )
        if population:
            data.pyramid, data.population_source = (
                Pyramid(population.ages, population.people),
                " ".join([f"{population.source}.", *population.notes]),
            )
        if contacts:
            data.contacts, data.contact_ages, data.by_setting = (
                contacts.matrix,
                contacts.ages,
                contacts.by_setting,
            )
            data.contacts_source = " ".join([f"{contacts.source}.", *contacts.notes])
            self.warnings += orientation_check(contacts, data.pyramid)[2]
        self.data, self.pyramid = data, data.pyramid
        self.sources += [
            f"Population ({self.pyramid.people.sum():,.0f} people): {data.population_source}",
            f"Contacts: {data.contacts_source}",
        ]
        self.assumptions.append(f"reading = {question.reading}; a model of 2020-21, for research")
        self._given = question.model_fields_set
        self._question = question

    def value(self, name: str, default: Value, origin: str) -> Value:
        """An option's value, or else its default, which is then listed with its origin."""
        given = getattr(self._question, name)
        if given is not None and name in self._given:
            return given
        self.assumptions.append(f"{name} = {_shown(default)} ({origin})")
        return default

    def chosen(self, name: str) -> Any:
        """An option whose default is vaxalloc's own."""
        return self.value(name, getattr(self._question, name), "default")

    def by_age(self, name: str, default: list[float] | float, default_ages: Ages, target: Ages, origin: str) -> Floats:
        """An option by age, averaged into the target bands."""
        steps = {0: default} if isinstance(default, int | float) else dict(zip(default_ages, default, strict=True))
        steps = self.value(
            name,
            {age: v for n, (age, v) in enumerate(steps.items()) if not n or v != list(steps.values())[n - 1]},
            origin,
        )
        return self.pyramid.average(list(steps.values()), list(steps), target)

    def people(self, target: Ages) -> Floats:
        if cut := split_bands(self.pyramid.ages, sorted({*target, *self.data.contact_ages})):
            self.assumptions.append(f"The population's bands {', '.join(cut)} are split: {SPLIT_ASSUMPTION}")
        people = self.pyramid.regroup(target)
        if empty := [label for label, count in zip(band_labels(target), people, strict=True) if count == 0]:
            self.assumptions.append(
                f"Nobody is aged {', '.join(empty)}, so those ages pass nothing on and need no doses"
            )
        return people

    def note_contact_splits(self, target: Ages) -> None:
        if cut := split_bands(self.data.contact_ages, target):
            self.assumptions.append(
                f"The matrix's bands {', '.join(cut)} are split: each part makes contacts at the band's "
                "rate, and receives them in proportion to its size"
            )

    def contacts(self, target: Ages) -> Floats:
        self.note_contact_splits(target)
        inhabited = self.pyramid.regroup(target) > 0
        return self.pyramid.regroup_contacts(self.data.contacts, self.data.contact_ages, target) * np.outer(
            inhabited, inhabited
        )

    def context(self) -> dict[str, Any]:
        """The fields that every answer has."""
        notes = {name: tuple(dict.fromkeys(getattr(self, name))) for name in ("sources", "assumptions", "warnings")}
        return {"place": self.name, "iso3": self.iso3, **notes}


def _shown(value: Any) -> str:
    """As it would be typed on the command line."""
    if isinstance(value, dict):
        return _shown(value[0]) if len(value) == 1 else ", ".join(f"{age}:{share:.3g}" for age, share in value.items())
    if isinstance(value, list):
        return ",".join(map(_shown, value))
    return f"{value:.4g}" if isinstance(value, float) else str(value).lower()
