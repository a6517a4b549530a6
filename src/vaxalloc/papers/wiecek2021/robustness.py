"""Solves the tables that the conclusions read, for a case of the sensitivity analysis. Each has all three epidemics."""

from collections.abc import Sequence
from itertools import product

import numpy as np
import pandas as pd

from vaxalloc.audit.results import Results
from vaxalloc.common.arrays import Floats
from vaxalloc.common.tables import Tables, select
from vaxalloc.data import packaged
from vaxalloc.data.contacts import matrices_from_table, matrices_to_table
from vaxalloc.data.retrieval import Store
from vaxalloc.papers.wiecek2021 import sweeps
from vaxalloc.papers.wiecek2021.cohorts import COHORT_AGES
from vaxalloc.papers.wiecek2021.experiment import INCOMES, OUTCOMES, Experiment
from vaxalloc.papers.wiecek2021.prepare import packaged_contacts, pooled_prem_contacts
from vaxalloc.papers.wiecek2021.second_doses import FDF, matched_days
from vaxalloc.papers.wiecek2021.settings import Settings, Switches
from vaxalloc.papers.wiecek2021.simulate import GENTLE_TAPER_DAYS, TAPER_DAYS, Run, Simulator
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
_ADULT_AGE = 20
# What the conclusions' checks read: the doses, and the first dose's efficacies under a delay.
_DOSE_FRACTIONS = [0.5, 0.25]
_FIRST_DOSE_EFFICACIES = (0.5, 0.8, 0.9)
# The case that the paper's text singles out.
_RECOMMENDED_DOSE = 0.5
_RECOMMENDED_EFFICACY = 0.8


def contact_sources(inputs: str, prepared: Tables, store: Store) -> tuple[list[tuple[str, str]], pd.DataFrame]:
    """The sources of contacts to compare, as (country, source), and their matrices.

    They are for the eight countries of POLYMOD, pooled. The packaged inputs have only Prem's 2021 matrices of them.
    """
    (own,) = matrices_from_table(prepared["contacts"]).values()
    if inputs != "original":
        return [], matrices_to_table({"none": own}, COHORT_AGES)  # The table cannot be empty.
    matrices = {"survey": own, "Prem 2021": pooled_prem_contacts()}
    return [("", source) for source in matrices], matrices_to_table(matrices, COHORT_AGES)


class _ScaledEfficacySimulator(Simulator):
    """Gives burdens with every vaccine's efficacy multiplied by a factor, so that the sweeps keep their own grids."""

    def __init__(
        self, contacts: Floats, settings: Settings, switches: Switches, *, factor: float, taper_days: float
    ) -> None:
        super().__init__(contacts, settings, switches, taper_days=taper_days)
        self._factor = factor

    def burdens(self, runs: Sequence[Run]) -> Floats:
        scaled = []
        for run in runs:
            first = self._factor * np.mean(run.efficacy)
            second = self._factor * np.mean(run.second_efficacy)
            scaled.append(run._replace(efficacy=first, second_efficacy=second))
        return super().burdens(scaled)


class Trial:
    """Solves the paper's model in any case of the sensitivity analysis."""

    def __init__(
        self, settings: Settings, seed: int, prepared: Tables, measured: Tables, matrices: pd.DataFrame
    ) -> None:
        self.settings = settings
        self._prepared = prepared
        self._measured = measured
        self._matrices = matrices_from_table(matrices)

    def _settings_for(self, case: Case) -> Settings:
        """The case's parameters, with the sweeps cut down to what the conclusions read."""
        paper = self.settings
        factor = case.value("reproduction_number", 1.0)
        changes = {
            "scenarios": {
                name: scenario.model_copy(update={"reproduction_number": factor * scenario.reproduction_number})
                for name, scenario in paper.scenarios.items()
            },
            "fatality": scale_age_gradient(paper.fatality, case.value("fatality_slope", 1.0)).tolist(),
            "immunity": np.minimum(case.value("prior_immunity", 1.0) * np.array(paper.immunity), 1).tolist(),
            "rate": case.value("supply", paper.rate),
            "dose_fractions": _DOSE_FRACTIONS,
            "two_doses": paper.two_doses.model_copy(update={"hybrid_ages": []}),
        }
        return paper.model_copy(update=changes)

    def _populations(self, case: Case) -> pd.DataFrame:
        if case.axis != "countries":
            return self._prepared["populations"]
        pyramid = packaged.pyramid(case.iso3)
        shares = pyramid.regroup(COHORT_AGES) / pyramid.people.sum()
        return pd.concat(pd.DataFrame({"income": income, "share": shares}) for income in INCOMES)

    def _contacts(self, case: Case) -> pd.DataFrame:
        """The case's contacts, with each row scaled by that cohort's susceptibility."""
        if case.source:
            contacts = self._matrices[case.source]
        elif case.axis == "countries":
            contacts = case.with_noise(packaged_contacts(case.iso3))
        else:
            (own,) = matrices_from_table(self._prepared["contacts"]).values()
            contacts = case.with_noise(own)
        susceptibility = np.where(np.array(COHORT_AGES) < _ADULT_AGE, case.value("child_susceptibility", 1.0), 1.0)
        return matrices_to_table({"case": susceptibility[:, None] * contacts}, COHORT_AGES)

    def _experiment(self, case: Case) -> Experiment:
        settings = self._settings_for(case)
        switches = settings.readings[case.reading]
        experiment = Experiment(settings, switches, self._contacts(case), self._populations(case))
        # In some countries the two-dose gate leaks enough to empty a tiny cohort, which a sharp taper makes stiff.
        taper_days = GENTLE_TAPER_DAYS if case.axis == "countries" else TAPER_DAYS
        experiment.simulator = _ScaledEfficacySimulator(
            experiment.simulator.contacts, settings, switches, factor=case.value("efficacy", 1.0), taper_days=taper_days
        )
        return experiment

    def _dose_matching(self, case: Case, experiment: Experiment) -> pd.DataFrame:
        """FDF's matched rates. They hardly depend on the epidemic, so only other people or rules need new ones."""
        if case.axis in ("parameters", "contacts"):
            return select(self._measured["dose_matching"], policy=FDF.name)
        settings = experiment.settings
        epidemic = experiment.epidemics["hic", "fast_growth"]
        rows = []
        for rate in settings.rates:
            campaign = sweeps.two_dose_campaign(experiment, rate, settings.two_doses.first_dose_efficacy)
            days, _ = matched_days(experiment.simulator, epidemic, campaign, FDF)
            rows.append({"rate": rate, "policy": FDF.name, "days": days})
        return pd.DataFrame(rows)

    def _alternative_doses(self, shift: float) -> pd.DataFrame:
        """Figure 1's efficacies, moved towards the curve's upper limit (a shift of 1) or its lower one (-1)."""
        doses = self._measured["alternative_doses"]
        curve = self._measured["neutralisation_curve"]
        limit = curve["upper"] if shift > 0 else curve["lower"]
        distance = np.interp(doses["level"], curve["level"], limit - curve["efficacy"])
        return doses.assign(curve_efficacy=doses["curve_efficacy"] + abs(shift) * distance)

    def _plan_outcomes(self, experiment: Experiment) -> list[PlanOutcomes]:
        """The burdens with full doses and with half ones. That is the choice, as the roll-out is oldest first."""
        rate = experiment.settings.rate
        outcomes = []
        for scenario in experiment.scenarios:
            runs = [
                experiment.run(scenario, 0),
                experiment.run(scenario, rate / _RECOMMENDED_DOSE, _RECOMMENDED_EFFICACY),
                experiment.run(scenario, rate),
            ]
            burdens = experiment.simulator.burdens(runs)
            for outcome, (unvaccinated, half, full) in zip(OUTCOMES, burdens.T, strict=True):
                best = min(half, full)
                outcomes.append(
                    PlanOutcomes(scenario, outcome, unvaccinated, half, best, full, plain_rule="full doses")
                )
        return outcomes

    def solve(self, case: Case) -> SolvedCase:
        experiment = self._experiment(case)
        grid = list(product(experiment.scenarios, _FIRST_DOSE_EFFICACIES, experiment.settings.rates))
        two_dose_runs = sweeps.two_dose_runs(experiment, self._dose_matching(case, experiment), grid)
        tables = {
            "tiles": pd.concat([sweeps.fractional_cells(experiment, 6, "hic"), sweeps.weaker_now_cells(experiment)]),
            "two_doses": experiment.table(["scenario", "efficacy", "rate", "policy"], two_dose_runs),
        }
        if "alternative_doses" in self._measured:  # Only the original inputs have the trials.
            tables["alternative_doses"] = self._alternative_doses(case.value("antibody_curve", 0.0))
        return SolvedCase(Results(tables, experiment.settings), self._plan_outcomes(experiment))
