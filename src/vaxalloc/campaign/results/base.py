"""What every result has, and how it is shown and saved."""

import json
import textwrap
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, TypedDict

import pandas as pd

from vaxalloc.campaign.definition import Definition
from vaxalloc.campaign.model.run import Model
from vaxalloc.campaign.results.assumptions import further_assumptions, main_assumptions, sources_of
from vaxalloc.campaign.results.rounding import long_date
from vaxalloc.campaign.results.shown import ShownTable
from vaxalloc.campaign.saved import record_of
from vaxalloc.common.json_values import for_json
from vaxalloc.common.spreadsheet import write_for_spreadsheet
from vaxalloc.common.storage import write_text

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from vaxalloc.campaign.results.figures.frame import Chart, Panel

_TEXT_WIDTH = 120


class SharedFields(TypedDict):
    title: str
    main_assumptions: tuple[str, ...]
    further_assumptions: tuple[str, ...]
    sources: tuple[str, ...]
    warnings: tuple[str, ...]
    record: dict[str, Any]


def shared_fields(definition: Definition, model: Model, options: Mapping[str, Any]) -> SharedFields:
    """The assumptions are those of `model`, which may have a strategy's changes."""
    settings = definition.settings
    period = f"{long_date(settings.start)} to {long_date(settings.date_of(settings.days - 1))}"
    where = f"{definition.place.name}, {period}"
    return SharedFields(
        title=f"{settings.title}: {where}" if settings.title else where,
        main_assumptions=main_assumptions(definition, model),
        further_assumptions=further_assumptions(model),
        sources=sources_of(definition),
        warnings=definition.warnings,
        record=record_of(definition, options),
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
    would_change: tuple[str, ...] = ()  # What would change the answer.
    main_assumptions: tuple[str, ...] = field(repr=False)  # Those that the screen shows.
    further_assumptions: tuple[str, ...] = field(repr=False)
    sources: tuple[str, ...]
    warnings: tuple[str, ...]
    strategies: tuple[str, ...] = field(default=(), repr=False)  # What each does.
    shown: tuple[ShownTable, ...] = field(repr=False)
    record: dict[str, Any] = field(repr=False)  # The scenario and its inputs' hashes.

    @property
    def assumptions(self) -> tuple[str, ...]:
        return self.main_assumptions + self.further_assumptions

    def chart(self) -> "Chart":
        raise NotImplementedError

    def panels(self) -> list["Panel"]:
        """The small figures of its brief."""
        raise NotImplementedError

    def to_dict(self) -> dict[str, Any]:
        """Everything, in types that JSON has. `Scenario.from_dict` takes it, to run it again."""
        return for_json({"result": self.kind} | self.record | _saved_fields(self) | {"assumptions": self.assumptions})

    def plot(self) -> "Figure":
        """The result's figure, for Matplotlib or a notebook."""
        return self.chart().figure()

    def save(self, folder: str | Path) -> list[Path]:
        """Write the tables as CSV, everything as JSON, the figure, and the brief as HTML. Return the files' paths."""
        stem = Path(folder) / self.kind
        written = []
        for name, value in _saved_fields(self).items():
            if isinstance(value, pd.Series):
                value = value.to_frame().T
            if isinstance(value, pd.DataFrame):
                written.append(stem.with_name(f"{self.kind}_{name}.csv"))
                write_for_spreadsheet(written[-1], value)
        written.append(stem.with_suffix(".json"))
        write_text(written[-1], json.dumps(self.to_dict(), indent=1, ensure_ascii=False) + "\n")
        return written + self._save_pictures(stem)

    def _save_pictures(self, stem: Path) -> list[Path]:
        from vaxalloc.campaign.results.brief import write_figure_and_brief  # Matplotlib is slow to import.
        from vaxalloc.plotting.isolation import draw_undisturbed

        content = {
            "title": self.title,
            "summary": self.summary,
            "warnings": self.warnings,
            "tables": self.shown,
            "would_change": self.would_change,
            "notes": self.notes,
            "strategies": self.strategies,
            "assumptions": self.assumptions,
            "sources": " ".join(f"{source.partition('. ')[0].rstrip('.')}." for source in self.sources),
            "version": self.record["vaxalloc_version"],
        }
        draw_undisturbed(write_figure_and_brief, stem, self.chart(), self.panels(), content)
        return [stem.with_suffix(suffix) for suffix in (".png", ".pdf", ".html")]

    def lists(self) -> dict[str, tuple[str, ...]]:
        """The lists under the table, by their headings."""
        lists = {
            "What would change the answer": self.would_change,
            "Notes": self.notes,
            "Main assumptions": self.main_assumptions,
        }
        return {heading: lines for heading, lines in lists.items() if lines}

    def __repr__(self) -> str:
        parts = [self.title, textwrap.fill(self.summary, _TEXT_WIDTH)]
        parts += [
            f"{table.title}\n{table.for_screen().frame().to_string(index=False)}".lstrip("\n") for table in self.shown
        ]
        for heading, lines in self.lists().items():
            items = [textwrap.fill(line, _TEXT_WIDTH, initial_indent="- ", subsequent_indent="  ") for line in lines]
            parts.append("\n".join([heading, *items]))
        return "\n\n".join(parts)

    def _repr_html_(self) -> str:
        parts = [f"<h4>{escape(self.title)}</h4>", f"<p>{escape(self.summary)}</p>"]
        parts += [f"<p><b>Warning:</b> {escape(warning)}</p>" for warning in self.warnings]
        parts += [f"<h5>{escape(table.title)}</h5>{table.frame().to_html(index=False)}" for table in self.shown]
        for heading, lines in self.lists().items():
            parts.append(f"<h5>{heading}</h5><ul>{''.join(f'<li>{escape(line)}</li>' for line in lines)}</ul>")
        return "\n".join(parts)


def _saved_fields(result: Result) -> dict[str, Any]:
    """A result's fields, with those of a result that it holds wherever it has none of that name."""
    own = {one.name: getattr(result, one.name) for one in fields(result) if one.repr}
    saved: dict[str, Any] = {}
    for name, value in own.items():
        if isinstance(value, Result):
            saved |= {key: entry for key, entry in _saved_fields(value).items() if key not in own}
        else:
            saved[name] = _tidy(value) if isinstance(value, pd.DataFrame) else value
    return saved
