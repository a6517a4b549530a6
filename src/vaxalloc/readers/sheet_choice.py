"""Choosing among the sheets of a workbook or an R file.

A table in an R file is named by its path through the file's lists, such as "contacts/KEN/home".
"""

from collections.abc import Callable

from vaxalloc.data import packaged
from vaxalloc.data.countries import find_country, name_key, spellings
from vaxalloc.readers.cells import Document
from vaxalloc.readers.headings import (
    BOTH,
    FEMALE,
    MALE,
    are_settings,
    is_total,
    match_key,
    settings_named,
    sexes_of,
    year_in,
)
from vaxalloc.readers.options import ContactsOptions, FileOptions, PopulationOptions

_EXCEL_NAME_LIMIT = 31  # Characters in a sheet's name.
_MAX_SHEETS_OPENED = 20


def last_part(sheet: str) -> str:
    return sheet.rpartition("/")[2]


def _names_country(text: str, country: str) -> bool:
    text_key = name_key(text)
    iso3 = find_country(country)
    if text_key == name_key(country) or (iso3 and find_country(text) == iso3):
        return True
    may_be_cut_off = len(text) == _EXCEL_NAME_LIMIT
    return may_be_cut_off and any(code == iso3 and name.startswith(text_key) for name, code in spellings().items())


def _sheets_named(names: list[str], wanted: str, country: str | None) -> list[str]:
    """The sheets that a name could mean. It may be one step of a path, of which the country gives another."""
    if wanted in names:
        return [wanted]
    found = [name for name in names if match_key(wanted) in map(match_key, [name, *name.split("/")])]
    return _of_country(found, country) or found


def _of_country(names: list[str], country: str | None) -> list[str]:
    return [name for name in names if country and any(_names_country(part, country) for part in name.split("/"))]


def choose_sheets(
    document: Document,
    names: list[str],
    options: FileOptions,
    narrow_by_content: Callable[[list[str]], list[str]],
    total_of: Callable[[str], float],
) -> list[str]:
    """Choose the sheets that were asked for, or else one sheet, or the sheets of the settings of one matrix.

    Each step narrows the names down, unless it would leave none.
    """
    country = options.country
    if options.sheet is not None:
        is_one_name = bool(_sheets_named(names, options.sheet, country))
        chosen = []
        for wanted in [options.sheet] if is_one_name else options.sheet.split("+"):
            found = _sheets_named(names, wanted, country)
            if len(found) != 1:
                cause = f"no one sheet is named {wanted!r}"
                raise document.option_needed(cause, "sheet", found or names, total_of=total_of)
            chosen += found
        return list(dict.fromkeys(chosen))

    of_country = _of_country(names, country)
    un_estimates = [name for name in names if name.casefold() == "estimates"]  # Beside the UN's projections.
    names = of_country or un_estimates or names
    if 1 < len(names) <= _MAX_SHEETS_OPENED:
        names = narrow_by_content(names)
    if country and not of_country and find_country(country) and all(find_country(last_part(name)) for name in names):
        raise document.option_needed(f"no sheet is named for {country!r}", "sheet", names)

    if isinstance(options, PopulationOptions):
        year = options.year or packaged.YEAR
        names = [name for name in names if year_in(name) == year] or names
    elif are_settings(names):
        return names
    elif isinstance(options, ContactsOptions) and options.setting and settings_named(names, options.setting):
        return settings_named(names, options.setting)
    names = [name for name in names if is_total(last_part(name))] or names

    sexes = sexes_of(names)
    if {MALE, FEMALE} <= set(sexes.values()):
        names = [name for name in names if sexes.get(name) == BOTH] or names
    if len(names) != 1:
        cause = f"it has {len(names)} sheets that could be meant"
        raise document.option_needed(cause, "sheet", names, total_of=total_of)
    return names
