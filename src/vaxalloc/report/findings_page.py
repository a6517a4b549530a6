"""The outcome as Markdown, for visitors who run nothing: conclusions first, misprints after, counts last."""

from collections.abc import Iterable

import pandas as pd

from vaxalloc.audit.verdicts import ADVERSE, REPRODUCED, number
from vaxalloc.common.markdown import escaped, markdown_table
from vaxalloc.report import conclusions, robustness
from vaxalloc.report.summary import KINDS, Row, Summary

_INTRODUCTION = """\
`make baseline` generates this page from a run on the original inputs. Claims are in our words, and verdicts are for
the model that the authors ran, as nearly as it can be rebuilt. The report has each claim's measure, control and
evidence. A claim that is not reproduced is a difference between the paper's text and our computation, and either
could be at fault. [The audit](audit.md) has the rules, and says how to dispute a verdict.
"""
_CHART = "![How often each conclusion holds, on each axis]({}/robustness/overview.png)\n"


def _bullet(lead: str, *rest: str) -> str:
    return f"- **{escaped(lead)}** {escaped(' '.join(filter(None, rest)))}\n"


def _conclusions(paper: Row, *, with_size: bool) -> str:
    return "".join(
        _bullet(
            row["statement"],
            conclusions.standing(row),
            row["finding"],
            conclusions.errata(row, paper, with_size=with_size) if with_size or conclusions.errata_matter(row) else "",
        )
        for row in paper["conclusions"]
    )


def _notes(notes: Iterable[Row]) -> str:
    return "".join(_bullet(f"{note['location']}.", note["text"], note["effect"]) for note in notes)


def _differences(claims: Iterable[Row]) -> str:
    return "".join(
        _bullet(
            f"{claim['location']}: {claim['verdict']}.",
            f"{claim['statement']} ({claim['id']})",
            claim["size"],
            claim["margin"],
            claim["cause"] and f"Likely cause: {claim['cause']}",
            claim["note"],
        )
        for claim in claims
        if claim["verdict"] in ADVERSE
    )


def _one_sense_only(claims: Iterable[Row]) -> str:
    return "".join(
        _bullet(f"{claim['location']}.", f"{claim['statement']} ({claim['id']})", claim["other_sense"], claim["note"])
        for claim in claims
        if claim["other_sense"]
    )


def _unsettled(claims: Iterable[Row]) -> str:
    rows = [
        {
            "Claim": f"{claim['statement']} ({claim['id']})",
            "Loss at which it fails": number(round(float(claim["margin_cost"]), 6), "percent", 2),
        }
        for claim in claims
        if claim["verdict"] == REPRODUCED and claim["settled"] == "False"
    ]
    return markdown_table(pd.DataFrame(rows)) if rows else ""


def _counts(papers: list[Row]) -> str:
    rows = [
        {"Paper": paper["name"], "Claims": KINDS[kind]} | {name.capitalize(): count for name, count in counts.items()}
        for paper in papers
        for kind, counts in paper["counts"].items()
    ]
    exhibits = ", ".join(
        f"{paper['regenerated']} of {paper['name']}'s {paper['in_paper']}{paper['remarks']}" for paper in papers
    )
    return f"{markdown_table(pd.DataFrame(rows))}\nExhibits regenerated: {exhibits}.\n"


def _misses(row: Row) -> str:
    missed = row["axes"]["countries"]["missed"]
    return missed and f"Across countries, these parts of the sentence fail: {missed}."


def _survival() -> list[str]:
    """From the stored results, which `make baseline` has just written."""
    found = robustness.Robustness()
    return [
        "## Do the conclusions survive?\n",
        f"{found.headline()} [Robustness](robustness.md) has the method.\n",
        _CHART.format("../baseline"),
        "Each cell has the cases in which a conclusion holds, then its effect's median and 5th to 95th percentile.\n",
        markdown_table(found.overview()),
        "### What each depends on\n",
        "".join(
            _bullet(f"{row['short']}.", row["driver"], row["note"], _misses(row))
            for row in found.conclusions().values()
        ),
        f"### The price of being wrong\n\n{robustness.PRICE}\n",
        "".join(f"- {line}\n" for line in found.price_findings()),
        markdown_table(found.prices()),
        f"### The papers check each other\n\n{robustness.CROSS_CHECK}\n",
        "".join(f"- {line}\n" for line in found.cross_findings()),
        f"{robustness.WHY_THEY_DIFFER}\n",
    ]


def headline(summary: Summary) -> str:
    papers = summary.papers()
    parts = [f"### {paper['name']}\n\n{_conclusions(paper, with_size=False)}" for paper in papers]
    caveats = "".join(
        _bullet(f"{paper['name']}.", note["text"], note["effect"]) for paper in papers for note in paper["findings"][:2]
    )
    survival = f"### Do they survive?\n\n{robustness.Robustness().headline()}\n\n{_CHART.format('baseline')}"
    return "\n".join(
        [
            "Each verdict is on the authors' own inputs and the model as published. "
            "Where mending an error would change it, we say so.\n",
            *parts,
            survival,
            f"### To bear in mind\n\n{caveats}",
            f"### Counts\n\n{_counts(papers)}",
        ]
    )


def findings_page(summary: Summary) -> str:
    papers, parts = summary.papers(), ["# Findings\n", _INTRODUCTION]

    def section(title: str, lead: str, bodies: Iterable[str]) -> None:
        parts.extend([f"## {title}\n", *([f"{lead}\n"] if lead else [])])
        parts.extend(f"### {paper['name']}\n\n{body}" for paper, body in zip(papers, bodies, strict=True) if body)

    results = [[row for row in summary.claims(paper["id"]) if row["kind"] != "input"] for paper in papers]
    section(
        "The conclusions",
        "",
        (
            f"{escaped(paper['citation'])}\n\n{_conclusions(paper, with_size=True)}\n"
            f"To bear in mind:\n\n{_notes(paper['findings'])}"
            for paper in papers
        ),
    )
    parts += _survival()
    section("Results that differ", "", map(_differences, results))
    section(
        "Results that hold in one sense only",
        "Each sentence can be read in two ways. It counts as reproduced, and this is how the other reading fares.",
        map(_one_sense_only, results),
    )
    section(
        "Results that hold but are not settled",
        "Each is true of our optimum, and false of some plan that the paper would count as nearly optimal.",
        map(_unsettled, results),
    )
    section(
        "Misprints and errata",
        "",
        (_differences(summary.claims(paper["id"], "input")) + _notes(paper["errata"]) for paper in papers),
    )
    section(
        "Against the authors' stored results",
        "",
        (
            markdown_table(pd.DataFrame(paper["stored"]).rename(columns=str.capitalize)) if paper["stored"] else ""
            for paper in papers
        ),
    )
    parts += ["## Counts\n", "One claim is one sentence. They differ in weight, so the counts are no score.\n"]
    return "\n".join([*parts, _counts(papers)])
