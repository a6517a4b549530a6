"""Matplotlib's work on text, done once. It measures, shapes and paints a label anew at every pass, and cuts a font down
for every PDF, which together take nearly half the time of drawing.

It offers no place to remember these, so four private functions are wrapped, in the release where that is tested.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext
from functools import partial, partialmethod
from typing import Any
from unittest.mock import patch

import matplotlib as mpl
from fontTools.subset import Options
from matplotlib import ft2font
from matplotlib.backends import backend_pdf
from matplotlib.backends.backend_agg import RendererAgg, get_hinting_flag
from matplotlib.font_manager import get_font
from matplotlib.text import Text

_KNOWN_RELEASE = mpl.__version_info__[:2] == (3, 11)
_TYPESETTING_TABLES = ["GDEF", "GPOS", "GSUB", "MATH", "kern"]
_USUAL = [*range(ord(" "), ord("~") + 1), *map(ord, "·×−–’ę")]
_TURNS: dict[float, tuple[int, int]] = {0: (1, 0), 90: (0, 1)}  # The cosine and sine of the usual angles.
_MOST_KEPT = 50_000
_known: dict[tuple, Any] = {}


def _laid_out(text: Any, lay_out: Callable[..., Any], renderer: Any) -> Any:
    words = text._get_wrapped_text(), hash(text._fontproperties), text._parse_math, text._usetex, text._linespacing
    place = text.get_rotation(), text._rotation_mode, text.get_ha(), text.get_va(), text._multialignment
    if (key := (type(renderer), text.get_figure(root=True).dpi, words, place)) not in _known:
        _known[key] = lay_out(text, renderer)
    return _known[key]


def _shaped(font: Any, shape: Callable[..., Any], words: str, flags: Any, **options: Any) -> Any:
    size = font.load_glyph(0, flags).linearHoriAdvance  # A font does not tell its size, but this follows it.
    if (key := (font, size, words, flags, *options.values())) not in _known:
        shaped = shape(font, words, flags, **options)
        if not all(letter.glyph_index for letter in shaped):  # Each figure is to warn of a letter that is missing.
            return shaped
        _known[key] = shaped
    return _known[key]


def _painted(agg: Any, paint: Callable[..., None], gc: Any, x: float, y: float, angle: float, *parts: Any) -> None:
    """FreeType places a letter to a 64th of a pixel, and its picture is the same for each such fraction."""
    glyphs, boxes = list(parts[0]), parts[1]
    if boxes or angle not in _TURNS or not gc.get_antialiased() or any(glyph[3:5] != (0, 1) for glyph in glyphs):
        return paint(agg, gc, x, y, angle, glyphs, boxes)
    (cos, sin), flags, stamp = _TURNS[angle], get_hinting_flag(), agg._renderer.draw_text_image
    look = agg.dpi, angle, flags.value
    for font, size, glyph, _, _, dx, dy in glyphs:
        column, across = divmod(round(64 * (x + dx * cos - dy * sin)), 64)
        row, up = divmod(round(64 * (agg.height - y + dx * sin + dy * cos)), 64)
        if (key := (font, size, glyph, across, up, look)) not in _known:
            font.set_size(size, agg.dpi)
            font._set_transform([[cos << 16, -sin << 16], [sin << 16, cos << 16]], [across, up])
            picture = font._render_glyph(glyph, flags, ft2font.RenderMode.NORMAL)
            _known[key] = (pixels := picture.buffer), picture.left, len(pixels) - picture.top
        pixels, left, bottom = _known[key]
        stamp(pixels, column + left, int(agg.height) - row + bottom, 0, gc)
    return None


def _cut_down(cut_down: Callable[..., Any], file: Any, glyphs: Iterable[int]) -> Any:
    """With all the usual letters, so that most figures can share it."""
    wanted = frozenset([*glyphs, *map(get_font(file).get_char_index, _USUAL)])
    if (key := (file, wanted)) not in _known:
        # Glyphs are already placed, so it needs no rules for placing them. Pruning those is slower than dropping them.
        dropped = [*Options().drop_tables, *_TYPESETTING_TABLES]
        with patch.object(Options, "_drop_tables_default", dropped, create=True), cut_down(file, wanted) as cut:
            cut.font.ensureDecompiled()  # Its file is about to close.
            _known[key] = cut
    return nullcontext(_known[key])


@contextmanager
def remembering_text() -> Iterator[None]:
    if len(_known) > _MOST_KEPT:
        _known.clear()
    with ExitStack() as patches:
        if _KNOWN_RELEASE:
            fonts = backend_pdf._backend_pdf_ps  # type: ignore[attr-defined]
            for owner, name, bind, wrapper in (
                (Text, "_get_layout", partialmethod, _laid_out),
                (ft2font.FT2Font, "_layout", partialmethod, _shaped),
                (RendererAgg, "_draw_text_glyphs_and_boxes", partialmethod, _painted),
                (fonts, "get_glyphs_subset", partial, _cut_down),
            ):
                patches.enter_context(patch.object(owner, name, bind(wrapper, getattr(owner, name))))
        yield
