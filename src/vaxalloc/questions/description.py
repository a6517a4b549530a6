"""One description of the place, the disease and the vaccine, by age. Each model takes its parameters from it.

What the user leaves out falls back on the paper behind the question, so each method takes that paper's default.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import InputError
from vaxalloc.data.ages import OLDEST, SPLIT_ASSUMPTION, Ages, band_labels, band_of, split_bands
from vaxalloc.questions.place import Locality
from vaxalloc.questions.provenance import Provenance
from vaxalloc.questions.values import AgeRange

_PROFILES = ("susceptibility", "clinical_fraction")
_BY_AGE = (
    *_PROFILES,
    "prior_immunity",
    "fatality",
    "infection_fatality",
    "efficacy",
    "efficacy_against_death",
    "uptake",
)
_IMPLAUSIBLE_FATALITY = (0.1, 0.5)  # Over the whole population, and at any one age.


class Default(NamedTuple):
    values: float | Sequence[float]
    origin: str
    ages: Ages = (0,)

    @property
    def steps(self) -> dict[int, float]:
        values = np.atleast_1d(self.values).tolist()
        return _changes(dict(zip(self.ages, values, strict=True)))


def _changes(steps: dict[int, float]) -> dict[int, float]:
    values = list(steps.values())
    return {age: value for place, (age, value) in enumerate(steps.items()) if not place or value != values[place - 1]}


class Description:
    """Arrays are over `ages`. Those are the paper's bands, cut wherever a limit or a plan of the user's needs it.

    A disease with an age profile of its own is run on all the matrix's bands instead, so that the models agree.
    """

    def __init__(
        self, ledger: Provenance, place: Locality, bands: Ages, dose_bands: Ages, minimum_age: int = 0
    ) -> None:
        self.ledger, self.place, self.pyramid = ledger, place, place.pyramid
        self.question = question = ledger.question
        self.minimum_age = minimum_age if question.minimum_age is None else question.minimum_age
        self.own_disease = bool(question.given(*_PROFILES))
        self.priority = [AgeRange.parse(label) for label in getattr(question, "priority", None) or ()]
        cuts = {self.minimum_age, *_changes(getattr(question, "own_plan", None) or {})}
        cuts |= {int(age) for ages in self.priority for age in (ages.low, ages.end) if age and age <= OLDEST}
        self.dose_ages = tuple(sorted({*dose_bands, *cuts}))
        if cut := split_bands(dose_bands, self.dose_ages):
            ledger.assumptions.append(
                f"Ages {', '.join(cut)} are cut where your limits or plan need it, for every plan"
            )
        if self.own_disease:
            edges = {age for name in question.given(*_BY_AGE) for age in _changes(getattr(question, name))}
            bands = sorted({*dose_bands, *place.contact_ages, *edges})
            ledger.assumptions.append(
                "The disease has its own age profile, so the matrix is used as it is, on all its bands"
            )
        self.mixing_ages, self.ages = tuple(bands), tuple(sorted({*bands, *self.dose_ages}))
        self.dose_group = band_of(self.dose_ages, self.ages)
        self.people = self._people()

    def _people(self) -> Floats:
        notes = self.ledger.assumptions
        if cut := split_bands(self.pyramid.ages, sorted({*self.ages, *self.place.contact_ages})):
            notes.append(f"The population's bands {', '.join(cut)} are split: {SPLIT_ASSUMPTION}")
        if cut := split_bands(self.place.contact_ages, self.ages):
            notes.append(
                f"The matrix's bands {', '.join(cut)} are split: each part makes contacts at the band's "
                "rate, and receives them in proportion to its size"
            )
        people = self.pyramid.regroup(self.ages)
        if empty := [label for label, count in zip(band_labels(self.ages), people, strict=True) if count == 0]:
            notes.append(f"Nobody is aged {', '.join(empty)}, so those ages pass nothing on and need no doses")
        return people

    def on_bands(self, mixing: Floats) -> Floats:
        """A matrix over `mixing_ages`, cut to `ages`."""
        inhabited = self.people > 0
        return self.pyramid.regroup_contacts(mixing, self.mixing_ages, self.ages) * np.outer(inhabited, inhabited)

    def contacts(self) -> Floats:
        return self.on_bands(
            self.pyramid.regroup_contacts(self.place.contacts, self.place.contact_ages, self.mixing_ages)
        )

    def averaged(self, steps: dict[int, float]) -> Floats:
        return self.pyramid.average(list(steps.values()), list(steps), self.ages)

    def by_age(self, name: str, default: Default, *, derived: bool = False) -> Floats:
        return self.averaged(self.ledger.value(name, default.steps, default.origin, derived=derived))

    def _trait(self, name: str, default: Default) -> Floats:
        """A trait of the disease. The paper's is COVID-19's, which is worth a warning beside another's profile."""
        if self.own_disease and not self.question.given(name) and len(default.steps) > 1:
            self.ledger.warnings.append(f"The disease has an age profile of your own, but {name} is still COVID-19's.")
        return self.by_age(name, default, derived=True)

    def susceptibility(self, default: Default) -> Floats:
        if not (values := self._trait("susceptibility", default))[self.people > 0].any():
            raise InputError("susceptibility: it is 0 at every age, so nothing can spread")
        return values

    def clinical_fraction(self, default: Default) -> Floats:
        return self._trait("clinical_fraction", default)

    def hospitalisation(self, default: Default) -> Floats:
        return self._trait("hospitalisation", default)

    def fatality(self, default: Default, cases_per_infection: Floats | float = 1.0) -> Floats:
        """Deaths per case, where a model's cases may be only some of the infections."""
        (name,) = self.question.given("infection_fatality") or ["fatality"]
        values = self._trait(name, default)
        if self.question.given(name):
            worst, (in_all, at_one_age) = max(getattr(self.question, name).values()), _IMPLAUSIBLE_FATALITY
            if np.average(values, weights=self.people) >= in_all or worst >= at_one_age:
                self.ledger.warnings.append(
                    f"{name} is a share, so {worst:g} means that {worst:.0%} die. "
                    f"If you meant {worst:g}%, give {worst:g}%."
                )
        if name == "fatality":
            return values
        self.refuse_where(
            values > np.add(cases_per_infection, 1e-12),
            "infection_fatality is above clinical_fraction at ages {}, but only those who fall ill can die",
        )
        return np.minimum(values / np.maximum(cases_per_infection, 1e-300), 1)

    def efficacy_against_death(self, efficacy: Floats) -> Floats:
        if not self.question.given("efficacy_against_death"):
            return efficacy
        values = self.averaged(self.question.efficacy_against_death)
        self.refuse_where(
            values < efficacy - 1e-12,
            "efficacy_against_death is below efficacy at ages {}, though it includes it. "
            f"The efficacy is up to {efficacy.max():g}; lower that, or raise this",
        )
        return values

    def uptake(self, default: Default) -> Floats:
        """The most of each band that can be vaccinated."""
        return self.by_age("uptake", default) * (np.array(self.ages) >= self.minimum_age)

    def refuse_where(self, wrong: np.ndarray, message: str) -> None:
        if wrong.any():
            edges = np.flatnonzero(np.diff(wrong, prepend=not wrong[0]))
            labels = np.array(band_labels([self.ages[edge] for edge in edges]))[wrong[edges]]
            raise InputError(f"{self.question.name}: {message.format(', '.join(labels))}.")

    def fields(self, starting_reff: float, protection: str) -> dict[str, Any]:
        """Those that every answer has."""
        return {
            "place": self.place.name,
            "iso3": self.place.iso3,
            "people": float(self.people.sum()),
            "starting_reff": float(starting_reff),
            "protection": protection,
            **self.ledger.fields(),
        }
