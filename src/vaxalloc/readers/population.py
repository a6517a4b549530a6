"""A population by age from a user's file: cells, then the table, then a selection from it, then its bands."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from os import PathLike
from typing import Any

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.common.settings import validated
from vaxalloc.data import packaged
from vaxalloc.data.ages import band_labels
from vaxalloc.data.countries import find_country
from vaxalloc.readers.age_labels import band_inside
from vaxalloc.readers.cells import Document, Row
from vaxalloc.readers.formats import document_of, tables_in
from vaxalloc.readers.headings import FEMALE, MALE, sex_of
from vaxalloc.readers.numbers import NumberParser, looks_numeric
from vaxalloc.readers.options import PopulationOptions
from vaxalloc.readers.population_bands import people_by_age
from vaxalloc.readers.population_entries import Layout, population_entries
from vaxalloc.readers.strata import COLUMN, Entry, Strata
from vaxalloc.readers.table_finding import find_table, has_figures
from vaxalloc.readers.words import says

_PEOPLE_PER_UNIT = {"persons": 1, "thousands": 1e3, "millions": 1e6}
# With no country to compare it with, a total looks like thousands of people below the first of these, or below the
# second if its counts have fractions.
_SMALL_TOTAL = 1e4
_SMALL_FRACTIONAL_TOTAL = 2e6


@dataclass(frozen=True, eq=False)
class Population:
    """People by age band, as `read_population` understood a file. `ages` are lower ages; the last band is open."""

    ages: tuple[int, ...]
    people: Floats
    source: str
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def total(self) -> float:
        return float(self.people.sum())

    @property
    def labels(self) -> list[str]:
        return band_labels(self.ages)


def _looks_like_thousands(people: Floats, country: str | None) -> bool:
    total = people.sum()
    iso3 = find_country(country) if country else None
    if iso3 and iso3 in packaged.locations():
        times_too_few = packaged.pyramid(iso3).people.sum() / total
        return bool(300 < times_too_few < 3000)
    has_fractions = (people != people.round()).any()
    return bool(total < _SMALL_TOTAL or (total < _SMALL_FRACTIONAL_TOTAL and has_fractions))


def _warn_if_not_persons(document: Document, people: Floats, country: str | None) -> None:
    total = people.sum()
    if abs(total - 1) < 0.02 or abs(total - 100) < 1:
        document.warnings.append(
            f"The values sum to {total:.4g}, so they look like shares. Results per head are unaffected."
        )
    elif _looks_like_thousands(people, country):
        document.warnings.append(
            f"The total is {total:,.1f}, which looks like thousands of people; if so, set the unit to thousands."
        )


def _choose_unit(document: Document, stated: str | None, given: str | None) -> str:
    if given:
        origin = "as set"
    elif stated:
        origin = "as its heading or layout shows"
    else:
        origin = "by default"
    unit = given or stated or "persons"
    document.notes.append(f"Counts are in {unit}, {origin}.")
    return unit


def _warn_if_one_sex(document: Document, parts: list[list[Entry]]) -> None:
    entries = list(chain(*parts))
    values = {trait: {entry.traits[trait] for entry in entries} for trait in entries[0].traits}
    # A column of one sex has had its warning already. The sheet's name has not.
    values[COLUMN] = {document.sheet or ""}
    for trait, texts in values.items():
        if len(texts) == 1:
            (text,) = texts
            if sex_of(text) in (MALE, FEMALE) and (says(trait, "sex") or says(text, MALE, FEMALE)):
                document.warnings.append(f"Its rows are all of {text!r}, which looks like one sex alone.")


def _has_ages_from_birth(rows: list[Row]) -> bool:
    matches = (band_inside(cell) for row in rows for cell in row.cells)
    bands = {match.band for match in matches if match}
    return len(bands) > 1 and min(band.low for band in bands) == 0


def _label_lone_column(document: Document, rows: Iterator[Row], ages: Sequence[int], *, is_file: bool) -> Iterator[Row]:
    """Add age labels to a lone column of counts whose first looks like a year, and would pass for its heading.

    The given ages tell how many of its rows are counts. Any other table is left as it is.
    """
    first = list(islice(rows, len(ages) + 2))
    headings = first[: -len(ages)]
    counts = first[-len(ages) :]
    is_lone_column = len(counts) == len(ages) and len(headings) <= 1 and all(len(row.cells) == 1 for row in first)
    if not is_lone_column or not looks_numeric(counts[0].text) or has_figures(counts[0]):
        return chain(first, rows)
    if is_file and not headings:
        document.warnings.append(f"Its first number, {counts[0].text}, was read as a count and not as a year.")
    labelled = [
        row._replace(cells=[*row.cells, label], written_width=2)
        for row, label in zip(counts, band_labels(ages), strict=True)
    ]
    return chain(headings, labelled)


def _count_people(document: Document, layout: Layout, options: PopulationOptions) -> tuple[tuple[int, ...], Floats]:
    """The lower ages, and the persons in each band, added over the parts that were asked for."""
    unit = _choose_unit(document, layout.unit, options.unit)
    cells = [entry.value for entry in layout.entries]
    numbers = NumberParser(document, cells, options.decimal, "persons" if unit == "persons" else "multiples")
    parts = Strata(document, numbers, layout.added_traits, options.country, options.year).parts(layout.entries)
    _warn_if_one_sex(document, parts)

    pyramids = [people_by_age(document, numbers, part, options.ages, layout.ages_are_across) for part in parts]
    ages = pyramids[0].ages
    for part, pyramid in zip(parts, pyramids, strict=True):
        if pyramid.ages != ages:
            cause = "the parts that are added, such as the sexes, have different age bands"
            raise document.error(cause, part[0].value.row)
    return ages, _PEOPLE_PER_UNIT[unit] * np.sum([pyramid.people for pyramid in pyramids], axis=0)


def read_population(
    path: Any,
    *,
    country: str | None = None,
    year: int | None = None,
    ages: Sequence[int] | str | None = None,
    unit: str | None = None,
    column: str | int | Sequence[str | int] | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    where: str | Sequence[str] | Mapping[str, Any] | None = None,
    age_column: str | int | Sequence[str | int] | None = None,
) -> Population:
    """Read people by age from a file, a Series, a DataFrame or an array. docs/files.md has the layouts and options."""
    document = document_of(path, "population")
    given = {
        "country": country,
        "year": year,
        "ages": ages,
        "unit": unit,
        "column": column,
        "sheet": sheet,
        "decimal": decimal,
        "encoding": encoding,
        "where": where,
        "age_column": age_column,
    }
    options = validated(PopulationOptions, given, str(document.path))
    (rows,) = tables_in(path, document, options, _has_ages_from_birth)
    if options.ages:
        rows = _label_lone_column(document, rows, options.ages, is_file=isinstance(path, str | PathLike))
    layout = population_entries(find_table(document, rows), options)
    lower_ages, people = _count_people(document, layout, options)
    if not people.any():
        raise document.error("every band is zero, so there is nobody to model")
    if options.unit is None:
        _warn_if_not_persons(document, people, options.country)
    source = path if isinstance(path, str) else str(document.path)
    return Population(lower_ages, people, source, document.distinct_notes(), document.distinct_warnings())
