"""Choosing and adding the settings of contacts, such as home and work, wherever a file keeps them."""

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.data.contacts import SETTINGS
from vaxalloc.readers.cells import Document
from vaxalloc.readers.headings import settings_named, settings_of
from vaxalloc.readers.left_out import could_be_part, warn_of_left_out
from vaxalloc.readers.square_matrix import Matrix

BySetting = dict[str, Matrix]  # The key is blank where the file names no setting.


def daily_contacts(matrix: Floats) -> float:
    """A participant's contacts a day, averaged over the bands."""
    return float(matrix.sum(axis=1).mean())


def added(document: Document, matrices: list[Matrix]) -> Matrix:
    if len({(matrix.ages, matrix.values.shape) for matrix in matrices}) > 1:
        raise document.error("the matrices that are added have different age bands")
    return Matrix(matrices[0].ages, np.sum([matrix.values for matrix in matrices], axis=0))


def _names_of_whole(matrices: BySetting) -> list[str]:
    """The file's own total if it has one, since adding the parts to it would count each contact twice."""
    totals = [name for name, kind in settings_of(matrices).items() if kind == "all"]
    return totals if len(totals) == 1 else list(matrices)


def all_settings(document: Document, matrices: BySetting) -> Matrix:
    return added(document, [matrices[name] for name in _names_of_whole(matrices)])


def choose_settings(document: Document, matrices: BySetting, wanted: str | None) -> tuple[Matrix, dict[str, Floats]]:
    """The sum of the settings that were asked for, or else of all.

    If that is the whole, and the file has home, work, school and other, those four come with it.
    """

    def total_of(name: str) -> float:
        return daily_contacts(matrices[name].values)

    whole = _names_of_whole(matrices)
    if wanted is None or settings_of([wanted]) == {wanted: "all"}:
        names = whole
    elif list(matrices) == [""]:
        raise document.error("--setting was given, but it has no column of settings")
    elif not (names := settings_named(list(matrices), wanted)):
        raise document.option_needed(f"it has no setting {wanted!r}", "setting", list(matrices), total_of=total_of)
    if names != [""]:
        document.notes.append(f"Setting: {' + '.join(names)}.")
    matrix = added(document, [matrices[name] for name in names])

    kinds = settings_of(matrices)
    parts = [name for name in matrices if kinds.get(name) != "all"]
    if names != whole and set(names) != set(parts):
        others = [name for name in matrices if name not in names and could_be_part(document, name, names)]
        totals = {name: total_of(name) for name in others}
        warn_of_left_out(document, "setting", names, daily_contacts(matrix.values), totals)
        return matrix, {}
    if {kinds.get(name) for name in parts} != set(SETTINGS):
        return matrix, {}
    added(document, list(matrices.values()))  # The parts must have the bands of the whole.
    by_kind = {kind: [matrices[name] for name in parts if kinds[name] == kind] for kind in SETTINGS}
    return matrix, {kind: added(document, found).values for kind, found in by_kind.items()}
