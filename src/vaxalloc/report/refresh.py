"""`make baseline`: rewrites the baseline, the findings page and the README's headline from the results."""

import re
import sys
from pathlib import Path

from PIL import Image

from vaxalloc.audit.baseline import BASELINE, all_extracts
from vaxalloc.catalogue.paper import papers
from vaxalloc.common.bundle import ROOT
from vaxalloc.common.storage import atomic, write_text
from vaxalloc.common.tables import read_table
from vaxalloc.report import robustness
from vaxalloc.report.findings_page import findings_page, headline
from vaxalloc.report.summary import Summary

_HEADLINE = re.compile(r"(<!-- headline -->\n).*?(<!-- end of headline -->)", re.DOTALL)


def _copy_picture(source: str, target: Path) -> None:
    with Image.open(source) as picture, atomic(target) as partial:
        picture.convert("RGB").quantize(256, dither=Image.Dither.NONE).save(partial, format="png", optimize=True)


def refresh() -> None:
    summary = Summary(Path("results/original"))
    if summary.changed_settings or summary.reading != "published":
        sys.exit("The baseline is for the default config; this run's differs.")
    tables = robustness.tables_in(summary.folder)
    if not all(path.exists() for path in tables.values()):
        sys.exit("The baseline needs the results of the target `robustness`.")
    for name, path in tables.items():
        write_text(robustness.STORED / f"{name}.csv", read_table(path).to_csv(index=False, float_format="%.5g"))
    _copy_picture("figures/original/robustness/overview.png", robustness.STORED / "overview.png")
    for extract in all_extracts():
        table = extract.read(summary.folder)
        rounded = table.assign(
            **{name: table[name].map("{:.9g}".format) for name in extract.values if table[name].dtype == float}
        )
        write_text(BASELINE / f"{extract.name}.csv", rounded.to_csv(index=False, lineterminator="\n"))
    write_text(ROOT / "docs" / "findings.md", findings_page(summary))
    readme = ROOT / "README.md"
    write_text(
        readme,
        _HEADLINE.sub(lambda found: found[1] + headline(summary) + found[2], readme.read_text(encoding="utf-8")),
    )
    for paper, exhibit in [(paper.id, paper.picture) for paper in papers() if paper.picture][:1]:  # The README's.
        _copy_picture(f"figures/original/{paper}/published/{exhibit}.png", ROOT / "docs" / "images" / f"{paper}.png")


if __name__ == "__main__":
    refresh()
