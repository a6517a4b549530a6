"""The options of `allocate` or `threshold`, set up as a problem of Meehan 2020's model."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from vaxalloc.common.arrays import Floats, sums_by
from vaxalloc.common.errors import InputError
from vaxalloc.common.settings import paper_defaults
from vaxalloc.data.ages import PREM_AGES, YEARS, Ages, band_labels
from vaxalloc.papers.meehan2020.model import Objective, Problem
from vaxalloc.papers.meehan2020.optimise import Optimiser
from vaxalloc.papers.meehan2020.r0 import packaged_r0
from vaxalloc.papers.meehan2020.settings import Settings
from vaxalloc.places.place import Place
from vaxalloc.questions.age_profiles import AgeProfiles, AnswerFields, Default, share_of
from vaxalloc.questions.option_files import Request
from vaxalloc.questions.options import MAX_OWN_BANDS, AllocateOptions, ThresholdOptions
from vaxalloc.questions.original_countries import original_country, original_inputs
from vaxalloc.questions.place import place_of, years_left
from vaxalloc.questions.provenance import Provenance

_PAPER = "Meehan 2020"
_MOST_BANDS_LISTED = 24


def with_screening(problem: Problem, screening: bool) -> Problem:
    """The problem in which the immune are passed over, or else are given doses like anyone."""
    switches = problem.switches.model_copy(update={"doses_counted": "given" if screening else "everyone"})
    return replace(problem, switches=switches)


class FixedSupplySetup:
    """The problem, its optimiser, and the way back from its plans to an answer's tables.

    A plan is, for each dose group, the share vaccinated of those who would accept. See `as_coverage`.
    """

    def __init__(
        self, request: Request[AllocateOptions | ThresholdOptions], seed: int, place: Place | None = None
    ) -> None:
        options = self._options = request.options
        self._request = request
        self._seed = seed
        self.settings = paper_defaults(Settings, "meehan2020")
        self.provenance = Provenance(request)
        self.place = place or place_of(options, self.provenance, lambda iso3: original_country(iso3, options.reading))
        self.profiles = self._age_profiles()
        self.r0_values = self._r0_values()  # In rising order. The problem has the largest.
        self.burdens = self._burdens_to_report()
        self.problem = self._problem()
        self.people = sums_by(self.problem.group, self.problem.people)  # [dose group]
        self.optimiser = self._optimiser()
        self.provenance.assumptions += [
            "Every dose takes effect before the epidemic: nobody is infected yet, and no infections are imported",
            "Prior immunity is complete, and neither it nor the vaccine's protection wanes",
        ]

    def on_finer_bands(self) -> "FixedSupplySetup | None":
        """The same question with the dose groups cut at the user's own ages, if any of those cuts one."""
        ages = {*self.profiles.dose_ages, *self.profiles.own_ages}
        if self._options.elderly_relative_efficacy != 1:
            ages.add(self.settings.elderly_age)
        if len(ages) == len(self.profiles.dose_ages):
            return None
        options = self._options.model_copy(update={"age_bands": sorted(ages)})
        return FixedSupplySetup(replace(self._request, options=options), self._seed, self.place)

    def _own_bands(self) -> Ages:
        ages = self.place.own_ages or PREM_AGES
        if len(ages) > MAX_OWN_BANDS:
            data = self._options.population if self._options.contacts is None else self._options.contacts
            source = data if isinstance(data, Path) else getattr(data, "source", "The given data")
            raise InputError(f"{source}: own_bands takes at most {MAX_OWN_BANDS} bands, and it has {len(ages)}")
        return ages

    def _age_profiles(self) -> AgeProfiles:
        options = self._options
        if options.own_bands:
            mixing_bands = dose_bands = self._own_bands()
        else:
            mixing_bands = PREM_AGES
            dose_bands = tuple(self.settings.dose_groups)
        return AgeProfiles(
            options,
            self.provenance,
            self.place,
            mixing_bands=mixing_bands,
            dose_bands=dose_bands,
            age_bands=options.age_bands,
            priority=options.priority if isinstance(options, AllocateOptions) else None,
            own_plan=options.own_plan if isinstance(options, AllocateOptions) else None,
        )

    def _r0_values(self) -> list[float]:
        if self._options.r0 is not None:
            return sorted({float(value) for value in np.atleast_1d(self._options.r0)})
        r0, origin = self._default_r0()
        return [float(self.provenance.or_default("r0", None, r0, origin))]

    def _default_r0(self) -> tuple[float, str]:
        """The place's R0, and where it comes from."""
        iso3 = self.place.iso3
        if iso3 and self._options.inputs == "original":
            listed = original_inputs(iso3).listed[iso3]
            return listed["r0"], f"{listed['r0_rule']}; {listed['r0_source']}"
        found = packaged_r0(iso3 or "", self.settings.r0)
        if found.r0_rule == "printed":
            return found.r0, found.r0_source
        return found.r0, "assumed, as the packaged data have no estimate"

    def _burdens_to_report(self) -> list[Objective]:
        """A disease of the user's own is not given COVID-19's severity, unless the objective needs it."""
        options = self._options
        if isinstance(options, ThresholdOptions):
            return []
        is_covid = not self.profiles.own_disease
        has_fatality = options.fatality is not None or options.infection_fatality is not None
        burdens: list[Objective] = ["infections"]
        if is_covid or options.hospitalisation is not None or options.objective == "hospitalisations":
            burdens.append("hospitalisations")
        if is_covid or has_fatality or options.objective in ("deaths", "yll"):
            burdens += ["deaths", "yll"]
        return burdens

    def _severity(self) -> tuple[Floats, Floats]:
        """The hospitalisation and fatality ratios by band. One that is not reported is 0."""
        hospitalisation = fatality = np.zeros(len(self.profiles.ages))
        origin = f"{_PAPER}, Table S3"
        if isinstance(self._options, AllocateOptions) and "hospitalisations" in self.burdens:
            default = Default(self.settings.hospitalisation_rate, origin, PREM_AGES)
            hospitalisation = self.profiles.disease_trait("hospitalisation", self._options.hospitalisation, default)
        if "deaths" in self.burdens:
            fatality = self.profiles.fatality(Default(self.settings.fatality_rate, origin, PREM_AGES))
        return hospitalisation, fatality

    def _years_left(self) -> Floats:
        if "yll" not in self.burdens:
            return np.zeros(len(self.profiles.ages))
        return self.place.pyramid.average(years_left(self.place, self.provenance), YEARS, self.profiles.ages)

    def _problem(self) -> Problem:
        options = self._options
        settings = self.settings
        provenance = self.provenance
        profiles = self.profiles
        disease = settings.models["M1"]
        switches = settings.readings[options.reading]

        efficacy = profiles.efficacy(Default(settings.efficacy, _PAPER))
        provenance.note_if_default("elderly_relative_efficacy", options.elderly_relative_efficacy)
        relative_efficacy = profiles.averaged({0: 1, settings.elderly_age: options.elderly_relative_efficacy})
        screening = provenance.or_default(
            "screening",
            options.screening,
            switches.doses_counted == "given",
            f"reading = {options.reading}",
        )
        susceptibility = profiles.susceptibility(Default(disease.susceptibility, f"{_PAPER}, M1", PREM_AGES))
        clinical_fraction = profiles.clinical_fraction(Default(disease.clinical_fraction, f"{_PAPER}, M1", PREM_AGES))
        asymptomatic_infectiousness = provenance.or_default(
            "asymptomatic_infectiousness",
            options.asymptomatic_infectiousness,
            settings.asymptomatic_infectiousness,
            _PAPER,
            derived=True,
        )
        prior_immunity = profiles.prior_immunity(Default(0.0, _PAPER))
        hospitalisation, fatality = self._severity()
        provenance.note_if_default("mode", options.mode)
        uptake = profiles.uptake(Default(1.0, "everyone accepts"))
        if screening and prior_immunity.any():
            provenance.assumptions.append(
                "Only people who are not yet immune get doses, and an age's coverage is of those"
            )
        problem = Problem(
            people=profiles.people,
            contacts=profiles.contacts(),
            group=profiles.dose_group,
            r0=self.r0_values[-1],
            susceptibility=susceptibility,
            clinical_fraction=clinical_fraction,
            asymptomatic_infectiousness=asymptomatic_infectiousness,
            efficacy=efficacy * relative_efficacy,
            prior_immunity=prior_immunity,
            hospitalisation_rate=hospitalisation,
            fatality_rate=fatality,
            mode=options.mode,
            switches=switches,
            uptake=uptake,
            efficacy_against_death=profiles.efficacy_against("death", efficacy) * relative_efficacy,
            efficacy_against_hospitalisation=profiles.efficacy_against("hospitalisation", efficacy) * relative_efficacy,
            years_left=self._years_left(),
        )
        return with_screening(problem, screening)

    def _optimiser(self) -> Optimiser:
        # A certificate's box costs about the cube of the number of bands, so the cap falls to keep the wait the same.
        search = self.settings.search
        share_of_cap = min(1, len(PREM_AGES) / len(self.profiles.ages)) ** 3
        boxes = max(int(search.certificate_boxes * share_of_cap), 1)
        return Optimiser(search.model_copy(update={"certificate_boxes": boxes}), self._seed)

    @property
    def screening(self) -> bool:
        return self.problem.switches.doses_counted == "given"

    def scope_of_certificate(self) -> str:
        """What a proof holds for. On other bands, or under other conditions, a better plan may exist."""
        labels = band_labels(self.profiles.dose_ages)
        listed = labels if len(labels) <= _MOST_BANDS_LISTED else [*labels[:3], "...", labels[-1]]
        conditions = [f"R0 {self.problem.r0:.4g}", f"a vaccine that blocks {self.problem.mode}"]
        if self.problem.prior_immunity.any():
            conditions.append("antibody screening" if self.screening else "no antibody screening")
        if self.profiles.minimum_age:
            conditions.append(f"no doses under age {self.profiles.minimum_age}")
        if self._options.uptake is not None and min(self._options.uptake.values()) < 1:
            conditions.append("your uptake")
        bands = "age band" if len(labels) == 1 else f"{len(labels)} age bands"
        return (
            f"the {bands} {', '.join(listed)} in {_PAPER}'s model ({self._options.reading}), "
            f"with {', '.join(conditions[:-1])} and {conditions[-1]}"
        )

    def group_mean(self, values: Floats | float, weights: Floats) -> Floats:
        """Each dose group's weighted mean of values by band."""
        group = self.problem.group
        return share_of(sums_by(group, values * weights), sums_by(group, weights))

    def as_coverage(self, plan: Floats) -> Floats:
        """A plan as shares of each whole dose group, or with screening, of those in it who are not yet immune."""
        # A band that is all immune keeps a tiny weight, so that a group of such bands still has its uptake.
        weights = np.where(self.problem.counted > 0, self.problem.counted, 1e-100 * self.problem.people)
        return plan * self.group_mean(self.problem.uptake, weights)

    def by_age(self, plan: Floats, uniform_plan: Floats) -> pd.DataFrame:
        """The first columns of an answer's `by_age`."""
        columns = {
            "people": self.people,
            "coverage": self.as_coverage(plan),
            "uniform_coverage": self.as_coverage(uniform_plan),
            "doses": plan * self.problem.cost * self.people.sum(),
        }
        return pd.DataFrame(columns, index=pd.Index(band_labels(self.profiles.dose_ages), name="ages"))

    def answer_fields(self) -> AnswerFields:
        protection = "leaky" if self.problem.switches.protection == "leaky" else "all-or-nothing"
        starting_reff = self.problem.value("reff", self.problem.even(0))
        return self.profiles.answer_fields(starting_reff, protection)
