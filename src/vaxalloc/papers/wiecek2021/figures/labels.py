"""Names and colours that the figures share."""

from typing import Any

from vaxalloc.papers.wiecek2021.settings import Settings
from vaxalloc.plotting.theme import BLUE, ORANGE, RED, ordered_colours

SCENARIOS = {"slow_decrease": "Slow decrease", "slow_growth": "Slow growth", "fast_growth": "Fast growth"}
SCENARIO_STYLES: dict[str, dict[str, Any]] = {
    "slow_decrease": {"color": BLUE, "marker": "o"},
    "slow_growth": {"color": ORANGE, "marker": "s"},
    "fast_growth": {"color": RED, "marker": "^"},
}
OUTCOMES = {"infections": "Infections", "deaths": "Deaths"}
RATE_LABEL = "Vaccinated per day (% of population)"
FIRST_DOSE_RATE_LABEL = "First doses per day under SDF (% of population)"


def scenario_labels(settings: Settings) -> dict[str, str]:
    """Name each epidemic, with its initial effective reproduction number."""
    reff: dict[str, float] = {key: scenario.reproduction_number for key, scenario in settings.scenarios.items()}
    return {key: f"{name} (Reff {reff[key]:g})" for key, name in SCENARIOS.items()}


def rate_label(rate: float) -> str:
    return f"{100 * rate:g}% vaccinated a day" if rate else "No vaccine"


def policy_label(code: str) -> str:
    """Spell out a policy's code: SDF, FDF, or a hybrid such as HDF-60, which delays doses under that age."""
    if code.startswith("HDF"):
        return f"Delay under age {code.partition('-')[2]} ({code})"
    return {"SDF": "Second doses first (SDF)", "FDF": "First doses first (FDF)"}[code]


def policy_colours(settings: Settings) -> dict[str, str]:
    """Give each policy a colour, which is darker the more second doses it delays."""
    hybrids = [f"HDF-{age}" for age in sorted(settings.two_doses.hybrid_ages)]
    policies = ["SDF", *hybrids, "FDF"]
    return dict(zip(policies, ordered_colours(len(policies)), strict=True))
