"""The descriptor that each paper's `paper.py` gives as `PAPER`, and the way to find them all."""

import importlib
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from types import ModuleType
from typing import Any

from vaxalloc.catalogue.exhibits import Exhibit, read_exhibits
from vaxalloc.common.bundle import PACKAGE, ROOT
from vaxalloc.common.errors import InputError
from vaxalloc.common.settings import Strict, paper_defaults

Names = tuple[str, ...]


@dataclass(frozen=True, eq=False, kw_only=True)
class Paper:
    """All that shared code knows of a paper: its tables' names, its settings, and the words that introduce it.

    Its folder also holds `exhibits.yaml` and `claims.yaml`. Modules are named and not imported, so that planning a run
    is quick.

    These files are used if they are there: `notebook.py`; `negative_controls.py`, whose `table_maker` solves under a
    negative control; `plan_spaces.py`, whose `spaces` gives the allocations around each optimum; `baseline.py`, with
    `EXTRACTS`; `robustness.py`, with `robustness.yaml`; and `structure.py`, with `structure.yaml`.
    """

    id: str  # Of its folder, rule file, parameter file, config key, target and rows in data/sources.csv.
    position: int  # Among the papers in the report, from 1.
    name: str
    citation: str  # As `report/citations.py` formats its entry in CITATION.cff.
    question: str
    settings: type[Strict]  # With `readings`, which maps each specification to its switches.
    default_checksums: dict[str, str] | None = None  # Without them, an edit to its file in config/ goes unnoticed.

    # The names of its tables.
    prepared: Names  # In data/prepared/<inputs>/<id>/.
    solved: Names  # In results/<inputs>/<id>/<reading>/, for every specification.
    overall: Names = ()  # In results/<inputs>/<id>/, since they belong to no one specification.
    overall_on_original: Names = ()  # Likewise, but only the original inputs give them.
    solves_readings_together: bool = False  # If not, a specification with another's switches is a copy of it.
    measures: Names = ("measures",)  # The modules whose functions measure its claims.

    # For the report.
    versions: str = ""  # A few plain sentences: which version is audited, and what changed in later ones.
    caveat: str = ""  # On the specification as implemented.
    short_caveat: str = ""  # One line of it, for every figure and table computed under that specification.
    once_corrected: str = "With the errors corrected"  # Opens a sentence on the corrected specification.
    limits: str = ""
    in_other_countries: str = ""  # What the sensitivity analysis assumes when it varies the country.
    stored: str = ""  # What the authors' stored results are, if a rule makes `stored_comparison`.
    country_pages: bool = False  # Whether a rule draws a folder `countries`, and `country_cards.py` describes them.

    @property
    def folder(self) -> Path:
        return PACKAGE / "papers" / self.id

    @property
    def defaults_file(self) -> Path:
        return ROOT / "config" / f"{self.id}.yaml"

    def has(self, module: str) -> bool:
        """Whether it has this optional module."""
        return (self.folder / f"{module}.py").is_file()

    def module_name(self, module: str) -> str:
        return f"vaxalloc.papers.{self.id}.{module}"

    def module(self, module: str) -> ModuleType:
        """Import one of its modules. A rule that relies on this must name the module in `uses`."""
        return importlib.import_module(self.module_name(module))

    @cached_property
    def exhibits(self) -> list[Exhibit]:
        return read_exhibits(self.folder / "exhibits.yaml")

    def defaults(self) -> dict[str, Any]:
        """Its settings in `config/`, checked and as plain values."""
        return paper_defaults(self.settings, self.id).model_dump(mode="json")


def paper_named(name: str) -> Paper:
    paper = importlib.import_module(f"vaxalloc.papers.{name}.paper").PAPER
    if paper.id != name:
        raise InputError(f"papers/{name}/paper.py: the id is '{paper.id}', but must be the folder's name.")
    return paper


@cache
def papers() -> tuple[Paper, ...]:
    """Every paper that has a folder, in the order of the report."""
    found = (paper_named(path.parent.name) for path in (PACKAGE / "papers").glob("*/paper.py"))
    return tuple(sorted(found, key=lambda paper: (paper.position, paper.id)))
