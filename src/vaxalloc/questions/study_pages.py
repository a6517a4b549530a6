"""The last steps of a study: gather its answers into tables, a figure and a page."""

import json
from pathlib import Path
from typing import Any

import pandas as pd

from vaxalloc.common.storage import write_text
from vaxalloc.plotting.figure_settings import FigureSettings
from vaxalloc.questions.figures import draw_study
from vaxalloc.questions.spreadsheet import write_for_spreadsheet
from vaxalloc.report.pages import write_page


def gather(
    name: str,
    title: str,
    options: dict[str, Any],
    figure_settings: FigureSettings,
    batches: list[Path],
    page: Path,
) -> None:
    folder = page.parent
    records = [record for path in batches for record in json.loads(path.read_text(encoding="utf-8"))]
    answers = [record["answer"] for record in records]
    summary = pd.DataFrame(
        [{key: value for key, value in answer.items() if not isinstance(value, list | dict)} for answer in answers]
    )
    if "reachable" in summary:
        summary[["value", "uniform_value"]] = summary[["value", "uniform_value"]].astype(float).fillna(float("inf"))
    main_table = {"schedule": "plan", "stretch": "outcomes"}.get(answers[0]["question"], "by_age")
    details = pd.DataFrame(
        [{"place": answer["place"], "iso3": answer["iso3"], **row} for answer in answers for row in answer[main_table]]
    )
    write_for_spreadsheet(folder / "summary.csv", summary.dropna(axis="columns", how="all"))
    write_for_spreadsheet(folder / "details.csv", details)
    write_text(folder / "answers.json", json.dumps(answers, indent=1, ensure_ascii=False) + "\n")
    draw_study(title, summary, folder / "figure", figure_settings)
    write_page(page, "study.html", name=name, title=title, options=options, records=records)


def list_studies(titles: dict[str, str], index_page: Path) -> None:
    write_page(index_page, "studies.html", titles=titles)
