"""Draws the figures and tables that a paper's `exhibits.yaml` lists, each with its numbers beside it."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import matplotlib as mpl
import pandas as pd

from vaxalloc.catalogue.exhibits import Exhibit
from vaxalloc.catalogue.paper import Paper, paper_named
from vaxalloc.common.errors import InputError
from vaxalloc.common.markdown import escaped, markdown_table
from vaxalloc.common.storage import write_text
from vaxalloc.common.tables import Tables, write_table
from vaxalloc.plotting.captions import Wording, write_captions
from vaxalloc.plotting.figure_settings import FigureSettings
from vaxalloc.plotting.layout_checks import log_long_note
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import style


def _drawing_function(paper: Paper, exhibit: Exhibit) -> Callable[..., pd.DataFrame]:
    """Return the function in the paper's `figures` package that this entry names."""
    module_name, _, function_name = exhibit.draw.partition(".")
    module = paper.module(f"figures.{module_name}")
    if not hasattr(module, function_name):
        raise InputError(f"{_entry(paper, exhibit)}: figures/{module_name}.py has no function '{function_name}'.")
    return getattr(module, function_name)


def _entry(paper: Paper, exhibit: Exhibit) -> str:
    """Say where a figure or table is declared, for an error message."""
    return f"{paper.folder / 'exhibits.yaml'}, {exhibit.id}"


def _markdown(sheet: Sheet, caption: str, numbers: pd.DataFrame) -> str:
    """Return a table's page: its title, its caption and note, the table, and its stamp."""
    table = numbers if sheet.readable_table is None else sheet.readable_table
    description = f"{caption} {sheet.note}".strip()
    return f"# {escaped(sheet.title)}\n\n{escaped(description)}\n\n{markdown_table(table)}\n{sheet.stamp}\n"


def _draw(paper: Paper, exhibit: Exhibit, sheet: Sheet, caption: str, folder: Path) -> None:
    """Write a figure as PNG and PDF, or a table as Markdown, and its numbers as CSV."""
    function = _drawing_function(paper, exhibit)
    stem = folder / exhibit.id
    with mpl.rc_context(style(sheet.figure_settings.font_size)):
        numbers = function(sheet, **exhibit.options)
        if exhibit.is_table:
            write_text(stem.with_suffix(".md"), _markdown(sheet, caption, numbers))
        elif hasattr(sheet, "figure"):
            sheet.save(stem)
            log_long_note(sheet.lines_below, exhibit.id)
        else:
            raise InputError(
                f"{_entry(paper, exhibit)}: {exhibit.draw} draws nothing. The id of a table must start with 'table'."
            )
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
    descriptor = paper_named(paper)
    paper_settings = descriptor.settings(**settings)
    wording = Wording(descriptor, settings, inputs, reading)
    for exhibit in exhibits:
        if exhibit.available(inputs):
            sheet = Sheet(
                title=wording.title(exhibit),
                note=wording.fill(exhibit.note),
                stamp=wording.stamp(exhibit),
                figure_settings=figure_settings,
                tables={name: tables[name] for name in exhibit.tables},
                settings=paper_settings,
                inputs=inputs,
            )
            _draw(descriptor, exhibit, sheet, wording.fill(exhibit.caption), drawn[0].parent)
    write_captions(wording, exhibits, captions_page, captions_folder)
