"""Ten times the work, each size in a process of its own so that its peak memory can be read.

As a program, it is that process: it takes the name of the work and its size, and prints the time and memory.
"""

import json
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks.common import CONFIG, SMALL_GRIDS, Row, meehan_tables, timed, wiecek_experiment
from benchmarks.releases import Workspace
from vaxalloc import Scenario
from vaxalloc.campaign.example_files import EXAMPLES
from vaxalloc.papers.meehan2020.solve import solve

_MOST_COUNTRIES = 180
_EXAMPLE = "ZWE"  # Not among the first 180.


def _time_countries(count: int) -> float:
    """Meehan's optima and thresholds, for this many countries spread over the list."""
    tables = meehan_tables()
    codes = list(tables["countries"]["iso3"])[:_MOST_COUNTRIES]

    def run(countries: list[str]) -> None:
        settings = CONFIG.meehan2020.model_copy(update={"countries": countries, "examples": [_EXAMPLE]})
        solve(settings, CONFIG.seed, **tables)

    # Every run has an example country, with all scenarios. It is timed alone and taken off.
    example_alone = timed(lambda: run([_EXAMPLE]), repeats=2).seconds
    return timed(lambda: run(codes[:: len(codes) // count])).seconds - example_alone


def _time_sweep_points(count: int) -> float:
    """Więcek's basic model, at this many rates of vaccination."""
    experiment = wiecek_experiment()

    def run(rates: np.ndarray) -> None:
        experiment.simulator.burdens([experiment.run("fast_growth", rate) for rate in rates])

    run(np.zeros(1))  # Loads the compiled code.
    return timed(lambda: run(np.geomspace(0.001, 0.02, count))).seconds


def _ghana() -> Scenario:
    scenario = Scenario.from_file(EXAMPLES["ghana"])
    scenario.compare(draws=2)  # Loads the compiled code.
    return scenario


def _time_campaign_draws(count: int) -> float:
    scenario = _ghana()
    return timed(lambda: scenario.compare(draws=count)).seconds


class Work(NamedTuple):
    time: Callable[[int], float]
    size: int  # The smaller of the two.


class Usage(NamedTuple):
    seconds: float
    peak_mb: float


_WORK = {
    "countries": Work(_time_countries, 18),
    "sweep points": Work(_time_sweep_points, 3000),
    "campaign draws": Work(_time_campaign_draws, 256),
}


def _peak_mb() -> float:
    """This process's peak memory, on Linux only. The portable ru_maxrss would include the parent's peak."""
    status = Path("/proc/self/status").read_text().splitlines()
    kilobytes = next(line.split()[1] for line in status if line.startswith("VmHWM"))
    return int(kilobytes) / 1024


def _in_a_new_process(name: str, size: int, repeats: int) -> Usage:
    command = [sys.executable, "-m", "benchmarks.scaling", name, str(size), str(repeats)]
    return Usage(*json.loads(subprocess.check_output(command)))


def scaling(tiny: bool) -> list[Row]:
    repeats = 1 if tiny else 2
    rows = []
    for name, work in _WORK.items():
        size = 1 if tiny else work.size
        small = _in_a_new_process(name, size, repeats)
        large = _in_a_new_process(name, 10 * size, repeats)
        rows.append(
            {
                "Work": f"{size:,} and {10 * size:,} {name}",
                "Time (s)": f"{small.seconds:.1f} and {large.seconds:.1f}",
                "Ratio": f"{large.seconds / small.seconds:.1f}",
                "Peak memory (MB)": f"{small.peak_mb:.0f} and {large.peak_mb:.0f}",
            }
        )
    return rows


def _run_trials(workspace: Workspace, target: str, draw_count: int) -> Usage:
    """The job time and memory of the trials and their summary."""
    # The other dimensions are cut to a few cases, since they would flatter the ratio.
    cases = f"robustness={{draws: {draw_count}, batches: 1, noisy_matrices: 1, countries: [GBR]}}"
    workspace.run("run", target, "--cores", "2", "--configfile", str(SMALL_GRIDS), "--config", "inputs=packaged", cases)
    jobs = workspace.jobs()
    trials = jobs[jobs["job"].str.match("robustness(-|_summary)")]
    if trials.empty:
        sys.exit("No benchmark file of a robustness trial was found under logs/.")
    return Usage(trials["s"].sum(), trials["max_rss"].max())


def draws(tiny: bool) -> list[Row]:
    """The trials of `robustness`, with ten times the parameter draws. If `tiny`, one paper's trials with a few."""
    workspace = Workspace(cold=False)
    if tiny:
        target = "data/robustness/packaged/wiecek2021/cases-0.csv"
        counts = [2, 3]
    else:
        target = "results/packaged/robustness.csv"
        counts = [16, 160]
        _run_trials(workspace, target, 2)  # Compiles what the trials need.
    usages = [_run_trials(workspace, target, count) for count in counts]
    return [
        {
            "Draws": count,
            "Job time (s)": f"{usage.seconds:.1f}",
            "Peak memory (MB)": f"{usage.peak_mb:.0f}",
            "Ratio": f"{usage.seconds / usages[0].seconds:.1f}",
        }
        for count, usage in zip(counts, usages, strict=True)
    ]


def _main(name: str, size: str, repeats: str) -> None:
    seconds = min(_WORK[name].time(int(size)) for _ in range(int(repeats)))
    print(json.dumps(Usage(seconds, _peak_mb())))


if __name__ == "__main__":
    _main(*sys.argv[1:])
