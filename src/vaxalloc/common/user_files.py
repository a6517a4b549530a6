"""Reading a user's YAML or JSON file of settings."""

import json
from pathlib import Path
from typing import Any

import yaml

from vaxalloc.common.errors import InputError
from vaxalloc.common.settings import check_size

_MOST_BYTES = 10**7


class _Loader(yaml.SafeLoader):
    """Refuses a key that is given twice, where YAML would silently keep the last."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        seen = set()
        for key, _ in node.value:
            if not isinstance(key, yaml.ScalarNode):
                continue
            if key.value in seen:
                raise yaml.MarkedYAMLError(problem=f"'{key.value}' is given twice", problem_mark=key.start_mark)
            seen.add(key.value)
        return super().construct_mapping(node, deep)


# A date stays text, so that an impossible one is refused later, under the name of its key.
_Loader.add_constructor("tag:yaml.org,2002:timestamp", lambda _, node: node.value)


def read_settings_file(path: Path) -> object:
    if not path.is_file():
        raise InputError(f"{path}: there is no such file")
    if path.stat().st_size > _MOST_BYTES:
        raise InputError(f"{path}: it is too large to be a file of settings")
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
