"""One figure for each kind of answer, and one for a study of many."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import SubFigure

from vaxalloc.common.settings import defaults
from vaxalloc.plotting.figure_settings import FigureSettings
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import (
    BLUE,
    GREEN,
    GREY,
    INK,
    LIGHT_GREY,
    ORANGE,
    PURPLE,
    RANGE,
    RED,
    SERIES,
    as_percent,
    style,
)
from vaxalloc.questions.records import MEASURES, Allocation, Answer, Schedule, Stretch, Threshold
from vaxalloc.questions.wording import as_command, describe, nearly_optimal, screens

_STAMP = "vaxalloc · a model of 2020-21, for research"
_POLICIES: dict[str, tuple[str, str, Any]] = {
    "no vaccine": ("No vaccine", GREY, ":"),
    "uniform": ("Uniform", GREEN, "-."),
    "oldest first": ("Oldest first", ORANGE, "--"),
    "most contacts first": ("Most contacts first", PURPLE, (0, (5, 1, 1, 1, 1, 1))),
    "yours": ("Your plan", RED, (0, (2, 1))),
    "optimised": ("Best plan", BLUE, "-"),
}


@contextmanager
def _figure(
    title: str, note: str, size: tuple[float, float], stem: Path, figure_settings: FigureSettings, stamp: str = _STAMP
) -> Iterator[SubFigure]:
    sheet = Sheet(title, note, stamp, figure_settings)
    # A user's label is text, never a formula; a letter that the font lacks shows as a box.
    with mpl.rc_context(style(figure_settings.font_size) | {"text.parse_math": False}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from font")
        yield sheet.canvas(*size)
        sheet.save(stem)


def _by_age(body: SubFigure, answer: Allocation | Threshold) -> None:
    table, axes = answer.by_age, body.subplots()
    places = np.arange(len(table))
    if table["coverage"].isna().any():
        axes.text(0.5, 0.5, "No plan gives herd immunity", ha="center", transform=axes.transAxes, size="large")
    else:
        total = answer.value if isinstance(answer, Threshold) else answer.coverage
        axes.bar(places, table["coverage"], 0.55, color=BLUE, label=f"Best plan: {total:.1%} of the whole population")
        even = answer.uniform_value if isinstance(answer, Threshold) else answer.coverage
        if table["uniform_coverage"].notna().all():
            label, edges = f"Uniform: {even:.1%} of the whole population", np.arange(len(table) + 1) - 0.5
            line = table["uniform_coverage"]
            if abs(line.max() - even) > 5e-4:
                most = f"{'up to ' * int(line[line > 0].round(6).nunique() > 1)}{line.max():.1%}"
                whom = "those not yet immune" if screens(answer) else "each eligible age"
                label = f"Uniform: {most} of {whom}, which is {even:.1%} of everyone"
            axes.stairs(
                table["uniform_coverage"],
                edges,
                baseline=None,
                color=ORANGE,
                linestyle="--",
                linewidth=1.5,
                label=label,
            )
    if "low" in table:
        spans, near = table["high"] - table["low"], f"Range among {nearly_optimal(answer)}"
        axes.bar(places, spans, 0.9, table["low"], color=RANGE, label=near, zorder=0)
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
    whose = "Coverage of those not yet immune (%)" if screens(answer) else "Coverage (%)"
    axes.set(xlabel="Age (years)", ylabel=whose, xlim=(-0.6, len(table) - 0.4), ylim=(0, 1.04))
    as_percent(axes.yaxis)
    if table["coverage"].notna().all():
        body.legend(loc="outside lower center", ncols=2)


def _roll_out(axes: Axes, answer: Schedule, days: int) -> None:
    groups = list(answer.by_group.index)
    for step in answer.rollout.itertuples():
        axes.barh(groups.index(step.ages), max(step.to_day - step.from_day, days / 400), 0.6, step.from_day, color=BLUE)
    month, late = days / len(answer.doses), answer.late_doses_from_day
    if late is not None:
        axes.axvspan(late, answer.rollout["to_day"].max(), color=LIGHT_GREY, alpha=0.5, zorder=0, linewidth=0)
    for start in month * np.flatnonzero(answer.doses.sum(axis=1) == 0):
        axes.axvspan(start, start + month, color="white", zorder=2, linewidth=0)
        axes.text(
            start + month / 2, (len(groups) - 1) / 2, "no doses", ha="center", va="center", rotation=90, color=GREY
        )
    axes.set_yticks(range(len(groups)), groups)
    covered = axes.secondary_yaxis("right")
    covered.set_yticks(range(len(groups)), [f"{share:.0%}" for share in answer.by_group["coverage"]])
    covered.set_ylabel("Vaccinated by the end")
    stars = "\n(* essential workers)" * any("*" in group for group in groups)
    axes.set(xlim=(0, days), ylim=(-0.6, len(groups) - 0.4), xlabel="Day", ylabel=f"Age in years{stars}")
    axes.set_title("Who is offered doses" + " (on grey, doses hardly matter)" * (late is not None))
    axes.grid(axis="x")


def _over_time(body: SubFigure, answer: Schedule) -> None:
    panels = body.subplot_mosaic([["plan", "plan"], ["ill", "deaths"]])
    days = len(answer.curves.loc["optimised"]) - 1
    _roll_out(panels["plan"], answer, days)
    for column, label in (("ill", "People with symptoms, per 100,000"), ("deaths", "Deaths so far, per 100,000")):
        for policy, curve in answer.curves[column].groupby("policy", sort=False):
            name, colour, dashes = _POLICIES[policy]
            width = 2.6 if policy == "optimised" else 1.4
            panels[column].plot(
                curve.to_numpy(), color=colour, linestyle=dashes, label=name, linewidth=width, zorder=5 - width
            )
        panels[column].set(xlabel="Day", ylabel=label, xlim=(0, days), ylim=(0, None))
        panels[column].grid(axis="y")
    body.legend(handles=panels["ill"].lines, loc="outside lower center", ncols=6, columnspacing=1.2)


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
        "schedule": _over_time,
        "stretch": _by_policy,
    }
    title, lines, _ = describe(answer)
    size, figure_settings = (
        (8.5, 5.6 if isinstance(answer, Schedule) else 3.8),
        FigureSettings(**defaults("config")["figures"]),
    )
    stamp = f"Asked: {as_command(answer, brief=True)} · version {answer.version} · a model of 2020-21, for research"
    with _figure(title, " ".join(lines), size, stem, figure_settings, stamp) as body:
        painters[answer.question](body, answer)


def draw_study(title: str, summary: pd.DataFrame, stem: Path, figure_settings: FigureSettings) -> None:
    """Each place's result beside its baseline."""
    if "deaths_ratio" in summary:
        series, unit = (
            {"deaths_ratio": "Deaths", "infections_ratio": "Infections"},
            "Burden as a ratio to the status quo",
        )
    else:
        series = {"value": "Optimised", "uniform_value": "Uniform"}
        if "best_rule_value" in summary:
            series = series | {"best_rule_value": "Best plain rule"}
        unit = MEASURES[summary["objective"].iloc[0]] if "objective" in summary else "Coverage for herd immunity (%)"
    rows = summary.astype(dict.fromkeys(series, float)).sort_values(next(iter(series)), kind="stable")
    values, places = rows[list(series)].replace(np.inf, np.nan).to_numpy(), np.arange(len(rows))
    with _figure(title, "", (8, 1.2 + 0.2 * len(rows)), stem, figure_settings) as body:
        axes = body.subplots()
        for column, label, marker, colour in zip(values.T, series.values(), "os|", (BLUE, ORANGE, INK), strict=False):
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
        body.legend(loc="outside lower center", ncols=3)
