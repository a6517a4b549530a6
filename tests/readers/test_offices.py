"""The kinds of table that statistics offices and surveys publish, on made-up numbers. A slash ends a row."""

import gzip
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest
import rdata
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st
from remedies import following_remedies

from vaxalloc import InputError, read_contacts, read_population, threshold
from vaxalloc.readers import cells

AGES, PEOPLE, MATRIX = (0, 18, 60), [21_000, 55_000, 14_000], [[7, 3.5], [1.25, 9]]
MEN, WOMEN = [11_000, 27_000, 6_000], [10_000, 28_000, 8_000]
LABELS = ["0-17", "18-59", "60+"]


def lines(*patterns, labels=LABELS):
    """Each pattern once for each band: {a} is its label, {t} its people, and {m} and {f} those of each sex."""
    rows = list(zip(labels, PEOPLE, MEN, WOMEN, strict=True))
    return "/".join(pattern.format(a=a, t=t, m=m, f=f) for pattern in patterns for a, t, m, f in rows)


def pairs(*patterns):
    """Likewise for each pair of ages {i} and {j}, with its rate {r}, half of it {h}, and a decoy {x}."""
    labels = ["0-17", "18+"]
    return "/".join(
        pattern.format(i=labels[i], j=labels[j], r=MATRIX[i][j], h=MATRIX[i][j] / 2, x=20 + 3 * i + j)
        for pattern in patterns
        for i, j in np.ndindex(2, 2)
    )


@pytest.fixture
def table(file):
    return lambda text: file(text.replace("/", "\n") + "\n")


@pytest.mark.parametrize(
    ("heading", "labels", "sexes"),
    [
        (
            "Age;Sex;Observation",
            ["Aged 17 years and under", "Aged 18 to 59 years", "Aged 60 years and over"],
            "Male Female",
        ),
        ("Âge;Sexe;Effectif", ["Moins de 18 ans", "De 18 à 59 ans", "60 ans ou plus"], "Hommes Femmes"),
        ("Edad;Sexo;Total", ["Menores de 18 años", "De 18 a 59 años", "60 y más años"], "H M"),
        ("Idade;Sexo;População", ["0 a 17 anos", "18 - 59 anos", "60 anos ou mais"], "Homens Mulheres"),
        (
            "Alter;Geschlecht;Anzahl",
            ["unter 18 Jahre", "18 bis unter 60 Jahre", "60 Jahre und älter"],
            "männlich weiblich",
        ),
        ("Leeftijd;Geslacht;Bevolking", ["0 tot 18 jaar", "18 tot 60 jaar", "60 jaar of ouder"], "Mannen Vrouwen"),
        ("Età;Sesso;Valore", ["fino a 17 anni", "18-59 anni", "60 anni e più"], "Maschi Femmine"),
        ("age;sex;OBS_VALUE", ["Y_LT18", "Y18-59", "Y_OPEN"], "M F"),
        ("age;sex;n", ["[0,18[", "[18, 60[", "[60,120["], "1 2"),
        ("age;sex;n", ["<18", "18-<60", "60 plus"], "mies nainen"),
        ("age;sex;n", ["Children (0-17)", "Adults aged 18 to 59", "Over 59"], "m w"),
    ],
)
def test_ages_and_sexes_in_other_words(table, heading, labels, sexes):
    male, female = sexes.split()
    found = read_population(table(f"{heading}/" + lines(f"{{a}};{male};{{m}}", f"{{a}};{female};{{f}}", labels=labels)))
    assert (found.ages, list(found.people), found.warnings) == (AGES, PEOPLE, ())


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("age,Mid-2020 count (Female),Mid-2020 count (Male)/" + lines("{a},{f},{m}"), {}),
        ("age,Count (2011),Count (2021)/" + lines("{a},{m},{t}"), {"column": "Count (2021)"}),
        ("age,POPESTIMATE2018,POPESTIMATE2019/" + lines("{a},{m},{t}"), {"year": 2019}),
        (";Stichtag;Stichtag/;31.12.2019;31.12.2020/" + lines("{a};{m};{t}"), {}),
        (",2019,,2020,/Age,Men,Women,Men,Women/" + lines("{a},1{m},2{f},{m},{f}"), {}),
        ("Age,Both sexes,,Male,/,Number,Percent,Number,Percent/" + lines("{a},{t},33.3,{m},31.2"), {}),
        ("Age,Sex,,Total/,Male,Female,/" + lines("{a},{m},{f},{t}"), {}),
        ("Année de naissance;Âge;Ensemble/2002;0;21000/1960;18;55000/1959 ou avant;60 ou plus;14000/;Total;90000", {}),
        ("age,population,deaths,% of total/" + lines("{a},{t},{m},12.5"), {}),
        ("age,urban,rural/" + lines("{a},{m},{f}"), {"column": "urban+rural"}),
        ("age,urban,rural/" + lines("{a},{m},{f}"), {"column": ["urban", 3]}),
        ("age,urban,rural,total/" + lines("{a},{m},{f},{t}"), {}),
        ("SEX,AGE,POP/" + lines("0,{a},{t}", "1,{a},{m}", "2,{a},{f}") + "/0,999,90000/1,999,44000/2,999,46000", {}),
        ("sesso,eta,valore/" + lines("1,{a},{m}", "2,{a},{f}", "9,{a},{t}"), {}),
        ("zone,age,n/" + lines("North,{a},{m}", "Whole island,{a},{t}", "South,{a},{f}"), {}),
        ("zone,age,n/" + lines("North,{a},{m}", "South,{a},{f}"), {"where": {"zone": ["North", "South"]}}),
        (
            "wave,status,age,n/" + lines("1,final,{a},{t}", "1,draft,{a},{m}", "2,final,{a},{f}"),
            {"where": "wave=1,status=final"},
        ),
        ("People of Thousand Oaks, to the nearest thousand/age,persons/" + lines("{a},{t}"), {}),
        ("age,people/0-17,21/18-59,55/60+,14/Note: figures in thousands", {}),
        ("AGE,OBS_VALUE,UNIT_MULT/Y0T17,21,3/Y18T59,55,3/Y_GE60,14,3", {}),
        ("Alter;Insgesamt/;1 000/0-17;21/18-59;55/60+;14", {}),
        ("Sex:,Male//Age,2020/" + lines("{a},{m}") + "//Sex:,Female//Age,2020/" + lines("{a},{f}"), {}),
        ("Alter;männlich;weiblich;divers/0-17;11000;9990;10/18-59;27000;27900;100/60+;6000;7999;1", {}),
        (",lower.age.limit,population/0,0,21000/1,18,55000/2,60,14000", {}),
        ("Age,Persons,Age,Persons/0-17,21000,60+,14000/18-59,55000", {}),
        ("Label,Estimate/Total population,90000/AGE/" + lines("{a},{t}") + "/SELECTED AGES/16-64,59000", {}),
        ("age,gender,count/" + lines("{a},,{t}"), {}),
        ("Sex,Age,People/Male,0-17,11000/,18-59,27000/,60+,6000/Female,0-17,10000/,18-59,28000/,60+,8000", {}),
        ("Age,People/Males/" + lines("{a},{m}") + "/Females/" + lines("{a},{f}"), {}),
        ("Age,People/Male,44000/" + lines("{a},{m}") + "/Female,46000/" + lines("{a},{f}"), {}),
        ("group,people/" + lines("Males {a},{m}", "Females {a},{f}"), {}),
        (
            "Age group 1,2021/,Persons/All ages,90000/"
            + lines("{a},{t}")
            + "/,Years/Median age,39.2/Notes:/1,These are made up for a test",
            {},
        ),
        ("age,people/" + lines("{a},{t}") + "/Kaikki,90000/18+,69000", {}),
        ("age,people/Total,90000/" + lines("{a},{t}") + "/Working age,50000/16-64,59000", {}),
        ("age,people/" + lines("{a},{t}") + "/Not stated,0", {}),
        ("age,people (in thousands),GDP (millions)/0-17,21,5/18-59,55,7/60+,14,9", {}),
        ("Leeftijd;Bevolking (x 1 000)/0-17;21/18-59;55/60+;14", {}),
        (
            "unit,age,sex,geo\\TIME\t2019 \t2020 /" + lines("NR,{a},T,BE\t1{m} \t{t} p", "NR,{a},T,BG\t: \t{m}"),
            {"country": "Belgium"},
        ),
        ("country,code,0-17,18-59,60+/Atlantis,NA,1,2,3/Namibia,NAM,21000,55000,14000", {"country": "Namibia"}),
        ("iso2,0-17,18-59,60+/KE,1,2,3/NA,21000,55000,14000", {"country": "Namibia"}),
        ("name,0-17,18-59,60+/Great Britain,1,2,3/United Kingdom,21000,55000,14000", {"country": "United Kingdom"}),
        ("area,age,n/" + lines("Wales,{a},{t}", "UK,{a},{m}"), {"country": "GBR", "where": "area=Wales"}),
        ("Year,People aged 0-17,People aged 18-59,People aged 60+/2019,1,2,3/2020,21000,55000,14000", {}),
        ("year,m_0_17,m_18_59,m_60_plus,f_0_17,f_18_59,f_60_plus/2020,11000,27000,6000,10000,28000,8000", {}),
        (",Males,,,Females,,/place,0-17,18-59,60+,0-17,18-59,60+/Here,11000,27000,6000,10000,28000,8000", {}),
        ("place,0-17,,18-59,,60+,/,M,F,M,F,M,F/Here,11000,10000,27000,28000,6000,8000", {}),
        (
            ",Count ; Age 0-17 ;,Count ; Age 18-59 ;,Count ; Age 60+ ;/"
            "Unit,Persons,Persons,Persons/Month,6,6,6/2019-06-01,1,2,3/2020-06-01,21000,55000,14000",
            {},
        ),
        ("0-17,18-59,60+,0-17,18-59,60+/21000,55000,14000,21000,55000,14000", {}),
        ("X0.17,X18.59,X60./21000,55000,14000", {}),
        ("group,people/young,21000/adult,55000/old,14000", {"ages": AGES}),
        ("group,sex,people/" + lines("{a},M,{m}", "{a},F,{f}", labels=["young", "adult", "old"]), {"ages": AGES}),
        ("town,young,adult,old/A,1,2,3/B,21000,55000,14000", {"ages": AGES, "where": "town=B"}),
        ("a,b,c/0,0,21000/5,18,55000/10,60,14000", {"age_column": "b", "column": "c"}),
        ("age,n/" + lines("{a},{m}", "{a},{t}"), {"where": "row=5-7"}),
    ],
)
def test_kinds_of_population(table, text, options):
    found = read_population(table(text), **options)
    assert (found.ages, list(found.people)) == (AGES, PEOPLE)
    expected = ("thousands of people", "leaves out") if {"where", "column"} & set(options) else ("thousands of people",)
    assert all(any(text in warning for text in expected) for warning in found.warnings)


def test_single_years_among_groups_are_counted_once(table):
    found = read_population(table("age,n/0,100/0 - 4,500/1,110/1 - 4,400/2,90/3,95/4,105/5 - 64,7000/65 +,1500"))
    assert found.ages == (0, 1, 2, 3, 4, 5, 65) and found.total == 9000
    assert "Left out, as sums of finer bands: '0 - 4', '1 - 4'." in found.notes


@pytest.mark.parametrize(
    ("text", "options", "warning"),
    [
        ("age,Count (Women),Count (Men)/" + lines("{a},{f},{m}"), {"column": "Count (Men)"}, "one sex alone"),
        ("Sex: Males/age,n/" + lines("{a},{m}"), {}, "one sex alone"),
        ("age,sex,n/" + lines("{a},Female,{f}"), {}, "one sex alone"),
        ("age,male,female,total/" + lines("{a},{m},{m}0,{t}"), {}, "not the sum"),
        ("Census of 2011/age,n/" + lines("{a},{t}"), {"year": 1995}, "no years.*2011"),
        ("age,n/" + lines("{a},{t}") + "/Unknown,500", {}, "500 of unknown age"),
        ("age,n/" + lines("{a},{t}"), {"ages": [0, 20, 65]}, "override its own labels"),
    ],
)
def test_doubts_are_said(table, text, options, warning):
    assert pd.Series(read_population(table(text), **options).warnings).str.contains(warning).any()


@pytest.mark.parametrize(
    ("kind", "text", "options", "message"),
    [
        ("population", "age,Count (A),Count (B)/" + lines("{a},{t},{m}"), {}, r"\(A\)' \(90,000\), .*\(44,000"),
        ("population", "age,n,n/" + lines("{a},{t},{m}"), {}, "unclear which column"),
        ("population", "age,2018,2019/" + lines("{a},{m},{t}"), {}, "more than one year"),
        ("population", "age,1 Jan 2020,1 Jul 2020/" + lines("{a},{m},{t}"), {}, "unclear which column"),
        ("population", "age,county's kind,n/" + lines("{a},a b,{t}", "{a},c,{m}"), {}, "repeat for each county's kind"),
        ("population", "age,sex,n/" + lines("{a},0,{t}", "{a},1,{m}"), {}, "repeat for each sex"),
        (
            "population",
            "code,name,age,n/" + lines("A,Georgia,{a},{t}", "B,Georgia,{a},{m}"),
            {"country": "Georgia"},
            "2 of its places",
        ),
        ("population", "name,age,n/" + lines("North,{a},{t}", "South,{a},{m}"), {}, "2 places"),
        ("population", "age,n/" + lines("{a},{t}") + "/16-64,59000", {}, "overlaps"),
        ("population", "age,n/" + lines("{a},{t}") + "/Students,9000", {}, "not an age label"),
        ("population", "0-17,18-59,16-64,60+/21000,55000,59000,14000", {}, "overlaps"),
        ("population", "low 0-17,low 18+,high 0-17,high 18+/1000,2000,3000,4000", {}, "repeat for each heading"),
        ("population", "age;thousands/0-4;12.500/5+;11.300", {}, "decimal mark"),
        (
            "contacts",
            "round,part_age,cnt_age,mean/" + pairs("A,{i},{j},{r}", "B,{i},{j},{h}"),
            {},
            "repeat for each round",
        ),
        ("contacts", "sex,part_age,cnt_age,mean/" + pairs("M,{i},{j},{r}", "F,{i},{j},{h}"), {}, "repeat for each sex"),
        ("contacts", "part_age,cnt_age,weekday,weekend/" + pairs("{i},{j},{r},{h}"), {}, "'weekday' .*'weekend'"),
    ],
)
def test_a_doubt_is_refused_with_a_remedy_that_works(table, kind, text, options, message):
    path = table(text)
    with pytest.raises(InputError, match=message):
        {"population": read_population, "contacts": read_contacts}[kind](path, **options)
    assert following_remedies(f"--{kind}", path, *(f"--{name}={value}" for name, value in options.items()))[kind]


def test_an_absent_place_or_value_is_refused(table):
    with pytest.raises(InputError, match="none of its places match"):
        read_population(table("country,code,0-17,18-59,60+/Kenya,KEN,4,5,6/Atlantis,NA,1,2,3"), country="Namibia")
    with pytest.raises(InputError, match="no sex is '3'.*'sex=1', 'sex=2'"):  # noqa: RUF043
        read_population(table("age,sex,n/" + lines("{a},1,{m}", "{a},2,{f}")), where="sex=3")


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("part_age,contact_age,estimate,lower,upper/" + pairs("{i},{j},{r},{h},{x}"), {}),
        ("participant_age,contact_age,n,avg_contacts/" + pairs("{i},{j},{x},{r}"), {}),
        ("cont_age,part_age,mean/" + pairs("{j},{i},{r}"), {}),
        ("age_group_to,age_group_from,contacts/" + pairs("{j},{i},{r}"), {}),
        ("a,b,c,d/" + pairs("{j},{i},{x},{r}"), {"age_column": "b,a", "contact_column": "d"}),
        (
            "survey,type,part_age,cont_age,m_est/"
            + pairs("A,all,{i},{j},{r}", "A,household,{i},{j},{h}", "B,all,{i},{j},{x}"),
            {"where": "survey=A"},
        ),
        ("part_age,cont_age,home,work/" + pairs("{i},{j},{h},{h}"), {}),
        ("part_age,cont_age,day,night/" + pairs("{i},{j},{h},{h}"), {"contact_column": "day+night"}),
        (
            "part_age,cont_age,mean/" + pairs("{i},{j},{r}").replace("0-17", "kids").replace("18+", "adults"),
            {"ages": [0, 18]},
        ),
        (
            "iso,setting,age,0-17,18+/FI,home,0-17,3,1/FI,home,18+,1,4/FI,work,0-17,4,2.5/FI,work,18+,0.25,5/SE,home,0-17,1,1/SE,home,18+,1,1",
            {"country": "Finland"},
        ),
        ("Home/,0-17,18+/0-17,3,1/18+,1,4/Work/,0-17,18+/0-17,4,2.5/18+,0.25,5", {}),
        ("home,0-17,18+/0-17,7,3.5/18+,1.25,9/work,0-17,18+/0-17,4,2.5/18+,0.25,5", {"setting": "home"}),
        (",,Age of participant,/Age of contact,,0-17,18+/,0-17,7,1.25/,18+,3.5,9", {}),
        (",Contact age,/Participant age,0-17,18+/0-17,7,3.5/18+,1.25,9", {}),
        (",0-17,18+/0-17,7,1.25/18+,3.5,9/Note: participants in columns", {}),
        ("participant,0-17,18+,Total,n/0-17,7,3.5,10.5,80/18+,1.25,9,10.25,200", {}),
        (",Home,,Work,/age,0-17,18+,0-17,18+/0-17,3,1,4,2.5/18+,1,4,0.25,5", {}),
        ("Mean/,0-17,18+/0-17,7,3.5/18+,1.25,9/Spread/,0-17,18+/0-17,1,2/18+,3,4", {"where": "section=Mean"}),
        ("Var1,Var2,value/" + pairs("{i},{j},{r}"), {}),
        ("Contacts,0-17,18+/0-17,7,3.5/18+,1.25,9", {}),
        (",old,young/young,3.5,7/old,9,1.25", {"ages": [0, 18]}),
    ],
)
def test_kinds_of_matrix(table, text, options):
    found = read_contacts(table(text), **options)
    assert (found.ages, found.matrix.tolist()) == ((0, 18), MATRIX)
    assert all(options and "leaves out" in warning for warning in found.warnings)


def test_each_file_of_a_question_takes_the_conditions_on_its_own_columns(file):
    people = file(("kind,age,n/" + lines("a,{a},{t}", "b,{a},{m}")).replace("/", "\n"), name="p.csv")
    contacts = file(("round,part_age,cnt_age,mean/" + pairs("A,{i},{j},{r}", "B,{i},{j},{x}")).replace("/", "\n"))
    assert threshold(population=people, contacts=contacts, where=["kind=a", "round=A"]).people == pytest.approx(90_000)
    with pytest.raises(InputError, match="no column 'knid'"):
        threshold(population=people, contacts=contacts, where=["kind=a", "round=A", "knid=b"])


def ods(path, rows, last=""):
    body = "".join(
        "<table:table-row>"
        + "".join(
            f'<table:table-cell office:value-type="string"><text:p>{cell}</text:p></table:table-cell>'
            if isinstance(cell, str)
            else f'<table:table-cell office:value-type="float" office:value="{cell}"/>'
            for cell in row
        )
        + "</table:table-row>"
        for row in rows
    )
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
    )
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="T">{body}{last}'
            "</table:table></office:spreadsheet></office:body></office:document-content>",
        )
    return path


ROWS = [["age", "people"], *map(list, zip(LABELS, PEOPLE, strict=True))]


def test_old_excel_and_open_document(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("T")
    for (row, column), _ in np.ndenumerate(ROWS):
        sheet.write(row, column, ROWS[row][column])
    book.save(tmp_path / "old.xls")
    for path in (tmp_path / "old.xls", ods(tmp_path / "open.ods", ROWS)):
        assert list(read_population(path).people) == PEOPLE


def test_a_sheet_is_chosen_on_evidence(workbook):
    other = [[label, count + 1] if count in PEOPLE else [label, count] for label, count in ROWS]
    assert (
        read_population(workbook(Contents=[["Table", 1], ["Table", 2], ["Table", 3]], Males=other, Total=ROWS)).total
        == 90_000
    )
    assert read_population(workbook(**{"Mid-2019": other, "Mid-2021": ROWS}), year=2021).total == 90_000
    with pytest.raises(InputError, match=r"2 sheets.*--population-sheet NAME"):
        read_population(workbook(A=other, B=ROWS))
    half = [["", "0-17", "18+"], ["0-17", 3.5, 1.75], ["18+", 0.625, 4.5]]
    assert read_contacts(workbook(home=half, work=half)).matrix.tolist() == MATRIX


def test_r_files(tmp_path):
    rdata.write_rds(
        tmp_path / "frame.rds", pd.DataFrame(ROWS[1:], columns=ROWS[0]).astype({"people": float, "age": "string"})
    )
    assert list(read_population(tmp_path / "frame.rds").people) == PEOPLE
    by_country = {"contact_all": {"KEN": np.array(MATRIX), "NAM": 2 * np.array(MATRIX)}}
    rdata.write_rda(tmp_path / "many.rda", by_country, compression="xz")
    assert read_contacts(tmp_path / "many.rda", country="Kenya", ages=[0, 18]).matrix.tolist() == MATRIX
    with pytest.raises(InputError, match=r"'contact_all/KEN' .*'contact_all/NAM'"):
        read_contacts(tmp_path / "many.rda", ages=[0, 18])
    (tmp_path / "cut.rds").write_bytes(gzip.decompress((tmp_path / "frame.rds").read_bytes())[:60])
    with pytest.raises(InputError, match=r"cut\.rds: it cannot be read as an R file"):
        read_population(tmp_path / "cut.rds")


def test_the_size_limits_hold_for_every_format(tmp_path, monkeypatch):

    far = openpyxl.Workbook()
    far.active["A1"], far.active["ALL1048576"] = 1, 1
    far.save(tmp_path / "far.xlsx")
    cell = '<table:table-cell table:number-columns-repeated="900" office:value-type="float" office:value="1"/>'
    ods(tmp_path / "far.ods", ROWS, f'<table:table-row table:number-rows-repeated="1000000">{cell}</table:table-row>')
    rdata.write_rds(tmp_path / "far.rds", np.zeros(300_000))
    monkeypatch.setattr(cells, "MAX_BYTES", 10**6)
    for suffix in ("xlsx", "ods", "rds"):
        with pytest.raises(InputError, match="more than 1 MB"):
            read_population(tmp_path / f"far.{suffix}")


DECOY_COLUMNS = {
    "id": lambda row, people: row + 1,
    "year": lambda row, people: 2020,
    "area code": lambda row, people: 40,
    "share (%)": lambda row, people: round(people / 900, 1),
    "lower": lambda row, people: people - 300,
    "upper": lambda row, people: people + 300,
    "deaths": lambda row, people: people // 70,
    "households": lambda row, people: people // 3,
    "population 2010": lambda row, people: people - 900,
    "vaccinated population": lambda row, people: people // 2,
    "year of birth": lambda row, people: 2020 - 20 * row,
    "flag": lambda row, people: "e" * (row % 2),
    "": lambda row, people: row,
}
DECOY_ROWS = {
    "Total": 90_000,
    "999": 90_000,
    "Median age": 38,
    "18+": 69_000,
    "16-64": 60_100,
    "Students": 7_000,
    "Unknown": 0,
}


@settings(max_examples=200)
@given(
    name=st.sampled_from(["population", "people", "value", "n", "total", "Einwohner", "residents 2020"]),
    decoys=st.lists(st.sampled_from(sorted(DECOY_COLUMNS)), unique=True, max_size=4),
    extra_rows=st.lists(st.sampled_from(sorted(DECOY_ROWS)), unique=True, max_size=3),
    random=st.randoms(use_true_random=False),
)
def test_decoys_never_cause_a_misread(tmp_path_factory, name, decoys, extra_rows, random):
    bands = [*zip(LABELS, PEOPLE, strict=True), *((label, DECOY_ROWS[label]) for label in extra_rows)]
    random.shuffle(bands)
    rows = [
        {"age": label, name: people} | {d: DECOY_COLUMNS[d](n, people) for d in decoys}
        for n, (label, people) in enumerate(bands)
    ]
    order = random.sample(list(rows[0]), len(rows[0]))
    path = tmp_path_factory.getbasetemp() / "decoys.csv"
    pd.DataFrame(rows)[order].to_csv(path, index=False)
    try:
        found = read_population(path)
    except InputError:
        assert (
            {"16-64", "Students"} & set(extra_rows)
            or not order[-1]
            or {"population 2010", "vaccinated population"} & set(decoys)
        )
    else:
        assert (found.ages, list(found.people)) == (AGES, PEOPLE)


@settings(max_examples=100)
@given(
    st.permutations(["part_age", "contact_age", "mean", "lower", "upper", "n", "sd", "weight"]),
    st.randoms(use_true_random=False),
)
def test_decoys_never_cause_a_misread_of_a_matrix(tmp_path_factory, order, random):
    rows = [
        {name: random.uniform(1, 9) for name in order} | {"part_age": i, "contact_age": j, "mean": rate}
        for i, j, rate in (row.split(",") for row in pairs("{i},{j},{r}").split("/"))
    ]
    path = tmp_path_factory.getbasetemp() / "decoy_pairs.csv"
    pd.DataFrame(random.sample(rows, 4))[order].to_csv(path, index=False)
    assert read_contacts(path).matrix.tolist() == MATRIX
