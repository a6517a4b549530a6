from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from places import RESULTS
from robustness_bench import Bench

from vaxalloc.audit.declarations import Claim
from vaxalloc.audit.paper_audit import PaperAudit
from vaxalloc.audit.results import Results
from vaxalloc.catalogue.paper import paper_named, papers
from vaxalloc.common.errors import InputError, SolverError
from vaxalloc.common.settings import read_yaml
from vaxalloc.common.tables import only, read_table, select
from vaxalloc.papers.wiecek2021.robustness import Trial
from vaxalloc.pipeline.config import load_config
from vaxalloc.report.robustness import AXES
from vaxalloc.robustness import cases, drivers, regret, summary, trials
from vaxalloc.robustness.settings import Range

PAPERS = [paper.id for paper in papers()]


def planned(paper, prepared, **changes):
    settings = load_config({"robustness": changes}).robustness
    return cases.plan(paper, "packaged", settings, 1, prepared(paper), store=None)


@pytest.mark.results
@pytest.mark.parametrize("paper", PAPERS)
def test_the_paper_s_own_setting_gives_the_audit_s_value(paper):
    bench = Bench(paper)
    found = bench.run(select(bench.plan, axis="readings", case="published"))
    verdicts = select(read_table(RESULTS / "claims.csv"), reading="published")
    audited = Results(bench.measured, bench.audit.settings)
    for (claim, criteria), row in zip(bench.conclusions(), found["cases"].itertuples(), strict=True):
        expected = trials.judged(bench.audit, claim, criteria, audited, "readings")
        assert (row.id, row.outcome) == (claim.id, expected["outcome"])
        if not criteria.counted_as:
            assert (row.outcome == trials.HOLDS) == (only(verdicts, id=claim.id)["verdict"] == "reproduced")
        assert row.effect == pytest.approx(expected["effect"], abs=2e-3), claim.id
    if paper != "wiecek2021":  # Its recommended plan is no optimum.
        assert regret.with_benefits(found["burdens"])["recommended_keeps"].min() == pytest.approx(1, abs=1e-3)


@pytest.mark.results
@pytest.mark.parametrize("paper", PAPERS)
def test_every_axis_moves_the_effects_and_batches_do_not(paper):
    bench = Bench(paper)
    plan = bench.plan[bench.plan["axis"] != "readings"].drop_duplicates("axis")
    whole, parts = bench.run(plan), [bench.run(plan, batch, 2) for batch in (1, 0)]
    for name, table in whole.items():
        joined = pd.concat(part[name] for part in parts).sort_values("number", kind="stable")
        assert joined.to_csv(index=False) == table.to_csv(index=False)
    assert whole["cases"].groupby("id")["effect"].nunique().max() == 3


@pytest.mark.results
def test_a_case_that_fails_to_solve_is_counted_with_its_reason(monkeypatch):
    def fail(self, case):
        raise SolverError("It did not converge.")

    monkeypatch.setattr(Trial, "solve", fail)
    bench = Bench("wiecek2021")
    found = select(bench.run(bench.plan.head(3))["cases"], id="w-wide-range")
    assert set(found["missed"]) == {"It did not converge."}
    assert summary._summarise_cases(found.assign(source="")).items() >= {"cases": 3, "holds": 0, "unsolved": 3}.items()


def test_draws_fill_their_ranges_evenly_and_repeat(prepared, config):
    first, second = (planned("buckner2020", prepared)["plan"] for _ in range(2))
    draws = select(first, axis="parameters")
    assert first.equals(second) and len(draws) == 256 and len(select(first, axis="countries")) == 187
    for name, drawn in config.robustness.ranges["buckner2020"].items():
        if drawn.choices:
            assert list(draws[name].value_counts()) == [128, 128]
        else:
            assert list(np.histogram(draws[name], 8, (drawn.low, drawn.high))[0]) == [32] * 8


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"ranges": {"wiecek2021": {"suply": {"label": "", "source": "", "low": 0, "high": 1}}}}, "'supply'"),
        ({"ranges": {"wiecek2021": {"supply": {"low": 3}}}}, "robustness.ranges.wiecek2021.supply"),
        ({"countries": ["SOM"]}, "have no SOM"),
    ],
)
def test_a_slip_in_the_settings_is_named(prepared, changes, message):
    with pytest.raises(InputError, match=message):
        planned("wiecek2021", prepared, **changes)


def test_a_planted_flip_is_found():
    random = np.random.default_rng(0)
    draws = pd.DataFrame(random.random((256, 2)), columns=["idle", "decisive"])
    draws = draws.assign(outcome=np.where(draws["decisive"] > 0.7, trials.FAILS, trials.HOLDS), effect=draws["idle"])
    ranges = {name: Range(label=name, source="", low=0, high=1) for name in ("idle", "decisive")}
    first = drivers.drivers_of(draws, ranges).iloc[0]
    assert (first.parameter, first.holds_above) == ("decisive", 0) and first.flips_at == pytest.approx(0.7, abs=0.01)
    assert drivers.drivers_of(draws.assign(outcome=trials.HOLDS), ranges).iloc[0].parameter == "idle"


def test_a_parameter_s_choices_are_named_in_words():
    draws = pd.DataFrame({"x": ["none", "as_75_79"] * 8, "outcome": [trials.FAILS, trials.HOLDS] * 8, "effect": 0.0})
    drawn_from = Range(label="x", source="", choices=["none", "as_75_79"], choice_labels={"as_75_79": "as at 75-79"})
    first = drivers.drivers_of(draws, {"x": drawn_from}).iloc[0]
    assert (first.below, first.above) == ("none", "as at 75-79")


def test_rounding_error_does_not_rank_equal_effects():
    values = np.linspace(0, 1, 64)
    draws = pd.DataFrame({"x": values, "outcome": trials.HOLDS, "effect": np.maximum(values - 0.8, 0)})
    ranges = {"x": Range(label="x", source="", low=0, high=1)}
    exact = drivers.drivers_of(draws, ranges).iloc[0].correlation
    blurred = drivers.drivers_of(draws.assign(effect=draws["effect"] - 1e-13 * values), ranges).iloc[0].correlation
    assert blurred == exact > 0.5


def outcomes(criteria, axis, **values):
    """Judge a made-up conclusion, whose measures return the given values."""
    check = {"measure": "gain", "rule": "above", "control": {"case": "None"}}
    claim = Claim(id="x", kind="conclusion", location="", statement="", finding="Some.", checks=[check])
    measures = SimpleNamespace(take=lambda name, results, of: {"": values[name]})
    audit = SimpleNamespace(
        measures=measures, measure=lambda claim, results: [{"": values[check.measure]} for check in claim.checks]
    )
    found = trials.judged(audit, claim, criteria, None, axis)
    return found["outcome"], found["stricter_outcome"]


@pytest.mark.parametrize("axis", AXES)
def test_one_rule_serves_every_axis_and_a_larger_benefit_is_no_failure(axis):
    criteria = trials.Criteria(**read_yaml(paper_named("buckner2020").folder / "robustness.yaml")["b-deaths-17"])
    assert outcomes(criteria, axis, gain=0.07) == (trials.FAILS, trials.FAILS)
    assert outcomes(criteria, axis, gain=0.12) == (trials.HOLDS, trials.FAILS)
    assert outcomes(criteria, axis, gain=0.25) == (trials.HOLDS, trials.HOLDS)


@pytest.mark.parametrize(("lead", "outcome"), [(-2e-4, trials.FAILS), (2e-4, trials.FAILS), (2e-3, trials.HOLDS)])
def test_the_solver_s_error_does_not_decide_a_tie(lead, outcome):
    criteria = trials.Criteria(short="", effect="", measure="gain")
    assert outcomes(criteria, "countries", gain=lead) == (outcome, None)


def test_criteria_may_leave_out_a_conclusion_but_not_invent_one(tmp_path):
    paper = paper_named("meehan2020")
    audit = PaperAudit(paper.id, paper.defaults(), "original", paper.folder / "claims.yaml")
    file = tmp_path / "robustness.yaml"
    file.write_text("m-switch: {short: a, effect: b, measure: c}")
    assert [claim.id for claim, _ in trials.conclusions(audit, file)] == ["m-switch"]
    file.write_text("m-swich: {short: a, effect: b, measure: c}")
    with pytest.raises(InputError, match=r"robustness\.yaml.*m-swich.*m-switch"):
        trials.conclusions(audit, file)
