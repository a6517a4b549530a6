"""The rule that turns a printed and a recomputed value into a verdict.

A check is reproduced within its tolerance, and near within twice that. One about all cases is also near when nine
in ten of them pass. A claim takes the verdict of its worst check, in the interpretation that suits it best.
"""

import math
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from vaxalloc.audit.declarations import Check, Claim
from vaxalloc.audit.measuring import Measured
from vaxalloc.audit.quantities import Linear, Quantity, greatest, least, ranked
from vaxalloc.audit.tolerances import cases_needed
from vaxalloc.common.arrays import ROUNDING

REPRODUCED = "reproduced"
NEAR = "near"
NOT_REPRODUCED = "not reproduced"
NOT_CHECKABLE = "not checkable"
VERDICTS = (REPRODUCED, NEAR, NOT_REPRODUCED, NOT_CHECKABLE)  # From best to worst.
ADVERSE = (NEAR, NOT_REPRODUCED)
APPROXIMATELY = "approximately reproduced"
NOT_IDENTIFIED = "not identified"
LABELS = (REPRODUCED, APPROXIMATELY, NOT_IDENTIFIED, NOT_REPRODUCED, NOT_CHECKABLE)  # What readers are shown.
NEAR_FACTOR = 2
_MOST_CASES_NAMED = 6
_NEEDED_IN = {"all": " in all", "nearly all": " in nine in ten", "most": " in most", "some": " in at least one"}


class Judgement(NamedTuple):
    """The verdict on one check, with the texts that support it."""

    verdict: str
    recomputed: str = ""  # Our value for files: shares as fractions, to six figures.
    shown: str = ""  # Our value for people.
    evidence: str = ""
    size: str = ""  # How it misses, if it does.


def _rounded(value: float, decimals: int) -> float:
    return round(value, decimals) + 0  # Adding zero turns -0.0 into 0.0.


def number(value: float, unit: str | None, figures: int = 4) -> str:
    """A number as text: for files if `unit` is None, and otherwise for people."""
    if unit is None:
        return f"{value:.6g}"
    if np.isinf(value):
        return "unreachable" if value > 0 else "−inf"
    if unit == "percent":
        return f"{_rounded(100 * value, 6):.{figures}g}%" if abs(value) < 10 else f"{100 * value:,.0f}%"
    return f"{value:,.0f}" if abs(value) >= 10**figures else f"{_rounded(value, 12):.{figures}g}"


def rounded(value: float, unit: str, limits: Sequence[float]) -> str:
    """A recomputed value for people, with the fewest figures that leave it on its own side of every limit."""
    scale, suffix = (100, "%") if unit == "percent" else (1, "")
    scaled = _rounded(scale * value, 9)
    if not np.isfinite(scaled) or scaled == round(scaled) or abs(scaled) >= 1000:
        return number(value, unit)
    scaled_limits = np.round(scale * np.asarray(limits), 6)
    sides = np.sign(scaled - scaled_limits)
    decimals = max(1, 1 - math.floor(math.log10(abs(scaled))))  # Two significant figures, and at least one decimal.
    while decimals < 9 and (np.sign(round(scaled, decimals) - scaled_limits) != sides).any():
        decimals += 1
    return f"{scaled:.{decimals}f}{suffix}"


def _distance_text(value: float, unit: str) -> str:
    """The size of a difference. One between percentages is in points."""
    text = number(abs(value), unit).replace("unreachable", "an unbounded amount")
    return "1 point" if text == "1%" else text.replace("%", " points")


def _range_text(low: float, high: float, unit: str | None) -> str:
    first, last = number(low, unit), number(high, unit)
    return first if first == last else f"{first} to {last}"


def _limits(check: Check, *, nearly: bool = False) -> tuple[float, float]:
    """The values strictly between which a case passes a check of a bound, or `nearly` passes it."""
    tolerance = check.tolerance
    if nearly and check.allow.demands:  # The tolerance is negative, so it is eased by making it smaller.
        tolerance = tolerance / NEAR_FACTOR
    elif nearly:
        tolerance = tolerance * NEAR_FACTOR
    printed = np.atleast_1d(check.printed)
    if check.rule == "within":
        return printed[0] - tolerance[0] - ROUNDING, printed[1] + tolerance[1] + ROUNDING
    if check.rule == "below":
        return -np.inf, printed[0] + tolerance[0] - ROUNDING
    return printed[0] - tolerance[0] + ROUNDING, np.inf


def _bound_text(check: Check, unit: str | None) -> str:
    """For people, a bound is given with its tolerance applied, without which "less than 0%" would mislead."""
    if check.rule == "holds":
        return "true"
    printed = np.atleast_1d(check.printed)
    if unit is None:
        low, high = printed[0], printed[-1]
    else:
        low, high = (_rounded(limit, 9) for limit in _limits(check))
    if check.rule == "above":
        return f"{'above' if unit is None else 'more than'} {number(low, unit)}"
    if check.rule == "below":
        return f"{'below' if unit is None else 'less than'} {number(high, unit)}"
    if unit is not None and printed.any() and check.tolerance.any():
        return f"within {_range_text(printed[0], printed[-1], unit)} (± {tolerance_text(check)})"
    return f"within {_range_text(low, high, unit)}"


def printed_text(check: Check, unit: str | None) -> str:
    """What the paper asserts, as text: for files if `unit` is None, and otherwise for people."""
    printed = np.atleast_1d(check.printed)
    if check.rule == "value":
        return ", ".join(number(value, unit) for value in printed)
    if check.rule == "range":
        return _range_text(printed[0], printed[1], unit)
    bound = _bound_text(check, unit)
    if check.cases == "all":
        return bound
    if check.cases == "some":
        return f"{bound} in some case" if unit is None else f"{bound} in at least one case"
    return f"{bound} in {check.cases} cases"


def tolerance_text(check: Check) -> str:
    return ", ".join(dict.fromkeys(_distance_text(size, check.unit) for size in check.tolerance))


def _span_text(check: Check, values: Collection[float]) -> str:
    """The least and greatest of some values, in a check of a bound."""
    ends = (rounded(value, check.unit, _limits(check)) for value in (min(values), max(values)))
    return " to ".join(dict.fromkeys(ends))


def _cases_text(check: Check, cases: Mapping[str, float]) -> str:
    """The first few cases by name, with their values unless those are only true or false."""
    if check.rule == "holds":
        names = list(cases)
    else:
        names = [f"{name} ({_span_text(check, [value])})" for name, value in cases.items()]
    text = ", ".join(names[:_MOST_CASES_NAMED])
    if len(names) > _MOST_CASES_NAMED:
        text += f" and {len(names) - _MOST_CASES_NAMED} more"
    return text


def _slacks(check: Check, values: Mapping[str, float], *, nearly: bool = False) -> dict[str, float]:
    """How far each case lies inside the check's limits. It passes if that is positive."""
    low, high = _limits(check, nearly=nearly)
    slacks = {}
    for name, value in values.items():
        # A value may be infinite too, so an absent limit cannot just be subtracted.
        above_low = value - low if np.isfinite(low) else np.inf
        below_high = high - value if np.isfinite(high) else np.inf
        slacks[name] = min(above_low, below_high)
    return slacks


def _verdict_on_bound(check: Check, values: Mapping[str, float], passing: int) -> str:
    needed = cases_needed(check.cases, len(values))
    if passing >= needed:
        return REPRODUCED
    nearly_passing = sum(slack > 0 for slack in _slacks(check, values, nearly=True).values())
    if nearly_passing >= needed:
        return NEAR
    if check.cases == "all" and passing >= cases_needed("nearly all", len(values)):
        return NEAR
    return NOT_REPRODUCED


def _miss_text(check: Check, failed: Collection[float], cases: int) -> str:
    """What the failing cases give, and what the claim needs."""
    in_cases = f" in {len(failed)} of {cases} cases" if cases > 1 else ""
    needed_in = _NEEDED_IN[check.cases] if cases > 1 else ""
    if check.rule == "holds":
        return f"false{in_cases}; the claim needs it to be true{needed_in}"
    low, _ = _limits(check)
    too_low = [value for value in failed if value <= low]
    too_high = [value for value in failed if value > low]
    found = " or ".join(_span_text(check, values) for values in (too_low, too_high) if values)
    needed = _bound_text(check, check.unit).removeprefix("within ")
    opening = f"{in_cases.strip()} we find" if in_cases else "recomputed"
    return f"{opening} {found}; the claim needs {needed}{needed_in}"


def _judge_bound(check: Check, values: Mapping[str, float]) -> Judgement:
    """Judges a check that enough of the cases must pass: one with the rule `within`, `above`, `below` or `holds`."""
    slacks = _slacks(check, values)
    passed = {name: value for name, value in values.items() if slacks[name] > 0}
    failed = {name: value for name, value in values.items() if name not in passed}
    verdict = _verdict_on_bound(check, values, len(passed))
    size = "" if verdict == REPRODUCED else _miss_text(check, failed.values(), len(values))
    if len(values) == 1:
        (value,) = values.values()
        if check.rule == "holds":
            truth_value = "true" if passed else "false"
            return Judgement(verdict, truth_value, truth_value, size=size)
        return Judgement(verdict, number(value, None), _span_text(check, [value]), size=size)

    evidence = []
    if check.rule != "holds":
        evidence.append(f"Values run from {_span_text(check, values.values())}.")
    if failed and passed and check.cases == "some":
        evidence.append(f"The check passes for {_cases_text(check, passed)}.")
    elif failed:
        evidence.append(f"The check fails for {_cases_text(check, failed)}.")
    count = f"{len(passed)} of {len(values)}"
    return Judgement(verdict, count, count, " ".join(evidence), size)


def _compare_with_printed(check: Check, ours: Sequence[float]) -> tuple[str, list[str]]:
    """The verdict on numbers that should equal the printed ones, and each of them as text for people."""
    printed = np.broadcast_to(check.printed, len(ours))
    tolerances = np.broadcast_to(check.tolerance, len(ours))
    texts = [
        rounded(value, check.unit, [target - tolerance, target + tolerance])
        for value, target, tolerance in zip(ours, printed, tolerances, strict=True)
    ]
    gaps = np.abs(ours - printed)
    if (gaps <= tolerances + ROUNDING).all():
        return REPRODUCED, texts
    is_near = (gaps <= NEAR_FACTOR * tolerances + ROUNDING).all()
    return (NEAR if is_near else NOT_REPRODUCED), texts


def _difference_text(check: Check, verdict: str, shown: str) -> str:
    return "" if verdict == REPRODUCED else f"recomputed {shown}; the paper prints {printed_text(check, check.unit)}"


def _judge_values(check: Check, values: Mapping[str, float]) -> Judgement:
    verdict, texts = _compare_with_printed(check, list(values.values()))
    recomputed = ", ".join(number(value, None) for value in values.values())
    shown = ", ".join(texts)
    return Judgement(verdict, recomputed, shown, size=_difference_text(check, verdict, shown))


def _judge_range(check: Check, values: Mapping[str, float]) -> Judgement:
    lowest_case = min(values, key=lambda name: values[name])
    highest_case = max(values, key=lambda name: values[name])
    low, high = values[lowest_case], values[highest_case]
    verdict, texts = _compare_with_printed(check, [low, high])
    shown = " to ".join(dict.fromkeys(texts))
    evidence = f"The lowest is for {lowest_case}, and the highest for {highest_case}."
    return Judgement(verdict, _range_text(low, high, None), shown, evidence, _difference_text(check, verdict, shown))


def judge(check: Check, measured: Measured) -> Judgement:
    """Judges one check by what its measure gave for each case."""
    values = {name: float(value) for name, value in measured.items()}
    if check.rule == "value":
        return _judge_values(check, values)
    if check.rule == "range":
        return _judge_range(check, values)
    return _judge_bound(check, values)


def overall(claim: Claim, verdicts: Sequence[str]) -> str:
    """The verdict on a claim whose checks have these verdicts."""
    if not verdicts or NOT_CHECKABLE in verdicts:
        return NOT_CHECKABLE
    worst_of_each = [
        max((verdicts[position] for position in positions), key=VERDICTS.index) for positions in claim.interpretations
    ]
    return min(worst_of_each, key=VERDICTS.index)


def label(verdict: str, *, identified: bool) -> str:
    """The verdict as readers are shown it. A claim is not identified if it and its negation are both near-optimal."""
    if not identified:
        return NOT_IDENTIFIED
    return APPROXIMATELY if verdict == NEAR else verdict


def _truth_of_check(check: Check, measured: Measured) -> Quantity:
    cases = [value for value in measured.values() if isinstance(value, Quantity)]
    if not cases:  # No plan bears on it.
        return Linear(1.0 if judge(check, measured).verdict == REPRODUCED else -1.0)
    low, high = _limits(check)
    slacks = []
    for case in cases:
        distances = []
        if np.isfinite(low):
            distances.append(case - low)
        if np.isfinite(high):
            distances.append(high - case)
        slacks.append(least(distances))
    return ranked(cases_needed(check.cases, len(cases)), slacks)


def truth(claim: Claim, measured: Sequence[Measured]) -> Quantity:
    """A quantity that is positive for the plans that make the claim true.

    If the claim is true at our optimum in some of its interpretations, only those count.
    """
    checks = [_truth_of_check(check, values) for check, values in zip(claim.checks, measured, strict=True)]
    interpretations = [least(checks[position] for position in positions) for positions in claim.interpretations]
    true_at_optimum = [quantity for quantity in interpretations if float(quantity) > 0]
    return greatest(true_at_optimum or interpretations)
