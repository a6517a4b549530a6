"""Keeps drawing apart from the user's own use of Matplotlib.

Matplotlib has one set of settings for the whole process, and reads it both when a figure is built and when it is drawn.
"""

import io
import logging
import os
import pickle
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from logging.handlers import BufferingHandler
from pathlib import Path
from typing import Any

import matplotlib as mpl
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

from vaxalloc.common.process_state import ONE_THREAD_AT_A_TIME, ignoring_warnings
from vaxalloc.plotting.theme import style, without_backend

_log = logging.getLogger("vaxalloc")


class StyledFigure(Figure):
    """A figure that is always drawn and saved with the settings under which it was made, as in a notebook later on."""

    def __init__(self, **options: Any) -> None:
        self._settings = without_backend(mpl.rcParams)
        super().__init__(**options)

    @contextmanager
    def _own_settings(self) -> Iterator[None]:
        with ONE_THREAD_AT_A_TIME, mpl.rc_context(self._settings):
            yield

    def draw(self, renderer: RendererBase) -> None:
        with self._own_settings():
            super().draw(renderer)

    def get_tightbbox(self, *arguments: Any, **options: Any) -> Bbox:
        with self._own_settings():
            return super().get_tightbbox(*arguments, **options)

    def set_layout_engine(self, *arguments: Any, **options: Any) -> None:
        # Matplotlib calls this to restore no engine after cropping, and would then take the user's `figure.autolayout`.
        with self._own_settings():
            super().set_layout_engine(*arguments, **options)

    def savefig(self, *arguments: Any, **options: Any) -> None:
        with self._own_settings():
            super().savefig(*arguments, **options)

    def _repr_png_(self) -> bytes:
        """Show the figure in a notebook that has not imported pyplot."""
        picture = io.BytesIO()
        self.savefig(picture, format="png")
        return picture.getvalue()


@contextmanager
def style_for_users_labels(font_size: float) -> Iterator[None]:
    """Our style, in which a label is text and never a formula, and a letter that the font lacks shows as a box."""
    settings: dict[Any, Any] = style(font_size) | {"text.parse_math": False, "svg.hashsalt": "vaxalloc"}
    with ONE_THREAD_AT_A_TIME, mpl.rc_context(settings), ignoring_warnings("Glyph .* missing from font"):
        yield


def draw_undisturbed(draw: Callable[..., object], *arguments: object) -> None:
    """Call a function that writes figures: here if this is the only thread, and otherwise in a new interpreter.

    Another thread could change the settings under us, or draw with ours, and no lock of ours would stop it.
    The function and its arguments must be picklable.
    """
    can_start_python = Path(sys.executable or "").name.lower().startswith("python")  # Not so if Python is embedded.
    if threading.active_count() == 1 or not can_start_python:
        draw(*arguments)
        return
    with tempfile.TemporaryDirectory() as folder:
        request, reply = Path(folder, "request"), Path(folder, "reply")
        request.write_bytes(pickle.dumps((draw, arguments)))
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path)), "MPLBACKEND": "agg"}
        command = [sys.executable, "-P", "-m", __name__, str(request), str(reply)]
        try:
            subprocess.run(command, env=environment, stdin=subprocess.DEVNULL, capture_output=True, check=True)
        except (OSError, subprocess.CalledProcessError) as failure:
            _log.warning("A separate process could not draw the figure, so this one does. %s", failure)
            draw(*arguments)
            return
        messages, error = pickle.loads(reply.read_bytes())
    for level, message in messages:
        _log.log(level, "%s", message)
    if error is not None:
        raise error


def _serve(request: Path, reply: Path) -> None:
    """Make the call in `request`, and write what it logged and raised to `reply`."""
    draw, arguments = pickle.loads(request.read_bytes())
    logged = BufferingHandler(capacity=sys.maxsize)
    _log.addHandler(logged)
    _log.setLevel(logging.INFO)
    error = None
    try:
        draw(*arguments)
    except Exception as raised:
        error = raised
    reply.write_bytes(pickle.dumps(([(record.levelno, record.getMessage()) for record in logged.buffer], error)))


if __name__ == "__main__":
    _serve(*map(Path, sys.argv[1:]))
