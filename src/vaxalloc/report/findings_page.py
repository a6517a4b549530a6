"""The outcome as Markdown, for visitors who run nothing: effect sizes first, labels second, counts last."""

from collections.abc import Callable, Iterable

import pandas as pd

from vaxalloc.audit.verdicts import APPROXIMATELY, NOT_IDENTIFIED, NOT_REPRODUCED, REPRODUCED, number
from vaxalloc.common.markdown import escaped, markdown_table
from vaxalloc.report import conclusions, robustness, structure
from vaxalloc.report.summary import KINDS, Row, Summary

_LABELS_ARE_FOR = (
    "Each conclusion is in our words, and is followed by the effect that we find and then by its label. Labels are for "
    "the model that the authors ran, as nearly as it can be rebuilt. "
    f"{conclusions.NOT_IDENTIFIED_MEANS}\n"
)
_INTRODUCTION = """\
`make baseline` generates this page from a run on the original inputs. The report has each claim's measure, negative
control and evidence. A claim that is not reproduced is a difference between the paper's text and our computation, and
either could be at fault. [The audit](audit.md) has the rules, and says how to dispute a verdict.
"""
_CHART = "![The size of each conclusion's effect, over the sensitivity analysis]({}/robustness/overview.png)\n"


def _bullet(lead: str, *sentences: str) -> str:
    """Return a list item that opens in bold. Empty sentences are left out."""
    text = " ".join(sentence for sentence in sentences if sentence)
    return f"- **{escaped(lead)}** {escaped(text)}\n"


def _paper_s_findings(paper: Row, *, in_full: bool) -> str:
    """Give a paper's versions, conclusions and our other findings. Unless `in_full`, minor corrections are left out."""
    text = "".join(f"**{escaped(note['text'])}** {escaped(note['effect'])}\n\n" for note in paper["lead"])
    if about := f"{paper['versions']} {paper['caveat']}".strip():
        text += f"{escaped(about)}\n\n"
    for claim in paper["conclusions"]:
        sentences = [claim["finding"], conclusions.standing(claim)]
        if in_full or conclusions.correction_matters(claim):
            sentences.append(conclusions.once_corrected(claim, paper))
        text += _bullet(claim["statement"], *sentences)
    return f"{text}\nWe also find:\n\n{_notes(paper['findings'])}" if paper["findings"] else text


def _oldest_first(papers: list[Row]) -> str:
    """List what each paper's model says for and against vaccinating the oldest first."""
    stored = robustness.Robustness()
    bullets = []
    for paper in papers:
        for place, note in enumerate(paper["oldest_first"]):
            elsewhere = stored.lost_gains(paper["id"]) if place == 0 else ""
            bullets.append(_bullet(f"{paper['name']}.", note["text"], note["effect"], elsewhere))
    return "".join(bullets)


def _fragile(papers: list[Row]) -> str:
    """Name the conclusions that hold in under half the cases on some dimension, and those that have no cases."""
    stored = robustness.Robustness()
    bullets = [_bullet(f"{paper['name']}.", line) for paper in papers for line in stored.fragile(paper["conclusions"])]
    text = f"{robustness.FRAGILE}\n\n{''.join(bullets)}" if bullets else ""
    varied = stored.conclusions()
    others = [claim["id"] for paper in papers for claim in paper["conclusions"] if claim["id"] not in varied]
    return f"{text}\nThese conclusions have no sensitivity cases: {', '.join(others)}.\n" if others else text


def _notes(notes: Iterable[Row]) -> str:
    return "".join(_bullet(f"{note['location']}.", note["text"], note["effect"]) for note in notes)


def _differences(claims: Iterable[Row]) -> str:
    """List the claims that are not reproduced, or only approximately."""
    return "".join(
        _bullet(
            f"{claim['location']}: {claim['label']}.",
            f"{claim['statement']} ({claim['id']})",
            claim["size"],
            claim["margin"],
            f"Likely cause: {claim['cause']}" if claim["cause"] else "",
            claim["note"],
        )
        for claim in claims
        if claim["label"] in (APPROXIMATELY, NOT_REPRODUCED)
    )


def _one_interpretation_only(claims: Iterable[Row]) -> str:
    return "".join(
        _bullet(f"{claim['location']}.", f"{claim['statement']} ({claim['id']})", claim["other_sense"], claim["note"])
        for claim in claims
        if claim["other_sense"] and claim["label"] == REPRODUCED
    )


def _unidentified(claims: Iterable[Row]) -> str:
    """Tabulate the claims that are true of one nearly optimal plan and false of another."""
    rows = [
        {
            "Claim": f"{claim['statement']} ({claim['id']})",
            "At our optimum": "true" if claim["verdict"] == REPRODUCED else "false",
            "Loss at which that reverses": number(round(float(claim["margin_cost"]), 6), "percent", 2),
        }
        for claim in claims
        if claim["label"] == NOT_IDENTIFIED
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


def _structure_findings(found: structure.Structure) -> str:
    bullets = "".join(_bullet(lead, text) for lead, text in found.findings())
    return f"### Other model structures\n\n{found.headline()}\n\n{bullets}"


def _structure_section(found: structure.Structure) -> list[str]:
    return [
        _structure_findings(found),
        "![Each conclusion's effect under each structural variant](../baseline/robustness/structure.png)\n",
        f"{structure.ABOUT_THE_GAPS}\n",
        markdown_table(found.gap_table()),
        "The campaign model cannot score these conclusions:\n",
        "".join(_bullet(name, why) for name, why in found.not_testable()),
    ]


def _robustness_section(papers: list[Row]) -> list[str]:
    """Return the section's blocks, from the stored results, which `make baseline` has just written."""
    stored = robustness.Robustness()
    return [
        "## Sensitivity analysis\n",
        f"{stored.headline()} [Robustness](robustness.md) has the method.\n",
        _CHART.format("../baseline"),
        _fragile(papers),
        "Each cell has the effect's median and 5th to 95th percentile, then the cases in which the conclusion holds.\n",
        markdown_table(stored.overview()),
        "### What each depends on\n",
        "".join(_bullet(f"{row['short']}.", row["driver"], row["note"]) for row in stored.conclusions().values()),
        f"### Regret under misspecification\n\n{robustness.REGRET}\n",
        "".join(f"- {line}\n" for line in stored.regret_findings()),
        markdown_table(stored.regret_table()),
        *_structure_section(stored.structure),
    ]


def headline(summary: Summary) -> str:
    """Return the part of the README that gives the results."""
    papers = summary.papers()
    return "\n".join(
        [
            f"### Oldest first\n\n{_oldest_first(papers)}",
            f"### The papers' conclusions\n\n{_LABELS_ARE_FOR}",
            *(f"#### {paper['name']}\n\n{_paper_s_findings(paper, in_full=False)}" for paper in papers),
            f"### Sensitivity analysis\n\n{robustness.Robustness().headline()}\n",
            _CHART.format("baseline"),
            _fragile(papers),
            _structure_findings(robustness.Robustness().structure),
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


def _cited_findings(paper: Row) -> str:
    return f"{escaped(paper['citation'])}\n\n{_paper_s_findings(paper, in_full=True)}"


def _stored_comparisons(paper: Row) -> str:
    if not paper["stored"]:
        return ""
    table = markdown_table(pd.DataFrame(paper["stored"]).rename(columns=str.capitalize))
    return f"{escaped(paper['about_stored'])}\n\n{table}"


def findings_page(summary: Summary) -> str:
    """Return the text of docs/findings.md."""

    def results(paper: Row) -> list[Row]:
        return [claim for claim in summary.claims(paper["id"]) if claim["kind"] != "input"]

    def misprints(paper: Row) -> str:
        return _differences(summary.claims(paper["id"], "input")) + _notes(paper["errata"])

    papers = summary.papers()
    blocks = ["# Findings\n", _INTRODUCTION, f"## Oldest first\n\n{_oldest_first(papers)}"]
    blocks += _section("The conclusions", papers, _cited_findings, lead=_LABELS_ARE_FOR.strip())
    blocks += _robustness_section(papers)
    blocks += _section("Results that differ", papers, lambda paper: _differences(results(paper)))
    blocks += _section(
        "Results that are reproduced in one interpretation only",
        papers,
        lambda paper: _one_interpretation_only(results(paper)),
        lead="Each sentence can be read in two ways. It counts as reproduced, and this is how the other way fares.",
    )
    blocks += _section(
        "Results that are not identified",
        papers,
        lambda paper: _unidentified(summary.claims(paper["id"])),
        lead="Each is true of one plan that the paper would count as nearly optimal, and false of another.",
    )
    blocks += _section("Misprints and errata", papers, misprints)
    blocks += _section("Against the authors' stored results", papers, _stored_comparisons)
    blocks += ["## Counts\n", "One claim is one sentence. They differ in weight, so the counts are no score.\n"]
    blocks.append(_counts(papers))
    return "\n".join(blocks)
