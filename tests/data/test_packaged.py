import h5py
import pytest

from vaxalloc.data import packaged
from vaxalloc.data.geography import continents


@pytest.mark.parametrize("locking", [None, False])
def test_the_files_can_be_read_while_the_caller_has_them_open(locking):
    with h5py.File(packaged.data_file("demographics-2024.h5"), "r", locking=locking):
        assert packaged.pyramid("BEL").people.sum() == pytest.approx(11.5e6, rel=0.02)


def test_a_country_with_no_outline_is_put_in_its_own_continent():
    expected = {"KIR": "Oceania", "WSM": "Oceania", "MLT": "Europe", "SYC": "Africa", "SGP": "Asia", "FRA": "Europe"}
    assert continents(list(expected)).items() >= expected.items()
