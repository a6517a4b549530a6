"""A table of deliveries, as people save it."""

import datetime

import openpyxl
import pandas as pd
import pytest

from vaxalloc import InputError, Scenario

EXPECTED = [("2025-01-02", "A", 1500), ("2025-03-25", "A", 20000)]


def read(small, source, **options):
    small["supply"] = {"deliveries": source, **options}
    rows = Scenario.from_dict(small).to_dict()["supply"]["deliveries"]
    return [(row["date"], row.get("vaccine", "A"), row["doses"]) for row in rows]


def saved(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "deliveries.csv"
    path.write_bytes(text.encode(encoding))
    return path


@pytest.mark.parametrize(
    "text",
    [
        "date,vaccine,doses\n2025-01-02,A,1500\n2025-03-25,A,20000\n",
        '\ufeffDate,Vaccine,Doses,Notes\r\n1/2/2025,A,"1,500",gift\r\n3/25/2025,A,"20,000",\r\n,,,\r\n',
        "Plan for 2025;;\n\nDoses;Product;Delivery date\n1.500;A;02.01.2025\n20.000;A;25.03.2025\n21.500;;Total\n",
        "date\tdoses\n2 Jan 2025\t1 500\n25-Mar-25\t20 000\n",
        'date,doses\n"January 2nd, 2025",1.5E+03\n2025/03/25 00:00:00,2e4\n',
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_text_files(tmp_path, small, text, encoding):
    assert read(small, saved(tmp_path, text, encoding)) == EXPECTED


def test_a_workbook_and_a_dataframe(tmp_path, small):
    book = openpyxl.Workbook()
    book.active.append(["Read me"])
    sheet = book.create_sheet("Plan")
    sheet.append(["date", "vaccine", "doses"])
    for date, vaccine, doses in EXPECTED:
        sheet.append([datetime.date.fromisoformat(date), vaccine, doses])
    book.save(tmp_path / "plan.xlsx")
    assert read(small, tmp_path / "plan.xlsx") == EXPECTED
    frame = pd.DataFrame(EXPECTED, columns=["date", "vaccine", "doses"]).astype({"date": "datetime64[ns]"})
    assert read(small, frame) == EXPECTED


@pytest.mark.parametrize(("order", "date"), [("day first", "2025-02-01"), ("month first", "2025-01-02")])
def test_an_ambiguous_date_needs_its_order(tmp_path, small, order, date):
    path = saved(tmp_path, "date,doses\n01/01/2025,100\n01/02/2025,1500\n")
    with pytest.raises(InputError, match="row 3, column 1: '01/02/2025' could be 01 February 2025 or 02 January 2025"):
        read(small, path)
    assert read(small, path, date_order=order)[1] == (date, "A", 1500)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "date,doses\n13/01/2025,100\n01/13/2025,100\n",
            "row 3, column 1: '01/13/2025' has its day and month in another",
        ),
        ("date,doses\n2025-01-03,100\n25/03/2025,100\n", "a spreadsheet may have swapped day and month"),
        ("date,doses\n13/01/25,100\n", "could be 13 January 2025 or 25 January 2013"),
        ("date,doses\n45660,100\n", "row 2, column 1: '45660' is not a date"),
        ("date,doses\nMarch 2025,100\n", "'March 2025' is not a date"),
        ("date,doses\n2025-01-02,\n2025-01-03,5\n", "row 2, column 2: the value is missing"),
        ("date,doses\n2025-01-02,-5\n", "is negative"),
        ("date,doses\n2025-01-02,1,500\n", "row 2: it has more cells than the heading"),
        ("date,vaccine,doses\n2025-01-02,B,100\n", "row 2: unknown vaccine 'B'"),
        ("date,doses (millions)\n2025-01-02,1.5\n", "it needs columns headed date, vaccine and doses"),
        ("", "it is empty"),
    ],
)
def test_what_could_be_misread_is_refused(tmp_path, small, text, expected):
    with pytest.raises(InputError, match=r"supply\.deliveries: .*deliveries\.csv") as caught:
        read(small, saved(tmp_path, text))
    assert expected in str(caught.value)


def test_a_strategy_can_have_its_own_table(tmp_path, small):
    path = saved(tmp_path, "date,doses per head\n2025-01-02,10%\n")
    small["strategies"]["less"] = {"priority": ["0+"], "changes": {"supply.deliveries": str(path)}}
    assert Scenario.from_dict(small).simulate("less").totals["doses"] == pytest.approx(10_000)
