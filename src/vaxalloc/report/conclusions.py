"""A conclusion's verdict in plain sentences, the same in the README, the findings page and the report."""

from vaxalloc.audit.baseline import QUALIFIERS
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


def errata_matter(claim: Row) -> bool:
    return claim["readings"]["corrected"]["verdict"] != claim["verdict"]


def errata(claim: Row, paper: Row, *, with_size: bool = False) -> str:
    """What the corrected reading makes of it. Its numbers are given if the verdict changes, or on request."""
    corrected = claim["readings"]["corrected"]
    if errata_matter(claim):
        return (
            f"{paper['mended']}, the verdict would be “{corrected['verdict']}”, and we would write: "
            f"“{corrected['finding']}”"
        )
    if with_size and corrected["finding"] != claim["finding"]:
        return f"{paper['mended']}, the verdict stays and the numbers move. {corrected['finding']}"
    return "The errata do not change this verdict."


def stored(claim: Row) -> Row:
    """A packaged run's claim as the original inputs had it, in the same form."""
    readings = {
        reading: {name: result[f"stored_{name}"] for name in ("verdict", *QUALIFIERS)}
        for reading, result in claim["readings"].items()
    }
    return readings["published"] | {"readings": readings}


def on_newer_data(claim: Row) -> str:
    if not claim["stored_verdict"]:
        return "No verdict is stored from the original inputs."
    here = {"same": "the verdict is the same", "different": "the verdict is different"}
    return (
        f"Stored verdict, from the original inputs: {_standing(stored(claim))}. "
        f"On newer data {here.get(claim['on_newer_data'], 'it cannot be checked')}."
    )


def with_both_findings(claim: Row, paper: Row) -> str:
    """For a packaged run: the same verdict can hide other numbers, even a miss on the other side."""
    original, parts = stored(claim), []
    if original["finding"]:
        parts.append(f"Original inputs (stored): {original['finding']}")
    if errata_matter(original):
        parts.append(errata(original, paper))
    return " ".join([*parts, f"Newer data: {claim['finding']}"])


def _counted(counts: dict[str, int], verbs: dict[str, str]) -> str:
    singular = {"hold": "holds", "differ": "differs", "keep": "keeps", "get": "gets", "their": "its"}
    return ", ".join(
        f"{count} {' '.join(singular.get(word, word) if count == 1 else word for word in verbs[outcome].split())}"
        for outcome, count in counts.items()
        if count
    )


def tally(paper: Row) -> str:
    verbs = {REPRODUCED: "hold", NEAR: "nearly hold", NOT_REPRODUCED: "differ", NOT_CHECKABLE: "cannot be checked"}
    verbs |= {"same": "keep their verdict", "different": "get another"}
    counts = paper["counts"]["conclusion"]
    total = sum(counts.values())
    start = f"of its {total} conclusion{'s' * (total != 1)}"
    if "same" not in counts:
        return f"{start}, {_counted(counts, verbs)}."
    verdicts = [claim["stored_verdict"] for claim in paper["conclusions"]]
    original = _counted({verdict: verdicts.count(verdict) for verdict in _STANDING}, verbs)
    return f"{start}, on the original inputs (stored) {original}; on newer data {_counted(counts, verbs)}."


def headline(paper: Row) -> str:
    """For the end of a run."""
    first = "".join(
        f"\n  The paper: {claim['statement']} This run: {claim['finding']}" for claim in paper["conclusions"][:1]
    )
    return f"{paper['name']}: {tally(paper)}{first}"
