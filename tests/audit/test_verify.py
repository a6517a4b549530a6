import json
import shutil

import pytest
from places import RESULTS

from vaxalloc.audit import baseline
from vaxalloc.audit.manifest import read_manifest
from vaxalloc.catalogue.paper import paper_named
from vaxalloc.common.errors import InputError
from vaxalloc.common.storage import sha256
from vaxalloc.common.tables import only, read_table


def test_the_exhibits_follow_the_papers_numbering():
    def numbered(prefix, count, width):
        return [f"{prefix}{number:0{width}}" for number in range(1, count + 1)]

    expected = {
        "meehan2020": (numbered("fig", 5, 2) + numbered("figS", 10, 2), numbered("tableS", 3, 1)),
        "wiecek2021": (numbered("fig", 17, 2), numbered("table", 3, 1)),
        "buckner2020": (numbered("fig", 29, 2), numbered("table", 3, 1)),
    }
    for paper, (figures, tables) in expected.items():
        printed = [exhibit for exhibit in paper_named(paper).exhibits if exhibit.in_paper]
        assert [exhibit.id for exhibit in printed if not exhibit.is_table] == figures
        assert [exhibit.id for exhibit in printed if exhibit.is_table] == tables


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


@pytest.mark.parametrize(
    "text",
    [
        "[" * 100_000,
        '{"format_version": 1, "config": ' + "[" * 500 + "]" * 500 + "}",
        '{"format_version": 1, "inputs": "original", "code": 1, "config": {}, "output_hashes": []}',
    ],
    ids=["endless", "deep", "wrong types"],
)
def test_a_malformed_manifest_is_refused_by_name(tmp_path, text):
    (tmp_path / "manifest.json").write_text(text)
    with pytest.raises(InputError, match=r"manifest\.json"):
        read_manifest(tmp_path / "manifest.json")


def test_tolerances_compare_numbers_inside_text():
    loose = baseline.Tolerance(relative=0.01)
    assert loose.agree("0.18 to inf", "0.1801 to inf") and loose.agree(float("nan"), "")
    assert not loose.agree("0.18 to 0.5", "0.19 to 0.5") and not loose.agree("near", "reproduced")


@pytest.mark.results
def test_the_baseline_notices_a_drifted_number_and_a_lost_row(tmp_path):
    for extract in baseline.all_extracts():
        (tmp_path / extract.source).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(RESULTS / extract.source, tmp_path / extract.source)
    assert list(baseline.differences(tmp_path, baseline.all_extracts())) == []
    path = tmp_path / "meehan2020/published/thresholds.csv"
    table = read_table(path)
    table.loc[only(table, iso3="FRA", efficacy=0.9, elderly_relative_efficacy=1.0).name, "optimised"] *= 1.00001
    table.iloc[1:].to_csv(path, index=False)
    lost, drifted = baseline.differences(tmp_path, baseline.all_extracts())
    assert "iso3 AFG" in lost and "missing" in lost
    assert "iso3 FRA" in drifted and "optimised is" in drifted
