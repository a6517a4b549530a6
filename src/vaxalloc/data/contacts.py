"""Operations on contact matrices, and their form as tables. Row = the person whose contacts are counted."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from vaxalloc.common.arrays import Floats
from vaxalloc.data.ages import Ages, band_labels

SETTINGS = ("home", "work", "school", "other")


def reciprocal(contacts: Floats, people: Floats) -> Floats:
    """Average the two counts of each pair's total contacts."""
    totals = people[:, None] * contacts
    return np.divide(totals + totals.T, 2 * people[:, None], out=np.zeros_like(totals), where=people[:, None] > 0)


def imbalance(contacts: Floats, people: Floats) -> float:
    """0 for a reciprocal matrix, 1 if no contact is reported by both sides."""
    totals = people[:, None] * contacts
    return float(np.abs(totals - totals.T).sum() / (2 * totals.sum())) if totals.any() else 0.0


def matrices_to_table(matrices: Mapping[str, Floats], ages: Ages) -> pd.DataFrame:
    labels = band_labels(ages)
    table = pd.DataFrame(np.concatenate(list(matrices.values())), columns=labels)
    table.insert(0, "participant", labels * len(matrices))
    table.insert(0, "matrix", np.repeat(list(matrices), len(labels)))
    return table


def matrices_from_table(table: pd.DataFrame) -> dict[str, Floats]:
    size = table.shape[1] - 2
    stacked = np.ascontiguousarray(table.iloc[:, 2:], dtype=float).reshape(-1, size, size)
    return dict(zip(table["matrix"].iloc[::size], stacked, strict=True))
