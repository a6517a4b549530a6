"""From a question's name and options to its answer, loading only the model that it needs."""

import importlib
from typing import Any

from vaxalloc.config.base import validated
from vaxalloc.config.questions import QUESTIONS

MODULES = {
    "allocate": "questions.fixed_stock",
    "threshold": "questions.fixed_stock",
    "schedule": "questions.monthly",
    "stretch": "questions.stretching",
}


def ask(name: str, options: dict[str, Any]) -> Any:
    """An option of None is one not given."""
    # A Population or Contacts object stands in for its file.
    read = {key: options[key] for key in ("population", "contacts") if hasattr(options.get(key), "source")}
    given = {key: value for key, value in options.items() if value is not None} | {
        key: file.source for key, file in read.items()
    }
    question = validated(QUESTIONS[name], given, name)
    return getattr(importlib.import_module(f"vaxalloc.{MODULES[name]}"), name)(question, read)
