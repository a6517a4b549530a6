"""The values of the page "Sensitivity analysis": this run's results if they are current, and else the stored ones."""

from pathlib import Path

import pandas as pd

from vaxalloc.common.settings import defaults
from vaxalloc.report import robustness
from vaxalloc.report.lineage import Lineage, Step, read_steps, write_steps
from vaxalloc.report.pages import table_cells
from vaxalloc.report.robustness_record import is_current
from vaxalloc.report.run import FinishedRun
from vaxalloc.report.summary import Row

_STORED_STEPS = robustness.STORED / "steps.json"
# The table that a figure plots, by the start of its name. Only the later choices are among the stored results.
_NUMBERS = {
    "overview": ("robustness", "summary"),
    "effects": ("cases",),
    "map": ("cases",),
    "price": ("price_cases", "price"),
    "structure": ("structure_variants",),
}


def _steps(lineage: Lineage, inputs: str) -> list[Step]:
    """The steps behind the figures. One job draws them all, and ends by writing this file."""
    return lineage.steps(f"results/{inputs}/robustness/record.json")


def store_steps(root: Path) -> None:
    """For `make baseline`: store the code and raw files behind the stored results, which come with no records."""
    write_steps(_STORED_STEPS, _steps(Lineage(root), "original"))


def _stored_steps() -> list[Step]:
    if _STORED_STEPS.exists():
        return read_steps(_STORED_STEPS)
    return [Step(function="vaxalloc.robustness.figures:draw")]


def _chart(run: FinishedRun, picture: Path, files: list[Path], steps: list[Step]) -> Row:
    """Return a figure with its links, in the form of a paper's figure."""
    own = {path.suffix.removeprefix("."): path for path in files if path.with_suffix(".png") == picture}
    tables = {path.stem: path for path in files if path.suffix == ".csv"}
    plotted = [tables[name] for name in _NUMBERS.get(picture.stem.partition("_")[0], ()) if name in tables]
    if plotted:
        own["csv"] = plotted[0]
    sources = run.source_pages.write(
        name=f"robustness-{picture.stem}",
        title=f"Sensitivity analysis, {picture.name}",
        back="robustness.html",
        files=[str(path) for path in own.values()],
        steps=steps,
    )
    links = {suffix: run.assets.link(path) for suffix, path in own.items()}
    return run.assets.picture(picture) | {"files": links} | sources


def _ranges_table(run: FinishedRun, ranges: dict[str, dict[str, Row]]) -> pd.DataFrame:
    """Tabulate the config's `robustness.ranges`."""
    rows = []
    for paper, parameters in ranges.items():
        if paper not in run.layouts:
            continue
        for parameter in parameters.values():
            if parameter.get("choices"):
                labels = parameter.get("choice_labels", {})
                values = " or ".join(labels.get(choice, choice) for choice in parameter["choices"])
            else:
                values = f"{parameter['low']:g} to {parameter['high']:g}"
            rows.append((run.layouts[paper].paper.name, parameter["label"], values, parameter["source"]))
    return pd.DataFrame(rows, columns=["Paper", "Parameter", "Range", "Source"])


def robustness_values(run: FinishedRun, record: Row) -> Row:
    """`record` is what current results would have been made with."""
    if is_current(run.root / run.results, record):
        results = robustness.Robustness(run.root / run.results)
        config = record["config"]
        files = [run.results / "robustness.csv"]
        for folder in (run.results / "robustness", Path("figures", run.inputs, "robustness")):
            files += [folder / path.name for path in sorted((run.root / folder).iterdir())]
        steps = _steps(run.lineage, run.inputs)
    else:
        results = robustness.Robustness()
        config = defaults("robustness")
        files = sorted(robustness.STORED.iterdir())
        steps = _stored_steps()
    return {
        "robustness": results,
        "sensitivity": results.conclusions(),
        "charts": {path.stem: _chart(run, path, files, steps) for path in files if path.suffix == ".png"},
        "robustness_tables": [run.source_pages.download(path) for path in files if path.suffix == ".csv"],
        "ranges": _ranges_table(run, config["robustness"]["ranges"]),
        "dimensions": robustness.AXES,
        "table_cells": table_cells,
    }
