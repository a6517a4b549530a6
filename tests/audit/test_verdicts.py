import pandas as pd
import pytest

from vaxalloc.audit.declarations import Check, Claim
from vaxalloc.audit.measuring import Measures
from vaxalloc.audit.results import Results
from vaxalloc.audit.verdicts import judge, overall, printed_text
from vaxalloc.common.errors import InputError, NotCheckableError
from vaxalloc.papers.wiecek2021 import measures

ONE = {"text": "One", "absolute": 1}
CONTROL = {"case": "Another"}


def judged(fields, values):
    return judge(Check(measure="x", **fields), {f"case {place}": value for place, value in enumerate(values)})


@pytest.mark.parametrize(
    ("fields", "measured", "verdict"),
    [
        ({"printed": 10, "allow": ONE}, [11], "reproduced"),
        ({"printed": 10, "allow": ONE}, [11.5], "near"),
        ({"printed": 10, "allow": ONE}, [7.9], "not reproduced"),
        ({"printed": 10, "allow": ONE}, [float("inf")], "not reproduced"),
        ({"printed": [1, 2]}, [2, 1], "not reproduced"),
        ({"printed": [0.3, 0.004], "digit": [0.1, 0.001]}, [0.34, 0.0044], "reproduced"),
        ({"printed": [0.3, 0.004], "digit": [0.1, 0.001]}, [0.3, 0.006], "not reproduced"),
        ({"printed": 0.75, "digit": 0.01, "allow": "about"}, [0.72], "reproduced"),
        ({"printed": 0.75, "digit": 0.01}, [0.72], "not reproduced"),
        ({"rule": "range", "printed": [1, 3]}, [3, 2, 1], "reproduced"),
        ({"rule": "range", "printed": [1, 3]}, [2, 1], "not reproduced"),
        ({"rule": "within", "printed": [1, 3]}, [2, 1], "reproduced"),
        ({"rule": "above", "printed": 1}, [1], "not reproduced"),
        ({"rule": "above", "printed": 1}, [float("inf")], "reproduced"),
        ({"rule": "above"}, [0.1 + 0.2 - 0.3], "not reproduced"),
        ({"rule": "below"}, [0.3 - 0.2 - 0.1], "not reproduced"),
        ({"rule": "above", "allow": "substantial"}, [0.11], "reproduced"),
        ({"rule": "above", "allow": "substantial"}, [0.06], "near"),
        ({"rule": "above", "allow": "substantial"}, [0.04], "not reproduced"),
        ({"rule": "above", "printed": 1}, [2] * 9 + [0], "near"),
        ({"rule": "above", "printed": 1, "cases": "nearly all"}, [2] * 9 + [0], "reproduced"),
        ({"rule": "above", "printed": 1, "cases": "nearly all"}, [2] * 8 + [0], "not reproduced"),
        ({"rule": "below", "printed": 1, "cases": "most"}, [0, 2], "not reproduced"),
        ({"rule": "below", "printed": 1, "cases": "most"}, [0, 0, 2], "reproduced"),
        ({"rule": "holds", "cases": "some"}, [False, True], "reproduced"),
    ],
)
def test_verdict_rules(fields, measured, verdict):
    found = judged(fields, measured)
    assert found.verdict == verdict and bool(found.size) == (verdict != "reproduced")


PRINTED_RANGE = {"rule": "range", "printed": [0.08, 0.23], "allow": {"text": "", "absolute": 0.01}, "unit": "percent"}


@pytest.mark.parametrize(
    ("fields", "measured", "size"),
    [
        ({"rule": "above", "printed": 1}, [0.7022], "recomputed 0.70; the claim needs more than 1"),
        (
            {"rule": "above", "allow": "substantial", "unit": "percent"},
            [0.06799, 0.2],
            "in 1 of 2 cases we find 6.8%; the claim needs more than 10% in all",
        ),
        (
            {"rule": "within", "printed": [1, 2], "cases": "most"},
            [0.5, 1.5, 3],
            "in 2 of 3 cases we find 0.50 or 3; the claim needs 1 to 2 in most",
        ),
        ({"rule": "holds"}, [True, False], "false in 1 of 2 cases; the claim needs it to be true in all"),
        # Rounding must not hide why these fail.
        ({"rule": "above", "printed": 1}, [0.99962], "recomputed 0.9996; the claim needs more than 1"),
        (PRINTED_RANGE, [0.090041, 0.22889], "recomputed 9.004% to 22.9%; the paper prints 8% to 23%"),
    ],
)
def test_a_miss_gives_our_value_and_what_the_claim_needs(fields, measured, size):
    assert judged(fields, measured).size == size


def test_a_bound_is_shown_with_its_tolerance():
    assert printed_text(Check(measure="x", rule="below", allow="few"), "percent") == "less than 5%"


@pytest.mark.parametrize(
    ("verdicts", "expected"),
    [
        (["reproduced", "not reproduced", "reproduced"], "reproduced"),
        (["reproduced", "not reproduced", "near"], "near"),
        (["not reproduced", "reproduced", "reproduced"], "not reproduced"),
    ],
)
def test_a_sentence_needs_every_part_but_only_one_sense(verdicts, expected):
    checks = [{"measure": "x", "sense": sense} for sense in ("", "this", "that")]
    assert overall(Claim(id="x", location="", statement="", checks=checks, control=CONTROL), verdicts) == expected


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"cannot_check": "why", "verdict": "reproduced"}, "unknown key 'verdict'"),
        ({"checks": [{"measure": "x"}]}, "needs a negative control"),
        ({"checks": [{"measure": "x", "allow": "vaguely"}], "control": CONTROL}, "'vaguely' is not one of"),
        ({"checks": [{"measure": "x"}], "control": CONTROL | {"printed": 2}}, "unknown key 'printed'"),
    ],
)
def test_a_claim_cannot_type_its_verdict_or_go_without_a_control(fields, message):
    with pytest.raises(ValueError, match=message):
        Claim(id="x", location="", statement="", **fields)


def test_a_measure_checks_its_arguments_and_says_what_the_results_lack():
    burdens = pd.DataFrame({"scenario": ["a_b"], "averted": 0.2, "income": "hic", "rate": 0.01, "outcome": "deaths"})
    ours, results = Measures([measures]), Results({"burdens": burdens}, None)
    assert ours.take("averted", results, {"rate": 0.01, "outcome": "deaths"}) == {"a b": 0.2}
    with pytest.raises(InputError, match=r"'averted' cannot take these arguments \(rat: "):
        ours.take("averted", results, {"rat": 0.01})
    with pytest.raises(NotCheckableError, match=r"no row with .*rate = 0\.02"):
        ours.take("averted", results, {"rate": 0.02})
