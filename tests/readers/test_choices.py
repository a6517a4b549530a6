"""What a user is told when a file needs a choice, and that a choice always gets through. A slash ends a row."""

import cProfile
import json
import pstats

import numpy as np
import pandas as pd
import pytest
import rdata

import vaxalloc
from vaxalloc import Contacts, InputError, read_contacts, read_population
from vaxalloc.common.spreadsheet import as_text

AGES = (0, 18, 60)
LABELS = ["0-17", "18-59", "60+"]
NORTH, SOUTH = [21_000, 55_000, 14_000], [12_000, 30_000, 9_000]  # 90,000 and 51,000
BOTH = [33_000, 85_000, 23_000]
BASE = np.array([[4, 2, 1], [1.5, 5, 0.5], [1, 2, 1]])  # 6 contacts a day
SHARES = {"home": 1, "work": 2, "school": 0.25, "other": 0.75}


@pytest.fixture
def table(file):
    return lambda text, name="file.csv": file(text.replace("/", "\n") + "\n", name=name)


def lines(*patterns, labels=LABELS):
    """Each pattern once for each band: {a} is its label, {n} and {s} its people in two zones, and {t} their sum."""
    bands = list(zip(labels, NORTH, SOUTH, BOTH, strict=True))
    return "/".join(pattern.format(a=a, n=n, s=s, t=t) for pattern in patterns for a, n, s, t in bands)


def square(matrix, labels=LABELS):
    return [["", *labels], *([label, *row] for label, row in zip(labels, np.asarray(matrix).tolist(), strict=True))]


def as_csv(rows):
    return "/".join(",".join(map(str, row)) for row in rows)


PARTS = [
    ("age,north,south/" + lines("{a},{n},{s}") + "/Total,90000,51000", {"column": "north"}),
    ("zone,age,n/" + lines("north,{a},{n}", "south,{a},{s}"), {"where": "zone=north"}),
    ("zone,age,n/" + lines("north,{a},{n}", "south,{a},{s}"), {"where": "zone!=south"}),
    ("region,age,n/" + lines("north,{a},{n}", "south,{a},{s}"), {"where": "region=north"}),
    ("zone,0-17,18-59,60+/north,21000,55000,14000/south,12000,30000,9000", {"where": "zone=north"}),
    ("north 0-17,north 18+,south 0-17,south 18+/21000,69000,12000,39000", {"where": "heading=north"}),
    ("north 0-17,north 18+,south 0-17,south 18+/21000,69000,12000,39000", {"column": "1+2"}),
    (
        "country,year,zone,age,n/"
        + lines("Fiji,2020,north,{a},{n}", "Fiji,2020,south,{a},{s}", "Fiji,2010,south,{a},7", "Chad,2020,south,{a},9"),
        {"where": "zone=north", "country": "Fiji"},
    ),
]


@pytest.mark.parametrize(("text", "options"), PARTS)
def test_a_choice_that_leaves_out_a_part_is_warned_of_with_the_totals(table, text, options):
    found = read_population(table(text), **options)
    (warning,) = found.warnings
    assert found.total == 90_000 and "keeps 90,000 and leaves out 'south' (51,000)." in warning


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("age,north,south,total/" + lines("{a},{n},{s},{t}"), {"column": "total"}),
        ("age,north,south,total/" + lines("{a},{n},{s},{t}"), {"column": "north+south"}),
        ("age,north,south,island/" + lines("{a},{n},{s},{t}"), {"column": "island"}),
        ("age,north,south,island/" + lines("{a},{n},{s},{t}"), {}),
        ("age,2011,2021,share/" + lines("{a},{n},{t},0.3"), {"column": "2021"}),
        ("wave,age,n/" + lines("1,{a},{n}", "2,{a},{t}"), {"where": "wave=2"}),
        ("from,to,weight/0,17,33000/18,59,85000/60,120,23000", {"age_column": "from"}),
        ("age,n/under 18,33000/18 and 19 years,5000/20-59,80000/60+,23000", {}),
    ],
)
def test_the_whole_needs_no_warning(table, text, options):
    found = read_population(table(text), **options)
    assert (found.total, found.warnings) == (141_000, ())


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PARTS[0][0], r"'north' \(90,000\), 'south' \(51,000\), as in --population-column NAME"),
        (PARTS[1][0], r"'zone=north' \(90,000\), 'zone=south' \(51,000\), as in --where zone=VALUE"),
        (
            "zone,sex,age,n/" + lines("a,M,{a},{n}", "a,F,{a},{s}", "b,M,{a},{s}", "b,F,{a},{s}"),
            r"'zone=a' \(141,000\), 'zone=b' \(102,000\)",
        ),
        (
            "age,north,south/0-17,21000,NA/18-59,55000,30000/60+,14000,9000",
            r"'north' \(90,000\), 'south' \(at least 39,000\)",
        ),
        (PARTS[3][0], "as in --country NAME$"),
        ("age,2018,2019/" + lines("{a},{n},{s}"), "as in --year YEAR$"),
        ("age,n/alle 18,5/18-59,6/60+,7", "--population-ages"),
    ],
)
def test_a_refusal_gives_totals_and_suggests_no_candidate(table, text, message):
    with pytest.raises(InputError, match=message):
        read_population(table(text))


def test_sheets_of_people_are_listed_added_and_warned_of(workbook):
    sheets = {"North": NORTH, "South": SOUTH}
    path = workbook(**{name: [["age", "n"], *zip(LABELS, people, strict=True)] for name, people in sheets.items()})
    with pytest.raises(InputError, match=r"'North' \(90,000\), 'South' \(51,000\)"):
        read_population(path)
    assert "leaves out 'South' (51,000)" in read_population(path, sheet="North").warnings[0]
    both = read_population(path, sheet="North+South")
    assert (list(both.people), both.warnings) == (BOTH, ())


@pytest.mark.parametrize("gap", ["", ","])
def test_tables_side_by_side_are_read_apart(table, gap):
    path = table(f"Age,n,{gap}Age,n/0-17,21000,{gap}0-39,40000/18-59,55000,{gap}40+,11000/60+,14000")
    with pytest.raises(InputError, match=r"2 tables side by side.*\(90,000\).*\(51,000\)"):
        read_population(path)
    right = read_population(path, column=4 + len(gap))
    assert (right.ages, right.total) == ((0, 40), 51_000) and "(90,000)" in right.warnings[0]
    assert list(read_population(path, age_column=1).people) == NORTH


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("m_kid,f_kid,m_mid,f_mid,m_old,f_old/21000,12000,55000,30000,14000,9000", {}),
        ("m_kid,m_mid,m_old,m_x,f_kid,f_mid,f_old,f_x/21000,55000,14000,90000,12000,30000,9000,51000", {}),
        (
            "P.0017.AA,P.0017.BB,P.1859.AA,P.1859.BB,P.60X.AA,P.60X.BB/21000,12000,55000,30000,14000,9000",
            {"where": "heading=aa,heading=bb"},
        ),
        ("a,b,c,d,e,g/21000,55000,14000,12000,30000,9000", {"column": "a+b+c+d+e+g"}),
        ("kid_2019,mid_2019,old_2019,kid_2021,mid_2021,old_2021/1,2,3,33000,85000,23000", {"year": 2021}),
        ("sex,kid,mid,old/M,21000,55000,14000/F,12000,30000,9000", {}),
        ("group,n/" + lines("m_{a},{n}", "f_{a},{s}", labels=["kid", "mid", "old"]), {}),
        ("group,n/" + lines("{a},{t}", labels=["lower school", "upper school", "rest"]), {}),
        ("age,n/" + lines("{a},{t}", labels=["alle 18 years", "yli 18 years", "yli 60 years"]), {}),
    ],
)
def test_given_ages_get_through(table, text, options):
    found = read_population(table(text), ages=AGES, **options)
    assert (found.ages, list(found.people)) == (AGES, BOTH)


@pytest.mark.parametrize("labels", [["low", "mid", "high"], ["8.5", "38.5", "75.5"], ["0017", "1859", "6099"]])
def test_given_ages_get_through_for_a_matrix(table, labels):
    assert (read_contacts(table(as_csv(square(BASE, labels))), ages=AGES).matrix == BASE).all()


@pytest.mark.parametrize(("last", "is_warned_of"), [(1_950, True), (14_000, False)])
def test_single_years_that_just_stop_are_warned_of(table, last, is_warned_of):
    people = [*range(9_900, 1_900, -100), last]
    warnings = read_population(table("age,n/" + as_csv(enumerate(people)))).warnings
    assert ("older people may be missing" in " ".join(warnings)) == is_warned_of


@pytest.fixture(params=["columns", "rows", "squares", "sheets", "files", "R objects"])
def by_setting(request, table, workbook, tmp_path):
    """Four settings under prefixed names, kept in each of the ways that there are."""
    matrices = {f"zz_{name}": share * BASE for name, share in SHARES.items()}
    pairs = [(LABELS[i], LABELS[j], i, j) for i, j in np.ndindex(3, 3)]
    if request.param == "columns":
        rows = [[a, b, *(matrix[i, j] for matrix in matrices.values())] for a, b, i, j in pairs]
        return table(as_csv([["part_age", "cnt_age", *matrices], *rows]))
    if request.param == "rows":
        rows = [[name, a, b, matrix[i, j]] for name, matrix in matrices.items() for a, b, i, j in pairs]
        return table(as_csv([["kind", "part_age", "cnt_age", "mean"], *rows]))
    if request.param == "squares":
        words = ["kid", "mid", "old"]
        rows = [[name, *row] for name, matrix in matrices.items() for row in square(matrix, words)[1:]]
        return table(as_csv([["kind", "group", *words], *rows]))
    if request.param == "sheets":
        return workbook(**{name: square(matrix) for name, matrix in matrices.items()})
    if request.param == "files":
        return [table(as_csv(square(matrix)), f"{name}.csv") for name, matrix in matrices.items()]
    rdata.write_rda(
        tmp_path / "m.rda", {name: {"Fiji": matrix, "Chad": 9 * matrix} for name, matrix in matrices.items()}
    )
    return tmp_path / "m.rda"


def test_settings_are_added_wherever_they_are_kept(by_setting):
    whole = read_contacts(by_setting, country="Fiji", ages=AGES)
    assert (whole.matrix == 4 * BASE).all() and (whole.by_setting["work"] == 2 * BASE).all() and not whole.warnings
    some = read_contacts(by_setting, country="Fiji", ages=AGES, setting="home+school")
    assert (some.matrix == 1.25 * BASE).all() and "keeps 7.5 contacts a day" in some.warnings[0]
    # Work has as many contacts as the rest together, and is still no total.
    (warning,) = read_contacts(by_setting, country="Fiji", ages=AGES, setting="work").warnings
    assert "(6 contacts a day)" in warning and "Chad" not in warning


def test_settings_in_unknown_words_are_added_by_name(workbook):
    path = workbook(koti=square(BASE), koulu=square(2 * BASE))
    for option in ("sheet", "setting"):
        both = read_contacts(path, **{option: "koti+koulu"})
        assert (both.matrix == 3 * BASE).all() and not both.warnings
        assert "leaves out 'koulu' (12 contacts a day)" in read_contacts(path, **{option: "koti"}).warnings[0]


def test_one_setting_in_two_years_is_not_added(workbook):
    with pytest.raises(InputError, match="2 sheets"):
        read_contacts(workbook(**{"home 2019": square(BASE), "home 2021": square(BASE)}))


def test_the_command_adds_a_file_for_each_setting(cli, table):
    home, work = (table(as_csv(square(share * BASE)), f"{share}.csv") for share in (1, 2))
    found = json.loads(cli("inspect", "--json", "--contacts", home, "--contacts", work).stdout)
    assert found["contacts"]["matrix"] == (3 * BASE).tolist()


def routes(table, matrix):
    pairs = [[LABELS[i], LABELS[j], matrix[i, j]] for i, j in np.ndindex(3, 3)]
    yield table(as_csv(square(matrix)))
    yield table(as_csv([["part_age", "cnt_age", "mean"], *pairs]))
    yield pd.DataFrame(matrix, LABELS, LABELS)
    yield matrix


@pytest.mark.parametrize("band", [0, 1, 2])
def test_an_empty_row_or_column_is_never_passed_in_silence(table, band):
    matrix = BASE.copy()
    matrix[band] = 0
    for values, side in ((matrix, "row"), (matrix.T, "column")):
        for source in routes(table, values):
            (warning,) = read_contacts(source, ages=AGES).warnings
            assert f"Ages {LABELS[band]} " in warning and f"a {side} is zero" in warning
    matrix[band] = np.nan
    for source in routes(table, matrix):
        with pytest.raises(InputError, match="not surveyed must be filled in"):
            read_contacts(source, ages=AGES)


@pytest.mark.parametrize(
    ("question", "options"),
    [("allocate", {"coverage": 0.2}), ("threshold", {}), ("schedule", {"months": 1}), ("stretch", {})],
)
def test_an_empty_row_is_warned_of_in_every_answer(question, options):
    contacts = Contacts(AGES, BASE * [[0], [1], [1]], "mine")
    answer = getattr(vaxalloc, question)(country="BEL", contacts=contacts, **options)
    assert sum("a row is zero" in warning for warning in answer.warnings) == 1


@pytest.mark.parametrize(
    "units", [["", *["per day"] * 3], ["years", *["(contacts)"] * 3], ["years", "mean", "per day", "(n)"], ["", *"---"]]
)
def test_a_row_of_units_is_no_part_of_a_matrix(table, units):
    heading, *rows = square(BASE)
    assert (read_contacts(table(as_csv([heading, units, *rows]))).matrix == BASE).all()


def test_ranges_may_be_written_with_a_space(table):
    found = read_contacts(table(as_csv(square(BASE, ["0 17", "18 59", "60 99"]))))
    assert found.ages == AGES and (found.matrix == BASE).all()


def test_a_file_of_words_is_refused(table, tmp_path):
    rdata.write_rds(tmp_path / "word.rds", "hello")
    texts = ["hello", "a,b,c/d,e,f/g,h,h", "x/y/z", "a,bb,bb/c,dd,dd"]
    for path in (tmp_path / "word.rds", *(table(text, f"{n}.csv") for n, text in enumerate(texts))):
        for read in (read_contacts, read_population):
            with pytest.raises(InputError, match=path.name):
                read(path)


def test_only_a_whole_range_is_reworded_for_spreadsheets():
    texts = ["10-12 district", "5-9", "20-59*"]
    assert list(map(as_text, texts)) == ["10-12 district", "5 to 9", "20 to 59*"]


def many_columns(size):
    names = [f"zone{chr(97 + n // 26)}{chr(97 + n % 26)}" for n in range(size)]
    heading = ["age", *names, *(f"flag {name}" for name in names)]
    rows = [[label, *range(1000 * band, 1000 * band + size), *["ok"] * size] for band, label in enumerate(LABELS, 1)]
    return [heading, *rows], {"column": "zoneaa"}


def many_bands_with_margins(size):
    heading = [f"{kind} {age} to {age} years" for age in range(size) for kind in ("People", "Margin of error")]
    return [["unit", *heading], *([f"u{n}", *range(1000 + n, 1000 + n + 2 * size)] for n in range(6))], {
        "where": "unit=u1"
    }


def many_rows(size):
    rows = [[f"u{n}", label, 1000 * band + n] for n in range(size) for band, label in enumerate(LABELS, 1)]
    return [["unit", "age", "people"], *rows], {"where": "unit=u1"}


@pytest.mark.parametrize("layout", [many_columns, many_bands_with_margins, many_rows])
def test_work_grows_linearly_with_the_file(table, layout):
    def calls(size):
        rows, options = layout(size)
        path = table(as_csv(rows))
        read_population(path, **options)  # Fills the caches.
        with cProfile.Profile() as profile:
            read_population(path, **options)
        return pstats.Stats(profile).total_calls

    assert calls(120) < 2.3 * calls(60)
