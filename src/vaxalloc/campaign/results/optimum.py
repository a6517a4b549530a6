"""The best priority list that was found, beside the scenario's own strategies."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import pandas as pd

from vaxalloc.campaign.decisions.best_list import SEARCH_DRAWS, BestList, best_list
from vaxalloc.campaign.decisions.draws import DRAWS, SEED, check_draws
from vaxalloc.campaign.decisions.influence import AS_GOOD
from vaxalloc.campaign.decisions.search import MERGING_COST
from vaxalloc.campaign.definition import Definition, Plan
from vaxalloc.campaign.parts.strategies import NO_VACCINE, OLDEST_FIRST, step_label
from vaxalloc.campaign.results.base import Result
from vaxalloc.campaign.results.comparison import Comparison, compare
from vaxalloc.campaign.results.comparison_words import benefit, is_as_good, margin, nothing_averted, ranking
from vaxalloc.campaign.results.measures import dates_of, doses_by_step
from vaxalloc.campaign.results.objectives import choose_objective
from vaxalloc.campaign.results.rounding import large_count, long_date, percent, quoted, short_count
from vaxalloc.campaign.results.runs import by_draw
from vaxalloc.campaign.results.shown import ShownTable
from vaxalloc.campaign.saved import record_of

if TYPE_CHECKING:
    from vaxalloc.campaign.results.figures.frame import Chart, Panel

_ROUNDING = 1e-9  # A share.


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Optimum(Result):
    """What `Scenario.optimise` returns."""

    kind = "optimise"

    objective: str
    name: str  # Of its row in the comparison.
    priority: list[Any]
    value: float
    tried_every_order: bool
    steps: pd.DataFrame
    comparison: Comparison

    def chart(self) -> "Chart":
        return self.comparison.chart().with_title(self.summary)

    def panels(self) -> list["Panel"]:
        return self.comparison.panels()


def _steps_table(definition: Definition, plan: Plan, name: str) -> pd.DataFrame:
    """Each step's first doses and the date on which they begin, at the scenario's stated values."""
    model = definition.model_for(plan, name)
    so_far = doses_by_step(model.run(plan.priority))  # [day, step]
    first_days = (so_far >= 1).argmax(axis=0)
    starts = pd.Series(dates_of(model)[first_days]).where(so_far[-1] >= 1)
    table = pd.DataFrame(
        {"who": [step_label(step) for step in plan.priority], "date": starts, "first_doses": so_far[-1]}
    )
    return table.set_axis(pd.RangeIndex(1, len(table) + 1, name="step"))


def _shown_steps(steps: pd.DataFrame) -> ShownTable:
    rows = [
        (f"{number}. {who}", "not reached" if pd.isna(date) else long_date(date), short_count(doses))
        for number, who, date, doses in steps.itertuples()
    ]
    return ShownTable("The list", ["Who", "From", "First doses"], rows, may_be_cut=False)


def _finding(comparison: Comparison, name: str) -> str:
    table = comparison.table
    objective = comparison.objective
    if words := nothing_averted(table, objective):
        return words
    values = table[objective]
    burden = by_draw(comparison.draws, objective)
    comparator = next(other for other in ranking(table, objective) if other != name)
    first = f"The best priority list found averts {benefit(table, name, objective)}."
    if not is_as_good(values[name], values[comparator]):
        fewer = large_count(values[name] - values[comparator], 2)
        return f"{first} That is {fewer} fewer than {quoted(comparator)}, which no order of these steps can match."
    if is_as_good(values[OLDEST_FIRST], values[name]):
        return f"{first} Oldest first is as good, to within {percent(AS_GOOD)}."
    if is_as_good(values[comparator], values[name]):
        return f"{first} The strategy {quoted(comparator)} is as good, to within {percent(AS_GOOD)}."
    return f"{first} That is {margin(burden, name, comparator)} than the best other strategy, {quoted(comparator)}."


def _method(found: BestList, is_uncertain: bool) -> str:
    how = f"The list is the best found by moving each of {found.entry_count} groups and age ranges in turn"
    if found.tried_every_order:
        how = f"Every order of the {found.entry_count} groups and age ranges was tried"
    draws = f" It was chosen on {SEARCH_DRAWS} draws, and is scored on others." if is_uncertain else ""
    return f"{how}, and steps were merged at a cost of under {percent(MERGING_COST)}.{draws}"


def optimise(
    definition: Definition, objective: str | None = None, among: Any = None, draws: int = DRAWS, seed: int = SEED
) -> Optimum:
    check_draws(draws, seed)
    objective = choose_objective(definition, objective)
    is_uncertain = bool(draws and definition.parameters)
    found = best_list(definition, objective, among, uncertain=is_uncertain, seed=seed + 1)  # Not the scoring draws.
    name = "optimised"
    while name in definition.plans:
        name = f"newly {name}"

    def compared(written: list[Any]) -> Comparison:
        return compare(definition, draws, objective, seed, {name: definition.plan_of(written)} | definition.plans)

    priority = found.written
    comparison = compared(priority)
    values = comparison.table[objective]
    comparator = min(found.alternatives, key=lambda other: values[other], default=NO_VACCINE)
    # The list's gain may not hold on new draws.
    if comparator != NO_VACCINE and values[comparator] < values[name] * (1 - _ROUNDING):
        priority = found.alternatives[comparator]
        comparison = compared(priority)

    steps = _steps_table(definition, definition.plan_of(priority), name)
    compared_table, *other_tables = comparison.shown
    return Optimum(
        objective=objective,
        name=name,
        priority=priority,
        value=float(comparison.table.at[name, objective]),
        tried_every_order=found.tried_every_order,
        steps=steps,
        comparison=comparison,
        title=comparison.title,
        summary=_finding(comparison, name),
        value_for_money=comparison.value_for_money,
        notes=comparison.notes,
        would_change=comparison.would_change,
        main_assumptions=(*comparison.main_assumptions, _method(found, is_uncertain)),
        further_assumptions=comparison.further_assumptions,
        sources=comparison.sources,
        warnings=comparison.warnings,
        shown=(_shown_steps(steps), compared_table._replace(title="Beside the other strategies"), *other_tables),
        strategies=comparison.strategies[1:],
        record=record_of(definition, {"objective": objective, "among": among, "draws": draws, "seed": seed}),
    )
