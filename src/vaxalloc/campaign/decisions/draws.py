"""Draws of a scenario's uncertain parameters."""

import math
import numbers

import numpy as np

from vaxalloc.campaign.parameters import Parameter
from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import InputError

DRAWS = 256
SEED = 2020
MAX_DRAWS = 100_000


def check_draws(draws: object, seed: object) -> None:
    for name, value, most in (("draws", draws, MAX_DRAWS), ("seed", seed, 2**63)):
        if isinstance(value, bool) or not isinstance(value, numbers.Integral) or not 0 <= int(value) <= most:
            raise InputError(f"{name}: it must be a whole number from 0 to {most:,}; it is {value!r}")


def sobol_draws(parameters: list[Parameter], count: int, seed: int) -> Floats:
    """[draw, parameter]: independent values, from a scrambled Sobol sequence. A longer one begins with a shorter."""
    from scipy.stats import qmc  # Slow to import.

    shares = qmc.Sobol(len(parameters), rng=seed).random_base2(math.ceil(math.log2(count)))[:count]
    shares = np.maximum(shares, 2.0**-31)  # At exactly 0, a normal quantile is infinite.
    return np.column_stack(
        [parameter.quantiles(column) for parameter, column in zip(parameters, shares.T, strict=True)]
    )
