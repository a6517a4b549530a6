"""What the short answer leaves out: the tables, notes on the search, and every source and assumption."""

import math
import shlex
from collections.abc import Collection
from typing import NamedTuple

import pandas as pd

from vaxalloc.places.options import COLUMN_OPTIONS, FILE_OPTIONS
from vaxalloc.questions.answers import MATERIAL, Allocation, Answer, Optimised, Schedule, Stretch, Threshold
from vaxalloc.questions.wording.phrases import OUTCOME_LABELS, passes_over_the_immune, share
from vaxalloc.readers.values import as_typed

_COUNT_COLUMNS = ("people", "doses", "infections", "hospitalisations", "deaths", "yll")
_HEADINGS = {
    "yll": "years of life lost",
    "r0": "R0",
    "gain": "optimum is lower by",
    "value": "this allocation",
    "own_optimum": "optimum for this R0",
    "uniform_value": "uniform",
    "worst_regret_of_own_plan": "worst regret of that optimum",
}


class TextTable(NamedTuple):
    title: str
    columns: list[str]
    rows: list[list[str]]


def _amount(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{round(value, 6):.4g}"


def _text_table(
    title: str, table: pd.DataFrame, shares: Collection[str] = (), counts: Collection[str] = _COUNT_COLUMNS
) -> TextTable:
    """Format a table. The columns in `counts` are shown as whole numbers, and others in `shares` as percentages."""

    def cell(column: str, value: str | float) -> str:
        if isinstance(value, str):
            return value
        if math.isnan(value):
            return ""
        if column.endswith("_day"):
            return f"{value:.1f}"
        if column in counts:
            return f"{value:,.0f}"
        return f"{value:.1%}" if column in shares else _amount(value)

    rows = []
    for label, row in table.iterrows():
        heading = _amount(label) if isinstance(label, float) else str(label)
        rows.append([heading, *(cell(column, value) for column, value in row.items())])
    names = (table.index.name, *table.columns)
    columns = [_HEADINGS.get(name, name.replace("_", " ").replace("r0", "R0")) for name in names]
    return TextTable(title, columns, rows)


def _coverage_table(answer: Allocation | Threshold) -> TextTable:
    title = "Coverage by age, of those not yet immune" if passes_over_the_immune(answer) else "Coverage by age"
    table = answer.by_age
    if isinstance(answer, Allocation):
        table = table.drop(columns=[*answer.counts, "low", "high"], errors="ignore")
        if answer.near_optimal_tolerance is not None:
            ranges = zip(answer.by_age["low"], answer.by_age["high"], strict=True)
            table["near-optimal range"] = [f"{low:.1%} to {high:.1%}" for low, high in ranges]
    return _text_table(title, table, shares=list(table))


def _references_table(answer: Optimised) -> TextTable:
    table = answer.rivals.drop(columns="doses")
    table = table.reindex(["no vaccine", *table.index, "optimised"]).rename_axis("strategy")
    table.loc["no vaccine", "value"] = answer.unvaccinated_value
    table.loc["optimised", "value"] = answer.value
    if isinstance(answer, Allocation) and answer.worst_regret is not None:
        table.loc["optimised", "worst_regret"] = answer.worst_regret
    table = table.rename(columns={"value": OUTCOME_LABELS[answer.objective]})
    return _text_table("The reference strategies, with outcomes as counts", table.join(answer.counts), shares=["gain"])


def _all_tables(answer: Answer) -> list[TextTable]:
    if isinstance(answer, Allocation):
        outcomes = _text_table("Outcomes by age, as counts", answer.by_age[list(answer.counts)])
        shown = [_coverage_table(answer), _references_table(answer), outcomes]
        if answer.by_r0 is not None:
            title = f"{OUTCOME_LABELS[answer.objective]}, by R0. Regret is the excess over the optimum for that R0"
            shown.append(_text_table(title, answer.by_r0))
        return shown
    if isinstance(answer, Threshold):
        return [_coverage_table(answer)] if answer.reachable and answer.value > 0 else []
    if isinstance(answer, Schedule):
        steps = answer.rollout.rename(columns={"coverage": "covered by then"})
        return [
            _text_table("Who is offered doses, from which day", steps, shares=["covered by then"]),
            _references_table(answer),
            _text_table("Share of each month's doses, by age", answer.plan, shares=list(answer.plan)),
            _text_table("At the end, with outcomes as counts", answer.by_group, shares=["coverage"]),
        ]
    assert isinstance(answer, Stretch)
    return [
        _text_table("Outcomes per 100,000, and as ratios to the status quo", answer.outcomes, counts=()),
        _text_table("Outcomes as counts", answer.counts),
    ]


def tables(answer: Answer) -> list[TextTable]:
    return [table for table in _all_tables(answer) if table.rows]


def _on_finer_bands(answer: Optimised | Threshold) -> list[str]:
    finer = answer.finer_bands_value
    if math.isnan(finer):
        return ["Finer --age-bands may do better still."] if 0 < answer.value < math.inf else []
    optimum = answer.value
    if isinstance(answer, Allocation) and answer.by_r0 is not None:  # The allocation shown is then a compromise.
        optimum = answer.by_r0["own_optimum"].iloc[-1]
    if math.isclose(finer, optimum, rel_tol=MATERIAL):
        return []
    if isinstance(answer, Threshold):
        result = share(finer)
    else:
        result = _amount(finer) if answer.objective == "reff" else f"{_amount(finer)} per 100,000"
    return [f"On your own ages, which are finer than these bands, the best result found is {result}."]


def _search_notes(answer: Allocation | Threshold | Schedule) -> list[str]:
    if isinstance(answer, Schedule):
        agreement = "All starts of the search agree" if answer.starts_agree else "This is the best roll-out found"
        lines = [f"{agreement}; it is not proven to be the global optimum."]
    elif answer.certified:
        lines = [f"Certified as the global optimum, to within the search's tolerance, for {answer.certified_for}."]
    else:
        lines = ["This is the best result of several starts; it is not proven to be the global optimum."]
    return lines + _on_finer_bands(answer)


def as_command(answer: Answer) -> str:
    """The command that asks the same again."""
    words = [f"vaxalloc {answer.question}"]
    for name, value in answer.options.items():
        if value is None:
            continue
        flag = name.replace("_", "-")
        if isinstance(value, bool):
            words.append(f"--{flag}" if value else f"--no-{flag}")
        elif name in FILE_OPTIONS:
            path = value if isinstance(value, str) else value["source"]
            words.append(f"--{flag} {shlex.quote(path)}")
        elif name in (*COLUMN_OPTIONS, "population_column", "contact_column"):
            words += [f"--{flag} {shlex.quote(entry)}" for entry in value]
        else:
            words.append(f"--{flag} {shlex.quote(as_typed(value, exact=True))}")
    return " ".join(words)


def notes(answer: Answer) -> dict[str, list[str]]:
    """What lies behind an answer, under headings."""
    by_heading = {}
    if isinstance(answer, Allocation | Schedule) or (isinstance(answer, Threshold) and answer.reachable):
        by_heading["The search"] = _search_notes(answer)
    hashes = [f"{name}: SHA-256 {digest}" for name, digest in answer.files.items()]
    by_heading["Sources"] = [*answer.sources, *hashes]
    by_heading["All assumptions"] = list(answer.assumptions)
    by_heading["To ask again"] = [as_command(answer), f"Answered by vaxalloc {answer.version}"]
    return by_heading
