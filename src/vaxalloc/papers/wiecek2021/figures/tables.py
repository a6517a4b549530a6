"""Tables 1-3, those behind footnotes 26 and 29, and Table 1 of the peer-reviewed version."""

import math
from fractions import Fraction
from typing import Any

import pandas as pd

from vaxalloc.common.tables import require
from vaxalloc.papers.wiecek2021.cohorts import COHORT_LABELS
from vaxalloc.papers.wiecek2021.figures.labels import SCENARIOS, policy_label
from vaxalloc.plotting.headings import Heading, grouped_by, in_percent, plain, readable
from vaxalloc.plotting.sheet import Sheet

_SCHEMES = {
    "none": "No vaccine",
    "full_dose": "Full doses, oldest first",
    "best_uniform": "The best single dose size, oldest first",
    "best_by_age": "The best dose size for each age",
}


def _whole_percent(share: float) -> str:
    return f"{100 * share:.0f}"


def trials(sheet: Sheet, columns: dict[str, str], rows: list[list[Any]]) -> pd.DataFrame:
    """Tabulate the trials that `exhibits.yaml` transcribes from the paper."""
    table = pd.DataFrame(rows, columns=list(columns))
    sheet.readable_table = readable(table, columns)
    return table


def other_doses(sheet: Sheet) -> pd.DataFrame:
    """Tabulate antibody levels and efficacy, for the vaccines that were tested at more than one dose."""
    points = sheet.tables["alternative_doses"]
    with_other_doses = points.loc[points["dose"] != 1, "vaccine"]
    table = points[points["vaccine"].isin(with_other_doses)].sort_values(["vaccine", "dose", "age"])
    headings: dict[str, Heading] = {
        "vaccine": "Vaccine",
        "age": "Age (years)",
        "dose": "Dose (standard = 1)",
        "level": ("Antibodies (convalescents = 1)", "{:.2f}".format),
        "level_over_standard": ("Antibodies (standard dose = 1)", "{:.2f}".format),
        "curve_efficacy": ("Predicted efficacy (%)", _whole_percent),
        "trial_efficacy": ("Efficacy in its trial (%)", _whole_percent),
    }
    sheet.readable_table = readable(table, headings)
    return table


def parameters(sheet: Sheet) -> pd.DataFrame:
    """Tabulate the model's parameters, by epidemic and by age."""
    settings = sheet.settings
    scenarios = sheet.tables["scenarios"]
    rows: list[tuple[str, str, float]] = [
        ("Days simulated, T", "", sheet.tables["trajectories"]["day"].nunique() - 1),
        ("Largest eigenvalue of the contact matrix", "", scenarios["contact_eigenvalue"].iloc[0]),
        ("Rate of becoming infectious, per day", "", 1 / settings.incubation_days),
        ("Rate of recovery or death, per day", "", 1 / settings.infectious_days),
    ]
    by_scenario = {
        "reproduction_number": "Effective reproduction number",
        "r0": "Basic reproduction number",
        "transmission": "Probability of transmission per contact, q",
        "seed": "Initial prevalence, as stated",
    }
    for column, meaning in by_scenario.items():
        rows += [(meaning, name, value) for name, value in zip(scenarios["scenario"], scenarios[column], strict=True)]
    on_day_0 = require(sheet.tables["trajectories"], rate=0.0).groupby("scenario", sort=False)["I"].first()
    rows += [("Initial prevalence, as simulated", name, value) for name, value in on_day_0.items()]
    by_age = {"Initial immunity": settings.immunity}
    for income, name in (("hic", "high income"), ("lic", "low income")):
        cohorts = require(sheet.tables["cohorts"], income=income)
        by_age |= {
            f"Population share, {name}": cohorts["share"],
            f"Infection fatality ratio (IFR), {name}": cohorts["fatality"],
        }
    for meaning, values in by_age.items():
        rows += [(meaning, f"ages {label}", value) for label, value in zip(COHORT_LABELS, values, strict=True)]
    headings: dict[str, Heading] = {
        "parameter": "Parameter",
        "case": ("Epidemic, or age in years", lambda case: SCENARIOS.get(case, case.removeprefix("ages "))),
        "value": ("Value", plain),
    }
    table = pd.DataFrame(rows, columns=list(headings))
    sheet.readable_table = grouped_by(readable(table, headings), "Parameter")
    return table


def static_doses(sheet: Sheet) -> pd.DataFrame:
    """Tabulate who gets what size of dose under each scheme, and the deaths that follow."""
    table = sheet.tables["static_doses"]
    given = table["coverage"].map(_whole_percent) + "% of people, " + table["dose"].map(_whole_percent) + "% dose"
    cells = table.assign(given=given.where(table["coverage"] > 0, "none"))
    by_age = cells.pivot(index="scheme", columns="cohort", values="given")
    headings: dict[str, Heading] = {
        "scheme": ("Scheme", _SCHEMES.get),
        **{age: f"Ages {age}" for age in table["cohort"].unique()},
        "deaths": ("Deaths per 100,000, all ages", lambda share: f"{1e5 * share:.1f}"),
        "averted": ("Deaths averted (%)", _whole_percent),
    }
    sheet.readable_table = readable(table.drop_duplicates("scheme").join(by_age, on="scheme"), headings)
    return table


def _matching_rate(row: pd.Series) -> str:
    """Return the rate in percent a day, with the campaign's length L in days and whether the search stopped there."""
    days_under_sdf = round(1 / row["rate"], 9)
    shortest_tried = math.ceil(days_under_sdf / 4)
    remark = ", the shortest tried" if row["days"] == shortest_tried else ""
    return f"{100 / row['days']:.3g} (L = {row['days']}{remark})"


def dose_matching(sheet: Sheet) -> pd.DataFrame:
    """Tabulate the rate of first doses at which each policy uses doses as fast as second doses first."""
    matching = sheet.tables["dose_matching"]
    policies = list(matching["policy"].unique())
    wide = matching.assign(text=matching.apply(_matching_rate, axis="columns")).pivot(index="rate", columns="policy")
    headings: dict[str, Heading] = {"rate": ("Second doses first (SDF): % a day", in_percent)}
    headings |= {policy: f"{policy_label(policy)}: % a day" for policy in policies}
    sheet.readable_table = readable(wide["text"].reset_index(), headings)
    return wide["days"][policies].astype(int).reset_index()


def _percent_range(shares: pd.Series) -> str:
    return " to ".join(str(round(100 * share)).replace("-", "−") for share in shares)


def peer_reviewed(sheet: Sheet) -> pd.DataFrame:
    """Tabulate each printed range of deaths averted beside ours."""
    table = sheet.tables["peer_reviewed_table1"]
    cells = table.groupby(["full_efficacy", "antibody_ratio", "efficacy", "dose"], sort=False).agg(
        printed=("printed", _percent_range),
        recomputed=("recomputed", _percent_range),
        agrees=("agrees", "all"),
        on_our_fit=("recomputed_on_our_fit", _percent_range),
    )
    headings: dict[str, Heading] = {
        "full_efficacy": ("Full dose's efficacy (%)", _whole_percent),
        "antibody_ratio": ("Antibodies (full dose = 1)", plain),
        "efficacy": ("Efficacy at that level (%)", _whole_percent),
        "dose": ("Dose", lambda dose: str(Fraction(dose).limit_denominator())),
        "printed": "Deaths averted, printed (%)",
        "recomputed": "Recomputed (%)",
        "agrees": ("Agrees", lambda agrees: "yes" if agrees else "no"),
        "on_our_fit": "On our fit of the curve (%)",
    }
    sheet.readable_table = readable(cells.reset_index(), headings)
    return table
