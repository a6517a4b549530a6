"""A figure that can be shown or saved, in our style whatever the user's Matplotlib settings."""

import io
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure, SubFigure

from vaxalloc.common.settings import defaults
from vaxalloc.plotting.figure_settings import FigureSettings
from vaxalloc.plotting.isolation import style_for_users_labels
from vaxalloc.plotting.sheet import Sheet, fix_layout

_STAMP = "vaxalloc · a model's result, not a forecast"
_LONGEST_LABEL = 30


def short(label: str, most: int = _LONGEST_LABEL) -> str:
    return label if len(label) <= most else f"{label[: most - 1]}…"


@contextmanager
def _our_style() -> Iterator[FigureSettings]:
    figure_settings = FigureSettings(**defaults("config")["figures"])
    with style_for_users_labels(figure_settings.font_size):
        yield figure_settings


@dataclass(frozen=True)
class Chart:
    """A figure with its title and note."""

    title: str
    note: str
    size: tuple[float, float]  # Of the area between title and note, in inches.
    draw: Callable[[SubFigure], None]  # It must be picklable, for `draw_undisturbed`.

    def with_title(self, title: str) -> "Chart":
        return replace(self, title=title)

    @contextmanager
    def _drawn(self) -> Iterator[Sheet]:
        with _our_style() as figure_settings:
            sheet = Sheet(self.title, self.note, _STAMP, figure_settings)
            self.draw(sheet.canvas(*self.size))
            yield sheet

    def figure(self) -> Figure:
        with self._drawn() as sheet:
            sheet.fix_layout()
            return sheet.figure

    def write(self, stem: Path) -> None:
        with self._drawn() as sheet:
            sheet.save(stem)


@dataclass(frozen=True)
class Panel:
    """A small figure for a page."""

    description: str  # For those who cannot see it.
    caption: str
    size: tuple[float, float]
    draw: Callable[[Figure], None]

    def svg(self) -> bytes:
        picture = io.BytesIO()
        with _our_style():
            figure = Figure(figsize=self.size, layout="constrained")
            FigureCanvasAgg(figure)
            self.draw(figure)
            fix_layout(figure)
            figure.savefig(picture, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
        return picture.getvalue()
