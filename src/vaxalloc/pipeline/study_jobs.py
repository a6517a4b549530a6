"""How a study is divided into jobs, and what each one depends on."""

import math
from collections.abc import Sequence
from pathlib import Path

from vaxalloc.catalogue.paper import papers
from vaxalloc.pipeline.fingerprint import closure
from vaxalloc.pipeline.jobs import call, module_of
from vaxalloc.questions.studies import Study

_COUNTRIES_PER_JOB = 25


def batch_count(study: Study) -> int:
    """How many jobs answer a study. One that lists no countries is about the user's own files, and is one job."""
    return max(math.ceil(len(study.countries) / _COUNTRIES_PER_JOB), 1)


def questions_call(function: str, *, files: Sequence[Path] = (), **arguments: object) -> str:
    """Like `call`, for a function that asks questions, and so reads its papers' defaults and the user's `files`."""
    imported = closure(module_of(function))
    papers_used = [paper for paper in papers() if paper.module_name("settings") in imported]
    return call(function, uses=[*files, *(paper.defaults_file for paper in papers_used)], reruns_on=None, **arguments)


def _own_files(study: Study) -> list[Path]:
    """The user's files that a study reads. An option may also be unset, or hold its data itself."""
    question = study.questions()[0]
    contacts = question.contacts if isinstance(question.contacts, list) else [question.contacts]
    sources = [question.population, *contacts, study.options_file, study.options.get("options")]
    return [Path(source) for source in sources if isinstance(source, str | Path)]


def batch_call(study: Study, batch: int, seed: int) -> str:
    """The call that answers a study's question for one batch of its countries."""
    first = batch * _COUNTRIES_PER_JOB
    return questions_call(
        f"questions.{study.question}:study_batch",
        files=_own_files(study),
        options=study.all_options,
        countries=study.countries[first : first + _COUNTRIES_PER_JOB],
        seed=seed,
    )
