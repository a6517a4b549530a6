"""A population by age from a user's file: cells, then the table, then a selection from it, then its bands."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, islice
from os import PathLike
from typing import Any

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import InputError
from vaxalloc.common.settings import validated
from vaxalloc.data import packaged
from vaxalloc.data.ages import Pyramid, band_labels
from vaxalloc.data.countries import find_country
from vaxalloc.readers.age_labels import band_inside
from vaxalloc.readers.cells import Document, Row
from vaxalloc.readers.formats import document_of, tables_in
from vaxalloc.readers.headings import FEMALE, MALE, sex_of
from vaxalloc.readers.left_out import warn_of_left_out
from vaxalloc.readers.numbers import NumberParser, looks_numeric
from vaxalloc.readers.options import PopulationOptions
from vaxalloc.readers.population_bands import people_by_age, rough_total
from vaxalloc.readers.population_entries import Layout, population_entries
from vaxalloc.readers.side_by_side import tables_side_by_side
from vaxalloc.readers.strata import COLUMN, Entry, Strata
from vaxalloc.readers.table import Table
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
            f"The total is {total:,.1f}, which looks like thousands of people; if so, give --population-unit thousands."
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


def _warn_if_one_sex(document: Document, values: dict[str, set[str]]) -> None:
    """`values` has the texts of each trait, among the entries that were counted."""
    for trait, texts in values.items():
        if len(texts) == 1 and trait != COLUMN:  # A column of one sex has had its warning already.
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


def _total_of_table(table: Table, options: PopulationOptions) -> float:
    """The people in a table that may not be the one that is read, for a message. It is NaN if that cannot be told."""
    document = table.document.scratch()
    try:
        layout = population_entries(replace(table, document=document), options)
    except InputError:
        return math.nan
    return rough_total(document, options, layout.added_traits, layout.entries)


def _choose_table(table: Table, options: PopulationOptions) -> Table:
    """Of tables that stand side by side, the one whose columns the options name."""
    tables = tables_side_by_side(table)
    if not tables:
        return table
    document = table.document
    by_name = {table.name(ages_in): part for ages_in, part in tables.values()}

    def total_of(name: str) -> float:
        whole_table = {"age_column": None, "column": None, "where": None}
        return _total_of_table(by_name[name], options.model_copy(update=whole_table))

    named = table.columns(options.age_column or options.column or [], "age_column" if options.age_column else "column")
    chosen = [table.name(ages_in) for columns, (ages_in, _) in tables.items() if set(named).intersection(columns)]
    if len(chosen) != 1:
        cause = f"it has {len(tables)} tables side by side, each with its own column of ages"
        raise document.option_needed(cause, "age_column", list(by_name), total_of=total_of)
    others = {f"the table with ages in column {name}": total_of(name) for name in by_name if name not in chosen}
    warn_of_left_out(document, "age_column" if options.age_column else "column", [], total_of(chosen[0]), others)
    return by_name[chosen[0]]


def _count_people(document: Document, layout: Layout, options: PopulationOptions) -> list[tuple[list[Entry], Pyramid]]:
    """Each part that is to be added, such as a sex, with its persons by age."""
    unit = _choose_unit(document, layout.unit, options.unit)
    cells = [entry.value for entry in layout.entries]
    numbers = NumberParser(document, cells, options.decimal, "persons" if unit == "persons" else "multiples")
    total_of = partial(rough_total, document, options, layout.added_traits)
    strata = Strata(document, numbers, layout.added_traits, total_of, options.country, options.year)
    counted = []
    for part in strata.parts(layout.entries):
        pyramid = people_by_age(document, numbers, part, options.ages, layout.ages_are_across)
        counted.append((part, Pyramid(pyramid.ages, _PEOPLE_PER_UNIT[unit] * pyramid.people)))
    return counted


def _read_sheets(source: Any, document: Document, options: PopulationOptions) -> Pyramid:
    """Read every chosen sheet, and add up all of their parts."""

    def total_of_sheet(trial: Document, rows: Iterator[Row]) -> float:
        return _total_of_table(find_table(trial, rows), options)

    pyramids: list[Pyramid] = []
    trait_values = defaultdict(set)
    for rows in tables_in(source, document, options, _has_ages_from_birth, total_of_sheet):
        if options.ages:
            rows = _label_lone_column(document, rows, options.ages, is_file=isinstance(source, str | PathLike))
        document.remarks.clear()  # One sheet's unit is not another's.
        layout = population_entries(_choose_table(find_table(document, rows), options), options)
        trait_values["sheet"].add(document.sheet or "")
        for part, pyramid in _count_people(document, layout, options):
            if pyramids and pyramid.ages != pyramids[0].ages:
                cause = "the parts that are added, such as the sexes, have different age bands"
                raise document.error(cause, part[0].value.row)
            pyramids.append(pyramid)
            for trait in part[0].traits:
                trait_values[trait].update(entry.traits[trait] for entry in part)
    _warn_if_one_sex(document, trait_values)
    return Pyramid(pyramids[0].ages, np.sum([pyramid.people for pyramid in pyramids], axis=0))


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
    pyramid = _read_sheets(path, document, options)
    people = pyramid.people
    if not people.any():
        raise document.error("every band is zero, so there is nobody to model")
    if options.unit is None:
        _warn_if_not_persons(document, people, options.country)
    source = path if isinstance(path, str) else str(document.path)
    return Population(pyramid.ages, people, source, document.distinct_notes(), document.distinct_warnings())
