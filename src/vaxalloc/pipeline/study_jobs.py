"""How a study is divided into jobs, and what each one depends on."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

from vaxalloc.catalogue.paper import papers
from vaxalloc.common.bundle import ROOT
from vaxalloc.common.storage import sha256
from vaxalloc.pipeline.jobs import call
from vaxalloc.questions.asking import paper_answering
from vaxalloc.questions.studies import Study

_COUNTRIES_A_JOB = 25
_file_hash = cache(sha256)


def batch_count(study: Study) -> int:
    return max(-(-len(study.countries) // _COUNTRIES_A_JOB), 1)


def questions_call(
    function: str, questions: Sequence[str], *, original: bool = False, files: Sequence[Any] = (), **arguments: Any
) -> str:
    """For a function that asks these questions, and reads these files of the user's."""
    used = [paper_answering(name) for name in questions]
    modules = [
        paper.module_name(module)
        for name, paper in zip(questions, used, strict=True)
        for module in ("paper", paper.answers[name])
    ]
    if original:
        used += (with_countries := [other for other in papers() if other.original_countries])
        modules += [other.module_name(other.original_countries) for other in with_countries]
    # By content, so that an edited file counts even if its date is older than the results.
    read = [*files, *(ROOT / "config" / f"{paper.id}.yaml" for paper in used)]
    hashes = [_file_hash(Path(path)) for path in read if isinstance(path, str | Path)]
    return call(function, uses=tuple(modules), reruns_on=hashes, **arguments)


def batch_call(study: Study, batch: int, seed: int) -> str:
    question = study.questions()[0]
    return questions_call(
        "questions.study_answers:answer_batch",
        [study.question],
        original=question.inputs == "original",
        files=[question.population, question.contacts, study.options_file, study.options.get("options")],
        question=study.question,
        options=study.all_options,
        countries=study.countries[batch * _COUNTRIES_A_JOB :][:_COUNTRIES_A_JOB],
        seed=seed,
    )
