"""Command-line options made from a settings model, so that the two cannot drift apart."""

import inspect
from collections.abc import Callable
from typing import Annotated, Any

import typer
from pydantic import BaseModel
from pydantic.fields import FieldInfo

from vaxalloc.places.options import PlaceOptions

# Flags that may be repeated. Those of the first kind also take a list with commas, and so are joined into one.
_COMMA_SEPARATED = ("r0", "supply", "monthly_supply", "priority")
_ONE_ENTRY_A_FLAG = ("where", "age_column", "population_column", "contact_column")  # An entry may hold commas.
_ONE_FILE_A_FLAG = ("contacts",)
_MAIN_PLACE_OPTIONS = ("country", "population", "contacts", "year")  # The others have their own panel in the help.


def _parameter(name: str, field: FieldInfo) -> inspect.Parameter:
    """The parameter from which Typer makes a field's flag. Its value stays text, for the model to check."""
    flag = name.replace("_", "-")
    help_text = f"{field.description}"
    if field.default is not None:
        help_text += f" (default: {str(field.default).lower()})"
    is_for_reading = name in PlaceOptions.model_fields and name not in _MAIN_PLACE_OPTIONS
    panel = "Reading your files" if is_for_reading else None

    annotation: object
    if field.annotation in (bool, bool | None):
        # Their second column would leave too little room for the long names of other options.
        switch = typer.Option(f"--{flag}/--no-{flag}", help=help_text, rich_help_panel="Switches", show_default=False)
        annotation = Annotated[bool | None, switch]
    else:
        option = typer.Option(f"--{flag}", metavar="VALUE", help=help_text, rich_help_panel=panel, show_default=False)
        if name in _COMMA_SEPARATED + _ONE_ENTRY_A_FLAG + _ONE_FILE_A_FLAG:
            annotation = Annotated[list[str] | None, option]
        else:
            annotation = Annotated[str | None, option]
    return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation)


def with_options(command: Callable[..., None], model: type[BaseModel]) -> Callable[..., None]:
    """In the signature that Typer reads, replace the command's **options by a parameter for each field of the model."""
    signature = inspect.signature(command)
    parameters = [_parameter(name, field) for name, field in model.model_fields.items()]
    for parameter in signature.parameters.values():
        if parameter.kind != parameter.VAR_KEYWORD:
            parameters.append(parameter.replace(kind=parameter.KEYWORD_ONLY))
    command.__signature__ = signature.replace(parameters=parameters)  # type: ignore[attr-defined]
    command.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return command


def _joined(name: str, value: Any) -> Any:
    if name in _COMMA_SEPARATED:
        return ",".join(value)
    return value[0] if name in _ONE_FILE_A_FLAG and len(value) == 1 else value


def given(options: dict[str, Any]) -> dict[str, Any]:
    """The options that were set, with a repeated one joined as a list."""
    return {name: _joined(name, value) for name, value in options.items() if value not in (None, [])}
