"""Prem et al.'s synthetic contact matrices, as the authors of the papers stored them."""

from collections.abc import Iterable

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import InputError
from vaxalloc.common.process_state import ignoring_warnings
from vaxalloc.data.contacts import SETTINGS
from vaxalloc.data.r_files import read_entries, read_r
from vaxalloc.data.retrieval import Store


def prem_2020(store: Store) -> dict[str, Floats]:
    """Read the 2020 matrices of all settings together, by ISO3 code."""
    matrices = read_r(store.path("prem_2020/contact_all.rdata"))["contact_all"]
    return {str(iso3): np.array(matrix, dtype=float) for iso3, matrix in matrices.items()}


def prem_2017_totals(store: Store, names: Iterable[str], *, skip_missing: bool = False) -> dict[str, Floats]:
    """Read the 2017 matrices of the named countries, with their four settings added up."""
    names = list(names)
    places = read_entries(store.path("original/all_matrices.rds"), names)
    if skip_missing:
        names = [name for name in names if name in places]
    totals = {}
    for name in names:
        totals[name] = np.sum([np.array(places[name][setting], dtype=float) for setting in SETTINGS], axis=0)
    return totals


def prem_2017_by_setting(store: Store, sheet: str) -> dict[str, Floats]:
    """Read one country's 2017 matrices for the four settings."""
    return {setting: _matrix_from_workbooks(store, setting, sheet) for setting in SETTINGS}


def _matrix_from_workbooks(store: Store, setting: str, sheet: str) -> Floats:
    """Look for a country in a setting's two workbooks. Only the first has header rows."""
    import pandas as pd  # Slow to import, and a job on the packaged inputs opens no workbook.

    stem = "other_locations" if setting == "other" else setting
    for part in (2, 1):
        path = store.path(f"MUestimates_{stem}_{part}.xlsx")
        # The warnings are that the workbooks have no default style.
        with ignoring_warnings(), pd.ExcelFile(path, engine="calamine") as workbook:
            if sheet in workbook.sheet_names:
                return workbook.parse(sheet, header=0 if part == 1 else None).to_numpy(float)
    raise InputError(f"Prem's 2017 workbooks for {setting} have no sheet named {sheet!r}")
