"""A scenario that has been read and checked, with its model and its strategies. `Scenario` is its public face."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from vaxalloc.campaign.checks import refuse_contradictions, warnings_about
from vaxalloc.campaign.inputs import (
    Input,
    is_table,
    load_deliveries,
    load_scenario_place,
    preset_input,
    with_data_written_out,
)
from vaxalloc.campaign.key_paths import plain, with_changes
from vaxalloc.campaign.model.priorities import built_in_priorities
from vaxalloc.campaign.model.run import Model
from vaxalloc.campaign.parameters import Parameter, parameters_of
from vaxalloc.campaign.parts.fields import KeyProblem
from vaxalloc.campaign.parts.settings import Settings
from vaxalloc.campaign.parts.strategies import Priority, Strategy, age_limits
from vaxalloc.campaign.presets import Preset, preset_of, with_preset_filled_in
from vaxalloc.campaign.problems import explaining_problems
from vaxalloc.campaign.variant import Variant
from vaxalloc.common.errors import InputError
from vaxalloc.common.settings import check_size, hint
from vaxalloc.places.place import Place

# Strategies are compared in one place over one period, so a strategy cannot change these.
_SAME_FOR_ALL_STRATEGIES = ("place", "start", "days", "strategies", "uncertain", "economics")
_PLACE_INPUTS = ("population", "contacts", "life expectancy")


class Plan(NamedTuple):
    """A strategy, ready to run."""

    priority: Priority
    changes: Mapping[str, Any] = {}


def settings_from(written: Mapping[str, Any], heading: str) -> Settings:
    """Check a scenario's keys, with its preset's values filled in."""
    with explaining_problems(heading, written):
        settings = Settings.model_validate(with_preset_filled_in(written))
        refuse_contradictions(settings)
        return settings


@dataclass(frozen=True, eq=False)
class Definition:
    heading: str  # How errors name it.
    folder: Path  # Where its files are looked for.
    written: dict[str, Any]  # Its keys as they were given, but with a table of deliveries written out.
    settings: Settings
    place: Place
    inputs: dict[str, Input]
    file_warnings: tuple[str, ...] = ()
    saved_calls: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)  # A saved result's options, by its kind.

    @cached_property
    def model(self) -> Model:
        with explaining_problems(self.heading):
            return Model(self.settings, self.place)

    @cached_property
    def plans(self) -> dict[str, Plan]:
        """The built-in strategies, and then the named ones."""
        plans = {name: Plan(priority) for name, priority in built_in_priorities(self.model.cells).items()}
        for name, strategy in self.settings.strategies.items():
            plans[name] = Plan(self.settings.priority_of(strategy), strategy.changes)
        return plans

    @cached_property
    def parameters(self) -> list[Parameter]:
        """Those that are uncertain."""
        with explaining_problems(self.heading):
            return parameters_of(with_preset_filled_in(self.written), self.settings)

    @property
    def _common_keys(self) -> dict[str, Any]:
        return {**self.written, "strategies": None, "uncertain": None}

    @property
    def preset(self) -> Preset | None:
        return preset_of(self.written)

    @property
    def warnings(self) -> tuple[str, ...]:
        of_ranges = [parameter.warning(with_preset_filled_in(self.written)) for parameter in self.parameters]
        return (*self.place.warnings, *self.file_warnings, *warnings_about(self.model), *filter(None, of_ranges))

    def plan_of(self, strategy: Any, label: str = "the strategy") -> Plan:
        """A strategy from its name, its list of steps, or a mapping of its priority and changes."""
        if isinstance(strategy, str):
            if strategy not in self.plans:
                raise InputError(
                    f"{self.heading}: there is no strategy '{strategy}' ({hint(strategy, self.plans)}). "
                    "Steps of your own go in a list, as in ['60+', '18-59']."
                )
            return self.plans[strategy]
        written = plain(strategy if isinstance(strategy, Mapping) else {"priority": strategy})
        with explaining_problems(f"{self.heading}: {label}", written):
            checked = Strategy.model_validate(written)
            return Plan(self.settings.priority_of(checked), checked.changes)

    def model_for(self, plan: Plan, name: str) -> Model:
        """The model with a strategy's changes, on bands that its steps do not cut through."""
        ages = {*self.model.cells.ages, *age_limits(plan.priority)}
        if not plan.changes and len(ages) == len(self.model.cells.ages):
            return self.model
        heading = f"{self.heading}: strategies.{name}.changes" if plan.changes else self.heading
        with explaining_problems(heading):
            settings = self._settings_with(plan, heading) if plan.changes else self.settings
            return Model(settings, self.place, ages)

    def variant(self, plan: Plan, name: str) -> Variant:
        # A change of preset must not find the old one's values filled in.
        written = self._common_keys if "disease.preset" in plan.changes else with_preset_filled_in(self._common_keys)
        return Variant(self.model_for(plan, name), self.heading, written, plan.changes, self.place, self.parameters)

    def _settings_with(self, plan: Plan, heading: str) -> Settings:
        for dotted in plan.changes:
            if dotted.partition(".")[0] in _SAME_FOR_ALL_STRATEGIES:
                raise KeyProblem((dotted,), "it is the same for all strategies")
        written = with_changes(self._common_keys, plan.changes)
        settings = settings_from(written, heading)
        if list(settings.groups) != list(self.settings.groups):
            raise KeyProblem(("groups",), "a strategy can change a group, but not add or remove one")
        return settings

    def with_changes(self, changes: Mapping[str, Any]) -> "Definition":
        """Another scenario, with a new value at each dotted path."""
        if not isinstance(changes, Mapping):
            raise InputError(f"{self.heading}: changes need a value for each path, as in {{'disease.rt': 1.5}}")
        heading = f"{self.heading.removesuffix(', as changed')}, as changed"
        with explaining_problems(heading):
            written = with_changes(self.written, changes)
        return define(written, heading, self.folder, before=self)

    def whole(self) -> dict[str, Any]:
        """Its keys with the values of its own population and contacts, so that it needs none of the user's files."""
        place = with_data_written_out(self.written["place"], self.place, list(self.place.own_data))
        return plain({**self.written, "place": place})

    def with_inputs(self, inputs: Mapping[str, Input], warnings: Iterable[str] = ()) -> "Definition":
        return replace(self, inputs=self.inputs | dict(inputs), file_warnings=(*self.file_warnings, *warnings))


def _with_tables_read(
    given: Mapping[str, Any], folder: Path, heading: str
) -> tuple[dict[str, Any], dict[str, Input], list[str]]:
    """The scenario with each table of deliveries written out, and those tables' hashes and warnings."""
    written = dict(given)
    inputs: dict[str, Input] = {}
    warnings: list[str] = []

    def read(supply: Mapping[str, Any], label: str) -> list[dict[str, Any]]:
        loaded = load_deliveries(supply, given.get("vaccines"), folder, heading)
        if loaded.input:
            inputs[label] = loaded.input
        warnings.extend(loaded.warnings)
        return loaded.written

    supply = given.get("supply")
    if not isinstance(supply, Mapping):
        return written, inputs, warnings
    if is_table(supply.get("deliveries")):
        written["supply"] = {**supply, "deliveries": read(supply, "deliveries")}
    strategies = given.get("strategies")
    if not isinstance(strategies, Mapping):
        return written, inputs, warnings
    for name, strategy in strategies.items():
        changes = strategy.get("changes") if isinstance(strategy, Mapping) else None
        if isinstance(changes, Mapping) and is_table(changes.get("supply.deliveries")):
            rows = read({**supply, "deliveries": changes["supply.deliveries"]}, f"deliveries of {name}")
            changed = {**strategy, "changes": {**changes, "supply.deliveries": rows}}
            written["strategies"] = {**written["strategies"], name: changed}
    return written, inputs, warnings


def define(given: Any, heading: str, folder: Path, before: Definition | None = None) -> Definition:
    """Read and check a scenario. What it shares with the scenario `before` is not read again."""
    if not isinstance(given, Mapping):
        raise InputError(f"{heading}: a scenario needs keys such as place and start. `vaxalloc example` writes one.")
    check_size(given, heading)
    with_tables, inputs, warnings = _with_tables_read(given, folder, heading)
    # The place may hold pandas objects, which its readers take as they are.
    place_keys = with_tables.get("place")
    written = plain(with_tables | {"place": {} if isinstance(place_keys, Mapping) else place_keys})
    settings = settings_from(written, heading)

    if before and place_keys is before.written["place"]:
        place = before.place
        written["place"] = place_keys
        inputs |= {name: entry for name, entry in before.inputs.items() if name.startswith(_PLACE_INPUTS)}
    else:
        place, loaded_keys, place_inputs = load_scenario_place(place_keys, folder, heading)
        written["place"] = plain(loaded_keys)
        inputs |= place_inputs
    if before and "deliveries" in before.inputs and settings.supply.deliveries == before.settings.supply.deliveries:
        inputs.setdefault("deliveries", before.inputs["deliveries"])
    if preset := preset_of(written):
        inputs["preset"] = preset_input(preset)

    definition = Definition(heading, folder, written, settings, place, inputs, tuple(warnings))
    for name, plan in definition.plans.items():  # So that any fault shows now.
        definition.model_for(plan, name)
    unchanged = definition.variant(Plan(()), "")
    for parameter in definition.parameters:
        for end in parameter.range.ends:
            unchanged.with_values({parameter: end})
    return definition
