"""A figure or table, as a paper's `exhibits.yaml` lists it."""

import re
from pathlib import Path
from typing import Annotated, Any

from pydantic import BeforeValidator, ConfigDict, RootModel

from vaxalloc.common.settings import Strict, read_yaml, validated

_NUMBERED = re.compile(r"(fig|table)(?P<supplement>S?)0*(?P<number>\d+)(?P<variant>_caption)?")


def _join_if_list(text: object) -> object:
    return " ".join(text) if isinstance(text, list) else text


_Sentences = Annotated[str, BeforeValidator(_join_if_list)]  # Given as a list, they can be shared between entries.


class Exhibit(Strict):
    """A figure or table: what draws it, from which result tables, and the words that go with it."""

    id: str
    title: str
    draw: str  # module.function, in the paper's `figures` package.
    options: dict[str, Any] = {}
    tables: list[str] = []
    caption: _Sentences  # Titles, captions and notes are Jinja templates over the paper's settings.
    note: _Sentences = ""  # Printed under it, in two lines with the stamp.
    inferred: str = ""  # What the paper leaves open about its layout or settings.
    remark: str = ""  # Why it counts as less than regenerated, as in "is transcribed".
    needs_original: str = ""  # Why the packaged inputs cannot give it.

    @property
    def is_table(self) -> bool:
        return self.id.startswith("table")

    @property
    def in_paper(self) -> bool:
        """Whether the paper prints it; the others are ours."""
        return re.fullmatch(r"(fig|table)S?\d+", self.id) is not None

    @property
    def is_added(self) -> bool:
        """Whether it is neither one of the paper's nor a variant of one."""
        return _NUMBERED.fullmatch(self.id) is None

    @property
    def origin(self) -> str:
        """How we made our version of it: "recomputed", or for a diagram "redrawn", or else "transcribed"."""
        if not self.tables or "transcribed" in self.remark:
            return "transcribed"
        return "redrawn" if self.tables == ["flows"] else "recomputed"

    @property
    def label(self) -> str:
        """Its name for readers, such as "Figure S1" for figS01."""
        numbered = _NUMBERED.fullmatch(self.id)
        kind = "Table" if self.is_table else "Figure"
        if numbered is None:
            return f"Added {kind.lower()}"
        label = f"{kind} {numbered['supplement']}{numbered['number']}"
        return f"{label}, as captioned" if numbered["variant"] else label

    @property
    def module(self) -> str:
        """The module of the paper's `figures` package that draws it."""
        return self.draw.partition(".")[0]

    @property
    def files(self) -> list[str]:
        """The names of its files. The first is the one that `snakemake --report` shows."""
        suffixes = ("csv", "md") if self.is_table else ("png", "pdf", "csv")
        return [f"{self.id}.{suffix}" for suffix in suffixes]

    def caveat(self, text: str, reading: str) -> str:
        """The paper's caveat, if it applies here: not on a model's diagram, nor on the paper as described."""
        shows_results = any(table != "flows" for table in self.tables)
        return text if shows_results and reading != "written" else ""

    def available(self, inputs: str) -> bool:
        """Whether this input set can give it."""
        return inputs == "original" or not self.needs_original


class _Exhibits(RootModel[list[Exhibit]]):
    model_config = ConfigDict(defer_build=True)


def read_exhibits(path: Path) -> list[Exhibit]:
    return validated(_Exhibits, read_yaml(path), str(path)).root
