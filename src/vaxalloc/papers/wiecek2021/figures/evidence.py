"""What goes into the models: Figures 1, 2, 7 and 11."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from vaxalloc.common.tables import require
from vaxalloc.plotting.flow_diagram import flow_diagram
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import BLUE, INK, LIGHT_GREY, ORANGE, PAGE_WIDTH, as_percent

_OLDER_FROM_AGE = 55  # The trials' older groups start at this age or above.


def _mark_by_age(axes: Axes, points: pd.DataFrame, heights: pd.Series) -> None:
    """Mark other doses at their antibody levels. Older adults get diamonds, as in the paper."""
    is_older = points["age"].str.extract(r"(\d+)", expand=False).astype(int) >= _OLDER_FROM_AGE
    levels = points["level"]
    axes.plot(levels[~is_older], heights[~is_older], "o", color=ORANGE, label="Other dose, predicted")
    axes.plot(levels[is_older], heights[is_older], "D", color=ORANGE, mfc="white", label="The same, in older adults")


def _other_doses(axes: Axes, others: pd.DataFrame, standard_levels: pd.Series) -> None:
    """Draw each other dose's antibody level beside its standard dose's, a row each: on the curve they would overlap."""
    rows = range(len(others))
    standard = others["vaccine"].map(standard_levels)
    axes.hlines(rows, standard, others["level"], color=LIGHT_GREY)
    axes.plot(standard, rows, "s", color=BLUE)
    _mark_by_age(axes, others, pd.Series(rows, others.index))
    axes.set_yticks(rows, [f"{row.vaccine}, {row.dose:g} × dose, ages {row.age}" for row in others.itertuples()])
    predicted = axes.secondary_yaxis("right")
    predicted.set_yticks(rows, [f"{100 * efficacy:.0f}" for efficacy in others["curve_efficacy"]])
    predicted.set_ylabel("Predicted efficacy (%)")
    axes.set(ylim=(len(others) - 0.4, -0.6), xlabel="Mean neutralising antibody level (convalescents = 1, log scale)")


def neutralisation(sheet: Sheet, label_offsets: dict[str, list[float]]) -> pd.DataFrame:
    """Draw efficacy against antibody level, with each vaccine's doses. `label_offsets` moves a name, in points."""
    curve = sheet.tables["neutralisation_curve"]
    points = sheet.tables["alternative_doses"]
    standard = points[points["dose"] == 1]
    others = points[points["dose"] != 1]

    body = sheet.canvas(PAGE_WIDTH, 6.6)
    axes, lower = body.subplots(2, 1, sharex=True, height_ratios=[1.4, 1])
    axes.plot(curve["level"], curve["efficacy"], color=INK, linewidth=1, label="Fitted curve")
    band = curve["level"], curve["lower"], curve["upper"]
    axes.fill_between(*band, color=LIGHT_GREY, linewidth=0, label="95% confidence band")
    axes.plot(standard["level"], standard["trial_efficacy"], "s", color=BLUE, label="Standard dose, in its trial")
    _mark_by_age(axes, others, others["curve_efficacy"])
    for point in standard.itertuples():
        x, y = label_offsets.get(point.vaccine, (-5, 5))
        place = (point.level, point.trial_efficacy)
        side = "left" if x > 0 else "right"
        axes.annotate(point.vaccine, place, (x, y), textcoords="offset points", ha=side, color=BLUE, size="small")
    _other_doses(lower, others, standard.set_index("vaccine")["level"])
    axes.set(xscale="log", xlim=(curve["level"].min(), curve["level"].max()), ylim=(0.2, 1.02))
    axes.set_ylabel("Efficacy against symptomatic infection (%)")
    axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda level, _: f"{level:g}"))
    axes.xaxis.set_minor_formatter(NullFormatter())
    for panel in (axes, lower):
        panel.grid(axis="x")
    as_percent(axes.yaxis)
    axes.legend(loc="lower right", fontsize="small")
    return pd.concat([curve, points])


def flows(sheet: Sheet, model: str, places: dict[str, list[float]], arrows: dict[str, list[float]]) -> pd.DataFrame:
    return flow_diagram(sheet, require(sheet.tables["flows"], model=model), places, arrows)
