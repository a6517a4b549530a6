"""Options from a YAML file or a saved answer, with those given directly laid over them."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any, get_args

import yaml

from vaxalloc.common.errors import InputError
from vaxalloc.common.settings import check_size, hint, validated
from vaxalloc.questions.options import (
    ALTERNATIVES,
    QUESTIONS,
    READING_OPTIONS,
    STRATEGY_OPTIONS,
    Question,
    takers_of,
)

_MOST_BYTES = 10**7


@dataclass(frozen=True)
class Request:
    question: Any
    unused: tuple[str, ...] = ()  # Options of the file that this question cannot use.
    saved_hashes: Mapping[str, str] = field(default_factory=dict)  # Of the files that a saved answer read.
    warnings: tuple[str, ...] = ()


class _Loader(yaml.SafeLoader):
    def construct_mapping(self, node: Any, deep: bool = False) -> Any:
        seen = set()
        for key in (key for key, _ in node.value if isinstance(key, yaml.ScalarNode)):
            if key.value in seen:
                raise yaml.MarkedYAMLError(problem=f"'{key.value}' is given twice", problem_mark=key.start_mark)
            seen.add(key.value)
        return super().construct_mapping(node, deep)


def _read(path: Path) -> Any:
    if not path.is_file():
        raise InputError(f"{path}: there is no such file")
    if path.stat().st_size > _MOST_BYTES:
        raise InputError(f"{path}: it is too large to be a file of options")
    try:
        content = path.read_bytes()
        values = json.loads(content) if path.suffix == ".json" else yaml.load(content, _Loader)
    except yaml.MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        raise InputError(f"{path}{line}: {error.problem}") from None
    except (OSError, ValueError, RecursionError, yaml.YAMLError) as error:
        raise InputError(f"{path}: it cannot be read ({error})") from None
    check_size(values, str(path))
    return values


def _stored(source: Any) -> tuple[dict[str, Any], Mapping[str, Any]]:
    """The options, and the saved answer that held them, if any."""
    path = Path(source) if isinstance(source, str | PathLike) else None
    values, heading = _read(path) if path else source, path or "options"
    saved: Mapping[str, Any] = {}
    if not isinstance(values, Mapping):
        raise InputError(f"{heading}: it needs one option a line, as in 'r0: 1.5', or a saved answer")
    if "question" in values and "assumptions" in values:
        if not isinstance(values.get("options"), Mapping):
            raise InputError(f"{heading}: this answer was saved before answers recorded their options; give them again")
        saved, values = values, values["options"]
    stored = {str(key).replace("-", "_"): value for key, value in values.items() if value is not None}
    if unknown := [key for key in stored if not takers_of(key)]:
        known = dict.fromkeys(name for kind in QUESTIONS.values() for name in kind.model_fields)
        raise InputError(f"{heading}: unknown key '{unknown[0]}' ({hint(unknown[0], known)})")
    for key in READING_OPTIONS:
        if path and isinstance(stored.get(key), str) and (beside := path.parent / stored[key]).exists():
            stored[key] = str(beside)
    return stored, saved


def _unusable(kind: type[Question], stored: Mapping[str, Any], strategy: Any, asked_before: Any) -> list[str]:
    other_meaning = []
    if asked_before not in (None, kind.name):
        other_meaning = ["supply", *["fatality"] * ("schedule" in (asked_before, kind.name))]
        objectives = get_args(kind.model_fields["objective"].annotation) if "objective" in kind.model_fields else ()
        other_meaning += ["objective"] * (stored.get("objective") not in objectives)
    return [
        key
        for key in stored
        if key not in kind.model_fields
        or key in (*kind.idle, *other_meaning)
        or STRATEGY_OPTIONS.get(key, strategy) != strategy
    ]


def request(name: str, options: Mapping[str, Any]) -> Request:
    """An option of None is one not given. The option `options` is a file or mapping that any question can share."""
    kind, given = QUESTIONS[name], {key: value for key, value in options.items() if value is not None}
    source = given.pop("options", {})
    for key in given:
        if key not in kind.model_fields and takers_of(key):
            raise InputError(f"{name}: {key} is an option of {' and '.join(takers_of(key))} only")
    stored, saved = _stored(source)
    replaced = {key for names in ALTERNATIVES if given.keys() & names for key in names}
    replaced |= {"doses_per_course"} if "coverage" in given else set()
    strategy = (stored | given).get("strategy", QUESTIONS["stretch"].model_fields["strategy"].default)
    unused = _unusable(kind, stored, strategy, saved.get("question"))
    kept = {key: value for key, value in stored.items() if key not in (*unused, *replaced)}
    heading = f"{name}, with {source}" if isinstance(source, str | PathLike) else name
    hashes = saved["files"] if isinstance(saved.get("files"), Mapping) else {}
    keeps_its_data = [key for key in READING_OPTIONS if key in kept and key not in given]
    warnings = []
    if keeps_its_data and given.get("country", kept.get("country")) != kept.get("country"):
        warnings.append(
            f"country is {given['country']}, but the options' own {' and '.join(keeps_its_data)} still apply."
        )
    return Request(validated(kind, kept | given, heading), tuple(unused), hashes, tuple(warnings))
