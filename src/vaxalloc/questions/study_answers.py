"""The first step of a study: answer a batch of its countries.

The workflow calls `study_batch` in the question's own module, so that a study is run again only when the model that it
uses has changed.
"""

import json
from collections.abc import Callable, Mapping
from pathlib import Path

from vaxalloc.common.errors import VaxallocError
from vaxalloc.common.storage import write_text
from vaxalloc.questions.answers import Answer
from vaxalloc.questions.option_files import Options, Request, make_request
from vaxalloc.questions.wording.assumptions import main_assumptions
from vaxalloc.questions.wording.details import notes, tables
from vaxalloc.questions.wording.findings import findings, title


def write_batch(
    model: type[Options],
    answer_to: Callable[[Request[Options]], Answer],
    options: Mapping[str, object],
    countries: list[str],
    batch: Path,
) -> None:
    """Write each country's answer and its wording to `batch`. With no countries, the options give the place."""
    records = []
    places = [{"country": country} for country in countries] or [{}]
    for place in places:
        try:
            answer = answer_to(make_request(model, {**options, **place}))
        except VaxallocError as error:
            raise VaxallocError(f"{place.get('country', 'The study')}: {error}") from error
        records.append(
            {
                "answer": answer.to_dict(),
                "title": title(answer),
                "lines": findings(answer),
                "notes": {"Main assumptions": main_assumptions(answer)} | notes(answer),
                "tables": [table._asdict() for table in tables(answer)],
            }
        )
    write_text(batch, json.dumps(records, ensure_ascii=False))
