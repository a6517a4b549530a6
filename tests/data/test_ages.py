import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from vaxalloc.data.ages import Pyramid, band_labels, split_bands
from vaxalloc.data.contacts import imbalance, reciprocal
from vaxalloc.data.life_tables import life_expectancy
from vaxalloc.data.polymod import survey_matrix

bands = st.sets(st.integers(1, 100), max_size=12).map(lambda edges: (0, *sorted(edges)))


@given(bands, bands, bands, st.integers(0, 10**6))
def test_regrouping_loses_no_person_and_no_contact(population_ages, matrix_ages, target, seed):
    random = np.random.default_rng(seed)
    pyramid = Pyramid(population_ages, random.uniform(1, 100, len(population_ages)))
    contacts = random.uniform(0, 5, (len(matrix_ages),) * 2)
    people = pyramid.regroup(target)
    assert people.sum() == pytest.approx(pyramid.people.sum())
    regrouped = pyramid.regroup_contacts(contacts, matrix_ages, target)
    assert people @ regrouped.sum(axis=1) == pytest.approx(pyramid.regroup(matrix_ages) @ contacts.sum(axis=1))


def test_merging_weights_by_population():
    pyramid, contacts = Pyramid((0, 10, 20), np.array([1.0, 3, 4])), np.array([[1.0, 1, 2], [3, 3, 6], [1, 2, 5]])
    assert pyramid.regroup_contacts(contacts, (0, 10, 20), (0, 20)) == pytest.approx(np.array([[5, 5], [3, 5]]))
    assert pyramid.average([0.2, 0.6, 1], (0, 10, 20), (0, 20)) == pytest.approx([0.5, 1])


def test_splitting_keeps_the_spectral_radius():
    pyramid, contacts = Pyramid((0, 40), np.array([6.0, 4])), np.array([[7.0, 2], [3, 4]])
    split = pyramid.regroup_contacts(contacts, (0, 40), (0, 10, 40, 70))
    assert max(np.linalg.eigvals(split).real) == pytest.approx(max(np.linalg.eigvals(contacts)))
    assert split_bands((0, 40), (0, 10, 40)) == ["0-39"]


def test_reciprocity():
    people, contacts = np.array([1.0, 3]), np.array([[2.0, 9], [1, 4]])
    assert reciprocal(contacts, people) == pytest.approx(np.array([[2, 6], [2, 4]]))
    assert imbalance(reciprocal(contacts, people), people) == 0 < imbalance(contacts, people)


def test_labels():
    assert band_labels((0, 1, 5, 75)) == ["0", "1-4", "5-74", "75+"]


def test_a_constant_death_rate_gives_its_reciprocal_as_life_expectancy():
    assert life_expectancy((0, 50), np.array([0.02, 0.02])) == pytest.approx(50)


def test_survey_drops_participants_with_unknown_ages_and_keeps_those_with_no_contacts():
    participants = pd.DataFrame({"part_id": [1, 2, 3, 4, 5], "part_age": [5, 7, 30, 30, np.nan]})
    rows = [
        (1, 8, None, None),
        (1, None, 15, 24),
        (3, 40, None, None),
        (4, None, None, None),
        (4, 3, None, None),
        (5, 3, None, None),
    ]
    contacts = pd.DataFrame(rows, columns=["part_id", "cnt_age_exact", "cnt_age_est_min", "cnt_age_est_max"])
    assert survey_matrix(participants, contacts, (0, 20)).tolist() == [[1, 0], [0, 1]]
