"""Finding the ages and counts in a population table: down the rows or across the columns, for one place or many."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, islice

from vaxalloc.data import packaged
from vaxalloc.readers import selection
from vaxalloc.readers.age_labels import MAX_BANDS, checked_ages, is_age, is_total, parse_band
from vaxalloc.readers.cells import Document, Row, listing
from vaxalloc.readers.numbers import Cell, looks_numeric
from vaxalloc.readers.options import PopulationFile
from vaxalloc.readers.selection import column_key, columns_named
from vaxalloc.readers.table_body import body_rows, is_remark, opening

_UNITS = {"persons": 1, "thousands": 1e3, "millions": 1e6}
_AGE = (
    r"ages?(grp|groups?|bands?|class|range|years?|bin|cat(egory)?|label)?|group(name)?|"
    r"(lower)?agelimit|agegrpstart|alter|edad|âge"
)
_YEAR, _SEX = r"year|time|referencedate.*", r"sex|gender"
_MALE, _FEMALE = (
    r"(pop(ulation)?)?(m|males?|men)(pop(ulation)?)?",
    r"(pop(ulation)?)?(f|females?|women)(pop(ulation)?)?",
)
_BOTH = r"(pop(ulation)?)?(total|both(sexes)?|all|t)(pop(ulation)?)?"
_COUNT = r"pop(ulation)?(size|count)?|value|count|people|persons|number|n|size"

Entry = tuple[Cell, list[Cell]]  # An age label, and the cells that add up to its population.


def _ages_across(row: Row) -> bool:
    bands = [band for cell in row.cells if (band := parse_band(cell))]
    spelt = sum(not looks_numeric(cell) and parse_band(cell) is not None for cell in row.cells)
    return spelt >= 3 or (len(bands) >= 5 and [band.low for band in bands] == sorted({band.low for band in bands}))


def _is_data(row: Row) -> bool:
    """An age or a total, followed somewhere by a number."""
    first = next(
        (
            column
            for column, cell in enumerate(row.cells)
            if parse_band(cell) or is_total(cell) or (column == 0 and is_age(cell))
        ),
        None,
    )
    return first is not None and any(looks_numeric(cell) for cell in row.cells[first + 1 :])


def _is_faulty_data(row: Row) -> bool:
    """Not a heading after all, but a first row with a bad age or value: a heading's only numbers are years."""
    return is_age(row.cells[0]) or any(
        looks_numeric(cell) and not re.fullmatch(r"\d|\d{4}", cell) for cell in row.cells[1:]
    )


class Layout:
    def __init__(self, document: Document, options: PopulationFile) -> None:
        self.document, self.options, self.context = document, options, ""

    def entries(self, rows: Iterator[Row]) -> list[Entry]:
        first = opening(self.document, rows)
        for position, row in enumerate(first):
            named = row.filled > 1 and not row.cells[0].endswith(":") and columns_named(row.cells, _AGE)
            if _ages_across(row) and (position + 1 < len(first) or not self.options.ages):
                self.context = " ".join(cell for title in first[: position + 1] for cell in title.cells)
                return self._wide(row, self._narrowed(row, chain(first[position + 1 :], rows)))
            if named or _is_data(row):
                above = position if named else position - 1
                header = (
                    first[above]
                    if above >= 0 and first[above].filled >= max(1, row.filled - 1) and len(first[above].cells) > 1
                    else None
                )
                if header and not named and _is_faulty_data(header):
                    header, position = None, above
                self.context = " ".join(cell for title in first[: above + 1] for cell in title.cells)
                return self._long(header, self._narrowed(header, chain(first[position + bool(named) :], rows)))
        cells = [
            Cell(text, row.number, column)
            for row in chain(first, islice(rows, MAX_BANDS))
            if not is_remark(row)
            for column, text in enumerate(row.cells)
        ]
        if not self.options.ages or not cells:
            raise self.document.error(
                "no age labels were found; add a column of them, or give the lower ages as the ages option"
            )
        checked_ages(self.document, self.options.ages, len(cells))
        return [(cell._replace(text=str(number)), [cell]) for number, cell in enumerate(cells, 1)]

    def _narrowed(self, header: Row | None, rows: Iterator[Row]) -> list[Row]:
        names, document = header.cells if header else [], self.document
        body = body_rows(document, header, rows)
        places = selection.place_columns(names)
        if places:  # A total of the whole table belongs to no place.
            body = (row for row in body if not is_total(row.cells[0]))
        chosen = selection.rows_of_place(document, names, places, body, self.options.country)
        year = str(self.options.year) if self.options.year else None
        for column in columns_named(names, _YEAR)[:1]:
            chosen = selection.rows_with(document, chosen, column, "year", year, [str(packaged.YEAR)])
        for column in columns_named(names, "variant")[:1]:
            chosen = selection.rows_with(document, chosen, column, "variant", None, ["estimates", "medium"])
        for row in chosen:
            # One more cell than the heading is R's row names; more than that, or only here, is a stray separator.
            if header and len(row.cells) > max(len(names), min(len(other.cells) for other in chosen[:50])):
                raise document.error(
                    "it has more cells than the heading; is a separator inside a number not quoted?",
                    row.number,
                )
        return chosen

    def _by_sex(self, names: Sequence[str], rows: list[Row]) -> list[list[Row]]:
        """The rows of both sexes together, or else those of each, which are added."""
        for column in columns_named(names, _SEX)[:1]:
            sexes = [
                [row for row in rows if re.fullmatch(pattern, column_key(row.cell(column)))]
                for pattern in (_BOTH, _MALE, _FEMALE)
            ]
            if sexes[0]:
                return sexes[:1]
            if not (sexes[1] and sexes[2] and len(sexes[1]) + len(sexes[2]) == len(rows)):
                found = listing(list(dict.fromkeys(row.cell(column) for row in rows)))
                raise self.document.error(
                    f"it needs rows for male and female, or for the total, and has {found}", column=column
                )
            self.document.notes.append("The rows of the two sexes were added.")
            return sexes[1:]
        return [rows]

    def _wide(self, header: Row, rows: list[Row]) -> list[Entry]:
        columns = [column for column, name in enumerate(header.cells) if is_age(name)]
        for column in range(columns[0], columns[-1]):
            if (
                column not in columns
                and not is_total(header.cell(column))
                and any(looks_numeric(row.cell(column)) for row in rows)
            ):
                columns.append(column)  # It will be refused by name.
        names = list(header.cells)
        if len(rows) > 1 and columns[0] == 1 and not selection.place_columns(names) and not columns_named(names, _SEX):
            if all(re.fullmatch(f"{_MALE}|{_FEMALE}|{_BOTH}", column_key(row.cells[0])) for row in rows):
                names[0] = "sex"
            else:
                rows = selection.rows_of_place(self.document, names, [0], rows, self.options.country)
        parts = self._by_sex(names, rows)
        if extra := next((part for part in parts if len(part) > 1), None):
            raise self.document.error(f"it repeats the population of row {extra[0].number}; keep one", extra[1].number)
        self.document.notes.append("Ages run across the columns.")
        return [
            (
                Cell(header.cell(column), header.number, column),
                [Cell(part[0].cell(column), part[0].number, column) for part in parts],
            )
            for column in columns
        ]

    def _age_column(self, names: Sequence[str], rows: list[Row]) -> int:
        def spelt(column: int) -> int:
            return sum(not looks_numeric(row.cell(column)) and is_age(row.cell(column)) for row in rows)

        candidates = columns_named(names, _AGE) or range(max(len(row.cells) for row in rows) - 1) or [0]
        return max(
            candidates,
            key=lambda column: (
                spelt(column),
                sum(parse_band(row.cell(column)) is not None for row in rows),
                column,
            ),
        )

    def _value_columns(self, names: Sequence[str], rows: list[Row], age: int) -> list[int]:
        options, width = self.options, max(len(row.cells) for row in rows)
        if options.column is not None:
            found = [column for column, name in enumerate(names) if column_key(name) == column_key(options.column)]
            found = found or [int(options.column) - 1] * (options.column.isdigit() and 0 < int(options.column) <= width)
            if not found:
                raise self.document.error(
                    f"it has no column {options.column!r}; its columns are {listing(list(names))}"
                )
            return found[:1]
        if years := columns_named(names, r"x?(19|20|21)\d\d"):
            headings = [column_key(names[column]).lstrip("x") for column in years]
            year = selection.choose(
                self.document,
                headings,
                "year",
                str(options.year) if options.year else None,
                [str(packaged.YEAR)],
            )
            return [years[headings.index(year)]]
        of_place = [
            column for column, name in enumerate(names) if options.country and selection.is_place(name, options.country)
        ]
        sexes = columns_named(names, _MALE) + columns_named(names, _FEMALE)
        described = {age, *selection.place_columns(names), *columns_named(names, f"{_AGE}|{_YEAR}")}
        numeric = [
            c for c in range(age + 1, width) if c not in described and any(looks_numeric(row.cell(c)) for row in rows)
        ]
        totals = [
            column
            for column in columns_named(names, _BOTH)
            if len(numeric) == 1 or sexes or not columns_named(names, _COUNT)
        ]
        for found, count in (
            (of_place, 1),
            (totals, 1),
            (sexes, 2),
            (columns_named(names, _COUNT), 1),
            (numeric, 1),
        ):
            if len(found) == count:
                return found
        choices = listing(
            [names[column] if column < len(names) and names[column] else str(column + 1) for column in numeric]
        )
        raise self.document.error(
            f"it is unclear which column holds the population; set column to one of {choices or 'its columns'}"
        )

    def _long(self, header: Row | None, rows: list[Row]) -> list[Entry]:
        names = list(header.cells) if header else []
        if names and len(rows[0].cells) == len(names) + 1:  # R leaves out the heading of its row names.
            if not all(row.cells[0].isdigit() and is_age(row.cell(1)) for row in rows) and columns_named(names, _AGE):
                raise self.document.error(
                    "it has more cells than the heading; is a separator inside a number not quoted?",
                    rows[0].number,
                )
            names.insert(0, "")
        age = self._age_column(names, rows)
        columns, parts = self._value_columns(names, rows, age), self._by_sex(names, rows)
        used = " + ".join(repr(names[column]) if column < len(names) else f"column {column + 1}" for column in columns)
        self.document.notes.append(f"Ages run down column {age + 1}; people are {used}.")
        if (
            not self.options.column
            and len(columns) == 1
            and columns_named(names[columns[0] :][:1], f"{_MALE}|{_FEMALE}")
        ):
            self.document.warnings.append(f"Its only count is {used}, which looks like one sex alone.")
        if columns_named(names, "poptotal") and columns_named(names, "agegrp(start)?"):
            self.context += " thousands"  # The UN's long tables do not say so themselves.

        def entry(row: Row) -> Entry:
            label = next((cell for cell in row.cells[:age] if is_total(cell) and not row.cell(age)), row.cell(age))
            return Cell(label, row.number, age), [Cell(row.cell(column), row.number, column) for column in columns]

        entries = [entry(row) for row in parts[0]]
        for other in parts[1:]:
            by_label = {label.text.casefold(): cells for label, cells in map(entry, other)}
            if len(by_label) != len(other) or set(by_label) != {label.text.casefold() for label, _ in entries}:
                raise self.document.error("the two sexes do not have the same age labels, once each", other[0].number)
            entries = [(label, cells + by_label[label.text.casefold()]) for label, cells in entries]
        return entries

    def unit(self) -> float:
        stated = re.search(r"thousands|millions|['’( ]000s?\b", self.context.casefold())
        name = self.options.unit or (
            "persons" if not stated else "millions" if stated[0] == "millions" else "thousands"
        )
        origin = "as set" if self.options.unit else "as its heading or layout shows" if stated else "by default"
        self.document.notes.append(f"Counts are in {name}, {origin}.")
        return _UNITS[name]
