"""A paper's measures: named functions of its results, called with the arguments that a claim gives."""

import inspect
from collections.abc import Callable, Hashable, Iterable, Mapping
from functools import cache, partial
from types import CodeType, ModuleType, SimpleNamespace
from typing import Any

import numpy as np
import pandas as pd
from pydantic import ConfigDict, ValidationError, validate_call

from vaxalloc.audit.quantities import Quantity
from vaxalloc.audit.results import Results
from vaxalloc.common.errors import InputError, NotCheckableError
from vaxalloc.common.settings import hint
from vaxalloc.common.tables import MissingRowsError

Measured = Mapping[str, float | Quantity]  # By case, such as a country or a scenario.


def _case_name(label: Hashable) -> str:
    """A label of a measure's result, such as ("fast_growth", 0.0025), in words."""
    parts = label if isinstance(label, tuple) else (label,)
    return " ".join(f"{part:.4g}" if isinstance(part, float) else str(part).replace("_", " ") for part in parts)


@cache
def _with_validation(function: Callable[..., Any]) -> Callable[..., Any]:
    """The measure, with its arguments checked against its annotations and converted to them."""
    return validate_call(config=ConfigDict(arbitrary_types_allowed=True))(function)


def _global_names(code: CodeType) -> list[str]:
    """The names that some code looks up, including those in its comprehensions and inner functions."""
    names = list(code.co_names)
    for constant in code.co_consts:
        if inspect.iscode(constant):
            names += _global_names(constant)
    return list(dict.fromkeys(names))


class Measures:
    """The public functions of some modules that take `results` first. A docstring is the measure's definition."""

    def __init__(self, modules: Iterable[ModuleType]) -> None:
        self.functions: dict[str, Callable[..., Any]] = {}
        for module in modules:
            for name, function in inspect.getmembers(module, inspect.isfunction):
                if function.__module__ == module.__name__ and not name.startswith("_"):
                    self.functions[name] = function

    def call(self, name: str, results: Results, *positional: Any, **arguments: Any) -> Any:
        """Calls a measure by name, and returns whatever it does."""
        if name not in self.functions:
            raise InputError(f"There is no measure '{name}' ({hint(name, self.functions)}).")
        try:
            return _with_validation(self.functions[name])(results, *positional, **arguments)
        except ValidationError as error:
            problems = "; ".join(f"{problem['loc'][0]}: {problem['msg']}" for problem in error.errors())
            raise InputError(f"The measure '{name}' cannot take these arguments ({problems}).") from None
        except MissingRowsError as error:
            raise NotCheckableError(f"With this config {error}.") from None
        except KeyError:
            raise NotCheckableError("With this config the results lack a case that it names.") from None

    def take(self, name: str, results: Results, arguments: Mapping[str, Any]) -> Measured:
        """Calls a measure for a check, and returns its values by the names of their cases."""
        found = self.call(name, results, **arguments)
        cases = list(found.items()) if isinstance(found, pd.Series | dict) else [("", found)]
        measured = {_case_name(label): value for label, value in cases}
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
        """The measure's source code, followed by that of the functions in its module that it calls."""
        functions = [self.functions[name]]
        for function in functions:  # The list grows as calls are found.
            for global_name in _global_names(function.__code__):
                called = function.__globals__.get(global_name)
                if inspect.isfunction(called) and called.__module__ == function.__module__ and called not in functions:
                    functions.append(called)
        return "\n".join(inspect.getsource(function) for function in functions)
