"""Options from a YAML file or a saved answer, with those given directly laid over them."""

from collections.abc import Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any, Generic, NamedTuple, TypeVar, get_args

from vaxalloc.common.errors import InputError
from vaxalloc.common.settings import hint, validated
from vaxalloc.common.user_files import read_settings_file
from vaxalloc.places.options import FILE_OPTIONS
from vaxalloc.questions.options import (
    ALTERNATIVES,
    QUESTIONS,
    STRATEGY_OPTIONS,
    QuestionOptions,
    StretchOptions,
    questions_with,
)

Options = TypeVar("Options", bound=QuestionOptions, covariant=True)


@dataclass(frozen=True)
class Request(Generic[Options]):
    """A question's checked options, and what was noticed in gathering them."""

    options: Options
    unused: tuple[str, ...]  # Options of the file that this question cannot use.
    saved_hashes: Mapping[str, str]  # Of the files that a saved answer read.
    warnings: tuple[str, ...]


class _Stored(NamedTuple):
    """What the option `options` holds. Only a saved answer has a question and hashes."""

    options: dict[str, Any]
    question: str | None
    hashes: Mapping[str, str]


def _stored_in(values: object, heading: str) -> _Stored:
    """The options in a plain mapping, or in a saved answer."""
    if not isinstance(values, Mapping):
        raise InputError(f"{heading}: it needs one option a line, as in 'r0: 1.5', or a saved answer")
    question = None
    hashes: Mapping[str, str] = {}
    if "question" in values and "assumptions" in values:
        if not isinstance(values.get("options"), Mapping):
            raise InputError(f"{heading}: this answer was saved before answers recorded their options; give them again")
        question = values["question"]
        if isinstance(values.get("files"), Mapping):
            hashes = values["files"]
        values = values["options"]
    options = {str(key).replace("-", "_"): value for key, value in values.items() if value is not None}
    for key in options:
        if not questions_with(key):
            known = dict.fromkeys(name for model in QUESTIONS.values() for name in model.model_fields)
            raise InputError(f"{heading}: unknown key '{key}' ({hint(key, known)})")
    return _Stored(options, question, hashes)


def _load(source: object) -> _Stored:
    """The options in a file or a mapping. A data file that a file names is looked for beside it first."""
    if not isinstance(source, str | PathLike):
        return _stored_in(source, "options")
    path = Path(source)
    stored = _stored_in(read_settings_file(path), str(path))
    for key in FILE_OPTIONS:
        named = stored.options.get(key)
        if isinstance(named, str) and (path.parent / named).exists():
            stored.options[key] = str(path.parent / named)
    return stored


def _with_another_meaning(model: type[QuestionOptions], stored: _Stored) -> list[str]:
    """The options of another question's saved answer that would mean something else in this one."""
    if stored.question in (None, model.name):
        return []
    names = ["supply"]  # It is by the month in `schedule`, and by the day in `stretch`.
    if "schedule" in (stored.question, model.name):
        names.append("fatality")  # It is of symptomatic cases there, and of all infections elsewhere.
    objective = model.model_fields.get("objective")
    if objective is None or stored.options.get("objective") not in get_args(objective.annotation):
        names.append("objective")
    return names


def _unusable(model: type[QuestionOptions], stored: _Stored, given: Mapping[str, Any]) -> list[str]:
    """The stored options that this question cannot use."""
    strategy = {**stored.options, **given}.get("strategy", StretchOptions.model_fields["strategy"].default)
    of_other_strategies = [name for name, owner in STRATEGY_OPTIONS.items() if owner != strategy]
    excluded = {*model.without_effect, *_with_another_meaning(model, stored), *of_other_strategies}
    return [key for key in stored.options if key not in model.model_fields or key in excluded]


def _replaced_by(given: Mapping[str, Any]) -> set[str]:
    """The options that say in another way what was given directly."""
    replaced: set[str] = set()
    for names in ALTERNATIVES:
        if any(name in given for name in names):
            replaced.update(names)
    if "coverage" in given:
        replaced.add("doses_per_course")
    return replaced


def _warnings(kept: Mapping[str, Any], given: Mapping[str, Any]) -> tuple[str, ...]:
    """Warn if another country is asked for, while the stored data files still apply."""
    kept_files = [key for key in FILE_OPTIONS if key in kept and key not in given]
    if kept_files and "country" in given and given["country"] != kept.get("country"):
        return (f"country is {given['country']}, but the options' own {' and '.join(kept_files)} still apply.",)
    return ()


def make_request(model: type[Options], options: Mapping[str, object]) -> Request[Options]:
    """Check a question's options, laid over those of the file or mapping in the option `options`.

    An option of None is one that was not given.
    """
    given = {key: value for key, value in options.items() if value is not None}
    source = given.pop("options", {})
    for key in given:
        if key not in model.model_fields and questions_with(key):
            raise InputError(f"{model.name}: {key} is an option of {' and '.join(questions_with(key))} only")
    stored = _load(source)
    unused = _unusable(model, stored, given)
    dropped = {*unused, *_replaced_by(given)}
    kept = {key: value for key, value in stored.options.items() if key not in dropped}
    heading = f"{model.name}, with {source}" if isinstance(source, str | PathLike) else model.name
    return Request(validated(model, kept | given, heading), tuple(unused), stored.hashes, _warnings(kept, given))
