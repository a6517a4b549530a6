"""The search for the cheapest counterexample, on plans whose loss is known in closed form."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from vaxalloc.audit.counterexamples import CounterexampleSearch
from vaxalloc.audit.plan_space import PlanSpace
from vaxalloc.audit.quantities import feature, greatest, least, ranked
from vaxalloc.engine.differentiable import Differentiable

BEST = np.array([0.5, 0.3, 0.2])


def bowl(steepness, screened=False):
    """Three shares that sum to one, with a loss of steepness × the squared distance from BEST."""
    features = Differentiable(
        lambda x: np.append(x, 1 + steepness * ((x - BEST) ** 2).sum()),
        lambda x: np.vstack([np.eye(3), 2 * steepness * (x - BEST)]),
    )
    return PlanSpace(BEST, list("abc"), features, 3, np.ones((1, 3)), nearly_linear=screened)


def shares(plan):
    return [feature(plan, row, value) for row, value in enumerate(BEST)]


@pytest.fixture(params=[False, True], ids=["unscreened", "screened"])
def cheapest(request):
    """A plan's name is its steepness."""
    return CounterexampleSearch(lambda steepness: bowl(steepness, request.param)).cheapest


def test_one_condition(cheapest):
    a, b, _ = shares(1)
    found = cheapest(b - a)
    assert found.cost == pytest.approx(2 * 0.1**2, rel=1e-3) and found.plans[1] == pytest.approx(
        [0.4, 0.4, 0.2], abs=1e-3
    )
    assert (b - a).at(found.changes) > 0 > float(b - a)


def test_what_is_true_costs_nothing_and_what_cannot_be_costs_everything(cheapest):
    a, b, _ = shares(1)
    assert cheapest(a - b).cost == 0 and cheapest(a + b - 1.1).cost == np.inf


def test_either_takes_the_cheaper_and_both_are_met_together(cheapest):
    a, b, c = shares(1)
    assert cheapest(greatest([c - a, c - b])).cost == pytest.approx(2 * 0.05**2, rel=1e-3)
    assert cheapest(least([c - a, c - b])).cost == pytest.approx(2 * 0.15**2, rel=1e-3)


def test_a_condition_that_holds_is_kept(cheapest):
    a, b, c = shares(1)
    assert cheapest(least([c - 0.3, b - 0.29])).plans[1] == pytest.approx([0.41, 0.29, 0.3], abs=1e-3)
    assert cheapest(least([b - a, 0.1 - c])).cost > cheapest(b - a).cost


def test_most_cases_cost_what_the_deciding_one_does(cheapest):
    found = cheapest(ranked(2, [shares(plan)[1] - shares(plan)[0] for plan in (9, 1, 3)]))
    assert found.cost == pytest.approx(3 * 0.02, rel=1e-3) and set(found.plans) == {1, 3}


def test_two_optima_that_are_compared_share_the_move(cheapest):
    # Each moves by d at a loss of 1.5 × steepness × d², and the two moves add up to 0.3.
    found = cheapest(shares(1)[0] - shares(4)[0] - 0.3)
    assert found.cost == pytest.approx(1.5 * 0.2**2, rel=1e-3) and found.plans[4][0] == pytest.approx(0.4, abs=1e-3)


@given(st.lists(st.floats(-1, 1), min_size=3, max_size=3), st.integers(1, 3), st.floats(-2, 2))
def test_quantities_do_the_arithmetic_of_their_values(change, place, factor):
    terms, values = shares(1), BEST + change
    built = (ranked(place, terms) - greatest(abs(term - 0.3) for term in terms)) * factor + least(terms)
    expected = (np.sort(values)[-place] - np.abs(values - 0.3).max()) * factor + values.min()
    assert built.at({1: np.array(change)}) == pytest.approx(expected, abs=1e-12)


def test_nested_choices_agree_with_a_grid(cheapest):
    a, b, c = shares(1)
    goal = greatest([abs(b - 0.3), abs(c - 0.2)]) - greatest([abs(a - 0.5), c * 0 + 0.08]) - 0.02
    grid = [np.array([x, y, 1 - x - y]) - BEST for x, y in product(np.linspace(0, 1, 201), repeat=2) if x + y <= 1]
    on_grid = min((move**2).sum() for move in grid if goal.at({1: move}) > -1e-9)
    assert cheapest(goal).cost == pytest.approx(on_grid, rel=0.01)
