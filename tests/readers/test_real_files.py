"""Files from statistics offices and modellers' public repositories, against independently worked answers."""

import json

import numpy as np
import pytest
from places import SHARED
from remedies import following_remedies

from vaxalloc import InputError, read_contacts, read_population
from vaxalloc.data.ages import Pyramid
from vaxalloc.places.place import orientation_check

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


M = [[6, 4], [1.5, 8]]


@pytest.mark.parametrize(
    ("name", "options", "total", "bands"),
    [
        ("offices/ons_2022.xlsx", {"country": "England", "year": 2022}, 57_106_398, 91),
        ("offices/ons_2022.xlsx", {"country": "England", "column": "Mid-2022 population (Male)"}, 27_983_290, 91),
        ("offices/ons_census2021_age_sex.xlsx", {}, 59_597_538, 18),
        ("offices/census_nc_agesex.csv", {"year": 2019}, 328_239_523, 101),
        ("offices/statcan_1710000501.csv", {"year": 2021}, 38_239_864, 21),
        ("offices/destatis_12411-0005.csv", {}, 83_155_031, 86),
        ("offices/insee_pop_totale.xls", {}, 67_063_703, 101),
        ("offices/eurostat_demo_pjan.csv", {"country": "Belgium"}, 11_455_519, 101),
        ("offices/abs_3101059.xlsx", {"year": 2020}, 25_649_248, 101),
        ("offices/owid_age_group.csv", {"country": "Austria"}, 8_920_015, 5),
        ("offices/riou_germany.csv", {}, 82_792_351, 111),
        ("offices/cbs_2007.txt", {}, 16_357_992, 100),
        ("offices/squire_WPP_demog_matrix.csv", {"country": "Namibia"}, 2_540_916, 21),
        ("made-up/01_bracketed_sex_columns.csv", {"column": "Residents 2022 (Men)"}, 48_000, 3),
        ("made-up/01_bracketed_sex_columns.csv", {}, 99_000, 3),
        ("made-up/01b_year_and_sex_columns.csv", {}, 99_000, 3),
        ("made-up/01c_bracketed_years.csv", {"column": "People (2020)"}, 99_000, 3),
        ("made-up/02_na_code.csv", {"country": "Namibia"}, 2_540_000, 3),
        ("made-up/03_uk_and_gb.csv", {"country": "United Kingdom"}, 66_000_000, 3),
        ("made-up/03_uk_and_gb.csv", {"country": "X1 / United Kingdom"}, 66_000_000, 3),
        ("made-up/04_coded_sex.csv", {}, 90_000, (0, 20, 65)),
        ("made-up/05a_german_labels.csv", {}, 963_000, (0, 1, 2, 3)),
        ("made-up/05c_less_than_labels.csv", {}, 140_000, (0, 2, 16, 70)),
        ("made-up/05d_open_label.csv", {}, 99_000, (0, 20, 65)),
        ("made-up/05e_french_open.csv", {}, 99_000, (0, 20, 65)),
        ("made-up/05f_and_under.csv", {}, 99_000, (0, 20, 65)),
        ("made-up/06_labels_unknown_ages_given.csv", {"ages": "0,20,65", "column": "people"}, 99_000, 3),
        ("made-up/07_units_row_and_median.csv", {"year": 2021}, 99_000, 3),
        ("made-up/08_nested_bands.csv", {}, 90_000, (0, 1, 5, 65)),
        ("made-up/09_prefixed_headings.csv", {}, 99_000, 3),
        ("made-up/09_prefixed_headings.csv", {"ages": "0,20,65"}, 99_000, 3),
        ("made-up/10a_local_sex_words.csv", {}, 99_000, 2),
        ("made-up/10b_blank_sex.csv", {}, 99_000, 3),
        ("made-up/14_single_year.csv", {"year": 1995}, 99_000, 3),
    ],
)
def test_offices_and_their_kinds_of_population(name, options, total, bands):
    found = read_population(FILES / name, **options)
    assert found.total == pytest.approx(total, abs=0.5) and bands in (found.ages, len(found.ages))
    expected = "one sex alone" if "(M" in options.get("column", "") else "no years" if "14_" in name else ""
    assert expected in " ".join(found.warnings) and (expected or not found.warnings)


@pytest.mark.parametrize(
    ("name", "options", "expected"),
    [
        ("offices/socrates_pysodm.xlsx", {}, (4, 1.3136)),
        ("offices/rivm_pico3_10y.tsv", {"where": "survey=baseline"}, (9, 2.2943)),
        ("offices/reina_contacts_fin.csv", {}, (15, 1.09)),
        ("offices/comix_h2020_cm_imputed.rds", {}, (8, 0.4026)),
        ("made-up/05b_bracket_labels.csv", {}, M),
        ("made-up/11_long_two_waves.tsv", {"where": {"wave": "before"}}, M),
        ("made-up/11b_long_with_interval.csv", {}, M),
        ("made-up/11c_long_with_sample_size.csv", {}, M),
        ("made-up/11d_long_contact_first.csv", {}, M),
        ("made-up/12_stacked_squares.csv", {"country": "FI"}, M),
        ("made-up/13_axis_titles.csv", {"participants": "columns"}, M),
        ("made-up/13_axis_titles.csv", {}, M),
        ("made-up/15_one_band.csv", {}, [[10]]),
    ],
)
def test_surveys_and_their_kinds_of_matrix(name, options, expected):
    found = read_contacts(FILES / name, **options)
    assert not found.warnings
    assert expected in (
        found.matrix.tolist(),
        (len(found.ages), round(found.matrix[0, -1 + 2 * (len(found.ages) > 1)], 4)),
    )


def test_a_missing_code_is_not_namibia():
    with pytest.raises(InputError, match="none of its places match 'Namibia'"):
        read_population(FILES / "made-up/02b_na_code_no_namibia.csv", country="Namibia")


MATRICES = ("socrates", "rivm", "reina", "comix", "05b", "11", "12", "13", "15")


@pytest.mark.parametrize(
    "path",
    [
        path
        for folder in ("offices", "made-up")
        for path in sorted(FILES.glob(f"{folder}/*"))
        if path.stem not in ("README", "SOURCES")
    ],
    ids=lambda path: path.name,
)
def test_following_the_remedies_reads_every_file(path):
    ages = ["--population-ages", "0,20,65"] * path.name.startswith("06")
    found = following_remedies("--contacts" if path.name.startswith(MATRICES) else "--population", path, *ages)
    assert found.get("population_total") or found["contacts"]["spectral_radius"]
