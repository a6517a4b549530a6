"""What each released commit offered and wrote still works.

That commit made the files in `released/<commit>/`. Its manifest is cut down to two outputs, and its curves to two days.
"""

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
QUESTIONS = ("allocate", "threshold", "schedule", "stretch")


def read_json(path):
    return json.loads(path.read_text(encoding="utf-8"))


@pytest.fixture(params=["6165159", "d47c679"])
def release(request):
    return RELEASED / request.param


@pytest.fixture
def surface(release):
    return read_json(release / "surface.json")


def test_every_public_name_argument_and_field_is_still_there(surface):
    for name, released in surface["names"].items():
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


def test_every_command_and_flag_is_still_there(surface):
    commands = typer.main.get_command(app).commands
    for name, flags in surface["flags"].items():
        assert set(flags) <= {
            flag for option in commands[name].params for flag in (*option.opts, *option.secondary_opts)
        }


def test_a_whole_config_opens_with_every_value(release, monkeypatch):
    monkeypatch.chdir(PROJECT)
    stored = read_yaml(release / "config.yaml")
    opened = flattened(load_config(stored).model_dump(mode="json"))
    assert {key: opened[key] for key in flattened(stored)} == flattened(stored)


def test_a_manifest_opens_and_its_run_is_verified(release, cli, tmp_path):
    run = shutil.copytree(release / "run", tmp_path / "run")
    assert "2 files match the manifest" in cli("verify", cwd=run).stdout
    (run / "results/packaged/wiecek2021/published/scenarios.csv").write_text("changed")
    assert cli("verify", cwd=run).returncode == 1


def assert_same_answer(question, saved_in, given_in):
    saved = read_json(saved_in / f"{question}.json")
    again = read_json(given_in / f"{question}.json")
    assert all(type(again[key]) is type(value) for key, value in saved.items())
    numbers = {key: value for key, value in saved.items() if isinstance(value, float) and key != "unused_doses"}
    # A later optimum may be better.
    if "value" in numbers:
        assert again["value"] <= numbers.pop("value") * (1 + 1e-6)
    # It is the relative difference of two of the other numbers, and may be nearly zero.
    if "gain_over_best_rule" in numbers:
        assert again["gain_over_best_rule"] == pytest.approx(numbers.pop("gain_over_best_rule"), abs=1e-5)
    assert {key: again[key] for key in numbers} == pytest.approx(numbers, rel=1e-5)
    for path in saved_in.glob(f"{question}_*.csv"):
        assert set(pd.read_csv(path)) <= set(pd.read_csv(given_in / path.name))


@pytest.mark.parametrize("question", QUESTIONS)
def test_a_saved_answer_is_given_again_in_the_same_files(release, surface, cli, tmp_path, question):
    assert cli(question, *surface["asked"][question], "--out", tmp_path).returncode == 0
    assert_same_answer(question, release / "answers", tmp_path)


@pytest.mark.parametrize("question", QUESTIONS)
def test_a_saved_answer_is_accepted_as_options_and_gives_the_same_numbers(cli, tmp_path, question):
    answers = RELEASED / "d47c679" / "answers"  # The first release's answers do not record their options.
    assert cli(question, "--options", answers / f"{question}.json", "--out", tmp_path).returncode == 0
    assert_same_answer(question, answers, tmp_path)
    saved = read_json(answers / f"{question}.json")
    again = read_json(tmp_path / f"{question}.json")
    assert {key: again["options"][key] for key in saved["options"]} == saved["options"]
    assert again["unused_options"] == []
    if "value" in saved:
        assert again["value"] == pytest.approx(saved["value"], rel=1e-5)


@pytest.mark.results
def test_every_result_table_keeps_its_columns(surface):
    for name, columns in surface["columns"].items():
        if not name.startswith("robustness"):
            assert set(columns) <= set(pd.read_csv(RESULTS / name, nrows=0)), name


@pytest.mark.workflow
def test_every_robustness_table_keeps_its_columns(cli, tmp_path):
    """`make` leaves these out, so they are made here, on small grids."""
    columns = read_json(RELEASED / "d47c679" / "surface.json")["columns"]
    tables = {f"results/packaged/{name}": columns[name] for name in columns if name.startswith("robustness")}
    small = PROJECT / "tests" / "small.yaml"
    run = cli("run", *tables, "--cores", 1, "--configfile", small, "--config", "inputs=packaged", cwd=tmp_path)
    assert run.returncode == 0, run.stderr
    for path, released in tables.items():
        assert set(released) <= set(pd.read_csv(tmp_path / path, nrows=0)), path


def test_every_claim_s_id_still_leads_somewhere(surface):
    claims = [claim for paper in papers() for claim in read_claims(paper.folder / "claims.yaml").claims]
    withdrawn = {"w-q-matches-r0"}  # The paper does not say it.
    assert set(surface["claims"]) - withdrawn <= {name for claim in claims for name in (claim.id, *claim.absorbs)}


@pytest.mark.workflow
def test_every_target_is_still_there(surface, cli, tmp_path):
    listed = cli("run", "--list-target-rules", "--config", "inputs=packaged", cwd=tmp_path).stdout.split()
    assert set(surface["targets"]) <= set(listed)
