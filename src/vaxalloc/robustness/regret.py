"""Regret under misspecification: how much of the best possible benefit a fixed plan keeps when conditions change."""

from typing import Any

import pandas as pd

_PLANS = ("recommended", "oldest_first", "frozen")  # The fields of `PlanOutcomes` that are compared with the optimum.
_TIE = 1e-3  # Two plans tie if they differ by no more than this share of the optimum's benefit.


def with_benefits(outcomes: pd.DataFrame) -> pd.DataFrame:
    """Add `<plan>_keeps`: each plan's fall from no vaccine, as a share of the fall under that case's own optimum."""
    best_benefit = outcomes["unvaccinated"] - outcomes["optimum"]
    best_benefit = best_benefit.where(best_benefit > 0)
    kept = {f"{plan}_keeps": (outcomes["unvaccinated"] - outcomes[plan]) / best_benefit for plan in _PLANS}
    return outcomes.assign(**kept)


def summarise_regret(cases: pd.DataFrame) -> dict[str, Any]:
    """Count the cases in which each plan is better, and give the 5th percentile and the median of what each keeps."""
    lead = (cases["recommended_keeps"] - cases["oldest_first_keeps"]).dropna()
    summary = {
        "plain_rule": cases["plain_rule"].iloc[0],
        "cases": len(lead),
        "recommended_better": int((lead > _TIE).sum()),
        "oldest_first_better": int((lead < -_TIE).sum()),
    }
    for plan in _PLANS:
        summary[f"{plan}_low"] = cases[f"{plan}_keeps"].quantile(0.05)
        summary[f"{plan}_median"] = cases[f"{plan}_keeps"].quantile(0.5)
    return summary
