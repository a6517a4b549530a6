"""Names and colours that the figures share."""

from vaxalloc.catalogue.changed_settings import changed_in
from vaxalloc.papers.buckner2020.groups import AGE_LABELS
from vaxalloc.papers.buckner2020.paper import PAPER
from vaxalloc.papers.buckner2020.settings import Settings
from vaxalloc.plotting.theme import BLUE, GREEN, GREY, INK, ORANGE, ordered_colours

OUTCOMES = {"deaths": "Deaths", "yll": "Years of life lost", "infections": "Symptomatic infections"}
POLICIES = {
    "none": "No vaccine",
    "proportional": "Proportional",
    "min_deaths": "Minimising deaths",
    "min_yll": "Minimising years of life lost",
    "min_infections": "Minimising infections",
}
POLICY_COLOURS = dict(zip(POLICIES, (INK, GREY, GREEN, ORANGE, BLUE), strict=True))
AGE_COLOURS = dict(zip(AGE_LABELS, ordered_colours(len(AGE_LABELS)), strict=True))
_SCENARIOS = {
    "base": "Base",
    "age_only": "Age only",
    "strong_npi": "Strong measures (NPI)",
    "weak_npi": "Weak measures (NPI)",
    "weak_vaccine": "Weak vaccine",
    "weak_vaccine_seniors": "Weak vaccine in seniors",
    "low_susceptibility": "Low child susceptibility",
    "even_susceptibility": "Even susceptibility",
    "ramp_up": "Ramp up",
    "open_schools": "Open schools",
    "leaky_all_65": "All 65%",
    "leaky_70_30": "70%-30%",
    "leaky_90_10": "90%-10%",
}


def scenario_labels(settings: Settings) -> dict[str, str]:
    """The paper's name for each scenario, marked if this run redefines it, since "All 65%" would then mislead."""
    changed = changed_in(PAPER, settings.model_dump(mode="json"))
    labels: dict[str, str] = {}
    for name in settings.scenarios:
        redefined = any(setting.startswith(f"scenarios.{name}.") for setting in changed)
        labels[name] = _SCENARIOS[name] + (" (changed)" if redefined else "")
    return labels
