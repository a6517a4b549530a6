"""Choosing among the sheets of a workbook or an R file.

A table in an R file is named by its path through the file's lists, such as "contacts/KEN/home".
"""

from collections.abc import Callable

from vaxalloc.data import packaged
from vaxalloc.data.countries import find_country, name_key, spellings
from vaxalloc.readers.cells import Document
from vaxalloc.readers.headings import BOTH, FEMALE, MALE, is_total, match_key, setting_of, sexes_of, year_in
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


def _sheet_named(document: Document, names: list[str], wanted: str) -> str:
    if wanted in names:
        return wanted
    found = [name for name in names if match_key(wanted) in (match_key(name), match_key(last_part(name)))]
    if len(found) != 1:
        raise document.option_needed(f"no one sheet is named {wanted!r}", "sheet", found or names)
    return found[0]


def _are_settings_of_one_matrix(names: list[str]) -> bool:
    parents = {name.rpartition("/")[0] for name in names}
    return len(parents) == 1 and all(setting_of(last_part(name)) for name in names)


def choose_sheets(
    document: Document, names: list[str], options: FileOptions, narrow_by_content: Callable[[list[str]], list[str]]
) -> list[str]:
    """Choose one sheet, or the sheets of the settings of one matrix.

    Each step narrows the names down, unless it would leave none.
    """
    if options.sheet is not None:
        return [_sheet_named(document, names, options.sheet)]

    country = options.country
    of_country = []
    if country:
        of_country = [name for name in names if any(_names_country(part, country) for part in name.split("/"))]
    un_estimates = [name for name in names if name.casefold() == "estimates"]  # Beside the UN's projections.
    names = of_country or un_estimates or names
    if 1 < len(names) <= _MAX_SHEETS_OPENED:
        names = narrow_by_content(names)
    if country and not of_country and find_country(country) and all(find_country(last_part(name)) for name in names):
        raise document.option_needed(f"no sheet is named for {country!r}", "sheet", names)

    if isinstance(options, PopulationOptions):
        year = options.year or packaged.YEAR
        names = [name for name in names if year_in(name) == year] or names
    elif _are_settings_of_one_matrix(names):
        return names

    if isinstance(options, ContactsOptions) and options.setting:
        names = [name for name in names if match_key(last_part(name)) == match_key(options.setting)] or names
    else:
        names = [name for name in names if is_total(last_part(name))] or names

    sexes = sexes_of(names)
    if {MALE, FEMALE} <= set(sexes.values()):
        names = [name for name in names if sexes.get(name) == BOTH] or names
    if len(names) != 1:
        raise document.option_needed(f"it has {len(names)} sheets that could be meant", "sheet", names)
    return names
