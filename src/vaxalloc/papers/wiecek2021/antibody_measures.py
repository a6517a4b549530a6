"""Measures of Figure 1: the efficacy that goes with each dose's level of antibodies."""

import numpy as np
import pandas as pd

from vaxalloc.audit.results import Results

Names = str | list[str] | None


def _doses(results: Results, column: str, **wanted: object) -> pd.Series:
    return results.rows("alternative_doses", **wanted).set_index(["vaccine", "dose", "age"])[column]


def curve_fit(results: Results, quantity: str) -> float:
    """A statistic of the trials that the curve of efficacy against antibodies is fitted to."""
    return results.rows("neutralisation_fit", quantity=quantity)["estimate"].iloc[0]


def vaccines_drawn(results: Results) -> int:
    """The number of vaccines whose standard dose is a point in Figure 1."""
    return len(_doses(results, "level", dose=1.0).drop("Convalescent", level="vaccine"))


def efficacy_of_dose(
    results: Results, dose: float | list[float], vaccine: Names = None, age: Names = None
) -> pd.Series:
    """The predicted efficacy at the mean antibody level that this fraction of the standard dose gives."""
    return _doses(results, "curve_efficacy", dose=dose, vaccine=vaccine, age=age)


def efficacy_less_standard(results: Results, vaccine: str, dose: float) -> pd.Series:
    """The predicted efficacy for this multiple of the standard dose, minus the predicted efficacy for the standard
    dose."""
    return efficacy_of_dose(results, dose, vaccine) - efficacy_of_dose(results, 1.0, vaccine).item()


def efficacy_less_trial(results: Results, vaccine: str, dose: float) -> pd.Series:
    """As Figure 1 draws them: the predicted efficacy for this multiple of the standard dose, minus the standard dose's
    efficacy in its trial."""
    return efficacy_of_dose(results, dose, vaccine) - trial_efficacy(results, vaccine)


def level_over_standard(results: Results, vaccine: str, dose: float, age: str) -> pd.Series:
    """The ratio of the mean antibody level at this fraction of the standard dose to that at the standard dose."""
    return _doses(results, "level_over_standard", vaccine=vaccine, dose=dose, age=age)


def lead_over_full_dose(results: Results, vaccine: str, dose: float, over: str) -> pd.Series:
    """The predicted efficacy for a fraction of one vaccine's dose, minus that for another vaccine's full dose."""
    return efficacy_of_dose(results, dose, vaccine) - efficacy_of_dose(results, 1.0, over).item()


def trial_efficacy(results: Results, vaccine: str) -> float:
    """The efficacy that the standard dose showed in its trial."""
    return _doses(results, "trial_efficacy", dose=1.0, vaccine=vaccine).item()


def within_over_between(results: Results, across: list[str] | None = None) -> pd.Series:
    """The range of predicted efficacy over each vaccine's doses, as a share of its range across vaccines' standard
    doses."""
    efficacy = _doses(results, "curve_efficacy").drop("Convalescent", level="vaccine")
    ranges = efficacy.groupby("vaccine").agg(np.ptp)
    standard = efficacy.xs(1.0, level="dose")
    return ranges[ranges > 0] / np.ptp(standard.loc[across] if across else standard)
