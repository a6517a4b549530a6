"""A figure that can be shown or saved, in our style whatever the user's Matplotlib settings."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import matplotlib as mpl
from matplotlib.figure import Figure, SubFigure

from vaxalloc.common.process_state import ONE_THREAD_AT_A_TIME, ignoring_warnings
from vaxalloc.common.settings import defaults
from vaxalloc.plotting.figure_settings import FigureSettings
from vaxalloc.plotting.isolation import draw_undisturbed
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import style

_STAMP = "vaxalloc · a model's result, not a forecast"


@dataclass(frozen=True)
class Chart:
    title: str
    note: str
    size: tuple[float, float]  # Of the area between title and note, in inches.
    draw: Callable[[SubFigure], None]  # It must be picklable, for `draw_undisturbed`.

    @contextmanager
    def _drawn(self) -> Iterator[Sheet]:
        figure_settings = FigureSettings(**defaults("config")["figures"])
        sheet = Sheet(self.title, self.note, _STAMP, figure_settings)
        # A user's label is text, never a formula; a letter that the font lacks shows as a box.
        settings: dict[Any, Any] = style(figure_settings.font_size) | {"text.parse_math": False}
        with ONE_THREAD_AT_A_TIME, mpl.rc_context(settings), ignoring_warnings("Glyph .* missing from font"):
            self.draw(sheet.canvas(*self.size))
            yield sheet

    def figure(self) -> Figure:
        with self._drawn() as sheet:
            sheet.fix_layout()
            return sheet.figure

    def _write(self, stem: Path) -> None:
        with self._drawn() as sheet:
            sheet.save(stem)

    def save(self, stem: Path) -> list[Path]:
        draw_undisturbed(self._write, stem)
        return [stem.with_suffix(".png"), stem.with_suffix(".pdf")]
