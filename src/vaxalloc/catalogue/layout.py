"""Which files a run makes, and where."""

from typing import Any

from vaxalloc.catalogue.exhibits import Exhibit
from vaxalloc.catalogue.paper import Paper
from vaxalloc.common.bundle import READINGS

AUDIT = ("claims", "checks", "measures", "notes")
MARGINS = ("margins", "margin_plans")
REPORT_PAGES = ("claims", "robustness", "countries", "provenance")  # Beside the front page and one for each paper.
_OF_ANY_PAPER = ("controls", "stored_comparison")


class Layout:
    """Of one paper, with its settings, on one input set."""

    def __init__(self, paper: Paper, settings: Any, inputs: str) -> None:
        self.paper, self.inputs, self._switches = paper, inputs, settings.readings

    def prepared(self) -> list[str]:
        return [f"data/prepared/{self.inputs}/{self.paper.id}/{name}.csv" for name in self.paper.prepared]

    def source_of(self, reading: str) -> str:
        """The first reading with the same switches. It is solved, and the others copy it."""
        if self.paper.solves_readings_together:
            return reading
        return next(other for other in READINGS if self._switches[other] == self._switches[reading])

    def solved_readings(self) -> list[str]:
        return [reading for reading in READINGS if self.source_of(reading) == reading]

    def tables(self, reading: str, *names: str) -> list[str]:
        paper, folder = self.paper, f"results/{self.inputs}/{self.paper.id}"
        overall = (*paper.overall, *paper.overall_on_original, *_OF_ANY_PAPER)
        return [f"{folder}/{name}.csv" if name in overall else f"{folder}/{reading}/{name}.csv" for name in names]

    def figure_folder(self, reading: str) -> str:
        return f"figures/{self.inputs}/{self.paper.id}/{reading}"

    def exhibits(self) -> list[Exhibit]:
        return [exhibit for exhibit in self.paper.exhibits if exhibit.available(self.inputs)]

    def drawn_from(self, reading: str, shown: list[Exhibit]) -> list[str]:
        return self.tables(self.source_of(reading), *sorted({name for exhibit in shown for name in exhibit.tables}))

    def measured(self, reading: str) -> list[str]:
        paper = self.paper
        names = (*paper.solved, *paper.overall)
        return self.tables(
            self.source_of(reading), *names, *(paper.overall_on_original if self.inputs == "original" else ())
        )

    def audited(self, reading: str) -> list[str]:
        trials = ("controls", *(MARGINS if self.paper.has("plan_spaces") else ()))
        return self.measured(reading) + self.tables(self.source_of(reading), *trials)

    def outputs(self, shown_reading: str) -> list[str]:
        """Every table and figure of the paper's target."""
        paper, folder, shown = self.paper, self.figure_folder(shown_reading), self.exhibits()
        tables = self.drawn_from(shown_reading, shown)
        for reading in READINGS:
            tables += self.audited(reading) + self.tables(reading, *paper.solved)
        if paper.stored and self.inputs == "original":
            tables += self.tables(shown_reading, "stored_comparison")
        figures = [name for exhibit in shown for name in exhibit.files]
        figures += ["captions.md", *(["countries"] if paper.country_pages else [])]
        return [*sorted(set(tables)), *(f"{folder}/{name}" for name in figures)]
