"""A declared model with its numbers, ready to be solved for a batch of runs."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from vaxalloc.common.arrays import Floats, Integers, aligned
from vaxalloc.common.errors import SolverError
from vaxalloc.engine.batch import CONSTANT, DIAGONALS_AT_ONCE, FIRST_VACCINE, Block, Controls, Structure
from vaxalloc.engine.flows import Model
from vaxalloc.engine.kernel import ALL_SOLVED, Cells, Clocks, integrate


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
    lanes: int = 24  # The most runs that are solved together.


def _indices(values: Sequence[object]) -> Integers:
    return np.array(values, dtype=np.int64)


def _structure(
    model: Model, mixing: Sequence[Mixing], windows: Sequence[Window], keep: Sequence[str]
) -> tuple[Structure, list[str]]:
    """The model as arrays, and the states that are solved for, in the order of their rows.

    States that are not kept, and that no slope reads, are left out. Flows into them end in one last row.
    """
    read = {flow.source for flow in model.flows} | {*model.dose_pool, model.uptake_tally}
    for term in mixing:
        read.update(term.infectiousness)
    solved = [state for state in model.states if state in read or state in keep]
    rows = list(solved)
    if any(flow.target not in solved for flow in model.flows):
        rows.append("left out")
    row_of = dict.fromkeys(model.states, len(solved)) | {state: row for row, state in enumerate(solved)}

    flows = []
    tallies = []
    for number, flow in enumerate(model.flows):
        flows.append((row_of[flow.source], row_of[flow.target], model.drivers.index(flow.driver)))
        tallies += [(number, row_of[tally]) for tally in flow.tallies if tally in solved]
    structure = Structure(
        flows=_indices(flows),
        tallies=_indices(tallies).reshape(-1, 2),
        is_read=_indices([state in read for state in rows]),
        dose_pool=_indices([row_of[state] for state in model.dose_pool]),
        uptake_state=row_of[model.uptake_tally] if model.uptake_tally else 0,
        window_vaccine=_indices([model.vaccines.index(window.vaccine) for window in windows]),
        window_closes=_indices([np.isfinite(window.closes).any() for window in windows]),
        infectiousness=np.array([[term.infectiousness.get(state, 0) for state in rows] for term in mixing], float),
    )
    return structure, solved


def _wrapped_diagonals(contacts: Floats) -> Floats:
    """Row k has contacts[i, i + k] for each i, with the column counted round the end.

    Rows of zeros make their number a multiple of `DIAGONALS_AT_ONCE`.
    """
    groups = np.arange(len(contacts))
    diagonals = np.zeros((DIAGONALS_AT_ONCE * math.ceil(len(groups) / DIAGONALS_AT_ONCE), len(groups)))
    diagonals[groups] = contacts[groups, (groups + groups[:, None]) % len(groups)]
    return diagonals


def _by_cell(array: Floats, runs: Integers) -> Floats:
    """Some runs of a [run, row, group] array, as [row, cell]. Runs past its end repeat the last."""
    _, rows, groups = array.shape
    cells = aligned(rows, groups, len(runs))
    cells[:] = array.take(runs, axis=0, mode="clip").transpose(1, 2, 0)
    return cells.reshape(rows, groups * len(runs))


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
        self.model = model
        self.groups = len(mixing[0].contacts)
        self._mixing = mixing
        self._windows = windows
        self._most_lanes = stepping.lanes
        self._structures: dict[tuple[str, ...], tuple[Structure, list[str]]] = {}  # By the states that are kept.
        self._controls = Controls(
            is_adaptive=stepping.rtol > 0,
            rtol=float(stepping.rtol),
            atol=float(stepping.atol),
            max_step=float(stepping.max_step),
            max_steps=stepping.max_steps,
            has_gates=gates is not None,
            gate_steepness=float(gates.steepness) if gates else 0.0,
            taper=float(taper),
        )
        # These are [run, row, group], with a single run where all runs are alike.
        self._coefficients = self.stack([parameters[f.coefficient] if f.coefficient else 1 for f in model.flows])
        self._opens = self.stack([window.opens for window in windows])
        self._closes = self.stack([window.closes for window in windows])
        self._uptake_limit = self.stack([gates.uptake_limit if gates else 0])
        diagonals = np.concatenate([_wrapped_diagonals(term.contacts) for term in mixing])
        self._diagonals = self.stack([susceptibility]) * diagonals

    def stack(self, rows: Sequence[ArrayLike]) -> Floats:
        """Scalars, [group] and [run, group] arrays as one [run, row, group] array."""
        runs, groups = np.broadcast_shapes((1, self.groups), *(np.shape(row) for row in rows))
        stacked = np.empty((runs, len(rows), groups))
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
        start: float = 0.0,
        keep: Sequence[str] | None = None,
    ) -> Floats:
        """States as [run, time, kept state, group], from [run, state, group] and [run, window, group] doses a day."""
        count = self._count_runs(initial, dose_rates)
        keep = tuple(keep or self.model.states)
        if keep not in self._structures:
            self._structures[keep] = _structure(self.model, self._mixing, self._windows, keep)
        structure, solved = self._structures[keep]
        kept_rows = _indices([solved.index(state) for state in keep])
        initial = initial[:, [self.model.states.index(state) for state in solved]]
        output_times = np.array(times, dtype=float, ndmin=1)

        blocks = math.ceil(count / self._most_lanes)
        lanes = math.ceil(count / blocks)
        work = Cells.empty(len(structure.is_read), self.groups * lanes)
        out = np.empty((blocks * lanes, len(output_times), len(keep), self.groups))
        for first in range(0, count, lanes):
            runs = np.arange(first, first + lanes)
            work.y[: len(solved)] = _by_cell(initial, runs)
            work.y[len(solved) :] = 0.0
            block = self._block(dose_rates, runs)
            clocks = Clocks.starting(start, lanes, self._controls)
            failed = integrate(structure, block, self._controls, work, clocks, output_times, kept_rows, out[first:])
            if failed != ALL_SOLVED:
                raise SolverError(
                    f"The {self.model.name} model was not solved within {self._controls.max_steps:,} steps "
                    f"(run {min(first + failed + 1, count)} of {count}). Check for extreme rates."
                )
        if not np.isfinite(out[:count]).all():
            raise SolverError(f"The {self.model.name} model diverged. Check for extreme rates.")
        return out[:count]

    def _count_runs(self, initial: Floats, dose_rates: Floats) -> int:
        """The number of runs. Shapes are checked here, since compiled code checks no bounds."""
        own = [self._coefficients, self._opens, self._closes, self._diagonals, self._uptake_limit]
        shapes = [array.shape for array in (initial, dose_rates, *own)]
        count = max(shape[0] for shape in shapes)
        if (
            any(shape[0] not in (1, count) for shape in shapes)
            or initial.shape[1:] != (len(self.model.states), self.groups)
            or dose_rates.shape[1:] != self._opens.shape[1:]
        ):
            raise ValueError(f"{self.model.name}: arrays of shapes {shapes} are not one batch")
        return count

    def _block(self, dose_rates: Floats, runs: Integers) -> Block:
        cells = self.groups * len(runs)
        vaccines = len(self.model.vaccines)
        drivers = aligned(FIRST_VACCINE + vaccines, cells)
        drivers[CONSTANT] = 1.0
        return Block(
            lanes=len(runs),
            coefficients=_by_cell(self._coefficients, runs),
            rates=_by_cell(dose_rates, runs),
            opens=_by_cell(self._opens, runs),
            closes=_by_cell(self._closes, runs),
            diagonals=_by_cell(self._diagonals, runs),
            uptake_limit=_by_cell(self._uptake_limit, runs),
            supply=aligned(vaccines, cells),
            drivers=drivers,
            scratch=aligned(2 * cells + DIAGONALS_AT_ONCE * len(runs)),
        )
