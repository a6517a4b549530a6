import numpy as np
import pandas as pd
import pytest
import rdata

from vaxalloc.data import r_files


@pytest.mark.parametrize("form", ["xdr", "ascii"])
def test_the_wanted_entries_are_read_as_written(tmp_path, form):
    words = pd.array(["X1", "X10", "", None, "NA", "Côte", "X1"], dtype="string")
    tables = {name: pd.DataFrame({"X1": np.arange(7.0) + len(name), "X10": words}) for name in ("X1", "Peru", "Chad")}
    rdata.write_rds(tmp_path / "list.rds", tables, file_format=form)
    found = r_files.read_entries(tmp_path / "list.rds", ["X1", "Chad", "Mali"])
    assert list(found) == ["X1", "Chad"]
    for name, table in found.items():
        assert table.to_dict("list") == tables[name].to_dict("list")
