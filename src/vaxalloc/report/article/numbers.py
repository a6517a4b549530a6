"""The numbers that the article quotes: computed from a run as `numbers.yaml` defines them, or as last stored."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from jinja2 import Environment, StrictUndefined, TemplateError

from vaxalloc.audit.baseline import BASELINE
from vaxalloc.catalogue.paper import paper_named
from vaxalloc.common.errors import InputError, VaxallocError
from vaxalloc.common.settings import read_yaml
from vaxalloc.common.storage import write_text
from vaxalloc.common.templating import FILTERS
from vaxalloc.report.article.paper_results import PaperResults
from vaxalloc.report.article.sensitivity_results import SensitivityResults
from vaxalloc.report.summary import Summary

Numbers = dict[str, dict[str, Any]]  # By section of `numbers.yaml`, and then by name.

DEFINITIONS = Path(__file__).with_name("numbers.yaml")
STORED = BASELINE / "article" / "numbers.json"
_SENSITIVITY = "sensitivity"  # The one section that is no paper's.


def why_not_from(summary: Summary) -> str:
    """Say why the article cannot be filled in from this run, or "" if it can."""
    if summary.inputs != "original":
        return "this run uses the packaged inputs"
    if any(section not in summary.config for section in read_yaml(DEFINITIONS) if section != _SENSITIVITY):
        return "this run lacks one of its papers"
    if summary.changed_settings or summary.reading != "published":
        return "this run changes the default settings"
    if summary.not_compared:
        return "this run lacks the authors' stored results"
    return ""


def _plain(value: Any) -> Any:
    """Turn a result into what JSON can hold, to six significant figures."""
    if isinstance(value, pd.Series):
        value = {"median": value.median(), "least": value.min(), "greatest": value.max(), "cases": len(value)}
    if isinstance(value, dict):
        return {name: _plain(part) for name, part in value.items()}
    if isinstance(value, list):
        return [_plain(part) for part in value]
    if isinstance(value, np.generic):
        value = value.item()
    return float(f"{value:.6g}") if isinstance(value, float) else value


def _evaluate(definition: str | list[str], names: Mapping[str, Any]) -> Any:
    if isinstance(definition, list):
        return [_evaluate(expression, names) for expression in definition]
    environment = Environment(undefined=StrictUndefined)
    environment.filters.update(FILTERS)
    try:
        return _plain(environment.compile_expression(definition, undefined_to_none=False)(**names))
    except (TemplateError, VaxallocError) as error:
        raise InputError(f"{DEFINITIONS}: `{definition}` cannot be computed. {error}") from None


def compute(root: Path, summary: Summary, sensitivity_tables: Mapping[str, Path]) -> Numbers:
    """Compute every number from the run in the folder `root`."""
    numbers = {}
    for section, definitions in read_yaml(DEFINITIONS).items():
        if section == _SENSITIVITY:
            names = {"cases": SensitivityResults(sensitivity_tables)}
        else:
            names = PaperResults(root, paper_named(section), summary.config[section]).names()
        numbers[section] = {name: _evaluate(definition, names) for name, definition in definitions.items()}
    return numbers


def stored() -> Numbers:
    return json.loads(STORED.read_text(encoding="utf-8"))


def write(path: Path, numbers: Numbers) -> None:
    write_text(path, json.dumps(numbers, indent=1, ensure_ascii=False) + "\n")
