"""Names and colours that the figures share."""

from vaxalloc.papers.buckner2020.groups import GROUP_LABELS
from vaxalloc.plotting.theme import AGES, BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED, SKY

OUTCOMES = {"deaths": "Deaths", "yll": "Years of life lost", "infections": "Infections"}
POLICIES = {
    "none": "No vaccine",
    "proportional": "Proportional",
    "min_deaths": "Minimise deaths",
    "min_yll": "Minimise years of life lost",
    "min_infections": "Minimise infections",
}
POLICY_COLOURS = dict(zip(POLICIES, (INK, GREY, GREEN, ORANGE, BLUE), strict=True))
GROUP_COLOURS = dict(zip(GROUP_LABELS, (INK, AGES[-1], SKY, BLUE, ORANGE, RED, GREEN, PURPLE), strict=True))
SCENARIOS = {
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
