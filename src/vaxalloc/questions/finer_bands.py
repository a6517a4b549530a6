"""Warnings for an answer whose age bands are coarser than what the user gave.

Coarse bands can mislead in two ways. A plan cannot tell apart the ages within a band, and so loses to one that can.
And a mean over a band can misstate what the plan itself would do. Each question solves again on the finer bands to
measure both.
"""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import groupby, pairwise
from typing import NamedTuple

from vaxalloc.common.arrays import PER_100_000
from vaxalloc.common.errors import VaxallocError
from vaxalloc.data.ages import Ages, split_bands
from vaxalloc.questions.age_profiles import AgeProfiles
from vaxalloc.questions.answers import MATERIAL
from vaxalloc.questions.options import MAX_SCHEDULE_BANDS, ScheduleOptions
from vaxalloc.questions.wording.phrases import OBJECTIVES_IN_WORDS

_LONGEST_RUN_IN_FULL = 4


class FinerBands(NamedTuple):
    """One objective three times over, per 100,000 or as Reff."""

    reported: float  # The answer's plan, on the answer's bands.
    same_plan: float  # That plan, on the finer bands.
    best_found: float  # The best plan found on the finer bands.

    @property
    def loss(self) -> float:
        """The share of the plan's outcome that a finer plan saves."""
        return 1 - self.best_found / self.same_plan if self.same_plan else 0.0


@contextmanager
def failure_as_warning(profiles: AgeProfiles) -> Iterator[None]:
    """Finer bands can be refused where their means are not. That must not cost the user the answer."""
    try:
        yield
    except VaxallocError as error:
        profiles.provenance.warnings.append(
            f"Your own ages are finer than this answer's bands, and it could not be checked on them. {error}"
        )


def _with_runs_shortened(ages: Ages) -> str:
    """As the option takes them: 0,1,...,10,15,20."""
    parts = [str(ages[0])]
    for _, steps in groupby(pairwise(ages), key=lambda pair: pair[1] - pair[0]):
        run = [str(age) for _, age in steps]
        parts += run if len(run) <= _LONGEST_RUN_IN_FULL else [run[0], "...", run[-1]]
    return ",".join(parts)


def warn_of_bands(profiles: AgeProfiles, finer_ages: Ages, finding: str) -> None:
    """Warn of a finding on the finer bands, with the bands that hide it and the option that shows it."""
    coarse = ", ".join(split_bands(profiles.dose_ages, finer_ages))
    bands = _with_runs_shortened(finer_ages)
    if isinstance(profiles.options, ScheduleOptions) and len(finer_ages) > MAX_SCHEDULE_BANDS:
        bands = f"with up to {MAX_SCHEDULE_BANDS} of them"
    profiles.provenance.warnings.append(
        f"Your own ages are finer than this answer's bands ({coarse}). {finding} "
        f"To plan on them, give --age-bands {bands}."
    )


def warn_if_material(
    profiles: AgeProfiles, finer_ages: Ages, objective: str, values: FinerBands, condition: str = ""
) -> None:
    """`condition` says when the values hold, if not always: " at R0 2", for example."""

    def amount(value: float) -> str:
        if objective == "reff":
            return f"Reff {value:.3f}"
        return f"{value * profiles.people.sum() / PER_100_000:,.0f} {OBJECTIVES_IN_WORDS[objective]}"

    findings = []
    if not math.isclose(values.reported, values.same_plan, rel_tol=MATERIAL):
        findings.append(
            f"Without averaging over them, the plan{condition} gives {amount(values.same_plan)}, "
            f"not {amount(values.reported)}."
        )
    if values.loss > MATERIAL:
        findings.append(
            f"A plan on your ages{condition} gives {amount(values.best_found)}, "
            f"which is {values.loss:.1%} less than {amount(values.same_plan)}."
        )
    if findings:
        warn_of_bands(profiles, finer_ages, " ".join(findings))
