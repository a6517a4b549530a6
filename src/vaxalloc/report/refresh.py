"""`make baseline`: rewrites the baseline, the article, the README's findings and the index of outputs."""

import re
import sys
from pathlib import Path

from PIL import Image

from vaxalloc.audit.baseline import BASELINE, all_extracts
from vaxalloc.common.bundle import ROOT
from vaxalloc.common.storage import atomic, write_text
from vaxalloc.common.tables import read_table
from vaxalloc.report import robustness
from vaxalloc.report.article import numbers, prose
from vaxalloc.report.output_index import write_output_index
from vaxalloc.report.robustness_page import store_steps
from vaxalloc.report.summary import Summary

_FINDINGS = re.compile(r"(<!-- findings -->\n).*?(<!-- end of findings -->)", re.DOTALL)


def _copy_picture(source: Path, target: Path) -> None:
    """Copy a PNG file with 256 colours, to keep the repository small."""
    with Image.open(source) as picture, atomic(target) as partial:
        picture.convert("RGB").quantize(256, dither=Image.Dither.NONE).save(partial, format="png", optimize=True)


def _store_robustness(tables: dict[str, Path]) -> None:
    for name, path in tables.items():
        write_text(robustness.STORED / f"{name}.csv", read_table(path).to_csv(index=False, float_format="%.5g"))


def _store_extracts(results: Path) -> None:
    for extract in all_extracts():
        table = extract.read(results)
        rounded = {name: table[name].map("{:.9g}".format) for name in extract.values if table[name].dtype == float}
        write_text(BASELINE / f"{extract.name}.csv", table.assign(**rounded).to_csv(index=False, lineterminator="\n"))


def _store_article(quoted: numbers.Numbers) -> None:
    numbers.write(numbers.STORED, quoted)
    for figure in prose.FIGURES.values():
        _copy_picture(figure.in_run, BASELINE / figure.stored)
    write_text(ROOT / "docs" / "article.md", prose.fill("article.md", quoted))


def _update_readme(quoted: numbers.Numbers) -> None:
    readme = ROOT / "README.md"
    findings = prose.fill("readme_findings.md", quoted)
    text = readme.read_text(encoding="utf-8")
    write_text(readme, _FINDINGS.sub(lambda markers: markers[1] + findings + markers[2], text))


def refresh() -> None:
    summary = Summary(Path("results/original"))
    sensitivity_tables = robustness.tables_in(summary.folder)
    if reason := numbers.why_not_from(summary):
        sys.exit(f"The baseline is not rewritten, since {reason}.")
    if not all(path.exists() for path in sensitivity_tables.values()):
        sys.exit("The baseline needs the results of the target `robustness`.")
    quoted = numbers.compute(Path(), summary, sensitivity_tables)
    if sentences := prose.unsupported(quoted):
        sys.exit("\n".join(["The results no longer support these sentences. Rewrite them first.", *sentences]))
    _store_robustness(sensitivity_tables)
    store_steps(Path())
    write_output_index()
    _store_extracts(summary.folder)
    _store_article(quoted)
    _update_readme(quoted)


if __name__ == "__main__":
    refresh()
