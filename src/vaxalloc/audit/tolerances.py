"""The tolerance that each vague word gets, and the share of cases that each quantifier needs, in every paper."""

import math
from typing import Literal

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.common.settings import NonNegative, Strict


class Allowance(Strict):
    """How far a result may lie from the printed value: the greatest of three sizes."""

    text: str
    absolute: NonNegative = 0.0
    relative: NonNegative = 0.0
    digits: NonNegative = 0.0  # Units of the last printed digit.
    demands: bool = False  # The result must pass the printed bound by this much.

    def size(self, printed: Floats, digit: Floats) -> Floats:
        """The tolerance for each printed value, given the unit of its last digit. It is negative if it `demands`."""
        size = np.maximum(np.maximum(self.absolute, self.relative * np.abs(printed)), self.digits * digit)
        return -size if self.demands else size


ALLOWANCES = {
    "exact": Allowance(text="None: a count, a bound or a direction must be met exactly."),
    "digit": Allowance(text="A plain number: half a unit of its last printed digit.", digits=0.5),
    "truncated": Allowance(text="A number in a table that truncates: one unit of its last digit.", digits=1),
    "about": Allowance(
        text='"Approximately", "about", "roughly", "close to": 5% of the number, or its rounding if more.',
        relative=0.05,
        digits=0.5,
    ),
    "few": Allowance(
        text='"A few", "very similar", "virtually", "hardly", "almost entirely", "unaltered": within five points.',
        absolute=0.05,
    ),
    "similar": Allowance(
        text='"Similar", "slight", "small", "insensitive", "not substantially": within ten points, or a tenth.',
        absolute=0.1,
    ),
    "shift": Allowance(text='"Shifts", "moves", "apparent": by more than five points.', absolute=0.05, demands=True),
    "substantial": Allowance(
        text='"Substantially", "considerably", "dramatically", "much", "well": by more than ten points, or a tenth.',
        absolute=0.1,
        demands=True,
    ),
    "solver": Allowance(
        text="A strict rise or fall: by more than a millionth, the solver's accuracy.", absolute=1e-6, demands=True
    ),
}

Quantifier = Literal["all", "nearly all", "most", "some"]
QUANTIFIERS: dict[Quantifier, str] = {
    "all": '"All", "always", "only", "consistently", or named cases: every one.',
    "nearly all": '"Nearly always", "almost all", "the overwhelming majority": nine in ten.',
    "most": '"Most", "typically", "generally", "in many cases", "e.g.", or a summary of a whole figure: over half.',
    "some": '"Can", "may", "some", "up to": at least one.',
}


def cases_needed(quantifier: Quantifier, cases: int) -> int:
    """How many of so many cases must pass."""
    needed = {"all": cases, "nearly all": math.ceil(9 * cases / 10), "most": cases // 2 + 1, "some": 1}
    return needed[quantifier]
