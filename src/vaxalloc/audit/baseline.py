"""The committed baseline: a small extract of our own results on the original inputs, only ever compared with."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from vaxalloc.catalogue.paper import Paper, papers
from vaxalloc.common.bundle import ROOT
from vaxalloc.common.tables import read_table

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


EXACT, SOLVER = Tolerance(), Tolerance(1e-6, 1e-9)
QUALIFIERS = ("settled", "other_sense", "finding")  # A verdict is not fairly quoted without them.
CLAIMS = Extract(
    "claims",
    "claims.csv",
    ["id", "reading"],
    {"verdict": EXACT, "recomputed": Tolerance(0.005, 0.001)},
    shown=("recomputed_shown", *QUALIFIERS),
)


def extracts_of(paper: Paper) -> list[Extract]:
    return list(paper.module("baseline").EXTRACTS) if paper.has("baseline") else []


def all_extracts() -> list[Extract]:
    return [CLAIMS, *(extract for paper in papers() for extract in extracts_of(paper))]


def differences(results: Path, extracts: Iterable[Extract]) -> Iterator[str]:
    for extract in extracts:
        source = results / extract.source
        try:
            tables = read_table(BASELINE / f"{extract.name}.csv"), extract.read(results)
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
