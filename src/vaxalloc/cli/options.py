"""Command-line options made from a settings model, so that the two cannot drift apart."""

import inspect
from collections.abc import Callable
from typing import Annotated, Any

import typer
from pydantic import BaseModel

from vaxalloc.questions.options import Place

_REPEATABLE = ("r0", "supply", "monthly_supply", "priority")
_LISTS = ("where", "age_column", "population_column", "contact_column")  # Their values may hold commas.


def with_options(command: Callable[..., None], model: type[BaseModel]) -> Callable[..., None]:
    """Replace the command's **options by one option a field. Values stay text, for the model to check."""
    made = []
    for name, field in model.model_fields.items():
        flag, kind = f"--{name.replace('_', '-')}", list[str] if name in _REPEATABLE + _LISTS else str
        of_files = name in Place.model_fields and name not in ("country", "population", "contacts", "year")
        default = "" if field.default is None else f" (default: {str(field.default).lower()})"
        details: dict[str, Any] = {
            "help": f"{field.description}{default}",
            "rich_help_panel": "Reading your files" if of_files else None,
            "show_default": False,
        }
        if field.annotation in (bool, bool | None):
            annotation: Any = Annotated[bool | None, typer.Option(f"{flag}/--no-{flag[2:]}", **details)]
        else:
            annotation = Annotated[kind | None, typer.Option(flag, metavar="VALUE", **details)]
        made.append(inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation))
    signature = inspect.signature(command)
    own = [
        parameter.replace(kind=parameter.KEYWORD_ONLY)
        for parameter in signature.parameters.values()
        if parameter.kind != parameter.VAR_KEYWORD
    ]
    command.__signature__ = signature.replace(parameters=[*made, *own])  # type: ignore[attr-defined]
    command.__annotations__ = {parameter.name: parameter.annotation for parameter in (*made, *own)}
    return command


def given(options: dict[str, Any]) -> dict[str, Any]:
    """The options that were set, with a repeated one joined as a list."""
    return {
        name: ",".join(value) if name in _REPEATABLE else value
        for name, value in options.items()
        if value not in (None, [])
    }
