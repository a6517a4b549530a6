import json
import shutil

import pandas as pd
import pytest
from places import PROJECT, RESULTS

from vaxalloc.audit import baseline
from vaxalloc.audit.claims import claim_rows, load_measures
from vaxalloc.audit.manifest import read_manifest
from vaxalloc.audit.verdicts import judge
from vaxalloc.bundle import PAPERS, READINGS
from vaxalloc.config.claims import Claim, read_claims
from vaxalloc.config.exhibits import catalogue
from vaxalloc.errors import InputError
from vaxalloc.pipeline import layout
from vaxalloc.storage import sha256
from vaxalloc.tables import only, read_table
from vaxalloc.wiecek2021.measures import Measures


def claims_of(paper):
    return read_claims(PROJECT / "config" / "claims" / f"{paper}.yaml")


@pytest.mark.parametrize(
    ("fields", "measured", "verdict"),
    [
        ({"printed": 10, "tolerance": 1}, 11, "reproduced"),
        ({"printed": 10, "tolerance": 1}, 11.5, "near"),
        ({"printed": 10, "tolerance": 1}, 7.9, "not reproduced"),
        ({"printed": 10, "tolerance": 1}, float("inf"), "not reproduced"),
        ({"printed": 10}, float("nan"), "not checkable"),
        ({"printed": [1, 2]}, [2, 1], "not reproduced"),
        ({"rule": "range", "printed": [1, 3]}, [3, 2, 1], "reproduced"),
        ({"rule": "range", "printed": [1, 3]}, [2, 1], "not reproduced"),
        ({"rule": "within", "printed": [1, 3]}, [2, 1], "reproduced"),
        ({"rule": "above", "printed": 1}, [1], "not reproduced"),
        ({"rule": "above", "printed": 0}, [0.1 + 0.2 - 0.3], "not reproduced"),
        ({"rule": "below", "printed": 0}, [0.3 - 0.2 - 0.1], "not reproduced"),
        ({"rule": "above", "printed": 1}, [2] * 9 + [0], "near"),
        ({"rule": "below", "printed": 1, "cases": "most"}, [0, 2], "not reproduced"),
        ({"rule": "below", "printed": 1, "cases": "most"}, [0, 0, 2], "reproduced"),
        ({"rule": "holds", "cases": "some"}, [False, True], "reproduced"),
        ({"rule": "holds"}, pd.Series([], dtype=bool), "not checkable"),
        ({"rule": "order", "printed": ["a", "b"]}, ["b", "a"], "not reproduced"),
    ],
)
def test_verdict_rules(fields, measured, verdict):
    assert judge(Claim(id="x", location="", statement="", measure="x", **fields), measured).verdict == verdict


def test_a_verdict_cannot_be_typed():
    with pytest.raises(ValueError, match="unknown key 'verdict'"):
        Claim(id="x", location="", statement="", cannot_check="why", verdict="reproduced")


def test_spoiling_a_result_flips_its_verdict(config):
    claims = claims_of("wiecek2021")
    headline = claims.model_copy(
        update={"claims": [claim for claim in claims.claims if claim.id == "w-base-infections"]}
    )

    def verdict(averted):
        burdens = pd.DataFrame(
            {"scenario": list("abc"), "averted": averted, "income": "hic", "rate": 0.0025, "outcome": "infections"}
        )
        return claim_rows(
            "wiecek2021", headline, {"published": Measures({"burdens": burdens}, config.wiecek2021)}, "original"
        )["verdict"].item()

    assert [verdict([0.18, 0.3, top]) for top in (0.5, 0.508, 0.6)] == ["reproduced", "near", "not reproduced"]


@pytest.mark.results
@pytest.mark.parametrize(
    ("paper", "table", "column", "claim"),
    [
        ("meehan2020", "thresholds", "optimised", "m-china-optimised"),
        ("wiecek2021", "tiles", "value", "w-half-deaths"),
        ("buckner2020", "derived", "value", "b-deaths-averted"),
    ],
)
def test_spoiling_a_real_table_flips_a_verdict(config, paper, table, column, claim):
    claims = claims_of(paper)
    claims = claims.model_copy(update={"claims": [entry for entry in claims.claims if entry.id == claim]})
    files = [PROJECT / path for path in layout.claim_tables(config, "original", paper, "published")]
    measures = load_measures(paper, getattr(config, paper).model_dump(), dict.fromkeys(READINGS, "published"), files)
    assert set(claim_rows(paper, claims, measures, "original")["verdict"]) == {"reproduced"}
    measures["published"]._tables[table][column] *= 1.2
    assert set(claim_rows(paper, claims, measures, "original")["verdict"]) == {"not reproduced"}


@pytest.mark.parametrize("paper", PAPERS)
def test_claims_and_notes_point_at_real_exhibits(paper):
    claims, ids = claims_of(paper), {exhibit.id for exhibit in catalogue(paper).exhibits}
    assert {entry.exhibit for entry in (*claims.claims, *claims.findings, *claims.errata)} <= {None, *ids}


def test_the_exhibits_follow_the_papers_numbering():
    def numbered(prefix, count, width):
        return [f"{prefix}{number:0{width}}" for number in range(1, count + 1)]

    expected = {
        "meehan2020": (numbered("fig", 5, 2) + numbered("figS", 10, 2), numbered("tableS", 3, 1)),
        "wiecek2021": (numbered("fig", 17, 2), numbered("table", 3, 1)),
        "buckner2020": (numbered("fig", 29, 2), numbered("table", 3, 1)),
    }
    for paper, (figures, tables) in expected.items():
        printed = [exhibit for exhibit in catalogue(paper).exhibits if exhibit.in_paper]
        assert [exhibit.id for exhibit in printed if not exhibit.is_table] == figures
        assert [exhibit.id for exhibit in printed if exhibit.is_table] == tables
    assert [sum(len(kinds[kind]) for kinds in expected.values()) for kind in (0, 1)] == [61, 9]


@pytest.fixture
def finished_run(tmp_path):
    (table := tmp_path / "results" / "packaged" / "claims.csv").parent.mkdir(parents=True)
    table.write_text("id\n1\n")
    hashes = {"results/packaged/claims.csv": sha256(table)}
    manifest = {"format_version": 1, "inputs": "packaged", "code": {}, "config": {}, "output_hashes": hashes}
    table.with_name("manifest.json").write_text(json.dumps(manifest))
    return table


def test_verify_names_a_changed_or_missing_file(cli, finished_run, tmp_path):
    assert cli("verify", cwd=tmp_path).returncode == 0
    finished_run.write_text("id\n2\n")
    changed = cli("verify", cwd=tmp_path)
    finished_run.unlink()
    missing = cli("verify", "--directory", tmp_path)
    assert changed.returncode == missing.returncode == 1
    assert (
        "results/packaged/claims.csv: changed" in changed.stdout
        and "results/packaged/claims.csv: missing" in missing.stdout
    )


def test_verify_without_a_run_fails(cli, tmp_path):
    outcome = cli("verify", cwd=tmp_path)
    assert outcome.returncode == 2 and "Run the whole workflow first" in outcome.stderr


def test_a_manifest_of_a_later_format_is_refused(tmp_path):
    (tmp_path / "manifest.json").write_text('{"format_version": 2}')
    with pytest.raises(InputError, match="format_version is 2"):
        read_manifest(tmp_path / "manifest.json")


def test_tolerances_compare_numbers_inside_text():
    loose = baseline.Tolerance(relative=0.01)
    assert loose.agree("0.18 to inf", "0.1801 to inf") and loose.agree(float("nan"), "")
    assert not loose.agree("0.18 to 0.5", "0.19 to 0.5") and not loose.agree("near", "reproduced")


@pytest.mark.results
def test_the_baseline_notices_a_drifted_number_and_a_lost_row(tmp_path):
    for extract in baseline.EXTRACTS:
        (tmp_path / extract.source).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(RESULTS / extract.source, tmp_path / extract.source)
    assert list(baseline.differences(tmp_path)) == []
    path = tmp_path / "meehan2020/published/thresholds.csv"
    table = read_table(path)
    table.loc[only(table, iso3="FRA", efficacy=0.9, elderly_relative_efficacy=1.0).name, "optimised"] *= 1.00001
    table.iloc[1:].to_csv(path, index=False)
    lost, drifted = baseline.differences(tmp_path)
    assert "iso3 AFG" in lost and "missing" in lost
    assert "iso3 FRA" in drifted and "optimised is" in drifted
