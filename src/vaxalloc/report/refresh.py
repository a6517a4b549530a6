"""`make baseline`: rewrites the baseline, the findings page and the README's headline from the results."""

import sys
from pathlib import Path

from PIL import Image

from vaxalloc.audit.baseline import BASELINE, all_extracts
from vaxalloc.common.storage import atomic, write_text
from vaxalloc.common.tables import read_table
from vaxalloc.report import robustness
from vaxalloc.report.summary import Summary


def _copy_picture(source: str, target: Path) -> None:
    """Copy a PNG file with 256 colours, to keep the repository small."""
    with Image.open(source) as picture, atomic(target) as partial:
        picture.convert("RGB").quantize(256, dither=Image.Dither.NONE).save(partial, format="png", optimize=True)


def _store_robustness(results: Path) -> None:
    tables = robustness.tables_in(results)
    if not all(path.exists() for path in tables.values()):
        sys.exit("The baseline needs the results of the target `robustness`.")
    for name, path in tables.items():
        write_text(robustness.STORED / f"{name}.csv", read_table(path).to_csv(index=False, float_format="%.5g"))
    for picture in ("overview.png", "structure.png"):
        _copy_picture(f"figures/original/robustness/{picture}", robustness.STORED / picture)


def _store_extracts(results: Path) -> None:
    for extract in all_extracts():
        table = extract.read(results)
        rounded = {name: table[name].map("{:.9g}".format) for name in extract.values if table[name].dtype == float}
        write_text(BASELINE / f"{extract.name}.csv", table.assign(**rounded).to_csv(index=False, lineterminator="\n"))


def refresh() -> None:
    summary = Summary(Path("results/original"))
    if summary.changed_settings or summary.reading != "published":
        sys.exit("The baseline is for the default config; this run's differs.")
    if summary.not_compared:
        sys.exit("The findings page needs every comparison with the authors' stored results; this run lacks some.")
    _store_robustness(summary.folder)
    _store_extracts(summary.folder)


if __name__ == "__main__":
    refresh()
