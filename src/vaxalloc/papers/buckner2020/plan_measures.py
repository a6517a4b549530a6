"""Measures of who gets doses. Each is a quantity of the policies, so the audit can also seek a counterexample.

A star marks essential workers. Left out, `objectives` is all three and `scenarios` is Base.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise, permutations, product

from vaxalloc.audit.quantities import Linear, Quantity, greatest, least, ranked, total
from vaxalloc.audit.results import Results
from vaxalloc.audit.tolerances import ALLOWANCES, cases_needed
from vaxalloc.common.arrays import Floats
from vaxalloc.papers.buckner2020.features import Plan, Policy
from vaxalloc.papers.buckner2020.groups import OUTCOMES
from vaxalloc.papers.buckner2020.settings import Settings

PaperResults = Results[Settings]
Names = Sequence[str]
ByCase = dict[tuple, Quantity]
_BASE = ("base",)
_ESSENTIAL = ("20-39*", "40-59*")
_PRIORITY = 0.2  # A group with this share of a month's doses is prioritised in that month.
_USED_UP = 0.01  # A group with less than this share still susceptible has nobody left to vaccinate.


def read_policy(results: PaperResults, plan: Plan) -> Policy:
    """An optimum, from the result tables."""
    return results.cached(plan, lambda: _policy_from_tables(results, plan))


def _policy_from_tables(results: PaperResults, plan: Plan) -> Policy:
    keys = {"scenario": plan.scenario, "policy": f"min_{plan.objective}"}
    rows = results.rows("policies", **keys)
    groups = results.rows("parameters", scenario=plan.scenario)

    def by_month_and_group(column: str) -> Floats:
        return rows[column].to_numpy().reshape(-1, len(groups))

    return Policy(
        plan,
        groups=list(groups["group"]),
        sizes=groups["size"].to_numpy(),
        supply=by_month_and_group("doses_allocated").sum(axis=1),
        shares=by_month_and_group("share"),
        coverages=by_month_and_group("coverage"),
        still_susceptible=by_month_and_group("still_susceptible"),
        outcomes=results.rows("outcomes", **keys)[list(OUTCOMES)].to_numpy()[0],
    )


def _policies(results: PaperResults, scenarios: Names = _BASE, objectives: Names = OUTCOMES) -> Iterator[Policy]:
    return (read_policy(results, Plan(scenario, objective)) for scenario, objective in product(scenarios, objectives))


def _with_base(
    results: PaperResults, scenarios: Names, objectives: Names, base: str = "base"
) -> Iterator[tuple[Policy, Policy]]:
    """Each optimum, paired with Base's for the same objective."""
    for policy in _policies(results, scenarios, objectives):
        yield policy, read_policy(results, Plan(base, policy.plan.objective))


def share_of_month(
    results: PaperResults, month: int, groups: Names, objectives: Names = OUTCOMES, scenarios: Names = _BASE
) -> ByCase:
    """The share of a month's doses that these groups get."""
    return {policy.plan: policy.share(month, *groups) for policy in _policies(results, scenarios, objectives)}


def coverage_of(
    results: PaperResults, month: int, groups: Names, scenarios: Names = _BASE, objectives: Names = OUTCOMES
) -> ByCase:
    """The share of each of these groups that is vaccinated by the end of a month."""
    policies = _policies(results, scenarios, objectives)
    return {(*policy.plan, group): policy.coverage(month, group) for policy in policies for group in groups}


def lead_over_population(
    results: PaperResults, month: int, groups: Names, scenarios: Names = _BASE, objectives: Names = OUTCOMES
) -> ByCase:
    """The coverage of each of these groups by the end of a month, minus the whole population's. A group is targeted if
    this is positive."""
    policies = _policies(results, scenarios, objectives)
    return {(*policy.plan, group): policy.lead(month, group) for policy in policies for group in groups}


def greatest_coverage(results: PaperResults, month: int, groups: Names, scenarios: Names) -> ByCase:
    """For each of these groups, its greatest coverage by the end of a month, over the scenarios and objectives."""
    policies = list(_policies(results, scenarios))
    return {(group,): greatest(policy.coverage(month, group) for policy in policies) for group in groups}


def least_lead(results: PaperResults, month: int, groups: Names, scenarios: Names) -> ByCase:
    """For each of these groups, its coverage minus the population's, at its least over scenarios and objectives."""
    policies = list(_policies(results, scenarios))
    return {(group,): least(policy.lead(month, group) for policy in policies) for group in groups}


def lead_for_objective(results: PaperResults, groups: Names, objective: str, than: str) -> Quantity:
    """After three months in the Base scenario, these groups' coverage under one objective, minus the population's
    coverage or their own under another objective, whichever is greater."""
    policy, other = _policies(results, objectives=[objective, than])
    return least([policy.lead(3, *groups), policy.coverage(3, *groups) - other.coverage(3, *groups)])


def _least_head_start(policy: Policy, groups: Names, others: Names) -> Quantity:
    """Positive if each of these groups is served earlier than each of the others."""
    return least(policy.earliness(ahead) - policy.earliness(behind) for ahead, behind in product(groups, others))


def order_of_priority(results: PaperResults, objective: str, tiers: list[list[str]]) -> ByCase:
    """In the Base scenario, each tier's lead in coverage over the next, and the last tier's over all other groups.
    Coverage is averaged over the six months, so it is higher for a group that is vaccinated sooner or more fully."""
    (policy,) = _policies(results, objectives=[objective])
    leads: ByCase = {}
    for tier, next_tier in pairwise(tiers):
        leads[*tier, "before", *next_tier] = _least_head_start(policy, tier, next_tier)
    rest = [group for group in policy.groups if not any(group in tier for tier in tiers)]
    leads[*tiers[-1], "before", "the rest"] = _least_head_start(policy, tiers[-1], rest)
    return leads


def served_before(results: PaperResults, groups: Names, others: Names) -> ByCase:
    """In the Base scenario, the least lead of one of these groups over one of the others, in coverage averaged over the
    months."""
    return {policy.plan: _least_head_start(policy, groups, others) for policy in _policies(results)}


def served_earlier(results: PaperResults, groups: Names, objective: str, than: str) -> ByCase:
    """In the Base scenario, a group's coverage over the first three month-ends under one objective, minus that under
    another."""
    policy, other = _policies(results, objectives=[objective, than])
    return {(group,): policy.earliness(group, 3) - other.earliness(group, 3) for group in groups}


def peak_share_early(results: PaperResults, objective: str, groups: Names) -> ByCase:
    """In the Base scenario, the greater of a group's shares of the doses of months 2 and 3. A fifth or more is a
    priority."""
    (policy,) = _policies(results, objectives=[objective])
    return {(group,): greatest(policy.share(month, group) for month in (2, 3)) for group in groups}


def lead_over_unnamed(results: PaperResults, followers: dict[str, list[str]]) -> ByCase:
    """After three months in the Base scenario, the least coverage among an objective's named groups, minus the greatest
    among all others but essential workers. It is positive if no other group comes between."""
    cases: ByCase = {}
    for policy in _policies(results, objectives=list(followers)):
        named = followers[policy.plan.objective]
        others = [group for group in policy.groups if group not in (*named, *_ESSENTIAL)]
        leads = [policy.coverage(3, ahead) - policy.coverage(3, behind) for ahead, behind in product(named, others)]
        cases[policy.plan] = least(leads)
    return cases


def essential_then(results: PaperResults, followers: dict[str, list[str]], scenarios: Names) -> ByCase:
    """Whether essential workers get over half of the first month's doses, and the groups that follow them in the Base
    scenario get a fifth of the doses of month 2 or 3."""
    cases: ByCase = {}
    for policy in _policies(results, scenarios):
        next_groups = followers[policy.plan.objective]
        essential_first = policy.share(1, *_ESSENTIAL) - 0.5
        followers_next = greatest(policy.share(month, *next_groups) for month in (2, 3)) - _PRIORITY
        cases[policy.plan] = least([essential_first, followers_next])
    return cases


def susceptible_after_first_month(results: PaperResults) -> ByCase:
    """In the Base scenario, the least share of any group that is still susceptible after month 1, by when every optimum
    is serving more than one group. Coverage cannot reach 100%, since the recovered get no doses, so this is measured
    instead."""
    return {
        policy.plan: least(policy.of("still_susceptible", 1, group) for group in policy.groups)
        for policy in _policies(results)
    }


def coverage_after_first_month(results: PaperResults) -> ByCase:
    """In the Base scenario, the highest coverage of any group after month 1."""
    return {
        policy.plan: greatest(policy.coverage(1, group) for group in policy.groups) for policy in _policies(results)
    }


def _priority_ends(policy: Policy, group: str, month: int) -> list[Quantity]:
    """Two conditions: that a group is prioritised in a month, and that it is not in the next."""
    return [policy.share(month, group) - _PRIORITY, _PRIORITY - policy.share(month + 1, group)]


def leaves_groups_unfinished(results: PaperResults) -> ByCase:
    """For each group that an optimal policy in the Base scenario prioritises before the last month: whether the policy
    at some point stops giving it a fifth of the doses while over 1% of it is still susceptible."""
    cases: ByCase = {}
    for policy in _policies(results):
        months = policy.months[:-1]
        for group in policy.groups:
            if not any(float(policy.share(month, group)) > _PRIORITY for month in months):
                continue
            left_after_month = []
            for month in months:
                unfinished = policy.of("still_susceptible", month, group) - _USED_UP
                left_after_month.append(least([*_priority_ends(policy, group, month), unfinished]))
            cases[policy.plan.objective, group] = greatest(left_after_month)
    return cases


def returns_to_a_group(results: PaperResults) -> ByCase:
    """Whether an optimal policy in the Base scenario gives some group a fifth of a month's doses, then less, and then a
    fifth again."""
    cases: ByCase = {}
    for policy in _policies(results):
        ways_to_return = []
        for group, (first, again) in product(policy.groups, combinations(policy.months, 2)):
            if again > first + 1:
                prioritised_again = policy.share(again, group) - _PRIORITY
                ways_to_return.append(least([*_priority_ends(policy, group, first), prioritised_again]))
        if ways_to_return:  # It takes three months.
            cases[policy.plan] = greatest(ways_to_return)
    return cases


def targeting_widens(results: PaperResults) -> ByCase:
    """In the Base scenario, the effective number of groups that share a month's doses (the inverse Simpson index): its
    mean over months 4-6, minus that over months 1-3."""
    return {
        policy.plan: total(policy.of("breadth", month + 3) - policy.of("breadth", month) for month in (1, 2, 3)) / 3
        for policy in _policies(results)
    }


def change_in_unevenness(results: PaperResults, scenarios: Names) -> ByCase:
    """The standard deviation of coverage across groups after six months, minus that after three."""
    return {
        policy.plan: policy.of("unevenness", 6) - policy.of("unevenness", 3) for policy in _policies(results, scenarios)
    }


def shortfall_against_most(results: PaperResults, group: str) -> ByCase:
    """In the Base scenario, by how much most other groups are better covered than this one after six months."""
    cases: ByCase = {}
    for policy in _policies(results):
        leads = [policy.coverage(6, other) - policy.coverage(6, group) for other in policy.groups if other != group]
        majority = (len(policy.groups) - 1) // 2 + 1
        cases[policy.plan] = ranked(majority, leads)
    return cases


def lead_for_second_place(results: PaperResults, month: int, scenarios: Names) -> ByCase:
    """The coverage of the better-covered essential group, minus the second highest among the other groups. It is
    positive if an essential group is first or second."""
    cases: ByCase = {}
    for policy in _policies(results, scenarios):
        essential = [policy.coverage(month, group) for group in _ESSENTIAL]
        others = [policy.coverage(month, group) for group in policy.groups if group not in _ESSENTIAL]
        cases[policy.plan] = greatest(essential) - ranked(2, others)
    return cases


def outcome_over_proportional(results: PaperResults, objective: str, outcome: str) -> Quantity:
    """In the Base scenario, the ratio of an outcome under an optimal policy to that under proportional allocation."""
    (policy,) = _policies(results, objectives=[objective])
    return policy.of(outcome) / results.rows("outcomes", scenario="base", policy="proportional")[outcome].item()


def lead_as_second_best(results: PaperResults, objective: str) -> ByCase:
    """In the Base scenario, for each other outcome: how much worse the third objective's policy does on it than this
    one's."""
    policies = {policy.plan.objective: policy for policy in _policies(results)}
    other_outcomes = [name for name in OUTCOMES if name != objective]
    cases: ByCase = {}
    for outcome, third_objective in permutations(other_outcomes):
        excess = policies[third_objective].of(outcome) - policies[objective].of(outcome)
        cases[(outcome,)] = excess / float(policies[outcome].of(outcome))
    return cases


def strongest_sacrifice(results: PaperResults, scenarios: Names, infections_as: str) -> ByCase:
    """The largest sacrifice that involves infections (as the `objective` or as the `outcome`), minus the largest other
    sacrifice. A sacrifice is the relative excess in an outcome when another is minimised. It must also exceed the
    paper's near-optimality tolerance, since where the optima coincide only numerical error separates the sacrifices."""
    cases: ByCase = {}
    for scenario in scenarios:
        policies = {policy.plan.objective: policy for policy in _policies(results, [scenario])}
        with_infections = []
        others: list[Quantity] = [Linear(1 + results.settings.search.near_optimal)]
        for objective, outcome in permutations(OUTCOMES, 2):
            sacrifice = policies[objective].of(outcome) / float(policies[outcome].of(outcome))
            roles = {"objective": objective, "outcome": outcome}
            if roles[infections_as] == "infections":
                with_infections.append(sacrifice)
            else:
                others.append(sacrifice)
        cases[(scenario,)] = greatest(with_infections) - greatest(others)
    return cases


def shift_from_base(
    results: PaperResults, scenarios: Names, groups: Names, objectives: Names = OUTCOMES, month: int = 3
) -> ByCase:
    """The coverage of these groups together in a scenario, minus that in the Base scenario."""
    return {
        policy.plan: policy.coverage(month, *groups) - base.coverage(month, *groups)
        for policy, base in _with_base(results, scenarios, objectives)
    }


def _largest_shift(policy: Policy, base: Policy, month: int, groups: Names | None = None) -> Quantity:
    """The most by which the coverage of one of these groups, or of any, differs between two policies."""
    return greatest(
        abs(policy.coverage(month, group) - base.coverage(month, group)) for group in groups or policy.groups
    )


def largest_shift(
    results: PaperResults,
    scenarios: Names,
    objectives: Names = OUTCOMES,
    month: int = 3,
    but: tuple[str, str] | None = None,
) -> ByCase:
    """The most by which any group's coverage in a scenario differs from that in the Base scenario."""
    pairs = _with_base(results, scenarios, objectives)
    return {policy.plan: _largest_shift(policy, base, month) for policy, base in pairs if policy.plan != but}


def largest_shift_in_doses(results: PaperResults, scenarios: Names, month: int) -> ByCase:
    """The most by which any group's share of all the doses so far differs between a scenario and the Base scenario."""
    cases: ByCase = {}
    for policy, base in _with_base(results, scenarios, OUTCOMES):
        shifts = [abs(policy.doses(month, group) - base.doses(month, group)) for group in policy.groups]
        cases[policy.plan] = greatest(shifts) / base.supply[:month].sum()
    return cases


def shifts_more_than(results: PaperResults, scenario: str, others: Names) -> dict[str, float]:
    """After three months, the largest change from the Base scenario in a group's share of all doses in one scenario,
    minus the largest in any of the others. It is taken at the optima: no counterexample is sought among so many
    policies."""
    shifts = {plan: float(shift) for plan, shift in largest_shift_in_doses(results, [scenario, *others], 3).items()}
    return {
        objective: shifts[Plan(scenario, objective)] - max(shifts[Plan(other, objective)] for other in others)
        for objective in OUTCOMES
    }


def shifts_less_than(
    results: PaperResults, scenarios: Names, objectives: Names, than: str, but: tuple[str, str]
) -> ByCase:
    """After three months, the largest shift from the Base scenario under another objective, minus the largest under
    these."""
    other_shifts = largest_shift(results, scenarios, [than])
    shifts = largest_shift(results, scenarios, objectives, month=3, but=but)
    return {
        Plan(scenario, objective): other_shifts[Plan(scenario, than)] - shift
        for (scenario, objective), shift in shifts.items()
    }


def median_shift_of_each(results: PaperResults, scenarios: Names, objective: str, groups: Names) -> ByCase:
    """For each of these groups, by how much its coverage after three months differs from the Base scenario in most
    scenarios."""
    pairs = list(_with_base(results, scenarios, [objective]))
    majority = cases_needed("most", len(pairs))
    return {
        (group,): ranked(majority, (_largest_shift(policy, base, 3, [group]) for policy, base in pairs))
        for group in groups
    }


def rise_over_others(results: PaperResults, scenario: str, objective: str, groups: Names) -> ByCase:
    """After three months, each of these groups' rise in coverage from the Base scenario, minus the greatest of any
    other group."""
    ((policy, base),) = _with_base(results, [scenario], [objective])
    rises = {group: policy.coverage(3, group) - base.coverage(3, group) for group in policy.groups}
    greatest_other = greatest(rise for group, rise in rises.items() if group not in groups)
    return {(group,): rises[group] - greatest_other for group in groups}


def part_in_apparent_shifts(results: PaperResults, scenario: str, groups: Names) -> ByCase:
    """Wherever some group's coverage shifts by over five points, after three or six months: the largest shift among
    these groups."""
    cases: ByCase = {}
    for policy, base in _with_base(results, [scenario], OUTCOMES):
        for month in (3, 6):
            if float(_largest_shift(policy, base, month)) > ALLOWANCES["shift"].absolute:
                cases[policy.plan.objective, f"month {month}"] = _largest_shift(policy, base, month, groups)
    return cases


def where_shifts_lie(results: PaperResults, scenarios: Names, objectives: Names, groups: Names) -> ByCase:
    """After six months, the largest shift from the Base scenario among these groups, minus the largest among the
    others."""
    cases: ByCase = {}
    for policy, base in _with_base(results, scenarios, objectives):
        others = [group for group in policy.groups if group not in groups]
        cases[policy.plan] = _largest_shift(policy, base, 6, groups) - _largest_shift(policy, base, 6, others)
    return cases


def shift_between(results: PaperResults, scenario: str, against: Names, towards: str, away_from: str) -> ByCase:
    """After three months, the lesser of one group's rise in coverage and another's fall, against other scenarios."""
    cases: ByCase = {}
    for policy in _policies(results, [scenario]):
        changes = []
        for other in _policies(results, against, [policy.plan.objective]):
            changes.append(policy.coverage(3, towards) - other.coverage(3, towards))
            changes.append(other.coverage(3, away_from) - policy.coverage(3, away_from))
        cases[(policy.plan.objective,)] = least(changes)
    return cases


def stands_apart(results: PaperResults, scenario: str, others: Names) -> ByCase:
    """After three months, the most that a group's coverage in one scenario lies outside its range in the others."""
    cases: ByCase = {}
    for policy in _policies(results, [scenario]):
        other_policies = list(_policies(results, others, [policy.plan.objective]))
        distances = []
        for group in policy.groups:
            gaps = [policy.coverage(3, group) - other.coverage(3, group) for other in other_policies]
            above_all = least(gaps)
            below_all = least(-gap for gap in gaps)
            distances += [above_all, below_all]
        cases[(policy.plan.objective,)] = greatest(distances)
    return cases


def part_of_deficit(results: PaperResults, named: dict[str, list[str]]) -> ByCase:
    """The named groups' share of the shortfall in doses after three months, when supply starts more slowly."""
    cases: ByCase = {}
    for policy, base in _with_base(results, ["ramp_up"], OUTCOMES):
        groups = named[policy.plan.objective]
        deficit = (base.supply - policy.supply)[:3].sum()
        cases[(policy.plan.objective,)] = (base.doses(3, *groups) - policy.doses(3, *groups)) / deficit
    return cases


def age_only_difference(results: PaperResults, month: int, against: str = "base") -> ByCase:
    """The most by which an age's share of all the doses so far differs between the age-only model and the Base
    scenario."""
    cases: ByCase = {}
    for policy, base in _with_base(results, ["age_only"], OUTCOMES, against):
        differences = []
        for age in policy.groups:
            groups_of_age = [group for group in base.groups if group.rstrip("*") == age]
            differences.append(abs(policy.doses(month, age) - base.doses(month, *groups_of_age)))
        cases[(policy.plan.objective,)] = greatest(differences) / base.supply[:month].sum()
    return cases
