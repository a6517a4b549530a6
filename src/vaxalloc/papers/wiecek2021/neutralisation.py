"""Khoury et al.'s curve of efficacy against neutralising antibodies, refitted to the trials (Figure 1, Table 2)."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import optimize, special, stats

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import SolverError
from vaxalloc.common.tables import Tables
from vaxalloc.data.retrieval import Store

TRIALS_FILE = "SummaryTable_Efficacy_NeutRatio_SD_SEM.csv"
_NODES, _WEIGHTS = np.polynomial.hermite_e.hermegauss(60)  # For averaging over a normal distribution.
_NORMAL_95 = float(stats.norm.ppf(0.975))


def _efficacy(level: ArrayLike, log_parameters: Floats, spread: float) -> Floats:
    """A logistic in log10 titre with slope k and midpoint n50, averaged over a normal spread of titres."""
    slope, midpoint = np.exp(log_parameters)
    titres = np.log10(np.asarray(level) / midpoint)[..., None] + spread * _NODES
    return special.expit(slope * titres) @ _WEIGHTS / _WEIGHTS.sum()


@dataclass(frozen=True, eq=False)
class Curve:
    """Efficacy against the mean level of antibodies, where that of convalescent patients is 1."""

    log_parameters: Floats  # log k, log n50
    covariance: Floats  # Of the log parameters.
    spread: float  # The standard deviation of log10 titre among people.

    def efficacy(self, level: ArrayLike) -> Floats:
        return _efficacy(level, self.log_parameters, self.spread)

    def level_for(self, efficacy: float) -> float:
        """The mean level of antibodies that goes with this efficacy."""
        log_level = optimize.brentq(lambda log_level: self.efficacy(10**log_level) - efficacy, -6, 6)
        return 10**log_level

    def band(self, level: Floats) -> tuple[Floats, Floats]:
        """Pointwise 95% limits by the delta method, on the logit scale so that they stay within 0 and 1."""

        def logit(log_parameters: Floats) -> Floats:
            return special.logit(_efficacy(level, log_parameters, self.spread))

        slopes = optimize.approx_fprime(self.log_parameters, logit, 1e-6)
        margin = _NORMAL_95 * np.sqrt(np.einsum("li,ij,lj->l", slopes, self.covariance, slopes))
        return special.expit(logit(self.log_parameters) - margin), special.expit(logit(self.log_parameters) + margin)


def _hessian(function: Callable[[Floats], float], point: Floats, step: float = 1e-3) -> Floats:
    """The matrix of second derivatives, by central differences."""
    axes = np.eye(len(point))
    differences = np.zeros_like(axes)
    for row, column in np.ndindex(axes.shape):
        corners = product((1, -1), repeat=2)
        differences[row, column] = sum(
            a * b * function(point + step * (a * axes[column] + b * axes[row])) for a, b in corners
        )
    return differences / (2 * step) ** 2


def fit(trials: pd.DataFrame) -> Curve:
    """Fits the curve by maximum likelihood, for binomial cases in both arms. Each trial's own risk is profiled out."""
    level = (trials["NeutMean"] / trials["NeutConv"]).to_numpy()
    spread = float(trials["PooledSD"].iloc[0])
    controls = trials["NumCont"].to_numpy(float)
    vaccinees = trials["NumVac"].to_numpy(float)
    control_cases = trials["InfCont"].to_numpy(float)
    vaccinee_cases = trials["InfVac"].to_numpy(float)
    cases = control_cases + vaccinee_cases

    def negative_log_likelihood(log_parameters: Floats) -> float:
        risk_ratio = 1 - _efficacy(level, log_parameters, spread)
        # The likeliest risk in the control arm is the smaller root of a quadratic.
        linear = controls + vaccinee_cases + risk_ratio * (vaccinees + control_cases)
        risk = 2 * cases / (linear + np.sqrt(linear**2 - 4 * risk_ratio * (controls + vaccinees) * cases))
        control_arm = stats.binom.logpmf(control_cases, controls, risk)
        vaccine_arm = stats.binom.logpmf(vaccinee_cases, vaccinees, risk * risk_ratio)
        return -float((control_arm + vaccine_arm).sum())

    options = {"xatol": 1e-8, "fatol": 1e-9}
    result = optimize.minimize(negative_log_likelihood, np.zeros(2), method="Nelder-Mead", options=options)
    if not result.success:
        raise SolverError(f"The neutralisation curve could not be fitted: {result.message}")
    hessian = _hessian(negative_log_likelihood, result.x)
    return Curve(result.x, np.asarray(np.linalg.inv(hessian), dtype=float), spread)


def _estimates(curve: Curve, trials: pd.DataFrame) -> pd.DataFrame:
    """The curve's parameters with their 95% limits, and two statistics of the trials."""
    margins = _NORMAL_95 * np.sqrt(np.diag(curve.covariance))
    parameters = pd.DataFrame(
        {
            "quantity": ["slope", "half_protective_level"],
            "estimate": np.exp(curve.log_parameters),
            "lower": np.exp(curve.log_parameters - margins),
            "upper": np.exp(curve.log_parameters + margins),
        }
    )
    correlation = stats.spearmanr(trials["NeutMean"] / trials["NeutConv"], trials["Efficacy"]).statistic
    vaccines = (trials["Study"] != "Convalescence").sum()
    statistics = pd.DataFrame(
        {"quantity": ["rank_correlation", "vaccines_fitted"], "estimate": [correlation, vaccines]}
    )
    return pd.concat([parameters, statistics])


def _alternative_doses(curve: Curve, store: Store) -> pd.DataFrame:
    """Figure 1's points: each dose's level of antibodies, and the efficacy that the curve gives it."""
    points = pd.read_csv(store.path("data/doses.csv")).rename(columns={"neutralization": "level"})
    is_standard = points["dose"] == 1
    standard_level = points[is_standard].set_index("vaccine")["level"]
    return points[["vaccine", "age", "dose", "level"]].assign(
        level_over_standard=points["level"] / points["vaccine"].map(standard_level),
        curve_efficacy=curve.efficacy(points["level"]),
        # For other doses the file's efficacy was read off the authors' curve, so it is ours to compute.
        trial_efficacy=points["efficacy"].where(is_standard) / 100,
    )


def neutralisation(store: Store) -> Tables:
    trials = pd.read_csv(store.path(TRIALS_FILE))
    curve = fit(trials)
    levels = np.geomspace(0.1, 11, 120)
    lower, upper = curve.band(levels)
    return {
        "neutralisation_fit": _estimates(curve, trials),
        "neutralisation_curve": pd.DataFrame(
            {"level": levels, "efficacy": curve.efficacy(levels), "lower": lower, "upper": upper}
        ),
        "alternative_doses": _alternative_doses(curve, store),
    }
