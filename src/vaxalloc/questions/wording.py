"""An answer in words and formatted tables, for the terminal and for study pages."""

import math
from typing import Any, NamedTuple

import pandas as pd

from vaxalloc.questions.records import MEASURES, Allocation, Answer, Schedule, Stretch, Threshold


class Shown(NamedTuple):
    title: str
    columns: list[str]
    rows: list[list[str]]


def _share(value: float) -> str:
    return "" if math.isnan(value) else "unreachable" if math.isinf(value) else f"{100 * value:.1f}%"


def _amount(value: float) -> str:
    return "" if math.isnan(value) else f"{value:,.0f}" if abs(value) >= 1000 else f"{round(value, 6):.4g}"


def _shown(title: str, table: pd.DataFrame, shares: list[str]) -> Shown:
    def text(column: str, value: float) -> str:
        if column in ("people", "doses"):
            return "" if math.isnan(value) else f"{value:,.0f}"
        return _share(value) if column in shares else _amount(value)

    rows = [
        [_amount(label) if isinstance(label, float) else str(label), *(text(c, v) for c, v in row.items())]
        for label, row in table.iterrows()
    ]
    return Shown(title, [str(name).replace("_", " ") for name in (table.index.name, *table.columns)], rows)


def _against(value: float, baseline: float) -> str:
    if not baseline or math.isinf(baseline) or math.isclose(value, baseline, rel_tol=1e-6):
        return ""
    return f" ({abs(1 - value / baseline):.1%} {'less' if value < baseline else 'more'})"


def _unused(answer: Allocation | Schedule) -> list[str]:
    return (
        [f"Doses for {_share(answer.unused_doses)} of the population go unused."] if answer.unused_doses >= 5e-4 else []
    )


def _comparison(answer: Allocation | Schedule, baseline: str) -> str:
    return (
        f"{MEASURES[answer.objective]}: {_amount(answer.value)} with this "
        f"plan{_against(answer.value, answer.uniform_value)}, "
        f"{_amount(answer.uniform_value)} with {baseline} allocation, "
        f"{_amount(answer.unvaccinated_value)} with no vaccine."
    )


def _allocation(answer: Allocation) -> tuple[str, list[str], list[Shown]]:
    lines = [_comparison(answer, "uniform"), *_unused(answer)]
    tables = [
        _shown(
            "Coverage by age",
            answer.by_age,
            [name for name in answer.by_age if name not in ("people", "doses")],
        )
    ]
    if answer.by_r0 is not None:
        lines[0] = f"At the largest R0. {lines[0]}"
        lines.append(f"Its worst regret, against the best plan for each R0, is {_amount(answer.worst_regret or 0)}.")
        tables.append(_shown(f"{MEASURES[answer.objective]}, by R0", answer.by_r0, []))
    if answer.certified:
        lines.append("Certified: branch and bound proves that no plan is better, to within the configured gap.")
    elif answer.value == 0:
        lines.append("No burden remains. Many plans achieve that; this one has the least Reff.")
    else:
        reason = "the proof reached its work cap" if answer.objective == "reff" else "only Reff can be"
        lines.append(f"The best of several starts; not certified, as {reason}.")
    return f"the best ages for {_share(answer.coverage)} coverage", lines, tables


def _threshold(answer: Threshold) -> tuple[str, list[str], list[Shown]]:
    title = "coverage for herd immunity"
    if not answer.reachable:
        return (
            title,
            [f"Herd immunity is out of reach: Reff is {answer.reff_at_full_coverage:.3f} with everyone vaccinated."],
            [],
        )
    if answer.value == 0:
        return title, ["No vaccine is needed: Reff is at most 1 without any."], []
    lines = [
        f"{_share(answer.value)} with targeting{_against(answer.value, answer.uniform_value)}, "
        f"{_share(answer.uniform_value)} with uniform allocation.",
        "Certified: branch and bound proves that fewer doses cannot do."
        if answer.certified
        else "Not certified: the proof reached its work cap.",
    ]
    return title, lines, [_shown("Coverage by age", answer.by_age, ["coverage", "uniform_coverage"])]


def _schedule(answer: Schedule) -> tuple[str, list[str], list[Shown]]:
    agreement = "All starts of the search agree" if answer.starts_agree else "This is the best that the search found"
    lines = [_comparison(answer, "proportional"), f"{agreement}; it is not proven to be the global optimum."]
    tables = [_shown("Share of each month's supply, by age", answer.plan, list(answer.plan))]
    if unused := _unused(answer):
        lines += [
            *unused,
            "A month's shares are fixed, so a group that is finished early leaves the rest of its share.",
        ]
        tables.append(_shown("Doses given", answer.doses, []))
    tables += [_shown("At the end", answer.by_group, ["coverage"]), _shown("Outcomes per 100,000", answer.outcomes, [])]
    return "the best plan by month", lines, tables


def _stretch(answer: Stretch) -> tuple[str, list[str], list[Shown]]:
    usual, alternative = answer.outcomes.index[1:3]
    line = (
        f"Against the status quo, infections change by {answer.infections_ratio - 1:+.1%} "
        f"and deaths by {answer.deaths_ratio - 1:+.1%}."
    )
    return (
        f"{alternative}, or {usual}",
        [line],
        [_shown("Outcomes per 100,000, and as ratios to the status quo", answer.outcomes, [])],
    )


def describe(answer: Answer) -> tuple[str, list[str], list[Shown]]:
    """A title, the result in sentences, and tables."""
    writers: dict[str, Any] = {
        "allocate": _allocation,
        "threshold": _threshold,
        "schedule": _schedule,
        "stretch": _stretch,
    }
    title, lines, tables = writers[answer.question](answer)
    return f"{answer.place}: {title}", lines, tables
