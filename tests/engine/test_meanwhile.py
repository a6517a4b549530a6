import os
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(
    sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2, reason="it takes Linux and a second core"
)

SCRIPT = """
import os, sys, time
from vaxalloc.engine.compiled import compiled
from vaxalloc.engine.meanwhile import compiling

@compiled
def double(x):
    return 2 * x

def first_call():
    print("helped", flush=True)
    {helper}

try:
    with compiling(double, first_call):
        {meanwhile}
except KeyError:
    print("stopped")
print(double(2), "loaded" if double.stats.cache_hits else "built")
try:
    os.wait()
except ChildProcessError:
    print("alone")
"""


def run(folder, helper="double(1)", meanwhile="pass"):
    (script := folder / "script.py").write_text(SCRIPT.format(helper=helper, meanwhile=meanwhile))
    environment = os.environ | {"NUMBA_CACHE_DIR": str(folder / "cache")}
    done = subprocess.run([sys.executable, script], env=environment, capture_output=True, text=True, timeout=50)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.split()


def test_a_helper_compiles_for_the_first_process_and_no_later_one_has_a_helper(tmp_path):
    assert run(tmp_path) == ["helped", "4", "loaded", "alone"]
    assert run(tmp_path) == ["4", "loaded", "alone"]


def test_a_helper_that_fails_says_nothing_and_changes_no_answer(tmp_path):
    assert run(tmp_path, helper="1 / 0") == ["helped", "4", "built", "alone"]


def test_an_error_does_not_wait_for_the_helper(tmp_path):
    assert run(tmp_path, "time.sleep(600)", "raise KeyError")[-4:] == ["stopped", "4", "built", "alone"]
