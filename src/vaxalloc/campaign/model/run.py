"""The model of one scenario, ready to run any priority list: first its dose calendar, and then its epidemic."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from vaxalloc.campaign.model.beds import beds_in_use
from vaxalloc.campaign.model.calendar import Calendar, dose_calendar, logistics_of
from vaxalloc.campaign.model.cells import Cells
from vaxalloc.campaign.model.economics import cost_per_injection, discount_by_day, discounted_years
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
TALLIES = (*OUTCOMES, "dalys")  # The DALYs of a day's infections are discounted to that day.


class Run(NamedTuple):
    """One priority list, solved."""

    targets: Floats  # [step, cell]
    calendar: Calendar
    epidemic: Epidemic
    beds: Floats  # [day]

    def daily(self, outcome: str) -> Floats:
        return self.epidemic.outcomes[:, TALLIES.index(outcome)]


class Model:
    def __init__(self, settings: Settings, place: Place, more_ages: Iterable[int] = ()) -> None:
        """`more_ages` split the bands for priority lists that are not the scenario's own."""
        self.settings = settings
        self.cells = Cells(settings, place, {*settings.named_ages(), *more_ages})
        self.logistics = logistics_of(settings, self.cells)
        self.statuses = statuses_of(settings, self.cells)
        self.outbreak = outbreak_of(settings, self.cells, self.statuses.infectiousness[UNVACCINATED])
        self.risks = self._risks(place)  # [tally, status, cell]: per infection.
        self._discount = discount_by_day(settings.economics, settings.days)

    def run(self, priority: Priority) -> Run:
        targets = np.array([step_targets(self.cells, step) for step in priority]).reshape(-1, len(self.cells))
        calendar = dose_calendar(self.logistics, targets)
        epidemic = solve_epidemic(self.outbreak, self.statuses, self.risks, calendar.doses)
        beds = beds_in_use(self.settings.disease, epidemic.outcomes[:, OUTCOMES.index("hospitalisations")])
        return Run(targets, calendar, epidemic, beds)

    def total(self, run: Run, outcome: str) -> float:
        daily = run.daily(outcome)
        return float(daily @ self._discount if outcome == "dalys" else daily.sum())

    def cost(self, run: Run) -> float:
        """Of vaccination and treatment, discounted."""
        economics = self.settings.economics
        vaccination = run.calendar.injections @ cost_per_injection(self.settings)
        treatment = economics.cost_per_case * run.daily("cases") + economics.cost_per_hospitalisation * run.daily(
            "hospitalisations"
        )
        return float((vaccination + treatment) @ self._discount)

    def _years_lost(self, place: Place) -> tuple[Floats, Floats]:
        """By a death in each cell: in full, and discounted."""
        economics = self.settings.economics
        if self.settings.life_expectancy is not None:
            years = self.cells.by_cell(self.settings.life_expectancy)
            return years, discounted_years(economics, years)
        years, discounted = (
            place.pyramid.average(by_year, YEARS, self.cells.ages)[self.cells.band]
            for by_year in (place.years_left, discounted_years(economics, place.years_left))
        )
        return years, discounted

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

    def _risks(self, place: Place) -> Floats:
        economics = self.settings.economics
        infections, disease, hospitalisation, death = self.statuses.relative_risk
        cases = disease * self.cells.by_cell(self.settings.disease.clinical_fraction)
        hospitalisations = hospitalisation * self._severe_risk("hospitalisation")
        deaths = death * self._severe_risk("infection_fatality")
        years, discounted = self._years_lost(place)
        disability = economics.dalys_per_case * cases + economics.dalys_per_hospitalisation * hospitalisations
        return np.array([infections, cases, hospitalisations, deaths, deaths * years, deaths * discounted + disability])
