"""The values of the article's page and the front page: filled in from this run if they can be, and else as stored."""

from vaxalloc.audit.baseline import BASELINE
from vaxalloc.catalogue.layout import UNSUPPORTED_SENTENCES
from vaxalloc.common.settings import defaults, merged
from vaxalloc.common.storage import write_text
from vaxalloc.report import robustness
from vaxalloc.report.article import numbers, prose
from vaxalloc.report.pages import as_html
from vaxalloc.report.robustness_record import is_current
from vaxalloc.report.run import FinishedRun
from vaxalloc.report.summary import Row

_NOT_QUOTED = ("batches", "cross_check")  # Settings that move none of the article's numbers.


def _has_default_sensitivity_analysis(run: FinishedRun, record: Row) -> bool:
    if not is_current(run.root / run.results, record):
        return False
    used = record["config"]["robustness"]
    default = {key: value for key, value in defaults("robustness")["robustness"].items() if key not in _NOT_QUOTED}
    return merged(used, default) == used


def article_values(run: FinishedRun, robustness_record: Row) -> Row:
    why_stored = numbers.why_not_from(run.summary)
    own_sensitivity = not why_stored and _has_default_sensitivity_analysis(run, robustness_record)
    if why_stored:
        quoted = numbers.stored()
    else:
        tables = robustness.tables_in(run.root / run.results) if own_sensitivity else robustness.stored_tables()
        quoted = numbers.compute(run.root, run.summary, tables)

    pictures = {}
    for number, figure in prose.FIGURES.items():
        is_own = own_sensitivity if figure.is_of_sensitivity_analysis else not why_stored
        pictures[number] = prose.Picture(
            address=run.assets.link(figure.in_run if is_own else BASELINE / figure.stored),
            sources="" if why_stored else figure.in_report,
        )
    unsupported = prose.unsupported(quoted)
    write_text(run.assets.folder / UNSUPPORTED_SENTENCES, "".join(f"{sentence}\n" for sentence in unsupported))
    numbers_file = run.assets.folder / "article" / "numbers.json"
    numbers.write(numbers_file, quoted)
    definitions_file = numbers_file.with_name("definitions.txt")  # So that a browser shows it.
    write_text(definitions_file, numbers.DEFINITIONS.read_text(encoding="utf-8"))
    return {
        "text": as_html(prose.fill("article.md", quoted, pictures)),
        "front_page": as_html(prose.fill("front_page.md", quoted)),
        "why_stored": why_stored,
        "own_sensitivity": own_sensitivity,
        "unsupported": unsupported,
        "numbers": run.assets.address(numbers_file),
        "definitions": run.assets.address(definitions_file),
    }
