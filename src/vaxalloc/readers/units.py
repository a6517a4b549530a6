"""Whether a population table says that it counts in thousands or millions."""

import re

from vaxalloc.readers.headings import match_key
from vaxalloc.readers.strata import Entry
from vaxalloc.readers.table import Table
from vaxalloc.readers.words import fold, says

_UNIT_COLUMNS = ("unit", "units", "unitofmeasure", "scalarfactor", "section")
_POWERS_OF_TEN = {"3": "thousands", "6": "millions"}  # In SDMX's column UNIT_MULT.
_MAX_FOOTNOTE_WORDS = 6  # A longer footnote may speak of thousands for another reason.
_OTHER_WAYS_TO_SAY_THOUSANDS = re.compile(
    r"(?<!\d)(?<!\d[ '’])['’( ]000s?\b"  # '000
    r"|(?:\b(?:x|in|en)|[(|]) ?1[ .,]?000s?\b(?![ .,]\d)"  # x 1 000
    r"|(?:^|[(\[,:|] ?|\b(?:in|em) )(?:thousand|mil)(?: persons| people| pessoas)? ?(?:$|[)\]])"  # (thousand persons)
)


def _unit_in(text: str) -> str | None:
    text = re.sub(r"(?:rounded to(?: the nearest)?|nearest|per) +[\w,']+", "", fold(text))
    if says(text, "millions"):
        return "millions"
    if says(text, "thousands") or _OTHER_WAYS_TO_SAY_THOUSANDS.search(text):
        return "thousands"
    return None


def _has_a_un_layout(table: Table, entries: list[Entry]) -> bool:
    """Whether it is the UN's long or wide table. They are in thousands, and do not always say so."""
    headings = set(map(match_key, table.names))
    if "poptotal" in headings and ("agegrp" in headings or "agegrpstart" in headings):
        return True
    return {"variant", "regionsubregioncountryorarea"} <= headings and any("." in entry.value.text for entry in entries)


def stated_unit(table: Table, columns: list[int], entries: list[Entry]) -> str | None:
    """The unit that a column of units, a heading, a title, a footnote or the layout shows, if any does."""
    traits = {match_key(name): text for name, text in entries[0].traits.items()}
    if traits.get("unitmult") in _POWERS_OF_TEN:
        return _POWERS_OF_TEN[traits["unitmult"]]
    headings = [table.names[column] for column in columns]
    unit_cells = [traits.get(name, "") for name in _UNIT_COLUMNS]
    remarks = [
        line for line in table.document.remarks if line in table.titles or len(line.split()) <= _MAX_FOOTNOTE_WORDS
    ]
    for text in headings + unit_cells + remarks:
        if unit := _unit_in(text):
            return unit
    return "thousands" if _has_a_un_layout(table, entries) else None
