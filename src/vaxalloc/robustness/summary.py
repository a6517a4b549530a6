"""What the cases say: how often each conclusion holds, what it depends on, and the price of being wrong."""

from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from vaxalloc.audit.paper_audit import PaperAudit
from vaxalloc.catalogue.paper import paper_named
from vaxalloc.common.tables import Tables, read_table, select
from vaxalloc.report.robustness import AXES
from vaxalloc.robustness.settings import Range, RobustnessSettings
from vaxalloc.robustness.trials import FAILS, HOLDS, NOT_APPLICABLE, UNSOLVED, conclusions

_FEWEST = 0.05  # The least share of the draws on either side of a flip.
_PLANS = ("recommended", "oldest_first", "frozen")
_AS_GOOD = 1e-3  # Of the best plan's benefit.


def _by_source(cases: pd.DataFrame) -> str:
    """Pooled, the many noisy matrices would hide what a change of source does."""
    groups = (cases["outcome"] == HOLDS).groupby(cases["source"], sort=False)
    return "; ".join(f"{source}: {held.sum()} of {len(held)}" for source, held in groups)


def _by_axis(cases: pd.DataFrame) -> dict[str, Any]:
    counts, effects = Counter(cases["outcome"]), cases["effect"].dropna()
    low, median, high = np.percentile(effects, [5, 50, 95]) if len(effects) else [np.nan] * 3
    missed = Counter(
        part for text in select(cases, outcome=[HOLDS, FAILS])["missed"].dropna() for part in text.split("; ")
    )
    return {
        "cases": len(cases),
        "holds": counts[HOLDS],
        "low": low,
        "median": median,
        "high": high,
        "not_applicable": counts[NOT_APPLICABLE],
        "unsolved": counts[UNSOLVED],
        "missed": "; ".join(f"{part} in {count}" for part, count in missed.most_common()),
        "by_source": _by_source(select(cases, axis="contacts", outcome=[HOLDS, FAILS, UNSOLVED])),
    }


def _as_numbers(values: pd.Series, drawn: Range) -> pd.Series:
    return values.map(drawn.choices.index) if drawn.choices else values.astype(float)


def _best_split(values: np.ndarray, holds: np.ndarray) -> tuple[float, float]:
    """The share of the variance of `holds` that one cut of a parameter explains, and where that cut is."""
    order = np.argsort(values, kind="stable")
    ordered, below = values[order], np.arange(1, len(values))
    gap = (np.cumsum(holds[order])[:-1] - below * holds.mean()) ** 2 / (below * (len(values) - below))
    allowed = (np.diff(ordered) > 0) & (np.minimum(below, len(values) - below) >= _FEWEST * len(values))
    if not allowed.any() or not holds.var():
        return 0.0, np.nan
    best = int(np.argmax(np.where(allowed, gap, -1)))
    return float(gap[best] / holds.var()), float(ordered[best : best + 2].mean())


def drivers_of(cases: pd.DataFrame, ranges: dict[str, Range]) -> pd.DataFrame:
    """Each parameter, the most important first: for the verdict if that ever changes, and else for the effect."""
    judged, rows = select(cases, outcome=[HOLDS, FAILS]), []
    holds = (judged["outcome"] == HOLDS).to_numpy(float)
    effects = judged["effect"].round(9)  # Else rounding error would rank the many that are 0.
    for name, drawn in ranges.items() if len(judged) > 1 else ():
        values = _as_numbers(judged[name], drawn)
        explained, cut = _best_split(values.to_numpy(float), holds)
        varies = values.nunique() > 1 and effects.nunique() > 1
        row: dict[str, Any] = {"parameter": name, "label": drawn.label, "explained": explained}
        row["correlation"] = values.rank().corr(effects.rank()) if varies else 0.0
        if explained:
            for side, chosen in (("below", values < cut), ("above", values > cut)):
                named = " or ".join(sorted(set(judged.loc[chosen, name]))) if drawn.choices else f"{side} {cut:.3g}"
                row |= {side: named, f"holds_{side}": int(holds[chosen].sum()), f"cases_{side}": int(chosen.sum())}
            row["flips_at"] = np.nan if drawn.choices else cut
        rows.append(row)
    sides = [f"{prefix}{side}" for side in ("below", "above") for prefix in ("", "holds_", "cases_")]
    columns = ["parameter", "label", "explained", "correlation", "flips_at", *sides]
    return pd.DataFrame(sorted(rows, key=lambda row: (-row["explained"], -abs(row["correlation"]))), columns=columns)


def with_benefits(prices: pd.DataFrame) -> pd.DataFrame:
    """Each plan's fall from no vaccine, as a share of the fall under that case's own optimum."""
    possible = prices["unvaccinated"] - prices["optimum"]
    kept = {f"{plan}_keeps": (prices["unvaccinated"] - prices[plan]) / possible.where(possible > 0) for plan in _PLANS}
    return prices.assign(**kept)


def _price(rows: pd.DataFrame) -> dict[str, Any]:
    lead = (rows["recommended_keeps"] - rows["oldest_first_keeps"]).dropna()
    found = {
        "plain_rule": rows["plain_rule"].iloc[0],
        "cases": len(lead),
        "recommended_better": int((lead > _AS_GOOD).sum()),
        "oldest_first_better": int((lead < -_AS_GOOD).sum()),
    }
    return found | {
        f"{plan}_{name}": rows[f"{plan}_keeps"].quantile(level)
        for plan in _PLANS
        for name, level in (("low", 0.05), ("median", 0.5))
    }


def _of_paper(paths: list[Path], paper: str) -> pd.DataFrame:
    tables = [read_table(path) for path in paths if path.parent.name == paper]
    table = pd.concat([part for part in tables if len(part)] or tables)
    return (table.sort_values("number", kind="stable") if "number" in table else table).assign(paper=paper)


def combine(
    settings: dict[str, dict[str, Any]],
    inputs: str,
    robustness: RobustnessSettings,
    plans: list[Path],
    batch_cases: list[Path],
    batch_prices: list[Path],
) -> Tables:
    summary, drivers, cases, prices, draws = [], [], [], [], []
    for name, values in settings.items():
        folder, plan, found = paper_named(name).folder, _of_paper(plans, name), _of_paper(batch_cases, name)
        found = found.merge(plan[["axis", "case", "source"]], how="left")
        ranges, drawn = (
            robustness.ranges.get(name, {}),
            select(plan, axis="parameters").drop(columns=["axis", "iso3", "source"]),
        )
        for claim, probe in conclusions(
            PaperAudit(name, values, inputs, folder / "claims.yaml"), folder / "robustness.yaml"
        ):
            keys, words = (
                {"id": claim.id, "paper": name},
                probe.model_dump(include={"short", "effect", "unit", "counted_as", "note"}),
            )
            summary += [
                keys | {"axis": axis} | _by_axis(select(found, id=claim.id, axis=axis)) | words for axis in AXES
            ]
            ranked = drivers_of(select(found, id=claim.id, axis="parameters").merge(drawn), ranges)
            drivers += [keys | row for row in ranked.to_dict("records")]
        cases.append(found[["id", "paper", "axis", "case", "source", "outcome", "effect", "missed"]])
        prices.append(with_benefits(_of_paper(batch_prices, name)).drop(columns="number"))
        draws.append(drawn.melt(["paper", "case"], var_name="parameter"))
    priced = pd.concat(prices)
    price = [
        dict(zip(("paper", "objective", "axis"), key, strict=True)) | _price(rows)
        for key, rows in priced.groupby(["paper", "objective", "axis"], sort=False)
    ]
    return {
        "robustness_summary": pd.DataFrame(summary),
        "cases": pd.concat(cases),
        "draws": pd.concat(draws),
        "drivers": pd.DataFrame(drivers),
        "price": pd.DataFrame(price),
        "price_cases": priced[["paper", *priced.columns.drop("paper")]],
    }
