"""The conclusions in the campaign model: that it gives each paper's effect, and that each variant does what it says."""

import math
from functools import cache
from pathlib import Path

import pandas as pd
import pytest
from pydantic import ValidationError
from scipy.optimize import brentq

from vaxalloc.campaign.inputs import load_scenario_place
from vaxalloc.catalogue.paper import paper_named, papers
from vaxalloc.common.errors import InputError
from vaxalloc.common.tables import only, read_table, select, write_table
from vaxalloc.pipeline.config import load_config
from vaxalloc.report.robustness import STORED
from vaxalloc.report.structure import Structure
from vaxalloc.robustness.expressions import VACCINE, Campaign, daily_deliveries, wording_of
from vaxalloc.robustness.settings import Changes, StructureSettings
from vaxalloc.robustness.structure import campaign_burdens, measure, new_to_paper
from vaxalloc.robustness.structure_summary import combine, gaps_of

CONFIG = load_config()
SETTINGS = CONFIG.robustness.structure
PAPERS = [paper.id for paper in papers()]
OUTDATED = "baseline/robustness/ no longer matches the code. If the change is meant, run `make baseline`."


@cache
def in_britain(paper):
    """Under the paper's assumptions, and with every change at once."""
    structure = SETTINGS.model_copy(update={"countries": ["GBR"], "variants": {"all": SETTINGS.variants["all"]}})
    return measure(paper, paper_named(paper).defaults(), structure, CONFIG.seed)["effects"]


@pytest.mark.parametrize("paper", PAPERS)
def test_the_campaign_model_gives_the_effect_of_the_paper_s_model(paper):
    effects = in_britain(paper)
    assert set(effects["id"]) == set(wording_of(paper_named(paper)).expressed)
    beyond = {name for name, rows in effects.groupby("id") if not gaps_of(rows, SETTINGS.acceptable_gap).acceptable[0]}
    assert beyond <= {"w-delay-saves"}  # Its gap between doses is exponential.


@pytest.mark.parametrize("paper", PAPERS)
def test_the_stored_results_are_current(paper):
    conclusions = select(read_table(STORED / "structure_conclusions.csv"), paper=paper).set_index("id").fillna("")
    wording = wording_of(paper_named(paper))
    assert set(conclusions.index) == {*wording.expressed, *wording.not_expressed}, OUTDATED
    for name, comparison in wording.expressed.items():
        texts = comparison.model_dump(include={"short", "effect", "note"})
        assert conclusions.loc[name, list(texts)].to_dict() == texts, OUTDATED

    tested = list(conclusions.query("why_not == ''").index)
    stored = select(read_table(STORED / "structure.csv"), id=tested)
    assert set(stored["iso3"]) == set(SETTINGS.countries), OUTDATED
    assert set(stored["variant"]) == {"paper", *new_to_paper(SETTINGS, wording.own_assumptions)}, OUTDATED
    found = select(in_britain(paper), id=tested, model="campaign").set_index(["id", "variant"])["effect"]
    expected = select(stored, iso3="GBR", variant=["paper", "all"]).set_index(["id", "variant"])["effect"]
    assert found.to_dict() == pytest.approx(expected.to_dict(), abs=2e-3), OUTDATED
    for name, rows in stored.groupby("id"):
        assert (rows["holds"] == (rows["effect"] > wording.expressed[name].holds_above)).all(), OUTDATED


def infected(*, r0=2.0, seed=1e-7, coverage=0.0, efficacy=0.5, days=1000, **changes):
    """The attack rate in a population that mixes evenly, and has all its doses on day 0."""
    even = {"population": {"ages": [0, 50], "people": [1e6, 1e6]}, "contacts": [[1, 1], [1, 1]]}
    keys = {
        "days": days,
        "disease": {"r0": r0, "latent_days": 2, "infectious_days": 3},
        "initial": {"infected": seed},
        "vaccines": {VACCINE: {"protection": "all-or-nothing", "efficacy": {"infection": efficacy}}},
        "supply": {"deliveries": daily_deliveries([coverage])},
    }
    place = load_scenario_place(even, Path(), "").place
    return campaign_burdens(Campaign(keys, [[["0+"]]]), place, Changes(**changes))["infections"]


def final_size(r0, *parts):
    """Each part is a share of the population and its susceptibility."""
    return brentq(lambda z: z - sum(share * -math.expm1(-r0 * risk * z) for share, risk in parts), 1e-6, 1)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, final_size(2, (0.7, 1))),
        ({"protection": "leaky"}, final_size(2, (0.4, 1), (0.6, 0.5))),
        ({"uptake": 0.2}, final_size(2, (0.9, 1))),
        ({"lag_days": 900}, final_size(2, (1, 1))),
        ({"waning_days": 1}, final_size(2, (1, 1))),
        ({"transmission": {"factor": 1.5, "from_day": 1}}, final_size(3, (0.7, 1))),
    ],
)
def test_a_variant_gives_its_final_size(changes, expected):
    assert infected(coverage=0.6, **changes) == pytest.approx(expected, rel=1e-3)


def test_importation_is_per_million_and_a_rollout_per_head():
    assert infected(r0=1e-9, days=100, imported_per_million=1000) == pytest.approx(1 - math.exp(-0.1), rel=1e-3)
    # Half are dosed at an even rate over the 100 days, so a quarter are protected on average.
    rollout = {"doses_per_day": 0.005, "initial_prevalence": 1e-9}
    found = infected(r0=1e-9, days=100, coverage=1, efficacy=1, imported_per_million=1, rollout=rollout)
    assert found == pytest.approx(0.75 * 1e-4, rel=0.01)


def test_waning_natural_immunity_gives_the_endemic_incidence():
    late = infected(days=1000, immunity_days=20) - infected(days=900, immunity_days=20)
    assert late / 100 == pytest.approx((1 - 1 / 2) / (2 + 3 + 20), rel=1e-3)


def test_a_paper_keeps_the_assumptions_that_it_makes_already():
    variants = new_to_paper(SETTINGS, ["lag_days", "rollout"])
    assert set(SETTINGS.variants) - set(variants) == {"lag", "rollout"}
    assert variants["all"] == SETTINGS.variants["all"].changes.model_copy(update={"lag_days": None, "rollout": None})


@pytest.mark.parametrize(
    ("theirs", "ours", "acceptable"),
    [(0.05, 0.069, True), (0.05, 0.071, False), (0.5, 0.41, True), (0.5, 0.39, False), (0.005, -0.005, False)],
)
def test_the_acceptable_gap(theirs, ours, acceptable):
    effects = pd.DataFrame({"model": ["corrected", "campaign"], "effect": [theirs, ours], "variant": "paper"})
    assert gaps_of(effects.assign(iso3="KEN"), SETTINGS.acceptable_gap).acceptable[0] == acceptable


def test_the_summary_names_reversals_and_leaves_out_what_is_not_testable(tmp_path):
    countries = ["KEN", "IND", "GBR"]
    effects = {
        ("w-now-typically", "corrected", "paper"): [0.3, 0.4, -0.1],
        ("w-now-typically", "campaign", "paper"): [0.3, 0.4, -0.1],
        ("w-now-typically", "campaign", "leaky"): [0.2, -0.1, -0.3],
        ("w-now-typically", "campaign", "all"): [-0.2, -0.5, -0.6],
        ("w-delay-saves", "corrected", "paper"): [0.3, 0.3, 0.3],
        ("w-delay-saves", "campaign", "paper"): [0.3, 0.3, 0.1],
        ("w-delay-saves", "campaign", "all"): [-1, -1, -1],
    }
    rows = [(*keys, *found) for keys, values in effects.items() for found in zip(countries, values, strict=True)]
    path = tmp_path / "wiecek2021" / "effects.csv"
    write_table(path, pd.DataFrame(rows, columns=["id", "model", "variant", "iso3", "effect"]))
    variants = {name: SETTINGS.variants[name] for name in ("leaky", "lag", "all")}
    tables = combine(SETTINGS.model_copy(update={"countries": countries, "variants": variants}), [path])

    assert list(tables["structure"]) == ["id", "variant", "iso3", "holds", "effect"]
    assert set(tables["structure"]["id"]) == {"w-now-typically"}
    assert only(tables["structure_rows"])[["axis", "cases", "holds"]].to_list() == ["structure", 6, 1]
    assert only(tables["structure_variants"], variant="leaky").reverses == 1  # It never held in the third.
    structure = Structure(tables["structure_conclusions"], tables["structure_variants"])
    assert structure.reversed_in_most() == ["w-now-typically"]
    assert "−50% (−60 to −20)" in set(structure.variant_table("w-now-typically")["Effect: median (range)"])
    why_not = next(why for name, why in structure.not_testable() if "Delaying" in name)
    assert "agree in only 2 of 3" in why_not
    own = only(structure.variant_table("w-now-typically"), Under="a 14-day delay to protection")
    assert "models this already" in own.iloc[1]


def test_bad_settings_are_refused():
    with pytest.raises(InputError, match=r"structure\.countries: .* no XYZ"):
        measure("meehan2020", {}, SETTINGS.model_copy(update={"countries": ["XYZ"]}), 0)
    with pytest.raises(ValidationError, match="each paper's own assumptions"):
        StructureSettings.model_validate(SETTINGS.model_dump() | {"variants": {"paper": {"label": "", "changes": {}}}})
