"""From a question's name and options to its answer, loading only the model that it needs."""

from typing import Any

from vaxalloc.catalogue.paper import Paper, papers
from vaxalloc.common.errors import InputError
from vaxalloc.common.settings import defaults, validated
from vaxalloc.questions.options import QUESTIONS


def paper_answering(name: str) -> Paper:
    for paper in papers():
        if name in paper.answers:
            return paper
    raise InputError(f"No paper here answers the question '{name}'.")


def ask(name: str, options: dict[str, Any], seed: int | None = None) -> Any:
    """The answer's record. An option of None is one not given."""
    # A Population or Contacts object stands in for its file.
    read = {key: options[key] for key in ("population", "contacts") if hasattr(options.get(key), "source")}
    given = {key: value for key, value in options.items() if value is not None} | {
        key: file.source for key, file in read.items()
    }
    question, paper = validated(QUESTIONS[name], given, name), paper_answering(name)
    answer = getattr(paper.module(paper.answers[name]), name)
    return answer(question, read, defaults("config")["seed"] if seed is None else seed)
