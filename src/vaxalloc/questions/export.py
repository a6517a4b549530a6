"""An answer as files, and as HTML for a notebook."""

import json
from html import escape
from pathlib import Path

import numpy as np
import pandas as pd

from vaxalloc.common.spreadsheet import write_for_spreadsheet
from vaxalloc.common.storage import write_text
from vaxalloc.questions.answers import Answer, public_fields
from vaxalloc.questions.wording import as_command, describe, notes
from vaxalloc.readers.values import as_typed


def _options_table(answer: Answer) -> pd.DataFrame:
    """The options that have a value, and then the hash of each file that was read."""
    rows = {}
    for name, value in answer.options.items():
        if isinstance(value, dict) and "source" in value:  # A population or matrix that came from no file.
            value = value["source"]
        if value is not None:
            rows[name] = as_typed(value, exact=True)
    rows |= answer.files
    return pd.DataFrame({"option": list(rows), "value": list(rows.values())})


def _tables(answer: Answer) -> dict[str, pd.DataFrame]:
    values = public_fields(answer)
    scalars = {name: value for name, value in values.items() if isinstance(value, str | int | float | np.generic)}
    tables = {"summary": pd.DataFrame([scalars | {"asked": as_command(answer)}]), "options": _options_table(answer)}
    return tables | {name: value.reset_index() for name, value in values.items() if isinstance(value, pd.DataFrame)}


def save_answer(answer: Answer, folder: Path) -> list[Path]:
    """Write the tables as CSV, everything as JSON, and a figure. Return the files' paths."""
    from vaxalloc.plotting.isolation import draw_undisturbed  # Matplotlib is slow to import.
    from vaxalloc.questions.figures import draw_answer

    written = []
    for name, table in _tables(answer).items():
        path = folder / f"{answer.question}_{name}.csv"
        write_for_spreadsheet(path, table)
        written.append(path)
    stem = folder / answer.question
    write_text(stem.with_suffix(".json"), json.dumps(answer.to_dict(), indent=1, ensure_ascii=False) + "\n")
    draw_undisturbed(draw_answer, answer, stem)
    return written + [stem.with_suffix(suffix) for suffix in (".json", ".png", ".pdf")]


def as_html(answer: Answer) -> str:
    title, lines, tables = describe(answer)
    parts = [f"<h4>{escape(title)}</h4>", f"<p>{escape(' '.join(lines))}</p>"]
    parts += [f"<p><b>Warning:</b> {escape(warning)}</p>" for warning in answer.warnings]
    for table in tables:
        parts.append(f"<h5>{escape(table.title)}</h5>")
        parts.append(pd.DataFrame(table.rows, columns=table.columns).to_html(index=False))
    for heading, listed in notes(answer).items():
        items = "".join(f"<li>{escape(line)}</li>" for line in listed)
        parts.append(f"<details><summary>{escape(heading)}</summary><ul>{items}</ul></details>")
    return "\n".join(parts)
