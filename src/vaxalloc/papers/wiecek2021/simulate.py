"""Epidemics under an oldest-first roll-out, solved in batches."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from vaxalloc.common.arrays import Floats
from vaxalloc.data.ages import Ages
from vaxalloc.engine.flows import Model
from vaxalloc.engine.next_generation import scale_to_reproduction_number
from vaxalloc.engine.system import Gates, Mixing, Stepping, System, Window
from vaxalloc.papers.wiecek2021.cohorts import COHORT_AGES
from vaxalloc.papers.wiecek2021.models import BASIC, TWO_DOSES, TWO_VACCINES
from vaxalloc.papers.wiecek2021.settings import Settings, Switches

ByCohort = float | tuple[float, ...]  # One value for all cohorts, or one for each. A tuple keeps a run hashable.

# Holds the burdens to 1e-6 relative at every rate in use; the convergence test shows it.
STEPPING = Stepping(rtol=3e-8, atol=1e-11)
_BATCH = 512  # Runs held in memory at once.
TAPER_DAYS = 1e-3  # The time in which the last of a cohort are dosed.
GENTLE_TAPER_DAYS = 0.2  # For other countries, where a tiny cohort would make the model stiff.


@dataclass(frozen=True, eq=False)
class Epidemic:
    """A population and its state at the start. Arrays are by cohort."""

    shares: Floats  # n
    fatality: Floats  # p
    transmission: float  # q
    initial: dict[str, Floats]


class Run(NamedTuple):
    """An epidemic and a campaign. With `second_gap` it has two doses; with `switch_day`, two vaccines."""

    epidemic: Epidemic
    rate: ByCohort = 0.0  # First doses a day, as a share of the whole population, while a cohort is open.
    efficacy: ByCohort = 0.0  # Of the only vaccine, the first dose, or the first vaccine.
    start_day: float = 0.0
    second_efficacy: ByCohort = 0.0
    second_gap: ByCohort | None = None  # Mean days from the first dose's taking effect to the second's.
    switch_day: float | None = None


def _rescued_share(first_efficacy: Floats, course_efficacy: Floats) -> Floats:
    """The share c of those whom one dose failed that a second must protect, for e1 + (1 - e1) c to be e2.

    Where one dose is already as good as the course, it is zero.
    """
    gain = course_efficacy - first_efficacy
    return np.divide(gain, 1 - first_efficacy, out=np.zeros_like(gain), where=gain > 0)


class Simulator:
    """Solves runs for one contact matrix under one specification. It caches burdens, so none is solved twice."""

    def __init__(
        self,
        contacts: Floats,
        settings: Settings,
        switches: Switches,
        stepping: Stepping = STEPPING,
        *,
        ages: Ages = COHORT_AGES,
        uptake: Floats | None = None,
        taper_days: float = TAPER_DAYS,
    ) -> None:
        self.contacts = contacts
        self.settings = settings
        self.switches = switches
        self.two_dose_model = TWO_DOSES[switches.second_dose]
        self.models = (BASIC, self.two_dose_model, TWO_VACCINES)
        self.stepping = stepping
        self.ages = ages
        if uptake is None:
            uptake = np.where(np.array(ages) >= settings.minimum_age, settings.uptake, 0.0)
        self.uptake = uptake  # [cohort]: the share who accept a vaccine.
        self.taper_days = taper_days
        self.days = switches.first_day + np.arange(switches.duration_days + 1.0)
        self.solves = 0  # The number of runs solved so far.
        self._burdens: dict[Run, list[float]] = {}

    def transmission(self, reproduction_number: float, immunity: ArrayLike = 0.0) -> float:
        """The transmission rate q that gives this reproduction number at this immunity. With none, it is R0."""
        susceptible = np.reshape(1 - np.asarray(immunity), (-1, 1))
        next_generation = susceptible * self.contacts * self.settings.infectious_days
        return scale_to_reproduction_number(next_generation, reproduction_number)

    def initial_state(self, seed: float, immunity: Floats) -> dict[str, Floats]:
        """Each compartment's share of each cohort on the first day, for an initial prevalence of `seed`."""
        if self.switches.seeding == "split":
            # The authors leave I out of the subtraction, so the cohort sums to 1 + I.
            active = seed * (1 - immunity) / 2
            return {"S": 1 - immunity - active, "E": active, "I": active, "R": immunity}
        active = np.minimum(seed, (1 - immunity) / 2)
        return {"S": 1 - immunity - 2 * active, "E": active, "I": active, "R": immunity}

    def model_of(self, run: Run) -> Model:
        if run.second_gap is not None:
            return self.two_dose_model
        return BASIC if run.switch_day is None else TWO_VACCINES

    def burdens(self, runs: Sequence[Run]) -> Floats:
        """[run, (infections, deaths)] as shares of the population."""
        unsolved = [run for run in dict.fromkeys(runs) if run not in self._burdens]
        counted = (self.switches.infections_counted, "D")
        for positions, states in self._batches(unsolved, self.days[-1:], counted):
            batch = [unsolved[position] for position in positions]
            shares = np.array([run.epidemic.shares for run in batch])  # [run, cohort]
            on_last_day = states[:, 0]  # [run, outcome, cohort]
            totals = (on_last_day * shares[:, None]).sum(axis=2)
            self._burdens.update(zip(batch, totals.tolist(), strict=True))
        return np.array([self._burdens[run] for run in runs]).reshape(-1, 2)

    def trajectories(self, runs: Sequence[Run], states: Sequence[str], days: Floats | None = None) -> Floats:
        """[run, day, state, cohort], on every day unless `days` says which."""
        days = self.days if days is None else days
        paths = np.empty((len(runs), len(days), len(states), len(self.ages)))
        for positions, solved in self._batches(runs, days, states):
            paths[positions] = solved
        return paths

    def _by_cohort(self, values: Sequence[ByCohort | None]) -> Floats:
        """[run, cohort], from one value of each run."""
        size = len(self.ages)
        return np.array([value if isinstance(value, tuple) else (value,) * size for value in values], dtype=float)

    def _batches(self, runs: Sequence[Run], days: Floats, keep: Sequence[str]) -> Iterator[tuple[list[int], Floats]]:
        """Solves the runs in batches of one model. Yields each batch's positions in `runs`, and its trajectories."""
        for model in self.models:
            members = [position for position, run in enumerate(runs) if self.model_of(run) is model]
            for first in range(0, len(members), _BATCH):
                positions = members[first : first + _BATCH]
                self.solves += len(positions)
                yield positions, self._solve(model, [runs[position] for position in positions], days, keep)

    def _schedule(self, runs: Sequence[Run]) -> tuple[Floats, Floats, Floats]:
        """Three [run, cohort] arrays: the share of a cohort dosed a day, and the days on which it opens and closes."""
        shares = np.array([run.epidemic.shares for run in runs])
        rates = self._by_cohort([run.rate for run in runs])
        eligible = (self.uptake > 0) & (shares > 0)
        flow = np.divide(rates, shares, out=np.zeros_like(shares), where=eligible)
        days_open = np.divide(self.uptake, flow, out=np.zeros_like(flow), where=flow > 0)
        # A cohort waits for all older ones, so their days are summed from the oldest down.
        days_waiting = np.zeros_like(days_open)
        days_waiting[:, :-1] = np.cumsum(days_open[:, :0:-1], axis=1)[:, ::-1]
        first_day = np.array([[run.start_day + self.settings.lag_days] for run in runs])
        if self.switches.eligibility == "smooth":  # The uptake gate closes a cohort, not the clock.
            opens = first_day + self.settings.smooth_gates.queue_stretch * days_waiting
            return flow, opens, np.full_like(flow, np.inf)
        return flow, first_day + days_waiting, first_day + (days_waiting + days_open)

    def _coefficients(self, model: Model, runs: Sequence[Run]) -> dict[str, ArrayLike]:
        """The coefficients of the model's flows, each one number or [run, cohort]."""
        fatality = np.array([run.epidemic.fatality for run in runs])
        first_efficacy = self._by_cohort([run.efficacy for run in runs])
        second_efficacy = self._by_cohort([run.second_efficacy for run in runs])
        coefficients: dict[str, ArrayLike] = {
            "onset": 1 / self.settings.incubation_days,
            "recovery": (1 - fatality) / self.settings.infectious_days,
            "death": fatality / self.settings.infectious_days,
            "protects1": first_efficacy,
            "fails1": 1 - first_efficacy,
            "protects2": second_efficacy,
            "fails2": 1 - second_efficacy,
        }
        if model is self.two_dose_model:
            gap = self._by_cohort([run.second_gap for run in runs])
            redraws = self.switches.second_dose == "redraws"
            protected = second_efficacy if redraws else _rescued_share(first_efficacy, second_efficacy)
            coefficients["second_given"] = 1 / gap
            coefficients["second_protects"] = protected / gap
            coefficients["second_fails"] = (1 - protected) / gap
        return coefficients

    def _windows(self, model: Model, runs: Sequence[Run], opens: Floats, closes: Floats) -> list[Window]:
        """When each vaccine is given to each cohort."""
        if model is not TWO_VACCINES:
            return [Window("vaccine", opens, closes)]
        switch = self._by_cohort([run.switch_day for run in runs]) + self.settings.lag_days
        return [
            Window("vaccine", opens, np.minimum(closes, switch)),
            Window("later_vaccine", np.maximum(opens, switch), closes),
        ]

    def _gates(self, model: Model) -> Gates | None:
        if self.switches.eligibility != "smooth":
            return None
        gates = self.settings.smooth_gates
        return Gates(gates.two_dose_steepness if model is self.two_dose_model else gates.steepness, self.uptake)

    def _solve(self, model: Model, runs: Sequence[Run], days: Floats, keep: Sequence[str]) -> Floats:
        """[run, day, state, cohort], for the states in `keep`."""
        flow, opens, closes = self._schedule(runs)
        windows = self._windows(model, runs, opens, closes)
        system = System(
            model,
            self._coefficients(model, runs),
            np.array([[run.epidemic.transmission] for run in runs]),
            [Mixing(self.contacts, {"I": 1.0})],
            windows,
            self.stepping,
            gates=self._gates(model),
            taper=self.taper_days,
        )
        nobody = np.zeros(len(self.ages))
        initial = {state: np.array([run.epidemic.initial.get(state, nobody) for run in runs]) for state in "SEIR"}
        rates = system.stack([flow] * len(windows))
        return system.solve(system.state(initial), rates, days, start=self.days[0], keep=keep)
