"""A scenario with one strategy's changes: at its stated values, and in any draw of its uncertain parameters."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from vaxalloc.campaign.key_paths import with_changes
from vaxalloc.campaign.model.run import Model
from vaxalloc.campaign.parameters import Parameter
from vaxalloc.campaign.parts.settings import Settings
from vaxalloc.campaign.presets import with_preset_filled_in
from vaxalloc.campaign.problems import explaining_problems
from vaxalloc.common.arrays import Floats
from vaxalloc.places.place import Place


@dataclass(frozen=True, eq=False)
class Variant:
    stated: Model
    heading: str
    written: Mapping[str, Any]  # The scenario before the changes, without its strategies and ranges.
    changes: Mapping[str, Any]
    place: Place
    parameters: Sequence[Parameter]

    def drawn(self, values: Floats) -> Model:
        """The model with a value for each parameter."""
        return self.with_values(dict(zip(self.parameters, values.tolist(), strict=True)))

    def with_values(self, values: Mapping[Parameter, float]) -> Model:
        """A strategy's change overrides a drawn value, and a drawn factor multiplies the changed one."""
        drawn = ", ".join(
            f"{parameter.key} {'×' if parameter.is_factor else '='} {value:.4g}" for parameter, value in values.items()
        )
        heading = f"{self.heading}: uncertain: with {drawn}"
        with explaining_problems(heading):
            written = self.written
            for parameter, value in values.items():
                if not parameter.is_factor:
                    written = parameter.put_in(written, value)
            written = with_preset_filled_in(with_changes(written, self.changes))
            for parameter, value in values.items():
                if parameter.is_factor:
                    written = parameter.put_in(written, value)
        with explaining_problems(heading, written):
            return Model(Settings.model_validate(written), self.place, self.stated.cells.ages)
