"""The whole workflow and the first question, from nothing: the first release against the present code."""

import pandas as pd

from benchmarks.common import Row
from benchmarks.releases import FIRST_RELEASE, Fresh, first_release
from benchmarks.turns import Cost, take_turns

_OLD, _NEW = f"{FIRST_RELEASE} (s)", "Now (s)"
_RUN = ("run", "--cores", "2", "--config")
_TURNS = (4.0, 2.0)  # Seconds, so that the two end at about the same time.
_QUESTIONS = {"allocate": ("--coverage", "0.2"), "threshold": (), "schedule": (), "stretch": ()}
_KINDS = {
    "drawing and country pages": "draw_|country_pages",
    "the audit": "margins|controls|claims",
    "optima, certificates and sweeps": "solve",
    "ranges": "plans|whiskers",
    "Buckner's own method": "methods",
}


def _compared(work: str, old: Cost, new: Cost) -> Row:
    return {
        "Work": work,
        _OLD: f"{old.seconds:.1f}",
        _NEW: f"{new.seconds:.1f}",
        "Ratio": f"{new.seconds / old.seconds:.2f}",
        "Ratio of CPU time": f"{new.cpu_seconds / old.cpu_seconds:.2f}",
    }


def _by_kind(jobs: pd.DataFrame, unpaused: float) -> dict[str, float]:
    seconds = {kind: jobs["s"][jobs["job"].str.match(names)].sum() for kind, names in _KINDS.items()}
    seconds["the rest"] = jobs["s"].sum() - sum(seconds.values())
    return {f"Job time: {kind}": unpaused * part for kind, part in seconds.items()}


def _best(install: Fresh, *arguments: str) -> Cost:
    return min(install.vaxalloc(*arguments) for _ in range(3))


def whole_run() -> list[Row]:
    rows = []
    with first_release() as python:
        for inputs in ("packaged", "original"):
            both, arguments = (Fresh(python), Fresh()), (*_RUN, f"inputs={inputs}")
            costs = take_turns({one.command(*arguments): turn for one, turn in zip(both, _TURNS, strict=True)})
            rows.append(_compared(f"Cold run on the {inputs} inputs", *costs))
        rows.append(_compared("Nothing to do", *(_best(one, *arguments) for one in both)))
    old, new = (_by_kind(one.jobs(), cost.unpaused) for one, cost in zip(both, costs, strict=True))
    rows += [{"Work": name, _OLD: f"{old[name]:.0f}", _NEW: f"{new[name]:.0f}"} for name in old]
    # The two sample memory at different intervals, so it is not compared.
    return [*rows, {"Work": "Largest job", _NEW: f"{both[1].jobs()['max_rss'].max():.0f} MB"}]


def first_question() -> list[Row]:
    rows = []
    with first_release() as python:
        for question, options in _QUESTIONS.items():
            arguments, installs = (question, "--country", "BEL", *options), [(Fresh(python), Fresh()) for _ in range(3)]
            tries = [[one.vaxalloc(*arguments) for one in both] for both in installs]
            rows.append(_compared(f"The first {question}", *map(min, zip(*tries, strict=True))))
            rows.append(_compared(f"A later {question}", *(_best(one, *arguments) for one in installs[0])))
    return rows
