"""What each strategy does, in words."""

from collections.abc import Mapping
from typing import Any

from vaxalloc.campaign.definition import Definition, Plan
from vaxalloc.campaign.parameters import label_of
from vaxalloc.campaign.parts.strategies import BUILT_IN, Priority, step_label
from vaxalloc.campaign.results.rounding import listing, quoted

_BUILT_IN = (
    "“uniform” offers doses to all eligible ages at once; “oldest first”, “youngest first” and “most contacts first” "
    "go through them by age band."
)
_LONGEST_VALUE = 40


def describe_priority(priority: Priority) -> str:
    return "; then ".join(step_label(step) for step in priority) or "nobody"


def _change(definition: Definition, dotted: str, value: Any) -> str:
    label = label_of(dotted, definition.written)
    if value is None:
        return f"{label} left out"
    if len(str(value)) > _LONGEST_VALUE:
        return f"{label} changed"
    return f"{label} at {value}{' days' if 'days' in dotted.rpartition('.')[2] else ''}"


def describe_strategies(definition: Definition, plans: Mapping[str, Plan]) -> tuple[str, ...]:
    lines = []
    for name, plan in plans.items():
        if name not in BUILT_IN:
            changes = [_change(definition, dotted, value) for dotted, value in plan.changes.items()]
            also = f". With {listing(changes)}" if changes else ""
            lines.append(f"{quoted(name)}: {describe_priority(plan.priority)}{also}.")
    return (*lines, _BUILT_IN)
