"""The `vaxalloc` command. Exit codes: 0 done, 1 a check or a solver failed, 2 bad input."""

import os
import sys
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
from vaxalloc.questions.wording import describe, notes

app = typer.Typer(
    help=(
        "Replicate three COVID-19 vaccine-allocation papers, and ask their questions of your own "
        "country. The models are of 2020-21, and for research."
    ),
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON instead of tables.")]
InputSet = StrEnum("InputSet", list(INPUT_SETS))  # type: ignore[misc]
_SUMMARIES = {
    "allocate": "The best ages for a fixed stock of vaccine.",
    "threshold": "The least coverage for herd immunity, uniform and targeted.",
    "schedule": "The best roll-out for a supply curve: who is offered doses from which day.",
    "stretch": "Smaller doses, later second doses or a weaker vaccine now, against the status quo.",
}
_PROBLEMS_SHOWN = 50


def _say_answer(answer: Answer) -> None:
    title, lines, tables = describe(answer)
    terminal.say(title, "bold")
    terminal.say("\n".join(lines))
    for table in tables:
        terminal.say_table(table.title, table.columns, table.rows)
    for heading, listed in notes(answer).items():
        terminal.say_list(heading, listed)


def _add_question(name: str) -> None:
    """Add the command that asks a question, with a flag for each of its options."""

    def command(
        as_json: AsJson = False,
        options_file: Annotated[
            Path | None,
            typer.Option("--options", metavar="FILE", help="Options from YAML or a saved answer; flags override them."),
        ] = None,
        out: Annotated[Path | None, typer.Option(metavar="DIR", help="Also write CSV, JSON and a figure here.")] = None,
        **options: Any,
    ) -> None:
        with terminal.showing_progress("Loading the data and the model"):
            answer = ask(name, given(options | {"options": options_file}))
            written = answer.save(out) if out else []
        if as_json:
            terminal.say_json(answer.to_dict())
        else:
            _say_answer(answer)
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


def _config_files(arguments: list[str]) -> list[Path]:
    """The files that Snakemake's arguments name after --configfile or --configfiles, with or without an equals sign."""
    files = []
    flag = ""
    for argument in arguments:
        value = argument
        if argument.startswith("-"):
            flag, _, value = argument.partition("=")
        if flag.startswith("--configfile") and value:
            files.append(Path(value))
    return files


@app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})
def run(context: typer.Context) -> None:
    """Regenerate everything into the current folder. Further arguments go to Snakemake: run audit --cores 2."""
    for path in _config_files(context.args):
        check_file_size(path)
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
