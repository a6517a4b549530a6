"""The third step: the rows that the options ask for, of one place and one year."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, pairwise

from vaxalloc.data import packaged
from vaxalloc.data.countries import find_country, name_key
from vaxalloc.readers.age_labels import is_age
from vaxalloc.readers.cells import SECTION, Document, Row
from vaxalloc.readers.headings import is_total, key, names_a_place, setting_of, year_in
from vaxalloc.readers.numbers import looks_numeric
from vaxalloc.readers.options import AnyFile
from vaxalloc.readers.table import Table
from vaxalloc.readers.words import says_only

MAX_ROWS = 250_000  # Of one place.
ROW, HEADING = -2, -3  # As columns of a condition: a row's number, and the rest of a heading that holds an age.
AREAS = ("overall", "urban", "rural")
Place = tuple[str, ...]


class Conditions:
    """The `where` option. Several values of one column are all kept, and their rows are added."""

    def __init__(self, table: Table, where: Sequence[str] | None) -> None:
        self.kept: dict[int, list[str]] = defaultdict(list)
        self.dropped: dict[int, list[str]] = defaultdict(list)
        for text in where or ():
            name, _, value = text.partition("=")
            name, rule = (name[:-1].strip(), self.dropped) if name.endswith("!") else (name.strip(), self.kept)
            special = None if table.matching(name) else {"row": ROW, "section": SECTION, "heading": HEADING}.get(name)
            rule[table.column(name, "where") if special is None else special].append(value.strip())
        self._table, self._verdicts = table, defaultdict[int, dict[str, bool]](dict)
        table.document.notes += [f"Rows where {', '.join(where)}."] if where else []

    @property
    def added(self) -> list[str]:
        several = [column for column, values in self.kept.items() if len(values) > 1 and column != ROW]
        return ["heading" if column == HEADING else self._table.name(column) for column in several]

    def allows(self, column: int, text: str) -> bool:
        if text not in (known := self._verdicts[column]):
            kept = column not in self.kept or any(_same(text, value) for value in self.kept[column])
            known[text] = kept and not any(_same(text, value) for value in self.dropped.get(column, ()))
        return known[text]

    def _allows_number(self, number: int) -> bool:
        def within(spans: list[str]) -> bool:
            ends = [re.findall(r"\d+", span) or ["0"] for span in spans]
            return any(int(pair[0]) <= number <= int(pair[-1]) for pair in ends)

        return (ROW not in self.kept or within(self.kept[ROW])) and not within(self.dropped.get(ROW, []))

    def rows(self, rows: Iterable[Row]) -> Iterator[Row]:
        columns, found = sorted({*self.kept, *self.dropped} - {ROW, HEADING}), False
        for row in rows:
            if all([self.allows(column, row.cell(column)) for column in columns]) and self._allows_number(row.number):  # noqa: C419
                found = True
                yield row
        for column in columns:
            self.check(column, self._table.name(column))
        if not found:
            raise self._table.document.error("no row meets all the conditions of where")

    def check(self, column: int, name: str) -> None:
        """That each value which was asked for has been seen."""
        seen = list(self._verdicts[column])
        for value in self.kept.get(column, ()):
            if not any(_same(text, value) for text in seen):
                raise self._table.document.choice(
                    f"no {name} is {value!r}", "where", [f"{name}={text}" for text in seen]
                )


def _same(text: str, value: str) -> bool:
    if looks_numeric(text) or is_age(text):  # Their punctuation matters.
        return text.casefold().replace(" ", "").removesuffix(".0") == value.casefold().replace(" ", "").removesuffix(
            ".0"
        )
    return key(text) == key(value)


def likeness(cell: str, country: str) -> int:
    """2 for the same name, 1 for another name or code of the country, and else 0."""
    if not cell or cell == "NA":  # A missing code as often as Namibia's.
        return 0
    if name_key(cell) == name_key(country):
        return 2
    iso3 = find_country(country)
    return int(
        bool(iso3) and iso3 in map(find_country, {cell, re.sub(r"^\w{2,3}: ?| \((?:until|from) .*\)$", "", cell)})
    )


def place_columns(table: Table) -> list[int]:
    """Those named so, unless they hold settings, areas or ages."""

    def holds_places(column: int) -> bool:
        cells = {row.cell(column) for row in table.sample}
        of_contacts = all(setting_of(cell) or key(cell) in AREAS for cell in cells)
        codes_of_rows = all(map(str.isdigit, cells)) and len(cells) > 1 and key(table.names[column]) == "code"
        return not (
            of_contacts
            or codes_of_rows
            or sum(not looks_numeric(cell) and is_age(cell) for cell in cells) > len(cells) / 2
        )

    return [column for column, name in enumerate(table.names) if names_a_place(name) and holds_places(column)]


def _is_namibia(place: Place, places: Iterable[Place]) -> bool:
    """Whether NA is a code here: it is all that names the place, in a column of two-letter codes."""
    words = [cell for cell in place if cell and not looks_numeric(cell)]
    return words == ["NA"] and all(len(other[place.index("NA")]) <= 2 for other in places)


def _refusal(table: Table, columns: list[int], places: list[Place], cause: str, by_country: bool) -> Exception:
    for position in sorted(
        range(len(columns)), key=lambda n: -sum(len(re.sub(r"[\W\d]", "", place[n])) for place in places)
    ):
        cells = [place[position] for place in places]
        if by_country and (names := [cell for cell in cells if cell and cell != "NA"]):
            return table.document.choice(cause, "country", list(dict.fromkeys(names)))
        if len(set(map(key, cells))) == len(cells):
            return table.document.choice(cause, "where", [f"{table.name(columns[position])}={cell}" for cell in cells])
    return table.document.choice(cause, "country", [" / ".join(filter(None, place)) for place in places])


def _rows_of_place(table: Table, columns: list[int], rows: Iterable[Row], country: str | None) -> list[Row]:
    """Other places' rows are not kept, so the file may be far larger than memory."""
    scores: dict[Place, int] = {}
    kept: dict[Place, list[Row]] = defaultdict(list)
    for row in rows:
        place = tuple([row.cell(column) for column in columns])
        if place not in scores:
            scores[place] = max(likeness(cell, country) for cell in (*place, " / ".join(place))) if country else 0
        if scores[place] or len(scores) == 1 or "NA" in place or is_total("".join(place)):
            kept[place].append(row)
            if len(kept[place]) > MAX_ROWS:
                raise table.document.error(
                    f"one place has more than {MAX_ROWS:,} rows; cut the file down to those that you need"
                )
    # The total of a whole table belongs to no place.
    places = [place for place in scores if any(place) and not is_total("".join(place))] or list(scores)
    best = max(scores.values())
    chosen = [place for place in places if best and scores[place] == best]
    if not chosen and country and find_country(country) == "NAM":
        chosen = [place for place in places if _is_namibia(place, places)]
    another_country = country and any(find_country(cell) for cell in places[0] if cell != "NA")
    if not chosen and len(places) == 1 and not another_country and places[0] in kept:
        chosen = places
    if len({tuple(map(name_key, place)) for place in chosen}) != 1:
        cause = (
            f"{len(chosen) or 'none'} of its places match {country!r}" if country else f"it has {len(places)} places"
        )
        raise _refusal(table, columns, chosen or places, cause, by_country=not chosen)
    if any(chosen[0]):
        others = f", and none of the other {len(places) - 1}" * (len(places) > 1)
        table.document.notes.append(f"Place: {' / '.join(filter(None, chosen[0]))}{others}.")
    return [row for place in chosen for row in kept[place]]


def _filled_down(table: Table, rows: Iterable[Row]) -> Iterable[Row]:
    """As in a pivot table, where a label on the left stands once for all the ages below it."""
    sample, columns = table.sample, []
    for column in range(table.width - 2):
        cells = [row.cell(column) for row in sample]
        if not cells[0] or cells.count("") < len(cells) / 2 or any(a and a == b for a, b in pairwise(cells)):
            break
        columns.append(column)
    if not columns or not all(
        any(is_age(cell) or is_total(cell) for cell in row.cells[len(columns) :][:2]) for row in sample[:3]
    ):
        return rows

    def filled() -> Iterator[Row]:
        above = sample[0]
        for row in rows:
            blank = next((column for column in columns if row.cell(column)), len(columns))
            above = row._replace(cells=above.cells[:blank] + row.cells[blank:])
            yield above

    return filled()


def rows_asked_for(table: Table, options: AnyFile, conditions: Conditions) -> list[Row]:
    rows = conditions.rows(_filled_down(table, chain(table.sample, table.rest)))
    places = place_columns(table)
    picked = any(column in conditions.kept for column in places)
    several = any(len(conditions.kept.get(column, ())) > 1 for column in places)
    chosen = _rows_of_place(table, [] if several else places, rows, None if picked else options.country)
    named = max((len(heading.cells) for heading in table.headings), default=0)
    for row in chosen if len(table.headings) == 1 and not options.column else ():
        if any(map(looks_numeric, row.cells[named:])):
            cause = "it has more cells than the heading; is a separator inside a number not quoted?"
            raise table.document.error(
                f"{cause} If not, name the column with {table.document.flag('column')}", row.number
            )
    return chosen


def year_columns(table: Table, rows: Sequence[Row], ages_across: bool) -> list[int]:
    def holds_years(column: int) -> bool:
        name, cells = re.sub(r"\(.*\)", "", table.names[column]), [row.cell(column) for row in rows]
        # With no name, it must label the rows or repeat itself, which counts of people do not.
        labels = column == 0 if ages_across else len(set(cells)) < len(cells) / 2
        return (says_only(name, "year") if name else labels) and sum(map(bool, map(year_in, cells))) > len(cells) / 3

    return list(filter(holds_years, range(table.width)))


def choose_year(document: Document, years: Iterable[int | None], wanted: int | None) -> int:
    found = sorted({year for year in years if year}, reverse=True)
    year = wanted or (found[0] if len(found) == 1 else packaged.YEAR)
    if year not in found:
        raise document.choice(
            f"it has no year {wanted}" if wanted else "it has more than one year", "year", list(map(str, found))
        )
    document.notes.append(f"Year: {year}{' (by default)' * (len(found) > 1 and not wanted)}.")
    return year
