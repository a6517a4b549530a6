"""Measures a paper's conclusions in its own model, and then in the campaign model under each structural variant.

The arms are those that the paper's model chose. None is optimised again under a variant.
"""

from functools import cache
from pathlib import Path
from typing import Any

import pandas as pd

from vaxalloc.campaign.definition import settings_from
from vaxalloc.campaign.inputs import load_scenario_place
from vaxalloc.campaign.key_paths import with_changes
from vaxalloc.campaign.model.run import OUTCOMES, Model
from vaxalloc.campaign.parts.strategies import Strategy
from vaxalloc.catalogue.paper import paper_named
from vaxalloc.common.errors import InputError
from vaxalloc.common.tables import Tables
from vaxalloc.data import packaged
from vaxalloc.places.place import Place
from vaxalloc.report.structure import PAPER
from vaxalloc.robustness.expressions import START, VACCINE, Burdens, Campaign, Expression, date_of, wording_of
from vaxalloc.robustness.settings import Changes, StructureSettings

# The values of the column `model`.
CAMPAIGN = "campaign"
CORRECTED = "corrected"
IMPLEMENTED = "published"

_HEADING = "robustness.structure"


def scenario_changes(changes: Changes, population: float) -> dict[str, Any]:
    """A variant's changes, as the keys of a scenario."""
    keys: dict[str, Any] = {
        f"vaccines.{VACCINE}.protection": changes.protection,
        f"vaccines.{VACCINE}.lag_days": changes.lag_days,
        f"vaccines.{VACCINE}.waning_days": changes.waning_days,
        "disease.immunity_days": changes.immunity_days,
        "uptake": changes.uptake,
    }
    if changes.rollout:
        keys["supply.capacity_per_head"] = changes.rollout.doses_per_day
        keys["initial.infected"] = changes.rollout.initial_prevalence
    if changes.transmission:
        keys["disease.transmission"] = {date_of(changes.transmission.from_day): changes.transmission.factor}
    if changes.imported_per_million is not None:
        keys["disease.imported_per_day"] = changes.imported_per_million * population / 1e6
    return {key: value for key, value in keys.items() if value is not None}


def new_to_paper(structure: StructureSettings, own_assumptions: list[str]) -> dict[str, Changes]:
    """Each variant's changes, less those that a paper makes already. A variant with none left is no test of it."""
    variants = {}
    for name, variant in structure.variants.items():
        changes = variant.changes.model_copy(update=dict.fromkeys(own_assumptions))
        if changes.model_dump(exclude_none=True):
            variants[name] = changes
    return variants


def campaign_burdens(campaign: Campaign, place: Place, changes: Changes) -> Burdens:
    """Solve one arm in the campaign model."""
    population = float(place.pyramid.people.sum())
    keys = with_changes(campaign.keys | {"place": {}, "start": START}, scenario_changes(changes, population))
    settings = settings_from(keys, _HEADING)
    model = Model(settings, place)
    runs = [model.run(settings.priority_of(Strategy(priority=steps))) for steps in campaign.priorities]
    return {
        outcome: min(model.total(run, outcome) for run in runs) / population
        + campaign.from_initial_infections.get(outcome, 0)
        for outcome in OUTCOMES
    }


def _campaign_effects(expression: Expression, variants: dict[str, Changes]) -> dict[str, dict[str, float]]:
    """By variant, and then by conclusion."""
    place = load_scenario_place(expression.place, Path(), _HEADING).place
    campaign_of = cache(expression.in_campaign)

    def effects_under(changes: Changes) -> dict[str, float]:
        return expression.effects(cache(lambda arm: campaign_burdens(campaign_of(arm), place, changes)))

    return {name: effects_under(changes) for name, changes in variants.items()}


def measure(paper: str, settings: dict[str, Any], structure: StructureSettings, seed: int) -> Tables:
    """Return the effect of each conclusion in each country, by model and variant. The data are the packaged ones."""
    if unknown := set(structure.countries) - set(packaged.locations()):
        raise InputError(f"{_HEADING}.countries: the packaged inputs have no {', '.join(sorted(unknown))}")
    described = paper_named(paper)
    checked: Any = described.settings.model_validate(settings)
    variants = {PAPER: Changes()} | new_to_paper(structure, wording_of(described).own_assumptions)
    express = described.module("structure").Expression
    rows = []
    for iso3 in structure.countries:
        expressions: dict[str, Expression] = {
            reading: express(checked, checked.readings[reading], iso3, structure.final_size_timing, seed)
            for reading in (CORRECTED, IMPLEMENTED)
        }
        found = {(reading, PAPER): one.effects(cache(one.in_paper)) for reading, one in expressions.items()}
        # The campaign model has none of the errors that we found, so it stands for the corrected specification.
        for variant, effects in _campaign_effects(expressions[CORRECTED], variants).items():
            found[CAMPAIGN, variant] = effects
        for (model, variant), effects in found.items():
            rows += [(claim_id, model, variant, iso3, effect) for claim_id, effect in effects.items()]
    return {"effects": pd.DataFrame(rows, columns=["id", "model", "variant", "iso3", "effect"]).dropna()}
