"""Which of a paper's settings differ from those with which we replicate it.

`config/<paper>.yaml` cannot tell, since a user may have edited it. So the paper's `default_checksums.py` has a checksum
of each value. After a deliberate change to a default, run `python -m vaxalloc.catalogue.changed_settings`.
"""

import json
import zlib
from collections.abc import Mapping
from typing import Any

from vaxalloc.catalogue.paper import Paper, papers
from vaxalloc.common.changes import flattened
from vaxalloc.common.storage import write_text

REMOVED = "(removed)"
_MOST_NAMED = 6
_LONGEST_VALUE = 40  # Characters.


def _checksum(value: Any) -> str:
    with_floats = json.loads(json.dumps(value), parse_int=float)  # So that 1 is 1.0.
    return f"{zlib.crc32(json.dumps(with_floats, sort_keys=True).encode()):08x}"


def checksums(settings: Mapping[str, Any]) -> dict[str, str]:
    return {name: _checksum(value) for name, value in flattened(settings).items()}


def changed_in(paper: Paper, settings: Mapping[str, Any]) -> dict[str, Any]:
    """The changed settings of one paper, by dotted name. `settings` are plain values, as a manifest has them."""
    defaults = paper.default_checksums or checksums(paper.defaults())
    values = flattened(settings)
    changed = {name: value for name, value in values.items() if _checksum(value) != defaults.get(name)}
    for name in defaults:
        # A null that became a mapping, or the reverse, is listed already.
        replaced = any(other.startswith(f"{name}.") or name.startswith(f"{other}.") for other in changed)
        if name not in values and not replaced:
            changed[name] = REMOVED
    return changed


def changed_settings(config: Mapping[str, Any]) -> dict[str, Any]:
    """The changed settings of all papers in a run's config, by dotted names that start with the paper's."""
    return flattened({paper.id: changed_in(paper, config.get(paper.id) or {}) for paper in papers()})


def in_brief(changed: Mapping[str, Any]) -> str:
    """Name the first few changed settings, with their values where those are short."""
    parts = []
    for name, value in list(changed.items())[:_MOST_NAMED]:
        text = value if isinstance(value, str) else json.dumps(value).replace('"', "")
        parts.append(f"{name} = {text}" if len(text) <= _LONGEST_VALUE else name)
    if len(changed) > _MOST_NAMED:
        parts.append(f"and {len(changed) - _MOST_NAMED} more")
    return "; ".join(parts)


def _record_defaults(paper: Paper) -> None:
    heading = '"""A checksum of each default setting. `catalogue/changed_settings.py` writes this file."""'
    entries = "".join(f'    "{name}": "{checksum}",\n' for name, checksum in checksums(paper.defaults()).items())
    write_text(paper.folder / "default_checksums.py", f"{heading}\n\nCHECKSUMS = {{\n{entries}}}\n")


if __name__ == "__main__":
    for each_paper in papers():
        _record_defaults(each_paper)
