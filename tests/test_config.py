import pytest
from places import EXAMPLES

from vaxalloc.bundle import PAPERS
from vaxalloc.config.base import read_yaml
from vaxalloc.config.exhibits import catalogue
from vaxalloc.config.run import load_config
from vaxalloc.errors import InputError
from vaxalloc.pipeline.fingerprint import closure


def study(**fields):
    return {"studies": {"mine": {"question": "threshold", "countries": ["BEL"], **fields}}}


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ({"raeding": "written"}, "unknown key 'raeding' .did you mean 'reading'"),
        ({"inputs": "orignal"}, "inputs: .*not 'orignal'"),
        ({"meehan2020": {"efficacy": 1.5}}, "meehan2020.efficacy: .*less than or equal to 1"),
        ({"meehan2020": {"search": {"methd": "slsqp"}}}, "meehan2020.search: unknown key 'methd'"),
        ({"wiecek2021": {"fatality": [0.1]}}, "wiecek2021.fatality: .*at least 9"),
        ({"wiecek2021": {"readings": {"publishd": {}}}}, "publishd"),
        ({"buckner2020": {"scenarios": {"strog_npi": {}}}}, "strog_npi"),
        ({"buckner2020": {"scenarios": {"weak_npi": {"npi_factor": 2}}}}, "weak_npi: npi_factor"),
        (study(countries=["Belgum"]), "studies.mine: .*Did you mean Belgium"),
        (study(options={"coverage": 0.2}), "studies.mine: options: unknown key 'coverage'"),
        (study(options={"population": "absent.csv"}), "absent.csv: there is no such file"),
        (study(countries=["BEL"] * 251), "at most 250"),
        ({"studies": {"../up": {"question": "threshold", "countries": ["BEL"]}}}, "should match pattern"),
    ],
)
def test_a_bad_config_is_refused_by_name(overrides, message):
    with pytest.raises(InputError, match=message):
        load_config(overrides)


def test_norway_and_namibia_survive_yaml(tmp_path):
    (tmp_path / "c.yaml").write_text("studies: {north: {question: threshold, countries: [NO, NA]}}")
    assert load_config(read_yaml(tmp_path / "c.yaml")).studies["north"].countries == ["NO", "NA"]


def test_the_examples_are_valid(monkeypatch):
    monkeypatch.chdir(EXAMPLES.parents[1])
    assert [len(load_config(read_yaml(path)).studies) for path in sorted(EXAMPLES.glob("*.yaml"))] == [3, 2]


@pytest.mark.parametrize("paper", PAPERS)
def test_imports_follow_the_flow_of_data(paper):
    drawing = {f"vaxalloc.{paper}.figures.{exhibit.module}" for exhibit in catalogue(paper).exhibits}
    reading_tables, solving = (
        closure(*drawing, f"vaxalloc.{paper}.measures", f"vaxalloc.{paper}.plan_measures"),
        closure(f"vaxalloc.{paper}.solve"),
    )
    assert "numba" in solving and "numba" not in reading_tables
    assert not any(name.startswith("matplotlib") for name in solving)
    assert not any(other in name for other in PAPERS if other != paper for name in reading_tables | solving)
