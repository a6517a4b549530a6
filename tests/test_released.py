"""What commit 6165159 offered and wrote. It made the files in `released/`; its manifest is cut down to two outputs."""

import dataclasses
import inspect
import json
import shutil

import pandas as pd
import pytest
import typer
from places import PROJECT, RESULTS

import vaxalloc
from vaxalloc.audit.declarations import read_claims
from vaxalloc.catalogue.paper import papers
from vaxalloc.cli.app import app
from vaxalloc.common.changes import flattened
from vaxalloc.common.settings import read_yaml
from vaxalloc.pipeline.config import load_config

RELEASED = PROJECT / "tests" / "released"
SURFACE = json.loads((RELEASED / "surface.json").read_text(encoding="utf-8"))


def test_every_public_name_argument_and_field_is_still_there():
    for name, released in SURFACE["names"].items():
        thing = getattr(vaxalloc, name)
        if inspect.isfunction(thing):
            parameters = inspect.signature(thing).parameters
            assert next(iter(parameters)) == next(iter(released))
            optional = {key: default for key, default in released.items() if "_empty" not in default}
            assert set(released) <= set(parameters)
            assert {key: repr(parameters[key].default) for key in optional} == optional
        else:
            fields = [field.name for field in dataclasses.fields(thing)] if dataclasses.is_dataclass(thing) else []
            assert set(released) <= {*fields, *dir(thing)}, name


def test_every_command_and_flag_is_still_there():
    commands = typer.main.get_command(app).commands
    for name, flags in SURFACE["flags"].items():
        assert set(flags) <= {
            flag for option in commands[name].params for flag in (*option.opts, *option.secondary_opts)
        }


def test_a_whole_config_opens_with_every_value(monkeypatch):
    monkeypatch.chdir(PROJECT)
    stored = read_yaml(RELEASED / "config.yaml")
    opened = flattened(load_config(stored).model_dump(mode="json"))
    assert {key: opened[key] for key in flattened(stored)} == flattened(stored)


def test_a_manifest_opens_and_its_run_is_verified(cli, tmp_path):
    run = shutil.copytree(RELEASED / "run", tmp_path / "run")
    assert "2 files match the manifest" in cli("verify", cwd=run).stdout
    (run / "results/packaged/wiecek2021/published/scenarios.csv").write_text("changed")
    assert cli("verify", cwd=run).returncode == 1


@pytest.mark.parametrize("question", SURFACE["asked"])
def test_a_saved_answer_is_given_again_in_the_same_files(cli, tmp_path, question):
    assert cli(question, *SURFACE["asked"][question], "--out", tmp_path).returncode == 0
    saved, again = (
        json.loads((folder / f"{question}.json").read_text(encoding="utf-8"))
        for folder in (RELEASED / "answers", tmp_path)
    )
    assert all(type(again[key]) is type(value) for key, value in saved.items())
    numbers = {key: value for key, value in saved.items() if isinstance(value, float) and key != "unused_doses"}
    # A later optimum may be better.
    if "value" in numbers:
        assert again["value"] <= numbers.pop("value") * (1 + 1e-6)
    assert {key: again[key] for key in numbers} == pytest.approx(numbers, rel=1e-5)
    for path in (RELEASED / "answers").glob(f"{question}_*.csv"):
        assert set(pd.read_csv(path)) <= set(pd.read_csv(tmp_path / path.name))


@pytest.mark.results
def test_every_result_table_keeps_its_columns():
    for name, columns in SURFACE["columns"].items():
        assert set(columns) <= set(pd.read_csv(RESULTS / name, nrows=0)), name


def test_every_claim_s_id_still_leads_somewhere():
    claims = [claim for paper in papers() for claim in read_claims(paper.folder / "claims.yaml").claims]
    withdrawn = {"w-q-matches-r0"}  # The paper does not say it.
    assert set(SURFACE["claims"]) - withdrawn <= {name for claim in claims for name in (claim.id, *claim.absorbs)}


@pytest.mark.workflow
def test_every_target_is_still_there(cli, tmp_path):
    listed = cli("run", "--list-target-rules", "--config", "inputs=packaged", cwd=tmp_path).stdout.split()
    assert {"all", "data", "meehan2020", "wiecek2021", "buckner2020", "audit", "report", "studies"} <= set(listed)
