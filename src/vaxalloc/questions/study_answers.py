"""The first step of a study: answer a batch of its countries."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

from vaxalloc.common.errors import VaxallocError
from vaxalloc.common.storage import write_text
from vaxalloc.questions.option_files import Request, request
from vaxalloc.questions.records import Answer
from vaxalloc.questions.wording import describe, notes


def write_batch(
    question: str,
    solve: Callable[[Request, int], Answer],
    options: dict[str, Any],
    countries: list[str],
    seed: int,
    batch: Path,
) -> None:
    records = []
    for place in [{"country": country} for country in countries] or [{}]:
        try:
            answer = solve(request(question, options | place), seed)
        except VaxallocError as error:
            raise VaxallocError(f"{place.get('country', 'The study')}: {error}") from error
        title, lines, tables = describe(answer)
        records.append(
            {
                "answer": answer.to_dict(),
                "title": title,
                "lines": lines,
                "notes": notes(answer),
                "tables": [table._asdict() for table in tables],
            }
        )
    write_text(batch, json.dumps(records, ensure_ascii=False))
