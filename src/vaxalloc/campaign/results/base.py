"""What every result has, and how it is shown and saved."""

import json
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass, field, fields
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, TypedDict

import pandas as pd

from vaxalloc.campaign.definition import Definition
from vaxalloc.campaign.model.run import Model
from vaxalloc.campaign.results.assumptions import assumptions_of, sources_of
from vaxalloc.campaign.results.rounding import long_date
from vaxalloc.campaign.saved import record_of
from vaxalloc.common.json_values import for_json
from vaxalloc.common.spreadsheet import write_for_spreadsheet
from vaxalloc.common.storage import write_text

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from vaxalloc.campaign.results.figures.frame import Chart

_TEXT_WIDTH = 120


class ShownTable(NamedTuple):
    """A table of rounded numbers, for people. A heading may have a line break."""

    columns: Sequence[str]
    rows: Sequence[Sequence[str]]

    def frame(self) -> pd.DataFrame:
        return pd.DataFrame(self.rows, columns=[heading.replace("\n", " ") for heading in self.columns])


class SharedFields(TypedDict):
    title: str
    assumptions: tuple[str, ...]
    sources: tuple[str, ...]
    warnings: tuple[str, ...]
    record: dict[str, Any]


def shared_fields(definition: Definition, model: Model) -> SharedFields:
    """The assumptions are those of `model`, which may have a strategy's changes."""
    settings = definition.settings
    period = f"{long_date(settings.start)} to {long_date(settings.date_of(settings.days - 1))}"
    return SharedFields(
        title=f"{definition.place.name}, {period}",
        assumptions=assumptions_of(definition, model),
        sources=sources_of(definition),
        warnings=definition.warnings,
        record=record_of(definition),
    )


def _tidy(table: pd.DataFrame) -> pd.DataFrame:
    """The table with any named index as a column, and with dates as text."""
    flat = table.reset_index(drop=table.index.name is None)
    return flat.assign(date=flat["date"].dt.strftime("%Y-%m-%d")) if "date" in flat else flat


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Result:
    """A field with `repr=False` serves the screen and the figure, and is not saved."""

    kind: ClassVar[str]  # The call that made it, which also names its files.

    title: str
    summary: str
    notes: tuple[str, ...]  # What a reader should know about these runs, such as that doses go unused.
    assumptions: tuple[str, ...]
    sources: tuple[str, ...]
    warnings: tuple[str, ...]
    shown: tuple[ShownTable, ...] = field(repr=False)
    record: dict[str, Any] = field(repr=False)  # The scenario and its inputs' hashes.

    def chart(self) -> "Chart":
        raise NotImplementedError

    def _saved_fields(self) -> dict[str, Any]:
        values = {one.name: getattr(self, one.name) for one in fields(self) if one.repr}
        return {name: _tidy(value) if isinstance(value, pd.DataFrame) else value for name, value in values.items()}

    def to_dict(self) -> dict[str, Any]:
        """Everything, in types that JSON has. `Scenario.from_dict` takes it, to run it again."""
        return for_json({"result": self.kind} | self.record | self._saved_fields())

    def plot(self) -> "Figure":
        """The result's figure, for Matplotlib or a notebook."""
        return self.chart().figure()

    def save(self, folder: str | Path) -> list[Path]:
        """Write the tables as CSV, everything as JSON, and the figure. Return the files' paths."""
        stem = Path(folder) / self.kind
        written = []
        for name, value in self._saved_fields().items():
            if isinstance(value, pd.Series):
                value = value.to_frame().T
            if isinstance(value, pd.DataFrame):
                written.append(stem.with_name(f"{self.kind}_{name}.csv"))
                write_for_spreadsheet(written[-1], value)
        written.append(stem.with_suffix(".json"))
        write_text(written[-1], json.dumps(self.to_dict(), indent=1, ensure_ascii=False) + "\n")
        return written + self.chart().save(stem)

    def lists(self) -> dict[str, tuple[str, ...]]:
        """The lists under the table, by their headings."""
        lists = {"Notes": self.notes, "Assumptions": self.assumptions}
        return {heading: lines for heading, lines in lists.items() if lines}

    def __repr__(self) -> str:
        parts = [self.title, textwrap.fill(self.summary, _TEXT_WIDTH)]
        parts += [table.frame().to_string(index=False) for table in self.shown]
        for heading, lines in self.lists().items():
            items = [textwrap.fill(line, _TEXT_WIDTH, initial_indent="- ", subsequent_indent="  ") for line in lines]
            parts.append("\n".join([heading, *items]))
        return "\n\n".join(parts)

    def _repr_html_(self) -> str:
        parts = [f"<h4>{escape(self.title)}</h4>", f"<p>{escape(self.summary)}</p>"]
        parts += [f"<p><b>Warning:</b> {escape(warning)}</p>" for warning in self.warnings]
        parts += [table.frame().to_html(index=False) for table in self.shown]
        for heading, lines in self.lists().items():
            parts.append(f"<h5>{heading}</h5><ul>{''.join(f'<li>{escape(line)}</li>' for line in lines)}</ul>")
        return "\n".join(parts)
