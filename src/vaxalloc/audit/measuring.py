"""A paper's measures: named functions of its results, called with the arguments that a claim gives."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from functools import cache, partial
from types import ModuleType, SimpleNamespace
from typing import Any

import numpy as np
import pandas as pd
from pydantic import ConfigDict, ValidationError, validate_call

from vaxalloc.audit.quantities import Quantity
from vaxalloc.audit.results import Results
from vaxalloc.common.errors import InputError, NotCheckableError
from vaxalloc.common.settings import hint
from vaxalloc.common.tables import MissingRowsError

Measured = Mapping[str, float | Quantity]  # By case.


def _case(label: Any) -> str:
    parts = label if isinstance(label, tuple) else (label,)
    return " ".join(f"{part:.4g}" if isinstance(part, float) else str(part).replace("_", " ") for part in parts)


@cache
def _checked(function: Callable[..., Any]) -> Callable[..., Any]:
    function.__annotations__["results"] = Any  # Only a claim's own arguments can be wrong.
    return validate_call(config=ConfigDict(arbitrary_types_allowed=True))(function)


class Measures:
    """The public functions of some modules that take `results` first. A docstring is the measure's definition."""

    def __init__(self, modules: Iterable[ModuleType]) -> None:
        self.functions = {
            name: function
            for module in modules
            for name, function in inspect.getmembers(module, inspect.isfunction)
            if function.__module__ == module.__name__ and name[0] != "_"
        }

    def call(self, name: str, results: Results, *positional: Any, **arguments: Any) -> Any:
        if name not in self.functions:
            raise InputError(f"There is no measure '{name}' ({hint(name, self.functions)}).")
        try:
            return _checked(self.functions[name])(results, *positional, **arguments)
        except ValidationError as error:
            problems = "; ".join(f"{problem['loc'][0]}: {problem['msg']}" for problem in error.errors())
            raise InputError(f"The measure '{name}' cannot take these arguments ({problems}).") from None
        except MissingRowsError as error:
            raise NotCheckableError(f"With this config {error}.") from None
        except KeyError:
            raise NotCheckableError("With this config the results lack a case that it names.") from None

    def take(self, name: str, results: Results, arguments: Mapping[str, Any]) -> Measured:
        found = self.call(name, results, **arguments)
        cases = list(found.items()) if isinstance(found, pd.Series | dict) else [("", found)]
        measured = {_case(label): value for label, value in cases}
        if len(measured) < len(cases):
            raise InputError(f"The measure '{name}' gives two cases one name.")
        if not measured or any(np.isnan(float(value)) for value in measured.values()):
            raise NotCheckableError("The quantity is not defined in these results.")
        return measured

    def in_prose(self, results: Results) -> SimpleNamespace:
        """The measures as a template calls them, with plain numbers for quantities."""

        def numbers(name: str, *positional: Any, **arguments: Any) -> Any:
            found = self.call(name, results, *positional, **arguments)
            if isinstance(found, dict):
                return pd.Series({label: float(value) for label, value in found.items()})
            return float(found) if isinstance(found, Quantity) else found

        return SimpleNamespace(**{name: partial(numbers, name) for name in self.functions})

    def definition(self, name: str) -> str:
        return " ".join((inspect.getdoc(self.functions[name]) or "").split())

    def source(self, name: str) -> str:
        """With the module's private helpers that it calls."""
        waiting, shown = [self.functions[name]], {}
        while waiting:
            function = waiting.pop(0)
            shown[function] = inspect.getsource(function)
            called = (function.__globals__.get(word) for word in _names_in(function.__code__))
            ours = [f for f in called if inspect.isfunction(f) and f.__module__ == function.__module__]
            waiting += [f for f in ours if f not in shown and f not in waiting]
        return "\n".join(shown.values())


def _names_in(code: Any) -> list[str]:
    inner = (constant for constant in code.co_consts if inspect.iscode(constant))
    return list(dict.fromkeys([*code.co_names, *(name for constant in inner for name in _names_in(constant))]))
