import pandas as pd
from vaxalloc.papers.toy2024.settings import Settings

from vaxalloc.common.settings import Reading
from vaxalloc.common.tables import Tables
from vaxalloc.data.retrieval import Store


def prepare(inputs: str, store: Store) -> Tables:
    if inputs == "original":
        return {"towns": pd.read_csv(store.path("toy_towns.csv"))}
    return {"towns": pd.DataFrame({"town": ["North", "South"], "r0": [3.0, 1.5]})}


def solve(settings: Settings, reading: Reading, towns: pd.DataFrame) -> Tables:
    efficacy = settings.efficacy if settings.readings[reading].counts_efficacy else 1
    return {"thresholds": towns.assign(coverage=(1 - 1 / towns["r0"]) / efficacy)}
