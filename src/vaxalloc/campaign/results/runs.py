"""Every strategy in every draw, and the summary of those runs."""

import logging
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd

from vaxalloc.campaign.checks import refuse_contradictions
from vaxalloc.campaign.decisions.frontier import frontier
from vaxalloc.campaign.decisions.workers import in_parallel
from vaxalloc.campaign.definition import Definition, Plan
from vaxalloc.campaign.model.run import OUTCOMES, TALLIES, Model, Run
from vaxalloc.campaign.parts.fields import KeyProblem
from vaxalloc.campaign.parts.strategies import NO_VACCINE
from vaxalloc.campaign.results.measures import dates_of, measures_of
from vaxalloc.common.arrays import Floats

CURVES = (*OUTCOMES, "doses", "beds", "deaths_so_far")
_CURVE_VALUES_KEPT = 10**7  # Curves are kept for the first draws only, so that memory does not grow with the rest.
_MOST_DRAWS_WITH_CURVES = 256
_CENTRAL_95 = {"low": 0.025, "high": 0.975}
_TIE = 1e-9  # A share.
# Each ratio's numerator and denominator.
_RATIOS = {
    "doses_per_death_averted": ("doses", "deaths_averted"),
    "doses_per_admission_averted": ("doses", "hospitalisations_averted"),
    "cost_per_daly_averted": ("net_cost", "dalys_averted"),
}

progress = logging.getLogger("vaxalloc.progress")


class Runs(NamedTuple):
    table: pd.DataFrame  # A row for each draw and strategy, with the drawn values and the measures.
    curves: Floats  # [draw, strategy, curve, day], of the first draws.
    contradictory: int  # The draws in which an efficacy fell below one that it includes.


class _Draw(NamedTuple):
    measures: list[dict[str, float]]  # By strategy.
    curves: Floats
    is_contradictory: bool


def _curves_of(run: Run) -> list[Floats]:
    outcomes = [run.daily(outcome) for outcome in OUTCOMES]
    return [*outcomes, run.calendar.injections.sum(axis=1), run.beds, run.daily("deaths").cumsum()]


def _is_contradictory(model: Model) -> bool:
    try:
        refuse_contradictions(model.settings)
    except KeyProblem:
        return True
    return False


def run_all(definition: Definition, plans: Mapping[str, Plan], values: Floats | None) -> Runs:
    """Run the strategies for each of values[draw, parameter], or with None at the scenario's stated values."""
    variants = {name: definition.variant(plan, name) for name, plan in plans.items()}

    def one_draw(drawn: Floats | None) -> _Draw:
        models: dict[Model, Model] = {}  # By the stated one, which the strategies without changes share.
        measures = []
        curves = []
        for name, variant in variants.items():
            if variant.stated not in models:
                models[variant.stated] = variant.stated if drawn is None else variant.drawn(drawn)
            model = models[variant.stated]
            run = model.run(plans[name].priority)
            measures.append(measures_of(model, run))
            curves.append(_curves_of(run))
        return _Draw(measures, np.array(curves), any(map(_is_contradictory, models.values())))

    stated = one_draw(None)  # In this thread, since it may have to compile the model.
    count = 1 if values is None else len(values)
    columns = list(stated.measures[0])
    measures = np.empty((count, len(plans), len(columns)))
    curves = np.empty(
        (min(count, _MOST_DRAWS_WITH_CURVES, max(_CURVE_VALUES_KEPT // stated.curves.size, 16)), *stated.curves.shape)
    )
    contradictory = 0
    for number, draw in enumerate([stated] if values is None else in_parallel(one_draw, values)):
        measures[number] = [list(row.values()) for row in draw.measures]
        if number < len(curves):
            curves[number] = draw.curves
        contradictory += draw.is_contradictory
        if values is not None:
            progress.info("Draw %d of %d", number + 1, count)

    table = pd.DataFrame({"draw": np.arange(count).repeat(len(plans)), "strategy": list(plans) * count})
    if values is not None:
        table[[parameter.key for parameter in definition.parameters]] = values.repeat(len(plans), axis=0)
    table[columns] = measures.reshape(-1, len(columns))
    return Runs(table, curves, contradictory)


def _with_ratios(table: pd.DataFrame) -> pd.DataFrame:
    """A ratio is empty where nothing is averted."""
    ratios = {
        name: table[above] / table[below].where(table[below] > 0)
        for name, (above, below) in _RATIOS.items()
        if above in table
    }
    return table.assign(**ratios)


def with_benefits(runs: pd.DataFrame, *, costs: bool, dalys: bool) -> pd.DataFrame:
    """Add what each run averts, and what it costs, against no vaccine in the same draw."""
    baseline = runs[runs["strategy"] == NO_VACCINE].set_index("draw").loc[runs["draw"]].set_axis(runs.index)
    table = runs.assign(**{f"{tally}_averted": baseline[tally] - runs[tally] for tally in TALLIES})
    table["net_cost"] = runs["cost"] - baseline["cost"]
    if table["peak_bed_occupancy"].isna().all():
        table = table.drop(columns="peak_bed_occupancy")
    if not costs:
        table = table.drop(columns=["cost", "net_cost"])
    if not (costs or dalys):
        table = table.drop(columns=["dalys", "dalys_averted"])
    return _with_ratios(table)


def by_draw(runs: pd.DataFrame, column: str) -> pd.DataFrame:
    """One column as [draw, strategy]."""
    return runs.pivot(index="draw", columns="strategy", values=column)[runs["strategy"].unique()]


def _interval(values: pd.DataFrame, is_ratio: bool) -> dict[str, pd.Series]:
    if not is_ratio:
        return {end: values.quantile(share) for end, share in _CENTRAL_95.items()}
    # Where nothing is averted a ratio is infinite, and nothing lies between that and a number.
    ends = {end: values.fillna(np.inf).quantile(share, interpolation="nearest") for end, share in _CENTRAL_95.items()}
    return {end: found.where(values.notna().any()) for end, found in ends.items()}


def summary_table(runs: pd.DataFrame, parameters: list[str], objective: str) -> pd.DataFrame:
    """A row for each strategy. With uncertain `parameters`, a column is a mean, and a ratio is one of two means."""
    columns = [column for column in runs if column not in ("draw", "strategy", *parameters)]
    table = _with_ratios(runs.groupby("strategy", sort=False)[columns].mean())
    if parameters:
        with_ends = {}
        for column in columns:
            with_ends[column] = table[column]
            ends = _interval(by_draw(runs, column), column in _RATIOS)
            with_ends |= {f"{column}_{end}": values for end, values in ends.items()}
        burden = by_draw(runs, objective)
        least = burden.min(axis=1)
        is_best = burden.le(least * (1 + _TIE), axis=0)
        with_ends["probability_best"] = is_best.div(is_best.sum(axis=1), axis=0).mean()
        with_ends["expected_regret"] = burden.sub(least, axis=0).mean()
        table = pd.DataFrame(with_ends)
    if "net_cost" in table:
        table = table.join(frontier(table["net_cost"], table["dalys_averted"]))
    return table.rename_axis("strategy")


def curves_table(model: Model, names: list[str], curves: Floats, *, with_intervals: bool) -> pd.DataFrame:
    """A row for each strategy and date."""
    table = pd.MultiIndex.from_product([names, dates_of(model)], names=["strategy", "date"]).to_frame(index=False)
    for position, curve in enumerate(CURVES):
        values = curves[:, :, position].reshape(len(curves), -1)
        table[curve] = values.mean(axis=0)
        if with_intervals:
            for end, share in _CENTRAL_95.items():
                table[f"{curve}_{end}"] = np.quantile(values, share, axis=0)
    return table
