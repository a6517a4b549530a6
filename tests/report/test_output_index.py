"""docs/outputs.md and codecheck.yml say what the workflow does. `make baseline` renews them."""

import re

import pytest
import yaml
from places import PROJECT, RESULTS

from vaxalloc.catalogue.paper import papers
from vaxalloc.report.output_index import CODECHECK, PAGE, all_outputs, codecheck, page


@pytest.fixture(scope="module")
def outputs():
    return all_outputs()


def listed_files(outputs, folder):
    return {PROJECT / name for output in outputs for name in output.files if (PROJECT / name).parent == folder}


@pytest.mark.workflow
def test_the_page_is_current(outputs):
    """It takes its rules from Snakemake's own plan, so each of them exists."""
    assert PAGE.read_text(encoding="utf-8") == page(outputs)


def test_the_page_names_the_rules_that_solve_a_figure():
    (row,) = (line for line in PAGE.read_text(encoding="utf-8").splitlines() if "meehan2020/published/fig03." in line)
    assert "| `meehan2020_solve`, `meehan2020_plans`, `meehan2020_draw_original` |" in row


def test_the_codecheck_file_is_current_and_follows_the_specification(outputs):
    text = CODECHECK.read_text(encoding="utf-8")
    assert text == codecheck(outputs)
    assert text.startswith("---\n")
    fields = yaml.safe_load(text)
    assert list(fields) == ["version", "manifest"]
    assert all(list(entry) == ["file", "comment"] for entry in fields["manifest"])


def test_each_function_is_defined_in_the_linked_file(outputs):
    for output in outputs:
        source = (PROJECT / output.module).read_text(encoding="utf-8")
        assert re.search(rf"^ *def {output.function}\(", source, re.M), output.name


@pytest.mark.results
def test_a_run_makes_the_papers_files_and_no_others(outputs):
    folders = list(PROJECT.glob("figures/original/*/published"))
    assert len(folders) == len(papers())
    for folder in folders:
        assert listed_files(outputs, folder) == set(folder.iterdir()) - {folder / "captions.md"}
    assert (RESULTS / "claims.csv").is_file()


@pytest.mark.results
def test_the_sensitivity_analysis_makes_its_files_and_no_others(outputs):
    folder = PROJECT / "figures" / "original" / "robustness"
    if not folder.is_dir():
        pytest.skip("needs the results of `make robustness`")
    assert listed_files(outputs, folder) == set(folder.glob("[!.]*"))
