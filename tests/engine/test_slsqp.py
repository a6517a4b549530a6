import numpy as np
import pytest

from vaxalloc.engine import quadratic_steps
from vaxalloc.engine.differentiable import Differentiable, linear
from vaxalloc.engine.slsqp import minimise
from vaxalloc.engine.sqp import minimise_large

BOWL = Differentiable(lambda x: ((x - 0.3) ** 4).sum(), lambda x: 4 * (x - 0.3) ** 3)


@pytest.mark.parametrize("search", [minimise, minimise_large])
def test_only_a_finished_search_counts_as_converged(search):
    start = np.array([1.0, 0.9])
    room = [linear(np.ones(2))]
    assert search(BOWL, start, non_negative=room, tolerance=1e-14, iterations=300).converged
    assert not search(BOWL, start, non_negative=room, tolerance=1e-14, iterations=1).converged
    contradiction = linear(np.eye(2)[[0, 0, 1]], np.array([0.1, 0.9, 0.5]))
    assert not search(BOWL, start, zero=[contradiction], tolerance=1e-9, iterations=300).converged


def convex_problem(seed):
    random = np.random.default_rng(seed)
    size = random.integers(2, 30)
    mixing, centre, inside = random.normal(size=(size, size)) / size, random.random(size), random.random(size)
    rows, reach = random.normal(size=(random.integers(1, 6), size)), 0.1 + ((inside - centre) ** 2).sum()
    objective = Differentiable(lambda x: np.exp(mixing @ x).sum(), lambda x: np.exp(mixing @ x) @ mixing)
    ball = Differentiable(lambda x: reach - ((x - centre) ** 2).sum(), lambda x: -2 * (x - centre))
    return (
        objective,
        random.random(size),
        {
            "zero": [linear(np.ones(size), inside.sum())][: seed % 2],
            "non_negative": [ball, linear(rows, rows @ inside - 0.1)],
            "upper": np.where(random.random(size) < 0.2, np.inf, 1.0),
            "tolerance": 1e-11,
            "iterations": 500,
        },
    )


@pytest.mark.parametrize("seed", range(12))
def test_the_search_for_many_unknowns_ends_where_slsqp_does(seed):
    objective, start, rest = convex_problem(seed)
    ours, scipy_s = (search(objective, start, **rest) for search in (minimise_large, minimise))
    assert ours.converged and objective.value(ours.point) == pytest.approx(objective.value(scipy_s.point), rel=1e-8)
    assert all(np.min(constraint.value(ours.point)) > -1e-9 for constraint in rest["non_negative"])
    assert all(abs(constraint.value(ours.point)) < 1e-9 for constraint in rest["zero"])


@pytest.mark.parametrize("seed", range(6))
def test_leaving_out_the_unknowns_at_zero_changes_no_step(seed, monkeypatch):
    random = np.random.default_rng(seed)
    mixing, costs, start = random.normal(size=(40, 120)) / 6, random.random(120), np.eye(120)[:12].sum(axis=0) / 2
    objective = Differentiable(
        lambda x: np.exp(mixing @ x).sum() + costs @ x, lambda x: np.exp(mixing @ x) @ mixing + costs
    )
    rest = {"zero": [linear(np.ones(120), 6)], "non_negative": [linear(np.eye(120)[-1], 0.3 * (seed % 2))]}
    in_part = minimise_large(objective, start, tolerance=1e-11, iterations=8, **rest).point
    monkeypatch.setattr(quadratic_steps, "_MANY_UNKNOWNS", 1000)
    assert in_part == pytest.approx(
        minimise_large(objective, start, tolerance=1e-11, iterations=8, **rest).point, abs=1e-7
    )
    assert (in_part[12:] > 0.01).any() and (in_part < 1e-9).sum() > 60
