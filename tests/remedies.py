"""Doing as a refusal says, on the command line."""

import json

from typer.testing import CliRunner

from vaxalloc.cli.app import app
from vaxalloc.readers.cells import OptionNeeded


def following_remedies(*arguments):
    """What `inspect` finds, once the first candidate of each refusal has been chosen."""
    arguments = [str(argument) for argument in arguments]
    for _ in range(5):
        try:
            return json.loads(CliRunner().invoke(app, ["inspect", "--json", *arguments], catch_exceptions=False).stdout)
        except OptionNeeded as refusal:
            arguments += [refusal.flag, refusal.values[0]]
    raise AssertionError(f"the remedies never end: {arguments}")
