"""Vaccination statuses: how each changes a person's risks, and how doses and waning move people between them.

Status 0 is the unvaccinated. Each dose of each vaccine adds its own status, a fully immune one if the vaccine is
all-or-nothing, and a waned one if it wanes.
"""

from typing import NamedTuple

import numpy as np

from vaxalloc.campaign.model.calendar import FIRST
from vaxalloc.campaign.model.cells import Cells
from vaxalloc.campaign.parts.settings import Settings
from vaxalloc.campaign.parts.vaccines import ENDPOINTS, Efficacy, Vaccine
from vaxalloc.common.arrays import Floats, Integers

UNVACCINATED = 0


class Statuses(NamedTuple):
    susceptibility: Floats  # [status, cell]: 1 - the efficacy against infection.
    infectiousness: Floats  # [status, cell]: w.
    relative_risk: Floats  # [endpoint, status, cell]: of each of ENDPOINTS, once infected.
    waning_rate: Floats  # [status]: per day.
    wanes_to: Integers  # [status]
    # What a dose does, `lag` days after it is given:
    lag: Integers  # [vaccine]
    comes_from: Floats  # [vaccine, dose, status]: 1 for the statuses of those who can get it, else 0.
    leads_to: Integers  # [vaccine, dose]
    leads_to_immune: Integers  # [vaccine, dose]: the status of those whom it makes fully immune.
    made_immune: Floats  # [vaccine, dose, status that they come from, cell]: their share.


class _Status(NamedTuple):
    """One row of `Statuses`."""

    susceptibility: Floats
    relative_risk: Floats
    onward_transmission: Floats
    waning_rate: float = 0.0
    wanes_to: int = UNVACCINATED


class _Dose(NamedTuple):
    """The statuses of one dose. Where a vaccine has no use for `immune` or `waned`, that is the same as `dosed`."""

    dosed: int
    immune: int
    waned: int
    share_immune: Floats  # [cell]


def _ratio(part: Floats, whole: Floats) -> Floats:
    """A ratio of remaining risks, from 0 to 1. Where no risk is left to reduce, it is 1."""
    return np.minimum(np.divide(part, whole, out=np.ones_like(part), where=whole > 0), 1.0)


def _leaky_status(efficacy: Efficacy, dose: int, cells: Cells) -> _Status:
    remaining = np.array([1 - cells.by_cell(efficacy.against(endpoint, dose)) for endpoint in ENDPOINTS])
    return _Status(
        susceptibility=remaining[0],
        relative_risk=_ratio(remaining, remaining[0]),
        onward_transmission=1 - cells.by_cell(efficacy.against("transmission", dose)),
    )


def _add_statuses_of_dose(rows: list[_Status], vaccine: Vaccine, dose: int, cells: Cells) -> _Dose:
    def add(status: _Status) -> int:
        rows.append(status)
        return len(rows) - 1

    fresh = _leaky_status(vaccine.efficacy, dose, cells)
    waned = None
    if vaccine.waning_days is not None:
        waned = add(_leaky_status(vaccine.waned_efficacy, dose, cells))
        fresh = fresh._replace(waning_rate=1 / vaccine.waning_days, wanes_to=waned)
    if vaccine.protection == "leaky":
        dosed = immune = add(fresh)
        share_immune = np.zeros(len(cells))
    else:
        dosed = add(fresh._replace(susceptibility=np.ones(len(cells))))
        immune = add(fresh._replace(susceptibility=np.zeros(len(cells))))
        share_immune = 1 - fresh.susceptibility
    return _Dose(dosed, immune, dosed if waned is None else waned, share_immune)


def _made_immune_by_source(dose: _Dose, before: _Dose | None) -> dict[int, Floats]:
    """For each status from which people take this dose, the share of them who are fully immune after it."""
    if before is None:
        return {UNVACCINATED: dose.share_immune}
    # A second dose never removes immunity. Where two of these statuses are one, the last entry holds.
    return {
        before.waned: dose.share_immune,
        before.immune: np.ones_like(dose.share_immune),
        before.dosed: 1 - _ratio(1 - dose.share_immune, 1 - before.share_immune),
    }


def statuses_of(settings: Settings, cells: Cells) -> Statuses:
    vaccines = list(settings.vaccines.values())
    rows = [_leaky_status(Efficacy(), FIRST, cells)]
    courses = [
        [_add_statuses_of_dose(rows, vaccine, dose, cells) for dose in range(vaccine.doses)] for vaccine in vaccines
    ]

    comes_from = np.zeros((len(vaccines), 2, len(rows)))
    made_immune = np.zeros((len(vaccines), 2, len(rows), len(cells)))
    leads_to = np.zeros((len(vaccines), 2), dtype=np.int64)
    leads_to_immune = np.zeros((len(vaccines), 2), dtype=np.int64)
    for vaccine, course in enumerate(courses):
        for number, dose in enumerate(course):
            leads_to[vaccine, number] = dose.dosed
            leads_to_immune[vaccine, number] = dose.immune
            before = None if number == FIRST else course[FIRST]
            for source, share in _made_immune_by_source(dose, before).items():
                comes_from[vaccine, number, source] = 1.0
                made_immune[vaccine, number, source] = share

    disease = settings.disease
    relative_risk = np.stack([row.relative_risk for row in rows], axis=1)
    clinical = cells.by_cell(disease.clinical_fraction) * relative_risk[ENDPOINTS.index("disease")]  # y'
    infectiousness = clinical + disease.asymptomatic_infectiousness * (1 - clinical)
    return Statuses(
        susceptibility=np.array([row.susceptibility for row in rows]),
        infectiousness=infectiousness * np.array([row.onward_transmission for row in rows]),
        relative_risk=relative_risk,
        waning_rate=np.array([row.waning_rate for row in rows]),
        wanes_to=np.array([row.wanes_to for row in rows]),
        lag=np.array([vaccine.lag_days for vaccine in vaccines]),
        comes_from=comes_from,
        leads_to=leads_to,
        leads_to_immune=leads_to_immune,
        made_immune=made_immune,
    )
