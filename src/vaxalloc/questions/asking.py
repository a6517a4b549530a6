"""From a question's name and options to its answer, loading only the model that it needs."""

from typing import Any

from vaxalloc.common.settings import defaults
from vaxalloc.questions.option_files import request


def ask(name: str, options: dict[str, Any]) -> Any:
    """The answer's record."""
    asked = request(name, options)
    seed = defaults("config")["seed"]
    if name == "allocate":
        from vaxalloc.questions.allocate import allocate

        return allocate(asked, seed)
    if name == "threshold":
        from vaxalloc.questions.threshold import threshold

        return threshold(asked, seed)
    if name == "schedule":
        from vaxalloc.questions.schedule import schedule

        return schedule(asked, seed)
    from vaxalloc.questions.stretch import stretch

    return stretch(asked, seed)
