"""Footnote 26: the best dose sizes when all doses are given before the epidemic, with no hesitancy."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import SolverError
from vaxalloc.engine.differentiable import linear, paired
from vaxalloc.engine.priority import oldest_first
from vaxalloc.engine.slsqp import minimise
from vaxalloc.papers.wiecek2021.cohorts import COHORT_AGES, COHORT_LABELS
from vaxalloc.papers.wiecek2021.experiment import OUTCOMES, Experiment
from vaxalloc.papers.wiecek2021.simulate import Run

_FINITE_DIFFERENCE = 1e-4
_UNIFORM_DOSES = np.arange(1, 101) / 100  # The sizes that are tried when everyone gets the same.


class _Scheme(NamedTuple):
    """Arrays are by adult cohort."""

    dose: Floats  # As a fraction of the full dose.
    coverage: Floats


class _DoseProblem:
    """Sharing a supply of vaccine among the adults, before the fast-growing epidemic in a high-income country."""

    def __init__(self, experiment: Experiment) -> None:
        self._experiment = experiment
        self._settings = experiment.settings.static_doses
        self._epidemic = experiment.epidemics["hic", "fast_growth"]
        self.is_adult = np.array(COHORT_AGES) >= experiment.settings.minimum_age
        self._sizes = self._epidemic.shares[self.is_adult]
        self._supply = self._settings.supply * self._sizes.sum()  # Full doses a head of the whole population.
        self._everyone = np.ones(len(self._sizes))

    def deaths(self, schemes: list[_Scheme]) -> Floats:
        """[scheme], as shares of the population."""
        scale = self._settings.response_scale
        power = self._settings.response_power
        runs = []
        for dose, coverage in schemes:
            efficacy = scale * (power * dose - dose**power)
            immunity = self._experiment.immunity.copy()
            immunity[self.is_adult] += (1 - immunity[self.is_adult]) * coverage * efficacy
            initial = self._experiment.simulator.initial_state(self._settings.seed, immunity)
            runs.append(Run(replace(self._epidemic, initial=initial)))
        return self._experiment.simulator.burdens(runs)[:, OUTCOMES.index("deaths")]

    def no_vaccine(self) -> _Scheme:
        return _Scheme(np.zeros_like(self._sizes), np.zeros_like(self._sizes))

    def uniform(self, dose: float) -> _Scheme:
        """Doses of one size, given oldest first while they last."""
        return _Scheme(dose * self._everyone, oldest_first(self._sizes, self._supply / dose))

    def best_uniform(self) -> _Scheme:
        schemes = [self.uniform(dose) for dose in np.union1d(_UNIFORM_DOSES, [self._settings.supply])]
        return schemes[int(self.deaths(schemes).argmin())]

    def _log_deaths(self, dose: Floats) -> tuple[float, Floats]:
        """The logarithm of deaths when every adult gets their cohort's dose, and its gradient."""
        steps = _FINITE_DIFFERENCE * np.eye(len(dose))
        larger = dose + steps  # [cohort that is changed, cohort]
        smaller = np.maximum(dose - steps, 0)
        logs = np.log(self.deaths([_Scheme(trial, self._everyone) for trial in (dose, *larger, *smaller)]))
        at_larger, at_smaller = np.split(logs[1:], 2)
        return logs[0], (at_larger - at_smaller) / np.diag(larger - smaller)

    def best_by_age(self) -> _Scheme:
        """Every adult is vaccinated, with the dose for each cohort that minimises deaths."""
        start = self._settings.supply * self._everyone
        uses_supply = linear(self._sizes, self._supply)
        result = minimise(paired(self._log_deaths), start, zero=[uses_supply], tolerance=1e-10)
        if not result.converged or abs(self._sizes @ result.point - self._supply) > 1e-9:
            raise SolverError("The search for age-varying doses (footnote 26) did not converge.")
        return _Scheme(result.point, self._everyone)


def static_doses(experiment: Experiment) -> pd.DataFrame:
    """Four schemes' doses and coverage by cohort, with the deaths that each leaves."""
    problem = _DoseProblem(experiment)
    schemes = {
        "none": problem.no_vaccine(),
        "full_dose": problem.uniform(1.0),
        "best_uniform": problem.best_uniform(),
        "best_by_age": problem.best_by_age(),
    }
    deaths = dict(zip(schemes, problem.deaths(list(schemes.values())), strict=True))
    cohorts = np.array(COHORT_LABELS)[problem.is_adult]
    parts = []
    for name, scheme in schemes.items():
        part = pd.DataFrame({"scheme": name, "cohort": cohorts, "dose": scheme.dose, "coverage": scheme.coverage})
        parts.append(part.assign(deaths=deaths[name], averted=1 - deaths[name] / deaths["none"]))
    return pd.concat(parts)
