"""The four questions as functions. Their keyword options are the fields in `vaxalloc.questions.options`."""

import inspect
import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar

from vaxalloc.common.errors import VaxallocWarning
from vaxalloc.questions.asking import ask
from vaxalloc.questions.options import QUESTIONS

if TYPE_CHECKING:
    from vaxalloc.questions import answers

Function = TypeVar("Function", bound=Callable[..., Any])


def _with_options(function: Function) -> Function:
    """Show the question's options in the function's signature and help."""
    fields, signature = QUESTIONS[function.__name__].model_fields, inspect.signature(function)
    keywords = [
        inspect.Parameter(
            name,
            inspect.Parameter.KEYWORD_ONLY,
            default=inspect.Parameter.empty if field.is_required() else field.default,
        )
        for name, field in fields.items()
        if name != "country"
    ]
    function.__signature__ = signature.replace(parameters=[signature.parameters["country"], *keywords])  # type: ignore[attr-defined]
    function.__doc__ = "\n".join(
        [f"{function.__doc__}\n", *(f"{name}: {field.description}" for name, field in fields.items())]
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
    """The best month-by-month plan for a supply curve."""
    return _answer("schedule", {"country": country, **options})


@_with_options
def stretch(country: str | None = None, **options: Any) -> "answers.Stretch":
    """Smaller doses, later second doses or a weaker vaccine now."""
    return _answer("stretch", {"country": country, **options})
