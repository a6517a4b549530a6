"""The place, the disease and the vaccine on one set of age bands. Each model takes its parameters from here.

What the user leaves out falls back on the paper behind the question, so each method takes that paper's default.
"""

from collections.abc import Sequence
from itertools import groupby
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from vaxalloc.common.arrays import ROUNDING, Floats
from vaxalloc.common.errors import InputError
from vaxalloc.data.ages import OLDEST, SPLIT_ASSUMPTION, Ages, band_labels, band_of, split_bands
from vaxalloc.places.place import Place
from vaxalloc.questions.options import QuestionOptions
from vaxalloc.questions.provenance import Provenance, ProvenanceFields
from vaxalloc.readers.values import AgeRange, Steps

# An IFR this high was probably meant as a percentage.
_IMPLAUSIBLE_MEAN_FATALITY = 0.1
_IMPLAUSIBLE_FATALITY_AT_ONE_AGE = 0.5


class Default(NamedTuple):
    """A paper's value of an option: one number, or one for each of the bands that start at `ages`."""

    values: float | Sequence[float]
    origin: str
    ages: Ages = (0,)

    @property
    def steps(self) -> Steps:
        values = np.atleast_1d(self.values).tolist()
        return _only_changes(dict(zip(self.ages, values, strict=True)))


class AnswerFields(ProvenanceFields):
    """The fields that every `Answer` has."""

    place: str
    iso3: str | None
    people: float
    starting_reff: float
    protection: str
    data_sources: tuple[str, str]


def share_of(part: Floats, whole: Floats | float) -> Floats:
    """Divide, with 0 as the share of a group that has nobody in it."""
    return part / np.maximum(whole, 1e-300)


def _only_changes(steps: Steps) -> Steps:
    """Leave out each age whose value is that of the age before."""
    changes = {}
    previous = None
    for age, value in steps.items():
        if value != previous:
            changes[age] = value
        previous = value
    return changes


class AgeProfiles:
    """Gives each option as an array over the model's bands, `ages`. All bands go by their lower ages.

    - `dose_ages` are the groups that doses are planned for: the paper's or else `age_bands`, cut wherever a user's
      limit or plan needs it.
    - `mixing_ages` are the bands of the contact matrix: the paper's, unless the disease has an age profile of its own.
      Such a disease is run on all the bands of the place's matrix, so that the three models agree on it.
    - `ages` has the cuts of both. With `age_bands` it has the user's `own_ages` too, so that nothing is averaged.

    The keywords after `dose_bands` are options that only some questions have.
    """

    def __init__(
        self,
        options: QuestionOptions,
        provenance: Provenance,
        place: Place,
        *,
        mixing_bands: Ages,
        dose_bands: Ages,
        default_minimum_age: int = 0,
        age_bands: Ages | None = None,
        priority: Sequence[str] | None = None,
        own_plan: Steps | None = None,
    ) -> None:
        self.options = options
        self.provenance = provenance
        self.place = place
        self.pyramid = place.pyramid
        self.minimum_age = default_minimum_age if options.minimum_age is None else int(options.minimum_age)
        self.priority = {label: AgeRange.parse(label) for label in priority or ()}
        self.own_disease = options.susceptibility is not None or options.clinical_fraction is not None
        self._values_by_age = options.values_by_age()
        value_ages = {age for steps in self._values_by_age.values() for age in _only_changes(steps)}
        # A population's own bands tell ages apart only as far as the matrix does.
        file_ages = set(place.own_ages or ()) & set(place.contact_ages)
        self.own_ages = value_ages | file_ages  # The ages at which something that the user gave changes.

        self.dose_ages = self._cut_for_limits_and_plans(age_bands or dose_bands, own_plan or {})
        if self.own_disease:
            mixing_ages = {*dose_bands, *place.contact_ages, *value_ages}
            provenance.assumptions.append(
                "The disease has its own age profile, so the matrix is used as it is, on all its bands"
            )
        elif age_bands:
            mixing_ages = {*mixing_bands, *file_ages}
        else:
            mixing_ages = set(mixing_bands)
        self.mixing_ages = tuple(sorted(mixing_ages))
        self.ages = tuple(sorted({*self.mixing_ages, *self.dose_ages, *(self.own_ages if age_bands else ())}))
        self.dose_group = band_of(self.dose_ages, self.ages)  # [band]
        self.people = self.pyramid.regroup(self.ages)  # [band]
        self._note_split_and_empty_bands()
        self._note_what_is_averaged()
        provenance.assumptions.append(
            "The contact matrix is rescaled to give R0, so only its pattern matters; for fewer contacts, lower r0"
        )

    def _cut_for_limits_and_plans(self, dose_bands: Ages, own_plan: Steps) -> tuple[int, ...]:
        cuts = {self.minimum_age, *_only_changes(own_plan)}
        for ages in self.priority.values():
            cuts.add(ages.low)
            if ages.end is not None and ages.end <= OLDEST:
                cuts.add(int(ages.end))
        dose_ages = tuple(sorted({*dose_bands, *cuts}))
        if cut := split_bands(dose_bands, dose_ages):
            self.provenance.assumptions.append(
                f"Ages {', '.join(cut)} are cut where your limits or plan need it, for every plan"
            )
        return dose_ages

    def _note_split_and_empty_bands(self) -> None:
        assumptions = self.provenance.assumptions
        if cut := split_bands(self.pyramid.ages, sorted({*self.ages, *self.place.contact_ages})):
            assumptions.append(f"The population's bands {', '.join(cut)} are split: {SPLIT_ASSUMPTION}")
        if cut := split_bands(self.place.contact_ages, self.ages):
            assumptions.append(
                f"The matrix's bands {', '.join(cut)} are split: each part makes contacts at the band's "
                "rate, and receives them in proportion to its size"
            )
        empty = [label for label, count in zip(band_labels(self.ages), self.people, strict=True) if count == 0]
        if empty:
            assumptions.append(f"Nobody is aged {', '.join(empty)}, so those ages pass nothing on and need no doses")

    def _note_what_is_averaged(self) -> None:
        cuts = {name: list(_only_changes(steps)) for name, steps in self._values_by_age.items()}
        if self.options.contacts is not None:
            cuts["contact matrix"] = list(self.place.contact_ages)
        for name, ages in cuts.items():
            if bands := split_bands(self.ages, ages):
                self.provenance.assumptions.append(f"Your {name} is averaged within ages {', '.join(bands)}")

    def on_bands(self, mixing: Floats) -> Floats:
        """A contact matrix over `mixing_ages`, cut to `ages`. An empty band has no contacts."""
        inhabited = self.people > 0
        return self.pyramid.regroup_contacts(mixing, self.mixing_ages, self.ages) * np.outer(inhabited, inhabited)

    def contacts(self) -> Floats:
        """The place's contacts, as [participant's band, contact's band]."""
        mixing = self.pyramid.regroup_contacts(self.place.contacts, self.place.contact_ages, self.mixing_ages)
        return self.on_bands(mixing)

    def averaged(self, steps: Steps) -> Floats:
        """Each band's mean of a value by age, over the band's people."""
        return self.pyramid.average(list(steps.values()), list(steps), self.ages)

    def by_age(self, name: str, given: Steps | None, default: Default, *, derived: bool = False) -> Floats:
        """An option by band, or else its default. See `Provenance.or_default`."""
        return self.averaged(self.provenance.or_default(name, given, default.steps, default.origin, derived=derived))

    def disease_trait(self, name: str, given: Steps | None, default: Default) -> Floats:
        """As `by_age`, with a warning if COVID-19's age profile is used for a disease of the user's own."""
        if self.own_disease and given is None and len(default.steps) > 1:
            self.provenance.warnings.append(
                f"The disease has an age profile of your own, but {name} is still COVID-19's."
            )
        return self.by_age(name, given, default, derived=True)

    def efficacy(self, default: Default) -> Floats:
        return self.by_age("efficacy", self.options.efficacy, default)

    def prior_immunity(self, default: Default) -> Floats:
        return self.by_age("prior_immunity", self.options.prior_immunity, default)

    def susceptibility(self, default: Default) -> Floats:
        values = self.disease_trait("susceptibility", self.options.susceptibility, default)
        if not values[self.people > 0].any():
            raise InputError("susceptibility: it is 0 at every age, so nothing can spread")
        return values

    def clinical_fraction(self, default: Default) -> Floats:
        return self.disease_trait("clinical_fraction", self.options.clinical_fraction, default)

    def fatality(self, default: Default, cases_per_infection: Floats | float = 1.0) -> Floats:
        """Deaths per case, where a model's cases may be only some of the infections."""
        if self.options.infection_fatality is None:
            return self._fatality_ratio("fatality", self.options.fatality, default)
        per_infection = self._fatality_ratio("infection_fatality", self.options.infection_fatality, default)
        self._refuse_where(
            per_infection > cases_per_infection + ROUNDING,
            "infection_fatality is above clinical_fraction at ages {}, but only those who fall ill can die",
        )
        return np.minimum(share_of(per_infection, cases_per_infection), 1)

    def _fatality_ratio(self, name: str, given: Steps | None, default: Default) -> Floats:
        values = self.disease_trait(name, given, default)
        if given is not None:
            mean = np.average(values, weights=self.people)
            worst = max(given.values())
            if mean >= _IMPLAUSIBLE_MEAN_FATALITY or worst >= _IMPLAUSIBLE_FATALITY_AT_ONE_AGE:
                self.provenance.warnings.append(
                    f"{name} is a share, so {worst:g} means that {worst:.0%} die. "
                    f"If you meant {worst:g}%, give {worst:g}%."
                )
        return values

    def efficacy_against(self, outcome: Literal["hospitalisation", "death"], efficacy: Floats) -> Floats:
        """The efficacy against a severe outcome in all, which by default is just that of preventing the case."""
        name = f"efficacy_against_{outcome}"
        if name not in self._values_by_age:
            return efficacy
        values = self.averaged(self._values_by_age[name])
        self._refuse_where(
            values < efficacy - ROUNDING,
            f"{name} is below efficacy at ages {{}}, though it includes it. "
            f"The efficacy is up to {efficacy.max():g}; lower that, or raise this",
        )
        return values

    def uptake(self, default: Default) -> Floats:
        """The greatest share of each band that can be vaccinated."""
        old_enough = np.array(self.ages) >= self.minimum_age
        return np.where(old_enough, self.by_age("uptake", self.options.uptake, default), 0.0)

    def _refuse_where(self, wrong: NDArray[np.bool_], message: str) -> None:
        """Raise an error if any band is wrong. The wrong ages go in the message's {}, with neighbours joined."""
        if not wrong.any():
            return
        run_starts = [next(bands) for _, bands in groupby(range(len(wrong)), key=lambda band: wrong[band])]
        run_labels = band_labels([self.ages[band] for band in run_starts])
        labels = [label for label, band in zip(run_labels, run_starts, strict=True) if wrong[band]]
        raise InputError(f"{self.options.name}: {message.format(', '.join(labels))}.")

    def answer_fields(self, starting_reff: float, protection: str) -> AnswerFields:
        return {
            "place": self.place.name,
            "iso3": self.place.iso3,
            "people": float(self.people.sum()),
            "starting_reff": float(starting_reff),
            "protection": protection,
            "data_sources": self.place.short_sources,
            **self.provenance.answer_fields(),
        }
