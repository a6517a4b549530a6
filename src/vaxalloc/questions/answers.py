"""What the four questions return: their records, which can also save themselves."""

import json
from pathlib import Path
from typing import Any

import pandas as pd

from vaxalloc.common.storage import write_text
from vaxalloc.questions import records
from vaxalloc.questions.spreadsheet import write_for_spreadsheet


class Answer(records.Answer):
    def save(self, folder: str | Path) -> list[Path]:
        """Write the tables as CSV, everything as JSON, and a figure. Files are named after the question."""
        from vaxalloc.questions.figures import draw_answer  # Matplotlib is slow to import.

        stem, written = Path(folder) / self.question, []
        for name, table in {"summary": pd.DataFrame([self._scalars()]), **self._tables()}.items():
            written.append(stem.with_name(f"{self.question}_{name}.csv"))
            write_for_spreadsheet(written[-1], table)
        write_text(stem.with_suffix(".json"), json.dumps(self.to_dict(), indent=1, ensure_ascii=False) + "\n")
        draw_answer(self, stem)
        return [*written, *(stem.with_suffix(suffix) for suffix in (".json", ".png", ".pdf"))]


class Allocation(records.Allocation, Answer):
    __doc__ = records.Allocation.__doc__


class Threshold(records.Threshold, Answer):
    __doc__ = records.Threshold.__doc__


class Schedule(records.Schedule, Answer):
    __doc__ = records.Schedule.__doc__


class Stretch(records.Stretch, Answer):
    __doc__ = records.Stretch.__doc__


def savable(record: records.Answer) -> Any:
    (kind,) = (kind for kind in (Allocation, Threshold, Schedule, Stretch) if kind.question == record.question)
    return kind(**vars(record))
