"""A study of one campaign scenario in many countries: its batches, and their table, map and page."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from vaxalloc.campaign.calls import answer
from vaxalloc.campaign.definition import Definition
from vaxalloc.campaign.results.comparison import Comparison
from vaxalloc.campaign.results.comparison_words import lead
from vaxalloc.campaign.results.figures.maps import TIE, leading_strategies, study_chart
from vaxalloc.campaign.results.objectives import OBJECTIVES
from vaxalloc.campaign.results.optimum import Optimum
from vaxalloc.campaign.results.rounding import listing, percent, quoted, rate
from vaxalloc.campaign.results.shown import ShownTable
from vaxalloc.campaign.results.strategy_words import describe_priority
from vaxalloc.campaign.saved import from_file
from vaxalloc.common.arrays import PER_100_000
from vaxalloc.common.errors import VaxallocError
from vaxalloc.common.json_values import for_json
from vaxalloc.common.spreadsheet import write_for_spreadsheet
from vaxalloc.common.storage import write_text
from vaxalloc.report.pages import write_page

_LEFT_OUT = ("draws", "daily")  # They would make the study's JSON a hundred times larger.


def _counts_given(definition: Definition) -> list[str]:
    """The keys that are counts, and so do not follow a country's size."""
    settings = definition.settings
    is_count = {
        "doses": any(delivery.doses for delivery in settings.supply.deliveries),
        "capacity": settings.supply.capacity,
        "hospital_beds": settings.hospital_beds,
        "imported_per_day": settings.disease.imported_per_day,
        "people": any(group.people for group in settings.groups.values()),
    }
    return [key for key, given in is_count.items() if given]


def _record(definition: Definition, question: str, options: Mapping[str, Any]) -> dict[str, Any]:
    result = answer(definition, question, options)
    comparison = result.comparison if isinstance(result, Optimum) else result
    assert isinstance(comparison, Comparison)
    place = definition.place
    people = place.pyramid.people.sum()
    row = {"place": place.name, "iso3": place.iso3, "people": people} | lead(comparison.table, comparison.objective)
    row[f"{comparison.objective}_averted_per_100k"] = PER_100_000 * row[f"{comparison.objective}_averted"] / people
    if "probability_best" in comparison.table:
        row["probability_best"] = comparison.table.at[comparison.best, "probability_best"]
    if isinstance(result, Optimum):
        row["priority"] = describe_priority(definition.plan_of(result.priority).priority)
    return {
        "row": for_json(row),
        "answer": {key: value for key, value in result.to_dict().items() if key not in _LEFT_OUT},
        "counts": _counts_given(definition),
    }


def study_batch(question: str, scenario: str, options: Mapping[str, Any], countries: list[str], batch: Path) -> None:
    """Write each country's result to `batch`. With no countries, the scenario keeps its own place."""
    definition = from_file(Path(scenario))
    records = []
    for country in countries or [""]:
        try:
            in_country = definition.with_changes({"place.country": country}) if country else definition
            records.append(_record(in_country, question, options))
        except VaxallocError as error:
            raise VaxallocError(f"{country or 'The study'}: {error}") from error
    write_text(batch, json.dumps(records, ensure_ascii=False))


def _finding(summary: pd.DataFrame, objective: str) -> str:
    rates = summary[f"{objective}_averted_per_100k"]
    leaders = [
        f"{name if name == TIE else quoted(str(name))} in {places}"
        for name, places in leading_strategies(summary).value_counts().items()
    ]
    median, least, most = (rate(value) for value in rates.agg(["median", "min", "max"]))
    leaders[-1] += f" of {len(summary)} countries"
    benefit = f"averts a median of {median} {OBJECTIVES[objective]} per 100,000 ({least} to {most})"
    if "priority" in summary:
        return f"The optimised list {benefit}. Of the other strategies, the best is {listing(leaders)}."
    return f"The leading strategy is {listing(leaders)}. It {benefit}."


def _shown(summary: pd.DataFrame, objective: str) -> ShownTable:
    columns = {
        "Country": summary["place"],
        "Leading strategy": summary["best"].mask(summary["is_tie"], summary["best"] + " (a tie)"),
        f"Averted {OBJECTIVES[objective]} per 100,000": summary[f"{objective}_averted_per_100k"].map(rate),
        "Next best": summary["runner_up"],
        "Margin": summary["margin_share"].round(4).map(percent),
    }
    if "priority" in summary:
        columns["Optimised list"] = summary["priority"]
    return ShownTable("", list(columns), list(zip(*columns.values(), strict=True)))


def gather(name: str, title: str, batches: list[Path], page: Path) -> None:
    """Write a study's page from its batches, and its tables and map beside the page."""
    folder = page.parent
    records = [record for path in batches for record in json.loads(path.read_text(encoding="utf-8"))]
    answers = [record["answer"] for record in records]
    objective = answers[0]["objective"]
    summary = pd.DataFrame([record["row"] for record in records])
    details = [
        {"place": record["row"]["place"], "iso3": record["row"]["iso3"], **row}
        for record in records
        for row in record["answer"]["table"]
    ]
    write_for_spreadsheet(folder / "summary.csv", summary)
    write_for_spreadsheet(folder / "details.csv", pd.DataFrame(details))
    write_text(folder / "answers.json", json.dumps(answers, indent=1, ensure_ascii=False) + "\n")
    finding = _finding(summary, objective)
    study_chart(title, finding, summary, objective).write(folder / "figure")
    write_page(
        page,
        "campaign_study.html",
        name=name,
        title=title,
        finding=finding,
        table=_shown(summary, objective),
        counts=records[0]["counts"] if len(records) > 1 else [],
        records=records,
    )
