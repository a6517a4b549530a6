"""What must hold for any place, disease and vaccine. Each seed draws one of each."""

import numpy as np
import pytest

import vaxalloc

pytestmark = pytest.mark.filterwarnings("ignore::vaxalloc.VaxallocWarning")

SEEDS = range(10)
FEW_SEEDS = range(3)  # For `schedule`, which is slower.
SAME_OPTIMUM = 1e-6
AS_GOOD = 5e-4  # docs/methods.md calls two roll-outs as good if they are this near.
COUNTRIES = ["BEL", "BRA", "IND", "JPN", "KEN", "NGA"]
AGES = [0, 7, 20, 45, 65]
BANDS = [0, 20, 65]


def by_age(values):
    return dict(zip(AGES, np.round(values, 4).tolist(), strict=True))


def common_options(random):
    def shares(low, high):
        return by_age(random.uniform(low, high, len(AGES)))

    options = {
        "country": str(random.choice(COUNTRIES)),
        "r0": random.uniform(1.5, 6),
        "efficacy": shares(0.2, 0.9),
        "prior_immunity": shares(0, 0.5),
        "uptake": shares(0.5, 0.9),
        "infection_fatality": shares(0.0001, 0.03),
        "screening": bool(random.integers(2)),
        "age_bands": BANDS,
    }
    if random.integers(2):
        options |= {"susceptibility": shares(0.3, 1), "clinical_fraction": shares(0.2, 1)}
    return options


def threshold_options(random):
    return common_options(random) | {
        "mode": str(random.choice(["infection", "disease"])),
        "reading": str(random.choice(["corrected", "written", "published"])),
    }


def allocate_options(seed):
    random = np.random.default_rng(seed)
    return threshold_options(random) | {
        "coverage": random.uniform(0.05, 0.5),
        "objective": str(random.choice(["reff", "infections", "hospitalisations", "deaths", "yll"])),
        "efficacy_against_hospitalisation": 0.92,
        "efficacy_against_death": 0.95,
    }


def schedule_options(seed):
    random = np.random.default_rng(seed)
    return common_options(random) | {
        "supply": random.uniform(0.03, 0.2),
        "months": 3,
        "objective": str(random.choice(["infections", "deaths", "yll"])),
        "distancing": bool(random.integers(2)),
    }


def easier(options):
    """Changes that can only help, by name."""
    changes = {
        "more efficacy": {"efficacy": {age: (value + 0.9) / 2 for age, value in options["efficacy"].items()}},
        # By one factor at all ages. Any other rise also changes who in a band gets its doses, which can do harm.
        "more uptake": {"uptake": {age: 1.1 * value for age, value in options["uptake"].items()}},
        "a lower R0": {"r0": 0.9 * options["r0"]},
        "screening": {"screening": True},
        "finer bands": {"age_bands": AGES},
    }
    for supply in ("coverage", "supply"):
        if supply in options:
            changes["more doses"] = {supply: 1.2 * options[supply]}
    return changes


def check_does_no_harm_and_beats_the_references(answer, tolerance):
    assert (answer.counts >= 0).all(axis=None)
    assert (answer.counts["infections"] <= answer.people).all()
    assert answer.counts.le(answer.counts.loc["no vaccine"] * (1 + tolerance)).all(axis=None)
    assert answer.value <= answer.rivals["value"].min() * (1 + tolerance)


@pytest.mark.parametrize("seed", SEEDS)
def test_allocate(seed):
    options = allocate_options(seed)
    answer = vaxalloc.allocate(**options)
    check_does_no_harm_and_beats_the_references(answer, SAME_OPTIMUM)
    assert answer.by_age["doses"].sum() <= options["coverage"] * answer.people * (1 + SAME_OPTIMUM)
    assert answer.screened_value <= answer.unscreened_value * (1 + SAME_OPTIMUM)
    assert answer.finer_bands_value <= answer.value * (1 + SAME_OPTIMUM)
    for name, change in easier(options).items():
        assert vaxalloc.allocate(**options | change).value <= answer.value * (1 + SAME_OPTIMUM), name


@pytest.mark.parametrize("seed", SEEDS)
def test_threshold(seed):
    options = threshold_options(np.random.default_rng(seed))
    options["r0"] = 1 + options["r0"] / 6  # So that most can be reached.
    answer = vaxalloc.threshold(**options)
    assert answer.screened_value <= answer.unscreened_value * (1 + SAME_OPTIMUM)
    if options["reading"] != "published":  # Whose uniform threshold is interpolated.
        assert answer.value <= answer.uniform_value * (1 + SAME_OPTIMUM)
    for name, change in easier(options).items():
        assert vaxalloc.threshold(**options | change).value <= answer.value * (1 + SAME_OPTIMUM), name
    if 0 < answer.value < np.inf:
        assert vaxalloc.allocate(**options, coverage=answer.value).value == pytest.approx(1, rel=1e-4)


@pytest.mark.parametrize("seed", FEW_SEEDS)
def test_schedule(seed):
    options = schedule_options(seed)
    answer = vaxalloc.schedule(**options)
    check_does_no_harm_and_beats_the_references(answer, AS_GOOD)
    assert answer.by_group["doses"].sum() <= 3 * options["supply"] * answer.people * (1 + SAME_OPTIMUM)
    for name, change in easier(options).items():
        assert vaxalloc.schedule(**options | change).value <= answer.value * (1 + AS_GOOD), name


@pytest.mark.parametrize("seed", FEW_SEEDS)
def test_a_vaccine_with_no_efficacy_changes_nothing(seed):
    inert = {"efficacy": 0, "efficacy_against_hospitalisation": 0, "efficacy_against_death": 0}
    for answer in (
        vaxalloc.allocate(**allocate_options(seed) | inert),
        vaxalloc.schedule(**schedule_options(seed) | {"efficacy": 0}),
    ):
        assert answer.value == pytest.approx(answer.unvaccinated_value, rel=1e-5)
