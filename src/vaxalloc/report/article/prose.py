"""Fills the prose in this folder with numbers, and marks each sentence that they no longer support."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from vaxalloc.report.article.numbers import Numbers
from vaxalloc.report.article.phrases import PHRASES
from vaxalloc.report.citations import citation

TEXTS = ("article.md", "front_page.md", "readme_findings.md")
UNSUPPORTED = " **[The present results do not support this sentence.]**"


@dataclass(frozen=True)
class Figure:
    """One of the article's figures."""

    in_run: Path  # Where a run on the original inputs leaves it.
    stored: str  # Its copy in baseline/.
    in_report: str  # Where the report leads from it to its numbers, code and raw data.
    is_of_sensitivity_analysis: bool = False


@dataclass(frozen=True)
class Picture:
    """A figure as the report shows it: its address, and that of its sources if this report has them."""

    address: str
    sources: str


def _of_paper(paper: str, figure: str) -> Figure:
    in_run = Path(f"figures/original/{paper}/published/{figure}.png")
    return Figure(in_run, f"article/{paper}-{figure}.png", f"{paper}.html#{paper}-{figure}")


def _of_sensitivity_analysis(figure: str, section: str) -> Figure:
    in_run = Path(f"figures/original/robustness/{figure}.png")
    return Figure(in_run, f"robustness/{figure}.png", f"robustness.html#{section}", is_of_sensitivity_analysis=True)


FIGURES = {
    1: _of_paper("meehan2020", "fig03"),
    2: _of_paper("meehan2020", "oldest_first"),
    3: _of_paper("wiecek2021", "fig06"),
    4: _of_paper("buckner2020", "specifications"),
    5: _of_sensitivity_analysis("overview", section="effects"),
    6: _of_sensitivity_analysis("structure", section="structure"),
}

_TEMPLATES = Environment(
    loader=FileSystemLoader(Path(__file__).parent),
    undefined=StrictUndefined,
    trim_blocks=True,
    keep_trailing_newline=True,
)
_TEMPLATES.filters.update(PHRASES)


class _References:
    """Numbers the works that a text cites, in the order of their first citation."""

    def __init__(self) -> None:
        self._cited: list[str] = []

    def cite(self, *works: str) -> str:
        """Cite works, each by its first author and year, as in "Prem 2017"."""
        self._cited += [work for work in works if work not in self._cited]
        positions = sorted(self._cited.index(work) + 1 for work in works)
        return f"[{', '.join(map(str, positions))}]"

    def listed(self) -> list[str]:
        works = (work.rsplit(maxsplit=1) for work in self._cited)
        return [citation(author, int(year)) for author, year in works]


def _summed(counts: list[dict[str, int]]) -> dict[str, int]:
    return pd.DataFrame(counts).sum().to_dict()


def values_of(numbers: Numbers) -> dict[str, Any]:
    """Return the numbers under the names that the prose uses."""
    papers = {
        "Meehan et al.": numbers["meehan2020"],
        "Więcek et al.": numbers["wiecek2021"],
        "Buckner et al.": numbers["buckner2020"],
    }
    return {
        "papers": papers,
        "meehan": numbers["meehan2020"],
        "wiecek": numbers["wiecek2021"],
        "buckner": numbers["buckner2020"],
        "sensitivity": numbers["sensitivity"],
        "claims": _summed([paper["claims"] for paper in papers.values()]),
        "conclusions": _summed([paper["conclusions"] for paper in papers.values()]),
    }


def fill(text: str, numbers: Numbers, pictures: Mapping[int, Picture] | None = None) -> str:
    """Return one of `TEXTS` as Markdown: for the report if given its pictures, and else for `docs/`."""
    references = _References()
    return _TEMPLATES.get_template(text).render(
        values_of(numbers),
        figures=FIGURES,
        pictures=pictures,
        only_if=lambda is_supported: "" if is_supported else UNSUPPORTED,
        cite=references.cite,
        references=references.listed,
    )


def unsupported(numbers: Numbers) -> list[str]:
    """Return each sentence that these numbers do not support, after the name of its file."""
    return [
        f"{text}: {line.replace(UNSUPPORTED, '').strip()}"
        for text in TEXTS
        for line in fill(text, numbers).splitlines()
        if UNSUPPORTED in line
    ]
