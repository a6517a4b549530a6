"""Which uncertain parameter matters most for the choice of strategy.

The draws are sorted by one parameter and cut into equal bins. The gain from choosing each bin's own best strategy
estimates the expected value of partial perfect information, EVPPI (Strong and Oakley, Med Decis Making 2013;33:755).
"""

import math
from typing import NamedTuple

import numpy as np
import pandas as pd

from vaxalloc.common.arrays import Floats

AS_GOOD = 0.001  # One strategy is as good as another if its outcome is higher by less than this share.
LEAST_DRAWS = 16  # With fewer, there is one bin.


class Reversal(NamedTuple):
    """A range of one parameter in which another strategy leads on average. An end at the range's own is None."""

    parameter: str
    low: float | None
    high: float | None
    strategy: str


def _bins(values: Floats) -> list[np.ndarray]:
    """The draws in each bin, from the lowest values up."""
    return np.array_split(np.argsort(values, kind="stable"), max(round(math.sqrt(len(values)) / 2), 1))


def _leaders(bins: list[np.ndarray], burden: pd.DataFrame, best: str) -> list[str]:
    """Each bin's best strategy, which stays `best` unless another is materially better."""
    leaders = []
    for draws in bins:
        means = burden.iloc[draws].mean()
        leaders.append(str(means.idxmin()) if means[best] - means.min() > max(AS_GOOD * means.min(), 0.5) else best)
    return leaders


def influence_table(values: pd.DataFrame, burden: pd.DataFrame, best: str, runner_up: str) -> pd.DataFrame:
    """From values[draw, parameter] and burden[draw, strategy], a row for each parameter, most influential first."""
    margin = (burden[runner_up] - burden[best]).to_numpy()
    rows = {}
    for parameter in values:
        bins = _bins(values[parameter].to_numpy())
        gains = [
            (burden[best] - burden[leader]).iloc[draws].sum()
            for draws, leader in zip(bins, _leaders(bins, burden, best), strict=True)
        ]
        between_bins = sum(len(draws) * (margin[draws].mean() - margin.mean()) ** 2 for draws in bins) / len(margin)
        rows[parameter] = (sum(gains) / len(burden), between_bins / margin.var() if margin.var() > 0 else 0.0)
    table = pd.DataFrame.from_dict(rows, orient="index", columns=["evppi", "share_of_margin_variance"])
    return table.sort_values(list(table), ascending=False, kind="stable").rename_axis("parameter")


def reversals(values: pd.Series, burden: pd.DataFrame, best: str) -> list[Reversal]:
    """Where in the range of one parameter the leader is another. Neighbouring bins are joined."""
    drawn = values.to_numpy()
    bins = _bins(drawn)
    leaders = _leaders(bins, burden, best)
    found: list[Reversal] = []
    for number, (draws, leader) in enumerate(zip(bins, leaders, strict=True)):
        if leader == best:
            continue
        high = float(drawn[draws].max()) if number < len(bins) - 1 else None
        if number > 0 and leaders[number - 1] == leader:
            found[-1] = found[-1]._replace(high=high)
        else:
            found.append(Reversal(str(values.name), float(drawn[draws].min()) if number else None, high, leader))
    return found
