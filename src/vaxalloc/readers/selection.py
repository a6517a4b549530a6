"""Picking one place, year or variant out of a table that holds several."""

import re
from collections.abc import Iterable, Sequence

from vaxalloc.data.countries import find_country, name_key
from vaxalloc.readers.cells import Document, Row, listing

MAX_ROWS = 250_000  # Of one place.
_PLACE = re.compile(
    r"iso[23]?(c|code|alphacode)?|(country|location|region|area|place|entity|geo)(name|code|orarea)?|name|code|regionsubregioncountryorarea"
)


def column_key(name: str) -> str:
    """A heading without case, punctuation, or a unit in brackets."""
    return re.sub(r"[\W_]", "", re.sub(r"(?<=.)\(.*\)", "", name.casefold()))


def columns_named(header: Sequence[str], pattern: str | re.Pattern[str]) -> list[int]:
    return [column for column, name in enumerate(header) if re.fullmatch(pattern, column_key(name))]


def place_columns(header: Sequence[str]) -> list[int]:
    return columns_named(header, _PLACE)


def is_place(cell: str, country: str, heading: str = "") -> bool:
    if len(cell) < 3 and "3" in heading:  # "NA" among three-letter codes is a missing code, not Namibia.
        return False
    return name_key(cell) == name_key(country) or (find_country(cell) or "") == find_country(country)


def rows_of_place(
    document: Document, header: Sequence[str], columns: list[int], rows: Iterable[Row], country: str | None
) -> list[Row]:
    """The chosen place's rows. Others are not kept, so the file may be far larger than memory."""
    matches: dict[tuple[str, ...], bool] = {}
    kept: dict[tuple[str, ...], list[Row]] = {}
    for row in rows:
        place = tuple(row.cell(column) for column in columns)
        if place not in matches:
            named = zip(place, columns, strict=True)
            matches[place] = country is not None and any(
                is_place(cell, country, header[column]) for cell, column in named
            )
        if matches[place] or len(matches) == 1:
            kept.setdefault(place, []).append(row)
            if len(kept[place]) > MAX_ROWS:
                raise document.error(
                    f"one place has more than {MAX_ROWS:,} rows; cut the file down to those that you need"
                )
    if not matches:
        raise document.error("it has a heading but no data")
    names = {place: " / ".join(filter(None, place)) for place in matches}
    chosen = [place for place, matched in matches.items() if matched]
    if not chosen and len(matches) == 1 and not (country and any(find_country(cell) for cell in next(iter(matches)))):
        chosen = list(matches)
    if len({tuple(map(name_key, place)) for place in chosen}) != 1:
        problem = (
            f"it has {len(matches)} places"
            if country is None
            else f"{len(chosen) or 'none'} of its places match {country!r}"
        )
        raise document.error(
            f"{problem}; set country to one of {listing([names[place] for place in chosen or matches])}"
        )
    if names[chosen[0]]:
        document.notes.append(f"Place: {names[chosen[0]]}.")
    return [row for place in chosen for row in kept[place]]


def choose(document: Document, values: Iterable[str], option: str, wanted: str | None, defaults: Sequence[str]) -> str:
    """The key of one of a column's values: the wanted one, the only one, or the first default that is there."""
    found = {value_key(value): value for value in values}
    preferred = [value_key(wanted)] if wanted else list(found) if len(found) == 1 else defaults
    key = next((key for key in preferred if key in found), None)
    if key is None:
        problem = f"it has no {option} {wanted!r}" if wanted else f"it has more than one {option}"
        raise document.error(f"{problem}; the choices are {listing(list(found.values()))}")
    document.notes.append(
        f"{option.capitalize()}: {found[key]}{' (by default)' if len(found) > 1 and not wanted else ''}."
    )
    return key


def value_key(value: str) -> str:
    return column_key(re.sub(r"^(\d{4})[.,]0$|^(\d)[,. ](\d{3})$", r"\1\2\3", value))


def rows_with(
    document: Document, rows: list[Row], column: int, option: str, wanted: str | None, defaults: Sequence[str]
) -> list[Row]:
    key = choose(document, dict.fromkeys(row.cell(column) for row in rows), option, wanted, defaults)
    return [row for row in rows if value_key(row.cell(column)) == key]
