"""Whether the participants of a contact matrix are its rows or its columns, by what its file says."""

import re

from vaxalloc.readers.age_labels import is_age
from vaxalloc.readers.cells import Row
from vaxalloc.readers.options import Participants
from vaxalloc.readers.words import other_words, says

_ROLES = ("participant", "contact")


def role_of(title: str) -> str | None:
    """Return "participant" or "contact", if the title names one of them and little else."""
    if title.casefold() == "alter":  # A contact to sociologists, but age in German.
        return None
    roles = [role for role in _ROLES if says(title, role)]
    if len(roles) == 1 and len(other_words(title, roles[0], "age", "in a label")) <= 1:
        return roles[0]
    return None


def _axis_titles(rows: list[Row], header: int) -> tuple[list[str], list[str]]:
    """The texts that may be the title of the rows, and of the columns. `rows[header]` has the column labels."""
    corner = [cell for cell in rows[header].cells if cell and not is_age(cell)]
    if len(corner) == 1:
        halves = re.split(r"[\\/]", corner[0])
        if len(halves) == 2:  # Such as "participant \ contact".
            return halves[:1], halves[1:]
    row_titles = list(corner)
    column_titles = []
    if header + 1 < len(rows):
        row_titles.append(rows[header + 1].cells[0])
    if header > 0 and rows[header - 1].filled <= 2:
        above = rows[header - 1]
        column_titles = above.cells[1:]
        if above.filled == 2:
            row_titles.append(above.cells[0])
    return row_titles, column_titles


def _roles_in(titles: list[str]) -> set[str | None]:
    # "Contacts" alone may be the title of the whole table, so it counts only beside a word for age.
    return {role_of(title) for title in titles if role_of(title) == "participant" or says(title, "age")}


def participants_by_titles(rows: list[Row]) -> Participants | None:
    """The participants' side, by a title above the column labels or beside the row labels."""
    header = next((index for index, row in enumerate(rows) if sum(map(is_age, row.cells)) >= 2), None)
    if header is None:
        return None
    row_titles, column_titles = _axis_titles(rows, header)
    row_roles = _roles_in(row_titles)
    column_roles = _roles_in(column_titles)
    in_rows = "participant" in row_roles or "contact" in column_roles
    in_columns = "participant" in column_roles or "contact" in row_roles
    if in_rows == in_columns:
        return None
    return "rows" if in_rows else "columns"


def participants_by_remarks(remarks: list[str]) -> Participants | None:
    """The participants' side, by a title or note such as "participants in columns, contacts in rows"."""
    found: set[Participants] = set()
    for clause in re.split(r"[;,.]| and ", ";".join(remarks)):
        sides = [side for side in ("rows", "columns") if says(clause, side)]
        # "To" and "from" name the roles in a heading, but not in a sentence.
        rest = re.sub(r"\b(to|from)\b", "", " ".join(other_words(clause, "rows", "columns")))
        roles = [role for role in _ROLES if says(rest, role)]
        if len(sides) == len(roles) == 1:
            in_rows = (roles[0], sides[0]) in (("participant", "rows"), ("contact", "columns"))
            found.add("rows" if in_rows else "columns")
    return found.pop() if len(found) == 1 else None
