"""A figure or table, as a paper's `exhibits.yaml` lists it."""

import re
from pathlib import Path
from typing import Annotated, Any

from pydantic import BeforeValidator, ConfigDict, RootModel

from vaxalloc.common.settings import Strict, read_yaml, validated


def _joined(parts: Any) -> Any:
    return " ".join(parts) if isinstance(parts, list) else parts


class Exhibit(Strict):
    id: str
    title: str
    draw: str  # module.function, in the paper's `figures` package.
    options: dict[str, Any] = {}
    tables: list[str] = []
    caption: str  # Titles, captions and notes are Jinja templates over the paper's settings.
    note: Annotated[str, BeforeValidator(_joined)] = ""  # Printed on the figure. A list lets exhibits share parts.
    inferred: str = ""  # What the paper leaves open about its layout or settings.
    remark: str = ""  # Why it counts as less than regenerated, as in "is transcribed".
    needs_original: str = ""  # Why the packaged inputs cannot give it.

    @property
    def is_table(self) -> bool:
        return self.id.startswith("table")

    @property
    def in_paper(self) -> bool:
        return re.fullmatch(r"(fig|table)S?\d+", self.id) is not None

    @property
    def label(self) -> str:
        found = re.fullmatch(r"(fig|table)(S?)0*(\d+)(_caption)?", self.id)
        if found is None:
            return "Added table" if self.is_table else "Added figure"
        kind = "Table" if self.is_table else "Figure"
        return f"{kind} {found[2]}{found[3]}{', as captioned' if found[4] else ''}"

    @property
    def module(self) -> str:
        return self.draw.partition(".")[0]

    @property
    def files(self) -> list[str]:
        return [f"{self.id}.{suffix}" for suffix in (("csv", "md") if self.is_table else ("png", "pdf", "csv"))]

    def caveat(self, text: str, reading: str) -> str:
        """The paper's caveat, if it bears on this exhibit."""
        return text if reading != "written" and set(self.tables) - {"flows"} else ""

    def available(self, inputs: str) -> bool:
        return inputs == "original" or not self.needs_original


class _Exhibits(RootModel[list[Exhibit]]):
    model_config = ConfigDict(defer_build=True)


def read_exhibits(path: Path) -> list[Exhibit]:
    return validated(_Exhibits, read_yaml(path), str(path)).root
