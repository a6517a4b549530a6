"""All settings of a run: the defaults in `config/`, with the user's overrides."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import Field

from vaxalloc.bundle import PAPERS
from vaxalloc.config import buckner2020, meehan2020, wiecek2021
from vaxalloc.config.base import Reading, Strict, defaults, merged, validated
from vaxalloc.config.figures import FigureSettings
from vaxalloc.config.retrieval import RetrievalSettings
from vaxalloc.config.studies import Studies


class Config(Strict):
    inputs: Literal["auto", "original", "packaged"]
    reading: Reading
    mirror: str | None
    seed: Annotated[int, Field(ge=0)]
    retrieval: RetrievalSettings
    figures: FigureSettings
    studies: Studies
    meehan2020: meehan2020.Settings
    wiecek2021: wiecek2021.Settings
    buckner2020: buckner2020.Settings


def load_config(overrides: Mapping[str, Any] | None = None) -> Config:
    values = defaults("config")
    for paper in PAPERS:
        values = merged(values, defaults(paper))
    return validated(Config, merged(values, overrides or {}), "The config is not valid")
