import pytest
from places import EXAMPLES

from vaxalloc.common.errors import InputError
from vaxalloc.common.settings import read_yaml
from vaxalloc.pipeline.config import load_config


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
        (study(options={"coverage": 0.2}), "studies.mine: threshold: coverage is an option of allocate only"),
        (study(options={"population": "absent.csv"}), "absent.csv: there is no such file"),
        (study(question="compare"), "compare and optimise take a scenario"),
        (study(question="compare", scenario="absent.yaml"), "absent.yaml: there is no such file"),
        (study(question="compare", scenario=__file__, options={"among": []}), "options: unknown key 'among'"),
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
    assert [len(load_config(read_yaml(path)).studies) for path in sorted(EXAMPLES.glob("*.yaml"))] == [1, 3, 2]


@pytest.mark.parametrize("key", ["seed", "studies"])
def test_a_small_file_of_nested_aliases_is_refused_unexpanded(tmp_path, key):
    levels = [f"&l{n} [{', '.join([f'*l{n - 1}' if n else '1'] * 9)}]" for n in range(12)]
    (tmp_path / "c.yaml").write_text(f"{key}: [{', '.join(levels)}]")
    with pytest.raises(InputError, match=f"{key} has more than 200,000 values"):
        load_config(read_yaml(tmp_path / "c.yaml"))


@pytest.mark.parametrize(
    "text",
    [
        "a0: &a0 1\n" + "".join(f"a{n + 1}: &a{n + 1} {{x: *a{n}, y: *a{n}, z: *a{n}}}\n" for n in range(20)),
        "seed: " + "[" * 5000 + "]" * 5000,
        "figures: &a {dpi: *a}",
    ],
    ids=["aliases", "brackets", "loop"],
)
def test_run_refuses_a_file_that_would_overwhelm_snakemake(cli, tmp_path, text):
    (tmp_path / "c.yaml").write_text(text)
    refused = cli("run", "--dry-run", "--configfile", "c.yaml", cwd=tmp_path)
    assert refused.returncode == 2 and "c.yaml: " in refused.stderr and "Traceback" not in refused.stderr


def test_a_deeply_nested_config_is_refused():
    nested = {}
    for _ in range(5000):
        nested = {"search": nested}
    with pytest.raises(InputError, match="meehan2020 nests more than 30 deep"):
        load_config({"meehan2020": nested})
