import pandas as pd
import pytest

from vaxalloc.audit.results import Results
from vaxalloc.common.tables import MissingRowsError


def test_what_is_read_once_still_names_its_own_tables_each_time():
    results, reads = Results({name: pd.DataFrame({"x": [1, 2]}) for name in "abc"}, None), []

    def read():
        reads.append(len(results.rows("a", x=1)) + len(results.table("b")))
        return reads[-1]

    results.table("c")
    assert results.cached("key", read) == 3 and results.tables_read == set("abc")
    results.tables_read.clear()
    assert results.cached("key", read) == 3 and results.tables_read == set("ab") and len(reads) == 1
    with pytest.raises(MissingRowsError):
        results.rows("c", x=3)
    assert results.tables_read == set("abc")
