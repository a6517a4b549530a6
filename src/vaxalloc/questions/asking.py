"""From a question's name and options to its answer."""

from collections.abc import Mapping

from vaxalloc.common.settings import defaults
from vaxalloc.questions.answers import Answer
from vaxalloc.questions.option_files import make_request
from vaxalloc.questions.options import AllocateOptions, ScheduleOptions, StretchOptions, ThresholdOptions


def ask(question: str, options: Mapping[str, object]) -> Answer:
    """Check the options and answer the question. Models are slow to import, so only the one that is needed is."""
    seed = defaults("config")["seed"]
    match question:
        case "allocate":
            from vaxalloc.questions.allocate import allocate

            return allocate(make_request(AllocateOptions, options), seed)
        case "threshold":
            from vaxalloc.questions.threshold import threshold

            return threshold(make_request(ThresholdOptions, options), seed)
        case "schedule":
            from vaxalloc.questions.schedule import schedule

            return schedule(make_request(ScheduleOptions, options))
        case "stretch":
            from vaxalloc.questions.stretch import stretch

            return stretch(make_request(StretchOptions, options))
    raise ValueError(f"there is no question '{question}'")
