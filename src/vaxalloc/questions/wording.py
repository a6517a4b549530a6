"""An answer in words and formatted tables, for the terminal, notebooks, figures and study pages."""

import math
import re
import shlex
from pathlib import PurePath
from typing import Any, NamedTuple

import pandas as pd

from vaxalloc.questions.options import COLUMN_OPTIONS, READING_OPTIONS
from vaxalloc.questions.records import (
    AS_GOOD,
    HARDLY,
    MEASURES,
    PER_100_000,
    PLAIN_RULES,
    YOURS,
    Allocation,
    Answer,
    Optimised,
    Schedule,
    Stretch,
    Threshold,
)
from vaxalloc.questions.values import as_typed


class Shown(NamedTuple):
    title: str
    columns: list[str]
    rows: list[list[str]]


Worded = tuple[str, list[str], list[Shown]]
_NEEDS_A_TEST = "It passes over the immune, which takes an antibody test; --no-screening gives the plan without one."
_AGAINST = {"reff": "transmission", "yll": "years of life lost"} | {
    name: name for name in ("infections", "hospitalisations", "deaths")
}
_FINER = "Finer age groups can do better still; to try some, list them in order with --priority."
_STRATEGIES = {
    "fractional": "A smaller dose is {dose_fraction} of a full one, so the stock goes further. It is "
    "{alternative_efficacy} effective, and a full dose {efficacy}. Outcomes are over {days} days.",
    "delay": "A delayed second dose comes after {delay_weeks} weeks. One dose is {alternative_efficacy} effective, "
    "and two {efficacy}. Outcomes are over {days} days.",
    "weaker": "The weaker vaccine is {alternative_efficacy} effective. The better one is {efficacy} effective, and "
    "comes after {wait_months} months. Outcomes are over {days} days.",
}
_COUNTS = ("people", "doses", "infections", "hospitalisations", "deaths", "yll")


def _share(value: float) -> str:
    return "" if math.isnan(value) else "unreachable" if math.isinf(value) else f"{100 * value:.1f}%"


def _amount(value: float) -> str:
    return "" if math.isnan(value) else f"{value:,.0f}" if abs(value) >= 1000 else f"{round(value, 6):.4g}"


def _shown(title: str, table: pd.DataFrame, shares: list[str], counts: tuple[str, ...] = _COUNTS) -> Shown:
    def text(column: str, value: Any) -> str:
        if isinstance(value, str):
            return value
        if column.endswith("_day"):
            return f"{value:.1f}"
        if column in counts:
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
    return f" Targeting takes {abs(1 - value / baseline):.1%} {'fewer' if value < baseline else 'more'} doses."


def measure(answer: Optimised) -> str:
    symptomatic = isinstance(answer, Schedule) and answer.objective == "infections"
    return "Symptomatic infections per 100,000" if symptomatic else MEASURES[answer.objective]


def screens(answer: Answer) -> bool:
    """Whether coverage is of those who are not yet immune."""
    immunity = answer.options.get("prior_immunity")
    return bool(
        answer.options.get("screening") and (any(immunity.values()) if isinstance(immunity, dict) else immunity)
    )


def nearly_optimal(answer: Answer) -> str:
    """The plans that `low` and `high` span."""
    spanned = (line.partition("low and high span the ")[2] for line in answer.assumptions)
    return next(filter(None, spanned), "nearly optimal plans")


def _gain(gain: float) -> str:
    return f"{abs(gain):.{1 if abs(gain) >= 0.001 else 2}%} {'less' if gain > 0 else 'more'}"


def _beside_the_best_rule(answer: Optimised) -> str:
    rule, gain = answer.best_rule, answer.gain_over_best_rule
    value = _amount(answer.best_rule_value)
    if abs(gain) <= AS_GOOD:
        return f"A plain rule, {rule}, is as good as the optimum: it gives {value}."
    return f"That is {_gain(gain)} than the best plain rule, {rule}, which gives {value}."


def _comparison(answer: Optimised) -> list[str]:
    count = "" if answer.objective == "reff" else f", or {answer.value * answer.people / PER_100_000:,.0f} in all"
    horizon = f" by day {len(answer.curves.loc['optimised']) - 1}" if isinstance(answer, Schedule) else ""
    lines = [
        f"{measure(answer)}{horizon}: {_amount(answer.value)} with this plan{count}, "
        f"against {_amount(answer.uniform_value)} with uniform allocation and "
        f"{_amount(answer.unvaccinated_value)} with no vaccine.",
        _beside_the_best_rule(answer),
    ]
    if YOURS in answer.rivals.index:
        value, gain = answer.rivals.loc[YOURS, ["value", "gain"]]
        verdict = "which is as good" if abs(gain) <= AS_GOOD else f"and the plan shown gives {_gain(gain)} than that"
        lines.append(f"Your plan gives {_amount(value)}, {verdict}.")
    if answer.unused_doses >= 5e-4:
        lines.append(
            f"Courses for {_share(answer.unused_doses)} of the population are left once all who can take one have."
        )
    return lines


def _rivals(answer: Optimised) -> Shown:
    table = answer.rivals.drop(columns="doses").rename(columns={"gain": "gain of this plan"})
    table = table.reindex(["no vaccine", *table.index, "optimised"]).rename_axis("plan")
    table.loc[["no vaccine", "optimised"], "value"] = answer.unvaccinated_value, answer.value
    if isinstance(answer, Allocation) and answer.worst_regret is not None:
        table.loc["optimised", "worst_regret"] = answer.worst_regret
    table = table.rename(columns={"value": "Reff" if answer.objective == "reff" else f"{answer.objective} per 100,000"})
    return _shown("Against the plain rules, with outcomes as counts", table.join(answer.counts), ["gain of this plan"])


def _coverage_title(answer: Answer) -> str:
    return "Coverage by age" + ", of those not yet immune" * screens(answer)


def _allocation(answer: Allocation) -> Worded:
    lines, by_age = _comparison(answer), answer.by_age
    burdens = list(answer.counts)
    tables = [
        _shown(_coverage_title(answer), by_age.drop(columns=burdens), list(by_age)),
        _rivals(answer),
        _shown("Outcomes by age under this plan, as counts", by_age[burdens], []),
    ]
    if answer.by_r0 is not None:
        regrets = answer.rivals.loc[list(PLAIN_RULES), "worst_regret"]
        lines[:2] = [
            f"Of the plans found, this one loses least in the worst case, whichever of the {len(answer.by_r0)} "
            f"values of R0 is true. Against the best plan for the true value it adds at most "
            f"{_amount(answer.worst_regret or 0)} to {measure(answer).lower().replace('reff', 'Reff')} (its regret); "
            f"the safest plain rule, {regrets.idxmin()}, adds up to {_amount(regrets.min())}.",
            f"Take the largest R0, {answer.by_r0.index[-1]:g}. {lines[0]} {lines[1]}",
        ]
        by_r0 = answer.by_r0.rename(columns={"worst_regret_of_own_plan": "worst regret of that optimum"})
        tables.append(_shown(f"{measure(answer)}, by R0", by_r0, []))
    if screens(answer):
        lines.append(_NEEDS_A_TEST)
    if answer.certified:
        lines.append("Certified: branch and bound proves that no plan is better, to within the configured gap.")
    elif answer.value == 0:
        lines.append("No burden remains. Many plans achieve that; this one has the least Reff.")
    else:
        reason = "the proof reached its work cap" if answer.objective == "reff" else "we can prove that only for Reff"
        lines.append(f"The best of several starts, and not certified as the best of all: {reason}. {_FINER}")
    return f"the best ages for {_share(answer.coverage)} coverage, against {_AGAINST[answer.objective]}", lines, tables


def _threshold(answer: Threshold) -> Worded:
    title = "the least coverage for herd immunity"
    if not answer.reachable:
        reff = f"Reff is {answer.reff_at_full_coverage:.3f} when all who can be vaccinated are"
        return title, [f"Herd immunity is out of reach: {reff}."], []
    if answer.value == 0:
        return title, ["No vaccine is needed: Reff is at most 1 without any."], []
    line = (
        f"{_share(answer.value)} of the population with targeting, {_share(answer.uniform_value)} with uniform "
        f"allocation.{_against(answer.value, answer.uniform_value)}"
    )
    if screens(answer):
        without = _share(answer.unscreened_value)
        line += f" That needs an antibody test for everyone; without one, targeting takes {without}."
    elif answer.screened_value != answer.unscreened_value:
        line += f" With an antibody test to pass over the immune, targeting takes {_share(answer.screened_value)}."
    proof = (
        "Certified: branch and bound proves that fewer doses cannot do."
        if answer.certified
        else "Not certified: the proof reached its work cap."
    )
    return title, [line, proof], [_shown(_coverage_title(answer), answer.by_age, ["coverage", "uniform_coverage"])]


def _schedule(answer: Schedule) -> Worded:
    lines = _comparison(answer)
    if (day := answer.late_doses_from_day) is not None:
        lines.append(
            f"This plan's doses from day {day} on hardly matter within these {len(answer.plan)} months: "
            f"without them the result would be under {HARDLY:.0%} higher. They may well matter later."
        )
    if screens(answer):
        lines.append(_NEEDS_A_TEST)
    agreement = "All starts of the search agree" if answer.starts_agree else "This is the best that the search found"
    lines.append(f"{agreement}; it is not proven to be the global optimum. {_FINER}")
    steps = answer.rollout.rename(columns={"coverage": "covered by then"})
    tables = [
        _shown("Who is offered doses, from which day", steps, ["covered by then"]),
        _rivals(answer),
        _shown("Share of each month's doses, by age", answer.plan, list(answer.plan)),
        _shown("At the end, with outcomes as counts", answer.by_group, ["coverage"]),
    ]
    return f"the best roll-out against {_AGAINST[answer.objective]}", lines, [table for table in tables if table.rows]


def _setting(answer: Answer, name: str) -> tuple[list[float], bool]:
    """The values that an option had, given or by default, and whether they are only a paper's example."""
    for line in answer.assumptions:
        if found := re.fullmatch(rf"{name} = (.*?) \((.*)\)", line):
            return [float(part.rpartition(":")[2]) for part in found[1].split(",")], "an example" in found[2]
    value = answer.options.get(name, math.nan)
    return list(value.values()) if isinstance(value, dict) else [value], False


def _compared(answer: Stretch) -> list[str]:
    """What the alternative is, in numbers."""
    shown, examples, sentence = {}, [], _STRATEGIES[answer.strategy]
    for name in re.findall(r"{(\w+)}", sentence):
        values, is_example = _setting(answer, name)
        form = "{:.3g}%" if name.endswith(("efficacy", "fraction")) else "{:g}"
        ends = (form.format(end * (100 if form.endswith("%") else 1)) for end in (min(values), max(values)))
        shown[name] = " to ".join(dict.fromkeys(ends))
        examples += [shown[name] + " months" * (name == "wait_months")] * is_example
    follow = "is taken from an example" if len(examples) == 1 else "are taken from examples"
    caution = f"The {' and the '.join(examples)} {follow} in the paper behind this model, not estimated."
    return [sentence.format(**shown), *[caution] * bool(examples)]


def _stretch(answer: Stretch) -> Worded:
    usual, alternative = answer.outcomes.index[1:3]
    infections, deaths = (
        f"{'rise' if ratio > 1 else 'fall'} by {abs(ratio - 1):.1%}"
        for ratio in (answer.infections_ratio, answer.deaths_ratio)
    )
    line = f"Against the status quo, infections {infections} and deaths {deaths}."
    tables = [
        _shown("Outcomes per 100,000, and as ratios to the status quo", answer.outcomes, [], ()),
        _shown("Outcomes as counts", answer.counts, []),
    ]
    return f"{alternative}, or {usual}", [line, *_compared(answer)], tables


def describe(answer: Answer) -> Worded:
    """A title, the result in sentences, and tables."""
    writers: dict[str, Any] = {
        "allocate": _allocation,
        "threshold": _threshold,
        "schedule": _schedule,
        "stretch": _stretch,
    }
    title, lines, tables = writers[answer.question](answer)
    start = f"Reff starts at {answer.starting_reff:.2f} with no vaccine, and protection is {answer.protection}."
    return f"{answer.place}: {title}", [*lines, start], tables


def as_command(answer: Answer, *, brief: bool = False) -> str:
    """What was asked. In brief, numbers are rounded and files go by their names alone."""
    words = [f"vaxalloc {answer.question}"]
    for name, value in answer.options.items():
        flag = name.replace("_", "-")
        if isinstance(value, bool):
            words.append(f"--{flag}" if value else f"--no-{flag}")
        elif name in READING_OPTIONS and value is not None:
            path = value if isinstance(value, str) else value["source"]
            words.append(f"--{flag} {shlex.quote(PurePath(path).name if brief else path)}")
        elif name in (*COLUMN_OPTIONS, "population_column", "contact_column"):
            words += [f"--{flag} {shlex.quote(entry)}" for entry in value or ()]
        elif value is not None:
            words.append(f"--{flag} {shlex.quote(as_typed(value, exact=not brief))}")
    return " ".join(words)


def notes(answer: Answer) -> dict[str, list[str]]:
    """What lies behind an answer, under headings."""
    hashes = [f"{name}: SHA-256 {digest}" for name, digest in answer.files.items()]
    found = {
        "Asked": [as_command(answer), f"Answered by vaxalloc {answer.version}"],
        f"Not used by {answer.question}": [", ".join(answer.unused_options)] * bool(answer.unused_options),
        "Sources": [*answer.sources, *hashes],
        "Assumed": list(answer.assumptions),
    }
    return {heading: lines for heading, lines in found.items() if lines}
