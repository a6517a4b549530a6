"""Second doses first (SDF), first doses first (FDF) and the hybrids (HDF), with the dose matching of footnote 29."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.data.ages import Ages
from vaxalloc.papers.wiecek2021.cohorts import COHORT_AGES
from vaxalloc.papers.wiecek2021.settings import TwoDoses
from vaxalloc.papers.wiecek2021.simulate import ByCohort, Epidemic, Run, Simulator

_TIE = 1e-9  # Squared errors this close differ by solver noise alone.
_POINTS_PER_INTERVAL = 8
# The most by which a slower campaign is taken to get ahead of a faster one, in doses a head. A large epidemic can
# cause that, though in the paper's cases by only a third of this.
OVERTAKING = 0.003


class Policy(NamedTuple):
    name: str
    delayed_below: float  # The age under which the second dose is delayed.


SDF = Policy("SDF", 0)
FDF = Policy("FDF", math.inf)


def delaying_policies(settings: TwoDoses) -> list[Policy]:
    """The alternatives to SDF, from the least delay to the most."""
    return [*(Policy(f"HDF-{age}", age) for age in settings.hybrid_ages), FDF]


class TwoDoseCampaign(NamedTuple):
    """A two-dose vaccine at a status-quo rate of first doses."""

    rate: float
    first_efficacy: ByCohort
    second_efficacy: ByCohort
    gaps: TwoDoses
    ages: Ages = COHORT_AGES

    def run(self, epidemic: Epidemic, policy: Policy = SDF, days: float = 1) -> Run:
        """The run of a policy. Cohorts whose second dose is delayed get first doses at the rate 1/days."""
        delayed = [age < policy.delayed_below for age in self.ages]
        return Run(
            epidemic,
            tuple(1 / days if late else self.rate for late in delayed),
            self.first_efficacy,
            second_efficacy=self.second_efficacy,
            second_gap=tuple(self.gaps.delayed_gap_days if late else self.gaps.standard_gap_days for late in delayed),
        )


def matched_days(
    simulator: Simulator, epidemic: Epidemic, campaign: TwoDoseCampaign, policy: Policy, window: float | None = None
) -> tuple[int, float]:
    """The whole L for which first doses at 1/L use doses most nearly as the status quo does, and the squared error.

    L is from a quarter of the status quo's 1/rate up to it. Among ties the smallest is taken.
    The error is summed over the first 1/rate days, as in the authors' code, unless a `window` says otherwise.

    Solving for every L would be slow. So a coarse grid is tried, and is then refined only in the intervals where a
    lower bound on the error leaves room for a better L.
    """
    status_quo_days = round(1 / campaign.rate, 9)
    days = simulator.days[: max(math.floor(window or status_quo_days), 1)]

    def doses_used(runs: list[Run]) -> Floats:
        """[run, day], a head of the whole population."""
        return (simulator.trajectories(runs, ["doses"], days)[:, :, 0] * epidemic.shares).sum(axis=2)

    target = doses_used([campaign.run(epidemic)])
    excess: dict[int, Floats] = {}  # For each L tried, the doses used by each day beyond the status quo's.
    intervals = [(math.ceil(status_quo_days / 4), max(math.floor(status_quo_days), 1))]
    while intervals:
        grid = {round(length) for ends in intervals for length in np.linspace(*ends, _POINTS_PER_INTERVAL)}
        untried = sorted(grid - excess.keys())
        used = doses_used([campaign.run(epidemic, policy, length) for length in untried])
        excess.update(zip(untried, used - target, strict=True))
        errors = {length: float(excess[length] @ excess[length]) for length in sorted(excess)}
        least_error = min(errors.values())
        best = min(length for length, error in errors.items() if error <= least_error + _TIE)

        intervals = []
        for short, long in pairwise(errors):
            # A smaller L than the best need only tie with it, and a larger one must beat it.
            to_reach = least_error + _TIE if short < best else least_error - _TIE
            if long > short + 1 and _least_error_between(excess[short], excess[long]) <= to_reach:
                intervals.append((short, long))
    return best, errors[best]


def _least_error_between(faster: Floats, slower: Floats) -> float:
    """A lower bound on the squared error of any campaign between two, given their excess doses by day.

    On every day, its excess lies between theirs.
    """
    nearest_to_zero = np.clip(0, slower - OVERTAKING, faster + OVERTAKING)
    return float(nearest_to_zero @ nearest_to_zero)
