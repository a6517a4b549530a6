"""Small parts of sentences."""

from collections.abc import Sequence


def listed(parts: Sequence[str], last: str = "and") -> str:
    """As in "a, b and c"."""
    return parts[0] if len(parts) == 1 else f"{', '.join(parts[:-1])} {last} {parts[-1]}"
