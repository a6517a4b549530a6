"""The target `robustness` ends by recording its code and settings. Its results count only while those are unchanged."""

import json
from pathlib import Path
from typing import Any


def is_current(results: Path, record: dict[str, Any]) -> bool:
    """Return whether the robustness results in this folder were made with the code and settings in `record`."""
    try:
        return json.loads((results / "robustness" / "record.json").read_text(encoding="utf-8")) == record
    except (OSError, ValueError):
        return False
