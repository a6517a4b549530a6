"""One strategy, simulated."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import pandas as pd

from vaxalloc.campaign.definition import Definition
from vaxalloc.campaign.model.run import OUTCOMES
from vaxalloc.campaign.parts.strategies import step_as_written
from vaxalloc.campaign.results.base import Result, shared_fields
from vaxalloc.campaign.results.measures import (
    by_group_table,
    calendar_table,
    daily_table,
    measures_of,
    why_doses_are_unused,
)
from vaxalloc.campaign.results.notes import notes_on
from vaxalloc.campaign.results.rollout import Rollout, rollout_of
from vaxalloc.campaign.results.rounding import count, large_count
from vaxalloc.campaign.results.shown import ShownTable

if TYPE_CHECKING:
    from vaxalloc.campaign.results.figures.frame import Chart, Panel

_UNNAMED = "your list"
_HEADINGS = {
    "doses": "Doses given",
    "infections": "Infections",
    "cases": "Cases",
    "hospitalisations": "Admissions",
    "deaths": "Deaths",
    "yll": "Years of life lost",
    "peak_beds": "Peak beds",
}


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Simulation(Result):
    """What `Scenario.simulate` returns. docs/campaign.md lists the tables' columns."""

    kind = "simulate"

    strategy: str
    priority: list[Any]
    changes: dict[str, Any]
    totals: pd.Series
    daily: pd.DataFrame
    by_group: pd.DataFrame
    doses: pd.DataFrame
    rollout: Rollout = field(repr=False)
    hospital_beds: float | None = field(repr=False)

    def _curves(self) -> pd.DataFrame:
        return self.daily.reset_index().assign(
            strategy=self.strategy, deaths_so_far=lambda rows: rows["deaths"].cumsum()
        )

    def chart(self) -> "Chart":
        from vaxalloc.campaign.results.figures.curves import curves_chart  # Matplotlib is slow to import.

        return curves_chart(self.title, self.summary, self.rollout, self._curves(), self.hospital_beds)

    def panels(self) -> list["Panel"]:
        from vaxalloc.campaign.results.figures.curves import brief_panels

        return brief_panels(self.rollout, self._curves(), self.hospital_beds)


def simulate(definition: Definition, strategy: Any) -> Simulation:
    name = strategy if isinstance(strategy, str) else _UNNAMED
    plan = definition.plan_of(strategy)
    model = definition.model_for(plan, name)
    run = model.run(plan.priority)
    measures = measures_of(model, run)
    why_unused = {name: why_doses_are_unused(model, run)} if plan.priority else {}
    return Simulation(
        strategy=name,
        priority=[step_as_written(step) for step in plan.priority],
        changes=dict(plan.changes),
        totals=pd.Series({key: measures[key] for key in (*OUTCOMES, "doses")}),
        daily=daily_table(model, run),
        by_group=by_group_table(model, run),
        doses=calendar_table(model, run),
        summary=(
            f"Under “{name}”, {large_count(measures['doses'])} doses are given, and there are "
            f"{large_count(measures['infections'])} infections and {large_count(measures['deaths'])} deaths."
        ),
        notes=notes_on(pd.DataFrame([measures], index=[name]), why_unused, model.settings),
        shown=(ShownTable("", list(_HEADINGS.values()), [[count(measures[key]) for key in _HEADINGS]]),),
        rollout=rollout_of(name, plan.priority, model, run),
        hospital_beds=model.settings.hospital_beds,
        **shared_fields(definition, model, {"strategy": strategy}),
    )
