"""Footnote 26: the best dose sizes when all doses are given before the epidemic, with no hesitancy."""

from dataclasses import replace

import numpy as np
import pandas as pd

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import SolverError
from vaxalloc.engine.priority import oldest_first
from vaxalloc.engine.slsqp import linear, minimise, paired
from vaxalloc.papers.wiecek2021.cohorts import COHORT_AGES, COHORT_LABELS
from vaxalloc.papers.wiecek2021.experiment import Experiment
from vaxalloc.papers.wiecek2021.simulate import Run

_DIFFERENCE = 1e-4
_UNIFORM_DOSES = np.arange(1, 101) / 100


def static_doses(experiment: Experiment) -> pd.DataFrame:
    settings, epidemic = experiment.settings.static_doses, experiment.epidemics["hic", "fast_growth"]
    adult = np.array(COHORT_AGES) >= experiment.settings.minimum_age
    sizes = epidemic.shares[adult]
    supply, everyone = settings.supply * sizes.sum(), np.ones(adult.sum())

    def deaths(schemes: list[tuple[Floats, Floats]]) -> Floats:
        """For each scheme of dose size and coverage, by adult cohort."""
        runs = []
        for dose, coverage in schemes:
            efficacy = settings.response_scale * (settings.response_power * dose - dose**settings.response_power)
            immunity = experiment.immunity.copy()
            immunity[adult] += (1 - immunity[adult]) * coverage * efficacy
            runs.append(Run(replace(epidemic, initial=experiment.simulator.initial_state(settings.seed, immunity))))
        return experiment.simulator.burdens(runs)[:, 1]

    def one_size(dose: float) -> tuple[Floats, Floats]:
        return dose * everyone, oldest_first(sizes, supply / dose)

    def log_deaths(dose: Floats) -> tuple[float, Floats]:
        step = _DIFFERENCE * np.eye(len(dose))
        up, down = dose + step, np.maximum(dose - step, 0)
        logs = np.log(deaths([(trial, everyone) for trial in (dose, *up, *down)]))
        return logs[0], (logs[1 : 1 + len(dose)] - logs[1 + len(dose) :]) / np.diag(up - down)

    uniform = [one_size(dose) for dose in np.union1d(_UNIFORM_DOSES, [settings.supply])]
    descent = minimise(paired(log_deaths), settings.supply * everyone, zero=[linear(sizes, supply)], tolerance=1e-10)
    if not descent.converged or abs(sizes @ descent.point - supply) > 1e-9:
        raise SolverError("The search for age-varying doses (footnote 26) did not converge.")
    schemes = {
        "none": (0 * everyone, 0 * everyone),
        "full_dose": one_size(1.0),
        "best_uniform": uniform[int(deaths(uniform).argmin())],
        "best_by_age": (descent.point, everyone),
    }
    totals = deaths(list(schemes.values()))
    cohorts = np.array(COHORT_LABELS)[adult]
    return pd.concat(
        pd.DataFrame({"scheme": name, "cohort": cohorts, "dose": dose, "coverage": coverage}).assign(
            deaths=total, averted=1 - total / totals[0]
        )
        for (name, (dose, coverage)), total in zip(schemes.items(), totals, strict=True)
    )
