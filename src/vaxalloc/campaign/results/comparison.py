"""Every built-in and named strategy, side by side."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import pandas as pd

from vaxalloc.campaign.definition import Definition
from vaxalloc.campaign.model.run import OUTCOMES
from vaxalloc.campaign.parts.strategies import NO_VACCINE
from vaxalloc.campaign.results.base import Result, shared_fields
from vaxalloc.campaign.results.comparison_words import finding, ranking, shown_table
from vaxalloc.campaign.results.measures import daily_table, measures_of, why_doses_are_unused
from vaxalloc.campaign.results.notes import notes_on
from vaxalloc.campaign.results.objectives import choose_objective
from vaxalloc.campaign.results.rollout import Rollout, rollout_of

if TYPE_CHECKING:
    from vaxalloc.campaign.results.figures.frame import Chart


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Comparison(Result):
    """What `Scenario.compare` returns. docs/campaign.md lists the tables' columns."""

    kind = "compare"

    objective: str
    best: str
    table: pd.DataFrame
    draws: pd.DataFrame
    daily: pd.DataFrame
    rollout: Rollout = field(repr=False)  # Of the best.
    hospital_beds: float | None = field(repr=False)

    def chart(self) -> "Chart":
        from vaxalloc.campaign.results.figures.curves import curves_chart  # Matplotlib is slow to import.

        best_first = [*ranking(self.table, self.objective), NO_VACCINE]
        daily = self.daily.set_index("strategy").loc[best_first].reset_index()
        return curves_chart(self.title, self.summary, self.rollout, daily, self.hospital_beds)


def _with_benefits(runs: pd.DataFrame) -> pd.DataFrame:
    """Add what each strategy averts, against no vaccine, and the doses that it takes to avert one."""
    table = runs.assign(**{f"{outcome}_averted": runs.at[NO_VACCINE, outcome] - runs[outcome] for outcome in OUTCOMES})
    for name, outcome in (("death", "deaths"), ("admission", "hospitalisations")):
        averted = table[f"{outcome}_averted"]
        table[f"doses_per_{name}_averted"] = table["doses"] / averted.where(averted > 0)
    return table


def compare(definition: Definition, objective: str | None = None) -> Comparison:
    objective = choose_objective(definition, objective)
    plans = definition.plans
    measures = {}
    daily = {}
    why_unused = {}
    for name, plan in plans.items():
        model = definition.model_for(plan, name)
        run = model.run(plan.priority)
        measures[name] = measures_of(model, run)
        daily[name] = daily_table(model, run)
        if plan.priority:
            why_unused[name] = why_doses_are_unused(model, run)

    table = _with_benefits(pd.DataFrame.from_dict(measures, orient="index").rename_axis("strategy"))
    best = ranking(table, objective)[0]
    best_model = definition.model_for(plans[best], best)
    hospital_beds = definition.settings.hospital_beds
    return Comparison(
        objective=objective,
        best=best,
        table=table,
        draws=table.assign(draw=0).set_index("draw", append=True).swaplevel().reset_index(),
        daily=pd.concat(daily, names=["strategy"]).reset_index(),
        summary=finding(table, objective),
        notes=notes_on(table, why_unused, definition.settings),
        shown=(shown_table(table, objective, hospital_beds),),
        rollout=rollout_of(best, plans[best].priority, best_model, best_model.run(plans[best].priority)),
        hospital_beds=hospital_beds,
        **shared_fields(definition, definition.model),
    )
