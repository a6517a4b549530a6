"""An option cannot be added to a question without a test that checks it against an independent value."""

import inspect
import runpy
from pathlib import Path

import pytest
from oracles.option_coverage import QUESTIONS

import vaxalloc


@pytest.fixture(scope="module")
def covered():
    """The (question, option) pairs that tests declare. The files are loaded here, so it holds for any selection."""
    pairs = set()
    for path in Path(__file__).parent.glob("test_*_options.py"):
        for name, test in runpy.run_path(str(path)).items():
            if name.startswith("test_"):
                pairs |= getattr(test, "covered_options", set())
    return pairs


@pytest.mark.parametrize("question", QUESTIONS)
def test_every_option_has_a_test(question, covered):
    options = set(inspect.signature(getattr(vaxalloc, question)).parameters)
    declared = {option for asked, option in covered if asked == question}
    assert not options - declared, f"test these in test_{question}_options.py, and mark each test with @covers"
    assert not declared - options, f"tests declare these, but {question} has no such options"
