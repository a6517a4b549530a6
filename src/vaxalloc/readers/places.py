"""Finding the rows of one place in a table that may hold many."""

import re
import shlex
from collections import defaultdict
from collections.abc import Iterable

from vaxalloc.data.countries import find_country, name_key
from vaxalloc.readers.age_labels import is_age
from vaxalloc.readers.cells import OptionNeeded, Row
from vaxalloc.readers.headings import AREAS, is_total, match_key, names_a_place, setting_of
from vaxalloc.readers.numbers import looks_numeric
from vaxalloc.readers.table import Table

MAX_ROWS = 250_000  # Of one place.
Place = tuple[str, ...]  # A row's cells in the columns that name places, such as ("KEN", "Kenya").
_NO_MATCH, _SAME_COUNTRY, _SAME_NAME = 0, 1, 2


def country_match(cell: str, country: str) -> int:
    """Score how well a cell names a country: 2 for the same name, 1 for another of its names or codes, and else 0."""
    if not cell or cell == "NA":  # A missing code as often as Namibia's.
        return _NO_MATCH
    if name_key(cell) == name_key(country):
        return _SAME_NAME
    iso3 = find_country(country)
    if not iso3:
        return _NO_MATCH
    bare_name = re.sub(r"^\w{2,3}: ?| \((?:until|from) .*\)$", "", cell)  # "BE: Belgium", or "Germany (until 1990)".
    return _SAME_COUNTRY if iso3 in map(find_country, {cell, bare_name}) else _NO_MATCH


def _holds_places(table: Table, column: int) -> bool:
    cells = {row.cell(column) for row in table.sample}
    are_settings_or_areas = all(setting_of(cell) or match_key(cell) in AREAS for cell in cells)
    are_row_codes = all(map(str.isdigit, cells)) and len(cells) > 1 and match_key(table.names[column]) == "code"
    are_ages = sum(not looks_numeric(cell) and is_age(cell) for cell in cells) > len(cells) / 2
    return not (are_settings_or_areas or are_row_codes or are_ages)


def place_columns(table: Table) -> list[int]:
    """The columns whose headings say that they name places, unless they hold settings, areas or ages."""
    return [column for column, name in enumerate(table.names) if names_a_place(name) and _holds_places(table, column)]


def _place_name(place: Place) -> str:
    return " / ".join(cell for cell in place if cell)


def _is_namibia(place: Place, places: Iterable[Place]) -> bool:
    """Whether NA is a code here: it is all that names the place, in a column of two-letter codes."""
    words = [cell for cell in place if cell and not looks_numeric(cell)]
    return words == ["NA"] and all(len(other[place.index("NA")]) <= 2 for other in places)


def _ask_which_place(
    table: Table, columns: list[int], places: list[Place], cause: str, *, by_country: bool
) -> OptionNeeded:
    """Make an error that offers the places, by the column with the most letters that tells them apart."""

    def letters_in(position: int) -> int:
        return sum(len(re.sub(r"[\W\d]", "", place[position])) for place in places)

    for position in sorted(range(len(columns)), key=letters_in, reverse=True):
        cells = [place[position] for place in places]
        names = [cell for cell in cells if cell and cell != "NA"]
        if by_country and names:
            if len(set(names)) > 1 and table.document.kind == "population":
                cause += f" (to add several, repeat --where {shlex.quote(f'{table.name(columns[position])}=VALUE')})"
            return table.document.option_needed(cause, "country", list(dict.fromkeys(names)))
        if len(set(map(match_key, cells))) == len(cells):
            offers = [f"{table.name(columns[position])}={cell}" for cell in cells]
            return table.document.option_needed(cause, "where", offers)
    return table.document.option_needed(cause, "country", list(map(_place_name, places)))


def _scan_places(
    table: Table, columns: list[int], rows: Iterable[Row], country: str | None
) -> tuple[dict[Place, int], dict[Place, list[Row]]]:
    """Every place's `country_match`, and the rows of those places that could be chosen.

    Other places' rows are not kept, so the file may be far larger than memory.
    """
    scores: dict[Place, int] = {}
    kept: dict[Place, list[Row]] = defaultdict(list)
    for row in rows:
        place = tuple([row.cell(column) for column in columns])
        if place not in scores:
            names = (*place, " / ".join(place))
            scores[place] = max(country_match(name, country) for name in names) if country else _NO_MATCH
        if scores[place] != _NO_MATCH or len(scores) == 1 or "NA" in place or is_total("".join(place)):
            kept[place].append(row)
            if len(kept[place]) > MAX_ROWS:
                raise table.document.error(
                    f"one place has more than {MAX_ROWS:,} rows; cut the file down to those that you need"
                )
    return scores, kept


def rows_of_place(table: Table, columns: list[int], rows: Iterable[Row], country: str | None) -> list[Row]:
    """The rows of the place that best matches `country`, or of the table's only place."""
    scores, kept = _scan_places(table, columns, rows, country)
    # The total of a whole table belongs to no place.
    places = [place for place in scores if any(place) and not is_total("".join(place))] or list(scores)
    best = max(scores.values())
    chosen = [place for place in places if best != _NO_MATCH and scores[place] == best]
    if not chosen and country and find_country(country) == "NAM":
        chosen = [place for place in places if _is_namibia(place, places)]
    if not chosen and len(places) == 1 and places[0] in kept:
        is_another_country = country and any(find_country(cell) for cell in places[0] if cell != "NA")
        if not is_another_country:
            chosen = places

    if len({tuple(map(name_key, place)) for place in chosen}) != 1:
        if country:
            cause = f"{len(chosen) or 'none'} of its places match {country!r}"
        else:
            cause = f"it has {len(places)} places"
        raise _ask_which_place(table, columns, chosen or places, cause, by_country=not chosen)
    if any(chosen[0]):
        others = f", and none of the other {len(places) - 1}" if len(places) > 1 else ""
        table.document.notes.append(f"Place: {_place_name(chosen[0])}{others}.")
    return [row for place in chosen for row in kept[place]]
