"""The place that a question is about, with its sources recorded."""

from collections.abc import Callable
from pathlib import Path

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import InputError
from vaxalloc.data import packaged
from vaxalloc.data.countries import country_name
from vaxalloc.places.inline_data import as_mapping
from vaxalloc.places.options import COLUMN_OPTIONS, FILE_OPTIONS
from vaxalloc.places.place import Place, load_place, packaged_country
from vaxalloc.questions.options import QuestionOptions
from vaxalloc.questions.provenance import Provenance


def years_left(place: Place, provenance: Provenance) -> Floats:
    """The remaining life expectancy, by year of age."""
    provenance.sources.append(place.years_left_source)
    return place.years_left


def place_of(options: QuestionOptions, provenance: Provenance, load_original: Callable[[str], Place]) -> Place:
    """`load_original` gives a country, by its ISO code, from the original files of the question's paper."""

    def load_country(iso3: str, year: int) -> Place:
        if options.inputs == "original":
            return load_original(iso3)
        if iso3 not in packaged.locations():
            raise InputError(
                f"The packaged inputs have no data for {iso3} ({country_name(iso3)}). Give --inputs original for the "
                "data that the paper used, or your own --population and --contacts. To borrow a neighbour's contacts, "
                "give your --population and that neighbour as --country."
            )
        return packaged_country(iso3, year)

    place = load_place(options, load_country)
    # A file is recorded by its hash, and data in memory by their values, which need no options to be read again.
    is_file = {name: isinstance(getattr(options, name), Path) for name in place.own_data}
    for name, data in place.own_data.items():
        provenance.note_file(data.source)
        if not is_file[name]:
            provenance.recorded_options |= dict.fromkeys(FILE_OPTIONS[name])
            provenance.recorded_options[name] = as_mapping(data)
    if not any(is_file.values()):
        provenance.recorded_options |= dict.fromkeys(COLUMN_OPTIONS)
    provenance.warnings += place.warnings
    provenance.sources += place.sources
    return place
