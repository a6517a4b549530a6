"""The claims as declared, and as a finished run on the original inputs judges them."""

from pathlib import Path

import numpy as np
import pytest
from places import PROJECT, RESULTS

from vaxalloc.audit import margins
from vaxalloc.audit.claims import audit
from vaxalloc.audit.declarations import read_claims
from vaxalloc.audit.paper_audit import PaperAudit
from vaxalloc.audit.results import Results
from vaxalloc.audit.verdicts import judge, overall
from vaxalloc.catalogue.layout import Layout
from vaxalloc.catalogue.paper import paper_named, papers
from vaxalloc.common.bundle import READINGS
from vaxalloc.common.tables import read_table, read_texts, select
from vaxalloc.papers.buckner2020.groups import OUTCOMES
from vaxalloc.papers.buckner2020.simulate import Simulator
from vaxalloc.papers.buckner2020.solve import policy_table, scenario_outbreak
from vaxalloc.papers.meehan2020.country_inputs import CountryInputs
from vaxalloc.papers.meehan2020.scenarios import problem_for, scenarios

ADVERSE = {"near", "not reproduced"}
results = pytest.mark.results


def declared(paper):
    return read_claims(paper_named(paper).folder / "claims.yaml")


def read_all(paths):
    return {Path(path).stem: read_table(PROJECT / path) for path in paths}


def run_of(config, paper):
    """The paper's case file, its prepared inputs, and its tables under the published reading."""
    described, settings = paper_named(paper), getattr(config, paper)
    layout = Layout(described, settings, "original")
    case = PaperAudit(paper, settings.model_dump(), "original", described.folder / "claims.yaml")
    return case, read_all(layout.prepared()), read_all(layout.audited("published"))


@pytest.fixture(scope="module")
def published():
    return select(read_texts(RESULTS / "claims.csv"), reading="published").set_index("id")


@pytest.mark.parametrize("paper", [paper.id for paper in papers()])
def test_each_paper_has_a_few_conclusions_and_points_at_real_exhibits(paper):
    claims, ids = declared(paper), {exhibit.id for exhibit in paper_named(paper).exhibits}
    assert 4 <= sum(claim.kind == "conclusion" for claim in claims.claims) <= 12
    assert {entry.exhibit for entry in (*claims.claims, *claims.findings, *claims.errata)} <= {None, *ids}


@results
def test_every_check_is_seen_to_fail_under_its_control(published):
    checks = read_texts(RESULTS / "checks.csv").join(published["kind"], on="id")
    tested = checks[checks["kind"] != "input"]
    assert list(tested["id"][~tested["control_verdict"].isin(ADVERSE)]) == [] and len(tested) > 500
    needs_one = published[(published["kind"] != "input") & (published["verdict"] != "not checkable")]
    assert (needs_one["control"] != "").all()


@results
def test_a_control_that_passes_is_not_credited(config):
    case, _, tables = run_of(config, "wiecek2021")
    controls = tables["controls"]
    controls.loc[(controls["id"] == "w-now-deaths") & (controls["check"] == 1), "verdict"] = "reproduced"
    found = audit(
        "wiecek2021", case.settings.model_dump(), "original", case.paper.folder / "claims.yaml", *[tables] * 3
    )
    control = select(found["claims"], reading="published").set_index("id")["control"]
    assert control["w-now-deaths"] == "" != control["w-base-deaths"]


@results
def test_only_claims_without_a_measure_go_unchecked_and_all_prose_is_filled_in():
    claims = read_texts(RESULTS / "claims.csv")
    assert set(claims.groupby("id").size()) == {len(READINGS)}
    assert ((claims["verdict"] == "not checkable") == (claims["measure"] == "")).all()
    prose = [*claims["finding"], *claims["cause"], *read_texts(RESULTS / "notes.csv")["effect"]]
    assert not [text for text in prose if "Not measured" in text or "nan" in text.replace("%", " ").split()]
    assert (read_texts(RESULTS / "measures.csv")["definition"] != "").all()


@results
def test_every_adverse_verdict_has_its_size_and_a_word_on_its_cause(published):
    adverse = published[published["verdict"].isin(ADVERSE)]
    assert list(adverse.index[(adverse["size"] == "") | (adverse["cause"] == "")]) == []


@results
def test_real_differences_stay_adverse_and_errors_of_our_own_do_not(published):
    real = """m-macedonia m-surveys w-delay-saves w-all-three w-double-deaths w-attack-rate w-half-infections w-fn29-fdf
        w-fn29-hybrid w-46-48-averted w-hic-60 b-8-20 b-gain-infections b-work-fall b-life-expectancy
        b-shares b-initial-asymptomatic w-20-49-cases b-never-targeted"""
    upheld = """m-halving m-rescale-optimised m-older-gain m-top-heavy m-modes-same-plan m-homogeneous-coverage
        m-gap-burden m-africa w-pfizer-others w-pfizer-third w-eight-vaccines m-india-upward w-sdf-only
        w-doses-overlap w-lic-similar b-sacrifices b-c-who-shifts b-asymmetry"""
    assert set(published["verdict"][real.split()]) <= ADVERSE
    assert set(published["verdict"][upheld.split()]) == {"reproduced"}
    assert "159 of 179 for deaths, 101 of 179 for hospitalisations and 27" in published["note"]["m-halving"]


@results
@pytest.mark.parametrize(
    ("claim", "verdict", "settled", "cost"),
    [
        ("b-more-infections", "near", "False", 0.00044),
        ("b-order-infections", "near", "False", 0.00015),
        ("b-base-oldest", "reproduced", "False", 0.00039),
        ("b-never-targeted", "near", "True", 0.0031),
        ("b-older-essential", "reproduced", "True", 0.0105),
        ("m-immunity-reff-plans", "near", "False", 0.00117),
    ],
)
def test_plans_are_judged_over_the_near_optimality_tolerance(published, claim, verdict, settled, cost):
    row = published.loc[claim]
    assert (row["verdict"], row["settled"]) == (verdict, settled)
    assert float(row["margin_cost"]) == pytest.approx(cost, rel=0.05)


def stored_flips(paper):
    margins = read_table(RESULTS / paper / "published" / "margins.csv").set_index("id")
    plans = read_table(RESULTS / paper / "published" / "margin_plans.csv")
    assert set(plans["id"]) == set(margins.index[np.isfinite(margins["cost"])])
    return [(claim, margins.loc[claim], rows) for claim, rows in plans.groupby("id")]


@results
def test_buckner_s_stored_plans_flip_their_claims_at_their_cost_in_the_true_model(config):
    """Each plan is run afresh, put in the tables in place of the optimum, and judged by the usual rule."""
    case, prepared, solved = run_of(config, "buckner2020")
    claims, switches = {claim.id: claim for claim in case.checkable()}, case.settings.readings["published"]
    for name, margin, plans in stored_flips("buckner2020"):
        tables = {table: rows.copy() for table, rows in solved.items()}
        losses = [0.0]
        for plan, rows in plans.groupby("plan"):
            scenario, policy = plan.split()
            simulator = Simulator(scenario_outbreak(case.settings, switches, scenario, prepared))
            shares = rows["flipped"].to_numpy().reshape(simulator.shape)
            assert shares.sum(axis=1) == pytest.approx(1, abs=1e-5)
            monthly, outcomes = policy_table(simulator, shares), simulator.outcomes(shares)[0]
            (row,) = select(tables["outcomes"], scenario=scenario, policy=policy).index
            losses.append(outcomes[OUTCOMES.index(policy[4:])] / tables["outcomes"].loc[row, policy[4:]] - 1)
            tables["outcomes"].loc[row, list(OUTCOMES)] = outcomes
            columns = ["share", "coverage", "still_susceptible"]
            tables["policies"].loc[select(tables["policies"], scenario=scenario, policy=policy).index, columns] = (
                monthly[columns].to_numpy()
            )
        assert max(losses) == pytest.approx(margin["cost"], rel=0.01, abs=3e-6), name
        if name in ("b-sacrifices", "b-yll-second", "b-c-who-shifts", "b-not-exhausted"):
            continue  # Their cases or yardsticks are set by the optima, which are now replaced.
        claim = claims[name]
        measured = case.measure(claim, Results(tables, case.settings))
        verdict = overall(claim, [judge(*pair).verdict for pair in zip(claim.checks, measured, strict=True)])
        assert (verdict == "reproduced") != margin["holds"], name


@results
def test_a_policy_that_wastes_doses_is_not_searched(config):
    case, prepared, solved = run_of(config, "buckner2020")
    solved["outcomes"]["allows_waste"] = True
    found = margins.solve(
        "buckner2020", case.settings.model_dump(), "original", "published", case.file, prepared, solved
    )
    assert found["margins"].empty


@results
def test_meehan_s_stored_plans_spend_the_same_doses_at_their_cost(config):
    settings, country_inputs = config.meehan2020, CountryInputs(**run_of(config, "meehan2020")[1])
    switches = settings.readings["published"]
    for name, margin, plans in stored_flips("meehan2020"):
        losses = [0.0]
        for plan, rows in plans.groupby("plan"):
            iso3, scenario, mode, objective = plan.split()[:4]
            problem = problem_for(
                country_inputs.country(iso3, switches), scenarios(settings)[scenario], mode, settings, switches
            )
            best, flipped = rows["optimum"].to_numpy(), rows["flipped"].to_numpy()
            if objective == "herd":
                assert problem.value("reff", flipped) <= 1 + 1e-5
                losses.append(problem.cost @ flipped / (problem.cost @ best) - 1)
            else:
                assert problem.cost @ flipped == pytest.approx(problem.cost @ best, abs=1e-5)
                losses.append((problem.value(objective, flipped) + 1e-9) / (problem.value(objective, best) + 1e-9) - 1)
        assert max(losses) == pytest.approx(margin["cost"], abs=1e-6), name


@results
@pytest.mark.parametrize(
    ("paper", "table", "column", "name"),
    [
        ("meehan2020", "thresholds", "optimised", "m-china-optimised"),
        ("wiecek2021", "tiles", "value", "w-now-deaths"),
        ("buckner2020", "derived", "value", "b-deaths-17"),
    ],
)
def test_spoiling_a_real_table_flips_a_verdict(config, paper, table, column, name):
    case, _, tables = run_of(config, paper)
    (claim,) = (claim for claim in case.checkable() if claim.id == name)

    def verdict():
        measured = case.measure(claim, Results(tables, case.settings))
        return overall(claim, [judge(*pair).verdict for pair in zip(claim.checks, measured, strict=True)])

    assert verdict() == "reproduced"
    tables[table][column] *= 1.2
    assert verdict() == "not reproduced"
