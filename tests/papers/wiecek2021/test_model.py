from itertools import product

import numpy as np
import pandas as pd
import pytest
from places import PROJECT

from benchmarks.equations import wiecek_burdens
from vaxalloc.common.settings import read_yaml
from vaxalloc.common.tables import select
from vaxalloc.engine.system import Stepping
from vaxalloc.papers.wiecek2021 import sweeps
from vaxalloc.papers.wiecek2021.experiment import Experiment
from vaxalloc.papers.wiecek2021.neutralisation import TRIALS_FILE, Curve, fit
from vaxalloc.papers.wiecek2021.second_doses import FDF, OVERTAKING, SDF, Policy, matched_days
from vaxalloc.papers.wiecek2021.settings import Settings
from vaxalloc.papers.wiecek2021.static_doses import static_doses

HDF_60 = Policy("HDF-60", 60)


@pytest.fixture
def study(config, prepared):
    def make(reading="published", inputs="packaged", **options):
        return Experiment(
            config.wiecek2021, config.wiecek2021.readings[reading], **prepared("wiecek2021", inputs), **options
        )

    return make


def whole_range(study):
    runs = []
    for (income, name), efficacy in product(study.epidemics, (0.5, 0.95)):
        fastest = 0.64 if income == "hic" else 0.02
        runs += [study.run(name, rate, efficacy, income) for rate in (0, *np.geomspace(0.001, fastest, 14))]
    for name, rate, policy in product(study.scenarios, study.settings.rates, (SDF, HDF_60, FDF)):
        runs.append(sweeps.two_dose_campaign(study, rate, 0.5).run(study.epidemics["hic", name], policy, 0.7 / rate))
    for name, month in product(study.scenarios, range(7)):
        runs.append(study.run(name, 0.0025, 0.5)._replace(second_efficacy=0.95, switch_day=30.5 * month))
        runs.append(study.run(name, 0.0025)._replace(start_day=30.5 * month))
    return runs


@pytest.mark.parametrize("reading", ["published", "written"])
@pytest.mark.parametrize("inputs", ["packaged", pytest.param("original", marks=pytest.mark.originals)])
def test_burdens_have_converged_to_a_millionth_over_the_whole_range(study, reading, inputs):
    usual, fine = (
        study(reading, inputs),
        study(reading, inputs, stepping=Stepping(rtol=1e-12, atol=1e-15, max_step=0.5)),
    )
    assert usual.simulator.burdens(whole_range(usual)) == pytest.approx(
        fine.simulator.burdens(whole_range(fine)), rel=1e-6
    )
    fastest = usual.run("fast_growth", 0.64, 0.5)
    assert usual.simulator.burdens([fastest])[0] == pytest.approx(wiecek_burdens(usual.simulator, fastest), rel=1e-6)


def test_a_long_step_does_not_pass_over_the_uptake_gate(study):
    loose, fine = (study(stepping=Stepping(rtol=rtol, atol=3e-4 * rtol)) for rtol in (1e-5, 1e-9))
    grid = list(zip(np.geomspace(0.001, 0.02, 1000), np.random.default_rng(0).uniform(0.5, 0.95, 1000), strict=True))
    found, true = (one.simulator.burdens([one.run("fast_growth", *point) for point in grid]) for one in (loose, fine))
    assert found == pytest.approx(true, rel=1e-4)


def test_no_run_is_solved_twice(study):
    paper = study()
    sweeps.fractional_cells(paper, 6, "hic")
    solves = paper.simulator.solves
    assert solves == 3 * 6 * 6
    paper.simulator.burdens([paper.run("slow_growth", 0.005, 0.8), paper.run("fast_growth", 0.0075, 0.5)])
    assert paper.simulator.solves == solves


def test_the_roll_out_is_oldest_first_and_stops_at_the_uptake(study):
    paper = study("written")
    (path,) = paper.simulator.trajectories([paper.run("slow_growth", 0.005)], ["vaccinated"])
    assert path[-1, 0] == pytest.approx([0, 0, *[0.8] * 7], abs=1e-9)
    first_days = (path[:, 0, 2:] > 1e-9).argmax(axis=0)
    assert first_days[-1] == 11 and (np.diff(first_days) < 0).all()


def test_a_policy_that_delays_nothing_is_matched_by_the_status_quo_rate(study):
    paper = study("written")
    course = sweeps.two_dose_campaign(paper, 0.01, 0.8)
    same_gaps = course._replace(gaps=course.gaps.model_copy(update={"delayed_gap_days": course.gaps.standard_gap_days}))
    epidemic = paper.epidemics["hic", "fast_growth"]
    assert matched_days(paper.simulator, epidemic, same_gaps, FDF) == (100, 0)
    assert matched_days(paper.simulator, epidemic, course, FDF)[0] < 100


@pytest.mark.parametrize("reading", ["published", "written"])
@pytest.mark.parametrize("policy", [FDF, Policy("HDF-30", 30), Policy("HDF-60", 60)])
@pytest.mark.parametrize(("rate", "lengths"), [(0.0075, range(34, 134)), (0.0025, range(100, 401))])
def test_the_match_is_the_one_that_trying_every_length_finds(study, reading, policy, rate, lengths):
    paper = study(reading)
    epidemic, course = paper.epidemics["hic", "fast_growth"], sweeps.two_dose_campaign(paper, rate, 0.8)
    runs = [course.run(epidemic), *(course.run(epidemic, policy, length) for length in lengths)]
    usual, *doses = paper.simulator.trajectories(runs, ["doses"])[:, : lengths[-1], 0] @ epidemic.shares
    errors = ((doses - usual) ** 2).sum(axis=1)
    assert (doses - np.minimum.accumulate(doses)).max() < OVERTAKING / 2
    found = matched_days(paper.simulator, epidemic, course, policy)
    assert found == (lengths[errors.argmin()], pytest.approx(errors.min()))


def test_the_curve_fit_recovers_known_parameters_and_its_band_narrows_with_data():
    truth, levels = Curve(np.log([3.0, 0.2]), np.zeros((2, 2)), 0.44), np.geomspace(0.15, 4, 6)

    def fitted(people):
        cases = (0.02 * people * (1 - truth.efficacy(levels))).round()
        arms = {"NumCont": people, "NumVac": people, "InfCont": 0.02 * people, "InfVac": cases}
        return fit(pd.DataFrame({"NeutMean": levels, "NeutConv": 1, "PooledSD": 0.44, **arms}))

    small, large = fitted(100_000), fitted(10_000_000)
    assert np.exp(large.log_parameters) == pytest.approx([3, 0.2], rel=1e-3)
    assert np.subtract(*small.band(levels)) / np.subtract(*large.band(levels)) == pytest.approx(10, rel=0.03)


# From an independent implementation: infections and deaths, as published and as written.
CHECK_VALUES = [
    (lambda s: s.run("slow_decrease", 0), (0.08157701, 0.0007088073, 0.1196699, 0.001204294)),
    (lambda s: s.run("slow_growth", 0), (0.1328051, 0.001086772, 0.1562334, 0.001381534)),
    (lambda s: s.run("fast_growth", 0), (0.5424082, 0.005453515, 0.5408319, 0.005457905)),
    (lambda s: s.run("slow_decrease", 0.0025), (0.05957661, 0.0003806398, 0.1041364, 0.0008447185)),
    (lambda s: s.run("slow_growth", 0.0025), (0.0669698, 0.0003201092, 0.1141165, 0.0006775982)),
    (lambda s: s.run("fast_growth", 0.0025), (0.447372, 0.001982733, 0.467436, 0.002410774)),
    (lambda s: s.run("fast_growth", 0.01, 0.7), (0.1866903, 0.001005724, 0.2582111, 0.001424547)),
    (lambda s: s.run("slow_growth", 0.001, income="lic"), (0.05835719, 9.050791e-05, 0.1043023, 0.0001821757)),
    (lambda s: s.run("slow_growth", 0.0025)._replace(start_day=61), (0.0951478, 0.0005642316, 0.1394193, 0.001047887)),
    (
        lambda s: s.run("slow_growth", 0.0025, 0.7)._replace(second_efficacy=0.95, switch_day=61),
        (0.06967282, 0.0003865959, 0.1175335, 0.0007785271),
    ),
    (lambda s: two_doses(s, SDF, 1), (0.1966509, 0.0005234479, 0.2908182, 0.001130606)),
    (lambda s: two_doses(s, FDF, 94), (0.1195193, 0.0003726368, 0.2094968, 0.0009148988)),
    (lambda s: two_doses(s, HDF_60, 90), (0.1519964, 0.0004322471, 0.2501069, 0.001012963)),
]


def two_doses(study, policy, days):
    return sweeps.two_dose_campaign(study, 0.0075, 0.8).run(study.epidemics["hic", "fast_growth"], policy, days)


@pytest.mark.originals
class TestOriginalInputs:
    @pytest.mark.parametrize(("make", "expected"), CHECK_VALUES)
    def test_burdens(self, study, make, expected):
        papers = [study(reading, "original") for reading in ("published", "written")]
        assert np.ravel([paper.simulator.burdens([make(paper)]) for paper in papers]) == pytest.approx(
            expected, rel=1e-6
        )

    def test_later_start(self, study):
        rows = select(sweeps.later_starts(study(inputs="original")), month=-2, rate=0.005)
        assert list(rows["averted"]) == pytest.approx([0.256130, 0.699160], abs=1e-6)

    def test_footnote_26(self, study):
        deaths = static_doses(study(inputs="original")).groupby("scheme", sort=False)["deaths"].first()
        assert list(deaths.drop("full_dose")) == pytest.approx([0.00550284, 0.000369383, 0.000352095], rel=2e-6)

    def test_footnote_26_with_full_doses(self, study):
        """The check value is for an efficacy of exactly 0.95, where the dose-response curve gives 0.949995."""
        paper = study(inputs="original")
        curve = paper.settings.static_doses
        exact = curve.model_copy(update={"response_scale": 0.95 / (curve.response_power - 1)})
        paper.settings = paper.settings.model_copy(update={"static_doses": exact})
        assert select(static_doses(paper), scheme="full_dose")["deaths"].iloc[0] == pytest.approx(0.000967190, rel=1e-6)

    def test_neutralisation_curve(self, store):
        curve = fit(pd.read_csv(store.path(TRIALS_FILE)))
        assert np.exp(curve.log_parameters) == pytest.approx([3.0042, 0.20204], rel=2e-5)
        assert curve.efficacy(np.array([0.25, 1, 4])) == pytest.approx([0.55179, 0.83256, 0.95910], abs=1e-5)


def test_a_parameter_file_from_before_the_switch_of_second_doses_gives_the_same_specifications(config):
    released = read_yaml(PROJECT / "tests/released/d47c679/config.yaml")["wiecek2021"]
    assert Settings(**released).readings == config.wiecek2021.readings
