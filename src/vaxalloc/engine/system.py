"""A declared model with its numbers, ready to be solved for a batch of runs."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from vaxalloc.common.arrays import Floats, aligned, wrapped_diagonals
from vaxalloc.common.errors import SolverError
from vaxalloc.engine.flows import Model
from vaxalloc.engine.kernel import DIAGONALS_AT_ONCE, Block, Controls, Structure, solve


@dataclass(frozen=True)
class Mixing:
    """One term of the force of infection: contacts[i, j] × the weighted infectious of group j."""

    contacts: Floats
    infectiousness: Mapping[str, float]


@dataclass(frozen=True)
class Window:
    """A spell in which a vaccine is supplied. Times are scalars, [group] or [run, group]."""

    vaccine: str
    opens: ArrayLike
    closes: ArrayLike


@dataclass(frozen=True)
class Gates:
    """Logistic edges on every window, and a logistic stop as the model's uptake tally nears a limit."""

    steepness: float
    uptake_limit: ArrayLike  # A scalar, or [group].


@dataclass(frozen=True)
class Stepping:
    """Adaptive steps, or fixed ones of `max_step` days when `rtol` is 0."""

    rtol: float = 1e-9
    atol: float = 1e-12
    max_step: float = 8.0
    max_steps: int = 500_000
    lanes: int = 24


def _structure(
    model: Model, mixing: Sequence[Mixing], windows: Sequence[Window], keep: tuple[str, ...]
) -> tuple[Structure, list[str]]:
    """The model as arrays, and the states that are solved for.

    A state that is not kept, and that no slope reads, is not: its flows end in one more row, and its tallies nowhere.
    """
    infectious = [state for term in mixing for state in term.infectiousness]
    read = {*(flow.source for flow in model.flows), *model.dose_pool, *infectious, model.uptake_tally}
    solved = [state for state in model.states if state in read or state in keep]
    rows = solved + [""] * any(flow.target not in solved for flow in model.flows)
    row = {state: rows.index(state) if state in solved else len(solved) for state in model.states}
    tallies = [(number, row[tally]) for number, f in enumerate(model.flows) for tally in f.tallies if tally in solved]
    structure = Structure(
        np.array([(row[f.source], row[f.target], model.drivers.index(f.driver)) for f in model.flows], dtype=np.int64),
        np.array(tallies, dtype=np.int64).reshape(-1, 2),
        np.array([state in read for state in rows], dtype=np.int64),
        np.array([row[state] for state in model.dose_pool], dtype=np.int64),
        row[model.uptake_tally] if model.uptake_tally else 0,
        len(model.vaccines),
        np.array([model.vaccines.index(window.vaccine) for window in windows], dtype=np.int64),
        np.array([np.isfinite(window.closes).any() for window in windows], dtype=np.int64),
        np.array([[term.infectiousness.get(state, 0) for state in rows] for term in mixing], dtype=float),
    )
    return structure, solved


class System:
    """Parameters are scalars, [group] or [run, group]; the force of infection is `susceptibility` × mixing.

    When a dose pool runs dry its doses stop: at once, or over the last `taper` days of supply, which a
    pool that refills needs in order not to chatter.
    """

    def __init__(
        self,
        model: Model,
        parameters: Mapping[str, ArrayLike],
        susceptibility: ArrayLike,
        mixing: Sequence[Mixing],
        windows: Sequence[Window],
        stepping: Stepping,
        *,
        gates: Gates | None = None,
        taper: float = 0.0,
    ) -> None:
        self.model, self.groups, self._lanes = model, len(mixing[0].contacts), stepping.lanes
        self.index = {state: position for position, state in enumerate(model.states)}
        self._structure_keeping = cache(partial(_structure, model, mixing, windows))
        self._uptake_limit = self.stack([gates.uptake_limit if gates else 0])
        wrapped = [wrapped_diagonals(term.contacts) for term in mixing]
        self._diagonals = np.concatenate(np.pad(wrapped, ((0, 0), (0, -self.groups % DIAGONALS_AT_ONCE), (0, 0))))
        self._controls = Controls(
            float(stepping.rtol),
            float(stepping.atol),
            float(stepping.max_step),
            stepping.max_steps,
            gates is not None,
            float(gates.steepness) if gates else 0.0,
            float(taper),
        )
        self._coefficients = self.stack([parameters[f.coefficient] if f.coefficient else 1 for f in model.flows])
        self._susceptibility = self.stack([susceptibility])
        self._opens = self.stack([window.opens for window in windows])
        self._closes = self.stack([window.closes for window in windows])

    def stack(self, rows: Sequence[ArrayLike]) -> Floats:
        """Scalars, [group] and [run, group] arrays as one [run, row, group] array."""
        shape = np.broadcast_shapes((1, self.groups), *(np.shape(row) for row in rows))
        stacked = np.empty((shape[0], len(rows), self.groups))
        for position, row in enumerate(rows):
            stacked[:, position] = row
        return stacked

    def state(self, compartments: Mapping[str, ArrayLike]) -> Floats:
        """A [run, state, group] array, zero but for the named compartments."""
        return self.stack([compartments.get(state, 0.0) for state in self.model.states])

    def solve(
        self,
        initial: Floats,
        dose_rates: Floats,
        times: ArrayLike,
        *,
        start: ArrayLike = 0.0,
        keep: Sequence[str] | None = None,
    ) -> Floats:
        """States as [run, time, kept state, group], from [run, state, group] and [run, window, group] doses a day."""
        runs = {
            "initial": np.asarray(initial, dtype=float),
            "start": np.reshape(start, (-1, 1, 1)),
            "coefficients": self._coefficients,
            "rates": np.asarray(dose_rates, dtype=float),
            "opens": self._opens,
            "closes": self._closes,
            "diagonals": self._susceptibility * self._diagonals,
            "uptake_limit": self._uptake_limit,
        }
        count, states = max(map(len, runs.values())), len(self.index)
        # The kernel checks no bounds.
        if (
            any(len(array) not in (1, count) for array in runs.values())
            or runs["initial"].shape[1:] != (states, self.groups)
            or runs["rates"].shape[1:] != self._opens.shape[1:]
        ):
            shapes = [array.shape for array in runs.values()]
            raise ValueError(f"{self.model.name}: arrays of shapes {shapes} are not one batch")
        structure, solved = self._structure_keeping(keep := tuple(keep or self.index))
        kept, states = np.array([solved.index(state) for state in keep], dtype=np.int64), len(structure.read)
        left_out = ((0, 0), (0, states - len(solved)), (0, 0))
        runs["initial"] = np.pad(runs["initial"][:, [self.index[state] for state in solved]], left_out)
        stops, lanes = np.array(times, dtype=float, ndmin=1), math.ceil(count / math.ceil(count / self._lanes))
        cells, vaccines = self.groups * lanes, len(self.model.vaccines)
        work, by_cell, by_lane = aligned(9, states, cells), aligned(6, cells), np.zeros((6, lanes))
        block = Block(
            lanes=lanes,
            **{name: aligned(array.shape[1], cells) for name, array in runs.items() if name in Block._fields},
            supply=aligned(vaccines, cells),
            drivers=aligned(2 + vaccines, cells),
            scratch=aligned(2 * cells + DIAGONALS_AT_ONCE * lanes),
        )
        targets: dict[str, Any] = block._asdict() | {"initial": work[-1], "start": by_lane[:1]}
        block.drivers[0], out = 1.0, np.empty((count + -count % lanes, len(stops), len(kept), self.groups))
        for first in range(0, count, lanes):
            chosen = np.arange(first, first + lanes)  # Spare lanes repeat the last run.
            for name, array in runs.items():
                if len(array) > 1 or first == 0 or name not in Block._fields:  # The kernel leaves a block as it is.
                    in_lanes = array.take(chosen, axis=0, mode="clip").transpose(1, 2, 0)
                    targets[name].reshape(in_lanes.shape)[:] = in_lanes
            failed = solve(structure, block, self._controls, stops, kept, work, by_cell, by_lane, out[first:])
            if failed >= 0:
                raise SolverError(
                    f"The {self.model.name} model was not solved within {self._controls.max_steps:,} steps "
                    f"(run {min(first + failed + 1, count)} of {count}). Check for extreme rates."
                )
        if not np.isfinite(out).all():
            raise SolverError(f"The {self.model.name} model diverged. Check for extreme rates.")
        return out[:count]
