"""Ranks the drawn parameters by how much a conclusion depends on each."""

from typing import Any

import numpy as np
import pandas as pd

from vaxalloc.common.arrays import Floats
from vaxalloc.common.tables import select
from vaxalloc.robustness.settings import Range
from vaxalloc.robustness.trials import FAILS, HOLDS

_LEAST_SIDE = 0.05  # The least share of the draws on either side of a cut.
_COLUMNS = [
    *("parameter", "label", "explained", "correlation", "flips_at"),
    *("below", "holds_below", "cases_below"),
    *("above", "holds_above", "cases_above"),
]


def _best_cut(values: Floats, holds: Floats) -> tuple[float, float]:
    """Return the greatest share of the variance of `holds` that one cut of a parameter explains, and that cut.

    This is the first split of a regression tree. Both arrays are [draw], and `holds` is 0 or 1.
    """
    order = np.argsort(values, kind="stable")
    ordered = values[order]
    # Cut i lies between ordered[i] and ordered[i + 1].
    draws_below = np.arange(1, len(values))
    draws_above = len(values) - draws_below
    excess_below = np.cumsum(holds[order])[:-1] - draws_below * holds.mean()
    variance_between = excess_below**2 / (draws_below * draws_above)
    allowed = (np.diff(ordered) > 0) & (np.minimum(draws_below, draws_above) >= _LEAST_SIDE * len(values))
    if not allowed.any() or holds.var() == 0:
        return 0.0, np.nan
    best = int(np.argmax(np.where(allowed, variance_between, -1)))
    return float(variance_between[best] / holds.var()), float(ordered[best : best + 2].mean())


def _influence(draws: pd.DataFrame, parameter: str, drawn_from: Range) -> dict[str, Any]:
    """Measure one parameter's influence: on the outcome by its best cut, and on the effect by rank correlation."""
    choices = drawn_from.choices
    values = draws[parameter].map(choices.index) if choices else draws[parameter].astype(float)
    holds = (draws["outcome"] == HOLDS).to_numpy(float)
    effects = draws["effect"].round(9)  # Otherwise rounding error would rank the many that are 0.
    explained, cut = _best_cut(values.to_numpy(float), holds)
    both_vary = values.nunique() > 1 and effects.nunique() > 1
    row: dict[str, Any] = {
        "parameter": parameter,
        "label": drawn_from.label,
        "explained": explained,
        "correlation": values.rank().corr(effects.rank()) if both_vary else 0.0,
    }
    if explained:
        row["flips_at"] = np.nan if choices else cut
        for side, on_side in (("below", values < cut), ("above", values > cut)):
            if choices:
                row[side] = drawn_from.in_words(sorted(set(draws.loc[on_side, parameter])))
            else:
                row[side] = f"{side} {cut:.3g}"
            row[f"holds_{side}"] = int(holds[on_side].sum())
            row[f"cases_{side}"] = int(on_side.sum())
    return row


def drivers_of(cases: pd.DataFrame, ranges: dict[str, Range]) -> pd.DataFrame:
    """Rank the parameters by their influence on the outcome if that ever changes, and else on the effect."""
    judged = select(cases, outcome=[HOLDS, FAILS])
    rows = []
    if len(judged) > 1:
        rows = [_influence(judged, parameter, drawn_from) for parameter, drawn_from in ranges.items()]
    rows.sort(key=lambda row: (-row["explained"], -abs(row["correlation"])))
    return pd.DataFrame(rows, columns=_COLUMNS)
