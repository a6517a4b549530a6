import pandas as pd

from vaxalloc.plotting.sheet import Sheet


def thresholds(sheet: Sheet) -> pd.DataFrame:
    table, axes = sheet.tables["thresholds"], sheet.canvas(5, 3).subplots()
    axes.bar(table["town"], 100 * table["coverage"])
    axes.set_ylabel("Coverage needed (%)")
    return table
