"""The committed baseline: a small extract of our own results on the original inputs, only ever compared with."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from vaxalloc.bundle import ROOT
from vaxalloc.tables import read_table, select

BASELINE = ROOT / "baseline"
_NUMBER = re.compile(r"-?(?:inf|\d+\.?\d*(?:e[-+]?\d+)?)")


@dataclass(frozen=True)
class Tolerance:
    relative: float = 0.0
    absolute: float = 0.0

    def agree(self, expected: Any, found: Any) -> bool:
        """For numbers, or for texts whose numbers are close and whose words are equal."""
        texts = ["" if pd.isna(value) else str(value) for value in (expected, found)]
        words, numbers = ([split(text) for text in texts] for split in (_NUMBER.split, _NUMBER.findall))
        if words[0] != words[1]:
            return False
        return np.allclose(
            np.array(numbers[1], float), np.array(numbers[0], float), rtol=self.relative, atol=self.absolute
        )


@dataclass(frozen=True)
class Extract:
    name: str
    source: str  # Below results/original.
    keys: list[str]
    values: dict[str, Tolerance]
    narrow: Callable[[pd.DataFrame], pd.DataFrame] = lambda table: table
    shown: tuple[str, ...] = ()  # Kept for a packaged run to show, and not compared.

    def read(self, results: Path) -> pd.DataFrame:
        return self.narrow(read_table(results / self.source))[[*self.keys, *self.values, *self.shown]]


def _own_objectives(outcomes: pd.DataFrame) -> pd.DataFrame:
    """An optimum is flat, so its other outcomes are less well determined than its own, and are left out."""
    long = outcomes.melt(["scenario", "policy"], ["deaths", "yll", "infections"], var_name="outcome")
    return long[~long["policy"].str.startswith("min_") | (long["policy"] == "min_" + long["outcome"])]


_EXACT, _SOLVER = Tolerance(), Tolerance(1e-6, 1e-9)
EXTRACTS = (
    Extract(
        "claims",
        "claims.csv",
        ["id", "reading"],
        {"verdict": _EXACT, "recomputed": Tolerance(0.005, 0.001)},
        shown=("recomputed_shown",),
    ),
    Extract(
        "meehan2020_thresholds",
        "meehan2020/published/thresholds.csv",
        ["iso3", "efficacy", "elderly_relative_efficacy"],
        {"uniform": _SOLVER, "optimised": _SOLVER, "certified": _EXACT},
    ),
    Extract(
        "meehan2020_optima",
        "meehan2020/published/optima.csv",
        ["iso3", "mode", "objective", "coverage"],
        {"uniform": _SOLVER, "optimised": _SOLVER, "certified": _EXACT},
        lambda table: select(table, scenario="baseline", iso3=["CHN", "GBR", "IND"]),
    ),
    Extract(
        "wiecek2021_tiles",
        "wiecek2021/published/tiles.csv",
        ["figure", "scenario", "outcome", "efficacy", "x"],
        {"value": Tolerance(2e-6)},
    ),
    Extract(
        "buckner2020_outcomes",
        "buckner2020/published/outcomes.csv",
        ["scenario", "policy", "outcome"],
        {"value": Tolerance(1e-5)},
        _own_objectives,
    ),
)


def differences(results: Path, baseline: Path = BASELINE) -> Iterator[str]:
    for extract in EXTRACTS:
        source = results / extract.source
        try:
            tables = read_table(baseline / f"{extract.name}.csv"), extract.read(results)
            both = tables[0].merge(
                tables[1], on=extract.keys, how="outer", suffixes=("_expected", ""), indicator="side"
            )
        except (OSError, KeyError, ValueError, AttributeError) as error:
            yield f"{source}: cannot be compared with the baseline ({type(error).__name__}: {error})"
            continue
        for row in both.to_dict("records"):
            place = f"{source} ({', '.join(f'{key} {row[key]}' for key in extract.keys)})"
            if row["side"] != "both":
                yield f"{place}: {'missing' if row['side'] == 'left_only' else 'not in the baseline'}"
                continue
            for column, tolerance in extract.values.items():
                if not tolerance.agree(expected := row[f"{column}_expected"], row[column]):
                    yield f"{place}: {column} is {row[column]}, and the baseline has {expected}"
