"""The outcome as Markdown, for visitors who run nothing."""

import pandas as pd

from vaxalloc.audit.verdicts import NEAR, NOT_REPRODUCED
from vaxalloc.markdown import escaped, markdown_table
from vaxalloc.report.summary import Row, Summary


def _note(note: Row) -> str:
    return escaped(f"{note['text']} {note['effect']}".strip())


def headline(summary: Summary) -> str:
    papers = summary.papers()
    rows = [
        {"Paper": paper["name"], "Exhibits regenerated": f"{paper['regenerated']} of {paper['in_paper']}"}
        | {
            f"Claims {verdict}" if verdict == "reproduced" else verdict.capitalize(): count
            for verdict, count in paper["counts"]["published"].items()
        }
        for paper in papers
    ]
    leads = "".join(f"- **{paper['name']}.** {_note(paper['findings'][0])}\n" for paper in papers)
    return f"{markdown_table(pd.DataFrame(rows))}\n{leads}"


def findings_page(summary: Summary) -> str:
    parts = [
        "# Findings\n",
        "`make baseline` generates this page from a run on the original inputs. "
        "Verdicts are for the published reading; "
        "the report has every claim under all three. [The audit](audit.md) "
        "explains the rules and their limits. A claim "
        "that is not reproduced is a difference between the paper's text and our "
        "computation, and either could be at fault.\n",
    ]
    for paper in summary.papers():
        counts = ", ".join(f"{count} {verdict}" for verdict, count in paper["counts"]["published"].items())
        parts += [
            f"## {paper['name']}\n",
            f"{escaped(paper['citation'])}\n",
            f"Claims: {counts}. {escaped(paper['caveat'])}".strip() + "\n",
        ]
        parts.append("".join(f"- **{escaped(note['location'])}.** {_note(note)}\n" for note in paper["findings"]))
        open_claims = [
            {
                "Place": claim["location"],
                "Claim": claim["statement"],
                "Printed": claim["printed_shown"],
                "Recomputed": claim["recomputed_shown"],
                "Verdict": claim["verdict"],
            }
            for claim in summary.claims(paper["id"])
            if claim["verdict"] in (NEAR, NOT_REPRODUCED)
        ]
        parts += ["### Claims that are near or not reproduced\n", markdown_table(pd.DataFrame(open_claims))]
        parts += [
            "### Errata\n",
            "".join(f"- **{escaped(note['location'])}.** {_note(note)}\n" for note in paper["errata"]),
        ]
        stored = pd.DataFrame(paper["stored"]).rename(columns=str.capitalize)
        parts += ["### Against the authors' stored results\n", markdown_table(stored)]
    return "\n".join(parts)
