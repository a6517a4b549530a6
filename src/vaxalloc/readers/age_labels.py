"""Age labels in their usual spellings, alone or inside a longer heading."""

import datetime
import re
from functools import cache, lru_cache
from itertools import combinations, product
from typing import NamedTuple

from vaxalloc.data.ages import OLDEST
from vaxalloc.readers.words import plain, says, words

MAX_BANDS = OLDEST + 1
OPEN = 999
_MONTHS = ["jan|ene|gen", "feb|fév|fev", "mar|mär|mrz", "apr|avr|abr", "may|mai|mag|mei", "jun|juin|giu"]
_MONTHS += ["jul|juil|lug", "aug|aoû|ago", "sep|set", "oct|okt|ott|out", "nov", "dec|dez|déc|dic"]
_EXCEL_EPOCH = datetime.date(1899, 12, 30)
_SIGNS = {"and over": "+", "at least": "≥", "over": ">", "under": "<", "and under": "↓", "up to": "≤", "to": "-"}
_REACH = 5  # The most words, on either side of its numbers, that a label has.


class Band(NamedTuple):
    low: int
    high: int | None  # The last age in it; None if the label gives only the first, and `OPEN` for no limit.


@cache
def _phrases() -> tuple[re.Pattern[str], dict[str, str]]:
    signs = dict.fromkeys(words("age", "in a label"), "")
    signs |= {phrase: sign for meaning, sign in _SIGNS.items() for phrase in words(meaning)}
    longest_first = "|".join(map(re.escape, sorted(signs, key=len, reverse=True)))
    return re.compile(rf"(?<![a-z])(?:{longest_first})(?![a-z])"), signs


def _in_signs(label: str) -> str:
    """Such as "5-<10" for "5 bis unter 10 Jahre"."""
    text = (
        re.sub(r'^=?["\']|"$|\*+$| ?\(\d\)$|(?<=[a-z+]) \d\)$', "", plain(_whole(label)))
        .replace("&", " and ")
        .replace("’", "'")
    )
    text = (
        re.sub(r"(?<=\d)_(?=\d)", "-", text)
        .replace("_", " ")
        .replace(">=", "≥")
        .replace("<=", "≤")
        .replace("d'un", "de 1")
    )
    pattern, signs = _phrases()
    text = pattern.sub(lambda found: f" {signs[found[0]]} ", " ".join(text.split()))
    text = re.sub(r"(?<=\d)-(?= +$)", "", text)  # The hyphen of "1-Jährige".
    return re.sub(r"(?<!\d) +| +(?!\d)", "", " ".join(text.split())).strip(".:")


def _whole(label: str) -> str:
    """numpy saves the age 5 as 5.000000000000000000e+00."""
    if (
        re.fullmatch(r"\d(?:[.,]\d+)?[eE]\+?0{0,2}[0-2]|0[eE]-\d\d?", label)
        and (value := float(label.replace(",", "."))).is_integer()
    ):
        return str(int(value))
    return label


@lru_cache(100_000)
def parse_band(label: str) -> Band | None:
    if len(label) > 60 or not re.search(r"\d|d'un", label) or re.fullmatch(r"[-−]\d+|\d{4,}", label):
        return None
    if found := re.fullmatch(r"X(\d+)\.(\d*)", label):  # What R makes of 5-9 and 75+ as headings.
        return Band(int(found[1]), int(found[2] or OPEN))
    text = _in_signs(re.sub(r"^X\.(\d+)\.(\d+|Inf)\.$", r"[\1,\2)", label))
    if found := re.fullmatch(r"(\d{1,3})(?:[.,]0+)?", text):
        return Band(int(found[1]), None) if int(found[1]) <= OLDEST else None
    if found := re.fullmatch(r"([\[(\]])(-?\d+)(?:\.0)?[,;](\d+|\+?inf|∞)(?:\.0)?([\])\[])", text):
        high = int(found[3]) - (found[4] != "]") if found[3].isdigit() else OPEN
        return Band(int(found[2]) + (found[1] != "["), high)
    # Any one odd character is a dash, which also covers a dash in the wrong code page.
    if found := re.fullmatch(r"(\d{1,3})(?:(-?<)|--|[^\d\s.,+<>/:a-z%])(\d{1,3})", text):
        return Band(int(found[1]), int(found[3]) - bool(found[2]))
    if found := re.fullmatch(r"(\d{1,3})(?:-?\+|-)|[≥>](\d{1,3})", text):
        return Band(int(found[1] or found[2]), OPEN)
    if found := re.fullmatch(r"(?:(-?<)|[≤-])(\d{1,3})|(\d{1,3})↓", text):
        return Band(0, int(found[2] or found[3]) - bool(found[1]))
    return None


def is_strictly_over(label: str) -> bool:
    """ "Over 64" and "over 65" are both written for 65+."""
    return ">" in _in_signs(label)


@lru_cache(100_000)
def band_inside(heading: str) -> tuple[Band, str] | None:
    """The one age band that a heading names, and the rest of the heading."""
    if band := parse_band(heading):
        return band, ""
    if looks_like_data(heading) or date_readings(heading):
        return None
    pieces = re.split(r"\s[-–]\s(?!\d)|(?<!\d)\s[-–]\s|[;:|!]|,\s|\s\(|\)$|(?<!\d)(?:19|20)\d\d(?!\d)", heading)
    found = []
    for piece in pieces:
        parts = list(re.finditer(r"[A-Z]?[^\W\d_A-Z]+|[A-Z]+(?![a-z])|\d+|[^\w\s]", piece))
        numbers = [place for place, part in enumerate(parts) if part[0].isdigit()]
        if not 1 <= len(numbers) <= 2:
            continue
        starts = range(max(numbers[0] - _REACH, 0), numbers[0] + 1)
        ends = range(min(numbers[-1] + _REACH, len(parts) - 1), numbers[-1] - 1, -1)
        spans = (piece[parts[start].start() : parts[end].end()] for end, start in product(ends, starts))
        if label := next(
            (span for span in spans if span[0] not in "-–" and span[-1] not in "-–" and parse_band(span)), None
        ):
            found.append(label)
    if len(found) != 1 or (band := parse_band(found[0])) is None:
        return None
    return band, re.sub(rf"(?<!\d){re.escape(found[0])}(?!\d)", " ", heading, count=1).strip()


def looks_like_data(text: str) -> bool:
    return (
        len(text) > 300
        or not re.search(r"[^\W\d_]", text)
        or re.fullmatch(r"[-+\d.,]+e[-+]?\d+", text, re.I) is not None
    )


def band_of_label(label: str) -> tuple[Band, str] | None:
    """For a row's label. A bare number among other words is an age only if they say so."""
    found = band_inside(label)
    return found if found and (not found[1] or found[0].high is not None or says(label, "age", "in a label")) else None


def is_open_class(label: str) -> bool:
    return says(label, "open class") and not re.search(r"\d", label)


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
