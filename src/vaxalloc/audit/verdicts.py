"""The rule that turns a printed and a recomputed value into a verdict.

A claim is reproduced within its tolerance, and near within twice that. A statement about all cases is also
near when nine in ten of them hold.
"""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from vaxalloc.config.claims import Claim

REPRODUCED, NEAR, NOT_REPRODUCED, NOT_CHECKABLE = VERDICTS = (
    "reproduced",
    "near",
    "not reproduced",
    "not checkable",
)
NEAR_FACTOR, NEAR_SHARE = 2, 0.9
_ROUNDING = 1e-12
_NAMED_CASES = 6


class Judgement(NamedTuple):
    verdict: str
    recomputed: str  # Shares as fractions, to six figures.
    shown: str  # For people.
    evidence: str = ""


def _number(value: float, unit: str | None, figures: int = 4) -> str:
    """With no unit given, the form for files."""
    if unit is None:
        return f"{value:.6g}"
    if np.isinf(value):
        return "unreachable" if value > 0 else "−inf"
    if unit == "percent":
        return f"{round(100 * value, 6) + 0:.{figures}g}%" if abs(value) < 10 else f"{100 * value:,.0f}%"
    return f"{value:,.0f}" if abs(value) >= 1e4 else f"{value:.{figures}g}"


def _span(low: float, high: float, unit: str | None) -> str:
    return " to ".join(dict.fromkeys(_number(end, unit) for end in (low, high)))


def printed_text(claim: Claim, unit: str | None) -> str:
    """For people, a bound shows its tolerance, without which "below 0%" would mislead."""
    bounded = unit is not None and claim.rule in ("within", "above", "below") and claim.tolerance > 1e-5
    return _printed(claim, unit) + (f" (± {tolerance_text(claim)})" if bounded else "")


def _printed(claim: Claim, unit: str | None) -> str:
    printed: Any = claim.printed
    quantifier = {"all": "", "most": " in most cases", "some": " in some case"}[claim.cases]
    if printed is None:
        return f"true{quantifier}" if claim.measure else ""
    if claim.rule == "order":
        return ", ".join(printed)
    if claim.rule in ("range", "within"):
        return (
            ("within " if claim.rule == "within" and printed[0] != printed[1] else "")
            + _span(printed[0], printed[1], unit)
            + quantifier
        )
    values = ", ".join(_number(value, unit) for value in np.atleast_1d(printed))
    return values if claim.rule == "value" else f"{claim.rule} {values}{quantifier}"


def tolerance_text(claim: Claim) -> str:
    return _number(claim.tolerance, claim.unit).replace("%", " pp")


def _case(label: Any) -> str:
    return " ".join(
        f"{part:g}" if isinstance(part, float) else str(part)
        for part in (label if isinstance(label, tuple) else (label,))
    )


def _list_cases(values: pd.Series, unit: str, *, with_values: bool = True) -> str:
    named = [
        _case(label) + (f" ({_number(value, unit)})" if with_values else "")
        for label, value in values.iloc[:_NAMED_CASES].items()
    ]
    return ", ".join(named) + (f" and {len(values) - _NAMED_CASES} more" if len(values) > _NAMED_CASES else "")


def _by_gap(gap: float, tolerance: float) -> str:
    if gap <= tolerance + _ROUNDING:
        return REPRODUCED
    return NEAR if gap <= NEAR_FACTOR * tolerance + _ROUNDING else NOT_REPRODUCED


def _holds(claim: Claim, values: pd.Series, tolerance: float) -> pd.Series:
    printed: Any = claim.printed
    if claim.rule == "holds":
        return values != 0
    if claim.rule == "within":
        return values.between(printed[0] - tolerance - _ROUNDING, printed[1] + tolerance + _ROUNDING)
    # A tie must not pass a strict bound on its last bits, which differ between processors.
    margin = tolerance - _ROUNDING
    return values > printed - margin if claim.rule == "above" else values < printed + margin


def _over_cases(claim: Claim, values: pd.Series) -> Judgement:
    def enough(passed: pd.Series) -> bool:
        return bool({"all": passed.all(), "most": passed.mean() > 0.5, "some": passed.any()}[claim.cases])

    passed, numeric = _holds(claim, values, claim.tolerance), claim.rule != "holds"
    nearly = enough(_holds(claim, values, NEAR_FACTOR * claim.tolerance)) or (
        claim.cases == "all" and passed.mean() >= NEAR_SHARE
    )
    verdict = REPRODUCED if enough(passed) else NEAR if nearly else NOT_REPRODUCED
    if len(values) == 1:
        texts = [
            _number(values.iloc[0], unit) if numeric else str(bool(passed.iloc[0])).lower()
            for unit in (None, claim.unit)
        ]
        return Judgement(verdict, texts[0], texts[1])
    evidence = [f"Values run from {_span(values.min(), values.max(), claim.unit)}."] if numeric else []
    if not passed.all() and passed.any() and claim.cases == "some":
        evidence.append(f"Holds for {_list_cases(values[passed], claim.unit, with_values=numeric)}.")
    elif not passed.all():
        evidence.append(f"Does not hold for {_list_cases(values[~passed], claim.unit, with_values=numeric)}.")
    count = f"{passed.sum()} of {len(passed)}"
    return Judgement(verdict, count, count, " ".join(evidence))


def judge(claim: Claim, measured: Any) -> Judgement:
    printed: Any = claim.printed
    if claim.rule == "order":
        found = ", ".join(measured)
        return Judgement(REPRODUCED if list(measured) == printed else NOT_REPRODUCED, found, found)
    values = (measured if isinstance(measured, pd.Series) else pd.Series(np.atleast_1d(measured))).astype(float)
    if values.empty or values.isna().any():
        return Judgement(NOT_CHECKABLE, "", "", "The quantity is not defined in these results.")
    if claim.rule == "range":
        ends = (values.min(), values.max())
        verdict = _by_gap(np.abs(np.subtract(ends, printed)).max(), claim.tolerance)
        evidence = (
            f"Least: {_case(values.idxmin())}. Greatest: {_case(values.idxmax())}."
            if isinstance(measured, pd.Series)
            else ""
        )
        return Judgement(verdict, _span(*ends, None), _span(*ends, claim.unit), evidence)
    if claim.rule == "value":
        texts = [", ".join(_number(value, unit) for value in values) for unit in (None, claim.unit)]
        return Judgement(_by_gap(np.abs(values.to_numpy() - printed).max(), claim.tolerance), texts[0], texts[1])
    return _over_cases(claim, values)
