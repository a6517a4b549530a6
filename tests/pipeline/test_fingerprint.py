import json
import re

import pytest
import scipy
from places import PROJECT

from vaxalloc.catalogue.paper import papers
from vaxalloc.pipeline import fingerprint
from vaxalloc.pipeline.jobs import call


@pytest.mark.parametrize("paper", papers(), ids=lambda paper: paper.id)
def test_figures_and_claims_only_read_tables_and_models_draw_nothing(paper):
    drawing = {f"figures.{exhibit.module}" for exhibit in paper.exhibits}
    reading_tables = fingerprint.closure(*map(paper.module_name, (*drawing, *paper.measures)))
    solving = fingerprint.closure(paper.module_name("solve"))
    assert "numba" in solving and "numba" not in reading_tables and "matplotlib" not in solving


@pytest.mark.parametrize("question", ["allocate", "threshold", "schedule", "stretch"])
def test_a_study_s_answers_do_not_depend_on_the_drawing_code(question):
    assert "matplotlib" not in fingerprint.closure(f"vaxalloc.questions.{question}")


def test_a_call_has_the_versions_of_the_libraries_that_its_code_uses():
    solving, reading = (json.loads(call(f"{name}:any"))["libraries"] for name in ("engine.slsqp", "common.tables"))
    assert solving["scipy"] == scipy.__version__ and "scipy" not in reading


def test_no_shared_file_names_a_paper():
    names = re.compile("|".join(word for paper in papers() for word in (paper.id[:-4], paper.name.split()[0])), re.I)
    about_papers = {"papers", "questions", "article", "__pycache__"}
    own = {f"{paper.id}.smk" for paper in papers()}
    files = [PROJECT / "Snakefile", *(PROJECT / "workflow").rglob("*.*"), *(PROJECT / "src" / "vaxalloc").rglob("*.*")]
    shared = [
        path for path in files if not about_papers & set(path.relative_to(PROJECT).parts) and path.name not in own
    ]
    naming = [path.name for path in shared if names.search(path.read_text(encoding="utf-8"))]
    assert len(shared) > 80 and naming == []
