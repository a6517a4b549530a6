"""All settings of a run: the defaults in `config/`, with the user's overrides."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import Field, create_model

from vaxalloc.catalogue.paper import papers
from vaxalloc.common.errors import InputError
from vaxalloc.common.settings import Reading, Strict, check_size, defaults, merged, read_yaml, validated
from vaxalloc.data.retrieval import RetrievalSettings
from vaxalloc.plotting.figure_settings import FigureSettings
from vaxalloc.questions.studies import Studies
from vaxalloc.robustness.settings import RobustnessSettings

_HEADING = "The config is not valid"


class Config(Strict):
    """The settings that belong to no paper. `load_config` adds a field for each paper's own."""

    inputs: Literal["auto", "original", "packaged"]
    reading: Reading
    mirror: str | None
    seed: Annotated[int, Field(ge=0)]
    retrieval: RetrievalSettings
    figures: FigureSettings
    studies: Studies
    robustness: RobustnessSettings


def deployed_settings(folder: Path) -> dict[str, Any]:
    """The settings in a copy of `config/`, as snakedeploy makes one. Its Snakefile reads only `config.yaml`."""
    values: dict[str, Any] = {}
    for name in ("robustness", *(paper.id for paper in papers())):
        path = folder / f"{name}.yaml"
        if path.is_file():
            content = read_yaml(path) or {}
            check_size(content, str(path))
            if not isinstance(content, Mapping):
                raise InputError(f"{path}: it must hold settings, as key: value.")
            values = merged(values, content)
    return values


def load_config(overrides: Mapping[str, Any] | None = None) -> Config:
    """Lay the overrides over the defaults, and check the result."""
    check_size(overrides, _HEADING)
    values = defaults("config") | defaults("robustness")
    for paper in papers():
        values = merged(values, defaults(paper.id))
    values = merged(values, overrides or {})
    paper_fields: dict[str, Any] = {paper.id: (paper.settings, ...) for paper in papers()}
    with_papers = create_model("Config", __base__=Config, **paper_fields)
    return validated(with_papers, values, _HEADING)
