"""How a study is divided into jobs, and what each one depends on."""

from functools import cache

from vaxalloc.bundle import ROOT
from vaxalloc.config.base import defaults
from vaxalloc.config.studies import Study
from vaxalloc.pipeline.startup import call
from vaxalloc.questions.asking import MODULES
from vaxalloc.storage import sha256

STUDY_FILES = ("index.html", "summary.csv", "details.csv", "answers.json", "figure.png", "figure.pdf")
_COUNTRIES_A_JOB = 25
_file_hash = cache(sha256)


def batch_count(study: Study) -> int:
    return max(-(-len(study.countries) // _COUNTRIES_A_JOB), 1)


def batch_call(study: Study, batch: int) -> str:
    question = study.questions()[0]
    # By content, so that an edited file counts even if its date is older than the results.
    files = [question.population, question.contacts, ROOT / "config" / f"{question.paper}.yaml"]
    return call(
        "questions.study_answers:answer_batch",
        uses=(MODULES[study.question],),
        question=study.question,
        options=study.options,
        countries=study.countries[batch * _COUNTRIES_A_JOB :][:_COUNTRIES_A_JOB],
        seed=defaults("config")["seed"],
        file_hashes=[_file_hash(path) for path in files if path],
    )
