import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from vaxalloc.plotting.files import write_png


def test_a_png_holds_the_canvas_exactly(tmp_path):
    figure = Figure(figsize=(2.1, 1.3), dpi=150)
    figure.subplots().imshow(np.random.default_rng(0).random((9, 9)))
    FigureCanvasAgg(figure).draw()
    write_png(figure, tmp_path / "noise.png")
    with Image.open(tmp_path / "noise.png") as picture:
        assert np.array_equal(picture, figure.canvas.buffer_rgba())
        assert picture.info["dpi"] == pytest.approx((150, 150), abs=0.1)
