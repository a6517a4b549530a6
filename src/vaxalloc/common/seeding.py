"""Random streams that depend on what is being solved, not on the order of work."""

import zlib

import numpy as np


def generator(seed: int, *labels: object) -> np.random.Generator:
    return np.random.default_rng([seed, zlib.crc32(" ".join(map(str, labels)).encode())])
