"""The commands of the campaign model. Each imports it only when it runs, since the model is slow to import."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from vaxalloc.campaign.example_files import EXAMPLES, write_example
from vaxalloc.cli import terminal

if TYPE_CHECKING:
    from vaxalloc.campaign.definition import Definition
    from vaxalloc.campaign.results.base import Result

ScenarioFile = Annotated[
    Path, typer.Argument(metavar="FILE", help="A scenario in YAML, or the JSON of a saved result.")
]
Objective = Annotated[
    str | None,
    typer.Option(
        metavar="NAME", help="What to minimise: deaths (the default), hospitalisations, cases, infections or yll."
    ),
]
Out = Annotated[Path | None, typer.Option(metavar="DIR", help="Also write the tables, JSON and a figure here.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON instead of tables.")]


def _answer(file: Path, work: Callable[["Definition"], "Result"], out: Path | None, as_json: bool) -> None:
    with terminal.showing_progress("Loading the data and the model"):
        from vaxalloc.campaign.saved import from_file

        result = work(from_file(file))
    if as_json:
        terminal.say_json(result.to_dict())
    else:
        terminal.say(result.title, "bold")
        terminal.say_paragraph(result.summary)
        for table in result.shown:
            terminal.say_table("", table.columns, table.rows)
        for heading, lines in result.lists().items():
            terminal.say_list(heading, lines)
    terminal.warn(result.warnings)
    if out:
        written = result.save(out)
        terminal.say(f"Wrote {', '.join(path.name for path in written)} to {out}", stderr=True)


def example(
    name: Annotated[str, typer.Argument(help=f"One of {', '.join(EXAMPLES)}.")] = "ghana",
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Where to write it; by default NAME.yaml.")] = None,
) -> None:
    """Write a commented scenario file, to describe a campaign of your own."""
    target = out or Path(f"{name}.yaml")
    write_example(name, target)
    terminal.say(f"Wrote {target}. Its numbers are made up. Next: vaxalloc compare {target}")


def compare(file: ScenarioFile, objective: Objective = None, out: Out = None, as_json: AsJson = False) -> None:
    """Compare a scenario's strategies with each other, and with no vaccine."""

    def work(definition: "Definition") -> "Result":
        from vaxalloc.campaign.results import comparison

        return comparison.compare(definition, objective)

    _answer(file, work, out, as_json)


COMMANDS = (example, compare)
