"""A population table as entries, whether its ages run down a column or across the headings."""

from collections.abc import Sequence
from typing import NamedTuple

from vaxalloc.readers.age_labels import band_inside, band_of_label
from vaxalloc.readers.cells import SECTION, Cell, Row
from vaxalloc.readers.headings import BOTH, FEMALE, MALE, distinctive, is_total, sexes_of, year_in
from vaxalloc.readers.numbers import looks_numeric
from vaxalloc.readers.options import PopulationFile
from vaxalloc.readers.population_columns import (
    age_column,
    heading_year,
    numeric_columns,
    of_place_and_year,
    people_columns,
)
from vaxalloc.readers.selection import HEADING, Conditions, choose_year, rows_asked_for, year_columns
from vaxalloc.readers.strata import COLUMN, Entry
from vaxalloc.readers.table import Table, columns_of_ages
from vaxalloc.readers.units import stated_unit
from vaxalloc.readers.words import says

SEX_IN_HEADING = "sex of the heading"


class Layout(NamedTuple):
    entries: list[Entry]
    added: list[str]  # The traits whose values the options add up.
    ages_are_across: bool
    unit: str | None  # If the file states one.


def _traits(table: Table, row: Row, skipped: Sequence[int]) -> dict[str, str]:
    return {table.name(column): row.cell(column) for column in (*range(table.width), SECTION) if column not in skipped}


def _age_key(label: str) -> object:
    return found[0] if (found := band_of_label(label)) else "total" if is_total(label) else label.casefold()


def _down(table: Table, rows: list[Row], age: int | None, columns: list[int], options: PopulationFile) -> list[Entry]:
    document, entries, block = table.document, [], ""
    document.notes.append("The bands are its rows, in order." if age is None else f"Ages run down column {age + 1}.")
    sexes = sexes_of(table.names[column] for column in columns)
    if len(columns) == 1 or options.column:
        document.notes.append(f"People are column {' + '.join(repr(table.name(column)) for column in columns)}.")
    if len(named := {sexes.get(table.names[column]) for column in columns}) == 1 and named <= {MALE, FEMALE}:
        document.warnings.append(f"Its only count is {table.name(columns[0])!r}, which looks like one sex alone.")
    counts = set(numeric_columns(table, rows, [] if age is None else [age])) | set(columns)
    for number, row in enumerate(rows, 1):
        label = Cell(str(number), row.number, 0) if age is None else row.at(age)
        if not label.text and any(map(is_total, row.cells)):
            label = label._replace(text="Total")
        found = band_of_label(label.text)
        if not found and sexes_of([label.text]).get(label.text) in (MALE, FEMALE):  # A subtotal that heads its block.
            block, label = label.text, label._replace(text="Total")
        if says(found[1] if found else label.text, "no count"):
            document.leave_out("as no count of people", [label.text])
            continue
        traits = _traits(table, row, [*counts, *([] if age is None else [age])])
        traits["section"] = block or row.section
        traits["sex of the label"] = sexes_of([found[1]]).get(found[1], BOTH) if found else BOTH
        entries += [Entry(_age_key(label.text), (label,), row.at(c), traits | {COLUMN: table.name(c)}) for c in columns]
    return entries


def _across(table: Table, rows: list[Row], columns: list[int], conditions: Conditions) -> list[Entry]:
    table.document.notes.append("Ages run across the columns.")
    heading_row, read = table.headings[-1].number if table.headings else 1, dict[int, tuple[Cell, str]]()
    for column in columns:
        levels = table.levels[column] or [str(len(read) + 1)]
        label = next((level for level in reversed(levels) if band_inside(level)), levels[-1])
        found = band_inside(label)
        rest = " ".join([*(level for level in levels if level != label), found[1] if found else ""])
        if found and found[1]:  # Its own words are in `rest`.
            low, high = found[0]
            label = str(low) if high is None else f"{low}+" if high > 130 else f"{low}-{high}"
        read[column] = Cell(label, heading_row, column), rest
    sexes = sexes_of(rest for _, rest in read.values())
    kinds = {column: distinctive(rest) for column, (_, rest) in read.items()}
    filled = {kinds[column] for column in columns if any(row.cell(column) for row in rows)}
    allowed = [column for column in columns if conditions.allows(HEADING, kinds[column]) and kinds[column] in filled]
    conditions.check(HEADING, "heading")
    counts = numeric_columns(table, rows, columns) if len(rows) > 1 else []
    counts = [
        column
        for column in counts
        if len({row.cell(column) for row in rows}) == len(rows) and not says(table.names[column], "sex", "year")
    ]
    return [
        Entry(
            _age_key(label.text),
            (label,),
            row.at(column),
            _traits(table, row, [*columns, *counts])
            | {SEX_IN_HEADING: sexes.get(rest, BOTH), "heading": kinds[column]},
        )
        for row in rows
        for column in allowed
        for label, rest in [read[column]]
    ]


def _columns_across(table: Table) -> list[int]:
    """With totals, and with whatever lies among them, which is then refused by name."""
    heading = next((row for row in reversed(table.headings) if columns_of_ages(row.cells)), None)
    if heading is None:
        return []
    aged = columns_of_ages(heading.cells)
    labels = {heading.cell(column) for column in aged}

    def belongs(column: int) -> bool:
        levels = table.levels[column]
        special = any(is_total(text) or says(text, "open class", "unknown") for text in levels[-1:])
        among = aged[0] < column < aged[-1] and not says(table.names[column], "no count")
        numeric = any(looks_numeric(row.cell(column)) for row in table.sample)
        return bool(labels.intersection(levels)) or (numeric and (special or among))

    return list(filter(belongs, range(table.width)))


def _doubt_year(table: Table, columns: list[int], entries: list[Entry], year: int) -> None:
    stated = {heading_year(table, column) for column in columns} - {None} or {year_in(table.titles)} - {None}
    texts = {table.document.sheet or "", *(text for entry in entries for text in entry.traits.values())}
    if year not in stated | set(map(year_in, texts)):
        seems = "".join(f" It seems to be of {other}." for other in stated)
        table.document.warnings.append(f"It has no years to choose from, so year = {year} has no effect.{seems}")


def population_entries(table: Table, options: PopulationFile) -> Layout:
    document, conditions = table.document, Conditions(table, options.where)
    asked = table.columns(options.column, "column") if options.column else []
    across = [] if options.age_column else _columns_across(table)
    rows = rows_asked_for(table, options, conditions)
    for column in year_columns(table, rows, bool(across)):
        year = choose_year(document, (year_in(row.cell(column)) for row in rows), options.year)
        rows = [row for row in rows if year_in(row.cell(column)) == year]
    if not across and len(rows) == 1 and len(options.ages or ()) > 1:  # Headings in unknown words, or none.
        across = asked or numeric_columns(table, rows, year_columns(table, rows, False))
    if across:
        columns = asked or of_place_and_year(table, across, options)
        entries = _across(table, rows, columns, conditions)
    else:
        age = age_column(table, rows, options)
        if age is None and not options.ages:
            remedy = f"name their column with --age-column, or give the lower ages with {document.flag('ages')}"
            raise document.error(f"no age labels were found; {remedy}")
        columns = asked or people_columns(table, rows, [] if age is None else [age], options)
        entries = _down(table, rows, age, columns, options)
    if not entries:
        raise document.error("it has no counts of people")
    if options.year:
        _doubt_year(table, columns, entries, options.year)
    added = conditions.added + [COLUMN] * bool(asked)
    return Layout(entries, added, bool(across), stated_unit(table, columns, entries))
