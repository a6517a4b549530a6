import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from vaxalloc import read_contacts, read_population


@given(seed=st.integers(0, 10**6), size=st.integers(2, 12), filled=st.sampled_from([0, 0.1, 0.3]), whole=st.booleans())
def test_a_bare_square_with_many_zeros_is_no_long_table(seed, size, filled, whole):
    random = np.random.default_rng(seed)
    matrix = random.uniform(1, 9, (size, size)) * ((random.random((size, size)) < filled) | np.eye(size, dtype=bool))
    matrix = matrix.round(0 if whole else 1)
    assert (read_contacts(matrix, ages=range(0, 5 * size, 5)).matrix == matrix).all()


@pytest.mark.parametrize("first", [1000, 1800, 2023, 2150])
def test_a_first_count_that_looks_like_a_year_is_told_from_one_by_the_given_ages(first, tmp_path):
    people, ages = [first, 2000, 2800, 1500], [0, 20, 40, 60]
    assert list(read_population(np.array(people), ages=ages).people) == people
    for heading in ([], [2020]):
        (file := tmp_path / "people.csv").write_text("".join(f"{line}\n" for line in heading + people))
        assert list(read_population(file, ages=ages).people) == people


def test_a_file_whose_first_count_could_be_a_year_has_a_warning(tmp_path):
    (file := tmp_path / "people.csv").write_text("2020\n300000\n200000\n")
    assert "2020, was read as a count" in read_population(file, ages=[0, 20, 40]).warnings[0]
