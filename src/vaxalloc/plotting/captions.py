"""Writes a paper's captions: one page beside its figures, and a file for each for `snakemake --report`."""

import re
from pathlib import Path
from typing import Any

from vaxalloc.catalogue.exhibits import Exhibit
from vaxalloc.catalogue.paper import Paper
from vaxalloc.common.markdown import escaped
from vaxalloc.common.storage import write_text
from vaxalloc.common.templating import fill


def _escaped_for_rst(text: str) -> str:
    return re.sub(r"([*`|_\\])", r"\\\1", text)


def write_captions(
    paper: Paper, exhibits: list[Exhibit], settings: dict[str, Any], inputs: str, reading: str, page: Path, folder: Path
) -> None:
    """Write all captions to `page` in Markdown, and each to its own file in `folder` in reStructuredText."""
    values = {**settings, "inputs": inputs, "reading": reading}
    sections = [f"# {paper.name}: {inputs} inputs, {reading} reading"]
    for exhibit in exhibits:
        title = fill(exhibit.title, values)
        if exhibit.available(inputs):
            caption = fill(f"{exhibit.caption} {exhibit.caveat(paper.short_caveat, reading)}", values)
        else:
            caption = f"Not drawn on the packaged inputs. {exhibit.needs_original}"
        sections.append(f"## {exhibit.label}. {escaped(title)} (`{exhibit.id}`)\n\n{escaped(caption)}")
        write_text(folder / f"{exhibit.id}.rst", _escaped_for_rst(f"{title}. {caption}\n"))
    write_text(page, "\n\n".join(sections) + "\n")
