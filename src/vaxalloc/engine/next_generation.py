"""Reproduction numbers, from a next-generation matrix."""

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import InputError


def spectral_radius(matrix: Floats) -> float:
    return float(np.abs(np.linalg.eigvals(matrix)).max())


def scale_to_reproduction_number(next_generation: Floats, reproduction_number: float) -> float:
    """The factor on a next-generation matrix that makes its spectral radius this reproduction number."""
    radius = spectral_radius(next_generation)
    if radius <= 0:
        raise InputError("The contact matrix has no chain of contacts among people who can be infected, so no R0 fits.")
    return reproduction_number / radius


def leading_vector(matrix: Floats) -> Floats:
    """The right eigenvector of the spectral radius, summing to 1. Inverse iteration shares it among tied groups."""
    radius = spectral_radius(matrix)
    shift = radius * (1 + 1e-10) if radius > 0 else 1.0
    shifted = shift * np.eye(len(matrix)) - matrix
    first = np.linalg.solve(shifted, np.ones(len(matrix)))
    second = np.abs(np.linalg.solve(shifted, first))
    return second / second.sum()
