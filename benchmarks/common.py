"""Timing, and the inputs that the benchmarks share. They use the packaged data, so they run anywhere."""

import time
from collections.abc import Callable
from pathlib import Path
from statistics import mean
from typing import Any, NamedTuple

from vaxalloc.common.tables import Tables
from vaxalloc.data.retrieval import WORKFLOW_CACHE, Store
from vaxalloc.engine.system import Stepping
from vaxalloc.papers.buckner2020 import prepare as buckner_prepare
from vaxalloc.papers.buckner2020.outbreak import AgeStructure, Outbreak, outbreak
from vaxalloc.papers.meehan2020 import prepare as meehan_prepare
from vaxalloc.papers.wiecek2021 import prepare as wiecek_prepare
from vaxalloc.papers.wiecek2021.experiment import Experiment
from vaxalloc.papers.wiecek2021.simulate import STEPPING
from vaxalloc.pipeline.config import load_config

PROJECT = Path(__file__).parents[1]
SMALL_GRIDS = PROJECT / "tests" / "small.yaml"
CONFIG = load_config()
STORE = Store(WORKFLOW_CACHE, None, CONFIG.retrieval)
Row = dict[str, Any]


class Timed(NamedTuple):
    seconds: float
    result: Any


def timed(work: Callable[[], object], repeats: int = 1) -> Timed:
    """The least wall time of several calls, and the last one's result."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return Timed(min(times), result)


def _mean_time(work: Callable[[], object], at_least: float) -> float:
    times: list[float] = []
    while sum(times) < at_least:
        times.append(timed(work).seconds)
    return mean(times)


def in_turns(works: dict[str, Callable[[], object]], rounds: int, turn: float) -> dict[str, float]:
    """The mean wall time of each work, by name.

    They take turns, and quick work repeats until it has filled `turn` seconds, so that a machine's drift in speed falls
    on all alike.
    """
    times: dict[str, list[float]] = {name: [] for name in works}
    for _ in range(rounds):
        for name, work in works.items():
            times[name].append(_mean_time(work, turn))
    return {name: mean(found) for name, found in times.items()}


def meehan_tables() -> Tables:
    return meehan_prepare.packaged_countries(CONFIG.meehan2020.r0) | meehan_prepare.packaged_demography()


def wiecek_experiment(stepping: Stepping = STEPPING) -> Experiment:
    settings = CONFIG.wiecek2021
    tables = wiecek_prepare.prepare("packaged", dict(settings.printed_shares), STORE)
    return Experiment(settings, settings.readings["published"], **tables, stepping=stepping)


def buckner_case(scenario: str) -> Outbreak:
    settings = CONFIG.buckner2020
    switches = settings.readings["published"]
    tables = buckner_prepare.prepare("packaged", settings.fatality_curve, STORE)
    return outbreak(AgeStructure.from_tables(switches, **tables), settings, settings.scenario(scenario), switches)
