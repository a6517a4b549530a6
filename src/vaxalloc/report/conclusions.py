"""A conclusion's effect and label in plain sentences, for the report and for the end of a run."""

import re

from vaxalloc.audit.baseline import QUALIFIERS
from vaxalloc.audit.verdicts import LABELS, NOT_CHECKABLE, NOT_IDENTIFIED, REPRODUCED, label
from vaxalloc.common.sentences import listed
from vaxalloc.report.summary import Row

_SENTENCE_BREAK = re.compile(r"(?<=\.) (?=[A-Z])")


def stored_label(claim: Row) -> str:
    """Return the label that a packaged run's claim has on the original inputs, or "" if none is stored."""
    return label(claim["stored_verdict"], identified=claim["stored_settled"] != "False")


def _label_clause(result: Row) -> str:
    clause = result["label"]
    if clause == NOT_IDENTIFIED:
        at_optimum, nearby = ("true", "false") if result["verdict"] == REPRODUCED else ("false", "true")
        clause += f": it is {at_optimum} of our optimum, but {nearby} of a near-optimal allocation"
    if result["other_sense"]:
        clause += ", in one of its two interpretations"
    return clause


def standing(claim: Row) -> str:
    """Return a claim's label as a sentence, with its qualifications."""
    return f"{_label_clause(claim).capitalize()}."


def correction_matters(claim: Row) -> bool:
    """Return whether correcting the paper's errors moves this claim's result across a tolerance."""
    return claim["readings"]["corrected"]["verdict"] != claim["verdict"]


def once_corrected(claim: Row, paper: Row) -> str:
    """Give the sentences of a claim's finding that change when the paper's errors are corrected, if any do.

    They get no label, since a corrected model is a sensitivity analysis and no attempt to reproduce the paper.
    """
    before = _SENTENCE_BREAK.split(claim["finding"])
    after = _SENTENCE_BREAK.split(claim["readings"]["corrected"]["finding"])
    changed = " ".join(sentence for sentence in after if sentence not in before)
    opening = paper["once_corrected"] if correction_matters(claim) else "With the errors corrected"
    return f"{opening}: {changed}" if changed else ""


def stored(claim: Row) -> Row:
    """Return a packaged run's claim as it came out on the original inputs, in the same form."""
    readings = {}
    for reading, result in claim["readings"].items():
        readings[reading] = {name: result[f"stored_{name}"] for name in ("verdict", *QUALIFIERS)}
    return readings["published"] | {"label": stored_label(claim), "readings": readings}


def on_newer_data(claim: Row) -> str:
    """Give a packaged run's claim its stored verdict, and say whether newer data change it."""
    if not claim["stored_verdict"]:
        return "No verdict is stored from the original inputs."
    here = {"same": "the verdict is the same", "different": "the verdict is different"}
    return (
        f"On the original inputs (stored) it is {_label_clause(stored(claim))}. "
        f"On newer data {here.get(claim['on_newer_data'], 'it cannot be checked')}."
    )


def with_both_findings(claim: Row, paper: Row) -> str:
    """Give a packaged run's finding beside the stored one, since the same verdict can hide other numbers."""
    original = stored(claim)
    parts = []
    if original["finding"]:
        parts.append(f"Original inputs (stored): {original['finding']}")
    if correction_matters(original):
        parts.append(once_corrected(original, paper))
    return " ".join([*parts, f"Newer data: {claim['finding']}"])


def _counted(counts: dict[str, int]) -> str:
    """Put counts of labels into words, as in "6 are reproduced and 1 is not identified"."""
    parts = [f"{count} {'is' if count == 1 else 'are'} {name}" for name, count in counts.items() if count]
    return listed(parts) if parts else "none has a verdict"


def _on_newer_data_counted(counts: dict[str, int]) -> str:
    phrases = {"same": "is the same for", "different": "is different for", NOT_CHECKABLE: "cannot be checked for"}
    parts = [f"{phrases[outcome]} {count}" for outcome, count in counts.items() if count]
    return f" On newer data the verdict {listed(parts)}." if parts else ""


def tally(paper: Row) -> str:
    """Say how many of a paper's conclusions have each outcome."""
    counts = paper["counts"]["conclusion"]
    total = sum(counts.values())
    start = "of its 1 conclusion" if total == 1 else f"of its {total} conclusions"
    if paper["changes"]:
        start = f"with changed settings ({paper['changes']}), {start}"
    if "same" not in counts:  # The run is on the original inputs.
        return f"{start}, {_counted(counts)}."
    labels = [stored_label(claim) for claim in paper["conclusions"]]
    original = _counted({name: labels.count(name) for name in LABELS})
    return f"{start}, {original} on the original inputs (stored).{_on_newer_data_counted(counts)}"


def headline(paper: Row) -> str:
    """Return what is printed of a paper at the end of a run: its tally, and its first conclusion."""
    text = f"{paper['name']}: {tally(paper)}"
    if paper["conclusions"]:
        first = paper["conclusions"][0]
        text += f"\n  The paper: {first['statement']} This run: {first['finding']}"
    return text
