"""Ten times the work, each size in a process of its own so that its peak memory can be read."""

import json
import subprocess
import sys
from pathlib import Path

import numpy as np

from benchmarks.common import CONFIG, Row, meehan_tables, timed, wiecek_study
from benchmarks.releases import PROJECT, Fresh
from vaxalloc.papers.meehan2020.solve import solve


def _countries(count: int) -> float:
    tables = meehan_tables()
    codes = list(tables["countries"]["iso3"])[:180]

    def run(chosen: list[str]) -> None:
        # An example country has every scenario, so it is timed alone and taken off.
        solve(CONFIG.meehan2020.model_copy(update={"countries": chosen, "examples": ["ZWE"]}), CONFIG.seed, **tables)

    fixed = timed(lambda: run(["ZWE"]), 2)[0]
    return timed(lambda: run(codes[:: len(codes) // count]))[0] - fixed


def _sweep_points(count: int) -> float:
    study = wiecek_study()
    study.simulator.burdens([study.run("fast_growth", 0)])
    return timed(
        lambda: study.simulator.burdens([study.run("fast_growth", rate) for rate in np.geomspace(0.001, 0.02, count)])
    )[0]


_WORK = {"countries": (_countries, 18), "sweep points": (_sweep_points, 3000)}


def scaling() -> list[Row]:
    rows = []
    for name, (_, size) in _WORK.items():
        commands = ([sys.executable, "-m", "benchmarks.scaling", name, str(count)] for count in (size, 10 * size))
        (small, small_mb), (large, large_mb) = (json.loads(subprocess.check_output(command)) for command in commands)
        rows.append(
            {
                "Work": f"{size:,} and {10 * size:,} {name}",
                "Time (s)": f"{small:.1f} and {large:.1f}",
                "Ratio": f"{large / small:.1f}",
                "Peak memory (MB)": f"{small_mb:.0f} and {large_mb:.0f}",
            }
        )
    return rows


def draws() -> list[Row]:
    """The trials of `robustness` alone. Its other axes are cut to a few cases, since they would flatter the ratio."""
    install, rows = Fresh(), []
    small = (
        "--cores",
        "2",
        "--configfile",
        str(PROJECT / "tests" / "small.yaml"),
        "--config",
        "inputs=packaged",
    )
    for count in (2, 16, 160):  # The first compiles, and makes what the trials need.
        cases = f"robustness={{draws: {count}, batches: 1, noisy_matrices: 1, countries: [GBR]}}"
        install.run("run", "results/packaged/robustness.csv", *small, cases)
        jobs = install.jobs().query("job.str.match('robustness(-|_summary)')")
        rows.append(
            {
                "Draws": count,
                "Job time (s)": round(jobs["s"].sum(), 1),
                "Peak memory (MB)": round(jobs["max_rss"].max()),
            }
        )
    return [row | {"Ratio": f"{row['Job time (s)'] / rows[1]['Job time (s)']:.1f}"} for row in rows[1:]]


if __name__ == "__main__":
    seconds = min(_WORK[sys.argv[1]][0](int(sys.argv[2])) for _ in range(2))
    # Linux only. The portable ru_maxrss would report the parent's peak, which a child inherits.
    peak = next(line for line in Path("/proc/self/status").read_text().splitlines() if line.startswith("VmHWM"))
    print([seconds, int(peak.split()[1]) / 1024])
