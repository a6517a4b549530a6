"""The outputs of a finished run on the original inputs."""

import re

import numpy as np
import pandas as pd
import pytest
from places import PROJECT, RESULTS, SHARED

from vaxalloc.audit.manifest import read_manifest
from vaxalloc.common.tables import only, read_table, select
from vaxalloc.data.geography import world
from vaxalloc.report.summary import Summary

pytestmark = pytest.mark.results


def result(path):
    paper, _, name = path.partition("/")
    if name == "stored_comparison" and paper in Summary(RESULTS).not_compared:
        pytest.skip("the run could not fetch the authors' stored results")
    return read_table(RESULTS / f"{path}.csv")


@pytest.mark.parametrize("reading", ["published", "written", "corrected"])
def test_every_reff_optimum_and_threshold_is_certified(reading):
    optima = result(f"meehan2020/{reading}/optima")
    assert len(select(optima, scenario="baseline", objective="reff")) == 1432
    assert (optima["certified"] == (optima["objective"] == "reff")).all()
    assert (optima["optimised"] <= optima["uniform"] * (1 + 1e-12)).all()
    assert (optima["doses"] <= optima["coverage"] + 1e-12).all()
    thresholds = result(f"meehan2020/{reading}/thresholds")
    assert len(thresholds) == 4 * 179 and thresholds["certified"].all()
    assert (thresholds["optimised"] <= thresholds["uniform"]).all()


def test_meehan_s_stored_results_are_reproduced_and_never_better():
    table = result("meehan2020/stored_comparison")
    contests = table["check"].str.startswith("Least")
    assert table["difference"][~contests].max() < 1e-8
    assert (table["ours"][contests] <= table["stored"][contests] + 1e-9).all()
    assert len(select(table, check="Least coverage", file="all_countries_variable_doses_constant.csv")) == 179


def test_the_maps_lose_no_country():
    codes = list(result("meehan2020/published/countries")["iso3"])
    shapes = world(codes)
    assert set(codes) <= set(shapes["iso3"])
    kinds = shapes.geom_type.groupby(shapes["iso3"]).agg(set)
    assert all("Point" not in kinds[iso3] for iso3 in ("FRA", "NOR", "SSD"))
    assert all("Point" in kinds[iso3] for iso3 in ("PSE", "SGP"))


def test_wiecek_s_stored_runs_are_reproduced():
    table = result("wiecek2021/stored_comparison")
    runs = table[table["check"].str.match("One dose|Two doses")]
    assert len(runs) == 2 * (2 * 1170 + 1176)
    assert runs["difference"].max() < 1e-4


def test_the_sample_of_published_tiles():
    notes = SHARED / "papers" / "wiecek2021.md"
    if not notes.exists():
        pytest.skip("needs the replication notes that list the published tiles")
    tiles, checked = result("wiecek2021/published/tiles"), 0
    for figure, efficacy, outcome, cells in re.findall(
        r"^\| (\d+) \| (0\.\d+) \| (infections|deaths) \| (.*) \|$", notes.read_text(), re.M
    ):
        for scenario, cell in zip(("slow_decrease", "slow_growth", "fast_growth"), cells.split(" | "), strict=True):
            ours = select(tiles, figure=int(figure), efficacy=float(efficacy), outcome=outcome, scenario=scenario)
            ours = ours[~np.isclose(ours["x"], 1 / 3)]
            for printed, tile in zip(cell.split(), ours.itertuples(), strict=True):
                value, _, policy = printed.rstrip(")").partition("(")
                assert tile.value == pytest.approx(float(value), abs=1e-9 if figure == "14" else 0.0051), (figure, tile)
                if figure == "9" and abs(tile.value - 1) > 1e-6:
                    assert tile.best_policy == {"": "FDF", "S": "SDF"}.get(policy, f"HDF-{policy}")
                checked += 1
    assert checked == 420


@pytest.mark.parametrize("reading", ["published", "written", "corrected"])
def test_each_buckner_optimum_is_best_for_its_objective_and_feasible(reading):
    outcomes = result(f"buckner2020/{reading}/outcomes")
    assert outcomes["scenario"].nunique() == 13
    for _, rows in outcomes.groupby("scenario"):
        for outcome in ("deaths", "yll", "infections"):  # Two objectives may share one optimum, up to solver error.
            assert only(rows, policy=f"min_{outcome}")[outcome] == pytest.approx(rows[outcome].min(), rel=1e-7)
    # The proportional policy is blind to a group running out, so only the optima must waste nothing.
    assert outcomes[outcomes["policy"].str.startswith("min_")]["unused_doses"].max() < 1e-5
    policies = result(f"buckner2020/{reading}/policies")
    assert policies["share"].min() >= 0
    assert policies.groupby(["scenario", "policy", "period"])["share"].sum().to_numpy() == pytest.approx(1)


def test_buckner_s_optima_are_no_worse_than_the_paper_s_method():
    methods = pd.concat(
        result(f"buckner2020/published/methods_{outcome}") for outcome in ("deaths", "yll", "infections")
    )
    values = methods.groupby(["objective", "method"])["value"].first().unstack()
    assert (values["slsqp"] <= values["genetic"]).all()


def test_buckner_s_later_runs_are_reproduced():
    table = result("buckner2020/stored_comparison")
    assert select(table, check="Main model, none")["difference"].max() < 1e-10
    assert table["difference"].max() < 5e-4


def test_the_manifest_has_no_path_of_this_machine():
    assert str(PROJECT) not in (RESULTS / "manifest.json").read_text()
    assert (
        sum(
            "/countries/" in path and path.endswith(".png")
            for path in read_manifest(RESULTS / "manifest.json")["output_hashes"]
        )
        == 179
    )
