"""The conclusions' tables in other cases. Each case has all three of the paper's epidemics."""

from collections.abc import Sequence
from itertools import product

import numpy as np
import pandas as pd

from vaxalloc.audit.results import Results
from vaxalloc.common.arrays import Floats
from vaxalloc.common.tables import Tables, select
from vaxalloc.data import packaged
from vaxalloc.data.ages import PREM_AGES
from vaxalloc.data.contacts import matrices_from_table, matrices_to_table
from vaxalloc.data.retrieval import Store
from vaxalloc.papers.wiecek2021 import sweeps
from vaxalloc.papers.wiecek2021.cohorts import COHORT_AGES
from vaxalloc.papers.wiecek2021.experiment import INCOMES, OUTCOMES, Experiment
from vaxalloc.papers.wiecek2021.prepare import pooled_prem_contacts
from vaxalloc.papers.wiecek2021.second_doses import FDF, matched_days
from vaxalloc.papers.wiecek2021.settings import Settings
from vaxalloc.papers.wiecek2021.simulate import Run, Simulator
from vaxalloc.robustness.cases import Case, PlanOutcomes, SolvedCase, scale_age_gradient

PARAMETERS = (
    "reproduction_number",
    "efficacy",
    "child_susceptibility",
    "fatality_slope",
    "prior_immunity",
    "supply",
    "antibody_curve",
)
_ADULT, _GENTLE_TAPER_DAYS = 20, 0.2
# What the conclusions' checks read: the doses, and the first dose's efficacies under a delay.
_DOSE_FRACTIONS, _FIRST_DOSE_EFFICACIES = [0.5, 0.25], (0.5, 0.8, 0.9)
_RECOMMENDED = (0.5, 0.8)  # The dose and efficacy that the paper's text singles out.


def contact_sources(inputs: str, prepared: Tables, store: Store) -> tuple[list[tuple[str, str]], pd.DataFrame]:
    """For the eight countries of POLYMOD, pooled. The packaged inputs have only Prem's 2021 matrices of them."""
    (own,) = matrices_from_table(prepared["contacts"]).values()
    found = {"survey": own, "Prem 2021": pooled_prem_contacts()} if inputs == "original" else {}
    return [("", source) for source in found], matrices_to_table(found or {"none": own}, COHORT_AGES)


class _Weakened(Simulator):
    factor = 1.0

    def burdens(self, runs: Sequence[Run]) -> Floats:
        scaled = [
            run._replace(
                efficacy=self.factor * np.mean(run.efficacy), second_efficacy=self.factor * np.mean(run.second_efficacy)
            )
            for run in runs
        ]
        return super().burdens(scaled)


class Trial:
    def __init__(
        self, settings: Settings, seed: int, prepared: Tables, measured: Tables, matrices: pd.DataFrame
    ) -> None:
        self.settings, self._prepared, self._measured = settings, prepared, measured
        self._matrices = matrices_from_table(matrices)

    def _experiment(self, case: Case) -> Experiment:
        own, factor = self.settings, case.value("reproduction_number", 1.0)
        changes = {
            "scenarios": {
                name: one.model_copy(update={"reproduction_number": factor * one.reproduction_number})
                for name, one in own.scenarios.items()
            },
            "fatality": scale_age_gradient(own.fatality, case.value("fatality_slope", 1.0)).tolist(),
            "immunity": np.minimum(case.value("prior_immunity", 1.0) * np.array(own.immunity), 1).tolist(),
            "rate": case.value("supply", own.rate),
            "dose_fractions": _DOSE_FRACTIONS,
            "two_doses": own.two_doses.model_copy(update={"hybrid_ages": []}),
        }
        (contacts,), populations = (
            matrices_from_table(self._prepared["contacts"]).values(),
            self._prepared["populations"],
        )
        if case.axis == "countries":
            pyramid = packaged.pyramid(case.iso3)
            contacts = pyramid.regroup_contacts(packaged.contacts(case.iso3)[1]["all"], PREM_AGES, COHORT_AGES)
            shares = pyramid.regroup(COHORT_AGES) / pyramid.people.sum()
            populations = pd.concat(pd.DataFrame({"income": income, "share": shares}) for income in INCOMES)
        contacts = self._matrices[case.source] if case.source else case.with_noise(contacts)
        susceptibility = np.where(np.array(COHORT_AGES) < _ADULT, case.value("child_susceptibility", 1.0), 1.0)
        settings, table = (
            own.model_copy(update=changes),
            matrices_to_table({"case": susceptibility[:, None] * contacts}, COHORT_AGES),
        )
        experiment = Experiment(settings, settings.readings[case.reading], table, populations)
        experiment.simulator = _Weakened(experiment.simulator.contacts, settings, experiment.simulator.switches)
        experiment.simulator.factor = case.value("efficacy", 1.0)
        if case.axis == "countries":  # The two-dose gate leaks enough to empty a tiny cohort, which is stiff.
            experiment.simulator.taper_days = _GENTLE_TAPER_DAYS
        return experiment

    def _matching(self, case: Case, experiment: Experiment) -> pd.DataFrame:
        """The use of doses hardly depends on the epidemic, so it is matched again only for other people or rules."""
        if case.axis in ("parameters", "contacts"):
            return self._measured["dose_matching"]
        epidemic, first = experiment.epidemics["hic", "fast_growth"], experiment.settings.two_doses.first_dose_efficacy
        days = [
            matched_days(experiment.simulator, epidemic, sweeps.two_dose_campaign(experiment, rate, first), FDF)[0]
            for rate in experiment.settings.rates
        ]
        return pd.DataFrame({"rate": experiment.settings.rates, "policy": FDF.name, "days": days})

    def _antibodies(self, shift: float) -> Tables:
        if "alternative_doses" not in self._measured:
            return {}
        doses, curve = self._measured["alternative_doses"], self._measured["neutralisation_curve"]
        room = np.interp(doses["level"], curve["level"], curve["upper" if shift > 0 else "lower"] - curve["efficacy"])
        return {"alternative_doses": doses.assign(curve_efficacy=doses["curve_efficacy"] + abs(shift) * room)}

    def _prices(self, experiment: Experiment) -> list[PlanOutcomes]:
        """The paper's roll-out is oldest first already, so the choice is between full doses and half ones."""
        (dose, efficacy), rate, prices = _RECOMMENDED, experiment.settings.rate, []
        for name in experiment.scenarios:
            burdens = experiment.simulator.burdens(
                [experiment.run(name, 0), experiment.run(name, rate / dose, efficacy), experiment.run(name, rate)]
            )
            prices += [
                PlanOutcomes(name, outcome, none, half, min(half, full), full, plain_rule="full doses")
                for outcome, (none, half, full) in zip(OUTCOMES, burdens.T, strict=True)
            ]
        return prices

    def solve(self, case: Case) -> SolvedCase:
        experiment = self._experiment(case)
        tiles = pd.concat([sweeps.fractional_tiles(experiment, 6, "hic"), sweeps.weaker_now_tiles(experiment)])
        grid = list(product(experiment.scenarios, _FIRST_DOSE_EFFICACIES, experiment.settings.rates))
        runs = sweeps.two_dose_runs(experiment, select(self._matching(case, experiment), policy=FDF.name), grid)
        tables = {"tiles": tiles, "two_doses": experiment.table(["scenario", "efficacy", "rate", "policy"], runs)}
        return SolvedCase(
            Results(tables | self._antibodies(case.value("antibody_curve", 0.0)), experiment.settings),
            self._prices(experiment),
        )
