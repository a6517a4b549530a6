"""The functions' signatures, from the questions' options. Run as a program, it writes the stub that editors read."""

import textwrap
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from vaxalloc.questions.options import QUESTIONS, READING_OPTIONS

STUB = Path(__file__).with_name("api.pyi")
_HEAD = """\
# Written by `python -m vaxalloc.questions.signatures`.
from collections.abc import Mapping, Sequence
from os import PathLike
from typing import Any, Literal, TypeAlias

import pandas as pd
from numpy.typing import ArrayLike

from vaxalloc.questions.answers import Allocation, Schedule, Stretch, Threshold
from vaxalloc.readers.contacts import Contacts
from vaxalloc.readers.population import Population

ByAge: TypeAlias = float | str | Mapping[Any, float] | pd.Series
Data: TypeAlias = str | PathLike[str] | Population | Contacts | pd.Series | pd.DataFrame | ArrayLike | Mapping[str, Any]
"""
_WIDER = dict.fromkeys(READING_OPTIONS, "Data | None") | {"where": "str | Sequence[str] | Mapping[str, Any] | None"}
_RETURNS = {"allocate": "Allocation", "threshold": "Threshold", "schedule": "Schedule", "stretch": "Stretch"}


def _accepted(kind: Any) -> str:
    """What a caller may pass, which is more than a field holds once it is checked."""
    origin, parts = get_origin(kind), get_args(kind)
    if origin is Annotated:
        return _accepted(parts[0])
    if origin in (Union, UnionType):
        return " | ".join(map(_accepted, parts))
    if origin is Literal:
        return f"Literal{list(parts)}".replace("'", '"')
    if origin is list:
        one = _accepted(parts[0])
        return " | ".join(dict.fromkeys([f"Sequence[{one}]", *one.split(" | "), "str"]))
    return "ByAge" if origin is dict else {NoneType: "None", float: "float | str"}.get(kind, kind.__name__)


def keyword_options(question: str) -> list[tuple[str, str, Any]]:
    """The name, type and default of each."""
    listed = [
        (name, _WIDER.get(name) or _accepted(field.annotation), field.default)
        for name, field in QUESTIONS[question].model_fields.items()
        if name != "country"
    ]
    return [*listed, ("options", "str | PathLike[str] | Mapping[str, Any] | None", None)]


def stub(docs: dict[str, str]) -> str:
    parts = [_HEAD]
    for question, doc in docs.items():
        lines = [
            f"    {name}: {kind} = {default!r},".replace("'", '"') for name, kind, default in keyword_options(question)
        ]
        wrapped = [textwrap.fill(line, 116, subsequent_indent="    ") for line in doc.splitlines()]
        body = textwrap.indent("\n".join(['"""' + wrapped[0], *wrapped[1:], '"""']), "    ")
        opening = [f"def {question}(", "    country: str | None = None,", "    *,"]
        parts.append("\n".join([*opening, *lines, f") -> {_RETURNS[question]}:", body, ""]))
    return "\n".join(parts)


if __name__ == "__main__":
    import vaxalloc

    STUB.write_text(stub({name: getattr(vaxalloc, name).__doc__ for name in QUESTIONS}), encoding="utf-8")
