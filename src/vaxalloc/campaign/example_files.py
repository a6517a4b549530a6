"""The example scenarios, which ship with the package."""

from pathlib import Path

from vaxalloc.common.errors import InputError
from vaxalloc.common.settings import hint
from vaxalloc.common.storage import write_text

EXAMPLES = {path.stem: path for path in sorted(Path(__file__).with_name("examples").glob("*.yaml"))}


def write_example(name: str, target: Path) -> None:
    """Copy an example. A file with other contents is never overwritten."""
    if name not in EXAMPLES:
        raise InputError(f"There is no example '{name}' ({hint(name, EXAMPLES)})")
    text = EXAMPLES[name].read_text(encoding="utf-8")
    if target.exists() and not (target.is_file() and target.read_bytes() == text.encode()):
        raise InputError(f"{target} exists already. Give another name with --out, or delete it.")
    write_text(target, text)
