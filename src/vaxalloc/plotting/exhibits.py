"""Draws the exhibits of a catalogue from result tables, each with its plotted numbers beside it."""

import importlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import matplotlib as mpl

from vaxalloc.config.exhibits import Exhibit
from vaxalloc.config.figures import FigureSettings
from vaxalloc.markdown import escaped, markdown_table
from vaxalloc.plotting.sheet import Sheet, provenance
from vaxalloc.plotting.theme import style
from vaxalloc.storage import write_text
from vaxalloc.tables import Tables, write_table
from vaxalloc.templating import fill


def draw(
    paper: str,
    name: str,
    caveat: str,
    exhibits: list[Exhibit],
    settings: dict[str, Any],
    look: FigureSettings,
    inputs: str,
    reading: str,
    tables: Tables,
    outputs: list[Path],
) -> None:
    checked = importlib.import_module(f"vaxalloc.config.{paper}").Settings(**settings)
    values: Mapping[str, Any] = {**dict(checked), "inputs": inputs, "reading": reading}
    for exhibit in exhibits:
        module, _, function = exhibit.draw.partition(".")
        title = f"{name}, {exhibit.label}. {fill(exhibit.title, values)}"
        own_tables = {table: tables[table] for table in (table.removeprefix("../") for table in exhibit.tables)}
        note = fill(f"{exhibit.note} {exhibit.caveat(caveat, reading)}", values)
        sheet = Sheet(title, note, provenance(inputs, reading), look, own_tables, checked, inputs)
        stem = outputs[0].parent / exhibit.id
        with mpl.rc_context(style(look.font_size)):
            numbers = getattr(importlib.import_module(f"vaxalloc.{paper}.figures.{module}"), function)(
                sheet, **exhibit.options
            )
            if exhibit.is_table:
                parts = [
                    f"# {escaped(title)}",
                    escaped(f"{fill(exhibit.caption, values)} {note}".strip()),
                    markdown_table(numbers) + f"\n{sheet.stamp}",
                ]
                write_text(stem.with_suffix(".md"), "\n\n".join(parts) + "\n")
            else:
                sheet.save(stem)
        write_table(stem.with_suffix(".csv"), numbers)
