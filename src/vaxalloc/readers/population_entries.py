"""A population table as entries, whether its ages run down a column or across the headings."""

from collections.abc import Hashable
from typing import NamedTuple

from vaxalloc.data.ages import OLDEST
from vaxalloc.readers.age_labels import Band, band_inside, band_of_label
from vaxalloc.readers.cells import Cell, Row
from vaxalloc.readers.conditions import HEADING, Conditions
from vaxalloc.readers.headings import BOTH, FEMALE, MALE, distinguishing_words, is_total, sex_of, sexes_of, year_in
from vaxalloc.readers.numbers import looks_numeric
from vaxalloc.readers.options import PopulationOptions
from vaxalloc.readers.population_columns import (
    age_column,
    columns_of_place_and_year,
    heading_year,
    numeric_columns,
    people_columns,
)
from vaxalloc.readers.selection import choose_year, rows_asked_for, year_columns
from vaxalloc.readers.strata import COLUMN, Entry
from vaxalloc.readers.table import Table
from vaxalloc.readers.table_finding import columns_of_ages
from vaxalloc.readers.units import stated_unit
from vaxalloc.readers.words import says


class Layout(NamedTuple):
    """A population table's entries, and what is needed to read them."""

    entries: list[Entry]
    added_traits: list[str]  # The traits whose values the options add up.
    ages_are_across: bool
    unit: str | None  # If the file states one.


def _age_key(label: str) -> Hashable:
    """A value that is equal for all labels of one band."""
    if found := band_of_label(label):
        return found.band
    return "total" if is_total(label) else label.casefold()


def _note_columns(table: Table, ages_in: int | None, columns: list[int], options: PopulationOptions) -> None:
    document = table.document
    if ages_in is None:
        document.notes.append("The bands are its rows, in order.")
    else:
        document.notes.append(f"Ages run down column {ages_in + 1}.")
    if len(columns) == 1 or options.column:
        document.notes.append(f"People are column {' + '.join(repr(table.name(column)) for column in columns)}.")
    sexes = sexes_of(table.names[column] for column in columns)
    if {sexes.get(table.names[column]) for column in columns} in ({MALE}, {FEMALE}):
        document.warnings.append(f"Its only count is {table.name(columns[0])!r}, which looks like one sex alone.")


def _entries_down(table: Table, rows: list[Row], ages_in: int | None, columns: list[int]) -> list[Entry]:
    """The entries of a table with a row for each band. With no column of ages, the rows are numbered."""
    age_columns = [] if ages_in is None else [ages_in]
    not_traits = [*age_columns, *columns, *numeric_columns(table, rows, age_columns)]
    entries = []
    block = ""  # The sex whose subtotal heads the rows at hand.
    for number, row in enumerate(rows, 1):
        label = Cell(str(number), row.number, 0) if ages_in is None else row.at(ages_in)
        if not label.text and any(map(is_total, row.cells)):
            label = label._replace(text="Total")
        found = band_of_label(label.text)
        if not found and sex_of(label.text) in (MALE, FEMALE):
            block = label.text
            label = label._replace(text="Total")
        if says(found.rest if found else label.text, "no count"):
            table.document.note_left_out("as no count of people", [label.text])
            continue
        sex = sex_of(found.rest) if found else None
        traits = table.traits(row, not_traits)
        traits["section"] = block or row.section
        traits["sex of the label"] = sex or BOTH
        for column in columns:
            entries.append(Entry(_age_key(label.text), (label,), row.at(column), traits | {COLUMN: table.name(column)}))
    return entries


def _plain_label(band: Band) -> str:
    if band.high is None:
        return str(band.low)
    return f"{band.low}+" if band.high > OLDEST else f"{band.low}-{band.high}"


def _split_heading(levels: list[str]) -> tuple[str, str]:
    """A column's age label, and the rest of its heading."""
    label = next((level for level in reversed(levels) if band_inside(level)), levels[-1])
    other_levels = [level for level in levels if level != label]
    found = band_inside(label)
    if found and found.rest:
        return _plain_label(found.band), " ".join([*other_levels, found.rest])
    return label, " ".join(other_levels)


def _columns_of_other_counts(table: Table, rows: list[Row], age_columns: list[int]) -> list[int]:
    """The columns of numbers that differ in every row. They would tell the rows apart, but are no traits."""
    if len(rows) <= 1:
        return []
    return [
        column
        for column in numeric_columns(table, rows, age_columns)
        if len({row.cell(column) for row in rows}) == len(rows) and not says(table.names[column], "sex", "year")
    ]


def _entries_across(table: Table, rows: list[Row], columns: list[int], conditions: Conditions) -> list[Entry]:
    """The entries of a table with a column for each band. Columns with no heading are numbered."""
    table.document.notes.append("Ages run across the columns.")
    heading_row = table.headings[-1].number if table.headings else 1
    labels = {}
    rests = {}
    for number, column in enumerate(columns, 1):
        text, rests[column] = _split_heading(table.levels[column] or [str(number)])
        labels[column] = Cell(text, heading_row, column)
    sexes = sexes_of(rests.values())
    kinds = {column: distinguishing_words(rest) for column, rest in rests.items()}
    filled_kinds = {kinds[column] for column in columns if any(row.cell(column) for row in rows)}
    kept = [column for column in columns if conditions.allows(HEADING, kinds[column]) and kinds[column] in filled_kinds]
    conditions.check_values_seen(HEADING, "heading")

    not_traits = [*columns, *_columns_of_other_counts(table, rows, columns)]
    entries = []
    for row in rows:
        row_traits = table.traits(row, not_traits)
        for column in kept:
            label = labels[column]
            traits = row_traits | {"sex of the heading": sexes.get(rests[column], BOTH), "heading": kinds[column]}
            entries.append(Entry(_age_key(label.text), (label,), row.at(column), traits))
    return entries


def _columns_across(table: Table) -> list[int]:
    """The columns that are headed by ages, if any are.

    They come with their totals, and with whatever lies among them, which is then refused by name.
    """
    heading = next((row for row in reversed(table.headings) if columns_of_ages(row.cells)), None)
    if heading is None:
        return []
    aged = columns_of_ages(heading.cells)
    labels = {heading.cell(column) for column in aged}

    def belongs(column: int) -> bool:
        levels = table.levels[column]
        if labels.intersection(levels):
            return True
        lowest_level = levels[-1] if levels else ""
        is_special = is_total(lowest_level) or says(lowest_level, "open class", "unknown")
        is_among_ages = aged[0] < column < aged[-1] and not says(table.names[column], "no count")
        return (is_special or is_among_ages) and any(looks_numeric(row.cell(column)) for row in table.sample)

    return [column for column in range(table.width) if belongs(column)]


def _warn_if_year_unused(table: Table, columns: list[int], entries: list[Entry], year: int) -> None:
    stated = {heading_year(table, column) for column in columns} - {None}
    if not stated:
        stated = {year_in(table.titles)} - {None}
    texts = {text for entry in entries for text in entry.traits.values()} | {table.document.sheet or ""}
    if year not in stated and year not in map(year_in, texts):
        seems = "".join(f" It seems to be of {other}." for other in stated)
        table.document.warnings.append(f"It has no years to choose from, so year = {year} has no effect.{seems}")


def population_entries(table: Table, options: PopulationOptions) -> Layout:
    """Find the counts of people that the options ask for, each with its age label and its traits."""
    document = table.document
    conditions = Conditions(table, options.where)
    asked = table.columns(options.column, "column") if options.column else []
    across = [] if options.age_column else _columns_across(table)
    rows = rows_asked_for(table, options, conditions)
    for column in year_columns(table, rows, ages_are_across=bool(across)):
        year = choose_year(document, (year_in(row.cell(column)) for row in rows), options.year)
        rows = [row for row in rows if year_in(row.cell(column)) == year]
    if not across and len(rows) == 1 and options.ages and len(options.ages) > 1:
        # One row holds several bands, under headings in unknown words or under none.
        across = asked or numeric_columns(table, rows, year_columns(table, rows, ages_are_across=False))

    if across:
        columns = asked or columns_of_place_and_year(table, across, options)
        entries = _entries_across(table, rows, columns, conditions)
    else:
        ages_in = age_column(table, rows, options)
        if ages_in is None and not options.ages:
            remedy = f"name their column with --age-column, or give the lower ages with {document.flag('ages')}"
            raise document.error(f"no age labels were found; {remedy}")
        columns = asked or people_columns(table, rows, [] if ages_in is None else [ages_in], options)
        _note_columns(table, ages_in, columns, options)
        entries = _entries_down(table, rows, ages_in, columns)
    if not entries:
        raise document.error("it has no counts of people")
    if options.year:
        _warn_if_year_unused(table, columns, entries, options.year)

    added_traits = conditions.added_traits()
    if asked:
        added_traits.append(COLUMN)
    return Layout(entries, added_traits, bool(across), stated_unit(table, columns, entries))
