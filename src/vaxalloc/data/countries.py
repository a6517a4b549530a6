"""Country names and codes, in the usual spellings."""

import difflib
import re
import unicodedata
from functools import cache

from vaxalloc.common.errors import InputError
from vaxalloc.data.packaged import locations

# Spellings of the UN, the World Bank and Prem's workbooks that the packaged list lacks.
_MORE_NAMES = {
    "ARE": ["UAE"],
    "BOL": ["Bolivia (Plurinational State of)"],
    "BRN": ["Brunei Darussalam"],
    "COD": ["Congo, Dem. Rep.", "Dem. Rep. Congo", "Dem. Republic of the Congo"],
    "COG": ["Congo, Rep.", "Congo-Brazzaville", "Republic of Congo"],
    "CPV": ["Cape Verde"],
    "CZE": ["Czechia", "Czech Republic"],
    "EGY": ["Egypt, Arab Rep."],
    "GRC": ["EL"],
    "HKG": ["China, Hong Kong SAR", "Hong Kong SAR, China", "Hong Kong SAR"],
    "IRN": ["Iran (Islamic Republic of)", "Iran, Islamic Rep."],
    "KGZ": ["Kyrgyz Republic"],
    "KOR": ["Republic of Korea", "Korea, Rep.", "Korea, South"],
    "LAO": ["Laos", "Lao PDR", "Lao People's Democratic Republic"],
    "MAC": ["China, Macao SAR", "Macao SAR, China", "Macau"],
    "MDA": ["Republic of Moldova"],
    "MKD": ["Macedonia", "TFYR of Macedonia", "Republic of Macedonia"],
    "MMR": ["Burma", "Myanmar (Burma)"],
    "NLD": ["Holland", "Netherlands (Kingdom of the)"],
    "PRK": ["Dem. People's Republic of Korea", "Korea, Dem. People's Rep.", "Korea, North", "DPRK"],
    "PSE": ["West Bank and Gaza", "Palestinian Territories"],
    "RUS": ["Russia", "Russian Federation"],
    "SOM": ["Somalia", "SO", "SOM"],  # In the original inputs only.
    "SVK": ["Slovak Republic"],
    "SWZ": ["Swaziland"],
    "SYR": ["Syria", "Syrian Arab Republic"],
    "TLS": ["East Timor"],
    "TWN": ["China, Taiwan Province of China"],
    "TZA": ["United Republic of Tanzania"],
    "VEN": ["Venezuela (Bolivarian Republic of)", "Venezuela, RB"],
    "VNM": ["Viet Nam", "Vietnam"],
    "YEM": ["Yemen, Rep."],
}


# Places that people ask for, and the country whose data include them.
_PARTS = {"GBR": ("England", "Scotland", "Wales", "Northern Ireland", "England and Wales")}
_MAX_SUGGESTIONS = 4


def name_key(name: str) -> str:
    """The form in which names are compared: without case, accents, punctuation or filler words."""
    decomposed = unicodedata.normalize("NFKD", name.casefold())
    plain = "".join(char for char in decomposed if not unicodedata.combining(char))
    words = re.findall(r"[^\W_]+", plain.replace("&", " and "))
    if len(words) > 1:  # Alone, ST and AND are the codes of São Tomé and Andorra.
        words = ["saint" if word == "st" else word for word in words if word != "and"]
    return "".join(word for word in words if word != "the")


@cache
def spellings() -> dict[str, str]:
    """ISO3 codes by the `name_key` of every known name and code. Codes and plain names win over aliases."""
    places = locations().values()
    codes: dict[str, str] = {}
    for place in places:
        codes |= {name_key(name): place.iso3 for name in place.other_names if name}
    for iso3, names in _MORE_NAMES.items():
        codes |= {name_key(name): iso3 for name in names}
    for place in places:
        codes |= {name_key(name): place.iso3 for name in (place.name, place.iso2, place.iso3)}
    return codes


def find_country(name: str) -> str | None:
    """The ISO3 code for a country's name or code, or None if it is not known."""
    return spellings().get(name_key(name))


def country_name(iso3: str) -> str:
    return locations()[iso3].name if iso3 in locations() else _MORE_NAMES[iso3][0]


def _similar_countries(key: str) -> list[str]:
    """The codes of the countries whose names contain this key or are spelt like it."""
    containing = [iso3 for iso3, place in locations().items() if len(key) > 3 and key in name_key(place.name)]
    close = [spellings()[match] for match in difflib.get_close_matches(key, spellings(), _MAX_SUGGESTIONS, cutoff=0.7)]
    return list(dict.fromkeys(containing + close))[:_MAX_SUGGESTIONS]


def resolve_country(name: str) -> str:
    """The ISO3 code for a country's name or code. An unknown one is refused, with suggestions."""
    if iso3 := find_country(name):
        return iso3
    key = name_key(name)
    for whole, parts in _PARTS.items():
        if key in map(name_key, parts):
            raise InputError(
                f"There are data for the whole of the {country_name(whole)} only. Give --country {whole} for that, and "
                f"add --population FILE to use its contacts with the people of {name}."
            )
    options = [f"{country_name(iso3)} ({iso3})" for iso3 in _similar_countries(key)]
    hint = f"Did you mean {' or '.join(options)}?" if options else "Give its name or ISO code."
    raise InputError(
        f"No country is known as {name!r}. {hint} For another place, give both a population and a contacts file."
    )
