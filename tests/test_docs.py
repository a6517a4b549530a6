"""The docs' examples run, their links lead somewhere, and their lists are complete."""

import dataclasses
import re
import shlex

import pytest
import yaml
from places import PROJECT
from typer.testing import CliRunner

import vaxalloc
from vaxalloc.campaign.example_files import EXAMPLES as EXAMPLE_SCENARIOS
from vaxalloc.campaign.model.run import TALLIES
from vaxalloc.campaign.presets import preset_names
from vaxalloc.campaign.problems import EXAMPLES as KEY_EXAMPLES
from vaxalloc.cli.app import app
from vaxalloc.pipeline.config import load_config
from vaxalloc.questions.options import QUESTIONS

PAGES = [PROJECT / "README.md", *PROJECT.glob("*/README.md"), *sorted((PROJECT / "docs").glob("*.md"))]
PAGES = [page for page in PAGES if not page.parent.name.startswith(".")]


def text_of(name):
    return (PROJECT / "docs" / name).read_text(encoding="utf-8")


def blocks(text, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.M | re.S)


COMMANDS = {
    page.name: [line[2:] for block in found for line in block.splitlines()]
    for page in PAGES
    if (found := blocks(page.read_text(encoding="utf-8"), "console"))
}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    (tmp_path / "config").symlink_to(PROJECT / "config")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("page", COMMANDS)
def test_commands(folder, page):
    for command in COMMANDS[page]:
        outcome = CliRunner().invoke(app, shlex.split(command)[1:], catch_exceptions=False)
        assert outcome.exit_code == 0 and outcome.stdout
        if "--own-plan" in command:
            shown = "".join(blocks(text_of(page), "text")[:1])
            assert shown and " ".join(outcome.stdout.split()).startswith(" ".join(shown.split()))


def test_the_python_example(folder):
    (example,) = blocks(text_of("api.md"), "python")
    exec(example, {})
    assert (folder / "answers" / "threshold.png").exists()


def test_the_campaign_tutorial(folder):
    page = text_of("first-campaign.md")
    (folder / "mine.yaml").write_text(blocks(page, "yaml")[0])
    for example in blocks(page, "python"):
        exec(example, {})
    assert CliRunner().invoke(app, ["compare", "waning/simulate.json"]).exit_code == 0


def test_the_campaign_page_names_every_key_preset_and_column():
    named = set(re.findall(r"`([\w-]+)", text_of("campaign.md")))
    keys = {pattern.rpartition(".")[2] for pattern in KEY_EXAMPLES} - {"changes"}
    columns = vaxalloc.Scenario.from_file(EXAMPLE_SCENARIOS["ghana"]).compare(draws=2).table.columns
    columns = [column for column in columns if not column.endswith(("_low", "_high"))]
    plain_columns = {column for column in columns if column.removesuffix("_averted") not in TALLIES}
    assert {*keys, *preset_names(), *TALLIES, *plain_columns} <= named


def test_the_first_study_s_files(folder):
    province, example = blocks(text_of("first-study.md"), "yaml")
    assert yaml.safe_load(province) == yaml.safe_load((folder / "config/options/province.yaml").read_text())
    assert len(load_config(yaml.safe_load(example)).studies["first_shipment"].questions()) == 3


def test_the_api_page_names_every_option_and_field():
    named = set(re.findall(r"`(\w+)", text_of("api.md")))
    types = [getattr(vaxalloc, name) for name in vaxalloc.__all__]
    classes = [kind for kind in types if dataclasses.is_dataclass(kind)]
    fields = {field.name for kind in classes for field in dataclasses.fields(kind) if field.repr}
    assert {*vaxalloc.__all__, *fields, *(name for model in QUESTIONS.values() for name in model.model_fields)} <= named


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(PROJECT)))
def test_every_source_file_that_a_page_names_exists(page):
    sources = [path.as_posix() for folder in ("src", "tests", "workflow") for path in (PROJECT / folder).rglob("*.*")]
    for name in re.findall(r"`([\w/]+\.(?:py|smk))`", page.read_text(encoding="utf-8")):
        assert any(source.endswith(f"/{name}") for source in sources), name


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(PROJECT)))
def test_links(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
