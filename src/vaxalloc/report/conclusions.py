"""A conclusion's verdict in plain sentences, the same in the README, the findings page and the report."""

from vaxalloc.audit.verdicts import NEAR, NOT_CHECKABLE, NOT_REPRODUCED, REPRODUCED
from vaxalloc.report.summary import Row

_STANDING = {
    REPRODUCED: "holds",
    NEAR: "nearly holds",
    NOT_REPRODUCED: "does not hold as printed",
    NOT_CHECKABLE: "cannot be checked",
}
_UNSETTLED = {
    REPRODUCED: "holds, though not for every plan within the paper's own margin",
    NEAR: "holds for some plans within the paper's own margin, though not at our optimum",
}


def _standing(result: Row) -> str:
    return (_UNSETTLED if result["settled"] == "False" else _STANDING)[result["verdict"]]


def standing(claim: Row) -> str:
    return f"It {_standing(claim)}."


def errata(claim: Row, *, with_size: bool = False) -> str:
    """What the corrected reading makes of it. Its numbers are given if the verdict changes, or on request."""
    corrected = claim["readings"]["corrected"]
    if corrected["verdict"] != claim["verdict"]:
        return f"With the errata mended, it {_standing(corrected)}. {corrected['finding']}"
    if with_size and corrected["finding"] != claim["finding"]:
        return f"The errata change the numbers but not the verdict. {corrected['finding']}"
    return "The errata do not change this verdict."


def on_newer_data(claim: Row) -> str:
    stored = f"Stored verdict, from the original inputs: it {_STANDING.get(claim['stored_verdict'], 'has none')}."
    if claim["on_newer_data"] == NOT_CHECKABLE:
        return stored
    return f"{stored} On newer data the outcome is {'the same' if claim['on_newer_data'] == 'same' else 'different'}."
