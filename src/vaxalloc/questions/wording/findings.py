"""What an answer found: the burden averted, whom to vaccinate, and how the reference strategies compare."""

import math

from vaxalloc.common.arrays import PER_100_000
from vaxalloc.common.sentences import listed
from vaxalloc.questions.answers import (
    NEGLIGIBLE_RISE,
    REFERENCE_STRATEGIES,
    SCREENED,
    UNIFORM,
    UNSCREENED,
    USERS_PLAN,
    Allocation,
    Answer,
    Optimised,
    Schedule,
    Stretch,
    Threshold,
)
from vaxalloc.questions.wording.phrases import (
    count,
    outcome_name,
    passes_over_the_immune,
    share,
    some_are_immune,
)
from vaxalloc.questions.wording.recipients import ages_covered, order_of_offers

_AS_GOOD = 5e-4  # Outcomes this close, relatively, count as equal.
_LEAST_UNUSED = 5e-4  # Courses per head. Fewer are not worth a sentence.
_LEAST_REGRET = 0.05  # People. Any less would be shown as 0.
_STRETCH_TITLES = {
    "fractional": "smaller doses, compared with full doses",
    "delay": "delayed second doses, compared with the usual interval",
    "weaker": "a weaker vaccine now, compared with waiting for a better one",
}


def title(answer: Answer) -> str:
    if isinstance(answer, Stretch):
        return f"{answer.place}: {_STRETCH_TITLES[answer.strategy]}"
    if not isinstance(answer, Optimised):
        return f"{answer.place}: the least coverage for herd immunity"
    objective = outcome_name(answer, answer.objective)
    if isinstance(answer, Allocation):
        if answer.by_r0 is not None and answer.objective != "reff":
            objective = f"worst-case regret in {objective}"
        return f"{answer.place}: the allocation that minimises {objective}, at {share(answer.coverage)} coverage"
    return f"{answer.place}: the roll-out that minimises {objective}"


def _averts(answer: Optimised | Stretch, policy: str, outcomes: list[str]) -> str:
    """For example "averts 600 of 1,000 deaths (60.0%)", against no vaccination."""
    averted = []
    added = []
    for outcome in outcomes:
        name = outcome_name(answer, outcome)
        unvaccinated = answer.counts.loc["no vaccine", outcome]
        fall = unvaccinated - answer.counts.loc[policy, outcome]
        if abs(fall) <= 1e-9 * unvaccinated:
            averted.append(f"none of {count(unvaccinated)} {name}" if unvaccinated else f"no {name} (there are none)")
        elif fall > 0:
            averted.append(f"{count(fall)} of {count(unvaccinated)} {name} ({share(fall / unvaccinated)})")
        else:
            added.append(f"{count(-fall)} to {count(unvaccinated)} {name}")
    return ", but ".join(f"{verb} {listed(parts)}" for verb, parts in (("averts", averted), ("adds", added)) if parts)


def _burden_averted(answer: Optimised) -> str:
    """Of the objective, and of deaths wherever the model counts them."""
    outcomes = [name for name in dict.fromkeys([answer.objective, "deaths"]) if name in answer.counts]
    effect = _averts(answer, "optimised", outcomes or ["infections"])
    if isinstance(answer, Schedule):
        days = len(answer.curves.loc["optimised"]) - 1
        return f"Compared with no vaccination, this roll-out {effect} in {days} days."
    if isinstance(answer, Allocation) and answer.by_r0 is not None:
        effect += f" at your largest R0, {answer.by_r0.index[-1]:g}"
    return f"Compared with no vaccination, this allocation {effect}."


def _in_all(answer: Optimised, value: float) -> str:
    """A value of the objective, with a burden as a count."""
    return f"{value:.3f}" if answer.objective == "reff" else count(value * answer.people / PER_100_000)


def _left(answer: Optimised, value: float) -> str:
    """For example "1,000 deaths" or "Reff at 1.250"."""
    if answer.objective == "reff":
        return f"Reff at {_in_all(answer, value)}"
    return f"{_in_all(answer, value)} {outcome_name(answer, answer.objective)}"


def _than(answer: Optimised, gain: float, comparator: str) -> str:
    if abs(gain) <= _AS_GOOD:
        return f"the same as {comparator}"
    better, worse = ("lower", "higher") if answer.objective == "reff" else ("fewer", "more")
    return f"{share(abs(gain))} {better if gain > 0 else worse} than {comparator}"


def _beside_the_references(answer: Optimised) -> str:
    def beside(name: str, comparator: str) -> str:
        value, gain = answer.rivals.loc[name, ["value", "gain"]]
        their_value = f" ({_in_all(answer, value)})" if abs(gain) > _AS_GOOD else ""
        return _than(answer, gain, comparator) + their_value

    comparisons = [beside(answer.best_rule, f"the best reference strategy, {answer.best_rule}")]
    if answer.best_rule != UNIFORM:
        comparisons.append(beside(UNIFORM, "uniform allocation"))
    if USERS_PLAN in answer.rivals.index:
        comparisons.append(beside(USERS_PLAN, "your plan"))
    return f"That leaves {_left(answer, answer.value)}: {'; '.join(comparisons)}."


def _with_screening_switched(answer: Optimised) -> str:
    """The result without antibody screening if the answer has it, and with it if not."""
    if passes_over_the_immune(answer):
        opening = "This needs an antibody test for everyone. Without one (--no-screening)"
        row = answer.by_screening.loc[UNSCREENED]
    else:
        opening = "With an antibody test to pass over the immune (--screening)"
        row = answer.by_screening.loc[SCREENED]
    gains = [_than(answer, row["gain_over_best_rule"], row["best_rule"])]
    if USERS_PLAN in answer.rivals.index:
        gains.append(_than(answer, row["gain_over_yours"], "your plan"))
    plan = "the same order" if isinstance(answer, Schedule) else "the best allocation"
    return f"{opening}, {plan} leaves {_left(answer, row['value'])}, {listed(gains)}."


def _worst_case(answer: Allocation, regret: float) -> str:
    """How the allocation of least worst-case regret fares over the several values of R0."""
    if answer.objective == "reff" or regret * answer.people / PER_100_000 < _LEAST_REGRET:
        return "The same allocation is the best at each of your values of R0."
    regrets = answer.rivals.loc[list(REFERENCE_STRATEGIES), "worst_regret"]
    return (
        f"It is the best compromise found between your values of R0. Whichever is true, it leaves at most "
        f"{_in_all(answer, regret)} more {outcome_name(answer, answer.objective)} than the optimum for that value; "
        f"{regrets.idxmin()} leaves up to {_in_all(answer, regrets.min())} more."
    )


def _allocation(answer: Allocation) -> list[str]:
    lines = []
    if answer.worst_regret is not None:
        lines.append(_worst_case(answer, answer.worst_regret))
    reff = answer.outcomes.loc["optimised", "reff"]
    if answer.objective == "reff":
        if not answer.certified:
            lines.append("A better allocation may exist: the proof of optimality reached its limit of work.")
    elif answer.value == 0 and reff > 1:
        lines.append("No burden remains, though the epidemic still spreads.")
    elif answer.value == 0:
        lines.append(
            f"No burden remains only because Reff is {reff:.2f}, so that no epidemic starts. "
            "Of the allocations that achieve that, this one has the least Reff."
        )
    return lines


def _schedule(answer: Schedule) -> list[str]:
    lines = []
    if answer.late_doses_from_day is not None:
        lines.append(
            f"Doses from day {answer.late_doses_from_day} on change the result by under {NEGLIGIBLE_RISE:.0%} "
            "within this horizon, though they may matter later."
        )
    if not answer.starts_agree:
        lines.append("The starts of the search did not all agree, so a better roll-out may exist.")
    return lines


def _optimised(answer: Allocation | Schedule) -> list[str]:
    if isinstance(answer, Allocation) and answer.starting_reff <= 1:
        lines = [f"There is no burden to avert: Reff is {answer.starting_reff:.2f} without vaccination."]
    else:
        lines = [_burden_averted(answer)]
    gives_doses = answer.coverage > 0 if isinstance(answer, Allocation) else not answer.rollout.empty
    if gives_doses:
        lines.append(ages_covered(answer) if isinstance(answer, Allocation) else order_of_offers(answer))
        lines.append(_beside_the_references(answer))
        lines += _allocation(answer) if isinstance(answer, Allocation) else _schedule(answer)
        if some_are_immune(answer) and answer.by_screening["value"].any():
            lines.append(_with_screening_switched(answer))
    else:
        lines.append("No doses are given.")
    if answer.unused_doses >= _LEAST_UNUSED:
        lines.append(
            f"Courses for {share(answer.unused_doses)} of the population are left once all who can take one have."
        )
    return lines


def _beside_uniform(answer: Threshold) -> str:
    uniform = answer.uniform_value
    if math.isinf(uniform):
        return "Uniform allocation cannot reach herd immunity."
    saved = uniform - answer.value
    if saved <= 1e-6 * uniform:
        return f"Uniform allocation needs {share(uniform)}, so targeting saves nothing."
    return (
        f"Uniform allocation needs {share(uniform)}, so targeting saves {count(saved * answer.people)} courses "
        f"({share(saved / uniform)})."
    )


def _threshold(answer: Threshold) -> list[str]:
    if not answer.reachable:
        return [
            f"Herd immunity is out of reach: vaccinating everyone who can be vaccinated lowers Reff from "
            f"{answer.starting_reff:.2f} only to {answer.reff_at_full_coverage:.3f}.",
            "For the burden that a vaccine supply would still avert, ask allocate.",
        ]
    if answer.value == 0:
        return [f"No vaccine is needed: Reff is {answer.starting_reff:.2f} without any."]
    lines = [
        f"Herd immunity needs {count(answer.value * answer.people)} courses, for {share(answer.value)} of the "
        f"population. It averts an epidemic of {count(answer.infections_averted)} infections.",
        ages_covered(answer),
        _beside_uniform(answer),
    ]
    if answer.by_age["coverage"].iloc[-1] < answer.value:
        lines.append(
            "This leaves the oldest to rely on herd immunity. If protection wanes or doses come late, vaccinating "
            "them first may prevent more deaths; `vaxalloc compare` can test that."
        )
    if passes_over_the_immune(answer):
        without = share(answer.unscreened_value)
        lines.append(f"This needs an antibody test for everyone. Without one (--no-screening), it takes {without}.")
    elif answer.screened_value != answer.unscreened_value:
        lines.append(
            f"With an antibody test to pass over the immune (--screening), it takes {share(answer.screened_value)}."
        )
    if not answer.certified:
        lines.append("Fewer courses may be enough: the proof of optimality reached its limit of work.")
    return lines


def _change(ratio: float) -> str:
    if math.isinf(ratio):
        return "rise from none"
    if abs(ratio - 1) <= _AS_GOOD:
        return "stay the same"
    return f"{'rise' if ratio > 1 else 'fall'} by {share(abs(ratio - 1))}"


def _stretch(answer: Stretch) -> list[str]:
    _, status_quo, main_policy, *others = answer.counts.index
    return [
        f'Compared with no vaccination, "{main_policy}" {_averts(answer, main_policy, ["deaths"])} '
        f"in {answer.options['days']:g} days.",
        f'The status quo, "{status_quo}", {_averts(answer, status_quo, ["deaths"])}.',
        f"Against the status quo, deaths {_change(answer.deaths_ratio)} "
        f"and infections {_change(answer.infections_ratio)}.",
        *(f'A third policy, "{other}", {_averts(answer, other, ["deaths"])}.' for other in others),
    ]


def findings(answer: Answer) -> list[str]:
    """A few sentences, of which the first is the main result."""
    if isinstance(answer, Allocation | Schedule):
        return _optimised(answer)
    if isinstance(answer, Threshold):
        return _threshold(answer)
    assert isinstance(answer, Stretch)
    return _stretch(answer)
