"""What the target `robustness` found, in the sentences and tables that the report and the findings page share."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import pandas as pd

from vaxalloc.audit.baseline import BASELINE
from vaxalloc.audit.verdicts import NOT_IDENTIFIED
from vaxalloc.catalogue.paper import paper_named, papers
from vaxalloc.common.tables import read_table, select
from vaxalloc.report.conclusions import stored_label
from vaxalloc.report.structure import Structure
from vaxalloc.report.summary import Row

# The dimensions that keep each paper's model. Rows of any other lie outside its claims, and are never pooled with them.
AXES = {"countries": "Countries", "parameters": "Parameters", "contacts": "Contacts", "readings": "Specifications"}
_CASE_NAMES = {"countries": "countries", "parameters": "draws", "contacts": "matrices", "readings": "specifications"}
OBJECTIVES = {"deaths": "deaths", "yll": "years of life lost", "infections": "infections", "reff": "transmission"}
NO_PROBABILITY = "A share of cases is not a probability: the ranges are chosen, and every case counts alike."
FRAGILE = (
    "These conclusions are fragile: on some dimension, they pass one of our rules in under half the cases. "
    "Effects are medians, with the 5th to 95th percentile."
)
REGRET = (
    "Each paper's recommended plan is scored, unchanged, in every case. What it keeps is its fall from no vaccine, "
    "as a share of the fall under that case's own optimum. The table has the median, "
    "with the 5th percentile in brackets, and leaves out countries for which a paper has no plan. "
    "A plan made for one country's R0 is scored at that R0 on the axis of countries. "
    "Where a paper's roll-out is oldest first already, the choice is between its half doses and full ones, "
    "and the optimum is the better of those. Where its plans are fixed monthly shares, "
    "oldest first can keep over 100%, since it passes on what a group leaves."
)

STORED = BASELINE / "robustness"
_STORED_TABLES = ("summary", "drivers", "price", "structure", "structure_conclusions", "structure_variants", "sample")
_DECISIVE = 0.1  # A parameter decides a verdict if one cut of it explains this share of the verdict's variance.
_FRAGILE = 0.5  # A conclusion is fragile if it holds in under this share of the cases on some axis.
_LEAST_GAIN = 0.01  # Of the optimum's benefit. A plan that leads by less gains next to nothing.


def tables_in(results: Path) -> dict[str, Path]:
    """Return the paths of those of a run's tables that the baseline stores, by their names there."""
    paths = {name: results / "robustness" / f"{name}.csv" for name in _STORED_TABLES}
    paths["summary"] = results / "robustness.csv"
    return paths


def noisy_cases(summary: pd.DataFrame) -> str:
    """Say how many of each paper's contact cases are no other source of contacts, but noise."""
    rows = select(summary, axis="contacts").drop_duplicates("paper")
    counts = [f"{row.noisy} of {row.cases} for {paper_named(row.paper).name}" for row in rows.itertuples() if row.noisy]
    return f"Contact cases that are only noise on the paper's own matrix: {', '.join(counts)}." if counts else ""


def _effect_in_words(row: pd.Series) -> str:
    """Give the median effect in a row of the summary, and in brackets its 5th to 95th percentile."""
    if pd.isna(row["median"]):
        return ""
    if pd.isna(row.unit):
        return f"{row['median']:.2g} ({row.low:.2g} to {row.high:.2g})"
    unit = {"percent": "%", "points": " points"}[row.unit]
    return f"{round(100 * row['median'])}{unit} ({round(100 * row.low)} to {round(100 * row.high)})"


def _clause(sentence: str) -> str:
    return sentence.lower().removesuffix(".")


def _rule_in_words(row: pd.Series) -> str:
    """Say how a conclusion is counted, if not as in the audit, and whether that was chosen after the results."""
    if not row.stricter_rule:
        return row.counted_as
    return f"{row.counted_as} We chose that rule after seeing the results. Stricter rule: {_clause(row.stricter_rule)}."


def _under_half(rows: pd.DataFrame, column: str) -> pd.DataFrame:
    """Return the axes on which a column of one conclusion's summary counts under half of the cases."""
    return rows[rows[column] < _FRAGILE * rows["tried"]]


def _counts(rows: pd.DataFrame, column: str) -> str:
    return ", ".join(f"{row[column]:.0f} of {row.tried} {_CASE_NAMES[row.axis]}" for _, row in rows.iterrows())


def _weakest_effect(rows: pd.DataFrame, column: str) -> str:
    """Give the effect on the axis where a column counts the least share of the cases."""
    weakest = rows.loc[(rows[column] / rows["tried"]).idxmin()]
    return f"{weakest.effect}, over {_CASE_NAMES[weakest.axis]}: {_effect_in_words(weakest)}."


def _fragility(rows: pd.DataFrame, claim: Row) -> str:
    """Say where a conclusion passes a rule in under half the cases, or "" if nowhere. `rows` is its summary."""
    wording = rows.iloc[0]
    if len(weak := _under_half(rows, "holds")):
        holds = "holds"
        if (stored_label(claim) or claim["label"]) == NOT_IDENTIFIED:
            holds = "is not identified, and we count our optima alone: it is true of them"
        text = f"“{wording.short}” {holds} in {_counts(weak, 'holds')}. {_weakest_effect(weak, 'holds')}"
    elif len(weak := _under_half(rows, "holds_stricter")):
        # The short name is worded for the main rule, so it would be false beside the stricter count.
        text = (
            f"{_weakest_effect(weak, 'holds_stricter')} {wording.counted_as.removesuffix('.')} (a rule chosen after "
            f"seeing the results): {_counts(weak, 'holds')}. "
            f"{wording.stricter_rule.removesuffix('.')}: {_counts(weak, 'holds_stricter')}."
        )
    else:
        return ""
    says_can = re.search(r"\bcan\b", claim["statement"])
    return f"{text} The paper says “can”, which needs only one country." if says_can else text


def _cell(row: pd.Series) -> dict[str, Any]:
    """Return what is shown of one conclusion on one axis, from its row of the summary."""
    cell = {
        "share": None,
        "tried": row.tried,
        "count": "does not apply",
        "effect": _effect_in_words(row),
        "stricter": "" if pd.isna(row.holds_stricter) else f"{row.holds_stricter:.0f} of {row.tried}",
        "others": "",
        "by_source": "" if pd.isna(row.by_source) else row.by_source,
        "missed": "" if pd.isna(row.missed) else row.missed,
    }
    if row.tried:
        others = {"not solved": row.unsolved, "where it does not apply": row.not_applicable}
        cell["share"] = row.holds / row.tried
        cell["count"] = f"{row.holds} of {row.tried}"
        cell["others"] = "; ".join(f"{count} {words}" for words, count in others.items() if count)
    return cell


class Robustness:
    """The robustness results in a run's folder `results/<inputs>`, or with no folder the stored ones."""

    def __init__(self, results: Path | None = None) -> None:
        self.stored = results is None
        paths = {name: STORED / f"{name}.csv" for name in _STORED_TABLES} if results is None else tables_in(results)
        paper_ids = [paper.id for paper in papers()]
        summary = select(read_table(paths["summary"]), paper=paper_ids, axis=list(AXES))
        self._summary = summary.assign(tried=summary["cases"] - summary["not_applicable"])
        self._regret = select(read_table(paths["price"]), paper=paper_ids)
        self._drivers = read_table(paths["drivers"])
        self.structure = Structure(read_table(paths["structure_conclusions"]), read_table(paths["structure_variants"]))

    def conclusions(self) -> dict[str, dict[str, Any]]:
        """Return, by each conclusion's id, its wording, its result on each axis, and what it depends on."""
        conclusions = {}
        for claim_id, rows in self._summary.groupby("id", sort=False):
            wording = rows.iloc[0].fillna("")  # Every axis repeats it.
            conclusions[claim_id] = {
                **wording[["id", "paper", "short", "effect", "note"]],
                "rule": _rule_in_words(wording),
                "axes": {row["axis"]: _cell(row) for _, row in rows.iterrows()},
                "driver": self._driver(claim_id, select(rows, axis="parameters").iloc[0]),
            }
        return conclusions

    def _driver(self, claim_id: str, draws: pd.Series) -> str:
        """Say which parameter a conclusion depends on most. `draws` is its summary on the axis of parameters."""
        ranked = select(self._drivers, id=claim_id)
        if ranked.empty:
            return ""
        strongest = ranked.loc[ranked["correlation"].abs().idxmax()]
        effect = f"Its effect depends most on {strongest.label} (rank correlation {strongest.correlation:+.2f})."
        if draws.holds == 0:
            return f"It holds in no draw. {effect}"
        if draws.holds == draws.tried:
            return f"No draw flips it. {effect}"
        first = ranked.iloc[0]
        if not first.explained:
            return effect
        split = (
            f"it holds in {first.holds_below:.0f} of {first.cases_below:.0f} draws with that {first.below}, "
            f"and in {first.holds_above:.0f} of {first.cases_above:.0f} with it {first.above}."
        )
        if first.explained < _DECISIVE:
            return f"No one parameter decides it. The nearest is {first.label}: {split}"
        return f"It depends most on {first.label}: {split}"

    def fragile(self, conclusions: Iterable[Row]) -> list[str]:
        """Describe each of these conclusions that holds in under half the cases on some axis, under either rule."""
        summaries = dict(list(self._summary.groupby("id")))
        texts = [_fragility(summaries[claim["id"]], claim) for claim in conclusions if claim["id"] in summaries]
        return [text for text in texts if text]

    def noisy_cases(self, paper: str) -> str:
        return noisy_cases(select(self._summary, paper=paper))

    def lost_gains(self, paper: str) -> str:
        """Say where, with other parameters or structures, a paper's plan does no better than its reference strategy."""
        rows = select(self._regret, paper=paper, axis="parameters")
        without_gain = rows[rows["recommended_median"] - rows["oldest_first_median"] < _LEAST_GAIN]
        sentences = []
        for row in without_gain.itertuples():
            sentence = (
                f"With other parameters, the paper's plan against {OBJECTIVES[row.objective]} keeps a median of "
                f"{row.recommended_median:.1%} of the best benefit, and {row.plain_rule} keeps "
                f"{row.oldest_first_median:.1%}"
            )
            if pd.notna(row.frozen_median):
                sentence += f", or {row.frozen_median:.1%} if held to fixed monthly shares as the plan is"
            sentences.append(f"{sentence}.")
        return " ".join([*sentences, self.structure.oldest_first_wins(paper)]).strip()

    def headline(self) -> str:
        """Say what was varied, and how many cases that makes."""
        # A paper's conclusions share their cases, so each case is counted once.
        counts = self._summary.groupby(["paper", "axis"])[["cases", "unsolved"]].max()
        most = counts["cases"].groupby("axis").max()
        cases, unsolved = counts.sum()
        solved = f"{unsolved} of the {cases:,} cases could not be" if unsolved else f"All {cases:,} cases were"
        return (
            f"We solved each model again in {most['countries']} countries, in {most['parameters']} joint draws of its "
            "parameters, on other contact matrices and under each specification. These cases keep the model's "
            f"structure. {solved} solved. {noisy_cases(self._summary)} {NO_PROBABILITY}"
        )

    def overview(self) -> pd.DataFrame:
        """Tabulate each conclusion's effect on each axis, and then the cases in which it holds."""
        rows = []
        for conclusion in self.conclusions().values():
            row = {
                "Paper": paper_named(conclusion["paper"]).name,
                "Conclusion": f"{conclusion['short']}. {conclusion['rule']}".strip(),
                "Effect": conclusion["effect"],
            }
            for axis, cell in conclusion["axes"].items():
                parts = (cell["effect"], cell["count"], cell["stricter"] and f"stricter: {cell['stricter']}")
                row[AXES[axis]] = "; ".join(part for part in parts if part)
            rows.append(row)
        return pd.DataFrame(rows)

    def regret_table(self) -> pd.DataFrame:
        """Tabulate what each paper's plan and its reference strategy keep of the optimum's benefit."""
        shown = self._regret[(self._regret["axis"] != "readings") & (self._regret["cases"] > 0)]
        rows = [
            {
                "Paper": paper_named(row.paper).name,
                "Against": OBJECTIVES[row.objective],
                "Axis": AXES[row.axis],
                "The paper's plan keeps": f"{row.recommended_median:.0%} ({row.recommended_low:.0%})",
                "Plain rule": row.plain_rule,
                "The plain rule keeps": f"{row.oldest_first_median:.0%} ({row.oldest_first_low:.0%})",
                "The paper's plan is better": f"in {row.recommended_better} of {row.cases}",
                "The plain rule is better": f"in {row.oldest_first_better}",
            }
            for row in shown.itertuples()
        ]
        return pd.DataFrame(rows)

    def regret_findings(self) -> list[str]:
        """Say whether each paper's gain over its reference strategy is robust to not knowing the parameters."""
        findings = []
        for row in select(self._regret, axis="parameters").dropna(subset="recommended_median").itertuples():
            lead = row.recommended_median - row.oldest_first_median
            if lead >= _LEAST_GAIN:
                outcome = "survives"
            elif lead <= -_LEAST_GAIN:
                outcome = "is lost"
            else:
                outcome = "is next to nothing"
            finding = (
                f"{paper_named(row.paper).name}, against {OBJECTIVES[row.objective]}: with other parameters, "
                f"the plan's gain over {row.plain_rule} {outcome}. "
                f"It is better in {row.recommended_better} of {row.cases} cases, "
                f"and worse in {row.oldest_first_better}. In the median case it keeps {row.recommended_median:.1%} "
                f"of the best benefit, and the plain rule {row.oldest_first_median:.1%}."
            )
            if pd.notna(row.frozen_median):
                finding += (
                    " Held to fixed monthly shares as the plan is, and so wasting doses too, "
                    f"the rule keeps {row.frozen_median:.1%}."
                )
            findings.append(finding)
        return findings
