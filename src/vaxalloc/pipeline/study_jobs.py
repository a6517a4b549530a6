"""How a study is divided into jobs, and what each one depends on."""

from functools import cache
from pathlib import Path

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


def batch_call(study: Study, batch: int, seed: int) -> str:
    question, paper = study.questions()[0], paper_answering(study.question)
    modules = [paper.module_name("paper"), paper.module_name(paper.answers[study.question])]
    used = [paper]
    if question.inputs == "original":
        used += (with_countries := [other for other in papers() if other.original_countries])
        modules += [other.module_name(other.original_countries) for other in with_countries]
    # By content, so that an edited file counts even if its date is older than the results.
    files = [question.population, question.contacts, study.options_file, study.options.get("options")]
    files += [*(ROOT / "config" / f"{one.id}.yaml" for one in used)]
    return call(
        "questions.study_answers:answer_batch",
        uses=tuple(modules),
        question=study.question,
        options=study.all_options,
        countries=study.countries[batch * _COUNTRIES_A_JOB :][:_COUNTRIES_A_JOB],
        seed=seed,
        reruns_on=[_file_hash(Path(path)) for path in files if isinstance(path, str | Path)],
    )
