"""Where the user gives the ages, telling the series among labels that are not understood, such as those of each sex."""

from collections import defaultdict
from collections.abc import Sequence

from vaxalloc.readers.headings import sexes_of, year_in
from vaxalloc.readers.words import says, tokens

Series = dict[str, list[int]]  # The positions of each series' labels, by the words that they share.


def _split_by_word(labels: Sequence[str], positions: list[int], bands: int) -> Series:
    """Split labels by the words that whole series share. A series has a label for each band, and perhaps a total."""
    by_word: Series = defaultdict(list)
    for position in positions:
        for word in dict.fromkeys(tokens(labels[position])):
            by_word[word].append(position)
    fitting = {
        word: found
        for word, found in by_word.items()
        if len(found) < len(positions) and 0 in (len(found) % bands, len(found) % (bands + 1))
    }
    # With as many series as bands, a band's name is shared as often as a series' is. Sexes and years settle it.
    sexes = [word for word in sexes_of(fitting) if not says(word, "people")]
    years = [word for word in fitting if year_in(word)]
    for words in (sexes, [word for word in sexes if not says(word, "total")], years, list(fitting)):
        distinct = {tuple(fitting[word]): word for word in words}
        covered = [position for found in distinct for position in found]
        rest = set(positions) - set(covered)
        are_apart = len(distinct) > 1 and len(covered) == len(set(covered))
        if are_apart and all(says(labels[position], "total") for position in rest):
            return {word: list(found) for found, word in distinct.items()}
    return {}


def _series_among(labels: Sequence[str], positions: list[int], bands: int) -> Series:
    if len(positions) in (bands, bands + 1):
        return {"": positions}
    series: Series = {}
    for word, found in _split_by_word(labels, positions, bands).items():
        inner = _series_among(labels, found, bands)
        if not inner:
            return {}
        series |= {f"{word} {name}".strip(): members for name, members in inner.items()}
    return series


def find_series(labels: Sequence[str], bands: int) -> Series:
    """The series that the labels make up, each in the labels' order. There are none unless every label finds one."""
    return _series_among(labels, list(range(len(labels))), bands)
