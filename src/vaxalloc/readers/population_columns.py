"""Which column of a population table holds the ages, and which the people."""

from collections import defaultdict
from collections.abc import Sequence

from vaxalloc.readers.age_labels import band_of_label, is_age
from vaxalloc.readers.cells import Row
from vaxalloc.readers.headings import BOTH, FEMALE, MALE, distinctive, is_total, names_a_place, sexes_of, year_in
from vaxalloc.readers.numbers import looks_numeric
from vaxalloc.readers.options import PopulationFile
from vaxalloc.readers.selection import choose_year, likeness
from vaxalloc.readers.table import Table
from vaxalloc.readers.words import besides, says, says_only

_OF_A_COUNT = ("people", "total", "male", "female")


def _names_ages(heading: str) -> bool:
    return says(heading, "age") and not says(
        heading.casefold().replace("lower", ""), "identifier", "no count", "people"
    )


def age_column(table: Table, rows: Sequence[Row], options: PopulationFile) -> int | None:
    if options.age_column:
        return table.column(options.age_column[0], "age_column")
    found = {}  # Each column's evidence, and the ages that it gives.
    for column in range(table.width):
        cells = [row.cell(column) for row in rows]
        lows = [band[0].low if (band := band_of_label(cell)) else None for cell in cells]
        aged = [cell for cell, low in zip(cells, lows, strict=True) if low is not None or is_age(cell)]
        spelt, named = any(not looks_numeric(cell) for cell in aged), _names_ages(table.names[column])
        mostly = len(aged) >= min(len(cells) / 2, 5 if spelt else len(cells)) and len(set(aged)) > (len(rows) > 1)
        if (named and (len(set(cells)) > 1 or mostly)) or (
            mostly and (spelt or table.width > 1) and not says(table.names[column], *_OF_A_COUNT)
        ):
            found[column] = (spelt and mostly, named, 0 in lows, bool(table.names[column])), lows
    best = [column for column in found if found[column][0] == max(evidence for evidence, _ in found.values())]
    if any(found[column][1] != found[best[0]][1] for column in best):
        raise table.document.choice(
            "it is unclear which column holds the ages", "age_column", list(map(table.name, best))
        )
    if best and (any(found[best[0]][0][:3]) or not options.ages):
        return best[0]
    # Labels in unknown words: the column that has one for each age that was given.
    distinct = {
        column: {row.cell(column) for row in rows if not is_total(row.cell(column))} for column in range(table.width)
    }
    worded = [column for column, labels in distinct.items() if not all(map(looks_numeric, labels - {""}))]
    fitting = (
        [column for column in worded if len(distinct[column]) - len(options.ages or ()) in (0, 1)]
        if options.ages
        else worded
    )
    fitting = [column for column in fitting if len(distinct[column]) > 1 and not says(table.names[column], "sex")]
    if len(fitting) > 1 and options.ages and len(rows) > len(options.ages) + 1:
        raise table.document.choice(
            "it is unclear which column holds the ages", "age_column", list(map(table.name, fitting))
        )
    return fitting[0] if len(fitting) == 1 else None


def _describes_rows(table: Table, rows: Sequence[Row], column: int) -> bool:
    """Whether a column of numbers is one of codes, years or the like."""
    name, cells = table.names[column], [row.cell(column) for row in rows]
    if not distinctive(name) and says(name, *_OF_A_COUNT, "count"):
        return False
    if (
        names_a_place(name)
        or says(name, "identifier", "birth")
        or says_only(name, "sex")
        or (says(name, "age") and not says(name, *_OF_A_COUNT))
    ):
        return not year_in(name) or says(name, "identifier", "birth")
    if says(name, "year") and all(year_in(cell) or not looks_numeric(cell) for cell in cells):
        return True
    numbers = [int(cell) for cell in cells if cell.isdecimal() and len(cell) < 10]
    counts_rows = len(numbers) == len(cells) > 2 and sorted(numbers) == list(
        range(min(numbers), min(numbers) + len(cells))
    )
    return (
        not year_in(name)
        and len(cells) > 2
        and (counts_rows or len(set(cells)) == 1 or len(set(cells)) <= len(cells) / 3)
    )


def numeric_columns(table: Table, rows: Sequence[Row], taken: Sequence[int]) -> list[int]:
    """Those that could hold people."""

    def numeric(column: int) -> bool:
        cells = [cell for row in rows if (cell := row.cell(column))]
        named = says(table.names[column], *_OF_A_COUNT, "count") and not distinctive(table.names[column])
        return sum(map(looks_numeric, cells)) > (0 if named else len(cells) / 2)

    found = [column for column in range(table.width) if column not in taken and numeric(column)]
    found = [column for column in found if not _describes_rows(table, rows, column)] or found
    return [column for column in found if not says(table.names[column], "no count")] or found


def heading_year(table: Table, column: int) -> int | None:
    return next(filter(None, map(year_in, reversed(table.levels[column]))), None)


def of_place_and_year(table: Table, columns: list[int], options: PopulationFile) -> list[int]:
    """Columns that name no year stay, to be weighed against those of the chosen one."""
    if options.country:
        scores = {
            column: max((likeness(level, options.country) for level in table.levels[column]), default=0)
            for column in columns
        }
        columns = [column for column in columns if scores[column] == max(scores.values())]
    years = {column: heading_year(table, column) for column in columns}
    undated_people = any(not years[column] and says_only(table.names[column], "people", "total") for column in columns)
    if not any(years.values()) or (undated_people and options.year not in years.values()):
        return columns
    year = choose_year(table.document, years.values(), options.year)
    return [column for column in columns if years[column] in (year, None)]


def _as_one_population(table: Table, rows: Sequence[Row], columns: list[int]) -> list[int] | None:
    """Of columns that differ only in their sex or their word for a count."""
    columns = list(
        {
            (tuple(row.cell(c) for row in rows), sexes_of([table.names[c]]).get(table.names[c])): c for c in columns
        }.values()
    )
    sexes = sexes_of(table.names[column] for column in columns)
    male, female, both = ([c for c in columns if sexes.get(table.names[c]) == sex] for sex in (MALE, FEMALE, BOTH))
    if len(both) > 1:  # An exact name wins.
        both = [
            c for c in both if says(table.names[c], "people") and not besides(table.names[c], "people", "thousands")
        ] or both
    if len(male) > 1 or len(female) > 1 or len(both) > 1:
        return None
    if (both and len({heading_year(table, column) for column in columns}) == 1) or (male and female):
        return male + female + both
    return columns if len(columns) == 1 else None


def people_columns(table: Table, rows: Sequence[Row], taken: Sequence[int], options: PopulationFile) -> list[int]:
    """One column, or those of the sexes with any total."""
    every = numeric_columns(table, rows, taken)
    if not every:
        raise table.document.error("it has no column of numbers beside its ages")
    columns, kinds = of_place_and_year(table, every, options), defaultdict(list)
    for column in columns:
        kinds[distinctive(table.names[column])].append(column)
    plainly_named = [column for column in kinds.get("", ()) if table.names[column]]
    candidates = columns if len(kinds) == 1 else plainly_named
    if len(kinds) > 1 and any(
        says(kind_name, "people") for c in columns if c not in candidates for kind_name in [table.names[c]]
    ):
        candidates = [c for c in candidates if says(table.names[c], *_OF_A_COUNT) or year_in(table.names[c])]
    if not candidates or not (found := _as_one_population(table, rows, candidates)):
        names = list(map(table.name, columns))
        sexes = sexes_of(table.names[column] for column in columns)
        pairs = [
            kind for kind in kinds.values() if sorted(sexes.get(table.names[c], "") for c in kind) == [FEMALE, MALE]
        ]
        offers = ["+".join(map(table.name, pair)) for pair in pairs] + names
        raise table.document.choice("it is unclear which column holds the population", "column", offers)
    if BOTH not in sexes_of(table.names[column] for column in found).values() and len(found) == 2:
        found += [column for column in columns if says(table.names[column], "other sex", "unknown")]
    table.document.leave_out("as other columns", [table.name(column) for column in every if column not in found])
    return found
