"""Age labels in their usual spellings, and the check that a file's bands cover every age once."""

import datetime
import re
from collections import Counter
from collections.abc import Sequence
from itertools import combinations, pairwise, product
from typing import NamedTuple

from vaxalloc.data.ages import OLDEST, band_labels
from vaxalloc.readers.cells import Document
from vaxalloc.readers.numbers import Cell

MAX_BANDS = OLDEST + 1
_OPEN = 999
_YOUNGEST_OPEN_BAND = 30  # Bare labels 0, 1, 2, … that end below this are band numbers, not years.
_TOTAL = re.compile(
    r"(grand|row|col(umn)?|pop(ulation)?)?[\W_]*(totals?|totale?|sum|summe|gesamt|all)([\W_]*(ages?|pop(ulation)?))?\W*"
)
_FILLER = re.compile(r"^(?:aged?s?|pop|y)[\s_.:]*|[\s_]*(?:years?|yrs?|yo|y|ans|años|jahre)\b\.?(?: old| of age)?")
_MONTHS = ["jan|ene|gen", "feb|fév|fev", "mar|mär|mrz", "apr|avr|abr", "may|mai|mag|mei", "jun|juin|giu"]
_MONTHS += ["jul|juil|lug", "aug|aoû|ago", "sep|set", "oct|okt|ott|out", "nov", "dec|dez|déc|dic"]
_EXCEL_EPOCH = datetime.date(1899, 12, 30)


class Band(NamedTuple):
    low: int
    high: int | None  # The last age in it; None if the label gives only the first, and `_OPEN` for no limit.


def is_total(label: str) -> bool:
    return _TOTAL.fullmatch(label.casefold()) is not None


def _whole(label: str) -> str:
    """numpy saves the age 5 as 5.000000000000000000e+00."""
    if (
        re.fullmatch(r"\d(?:[.,]\d+)?[eE]\+?0{0,2}[0-2]|0[eE]-\d\d?", label)
        and (value := float(label.replace(",", "."))).is_integer()
    ):
        return str(int(value))
    return label


def parse_band(label: str) -> Band | None:
    text = _FILLER.sub("", re.sub(r'^=?["\']|"$', "", " ".join(_whole(label).casefold().split()))).strip()
    if found := re.fullmatch(r"(\d{1,3})(?:[.,]0+)?", text):
        return Band(int(found[1]), None) if int(found[1]) <= OLDEST else None
    if found := re.fullmatch(r"([\[(]) ?(-?\d+) ?[,;] ?(\d+|\+?inf|∞) ?([\])])", text):
        high = int(found[3]) - (found[4] == ")") if found[3].isdigit() else _OPEN
        return Band(int(found[2]) + (found[1] == "("), high)
    # Any one odd character is a dash, which also covers a dash in the wrong code page.
    if found := re.fullmatch(r"(\d{1,3})[ _]?(?:to|bis|a|à|--|[^\d\s.,+<>/:a-z])[ _]?(\d{1,3})", text):
        return Band(int(found[1]), int(found[2]))
    more = r"\+|plus|p|-|[ _]?(?:and|or|&)[ _]?(?:over|older|above|more|up)"
    if found := re.fullmatch(rf"(\d{{1,3}})[ _]?(?:{more})|(?:>=|≥|ge|>|over|above) ?(\d{{1,3}})", text):
        return Band(int(found[1] or found[2]), _OPEN)
    if found := re.fullmatch(r"(<=|≤|<|lt|under|less than|below) ?(\d{1,3})", text):
        return Band(0, int(found[2]) - (found[1] not in ("<=", "≤")))
    return None


def date_readings(label: str) -> list[Band]:
    """The ranges that a spreadsheet could have turned into this date, such as 5-9 for "9-May"."""
    text = re.sub(r"[ t]00:00(:00)?$", "", label.casefold())
    if re.fullmatch(r"[2-5]\d{4}(\.0)?", text):
        text = str(_EXCEL_EPOCH + datetime.timedelta(days=float(text)))
    numbers = [int(part) % 100 for part in re.findall(r"\d+", text)]
    words = re.findall(r"[^\W\d]+", text)
    months = [month for month, names in enumerate(_MONTHS, 1) if len(words) == 1 and re.match(names, words[0])]
    if not (months and 1 <= len(numbers) <= 2) and not re.fullmatch(r"\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}", text):
        return []
    return [Band(low, high) for low, high in combinations(sorted({*numbers, *months}), 2)]


def is_age(label: str) -> bool:
    return parse_band(label) is not None or bool(date_readings(label))


def band_number(label: str) -> int | None:
    """For labels that only count the bands, such as V3, X3 or 3."""
    found = re.fullmatch(r"(?:v|x|col|column|\.\.\.|\[,?)? ?(\d{1,3})(?:[.,]0+|,?\])?", _whole(label).casefold())
    return int(found[1]) if found else None


def _flaw(bands: list[Band]) -> tuple[int, str] | None:
    """The position of the first band that leaves a gap or overlaps, and how."""
    order = sorted(range(len(bands)), key=lambda position: bands[position].low)
    if (first := bands[order[0]].low) != 0:
        return order[0], f"the youngest band starts at {first}, so it leaves a gap from age 0"
    steps = Counter(bands[b].low - bands[a].low for a, b in pairwise(order))
    usual = next((step for step, count in steps.items() if step and count >= 0.7 * len(order)), 0)
    # "0-5, 5-10" leaves out each upper age, if every label is written so.
    ends = [(bands[a].high, bands[b].low) for a, b in pairwise(order)]
    exclusive = len(ends) > 1 and all(high == low for high, low in ends)
    for before, after in pairwise(order):
        (low, high), following = bands[before], bands[after].low
        last = (
            (low + usual - 1 if usual and (following - low) % usual == 0 else following - 1)
            if high is None
            else high - exclusive
        )
        if following == low or last >= following:
            return after, f"it overlaps the band that starts at {low}"
        if last < following - 1:
            return after, f"ages {last + 1} to {following - 1} are missing before it, which leaves a gap"
    return next(
        (
            (p, "it is no range of human ages")
            for p, (low, high) in enumerate(bands)
            if low > OLDEST or (high or low) < low
        ),
        None,
    )


def _recover(document: Document, labels: Sequence[Cell]) -> list[Band]:
    options = [[band] if (band := parse_band(label.text)) else date_readings(label.text) for label in labels]
    for label, choices in zip(labels, options, strict=True):
        if not choices:
            cause = f"{label.text[:60]!r} is not an age label" if label.text else "the age label is missing"
            raise document.error(f"{cause} (examples: 0-4, 0 to 4, [0,5), 75+, 37)", label.row, label.column)
    dates = [label for label in labels if parse_band(label.text) is None]
    if not dates:
        return [choices[0] for choices in options]
    fits = [list(bands) for bands in product(*options) if _flaw(list(bands)) is None] if len(dates) <= 6 else []
    if len(fits) != 1 or any(band.high is None for band in fits[0]):
        cause = (
            f"{dates[0].text!r} looks like an age range that a spreadsheet turned into a "
            "date, and the other labels do not settle which"
        )
        raise document.error(f"{cause}; retype it in the form '5 to 9'", dates[0].row, dates[0].column)
    mended = [
        f"{label.text} as {band.low}-{band.high}" for label, band in zip(labels, fits[0], strict=True) if label in dates
    ]
    document.notes.append(f"Labels that had become dates were read as the only ranges that fit: {', '.join(mended)}.")
    return fits[0]


def are_band_numbers(labels: Sequence[Cell]) -> bool:
    numbers = [band_number(label.text) for label in labels]
    if None in numbers or sorted(n for n in numbers if n is not None) not in [
        list(range(s, s + len(labels))) for s in (0, 1)
    ]:
        return False
    return 0 not in numbers or len(labels) <= _YOUNGEST_OPEN_BAND or parse_band(labels[0].text) is None


def checked_ages(document: Document, ages: Sequence[int], count: int) -> tuple[int, ...]:
    if len(ages) != count:
        raise document.error(f"it has {count} age bands, but {len(ages)} lower ages were given")
    return tuple(ages)


def read_bands(
    document: Document, labels: Sequence[Cell], given: Sequence[int] | None
) -> tuple[tuple[int, ...] | None, list[int]]:
    """The lower ages (None if the labels only count the bands), and the labels' positions from youngest to oldest."""
    if len(labels) > MAX_BANDS:
        raise document.error(f"it has {len(labels):,} age bands, and at most {MAX_BANDS} can be read")
    if are_band_numbers(labels):
        order = sorted(range(len(labels)), key=lambda position: band_number(labels[position].text) or 0)
        return (checked_ages(document, given, len(labels)) if given else None), order
    bands = _recover(document, labels)
    order = sorted(range(len(bands)), key=lambda position: bands[position].low)
    ages, bare = tuple(bands[position].low for position in order), all(band.high is None for band in bands)
    if given and bare and len(set(ages)) == len(ages):
        return checked_ages(document, given, len(labels)), order
    if flaw := _flaw(bands):
        label, remedy = (
            labels[flaw[0]],
            "; if these are the bands' lower ages, give them as the ages option" if bare else "",
        )
        raise document.error(
            f"age label {label.text!r}: {flaw[1]}{remedy if 'gap' in flaw[1] else ''}",
            label.row,
            label.column,
        )
    if given and tuple(given) != ages:
        raise document.error(f"its own labels ({', '.join(band_labels(ages))}) differ from the ages that were given")
    if (last := bands[order[-1]].high) is not None and last < 99:
        document.warnings.append(
            f"Its last band, {labels[order[-1]].text}, is taken to hold everyone from age {ages[-1]} up."
        )
    return ages, order
