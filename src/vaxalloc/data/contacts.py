"""Operations on contact matrices, and their form as tables. The row is the person whose contacts are counted."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.data.ages import Ages, band_labels

if TYPE_CHECKING:
    import pandas as pd

SETTINGS = ("home", "work", "school", "other")


def reciprocal(contacts: Floats, people: Floats) -> Floats:
    """Make a matrix reciprocal, by averaging the total contacts that each pair of bands report with each other."""
    totals = people[:, None] * contacts
    return np.divide(totals + totals.T, 2 * people[:, None], out=np.zeros_like(totals), where=people[:, None] > 0)


def imbalance(contacts: Floats, people: Floats) -> float:
    """How far a matrix is from reciprocal: 0 if it is, and 1 if no contact is reported by both sides."""
    totals = people[:, None] * contacts
    return float(np.abs(totals - totals.T).sum() / (2 * totals.sum())) if totals.any() else 0.0


def matrices_to_table(matrices: Mapping[str, Floats], ages: Ages) -> "pd.DataFrame":
    """Stack named matrices in one table, whose first columns are the name and the participant's band."""
    import pandas as pd  # Slow to import, and most users of this module need no table.

    labels = band_labels(ages)
    table = pd.DataFrame(np.concatenate(list(matrices.values())), columns=labels)
    table.insert(0, "participant", labels * len(matrices))
    table.insert(0, "matrix", np.repeat(list(matrices), len(labels)))
    return table


def matrices_from_table(table: "pd.DataFrame") -> dict[str, Floats]:
    """Read back the matrices of `matrices_to_table`."""
    size = table.shape[1] - 2
    stacked = np.ascontiguousarray(table.iloc[:, 2:], dtype=float).reshape(-1, size, size)  # [matrix, row, column]
    return dict(zip(table["matrix"].iloc[::size], stacked, strict=True))
