"""The summary of regret under misspecification, on cases small enough to work out on paper."""

import pandas as pd
import pytest

from vaxalloc.robustness import regret

# Deaths under each allocation. The optimum averts 80, so the share of the benefit kept is (100 - deaths) / 80.
CASES = pd.DataFrame(
    [
        {"recommended": 20.0, "oldest_first": 60.0},
        {"recommended": 28.0, "oldest_first": 68.0},
        {"recommended": 36.0, "oldest_first": 52.0},
        {"recommended": 60.0, "oldest_first": 20.0},  # The one case in which oldest first is better.
        {"recommended": 44.0, "oldest_first": 44.04},  # Within 0.1% of the optimum's benefit, so a tie.
    ]
).assign(unvaccinated=100.0, optimum=20.0, frozen=84.0, plain_rule="oldest first")


def summarise(cases):
    return regret.summarise_regret(regret.with_benefits(cases))


def test_the_share_of_the_benefit_that_each_allocation_keeps():
    kept = regret.with_benefits(CASES)
    assert list(kept["recommended_keeps"]) == pytest.approx([1, 0.9, 0.8, 0.5, 0.7])
    assert list(kept["oldest_first_keeps"]) == pytest.approx([0.5, 0.4, 0.6, 1, 0.6995])
    assert list(kept["frozen_keeps"]) == pytest.approx([0.2] * 5)


def test_the_allocation_with_fewer_deaths_is_counted_as_better():
    found = summarise(CASES)
    assert found["cases"] == 5
    assert found["recommended_better"] == 3
    assert found["oldest_first_better"] == 1


def test_the_median_and_the_fifth_percentile():
    found = summarise(CASES)
    assert found["recommended_median"] == pytest.approx(0.8)
    assert found["oldest_first_median"] == pytest.approx(0.6)
    # Of five values, the fifth percentile lies a fifth of the way from the lowest to the next.
    assert found["recommended_low"] == pytest.approx(0.5 + (0.7 - 0.5) / 5)
    assert found["oldest_first_low"] == pytest.approx(0.4 + (0.5 - 0.4) / 5)


def test_a_case_in_which_no_allocation_helps_is_left_out():
    no_benefit = CASES.head(1).assign(optimum=100.0, recommended=100.0, oldest_first=100.0, frozen=100.0)
    assert summarise(pd.concat([CASES, no_benefit], ignore_index=True)) == summarise(CASES)
