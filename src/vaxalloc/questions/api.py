"""The four questions as functions. Their keyword options are the fields in `vaxalloc.questions.options`.

Editors read `api.pyi`, which `python -m vaxalloc.questions.signatures` writes from those fields.
"""

import inspect
import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar

from vaxalloc.common.errors import VaxallocWarning
from vaxalloc.questions.asking import ask
from vaxalloc.questions.options import QUESTIONS
from vaxalloc.questions.signatures import keyword_options

if TYPE_CHECKING:
    from vaxalloc.questions import answers

Function = TypeVar("Function", bound=Callable[..., Any])
_SHARED = "options: A YAML file, a saved answer or a mapping of options. The keywords override it."


def _with_options(function: Function) -> Function:
    """Show the question's options in the function's signature and help."""
    fields, signature = QUESTIONS[function.__name__].model_fields, inspect.signature(function)
    keywords = [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=default, annotation=kind)
        for name, kind, default in keyword_options(function.__name__)
    ]
    function.__signature__ = signature.replace(parameters=[signature.parameters["country"], *keywords])  # type: ignore[attr-defined]
    function.__doc__ = "\n".join(
        [f"{function.__doc__}\n", *(f"{name}: {field.description}" for name, field in fields.items()), _SHARED]
    )
    return function


def _answer(name: str, options: dict[str, Any]) -> Any:
    from vaxalloc.questions.answers import savable  # Pandas is slow to import.

    answer = savable(ask(name, options))
    for warning in answer.warnings:
        warnings.warn(warning, VaxallocWarning, stacklevel=3)
    return answer


@_with_options
def allocate(country: str | None = None, **options: Any) -> "answers.Allocation":
    """The best ages for a fixed stock of vaccine."""
    return _answer("allocate", {"country": country, **options})


@_with_options
def threshold(country: str | None = None, **options: Any) -> "answers.Threshold":
    """The least coverage for herd immunity, uniform and targeted."""
    return _answer("threshold", {"country": country, **options})


@_with_options
def schedule(country: str | None = None, **options: Any) -> "answers.Schedule":
    """The best roll-out for a supply curve: who is offered doses from which day."""
    return _answer("schedule", {"country": country, **options})


@_with_options
def stretch(country: str | None = None, **options: Any) -> "answers.Stretch":
    """Smaller doses, later second doses or a weaker vaccine now."""
    return _answer("stretch", {"country": country, **options})
