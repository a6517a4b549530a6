"""The last steps of a study: gather its answers into tables, a figure and a page."""

import json
from pathlib import Path
from typing import Any

import pandas as pd

from vaxalloc.common.spreadsheet import write_for_spreadsheet
from vaxalloc.common.storage import write_text
from vaxalloc.plotting.figure_settings import FigureSettings
from vaxalloc.questions.figures import draw_study
from vaxalloc.report.pages import write_page

_MAIN_TABLES = {"allocate": "by_age", "threshold": "by_age", "schedule": "plan", "stretch": "outcomes"}


def _summary(answers: list[dict[str, Any]]) -> pd.DataFrame:
    """A row for each place, with the fields of its answer that are single values."""
    summary = pd.DataFrame(
        [{key: value for key, value in answer.items() if not isinstance(value, list | dict)} for answer in answers]
    )
    if "reachable" in summary:
        # JSON holds a threshold that cannot be reached as null.
        summary[["value", "uniform_value"]] = summary[["value", "uniform_value"]].astype(float).fillna(float("inf"))
    return summary


def _details(answers: list[dict[str, Any]]) -> pd.DataFrame:
    """The main tables of all the answers, one below another."""
    rows = []
    for answer in answers:
        for row in answer[_MAIN_TABLES[answer["question"]]]:
            rows.append({"place": answer["place"], "iso3": answer["iso3"], **row})
    return pd.DataFrame(rows)


def gather(
    name: str,
    title: str,
    options: dict[str, Any],
    figure_settings: FigureSettings,
    batches: list[Path],
    page: Path,
) -> None:
    """Write a study's page from its batches, and its tables and figure beside the page."""
    folder = page.parent
    records = []
    for path in batches:
        records += json.loads(path.read_text(encoding="utf-8"))
    answers = [record["answer"] for record in records]
    summary = _summary(answers)
    write_for_spreadsheet(folder / "summary.csv", summary.dropna(axis="columns", how="all"))
    write_for_spreadsheet(folder / "details.csv", _details(answers))
    write_text(folder / "answers.json", json.dumps(answers, indent=1, ensure_ascii=False) + "\n")
    draw_study(title, summary, folder / "figure", figure_settings)
    write_page(page, "study.html", name=name, title=title, options=options, records=records)


def list_studies(titles: dict[str, str], index_page: Path) -> None:
    write_page(index_page, "studies.html", titles=titles)
