"""The committed baseline: a small extract of our own results on the original inputs, only ever compared with."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from vaxalloc.catalogue.paper import Paper, papers
from vaxalloc.common.bundle import ROOT
from vaxalloc.common.tables import read_table

BASELINE = ROOT / "baseline"
_NUMBER = re.compile(r"-?(?:inf|\d+\.?\d*(?:e[-+]?\d+)?)")


def _words_and_numbers(cell: object) -> tuple[list[str], list[float]]:
    text = "" if pd.isna(cell) else str(cell)
    return _NUMBER.split(text), [float(number) for number in _NUMBER.findall(text)]


@dataclass(frozen=True)
class Tolerance:
    """How far a result may lie from the baseline's."""

    relative: float = 0.0
    absolute: float = 0.0

    def agree(self, expected: object, found: object) -> bool:
        """Whether two cells have the same words, and numbers that are close."""
        expected_words, expected_numbers = _words_and_numbers(expected)
        found_words, found_numbers = _words_and_numbers(found)
        if found_words != expected_words:
            return False
        return np.allclose(found_numbers, expected_numbers, rtol=self.relative, atol=self.absolute)


@dataclass(frozen=True)
class Extract:
    """One table of the baseline, and how it is taken from a run's results."""

    name: str
    source: str  # A path below results/original.
    keys: list[str]  # The columns that identify a row.
    values: dict[str, Tolerance]  # The columns that are compared.
    narrow: Callable[[pd.DataFrame], pd.DataFrame] = lambda table: table  # Picks the rows to keep.
    shown: tuple[str, ...] = ()  # Kept for a packaged run to show, and not compared.

    def read(self, results: Path) -> pd.DataFrame:
        return self.narrow(read_table(results / self.source))[[*self.keys, *self.values, *self.shown]]


EXACT = Tolerance()
SOLVER = Tolerance(relative=1e-6, absolute=1e-9)
QUALIFIERS = ("settled", "other_sense", "finding")  # A verdict is not fairly quoted without them.
CLAIMS = Extract(
    "claims",
    "claims.csv",
    ["id", "reading"],
    {"verdict": EXACT, "recomputed": Tolerance(relative=0.005, absolute=0.001)},
    shown=("recomputed_shown", *QUALIFIERS),
)


def extracts_of(paper: Paper) -> list[Extract]:
    return list(paper.module("baseline").EXTRACTS) if paper.has("baseline") else []


def all_extracts() -> list[Extract]:
    return [CLAIMS, *(extract for paper in papers() for extract in extracts_of(paper))]


def differences(results: Path, extracts: Iterable[Extract]) -> Iterator[str]:
    """A message for each way in which a run's results differ from the baseline."""
    for extract in extracts:
        source = results / extract.source
        try:
            stored = read_table(BASELINE / f"{extract.name}.csv")
            current = extract.read(results)
            both = stored.merge(current, on=extract.keys, how="outer", suffixes=("_expected", ""), indicator="side")
        except (OSError, KeyError, ValueError, AttributeError) as error:
            yield f"{source}: cannot be compared with the baseline ({type(error).__name__}: {error})"
            continue
        for row in both.to_dict("records"):
            place = f"{source} ({', '.join(f'{key} {row[key]}' for key in extract.keys)})"
            if row["side"] != "both":
                yield f"{place}: {'missing' if row['side'] == 'left_only' else 'not in the baseline'}"
                continue
            for column, tolerance in extract.values.items():
                expected = row[f"{column}_expected"]
                if not tolerance.agree(expected, row[column]):
                    yield f"{place}: {column} is {row[column]}, and the baseline has {expected}"
