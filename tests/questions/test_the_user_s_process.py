"""The four questions in a program of the user's: what they leave behind, and how they run without numba."""

import json
import os
import subprocess
import sys

import pytest

# Small enough for plain Python.
PLACE = {
    "population": {"ages": [0, 20, 60], "people": [3e5, 5e5, 2e5]},
    "contacts": {"ages": [0, 20, 60], "matrix": [[6, 5, 1], [3, 8, 1], [1.5, 2.5, 2]]},
    "r0": 2.5,
    "susceptibility": 1,
    "clinical_fraction": 0.8,
}
QUESTIONS = [
    ("allocate", {"coverage": 0.3, "own_bands": True}, "value"),
    ("allocate", {"coverage": 0.3, "own_bands": True, "objective": "infections"}, "value"),
    ("threshold", {"own_bands": True}, "value"),
    ("schedule", {"months": 1, "supply": 0.02}, "value"),
    ("stretch", {"days": 40}, "infections_ratio"),
]
ANSWERS = f"""
import vaxalloc
answers = [getattr(vaxalloc, name)(**{PLACE}, **options) for name, options, _ in {QUESTIONS}]
print([getattr(answer, field) for answer, (_, _, field) in zip(answers, {QUESTIONS})])
"""
SNAPSHOT = """
import gc, logging, os, signal, sys, threading, warnings
import matplotlib, matplotlib.backends.backend_agg, matplotlib.backends.backend_pdf, matplotlib.figure
import numba, numpy, pandas, rdata, scipy.linalg, scipy.optimize, scipy.special

def refuse_to_fork():
    os._exit(70)

def functions_of_libraries():
    found = {}
    for name, module in list(sys.modules.items()):
        if name.partition(".")[0] in ("matplotlib", "numba", "rdata", "scipy"):
            for owner in [module, *(value for value in vars(module).values() if isinstance(value, type))]:
                found |= {(owner, key): value for key, value in vars(owner).items() if callable(value)}
    return found

def snapshot():
    return {
        "garbage collector": (gc.isenabled(), gc.get_threshold(), gc.get_freeze_count()),
        "environment": dict(os.environ),
        "folder": os.getcwd(),
        "signals": [signal.getsignal(number) for number in (signal.SIGINT, signal.SIGTERM)],
        "threads": threading.active_count(),
        "logging": (logging.root.level, list(logging.root.handlers)),
        "warnings": (warnings.showwarning, list(warnings.filters)),
        "numpy": (numpy.geterr(), numpy.get_printoptions(), numpy.random.get_state()[1].tolist()),
        "numba": {name: value for name, value in vars(numba.config).items() if name.isupper()},
        "matplotlib": repr(matplotlib.rcParams),
    }

os.register_at_fork(before=refuse_to_fork)
before, functions = snapshot(), functions_of_libraries()
"""
CHANGES = """
from concurrent.futures import ThreadPoolExecutor
with ThreadPoolExecutor(4) as pool:
    list(pool.map(lambda number: answers[number].save(f"saved {number}"), range(4)))
now = functions_of_libraries()
replaced = [key for key, value in functions.items() if "vaxalloc" in str(getattr(now.get(key), "__module__", ""))]
assert replaced == [], replaced
changed = {name: (before[name], value) for name, value in snapshot().items() if value != before[name]}
assert changed == {}, changed
"""


def run(program, folder, **variables):
    done = subprocess.run(
        [sys.executable, "-c", program], cwd=folder, env=os.environ | variables, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr[-3000:]
    return json.loads(done.stdout)


def test_importing_asking_and_saving_from_threads_change_nothing_else(tmp_path):
    assert len(run(SNAPSHOT + ANSWERS + CHANGES, tmp_path)) == len(QUESTIONS)


def test_the_answers_are_the_same_without_numba(tmp_path):
    assert run(ANSWERS, tmp_path, NUMBA_DISABLE_JIT="1") == pytest.approx(run(ANSWERS, tmp_path), rel=1e-7)
