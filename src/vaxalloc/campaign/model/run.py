"""The model of one scenario, ready to run any priority list: first its dose calendar, and then its epidemic."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from vaxalloc.campaign.model.beds import beds_in_use
from vaxalloc.campaign.model.calendar import Calendar, dose_calendar, logistics_of
from vaxalloc.campaign.model.cells import Cells
from vaxalloc.campaign.model.epidemic import Epidemic, solve_epidemic
from vaxalloc.campaign.model.priorities import step_targets
from vaxalloc.campaign.model.statuses import UNVACCINATED, statuses_of
from vaxalloc.campaign.model.transmission import outbreak_of
from vaxalloc.campaign.parts.fields import KeyProblem
from vaxalloc.campaign.parts.settings import Settings
from vaxalloc.campaign.parts.strategies import Priority
from vaxalloc.common.arrays import ROUNDING, Floats
from vaxalloc.data.ages import YEARS
from vaxalloc.places.place import Place

OUTCOMES = ("infections", "cases", "hospitalisations", "deaths", "yll")


class Run(NamedTuple):
    """One priority list, solved."""

    targets: Floats  # [step, cell]
    calendar: Calendar
    epidemic: Epidemic
    beds: Floats  # [day]

    def daily(self, outcome: str) -> Floats:
        return self.epidemic.outcomes[:, OUTCOMES.index(outcome)]


class Model:
    def __init__(self, settings: Settings, place: Place, more_ages: Iterable[int] = ()) -> None:
        """`more_ages` split the bands for priority lists that are not the scenario's own."""
        self.settings = settings
        self.cells = Cells(settings, place, {*settings.named_ages(), *more_ages})
        self.logistics = logistics_of(settings, self.cells)
        self.statuses = statuses_of(settings, self.cells)
        self.outbreak = outbreak_of(settings, self.cells, self.statuses.infectiousness[UNVACCINATED])
        self.years_left = self._years_left(place)  # [cell]
        self.risks = self._risks()  # [outcome, status, cell]: per infection.

    def run(self, priority: Priority) -> Run:
        targets = np.array([step_targets(self.cells, step) for step in priority]).reshape(-1, len(self.cells))
        calendar = dose_calendar(self.logistics, targets)
        epidemic = solve_epidemic(self.outbreak, self.statuses, self.risks, calendar.doses)
        beds = beds_in_use(self.settings.disease, epidemic.outcomes[:, OUTCOMES.index("hospitalisations")])
        return Run(targets, calendar, epidemic, beds)

    def _years_left(self, place: Place) -> Floats:
        if self.settings.life_expectancy is not None:
            return self.cells.by_cell(self.settings.life_expectancy)
        return place.pyramid.average(place.years_left, YEARS, self.cells.ages)[self.cells.band]

    def _severe_risk(self, name: str) -> Floats:
        """The risk of hospitalisation or of death, for the unvaccinated of each cell."""
        cells = self.cells
        risk = cells.by_cell(getattr(self.settings.disease, name)) * cells.severity
        cell = int(risk.argmax())
        if risk[cell] > 1 + ROUNDING:
            # In a group of low severity it is the general population whose risk rises.
            group = cells.group[cell] or cells.group[cells.band == cells.band[cell]].max()
            raise KeyProblem(
                ("groups", cells.group_names[group], "severity"),
                f"it makes {name} {risk[cell]:.3g} per infection for {cells.describe(cell)}, but a risk is at most 1",
            )
        return risk

    def _risks(self) -> Floats:
        infection, disease, hospitalisation, death = self.statuses.relative_risk
        deaths = death * self._severe_risk("infection_fatality")
        by_outcome = {
            "infections": infection,
            "cases": disease * self.cells.by_cell(self.settings.disease.clinical_fraction),
            "hospitalisations": hospitalisation * self._severe_risk("hospitalisation"),
            "deaths": deaths,
            "yll": deaths * self.years_left,
        }
        return np.array([by_outcome[outcome] for outcome in OUTCOMES])
