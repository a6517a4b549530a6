"""The commands of the campaign model. Each imports it only when it runs, since the model is slow to import."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any

import typer
import yaml

from vaxalloc.campaign.example_files import EXAMPLES, write_example
from vaxalloc.cli import terminal
from vaxalloc.common.errors import InputError

ScenarioFile = Annotated[
    Path, typer.Argument(metavar="FILE", help="A scenario in YAML, or the JSON of a saved result.")
]
Objective = Annotated[
    str | None,
    typer.Option(
        metavar="NAME",
        help="What to minimise: deaths (the default), hospitalisations, cases, infections, yll or dalys.",
    ),
]
Out = Annotated[Path | None, typer.Option(metavar="DIR", help="Also write the brief, tables, JSON and a figure here.")]
Draws = Annotated[
    int | None, typer.Option(help="Draws of the `uncertain` values (default 256); 0 takes the stated ones.")
]
Seed = Annotated[int | None, typer.Option(help="The seed of those draws.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print everything as JSON.")]


def _answer(call: str, file: Path, flags: Mapping[str, Any], out: Path | None, as_json: bool) -> None:
    """Make a call, and show its result. A saved result of the same call supplies the flags that were not given."""
    with terminal.showing_progress("Loading the data and the model"):
        from vaxalloc.campaign.calls import answer
        from vaxalloc.campaign.saved import from_file

        definition = from_file(file)
        given = {name: value for name, value in flags.items() if value is not None}
        result = answer(definition, call, {**definition.saved_calls.get(call, {}), **given})
        written = result.save(out) if out else []
    if as_json:
        terminal.say_json(result.to_dict())
    else:
        terminal.say(result.title, "bold")
        terminal.say_paragraph(result.findings)
        for table in (whole.for_screen() for whole in result.shown):
            terminal.say_table(table.title, table.columns, table.rows)
        for heading, lines in result.lists().items():
            terminal.say_list(heading, lines)
    terminal.warn(result.warnings)
    if written:
        terminal.say(f"Wrote {', '.join(path.name for path in written)} to {out}", stderr=True)


def example(
    name: Annotated[str, typer.Argument(help=f"One of {', '.join(EXAMPLES)}.")] = "ghana",
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Where to write it; by default NAME.yaml.")] = None,
) -> None:
    """Write a commented scenario file, to describe a campaign of your own."""
    target = out or Path(f"{name}.yaml")
    write_example(name, target)
    terminal.say(f"Wrote {target}. Its numbers are made up. Next: vaxalloc compare {target}")


def compare(
    file: ScenarioFile,
    objective: Objective = None,
    draws: Draws = None,
    seed: Seed = None,
    out: Out = None,
    as_json: AsJson = False,
) -> None:
    """Compare a scenario's strategies with each other, and with no vaccine."""
    _answer("compare", file, {"objective": objective, "draws": draws, "seed": seed}, out, as_json)


def optimise(
    file: ScenarioFile,
    objective: Objective = None,
    among: Annotated[
        list[str] | None, typer.Option(metavar="STEPS", help="The steps to order, as in '60+,18-59,health workers'.")
    ] = None,
    draws: Draws = None,
    seed: Seed = None,
    out: Out = None,
    as_json: AsJson = False,
) -> None:
    """Find the best priority list for a scenario."""
    steps = _listed("--among", ",".join(among)) if among else None
    _answer("optimise", file, {"objective": objective, "among": steps, "draws": draws, "seed": seed}, out, as_json)


def _listed(flag: str, text: str) -> list[Any]:
    """Read values with commas between them, each as a scenario file would have it."""
    try:
        return list(yaml.safe_load(f"[{text}]"))
    except (yaml.YAMLError, ValueError):
        raise InputError(f"{flag}: '{text}' is no list of values with commas between them") from None


def _grid(varied: list[str]) -> dict[str, list[Any]]:
    grid = {}
    for entry in varied:
        key, equals, values = entry.partition("=")
        if not equals or key.strip() in grid:
            raise InputError(
                f"--vary {entry}: it needs a key of its own and values, as in --vary disease.rt=1.1,1.3,1.5"
            )
        if re.search(r"(^|,) *0\d|\d:\d", values):  # YAML would read 20,000 as two values, and 1:2 as 62.
            raise InputError(f"--vary {entry}: list every value, without commas in it, as in 20000,60000")
        grid[key.strip()] = _listed("--vary", values)
    return grid


def sweep(
    file: ScenarioFile,
    vary: Annotated[
        list[str] | None,
        typer.Option(
            metavar="KEY=VALUES",
            help="As in disease.rt=1.1,1.3,1.5; once or twice. By default, the first two ranges of `uncertain`.",
        ),
    ] = None,
    objective: Objective = None,
    out: Out = None,
    as_json: AsJson = False,
) -> None:
    """Show which strategy is best as one or two of a scenario's keys vary."""
    _answer("sweep", file, {"grid": _grid(vary) if vary else None, "objective": objective}, out, as_json)


COMMANDS = (example, compare, optimise, sweep)
