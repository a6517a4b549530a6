import numba
import numpy as np
import pytest
from numba.core.targetconfig import TargetConfig

from vaxalloc.engine import building
from vaxalloc.engine.compiled import inner_loop

pytestmark = pytest.mark.skipif(not building._KNOWN_RELEASE, reason="this release of numba builds in its usual way")


@inner_loop
def _root(value):
    if value < 0:
        raise ValueError("a negative entry")
    return value**0.5


@inner_loop
def _roots(values):
    for place in range(len(values)):
        values[place] = _root(values[place])


def twice(values):
    _roots(values)
    _roots(values[1:])
    return _root(values[0])


@pytest.mark.parametrize("library", [building.LongLoops, building.ShortLoops, None])
def test_nested_loops_built_once_do_as_python_does_and_can_raise(library):
    options = {"_nrt": False, "pipeline_class": building.built_as(library)} if library else {}
    built, ours, python_s = numba.njit(**options)(twice), np.arange(16.0, 50), np.arange(16.0, 50)
    assert built(ours) == twice(python_s) == 2 and ours == pytest.approx(python_s, rel=1e-15)
    assert isinstance(built.overloads[built.signatures[0]].library, library or building.JITCodeLibrary)
    with pytest.raises(ValueError, match="a negative entry"):
        built(-ours)


def test_the_compiler_s_options_read_as_numba_reads_them():
    usual, changed = building.Flags(), building.Flags()
    changed.nrt = not usual.nrt
    assert list(changed.values().items()) == list(TargetConfig.values(changed).items())
    assert usual != changed and usual == building.Flags()
