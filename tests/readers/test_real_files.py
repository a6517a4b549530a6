"""Twelve files from modellers' public repositories, against independently worked answers."""

import json

import numpy as np
import pytest
from places import SHARED

from vaxalloc import read_contacts, read_population
from vaxalloc.data.ages import Pyramid
from vaxalloc.questions.place import orientation_check

FILES = SHARED / "user-files"
MISTRY = "0,5,...,80,84"
pytestmark = pytest.mark.skipif(
    not FILES.is_dir(), reason="needs the sample files of other projects, which are not ours to ship"
)


def population(name, **options):
    return read_population(FILES / f"{name}.csv", **options)


@pytest.mark.parametrize(
    ("name", "options", "total", "ages", "within"),
    [
        ("pyramid_south_africa_2019", {}, 58_558_267, (75, 200), 990_674),
        ("pyramid_uk", {}, 67_530_161, (75, 200), 5_762_520),
        ("wpp_wide_thousands_2020", {"country": "Namibia", "unit": "thousands"}, 2_540_916, (0, 200), 2_540_916),
        ("wpp_wide_thousands_2020", {"country": "CIV", "unit": "thousands"}, 26_378_275, (0, 200), 26_378_275),
        ("wpp_wide_persons_2020", {"country": "NA"}, 2_540_916, (0, 200), 2_540_916),
        ("wpp_wide_persons_2020", {"country": "Côte d'Ivoire"}, 26_378_275, (0, 200), 26_378_275),
        ("wpp_wide_persons_2020", {"country": "AUS"}, 25_499_881, (0, 200), 25_499_881),
        ("epydemix_namibia_population", {}, 2_998_152, (75, 200), 34_783),
        ("mistry_south_africa_population_18", {"ages": MISTRY}, 51_770_560, (84, 200), 323_880),
        ("mistry_south_africa_population_85", {}, 51_770_560, (80, 83), 279_707),
    ],
)
def test_populations(name, options, total, ages, within):
    found = population(name, **options)
    assert found.total == pytest.approx(total, abs=0.5) and found.warnings == ()
    assert sum(
        n for age, n in zip(found.ages, found.people, strict=True) if ages[0] <= age <= ages[1]
    ) == pytest.approx(within, abs=0.5)


@pytest.mark.parametrize(
    ("name", "options", "people", "expected"),
    [
        (
            "epydemix_namibia_prem2021_contacts",
            {},
            ("epydemix_namibia_population", {}),
            (12.9867, 17.3232, 0.103, 0.374),
        ),
        (
            "prem2020_australia_contacts",
            {},
            ("wpp_wide_persons_2020", {"country": "AUS"}),
            (9.6334, 15.3330, 0.158, 0.193),
        ),
        (
            "conmat_namibia_contacts",
            {"participants": "columns"},
            ("wpp_wide_persons_2020", {"country": "NAM"}),
            (13.2191, 20.1460, 0.020, 0.338),
        ),
        (
            "socialmixr_polymod_uk_contacts",
            {"ages": "0,5,18,30,40,...,70"},
            ("pyramid_uk", {}),
            (8.8737, 12.3418, 0.119, 0.227),
        ),
        (
            "mistry_south_africa_contacts_18",
            {"ages": MISTRY},
            ("mistry_south_africa_population_18", {"ages": MISTRY}),
            (10.7688, 14.4672, 0, 0.370),
        ),
    ],
)
def test_contacts(name, options, people, expected):
    contacts, counted = read_contacts(FILES / f"{name}.csv", **options), population(people[0], **people[1])
    pyramid = Pyramid(counted.ages, counted.people)
    assert [contacts.matrix[0].sum(), max(abs(np.linalg.eigvals(contacts.matrix)))] == pytest.approx(
        expected[:2], abs=1e-4
    )
    assert orientation_check(contacts, pyramid) == (
        pytest.approx(expected[2], abs=6e-4),
        pytest.approx(expected[3], abs=6e-4),
        [],
    )
    wrong = read_contacts(
        FILES / f"{name}.csv", **options | {"participants": "rows" if "participants" in options else "columns"}
    )
    assert "better transposed" in orientation_check(wrong, pyramid)[2][0]


def test_inspect_warns_of_a_file_in_thousands(cli):
    outcome = cli("inspect", "--population", FILES / "wpp_wide_thousands_2020.csv", "--country", "NAM", "--json")
    assert json.loads(outcome.stdout)["population_total"] == pytest.approx(2540.916)
    assert "looks like thousands" in outcome.stderr
