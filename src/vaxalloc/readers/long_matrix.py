"""Contact matrices with one pair of ages a row, or stacked as squares, perhaps for many places and settings."""

from collections.abc import Sequence

import numpy as np

from vaxalloc.readers.age_labels import is_age, parse_band
from vaxalloc.readers.axes import role_of
from vaxalloc.readers.bands import read_bands
from vaxalloc.readers.cells import SECTION, Cell, Document, Row
from vaxalloc.readers.headings import is_total, key, names_a_place, setting_of
from vaxalloc.readers.numbers import Numbers, looks_numeric
from vaxalloc.readers.options import ContactsFile
from vaxalloc.readers.selection import AREAS, HEADING, Conditions, place_columns, rows_asked_for
from vaxalloc.readers.square_matrix import Matrix
from vaxalloc.readers.strata import COLUMN, Entry, Strata, grouped
from vaxalloc.readers.table import Table, columns_of_ages
from vaxalloc.readers.words import says, says_only

BySetting = dict[str, Matrix]  # The key is blank where the file names no setting.


def _holds_ages(table: Table, column: int) -> bool:
    cells = [row.cell(column) for row in table.sample if not is_total(row.cell(column))]
    return bool(cells) and sum(map(is_age, cells)) > 0.8 * len(cells)


def _are_codes(table: Table, column: int) -> bool:
    return says(table.names[column], "no rate", "identifier") and looks_numeric(table.sample[0].cell(column))


def _age_pair(table: Table, options: ContactsFile) -> tuple[list[int], bool] | None:
    """The participants' and the contacts' columns if the table is long, and whether their headings say which."""
    if len(asked := table.columns(options.age_column or [], "age_column")) == 2:
        return asked, True
    repeating = [
        column
        for column in range(table.width)
        if len(cells := {row.cell(column) for row in table.sample}) <= max(len(table.sample) / 2, 1)
        and (len(cells) > 1 or role_of(table.names[column]))
    ]
    aged = [c for c in repeating if _holds_ages(table, c) and not is_age(table.names[c]) and not _are_codes(table, c)]
    roles = {
        role: [
            c
            for c in repeating
            if role_of(table.names[c]) == role and (c in aged or options.ages or says(table.names[c], "age"))
        ]
        for role in ("participant", "contact")
    }
    roles = {role: [c for c in found if says(table.names[c], "age")] or found for role, found in roles.items()}
    if all(len(found) == 1 for found in roles.values()):
        return roles["participant"] + roles["contact"], True
    labels = {column: {row.cell(column) for row in table.sample} for column in aged}
    spelt = [column for column in aged if not all(map(looks_numeric, labels[column]))]
    aged = spelt if len(spelt) >= 2 else [column for column in aged if labels[column] & {"0", "1", "0.0"}]
    if len(aged) > 2 and len(table.sample) > table.width:
        pairs = [f"{table.name(a)},{table.name(b)}" for a in aged for b in aged if a != b and labels[a] & labels[b]]
        if pairs and table.headings:
            raise table.document.choice(
                "it is unclear which columns hold the participants' and contacts' ages", "age_column", pairs
            )
    if len(aged) != 2 or len(table.sample) <= table.width - 1 or not labels[aged[0]] & labels[aged[1]]:
        return None
    backwards = aged[1] in roles["participant"] or aged[0] in roles["contact"]
    return aged[::-1] if backwards else aged, any(roles.values())


def _rate_columns(table: Table, rows: Sequence[Row], pair: list[int], options: ContactsFile) -> list[int]:
    if options.column:
        return table.columns(options.column, "column")
    names, places = table.names, place_columns(table)
    others = [column for column in range(table.width) if column not in pair + places]
    every = [column for column in others if sum(looks_numeric(row.cell(column)) for row in rows) > len(rows) / 2]
    found = [c for c in every if not says(names[c], "no rate", "identifier", "age") and not says_only(names[c], "year")]
    found = [c for c in found if len({row.cell(c) for row in rows}) > 1 or says(names[c], "rate")] or found
    found = [c for c in found if names[c] or not table.headings] or found
    if len(found) > 1 and all(setting_of(names[column]) for column in found):
        return found
    found = [column for column in found if says_only(names[column], "rate")] or found
    if not every:
        raise table.document.error("it has no column of numbers beside its ages")
    if len(found) != 1:
        raise table.document.choice(
            "it is unclear which column holds the contacts", "column", list(map(table.name, found or every))
        )
    table.document.leave_out("as other columns", [table.name(column) for column in every if column not in found])
    return found


def _entry(
    table: Table, row: Row, labels: tuple[Cell, Cell], column: int, skipped: Sequence[int], more: dict[str, str]
) -> Entry:
    traits = {table.name(other): row.cell(other) for other in (*range(table.width), SECTION) if other not in skipped}
    ages = tuple(parse_band(label.text) or label.text.casefold() for label in labels)
    return Entry(ages, labels, row.at(column), traits | more)


def _stacked_labels(table: Table, options: ContactsFile) -> tuple[int, list[int]] | None:
    """The columns of row labels and of values, if squares are stacked or have columns that describe them."""
    values = columns_of_ages(table.headings[-1].cells) if table.headings else []
    others = [column for column in range(table.width) if column not in values and not is_total(table.names[column])]
    labels = (
        table.columns(options.age_column, "age_column")
        if options.age_column
        else [c for c in others if _holds_ages(table, c)]
    )
    labels = [c for c in labels if not all(looks_numeric(row.cell(c)) for row in table.sample)] or labels
    rows = [row for row in table.sample if labels and not is_total(row.cell(labels[0]))]
    repeats = len({table.headings[-1].cell(column) for column in values}) < len(values) if values else False
    described = repeats or options.where or any(names_a_place(table.names[column]) for column in others)
    return (labels[0], values) if values and len(labels) == 1 and (len(rows) >= 2 * len(values) or described) else None


def _matrix(document: Document, numbers: Numbers, entries: list[Entry], options: ContactsFile) -> Matrix:
    found: dict[object, Cell] = {}
    sides: list[dict[object, Cell]] = [{}, {}]
    for entry in entries:
        if entry.ages in found:
            raise document.error(f"it repeats the pair of ages in row {found[entry.ages].row}", entry.value.row)
        found[entry.ages] = entry.value
        for side, band, label in zip(sides, entry.ages, entry.labels, strict=True):  # type: ignore[call-overload]
            side.setdefault(band, label)
    if sides[0].keys() == sides[1].keys():
        sides[1] = {band: sides[1][band] for band in sides[0]}
    (ages, down), (other_ages, across) = (read_bands(document, list(side.values()), options.ages) for side in sides)
    if ages != other_ages or len(down) != len(across):
        raise document.error("participants and contacts have different age bands, so the matrix is not square")
    rows, columns = ([list(side)[place] for place in order] for side, order in zip(sides, (down, across), strict=True))
    if missing := [(sides[0][i].text, sides[1][j].text) for i in rows for j in columns if (i, j) not in found]:
        raise document.error(
            f"the row for ages {missing[0][0]!r} with {missing[0][1]!r} is missing; write 0 if there are no contacts"
        )
    return ages, np.array([[numbers.value(found[i, j]) for j in columns] for i in rows])


def _of_one_area(document: Document, entries: list[Entry], wanted: str | None) -> list[Entry]:
    for trait in entries[0].traits:
        groups = grouped(entries, trait)
        if all(key(text) in AREAS for text in groups):
            chosen = [
                text for text in groups if key(text) == key(wanted or AREAS[0]) or (len(groups) == 1 and not wanted)
            ]
            if not chosen:
                raise document.choice(f"it has no area {wanted or AREAS[0]!r}", "area", list(groups))
            document.notes.append(f"Area: {chosen[0]}.")
            return groups[chosen[0]]
    if wanted:
        raise document.error("area was set, but it has no column of areas")
    return entries


def _by_setting(entries: list[Entry], added: list[str], wanted: str | None) -> dict[str, list[Entry]]:
    for trait in entries[0].traits:
        groups = grouped(entries, trait)
        known = all(map(setting_of, groups)) and (len(groups) > 1 or not is_total(next(iter(groups))))
        if trait not in added and (known or (wanted and key(wanted) in map(key, groups))):
            return (
                groups if known else {text: group for text, group in groups.items() if key(text) == key(wanted or "")}
            )
    return {"": entries}


def matrices_by_setting(table: Table, options: ContactsFile) -> tuple[BySetting, str | None] | None:
    """With "rows" if the headings say who the participants are. None if the table is one plain square."""
    document, stacked = table.document, _stacked_labels(table, options)
    if (
        not stacked
        and (
            long := None if table.headings and columns_of_ages(table.headings[-1].cells) else _age_pair(table, options)
        )
        is None
    ):
        if options.where:
            Conditions(table, options.where)
            raise document.error("where chooses among a long table's rows, and this is a single matrix")
        return None
    conditions = Conditions(table, options.where)
    rows = rows_asked_for(table, options, conditions)
    if stacked:
        (label, values), heading, stated = stacked, table.headings[-1], None
        above = {column: " ".join(table.levels[column][:-1]) for column in values}
        entries = [
            _entry(
                table, row, (row.at(label), heading.at(column)), column, [label, *values], {"heading": above[column]}
            )
            for row in rows
            for column in values
            if conditions.allows(HEADING, above[column])
        ]
    else:
        assert long is not None
        (first, second), stated = long[0], "rows" if long[1] else None
        rates = _rate_columns(table, rows, long[0], options)
        names = " + ".join(repr(table.name(column)) for column in rates)
        document.notes.append(
            f"One pair of ages a row: rows in column {first + 1}, columns in column {second + 1}, contacts in {names}."
        )
        entries = [
            _entry(table, row, (row.at(first), row.at(second)), c, [*long[0], *rates], {COLUMN: table.name(c)})
            for row in rows
            for c in rates
        ]
    if not (entries := [entry for entry in entries if not any(is_total(label.text) for label in entry.labels)]):
        raise document.error("it has totals but no ages")
    added = conditions.added + [COLUMN] * bool(options.column)
    numbers = Numbers(document, [entry.value for entry in entries], options.decimal, "rates")
    strata, matrices = Strata(document, numbers, added, options.country, are_counts=False), {}
    for setting, group in _by_setting(_of_one_area(document, entries, options.area), added, options.setting).items():
        parts = [_matrix(document, numbers, part, options) for part in strata.parts(group)]
        if len({(ages, matrix.shape) for ages, matrix in parts}) > 1:
            raise document.error("the matrices that are added have different age bands")
        matrices[setting] = parts[0][0], np.sum([matrix for _, matrix in parts], axis=0)
    return matrices, stated
