"""A population table as entries, whether its ages run down a column or across the headings."""

from collections import defaultdict
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import NamedTuple

from vaxalloc.data.ages import OLDEST
from vaxalloc.readers.age_labels import Band, band_inside, band_of_label
from vaxalloc.readers.cells import Cell, Row
from vaxalloc.readers.conditions import Conditions
from vaxalloc.readers.headings import (
    BOTH,
    FEMALE,
    MALE,
    choose_year,
    distinguishing_words,
    is_total,
    sex_of,
    sexes_of,
    year_in,
)
from vaxalloc.readers.left_out import could_be_part, warn_of_left_out
from vaxalloc.readers.numbers import is_sum_of, looks_numeric
from vaxalloc.readers.options import PopulationOptions
from vaxalloc.readers.population_bands import give_so_many_bands, rough_total
from vaxalloc.readers.population_columns import (
    age_column,
    columns_of_place_and_year,
    heading_year,
    is_headed_as_ages,
    numeric_columns,
    people_columns,
    sum_of_the_others,
    upper_age_columns,
)
from vaxalloc.readers.selection import rows_asked_for, year_columns
from vaxalloc.readers.series import find_series
from vaxalloc.readers.short_ages import UNITS, with_unit
from vaxalloc.readers.strata import COLUMN, Entry
from vaxalloc.readers.table import Table
from vaxalloc.readers.table_finding import columns_of_ages
from vaxalloc.readers.units import stated_unit
from vaxalloc.readers.words import says

EntriesOf = Callable[[list[Row]], list[Entry]]


class Layout(NamedTuple):
    """A population table's entries, and what is needed to read them."""

    entries: list[Entry]
    added_traits: list[str]  # The traits whose values the options add up.
    ages_are_across: bool
    unit: str | None  # If the file states one.


@dataclass
class _Selection:
    """The rows of a table that the options ask for."""

    table: Table
    options: PopulationOptions
    conditions: Conditions
    rows: list[Row]
    asked: list[int]  # The columns that the options name.
    added_traits: list[str]

    def total_of(self, entries: list[Entry]) -> float:
        return rough_total(self.table.document, self.options, self.added_traits, entries)


class _Heading(NamedTuple):
    """What is above a column of counts, where ages run across."""

    ages: Hashable
    label: str
    rest: str  # What it says besides the age.
    kind: str  # What `where` knows it by.


def _age_key(label: str) -> Hashable:
    """A value that is equal for all labels of one band."""
    if found := band_of_label(label):
        # A lone number among unknown words may be "under 65" or "over 65".
        return found.band, distinguishing_words(found.rest) if found.band.high is None else ""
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


def _entries_down(
    selection: _Selection, rows: list[Row], ages_in: int | None, columns: list[int], trait_columns: list[int]
) -> list[Entry]:
    """The entries of a table with a row for each band. With no column of ages, the rows are numbered."""
    table = selection.table
    bands = len(selection.options.ages or ())
    labels = [] if ages_in is None else list(dict.fromkeys(row.cell(ages_in) for row in rows))
    # If there are just enough labels for the given ages, each is a band, whatever it seems to say.
    are_all_bands = bands and len(labels) == bands * len(find_series(labels, bands))
    entries = []
    block = ""  # The sex whose subtotal heads the rows at hand.
    for number, row in enumerate(rows, 1):
        label = (
            Cell(str(number), row.number, 0) if ages_in is None else with_unit(row.at(ages_in), table.names[ages_in])
        )
        if not label.text and any(map(is_total, row.cells)):
            label = label._replace(text="Total")
        found = band_of_label(label.text)
        if not found and sex_of(label.text) in (MALE, FEMALE) and not are_all_bands:
            block = label.text
            label = label._replace(text="Total")
        if says(found.rest if found else label.text, "no count") and not are_all_bands:
            if rows is selection.rows:
                table.document.note_left_out("as no count of people", [label.text])
            continue
        sex = sex_of(found.rest) if found else None
        traits = table.traits(row, trait_columns)
        traits.setdefault("heading", distinguishing_words(found.rest) if found else "")
        traits["section"] = block or row.section
        traits["sex of the label"] = sex or BOTH
        for column in columns:
            entries.append(Entry(_age_key(label.text), (label,), row.at(column), traits | {COLUMN: table.name(column)}))
    return _in_series(entries, bands) if bands else entries


def _in_series(entries: list[Entry], bands: int) -> list[Entry]:
    """Where the rows' labels are not understood and make up several series, name each entry's series and band."""
    labels = list(dict.fromkeys(entry.labels[0].text for entry in entries))
    series = {} if give_so_many_bands(labels, bands) else find_series(labels, bands)
    if len(series) < 2:
        return entries
    places = {labels[position]: (name, band) for name, found in series.items() for band, position in enumerate(found)}
    placed = []
    for entry in entries:
        if entry.labels[0].text in places:
            name, band = places[entry.labels[0].text]
            placed.append(entry._replace(ages=band, traits=entry.traits | {"heading": name}))
    return placed


def _read_down(selection: _Selection, ages_in: int | None) -> tuple[list[int], EntriesOf]:
    """The columns of people in a table with a row for each band, and how to list the entries of any rows."""
    table, rows, asked = selection.table, selection.rows, selection.asked
    age_columns = [] if ages_in is None else [ages_in, *upper_age_columns(table, rows, ages_in)]
    numeric = numeric_columns(table, rows, age_columns)
    trait_columns = table.trait_columns(rows, [*age_columns, *asked, *numeric], selection.conditions.kept)

    def total_of(columns: list[int]) -> float:
        return selection.total_of(_entries_down(selection, rows, ages_in, columns, trait_columns))

    columns = asked or people_columns(table, rows, numeric, selection.options, total_of)
    _note_columns(table, ages_in, columns, selection.options)
    if asked:
        chosen = [table.names[column] for column in asked]
        others = [column for column in numeric if column not in asked]
        parts = [column for column in others if could_be_part(table.document, table.names[column], chosen)]
        untitled = [column for column in parts if not is_total(table.names[column])]
        whole = sum_of_the_others(table, rows, [*asked, *untitled], selection.options.decimal)
        if not whole or whole not in (asked, untitled):
            totals = {table.name(column): total_of([column]) for column in parts}
            names = list(map(table.name, asked))
            warn_of_left_out(table.document, "column", names, total_of(asked), totals, may_be_their_sum=False)
    return columns, lambda some_rows: _entries_down(selection, some_rows, ages_in, columns, trait_columns)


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
        other_levels.append(found.rest)
        if not says(label, *UNITS):
            label = _plain_label(found.band)
    rest = " ".join(other_levels)
    return with_unit(Cell(label, 0, 0), rest).text, rest


def _columns_of_other_counts(table: Table, rows: list[Row], age_columns: list[int]) -> list[int]:
    """The columns of numbers that differ in every row. They would tell the rows apart, but are no traits."""
    if len(rows) <= 1:
        return []
    return [
        column
        for column in numeric_columns(table, rows, age_columns)
        if len({row.cell(column) for row in rows}) == len(rows) and not says(table.names[column], "sex", "year")
    ]


def _labelled_headings(table: Table, columns: list[int]) -> dict[int, _Heading]:
    """Read the columns' age labels. Columns with no heading are numbered."""
    headings = {}
    for number, column in enumerate(columns, 1):
        label, rest = _split_heading(table.levels[column] or [str(number)])
        headings[column] = _Heading(_age_key(label), label, rest, distinguishing_words(rest))
    return headings


def _headings_in_series(selection: _Selection, choices: list[list[int]]) -> dict[int, _Heading]:
    """Match columns to the given ages by their order, unless their labels will do. The first choice that fits wins."""
    table = selection.table
    bands = len(selection.options.ages or ())
    labels = [heading.label for heading in _labelled_headings(table, choices[0]).values()]
    if not bands or give_so_many_bands(labels, bands):
        return {}
    for columns in choices:
        series = find_series([table.names[column] for column in columns], bands)
        if not series and columns is selection.asked and len(columns) % bands == 0:
            series = {str(start): list(range(start, start + bands)) for start in range(0, len(columns), bands)}
            table.document.warnings.append(f"Its columns were added {bands} at a time, each run from the youngest.")
        headings = {
            columns[position]: _Heading(band, table.names[columns[position]] or str(band + 1), name, name)
            for name, found in series.items()
            for band, position in enumerate(found)
        }
        if headings:
            return headings
    return {}


def _entries_across(table: Table, rows: list[Row], headings: dict[int, _Heading], traits: list[int]) -> list[Entry]:
    """The entries of a table with a column for each band. `traits` are the columns that describe its rows."""
    heading_row = table.headings[-1].number if table.headings else 1
    sexes = sexes_of({heading.rest for heading in headings.values()})
    filled_kinds = {heading.kind for column, heading in headings.items() if any(row.cell(column) for row in rows)}
    entries = []
    for row in rows:
        row_traits = table.traits(row, traits)
        for column, (ages, label, rest, kind) in headings.items():
            if kind in filled_kinds:
                own_traits = {"sex of the heading": sexes.get(rest, BOTH), "heading": kind}
                entries.append(
                    Entry(ages, (Cell(label, heading_row, column),), row.at(column), row_traits | own_traits)
                )
    return entries


def _warn_of_columns_across(
    selection: _Selection, chosen: dict[int, _Heading], every: dict[int, _Heading], trait_columns: list[int]
) -> None:
    """Warn of the columns that were not asked for: of whole series, and one by one of those in a chosen series."""
    table = selection.table

    def total_of(headings: dict[int, _Heading]) -> float:
        return selection.total_of(_entries_across(table, selection.rows, headings, trait_columns))

    total = total_of(chosen)
    chosen_series = list({every.get(column, heading).rest for column, heading in chosen.items()})
    groups: dict[str, dict[int, _Heading]] = defaultdict(dict)
    for column, heading in every.items():
        if column in chosen or not could_be_part(table.document, heading.rest, chosen_series):
            continue
        if heading.rest and heading.rest not in chosen_series:
            groups[heading.rest][column] = heading
        elif not is_sum_of(total_of({column: heading}), [total]):
            groups[table.name(column)][column] = heading
    totals = {name: total_of(group) for name, group in groups.items()}
    warn_of_left_out(table.document, "column", list(map(table.name, chosen)), total, totals)


def _read_across(selection: _Selection, labelled: list[int], numeric: list[int]) -> tuple[list[int], EntriesOf]:
    """The columns of people in a table with a column for each band, and how to list the entries of any rows."""
    table, rows, asked = selection.table, selection.rows, selection.asked
    table.document.notes.append("Ages run across the columns.")
    counts = [column for column in labelled if not says(table.names[column], "no count")]
    every = _headings_in_series(selection, [counts, numeric])
    if not asked:
        headings = every or _labelled_headings(
            table, columns_of_place_and_year(table, labelled, selection.options) if labelled else numeric
        )
    elif headings := _headings_in_series(selection, [asked]):
        selection.added_traits.append("heading")
    else:
        headings = _labelled_headings(table, asked)

    of_a_band = [column for column, levels in enumerate(table.levels) if _names_a_range(levels)]
    not_traits = [*headings, *every, *labelled, *of_a_band, *_columns_of_other_counts(table, rows, list(headings))]
    trait_columns = table.trait_columns(rows, not_traits, selection.conditions.kept)
    if asked:
        _warn_of_columns_across(
            selection, headings, every or _labelled_headings(table, labelled or numeric), trait_columns
        )
    return list(headings), lambda some_rows: _entries_across(table, some_rows, headings, trait_columns)


def _names_a_range(levels: list[str]) -> bool:
    return any(found and found.band.high is not None for found in map(band_inside, levels))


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

    if any(is_headed_as_ages(table, column) and not belongs(column) for column in range(table.width)):
        return []  # The headings only number something else, such as wards.
    return [column for column in range(table.width) if belongs(column)]


def _warn_if_year_unused(table: Table, columns: list[int], entries: list[Entry], year: int) -> None:
    stated = {heading_year(table, column) for column in columns} - {None}
    if not stated:
        stated = {year_in(table.titles)} - {None}
    texts = {text for entry in entries for text in entry.traits.values()} | {table.document.sheet or ""}
    if year not in stated and year not in map(year_in, texts):
        seems = "".join(f" It seems to be of {other}." for other in stated)
        table.document.warnings.append(f"It has no years to choose from, so --year {year} has no effect.{seems}")


def population_entries(table: Table, options: PopulationOptions) -> Layout:
    """Find the counts of people that the options ask for, each with its age label and its traits."""
    document = table.document
    conditions = Conditions(table, options.where)
    asked = table.columns(options.column, "column") if options.column else []
    labelled = [] if options.age_column else _columns_across(table)
    rows = rows_asked_for(table, options, conditions)
    years = year_columns(table, rows, ages_are_across=bool(labelled))
    for column in years:
        year = choose_year(document, (year_in(row.cell(column)) for row in rows), options.year)
        rows = [row for row in rows if year_in(row.cell(column)) == year]
    added_traits = [*conditions.added_traits(), *([COLUMN] if asked else [])]
    selection = _Selection(table, options, conditions, rows, asked, added_traits)

    bands = len(options.ages or ())
    is_one_row_of_bands = len(rows) == 1 < bands
    ages_in = None if labelled or is_one_row_of_bands else age_column(table, rows, options)
    if not labelled and ages_in is None and not bands:
        remedy = f"name their column with --age-column, or give the lower ages with {document.flag('ages')}"
        raise document.error(f"no age labels were found; {remedy}")
    numeric = numeric_columns(table, rows, years) if ages_in is None and bands else []
    # With no labels to go by, the number of ages that were given tells which way they run.
    fit_only_across = len(rows) != bands and len(numeric) >= bands > 1
    ages_are_across = bool(labelled or (is_one_row_of_bands and numeric) or fit_only_across)
    if ages_are_across:
        columns, entries_of = _read_across(selection, labelled, numeric)
    else:
        columns, entries_of = _read_down(selection, ages_in)

    entries = conditions.filter_headings(entries_of(rows), selection.total_of)
    if not entries:
        raise document.error("it has no counts of people")
    conditions.warn_of_rows_left_out(
        rows, years, lambda some: selection.total_of(conditions.of_kept_headings(entries_of(some)))
    )
    if options.year:
        _warn_if_year_unused(table, columns, entries, options.year)
    return Layout(entries, added_traits, ages_are_across, stated_unit(table, columns, entries))
