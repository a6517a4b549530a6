"""Lists the cases of the sensitivity analysis: other countries, parameters, contacts and specifications.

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
    """One variation of a paper's setting. Whatever it leaves blank is as the paper has it."""

    axis: str
    name: str
    iso3: str = ""  # In the dimension `countries` its packaged data are used.
    source: str = ""  # Of its contacts.
    reading: Any = "published"
    values: Mapping[str, Any] | None = None  # By parameter.
    seed: int = 0
    noise: float = 0.0  # The standard deviation of the logarithm of the factor on each contact rate.

    def value(self, parameter: str, default: Any) -> Any:
        """Return the value that was drawn for a parameter, or `default` if none was."""
        return (self.values or {}).get(parameter, default)

    def with_noise(self, matrix: Floats, *labels: object) -> Floats:
        """Multiply each entry by a log-normal factor of mean 1. Equal shapes and `labels` get equal factors."""
        if not self.noise:
            return matrix
        random = generator(self.seed, self.name, *labels)
        return matrix * random.lognormal(-(self.noise**2) / 2, self.noise, matrix.shape)


class PlanOutcomes(NamedTuple):
    """The burden in one case under each plan, from which regret is measured."""

    place: str
    objective: str
    unvaccinated: float
    recommended: float  # The best plan of the paper's own setting, unchanged.
    optimum: float
    oldest_first: float
    frozen: float = math.nan  # Oldest first, fixed beforehand as the recommended plan is, where that can waste doses.
    plain_rule: str = "oldest first"


class SolvedCase(NamedTuple):
    """What a paper's `Trial.solve` returns: tables for the audit's measures, and each plan's burden."""

    results: Results
    burdens: list[PlanOutcomes]


def scale_age_gradient(rates: ArrayLike, slope: float) -> Floats:
    """Make rates by age steeper or flatter: scale their logarithms by `slope`, about their mean. None exceeds 1."""
    values = np.asarray(rates, dtype=float)
    if slope == 1:
        return values
    geometric_mean = np.exp(np.log(np.maximum(values, 1e-12)).mean())
    return np.minimum(geometric_mean * (values / geometric_mean) ** slope, 1)


def _draws(paper: str, known: tuple[str, ...], robustness: RobustnessSettings, seed: int) -> pd.DataFrame:
    """Draw the parameters jointly from their ranges, by a Sobol sequence. Each row is a case."""
    from scipy.stats import qmc  # Slow to import.

    ranges = robustness.ranges.get(paper, {})
    for name in ranges:
        if name not in known:
            raise InputError(f"robustness.ranges.{paper}: there is no parameter '{name}' ({hint(name, known)})")
    sequence = qmc.Sobol(max(len(ranges), 1), rng=generator(seed, paper, "draws"))
    quantiles = sequence.random_base2(math.ceil(math.log2(robustness.draws)))[: robustness.draws]  # [draw, parameter]
    draws = pd.DataFrame({"axis": "parameters", "case": [f"draw {n + 1}" for n in range(len(quantiles))]})
    for column, (name, drawn_from) in enumerate(ranges.items()):
        draws[name] = [drawn_from.at(quantile) for quantile in quantiles[:, column]]
    return draws


def plan(paper: str, inputs: str, robustness: RobustnessSettings, seed: int, prepared: Tables, store: Store) -> Tables:
    """Return a paper's cases, a row each, and the other contact matrices that they use."""
    module = paper_named(paper).module("robustness")
    countries = list(packaged.locations()) if robustness.countries == "all" else robustness.countries
    unknown = set(countries) - set(packaged.locations())
    if unknown:
        raise InputError(f"robustness.countries: the packaged inputs have no {', '.join(sorted(unknown))}")
    sources, matrices = module.contact_sources(inputs, prepared, store)
    # A source with no country is for the paper's own setting.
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
    """Turn a row of the plan into a case. Any column that does not describe the case is a drawn parameter."""
    values = {name: value for name, value in row.items() if not pd.isna(value)}
    axis = values.pop("axis")
    name = values.pop("case")
    iso3 = values.pop("iso3", "")
    source = values.pop("source", "")
    is_noisy = source == NOISE
    return Case(
        axis=axis,
        name=name,
        iso3=iso3,
        source="" if is_noisy else source,
        reading=name if axis == "readings" else "published",
        values=values,
        seed=seed,
        noise=noise if is_noisy else 0.0,
    )
