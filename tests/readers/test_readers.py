import datetime
import gzip

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from vaxalloc import InputError, read_contacts, read_population
from vaxalloc.data.countries import resolve_country
from vaxalloc.data.packaged import locations
from vaxalloc.readers import cells

AGES, LABELS = (0, 5, 10, 15, 65), ["0-4", "5-9", "10-14", "15-64", "65+"]
PEOPLE = [12500, 11300, 10900, 98750, 940]
MATRIX = np.arange(1, 26).reshape(5, 5) / 8


def text(rows, separator=","):
    return "".join(
        separator.join(f'"{cell}"' if separator in str(cell) else str(cell) for cell in row) + "\n" for row in rows
    )


def population_rows(labels=LABELS, people=PEOPLE):
    return [["age", "population"], *map(list, zip(labels, people, strict=True))]


def matrix_rows(labels=LABELS):
    return [["", *labels], *([label, *row] for label, row in zip(labels, MATRIX.tolist(), strict=True))]


def assert_people(population):
    assert (population.ages, population.people.tolist()) == (AGES, PEOPLE)


def assert_matrix(contacts):
    assert (contacts.ages, contacts.matrix.tolist()) == (AGES, MATRIX.tolist())


@given(
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252", "mac_roman"]),
    separator=st.sampled_from(",;\t|"),
    newline=st.sampled_from(["\n", "\r\n", "\r"]),
    order=st.permutations(range(5)),
    extras=st.sets(st.sampled_from(["title", "blank", "total", "footnote", "comma", "upper", "thousands"])),
)
def test_the_way_a_file_was_saved_changes_nothing(tmp_path_factory, encoding, separator, newline, order, extras):
    mark = "," if "comma" in extras else "."
    spacer = "" if "thousands" not in extras else "." if mark == "," else ","
    labels = [label.replace("-", "–") for label in LABELS]
    people = [
        f"{count:,.1f}".replace(",", "_").replace(".", mark).replace("_", spacer) for count in [*PEOPLE, sum(PEOPLE)]
    ]
    matrix = [
        [cell if isinstance(cell, str) else str(cell).replace(".", mark) for cell in row] for row in matrix_rows(labels)
    ]
    tables = {
        "population": (population_rows(labels, people[:5]), ["Total", people[5]]),
        "contacts": (matrix, ["Total", *"99999"]),
    }
    folder = tmp_path_factory.mktemp("saved")
    for name, (rows, total) in tables.items():
        body = [rows[1 + position] for position in order]
        rows = [rows[0], *body[:2], *[[]] * ("blank" in extras), *body[2:], *[total] * ("total" in extras)]
        rows = [["Région Nord, 2020"]] * ("title" in extras) + rows + [["Source: our census"]] * ("footnote" in extras)
        content = text(rows, separator).replace("\n", newline)
        (folder / name).write_bytes((content.upper() if "upper" in extras else content).encode(encoding))
    assert_people(read_population(folder / "population"))
    assert_matrix(read_contacts(folder / "contacts"))


@pytest.mark.parametrize(
    "labels",
    [
        ["0 to 4", "5 to 9", "10 to 14", "15 to 64", "65 and over"],
        ["[0,5)", "[5,10)", "[10,15)", "[15,65)", "[65,Inf)"],
        ["(-1,4]", "(4,9]", "(9,14]", "(14,64]", "(64,500]"],
        ["Under 5", "5-9 years", "10-14 years", "15-64 years", "65 years and older"],
        ["<5", "05-09", "10_14", "15 - 64", ">=65"],
        ["Y_LT5", "Y5-9", "Y10-14", "Y15-64", "Y_GE65"],
        ["0-5", "5-10", "10-15", "15-65", "65+"],
        ["age0", "age5", "age10", "age15", "age65"],
        ["0-4", "05-Sep", "Oct-14", "15-64", "65+"],
        ["0-4", "9-May", "14-Oct", "15-64", "65+"],
        ["0-4", "5/9/2020", "41913", "15-64", "65+"],
    ],
)
def test_age_labels(file, labels):
    assert_people(read_population(file(text(population_rows(labels)))))
    assert_matrix(read_contacts(file(text(matrix_rows(labels)))))


def test_workbooks_with_titles_and_dates(workbook):
    labels = ["0-4", datetime.datetime(2020, 5, 9), datetime.datetime(2014, 10, 1), "15-64", "65+"]
    path = workbook(
        Notes=[["About this file"]], Data=[["Census"], [], *([None, *row] for row in population_rows(labels))]
    )
    assert_people(read_population(path))
    path = workbook(Kenya=matrix_rows(), **{"Lao People's Democratic Republi": matrix_rows(labels)})
    assert_matrix(read_contacts(path, country="LAO"))
    with pytest.raises(InputError, match="2 sheets"):
        read_contacts(path)


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        ([LABELS, PEOPLE], {}),
        ([["place", *LABELS, "Total"], ["North", *PEOPLE, 1], ["South", *[1] * 6]], {"country": "north"}),
        ([["", *LABELS], ["Male", *np.subtract(PEOPLE, 7)], ["Female", *[7] * 5]], {}),
        (
            [
                ["age", "sex", "value"],
                *([a, s, n / 2] for s in ("M", "F") for a, n in zip(LABELS, PEOPLE, strict=True)),
            ],
            {},
        ),
        ([["age", "male", "female", "total"], *([a, 1, n - 1, n] for a, n in zip(LABELS, PEOPLE, strict=True))], {}),
        ([["age", "2019", "2020"], *([a, 1, n] for a, n in zip(LABELS, PEOPLE, strict=True))], {}),
        ([["age", "Kenya", "Norway"], *([a, 1, n] for a, n in zip(LABELS, PEOPLE, strict=True))], {"country": "NO"}),
        ([["age", "urban", "rural"], *([a, 1, n] for a, n in zip(LABELS, PEOPLE, strict=True))], {"column": "Rural"}),
        ([["", "age", "n"], *([i, a, n] for i, (a, n) in enumerate(zip(LABELS, PEOPLE, strict=True)))], {}),
        ([["age", "population (thousands)"], *([a, n / 1000] for a, n in zip(LABELS, PEOPLE, strict=True))], {}),
        (population_rows()[1:], {}),
        ([[f"{age:.18e}", f"{n:.18e}"] for age, n in zip(AGES, PEOPLE, strict=True)], {}),
        (population_rows(people=["12.500", "11.300", "10.900", "98.750", "940"]), {}),
        ([["age", "people"], ["", "(persons)"], *population_rows()[1:]], {}),
        (list(enumerate(PEOPLE)), {"ages": AGES}),
        ([[n] for n in PEOPLE], {"ages": "0,5,...,15,65"}),
    ],
)
def test_population_layouts(file, rows, options):
    assert_people(read_population(file(text(rows)), **options))


def test_the_un_s_long_table(file):
    rows = [
        [
            "LocID",
            "ISO3_code",
            "ISO2_code",
            "Location",
            "Variant",
            "Time",
            "AgeGrp",
            "AgeGrpStart",
            "AgeGrpSpan",
            "PopMale",
            "PopFemale",
            "PopTotal",
        ]
    ]
    for place in ([903, "", "", "Africa"], [516, "NAM", "NA", "Namibia"]):
        for variant, year in (("Medium", 2020), ("High", 2020), ("Medium", 2021)):
            scale = 1e-3 if (place[0], variant, year) == (516, "Medium", 2020) else 1
            rows += [
                [*place, variant, year, label, age, 5, 1, 1, f"{scale * n:.3f}"]
                for label, age, n in zip(LABELS, AGES, PEOPLE, strict=True)
            ]
    path = file(gzip.compress(text(rows).encode()), name="wpp.csv.gz")
    assert_people(read_population(path, country="NA"))
    assert read_population(path, country="Namibia", year=2021).total == 1000 * sum(PEOPLE)
    with pytest.raises(InputError, match="2 places"):
        read_population(path)


def test_the_un_s_workbook(workbook):
    head = [
        "Index",
        "Variant",
        "Region, subregion, country or area *",
        "Notes",
        "Location code",
        "ISO3 Alpha-code",
        "Year",
        *LABELS,
    ]
    rows = [
        [n, "Estimates", name, None, 1, code, 2020, *(n * count / 1000 for count in PEOPLE)]
        for n, name, code in ((1, "Norway", "NOR"), (2, "WORLD", None))
    ]
    table = [["United Nations"], ["Total population by five-year age group (thousands)"], head, *rows]
    assert_people(read_population(workbook(Estimates=table, **{"Medium variant": table}), country="NOR"))


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        (MATRIX.tolist(), {"ages": AGES}),
        (MATRIX.T.tolist(), {"ages": AGES, "participants": "columns"}),
        ([LABELS, *MATRIX.tolist()], {}),
        ([list(AGES), *MATRIX.tolist()], {}),
        (matrix_rows()[1:], {}),
        ([LABELS, *matrix_rows()[1:]], {}),
        (matrix_rows(AGES), {}),
        ([row[::-1] for row in matrix_rows()], {}),
        ([[*row, "checked" if n else "comment"] for n, row in enumerate(matrix_rows())], {}),
        ([[n - 1 if n else "", *row] for n, row in enumerate(matrix_rows())], {}),
        ([["", *(f"V{n}" for n in range(1, 6))], *([n + 1, *MATRIX[n]] for n in (4, 0, 2, 1, 3))], {"ages": AGES}),
        ([[*row, "Total" if n == 0 else 9] for n, row in enumerate(matrix_rows())], {}),
        ([[row[0], *row[:0:-1]] for row in matrix_rows()], {}),
        (
            [
                ["contact_age", "participant_age", "contacts"],
                *([LABELS[j], LABELS[i], MATRIX[i, j]] for i, j in np.ndindex(5, 5)),
            ],
            {},
        ),
        ([[LABELS[i], LABELS[j], MATRIX[i, j]] for i, j in np.ndindex(5, 5)], {}),
    ],
)
def test_contact_layouts(file, rows, options):
    assert_matrix(read_contacts(file(text(rows)), **options))


def test_prem_s_long_table_counts_no_contact_twice(file):
    rows = [["iso3c", "setting", "location_contact", "age_contactor", "age_cotactee", "mean_number_of_contacts"]]
    for iso3, area in (("KEN", "overall"), ("NAM", "overall"), ("NAM", "rural")):
        for setting in ("home", "work", "school", "others", "all"):
            scale = (1 if setting == "all" else 0.25) * (1 if (iso3, area) == ("NAM", "overall") else 2)
            rows += [
                [
                    iso3,
                    area,
                    setting,
                    LABELS[i].replace("-", " to "),
                    LABELS[j].replace("-", " to "),
                    scale * MATRIX[i, j],
                ]
                for i, j in np.ndindex(5, 5)
            ]
    path = file(text(rows))
    contacts = read_contacts(path, country="Namibia")
    assert_matrix(contacts)
    assert contacts.by_setting["other"] == pytest.approx(MATRIX / 4)
    assert read_contacts(path, country="NAM", area="rural", setting="home").matrix == pytest.approx(MATRIX / 2)
    assert_matrix(read_contacts(file(text([row for row in rows if row[2] != "all"])), country="NAM"))


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("", "missing"),
        ("NA", "missing"),
        ("-3", "negative"),
        ("inf", "not a finite"),
        ("1e999", "not a finite"),
        ("many", "not a number"),
    ],
)
@pytest.mark.parametrize("row", [1, 3, 5])
def test_a_bad_cell_is_named(file, value, cause, row):
    for read, rows, column in (
        (read_population, population_rows(), 1),
        (read_contacts, matrix_rows(), 5),
        (read_contacts, matrix_rows(), 1),
    ):
        rows[row][column] = value
        with pytest.raises(InputError, match=rf"file.csv, row {row + 1}, column {column + 1}: .*{cause}"):
            read(file(text(rows)))


@pytest.mark.parametrize(
    ("labels", "cause"),
    [
        (["0-4", "5-9", "15-19", "20-64", "65+"], r"row 4.*ages 10 to 14 are missing"),
        (["0-4", "5-12", "10-14", "15-64", "65+"], r"row 4.*overlaps"),
        (["0-4", "5-9", "5-9", "10-64", "65+"], "overlaps"),
        (["0-4", "5+", "10-14", "15-64", "65+"], "overlaps"),
        (["5-9", "10-14", "15-19", "20-64", "65+"], "gap from age 0"),
        (["0-4", "5-9", "teens", "15-64", "65+"], r"row 4.*not an age label"),
        (["0-4", "05-Sep", "Nov-14", "15-64", "65+"], "turned into a date"),
        (["0", "1", "2", "3", "4"], "count the bands"),
    ],
)
def test_bad_ages_are_refused(file, labels, cause):
    with pytest.raises(InputError, match=cause):
        read_population(file(text(population_rows(labels))))


def test_a_missing_single_year_is_a_gap(file):
    with pytest.raises(InputError, match="ages 41 to 41 are missing"):
        read_population(file(text([age, 1000] for age in range(90) if age != 41)))


@pytest.mark.parametrize(
    ("read", "content", "cause"),
    [
        (read_contacts, text(matrix_rows()[:-1]), "not square"),
        (read_contacts, text(MATRIX[:, :4].tolist()), "not square"),
        (read_contacts, text(MATRIX.tolist()), "have no ages"),
        (read_contacts, text([["", "0-4", "5+"], ["0-9", 1, 2], ["10+", 3, 4]]), "different age bands"),
        (read_population, "age;thousands\n0-4;12.500\n5+;11.300\n", "--decimal MARK"),
        (read_population, "age,population\n0-4,12,500\n5+,11,300\n", "more cells than the heading"),
        (read_population, "age,urban,rural\n0-4,1,2\n5+,3,4\n", "--population-column NAME"),
        (read_population, "age,population\n0-4,0\n5+,0\n", "nobody"),
        (read_population, "age,population\n", "no data"),
        (read_population, "", "empty"),
        (read_population, b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(1, 200)), "not a text file"),
        (read_population, b"PK\x03\x04 and no more", "cannot be read"),
    ],
)
def test_unusable_files_are_refused(file, read, content, cause):
    with pytest.raises(InputError, match=f"file.csv.*{cause}"):
        read(file(content))


def test_size_limits(file, monkeypatch):
    with pytest.raises(InputError, match="more than 131 rows"):
        read_contacts(file(text(np.full((200, 200), 0.5).tolist())))
    monkeypatch.setattr(cells, "MAX_BYTES", 10**6)
    for content in (b"0,1\n" * 10**6, gzip.compress(b"0,1\n" * 10**6)):
        with pytest.raises(InputError, match="more than 1 MB"):
            read_population(file(content))


def test_doubtful_values_are_warned_of(file):
    assert read_population(file(text(population_rows()))).warnings == ()
    assert "thousands" in read_population(file(text(population_rows(people=[n / 1000 for n in PEOPLE])))).warnings[0]
    assert "add up to" in read_population(file(text([*population_rows(), ["Total", 5]]))).warnings[0]
    assert "implausible" in read_contacts(file(text((1000 * MATRIX).tolist())), ages=AGES).warnings[0]


@pytest.mark.parametrize(
    ("name", "iso3"),
    [
        *[
            ("NA", "NAM"),
            ("no", "NOR"),
            ("UK", "GBR"),
            ("U.S.A.", "USA"),
            ("Ivory Coast", "CIV"),
            ("COTE D’IVOIRE", "CIV"),
        ],
        *[
            ("Korea, Rep.", "KOR"),
            ("Congo", "COG"),
            ("DR Congo", "COD"),
            ("Türkiye", "TUR"),
            ("St. Lucia", "LCA"),
            ("The Gambia", "GMB"),
        ],
        *[
            ("Trinidad & Tobago", "TTO"),
            ("Viet Nam", "VNM"),
            ("Niger", "NER"),
            ("AND", "AND"),
            ("ST", "STP"),
            ("Swaziland", "SWZ"),
        ],
    ],
)
def test_country_names(name, iso3):
    assert resolve_country(name) == iso3


def test_every_packaged_name_and_code_is_its_own_country():
    assert len(locations()) == 187
    assert all(
        resolve_country(name) == iso3 for iso3, place in locations().items() for name in (place.name, place.iso2, iso3)
    )


def test_an_unknown_name_gets_suggestions():
    with pytest.raises(InputError, match=r"Belgium \(BEL\)"):
        resolve_country("Belgum")
    with pytest.raises(InputError, match=r"North Korea.*South Korea|South Korea.*North Korea"):
        resolve_country("Korea")
