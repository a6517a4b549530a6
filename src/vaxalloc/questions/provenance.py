"""What was asked, read and assumed on the way to an answer."""

from importlib.metadata import version
from pathlib import Path
from typing import Any, TypeVar

from vaxalloc.common.storage import sha256
from vaxalloc.questions.option_files import Request
from vaxalloc.questions.values import as_typed

Value = TypeVar("Value")


def _plainly(name: str, value: Any) -> Any:
    """As it would be written in a file of options."""
    if isinstance(value, Path):
        return str(value.resolve())
    if isinstance(value, dict) and list(value) == [0]:
        return value[0]
    return value[0] if name == "r0" and isinstance(value, list) and len(value) == 1 else value


class Provenance:
    def __init__(self, request: Request) -> None:
        self.question, self._request = request.question, request
        self.options: dict[str, Any] = dict(request.question)
        self.sources: list[str] = []
        self.files: dict[str, str] = {}
        self.assumptions = [f"reading = {self.question.reading}; a model of 2020-21, for research"]
        self.warnings = [f"{name} has no effect on this question." for name in self.question.given(*self.question.idle)]
        self.warnings += request.warnings

    def value(self, name: str, default: Value, origin: str, *, derived: bool = False) -> Value:
        """An option's value, or else its default, which is then listed with its origin.

        A `derived` default stays out of the recorded options, so that it follows whatever it is derived from.
        """
        if name in self.question.model_fields_set:
            return getattr(self.question, name)
        self.assumptions.append(f"{name} = {as_typed(default).replace(',', ', ')} ({origin})")
        if not derived:
            self.options[name] = default
        return default

    def chosen(self, name: str) -> Any:
        """An option whose default is vaxalloc's own."""
        return self.value(name, getattr(self.question, name), "default")

    def note_file(self, source: str) -> None:
        if (path := Path(source)).is_file():
            key, digest = str(path.resolve()), sha256(path)
            self.files[key] = digest
            if self._request.saved_hashes.get(key, digest) != digest:
                self.warnings.append(f"{source} has changed since the answer was saved.")

    def fields(self) -> dict[str, Any]:
        return {
            **{name: tuple(dict.fromkeys(getattr(self, name))) for name in ("sources", "assumptions", "warnings")},
            "options": {name: _plainly(name, value) for name, value in self.options.items()},
            "unused_options": self._request.unused,
            "version": version("vaxalloc"),
            "files": self.files,
        }
