"""What the four questions return: their records, which can also save and show themselves."""

import json
from html import escape
from pathlib import Path
from typing import Any

import pandas as pd

from vaxalloc.common.storage import write_text
from vaxalloc.questions import records
from vaxalloc.questions.spreadsheet import write_for_spreadsheet
from vaxalloc.questions.values import as_typed
from vaxalloc.questions.wording import as_command, describe, notes


class Answer(records.Answer):
    def save(self, folder: str | Path) -> list[Path]:
        """Write the tables as CSV, everything as JSON, and a figure. Files are named after the question."""
        from vaxalloc.questions.figures import draw_answer  # Matplotlib is slow to import.

        stem, written = Path(folder) / self.question, []
        asked = {name: as_typed(value, exact=True) for name, value in self._plain_options().items()} | self.files
        tables = {
            "summary": pd.DataFrame([self._scalars() | {"asked": as_command(self)}]),
            "options": pd.DataFrame({"option": list(asked), "value": list(asked.values())}),
        }
        for name, table in (tables | self._tables()).items():
            written.append(stem.with_name(f"{self.question}_{name}.csv"))
            write_for_spreadsheet(written[-1], table)
        write_text(stem.with_suffix(".json"), json.dumps(self.to_dict(), indent=1, ensure_ascii=False) + "\n")
        draw_answer(self, stem)
        return [*written, *(stem.with_suffix(suffix) for suffix in (".json", ".png", ".pdf"))]

    def _plain_options(self) -> dict[str, Any]:
        given = {name: value for name, value in self.options.items() if value is not None}
        return {name: value.get("source", value) if isinstance(value, dict) else value for name, value in given.items()}

    def _repr_html_(self) -> str:
        title, lines, tables = describe(self)
        parts = [f"<h4>{escape(title)}</h4>", f"<p>{escape(' '.join(lines))}</p>"]
        parts += [f"<p><b>Warning:</b> {escape(warning)}</p>" for warning in self.warnings]
        for table in tables:
            parts += [
                f"<h5>{escape(table.title)}</h5>",
                pd.DataFrame(table.rows, columns=table.columns).to_html(index=False),
            ]
        for heading, listed in notes(self).items():
            items = "".join(f"<li>{escape(line)}</li>" for line in listed)
            parts.append(f"<details><summary>{escape(heading)}</summary><ul>{items}</ul></details>")
        return "\n".join(parts)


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
