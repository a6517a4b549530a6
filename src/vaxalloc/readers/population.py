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
from vaxalloc.readers.headings import FEMALE, MALE, sexes_of
from vaxalloc.readers.numbers import Numbers, looks_numeric
from vaxalloc.readers.options import PopulationFile
from vaxalloc.readers.population_bands import people_by_age
from vaxalloc.readers.population_entries import population_entries
from vaxalloc.readers.strata import COLUMN, Entry, Strata
from vaxalloc.readers.table import find_table, has_figures
from vaxalloc.readers.words import says

_UNITS = {"persons": 1, "thousands": 1e3, "millions": 1e6}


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


def _doubt_unit(document: Document, people: Floats, country: str | None) -> None:
    total, iso3 = people.sum(), find_country(country) if country else None
    known = packaged.pyramid(iso3).people.sum() if iso3 in packaged.locations() and iso3 else None
    if abs(total - 1) < 0.02 or abs(total - 100) < 1:
        document.warnings.append(
            f"The values sum to {total:.4g}, so they look like shares. Results per head are unaffected."
        )
    elif 300 < known / total < 3000 if known else total < 1e4 or (total < 2e6 and (people != people.round()).any()):
        document.warnings.append(
            f"The total is {total:,.1f}, which looks like thousands of people; if so, set the unit to thousands."
        )


def _unit(document: Document, stated: str | None, given: str | None) -> float:
    origin = "as set" if given else "as its heading or layout shows" if stated else "by default"
    document.notes.append(f"Counts are in {(name := given or stated or 'persons')}, {origin}.")
    return _UNITS[name]


def _doubt_sexes(document: Document, parts: list[list[Entry]]) -> None:
    said = {trait: {entry.traits[trait] for part in parts for entry in part} for trait in parts[0][0].traits}
    for trait, texts in (said | {COLUMN: {document.sheet or ""}}).items():
        sexes = set(sexes_of(texts).values())
        if len(texts) == 1 and sexes in ({MALE}, {FEMALE}) and (says(trait, "sex") or says(*texts, MALE, FEMALE)):
            document.warnings.append(f"Its rows are all of {texts.pop()!r}, which looks like one sex alone.")


def _has_ages_from_birth(rows: list[Row]) -> bool:
    bands = {found[0] for row in rows for cell in row.cells if (found := band_inside(cell))}
    return len(bands) > 1 and min(band.low for band in bands) == 0


def _labelled_if_bare(document: Document, rows: Iterator[Row], ages: Sequence[int], *, is_file: bool) -> Iterator[Row]:
    """In a lone column, counts that look like years would pass for its heading. The given ages tell how many it has."""
    first = list(islice(rows, len(ages) + 2))
    counts = first[-len(ages) :]
    bare = len(first) - len(ages) in (0, 1) and all(len(row.cells) == 1 for row in first)
    if not (bare and looks_numeric(counts[0].text)) or has_figures(counts[0]):
        return chain(first, rows)
    if is_file and len(first) == len(ages):
        document.warnings.append(f"Its first number, {counts[0].text}, was read as a count and not as a year.")
    labelled = zip(counts, band_labels(ages), strict=True)
    return chain(first[: -len(ages)], (row._replace(cells=[*row.cells, label], span=2) for row, label in labelled))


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
    given: dict[str, Any] = {
        "country": country,
        "year": year,
        "ages": ages,
        "unit": unit,
        "column": column,
        "sheet": sheet,
    }
    given |= {"decimal": decimal, "encoding": encoding, "where": where, "age_column": age_column}
    options = validated(PopulationFile, given, str(document.path))
    (rows,) = tables_in(path, document, options, _has_ages_from_birth)
    if options.ages:
        rows = _labelled_if_bare(document, rows, options.ages, is_file=isinstance(path, str | PathLike))
    layout = population_entries(find_table(document, rows), options)
    scale = _unit(document, layout.unit, options.unit)
    cells = [entry.value for entry in layout.entries]
    numbers = Numbers(document, cells, options.decimal, "persons" if scale == 1 else "multiples")
    parts = Strata(document, numbers, layout.added, options.country, options.year).parts(layout.entries)
    _doubt_sexes(document, parts)
    counted = [people_by_age(document, numbers, part, options.ages, layout.ages_are_across) for part in parts]
    for part, (bands, _) in zip(parts, counted, strict=True):
        if bands != counted[0][0]:
            raise document.error(
                "the parts that are added, such as the sexes, have different age bands", part[0].value.row
            )
    people = scale * np.sum([counts for _, counts in counted], axis=0)
    if not people.any():
        raise document.error("every band is zero, so there is nobody to model")
    if options.unit is None:
        _doubt_unit(document, people, options.country)
    return Population(
        counted[0][0], people, path if isinstance(path, str) else str(document.path), *document.findings()
    )
