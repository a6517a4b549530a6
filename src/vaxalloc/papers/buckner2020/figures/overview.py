"""Figures 1, 4 and 23, and Tables 1-3."""

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize

from vaxalloc.common.tables import require
from vaxalloc.papers.buckner2020.figures.labels import POLICIES, SCENARIOS
from vaxalloc.papers.buckner2020.groups import AGE_LABELS, OPTIMAL_POLICIES
from vaxalloc.plotting.flow_diagram import flow_diagram
from vaxalloc.plotting.marks import tiles
from vaxalloc.plotting.sheet import Sheet
from vaxalloc.plotting.theme import SEQUENTIAL, as_percent


def flows(sheet: Sheet, places: dict[str, list[float]]) -> pd.DataFrame:
    return flow_diagram(sheet, sheet.tables["flows"], places, {})


def coverage(sheet: Sheet, scenarios: list[str]) -> pd.DataFrame:
    last = len(sheet.settings.base.supply)
    months = [max(last // 2, 1), last]
    rows = require(sheet.tables["policies"], scenario=scenarios, period=months, policy=list(OPTIMAL_POLICIES))
    body = sheet.canvas(10, 1.5 + 0.72 * len(scenarios))
    grid, groups = body.subplots(3, 2, sharex=True, sharey=True), list(rows["group"].unique())
    for (row, column), axes in np.ndenumerate(grid):
        cells = require(rows, policy=OPTIMAL_POLICIES[row], period=months[column])
        shares = (
            cells.pivot(index="scenario", columns="group", values="coverage")
            .reindex(index=scenarios[::-1], columns=groups)
            .to_numpy()
        )
        texts = np.where(np.isnan(shares), "", np.char.mod("%.0f", 100 * shares))
        tiles(axes, colormaps[SEQUENTIAL](shares), texts, groups, [SCENARIOS[name] for name in scenarios[::-1]])
        axes.set_title(f"{POLICIES[OPTIMAL_POLICIES[row]]}, after month {months[column]}")
        axes.set_xlabel("Ages (* essential workers)" if row == 2 else "")
    bar = body.colorbar(
        ScalarMappable(Normalize(0, 1), SEQUENTIAL),
        ax=grid,
        shrink=0.5,
        pad=0.02,
        label="Group vaccinated (%)",
    )
    as_percent(bar.ax.yaxis)
    return rows[["scenario", "policy", "period", "group", "coverage"]]


def contact_weights(sheet: Sheet) -> pd.DataFrame:
    base = sheet.settings.base
    work = {
        "age only": base.age_only_work_contacts,
        "essential workers": 1.0,
        "other workers": base.work_contacts,
    }
    rows = [{"people": "with symptoms", "group": "all", **sheet.settings.symptomatic_contacts}]
    rows += [
        {"people": "without symptoms", "group": group, "home": base.home_contacts, "work": weight}
        | {"school": base.school_contacts, "other": base.other_contacts}
        for group, weight in work.items()
    ]
    return pd.DataFrame(rows)


def parameters(sheet: Sheet) -> pd.DataFrame:
    settings, base, printed = sheet.settings, sheet.settings.base, sheet.settings.printed
    derived, ages = sheet.tables["derived"].set_index("quantity")["value"], sheet.tables["age_groups"]
    used = require(sheet.tables["parameters"], scenario="base")
    used_by_age = used.groupby(used["group"].str.rstrip("*"), sort=False).agg(
        {"size": "sum", "fatality": "first", "life_expectancy": "first"}
    )
    essential = used["size"][used["group"].str.endswith("*")].sum() / used_by_age["size"].iloc[2:4].sum()
    rows = [
        (
            "Chance of transmission, q",
            "",
            printed.transmission,
            derived["transmission"],
            used["transmission"].iloc[0],
        ),
        (
            "Essential share of ages 20-59",
            "not printed; implied by the eight shares",
            printed.essential_share,
            settings.essential_workers.share * settings.employed_share,
            essential,
        ),
    ]
    by_age = {
        "Population share, n": (printed.shares, ages["people"] / ages["people"].sum(), used_by_age["size"]),
        "Fatality, δ": (printed.fatality, ages["fatality"], used_by_age["fatality"]),
        "Life expectancy, e": (
            printed.life_expectancy,
            ages["life_expectancy"],
            used_by_age["life_expectancy"],
        ),
    }
    for name, columns in by_age.items():
        rows += [(name, *cells) for cells in zip(AGE_LABELS, *columns, strict=True)]
    given = [
        ("Basic reproduction number, R0", "", settings.r0, np.nan),
        ("Scaling for other measures, θ", "", base.npi_factor, np.nan),
        ("Share asymptomatic, σ", "", settings.asymptomatic_share, np.nan),
        (
            "Essential share of workers, p",
            "",
            settings.essential_workers.share,
            derived["essential_share_of_workers"],
        ),
        ("Vaccinated per day, v", "", base.supply[0] / settings.period_days, np.nan),
        *(
            ("Susceptibility, s", age, value, np.nan)
            for age, value in zip(AGE_LABELS, base.susceptibility, strict=True)
        ),
        *(("Vaccine efficacy, ε", age, value, np.nan) for age, value in zip(AGE_LABELS, base.efficacy, strict=True)),
        *(("Relative infectiousness, τ", stage, value, np.nan) for stage, value in settings.infectiousness),
        *(("Days in stage, D", stage, value, np.nan) for stage, value in settings.days),
        *(
            ("Initial share", stage, value, derived.get(f"initial_{stage}", np.nan))
            for stage, value in settings.initial
        ),
    ]
    rows += [(*row, row[2]) for row in given]
    return pd.DataFrame(rows, columns=["parameter", "case", "printed", "derived", "used"])


def scenario_changes(sheet: Sheet) -> pd.DataFrame:
    def text(value: object) -> str:
        if isinstance(value, list):
            return ", ".join(f"{entry:g}" for entry in value)
        if isinstance(value, dict):
            return ", ".join(f"{name} {entry:g}" for name, entry in value.items())
        return "none" if value is None else str(value)

    base = sheet.settings.base.model_dump()
    rows = [
        (SCENARIOS[name], key, text(base[key]), text(value))
        for name in sheet.settings.scenarios
        for key, value in sheet.settings.scenario(name).model_dump().items()
        if value != base[key]
    ]
    return pd.DataFrame(rows, columns=["scenario", "parameter", "in_base", "in_scenario"])
