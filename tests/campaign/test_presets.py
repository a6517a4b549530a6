import csv

import pytest
from oracles.shared import paper_parameters
from places import MIRROR

from vaxalloc import Scenario, VaxallocError
from vaxalloc.campaign.presets import disease_from_daedalus, load_preset, preset_names

pytestmark = pytest.mark.filterwarnings("ignore::vaxalloc.VaxallocWarning")


@pytest.fixture
def own_cache(tmp_path, monkeypatch):
    (tmp_path / "data" / "cache").mkdir(parents=True)
    monkeypatch.chdir(tmp_path)
    load_preset.cache_clear()


def test_covid_2020_is_the_papers_disease_and_needs_no_network(small, own_cache):
    meehan = paper_parameters("meehan2020")
    bands = range(0, 80, 5)
    written_out = {
        "r0": 2.5,
        "latent_days": 5,
        "infectious_days": 5,
        "asymptomatic_infectiousness": 0.5,
        "hospitalisation": dict(zip(bands, meehan["hospitalisation_rate"], strict=True)),
        "infection_fatality": dict(zip(bands, meehan["fatality_rate"], strict=True)),
    }
    written_out |= {key: dict(zip(bands, values, strict=True)) for key, values in meehan["models"]["M1"].items()}
    by_name = Scenario.from_dict(small | {"disease": {"preset": "covid-2020"}}).simulate("plan")
    assert by_name.totals.equals(Scenario.from_dict(small | {"disease": written_out}).simulate("plan").totals)
    assert any("From the preset covid-2020: r0, latent_days" in line for line in by_name.assumptions)
    assert any("Meehan 2020" in line and "exponential means" in line for line in by_name.sources)


def test_rt_overrides_a_presets_r0(small):
    result = Scenario.from_dict(small | {"disease": {"preset": "covid-2020", "rt": 1.21}}).simulate("plan")
    assert result.assumptions[0].startswith("Rt is 1.21 at the start")


def test_the_mapping_keeps_generation_time_and_the_share_of_asymptomatic_transmission():
    column = {"ps": 0.5, "Tsr": 6, "Tay": 2, "red": 0.75, "R0": 2, "Tlat": 3, "Tsh": 4, "Threc": 9, "Ti": 100}
    column |= {f"{kind}{band}": band / 100 for kind in ("ihr", "ifr") for band in range(1, 18)}
    disease = disease_from_daedalus(column)
    # A symptomatic infection passes on 6 units after a mean of 6 days, and another 1.5 units after 2.
    assert disease["asymptomatic_infectiousness"] == pytest.approx(1.5 / 6)
    assert disease["infectious_days"] == pytest.approx((6 * 6 + 1.5 * 2) / 7.5)
    assert (disease["days_to_hospital"], disease["hospitalisation"][80]) == (7, 0.17)


@pytest.mark.originals
def test_the_seven_pathogens(small, own_cache, monkeypatch):
    monkeypatch.setenv("VAXALLOC_MIRROR", str(MIRROR))
    (path,) = MIRROR.glob("jameel-institute/**/sevenpathogens.csv")
    table = {row["code label"]: row for row in csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines())}
    seen = set()
    for name in preset_names()[1:]:
        result = Scenario.from_dict(small | {"disease": {"preset": name}}).simulate("no vaccine")
        (heading,) = (heading for heading in table["R0"] if f"{name}: {heading} in" in result.sources[-1])
        seen.add(heading)
        oldest = result.by_group.set_index("ages").loc["80+"]
        assert oldest["deaths"] / oldest["infections"] == pytest.approx(float(table["ifr17"][heading]))
        assert f"(R0 {float(table['R0'][heading]):.3g})" in result.assumptions[0]
    assert len(seen) == 7


def test_a_preset_that_cannot_be_fetched_says_so(small, own_cache):
    with pytest.raises(VaxallocError, match="The preset influenza-1918 needs one small download"):
        Scenario.from_dict(small | {"disease": {"preset": "influenza-1918"}})
