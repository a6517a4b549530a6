"""Draws the exhibits of a catalogue from result tables, each with its plotted numbers beside it."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import matplotlib as mpl

from vaxalloc.catalogue.exhibits import Exhibit
from vaxalloc.catalogue.paper import paper_named
from vaxalloc.common.errors import InputError
from vaxalloc.common.markdown import escaped, markdown_table
from vaxalloc.common.storage import write_text
from vaxalloc.common.tables import Tables, write_table
from vaxalloc.common.templating import fill
from vaxalloc.plotting import captions
from vaxalloc.plotting.figure_settings import FigureSettings
from vaxalloc.plotting.sheet import Sheet, provenance
from vaxalloc.plotting.theme import style


def draw(
    paper: str,
    exhibits: list[Exhibit],
    settings: dict[str, Any],
    figure_settings: FigureSettings,
    inputs: str,
    reading: str,
    tables: Tables,
    drawn: list[Path],
) -> None:
    described = paper_named(paper)
    checked = described.settings(**settings)
    values: Mapping[str, Any] = {**dict(checked), "inputs": inputs, "reading": reading}
    for exhibit in exhibits:
        place, (module, _, function) = (
            f"{described.folder / 'exhibits.yaml'}, {exhibit.id}",
            exhibit.draw.partition("."),
        )
        if not hasattr(figures := described.module(f"figures.{module}"), function):
            raise InputError(f"{place}: figures/{module}.py has no function '{function}'.")
        title = f"{described.name}, {exhibit.label}. {fill(exhibit.title, values)}"
        note = fill(exhibit.note, values)
        stamp = " · ".join(
            filter(None, (provenance(inputs, f"{reading} reading"), exhibit.caveat(described.short_caveat, reading)))
        )
        own_tables = {name: tables[name] for name in exhibit.tables}
        sheet = Sheet(title, note, stamp, figure_settings, own_tables, checked, inputs)
        stem = drawn[0].parent / exhibit.id
        with mpl.rc_context(style(figure_settings.font_size)):
            numbers = getattr(figures, function)(sheet, **exhibit.options)
            if exhibit.is_table:
                parts = [
                    f"# {escaped(title)}",
                    escaped(f"{fill(exhibit.caption, values)} {note}".strip()),
                    markdown_table(numbers if sheet.readable_table is None else sheet.readable_table)
                    + f"\n{sheet.stamp}",
                ]
                write_text(stem.with_suffix(".md"), "\n\n".join(parts) + "\n")
            elif hasattr(sheet, "figure"):
                sheet.save(stem)
            else:
                raise InputError(f"{place}: {exhibit.draw} draws nothing. The id of a table must start with 'table'.")
        write_table(stem.with_suffix(".csv"), numbers)


def draw_with_captions(
    paper: str,
    exhibits: list[Exhibit],
    settings: dict[str, Any],
    figure_settings: FigureSettings,
    inputs: str,
    reading: str,
    tables: Tables,
    drawn: list[Path],
    captions_page: Path,
    captions_folder: Path,
) -> None:
    """Draw those of a paper's figures and tables that these inputs allow, and write the captions of all."""
    available = [exhibit for exhibit in exhibits if exhibit.available(inputs)]
    draw(paper, available, settings, figure_settings, inputs, reading, tables, drawn)
    described = paper_named(paper)
    captions.write(
        described.name, described.short_caveat, exhibits, settings, inputs, reading, captions_page, captions_folder
    )
