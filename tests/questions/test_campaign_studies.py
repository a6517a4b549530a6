"""A campaign scenario over several countries."""

import pandas as pd
import pytest
from places import PROJECT

from vaxalloc import InputError, Scenario
from vaxalloc.pipeline.study_jobs import batch_call, batch_count
from vaxalloc.questions.campaign_studies import gather, study_batch
from vaxalloc.questions.studies import Study

SCENARIO = PROJECT / "config" / "scenarios" / "per_head.yaml"


def test_each_country_gets_its_own_comparison(tmp_path):
    batches = [tmp_path / "0.json", tmp_path / "1.json"]
    for batch, countries in zip(batches, (["Italy", "Kenya"], ["WSM"]), strict=True):
        study_batch("compare", str(SCENARIO), {"objective": "infections"}, countries, batch)
    gather("mine", "<b>Mine</b>", batches, tmp_path / "index.html")

    summary = pd.read_csv(tmp_path / "summary.csv", index_col="iso3")
    details = pd.read_csv(tmp_path / "details.csv", index_col=["iso3", "strategy"])
    for iso3 in ("ITA", "KEN", "WSM"):
        alone = Scenario.from_file(SCENARIO).replace({"place.country": iso3}).compare().table
        assert details.loc[iso3, "deaths"].to_dict() == pytest.approx(alone["deaths"].to_dict())
        assert summary.at[iso3, "best"] == alone["infections"].idxmin()
        assert alone.at["uniform", "doses"] == pytest.approx(0.2 * summary.at[iso3, "people"])
    page = (tmp_path / "index.html").read_text()
    assert "<b>Mine" not in page
    assert "whatever its size" not in page


def test_counts_that_do_not_follow_a_countrys_size_are_named(tmp_path):
    scenario = tmp_path / "counts.yaml"
    scenario.write_text(SCENARIO.read_text().replace("capacity_per_head: 0.3%", "capacity: 5000"))
    study_batch("optimise", str(scenario), {"among": ["60+", "18-59"]}, ["Italy", "Kenya"], tmp_path / "0.json")
    gather("mine", "Mine", [tmp_path / "0.json"], tmp_path / "index.html")
    assert "gives counts for capacity," in (tmp_path / "index.html").read_text()
    assert pd.read_csv(tmp_path / "summary.csv")["priority"].str.contains("60+", regex=False).all()


def test_a_study_is_several_jobs_that_depend_on_the_scenarios_files(tmp_path):
    scenario = tmp_path / "own.yaml"
    (tmp_path / "doses.csv").write_text("date,doses per head\n2021-03-01,0.1\n")
    scenario.write_text(SCENARIO.read_text().partition("supply:")[0] + "supply: {deliveries: doses.csv}")
    study = Study(question="compare", scenario=scenario, countries="all")
    assert batch_count(study) > 30
    assert "doses.csv" in batch_call(study, 0, seed=1)

    with_people = tmp_path / "people.yaml"
    people = PROJECT / "config" / "examples" / "population.csv"
    with_people.write_text(SCENARIO.read_text().replace("year: 2021", f"population: '{people}'"))
    with pytest.raises(InputError, match="cannot have its own population"):
        batch_call(Study(question="compare", scenario=with_people, countries=["Peru"]), 0, seed=1)
