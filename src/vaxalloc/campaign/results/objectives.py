"""The outcomes by which strategies can be ranked."""

from vaxalloc.campaign.definition import Definition
from vaxalloc.common.errors import InputError
from vaxalloc.common.settings import hint

# With each one's name in a sentence.
OBJECTIVES = {
    "deaths": "deaths",
    "hospitalisations": "admissions",
    "cases": "cases",
    "infections": "infections",
    "yll": "years of life lost",
    "dalys": "DALYs",
}


def choose_objective(definition: Definition, objective: str | None) -> str:
    """The objective that was asked for. By default it is deaths, or infections for a disease that kills nobody."""
    if objective is None:
        is_fatal = any(definition.settings.disease.infection_fatality.values())
        return "deaths" if is_fatal else "infections"
    objective = str(objective).lower()
    if objective not in OBJECTIVES:
        raise InputError(f"objective: there is none called '{objective}' ({hint(objective, OBJECTIVES)})")
    return objective
