"""How a study is divided into jobs, and what each one depends on."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

from vaxalloc.catalogue.paper import papers
from vaxalloc.common.bundle import ROOT
from vaxalloc.common.storage import sha256
from vaxalloc.pipeline.fingerprint import closure
from vaxalloc.pipeline.jobs import call
from vaxalloc.questions.studies import Study

_COUNTRIES_A_JOB = 25
_file_hash = cache(sha256)


def batch_count(study: Study) -> int:
    return max(-(-len(study.countries) // _COUNTRIES_A_JOB), 1)


def questions_call(function: str, *, files: Sequence[Any] = (), **arguments: Any) -> str:
    """For a function that asks questions. It reads these files of the user's, and its papers' defaults."""
    imported = closure(f"vaxalloc.{function.partition(':')[0]}")
    used = [paper for paper in papers() if paper.module_name("settings") in imported]
    # By content, so that an edited file counts even if its date is older than the results.
    read = [*files, *(ROOT / "config" / f"{paper.id}.yaml" for paper in used)]
    hashes = [_file_hash(Path(path)) for path in read if isinstance(path, str | Path)]
    return call(function, reruns_on=hashes, **arguments)


def batch_call(study: Study, batch: int, seed: int) -> str:
    question = study.questions()[0]
    return questions_call(
        f"questions.{study.question}:study_batch",
        files=[question.population, question.contacts, study.options_file, study.options.get("options")],
        options=study.all_options,
        countries=study.countries[batch * _COUNTRIES_A_JOB :][:_COUNTRIES_A_JOB],
        seed=seed,
    )
