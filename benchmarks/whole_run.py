"""The whole workflow from nothing, in a scratch folder, and the commands that should feel instant."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pandas as pd

from benchmarks.common import Row, timed


def whole_run() -> list[Row]:
    with tempfile.TemporaryDirectory() as scratch:
        environment = os.environ | {"NUMBA_CACHE_DIR": str(Path(scratch, "compiled"))}
        if mirror := os.environ.get("VAXALLOC_MIRROR"):
            environment["VAXALLOC_MIRROR"] = str(Path(mirror).resolve()) if Path(mirror).exists() else mirror

        def seconds(*arguments: str, repeats: int = 1) -> float:
            command = [sys.executable, "-m", "vaxalloc", *arguments]
            return timed(
                lambda: subprocess.run(command, cwd=scratch, env=environment, capture_output=True, check=True), repeats
            )[0]

        cold = seconds("run", "--cores", "2")
        (inputs,) = (path.name for path in Path(scratch, "results").iterdir())
        jobs = pd.concat(
            pd.read_csv(path, sep="\t").assign(drawing=path.name.startswith(("draw_", "country_pages")))
            for path in Path(scratch, "logs").rglob("*.tsv")
        )
        return [
            {"Work": f"Cold run on the {inputs} inputs, 2 cores, compiling included", "Measured": f"{cold:.0f} s"},
            {"Work": "Largest job", "Measured": f"{pd.to_numeric(jobs['max_rss'], errors='coerce').max():.0f} MB"},
            {
                "Work": "Share of job time spent drawing",
                "Measured": f"{jobs['s'][jobs['drawing']].sum() / jobs['s'].sum():.0%}",
            },
            {"Work": "Snakemake with nothing to do", "Measured": f"{seconds('run', '--cores', '2', repeats=5):.1f} s"},
            {
                "Work": "One vaxalloc allocate",
                "Measured": f"{seconds('allocate', '--country', 'BEL', '--coverage', '0.2', repeats=5):.1f} s",
            },
        ]
