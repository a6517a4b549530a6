"""The second step: telling a table's headings and rows from the titles, subheadings and footnotes around them."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice, pairwise

from vaxalloc.readers.age_labels import band_inside, band_of_label, is_age
from vaxalloc.readers.cells import SECTION, Document, NoSuchColumn, Row, listing
from vaxalloc.readers.headings import is_total, key, setting_of, year_in
from vaxalloc.readers.numbers import looks_numeric
from vaxalloc.readers.words import says

_LOOK_AHEAD, _SAMPLE, _HEADING_ROWS = 60, 500, 5
JOINT = " | "  # Between the levels of a heading.


def opening(document: Document, rows: Iterator[Row]) -> list[Row]:
    first = list(islice(rows, _LOOK_AHEAD))
    if not first:
        raise document.error("it is empty")
    return first


def is_remark(row: Row) -> bool:
    """A title or a footnote: words, in a row with no number or age of its own."""
    first, *rest = (cell for cell in row.cells if cell)
    if len(rest) == 1 and re.fullmatch(r"\(?\d{1,2}\)?", first) and len(rest[0].split()) > 3:
        return not looks_numeric(rest[0])
    if len(rest) > 2 or not re.search(r"[^\W\d]{2}|^[-=*_`]{3}", first) or is_age(first):
        return False
    return not rest or first.endswith(":") or not any(looks_numeric(cell) or is_age(cell) for cell in row.cells)


def has_figures(row: Row) -> bool:
    """Numbers other than the years or the unit of a heading."""
    numbers = [cell for cell in row.cells if looks_numeric(cell) and not (year_in(cell) and len(key(cell)) in (4, 8))]
    return bool(numbers) and not is_remark(row) and (bool(row.cells[0]) or set(map(key, numbers)) != {"1000"})


def columns_of_ages(cells: Sequence[str]) -> list[int]:
    """Where a row has age bands for headings: several, from birth."""
    inside = {column: found for column, cell in enumerate(cells) if cell and (found := band_inside(cell))}
    shared = Counter(rest for _, rest in inside.values())
    # A number among other words, as in iso3c, is an age only where those words recur.
    bands = {
        column: band for column, (band, rest) in inside.items() if band.high is not None or not rest or shared[rest] > 2
    }
    spelt = {band for column, band in bands.items() if not looks_numeric(cells[column])}
    a_pair = len(spelt) == 2 and max(band.high or 0 for band in spelt) >= 99 and not any(map(looks_numeric, cells))
    if (a_pair or len(spelt) > 2) and any(band.low == 0 for band in spelt):
        return [column for column, cell in enumerate(cells) if column in bands or is_age(cell)]
    lows = [band.low for band in bands.values()]
    rising = all(after > before or after == 0 < before for before, after in pairwise(lows))
    others = [cell for column, cell in enumerate(cells) if column not in bands and looks_numeric(cell)]
    return list(bands) if len(set(lows)) >= 5 and lows[0] == 0 and rising and len(others) <= 1 else []


def _spanned(rows: Sequence[Row], width: int) -> list[list[str]]:
    """A label of a heading in several rows holds to its right, as far as the next label at its level or above."""
    levels, starts = [], set[int]()
    for row in rows:
        starts |= {column for column in range(width) if row.cell(column)}
        level = [row.cell(0)]
        for column in range(1, width):
            level.append(row.cell(column) if column in starts else level[-1])
        levels.append(level)
    return levels if len(rows) > 1 else [list(row.cells) + [""] * (width - len(row.cells)) for row in rows]


def _subheading(remarks: Sequence[Row]) -> str:
    """Of the lines above a block, the one that names its sex, or else the last."""
    lines = [row.cells[-1] for row in remarks if is_remark(row) and (row.filled == 1 or row.cells[0].endswith(":"))]
    return next((line for line in reversed(lines) if says(line, "male", "female")), lines[-1] if lines else "")


def _body(document: Document, headings: Sequence[Row], section: str, rows: Iterable[Row]) -> Iterator[Row]:
    """Each row under its subheading. Without rows of units, repeats of the heading, or remarks at the end."""
    held: list[Row] = []
    repeated = [row.cells for row in headings]
    for row in rows:
        if row.cells in repeated:
            continue
        if len(row.cells) > 2 and any(row.cells[1:] == cells[1:] for cells in repeated):  # Its corner names a block.
            section = row.cells[0]
            continue
        lacks_its_value = row.filled == 1 and is_age(row.cells[0])
        in_notes = held and not any(map(looks_numeric, row.cells[1:])) and not lacks_its_value
        if len(held) < 10 * _LOOK_AHEAD and (is_remark(row) or in_notes):
            held.append(row)
            continue
        if held:
            section = _subheading(held) or section
            yield from (
                other._replace(section=section) for other in held if other.cells[0] and not _subheading([other])
            )
            held.clear()
        yield row._replace(section=section) if section else row
    if held:
        document.remarks += [row.text for row in held]
        document.notes.append(f"Text from row {held[0].number} on, below the table, was left out.")


@dataclass
class Table:
    document: Document
    headings: list[Row]
    titles: str
    sample: list[Row]  # Its first rows.
    rest: Iterator[Row]

    @cached_property
    def width(self) -> int:
        return max(len(row.cells) for row in (*self.headings, *self.sample))

    @cached_property
    def levels(self) -> list[list[str]]:
        """[column, level], without the blank levels."""
        spanned = _spanned(self.headings, self.width)
        return [[*dict.fromkeys(level[column] for level in spanned if level[column])] for column in range(self.width)]

    @cached_property
    def names(self) -> list[str]:
        return [JOINT.join(parts) for parts in self.levels]

    def name(self, column: int) -> str:
        """By which an option can ask for the column."""
        if column == SECTION:
            return "section"
        name = self.names[column]
        return name if name and self.names.count(name) == 1 and "=" not in name and len(name) < 200 else str(column + 1)

    def matching(self, wanted: str) -> list[int]:
        """An exact name wins, then one that differs only in its spelling, then a part of one, then a number."""
        for forms in (
            lambda column: [self.names[column]] * (self.names[column] == wanted),
            lambda column: [self.names[column]],
            lambda column: [*self.levels[column], re.sub(r"(?<=.)\(.*\)", "", self.names[column])],
        ):
            if found := [
                column for column in range(self.width) if key(wanted) in filter(None, map(key, forms(column)))
            ]:
                return found
        return [int(wanted) - 1] if wanted.isdecimal() and 0 < int(wanted) <= self.width else []

    def column(self, wanted: str, option: str) -> int:
        found = self.matching(wanted)
        if len(found) > 1:
            raise self.document.choice(f"{len(found)} columns match {wanted!r}", option, list(map(self.name, found)))
        if not found:
            names = listing(list(map(self.name, range(self.width))))
            refusal = NoSuchColumn(f"{self.document.place()}: it has no column {wanted!r}; its columns are {names}")
            refusal.name = wanted
            raise refusal
        return found[0]

    def columns(self, wanted: Sequence[str], option: str) -> list[int]:
        """Each name may also be several, joined by + or commas."""
        names = [
            part.strip()
            for name in wanted
            for parts in [
                next((p for p in ([name], name.split("+"), name.split(",")) if all(map(self.matching, p))), [name])
            ]
            for part in parts
        ]
        return list(dict.fromkeys(self.column(name, option) for name in names))


def _heading_rows(above: list[Row], data: list[Row]) -> tuple[list[Row], list[Row]]:
    """The rows of the heading, and any subheading or row of units between it and the data."""
    left = min((next(n for n, cell in enumerate(row.cells) if cell) for row in data[:10]), default=0)
    width = max((len(row.cells) for row in data[:10]), default=2) - left
    between = above[-1:] if len(above) > 1 and above[-1].filled == 1 < above[-2].filled and is_remark(above[-1]) else []
    above = above[: len(above) - len(between)]
    spacing = min((after.number - before.number for before, after in pairwise(above + between + data[:10])), default=1)
    found: list[Row] = []
    for row in reversed(above[-_HEADING_ROWS:]):
        lone_title = len(row.cells) <= left + 1 < left + width
        if lone_title or (found and found[0].number - row.number > spacing):
            break
        found.insert(0, row)
    return (found, between) if found else ([], [])


def _is_labelled(row: Row, column: int) -> bool:
    """With an age. Beside years, a date or "Age group 1" is a heading."""
    text = row.cell(column)
    band = found[0] if (found := band_of_label(text)) else None
    if has_figures(row) or not any(map(looks_numeric, row.cells)):
        return bool(band) or is_age(text)
    return band is not None and is_age(text) and (band.high is not None or looks_numeric(text))


def _first_data_row(first: list[Row]) -> int:
    """The first with an age and a number, or those just above it that are totals or have a fault."""
    labelled = (
        (place, column)
        for place, row in enumerate(first)
        for column in range(len(row.cells))
        if _is_labelled(row, column)
        and any(map(looks_numeric, row.cells[:column] + row.cells[column + 1 :]))
        and not is_remark(row)
        and not any(
            after.filled > 2
            and not any(map(looks_numeric, after.cells))
            and after.cells[0]
            and row.filled > after.filled
            for after in first[place + 1 : place + 2]
        )
    )
    start, column = next(labelled, (None, 0))
    if start is None:
        return next((place for place, row in enumerate(first) if has_figures(row)), len(first))
    filled = first[start].filled

    def is_a_total(row: Row) -> bool:
        return is_total(row.cell(column)) and any(map(looks_numeric, row.cells))

    for row in reversed(first[:start]):
        total = is_a_total(row) or (row.filled == 1 and start > 1 and is_a_total(first[start - 2]))  # Or under one.
        faulty = _is_labelled(row, column) and is_age(row.cell(column)) and not says(row.cell(column), "age")
        if not (faulty or total or (has_figures(row) and row.filled >= max(filled - 1, 2))):
            break
        start -= 1
    return start


def _unpacked(first: list[Row], rows: Iterator[Row]) -> Iterator[Row]:
    """Some tables pack several columns into the first, under a heading such as age,sex,geo\\time."""
    if len(first[0].cells) > 1 and re.fullmatch(r"\w+(,\w+)+\\\w+", first[0].cells[0]):
        first[0].cells[0] = first[0].cells[0].partition("\\")[0]
        return (row._replace(cells=row.cells[0].split(",") + row.cells[1:]) for row in chain(first, rows))
    return chain(first, rows)


def _panels_stacked(headings: list[Row], rows: Iterable[Row]) -> tuple[list[Row], Iterable[Row]]:
    """A printed table may go on beside itself, under the same heading again."""
    cells = headings[-1].cells if headings else []
    starts = [column for column, cell in enumerate(cells) if cell == cells[0]]
    if (
        len(headings) != 1
        or len(starts) < 2
        or not says(cells[0], "age")
        or cells[starts[1] : starts[1] + 2] != cells[:2]
    ):
        return headings, rows
    listed, width = list(rows), starts[1]
    panels = (row._replace(cells=row.cells[start : start + width]) for start in starts for row in listed)
    return [headings[0]._replace(cells=cells[:width])], (row for row in panels if row.filled)


def find_table(document: Document, rows: Iterator[Row]) -> Table:
    rows = _unpacked(opening(document, rows), rows)
    first = opening(document, rows)
    start = _first_data_row(first)
    across = next((place for place, row in enumerate(first[: start + 1]) if columns_of_ages(row.cells)), None)
    if across is not None:
        start = across + 1
        while (
            start < len(first)
            and not any(map(looks_numeric, first[start].cells))
            and not first[start].cells[0]
            and first[start].filled > 1
        ):
            start += 1
    headings, between = _heading_rows(first[:start], first[start:])
    titles = [row for row in first[:start] if row not in headings]
    document.remarks += [row.text for row in titles]
    corner = headings[-1].cells[0] if headings and setting_of(headings[-1].cells[0]) else ""
    headings, below = _panels_stacked(headings, chain(between, first[start:], rows))
    body = _body(document, headings, corner or _subheading(titles), below)
    sample = list(islice(body, _SAMPLE))
    if not sample:
        raise document.error("it has a heading but no data")
    if len(headings) == 1 and all(len(row.cells) == headings[0].span + 1 for row in sample):
        # R leaves out the heading of its row names.
        counted = all(row.cells[0].isdigit() for row in sample)
        if counted or across is not None or not says(headings[0].cells[0], "age"):
            headings = [headings[0]._replace(cells=["", *headings[0].cells])]
    return Table(document, headings, " ".join(row.text for row in titles), sample, body)
