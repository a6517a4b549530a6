import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq
from scipy.special import lambertw

from vaxalloc.common.errors import InputError
from vaxalloc.engine.final_size import final_size as final_size_and_factors
from vaxalloc.engine.next_generation import leading_vector, scale_to_reproduction_number
from vaxalloc.engine.perron import perron
from vaxalloc.engine.small_matrices import steady_state


def final_size(matrix):
    attack, _ = final_size_and_factors(matrix)
    return attack


@pytest.mark.parametrize("r", [0.99, 1.0, 1.001, 2.0, 10.0])
def test_one_group_final_size_has_its_closed_form(r):
    expected = 1 + lambertw(-r * np.exp(-r)).real / r if r > 1 else 0
    assert final_size(np.array([[r]]))[0] == pytest.approx(expected, rel=1e-9, abs=1e-12)


def test_final_size_of_separate_groups_is_each_one_s_own():
    attack = final_size(np.diag([0.5, 3.0, 0.0]))
    assert attack == pytest.approx([0, brentq(lambda z: z - 1 + np.exp(-3 * z), 0.1, 1), 0], abs=1e-10)


@st.composite
def matrices(draw):
    size, random = draw(st.integers(1, 12)), np.random.default_rng(draw(st.integers(0, 10**6)))
    return random.exponential(size=(size, size)) * (random.random((size, size)) < draw(st.sampled_from([0.15, 0.5, 1])))


@given(matrices())
def test_perron_agrees_with_lapack_even_on_reducible_matrices(matrix):
    radius, right, left = perron(matrix)
    assert radius == pytest.approx(np.abs(np.linalg.eigvals(matrix)).max(), abs=1e-8)
    if radius:
        assert matrix @ right == pytest.approx(radius * right, abs=1e-8)
        assert matrix @ leading_vector(matrix) == pytest.approx(radius * leading_vector(matrix), abs=1e-8)
        assert left @ matrix == pytest.approx(radius * left, abs=1e-7)


@pytest.mark.parametrize(
    ("matrix", "radius"),
    [(np.zeros((3, 3)), 0), (np.eye(4), 1), ([[0, 2], [8, 0]], 4), ([[0, 1], [0, 0]], 0), ([[2, 1], [0, 2]], 2)],
)
def test_perron_on_degenerate_matrices(matrix, radius):
    assert perron(np.array(matrix, dtype=float))[0] == pytest.approx(radius, abs=1e-5)


def test_groups_that_tie_share_the_leading_vector():
    assert leading_vector(np.diag([2.0, 1.0, 2.0])) == pytest.approx([0.5, 0, 0.5])


def test_the_dominant_block_is_found_though_another_nearly_ties():
    radius, right, left = perron(np.diag([1.0, 1.01]))
    assert radius == pytest.approx(1.01)
    assert right == pytest.approx([0, 1], abs=1e-8)
    assert left == pytest.approx([0, 1], abs=1e-8)


def test_a_matrix_is_scaled_to_a_reproduction_number_unless_nothing_spreads():
    assert scale_to_reproduction_number(np.array([[0, 2.0], [8, 0]]), 3) == pytest.approx(0.75)
    with pytest.raises(InputError, match="no chain of contacts"):
        scale_to_reproduction_number(np.array([[0, 2.0], [0, 0]]), 3)


@given(matrices())
def test_final_size_is_the_largest_fixed_point(matrix):
    if abs(perron(matrix)[0] - 1) > 0.05:
        iterated = np.ones(len(matrix))
        for _ in range(5000):
            iterated = -np.expm1(-matrix @ iterated)
        assert final_size(matrix) == pytest.approx(iterated, abs=1e-6)


def test_in_a_steady_state_as_much_arrives_as_leaves_even_where_that_is_tiny():
    rates, shares = 10 ** np.random.default_rng(0).uniform(-40, 0, (6, 6)) * (1 - np.eye(6)), np.empty(6)
    steady_state(rates.copy(), shares)
    assert shares.min() > 0 and shares @ rates == pytest.approx(shares * rates.sum(axis=1), rel=1e-12, abs=0)
