"""The reproduction number and the final burden as functions of coverage by group (equations 1-12).

In every matrix the row is the infectee's band and the column the infector's.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from vaxalloc.common.arrays import Floats, Integers, sums_by
from vaxalloc.common.errors import InputError
from vaxalloc.engine.compiled import compiled_for_small_arrays, inner_loop
from vaxalloc.engine.next_generation import (
    final_size,
    multiply,
    refine_perron,
    solve_transposed,
    spectral_radius,
)
from vaxalloc.papers.meehan2020.settings import Switches

Mode = Literal["infection", "disease"]
Objective = Literal["reff", "hospitalisations", "deaths"]
MODES: tuple[Mode, ...] = ("infection", "disease")
OBJECTIVES: tuple[Objective, ...] = ("reff", "hospitalisations", "deaths")
PER_100_000 = 1e5


@inner_loop
def _at(line: Floats, band: int, coverage: float) -> float:
    """Everything that vaccination changes is a straight line in coverage: line[0] - line[1] × coverage."""
    return max(line[0, band] - line[1, band] * coverage, 0.0)


def at_coverage(line: Floats, group: Integers, plan: Floats) -> Floats:
    return np.maximum(line[0] - line[1] * plan[group], 0.0)


@compiled_for_small_arrays
def reff_and_gradient(
    transmission: Floats, group: Integers, spread: Floats, plan: Floats, gradient: Floats, work: Floats
) -> float:
    """The spectral radius of diag(spread) B. It adds the gradient, from the left and right vectors, to `gradient`.
    The right vector is left in the first working row."""
    size = len(group)
    right, left, exposure, rows = work[0], work[1], work[2], work[3]
    for band in range(size):
        right[band] = left[band] = 1.0
        rows[band] = _at(spread, band, plan[group[band]])
    radius, overlap = refine_perron(rows, transmission, right, left, work[4:]), 1e-300
    multiply(transmission, right, exposure)
    for band in range(size):
        overlap += left[band] * right[band]
    for band in range(size):
        gradient[group[band]] -= spread[1, band] * left[band] * exposure[band] / overlap
    return radius


@compiled_for_small_arrays
def burden_and_gradient(
    transmission: Floats, group: Integers, lines: Floats, plan: Floats, gradient: Floats, work: Floats
) -> float:
    """Σ at_risk × z, where z is the final size of diag(rows) B diag(columns), and is left in the first working row.
    One adjoint gives the gradient, which is added to `gradient`."""
    size = len(group)
    attack, rows, columns, adjoint, matrix = work[0], work[1], work[2], work[3], work[4 : 4 + size]
    for part in range(3):
        for i in range(size):
            work[1 + part, i] = _at(lines[part], i, plan[group[i]])
    for i in range(size):
        for j in range(size):
            matrix[i, j] = rows[i] * transmission[i, j] * columns[j]
    final_size(matrix, attack, work[4 + size :])
    burden, largest = 0.0, 0.0
    for band in range(size):
        burden, largest = burden + adjoint[band] * attack[band], max(largest, attack[band])
    if largest < 1e-12:
        return 0.0
    solve_transposed(work[4 + size :], adjoint)
    for i in range(size):
        gradient[group[i]] -= lines[2, 1, i] * attack[i]
        for j in range(size):
            pull = adjoint[i] * (1.0 - attack[i]) * transmission[i, j] * attack[j]
            gradient[group[i]] -= pull * lines[0, 1, i] * columns[j]
            gradient[group[j]] -= pull * rows[i] * lines[1, 1, j]
    return burden


@dataclass(frozen=True, eq=False)
class Problem:
    """One population, vaccine and reading. Arrays are by band; a plan is coverage by dose group."""

    people: Floats  # N
    contacts: Floats  # c
    group: Integers  # The dose group of each band.
    r0: float
    susceptibility: Floats  # u
    clinical_fraction: Floats  # y
    asymptomatic_infectiousness: float  # f
    efficacy: Floats  # e r
    prior_immunity: Floats  # p
    hospitalisation_rate: Floats  # h
    fatality_rate: Floats  # d
    mode: Mode
    switches: Switches
    # A question's additions. With an uptake under 1, a plan is the coverage of those who would accept.
    uptake: Floats | float = 1.0
    efficacy_against_death: Floats | None = None  # In all; None is as against illness.
    years_left: Floats | float = 0.0

    @cached_property
    def infectiousness(self) -> Floats:
        """a = y + (1 - y) f."""
        return self.asymptomatic_infectiousness + (1 - self.asymptomatic_infectiousness) * self.clinical_fraction

    @cached_property
    def _unscaled(self) -> Floats:
        inhabited = self.people > 0  # An empty band passes nothing on, whatever the matrix says.
        return self.susceptibility[:, None] * self.contacts * np.outer(inhabited, inhabited)

    @cached_property
    def calibration(self) -> float:
        """η τ, which gives R0 with no vaccine and no prior immunity (equation 2)."""
        radius = spectral_radius(self._unscaled * self.infectiousness)
        if radius <= 0:
            raise InputError("The contact matrix has no chain of contacts among inhabited ages, so no R0 fits it.")
        return self.r0 / radius

    @cached_property
    def transmission(self) -> Floats:
        """B = η τ u c."""
        return np.ascontiguousarray(self.calibration * self._unscaled)

    @cached_property
    def counted(self) -> Floats:
        """The people of each band whom coverage is of."""
        return self.people * (1 - self.prior_immunity if self.switches.doses_counted == "given" else 1)

    @cached_property
    def cost(self) -> Floats:
        """Doses per head of population that full coverage of each group takes."""
        return np.bincount(self.group, self.counted * self.uptake) / self.people.sum()

    @cached_property
    def _factors(self) -> tuple[Floats, Floats]:
        """The lines of s, the susceptible share, and of a (equations 7 and 8)."""
        naive, none = 1 - self.prior_immunity, np.zeros(len(self.people))
        if self.mode == "infection":
            return np.array([naive, naive * (self.efficacy * self.uptake)]), np.array([self.infectiousness, none])
        averted = (1 - self.asymptomatic_infectiousness) * self.clinical_fraction * self.efficacy * self.uptake
        return np.array([naive, none]), np.array([self.infectiousness, averted])

    @cached_property
    def spread(self) -> Floats:
        """The line of s a, which is all that Reff depends on."""
        s, a = self._factors
        return np.array([s[0] * a[0], s[1] * a[0] + s[0] * a[1]])

    @cached_property
    def burden_lines(self) -> dict[str, Floats]:
        """For each burden: the row and column scaling of the final-size matrix, and the weight of z."""
        s, a = self._factors
        one = np.array([np.ones(len(self.people)), np.zeros(len(self.people))])
        rows, columns = {
            ("leaky", "infector"): (s, a),
            ("leaky", "infectee"): (self.spread, one),
            ("removed", "infector"): (one, self.spread),
            ("removed", "infectee"): (a, s),
        }[self.switches.protection, self.switches.infectiousness_of]
        naive = PER_100_000 * (1 - self.prior_immunity) * self.people / self.people.sum()
        against_death = self.efficacy if self.efficacy_against_death is None else self.efficacy_against_death
        rates = {
            "infections": (1.0, self.efficacy * (self.mode == "infection")),
            "hospitalisations": (self.hospitalisation_rate, self.efficacy),
            "deaths": (self.fatality_rate, against_death),
            "yll": (self.fatality_rate * self.years_left, against_death),
        }
        return {
            name: np.array([rows, columns, rate * np.array([naive, naive * (efficacy * self.uptake)])])
            for name, (rate, efficacy) in rates.items()
        }

    def burden_by_group(self, burden: str, plan: Floats) -> Floats:
        """The parts of a burden per 100,000 of the whole population."""
        total, attack = self.value(burden, plan), self.work[0]
        return sums_by(self.group, at_coverage(self.burden_lines[burden][2], self.group, plan) * attack * (total > 0))

    @cached_property
    def work(self) -> Floats:
        """Rows for the compiled functions: four vectors, a matrix, its factors and a vector more."""
        return np.empty((2 * len(self.group) + 5, len(self.group)))

    def evaluate(self, objective: str, plan: Floats) -> tuple[float, Floats]:
        """Reff, or a burden per 100,000, and its gradient."""
        gradient = np.zeros(len(plan))
        if objective == "reff":
            return reff_and_gradient(self.transmission, self.group, self.spread, plan, gradient, self.work), gradient
        lines = self.burden_lines[objective]
        return burden_and_gradient(self.transmission, self.group, lines, plan, gradient, self.work), gradient

    def value(self, objective: str, plan: Floats) -> float:
        if len(plan) != len(self.cost):
            raise ValueError(f"a plan needs {len(self.cost)} coverages, not {len(plan)}")
        return self.evaluate(objective, np.array(plan, dtype=float))[0]

    def even(self, coverage: float) -> Floats:
        """The plan with the same coverage in every group."""
        return np.full(len(self.cost), coverage, dtype=float)

    def uniform(self, budget: float) -> Floats:
        """The even plan that spends a budget, or covers everyone if it is ample."""
        return self.even(1.0 if budget >= self.cost.sum() * (1 - 1e-12) else budget / self.cost.sum())

    def next_generation_matrix(self) -> Floats:
        """K with no vaccine (equation 3), with infectiousness where the reading puts it."""
        a = self.infectiousness[:, None] if self.switches.infectiousness_of == "infectee" else self.infectiousness
        return np.outer((1 - self.prior_immunity) * self.people, 1 / self.people) * self.transmission * a

    def fingerprint(self, objective: str) -> bytes:
        """Equal for two problems exactly when they pose the same optimisation."""
        lines = self.spread if objective == "reff" else self.burden_lines[objective]
        return b"".join(array.tobytes() for array in (self.transmission, self.group, self.cost, lines))
