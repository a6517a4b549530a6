"""The specification curve, and the measures that quote it and oldest first."""

import numpy as np
import pandas as pd
import pytest

from vaxalloc.audit.results import Results
from vaxalloc.common.errors import InputError
from vaxalloc.common.settings import paper_defaults
from vaxalloc.common.tables import MissingRowsError, only
from vaxalloc.papers.buckner2020 import measures
from vaxalloc.papers.buckner2020.groups import OUTCOMES
from vaxalloc.papers.buckner2020.settings import Settings, Switches
from vaxalloc.papers.buckner2020.simulate import Simulator
from vaxalloc.papers.buckner2020.solve import best_policy, scenario_outbreak
from vaxalloc.papers.buckner2020.specifications import specifications

RESULT_COLUMNS = ["gain_deaths", "gain_yll", "gain_infections", "deaths_averted"]


def varying(*switches):
    return paper_defaults(Settings, "buckner2020", {"unspecified": list(switches)})


def test_every_switch_is_varied_by_default(config):
    assert sorted(config.buckner2020.unspecified) == sorted(Switches.model_fields)


def test_an_unknown_switch_is_named():
    with pytest.raises(InputError, match=r"(?s)unspecified.*'seding' is not a switch.*seeding"):
        varying("seding")


def test_warm_starts_give_the_gains_of_separate_searches(prepared):
    settings, tables = varying("over_80_contacts", "employment"), prepared("buckner2020")
    table = specifications(settings, 0, tables)["specifications"]
    assert list(table) == [*Switches.model_fields, *RESULT_COLUMNS]
    assert len(table.drop_duplicates(["over_80_contacts", "employment"])) == len(table) == 4
    for _, row in table.iterrows():
        epidemic = scenario_outbreak(settings, Switches(**row.drop(RESULT_COLUMNS)), "base", tables)
        simulator = Simulator(epidemic)
        policies = np.array([best_policy(epidemic, "base", outcome, "slsqp", 1).policy for outcome in OUTCOMES])
        least, proportional = simulator.outcomes(policies).diagonal(), simulator.outcomes(simulator.proportional)[0]
        averted = (proportional[0] - least[0]) * tables["population"]["people"].sum()
        assert list(row[RESULT_COLUMNS]) == pytest.approx([*(1 - least / proportional), averted], rel=1e-5)


@pytest.mark.originals
def test_the_gains_are_those_of_an_independent_implementation(prepared):
    table = specifications(varying("seeding"), 0, prepared("buckner2020", "original"))["specifications"]
    row = only(table, seeding="population")
    assert list(row[RESULT_COLUMNS[:3]]) == pytest.approx([0.137, 0.150, 0.218], abs=5e-4)
    assert row["deaths_averted"] == pytest.approx(25_600, abs=50)
    row = only(table, seeding="attack_rate_with_recovered")
    assert list(row[RESULT_COLUMNS[:3]]) == pytest.approx([0.156, 0.148, 0.183], abs=5e-4)


def test_an_impossible_combination_is_left_out_with_a_warning(prepared, caplog):
    changes = {"unspecified": ["seeding"], "initial": {"recovered": 0.7}, "base": {"supply": [0.01]}}
    table = specifications(paper_defaults(Settings, "buckner2020", changes), 0, prepared("buckner2020"))
    assert list(table["specifications"]["seeding"]) == ["attack_rate", "population"]
    assert "attack_rate_with_recovered" in caplog.text


def test_the_range_the_median_and_the_literal_tables(config):
    settings = config.buckner2020
    gains = {"published": 0.1, "written": 0.6, "corrected": 0.2}
    table = pd.DataFrame(settings.readings[name].model_dump() | {"gain_deaths": gain} for name, gain in gains.items())
    results = Results({"specifications": table}, settings)
    assert measures.least_over_specifications(results, "gain_deaths") == 0.1
    assert measures.median_over_specifications(results, "gain_deaths") == 0.2
    assert measures.with_literal_tables(results, "gain_deaths") == 0.6


@pytest.fixture
def base_alone(config):
    outcomes = [("base", "proportional", 10, 10, 10), *(("base", f"min_{name}", 6, 6, 5) for name in OUTCOMES)]
    strategies = [("base", "deaths", 7, 10), ("base", "infections", 13, 10)]
    tables = {
        "outcomes": pd.DataFrame(outcomes, columns=["scenario", "policy", *OUTCOMES]),
        "plain_rules": pd.DataFrame(strategies, columns=["scenario", "outcome", "oldest_first", "proportional"]),
    }
    return Results(tables, config.buckner2020)


def test_oldest_first_for_and_against(base_alone):
    assert measures.oldest_first_share_of_gain(base_alone, "deaths").item() == pytest.approx(0.75)
    assert measures.oldest_first_gain(base_alone, "infections").item() == pytest.approx(-0.3)


def test_a_range_over_scenarios_is_not_taken_from_some_of_them(base_alone):
    with pytest.raises(MissingRowsError):
        measures.gain(base_alone, scenario=["base", "ramp_up"])
