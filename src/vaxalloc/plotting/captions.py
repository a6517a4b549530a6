"""The words around a paper's figures and tables, and its captions as files, also for `snakemake --report`."""

import re
from pathlib import Path
from typing import Any

from vaxalloc.catalogue.changed_settings import changed_in, in_brief
from vaxalloc.catalogue.exhibits import Exhibit
from vaxalloc.catalogue.paper import Paper
from vaxalloc.common.markdown import escaped
from vaxalloc.common.storage import write_text
from vaxalloc.common.templating import fill
from vaxalloc.plotting.sheet import changes_notice, stamp_for

_SPECIFICATIONS = {
    "published": "specification as implemented",
    "written": "specification as described",
    "corrected": "corrected specification",
}


class Wording:
    """Fills in the texts of `exhibits.yaml` for one run, and says so if that run changed the paper's settings.

    A text sees the settings, `inputs`, `reading`, and `changed(name, ...)`: whether any of those settings was changed.
    """

    def __init__(self, paper: Paper, settings: dict[str, Any], inputs: str, reading: str) -> None:
        self.paper = paper
        self.inputs = inputs
        self.reading = reading
        self._settings = paper.settings(**settings).model_dump(mode="json")
        self._changed = changed_in(paper, self._settings)
        self.changes = in_brief(self._changed)  # Empty with the default settings.

    def changed(self, *names: str) -> bool:
        """Whether any of these settings, or any setting under them, was changed."""
        return any(f"{setting}.".startswith(f"{name}.") for setting in self._changed for name in names)

    def fill(self, text: str) -> str:
        return fill(text, {**self._settings, "inputs": self.inputs, "reading": self.reading, "changed": self.changed})

    def label(self, exhibit: Exhibit) -> str:
        return f"{exhibit.label}, with changed settings" if self.changes else exhibit.label

    def caption(self, exhibit: Exhibit) -> str:
        """The caption, with all that a reader needs who sees no stamp."""
        caption = self.fill(f"{exhibit.caption} {exhibit.caveat(self.paper.short_caveat, self.reading)}")
        return f"{changes_notice(self.changes)}. {caption}" if self.changes else caption

    def title(self, exhibit: Exhibit) -> str:
        """The title on a figure or table, which keeps it from being taken for the authors' own."""
        if exhibit.is_added:
            source = f"Our addition to {self.paper.name}"
        else:
            source = f"{exhibit.origin.capitalize()}: {self.paper.name}, {exhibit.label}"
        if self.changes:
            source += ", with changed settings"
        return f"{source}. {self.fill(exhibit.title)}"

    @property
    def specification(self) -> str:
        if self.reading == "published" and self.paper.short_caveat:  # Its authors' implementation is not public.
            return "our reconstruction"
        return _SPECIFICATIONS[self.reading]

    def stamp(self, exhibit: Exhibit | None = None) -> str:
        """The line that names the inputs and the specification, with the paper's caveat if that applies."""
        caveat = exhibit.caveat(self.paper.short_caveat, self.reading) if exhibit else ""
        if self.specification in caveat:
            return stamp_for(self.inputs, caveat, self.changes)
        specification = f"otherwise {self.specification}" if self.changes else self.specification
        stamp = stamp_for(self.inputs, specification, self.changes)
        return f"{stamp} · {caveat}" if caveat else stamp


def _escaped_for_rst(text: str) -> str:
    return re.sub(r"([*`|_\\])", r"\\\1", text)


def write_captions(wording: Wording, exhibits: list[Exhibit], page: Path, folder: Path) -> None:
    """Write all captions to `page` in Markdown, and each to its own file in `folder` in reStructuredText."""
    heading = f"# {wording.paper.name}: {wording.inputs} inputs, {wording.specification}"
    sections = [f"{heading}, with changed settings" if wording.changes else heading]
    for exhibit in exhibits:
        title = wording.fill(exhibit.title)
        if exhibit.available(wording.inputs):
            caption = wording.caption(exhibit)
        else:
            caption = f"Not drawn on the packaged inputs. {exhibit.needs_original}"
        sections.append(f"## {wording.label(exhibit)}. {escaped(title)} (`{exhibit.id}`)\n\n{escaped(caption)}")
        write_text(folder / f"{exhibit.id}.rst", _escaped_for_rst(f"{title}. {caption}\n"))
    write_text(page, "\n\n".join(sections) + "\n")
