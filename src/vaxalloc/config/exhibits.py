"""The catalogue of figures and tables, `config/exhibits/<paper>.yaml`."""

import re
from functools import cache
from typing import Any

from vaxalloc.config.base import Strict, defaults, validated


class Exhibit(Strict):
    id: str
    title: str
    draw: str  # module.function, in the paper's `figures` package. One job draws a module's exhibits.
    options: dict[str, Any] = {}
    tables: list[str] = []  # In the reading's folder; with a leading "../", in the paper's.
    caption: str  # Titles, captions and notes are Jinja templates over the paper's settings.
    note: str = ""  # Printed on the figure.
    inferred: str = ""  # What the paper leaves open about its layout or settings.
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


class Catalogue(Strict):
    name: str
    citation: str
    question: str
    caveat: str = ""  # On the published reading; it goes with every exhibit computed under it.
    exhibits: list[Exhibit]


@cache
def catalogue(paper: str) -> Catalogue:
    return validated(Catalogue, defaults(f"exhibits/{paper}"), f"config/exhibits/{paper}.yaml")
