"""Importing this draws a small PDF in memory. The job server does so, and all drawing jobs then share the cut fonts
and the parser of formulas, which take each of them half a second to make."""

from io import BytesIO

import matplotlib as mpl
from matplotlib.figure import Figure

from vaxalloc.plotting.lettering import remembering_text
from vaxalloc.plotting.theme import style

with mpl.rc_context(style(font_size=10)), remembering_text():
    _figure = Figure(figsize=(1, 1))
    _figure.text(0, 0, "$a$ word")
    _figure.text(0, 0, "word", weight="bold")
    _figure.savefig(BytesIO(), format="pdf")
