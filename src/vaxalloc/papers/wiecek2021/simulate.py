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

ByCohort = float | tuple[float, ...]

# Holds the burdens to 1e-6 relative at every rate in use; the convergence test shows it.
STEPPING = Stepping(rtol=3e-8, atol=1e-11)
_BATCH = 512  # Runs held in memory at once.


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

    @property
    def model(self) -> Model:
        if self.second_gap is not None:
            return TWO_DOSES
        return BASIC if self.switch_day is None else TWO_VACCINES


class Simulator:
    """One contact matrix under one reading. It remembers burdens, so no run is solved twice for them."""

    taper_days = 1e-3  # The time in which the last of a cohort are dosed.

    def __init__(
        self,
        contacts: Floats,
        settings: Settings,
        switches: Switches,
        stepping: Stepping = STEPPING,
        *,
        ages: Ages = COHORT_AGES,
        uptake: Floats | None = None,
    ) -> None:
        self.contacts, self.settings, self.switches, self.stepping = contacts, settings, switches, stepping
        self.ages = ages
        self.uptake = settings.uptake * (np.array(ages) >= settings.minimum_age) if uptake is None else uptake
        self.days = switches.first_day + np.arange(switches.duration_days + 1.0)
        self.solves = 0
        self._burdens: dict[Run, list[float]] = {}

    def transmission(self, reproduction_number: float, immunity: ArrayLike = 0.0) -> float:
        """q for a reproduction number at the given immunity: the effective one, or R0 with none."""
        susceptible = np.reshape(1 - np.asarray(immunity), (-1, 1))
        next_generation = susceptible * self.contacts * self.settings.infectious_days
        return scale_to_reproduction_number(next_generation, reproduction_number)

    def initial_state(self, seed: float, immunity: Floats) -> dict[str, Floats]:
        if self.switches.seeding == "split":
            # The authors leave I out of the subtraction, so the cohort sums to 1 + I.
            active = seed * (1 - immunity) / 2
            return {"S": 1 - immunity - active, "E": active, "I": active, "R": immunity}
        active = np.minimum(seed, (1 - immunity) / 2)
        return {"S": 1 - immunity - 2 * active, "E": active, "I": active, "R": immunity}

    def burdens(self, runs: Sequence[Run]) -> Floats:
        """[run, (infections, deaths)] as shares of the population."""
        new = [run for run in dict.fromkeys(runs) if run not in self._burdens]
        for positions, states in self._batches(new, self.days[-1:], (self.switches.infections_counted, "D")):
            solved = [new[position] for position in positions]
            totals = (states[:, 0] * np.array([run.epidemic.shares for run in solved])[:, None]).sum(axis=2)
            self._burdens.update(zip(solved, totals.tolist(), strict=True))
        return np.array([self._burdens[run] for run in runs]).reshape(-1, 2)

    def trajectories(self, runs: Sequence[Run], states: Sequence[str], days: Floats | None = None) -> Floats:
        """[run, day, state, cohort], on every day unless `days` says which."""
        days = self.days if days is None else days
        paths = np.empty((len(runs), len(days), len(states), len(self.ages)))
        for positions, solved in self._batches(runs, days, states):
            paths[positions] = solved
        return paths

    def _by_cohort(self, values: Sequence[ByCohort | None]) -> Floats:
        size = len(self.ages)
        return np.array([value if isinstance(value, tuple) else (value,) * size for value in values], dtype=float)

    def _batches(self, runs: Sequence[Run], days: Floats, keep: Sequence[str]) -> Iterator[tuple[list[int], Floats]]:
        for model in (BASIC, TWO_DOSES, TWO_VACCINES):
            members = [position for position, run in enumerate(runs) if run.model is model]
            for first in range(0, len(members), _BATCH):
                positions = members[first : first + _BATCH]
                self.solves += len(positions)
                yield positions, self._solve(model, [runs[position] for position in positions], days, keep)

    def _schedule(self, runs: Sequence[Run]) -> tuple[Floats, Floats, Floats]:
        """Each cohort's flow of doses as a share of itself, and the days on which it opens and closes."""
        settings, smooth = self.settings, self.switches.eligibility == "smooth"
        shares = np.array([run.epidemic.shares for run in runs])
        eligible = (self.uptake > 0) & (shares > 0)
        flow = np.divide(self._by_cohort([run.rate for run in runs]), shares, out=np.zeros_like(shares), where=eligible)
        length = np.divide(self.uptake, flow, out=np.zeros_like(flow), where=flow > 0)
        queue = np.zeros_like(length)
        queue[:, :-1] = np.cumsum(length[:, :0:-1], axis=1)[:, ::-1]
        first = np.array([[run.start_day + settings.lag_days] for run in runs])
        if smooth:  # The uptake gate closes a cohort, not the clock.
            return flow, first + settings.smooth_gates.queue_stretch * queue, np.full_like(flow, np.inf)
        return flow, first + queue, first + (queue + length)

    def _solve(self, model: Model, runs: Sequence[Run], days: Floats, keep: Sequence[str]) -> Floats:
        settings, gates = self.settings, self.settings.smooth_gates
        flow, opens, closes = self._schedule(runs)
        fatality = np.array([run.epidemic.fatality for run in runs])
        first, second = self._by_cohort([r.efficacy for r in runs]), self._by_cohort([r.second_efficacy for r in runs])
        parameters: dict[str, ArrayLike] = {
            "onset": 1 / settings.incubation_days,
            "recovery": (1 - fatality) / settings.infectious_days,
            "death": fatality / settings.infectious_days,
            "protects1": first,
            "fails1": 1 - first,
            "protects2": second,
            "fails2": 1 - second,
        }
        windows = [Window("vaccine", opens, closes)]
        if model is TWO_DOSES:
            gap = self._by_cohort([run.second_gap for run in runs])
            parameters |= {"second_protects": second / gap, "second_fails": (1 - second) / gap}
        if model is TWO_VACCINES:
            switch = self._by_cohort([run.switch_day for run in runs]) + settings.lag_days
            windows = [
                Window("vaccine", opens, np.minimum(closes, switch)),
                Window("later_vaccine", np.maximum(opens, switch), closes),
            ]
        steepness = gates.two_dose_steepness if model is TWO_DOSES else gates.steepness
        system = System(
            model,
            parameters,
            np.array([[run.epidemic.transmission] for run in runs]),
            [Mixing(self.contacts, {"I": 1.0})],
            windows,
            self.stepping,
            gates=Gates(steepness, self.uptake) if self.switches.eligibility == "smooth" else None,
            taper=self.taper_days,
        )
        none = np.zeros(len(self.ages))
        initial = {state: np.array([run.epidemic.initial.get(state, none) for run in runs]) for state in "SEIR"}
        rates = system.stack([flow] * len(windows))
        return system.solve(system.state(initial), rates, days, start=self.days[0], keep=keep)
