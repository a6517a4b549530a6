"""A population by age from a user's file."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.common.settings import validated
from vaxalloc.data import packaged
from vaxalloc.data.ages import band_labels
from vaxalloc.data.countries import find_country
from vaxalloc.readers.age_labels import is_total, read_bands
from vaxalloc.readers.cells import Document, document_of
from vaxalloc.readers.numbers import looks_numeric, read_numbers
from vaxalloc.readers.options import PopulationFile
from vaxalloc.readers.population_layout import Layout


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


def read_population(
    path: Any,
    *,
    country: str | None = None,
    year: int | None = None,
    ages: Sequence[int] | str | None = None,
    unit: str | None = None,
    column: str | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Population:
    """Read a CSV, TSV or xlsx file of people by age. docs/files.md explains the layouts and options."""
    document = document_of(path, "population")
    path = path if isinstance(path, str) else document.path
    given = {"country": country, "year": year, "ages": ages, "unit": unit, "column": column}
    options = validated(PopulationFile, given | {"sheet": sheet, "decimal": decimal, "encoding": encoding}, str(path))
    reader = Layout(document, options)
    entries = reader.entries(document.rows(options.encoding, options.sheet, options.country))
    totals = [
        entry for entry in entries if is_total(entry[0].text) and all(looks_numeric(cell.text) for cell in entry[1])
    ]
    entries = [entry for entry in entries if not is_total(entry[0].text)]
    if not entries:
        raise document.error("it has a total but no ages")
    lower_ages, order = read_bands(document, [label for label, _ in entries], options.ages)
    if lower_ages is None:
        label = entries[0][0]
        cause = "the labels count the bands rather than give their ages; give the lower ages as the ages option"
        raise document.error(cause, label.row, label.column)
    scale = reader.unit()
    cells = [cell for _, parts in entries + totals for cell in parts]
    values = np.reshape(
        read_numbers(document, cells, options.decimal, "persons" if scale == 1 else "multiples"),
        (len(entries + totals), -1),
    ).sum(axis=1)
    for (label, _), stated in zip(totals, values[len(entries) :], strict=True):
        document.notes.append(f"The total in row {label.row} was left out.")
        if not np.isclose(stated, found := values[: len(entries)].sum(), rtol=0.01):
            document.warnings.append(
                f"Its total in row {label.row} is {stated:,.0f}, but its bands add up to {found:,.0f}."
            )
    people = scale * values[order]
    if not people.any():
        raise document.error("every band is zero, so there is nobody to model")
    if options.unit is None:
        _doubt_unit(document, people, options.country)
    return Population(
        lower_ages,
        people,
        str(path),
        tuple(document.notes),
        tuple(f"{path}: {text}" for text in document.warnings),
    )
