"""Prem et al.'s synthetic contact matrices, as the authors of the papers stored them."""

import warnings
from collections.abc import Iterable

import numpy as np
import pandas as pd

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import InputError
from vaxalloc.data.contacts import SETTINGS
from vaxalloc.data.r_files import read_entries, read_r
from vaxalloc.data.retrieval import Store


def prem_2020(store: Store) -> dict[str, Floats]:
    """All-settings matrices by ISO3 code."""
    matrices = read_r(store.path("prem_2020/contact_all.rdata"))["contact_all"]
    return {str(iso3): np.array(matrix, dtype=float) for iso3, matrix in matrices.items()}


def prem_2017_totals(store: Store, names: Iterable[str], *, skip_missing: bool = False) -> dict[str, Floats]:
    """All-settings matrices by name."""
    names = list(names)
    places = read_entries(store.path("original/all_matrices.rds"), names)
    names = [name for name in names if name in places or not skip_missing]
    return {name: np.sum([np.array(places[name][s], dtype=float) for s in SETTINGS], axis=0) for name in names}


def prem_2017_by_setting(store: Store, sheet: str) -> dict[str, Floats]:
    """One country's four matrices. Each setting has two workbooks; only the first has header rows."""
    matrices = {}
    for setting in SETTINGS:
        stem = "other_locations" if setting == "other" else setting
        for part in (2, 1):
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # The workbooks have no default style.
                with pd.ExcelFile(store.path(f"MUestimates_{stem}_{part}.xlsx"), engine="calamine") as workbook:
                    if sheet in workbook.sheet_names:
                        matrices[setting] = workbook.parse(sheet, header=0 if part == 1 else None).to_numpy(float)
                        break
        else:
            raise InputError(f"Prem's 2017 workbooks for {setting} have no sheet named {sheet!r}")
    return matrices
