"""Which tests check which options. `questions/test_every_option_is_covered.py` looks for options with no test."""

import pytest

QUESTIONS = ["allocate", "threshold", "schedule", "stretch"]


def covers(question, *options):
    """Declare that a test checks these options of a question against an independent value."""

    def declare(test):
        declared_before = getattr(test, "covered_options", set())
        test.covered_options = declared_before | {(question, option) for option in options}
        return test

    return declare


def each_option(question, cases):
    """Run a test once for each (option, value) in `cases`, and declare that it covers those options."""
    options = [option for option, _ in cases]

    def decorate(test):
        test = pytest.mark.parametrize(("option", "value"), cases, ids=options)(test)
        return covers(question, *options)(test)

    return decorate
