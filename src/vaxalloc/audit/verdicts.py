"""The rule that turns a printed and a recomputed value into a verdict.

A check is reproduced within its tolerance, and near within twice that. One about all cases is also near when nine
in ten of them hold. A claim takes the verdict of its worst check, in the sense that suits it best.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from vaxalloc.audit.declarations import Check, Claim
from vaxalloc.audit.measuring import Measured
from vaxalloc.audit.quantities import Linear, Quantity, greatest, least, ranked
from vaxalloc.audit.tolerances import cases_needed
from vaxalloc.common.arrays import ROUNDING

REPRODUCED, NEAR, NOT_REPRODUCED, NOT_CHECKABLE = VERDICTS = ("reproduced", "near", "not reproduced", "not checkable")
ADVERSE = (NEAR, NOT_REPRODUCED)
NEAR_FACTOR = 2
_NAMED_CASES = 6


class Judgement(NamedTuple):
    verdict: str
    recomputed: str = ""  # Shares as fractions, to six figures.
    shown: str = ""  # For people.
    evidence: str = ""
    size: str = ""  # Of the miss.


def number(value: float, unit: str | None, figures: int = 4) -> str:
    """With no unit given, the form for files."""
    if unit is None:
        return f"{value:.6g}"
    if np.isinf(value):
        return "unreachable" if value > 0 else "−inf"
    if unit == "percent":
        return f"{round(100 * value, 6) + 0:.{figures}g}%" if abs(value) < 10 else f"{100 * value:,.0f}%"
    return f"{value:,.0f}" if abs(value) >= 10**figures else f"{round(value, 12) + 0:.{figures}g}"


def _distance(value: float, unit: str) -> str:
    text = number(abs(value), unit).replace("unreachable", "an unbounded amount")
    return "1 point" if text == "1%" else text.replace("%", " points")


def _span(low: float, high: float, unit: str | None) -> str:
    return " to ".join(dict.fromkeys(number(end, unit) for end in (low, high)))


def _limits(check: Check, *, nearly: bool = False) -> tuple[float, float]:
    """A case holds strictly between these."""
    give = check.tolerance * (1 if not nearly else 1 / NEAR_FACTOR if check.allow.demands else NEAR_FACTOR)
    printed = np.atleast_1d(check.printed)
    if check.rule == "within":
        return printed[0] - give[0] - ROUNDING, printed[1] + give[1] + ROUNDING
    if check.rule == "below":
        return -np.inf, printed[0] + give[0] - ROUNDING
    return printed[0] - give[0] + ROUNDING, np.inf


def printed_text(check: Check, unit: str | None) -> str:
    """For people, a bound is given with its hedge applied, without which "below 0%" would mislead."""
    printed = np.atleast_1d(check.printed)
    if check.rule == "value":
        return ", ".join(number(value, unit) for value in printed)
    if check.rule == "range":
        return _span(printed[0], printed[1], unit)
    low, high = (round(end, 9) + 0 for end in _limits(check)) if unit is not None else (printed[0], printed[-1])
    within = _span(low, high, unit)
    if unit is not None and printed.any() and check.tolerance.any():
        within = f"{_span(printed[0], printed[-1], unit)} (± {tolerance_text(check)})"
    bound = {
        "holds": "true",
        "within": f"within {within}",
        "above": f"above {number(low, unit)}",
        "below": f"below {number(high, unit)}",
    }[check.rule]
    some = " in some case" if unit is None else " in at least one case"
    return bound + {"all": "", "some": some}.get(check.cases, f" in {check.cases} cases")


def tolerance_text(check: Check) -> str:
    return ", ".join(dict.fromkeys(_distance(size, check.unit) for size in check.tolerance))


def _list_cases(check: Check, cases: dict[str, float]) -> str:
    named = [
        name if check.rule == "holds" else f"{name} ({number(value, check.unit)})" for name, value in cases.items()
    ]
    return ", ".join(named[:_NAMED_CASES]) + (f" and {len(named) - _NAMED_CASES} more" if named[_NAMED_CASES:] else "")


def _over_cases(check: Check, values: dict[str, float]) -> Judgement:
    limits = {nearly: _limits(check, nearly=nearly) for nearly in (False, True)}

    def slack(value: float, *, nearly: bool = False) -> float:
        low, high = limits[nearly]
        return min(value - low if np.isfinite(low) else np.inf, high - value if np.isfinite(high) else np.inf)

    passed = {name: value for name, value in values.items() if slack(value) > 0}
    failed = {name: value for name, value in values.items() if name not in passed}
    needed, numeric = cases_needed(check.cases, len(values)), check.rule != "holds"
    nearly = sum(slack(value, nearly=True) > 0 for value in values.values()) >= needed or (
        check.cases == "all" and len(passed) >= cases_needed("nearly all", len(values))
    )
    verdict = REPRODUCED if len(passed) >= needed else NEAR if nearly else NOT_REPRODUCED
    miss = _distance(sorted(map(slack, values.values()))[-needed], check.unit)
    if len(values) == 1:
        (value,) = values.values()
        texts = [number(value, unit) if numeric else str(bool(passed)).lower() for unit in (None, check.unit)]
        size = (
            f"ours is {texts[1]}, which is {miss} from being {printed_text(check, check.unit)}" if numeric else "false"
        )
        return Judgement(verdict, texts[0], texts[1], "", "" if passed else size)
    evidence = [f"Values run from {_span(min(values.values()), max(values.values()), check.unit)}."] if numeric else []
    if failed and passed and check.cases == "some":
        evidence.append(f"Holds for {_list_cases(check, passed)}.")
    elif failed:
        evidence.append(f"Does not hold for {_list_cases(check, failed)}.")
    size = f"fails in {len(failed)} of {len(values)} cases"
    if numeric:
        size += f", by up to {miss}" if check.cases == "all" else f", and the deciding one misses by {miss}"
    count = f"{len(passed)} of {len(values)}"
    return Judgement(verdict, count, count, " ".join(evidence), "" if verdict == REPRODUCED else size)


def judge(check: Check, measured: Measured) -> Judgement:
    values = {name: float(value) for name, value in measured.items()}
    if check.rule not in ("value", "range"):
        return _over_cases(check, values)
    if check.rule == "range":
        ends = [end(values, key=values.__getitem__) for end in (min, max)]
        found, evidence = [values[name] for name in ends], f"Least: {ends[0]}. Greatest: {ends[1]}."
        texts = [_span(found[0], found[1], unit) for unit in (None, check.unit)]
    else:
        found, evidence = list(values.values()), ""
        texts = [", ".join(number(value, unit) for value in found) for unit in (None, check.unit)]
    gaps = np.subtract(found, check.printed)
    within = [(np.abs(gaps) <= factor * check.tolerance + ROUNDING).all() for factor in (1, NEAR_FACTOR)]
    worst = int(np.argmax(np.abs(gaps) / np.maximum(check.tolerance, ROUNDING)))
    printed = number(np.broadcast_to(check.printed, gaps.shape)[worst], check.unit)
    size = (
        f"ours is {_distance(gaps[worst], check.unit)} {'above' if gaps[worst] > 0 else 'below'} the printed {printed}"
    )
    verdict = REPRODUCED if within[0] else NEAR if within[1] else NOT_REPRODUCED
    return Judgement(verdict, texts[0], texts[1], evidence, "" if within[0] else size)


def overall(claim: Claim, verdicts: Sequence[str]) -> str:
    """Of a claim whose checks have these verdicts."""
    if not verdicts or NOT_CHECKABLE in verdicts:
        return NOT_CHECKABLE
    return VERDICTS[min(max(VERDICTS.index(verdicts[place]) for place in sense) for sense in claim.senses)]


def _truth_of_check(check: Check, measured: Measured) -> Quantity:
    cases = [value for value in measured.values() if isinstance(value, Quantity)]
    if not cases:  # No plan bears on it.
        return Linear(1.0 if judge(check, measured).verdict == REPRODUCED else -1.0)
    low, high = _limits(check)
    slacks = (
        least([*([case - low] if np.isfinite(low) else []), *([high - case] if np.isfinite(high) else [])])
        for case in cases
    )
    return ranked(cases_needed(check.cases, len(cases)), slacks)


def truth(claim: Claim, measured: Sequence[Measured]) -> Quantity:
    """Positive for the plans that make the claim true: in a sense in which it holds at our optimum, if it has one."""
    checks = [_truth_of_check(*pair) for pair in zip(claim.checks, measured, strict=True)]
    senses = [least(checks[place] for place in sense) for sense in claim.senses]
    return greatest([sense for sense in senses if float(sense) > 0] or senses)
