"""Writes a figure as PNG or PDF. Neither holds a date, so equal figures give equal files."""

import struct
import zlib
from pathlib import Path

import numpy as np
from isal import isal_zlib
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from vaxalloc.common.storage import atomic

_METRES_PER_INCH = 0.0254
_ROWS_PER_STRIP = 64

# From the PNG specification.
_SIGNATURE = b"\x89PNG\r\n\x1a\n"
_BITS_PER_CHANNEL = 8
_RGBA = 6
_NO_FILTER = 0
_UNIT_IS_METRE = 1


def _chunk(kind: bytes, content: bytes) -> bytes:
    return struct.pack(">I", len(content)) + kind + content + struct.pack(">I", zlib.crc32(kind + content))


def _compressed(rows: np.ndarray) -> bytes:
    """Compress the image [row, byte], with each row after the byte that names its filter."""
    compressor = isal_zlib.compressobj(2)
    parts = []
    # In strips, because a copy of the whole image takes as long as compressing it.
    for strip in np.array_split(rows, len(rows) // _ROWS_PER_STRIP + 1):
        parts.append(compressor.compress(np.insert(strip, 0, _NO_FILTER, axis=1).data))
    return b"".join(parts) + compressor.flush()


def write_png(figure: Figure, path: Path) -> None:
    """Write the pixels that are on the figure's canvas, without drawing it again.

    `savefig` would use Pillow. That tries five filters on every row, which for a chart triples the time and saves no
    space, and its zlib takes ten times as long as ISA-L's.
    """
    assert isinstance(figure.canvas, FigureCanvasAgg)
    pixels = np.asarray(figure.canvas.buffer_rgba())  # [row, column, channel]
    height, width, _ = pixels.shape
    pixels_per_metre = round(figure.dpi / _METRES_PER_INCH)
    chunks = [
        # The zeros ask for standard compression, standard filtering and no interlacing.
        _chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, _BITS_PER_CHANNEL, _RGBA, 0, 0, 0)),
        _chunk(b"pHYs", struct.pack(">IIB", pixels_per_metre, pixels_per_metre, _UNIT_IS_METRE)),
        _chunk(b"IDAT", _compressed(pixels.reshape(height, -1))),
        _chunk(b"IEND", b""),
    ]
    with atomic(path) as partial:
        partial.write_bytes(_SIGNATURE + b"".join(chunks))


def write_pdf(figure: Figure, path: Path) -> None:
    with atomic(path) as partial:
        figure.savefig(partial, format="pdf", metadata={"CreationDate": None})
