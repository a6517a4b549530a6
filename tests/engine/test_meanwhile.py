import os
import subprocess
import sys

import pytest

needs_a_spare_core = pytest.mark.skipif(
    sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2, reason="it takes Linux and a second core"
)

SCRIPT = """
import os, threading
from vaxalloc.engine.compiled import compiled
from vaxalloc.engine.meanwhile import compiling

@compiled
def halvings(x):
    count = 0
    while x != 1:
        x, count = x // 2, count + 1
    return count

def ask():
    try:
        with compiling(halvings, {argument}):
            {meanwhile}
    except KeyError:
        print("stopped")
    print(halvings(16), "loaded" if halvings.stats.cache_hits else "built")

os.register_at_fork(after_in_parent=lambda: print("forked"))
{start}
try:
    os.wait()
except ChildProcessError:
    print("alone")
"""


FIRST_QUESTION = """
import sys, vaxalloc
print(vaxalloc.allocate(country="BEL", coverage=0.2, objective="reff").certified, "scipy.optimize" in sys.modules)
from vaxalloc.papers.meehan2020.certify import _search
print(len(_search.stats.cache_hits), len(_search.stats.cache_misses))
from scipy.optimize import minimize
print(minimize(lambda x: (x[0] - 1) ** 2, [0], method="SLSQP").success)
"""


def run(folder, argument="8", meanwhile="pass", start="ask()", text=SCRIPT):
    script, text = folder / "script.py", text.format(argument=argument, meanwhile=meanwhile, start=start)
    if not script.exists():  # Numba takes a rewritten file for a changed one.
        script.write_text(text)
    environment = os.environ | {"NUMBA_CACHE_DIR": str(folder / "cache")}
    done = subprocess.run([sys.executable, script], env=environment, capture_output=True, text=True, timeout=50)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.split()


@needs_a_spare_core
def test_a_helper_compiles_for_the_first_process_and_no_later_one_has_a_helper(tmp_path):
    assert run(tmp_path) == ["forked", "4", "loaded", "alone"]
    assert run(tmp_path) == ["4", "loaded", "alone"]


@needs_a_spare_core
def test_a_first_question_uses_the_helper_s_certificate_and_leaves_scipy_s_optimisers_unloaded_and_whole(tmp_path):
    assert run(tmp_path, text=FIRST_QUESTION) == ["True", "False", "1", "0", "True"]


@needs_a_spare_core
def test_a_helper_that_fails_says_nothing_and_changes_no_answer(tmp_path):
    assert run(tmp_path, argument="object()") == ["forked", "4", "built", "alone"]


@needs_a_spare_core
def test_an_error_does_not_wait_for_a_helper_that_would_never_end(tmp_path):
    said = run(tmp_path, argument="0", meanwhile="raise KeyError")
    assert said[:3] == ["forked", "stopped", "4"] and said[-1] == "alone"


@pytest.mark.parametrize(
    "start",
    [
        "thread = threading.Thread(target=ask, daemon=True); thread.start(); thread.join()",
        "done = threading.Event(); threading.Thread(target=done.wait).start(); ask(); done.set()",
    ],
)
def test_a_program_with_threads_is_not_forked(tmp_path, start):
    assert run(tmp_path, start=start) == ["4", "built", "alone"]


@pytest.mark.parametrize(("ending", "kept"), [("nbi", 0.5), ("nbc", 0)])
def test_a_damaged_cache_is_built_again(tmp_path, ending, kept):
    run(tmp_path)
    (damaged,) = tmp_path.rglob(f"*.{ending}")
    os.truncate(damaged, int(kept * damaged.stat().st_size))
    assert run(tmp_path) == ["4", "built", "alone"]
    assert run(tmp_path) == ["4", "loaded", "alone"]
