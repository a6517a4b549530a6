"""Names and colours that the figures share."""

from typing import Any

from vaxalloc.plotting.theme import BLUE, ORANGE, RED

SCENARIOS = {"slow_decrease": "Slow decrease", "slow_growth": "Slow growth", "fast_growth": "Fast growth"}
SCENARIO_STYLES: dict[str, dict[str, Any]] = {
    "slow_decrease": {"color": BLUE, "marker": "o"},
    "slow_growth": {"color": ORANGE, "marker": "s"},
    "fast_growth": {"color": RED, "marker": "^"},
}
OUTCOMES = {"infections": "Infections", "deaths": "Deaths"}
RATE_LABEL = "Vaccinated per day (% of population)"


def rate_label(rate: float) -> str:
    return f"{100 * rate:g}% vaccinated a day" if rate else "No vaccine"


def policy_label(code: str) -> str:
    """Spell out a policy's code: SDF, FDF, or a hybrid such as HDF-60, which delays doses under that age."""
    if code.startswith("HDF"):
        return f"Delay under age {code.partition('-')[2]} ({code})"
    return {"SDF": "Second doses first (SDF)", "FDF": "First doses first (FDF)"}[code]
