"""Priority orders, and the coverage that they give to a fixed supply of doses."""

import numpy as np
from numpy.typing import ArrayLike

from vaxalloc.common.arrays import ROUNDING, Floats

# An order of groups, by their positions. The groups of one tier are offered doses together.
Tiers = list[list[int]]


def highest_first(ranks: ArrayLike) -> Tiers:
    """The groups in falling order of their ranks. Groups of equal rank share a tier."""
    by_group = np.asarray(ranks)
    return [np.flatnonzero(by_group == rank).tolist() for rank in np.unique(by_group)[::-1]]


def coverage_in_order(tiers: Tiers, cost: Floats, supply: float) -> Floats:
    """Coverage by group, when each tier is covered evenly and finished before the next is begun.

    `cost` is the doses that full coverage of each group takes.
    """
    coverage = np.zeros(len(cost))
    for tier in tiers:
        groups = list(tier)
        uncovered = 1 - coverage[groups]
        needed = float(cost[groups] @ uncovered)
        if supply >= needed * (1 - ROUNDING):
            coverage[groups] = 1.0
        else:
            coverage[groups] += uncovered * (supply / needed)
        supply = max(supply - needed, 0.0)
    return coverage


def oldest_first(cost: Floats, supply: float) -> Floats:
    """Coverage of groups that are listed from youngest to oldest."""
    return coverage_in_order(highest_first(np.arange(len(cost))), cost, supply)
