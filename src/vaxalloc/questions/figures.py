"""One figure for each kind of answer, and one for a study of many."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import SubFigure
from matplotlib.typing import LineStyleType

from vaxalloc.common.settings import defaults
from vaxalloc.plotting.figure_settings import FigureSettings
from vaxalloc.plotting.isolation import style_for_users_labels
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import (
    BLUE,
    GREEN,
    GREY,
    INK,
    LIGHT_GREY,
    ORANGE,
    PURPLE,
    RED,
    as_percent,
    ordered_colours,
)
from vaxalloc.questions.answers import Allocation, Answer, Schedule, Stretch, Threshold
from vaxalloc.questions.wording.assumptions import r0_values
from vaxalloc.questions.wording.findings import findings, title
from vaxalloc.questions.wording.phrases import OUTCOME_LABELS, passes_over_the_immune

_STAMP = "vaxalloc · a model of 2020-21, for research"
_MOST_AGE_LABELS = 16
_LONGEST_PLACE_NAME = 40
_R0_MARKERS = "osD^v"
# Each policy's label, colour and dashes.
_POLICIES: dict[str, tuple[str, str, LineStyleType]] = {
    "no vaccine": ("No vaccine", GREY, ":"),
    "uniform": ("Uniform", GREEN, "-."),
    "oldest first": ("Oldest first", ORANGE, "--"),
    "most contacts first": ("Most contacts first", PURPLE, (0, (5, 1, 1, 1, 1, 1))),
    "yours": ("Your plan", RED, (0, (2, 1))),
    "optimised": ("Optimised", BLUE, "-"),
}


@contextmanager
def _figure(
    heading: str, note: str, size: tuple[float, float], stem: Path, figure_settings: FigureSettings, stamp: str = _STAMP
) -> Iterator[SubFigure]:
    """Give the body of a figure to draw on, and then save the figure."""
    sheet = Sheet(heading, note, stamp, figure_settings)
    with style_for_users_labels(figure_settings.font_size):
        yield sheet.canvas(*size)
        sheet.save(stem)


def _uniform_label(answer: Allocation | Threshold) -> str:
    overall = answer.uniform_value if isinstance(answer, Threshold) else answer.coverage
    by_age = answer.by_age["uniform_coverage"]
    if abs(by_age.max() - overall) <= 5e-4:  # They would be shown as the same number.
        return f"Uniform: {overall:.1%} of the whole population"
    share = f"{by_age.max():.1%}"
    if by_age[by_age > 0].round(6).nunique() > 1:
        share = f"up to {share}"
    whom = "those not yet immune" if passes_over_the_immune(answer) else "each eligible age"
    return f"Uniform: {share} of {whom}, which is {overall:.1%} of everyone"


def _best_and_uniform_plans(axes: Axes, answer: Allocation | Threshold) -> None:
    table = answer.by_age
    overall = answer.value if isinstance(answer, Threshold) else answer.coverage
    label = f"Optimised: {overall:.1%} of the whole population"
    axes.bar(np.arange(len(table)), table["coverage"], 0.55, color=BLUE, label=label)
    if table["uniform_coverage"].notna().all():
        axes.stairs(
            table["uniform_coverage"],
            np.arange(len(table) + 1) - 0.5,
            baseline=None,
            color=ORANGE,
            linestyle="--",
            linewidth=1.5,
            label=_uniform_label(answer),
        )


def _near_optimal_ranges(axes: Axes, table: pd.DataFrame, tolerance: float) -> None:
    """Thin lines, so that nobody takes a range for the allocation."""
    label = f"Near-optimal range: allocations within {tolerance:.0%} of the optimum"
    axes.vlines(np.arange(len(table)), table["low"], table["high"], color=INK, alpha=0.5, linewidth=0.8, label=label)


def _optima_by_r0(axes: Axes, table: pd.DataFrame) -> None:
    """Mark each R0's own optimal plan, side by side over each age's bar."""
    columns = [name for name in table if name.startswith("best_at_r0_")]
    colours = ordered_colours(len(columns))
    for number, column in enumerate(columns):
        shift = 0.6 * ((number + 0.5) / len(columns) - 0.5)
        axes.plot(
            np.arange(len(table)) + shift,
            table[column],
            linestyle="",
            clip_on=False,
            label=f"Optimum if R0 = {column.removeprefix('best_at_r0_')}",
            marker=_R0_MARKERS[number % len(_R0_MARKERS)],
            markersize=5,
            markerfacecolor=colours[number],
            markeredgecolor=INK,
        )


def _by_age(body: SubFigure, answer: Allocation | Threshold) -> None:
    table = answer.by_age
    axes = body.subplots()
    has_plan = table["coverage"].notna().all()
    if has_plan:
        _best_and_uniform_plans(axes, answer)
    else:
        axes.text(0.5, 0.5, "No allocation gives herd immunity", ha="center", transform=axes.transAxes, size="large")
    if isinstance(answer, Allocation):
        if answer.near_optimal_tolerance is not None:
            _near_optimal_ranges(axes, table, answer.near_optimal_tolerance)
        _optima_by_r0(axes, table)
    every = math.ceil(len(table) / _MOST_AGE_LABELS)
    axes.set_xticks(np.arange(len(table))[::every], table.index[::every])
    ylabel = "Coverage of those not yet immune (%)" if passes_over_the_immune(answer) else "Coverage (%)"
    axes.set(xlabel="Age (years)", ylabel=ylabel, xlim=(-0.6, len(table) - 0.4), ylim=(0, 1.04))
    as_percent(axes.yaxis)
    if has_plan:
        body.legend(loc="outside lower center", ncols=2)


def _roll_out(axes: Axes, answer: Schedule, days: int) -> None:
    """A bar for each spell in which a group is offered doses."""
    groups = list(answer.by_group.index)
    colours = dict(zip(groups, ordered_colours(len(groups)), strict=True))
    least_visible_days = days / 400
    for step in answer.rollout.itertuples():
        length = max(step.to_day - step.from_day, least_visible_days)
        axes.barh(groups.index(step.ages), length, 0.6, step.from_day, color=colours[step.ages])
    title = "Who is offered doses"
    late = answer.late_doses_from_day
    if late is not None:
        title += " (on grey, doses hardly matter)"
        axes.axvspan(late, answer.rollout["to_day"].max(), color=LIGHT_GREY, alpha=0.5, zorder=0, linewidth=0)
    month = days / len(answer.doses)
    for start in month * np.flatnonzero(answer.doses.sum(axis=1) == 0):
        axes.axvspan(start, start + month, color="white", zorder=2, linewidth=0)
        axes.text(
            start + month / 2, (len(groups) - 1) / 2, "no doses", ha="center", va="center", rotation=90, color=GREY
        )
    axes.set_yticks(range(len(groups)), groups)
    covered = axes.secondary_yaxis("right")
    covered.set_yticks(range(len(groups)), [f"{share:.0%}" for share in answer.by_group["coverage"]])
    covered.set_ylabel("Vaccinated by the end")
    ylabel = "Age in years"
    if any("*" in group for group in groups):
        ylabel += "\n(* essential workers)"
    axes.set(xlim=(0, days), ylim=(-0.6, len(groups) - 0.4), xlabel="Day", ylabel=ylabel)
    axes.set_title(title)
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
    names = list(answer.outcomes.index)
    names[1] += " (status quo)"
    for axes, outcome in zip(body.subplots(1, 2, sharey=True), ("infections", "deaths"), strict=True):
        bars = axes.barh(names, answer.outcomes[outcome], color=[GREY, ORANGE, BLUE, BLUE])
        axes.bar_label(bars, fmt=lambda value: f"{value:,.0f}" if value >= 100 else f"{value:.3g}", padding=2)
        axes.set_xlabel(OUTCOME_LABELS[outcome])
        axes.margins(x=0.2)
    axes.invert_yaxis()


def _note(answer: Answer) -> str:
    """The main result, in at most two lines. The saved text has the rest."""
    note = f"{findings(answer)[0]} Assumed R0: {r0_values(answer)}."
    return f"{note} See the warnings in {answer.question}.txt." if answer.warnings else note


def draw_answer(answer: Answer, stem: Path) -> None:
    """Save an answer's figure as PNG and PDF."""
    height = 5.6 if isinstance(answer, Schedule) else 3.8
    figure_settings = FigureSettings(**defaults("config")["figures"])
    stamp = f"{_STAMP} · version {answer.version} · every assumption is in {answer.question}.txt"
    with _figure(title(answer), _note(answer), (8.5, height), stem, figure_settings, stamp) as body:
        match answer:
            case Allocation() | Threshold():
                _by_age(body, answer)
            case Schedule():
                _over_time(body, answer)
            case Stretch():
                _by_policy(body, answer)


def _study_series(question: str, summary: pd.DataFrame) -> tuple[dict[str, str], str]:
    """The label of each column to draw, and the label of the axis. Places are sorted by the first column."""
    if question == "stretch":
        return {"deaths_ratio": "Deaths", "infections_ratio": "Infections"}, "Burden as a ratio to the status quo"
    series = {"value": "Optimised", "uniform_value": "Uniform"}
    if question == "threshold":
        return series, "Coverage for herd immunity (%)"
    return series | {"best_rule_value": "Best reference strategy"}, OUTCOME_LABELS[summary["objective"].iloc[0]]


def draw_study(heading: str, summary: pd.DataFrame, stem: Path, figure_settings: FigureSettings) -> None:
    """Save a figure of each place's result beside its baseline."""
    question = summary["question"].iloc[0]
    series, xlabel = _study_series(question, summary)
    columns = list(series)
    rows = summary.astype(dict.fromkeys(columns, float)).sort_values(columns[0], kind="stable")
    values = rows[columns].replace(np.inf, np.nan).to_numpy()  # [place, column]
    positions = np.arange(len(rows))
    names = []
    for place, value in zip(rows["place"], values[:, 0], strict=True):
        name = place[:_LONGEST_PLACE_NAME]
        names.append(f"{name} (unreachable)" if np.isnan(value) else name)

    with _figure(heading, "", (8, 1.2 + 0.2 * len(rows)), stem, figure_settings) as body:
        axes = body.subplots()
        for column, label, marker, colour in zip(values.T, series.values(), "os|", (BLUE, ORANGE, INK), strict=False):
            axes.plot(column, positions, marker, color=colour, label=label, clip_on=False, markersize=5)
        axes.set_yticks(positions, names)
        if question == "stretch":
            axes.axvline(1, color=INK, linewidth=0.8)
        axes.set(xlabel=xlabel, xlim=(0, None), ylim=(len(rows) - 0.5, -0.5))
        axes.grid()
        if question == "threshold":
            as_percent(axes.xaxis)
        body.legend(loc="outside lower center", ncols=3)
