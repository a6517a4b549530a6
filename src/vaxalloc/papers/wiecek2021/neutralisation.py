"""Khoury et al.'s curve of efficacy against neutralising antibodies, refitted to the trials (Figure 1, Table 2)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import optimize, special, stats

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import SolverError
from vaxalloc.common.tables import Tables
from vaxalloc.data.retrieval import Store

TRIALS_FILE = "SummaryTable_Efficacy_NeutRatio_SD_SEM.csv"
_NODES, _WEIGHTS = np.polynomial.hermite_e.hermegauss(60)
_NORMAL_95 = float(stats.norm.ppf(0.975))


def _efficacy(level: ArrayLike, log_parameters: Floats, spread: float) -> Floats:
    """A logistic in log10 titre with slope k and midpoint n50, averaged over a normal spread of titres."""
    slope, midpoint = np.exp(log_parameters)
    titres = np.log10(np.asarray(level) / midpoint)[..., None] + spread * _NODES
    return special.expit(slope * titres) @ _WEIGHTS / _WEIGHTS.sum()


@dataclass(frozen=True, eq=False)
class Curve:
    log_parameters: Floats  # log k, log n50
    covariance: Floats
    spread: float

    def efficacy(self, level: ArrayLike) -> Floats:
        return _efficacy(level, self.log_parameters, self.spread)

    def band(self, level: Floats) -> tuple[Floats, Floats]:
        """Pointwise 95% limits by the delta method, on the logit scale so that they stay within 0 and 1."""

        def logit(log_parameters: Floats) -> Floats:
            return special.logit(_efficacy(level, log_parameters, self.spread))

        slopes = optimize.approx_fprime(self.log_parameters, logit, 1e-6)
        margin = _NORMAL_95 * np.sqrt(np.einsum("li,ij,lj->l", slopes, self.covariance, slopes))
        return special.expit(logit(self.log_parameters) - margin), special.expit(logit(self.log_parameters) + margin)


def fit(trials: pd.DataFrame) -> Curve:
    """Maximum likelihood for binomial cases in both arms; each trial's own risk is profiled out."""
    level, spread = (trials["NeutMean"] / trials["NeutConv"]).to_numpy(), float(trials["PooledSD"].iloc[0])
    controls, vaccinees, control_cases, vaccinee_cases = (
        trials[["NumCont", "NumVac", "InfCont", "InfVac"]].to_numpy(float).T
    )

    def deviance(log_parameters: Floats) -> float:
        ratio, cases = 1 - _efficacy(level, log_parameters, spread), control_cases + vaccinee_cases
        # The best risk in the control arm is the smaller root of a quadratic.
        linear = controls + vaccinee_cases + ratio * (vaccinees + control_cases)
        risk = 2 * cases / (linear + np.sqrt(linear**2 - 4 * ratio * (controls + vaccinees) * cases))
        control_arm = stats.binom.logpmf(control_cases, controls, risk)
        return -float((control_arm + stats.binom.logpmf(vaccinee_cases, vaccinees, risk * ratio)).sum())

    result = optimize.minimize(deviance, np.zeros(2), method="Nelder-Mead", options={"xatol": 1e-8, "fatol": 1e-9})
    if not result.success:
        raise SolverError(f"The neutralisation curve could not be fitted: {result.message}")
    step = 1e-3
    hessian = [
        [sum(a * b * deviance(result.x + step * (a * u + b * v)) for a in (1, -1) for b in (1, -1)) for u in np.eye(2)]
        for v in np.eye(2)
    ]
    return Curve(result.x, np.linalg.inv(np.array(hessian) / (2 * step) ** 2), spread)


def neutralisation(store: Store) -> Tables:
    trials = pd.read_csv(store.path(TRIALS_FILE))
    curve, levels = fit(trials), np.geomspace(0.1, 11, 120)
    lower, upper = curve.band(levels)
    margins = _NORMAL_95 * np.sqrt(np.diag(curve.covariance))
    estimates = pd.DataFrame(
        {
            "quantity": ["slope", "half_protective_level"],
            "estimate": np.exp(curve.log_parameters),
            "lower": np.exp(curve.log_parameters - margins),
            "upper": np.exp(curve.log_parameters + margins),
        }
    )
    rank = stats.spearmanr(trials["NeutMean"] / trials["NeutConv"], trials["Efficacy"]).statistic
    counts = {"rank_correlation": rank, "vaccines_fitted": (trials["Study"] != "Convalescence").sum()}
    estimates = pd.concat([estimates, pd.DataFrame({"quantity": list(counts), "estimate": list(counts.values())})])

    points = pd.read_csv(store.path("data/doses.csv")).rename(columns={"neutralization": "level"})
    standard = points["dose"] == 1
    doses = points[["vaccine", "age", "dose", "level"]].assign(
        level_over_standard=points["level"] / points["vaccine"].map(points[standard].set_index("vaccine")["level"]),
        curve_efficacy=curve.efficacy(points["level"]),
        # For other doses the file's efficacy is the authors' reading of the curve, which is ours to compute.
        trial_efficacy=points["efficacy"].where(standard) / 100,
    )
    return {
        "neutralisation_fit": estimates,
        "neutralisation_curve": pd.DataFrame(
            {"level": levels, "efficacy": curve.efficacy(levels), "lower": lower, "upper": upper}
        ),
        "alternative_doses": doses,
    }
