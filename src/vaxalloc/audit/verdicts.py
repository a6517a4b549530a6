"""The rule that turns a printed and a recomputed value into a verdict.

A check is reproduced within its tolerance, and near within twice that. One about all cases is also near when nine
in ten of them hold. A claim takes the verdict of its worst check, in the interpretation that suits it best.
"""

from collections.abc import Mapping, Sequence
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


class Judgement(NamedTuple):
    """The verdict on one check, with the texts that support it."""

    verdict: str
    recomputed: str = ""  # Our value for files: shares as fractions, to six figures.
    shown: str = ""  # Our value for people.
    evidence: str = ""
    size: str = ""  # By how much it misses, if it does.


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
    """For people, a bound is given with its tolerance applied, without which "below 0%" would mislead."""
    if check.rule == "holds":
        return "true"
    printed = np.atleast_1d(check.printed)
    if unit is None:
        low, high = printed[0], printed[-1]
    else:
        low, high = (_rounded(limit, 9) for limit in _limits(check))
    if check.rule == "above":
        return f"above {number(low, unit)}"
    if check.rule == "below":
        return f"below {number(high, unit)}"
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


def _cases_text(check: Check, cases: Mapping[str, float]) -> str:
    """The first few cases by name, with their values unless those are only true or false."""
    if check.rule == "holds":
        names = list(cases)
    else:
        names = [f"{name} ({number(value, check.unit)})" for name, value in cases.items()]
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


def _judge_single_case(check: Check, value: float, verdict: str, miss: str) -> Judgement:
    if check.rule == "holds":
        recomputed = shown = "true" if verdict == REPRODUCED else "false"
        size = "false"
    else:
        recomputed = number(value, None)
        shown = number(value, check.unit)
        size = f"ours is {shown}, which is {miss} from being {printed_text(check, check.unit)}"
    return Judgement(verdict, recomputed, shown, size="" if verdict == REPRODUCED else size)


def _judge_bound(check: Check, values: Mapping[str, float]) -> Judgement:
    """Judges a check that enough of the cases must pass: one with the rule `within`, `above`, `below` or `holds`."""
    slacks = _slacks(check, values)
    passed = {name: value for name, value in values.items() if slacks[name] > 0}
    failed = {name: value for name, value in values.items() if name not in passed}
    verdict = _verdict_on_bound(check, values, len(passed))
    deciding_slack = sorted(slacks.values())[-cases_needed(check.cases, len(values))]
    miss = _distance_text(deciding_slack, check.unit)
    if len(values) == 1:
        (value,) = values.values()
        return _judge_single_case(check, value, verdict, miss)

    evidence = []
    size = f"fails in {len(failed)} of {len(values)} cases"
    if check.rule != "holds":
        evidence.append(f"Values run from {_range_text(min(values.values()), max(values.values()), check.unit)}.")
        size += f", by up to {miss}" if check.cases == "all" else f", and the deciding one misses by {miss}"
    if failed and passed and check.cases == "some":
        evidence.append(f"Holds for {_cases_text(check, passed)}.")
    elif failed:
        evidence.append(f"Does not hold for {_cases_text(check, failed)}.")
    count = f"{len(passed)} of {len(values)}"
    return Judgement(verdict, count, count, " ".join(evidence), "" if verdict == REPRODUCED else size)


def _compare_with_printed(check: Check, ours: Sequence[float]) -> tuple[str, str]:
    """The verdict on numbers that should equal the printed ones, and the size of the worst miss if there is one."""
    gaps = np.subtract(ours, check.printed)
    if (np.abs(gaps) <= check.tolerance + ROUNDING).all():
        return REPRODUCED, ""
    is_near = (np.abs(gaps) <= NEAR_FACTOR * check.tolerance + ROUNDING).all()
    worst = int(np.argmax(np.abs(gaps) / np.maximum(check.tolerance, ROUNDING)))
    printed = number(np.broadcast_to(check.printed, gaps.shape)[worst], check.unit)
    side = "above" if gaps[worst] > 0 else "below"
    size = f"ours is {_distance_text(gaps[worst], check.unit)} {side} the printed {printed}"
    return (NEAR if is_near else NOT_REPRODUCED), size


def _judge_values(check: Check, values: Mapping[str, float]) -> Judgement:
    verdict, size = _compare_with_printed(check, list(values.values()))
    recomputed = ", ".join(number(value, None) for value in values.values())
    shown = ", ".join(number(value, check.unit) for value in values.values())
    return Judgement(verdict, recomputed, shown, size=size)


def _judge_range(check: Check, values: Mapping[str, float]) -> Judgement:
    lowest_case = min(values, key=lambda name: values[name])
    highest_case = max(values, key=lambda name: values[name])
    low, high = values[lowest_case], values[highest_case]
    verdict, size = _compare_with_printed(check, [low, high])
    evidence = f"Least: {lowest_case}. Greatest: {highest_case}."
    return Judgement(verdict, _range_text(low, high, None), _range_text(low, high, check.unit), evidence, size)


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
