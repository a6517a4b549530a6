"""From a question's name and options to its answer, loading only the model that it needs."""

from typing import Any

from vaxalloc.catalogue.paper import Paper, papers
from vaxalloc.common.errors import InputError
from vaxalloc.common.settings import defaults
from vaxalloc.questions.option_files import request


def paper_answering(name: str) -> Paper:
    for paper in papers():
        if name in paper.answers:
            return paper
    raise InputError(f"No paper here answers the question '{name}'.")


def ask(name: str, options: dict[str, Any], seed: int | None = None) -> Any:
    """The answer's record."""
    asked, paper = request(name, options), paper_answering(name)
    answer = getattr(paper.module(paper.answers[name]), name)
    return answer(asked, defaults("config")["seed"] if seed is None else seed)
