"""The second step: telling a table's headings and rows from the titles, subheadings and footnotes around them."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice, pairwise

from vaxalloc.readers.age_labels import NEARLY_OPEN, Band, band_inside, band_of_label, is_age
from vaxalloc.readers.cells import Document, Row
from vaxalloc.readers.headings import is_total, match_key, setting_of, year_in
from vaxalloc.readers.numbers import looks_numeric
from vaxalloc.readers.table import Table
from vaxalloc.readers.words import says

_LOOK_AHEAD = 60  # The data must start within this many rows.
_SAMPLE_ROWS = 500
_MAX_HEADING_ROWS = 5
_MAX_REMARK_ROWS = 600  # One after another.
_ROWS_FOR_SHAPE = 10  # The first rows of data show the table's margin, width and spacing.
_MIN_BARE_AGES = 5  # Fewer rising numbers than this could be data.


def first_rows(document: Document, rows: Iterator[Row]) -> list[Row]:
    """Take the rows in which the start of the table is looked for."""
    first = list(islice(rows, _LOOK_AHEAD))
    if not first:
        raise document.error("it is empty")
    return first


def _has_number(cells: Sequence[str]) -> bool:
    return any(map(looks_numeric, cells))


def is_remark(row: Row) -> bool:
    """Whether a row is a title or a footnote: words, with no number or age of its own."""
    first, *rest = (cell for cell in row.cells if cell)
    is_numbered_footnote = len(rest) == 1 and re.fullmatch(r"\(?\d{1,2}\)?", first) and len(rest[0].split()) > 3
    if is_numbered_footnote:
        return not looks_numeric(rest[0])
    # It starts with a word, or with a rule such as "-----".
    if len(rest) > 2 or not re.search(r"[^\W\d]{2}|^[-=*_`]{3}", first) or is_age(first):
        return False
    return not rest or first.endswith(":") or not any(looks_numeric(cell) or is_age(cell) for cell in row.cells)


def _is_year_or_date(cell: str) -> bool:
    return year_in(cell) is not None and len(match_key(cell)) in (len("yyyy"), len("ddmmyyyy"))


def has_figures(row: Row) -> bool:
    """Whether a row has numbers other than the years or the unit of a heading."""
    numbers = [cell for cell in row.cells if looks_numeric(cell) and not _is_year_or_date(cell)]
    if not numbers or is_remark(row):
        return False
    is_row_of_units = not row.cells[0] and all(match_key(number) == "1000" for number in numbers)
    return not is_row_of_units


def _bands_by_column(cells: Sequence[str]) -> dict[int, Band]:
    found = {}
    for column, cell in enumerate(cells):
        if cell and (match := band_inside(cell)):
            found[column] = match
    # A number among other words, as in iso3c, is an age only where those words recur.
    uses = Counter(match.rest for match in found.values())
    return {
        column: band for column, (band, rest) in found.items() if band.high is not None or not rest or uses[rest] > 2
    }


def columns_of_ages(cells: Sequence[str]) -> list[int]:
    """The columns in which a row has age bands for headings. There are none unless it has several, from birth."""
    bands = _bands_by_column(cells)
    spelt_out = {band for column, band in bands.items() if not looks_numeric(cells[column])}
    young_and_old = (
        len(spelt_out) == 2 and max(band.high or 0 for band in spelt_out) >= NEARLY_OPEN and not _has_number(cells)
    )
    if (young_and_old or len(spelt_out) > 2) and any(band.low == 0 for band in spelt_out):
        return [column for column, cell in enumerate(cells) if column in bands or is_age(cell)]

    # Bare numbers must rise from 0. They may start again, as for the other sex.
    lows = [band.low for band in bands.values()]
    rising = all(after > before or after == 0 < before for before, after in pairwise(lows))
    other_numbers = [cell for column, cell in enumerate(cells) if column not in bands and looks_numeric(cell)]
    if len(set(lows)) >= _MIN_BARE_AGES and lows[0] == 0 and rising and len(other_numbers) <= 1:
        return list(bands)
    return []


def _subheading(remarks: Sequence[Row]) -> str:
    """Of the lines above a block of rows, the one that names its sex, or else the last."""
    lines = [row.cells[-1] for row in remarks if is_remark(row) and (row.filled == 1 or row.cells[0].endswith(":"))]
    for line in reversed(lines):
        if says(line, "male", "female"):
            return line
    return lines[-1] if lines else ""


def _body(document: Document, headings: Sequence[Row], section: str, rows: Iterable[Row]) -> Iterator[Row]:
    """Yield each row with its subheading, leaving out rows of units, repeats of the heading, and remarks at the end."""
    pending: list[Row] = []  # Rows of text, which are footnotes unless more data follow.
    heading_cells = [row.cells for row in headings]
    for row in rows:
        if row.cells in heading_cells:
            continue
        if len(row.cells) > 2 and any(row.cells[1:] == cells[1:] for cells in heading_cells):
            section = row.cells[0]  # The corner of a repeated heading names a block.
            continue
        lacks_its_value = row.filled == 1 and is_age(row.cells[0])
        continues_text = pending and not _has_number(row.cells[1:]) and not lacks_its_value
        if len(pending) < _MAX_REMARK_ROWS and (is_remark(row) or continues_text):
            pending.append(row)
            continue
        if pending:
            section = _subheading(pending) or section
            for text_row in pending:
                if text_row.cells[0] and not _subheading([text_row]):
                    yield text_row._replace(section=section)
            pending.clear()
        yield row._replace(section=section) if section else row
    if pending:
        document.remarks += [row.text for row in pending]
        document.notes.append(f"Text from row {pending[0].number} on, below the table, was left out.")


def _first_filled_column(row: Row) -> int:
    return next(column for column, cell in enumerate(row.cells) if cell)


def _heading_rows(above: list[Row], data: list[Row]) -> tuple[list[Row], list[Row]]:
    """The rows of the heading, and any subheading or row of units between it and the data."""
    data = data[:_ROWS_FOR_SHAPE]
    left = min(map(_first_filled_column, data), default=0)
    width = max((len(row.cells) for row in data), default=2) - left
    spacing = min((after.number - before.number for before, after in pairwise(above + data)), default=1)
    between = []
    if len(above) > 1 and above[-1].filled == 1 and above[-2].filled > 1 and is_remark(above[-1]):
        between = above[-1:]
        above = above[:-1]
    headings: list[Row] = []
    for row in reversed(above[-_MAX_HEADING_ROWS:]):
        is_lone_title = width > 1 and len(row.cells) <= left + 1
        is_set_apart = headings and headings[0].number - row.number > spacing
        if is_lone_title or is_set_apart:
            break
        headings.insert(0, row)
    return (headings, between) if headings else ([], [])


def _columns_with_age_labels(row: Row) -> list[int]:
    has_only_years = _has_number(row.cells) and not has_figures(row)

    def is_label(text: str) -> bool:
        found = band_of_label(text)
        if has_only_years:  # Beside them, a date or "Age group 1" is a heading.
            return found is not None and is_age(text) and (found.band.high is not None or looks_numeric(text))
        return found is not None or is_age(text)

    return [column for column, text in enumerate(row.cells) if is_label(text)]


def _is_above_a_heading(row: Row, below: Row) -> bool:
    return 2 < below.filled < row.filled and bool(below.cells[0]) and not _has_number(below.cells)


def _first_age_with_a_number(rows: list[Row]) -> tuple[int, int] | None:
    """The index and column of the first age label that has a number beside it."""
    for index, row in enumerate(rows):
        if is_remark(row) or (index + 1 < len(rows) and _is_above_a_heading(row, rows[index + 1])):
            continue
        numbers = [column for column, cell in enumerate(row.cells) if looks_numeric(cell)]
        for column in _columns_with_age_labels(row):
            if numbers not in ([], [column]):
                return index, column
    return None


def _first_data_row(rows: list[Row]) -> int:
    """The index of the first row with an age and a number, or of those just above it that are totals or faulty."""
    found = _first_age_with_a_number(rows)
    if found is None:
        return next((index for index, row in enumerate(rows) if has_figures(row)), len(rows))
    start, column = found
    usual_filled = rows[start].filled

    def is_row_of_totals(row: Row) -> bool:
        return is_total(row.cell(column)) and _has_number(row.cells)

    while start > 0:
        row = rows[start - 1]
        label = row.cell(column)
        lacks_its_number = column in _columns_with_age_labels(row) and is_age(label) and not says(label, "age")
        lacks_its_label = has_figures(row) and row.filled >= max(usual_filled - 1, 2)
        is_subheading_under_totals = row.filled == 1 and start > 1 and is_row_of_totals(rows[start - 2])
        if not (lacks_its_number or lacks_its_label or is_row_of_totals(row) or is_subheading_under_totals):
            break
        start -= 1
    return start


def _unpack_first_column(first: list[Row], rest: Iterator[Row]) -> Iterator[Row]:
    """Split a first column that packs several, as Eurostat's does under a heading such as age,sex,geo\\time."""
    heading = first[0].cells
    if len(heading) > 1 and re.fullmatch(r"\w+(,\w+)+\\\w+", heading[0]):
        heading[0] = heading[0].partition("\\")[0]
        return (row._replace(cells=row.cells[0].split(",") + row.cells[1:]) for row in chain(first, rest))
    return chain(first, rest)


def _stack_panels(headings: list[Row], rows: Iterable[Row]) -> tuple[list[Row], Iterable[Row]]:
    """Rearrange a printed table that goes on beside itself, under the same heading again, as one long table."""
    if len(headings) != 1:
        return headings, rows
    cells = headings[0].cells
    starts = [column for column, cell in enumerate(cells) if cell == cells[0]]
    if len(starts) < 2 or not says(cells[0], "age") or cells[starts[1] : starts[1] + 2] != cells[:2]:
        return headings, rows
    width = starts[1]
    wide_rows = list(rows)
    labels = (band_of_label(row.cell(start)) for start in starts[1:] for row in wide_rows)
    if any(label and label.band.low == 0 for label in labels):  # Ages that start again are another table's.
        return headings, wide_rows
    stacked = (row._replace(cells=row.cells[start : start + width]) for start in starts for row in wide_rows)
    return [headings[0]._replace(cells=cells[:width])], (row for row in stacked if row.filled)


def _continues_heading(row: Row) -> bool:
    """Whether a row below the ages is a further level of the heading, such as the sexes."""
    return not _has_number(row.cells) and not row.cells[0] and row.filled > 1


def _lacks_heading_of_row_names(heading: Row, sample: list[Row], ages_are_across: bool) -> bool:
    """Whether a heading is one cell short at its start, as R writes it."""
    if any(len(row.cells) != heading.written_width + 1 for row in sample):
        return False
    rows_are_numbered = all(row.cells[0].isdigit() for row in sample)
    return rows_are_numbered or ages_are_across or not says(heading.cells[0], "age")


def find_table(document: Document, rows: Iterator[Row]) -> Table:
    """Find the table among a file's rows. The text around it goes to `document.remarks`."""
    rows = _unpack_first_column(first_rows(document, rows), rows)
    first = first_rows(document, rows)
    start = _first_data_row(first)
    row_of_ages = next((index for index, row in enumerate(first[: start + 1]) if columns_of_ages(row.cells)), None)
    if row_of_ages is not None:
        start = row_of_ages + 1
        while start < len(first) and _continues_heading(first[start]):
            start += 1

    headings, between = _heading_rows(first[:start], first[start:])
    titles = [row for row in first[:start] if row not in headings]
    document.remarks += [row.text for row in titles]
    corner = headings[-1].cells[0] if headings else ""
    first_section = corner if setting_of(corner) else _subheading(titles)

    headings, below = _stack_panels(headings, chain(between, first[start:], rows))
    body = _body(document, headings, first_section, below)
    sample = list(islice(body, _SAMPLE_ROWS))
    if not sample:
        raise document.error("it has a heading but no data")
    if len(headings) == 1 and _lacks_heading_of_row_names(headings[0], sample, row_of_ages is not None):
        headings = [headings[0]._replace(cells=["", *headings[0].cells])]
    return Table(document, headings, " ".join(row.text for row in titles), sample, body)
