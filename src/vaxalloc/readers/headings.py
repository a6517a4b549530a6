"""What a heading or a cell says: a year, a sex, a total, a place or a setting."""

import re
from collections.abc import Iterable

from vaxalloc.data.contacts import SETTINGS
from vaxalloc.readers.words import besides, plain, says, says_only, tokens

MALE, FEMALE, BOTH = "male", "female", "both"
_LETTERS = {"m": MALE, "h": MALE, "f": FEMALE, "w": FEMALE, "v": FEMALE, "t": BOTH, "hm": BOTH, "mf": BOTH}
_GENERIC = ("people", "count", "total", "male", "female", "sex", "thousands", "millions", "year")


def key(text: str) -> str:
    """Without case, accents or punctuation, and with 2020.0 and 2,020 as 2020."""
    text = re.sub(r"^(\d+)[.,]0$|^(\d)[,. ](\d{3})$", r"\1\2\3", text.strip())
    return re.sub(r"[^\w+<>%]|_", "", plain(text))


def year_in(text: str) -> int | None:
    """The one year that it names."""
    years = set(re.findall(r"(?<![\d.,])(?:18|19|20|21)\d\d(?!\d)|(?<=\d\.\d\d\.)(?:19|20)\d\d", text))
    years = years or set(re.findall(r"^(?:19|20)\d\d$", key(text)))
    return int(years.pop()) if len(years) == 1 else None


def is_total(text: str) -> bool:
    return says_only(text, "total", "age", "people", "sex", "count", "in a label", "setting") and not re.search(
        r"(?<!\d)\d{1,3}(?!\d)", re.sub(r"\(\d\)| \d$", "", text)
    )


def sexes_of(texts: Iterable[str]) -> dict[str, str]:
    """The sex of each text that names one. Beside an H, an M is Spanish or Portuguese for women."""
    texts = list(texts)
    letters = _LETTERS | ({"m": FEMALE} if any("h" in tokens(text) for text in texts) else {})
    found = {}
    for text in texts:
        named = {sex for sex in (MALE, FEMALE) if says(text, sex)}
        if not named and len(rest := besides(text, *_GENERIC, "age")) == 1 and rest[0] in letters:
            named = {letters[rest[0]]}
        if named or says(text, "total", "people"):
            found[text] = named.pop() if len(named) == 1 else BOTH
    return found


def distinctive(text: str) -> str:
    """What a heading says beyond a count of people, a sex and a year."""
    rest = besides(text, *_GENERIC, "age")
    return "" if len(rest) == 1 and rest[0] in _LETTERS else " ".join(rest)


def names_a_place(heading: str) -> bool:
    return says_only(heading, "place", "of a place")


def setting_of(text: str) -> str | None:
    if is_total(text):
        return "all"
    return next((setting for setting in SETTINGS if says_only(text, setting, "setting")), None)
