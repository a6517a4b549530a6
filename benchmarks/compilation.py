"""How long the engine takes to compile, and to load once it has. As a program, it times a first solve."""

import os
import subprocess
import sys
import tempfile

from benchmarks.common import Row, timed, wiecek_experiment


def _first_solve() -> float:
    experiment = wiecek_experiment()
    return timed(lambda: experiment.simulator.burdens([experiment.run("fast_growth", 0)])).seconds


def _in_a_new_process(cache: str) -> float:
    environment = os.environ | {"NUMBA_CACHE_DIR": cache}
    return float(subprocess.check_output([sys.executable, "-m", "benchmarks.compilation"], env=environment))


def compilation(tiny: bool) -> list[Row]:
    """It is small as it is, so `tiny` changes nothing."""
    with tempfile.TemporaryDirectory() as cache:
        first = _in_a_new_process(cache)
        later = _in_a_new_process(cache)
    return [
        {"Engine compile, once for all models (s)": f"{first:.1f}", "Loading it in a later process (s)": f"{later:.2f}"}
    ]


if __name__ == "__main__":
    print(_first_solve())
