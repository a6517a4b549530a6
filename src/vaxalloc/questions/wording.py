"""An answer in words and formatted tables, for the terminal, notebooks, figures and study pages."""

import math
import shlex
from collections.abc import Collection
from pathlib import PurePath
from typing import NamedTuple

import pandas as pd

from vaxalloc.common.arrays import PER_100_000
from vaxalloc.places.options import COLUMN_OPTIONS, FILE_OPTIONS
from vaxalloc.questions.answers import (
    MATERIAL,
    NEGLIGIBLE_RISE,
    REFERENCE_STRATEGIES,
    SCREENED,
    UNSCREENED,
    USERS_PLAN,
    Allocation,
    Answer,
    Optimised,
    Schedule,
    Stretch,
    Threshold,
)
from vaxalloc.readers.values import as_typed

OUTCOME_LABELS = {
    "reff": "Reff",
    "hospitalisations": "Hospitalisations per 100,000",
    "deaths": "Deaths per 100,000",
    "yll": "Years of life lost per 100,000",
    "infections": "Infections per 100,000",
}
OBJECTIVES_IN_WORDS = {
    "reff": "transmission",
    "hospitalisations": "hospitalisations",
    "deaths": "deaths",
    "yll": "years of life lost",
    "infections": "infections",
}
_COUNT_COLUMNS = ("people", "doses", "infections", "hospitalisations", "deaths", "yll")
_AS_GOOD = 5e-4  # Outcomes this close, relatively, count as equal.
_LEAST_SHOWN_SHARE = 5e-4  # Anything less would be shown as 0.0%.


class TextTable(NamedTuple):
    title: str
    columns: list[str]
    rows: list[list[str]]


class Description(NamedTuple):
    title: str
    lines: list[str]
    tables: list[TextTable]


def _share(value: float) -> str:
    if math.isnan(value):
        return ""
    if math.isinf(value):
        return "unreachable"
    return f"{100 * value:.1f}%"


def _amount(value: float) -> str:
    if math.isnan(value):
        return ""
    if abs(value) >= 1000:
        return f"{value:,.0f}"
    return f"{round(value, 6):.4g}"


def _text_table(
    title: str, table: pd.DataFrame, shares: Collection[str] = (), counts: Collection[str] = _COUNT_COLUMNS
) -> TextTable:
    """Format a table. The columns in `counts` are shown as whole numbers, and others in `shares` as percentages."""

    def cell(column: str, value: str | float) -> str:
        if isinstance(value, str):
            return value
        if column.endswith("_day"):
            return f"{value:.1f}"
        if column in counts:
            return "" if math.isnan(value) else f"{value:,.0f}"
        return _share(value) if column in shares else _amount(value)

    rows = []
    for label, row in table.iterrows():
        heading = _amount(label) if isinstance(label, float) else str(label)
        rows.append([heading, *(cell(column, value) for column, value in row.items())])
    columns = [str(name).replace("_", " ") for name in (table.index.name, *table.columns)]
    return TextTable(title, columns, rows)


def _objective_label(answer: Optimised) -> str:
    if isinstance(answer, Schedule) and answer.objective == "infections":
        return "Symptomatic infections per 100,000"
    return OUTCOME_LABELS[answer.objective]


def _values_at_any_age(recorded: dict[int, float] | float) -> list[float]:
    """The values of a recorded option, which is one number or one for each age."""
    return list(recorded.values()) if isinstance(recorded, dict) else [recorded]


def _some_are_immune(answer: Answer) -> bool:
    return any(_values_at_any_age(answer.options.get("prior_immunity", 0)))


def passes_over_the_immune(answer: Answer) -> bool:
    """Whether some are immune and get no doses, so that coverage is of those who are not."""
    return bool(answer.options.get("screening")) and _some_are_immune(answer)


def _coverage_title(answer: Answer) -> str:
    return "Coverage by age, of those not yet immune" if passes_over_the_immune(answer) else "Coverage by age"


def _less_or_more(gain: float) -> str:
    decimals = 1 if abs(gain) >= 0.001 else 2
    direction = "less" if gain > 0 else "more"
    return f"{abs(gain):.{decimals}%} {direction}"


def _headline(answer: Optimised) -> str:
    """The plan's outcome, beside those of uniform allocation and of no vaccine."""
    count = "" if answer.objective == "reff" else f", or {answer.value * answer.people / PER_100_000:,.0f} in all"
    horizon = f" by day {len(answer.curves.loc['optimised']) - 1}" if isinstance(answer, Schedule) else ""
    return (
        f"{_objective_label(answer)}{horizon}: {_amount(answer.value)} with this plan{count}, "
        f"against {_amount(answer.uniform_value)} with uniform allocation and "
        f"{_amount(answer.unvaccinated_value)} with no vaccine."
    )


def _beside_the_best_reference(answer: Optimised) -> str:
    gain = answer.gain_over_best_rule
    value = _amount(answer.best_rule_value)
    if abs(gain) <= _AS_GOOD:
        return f"A plain rule, {answer.best_rule}, is as good as the optimum: it gives {value}."
    return f"That is {_less_or_more(gain)} than the best plain rule, {answer.best_rule}, which gives {value}."


def _users_plan_and_unused_doses(answer: Optimised) -> list[str]:
    lines = []
    if USERS_PLAN in answer.rivals.index:
        value, gain = answer.rivals.loc[USERS_PLAN, ["value", "gain"]]
        if abs(gain) <= _AS_GOOD:
            lines.append(f"Your plan gives {_amount(value)}, which is as good.")
        else:
            lines.append(f"Your plan gives {_amount(value)}, and the plan shown gives {_less_or_more(gain)} than that.")
    if answer.unused_doses >= _LEAST_SHOWN_SHARE:
        lines.append(
            f"Courses for {_share(answer.unused_doses)} of the population are left once all who can take one have."
        )
    return lines


def _against(comparator: str, gain: float) -> str:
    return f"the same as {comparator}" if abs(gain) <= _AS_GOOD else f"{_less_or_more(gain)} than {comparator}"


def _with_screening_switched(answer: Optimised) -> list[str]:
    """The result and its gains without antibody screening if the plan has it, and with it if not."""
    if not _some_are_immune(answer):
        return []
    if passes_over_the_immune(answer):
        opening = "That needs an antibody test for everyone; without one (--no-screening)"
        row = answer.by_screening.loc[UNSCREENED]
    else:
        opening = "With an antibody test to pass over the immune (--screening)"
        row = answer.by_screening.loc[SCREENED]
    gains = [_against(row["best_rule"], row["gain_over_best_rule"])]
    if USERS_PLAN in answer.rivals.index:
        gains.append(_against("your plan", row["gain_over_yours"]))
    plan = "the same order" if isinstance(answer, Schedule) else "the best plan"
    return [f"{opening}, {plan} gives {_amount(row['value'])}, which is {' and '.join(gains)}."]


def _references_table(answer: Optimised) -> TextTable:
    table = answer.rivals.drop(columns="doses").rename(columns={"gain": "gain of this plan"})
    table = table.reindex(["no vaccine", *table.index, "optimised"]).rename_axis("plan")
    table.loc["no vaccine", "value"] = answer.unvaccinated_value
    table.loc["optimised", "value"] = answer.value
    if isinstance(answer, Allocation) and answer.worst_regret is not None:
        table.loc["optimised", "worst_regret"] = answer.worst_regret
    table = table.rename(columns={"value": "Reff" if answer.objective == "reff" else f"{answer.objective} per 100,000"})
    return _text_table(
        "Against the plain rules, with outcomes as counts", table.join(answer.counts), shares=["gain of this plan"]
    )


def _regret(answer: Allocation, r0_count: int) -> str:
    regrets = answer.rivals.loc[list(REFERENCE_STRATEGIES), "worst_regret"]
    objective = "Reff" if answer.objective == "reff" else _objective_label(answer).lower()
    return (
        f"Of the plans found, this one loses least in the worst case, whichever of the {r0_count} "
        f"values of R0 is true. Against the best plan for the true value it adds at most "
        f"{_amount(answer.worst_regret or 0)} to {objective} (its regret); "
        f"the safest plain rule, {regrets.idxmin()}, adds up to {_amount(regrets.min())}."
    )


def _on_finer_bands(answer: Optimised | Threshold) -> list[str]:
    """In short, since a figure shows no warnings."""
    finer = answer.finer_bands_value
    if math.isnan(finer):
        return ["Finer --age-bands may do better still."] if answer.value else []
    optimum = answer.value
    if isinstance(answer, Allocation) and answer.by_r0 is not None:  # The plan shown is then a compromise.
        optimum = answer.by_r0["own_optimum"].iloc[-1]
    if math.isclose(finer, optimum, rel_tol=MATERIAL):
        return []
    result = _share(finer) if isinstance(answer, Threshold) else _amount(finer)
    return [f"On your own ages, which are finer than these bands, the best result found is {result}."]


def _whether_certified(answer: Allocation) -> str:
    if answer.certified:
        return f"Certified for {answer.certified_for}: no such plan is better, to within the configured gap."
    if answer.value == 0:
        reff = answer.outcomes.loc["optimised", "reff"]
        if reff > 1:
            return "No burden remains, though the epidemic still spreads."
        return (
            f"No burden remains only because Reff is {reff:.2f}, so that no epidemic starts. "
            "Many plans achieve that; this one has the least Reff."
        )
    reason = "the proof reached its work cap" if answer.objective == "reff" else "we can prove that only for Reff"
    return f"The best of several starts, and not certified as the best of all: {reason}."


def _allocation(answer: Allocation) -> Description:
    by_age = answer.by_age
    burdens = list(answer.counts)
    tables = [
        _text_table(_coverage_title(answer), by_age.drop(columns=burdens), shares=list(by_age)),
        _references_table(answer),
        _text_table("Outcomes by age under this plan, as counts", by_age[burdens]),
    ]
    lines = [_headline(answer), _beside_the_best_reference(answer)]
    if answer.by_r0 is not None:
        at_the_largest = f"Take the largest R0, {answer.by_r0.index[-1]:g}. {' '.join(lines)}"
        lines = [_regret(answer, len(answer.by_r0)), at_the_largest]
        by_r0 = answer.by_r0.rename(columns={"worst_regret_of_own_plan": "worst regret of that optimum"})
        tables.append(_text_table(f"{_objective_label(answer)}, by R0", by_r0))
    lines += _users_plan_and_unused_doses(answer)
    lines += _with_screening_switched(answer)
    lines += [_whether_certified(answer), *_on_finer_bands(answer)]
    title = f"the best ages for {_share(answer.coverage)} coverage, against {OBJECTIVES_IN_WORDS[answer.objective]}"
    return Description(title, lines, tables)


def _targeted_beside_uniform(answer: Threshold) -> str:
    targeted = answer.value
    uniform = answer.uniform_value
    line = f"{_share(targeted)} of the population with targeting, {_share(uniform)} with uniform allocation."
    if 0 < uniform < math.inf and not math.isclose(targeted, uniform, rel_tol=1e-6):
        direction = "fewer" if targeted < uniform else "more"
        line += f" Targeting takes {abs(1 - targeted / uniform):.1%} {direction} doses."
    if passes_over_the_immune(answer):
        without = _share(answer.unscreened_value)
        line += f" That needs an antibody test for everyone; without one, targeting takes {without}."
    elif answer.screened_value != answer.unscreened_value:
        line += f" With an antibody test to pass over the immune, targeting takes {_share(answer.screened_value)}."
    return line


def _threshold(answer: Threshold) -> Description:
    title = "the least coverage for herd immunity"
    if not answer.reachable:
        reff = f"Reff is {answer.reff_at_full_coverage:.3f} when all who can be vaccinated are"
        return Description(title, [f"Herd immunity is out of reach: {reff}."], [])
    if answer.value == 0:
        return Description(title, ["No vaccine is needed: Reff is at most 1 without any."], [])
    if answer.certified:
        proof = f"Certified for {answer.certified_for}: no such plan needs fewer doses."
    else:
        proof = "Not certified: the proof reached its work cap."
    table = _text_table(_coverage_title(answer), answer.by_age, shares=["coverage", "uniform_coverage"])
    return Description(title, [_targeted_beside_uniform(answer), proof, *_on_finer_bands(answer)], [table])


def _schedule(answer: Schedule) -> Description:
    lines = [_headline(answer), _beside_the_best_reference(answer), *_users_plan_and_unused_doses(answer)]
    lines += _with_screening_switched(answer)
    if answer.late_doses_from_day is not None:
        lines.append(
            f"This plan's doses from day {answer.late_doses_from_day} on hardly matter within these "
            f"{len(answer.plan)} months: without them the result would be under {NEGLIGIBLE_RISE:.0%} higher. "
            "They may well matter later."
        )
    agreement = "All starts of the search agree" if answer.starts_agree else "This is the best that the search found"
    lines.append(f"{agreement}; it is not proven to be the global optimum.")
    lines += _on_finer_bands(answer)
    steps = answer.rollout.rename(columns={"coverage": "covered by then"})
    tables = [
        _text_table("Who is offered doses, from which day", steps, shares=["covered by then"]),
        _references_table(answer),
        _text_table("Share of each month's doses, by age", answer.plan, shares=list(answer.plan)),
        _text_table("At the end, with outcomes as counts", answer.by_group, shares=["coverage"]),
    ]
    title = f"the best roll-out against {OBJECTIVES_IN_WORDS[answer.objective]}"
    return Description(title, lines, [table for table in tables if table.rows])


def _percent_range(shares: Collection[float]) -> str:
    """For example "64% to 80%", or "80%" if the least and the greatest look the same."""
    low, high = f"{100 * min(shares):.3g}%", f"{100 * max(shares):.3g}%"
    return low if low == high else f"{low} to {high}"


def _what_is_compared(answer: Stretch) -> list[str]:
    """The alternative in numbers, and a caution if some of them are only the paper's examples."""
    options = answer.options
    efficacy = _percent_range(_values_at_any_age(options["efficacy"]))
    alternative = _percent_range(answer.terms.alternative_efficacy)
    stated = {"alternative_efficacy": alternative}
    if answer.strategy == "fractional":
        stated["dose_fraction"] = _percent_range([options["dose_fraction"]])
        sentence = (
            f"A smaller dose is {stated['dose_fraction']} of a full one, so the stock goes further. "
            f"It is {alternative} effective, and a full dose {efficacy}."
        )
    elif answer.strategy == "delay":
        sentence = (
            f"A delayed second dose comes after {options['delay_weeks']:g} weeks. "
            f"One dose is {alternative} effective, and two {efficacy}."
        )
    else:
        stated["wait_months"] = f"{options['wait_months']:g} months"
        sentence = (
            f"The weaker vaccine is {alternative} effective. "
            f"The better one is {efficacy} effective, and comes after {stated['wait_months']}."
        )
    lines = [f"{sentence} Outcomes are over {options['days']:g} days."]
    examples = [stated[name] for name in answer.terms.examples]
    if examples:
        are_taken = "is taken from an example" if len(examples) == 1 else "are taken from examples"
        lines.append(f"The {' and the '.join(examples)} {are_taken} in the paper behind this model, not estimated.")
    return lines


def _rise_or_fall(ratio: float) -> str:
    direction = "rise" if ratio > 1 else "fall"
    return f"{direction} by {abs(ratio - 1):.1%}"


def _stretch(answer: Stretch) -> Description:
    status_quo, main_policy = answer.outcomes.index[1:3]
    headline = (
        f"Against the status quo, infections {_rise_or_fall(answer.infections_ratio)} "
        f"and deaths {_rise_or_fall(answer.deaths_ratio)}."
    )
    tables = [
        _text_table("Outcomes per 100,000, and as ratios to the status quo", answer.outcomes, counts=()),
        _text_table("Outcomes as counts", answer.counts),
    ]
    return Description(f"{main_policy}, or {status_quo}", [headline, *_what_is_compared(answer)], tables)


def _premises(answer: Answer) -> str:
    """The assumptions that most often decide an answer. `assumptions` has them all."""
    sentences = [f"Reff starts at {answer.starting_reff:.2f} with no vaccine, and protection is {answer.protection}."]
    if isinstance(answer, Allocation | Threshold):
        sentences.append("Nobody is infected yet, and no infections are imported.")
    if isinstance(answer, Schedule):
        sentences.append("A course protects at once, and no infections are imported.")
    if answer.options.get("contacts"):
        sentences.append("Your contact matrix is rescaled to R0, so its overall level changes nothing.")
    return " ".join(sentences)


def describe(answer: Answer) -> Description:
    """An answer's title, its result in sentences, and its tables."""
    match answer:
        case Allocation():
            title, lines, tables = _allocation(answer)
        case Threshold():
            title, lines, tables = _threshold(answer)
        case Schedule():
            title, lines, tables = _schedule(answer)
        case Stretch():
            title, lines, tables = _stretch(answer)
    return Description(f"{answer.place}: {title}", [*lines, _premises(answer)], tables)


def as_command(answer: Answer, *, brief: bool = False) -> str:
    """The command that asks the same again. In brief, numbers are rounded and files go by their names alone."""
    words = [f"vaxalloc {answer.question}"]
    for name, value in answer.options.items():
        if value is None:
            continue
        flag = name.replace("_", "-")
        if isinstance(value, bool):
            words.append(f"--{flag}" if value else f"--no-{flag}")
        elif name in FILE_OPTIONS:
            path = value if isinstance(value, str) else value["source"]
            words.append(f"--{flag} {shlex.quote(PurePath(path).name if brief else path)}")
        elif name in (*COLUMN_OPTIONS, "population_column", "contact_column"):
            words += [f"--{flag} {shlex.quote(entry)}" for entry in value]
        else:
            words.append(f"--{flag} {shlex.quote(as_typed(value, exact=not brief))}")
    return " ".join(words)


def notes(answer: Answer) -> dict[str, list[str]]:
    """What lies behind an answer, under headings."""
    by_heading = {"Asked": [as_command(answer), f"Answered by vaxalloc {answer.version}"]}
    if answer.unused_options:
        by_heading[f"Not used by {answer.question}"] = [", ".join(answer.unused_options)]
    hashes = [f"{name}: SHA-256 {digest}" for name, digest in answer.files.items()]
    by_heading["Sources"] = [*answer.sources, *hashes]
    by_heading["Assumed"] = list(answer.assumptions)
    return by_heading
