"""`Scenario`, the way into the campaign model."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from vaxalloc.campaign import saved
from vaxalloc.campaign.decisions.draws import DRAWS, SEED
from vaxalloc.campaign.definition import Definition
from vaxalloc.campaign.results.comparison import Comparison, compare
from vaxalloc.campaign.results.optimum import Optimum, optimise
from vaxalloc.campaign.results.simulation import Simulation, simulate
from vaxalloc.campaign.results.sweep import Sweep, sweep
from vaxalloc.common.errors import VaxallocWarning


class Scenario:
    """A checked description of a place, a disease, vaccines, their supply and strategies. It never changes.

    Make one with `from_file` or `from_dict`. docs/campaign.md has the keys.
    """

    __slots__ = ("_definition",)

    def __init__(self, definition: Definition, already_warned: Sequence[str] = ()) -> None:
        self._definition = definition
        for warning in definition.warnings:
            if warning not in already_warned:
                warnings.warn(warning, VaxallocWarning, stacklevel=3)

    @classmethod
    def from_file(cls, path: str | PathLike[str]) -> "Scenario":
        """Read a YAML file, or the JSON file of a saved result. Files that it names are looked for beside it."""
        return cls(saved.from_file(Path(path)))

    @classmethod
    def from_dict(cls, mapping: Mapping[str, Any]) -> "Scenario":
        """Take the keys of a scenario file, or a result's `to_dict()`."""
        return cls(saved.from_mapping(mapping))

    def to_dict(self) -> dict[str, Any]:
        """Its keys, with the contents of any files that they name."""
        return self._definition.whole()

    def replace(self, changes: Mapping[str, Any]) -> "Scenario":
        """Another scenario, with a new value at each path, as in {"disease.rt": 1.5}. None leaves a key out."""
        return Scenario(self._definition.with_changes(changes), self._definition.warnings)

    def simulate(self, strategy: str | Sequence[Any] | Mapping[str, Any]) -> Simulation:
        """Run one strategy: a built-in or named one, or a list of steps such as ["health workers", "60+"]."""
        return simulate(self._definition, strategy)

    def compare(self, draws: int = DRAWS, *, objective: str | None = None, seed: int = SEED) -> Comparison:
        """Run every built-in and named strategy, and rank them by deaths or another objective.

        With `uncertain` in the scenario, all meet the same draws. `draws=0` takes the stated values instead.
        """
        return compare(self._definition, draws, objective, seed)

    def optimise(
        self, objective: str | None = None, among: Sequence[Any] | None = None, *, draws: int = DRAWS, seed: int = SEED
    ) -> Optimum:
        """Find the priority list with the fewest deaths, or the least of another objective.

        `among` lists the steps to be ordered. By default they are the named groups and the age bands.
        """
        return optimise(self._definition, objective, among, draws, seed)

    def sweep(self, grid: Mapping[str, Iterable[Any]], *, objective: str | None = None) -> Sweep:
        """Find the best strategy at each value of one or two keys, as in {"disease.rt": [1.1, 1.3, 1.5]}."""
        return sweep(self._definition, grid, objective)

    def __repr__(self) -> str:
        settings = self._definition.settings
        return f"<Scenario: {self._definition.place.name}, {settings.days} days from {settings.start}>"
