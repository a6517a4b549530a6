"""The first step of a study: answer a batch of its countries."""

import json
from pathlib import Path
from typing import Any

from vaxalloc.errors import VaxallocError
from vaxalloc.questions.asking import ask
from vaxalloc.questions.wording import describe
from vaxalloc.storage import write_text


def answer_batch(question: str, options: dict[str, Any], countries: list[str], outputs: list[Path]) -> None:
    records = []
    for place in [{"country": country} for country in countries] or [{}]:
        try:
            answer = ask(question, options | place)
        except VaxallocError as error:
            raise VaxallocError(f"{place.get('country', 'The study')}: {error}") from error
        title, lines, tables = describe(answer)
        records.append(
            {
                "answer": answer.to_dict(),
                "title": title,
                "lines": lines,
                "tables": [table._asdict() for table in tables],
            }
        )
    write_text(outputs[0], json.dumps(records, ensure_ascii=False))
