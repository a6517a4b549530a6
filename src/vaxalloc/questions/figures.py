"""One figure for each kind of answer, and one for a study of many."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.figure import SubFigure

from vaxalloc.common.settings import defaults
from vaxalloc.plotting.look import FigureSettings
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import BLUE, GREY, INK, ORANGE, SERIES, as_percent, style
from vaxalloc.questions.records import MEASURES, Allocation, Answer, Schedule, Stretch, Threshold
from vaxalloc.questions.wording import describe

_STAMP = "vaxalloc · a model of 2020-21, for research"


@contextmanager
def _figure(title: str, note: str, size: tuple[float, float], stem: Path, look: FigureSettings) -> Iterator[SubFigure]:
    sheet = Sheet(title, note, _STAMP, look)
    # A user's label is text, never a formula; a letter that the font lacks shows as a box.
    with mpl.rc_context(style(look.font_size) | {"text.parse_math": False}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from font")
        yield sheet.canvas(*size)
        sheet.save(stem)


def _by_age(body: SubFigure, answer: Allocation | Threshold) -> None:
    table, axes = answer.by_age, body.subplots()
    places = np.arange(len(table))
    if table["coverage"].isna().any():
        axes.bar(places, table["people"] > 0, color=GREY, label="Full coverage, which is not enough")
    else:
        axes.bar(places, table["coverage"], color=BLUE, label="Best plan")
        axes.axhline(table["uniform_coverage"].max(), color=ORANGE, linestyle="--", label="Uniform allocation")
    if "low" in table:
        axes.vlines(places, table["low"], table["high"], color=INK, linewidth=0.8, label="Nearly optimal range")
    own = [name for name in table if name.startswith("best_at")]
    for number, name in enumerate(own):
        marker: dict[str, Any] = {
            "marker": "osD^v"[number % 5],
            "markersize": 5,
            "markerfacecolor": SERIES[(number + 1) % len(SERIES)],
            "markeredgecolor": INK,
        }
        shift = 0.6 * ((number + 0.5) / len(own) - 0.5)
        axes.plot(
            places + shift,
            table[name],
            linestyle="",
            clip_on=False,
            label=f"Best if R0 = {name.rpartition('_')[2]}",
            **marker,
        )
    every = -(-len(table) // 16)
    axes.set_xticks(places[::every], table.index[::every])
    axes.set(xlabel="Age (years)", ylabel="Coverage (%)", ylim=(0, 1.04))
    as_percent(axes.yaxis)
    body.legend(loc="outside lower center", ncols=4)


def _by_month(body: SubFigure, answer: Schedule) -> None:
    left, right = body.subplots(1, 2, width_ratios=[2.2, 1])
    below = np.zeros(len(answer.plan))
    for (group, shares), colour in zip(answer.plan.items(), SERIES, strict=False):
        left.bar(answer.plan.index, shares, bottom=below, color=colour, label=group)
        below += shares.to_numpy()
    left.set(xlabel="Month", ylabel="Share of the month's supply (%)", ylim=(0, 1), xticks=answer.plan.index)
    as_percent(left.yaxis)
    values = answer.outcomes[answer.objective]
    right.bar_label(right.bar(values.index, values, color=[GREY, GREY, INK]), fmt="%.4g")
    right.set_ylabel(MEASURES[answer.objective])
    body.legend(
        loc="outside lower center",
        ncols=8,
        title="Ages (* essential workers)" if len(answer.plan.columns) > 6 else "Ages",
    )


def _by_policy(body: SubFigure, answer: Stretch) -> None:
    names = [f"{name} (status quo)" if number == 1 else name for number, name in enumerate(answer.outcomes.index)]
    for axes, outcome in zip(body.subplots(1, 2, sharey=True), ("infections", "deaths"), strict=True):
        bars = axes.barh(names, answer.outcomes[outcome], color=[GREY, ORANGE, BLUE, BLUE])
        axes.bar_label(bars, fmt=lambda value: f"{value:,.0f}" if value >= 100 else f"{value:.3g}", padding=2)
        axes.set_xlabel(MEASURES[outcome])
        axes.margins(x=0.2)
    axes.invert_yaxis()


def draw_answer(answer: Answer, stem: Path) -> None:
    painters: dict[str, Any] = {
        "allocate": _by_age,
        "threshold": _by_age,
        "schedule": _by_month,
        "stretch": _by_policy,
    }
    title, lines, _ = describe(answer)
    with _figure(title, " ".join(lines), (8.5, 3.8), stem, FigureSettings(**defaults("config")["figures"])) as body:
        painters[answer.question](body, answer)


def draw_study(title: str, summary: pd.DataFrame, stem: Path, look: FigureSettings) -> None:
    """Each place's result beside its baseline."""
    if "deaths_ratio" in summary:
        series, unit = (
            {"deaths_ratio": "Deaths", "infections_ratio": "Infections"},
            "Burden as a ratio to the status quo",
        )
    else:
        series = {"value": "Optimised", "uniform_value": "Uniform"}
        unit = MEASURES[summary["objective"].iloc[0]] if "objective" in summary else "Coverage for herd immunity (%)"
    rows = summary.astype(dict.fromkeys(series, float)).sort_values(next(iter(series)), kind="stable")
    values, places = rows[list(series)].replace(np.inf, np.nan).to_numpy(), np.arange(len(rows))
    with _figure(title, "", (8, 1.2 + 0.2 * len(rows)), stem, look) as body:
        axes = body.subplots()
        for column, label, marker, colour in zip(values.T, series.values(), "os", (BLUE, ORANGE), strict=True):
            axes.plot(column, places, marker, color=colour, label=label, clip_on=False, markersize=5)
        names = [
            name[:40] + (" (unreachable)" if np.isnan(value) else "")
            for name, value in zip(rows["place"], values[:, 0], strict=True)
        ]
        axes.set_yticks(places, names)
        if "deaths_ratio" in series:
            axes.axvline(1, color=INK, linewidth=0.8)
        axes.set(xlabel=unit, xlim=(0, None), ylim=(len(rows) - 0.5, -0.5))
        axes.grid()
        if unit.endswith("(%)"):
            as_percent(axes.xaxis)
        body.legend(loc="outside lower center", ncols=2)
