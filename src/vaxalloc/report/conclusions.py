"""A conclusion's verdict in plain sentences, the same in the README, the findings page and the report."""

from vaxalloc.audit.baseline import QUALIFIERS
from vaxalloc.audit.verdicts import NEAR, NOT_CHECKABLE, NOT_REPRODUCED, REPRODUCED
from vaxalloc.report.summary import Row

_VERDICT_CLAUSES = {
    REPRODUCED: "it holds",
    NEAR: "it nearly holds",
    NOT_REPRODUCED: "our result differs",
    NOT_CHECKABLE: "it cannot be checked",
}
# What is added if plans within the near-optimality tolerance disagree about a claim.
_IF_UNIDENTIFIED = {
    REPRODUCED: ", though not for every plan within the paper's own margin",
    NEAR: ": it is true of some plans within the paper's own margin, though not of our optimum",
}
# What follows a count of conclusions with each outcome: for one, and for several.
_COUNT_VERBS = {
    REPRODUCED: ("holds", "hold"),
    NEAR: ("nearly holds", "nearly hold"),
    NOT_REPRODUCED: ("differs", "differ"),
    NOT_CHECKABLE: ("cannot be checked", "cannot be checked"),
    "same": ("keeps its verdict", "keep their verdict"),
    "different": ("gets another", "get another"),
}


def _verdict_clause(result: Row) -> str:
    clause = _VERDICT_CLAUSES[result["verdict"]]
    if result["other_sense"]:
        clause += " in one of its two senses"
    if result["settled"] == "False":
        clause += _IF_UNIDENTIFIED[result["verdict"]]
    return clause


def standing(claim: Row) -> str:
    """Return a claim's verdict as a sentence, with its qualifications."""
    return f"{_verdict_clause(claim).capitalize()}."


def errata_matter(claim: Row) -> bool:
    """Return whether correcting the paper's errors changes this claim's verdict."""
    return claim["readings"]["corrected"]["verdict"] != claim["verdict"]


def errata(claim: Row, paper: Row, *, with_size: bool = False) -> str:
    """Say what correcting the paper's errors does to a claim. Numbers come if the verdict changes, or on request."""
    corrected = claim["readings"]["corrected"]
    if errata_matter(claim):
        return (
            f"{paper['once_corrected']}, the verdict would be “{corrected['verdict']}”, and we would write: "
            f"“{corrected['finding']}”"
        )
    if with_size and corrected["finding"] != claim["finding"]:
        return f"{paper['once_corrected']}, the verdict stays and the numbers move. {corrected['finding']}"
    return "The errata do not change this verdict."


def stored(claim: Row) -> Row:
    """Return a packaged run's claim as it came out on the original inputs, in the same form."""
    readings = {}
    for reading, result in claim["readings"].items():
        readings[reading] = {name: result[f"stored_{name}"] for name in ("verdict", *QUALIFIERS)}
    return readings["published"] | {"readings": readings}


def on_newer_data(claim: Row) -> str:
    """Give a packaged run's claim its stored verdict, and say whether newer data change it."""
    if not claim["stored_verdict"]:
        return "No verdict is stored from the original inputs."
    here = {"same": "the verdict is the same", "different": "the verdict is different"}
    return (
        f"Stored verdict, from the original inputs: {_verdict_clause(stored(claim))}. "
        f"On newer data {here.get(claim['on_newer_data'], 'it cannot be checked')}."
    )


def with_both_findings(claim: Row, paper: Row) -> str:
    """Give a packaged run's finding beside the stored one, since the same verdict can hide other numbers."""
    original = stored(claim)
    parts = []
    if original["finding"]:
        parts.append(f"Original inputs (stored): {original['finding']}")
    if errata_matter(original):
        parts.append(errata(original, paper))
    return " ".join([*parts, f"Newer data: {claim['finding']}"])


def _counted(counts: dict[str, int]) -> str:
    """Put counts of outcomes into words, as in "6 hold, 1 differs"."""
    phrases = []
    for outcome, count in counts.items():
        singular, plural = _COUNT_VERBS[outcome]
        if count:
            phrases.append(f"{count} {singular if count == 1 else plural}")
    return ", ".join(phrases)


def tally(paper: Row) -> str:
    """Say how many of a paper's conclusions have each outcome."""
    counts = paper["counts"]["conclusion"]
    total = sum(counts.values())
    start = "of its 1 conclusion" if total == 1 else f"of its {total} conclusions"
    if paper["changes"]:
        start = f"with changed settings ({paper['changes']}), {start}"
    if "same" not in counts:  # The run is on the original inputs.
        return f"{start}, {_counted(counts)}."
    verdicts = [claim["stored_verdict"] for claim in paper["conclusions"]]
    original = _counted({verdict: verdicts.count(verdict) for verdict in _VERDICT_CLAUSES})
    return f"{start}, on the original inputs (stored) {original}; on newer data {_counted(counts)}."


def headline(paper: Row) -> str:
    """Return what is printed of a paper at the end of a run: its tally, and its first conclusion."""
    text = f"{paper['name']}: {tally(paper)}"
    if paper["conclusions"]:
        first = paper["conclusions"][0]
        text += f"\n  The paper: {first['statement']} This run: {first['finding']}"
    return text
