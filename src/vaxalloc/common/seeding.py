"""Random streams that depend on what is being solved, not on the order of work."""

import zlib

import numpy as np


def generator(seed: int, *labels: object) -> np.random.Generator:
    """A generator that is always the same for this seed and these labels, such as a country and an objective."""
    label_hash = zlib.crc32(" ".join(map(str, labels)).encode())
    return np.random.default_rng([seed, label_hash])
