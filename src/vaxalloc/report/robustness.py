"""The results of the sensitivity analysis, as the report's sentences and tables."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from vaxalloc.audit.baseline import BASELINE
from vaxalloc.audit.verdicts import NOT_IDENTIFIED
from vaxalloc.catalogue.paper import paper_named, papers
from vaxalloc.common.sentences import listed
from vaxalloc.common.tables import read_table, select
from vaxalloc.report.conclusions import stored_label
from vaxalloc.report.structure import Structure
from vaxalloc.report.summary import Row

# The dimensions that keep each paper's model. Rows of any other lie outside its claims, and are never pooled with them.
AXES = {"countries": "Countries", "parameters": "Parameters", "contacts": "Contacts", "readings": "Specifications"}
CASE_NAMES = {
    "countries": "countries",
    "parameters": "parameter draws",
    "contacts": "contact matrices",
    "readings": "specifications",
}
OBJECTIVES = {"deaths": "deaths", "yll": "years of life lost", "infections": "infections", "reff": "transmission"}

STORED = BASELINE / "robustness"
_STORED_TABLES = ("summary", "drivers", "price", "structure", "structure_conclusions", "structure_variants", "sample")
_DECISIVE = 0.1  # A parameter decides a verdict if one cut of it explains this share of the verdict's variance.
FRAGILE_BELOW = 0.5  # A conclusion is fragile if it is true in under this share of the cases on some dimension.
_LEAST_GAIN = 0.01  # Of the optimum's benefit. Strategies that differ by less do about equally well.
_RULE_OPENING = re.compile(r"^(A case counts|Counted) (only )?(if|where) ")


class Fragility(NamedTuple):
    """A fragile conclusion, and the cases in which it is true."""

    conclusion: str
    cases: str
    only_by_stricter_rule: bool


def stored_tables() -> dict[str, Path]:
    """Return the paths of the stored tables, by name."""
    return {name: STORED / f"{name}.csv" for name in _STORED_TABLES}


def tables_in(results: Path) -> dict[str, Path]:
    """Return the paths of those of a run's tables that the baseline stores, by their names there."""
    paths = {name: results / "robustness" / f"{name}.csv" for name in _STORED_TABLES}
    paths["summary"] = results / "robustness.csv"
    return paths


def noisy_cases(summary: pd.DataFrame) -> str:
    """Say how many of each paper's contact matrices come from no other source, but from noise."""
    rows = select(summary, axis="contacts").drop_duplicates("paper")
    counts = [f"{row.noisy} of {row.cases} for {paper_named(row.paper).name}" for row in rows.itertuples() if row.noisy]
    return f"Some contact matrices are only the paper's own with noise added: {listed(counts)}." if counts else ""


def _effect_in_words(row: pd.Series) -> str:
    """Give the median effect in a row of the summary, and in brackets its 5th to 95th percentile."""
    if pd.isna(row["median"]):
        return ""
    if pd.isna(row.unit):
        return f"{row['median']:.2g} ({row.low:.2g} to {row.high:.2g})"
    unit = {"percent": "%", "points": " points"}[row.unit]
    return f"{round(100 * row['median'])}{unit} ({round(100 * row.low)} to {round(100 * row.high)})"


def _condition(rule: str) -> str:
    """Return the condition in a rule: "deaths fall by 8%" from "A case counts if deaths fall by 8%."."""
    return _RULE_OPENING.sub("", rule).removesuffix(".")


def _rule_in_words(row: pd.Series) -> str:
    """Say which cases count, if the audit's own checks do not decide, and whether that was chosen afterwards."""
    if not row.stricter_rule:
        return row.counted_as
    return (
        f"{row.counted_as} We chose that rule after seeing the results, so we also apply a stricter one: "
        f"that {_condition(row.stricter_rule)}."
    )


def _under_half(rows: pd.DataFrame, column: str) -> str:
    """List the dimensions on which a column of one conclusion's summary counts under half of the cases, if any."""
    weak = rows[rows[column] < FRAGILE_BELOW * rows["tried"]]
    counts = [f"{row[column]:.0f} of {row.tried} {CASE_NAMES[row.axis]}" for _, row in weak.iterrows()]
    return listed(counts) if counts else ""


def _fragility(rows: pd.DataFrame, claim: Row) -> Fragility | None:
    """Say where a conclusion passes a rule in under half the cases, if anywhere. `rows` is its summary."""
    wording = rows.iloc[0]
    says_can = re.search(r"\bcan\b", claim["statement"])
    remark = " The paper says “can”, for which one country is enough." if says_can else ""
    if counts := _under_half(rows, "holds"):
        text = f"This is true in {counts}."
        if (stored_label(claim) or claim["label"]) == NOT_IDENTIFIED:
            text = f"This is not identified in the paper's own setting. It is true of our optimum in {counts}."
        return Fragility(f"{wording.short}.", text + remark, only_by_stricter_rule=False)
    if counts := _under_half(rows, "holds_stricter"):
        text = f"In most cases {_condition(wording.counted_as)}, but {_condition(wording.stricter_rule)}"
        # The short name is worded for the looser rule, under which the conclusion is not fragile.
        return Fragility(claim["statement"], f"{text} in only {counts}.{remark}", only_by_stricter_rule=True)
    return None


def _verdict_driver(first: pd.Series, draws: pd.Series, just_named: str) -> str:
    """Say which parameter decides whether a draw counts. `first` ranks highest, and `draws` is the draws' summary."""
    # Where a threshold decides, name it: another threshold could depend on another parameter.
    condition = "the conclusion is true" if pd.isna(draws.counted_as) else _condition(draws.counted_as)
    if draws.holds == 0:
        return "No parameter draw counts."
    if draws.holds == draws.tried:
        return f"In every parameter draw, {condition}."
    if not first.explained:
        return ""
    split = (
        f"this is so in {first.holds_below:.0f} of {first.cases_below:.0f} draws where it is {first.below}, "
        f"and in {first.holds_above:.0f} of {first.cases_above:.0f} where it is {first.above}."
    )
    if first.explained < _DECISIVE:
        return f"No single parameter decides whether {condition}. The most influential is {first.label}: {split}"
    parameter = "the same parameter" if first.label == just_named else first.label
    return f"Whether {condition} depends most on {parameter}: {split}"


def _cell(row: pd.Series) -> dict[str, Any]:
    """Return what is shown of one conclusion on one dimension, from its row of the summary."""
    cell = {
        "share": None,
        "count": "does not apply",
        "effect": _effect_in_words(row),
        "stricter": "" if pd.isna(row.holds_stricter) else f"{row.holds_stricter:.0f} of {row.tried}",
        "others": "",
        "by_source": "" if pd.isna(row.by_source) else row.by_source,
        "missed": "" if pd.isna(row.missed) else row.missed,
    }
    if row.tried:
        others = {"Not solved": row.unsolved, "Does not apply": row.not_applicable}
        cell["share"] = row.holds / row.tried
        cell["count"] = f"{row.holds} of {row.tried}"
        cell["others"] = " ".join(
            f"{words} in {count:,} cases." if count > 1 else f"{words} in 1 case."
            for words, count in others.items()
            if count
        )
    return cell


class Robustness:
    """The results in a run's folder `results/<inputs>`, or with no folder the stored ones."""

    def __init__(self, results: Path | None = None) -> None:
        self.stored = results is None
        paths = stored_tables() if results is None else tables_in(results)
        paper_ids = [paper.id for paper in papers()]
        summary = select(read_table(paths["summary"]), paper=paper_ids, axis=list(AXES))
        self._summary = summary.assign(tried=summary["cases"] - summary["not_applicable"])
        self._regret = select(read_table(paths["price"]), paper=paper_ids)
        self._drivers = read_table(paths["drivers"])
        self.structure = Structure(read_table(paths["structure_conclusions"]), read_table(paths["structure_variants"]))

    def conclusions(self) -> dict[str, dict[str, Any]]:
        """Return, by each conclusion's id, its wording, its result on each dimension, and what it depends on."""
        conclusions = {}
        for claim_id, rows in self._summary.groupby("id", sort=False):
            wording = rows.iloc[0].fillna("")  # Every dimension repeats it.
            conclusions[claim_id] = {
                **wording[["id", "paper", "short", "effect", "note"]],
                "rule": _rule_in_words(wording),
                "dimensions": {row["axis"]: _cell(row) for _, row in rows.iterrows()},
                "driver": self._driver(claim_id, select(rows, axis="parameters").iloc[0]),
            }
        return conclusions

    def _driver(self, claim_id: str, draws: pd.Series) -> str:
        """Say which parameters a conclusion's effect and verdict depend on most. `draws` is the draws' summary."""
        ranked = select(self._drivers, id=claim_id)
        if ranked.empty:
            return ""
        if ranked["correlation"].isna().all():  # The effect is the same in every draw.
            return _verdict_driver(ranked.iloc[0], draws, just_named="")
        strongest = ranked.loc[ranked["correlation"].abs().idxmax()]
        return (
            f"The size of the effect depends most on {strongest.label}, with a rank correlation of "
            f"{strongest.correlation:+.2f}. {_verdict_driver(ranked.iloc[0], draws, just_named=strongest.label)}"
        ).strip()

    def fragile(self, conclusions: Iterable[Row]) -> dict[str, Fragility]:
        """Describe, by id, those of these conclusions that pass a rule in under half the cases on some dimension."""
        summaries = dict(list(self._summary.groupby("id")))
        tried = [claim for claim in conclusions if claim["id"] in summaries]
        found = {claim["id"]: _fragility(summaries[claim["id"]], claim) for claim in tried}
        return {claim_id: fragility for claim_id, fragility in found.items() if fragility}

    def noisy_cases(self) -> str:
        return noisy_cases(self._summary)

    def headline(self) -> str:
        """Say what was varied, and how many cases that makes."""
        # A paper's conclusions share their cases, so each case is counted once.
        counts = self._summary.groupby(["paper", "axis"])[["cases", "unsolved"]].max()
        most = counts["cases"].groupby("axis").max()
        cases, unsolved = counts.sum()
        failures = f", of which {unsolved} could not be solved" if unsolved else ""
        return (
            f"We solved each model again for {most['countries']} countries, for {most['parameters']} joint draws of "
            "its parameters, with other contact matrices and under each specification: "
            f"{cases:,} cases in all{failures}."
        )

    def regret_table(self) -> pd.DataFrame:
        """Tabulate the share of the optimum's benefit that each recommendation and its reference strategy achieve."""
        shown = self._regret[(self._regret["axis"] != "readings") & (self._regret["cases"] > 0)]
        rows = [
            {
                "Paper": paper_named(row.paper).name,
                "Minimising": OBJECTIVES[row.objective],
                "Dimension": AXES[row.axis],
                "The recommendation achieves": f"{row.recommended_median:.0%} ({row.recommended_low:.0%})",
                "Reference strategy": row.plain_rule,
                "It achieves": f"{row.oldest_first_median:.0%} ({row.oldest_first_low:.0%})",
                "The recommendation is better in": f"{row.recommended_better} of {row.cases}",
                "It is worse in": row.oldest_first_better,
            }
            for row in shown.itertuples()
        ]
        return pd.DataFrame(rows)

    def regret_findings(self) -> list[tuple[str, str]]:
        """Say, as a lead and its numbers, how each recommendation compares with its reference over parameter draws."""
        findings = []
        for row in select(self._regret, axis="parameters").dropna(subset="recommended_median").itertuples():
            gain = row.recommended_median - row.oldest_first_median
            if gain >= _LEAST_GAIN:
                comparison = "still does better than"
            elif gain <= -_LEAST_GAIN:
                comparison = "does worse than"
            else:
                comparison = "does about as well as"
            lead = (
                f"{paper_named(row.paper).name}'s recommendation for minimising {OBJECTIVES[row.objective]} "
                f"{comparison} {row.plain_rule}."
            )
            numbers = (
                f"It achieves a median of {row.recommended_median:.1%} of the optimum's benefit, against "
                f"{row.oldest_first_median:.1%} for {row.plain_rule}"
            )
            if pd.notna(row.frozen_median):
                numbers += f" ({row.frozen_median:.1%} if that too is fixed in advance as monthly shares)"
            numbers += (
                f". It is better in {row.recommended_better} of {row.cases} cases, "
                f"and worse in {row.oldest_first_better}."
            )
            findings.append((lead, numbers))
        return findings
