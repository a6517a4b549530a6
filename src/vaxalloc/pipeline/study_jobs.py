"""How a study is divided into jobs, and what each one depends on."""

import math
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from vaxalloc.catalogue.paper import papers
from vaxalloc.common.errors import InputError
from vaxalloc.pipeline.fingerprint import closure, templates
from vaxalloc.pipeline.jobs import call, module_of
from vaxalloc.plotting.figure_settings import FigureSettings
from vaxalloc.questions.studies import Study


def _countries_per_job(study: Study) -> int:
    """A campaign under uncertainty takes several times as long as a question."""
    return 5 if study.scenario else 25


def batch_count(study: Study) -> int:
    """How many jobs answer a study. One that lists no countries is about the user's own files, and is one job."""
    return max(math.ceil(len(study.countries) / _countries_per_job(study)), 1)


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


@cache
def _scenario_inputs(scenario: Path, has_countries: bool) -> tuple[list[Path], dict[str, str]]:
    """The files that a scenario reads, and the hashes of its other inputs. Reading it also checks it."""
    from vaxalloc.campaign.saved import from_file  # Slow to import, and most runs have no such study.

    definition = from_file(scenario)
    if has_countries and definition.place.own_data:
        raise InputError(f"{scenario}: place: in a study of countries it cannot have its own population or contacts")
    files = [Path(entry.source) for entry in definition.inputs.values() if entry.is_file]
    hashes = {name: entry.sha256 for name, entry in definition.inputs.items() if not entry.is_file}
    return [scenario, *(path for path in files if path.is_file())], hashes


def batch_call(study: Study, batch: int, seed: int) -> str:
    """The call that answers a study's question for one batch of its countries."""
    first = batch * _countries_per_job(study)
    countries = study.countries[first : first + _countries_per_job(study)]
    if study.scenario:
        files, hashes = _scenario_inputs(study.scenario, bool(countries))
        return call(
            "questions.campaign_studies:study_batch",
            uses=files,
            reruns_on=hashes,
            question=study.question,
            scenario=study.scenario,
            options={"seed": seed} | study.options,
            countries=countries,
        )
    function = f"questions.{study.question}:study_batch"
    return questions_call(function, files=_own_files(study), options=study.all_options, countries=countries, seed=seed)


def page_call(name: str, study: Study, figure_settings: FigureSettings) -> str:
    """The call that gathers a study's batches."""
    title = study.title or name
    if study.scenario:
        return call("questions.campaign_studies:gather", name=name, title=title, uses=templates())
    return call(
        "questions.study_pages:gather",
        name=name,
        title=title,
        options=study.all_options,
        figure_settings=figure_settings,
        uses=templates(),
    )
