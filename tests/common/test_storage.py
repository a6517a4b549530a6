import numpy as np
import pandas as pd
import pytest

from vaxalloc.common.errors import VaxallocError
from vaxalloc.common.storage import atomic, write_text
from vaxalloc.common.tables import read_table, write_table


def test_a_failed_write_keeps_the_old_file_and_leaves_no_half_one(tmp_path):
    path = tmp_path / "table.csv"
    write_text(path, "old")
    with pytest.raises(VaxallocError, match=r"table.csv: cannot be written: No space"), atomic(path) as partial:
        partial.write_text("half of the n")
        raise OSError(28, "No space left on device")
    assert list(tmp_path.iterdir()) == [path]
    assert path.read_text() == "old"


def test_a_table_is_read_back_to_the_last_bit(tmp_path):
    table = pd.DataFrame(
        {"code": ["NA", "nan", "null", "None"] * 500, "value": np.random.default_rng(0).lognormal(0, 30, 2000)}
    )
    table.loc[0, "value"] = np.inf
    write_table(tmp_path / "table.csv", table)
    assert read_table(tmp_path / "table.csv").equals(table)
