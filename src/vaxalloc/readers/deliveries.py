"""A table of vaccine deliveries, with a date, a vaccine and a number of doses in each row."""

import datetime
import re
from collections.abc import Iterator
from typing import Any, Literal, NamedTuple, get_args

from vaxalloc.readers.cells import Cell, Document, Row, quoted_list
from vaxalloc.readers.formats import document_of, tables_in
from vaxalloc.readers.headings import match_key
from vaxalloc.readers.numbers import NumberParser, is_sum_of
from vaxalloc.readers.options import FileOptions

DateOrder = Literal["day first", "month first", "year first"]
_ORDERS: tuple[DateOrder, ...] = get_args(DateOrder)
# A heading must be one of these whole, since "doses (thousands)" and "cumulative doses" are not doses.
_HEADINGS = {
    "date": ("date", "delivery date", "date of delivery", "arrival date"),
    "vaccine": ("vaccine", "product", "vaccine name"),
    "doses": ("doses", "number of doses", "doses delivered", "quantity"),
    "doses_per_head": ("doses per head", "doses per capita"),
}
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_EXAMPLE = "as in 2021-03-25"
_TIME_OF_DAY = re.compile(r"[ T]\d\d?:\d\d(?::\d\d)?(?:\.\d+)?(?: ?[AP]M|Z)?$")


class DeliveryRow(NamedTuple):
    number: int
    values: dict[str, Any]  # date, doses or doses_per_head, and vaccine if the table has that column.


class Deliveries(NamedTuple):
    rows: list[DeliveryRow]
    document: Document


def _columns_of(row: Row) -> dict[str, list[int]]:
    """The columns that a row would head, if it were the heading."""
    found = {}
    for name, headings in _HEADINGS.items():
        keys = [match_key(heading) for heading in headings]
        if columns := [column for column, text in enumerate(row.cells) if match_key(text) in keys]:
            found[name] = columns
    return found


def _is_heading(row: Row) -> bool:
    columns = _columns_of(row)
    return "date" in columns and ("doses" in columns or "doses_per_head" in columns)


def _find_heading(document: Document, rows: Iterator[Row]) -> tuple[Row, dict[str, int]]:
    """Pass over any titles, and return the heading with the position of each column."""
    widest = Row(0, [])
    for row in rows:
        if _is_heading(row):
            columns = _columns_of(row)
            amounts = columns.get("doses", []) + columns.get("doses_per_head", [])
            for found in (*columns.values(), amounts):
                if len(found) > 1:
                    names = quoted_list([row.cells[column] for column in found])
                    raise document.error(f"the columns {names} say the same thing; keep one", row.number)
            return row, {name: found[0] for name, found in columns.items()}
        widest = max(widest, row, key=lambda one: one.filled)
    seen = f"row {widest.number} has {quoted_list(widest.cells)}" if widest.cells else "it is empty"
    raise document.error(f"it needs columns headed date, vaccine and doses, but {seen}")


def _year(text: str) -> int:
    return int(text) + 2000 if len(text) == 2 else int(text)


def _depends_on_order(text: str) -> bool:
    return re.match(r"\d\d?\W+\d\d?\W+\d", text) is not None


def _parse_date(text: str, order: DateOrder) -> datetime.date | None:
    """The date, if the text is one. The order matters only for a form such as 01/03/2021."""
    text = re.sub(r"(?<=\d)(?:st|nd|rd|th)\b", "", _TIME_OF_DAY.sub("", text).casefold())
    parts = re.findall(r"\d+|[^\W\d]+", text)
    if len(parts) != 3:
        return None
    if (len(parts[0]) == 4 and parts[0].isdigit()) or (order == "year first" and _depends_on_order(text)):
        year, month, day = parts
    elif parts[0].isalpha() or (parts[1].isdigit() and order == "month first"):
        month, day, year = parts
    else:
        day, month, year = parts
    try:
        month_number = int(month) if month.isdigit() else _MONTHS.index(month[:3]) + 1
        return datetime.date(_year(year), month_number, int(day)) if len(year) in (2, 4) and len(day) <= 2 else None
    except (ValueError, OverflowError):
        return None


def _read_dates(document: Document, cells: list[Cell], order: DateOrder | None) -> list[datetime.date]:
    """The dates of a column. All its cells decide together whether the day or the month comes first."""
    possible = {each: [_parse_date(cell.text, each) for cell in cells] for each in _ORDERS if order in (None, each)}
    for position, cell in enumerate(cells):
        possible = {each: dates for each, dates in possible.items() if dates[position] is not None}
        if not possible:
            if any(_parse_date(cell.text, each) for each in _ORDERS):
                expected = "date_order" if order else "the rows above"
                cause = f"{cell.text!r} has its day and month in another order than {expected}"
            else:
                cause = f"{cell.text[:60]!r} is not a date"
            raise document.error(f"{cause}; write it {_EXAMPLE}", cell.row, cell.column)

    in_doubt = [cell for cell in cells if _depends_on_order(cell.text)]
    if in_doubt and any(re.match(r"\d{4}", cell.text) for cell in cells):
        # A spreadsheet converts the dates that fit its own order, and leaves the others as text.
        cell = in_doubt[0]
        cause = (
            f"{cell.text!r} is written unlike other dates here, in which a spreadsheet may have swapped day and month"
        )
        raise document.error(f"{cause}; check them, and write them all {_EXAMPLE}", cell.row, cell.column)

    first, *others = possible.values()
    for dates in others:
        for cell, one, other in zip(cells, first, dates, strict=True):
            if one != other:
                raise document.error(
                    f"{cell.text!r} could be {one:%d %B %Y} or {other:%d %B %Y}; write the dates {_EXAMPLE}, "
                    "or set supply.date_order to 'day first', 'month first' or 'year first'",
                    cell.row,
                    cell.column,
                )
    return [date for date in first if date is not None]


def _amount(numbers: NumberParser, cell: Cell) -> float:
    if cell.text.endswith("%"):
        return numbers.value(cell._replace(text=cell.text.removesuffix("%").strip())) / 100
    return numbers.value(cell)


def read_deliveries(source: Any, *, sheet: str | None, date_order: DateOrder | None, most: int) -> Deliveries:
    """Read the deliveries in a text file, a workbook or a DataFrame. More than `most` are refused."""
    document = document_of(source, "deliveries")
    options = FileOptions.model_validate(dict.fromkeys(FileOptions.model_fields) | {"sheet": sheet})
    rows = next(tables_in(source, document, options, lambda first: any(map(_is_heading, first))))
    heading, columns = _find_heading(document, rows)
    amount = "doses" if "doses" in columns else "doses_per_head"

    body = []
    totals = []
    for row in rows:
        if len(row.cells) > max(heading.written_width, len(heading.cells)):
            cause = "it has more cells than the heading; a number with commas needs quotes around it"
            raise document.error(cause, row.number)
        if any(match_key(text) in ("total", "sum", "grandtotal") for text in row.cells[: max(columns.values()) + 1]):
            totals.append(row)
        elif row.filled == 1 and row.cells[0] and not any(_parse_date(row.cells[0], order) for order in _ORDERS):
            document.warnings.append(f"Row {row.number}, {row.text[:60]!r}, was taken for a remark.")
        else:
            body.append(row)
        if len(body) > most:
            raise document.error(f"it has more than {most:,} deliveries, which is the limit")

    cells = [row.at(columns[amount]) for row in body]
    numbers = NumberParser(document, cells, None, "persons" if amount == "doses" else "rates")
    amounts = [numbers.value(cell) if amount == "doses" else _amount(numbers, cell) for cell in cells]
    for row in totals:
        if not is_sum_of(numbers.value_or_nan(row.at(columns[amount])), amounts):
            document.warnings.append(
                f"Row {row.number} was left out as a total, but the other rows add up to {sum(amounts):,.10g}."
            )

    dates = _read_dates(document, [row.at(columns["date"]) for row in body], date_order)
    found = []
    for row, date, doses in zip(body, dates, amounts, strict=True):
        values = {"date": date.isoformat(), amount: doses}
        if "vaccine" in columns and row.cell(columns["vaccine"]):
            values["vaccine"] = str(row.cell(columns["vaccine"]))
        found.append(DeliveryRow(row.number, values))
    return Deliveries(found, document)
