"""Warning where an option leaves out columns, rows, sheets or settings that could be parts of the whole."""

import re
from collections.abc import Mapping, Sequence

from vaxalloc.data.countries import find_country
from vaxalloc.readers.cells import MAX_NAMES_SHOWN, Document, known_sum
from vaxalloc.readers.headings import AREAS, FEMALE, MALE, is_total, match_key, own_words, sex_of, year_in
from vaxalloc.readers.numbers import is_evident_sum, is_sum_of
from vaxalloc.readers.words import says


def _countries_in(name: str) -> set[str | None]:
    """The countries that are named by a level of a heading, or of the path to an R object."""
    return {find_country(level) for level in re.split(r"/| \| ", name) if level} - {None}


def could_be_part(document: Document, name: str, chosen: Sequence[str]) -> bool:
    """Whether something could be added to what was chosen. Another year, country, survey or measure could not."""
    years = set(map(year_in, chosen)) - {None}
    if years and year_in(name) not in (None, *years):
        return False
    countries = {country for text in chosen for country in _countries_in(text)}
    if countries and _countries_in(name) - countries:
        return False
    words = own_words([name, *chosen])[name]
    if document.kind == "population":
        return not says(words, "alternative", "no count")
    is_of_other_people = sex_of(words) in (MALE, FEMALE) or match_key(words) in AREAS  # Their rates do not add up.
    return not is_of_other_people and not says(words, "alternative", "no rate")


def warn_of_left_out(
    document: Document,
    option: str | None,
    chosen: Sequence[str],
    total: float,
    others: Mapping[str, float],
    *,
    may_be_their_sum: bool = True,
) -> None:
    """Warn of the `others`, with their totals, unless what was chosen is the whole. A total may be NaN."""
    words = own_words([*chosen, *others])
    are_counts = document.kind == "population"  # One setting often has about as many contacts as the rest together.

    def is_called_total(name: str) -> bool:
        return is_total(name) or is_total(words[name])

    def is_total_of_chosen(name: str) -> bool:
        if is_called_total(name):
            return is_sum_of(others[name], [total])
        is_all_that_is_left = are_counts and len(others) == 1 and len(chosen) > 1
        return may_be_their_sum and is_all_that_is_left and is_evident_sum([others[name], total])

    parts = {name: amount for name, amount in others.items() if amount != 0 and not is_total_of_chosen(name)}
    is_sum_of_parts = may_be_their_sum and are_counts and len(parts) > 1 and is_evident_sum([total, *parts.values()])
    if parts and not is_sum_of_parts and not any(map(is_called_total, chosen)):
        listed = document.with_totals(list(parts), parts.__getitem__)
        if len(parts) > MAX_NAMES_SHOWN and (in_all := document.amount(known_sum(parts.values()))):
            listed += f", {in_all} in all"
        chooser = document.flag(option) if option else f"Without {document.flag('column')}, it"
        document.warnings.append(
            f"{chooser} keeps {document.amount(total) or 'a part of it'} and leaves out {listed}. "
            "Add any that are parts of the whole."
        )
