"""A question's description as a problem of Meehan 2020's model."""

import math
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from vaxalloc.common.arrays import Floats, sums_by
from vaxalloc.common.errors import InputError
from vaxalloc.common.settings import paper_defaults
from vaxalloc.data.ages import PREM_AGES, YEARS, band_labels
from vaxalloc.papers.meehan2020.model import Problem
from vaxalloc.papers.meehan2020.optimise import Optimiser
from vaxalloc.papers.meehan2020.r0 import packaged_r0
from vaxalloc.papers.meehan2020.settings import Settings
from vaxalloc.questions.description import Default, Description
from vaxalloc.questions.option_files import Request
from vaxalloc.questions.options import MAX_OWN_BANDS
from vaxalloc.questions.original_countries import original_country, original_inputs
from vaxalloc.questions.place import locate
from vaxalloc.questions.provenance import Provenance

_PAPER = "Meehan 2020"
DOSES_COUNTED = {True: "given", False: "everyone"}  # With and without screening.


class Posed:
    """The problem's plans are shares of those who would accept; `as_coverage` gives them as shares of an age."""

    def __init__(self, request: Request, seed: int) -> None:
        self.settings = settings = paper_defaults(Settings, "meehan2020")
        self.ledger, self.question = ledger, question = Provenance(request), request.question
        self.place = locate(ledger, lambda iso3: original_country(iso3, question.reading))
        self.described = described = Description(ledger, self.place, *self._bands())
        default_r0, origin = self._default_r0() if question.r0 is None else (math.nan, "")
        self.r0 = sorted({float(value) for value in np.atleast_1d(ledger.value("r0", default_r0, origin))})
        efficacy = described.by_age("efficacy", Default(settings.efficacy, _PAPER))
        elderly = described.averaged({0: 1, settings.elderly_age: ledger.chosen("elderly_relative_efficacy")})
        model, switches, none = settings.models["M1"], settings.readings[question.reading], 0 * described.people
        screening = ledger.value("screening", switches.doses_counted == "given", f"the {question.reading} reading")
        self.burdens = self._burdens()
        hospital, dying = (
            Default(rate, f"{_PAPER}, Table S3", PREM_AGES)
            for rate in (settings.hospitalisation_rate, settings.fatality_rate)
        )
        self.problem = Problem(
            people=described.people,
            contacts=described.contacts(),
            group=described.dose_group,
            r0=self.r0[-1],
            susceptibility=described.susceptibility(Default(model.susceptibility, f"{_PAPER}, M1", PREM_AGES)),
            clinical_fraction=described.clinical_fraction(Default(model.clinical_fraction, f"{_PAPER}, M1", PREM_AGES)),
            asymptomatic_infectiousness=ledger.value(
                "asymptomatic_infectiousness", settings.asymptomatic_infectiousness, _PAPER, derived=True
            ),
            efficacy=efficacy * elderly,
            prior_immunity=described.by_age("prior_immunity", Default(0.0, _PAPER)),
            hospitalisation_rate=described.hospitalisation(hospital) if "hospitalisations" in self.burdens else none,
            fatality_rate=described.fatality(dying) if "deaths" in self.burdens else none,
            mode=ledger.chosen("mode"),
            switches=switches.model_copy(update={"doses_counted": DOSES_COUNTED[screening]}),
            uptake=described.uptake(Default(1.0, "everyone accepts")),
            efficacy_against_death=described.efficacy_against_death(efficacy) * elderly,
            years_left=described.pyramid.average(self.place.years_left(ledger), YEARS, described.ages)
            if "yll" in self.burdens
            else none,
        )
        self.screened = screening and bool(self.problem.prior_immunity.any())
        if self.screened:
            ledger.assumptions.append("Only people who are not yet immune get doses, and an age's coverage is of those")
        # A box costs about the cube of the number of bands, so the cap falls to keep the wait the same.
        boxes = max(int(settings.search.certificate_boxes * min(1, len(PREM_AGES) / len(none)) ** 3), 1)
        self.optimiser = Optimiser(settings.search.model_copy(update={"certificate_boxes": boxes}), seed)

    def _bands(self) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """The model's bands, and the dose groups."""
        if not self.question.own_bands:
            return PREM_AGES, tuple(self.settings.dose_groups)
        ages = self.place.own_ages or PREM_AGES
        if len(ages) > MAX_OWN_BANDS:
            file = self.question.contacts if self.question.given("contacts") else self.question.population
            source = file if isinstance(file, Path) else getattr(file, "source", "The given data")
            raise InputError(f"{source}: own_bands takes at most {MAX_OWN_BANDS} bands, and it has {len(ages)}")
        return ages, ages

    def _default_r0(self) -> tuple[float, str]:
        iso3 = self.place.iso3
        if iso3 and self.question.inputs == "original":
            listed = original_inputs(iso3).listed[iso3]
            return listed["r0"], f"{listed['r0_rule']}; {listed['r0_source']}"
        found = packaged_r0(iso3 or "", self.settings.r0)
        return (
            found.r0,
            found.r0_source if found.r0_rule == "printed" else "assumed, for want of an estimate for this place",
        )

    def _burdens(self) -> list[str]:
        """Those to report. Another disease is not given COVID-19's severity unless the objective needs it."""
        question, fatal = self.question, ("fatality", "infection_fatality")
        if question.name != "allocate":
            return []
        known = {
            ("hospitalisations",): question.given("hospitalisation"),
            ("deaths", "yll"): question.given(*fatal),
        }
        shown = (
            names
            for names, given in known.items()
            if given or question.objective in names or not self.described.own_disease
        )
        return ["infections", *(name for names in shown for name in names)]

    @cached_property
    def people(self) -> Floats:
        return sums_by(self.problem.group, self.problem.people)

    def group_mean(self, values: Floats | float, weights: Floats) -> Floats:
        group = self.problem.group
        return np.bincount(group, values * weights) / np.maximum(np.bincount(group, weights), 1e-300)

    def as_coverage(self, plan: Floats) -> Floats:
        counted = np.where(self.problem.counted > 0, self.problem.counted, 1e-100 * self.problem.people)
        return plan * self.group_mean(self.problem.uptake, counted)

    def by_age(self, plan: Floats, uniform: Floats) -> pd.DataFrame:
        columns = {
            "people": self.people,
            "coverage": self.as_coverage(plan),
            "uniform_coverage": self.as_coverage(uniform),
            "doses": plan * self.problem.cost * self.people.sum(),
        }
        return pd.DataFrame(columns, index=pd.Index(band_labels(self.described.dose_ages), name="ages"))

    def fields(self) -> dict[str, Any]:
        protection = "leaky" if self.problem.switches.protection == "leaky" else "all-or-nothing"
        return self.described.fields(self.problem.value("reff", self.problem.even(0)), protection)
