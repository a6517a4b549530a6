"""The whole workflow and the first question, from nothing: the first release against the present code."""

import pandas as pd

from benchmarks.common import Row
from benchmarks.releases import FIRST_RELEASE, Fresh, first_release
from benchmarks.turns import Cost, take_turns

_OLD, _NEW = f"{FIRST_RELEASE} (s)", "Now (s)"
_RUN = ("run", "--cores", "2", "--config")
_LONG_TURN, _SHORT_TURN = 2.0, 0.5  # seconds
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


def _race(both: tuple[Fresh, Fresh], arguments: tuple[str, ...], turn: float) -> list[Cost]:
    """The first release has turns twice as long, so that the two end at about the same time."""
    old, new = (one.command(*arguments) for one in both)
    return take_turns({old: 2 * turn, new: turn})


def _middle_race(pairs: list[tuple[Fresh, Fresh]], arguments: tuple[str, ...]) -> list[Cost]:
    """The race with the median ratio."""
    races = [_race(both, arguments, _SHORT_TURN) for both in pairs]
    return sorted(races, key=lambda costs: costs[1].seconds / costs[0].seconds)[len(races) // 2]


def whole_run() -> list[Row]:
    rows = []
    with first_release() as python:
        for inputs in ("packaged", "original"):
            both, arguments = (Fresh(python), Fresh()), (*_RUN, f"inputs={inputs}")
            costs = _race(both, arguments, _LONG_TURN)
            rows.append(_compared(f"Cold run on the {inputs} inputs", *costs))
        rows.append(_compared("Nothing to do", *_middle_race([both] * 3, arguments)))
    old, new = (_by_kind(one.jobs(), cost.unpaused) for one, cost in zip(both, costs, strict=True))
    rows += [{"Work": name, _OLD: f"{old[name]:.0f}", _NEW: f"{new[name]:.0f}"} for name in old]
    # The two sample memory at different intervals, so it is not compared.
    return [*rows, {"Work": "Largest job", _NEW: f"{both[1].jobs()['max_rss'].max():.0f} MB"}]


def first_question() -> list[Row]:
    rows = []
    with first_release() as python:
        for question, options in _QUESTIONS.items():
            arguments, installs = (question, "--country", "BEL", *options), [(Fresh(python), Fresh()) for _ in range(3)]
            for which in ("The first", "A later"):
                rows.append(_compared(f"{which} {question}", *_middle_race(installs, arguments)))
    return rows
