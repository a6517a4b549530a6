"""The outcome as Markdown, for visitors who run nothing: conclusions first, misprints after, counts last."""

from collections.abc import Callable, Iterable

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
_CAVEATS_IN_README = 2  # For each paper.


def _bullet(lead: str, *sentences: str) -> str:
    """Return a list item that opens in bold. Empty sentences are left out."""
    text = " ".join(sentence for sentence in sentences if sentence)
    return f"- **{escaped(lead)}** {escaped(text)}\n"


def _conclusions(paper: Row, *, with_size: bool) -> str:
    """List a paper's conclusions. What its errors do is said where a verdict changes, or for all if `with_size`."""
    bullets = []
    for claim in paper["conclusions"]:
        sentences = [conclusions.standing(claim), claim["finding"]]
        if with_size or conclusions.errata_matter(claim):
            sentences.append(conclusions.errata(claim, paper, with_size=with_size))
        bullets.append(_bullet(claim["statement"], *sentences))
    return "".join(bullets)


def _notes(notes: Iterable[Row]) -> str:
    return "".join(_bullet(f"{note['location']}.", note["text"], note["effect"]) for note in notes)


def _differences(claims: Iterable[Row]) -> str:
    """List the claims that are not reproduced, or only approximately."""
    return "".join(
        _bullet(
            f"{claim['location']}: {claim['verdict']}.",
            f"{claim['statement']} ({claim['id']})",
            claim["size"],
            claim["margin"],
            f"Likely cause: {claim['cause']}" if claim["cause"] else "",
            claim["note"],
        )
        for claim in claims
        if claim["verdict"] in ADVERSE
    )


def _one_interpretation_only(claims: Iterable[Row]) -> str:
    return "".join(
        _bullet(f"{claim['location']}.", f"{claim['statement']} ({claim['id']})", claim["other_sense"], claim["note"])
        for claim in claims
        if claim["other_sense"]
    )


def _unidentified(claims: Iterable[Row]) -> str:
    """Tabulate the claims that are true of our optimum, but false of some nearly optimal plan."""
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
    """Tabulate each paper's claims by kind and verdict, and say how many of its exhibits are regenerated."""
    rows = []
    for paper in papers:
        for kind, counts in paper["counts"].items():
            by_verdict = {verdict.capitalize(): count for verdict, count in counts.items()}
            rows.append({"Paper": paper["name"], "Claims": KINDS[kind], **by_verdict})
    exhibits = ", ".join(
        f"{paper['regenerated']} of {paper['name']}'s {paper['in_paper']}{paper['remarks']}" for paper in papers
    )
    return f"{markdown_table(pd.DataFrame(rows))}\nExhibits regenerated: {exhibits}.\n"


def _misses(row: Row) -> str:
    missed = row["axes"]["countries"]["missed"]
    return f"Across countries, these parts of the sentence fail: {missed}." if missed else ""


def _robustness_section() -> list[str]:
    """Return the section's blocks, from the stored results, which `make baseline` has just written."""
    stored = robustness.Robustness()
    return [
        "## Do the conclusions survive?\n",
        f"{stored.headline()} [Robustness](robustness.md) has the method.\n",
        _CHART.format("../baseline"),
        "Each cell has the cases in which a conclusion holds, then its effect's median and 5th to 95th percentile.\n",
        markdown_table(stored.overview()),
        "### What each depends on\n",
        "".join(
            _bullet(f"{row['short']}.", row["driver"], row["note"], _misses(row))
            for row in stored.conclusions().values()
        ),
        f"### The price of being wrong\n\n{robustness.REGRET}\n",
        "".join(f"- {line}\n" for line in stored.regret_findings()),
        markdown_table(stored.regret_table()),
        f"### The papers check each other\n\n{robustness.CROSS_CHECK}\n",
        "".join(f"- {line}\n" for line in stored.cross_findings()),
        f"{robustness.WHY_THEY_DIFFER}\n",
    ]


def headline(summary: Summary) -> str:
    """Return the part of the README that gives the results."""
    papers = summary.papers()
    parts = [f"### {paper['name']}\n\n{_conclusions(paper, with_size=False)}" for paper in papers]
    caveats = ""
    for paper in papers:
        for note in paper["findings"][:_CAVEATS_IN_README]:
            caveats += _bullet(f"{paper['name']}.", note["text"], note["effect"])
    robustness_headline = f"### Do they survive?\n\n{robustness.Robustness().headline()}\n\n{_CHART.format('baseline')}"
    return "\n".join(
        [
            "Each verdict is on the authors' own inputs and the model as published. "
            "Where mending an error would change it, we say so.\n",
            *parts,
            robustness_headline,
            f"### To bear in mind\n\n{caveats}",
            f"### Counts\n\n{_counts(papers)}",
        ]
    )


def _section(title: str, papers: list[Row], body_of: Callable[[Row], str], lead: str = "") -> list[str]:
    """Return a section's blocks, with a subsection for each paper that has something to say."""
    blocks = [f"## {title}\n"]
    if lead:
        blocks.append(f"{lead}\n")
    for paper in papers:
        body = body_of(paper)
        if body:
            blocks.append(f"### {paper['name']}\n\n{body}")
    return blocks


def _conclusions_and_caveats(paper: Row) -> str:
    return (
        f"{escaped(paper['citation'])}\n\n{_conclusions(paper, with_size=True)}\n"
        f"To bear in mind:\n\n{_notes(paper['findings'])}"
    )


def _stored_comparisons(paper: Row) -> str:
    if not paper["stored"]:
        return ""
    return markdown_table(pd.DataFrame(paper["stored"]).rename(columns=str.capitalize))


def findings_page(summary: Summary) -> str:
    """Return the text of docs/findings.md."""

    def results(paper: Row) -> list[Row]:
        return [claim for claim in summary.claims(paper["id"]) if claim["kind"] != "input"]

    def misprints(paper: Row) -> str:
        return _differences(summary.claims(paper["id"], "input")) + _notes(paper["errata"])

    papers = summary.papers()
    blocks = ["# Findings\n", _INTRODUCTION]
    blocks += _section("The conclusions", papers, _conclusions_and_caveats)
    blocks += _robustness_section()
    blocks += _section("Results that differ", papers, lambda paper: _differences(results(paper)))
    blocks += _section(
        "Results that hold in one sense only",
        papers,
        lambda paper: _one_interpretation_only(results(paper)),
        lead="Each sentence can be read in two ways. It counts as reproduced, and this is how the other reading fares.",
    )
    blocks += _section(
        "Results that hold but are not settled",
        papers,
        lambda paper: _unidentified(results(paper)),
        lead="Each is true of our optimum, and false of some plan that the paper would count as nearly optimal.",
    )
    blocks += _section("Misprints and errata", papers, misprints)
    blocks += _section("Against the authors' stored results", papers, _stored_comparisons)
    blocks += ["## Counts\n", "One claim is one sentence. They differ in weight, so the counts are no score.\n"]
    blocks.append(_counts(papers))
    return "\n".join(blocks)
