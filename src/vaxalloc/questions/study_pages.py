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
_MOST_ROWS_DRAWN = 250  # As many as a study can have countries.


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


def rows_to_draw(answers: list[dict[str, Any]]) -> tuple[pd.DataFrame, str]:
    """The figure's rows, and what they are if the study has several values of R0."""
    if not answers[0].get("by_r0"):
        return _summary(answers), ""
    largest = f"R0 = {max(case['r0'] for case in answers[0]['by_r0']):g}"
    rows = []
    for answer in answers:
        for case in answer["by_r0"]:
            row = answer | {"value": case["value"], "uniform_value": case["uniform_value"]}
            row["place"] = f"R0 {case['r0']:g}, {answer['place']}"
            if case is not answer["by_r0"][-1]:  # The answer's own values are those of the last, and largest.
                row["best_rule_value"] = float("nan")
            rows.append(row)
    if len(rows) > _MOST_ROWS_DRAWN:
        return _summary(answers), f"shown for the largest value, {largest}"
    return _summary(rows), f"each place's one allocation at every R0, with the best reference strategy at {largest}"


def _option_in_words(value: object) -> str:
    if isinstance(value, dict):
        parts = [
            f"{_option_in_words(one)} from age {key}" if str(key).isdigit() else f"{key}: {_option_in_words(one)}"
            for key, one in value.items()
        ]
        return ", ".join(parts)
    if isinstance(value, list):
        return ", ".join(_option_in_words(one) for one in value)
    return str(value)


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
    write_for_spreadsheet(folder / "summary.csv", _summary(answers).dropna(axis="columns", how="all"))
    write_for_spreadsheet(folder / "details.csv", _details(answers))
    write_text(folder / "answers.json", json.dumps(answers, indent=1, ensure_ascii=False) + "\n")
    rows, about_r0 = rows_to_draw(answers)
    draw_study(f"{title} ({about_r0})" if about_r0 else title, rows, folder / "figure", figure_settings)
    write_page(
        page,
        "study.html",
        name=name,
        title=title,
        options={key: _option_in_words(value) for key, value in options.items()},
        records=records,
    )


def list_studies(titles: dict[str, str], index_page: Path) -> None:
    write_page(index_page, "studies.html", titles=titles)
