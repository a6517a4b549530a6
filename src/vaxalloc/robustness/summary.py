"""Combines the batches of cases: how often each conclusion holds, what it depends on, and each plan's regret."""

from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from vaxalloc.audit.paper_audit import PaperAudit
from vaxalloc.catalogue.paper import paper_named
from vaxalloc.common.seeding import generator
from vaxalloc.common.tables import Tables, read_table, select
from vaxalloc.report.robustness import AXES
from vaxalloc.robustness.cases import NOISE
from vaxalloc.robustness.drivers import drivers_of
from vaxalloc.robustness.regret import summarise_regret, with_benefits
from vaxalloc.robustness.settings import RobustnessSettings
from vaxalloc.robustness.trials import FAILS, HOLDS, NOT_APPLICABLE, UNSOLVED, conclusions

_CASE_COLUMNS = ["id", "paper", "axis", "case", "source", "outcome", "effect", "missed", "stricter_outcome"]
# How many of a paper's cases are in the sample, for each dimension and for the noisy matrices.
_SAMPLE_SIZES = {"countries": 4, "parameters": 4, "contacts": 2, NOISE: 1, "readings": 1}


def _counts_by_source(cases: pd.DataFrame) -> str:
    """Count the cases that hold for each source of contacts. Pooled, the many noisy matrices would hide the others."""
    groups = (cases["outcome"] == HOLDS).groupby(cases["source"], sort=False)
    return "; ".join(f"{source}: {held.sum()} of {len(held)}" for source, held in groups)


def _summarise_cases(cases: pd.DataFrame) -> dict[str, Any]:
    """Count the outcomes of one conclusion on one dimension, and give its effect's 5th, 50th and 95th percentiles."""
    counts = Counter(cases["outcome"])
    effects = cases["effect"].dropna()
    low, median, high = np.percentile(effects, [5, 50, 95]) if len(effects) else [np.nan] * 3
    judged = select(cases, outcome=[HOLDS, FAILS])
    missed: Counter[str] = Counter()
    for parts in judged["missed"].dropna():
        missed.update(parts.split("; "))
    return {
        "cases": len(cases),
        "holds": counts[HOLDS],
        "low": low,
        "median": median,
        "high": high,
        "not_applicable": counts[NOT_APPLICABLE],
        "unsolved": counts[UNSOLVED],
        "missed": "; ".join(f"“{part}” in {count} of {len(judged)} cases" for part, count in missed.most_common()),
        "by_source": _counts_by_source(select(cases, axis="contacts", outcome=[HOLDS, FAILS, UNSOLVED])),
        "noisy": int((cases["source"] == NOISE).sum()),
        "holds_stricter": (cases["stricter_outcome"] == HOLDS).sum() if cases["stricter_outcome"].count() else np.nan,
    }


def sample_of(paper: str, plan: pd.DataFrame) -> pd.DataFrame:
    """Pick a few of a paper's planned cases on each dimension, the same ones in every run."""
    strata = plan["axis"].mask(plan["source"] == NOISE, NOISE)
    picked = []
    for stratum, rows in plan.groupby(strata, sort=False):
        shuffled = generator(0, paper, stratum).permutation(len(rows))
        picked.append(rows.iloc[shuffled[: _SAMPLE_SIZES[stratum]]])
    return pd.concat(picked).sort_index()


def summarise_sample(paper: str, plan: pd.DataFrame, cases: pd.DataFrame, burdens: pd.DataFrame) -> pd.DataFrame:
    """Summarise only the sample's cases, a row for each number.

    The baseline stores this with the whole summary. A test solves the sample again, and so sees if both are outdated.
    """
    sample = sample_of(paper, plan)[["axis", "case", "source"]]
    summaries = {}
    for keys, rows in cases.merge(sample).groupby(["id", "axis"]):
        summaries[keys] = _summarise_cases(rows)
    for keys, rows in with_benefits(burdens.merge(sample)).groupby(["objective", "axis"]):
        summaries[keys] = summarise_regret(rows)
    numbers = [
        (paper, subject, axis, statistic, float(value))
        for (subject, axis), summary in summaries.items()
        for statistic, value in summary.items()
        if not isinstance(value, str) and pd.notna(value)
    ]
    return pd.DataFrame(numbers, columns=["paper", "subject", "axis", "statistic", "value"])


def _read_batches(paths: list[Path], paper: str) -> pd.DataFrame:
    """Read those of the files that are this paper's as one table, in the order of its plan."""
    tables = [read_table(path) for path in paths if path.parent.name == paper]
    filled = [table for table in tables if len(table)]  # An empty one would change the columns' types.
    combined = pd.concat(filled or tables)
    if "number" in combined:
        combined = combined.sort_values("number", kind="stable")
    return combined.assign(paper=paper)


def combine(
    settings: dict[str, dict[str, Any]],
    inputs: str,
    robustness: RobustnessSettings,
    plans: list[Path],
    batch_cases: list[Path],
    batch_burdens: list[Path],
    structure_rows: pd.DataFrame,
) -> Tables:
    """Make the tables of the target `robustness` from every paper's batches. `settings` has each paper's, by id."""
    summary_rows = []
    driver_rows = []
    case_tables = []
    draw_tables = []
    regret_tables = []
    sample_tables = []
    for paper, paper_settings in settings.items():
        plan = _read_batches(plans, paper)
        judged_cases = _read_batches(batch_cases, paper)
        burdens = _read_batches(batch_burdens, paper)
        cases = judged_cases.merge(plan[["axis", "case", "source"]], how="left")
        draws = select(plan, axis="parameters").drop(columns=["axis", "iso3", "source"])
        folder = paper_named(paper).folder
        audit = PaperAudit(paper, paper_settings, inputs, folder / "claims.yaml")
        for claim, criteria in conclusions(audit, folder / "robustness.yaml"):
            keys = {"id": claim.id, "paper": paper}
            for axis in AXES:
                counts = _summarise_cases(select(cases, id=claim.id, axis=axis))
                summary_rows.append(keys | {"axis": axis} | counts | criteria.wording())
            drawn_cases = select(cases, id=claim.id, axis="parameters").merge(draws)
            drivers = drivers_of(drawn_cases, robustness.ranges.get(paper, {}))
            driver_rows += [keys | row for row in drivers.to_dict("records")]
        case_tables.append(cases[_CASE_COLUMNS])
        draw_tables.append(draws.melt(["paper", "case"], var_name="parameter"))
        regret_tables.append(with_benefits(burdens).drop(columns="number"))
        sample_tables.append(summarise_sample(paper, plan, judged_cases, burdens))

    regret = pd.concat(regret_tables)
    regret_rows = [
        {"paper": paper, "objective": objective, "axis": axis} | summarise_regret(rows)
        for (paper, objective, axis), rows in regret.groupby(["paper", "objective", "axis"], sort=False)
    ]
    return {
        "robustness_summary": pd.DataFrame([*summary_rows, *structure_rows.to_dict("records")]),
        "cases": pd.concat(case_tables),
        "draws": pd.concat(draw_tables),
        "drivers": pd.DataFrame(driver_rows),
        "price": pd.DataFrame(regret_rows),
        "price_cases": regret[["paper", *regret.columns.drop("paper")]],
        "sample": pd.concat(sample_tables),
    }
