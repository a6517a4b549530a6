"""Our figures and the user's Matplotlib leave each other alone."""

import io
import logging
import sys
import threading
from contextlib import contextmanager

import matplotlib as mpl
import matplotlib.style
import nbformat
import pytest
from matplotlib.text import Text
from oracles.demography import town_options

import vaxalloc
from vaxalloc.catalogue.paper import paper_named
from vaxalloc.plotting.figure_settings import FigureSettings
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import style, without_backend
from vaxalloc.report.notebooks import execute

pytestmark = pytest.mark.filterwarnings("ignore::vaxalloc.VaxallocWarning")

USERS_SETTINGS = {
    "axes.formatter.use_mathtext": True,
    "axes.formatter.limits": (0, 0),
    "axes.unicode_minus": False,
    "axes.xmargin": 0.3,
    "figure.autolayout": True,
    "font.family": "serif",
    "font.weight": "bold",
    "path.sketch": (1, 100, 2),
    "pdf.compression": 0,
    "pdf.use14corefonts": True,
    "savefig.bbox": "tight",
    "savefig.dpi": 20,
    "savefig.transparent": True,
    "text.antialiased": False,
    "text.usetex": True,
    "timezone": "Asia/Tokyo",
    "xtick.minor.visible": True,
}


@pytest.fixture(scope="module")
def answer():
    return vaxalloc.stretch(**town_options(), days=60)


def saved_figures(answer, folder):
    return {path.suffix: path.read_bytes() for path in answer.save(folder) if path.suffix in (".png", ".pdf")}


@pytest.fixture(scope="module")
def usual(answer, tmp_path_factory):
    return saved_figures(answer, tmp_path_factory.mktemp("usual"))


@contextmanager
def meanwhile(action):
    """Repeat an action in another thread."""
    stop = threading.Event()

    def repeat():
        while not stop.wait(0.002):
            action()

    thread = threading.Thread(target=repeat)
    thread.start()
    try:
        yield
    finally:
        stop.set()
        thread.join()


@pytest.mark.parametrize("users_style", ["classic", "dark_background"])
def test_the_user_s_settings_change_no_byte_and_are_kept(answer, usual, users_style, tmp_path):
    with matplotlib.style.context(users_style), mpl.rc_context(USERS_SETTINGS):
        before = without_backend(mpl.rcParams)
        assert saved_figures(answer, tmp_path) == usual
        assert without_backend(mpl.rcParams) == before


def test_a_thread_of_the_user_s_neither_changes_the_figure_nor_sees_our_settings(answer, usual, tmp_path, monkeypatch):
    (tmp_path / "matplotlibrc").write_text("text.usetex: True\nsavefig.facecolor: red\nbackend: svg\n")
    monkeypatch.chdir(tmp_path)
    seen = set()
    changes = []

    def use_matplotlib():
        seen.add(mpl.rcParams["font.size"])
        mpl.rcParams["xtick.major.size"] += 1
        changes.append(1)

    with mpl.rc_context({"font.size": 17, "xtick.major.size": 0}):
        with meanwhile(use_matplotlib):
            figures = saved_figures(answer, tmp_path)
        assert mpl.rcParams["xtick.major.size"] == len(changes) > 0
    assert seen == {17}
    assert figures == usual


def test_a_figure_that_cannot_be_written_is_the_same_error_beside_another_thread(answer, tmp_path):
    (tmp_path / "stretch.png").mkdir()
    with meanwhile(lambda: None), pytest.raises(vaxalloc.VaxallocError, match=r"stretch\.png: cannot be written"):
        answer.save(tmp_path)


def test_the_figure_is_still_saved_if_no_other_process_can_draw_it(answer, usual, tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "python-that-was-removed"))
    with meanwhile(lambda: None), caplog.at_level(logging.WARNING, "vaxalloc"):
        assert saved_figures(answer, tmp_path) == usual
    assert "could not draw" in caplog.text


def test_a_figure_that_is_drawn_later_keeps_our_style():
    def built_and_shown(settings):
        with mpl.rc_context(settings):
            sheet = Sheet("A title", "A note", "A stamp", FigureSettings(dpi=50, font_size=9))
            with mpl.rc_context(style(9) | {"text.parse_math": False}):
                sheet.canvas(4, 2).subplots().plot([-200, 200])
                sheet.fix_layout()
            sheet.figure.canvas.print_figure(io.BytesIO(), bbox_inches="tight")  # As IPython does.
            pdf = io.BytesIO()
            sheet.figure.savefig(pdf, format="pdf", metadata={"CreationDate": None})
            texts = {text.get_text() for text in sheet.figure.findobj(Text)}
            return texts, pdf.getvalue(), sheet.figure._repr_png_()

    texts, *files = built_and_shown(USERS_SETTINGS)
    assert "200" in texts
    assert (texts, *files) == built_and_shown({})


def test_a_notebook_of_the_report_ignores_the_user_s_style_and_backend(tmp_path, monkeypatch):
    (tmp_path / "matplotlibrc").write_text("text.usetex: True\n")
    monkeypatch.setenv("MPLBACKEND", "svg")
    for name in ("JUPYTER_PATH", "IPYTHONDIR", "JUPYTER_RUNTIME_DIR"):  # The job sets these; have them put back.
        monkeypatch.setenv(name, "")
    script = tmp_path / "notebook.py"
    script.write_text("import matplotlib.pyplot as plt\nassert not plt.rcParams['text.usetex']\nplt.plot([1, 2])\n")
    execute("wiecek2021", "packaged", paper_named("wiecek2021").defaults(), tmp_path, script, tmp_path / "done.ipynb")
    outputs = nbformat.read(tmp_path / "done.ipynb", as_version=4).cells[-1].outputs
    assert any("image/png" in output.get("data", {}) for output in outputs)
