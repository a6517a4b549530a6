"""Buckner's checks test the paper's sentences, and their negative controls could have passed."""

import pandas as pd
import pytest
from places import RESULTS

from vaxalloc.audit.paper_audit import PaperAudit
from vaxalloc.audit.results import Results
from vaxalloc.audit.verdicts import REPRODUCED, judge, overall
from vaxalloc.common.settings import merged
from vaxalloc.common.tables import read_table
from vaxalloc.papers.buckner2020.groups import GROUP_LABELS, OUTCOMES
from vaxalloc.papers.buckner2020.negative_controls import table_maker
from vaxalloc.papers.buckner2020.paper import PAPER
from vaxalloc.papers.buckner2020.plan_measures import strongest_sacrifice
from vaxalloc.papers.buckner2020.settings import Settings


@pytest.fixture(scope="module")
def audit():
    return PaperAudit(PAPER.id, PAPER.defaults(), "original", PAPER.folder / "claims.yaml")


@pytest.fixture(scope="module")
def claims(audit):
    return {claim.id: claim for claim in audit.declared.claims}


def verdicts(audit, claim, results):
    return [judge(*pair).verdict for pair in zip(claim.checks, audit.measure(claim, results), strict=True)]


def made_up(settings, policies, outcomes=None):
    """Results for groups of one size. `policies` has each month's shares by group, by scenario and objective."""
    policy_rows, outcome_rows = [], []
    for (scenario, objective), months in policies.items():
        keys = {"scenario": scenario, "policy": f"min_{objective}"}
        outcome_rows.append(keys | dict.fromkeys(OUTCOMES, 1.0) | (outcomes or {}).get(objective, {}))
        coverage = dict.fromkeys(GROUP_LABELS, 0.0)
        for shares in months:
            for group in GROUP_LABELS:
                share = shares.get(group, 0.0)
                coverage[group] += 0.4 * share
                doses = {"share": share, "doses_allocated": 0.05 * share, "coverage": coverage[group]}
                policy_rows.append(keys | doses | {"still_susceptible": 1 - coverage[group]})
    scenarios = {scenario for scenario, _ in policies}
    groups = [{"scenario": name, "group": group, "size": 1 / 8} for name in scenarios for group in GROUP_LABELS]
    tables = {"policies": policy_rows, "outcomes": outcome_rows, "parameters": groups}
    return Results({name: pd.DataFrame(rows) for name, rows in tables.items()}, settings)


def test_whatever_is_in_the_summary_box_is_a_conclusion(claims):
    assert {claim.kind for claim in claims.values() if "Box 1" in claim.location} == {"conclusion"}


@pytest.mark.parametrize(("schoolchildren", "holds"), [(0.6, True), (0.4, False)])
def test_the_box_s_order_fails_if_an_unnamed_group_comes_between(audit, claims, schoolchildren, holds):
    essential = {"20-39*": 0.5, "40-59*": 0.5}
    policies = {
        ("base", "deaths"): [essential, {"75+": 1}, {"60-74": 1}],
        ("base", "yll"): [essential, essential, {"60-74": 1}],
        ("base", "infections"): [essential, essential, {"5-19": schoolchildren, "20-39": 1 - schoolchildren}],
    }
    claim = claims["b-essential-first"]
    assert (overall(claim, verdicts(audit, claim, made_up(audit.settings, policies))) == REPRODUCED) == holds


@pytest.mark.parametrize(("responding", "holds"), [(1, False), (4, True)])
def test_one_policy_that_responds_is_not_enough(audit, claims, responding, holds):
    plans = [(scenario, objective) for scenario in ("strong_npi", "weak_npi", "base") for objective in OUTCOMES]
    policies = {plan: 3 * [{"75+" if plan in plans[:responding] else "60-74": 1}] for plan in plans}
    claim = claims["b-responsive"]
    assert (overall(claim, verdicts(audit, claim, made_up(audit.settings, policies))) == REPRODUCED) == holds


@pytest.mark.parametrize(("sacrifice", "counts"), [(1e-7, False), (5e-6, False), (0.01, True)])
def test_the_solver_s_error_is_no_sacrifice(audit, sacrifice, counts):
    policies = {("base", objective): [{"75+": 1}] for objective in OUTCOMES}
    results = made_up(audit.settings, policies, {"deaths": {"infections": 1 + sacrifice}})
    (lead,) = strongest_sacrifice(results, ["base"], "outcome").values()
    assert (float(lead) > 0) == counts


def test_no_control_replaces_the_optimiser_or_takes_the_doses_away(claims):
    controls = [check.control or claim.control for claim in claims.values() for check in claim.checks]
    for control in filter(None, controls):
        assert control.rule is None, control.case
        assert min(control.settings.get("base", {}).get("supply", [1])) >= 0.01, control.case


def test_a_control_solves_the_other_scenarios_too(audit, claims, prepared):
    """So a claim about a shift between scenarios can pass under it, as this one does."""
    values = merged(PAPER.defaults(), claims["b-weak-others"].control.settings)
    values["scenarios"] = {name: values["scenarios"][name] for name in ("base", "even_susceptibility")}
    settings = Settings(**values)
    results = Results({}, settings, table_maker(settings, "published", None, 0, prepared("buckner2020")))
    (check,) = (check for check in claims["b-even-children"].checks if check.part == "to schoolchildren")
    assert judge(check, audit.measures.take(check.measure, results, check.of)).verdict == REPRODUCED


@pytest.mark.results
def test_the_curve_passes_through_each_specification_that_is_solved_in_full(config):
    folder = RESULTS / "buckner2020"
    curve = Results({"specifications": read_table(folder / "specifications.csv")}, config.buckner2020)
    assert len(curve.table("specifications")) == 3 * 2**6
    for reading, switches in config.buckner2020.readings.items():
        deaths = read_table(folder / reading / "outcomes.csv").set_index(["scenario", "policy"])["deaths"]["base"]
        gain = curve.rows("specifications", **switches.model_dump())["gain_deaths"].item()
        assert gain == pytest.approx(1 - deaths["min_deaths"] / deaths["proportional"], rel=1e-5)
