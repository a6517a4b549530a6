"""The summary in baseline/robustness/ is what today's code gives."""

import pandas as pd
import pytest
from robustness_bench import Bench

from vaxalloc.catalogue.paper import papers
from vaxalloc.common.tables import read_table, select
from vaxalloc.report.robustness import AXES, STORED
from vaxalloc.robustness.summary import sample_of, summarise_sample

OUTDATED = "baseline/robustness/ no longer matches the code. If the change is meant, run `make baseline`."
# Between processors, an effect that rests on a flat optimum moves by up to about 2e-4.
TOLERANCE = 1e-3


@pytest.mark.results
@pytest.mark.originals
@pytest.mark.parametrize("paper", [paper.id for paper in papers()])
def test_the_stored_summary_is_current(paper, store):
    bench = Bench(paper, store)
    stored = select(read_table(STORED / "summary.csv"), paper=paper, axis=list(AXES)).fillna("")
    planned = bench.plan["axis"].value_counts().to_dict()
    assert set(stored["id"]) == {claim.id for claim, _ in bench.conclusions()}, OUTDATED
    for claim, criteria in bench.conclusions():
        rows = select(stored, id=claim.id)
        assert rows.set_index("axis")["cases"].to_dict() == planned, OUTDATED
        assert rows.iloc[0][list(criteria.wording())].to_dict() == criteria.wording(), OUTDATED

    solved = bench.run(sample_of(paper, bench.plan))
    found = summarise_sample(paper, bench.plan, solved["cases"], solved["burdens"])
    expected = select(read_table(STORED / "sample.csv"), paper=paper)
    assert set(found["axis"]) == set(AXES)
    assert by_name(found) == pytest.approx(by_name(expected), abs=TOLERANCE), OUTDATED


def by_name(sample: pd.DataFrame):
    return sample.set_index(["subject", "axis", "statistic"])["value"].to_dict()
