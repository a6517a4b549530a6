"""Whose ages an axis of a contact matrix holds, by its heading or title."""

import re

from vaxalloc.readers.age_labels import is_age
from vaxalloc.readers.cells import Row
from vaxalloc.readers.words import besides, says


def role_of(title: str) -> str | None:
    """ "participant" or "contact", if the title names one of them and little else."""
    roles = [role for role in ("participant", "contact") if says(title, role)]
    if title.casefold() == "alter":  # A contact to sociologists, but age in German.
        return None
    return roles[0] if len(roles) == 1 and len(besides(title, roles[0], "age", "in a label")) <= 1 else None


def participants_by_titles(rows: list[Row]) -> str | None:
    """ "rows" or "columns", from a title above the column labels or beside the row labels."""
    top = next((place for place, row in enumerate(rows) if sum(map(is_age, row.cells)) >= 2), None)
    if top is None:
        return None
    corner = [cell for cell in rows[top].cells if cell and not is_age(cell)]
    down = [*corner, *(row.cells[0] for row in rows[top + 1 : top + 2])]
    across = []
    if top and rows[top - 1].filled <= 2:
        down, across = [*down, rows[top - 1].cells[0]] if rows[top - 1].filled == 2 else down, rows[top - 1].cells[1:]
    if len(corner) == 1 and len(halves := re.split(r"[\\/]", corner[0])) == 2:
        down, across = halves[:1], halves[1:]
    # "Contacts" alone may be the title of the whole table.
    of_rows, of_columns = (
        {role for title in titles if (role := role_of(title)) == "participant" or says(title, "age")}
        for titles in (down, across)
    )
    rows_it_is, columns_it_is = (
        "participant" in a or "contact" in b for a, b in ((of_rows, of_columns), (of_columns, of_rows))
    )
    return None if rows_it_is == columns_it_is else "rows" if rows_it_is else "columns"


def participants_by_remarks(remarks: list[str]) -> str | None:
    """From a title or note such as "participants in columns, contacts in rows"."""
    sides = set()
    for clause in re.split(r"[;,.]| and ", ";".join(remarks)):
        named = [side for side in ("rows", "columns") if says(clause, side)]
        rest = " ".join(besides(clause, "rows", "columns"))
        roles = [role for role in ("participant", "contact") if says(re.sub(r"\b(to|from)\b", "", rest), role)]
        if len(named) == len(roles) == 1:
            sides.add("rows" if (named == ["rows"]) == (roles == ["participant"]) else "columns")
    return sides.pop() if len(sides) == 1 else None
