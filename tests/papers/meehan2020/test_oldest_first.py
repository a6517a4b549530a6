"""The measures of oldest first, on a made-up table."""

import pandas as pd
import pytest

from vaxalloc.audit.results import Results
from vaxalloc.papers.meehan2020 import measures


@pytest.fixture
def results(config):
    columns = ["iso3", "objective", "unvaccinated", "uniform", "oldest_first", "optimised"]
    rows = [
        ("AAA", "deaths", 100, 70, 40, 20),
        ("BBB", "deaths", 50, 30, 10, 10),
        ("AAA", "reff", 2.0, 1.4, 1.6, 0.8),
        ("BBB", "reff", 3.0, 2.1, 1.8, 1.5),
    ]
    optima = pd.DataFrame(rows, columns=columns).assign(scenario="baseline", mode="infection", coverage=0.4)
    return Results({"optima": optima}, config.meehan2020)


def test_its_share_is_of_the_fall_and_not_of_what_is_left(results):
    assert measures.oldest_first_share_of_optimum(results, "deaths", 0.4).to_dict() == {"AAA": 0.75, "BBB": 1.0}


def test_its_gain_is_negative_where_uniform_allocation_does_better(results):
    assert list(measures.oldest_first_gain_over_uniform(results, "reff", 0.4)) == pytest.approx([-0.1, 0.1])


def test_it_can_miss_herd_immunity_only_where_the_optimum_reaches_it(results):
    assert measures.oldest_first_reff_where_herd_immunity_is_possible(results, 0.4).to_dict() == {"AAA": 1.6}
