"""A conclusion's verdict in plain sentences, the same in the README, the findings page and the report."""

from vaxalloc.audit.verdicts import NEAR, NOT_CHECKABLE, NOT_REPRODUCED, REPRODUCED
from vaxalloc.report.summary import Row

_STANDING = {
    REPRODUCED: "it holds",
    NEAR: "it nearly holds",
    NOT_REPRODUCED: "our result differs",
    NOT_CHECKABLE: "it cannot be checked",
}
_UNSETTLED = {
    REPRODUCED: ", though not for every plan within the paper's own margin",
    NEAR: ": it is true of some plans within the paper's own margin, though not of our optimum",
}


def _standing(result: Row) -> str:
    sense = " in one of its two senses" if result["other_sense"] else ""
    return (
        _STANDING[result["verdict"]] + sense + (_UNSETTLED[result["verdict"]] if result["settled"] == "False" else "")
    )


def standing(claim: Row) -> str:
    return f"{_standing(claim).capitalize()}."


def errata(claim: Row, paper: Row, *, with_size: bool = False) -> str:
    """What the corrected reading makes of it. Its numbers are given if the verdict changes, or on request."""
    corrected = claim["readings"]["corrected"]
    if corrected["verdict"] != claim["verdict"]:
        return (
            f"{paper['mended']}, the verdict would be “{corrected['verdict']}”, and we would write: "
            f"“{corrected['finding']}”"
        )
    if with_size and corrected["finding"] != claim["finding"]:
        return f"{paper['mended']}, the verdict stays and the numbers move. {corrected['finding']}"
    return "The errata do not change this verdict."


def on_newer_data(claim: Row) -> str:
    stored = f"Stored verdict, from the original inputs: {_STANDING.get(claim['stored_verdict'], 'none')}."
    if claim["on_newer_data"] == NOT_CHECKABLE:
        return stored
    return f"{stored} On newer data the outcome is {'the same' if claim['on_newer_data'] == 'same' else 'different'}."


def tally(paper: Row) -> str:
    words = {REPRODUCED: "hold", NEAR: "nearly hold", NOT_REPRODUCED: "differ", NOT_CHECKABLE: "cannot be checked"}
    words |= {"same": "come out the same on newer data", "different": "come out differently"}
    counts = {words[outcome]: count for outcome, count in paper["counts"]["conclusion"].items() if count}
    singular = {"hold": "holds", "differ": "differs", "come": "comes"}
    parts = [
        f"{count} {' '.join(singular.get(word, word) if count == 1 else word for word in verb.split())}"
        for verb, count in counts.items()
    ]
    total = sum(counts.values())
    return f"of its {total} conclusion{'s' * (total != 1)}, {', '.join(parts)}."


def headline(paper: Row) -> str:
    """For the end of a run."""
    first = "".join(
        f"\n  The paper: {claim['statement']} This run: {claim['finding']}" for claim in paper["conclusions"][:1]
    )
    return f"{paper['name']}: {tally(paper)}{first}"
