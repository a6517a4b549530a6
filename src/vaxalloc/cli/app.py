"""The `vaxalloc` command. Exit codes: 0 done, 1 a check or a solver failed, 2 bad input."""

import os
import re
import sys
from collections.abc import Collection
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from vaxalloc.cli import campaign, terminal
from vaxalloc.cli.inspection import show, understand
from vaxalloc.cli.options import given, with_options
from vaxalloc.common.bundle import INPUT_SETS, ROOT
from vaxalloc.common.errors import InputError, VaxallocError
from vaxalloc.common.settings import check_file_size, validated
from vaxalloc.data.user_cache import use_a_writable_cache
from vaxalloc.places.options import PlaceOptions
from vaxalloc.questions.answers import Answer
from vaxalloc.questions.asking import ask
from vaxalloc.questions.options import QUESTIONS
from vaxalloc.questions.wording.assumptions import main_assumptions
from vaxalloc.questions.wording.details import notes, tables
from vaxalloc.questions.wording.findings import findings, title

app = typer.Typer(
    help=(
        "Replicate three COVID-19 vaccine-allocation papers, and ask their questions of your own "
        "country. The models are of 2020-21, and for research."
    ),
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
AsJson = Annotated[bool, typer.Option("--json", help="Print everything as JSON.")]
InputSet = StrEnum("InputSet", list(INPUT_SETS))  # type: ignore[misc]
_SUMMARIES = {
    "allocate": "Which ages should get a fixed vaccine supply, and what does it avert?",
    "threshold": "What coverage gives herd immunity, with and without targeting by age?",
    "schedule": "Who should be offered doses from which day, as the supply arrives?",
    "stretch": "Would smaller doses, later second doses or a weaker vaccine now avert more deaths?",
}
_PROBLEMS_SHOWN = 50


def _say_answer(answer: Answer, *, details: bool) -> None:
    terminal.say(title(answer), "bold")
    for line in findings(answer):
        terminal.say_paragraph(line)
    terminal.say_list("Main assumptions", main_assumptions(answer))
    if not details:
        terminal.say("\nAdd --details for the tables, the search, and every source and assumption.", "dim")
        return
    for table in tables(answer):
        terminal.say_table(table.title, table.columns, table.rows)
    for heading, lines in notes(answer).items():
        terminal.say_list(heading, lines)


def _add_question(name: str) -> None:
    """Add the command that asks a question, with a flag for each of its options."""

    def command(
        details: Annotated[
            bool, typer.Option("--details", help="Also print the tables, the search, and every source and assumption.")
        ] = False,
        as_json: AsJson = False,
        options_file: Annotated[
            Path | None,
            typer.Option("--options", metavar="FILE", help="Options from YAML or a saved answer; flags override them."),
        ] = None,
        out: Annotated[
            Path | None,
            typer.Option(metavar="DIR", help="Also write the whole answer here: text, CSV, JSON and a figure."),
        ] = None,
        **options: Any,
    ) -> None:
        with terminal.showing_progress("Loading the data and the model"):
            answer = ask(name, given(options | {"options": options_file}))
            written = answer.save(out) if out else []
        if as_json:
            terminal.say_json(answer.to_dict())
        else:
            _say_answer(answer, details=details)
        terminal.warn(answer.warnings)
        if written:
            terminal.say(f"Wrote {', '.join(path.name for path in written)} to {out}", stderr=True)

    app.command(name, help=_SUMMARIES[name])(with_options(command, QUESTIONS[name]))


def _inspect(as_json: AsJson = False, **options: Any) -> None:
    """Show how a population or contacts file is understood."""
    with terminal.showing_progress("Reading"):
        found = understand(validated(PlaceOptions, given(options), "inspect"))
    if as_json:
        terminal.say_json(found)
    else:
        show(found)
    terminal.warn(found["warnings"])


for _command in campaign.COMMANDS:
    app.command()(_command)
for _name in QUESTIONS:
    _add_question(_name)
app.command("inspect")(with_options(_inspect, PlaceOptions))


def _values_after(arguments: list[str], flags: Collection[str]) -> list[str]:
    """The values that Snakemake's arguments give to any of these flags, with or without an equals sign."""
    values = []
    flag = ""
    for argument in arguments:
        value = argument
        if argument.startswith("-"):
            flag, _, value = argument.partition("=")
        if flag in flags and value:
            values.append(value)
    return values


def _check_config_entry(entry: str) -> None:
    """Refuse an entry of --config for which Snakemake would give a traceback."""
    key, equals, value = entry.partition("=")
    if not equals:
        raise InputError(f"--config {entry}: it needs key=value, as in reading=written. Put targets before --config.")
    if not re.fullmatch(r"[a-zA-Z_][\w-]*\w(\.[\w-]+)*", key):
        raise InputError(f"--config {entry}: '{key}' is not a setting. config/README.md lists them.")
    section, *inner_keys = key.split(".")
    if inner_keys:
        for inner in reversed(inner_keys):
            value = f"{{{inner}: {value}}}"
        raise InputError(f"--config {entry}: a key cannot have dots. Write --config '{section}={value}'")


@app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})
def run(context: typer.Context) -> None:
    """Regenerate everything into the current folder. Further arguments go to Snakemake: run audit --cores 2."""
    for path in _values_after(context.args, ("--configfile", "--configfiles")):
        check_file_size(Path(path))
    for entry in _values_after(context.args, ("--config", "-C")):
        _check_config_entry(entry)
    if notice := use_a_writable_cache():
        terminal.say(notice, stderr=True)
    # A later --cores overrides this one, and an option with one value cannot swallow a target.
    command = [sys.executable, "-P", "-m", "snakemake", "--cores", "all"]
    if not any(argument.startswith("--logger") for argument in context.args):
        command += ["--logger", "vaxalloc"]
    command += ["--snakefile", str(ROOT / "Snakefile"), *context.args]
    os.execv(sys.executable, command)


@app.command()
def verify(
    inputs: Annotated[InputSet | None, typer.Option(help="One input set; by default each that has been run.")] = None,
    directory: Annotated[Path, typer.Option(help="The folder of the run.")] = Path(),
) -> None:
    """Check a run's outputs against its manifest and against the baseline."""
    from vaxalloc.audit.verify import verify as check

    outcomes = check(directory, inputs)
    for outcome in outcomes:
        for problem in outcome.problems[:_PROBLEMS_SHOWN]:
            terminal.say(problem)
        if len(outcome.problems) > _PROBLEMS_SHOWN:
            terminal.say(f"… and {len(outcome.problems) - _PROBLEMS_SHOWN} more")
        if outcome.problems:
            result = f"FAILED, differences: {len(outcome.problems)}"
        else:
            result = f"{outcome.files} files match the manifest"
            if outcome.compared:
                result += ", and the results match the baseline"
        terminal.say(" ".join([f"{outcome.inputs}: {result}.", *outcome.remarks]))
    raise typer.Exit(1 if any(outcome.problems for outcome in outcomes) else 0)


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # The matrices are small; threads only add start-up time.
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(errors="replace")  # type: ignore[union-attr]
    try:
        app()
    except VaxallocError as error:
        terminal.say(f"Error: {error}", "red", stderr=True)
        sys.exit(2 if isinstance(error, InputError) else 1)
    except OSError as error:
        terminal.say(f"Error: {error}", "red", stderr=True)
        sys.exit(1)
