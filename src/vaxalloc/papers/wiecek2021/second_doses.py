"""Second doses first, first doses first and the hybrids, with the dose matching of footnote 29."""

import math
from typing import NamedTuple

import numpy as np

from vaxalloc.data.ages import Ages
from vaxalloc.papers.wiecek2021.cohorts import COHORT_AGES
from vaxalloc.papers.wiecek2021.settings import TwoDoses
from vaxalloc.papers.wiecek2021.simulate import ByCohort, Epidemic, Run, Simulator

_FLAT = 1e-9  # Squared errors this close differ by solver noise alone.
_CANDIDATES_AT_ONCE, _GRID = 256, 8


class Policy(NamedTuple):
    name: str
    delayed_below: float  # The age under which the second dose is delayed.


SDF, FDF = Policy("SDF", 0), Policy("FDF", math.inf)


def policies(settings: TwoDoses) -> list[Policy]:
    return [SDF, *(Policy(f"HDF-{age}", age) for age in settings.hybrid_ages), FDF]


class Course(NamedTuple):
    """A two-dose vaccine at a status-quo rate of first doses."""

    rate: float
    first_efficacy: ByCohort
    second_efficacy: ByCohort
    gaps: TwoDoses
    ages: Ages = COHORT_AGES

    def run(self, epidemic: Epidemic, policy: Policy = SDF, days: float = 1) -> Run:
        """Delayed cohorts get first doses at 1/days; the others keep the status quo."""
        delayed = [age < policy.delayed_below for age in self.ages]
        return Run(
            epidemic,
            tuple(1 / days if late else self.rate for late in delayed),
            self.first_efficacy,
            second_efficacy=self.second_efficacy,
            second_gap=tuple(self.gaps.delayed_gap_days if late else self.gaps.standard_gap_days for late in delayed),
        )


def matched_days(
    simulator: Simulator,
    epidemic: Epidemic,
    course: Course,
    policy: Policy,
    window: float | None = None,
    *,
    exhaustive: bool = True,
) -> tuple[int, float]:
    """The whole L for which first doses at 1/L use doses most nearly as the status quo does, and the squared error.

    Every L from a quarter of the status quo's 1/rate up to it is tried, or if not `exhaustive`, ever finer
    grids around the best. Among ties the smallest is taken.
    The error is summed over the first 1/rate days, as in the authors' code, unless a `window` says otherwise.
    """
    span = round(1 / course.rate, 9)
    days = simulator.days[: max(math.floor(window or span), 1)]
    candidates = range(math.ceil(span / 4), max(math.floor(span), 1) + 1)

    def doses(runs: list[Run]) -> np.ndarray:
        return (simulator.trajectories(runs, ["doses"], days)[:, :, 0] * epidemic.shares).sum(axis=2)

    target = doses([course.run(epidemic)])
    while True:
        stride = 1 if exhaustive else -(-len(candidates) // _GRID)
        tried, errors = candidates[::stride], []
        for first in range(0, len(tried), _CANDIDATES_AT_ONCE):
            runs = [course.run(epidemic, policy, length) for length in tried[first : first + _CANDIDATES_AT_ONCE]]
            errors += list(((doses(runs) - target) ** 2).sum(axis=1))
        best = int(np.argmax(np.array(errors) <= min(errors) + _FLAT))
        if stride == 1:
            return tried[best], float(errors[best])
        candidates = candidates[max((best - 1) * stride + 1, 0) : (best + 1) * stride]
