"""What goes into the models: Figures 1, 2, 7 and 11, and Tables 1-3."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from vaxalloc.common.tables import require
from vaxalloc.papers.wiecek2021.cohorts import COHORT_LABELS
from vaxalloc.plotting.flow_diagram import flow_diagram
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import GREY, INK, LIGHT_GREY, SERIES, as_percent

_ELDERLY_FROM = 55  # An arm whose youngest members are this old is drawn as a diamond.


def neutralisation(sheet: Sheet) -> pd.DataFrame:
    curve, points, body = (
        sheet.tables["neutralisation_curve"],
        sheet.tables["alternative_doses"],
        sheet.canvas(9, 5),
    )
    axes = body.subplots()
    axes.fill_between(curve["level"], curve["lower"], curve["upper"], color=LIGHT_GREY, linewidth=0)
    axes.plot(curve["level"], curve["efficacy"], color=INK, linewidth=1)
    colours = dict(zip(sorted(points["vaccine"].unique()), SERIES, strict=False))
    others = points[points["dose"] != 1].sort_values("level")
    for point in points[points["dose"] == 1].itertuples():
        axes.scatter(
            point.level,
            point.trial_efficacy,
            s=60,
            marker="s",
            facecolors="white",
            edgecolors=colours[point.vaccine],
            linewidths=2,
        )
    # Close points would hide each other's labels, so the labels are spread along a row below the curve.
    label_levels = np.geomspace(0.6 * others["level"].min(), 2 * others["level"].max(), len(others))
    leader = {"arrowstyle": "-", "linewidth": 0.4, "color": GREY, "relpos": (0.5, 1), "shrinkA": 0, "shrinkB": 3}
    for label_level, point in zip(label_levels, others.itertuples(), strict=True):
        elderly = int(point.age.rstrip("+").split("-")[0]) >= _ELDERLY_FROM
        place, colour = (point.level, point.curve_efficacy), colours[point.vaccine]
        axes.scatter(
            *place, s=36, marker="D" if elderly else "o", color=colour, edgecolors=INK, linewidths=0.5, zorder=3
        )
        axes.annotate(
            f"×{point.dose:g}", place, (label_level, 0.25), size="x-small", ha="center", arrowprops=leader, zorder=1
        )
    axes.set(xscale="log", xlim=(curve["level"].min(), curve["level"].max()), ylim=(0.2, 1.02))
    axes.set(
        xlabel="Mean neutralising antibody level (convalescents = 1, log scale)",
        ylabel="Efficacy against symptomatic infection (%)",
    )
    axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda level, _: f"{level:g}"))
    axes.xaxis.set_minor_formatter(NullFormatter())
    as_percent(axes.yaxis)
    shapes = {
        "s": "Standard dose, trial efficacy",
        "o": "Other dose, adults",
        "D": "Other dose, older adults",
    }
    handles = [
        *(Patch(color=colour, label=name) for name, colour in colours.items()),
        *(
            Line2D([], [], marker=m, markersize=6, linestyle="", color=INK, markerfacecolor="white", label=n)
            for m, n in shapes.items()
        ),
        Line2D([], [], color=INK, linewidth=1, label="Fitted curve"),
        Patch(color=LIGHT_GREY, label="95% confidence band"),
    ]
    body.legend(handles=handles, loc="outside right center")
    return pd.concat([curve, points])


def flows(sheet: Sheet, model: str, places: dict[str, list[float]], arrows: dict[str, list[float]]) -> pd.DataFrame:
    return flow_diagram(sheet, require(sheet.tables["flows"], model=model), places, arrows)


def trials(sheet: Sheet, columns: list[str], rows: list[list[Any]]) -> pd.DataFrame:
    return pd.DataFrame(rows, columns=columns)


def other_doses(sheet: Sheet) -> pd.DataFrame:
    points = sheet.tables["alternative_doses"]
    tested = points[points["vaccine"].isin(points["vaccine"][points["dose"] != 1])]
    return tested.sort_values(["vaccine", "dose", "age"])


def parameters(sheet: Sheet) -> pd.DataFrame:
    settings, scenarios = sheet.settings, sheet.tables["scenarios"]
    rows: list[tuple[str, str, float]] = [
        ("Days simulated, T", "", sheet.tables["trajectories"]["day"].nunique() - 1),
        ("Largest eigenvalue of the contact matrix", "", scenarios["contact_eigenvalue"].iloc[0]),
        ("Rate of becoming infectious, per day", "", 1 / settings.incubation_days),
        ("Rate of recovery or death, per day", "", 1 / settings.infectious_days),
    ]
    by_scenario = {
        "reproduction_number": "Effective reproduction number",
        "r0": "Basic reproduction number",
        "transmission": "Chance of transmission per contact, q",
        "seed": "Initial share infectious, as stated",
    }
    for column, meaning in by_scenario.items():
        rows += [(meaning, name, value) for name, value in zip(scenarios["scenario"], scenarios[column], strict=True)]
    by_cohort = {"Initial immunity": settings.immunity}
    for income, name in (("hic", "high income"), ("lic", "low income")):
        cohorts = require(sheet.tables["cohorts"], income=income)
        by_cohort |= {
            f"Population share, {name}": cohorts["share"],
            f"Infection fatality, {name}": cohorts["fatality"],
        }
    for meaning, values in by_cohort.items():
        rows += [(meaning, f"ages {label}", value) for label, value in zip(COHORT_LABELS, values, strict=True)]
    return pd.DataFrame(rows, columns=["parameter", "case", "value"])


def static_doses(sheet: Sheet) -> pd.DataFrame:
    return sheet.tables["static_doses"]


def dose_matching(sheet: Sheet) -> pd.DataFrame:
    matching = sheet.tables["dose_matching"]
    return matching.pivot(index="rate", columns="policy", values="days")[matching["policy"].unique()].reset_index()
