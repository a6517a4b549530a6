"""What was asked, read and assumed on the way to an answer."""

from importlib.metadata import version
from pathlib import Path
from typing import Any, TypedDict, TypeVar

from vaxalloc.common.storage import sha256
from vaxalloc.questions.answers import UsedDefault
from vaxalloc.questions.option_files import Request
from vaxalloc.questions.options import QuestionOptions
from vaxalloc.readers.values import as_typed

Value = TypeVar("Value")


class ProvenanceFields(TypedDict):
    """The fields of an `Answer` that say how it came about."""

    sources: tuple[str, ...]
    assumptions: tuple[str, ...]
    warnings: tuple[str, ...]
    options: dict[str, Any]
    unused_options: tuple[str, ...]
    version: str
    files: dict[str, str]
    defaults: dict[str, UsedDefault]


def _as_in_a_file(name: str, value: object) -> object:
    """An option's value as it would be written in a file of options."""
    if isinstance(value, Path):
        return str(value.resolve())
    if isinstance(value, dict) and list(value) == [0]:  # One value for all ages.
        return value[0]
    if name == "r0" and isinstance(value, list) and len(value) == 1:
        return value[0]
    return value


def _without_repeats(lines: list[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(lines))


class Provenance:
    """The record that a question adds to as it works. Its lists are shown in the order in which they were filled."""

    def __init__(self, request: Request[QuestionOptions]) -> None:
        options = request.options
        self._request = request
        self.recorded_options: dict[str, Any] = dict(options)  # Passed back, they give the same answer.
        self.sources: list[str] = []
        self.files: dict[str, str] = {}
        self.defaults: dict[str, UsedDefault] = {}
        self.assumptions = [f"reading = {options.reading}; a model of 2020-21, for research"]
        self.warnings = [f"{name} has no effect on this question." for name in options.given(*options.without_effect)]
        self.warnings += request.warnings

    def or_default(
        self, name: str, given: Value | None, default: Value, origin: str, *, derived: bool = False
    ) -> Value:
        """Return the value that was given, or else the default, which is then listed with its origin.

        A `derived` default stays out of the recorded options, so that it follows whatever it is derived from.
        """
        if given is not None:
            return given
        self._list_default(name, default, origin)
        if not derived:
            self.recorded_options[name] = default
        return default

    def note_if_default(self, name: str, value: object) -> None:
        """List an option whose default is vaxalloc's own, unless the user gave it."""
        if not self._request.options.given(name):
            self._list_default(name, value, "default")

    def _list_default(self, name: str, value: object, origin: str) -> None:
        self.defaults[name] = UsedDefault(value, origin)
        self.assumptions.append(f"{name} = {as_typed(value).replace(',', ', ')} ({origin})")

    def note_file(self, source: str) -> None:
        """Record a file's hash, and warn if a saved answer read other contents. Data in memory have no hash."""
        path = Path(source)
        if not path.is_file():
            return
        key = str(path.resolve())
        digest = sha256(path)
        self.files[key] = digest
        if self._request.saved_hashes.get(key, digest) != digest:
            self.warnings.append(f"{source} has changed since the answer was saved.")

    def answer_fields(self) -> ProvenanceFields:
        return ProvenanceFields(
            sources=_without_repeats(self.sources),
            assumptions=_without_repeats(self.assumptions),
            warnings=_without_repeats(self.warnings),
            options={name: _as_in_a_file(name, value) for name, value in self.recorded_options.items()},
            unused_options=self._request.unused,
            version=version("vaxalloc"),
            files=self.files,
            defaults=self.defaults,
        )
