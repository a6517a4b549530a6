import re
import zlib
from io import BytesIO
from itertools import product

import matplotlib as mpl
import pytest
from fontTools.ttLib import TTFont
from matplotlib.font_manager import findfont

from vaxalloc.plotting import lettering
from vaxalloc.plotting.figure_settings import FigureSettings
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import style

pytestmark = pytest.mark.skipif(not lettering._KNOWN_RELEASE, reason="this release of Matplotlib is left as it is")


def drawn(stem, title, dpi=100):
    """The same words in every way that a text can differ. Returns the PNG and the streams of the PDF."""
    with mpl.rc_context(style(9)):
        sheet = Sheet(title, "A note", "A stamp", FigureSettings(dpi=dpi, font_size=9))
        axes = sheet.canvas(6, 4).subplots()
        ways = [{}, {"size": 14}, {"weight": "bold"}, {"rotation": 30}, {"rotation": 30, "rotation_mode": "anchor"}]
        ways += [{"ha": "right"}, {"va": "top"}, {"ma": "right"}, {"linespacing": 2}, {"parse_math": False}]
        ways += [{"rotation": 90}, {"color": "red", "alpha": 0.5}, {"antialiased": False}, {"style": "italic"}]
        for way, (column, row) in zip(ways, product(range(7), range(2)), strict=True):
            axes.text(0.1 + column / 8, 0.2 + row / 2, "AVAST, all\n$R_0$", **way)
        axes.text(-0.01, 0.99, "Cut off at the corner", clip_on=True)
        sheet.save(stem)
    streams = re.findall(rb"stream\n(.*?)\nendstream", stem.with_suffix(".pdf").read_bytes(), re.S)
    return stem.with_suffix(".png").read_bytes(), [*map(zlib.decompress, streams)]


def test_remembered_text_is_drawn_as_matplotlib_draws_it(tmp_path, monkeypatch):
    drawn(tmp_path / "before", "Another figure", dpi=60)
    picture, (page, *_) = drawn(tmp_path / "ours", "Więcek")
    monkeypatch.setattr(lettering, "_KNOWN_RELEASE", False)
    usual_picture, (usual_page, *_) = drawn(tmp_path / "usual", "Więcek")
    assert picture == usual_picture and page == usual_page and b"TJ" in page


def test_a_pdf_has_its_own_rare_letters_whatever_was_drawn_before(tmp_path):
    lettering._known.clear()
    alone = drawn(tmp_path / "alone", "Żółć")
    lettering._known.clear()
    drawn(tmp_path / "before", "Ωmega")
    assert drawn(tmp_path / "after", "Żółć") == alone == drawn(tmp_path / "again", "Żółć")
    fonts = [TTFont(BytesIO(stream)) for stream in alone[1] if stream.startswith(b"\0\1\0\0\0")]
    letters = {chr(code) for font in fonts for code in font.getBestCmap()}
    assert (
        set("Żółć") <= letters
        and "Ω" not in letters
        and len(letters) < len(TTFont(findfont("DejaVu Sans")).getBestCmap()) / 20
    )
