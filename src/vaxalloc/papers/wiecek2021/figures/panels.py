"""The layout that several figures share: a headed row of panels, with one for each epidemic."""

from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.figure import SubFigure

from vaxalloc.papers.wiecek2021.figures.labels import scenario_labels
from vaxalloc.papers.wiecek2021.settings import Settings


def rows_of_epidemics(body: SubFigure, headings: Sequence[str], settings: Settings) -> list[dict[str, Axes]]:
    """Make a row of panels under each heading, and return each row's panels by scenario."""
    labels = scenario_labels(settings)
    parts = body.subfigures(len(headings), 1, squeeze=False)[:, 0]
    rows = []
    for part, heading in zip(parts, headings, strict=True):
        part.suptitle(heading, size="medium", weight="bold")
        panels = dict(zip(labels, part.subplots(1, len(labels), sharex=True, sharey=True), strict=True))
        for scenario, axes in panels.items():
            axes.set_title(labels[scenario], size="small", weight="normal", pad=3)
        rows.append(panels)
    return rows
