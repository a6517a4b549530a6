"""Whether a population table says that it counts in thousands or millions."""

import re

from vaxalloc.readers.headings import key
from vaxalloc.readers.strata import Entry
from vaxalloc.readers.table import Table
from vaxalloc.readers.words import plain, says

_UNIT_COLUMNS = ("unit", "units", "unitofmeasure", "scalarfactor", "section")
_POWERS = {"3": "thousands", "6": "millions"}
_IN_FIGURES = re.compile(
    r"(?<!\d)(?<!\d[ '’])['’( ]000s?\b|(?:\b(?:x|in|en)|[(|]) ?1[ .,]?000s?\b(?![ .,]\d)"
    r"|(?:^|[(\[,:|] ?|\b(?:in|em) )(?:thousand|mil)(?: persons| people| pessoas)? ?(?:$|[)\]])"
)


def _unit_in(text: str) -> str | None:
    text = re.sub(r"(?:rounded to(?: the nearest)?|nearest|per) +[\w,']+", "", plain(text))
    return next(
        (name for name in ("millions", "thousands") if says(text, name)),
        "thousands" if _IN_FIGURES.search(text) else None,
    )


def stated_unit(table: Table, columns: list[int], entries: list[Entry]) -> str | None:
    traits, keys = {key(name): text for name, text in entries[0].traits.items()}, set(map(key, table.names))
    # Of the footnotes, only one that is plainly about the unit.
    lines = [line for line in table.document.remarks if line in table.titles or len(line.split()) <= 6]
    texts = [*(table.names[column] for column in columns), *(traits.get(name, "") for name in _UNIT_COLUMNS), *lines]
    # The UN's two layouts are in thousands, and do not always say so.
    long = "poptotal" in keys and bool(keys & {"agegrp", "agegrpstart"})
    wide = {"variant", "regionsubregioncountryorarea"} <= keys and any("." in entry.value.text for entry in entries)
    found = [_POWERS.get(traits.get("unitmult", "")), *map(_unit_in, texts), "thousands" * (long or wide)]
    return next(filter(None, found), None)
