"""Every built-in and named strategy, side by side."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import pandas as pd

from vaxalloc.campaign.decisions.draws import DRAWS, SEED, check_draws, sobol_draws
from vaxalloc.campaign.decisions.influence import LEAST_DRAWS, influence_table
from vaxalloc.campaign.definition import Definition, Plan
from vaxalloc.campaign.parts.strategies import NO_VACCINE
from vaxalloc.campaign.results.base import Result, shared_fields
from vaxalloc.campaign.results.comparison_words import finding, ranking, shown_table
from vaxalloc.campaign.results.economic_words import economic_assumptions, shown_costs
from vaxalloc.campaign.results.measures import measures_of, why_doses_are_unused
from vaxalloc.campaign.results.notes import notes_on, notes_on_draws
from vaxalloc.campaign.results.objectives import choose_objective
from vaxalloc.campaign.results.rollout import Rollout, rollout_of
from vaxalloc.campaign.results.runs import by_draw, curves_table, run_all, summary_table, with_benefits
from vaxalloc.campaign.results.strategy_words import describe_strategies
from vaxalloc.campaign.results.uncertainty_words import other_aims, ranges_assumed, sensitivity

if TYPE_CHECKING:
    from vaxalloc.campaign.results.figures.frame import Chart, Panel


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Comparison(Result):
    """What `Scenario.compare` returns. docs/campaign.md lists the tables' columns."""

    kind = "compare"

    objective: str
    best: str
    table: pd.DataFrame
    draws: pd.DataFrame
    daily: pd.DataFrame
    influence: pd.DataFrame | None  # None without uncertainty.
    rollout: Rollout = field(repr=False)  # Of the best.
    hospital_beds: float | None = field(repr=False)

    def _curves(self) -> pd.DataFrame:
        best_first = [*ranking(self.table, self.objective), NO_VACCINE]
        return self.daily.set_index("strategy").loc[best_first].reset_index()

    def chart(self) -> "Chart":
        from vaxalloc.campaign.results.figures.curves import curves_chart  # Matplotlib is slow to import.

        return curves_chart(self.title, self.summary, self.rollout, self._curves(), self.hospital_beds)

    def panels(self) -> list["Panel"]:
        from vaxalloc.campaign.results.figures.curves import brief_panels

        return brief_panels(self.rollout, self._curves(), self.hospital_beds)


def _stated_runs(
    definition: Definition, plans: Mapping[str, Plan], best: str
) -> tuple[pd.DataFrame, dict[str, str], Rollout]:
    """At the scenario's stated values: each strategy's measures, why it leaves doses, and the roll-out of the best."""
    measures = {}
    why_unused = {}
    for name, plan in plans.items():
        model = definition.model_for(plan, name)
        run = model.run(plan.priority)
        measures[name] = measures_of(model, run)
        if plan.priority:
            why_unused[name] = why_doses_are_unused(model, run)
        if name == best:
            rollout = rollout_of(name, plan.priority, model, run)
    return pd.DataFrame.from_dict(measures, orient="index"), why_unused, rollout


def compare(
    definition: Definition,
    draws: int = DRAWS,
    objective: str | None = None,
    seed: int = SEED,
    plans: Mapping[str, Plan] | None = None,
) -> Comparison:
    """`plans` are the scenario's own unless they are given."""
    check_draws(draws, seed)
    objective = choose_objective(definition, objective)
    settings = definition.settings
    plans = plans or definition.plans
    parameters = definition.parameters if draws else []
    keys = [parameter.key for parameter in parameters]

    runs = run_all(definition, plans, sobol_draws(parameters, draws, seed) if parameters else None)
    has_dalys = objective == "dalys" or "economics" in settings.model_fields_set
    every_run = with_benefits(runs.table, costs=settings.has_prices, dalys=has_dalys)
    table = summary_table(every_run, keys, objective)
    burden = by_draw(every_run, objective)
    best, runner_up, *_ = ranking(table, objective)
    stated, why_unused, rollout = _stated_runs(definition, plans, best)

    shared = shared_fields(definition, definition.model, {"draws": draws, "objective": objective, "seed": seed})
    shown = [shown_table(table, objective, settings.hospital_beds)]
    if settings.has_prices:
        shown.append(shown_costs(table, settings))
    if "dalys" in table:
        shared["further_assumptions"] += tuple(economic_assumptions(settings))
    would_change = other_aims(table, objective)
    influence = None
    if parameters:
        shared["main_assumptions"] += (ranges_assumed(parameters, draws),)
    if parameters and draws >= LEAST_DRAWS:
        values = every_run.groupby("draw")[keys].first()
        influence = influence_table(values, burden, best, runner_up)
        would_change = [*sensitivity(parameters, influence, values, burden, best), *would_change]

    return Comparison(
        objective=objective,
        best=best,
        table=table,
        draws=every_run,
        daily=curves_table(definition.model, list(plans), runs.curves, with_intervals=bool(parameters)),
        influence=influence,
        summary=finding(table, burden, objective),
        notes=notes_on_draws(stated, why_unused, runs, best) if parameters else notes_on(stated, why_unused, settings),
        would_change=tuple(would_change),
        shown=tuple(shown),
        strategies=describe_strategies(definition, plans),
        rollout=rollout,
        hospital_beds=settings.hospital_beds,
        **shared,
    )
