"""What a heading or a cell says: a year, a sex, a total, a place or a setting."""

import re
from collections.abc import Iterable, Sequence

from vaxalloc.data import packaged
from vaxalloc.data.contacts import SETTINGS
from vaxalloc.readers.cells import Document
from vaxalloc.readers.words import fold, other_words, says, says_only, tokens, words_for

MALE = "male"
FEMALE = "female"
BOTH = "both"
AREAS = ("overall", "urban", "rural")  # Of Prem's matrices.
_SEX_LETTERS = {"m": MALE, "h": MALE, "f": FEMALE, "w": FEMALE, "v": FEMALE, "t": BOTH, "hm": BOTH, "mf": BOTH}
# The meanings of words that any column of people may have in its heading.
_GENERIC = ("people", "count", "total", "male", "female", "sex", "thousands", "millions", "year", "age")


def match_key(text: str) -> str:
    """The form in which names are compared: no case, accents or punctuation, and 2020.0 and 2,020 as 2020."""
    text = re.sub(r"^(\d+)[.,]0$|^(\d)[,. ](\d{3})$", r"\1\2\3", text.strip())
    return re.sub(r"[^\w+<>%]|_", "", fold(text))


def year_in(text: str) -> int | None:
    """The year that the text names, or None if it names none or several."""
    # A year on its own, or at the end of a date such as 31.12.2020.
    years = set(re.findall(r"(?<![\d.,])(?:18|19|20|21)\d\d(?!\d)|(?<=\d\.\d\d\.)(?:19|20)\d\d", text))
    if not years and re.match(r"\W*[12]\W\d{3}", text):  # Formatted as a number, such as 2,020, but not 20-24.
        years = set(re.findall(r"^(?:19|20)\d\d$", match_key(text)))
    return int(years.pop()) if len(years) == 1 else None


def choose_year(document: Document, years: Iterable[int | None], wanted: int | None) -> int:
    """Choose the year that was asked for, else the table's only year, else that of the packaged populations."""
    found = sorted({year for year in years if year}, reverse=True)
    if wanted:
        year = wanted
    elif len(found) == 1:
        year = found[0]
    else:
        year = packaged.YEAR
    if year not in found:
        cause = f"it has no year {wanted}" if wanted else "it has more than one year"
        raise document.option_needed(cause, "year", list(map(str, found)))
    by_default = " (by default)" if len(found) > 1 and not wanted else ""
    document.notes.append(f"Year: {year}{by_default}.")
    return year


def is_total(text: str) -> bool:
    """Whether the text labels a total, as "All ages" does and "Total 65+" does not."""
    if not says_only(text, "total", "age", "people", "sex", "count", "in a label", "setting"):
        return False
    without_footnote_mark = re.sub(r"\(\d\)| \d$", "", text)
    return not re.search(r"(?<!\d)\d{1,3}(?!\d)", without_footnote_mark)


def sexes_of(texts: Iterable[str]) -> dict[str, str]:
    """The sex of each text that names one. A total, or a plain count of people, is of `BOTH`."""
    texts = list(texts)
    letters = _SEX_LETTERS
    if any("h" in tokens(text) for text in texts):  # Beside an H, an M is Spanish or Portuguese for women.
        letters = letters | {"m": FEMALE}
    found = {}
    for text in texts:
        named = {sex for sex in (MALE, FEMALE) if says(text, sex)}
        if not named:
            rest = other_words(text, *_GENERIC)
            if len(rest) == 1 and rest[0] in letters:
                named = {letters[rest[0]]}
        if len(named) == 1:
            found[text] = named.pop()
        elif named or says(text, "total", "people"):
            found[text] = BOTH
    return found


def sex_of(text: str) -> str | None:
    """The sex that one text names, with no others to compare it with."""
    return sexes_of([text]).get(text)


def distinguishing_words(text: str) -> str:
    """What a heading says beyond a count of people, a sex and a year: "urban" for "Urban population 2020"."""
    rest = other_words(text, *_GENERIC)
    if len(rest) == 1 and rest[0] in _SEX_LETTERS:
        return ""
    return " ".join(rest)


def names_a_place(heading: str) -> bool:
    return says_only(heading, "place", "of a place")


def setting_of(text: str) -> str | None:
    """The setting of contacts that the text names: home, work, school, other or all."""
    if is_total(text):
        return "all"
    return next((setting for setting in SETTINGS if says_only(text, setting, "setting")), None)


def own_words(texts: Iterable[str]) -> dict[str, str]:
    """Each text without the words that all share: "home" and "work" for cnt_home and cnt_work."""
    words = {text: tokens(text) for text in texts}
    shared = set.intersection(*map(set, words.values())) if len(words) > 1 else set()
    return {text: " ".join(word for word in found if word not in shared) for text, found in words.items()}


def settings_of(texts: Iterable[str]) -> dict[str, str]:
    """The setting of each text that names one, by itself or beside the others."""
    found = {text: setting_of(text) or setting_of(words) for text, words in own_words(texts).items()}
    return {text: setting for text, setting in found.items() if setting}


def are_settings(texts: Sequence[str]) -> bool:
    """Whether the texts are the settings of one matrix. "Home 2019" and "Home 2020" are not."""
    settings = settings_of(texts)
    words = {words_for(*SETTINGS).intersection(tokens(text)) for text in texts}
    return len(settings) == len(words) == len(texts)


def settings_named(texts: Sequence[str], wanted: str) -> list[str]:
    """The texts that an option such as "home+work" asks for, by name or by setting. There are none if one is absent."""
    words = own_words(texts)
    settings = settings_of(texts) if are_settings(texts) else {}

    def named(name: str) -> list[str]:
        by_name = [text for text in texts if match_key(name) in (match_key(text), match_key(words[text]))]
        return by_name or [text for text, setting in settings.items() if setting == setting_of(name)]

    found = [named(wanted)] if named(wanted) else [named(name) for name in wanted.split("+")]
    return list(dict.fromkeys(text for group in found for text in group)) if all(found) else []
