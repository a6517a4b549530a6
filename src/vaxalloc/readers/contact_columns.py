"""Which columns of a table of contacts hold the ages, and which the rates."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from vaxalloc.readers.age_labels import is_age
from vaxalloc.readers.cells import Row, quoted_list
from vaxalloc.readers.headings import are_settings, is_total, names_a_place, year_in
from vaxalloc.readers.left_out import could_be_part, warn_of_left_out
from vaxalloc.readers.numbers import looks_numeric
from vaxalloc.readers.options import ContactsOptions
from vaxalloc.readers.orientation import role_of
from vaxalloc.readers.places import place_columns
from vaxalloc.readers.table import Table
from vaxalloc.readers.table_finding import columns_of_ages
from vaxalloc.readers.words import says, says_only

_MIN_SHARE_OF_AGES = 0.8  # Among the cells of a column of ages.


class AgePair(NamedTuple):
    """The two columns of ages in a table with one pair of ages a row."""

    participant: int
    contact: int
    roles_are_stated: bool  # By the headings or the options. If not, the participants are assumed to come first.


class StackedSquares(NamedTuple):
    """The columns of a table of squares, one below another."""

    labels: int
    values: list[int]


def _sampled_texts(table: Table, column: int) -> set[str]:
    return {row.cell(column) for row in table.sample}


def _are_all_numbers(table: Table, column: int) -> bool:
    return all(map(looks_numeric, _sampled_texts(table, column)))


def _holds_ages(table: Table, column: int) -> bool:
    cells = [row.cell(column) for row in table.sample if not is_total(row.cell(column))]
    return sum(map(is_age, cells)) > _MIN_SHARE_OF_AGES * len(cells)


def _holds_codes(table: Table, column: int) -> bool:
    return says(table.names[column], "no rate", "identifier") and looks_numeric(table.sample[0].cell(column))


def _repeats_its_values(table: Table, column: int) -> bool:
    """Whether a column has few values, as ages do in a long table. It may have just one if its heading names a role."""
    distinct = len(_sampled_texts(table, column))
    if distinct == 1:
        return role_of(table.names[column]) is not None
    return distinct <= len(table.sample) / 2


def _columns_headed_by_ages(table: Table, options: ContactsOptions) -> list[int]:
    """The columns whose headings are ages or, if the ages were given, are the labels that run down some column."""
    cells = table.headings[-1].cells if table.headings else []
    if options.ages and len(options.ages) > 1:
        headings = set(cells) - {""}
        for column in range(table.width):
            labels = _sampled_texts(table, column) & headings
            if len(labels) == len(options.ages):
                return [index for index, cell in enumerate(cells) if cell in labels]
    return columns_of_ages(cells)


def _age_pair_by_content(table: Table, aged: list[int]) -> list[int] | None:
    """Of the columns that could hold ages, the two that share their labels, from left to right."""
    labels = {column: _sampled_texts(table, column) for column in aged}
    spelt_out = [column for column in aged if not _are_all_numbers(table, column)]
    from_birth = [column for column in aged if labels[column] & {"0", "1", "0.0"}]
    found = spelt_out if len(spelt_out) >= 2 else from_birth
    uses = Counter(label for column in found for label in labels[column])
    if len(found) > 2 and len(table.sample) > table.width and table.headings and max(uses.values()) > 1:
        cause = "it is unclear which columns hold the participants' and contacts' ages"
        remedy = f"name two of {quoted_list(list(map(table.name, found)))}, as in --age-column PARTICIPANT,CONTACT"
        raise table.document.error(f"{cause}; {remedy}")
    if len(found) == 2 and len(table.sample) >= table.width and labels[found[0]] & labels[found[1]]:
        return found
    return None


def find_age_pair(table: Table, options: ContactsOptions) -> AgePair | None:
    """The participants' and the contacts' columns, if the table has one pair of ages a row."""
    if _columns_headed_by_ages(table, options):
        return None
    asked = table.columns(options.age_column or [], "age_column")
    if len(asked) == 2:
        return AgePair(asked[0], asked[1], roles_are_stated=True)

    names = table.names
    repeating = [column for column in range(table.width) if _repeats_its_values(table, column)]
    aged = [
        column
        for column in repeating
        if _holds_ages(table, column) and not is_age(names[column]) and not _holds_codes(table, column)
    ]

    def columns_of(role: str) -> list[int]:
        named = [column for column in repeating if role_of(names[column]) == role]
        named_as_ages = [column for column in named if says(names[column], "age")]
        return named_as_ages or [column for column in named if column in aged or options.ages]

    participants = columns_of("participant")
    contacts = columns_of("contact")
    if len(participants) == len(contacts) == 1:
        return AgePair(participants[0], contacts[0], roles_are_stated=True)

    pair = _age_pair_by_content(table, aged)
    if pair is None:
        return None
    left, right = pair
    if right in participants or left in contacts:
        return AgePair(right, left, roles_are_stated=True)
    return AgePair(left, right, roles_are_stated=bool(participants or contacts))


def find_stacked_squares(table: Table, options: ContactsOptions) -> StackedSquares | None:
    """The columns of row labels and of values, if squares are stacked or have columns that describe them."""
    values = _columns_headed_by_ages(table, options)
    others = [column for column in range(table.width) if column not in values and not is_total(table.names[column])]
    if options.age_column:
        labels = table.columns(options.age_column, "age_column")
    else:
        headings = {table.headings[-1].cell(column) for column in values}
        repeating_headings = [column for column in others if values and headings <= _sampled_texts(table, column)]
        labels = [column for column in others if _holds_ages(table, column)]
        labels = (repeating_headings if options.ages else []) or labels
    labels = [column for column in labels if not _are_all_numbers(table, column)] or labels
    if not values or len(labels) != 1:
        return None
    rows = [row for row in table.sample if not is_total(row.cell(labels[0]))]
    are_stacked = len(rows) >= 2 * len(values)
    are_side_by_side = len({table.headings[-1].cell(column) for column in values}) < len(values)
    are_described = options.where or any(names_a_place(table.names[column]) for column in others)
    return StackedSquares(labels[0], values) if are_stacked or are_side_by_side or are_described else None


def rate_columns(
    table: Table, rows: Sequence[Row], pair: AgePair, options: ContactsOptions, total_of: Callable[[list[int]], float]
) -> list[int]:
    """The column of contacts in a table with one pair of ages a row, or a column for each setting."""
    names = table.names
    taken = {pair.participant, pair.contact, *place_columns(table)}

    def is_numeric(column: int) -> bool:
        return sum(looks_numeric(row.cell(column)) for row in rows) > len(rows) / 2

    def names_something_else(column: int) -> bool:
        return says(names[column], "no rate", "identifier", "age") or says_only(names[column], "year")

    def varies(column: int) -> bool:
        return len({row.cell(column) for row in rows}) > 1

    def describes_rows(column: int) -> bool:
        """Whether a column that has one value is plainly a year, a code or the like."""
        conditions = [condition.partition("=")[0].rstrip("! ") for condition in options.where or ()]
        is_selected_on = any(column in table.matching(name) for name in conditions)
        is_year = year_in(rows[0].cell(column)) is not None
        return is_selected_on or is_year or not names[column] or says(names[column], "year", "sex", "place")

    def warn_of(others: list[int], used: list[int], option: str | None) -> None:
        chosen = list(map(table.name, used))
        others = [column for column in others if column not in used and (varies(column) or not describes_rows(column))]
        parts = [column for column in others if could_be_part(table.document, names[column], chosen)]
        if totals := {table.name(column): total_of([column]) for column in parts}:
            warn_of_left_out(table.document, option, chosen, total_of(used), totals)

    numeric = [column for column in range(table.width) if column not in taken and is_numeric(column)]
    found = [column for column in numeric if not names_something_else(column)]
    if options.column:
        asked = table.columns(options.column, "column")
        warn_of(found or list(filter(varies, numeric)), asked, "column")
        return asked
    if not numeric:
        raise table.document.error("it has no column of numbers beside its ages")
    constant = [column for column in found if not varies(column)]
    # Each further step narrows them down, unless it would leave none.
    found = [column for column in found if varies(column) or says(names[column], "rate")] or found
    found = [column for column in found if names[column]] or found
    if len(found) > 1 and are_settings([names[column] for column in found]):
        warn_of(constant, found, None)
        return found
    found = [column for column in found if says_only(names[column], "rate")] or found
    if len(found) != 1:
        cause = "it is unclear which column holds the contacts"
        offers = {table.name(column): [column] for column in found or numeric}
        raise table.document.option_needed(cause, "column", list(offers), total_of=lambda name: total_of(offers[name]))
    table.document.note_left_out("as other columns", [table.name(column) for column in numeric if column not in found])
    warn_of(constant, found, None)
    return found
