"""Parsing age labels in their usual spellings, alone or inside a longer heading."""

import datetime
import math
import re
from functools import cache, lru_cache
from itertools import combinations, product
from typing import NamedTuple

from vaxalloc.data.ages import OLDEST
from vaxalloc.readers.short_ages import UNITS, Span, span_of
from vaxalloc.readers.words import fold, says, words_for

MAX_BANDS = OLDEST + 1
OPEN = 999  # The last age of a band that has no upper limit.
NEARLY_OPEN = 99  # A band that reaches this age leaves out almost nobody.
_MONTHS = (
    "jan|ene|gen",
    "feb|fév|fev",
    "mar|mär|mrz",
    "apr|avr|abr",
    "may|mai|mag|mei",
    "jun|juin|giu",
    "jul|juil|lug",
    "aug|aoû|ago",
    "sep|set",
    "oct|okt|ott|out",
    "nov",
    "dec|dez|déc|dic",
)
_EXCEL_EPOCH = datetime.date(1899, 12, 30)
_SIGNS = {"and over": "+", "at least": "≥", "over": ">", "under": "<", "and under": "↓", "up to": "≤", "to": "-"}
_MAX_WORDS_BESIDE_NUMBERS = 5  # In a label, on either side.
_MAX_LABEL_LENGTH = 60
_MAX_HEADING_LENGTH = 300


class Band(NamedTuple):
    """The first and last ages that a label gives."""

    low: int
    high: int | None  # None if the label gives only the first age, and `OPEN` for no limit.
    span: Span | None = None  # Only if it starts or ends within a year of age.


class BandInText(NamedTuple):
    """A band that was found in a longer text, and the rest of that text."""

    band: Band
    rest: str


@cache
def _phrases() -> tuple[re.Pattern[str], dict[str, str]]:
    """A pattern that finds the phrases of age labels, and the sign that replaces each."""
    signs = dict.fromkeys(words_for("age", "in a label"), "")
    for meaning, sign in _SIGNS.items():
        signs |= dict.fromkeys(words_for(meaning), sign)
    longest_first = "|".join(map(re.escape, sorted(signs, key=len, reverse=True)))
    return re.compile(rf"(?<![a-z])(?:{longest_first})(?![a-z])"), signs


def _pair_as_range(found: re.Match[str]) -> str:
    """Write "18 and 19" as 18-19, and leave any other two numbers as they are."""
    low, word, high = found.groups()
    return f"{low}-{high}" if word in words_for("and") and int(high) == int(low) + 1 else found[0]


def _in_signs(label: str) -> str:
    """Rewrite a label with signs for its words: "5 bis unter 10 Jahre" becomes "5-<10"."""
    text = fold(_without_exponent(label))
    text = re.sub(r'^=?["\']|"$|\*+$| ?\(\d\)$|(?<=[a-z+]) \d\)$', "", text)  # Quotes, and footnote marks.
    text = text.replace("&", " and ").replace("’", "'")
    text = re.sub(r"(?<=\d)_(?=\d)", "-", text).replace("_", " ")
    text = text.replace(">=", "≥").replace("<=", "≤").replace("d'un", "de 1")
    text = re.sub(r"(\d+) +([a-z]+) +(\d+)", _pair_as_range, text)
    pattern, signs = _phrases()
    text = pattern.sub(lambda found: f" {signs[found[0]]} ", " ".join(text.split()))
    text = re.sub(r"(?<=\d)-(?= +$)", "", text)  # The hyphen of "1-Jährige".
    text = re.sub(r"(?<!\d) +| +(?!\d)", "", " ".join(text.split()))  # Only a space between digits stays.
    return text.strip(".:")


def _without_exponent(label: str) -> str:
    """Write a whole number plainly, since numpy saves the age 5 as 5.000000000000000000e+00."""
    if re.fullmatch(r"\d(?:[.,]\d+)?[eE]\+?0{0,2}[0-2]|0[eE]-\d\d?", label):
        value = float(label.replace(",", "."))
        if value.is_integer():
            return str(int(value))
    return label


def _band_of_span(span: Span) -> Band:
    """The years of age that a span touches."""
    start, _, end = span
    is_closed = math.isfinite(end)
    high = math.ceil(end) - 1 if is_closed else (OPEN if math.isinf(end) else None)
    is_whole = start.is_integer() and (end.is_integer() or not is_closed)
    return Band(int(start), high, None if is_whole else span)


@lru_cache(100_000)
def parse_band(label: str) -> Band | None:
    """The band of a text that is an age label and nothing else."""
    if len(label) > _MAX_LABEL_LENGTH or not re.search(r"\d|d'un", label) or re.fullmatch(r"[-−]\d+|\d{4,}", label):
        return None
    # R turns the headings 5-9, 75+ and [5,10) into X5.9, X75. and X.5.10.
    if found := re.fullmatch(r"X(\d+)\.(\d*)", label):
        return Band(int(found[1]), int(found[2] or OPEN))
    text = _in_signs(re.sub(r"^X\.(\d+)\.(\d+|Inf)\.$", r"[\1,\2)", label))
    # 6-11 months
    if says(label, *UNITS):
        span = span_of(text)
        return _band_of_span(span) if span else None
    # 37
    if found := re.fullmatch(r"(\d{1,3})(?:[.,]0+)?", text):
        age = int(found[1])
        return Band(age, None) if age <= OLDEST else None
    # [5,10), (4,9] or [75,Inf)
    if found := re.fullmatch(r"([\[(\]])(-?\d+)(?:\.0)?[,;](\d+|\+?inf|∞)(?:\.0)?([\])\[])", text):
        opening, low, high, closing = found.groups()
        first = int(low) if opening == "[" else int(low) + 1
        if not high.isdigit():
            return Band(first, OPEN)
        return Band(first, int(high) if closing == "]" else int(high) - 1)
    # 5-9 or 5-<10. Any one odd character is a dash, which also covers a dash in the wrong code page.
    if found := re.fullmatch(r"(\d{1,3})(?:(-?<)|--|[^\d\s.,+<>/:a-z%])(\d{1,3})", text):
        low, under, high = found.groups()
        return Band(int(low), int(high) - 1 if under else int(high))
    # 5 9, but not 5 900, which is a count, nor "Age 5 9", which may end in a footnote mark.
    if found := re.fullmatch(r"(\d\d?) (\d\d?)", label):
        return Band(int(found[1]), int(found[2])) if int(found[1]) < int(found[2]) else None
    # 75+, 75- or ≥75
    if found := re.fullmatch(r"(\d{1,3})(?:-?\+|-)|[≥>](\d{1,3})", text):
        return Band(int(found[1] or found[2]), OPEN)
    # <5, ≤4, or "4 and under"
    if found := re.fullmatch(r"(?:(-?<)|[≤-])(\d{1,3})|(\d{1,3})↓", text):
        under = found[1]
        limit = int(found[2] or found[3])
        return Band(0, limit - 1 if under else limit)
    return None


def is_strictly_over(label: str) -> bool:
    """Whether a label says "over", which is ambiguous: "over 64" and "over 65" are both written for 65+."""
    return ">" in _in_signs(label)


@lru_cache(100_000)
def band_inside(heading: str) -> BandInText | None:
    """The age band that a heading names, or None if it names none or several."""
    if band := parse_band(heading):
        return BandInText(band, "")
    if _looks_like_data(heading) or bands_from_date(heading):
        return None
    # Cut at punctuation and years, but not at a dash between two numbers.
    pieces = re.split(r"\s[-–]\s(?!\d)|(?<!\d)\s[-–]\s|[;:|!]|,\s|\s\(|\)$|(?<!\d)(?:19|20)\d\d(?!\d)", heading)
    labels = [label for label in map(_longest_label, pieces) if label]
    if len(labels) != 1:
        return None
    band = parse_band(labels[0])
    rest = re.sub(rf"(?<!\d){re.escape(labels[0])}(?!\d)", " ", heading, count=1).strip()
    return BandInText(band, rest) if band else None


def _longest_label(text: str) -> str | None:
    """The longest run of words around the text's one or two numbers that is an age label."""
    parts = list(re.finditer(r"[A-Z]?[^\W\d_A-Z]+|[A-Z]+(?![a-z])|\d+|[^\w\s]", text))  # Words, numbers and signs.
    numbers = [index for index, part in enumerate(parts) if part[0].isdigit()]
    if not 1 <= len(numbers) <= 2:
        return None
    starts = range(max(numbers[0] - _MAX_WORDS_BESIDE_NUMBERS, 0), numbers[0] + 1)
    ends = range(numbers[-1], min(numbers[-1] + _MAX_WORDS_BESIDE_NUMBERS + 1, len(parts)))
    for end, start in product(reversed(ends), starts):
        candidate = text[parts[start].start() : parts[end].end()]
        is_spaced_pair = re.fullmatch(r"\d+ \d+", candidate)  # Among words, these are footnote marks.
        if candidate[0] not in "-–" and candidate[-1] not in "-–" and not is_spaced_pair and parse_band(candidate):
            return candidate
    return None


def _looks_like_data(text: str) -> bool:
    """Whether a text cannot be a heading: it is very long, has no letter, or is a number with an exponent."""
    return (
        len(text) > _MAX_HEADING_LENGTH
        or not re.search(r"[^\W\d_]", text)
        or re.fullmatch(r"[-+\d.,]+e[-+]?\d+", text, re.I) is not None
    )


def band_of_label(label: str) -> BandInText | None:
    """The band in a row's label. A bare number among other words is an age only if they say so."""
    found = band_inside(label)
    if found and found.rest and found.band.high is None and not says(label, "age", "in a label"):
        return None
    return found


def is_open_class(label: str) -> bool:
    """Whether a label names the last band without its age, as "Open-ended age class" does."""
    return says(label, "open class") and not re.search(r"\d", label)


def bands_from_date(label: str) -> list[Band]:
    """The ranges that a spreadsheet could have turned into this date, such as 5-9 for "9-May"."""
    text = re.sub(r"[ t]00:00(:00)?$", "", label.casefold())
    if re.fullmatch(r"[2-5]\d{4}(\.0)?", text):  # Excel's count of days.
        text = str(_EXCEL_EPOCH + datetime.timedelta(days=float(text)))
    numbers = [int(part) % 100 for part in re.findall(r"\d+", text)]
    words = re.findall(r"[^\W\d]+", text)
    months = []
    if len(words) == 1:
        months = [month for month, names in enumerate(_MONTHS, 1) if re.match(names, words[0])]
    names_its_month = months and 1 <= len(numbers) <= 2
    if not names_its_month and not re.fullmatch(r"\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}", text):
        return []
    return [Band(low, high) for low, high in combinations(sorted({*numbers, *months}), 2)]


def is_age(label: str) -> bool:
    """Whether a text is an age label, or a date that may have been one."""
    return parse_band(label) is not None or bool(bands_from_date(label))


def band_number(label: str) -> int | None:
    """The number in a label that only counts the bands, such as V3, X3 or 3."""
    text = _without_exponent(label).casefold()
    found = re.fullmatch(r"(?:v|x|col|column|\.\.\.|\[,?)? ?(\d{1,3})(?:[.,]0+|,?\])?", text)
    return int(found[1]) if found else None
