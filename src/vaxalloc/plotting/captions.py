"""Captions as files: one page beside a paper's figures, and one file an exhibit for `snakemake --report`."""

import re
from pathlib import Path
from typing import Any

from vaxalloc.catalogue.exhibits import Exhibit
from vaxalloc.common.markdown import escaped
from vaxalloc.common.storage import write_text
from vaxalloc.common.templating import fill


def write(
    name: str,
    caveat: str,
    exhibits: list[Exhibit],
    settings: dict[str, Any],
    inputs: str,
    reading: str,
    page: Path,
    folder: Path,
) -> None:
    values = {**settings, "inputs": inputs, "reading": reading}
    sections = [f"# {name}: {inputs} inputs, {reading} reading"]
    for exhibit in exhibits:
        title, caption = (
            fill(exhibit.title, values),
            fill(f"{exhibit.caption} {exhibit.caveat(caveat, reading)}", values),
        )
        if not exhibit.available(inputs):
            caption = f"Not drawn on the packaged inputs. {exhibit.needs_original}"
        sections.append(f"## {exhibit.label}. {escaped(title)} (`{exhibit.id}`)\n\n{escaped(caption)}")
        write_text(folder / f"{exhibit.id}.rst", re.sub(r"([*`|_\\])", r"\\\1", f"{title}. {caption}\n"))
    write_text(page, "\n\n".join(sections) + "\n")
