"""A drawn figure as PNG and PDF, with no date in either."""

import struct
import zlib
from pathlib import Path

import numpy as np
from isal import isal_zlib
from matplotlib.figure import Figure

from vaxalloc.common.storage import atomic

_INCH = 0.0254
_STRIP = 64  # rows


def _chunk(kind: bytes, content: bytes) -> bytes:
    return struct.pack(">I", len(content)) + kind + content + struct.pack(">I", zlib.crc32(kind + content))


def _compressed(rows: np.ndarray) -> bytes:
    """Each row after a 0, for no filter. It goes in strips, since fresh memory for the whole costs as much again."""
    packer, strips = isal_zlib.compressobj(2), np.array_split(rows, len(rows) // _STRIP + 1)
    return b"".join(packer.compress(np.insert(strip, 0, 0, axis=1).data) for strip in strips) + packer.flush()


def write_png(figure: Figure, path: Path) -> None:
    """The canvas as it stands. Pillow tries five filters on every row, which for a chart triples the time and saves
    nothing, and its zlib takes ten times as long as ISA-L's."""
    pixels = np.asarray(figure.canvas.buffer_rgba())  # type: ignore[attr-defined]
    height, width, _ = pixels.shape
    per_metre = round(figure.dpi / _INCH)
    chunks = {
        b"IHDR": struct.pack(
            ">IIBBBBB", width, height, 8, 6, 0, 0, 0
        ),  # Eight bits each of red, green, blue and alpha.
        b"pHYs": struct.pack(">IIB", per_metre, per_metre, 1),
        b"IDAT": _compressed(pixels.reshape(height, -1)),
        b"IEND": b"",
    }
    with atomic(path) as partial:
        partial.write_bytes(b"\x89PNG\r\n\x1a\n" + b"".join(map(_chunk, chunks, chunks.values())))


def write_pdf(figure: Figure, path: Path) -> None:
    with atomic(path) as partial:
        figure.savefig(partial, format="pdf", metadata={"CreationDate": None})
