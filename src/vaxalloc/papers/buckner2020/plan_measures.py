"""Measures of who gets doses. Each is a quantity of the policies, so the audit can also seek one that flips it.

A star marks essential workers. Left out, `objectives` is all three and `scenarios` is Base.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise, product

from vaxalloc.audit.quantities import Quantity, greatest, least, ranked, total
from vaxalloc.audit.results import Results
from vaxalloc.audit.tolerances import ALLOWANCES
from vaxalloc.papers.buckner2020.features import Plan, Policy
from vaxalloc.papers.buckner2020.groups import OUTCOMES
from vaxalloc.papers.buckner2020.settings import Settings

Found = Results[Settings]
Names = Sequence[str]
ByCase = dict[tuple, Quantity]
_BASE, _ESSENTIAL = ("base",), ("20-39*", "40-59*")
_PRIORITY = 0.2  # A group with this share of a month's doses is prioritised in that month.
_USED_UP = 0.01


def read_policy(results: Found, plan: Plan) -> Policy:
    """An optimum, from the result tables."""
    return results.cached(plan, lambda: _tabled_policy(results, plan))


def _tabled_policy(results: Found, plan: Plan) -> Policy:
    keys = {"scenario": plan.scenario, "policy": f"min_{plan.objective}"}
    rows, groups = results.rows("policies", **keys), results.rows("parameters", scenario=plan.scenario)
    share, coverage, susceptible, doses = (
        rows[name].to_numpy().reshape(-1, len(groups))
        for name in ("share", "coverage", "still_susceptible", "doses_allocated")
    )
    outcomes = results.rows("outcomes", **keys)[list(OUTCOMES)].to_numpy()[0]
    return Policy(
        plan,
        list(groups["group"]),
        groups["size"].to_numpy(),
        doses.sum(axis=1),
        share,
        coverage,
        susceptible,
        outcomes,
    )


def _policies(results: Found, scenarios: Names = _BASE, objectives: Names = OUTCOMES) -> Iterator[Policy]:
    return (read_policy(results, Plan(*key)) for key in product(scenarios, objectives))


def _with_base(
    results: Found, scenarios: Names, objectives: Names, base: str = "base"
) -> Iterator[tuple[Policy, Policy]]:
    for policy in _policies(results, scenarios, objectives):
        yield policy, read_policy(results, Plan(base, policy.plan.objective))


def share_of_month(
    results: Found, month: int, groups: Names, objectives: Names = OUTCOMES, scenarios: Names = _BASE
) -> ByCase:
    """The share of a month's doses that these groups get."""
    return {policy.plan: policy.share(month, *groups) for policy in _policies(results, scenarios, objectives)}


def coverage_of(
    results: Found, month: int, groups: Names, scenarios: Names = _BASE, objectives: Names = OUTCOMES
) -> ByCase:
    """The share of each of these groups that is vaccinated by the end of a month."""
    policies = _policies(results, scenarios, objectives)
    return {(*policy.plan, group): policy.coverage(month, group) for policy in policies for group in groups}


def lead_over_population(
    results: Found, month: int, groups: Names, scenarios: Names = _BASE, objectives: Names = OUTCOMES
) -> ByCase:
    """The coverage of each of these groups by the end of a month, less the whole population's. A group is targeted
    if this is positive."""
    policies = _policies(results, scenarios, objectives)
    return {(*policy.plan, group): policy.lead(month, group) for policy in policies for group in groups}


def greatest_coverage(results: Found, month: int, groups: Names, scenarios: Names) -> ByCase:
    """For each of these groups, its greatest coverage by the end of a month, over the scenarios and objectives."""
    policies = list(_policies(results, scenarios))
    return {(group,): greatest(policy.coverage(month, group) for policy in policies) for group in groups}


def least_lead(results: Found, month: int, groups: Names, scenarios: Names) -> ByCase:
    """For each of these groups, its coverage less the population's, at its least over scenarios and objectives."""
    policies = list(_policies(results, scenarios))
    return {(group,): least(policy.lead(month, group) for policy in policies) for group in groups}


def lead_for_objective(results: Found, groups: Names, objective: str, than: str) -> Quantity:
    """After three months in Base, the coverage of these groups under one objective, less the greater of the
    population's coverage and their own under another objective."""
    policy, other = _policies(results, objectives=[objective, than])
    return least([policy.lead(3, *groups), policy.coverage(3, *groups) - other.coverage(3, *groups)])


def order_of_priority(results: Found, objective: str, tiers: list[list[str]]) -> ByCase:
    """In Base, each tier's lead over the next, and the last tier's over all other groups. A group ranks by its
    coverage averaged over the six month-ends, so it is higher if it is served sooner or more fully."""
    (policy,) = _policies(results, objectives=[objective])
    rest = [group for group in policy.groups if not any(group in tier for tier in tiers)]
    return {
        (*first, "before", *(second if second is not rest else ["the rest"])): least(
            policy.earliness(ahead) - policy.earliness(behind) for ahead, behind in product(first, second)
        )
        for first, second in pairwise([*tiers, rest])
    }


def served_before(results: Found, groups: Names, others: Names) -> ByCase:
    """In Base, the least lead of one of these groups over one of the others, in coverage averaged over the months."""
    return {
        policy.plan: least(
            policy.earliness(ahead) - policy.earliness(behind) for ahead, behind in product(groups, others)
        )
        for policy in _policies(results)
    }


def served_earlier(results: Found, groups: Names, objective: str, than: str) -> ByCase:
    """In Base, a group's coverage over the first three month-ends under one objective, less that under another."""
    policy, other = _policies(results, objectives=[objective, than])
    return {(group,): policy.earliness(group, 3) - other.earliness(group, 3) for group in groups}


def peak_share_early(results: Found, objective: str, groups: Names) -> ByCase:
    """In Base, the greater of a group's shares of the doses of months 2 and 3. A fifth or more is a priority."""
    (policy,) = _policies(results, objectives=[objective])
    return {(group,): greatest(policy.share(month, group) for month in (2, 3)) for group in groups}


def essential_then(results: Found, followers: dict[str, list[str]], scenarios: Names) -> ByCase:
    """Whether essential workers get over half of the first month's doses, and the groups that follow them in Base
    get a fifth of the doses of month 2 or 3."""
    return {
        policy.plan: least(
            [
                policy.share(1, *_ESSENTIAL) - 0.5,
                greatest(policy.share(month, *followers[policy.plan.objective]) for month in (2, 3)) - _PRIORITY,
            ]
        )
        for policy in _policies(results, scenarios)
    }


def susceptible_after_first_month(results: Found) -> ByCase:
    """In Base, the least share of any group that is still susceptible after month 1, by when every optimum is serving
    more than one group. Coverage cannot reach 100%, since the recovered get no doses, so this is measured instead."""
    return {
        policy.plan: least(policy.of("still_susceptible", 1, group) for group in policy.groups)
        for policy in _policies(results)
    }


def coverage_after_first_month(results: Found) -> ByCase:
    """In Base, the highest coverage of any group after month 1."""
    return {
        policy.plan: greatest(policy.coverage(1, group) for group in policy.groups) for policy in _policies(results)
    }


def leaves_groups_unfinished(results: Found) -> ByCase:
    """For each group that a Base optimum prioritises before the last month: whether the policy at some point stops
    giving it a fifth of the doses while over 1% of it is still susceptible."""
    return {
        (policy.plan.objective, group): greatest(
            least(
                [
                    policy.share(month, group) - _PRIORITY,
                    _PRIORITY - policy.share(month + 1, group),
                    policy.of("still_susceptible", month, group) - _USED_UP,
                ]
            )
            for month in policy.months[:-1]
        )
        for policy in _policies(results)
        for group in policy.groups
        if any(float(policy.share(month, group)) > _PRIORITY for month in policy.months[:-1])
    }


def returns_to_a_group(results: Found) -> ByCase:
    """Whether a Base policy gives some group a fifth of a month's doses, then less, and then a fifth again."""
    return {
        policy.plan: greatest(
            least(
                [
                    policy.share(first, group) - _PRIORITY,
                    _PRIORITY - policy.share(first + 1, group),
                    policy.share(again, group) - _PRIORITY,
                ]
            )
            for group, (first, again) in product(policy.groups, combinations(policy.months, 2))
            if again > first + 1
        )
        for policy in _policies(results)
        if len(policy.months) > 2
    }


def targeting_widens(results: Found) -> ByCase:
    """In Base, the effective number of groups that share a month's doses (the inverse Simpson index): its mean over
    months 4-6, less that over months 1-3."""
    return {
        policy.plan: total(policy.of("breadth", month + 3) - policy.of("breadth", month) for month in (1, 2, 3)) / 3
        for policy in _policies(results)
    }


def change_in_unevenness(results: Found, scenarios: Names) -> ByCase:
    """The standard deviation of coverage across groups after six months, less that after three."""
    return {
        policy.plan: policy.of("unevenness", 6) - policy.of("unevenness", 3) for policy in _policies(results, scenarios)
    }


def shortfall_against_most(results: Found, group: str) -> ByCase:
    """In Base, by how much most other groups are better covered than this one after six months."""
    return {
        policy.plan: ranked(
            (len(policy.groups) - 1) // 2 + 1,
            (policy.coverage(6, other) - policy.coverage(6, group) for other in policy.groups if other != group),
        )
        for policy in _policies(results)
    }


def lead_for_second_place(results: Found, month: int, scenarios: Names) -> ByCase:
    """The coverage of the better-covered essential group, less the second highest among the other groups. It is
    positive if an essential group is first or second."""
    return {
        policy.plan: greatest(policy.coverage(month, group) for group in _ESSENTIAL)
        - ranked(2, (policy.coverage(month, group) for group in policy.groups if group not in _ESSENTIAL))
        for policy in _policies(results, scenarios)
    }


def outcome_over_proportional(results: Found, objective: str, outcome: str) -> Quantity:
    """In Base, an outcome under the optimum for an objective, over that under the proportional policy."""
    (policy,) = _policies(results, objectives=[objective])
    return policy.of(outcome) / results.rows("outcomes", scenario="base", policy="proportional")[outcome].item()


def lead_as_second_best(results: Found, objective: str) -> ByCase:
    """In Base, for each other outcome: how much worse the third objective's policy does on it than this one's."""
    policies = {policy.plan.objective: policy for policy in _policies(results)}
    first, second = (name for name in OUTCOMES if name != objective)
    return {
        (outcome,): (policies[rival].of(outcome) - policies[objective].of(outcome))
        / float(policies[outcome].of(outcome))
        for outcome, rival in ((first, second), (second, first))
    }


def strongest_sacrifice(results: Found, scenarios: Names, infections_as: str) -> ByCase:
    """A sacrifice is a policy's excess in another outcome over that outcome's own optimum. This is the largest with
    infections as the `objective`, or as the `outcome`, less the largest of the others."""
    leads = {}
    for scenario in scenarios:
        policies = {policy.plan.objective: policy for policy in _policies(results, [scenario])}
        sides: dict[bool, list[Quantity]] = {True: [], False: []}
        for objective, outcome in product(OUTCOMES, repeat=2):
            if objective != outcome:
                named = {"objective": objective, "outcome": outcome}[infections_as] == "infections"
                sides[named].append(policies[objective].of(outcome) / float(policies[outcome].of(outcome)))
        leads[(scenario,)] = greatest(sides[True]) - greatest(sides[False])
    return leads


def shift_from_base(
    results: Found, scenarios: Names, groups: Names, objectives: Names = OUTCOMES, month: int = 3
) -> ByCase:
    """The coverage of these groups together in a scenario, less that in Base."""
    return {
        policy.plan: policy.coverage(month, *groups) - base.coverage(month, *groups)
        for policy, base in _with_base(results, scenarios, objectives)
    }


def _largest_shift(policy: Policy, base: Policy, month: int, groups: Names | None = None) -> Quantity:
    return greatest(
        abs(policy.coverage(month, group) - base.coverage(month, group)) for group in groups or policy.groups
    )


def largest_shift(
    results: Found, scenarios: Names, objectives: Names = OUTCOMES, month: int = 3, but: tuple[str, str] | None = None
) -> ByCase:
    """The most by which any group's coverage in a scenario differs from that in Base."""
    pairs = _with_base(results, scenarios, objectives)
    return {policy.plan: _largest_shift(policy, base, month) for policy, base in pairs if policy.plan != but}


def largest_shift_in_doses(results: Found, scenarios: Names, month: int) -> ByCase:
    """The most by which any group's share of all the doses so far differs between a scenario and Base."""
    return {
        policy.plan: greatest(abs(policy.doses(month, group) - base.doses(month, group)) for group in policy.groups)
        / base.supply[:month].sum()
        for policy, base in _with_base(results, scenarios, OUTCOMES)
    }


def doses_moved(results: Found, scenarios: Names) -> ByCase:
    """The share of the first three months' doses that go to other groups than in Base."""
    return {
        policy.plan: total(abs(policy.doses(3, group) - base.doses(3, group)) for group in policy.groups)
        / (2 * float(base.doses(3, *base.groups)))
        for policy, base in _with_base(results, scenarios, OUTCOMES)
    }


def shifts_less_than(results: Found, scenarios: Names, objectives: Names, than: str, but: tuple[str, str]) -> ByCase:
    """After three months, the largest shift from Base under another objective, less the largest under these."""
    others = largest_shift(results, scenarios, [than])
    return {
        plan: others[Plan(plan[0], than)] - shift
        for plan, shift in largest_shift(results, scenarios, objectives, 3, but).items()
    }


def largest_shift_of_each(results: Found, scenarios: Names, objective: str, groups: Names) -> ByCase:
    """For each of these groups, the most that its coverage after three months differs from Base in any scenario."""
    pairs = list(_with_base(results, scenarios, [objective]))
    return {(group,): greatest(_largest_shift(*pair, 3, [group]) for pair in pairs) for group in groups}


def part_in_apparent_shifts(results: Found, scenario: str, groups: Names) -> ByCase:
    """Wherever some group's coverage shifts by over five points, after three or six months: the largest shift among
    these groups."""
    return {
        (policy.plan.objective, f"month {month}"): _largest_shift(policy, base, month, groups)
        for (policy, base), month in product(_with_base(results, [scenario], OUTCOMES), (3, 6))
        if float(_largest_shift(policy, base, month)) > ALLOWANCES["shift"].absolute
    }


def where_shifts_lie(results: Found, scenarios: Names, objectives: Names, groups: Names) -> ByCase:
    """After six months, the largest shift from Base among these groups, less the largest among the others."""
    return {
        policy.plan: _largest_shift(policy, base, 6, groups)
        - _largest_shift(policy, base, 6, [group for group in policy.groups if group not in groups])
        for policy, base in _with_base(results, scenarios, objectives)
    }


def shift_between(results: Found, scenario: str, against: Names, towards: str, away_from: str) -> ByCase:
    """After three months, the lesser of one group's rise in coverage and another's fall, against other scenarios."""
    return {
        (objective,): least(
            change
            for other in against
            for policy, base in _with_base(results, [scenario], [objective], other)
            for change in (
                policy.coverage(3, towards) - base.coverage(3, towards),
                base.coverage(3, away_from) - policy.coverage(3, away_from),
            )
        )
        for objective in OUTCOMES
    }


def stands_apart(results: Found, scenario: str, others: Names) -> ByCase:
    """After three months, the most that a group's coverage in one scenario lies outside its range in the others."""
    return {
        (policy.plan.objective,): greatest(
            least((policy.coverage(3, group) - other.coverage(3, group)) * sign for other in rest)
            for group, sign in product(policy.groups, (1, -1))
        )
        for policy in _policies(results, [scenario])
        for rest in [list(_policies(results, others, [policy.plan.objective]))]
    }


def part_of_deficit(results: Found, named: dict[str, list[str]]) -> ByCase:
    """Of the doses that the ramp-up lacks after three months, the share that the named groups go without."""
    return {
        (policy.plan.objective,): (base.doses(3, *groups) - policy.doses(3, *groups))
        / (base.supply - policy.supply)[:3].sum()
        for policy, base in _with_base(results, ["ramp_up"], OUTCOMES)
        for groups in [named[policy.plan.objective]]
    }


def age_only_difference(results: Found, month: int, against: str = "base") -> ByCase:
    """The most by which an age's share of all the doses so far differs between the age-only model and Base."""
    return {
        (policy.plan.objective,): greatest(
            abs(
                policy.doses(month, age)
                - base.doses(month, *(group for group in base.groups if group.rstrip("*") == age))
            )
            for age in policy.groups
        )
        / base.supply[:month].sum()
        for policy, base in _with_base(results, ["age_only"], OUTCOMES, against)
    }
