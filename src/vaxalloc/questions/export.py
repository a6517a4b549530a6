"""An answer as files, as text, and as HTML for a notebook."""

import json
import textwrap
from html import escape
from pathlib import Path

import numpy as np
import pandas as pd

from vaxalloc.common.spreadsheet import write_for_spreadsheet
from vaxalloc.common.storage import write_text
from vaxalloc.questions.answers import Answer, public_fields
from vaxalloc.questions.wording.assumptions import main_assumptions
from vaxalloc.questions.wording.details import as_command, notes, tables
from vaxalloc.questions.wording.findings import findings, title
from vaxalloc.readers.values import as_typed

_WIDTH = 100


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


def _csv_tables(answer: Answer) -> dict[str, pd.DataFrame]:
    values = public_fields(answer)
    scalars = {name: value for name, value in values.items() if isinstance(value, str | int | float | np.generic)}
    overview = {"summary": pd.DataFrame([scalars | {"asked": as_command(answer)}]), "options": _options_table(answer)}
    return overview | {name: value.reset_index() for name, value in values.items() if isinstance(value, pd.DataFrame)}


def save_answer(answer: Answer, folder: Path) -> list[Path]:
    """Write the tables as CSV, everything as JSON and as text, and a figure. Return the files' paths."""
    from vaxalloc.plotting.isolation import draw_undisturbed  # Matplotlib is slow to import.
    from vaxalloc.questions.figures import draw_answer

    written = []
    for name, table in _csv_tables(answer).items():
        path = folder / f"{answer.question}_{name}.csv"
        write_for_spreadsheet(path, table)
        written.append(path)
    stem = folder / answer.question
    write_text(stem.with_suffix(".json"), json.dumps(answer.to_dict(), indent=1, ensure_ascii=False) + "\n")
    write_text(stem.with_suffix(".txt"), f"{as_text(answer)}\n\n{_details_as_text(answer)}\n")
    draw_undisturbed(draw_answer, answer, stem)
    return written + [stem.with_suffix(suffix) for suffix in (".json", ".txt", ".png", ".pdf")]


def _wrapped(line: str, bullet: str = "") -> str:
    indent = " " * len(bullet)
    return textwrap.fill(
        line, _WIDTH, initial_indent=bullet, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )


def _text_list(heading: str, lines: list[str]) -> str:
    return "\n".join([heading, *(_wrapped(line, "  - ") for line in lines)])


def as_text(answer: Answer) -> str:
    """The short answer, with its warnings."""
    parts = [
        "\n".join(map(_wrapped, [title(answer), *findings(answer)])),
        _text_list("Main assumptions", main_assumptions(answer)),
        *(_wrapped(f"Warning: {warning}") for warning in answer.warnings),
    ]
    return "\n\n".join(parts)


def _details_as_text(answer: Answer) -> str:
    parts = []
    for table in tables(answer):
        parts.append(f"{table.title}\n{pd.DataFrame(table.rows, columns=table.columns).to_string(index=False)}")
    parts += [_text_list(heading, lines) for heading, lines in notes(answer).items()]
    return "\n\n".join(parts)


def _html_list(lines: list[str]) -> str:
    return f"<ul>{''.join(f'<li>{escape(line)}</li>' for line in lines)}</ul>"


def as_html(answer: Answer) -> str:
    """The short answer, with the details folded away."""
    parts = [f"<h4>{escape(title(answer))}</h4>", f"<p>{escape(' '.join(findings(answer)))}</p>"]
    parts += [f"<p><b>Warning:</b> {escape(warning)}</p>" for warning in answer.warnings]
    parts += ["<h5>Main assumptions</h5>", _html_list(main_assumptions(answer)), "<details><summary>Details</summary>"]
    for table in tables(answer):
        parts.append(f"<h5>{escape(table.title)}</h5>")
        parts.append(pd.DataFrame(table.rows, columns=table.columns).to_html(index=False))
    for heading, lines in notes(answer).items():
        parts += [f"<h5>{escape(heading)}</h5>", _html_list(lines)]
    return "\n".join([*parts, "</details>"])
