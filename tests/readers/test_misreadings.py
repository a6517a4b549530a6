"""Tables that could be misread in silence. A slash ends a row."""

import pytest

from vaxalloc import InputError, read_contacts, read_population


@pytest.fixture
def table(file):
    return lambda text: file(text.replace("/", "\n") + "\n")


def down(labels, heading="age"):
    """The bands hold 10,000, 20,000, 30,000, … people."""
    return f"{heading},people/" + "/".join(f"{label},{10_000 * n}" for n, label in enumerate(labels.split(","), 1))


def across(labels):
    return f"{labels}/" + ",".join(str(10_000 * n) for n in range(1, labels.count(",") + 2))


@pytest.mark.parametrize("labels", ["0-19,20-24,25+", "0-18,19-64,65+", "0-19,20–59,60+"])
def test_an_age_band_is_no_year(table, labels):
    found = read_population(table(f"year,{labels}/2020,10000,20000,40000/2024,1,2,3"), year=2020)
    assert list(found.people) == [10_000, 20_000, 40_000]


@pytest.mark.parametrize(
    ("text", "ages", "tens_of_thousands"),
    [
        (down("0-11 months,12-59 months,60-779 months,780+ months"), (0, 1, 5, 65), [1, 2, 3, 4]),
        (down("0-11,12-59,60+", "Age (months)"), (0, 1, 5), [1, 2, 3]),
        (down("0,6,12,60,216", "age_months"), (0, 1, 5, 18), [3, 3, 4, 5]),
        (down("0-51 weeks,52-259 weeks,5+"), (0, 1, 5), [1, 2, 3]),
        (down("under 6 months,6 to 11 months,1-4 years,5+"), (0, 1, 5), [3, 3, 4]),
        (down("0-6 months,6-12 months,12 months to 4 years,5+"), (0, 1, 5), [3, 3, 4]),
        (down("0-6 days,7-27 days,1-11 months,1-11 years,12+"), (0, 1, 12), [6, 4, 5]),
        (down("0 a 11 meses,12 a 17 meses,18 a 23 meses,2 y más"), (0, 1, 2), [1, 5, 4]),
        (across("0-5 months,6-11 months,1-4 years,5+"), (0, 1, 5), [3, 3, 4]),
        (across("People 0-11 months,People 12-59 months,People 60+ months"), (0, 1, 5), [1, 2, 3]),
    ],
)
def test_months_weeks_and_days_become_years(table, text, ages, tens_of_thousands):
    found = read_population(table(text))
    assert (found.ages, list(found.people / 10_000)) == (ages, tens_of_thousands)
    assert "converted to years" in " ".join(found.notes)


def test_months_of_each_sex_are_added(table):
    labels = ["0 months", "1-11 months", "1-11 years", "12+"]
    found = read_population(table("age,men,women/" + "/".join(f"{a},{n}000,{n}500" for n, a in enumerate(labels, 1))))
    assert list(found.people) == [7_000, 6_500, 8_500]


@pytest.mark.parametrize(
    "labels", ["0-17 months,18+ months", "0-5 months,6-59 months,5+", "0-2 months,6-11 months,1+", "6-11 months,1+"]
)
def test_months_that_make_no_whole_years_are_refused(table, labels):
    with pytest.raises(InputError, match=r"row [23].*whole years"):
        read_population(table(down(labels)))


@pytest.mark.parametrize(
    "text",
    [
        ",{0} months,{1} months,60+ months/{0} months,1,2,3/{1} months,4,5,6/60+ months,7,8,9",
        "age (months),{0},{1},60+/{0},1,2,3/{1},4,5,6/60+,7,8,9",
        "part_age_months,cnt_age_months,mean/"
        + "/".join(f"{a},{b},2" for a in ("{0}", "{1}", "60+") for b in ("{0}", "{1}", "60+")),
    ],
)
def test_a_matrix_in_months_is_converted_but_not_merged(table, text):
    assert read_contacts(table(text.format("0-23", "24-59"))).ages == (0, 2, 5)
    with pytest.raises(InputError, match="whole years"):
        read_contacts(table(text.format("0-5", "6-59")))


@pytest.mark.parametrize("ages", ["0,0.5,1", (0, 0.5, 1)])
def test_given_ages_are_whole_years(table, ages):
    with pytest.raises(InputError, match="ages are in whole years"):
        read_population(table(down("a,b,c")), ages=ages)


@pytest.mark.parametrize("options", [{}, {"contact_column": "home+work"}])
def test_a_constant_column_of_contacts_is_warned_of(table, options):
    rows = ["0-19,0-19,1,2", "0-19,20+,2,3", "20+,0-19,3,4", "20+,20+,4,1"]
    path = table("part_age,cnt_age,home,work,market,fieldwork,wave/" + "/".join(f"{row},1.5,2019,1" for row in rows))
    (warning,) = read_contacts(path, **options).warnings
    assert "keeps 10 contacts a day and leaves out 'market' (3 contacts a day)." in warning


@pytest.mark.parametrize(("old", "young", "is_total"), [(50_004, 70_006, True), (50_053, 69_957, False)])
def test_an_unnamed_total_agrees_to_within_rounding(table, old, young, is_total):
    rows = [("0-39", 30_003, 40_004, young), ("40+", 20_001, 30_002, old)]
    wide = "age,hill,vale,coast/" + "/".join(",".join(map(str, row)) for row in rows)
    long = "zone,age,n/" + "/".join(f"{zone},{row[0]},{row[n]}" for n, zone in enumerate("abc", 1) for row in rows)
    assert bool(read_population(table(wide), column="coast").warnings) != is_total
    for text in (wide, long):
        if is_total:
            assert read_population(table(text)).total == 120_010
        else:
            with pytest.raises(InputError, match="choose one of"):
                read_population(table(text))


def test_a_column_of_ages_wins_over_numbered_headings(table):
    heading = "age," + ",".join(f"ward {n}" for n in range(10))
    rows = [f"{age}," + ",".join(str(base + 100 * n) for n in range(10)) for age, base in ((0, 20_000), (40, 10_000))]
    found = read_population(table("/".join([heading, *rows])), column="ward 2")
    assert (found.ages, list(found.people)) == ((0, 40), [20_200, 10_200])
    assert "and 1 more, 278,600 in all." in found.warnings[0]


def test_a_part_with_a_missing_count_has_the_total_of_the_rest(table):
    found = read_population(table("age,hill,vale/0-19,40000,5000/20-59,60000,NA/60+,9000,1100"), column="hill")
    assert "'vale' (at least 6,100)" in found.warnings[0]


def test_a_refusal_names_its_option_once_by_its_flag(table):
    with pytest.raises(InputError, match=r"; choose one of 'hill' .*, as in --population-column NAME"):
        read_population(table("age,hill,vale/0-19,40000,5000/20+,60000,7000"))
