"""Captions as files: one page beside a paper's figures, and one file an exhibit for `snakemake --report`."""

import re
from pathlib import Path
from typing import Any

from vaxalloc.config.exhibits import Catalogue
from vaxalloc.markdown import escaped
from vaxalloc.storage import write_text
from vaxalloc.templating import fill


def write(paper: Catalogue, settings: dict[str, Any], inputs: str, reading: str, outputs: list[Path]) -> None:
    values, (page, folder) = {**settings, "inputs": inputs, "reading": reading}, outputs
    sections = [f"# {paper.name}: {inputs} inputs, {reading} reading"]
    for exhibit in paper.exhibits:
        title, caption = (
            fill(exhibit.title, values),
            fill(f"{exhibit.caption} {exhibit.caveat(paper.caveat, reading)}", values),
        )
        if not exhibit.available(inputs):
            caption = f"Not drawn on the packaged inputs. {exhibit.needs_original}"
        sections.append(f"## {exhibit.label}. {escaped(title)} (`{exhibit.id}`)\n\n{escaped(caption)}")
        write_text(folder / f"{exhibit.id}.rst", re.sub(r"([*`|_\\])", r"\\\1", f"{title}. {caption}\n"))
    write_text(page, "\n\n".join(sections) + "\n")
