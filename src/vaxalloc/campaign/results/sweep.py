"""Which strategy is best where, as one or two settings vary."""

import logging
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import product
from typing import TYPE_CHECKING, Any

import pandas as pd

from vaxalloc.campaign.decisions.influence import AS_GOOD
from vaxalloc.campaign.definition import Definition
from vaxalloc.campaign.key_paths import plain
from vaxalloc.campaign.parameters import label_of
from vaxalloc.campaign.parts.strategies import NO_VACCINE
from vaxalloc.campaign.results.base import Result, shared_fields
from vaxalloc.campaign.results.comparison_words import is_as_good, ranking
from vaxalloc.campaign.results.objectives import OBJECTIVES, choose_objective
from vaxalloc.campaign.results.rounding import count, listing, percent, quoted, setting
from vaxalloc.campaign.results.runs import run_all, with_benefits
from vaxalloc.campaign.results.shown import ShownTable
from vaxalloc.campaign.results.strategy_words import describe_strategies
from vaxalloc.common.errors import InputError

if TYPE_CHECKING:
    from vaxalloc.campaign.results.figures.frame import Chart, Panel

MAX_POINTS = 2500
_MOST_ROWS_SHOWN = 30
_EXAMPLE = "as in {'disease.rt': [1.1, 1.3, 1.5]}"

progress = logging.getLogger("vaxalloc.progress")


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Sweep(Result):
    """What `Scenario.sweep` returns."""

    kind = "sweep"

    objective: str
    table: pd.DataFrame  # A row for each point.
    runs: pd.DataFrame  # A row for each point and strategy.
    labels: dict[str, str] = field(repr=False)  # Of the varied keys.

    def chart(self) -> "Chart":
        from vaxalloc.campaign.results.figures.heat_map import sweep_chart  # Matplotlib is slow to import.

        return sweep_chart(self.title, self.summary, self.table, self.labels, OBJECTIVES[self.objective])

    def panels(self) -> list["Panel"]:
        from vaxalloc.campaign.results.figures.heat_map import sweep_panel

        return [sweep_panel(self.table, self.labels, OBJECTIVES[self.objective])]


def _checked_grid(grid: Any) -> dict[str, list[Any]]:
    if not isinstance(grid, Mapping) or len(grid) not in (1, 2):
        raise InputError(f"sweep: it varies one or two keys, {_EXAMPLE}")
    grid = plain(grid)
    for key, values in grid.items():
        if not isinstance(values, list) or not values:
            raise InputError(f"sweep: {key} needs a list of values, {_EXAMPLE}")
        if len({str(value) for value in values}) < len(values):
            raise InputError(f"sweep: {key} has a value twice")
    points = math.prod(map(len, grid.values()))
    if points > MAX_POINTS:
        raise InputError(f"sweep: it has {points:,} points, and the limit is {MAX_POINTS:,}")
    return grid


def _point(runs: pd.DataFrame, objective: str) -> dict[str, Any]:
    """The best strategy at one point, and its margin over the next."""
    table = runs.set_index("strategy")
    best, runner_up, *_ = ranking(table, objective)
    least, next_least = table.loc[[best, runner_up], objective]
    return {
        "best": best,
        objective: least,
        f"{objective}_averted": table.at[NO_VACCINE, objective] - least,
        "runner_up": runner_up,
        "margin": max(next_least - least, 0.0),
        "margin_share": 1 - least / next_least if next_least > least else 0.0,
        "is_tie": is_as_good(next_least, least),
    }


def _finding(table: pd.DataFrame, objective: str) -> str:
    clear = table[~table["is_tie"]]
    if clear.empty:
        return f"At none of the {len(table)} points does one strategy avert more {OBJECTIVES[objective]} than the next."
    counts = clear["best"].value_counts()
    leads = [f"{quoted(str(name))} at {points} of {len(table)} points" for name, points in counts.iloc[:1].items()]
    leads += [f"{quoted(str(name))} at {points}" for name, points in counts.iloc[1:].items()]
    first = f"The fewest {OBJECTIVES[objective]} are under {listing(leads)}"
    if len(clear) < len(table):
        first += f"; at {len(table) - len(clear)} the best two are within {percent(AS_GOOD)}"
    median, most = (percent(share) for share in table["margin_share"].agg(["median", "max"]))
    return f"{first}. The margin over the next best is a median of {median}, and at most {most}."


def _shown(table: pd.DataFrame, keys: list[str], objective: str) -> tuple[ShownTable, ...]:
    if len(table) > _MOST_ROWS_SHOWN:
        return ()
    rows = [
        [
            *(setting(row[key]) for key in keys),
            row["best"],
            count(row[f"{objective}_averted"]),
            row["runner_up"],
            count(row["margin"], 2),
        ]
        for row in table.to_dict("records")
    ]
    noun = OBJECTIVES[objective]
    return (ShownTable("", [*keys, "Best", f"{noun[0].upper()}{noun[1:]}\naverted", "Next best", "Margin"], rows),)


def sweep(definition: Definition, grid: Any, objective: str | None = None) -> Sweep:
    """Every strategy at every point, with the other keys at their stated values."""
    grid = _checked_grid(grid)
    objective = choose_objective(definition, objective)
    certain = definition.with_changes({"uncertain": None})
    for key, values in grid.items():  # So that a wrong value shows at once.
        for value in (values[0], values[-1]):
            certain.with_changes({key: value})

    points = [dict(zip(grid, values, strict=True)) for values in product(*grid.values())]
    rows = []
    all_runs = []
    warnings: list[str] = []
    for number, point in enumerate(points, 1):
        progress.info("Point %d of %d", number, len(points))
        changed = certain.with_changes(point)
        runs = run_all(changed, changed.plans, None).table
        runs = with_benefits(runs, costs=changed.settings.has_prices, dalys=objective == "dalys").drop(columns="draw")
        rows.append(point | _point(runs, objective))
        all_runs += [point | run for run in runs.to_dict("records")]
        warnings += changed.warnings

    table = pd.DataFrame(rows)
    every_run = pd.DataFrame(all_runs)
    labels = {key: label_of(key, definition.written) for key in grid}
    notes = []
    growing = every_run[every_run["growing_at_end"] > 0]
    if len(growing):
        at_points = len(growing[list(grid)].astype(str).drop_duplicates())
        notes.append(f"At {at_points} points, infections are still growing on the last day under some strategy.")
    shared = shared_fields(definition, definition.model, {"grid": grid, "objective": objective})
    ranges = ", and not drawn from their ranges" if definition.parameters else ""
    shared["main_assumptions"] = (
        f"But for {listing(list(labels.values()))}, values are as follows{ranges}.",
        *shared["main_assumptions"],
    )
    shared["warnings"] = tuple(dict.fromkeys([*shared["warnings"], *warnings]))
    return Sweep(
        objective=objective,
        table=table,
        runs=every_run,
        labels=labels,
        summary=_finding(table, objective),
        notes=tuple(notes),
        shown=_shown(table, list(grid), objective),
        strategies=describe_strategies(definition, definition.plans),
        **shared,
    )
