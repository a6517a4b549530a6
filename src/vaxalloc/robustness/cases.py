"""The cases of one paper, along the four axes.

A paper takes part through its `robustness.py`, which gives `PARAMETERS`, `contact_sources` and a class `Trial`, and
its `robustness.yaml`, which says what each conclusion's effect is.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from vaxalloc.audit.results import Results
from vaxalloc.catalogue.paper import paper_named
from vaxalloc.common.arrays import Floats
from vaxalloc.common.bundle import READINGS
from vaxalloc.common.errors import InputError
from vaxalloc.common.seeding import generator
from vaxalloc.common.settings import hint
from vaxalloc.common.tables import Tables
from vaxalloc.data import packaged
from vaxalloc.data.retrieval import Store
from vaxalloc.robustness.settings import RobustnessSettings

NOISE = "noise"


@dataclass(frozen=True)
class Case:
    """What it leaves blank is as the paper has it."""

    axis: str
    name: str
    iso3: str = ""  # On the axis `countries` its packaged data are used.
    source: str = ""  # Of its contacts.
    reading: Any = "published"
    values: Mapping[str, Any] | None = None  # By parameter.
    seed: int = 0
    noise: float = 0.0

    def value(self, parameter: str, default: Any) -> Any:
        return (self.values or {}).get(parameter, default)

    def with_noise(self, matrix: Floats, *labels: object) -> Floats:
        """The factors have a mean of 1, and are the same for matrices of one shape and labels."""
        if not self.noise:
            return matrix
        return matrix * generator(self.seed, self.name, *labels).lognormal(
            -(self.noise**2) / 2, self.noise, matrix.shape
        )


class PlanOutcomes(NamedTuple):
    """An outcome in a case, under each plan."""

    place: str
    objective: str
    unvaccinated: float
    recommended: float  # The best plan of the paper's own setting, unchanged.
    optimum: float
    oldest_first: float
    frozen: float = math.nan  # Oldest first, fixed beforehand as the recommended plan is, where that can waste doses.
    plain_rule: str = "oldest first"


class SolvedCase(NamedTuple):
    results: Results
    prices: list[PlanOutcomes]


def scale_age_gradient(rates: ArrayLike, slope: float) -> Floats:
    """Rates by age with their logarithm's slope scaled, about their geometric mean."""
    values = np.asarray(rates, dtype=float)
    if slope == 1:
        return values
    middle = np.exp(np.log(np.maximum(values, 1e-12)).mean())
    return np.minimum(middle * (values / middle) ** slope, 1)


def _draws(paper: str, known: tuple[str, ...], robustness: RobustnessSettings, seed: int) -> pd.DataFrame:
    from scipy.stats import qmc  # Slow to import.

    ranges = robustness.ranges.get(paper, {})
    for name in ranges.keys() - known:
        raise InputError(f"robustness.ranges.{paper}: there is no parameter '{name}' ({hint(name, known)})")
    sequence = qmc.Sobol(max(len(ranges), 1), rng=generator(seed, paper, "draws"))
    points = sequence.random_base2(math.ceil(math.log2(robustness.draws)))[: robustness.draws]
    drawn = {name: [one.at(q) for q in points[:, place]] for place, (name, one) in enumerate(ranges.items())}
    return pd.DataFrame({"axis": "parameters", "case": [f"draw {n + 1}" for n in range(len(points))], **drawn})


def plan(paper: str, inputs: str, robustness: RobustnessSettings, seed: int, prepared: Tables, store: Store) -> Tables:
    module = paper_named(paper).module("robustness")
    countries = list(packaged.locations()) if robustness.countries == "all" else robustness.countries
    if unknown := set(countries) - set(packaged.locations()):
        raise InputError(f"robustness.countries: the packaged inputs have no {', '.join(sorted(unknown))}")
    sources, matrices = module.contact_sources(inputs, prepared, store)
    sources = [(iso3, source) for iso3, source in sources if not iso3 or iso3 in countries]
    noisy = [f"{NOISE} {n + 1}" for n in range(robustness.noisy_matrices)]
    parts = [
        pd.DataFrame({"axis": "countries", "case": countries, "iso3": countries}),
        _draws(paper, module.PARAMETERS, robustness, seed),
        pd.DataFrame(
            [("contacts", f"{iso3} {source}".strip(), iso3, source) for iso3, source in sources],
            columns=["axis", "case", "iso3", "source"],
        ),
        pd.DataFrame({"axis": "contacts", "case": noisy, "source": NOISE}),
        pd.DataFrame({"axis": "readings", "case": READINGS}),
    ]
    return {"plan": pd.concat(parts, ignore_index=True), "matrices": matrices}


def case_of(row: Mapping[str, Any], seed: int, noise: float) -> Case:
    values = {name: value for name, value in row.items() if not pd.isna(value)}
    axis, name, source = values.pop("axis"), values.pop("case"), values.pop("source", "")
    return Case(
        axis,
        name,
        values.pop("iso3", ""),
        "" if source == NOISE else source,
        name if axis == "readings" else "published",
        values,
        seed,
        noise * (source == NOISE),
    )
