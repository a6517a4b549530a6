"""Second doses first, first doses first and the hybrids, with the dose matching of footnote 29."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.data.ages import Ages
from vaxalloc.papers.wiecek2021.cohorts import COHORT_AGES
from vaxalloc.papers.wiecek2021.settings import TwoDoses
from vaxalloc.papers.wiecek2021.simulate import ByCohort, Epidemic, Run, Simulator

_FLAT = 1e-9  # Squared errors this close differ by solver noise alone.
_GRID = 8
OVERTAKING = 0.003  # Doses a head. A large epidemic can put a slower campaign ahead, by a third of this in the paper.


class Policy(NamedTuple):
    name: str
    delayed_below: float  # The age under which the second dose is delayed.


SDF, FDF = Policy("SDF", 0), Policy("FDF", math.inf)


def policies(settings: TwoDoses) -> list[Policy]:
    return [SDF, *(Policy(f"HDF-{age}", age) for age in settings.hybrid_ages), FDF]


class TwoDoseCampaign(NamedTuple):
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
    simulator: Simulator, epidemic: Epidemic, course: TwoDoseCampaign, policy: Policy, window: float | None = None
) -> tuple[int, float]:
    """The whole L for which first doses at 1/L use doses most nearly as the status quo does, and the squared error.

    L is from a quarter of the status quo's 1/rate up to it. Among ties the smallest is taken.
    The error is summed over the first 1/rate days, as in the authors' code, unless a `window` says otherwise.
    """
    span = round(1 / course.rate, 9)
    days = simulator.days[: max(math.floor(window or span), 1)]

    def doses(runs: list[Run]) -> Floats:
        return (simulator.trajectories(runs, ["doses"], days)[:, :, 0] * epidemic.shares).sum(axis=2)

    target, excess = doses([course.run(epidemic)]), dict[int, Floats]()
    untried = [(math.ceil(span / 4), max(math.floor(span), 1))]
    while untried:
        grid = sorted({round(length) for ends in untried for length in np.linspace(*ends, _GRID)} - excess.keys())
        excess |= zip(grid, doses([course.run(epidemic, policy, length) for length in grid]) - target, strict=True)
        errors = {length: float(excess[length] @ excess[length]) for length in sorted(excess)}
        least = min(errors.values())
        best = next(length for length, error in errors.items() if error <= least + _FLAT)
        untried = [
            (short, long)
            for short, long in pairwise(errors)
            if long > short + 1
            and _least_between(excess[short], excess[long]) <= least + (_FLAT if short < best else -_FLAT)
        ]
    return best, errors[best]


def _least_between(faster: Floats, slower: Floats) -> float:
    """A bound on the squared error: on every day, a campaign has used doses between a faster one's and a slower's."""
    nearest = np.clip(0, slower - OVERTAKING, faster + OVERTAKING)
    return float(nearest @ nearest)
