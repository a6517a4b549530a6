"""Which files a run makes, and where."""

from typing import Any

from vaxalloc.catalogue.exhibits import Exhibit
from vaxalloc.catalogue.paper import Paper
from vaxalloc.common.bundle import READINGS

AUDIT = ("claims", "checks", "measures", "notes")
MARGINS = ("margins", "margin_plans")
# Beside the front page and one for each paper.
REPORT_PAGES = ("article", "claims", "robustness", "countries", "provenance")
UNSUPPORTED_SENTENCES = "article/unsupported.txt"  # In report/files/: a line for each that fails its check.
_OVERALL_IN_ANY_PAPER = ("controls", "stored_comparison")


class Layout:
    """The paths of one paper's files, for given settings and one input set."""

    def __init__(self, paper: Paper, settings: Any, inputs: str) -> None:
        self.paper = paper
        self.inputs = inputs
        self._switches = settings.readings

    def prepared(self) -> list[str]:
        """The prepared inputs."""
        return [f"data/prepared/{self.inputs}/{self.paper.id}/{name}.csv" for name in self.paper.prepared]

    def source_of(self, reading: str) -> str:
        """The first specification with the same switches. It is solved, and the others copy it."""
        if self.paper.solves_readings_together:
            return reading
        return next(other for other in READINGS if self._switches[other] == self._switches[reading])

    def solved_readings(self) -> list[str]:
        """The specifications that are not copies of another."""
        return [reading for reading in READINGS if self.source_of(reading) == reading]

    def tables(self, reading: str, *names: str) -> list[str]:
        """The result tables of these names. Those that belong to no one specification lie above their folders."""
        folder = f"results/{self.inputs}/{self.paper.id}"
        overall = (*self.paper.overall, *self.paper.overall_on_original, *_OVERALL_IN_ANY_PAPER)
        return [f"{folder}/{name}.csv" if name in overall else f"{folder}/{reading}/{name}.csv" for name in names]

    def figure_folder(self, reading: str) -> str:
        return f"figures/{self.inputs}/{self.paper.id}/{reading}"

    def exhibits(self) -> list[Exhibit]:
        """The figures and tables that this input set can give."""
        return [exhibit for exhibit in self.paper.exhibits if exhibit.available(self.inputs)]

    def drawn_from(self, reading: str, exhibits: list[Exhibit]) -> list[str]:
        """The result tables that these figures and tables read."""
        names = {name for exhibit in exhibits for name in exhibit.tables}
        return self.tables(self.source_of(reading), *sorted(names))

    def measured(self, reading: str) -> list[str]:
        """The result tables on which claims are measured."""
        names = [*self.paper.solved, *self.paper.overall]
        if self.inputs == "original":
            names += self.paper.overall_on_original
        return self.tables(self.source_of(reading), *names)

    def audited(self, reading: str) -> list[str]:
        """All that the verdicts need: the measured tables, the negative controls and any counterexamples."""
        names = ["controls"]
        if self.paper.has("plan_spaces"):
            names += MARGINS
        return self.measured(reading) + self.tables(self.source_of(reading), *names)

    def outputs(self, shown_reading: str, *, compared: bool = True) -> list[str]:
        """Every file of the paper's target: the tables of all specifications, and the figures of one.

        `compared` is false if the authors' stored results cannot be had.
        """
        tables = self._all_tables(shown_reading)
        if self.paper.stored and self.inputs == "original" and compared:
            tables += self.tables(shown_reading, "stored_comparison")
        return tables + self._all_figures(shown_reading)

    def _all_tables(self, shown_reading: str) -> list[str]:
        tables = self.drawn_from(shown_reading, self.exhibits())
        for reading in READINGS:
            tables += self.audited(reading) + self.tables(reading, *self.paper.solved)
        return sorted(set(tables))

    def _all_figures(self, reading: str) -> list[str]:
        names = [name for exhibit in self.exhibits() for name in exhibit.files]
        names.append("captions.md")
        if self.paper.country_pages:
            names.append("countries")
        return [f"{self.figure_folder(reading)}/{name}" for name in names]
