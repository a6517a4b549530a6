"""The first step of a study: answer a batch of its countries."""

import json
from pathlib import Path
from typing import Any

from vaxalloc.common.errors import VaxallocError
from vaxalloc.common.storage import write_text
from vaxalloc.questions.asking import ask
from vaxalloc.questions.wording import describe, notes


def answer_batch(question: str, options: dict[str, Any], countries: list[str], seed: int, batch: Path) -> None:
    records = []
    for place in [{"country": country} for country in countries] or [{}]:
        try:
            answer = ask(question, options | place, seed)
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
