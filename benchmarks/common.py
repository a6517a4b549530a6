"""Timing, and the inputs that the benchmarks share. They use the packaged data, so they run anywhere."""

import time
from collections.abc import Callable
from statistics import mean
from typing import Any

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

CONFIG = load_config()
STORE = Store(WORKFLOW_CACHE, None, CONFIG.retrieval)
Row = dict[str, Any]


def timed(work: Callable[[], Any], repeats: int = 1) -> tuple[float, Any]:
    """The least wall time in seconds, and the result."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return min(times), result


def _mean_time(work: Callable[[], Any], at_least: float) -> float:
    times: list[float] = []
    while sum(times) < at_least:
        times.append(timed(work)[0])
    return mean(times)


def in_turns(*works: Callable[[], Any], rounds: int = 7, turn: float = 2.0) -> list[float]:
    """The mean wall time of each. They take turns, and quick work repeats to fill its turn, so that a machine's drift
    falls on all alike."""
    times = [[_mean_time(work, turn) for work in works] for _ in range(rounds)]
    return list(map(mean, zip(*times, strict=True)))


def meehan_tables() -> Tables:
    return meehan_prepare.packaged_countries(CONFIG.meehan2020.r0) | meehan_prepare.packaged_demography()


def wiecek_study(stepping: Stepping = STEPPING) -> Experiment:
    settings = CONFIG.wiecek2021
    tables = wiecek_prepare.prepare("packaged", dict(settings.printed_shares), STORE)
    return Experiment(settings, settings.readings["published"], **tables, stepping=stepping)


def buckner_case(scenario: str) -> Outbreak:
    settings = CONFIG.buckner2020
    switches, tables = (
        settings.readings["published"],
        buckner_prepare.prepare("packaged", settings.fatality_curve, STORE),
    )
    return outbreak(AgeStructure.from_tables(switches, **tables), settings, settings.scenario(scenario), switches)
