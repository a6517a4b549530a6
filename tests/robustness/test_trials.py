import numpy as np
import pandas as pd
import pytest
from places import PROJECT, RESULTS

from vaxalloc.audit.paper_audit import PaperAudit
from vaxalloc.audit.results import Results
from vaxalloc.catalogue.layout import Layout
from vaxalloc.catalogue.paper import paper_named, papers
from vaxalloc.common.errors import InputError, SolverError
from vaxalloc.common.tables import only, read_table, select
from vaxalloc.papers.wiecek2021.robustness import Trial
from vaxalloc.pipeline.config import load_config
from vaxalloc.report.robustness import AXES, STORED, Robustness
from vaxalloc.robustness import cases, drivers, regret, summary, trials
from vaxalloc.robustness.settings import Range

PAPERS = [paper.id for paper in papers()]


def planned(paper, prepared, **changes):
    settings = load_config({"robustness": changes}).robustness
    return cases.plan(paper, "packaged", settings, 1, prepared(paper), store=None)


class Bench:
    """The finished run's tables, and a way to try cases beside them."""

    def __init__(self, paper):
        self.paper, config = paper_named(paper), load_config()
        layout, self.seed = Layout(self.paper, getattr(config, paper), "original"), config.seed
        self.prepared, self.measured = (
            {path.stem: read_table(path) for path in map(PROJECT.joinpath, paths)}
            for paths in (layout.prepared(), layout.measured("published"))
        )
        self.files = self.paper.folder / "claims.yaml", self.paper.folder / "robustness.yaml"
        few = config.robustness.model_copy(update={"countries": ["KEN"], "draws": 2, "noisy_matrices": 1})
        self.plan, self.matrices = cases.plan(paper, "packaged", few, self.seed, self.prepared, None).values()

    def run(self, plan, batch=0, batches=1):
        given = self.paper.id, self.paper.defaults(), "original", self.seed, 0.2, batch, batches, *self.files
        return trials.run_batch(*given, self.prepared, self.measured, plan, self.matrices)


@pytest.mark.results
@pytest.mark.parametrize("paper", PAPERS)
def test_the_paper_s_own_setting_gives_the_audit_s_value(paper):
    bench = Bench(paper)
    found = bench.run(select(bench.plan, axis="readings", case="published"))
    file = PaperAudit(paper, bench.paper.defaults(), "original", bench.files[0])
    verdicts = select(read_table(RESULTS / "claims.csv"), reading="published")
    audited = Results(bench.measured, file.settings)
    for (claim, criteria), row in zip(
        trials.conclusions(file, bench.files[1]), found["cases"].itertuples(), strict=True
    ):
        expected = trials.judged(file, claim, criteria, audited, "readings")
        assert (row.id, row.outcome) == (claim.id, expected["outcome"])
        assert (row.outcome == trials.HOLDS) == (only(verdicts, id=claim.id)["verdict"] == "reproduced")
        assert row.effect == pytest.approx(expected["effect"], abs=2e-3), claim.id
    if paper != "wiecek2021":  # Its recommended plan is no optimum.
        assert regret.with_benefits(found["prices"])["recommended_keeps"].min() == pytest.approx(1, abs=1e-3)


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


def test_rounding_error_does_not_rank_equal_effects():
    values = np.linspace(0, 1, 64)
    draws = pd.DataFrame({"x": values, "outcome": trials.HOLDS, "effect": np.maximum(values - 0.8, 0)})
    ranges = {"x": Range(label="x", source="", low=0, high=1)}
    exact = drivers.drivers_of(draws, ranges).iloc[0].correlation
    blurred = drivers.drivers_of(draws.assign(effect=draws["effect"] - 1e-13 * values), ranges).iloc[0].correlation
    assert blurred == exact > 0.5


def test_the_stored_summary_has_every_conclusion_on_every_axis():
    stored = read_table(STORED / "summary.csv")
    conclusions = select(read_table(PROJECT / "baseline" / "claims.csv"), reading="published", id=list(stored["id"]))
    assert list(stored)[:8] == ["id", "paper", "axis", "cases", "holds", "low", "median", "high"]
    assert len(stored) == len(conclusions) * len(AXES) == 72
    assert set(select(stored, axis="countries")["cases"]) == {187}
    assert set(select(stored, axis="parameters")["cases"]) == {256}
    assert "not a probability" in Robustness().headline()
