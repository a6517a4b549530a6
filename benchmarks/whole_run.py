"""The whole workflow and the first question, from nothing: the last release against the present code."""

import os
from typing import NamedTuple

import pandas as pd

from benchmarks.common import Row
from benchmarks.releases import RELEASE, Release, Workspace, installed_release
from benchmarks.turns import Cost, take_turns

_OLD = f"{RELEASE} (s)"
_NEW = "Now (s)"
_LONG_TURN = 2.0  # seconds
_SHORT_TURN = 0.5
_SHORT_RACES = 3  # A short command is raced this often, and the race with the median ratio is shown.
_QUESTIONS = {"allocate": ["--coverage", "0.2"], "threshold": [], "schedule": [], "stretch": []}
# How the names of each kind of job begin.
_KINDS_OF_JOB = {
    "drawing and country pages": "draw|captions|country_pages",
    "the audit": "margins|controls|claims",
    "optima, certificates and sweeps": "solve",
    "ranges": "plans|whiskers",
    "Buckner's own method": "methods",
}


class Race(NamedTuple):
    old: Cost
    new: Cost

    @property
    def ratio(self) -> float:
        return self.new.seconds / self.old.seconds

    def row(self, work: str) -> Row:
        return {
            "Work": work,
            _OLD: f"{self.old.seconds:.1f}",
            _NEW: f"{self.new.seconds:.1f}",
            "Ratio": f"{self.ratio:.2f}",
            "Ratio of CPU time": f"{self.new.cpu_seconds / self.old.cpu_seconds:.2f}",
        }


class Pair:
    """The release and the present code, each in an empty folder with nothing compiled."""

    def __init__(self, release: Release) -> None:
        self.old = Workspace(release)
        self.new = Workspace()

    def race(self, arguments: list[str], turn: float) -> Race:
        return Race(*take_turns([self.old.command(*arguments), self.new.command(*arguments)], turn))


def _median_race(pairs: list[Pair], arguments: list[str]) -> Race:
    races = sorted((pair.race(arguments, _SHORT_TURN) for pair in pairs), key=lambda race: race.ratio)
    return races[len(races) // 2]


def _seconds_by_kind(jobs: pd.DataFrame, unpaused: float) -> dict[str, float]:
    """The time of each kind of job, less the share of it for which the run was paused."""
    seconds = {kind: jobs["s"][jobs["job"].str.match(names)].sum() for kind, names in _KINDS_OF_JOB.items()}
    seconds["the rest"] = jobs["s"].sum() - sum(seconds.values())
    return {kind: unpaused * total for kind, total in seconds.items()}


def _job_rows(pair: Pair, race: Race) -> list[Row]:
    old = _seconds_by_kind(pair.old.jobs(), race.old.unpaused)
    new = _seconds_by_kind(pair.new.jobs(), race.new.unpaused)
    rows = [{"Work": f"Job time: {kind}", _OLD: f"{old[kind]:.0f}", _NEW: f"{new[kind]:.0f}"} for kind in old]
    # The release's jobs shared their memory with a server, so its figure is not comparable.
    return [*rows, {"Work": "Largest job", _NEW: f"{pair.new.jobs()['max_rss'].max():.0f} MB"}]


def whole_run(tiny: bool) -> list[Row]:
    """Cold runs on each input set, then more of the last. If `tiny`, it prepares one table and downloads nothing."""
    input_sets = ["packaged", "original"]
    if tiny and not os.environ.get("VAXALLOC_MIRROR"):
        input_sets = ["packaged"]
    rows = []
    for inputs in input_sets:
        target = f"data/prepared/{inputs}/wiecek2021/contacts.csv" if tiny else "all"
        arguments = ["run", target, "--cores", "2", "--config", f"inputs={inputs}"]
        pair = Pair(installed_release(tiny))
        cold = pair.race(arguments, _LONG_TURN)
        rows.append(cold.row(f"Cold run on the {inputs} inputs"))
    races = 1 if tiny else _SHORT_RACES
    rows.append(_median_race([pair] * races, arguments).row("Nothing to do"))
    return rows + _job_rows(pair, cold)


def first_question(tiny: bool) -> list[Row]:
    """Each question about Belgium, first with nothing compiled and then again."""
    questions = ["threshold"] if tiny else list(_QUESTIONS)
    races = 1 if tiny else _SHORT_RACES
    rows = []
    for question in questions:
        arguments = [question, "--country", "BEL", *_QUESTIONS[question]]
        pairs = [Pair(installed_release(tiny)) for _ in range(races)]
        rows.append(_median_race(pairs, arguments).row(f"The first {question}"))
        rows.append(_median_race(pairs, arguments).row(f"A later {question}"))
    return rows
