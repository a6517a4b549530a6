"""The reproduction number and the final burden as functions of coverage by group (equations 1-12).

In every matrix the row is the infectee's band and the column the infector's. Everything that vaccination changes is a
straight line in coverage. A line is a [2, band] array, whose value is line[0] - line[1] × coverage.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from vaxalloc.common.arrays import PER_100_000, ROUNDING, Floats, Integers, sums_by
from vaxalloc.engine.compiled import compiled, compiled_helper
from vaxalloc.engine.final_size import final_size
from vaxalloc.engine.next_generation import scale_to_reproduction_number
from vaxalloc.engine.perron import perron
from vaxalloc.engine.small_matrices import multiply, solve_transposed
from vaxalloc.papers.meehan2020.settings import Mode, Switches

Objective = Literal["reff", "infections", "hospitalisations", "deaths", "yll"]
MODES: tuple[Mode, ...] = ("infection", "disease")
OBJECTIVES: tuple[Objective, ...] = ("reff", "hospitalisations", "deaths")  # The paper's.


def _constant(values: Floats) -> Floats:
    """The line of something that vaccination does not change."""
    return np.array([values, np.zeros(len(values))])


@compiled_helper
def at_coverage(line: Floats, group: Integers, plan: Floats) -> Floats:
    """A line's value in each band, under a plan."""
    values = np.empty(len(group))
    for band in range(len(group)):
        values[band] = max(line[0, band] - line[1, band] * plan[group[band]], 0.0)
    return values


@compiled
def _reproduction_number(
    transmission: Floats, group: Integers, spread: Floats, plan: Floats, gradient: Floats
) -> tuple[float, Floats]:
    """The spectral radius of diag(spread) B, and its right eigenvector. The gradient is added to `gradient`."""
    size = len(group)
    rows = at_coverage(spread, group, plan)
    matrix = np.empty((size, size))
    for i in range(size):
        for j in range(size):
            matrix[i, j] = rows[i] * transmission[i, j]
    radius, right, left = perron(matrix)

    # A change dM in the matrix changes the radius by leftᵀ dM right / leftᵀ right.
    exposure = np.empty(size)
    multiply(transmission, right, exposure)
    overlap = 1e-300
    for band in range(size):
        overlap += left[band] * right[band]
    for band in range(size):
        gradient[group[band]] -= spread[1, band] * left[band] * exposure[band] / overlap
    return radius, right


@compiled
def _final_burden(
    transmission: Floats, group: Integers, lines: Floats, plan: Floats, gradient: Floats
) -> tuple[float, Floats]:
    """Σ at_risk × z, and z, the final size of diag(rows) B diag(columns). The gradient is added to `gradient`."""
    size = len(group)
    row_line, column_line, risk_line = lines[0], lines[1], lines[2]
    rows = at_coverage(row_line, group, plan)
    columns = at_coverage(column_line, group, plan)
    at_risk = at_coverage(risk_line, group, plan)
    matrix = np.empty((size, size))
    for i in range(size):
        for j in range(size):
            matrix[i, j] = rows[i] * transmission[i, j] * columns[j]
    attack, jacobian_factors = final_size(matrix)
    burden = 0.0
    largest_attack = 0.0
    for band in range(size):
        burden += at_risk[band] * attack[band]
        largest_attack = max(largest_attack, attack[band])
    if largest_attack < 1e-12:
        return 0.0, attack

    # One adjoint solve gives the burden's response to every entry of the matrix.
    adjoint = at_risk
    solve_transposed(jacobian_factors, adjoint)
    for i in range(size):
        gradient[group[i]] -= risk_line[1, i] * attack[i]
        for j in range(size):
            response = adjoint[i] * (1.0 - attack[i]) * transmission[i, j] * attack[j]
            gradient[group[i]] -= response * row_line[1, i] * columns[j]
            gradient[group[j]] -= response * rows[i] * column_line[1, j]
    return burden, attack


@dataclass(frozen=True, eq=False)
class Problem:
    """One population, vaccine and specification. Arrays are by band; a plan is coverage by dose group."""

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
    # Beyond the paper. With an uptake under 1, a plan is the coverage of those who would accept.
    uptake: Floats | float = 1.0
    efficacy_against_death: Floats | None = None  # Overall, so it includes `efficacy`. None makes the two equal.
    efficacy_against_hospitalisation: Floats | None = None  # Likewise.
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
        return scale_to_reproduction_number(self._unscaled * self.infectiousness, self.r0)

    @cached_property
    def transmission(self) -> Floats:
        """B = η τ u c."""
        return np.ascontiguousarray(self.calibration * self._unscaled)

    @cached_property
    def counted(self) -> Floats:
        """The people of each band whom coverage is of."""
        if self.switches.doses_counted == "given":
            return self.people * (1 - self.prior_immunity)
        return self.people

    @cached_property
    def cost(self) -> Floats:
        """Doses per head of population that full coverage of each group takes."""
        return np.bincount(self.group, self.counted * self.uptake) / self.people.sum()

    @cached_property
    def _never_infected(self) -> Floats:
        """1 - p."""
        return 1 - self.prior_immunity

    @cached_property
    def _susceptible_line(self) -> Floats:
        """s, the share of a band that is susceptible (equation 7)."""
        if self.mode == "disease":
            return _constant(self._never_infected)
        return np.array([self._never_infected, self._never_infected * (self.efficacy * self.uptake)])

    @cached_property
    def _infectiousness_line(self) -> Floats:
        """a, which falls where a vaccine turns clinical cases into asymptomatic ones (equation 8)."""
        if self.mode == "infection":
            return _constant(self.infectiousness)
        averted = (1 - self.asymptomatic_infectiousness) * self.clinical_fraction * self.efficacy * self.uptake
        return np.array([self.infectiousness, averted])

    @cached_property
    def spread(self) -> Floats:
        """The line of s a, which is all that Reff depends on. It is straight, since one of the two is constant."""
        s = self._susceptible_line
        a = self._infectiousness_line
        return np.array([s[0] * a[0], s[1] * a[0] + s[0] * a[1]])

    def _final_size_lines(self) -> tuple[Floats, Floats]:
        """The factors on the rows and on the columns of B that give the final-size matrix.

        A row's factor belongs to the person who is infected, and a column's to the infector. Leaky protection lowers
        the risk of the former. Removing the protected leaves fewer of the latter, and z is then the risk of the rest.
        """
        s = self._susceptible_line
        a = self._infectiousness_line
        one = _constant(np.ones(len(self.people)))
        return {
            ("leaky", "infector"): (s, a),
            ("leaky", "infectee"): (self.spread, one),
            ("removed", "infector"): (one, self.spread),
            ("removed", "infectee"): (a, s),
        }[self.switches.protection, self.switches.infectiousness_of]

    def _or_efficacy(self, against_outcome: Floats | None) -> Floats:
        return self.efficacy if against_outcome is None else against_outcome

    @cached_property
    def burden_lines(self) -> dict[str, Floats]:
        """For each burden, three lines: the two of `_final_size_lines`, and the burden if all at risk were infected."""
        rows, columns = self._final_size_lines()
        at_risk = PER_100_000 * self._never_infected * self.people / self.people.sum()
        against_infection = self.efficacy if self.mode == "infection" else 0.0
        against_death = self._or_efficacy(self.efficacy_against_death)
        risks = {
            "infections": (1.0, against_infection),
            "hospitalisations": (self.hospitalisation_rate, self._or_efficacy(self.efficacy_against_hospitalisation)),
            "deaths": (self.fatality_rate, against_death),
            "yll": (self.fatality_rate * self.years_left, against_death),
        }
        lines = {}
        for burden, (per_infection, efficacy) in risks.items():
            protected = at_risk * (efficacy * self.uptake)
            lines[burden] = np.array([rows, columns, per_infection * np.array([at_risk, protected])])
        return lines

    def burden_by_group(self, burden: Objective, plan: Floats) -> Floats:
        """The parts of a burden per 100,000 of the whole population."""
        lines = self.burden_lines[burden]
        _, _, risk_line = lines
        total, attack = _final_burden(self.transmission, self.group, lines, plan, np.zeros(len(plan)))
        if total == 0:
            return np.zeros(len(plan))
        return sums_by(self.group, at_coverage(risk_line, self.group, plan) * attack)

    def leading_eigenvector(self, plan: Floats) -> Floats:
        """Of diag(s a) B under a plan, by band."""
        _, right = _reproduction_number(self.transmission, self.group, self.spread, plan, np.zeros(len(plan)))
        return right

    def evaluate(self, objective: Objective, plan: Floats) -> tuple[float, Floats]:
        """Reff, or a burden per 100,000, and its gradient."""
        gradient = np.zeros(len(plan))
        if objective == "reff":
            value, _ = _reproduction_number(self.transmission, self.group, self.spread, plan, gradient)
        else:
            value, _ = _final_burden(self.transmission, self.group, self.burden_lines[objective], plan, gradient)
        return value, gradient

    def value(self, objective: Objective, plan: Floats) -> float:
        if len(plan) != len(self.cost):
            raise ValueError(f"a plan needs {len(self.cost)} coverages, not {len(plan)}")
        return self.evaluate(objective, np.array(plan, dtype=float))[0]

    def even(self, coverage: float) -> Floats:
        """The plan with the same coverage in every group."""
        return np.full(len(self.cost), coverage, dtype=float)

    def uniform(self, budget: float) -> Floats:
        """The even plan that spends a budget, or covers everyone if it is ample."""
        if budget >= self.cost.sum() * (1 - ROUNDING):
            return self.even(1.0)
        return self.even(budget / self.cost.sum())

    def next_generation_matrix(self) -> Floats:
        """K with no vaccine (equation 3), with infectiousness where the specification puts it."""
        a = self.infectiousness[:, None] if self.switches.infectiousness_of == "infectee" else self.infectiousness
        return np.outer((1 - self.prior_immunity) * self.people, 1 / self.people) * self.transmission * a

    def fingerprint(self, objective: Objective) -> bytes:
        """Equal for two problems exactly when they pose the same optimisation."""
        lines = self.spread if objective == "reff" else self.burden_lines[objective]
        return b"".join(array.tobytes() for array in (self.transmission, self.group, self.cost, lines))
