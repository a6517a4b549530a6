"""Table 1 of the peer-reviewed version: Więcek et al., PNAS 2022;119(8):e2116932119.

It gives the deaths that smaller doses avert against full ones, as the least and greatest over the three epidemics. The
working paper that we audit has no such table, so it is counted among neither its claims nor its figures.
"""

from dataclasses import dataclass
from itertools import product

import numpy as np
import pandas as pd

from vaxalloc.common.arrays import Floats
from vaxalloc.common.tables import Tables
from vaxalloc.data.retrieval import Store
from vaxalloc.papers.wiecek2021.experiment import OUTCOMES, Experiment
from vaxalloc.papers.wiecek2021.neutralisation import TRIALS_FILE, Curve, fit
from vaxalloc.papers.wiecek2021.settings import Settings

_DOSES = (1, 1 / 2, 1 / 3, 1 / 4)
# A row's heading is the full dose's efficacy, and the smaller dose's antibody level as a share of the full dose's.
# Its cells are the least and greatest percent for each of the doses. They are only ever compared with.
_PRINTED = {
    (0.95, 1.0): [(0, 0), (22, 47), (32, 69), (37, 80)],
    (0.95, 0.8): [(-2, -1), (21, 45), (31, 67), (37, 79)],
    (0.95, 0.4): [(-12, -4), (18, 34), (28, 59), (34, 73)],
    (0.95, 0.2): [(-29, -10), (13, 22), (23, 44), (29, 60)],
    (0.7, 1.0): [(0, 0), (20, 35), (30, 52), (35, 64)],
    (0.7, 0.8): [(-6, -3), (18, 31), (27, 45), (33, 57)],
    (0.7, 0.4): [(-27, -13), (-1, 15), (17, 32), (24, 40)],
    (0.7, 0.2): [(-52, -24), (-26, -5), (-12, 12), (-3, 21)],
}
_ENDS = ("least", "greatest")
_HALF_A_DIGIT = 0.005


@dataclass(frozen=True, eq=False)
class TracedCurve:
    """The authors' points on the curve of efficacy against antibodies, joined by straight lines.

    Beyond its last point on either side, efficacy stays at that point's.
    """

    levels: Floats  # Rising.
    efficacies: Floats

    def efficacy(self, level: float) -> float:
        return float(np.interp(level, self.levels, self.efficacies))

    def level_for(self, efficacy: float) -> float:
        return float(np.interp(efficacy, self.efficacies, self.levels))


def deaths_averted(experiment: Experiment, full_efficacy: float, efficacy: float, dose: float) -> Floats:
    """In each epidemic, the share of the deaths under full doses that a smaller dose averts, given that much faster."""
    rate = experiment.settings.rate
    full = [experiment.run(scenario, rate, full_efficacy) for scenario in experiment.scenarios]
    smaller = [experiment.run(scenario, rate / dose, efficacy) for scenario in experiment.scenarios]
    ratios = experiment.simulator.burdens(smaller) / experiment.simulator.burdens(full)  # [epidemic, outcome]
    return 1 - ratios[:, OUTCOMES.index("deaths")]


def side_by_side(experiment: Experiment, curve: Curve | TracedCurve) -> pd.DataFrame:
    """A row for each printed number, with ours, and whether ours rounds to it."""
    rows = []
    for (full_efficacy, antibody_ratio), dose in product(_PRINTED, _DOSES):
        if antibody_ratio == 1 and dose == 1:  # The full dose against itself is zero, and tests nothing.
            continue
        efficacy = float(curve.efficacy(antibody_ratio * curve.level_for(full_efficacy)))
        averted = deaths_averted(experiment, full_efficacy, efficacy, dose)
        percents = _PRINTED[full_efficacy, antibody_ratio][_DOSES.index(dose)]
        for end, ours, percent in zip(_ENDS, (averted.min(), averted.max()), percents, strict=True):
            rows.append((full_efficacy, antibody_ratio, efficacy, dose, end, percent / 100, ours))
    columns = ["full_efficacy", "antibody_ratio", "efficacy", "dose", "end", "printed", "recomputed"]
    table = pd.DataFrame(rows, columns=columns)
    return table.assign(agrees=(table["recomputed"] - table["printed"]).abs() <= _HALF_A_DIGIT)


def table1(settings: Settings, store: Store, contacts: pd.DataFrame, populations: pd.DataFrame) -> Tables:
    """The table from the model as implemented: on the authors' antibody curve, and again on our fit of it."""
    experiment = Experiment(settings, settings.readings["published"], contacts, populations)
    points = pd.read_csv(store.path("data/curve.csv"), names=["level", "percent"]).sort_values("level")
    traced = TracedCurve(points["level"].to_numpy(), points["percent"].to_numpy() / 100)
    table = side_by_side(experiment, traced)
    on_our_fit = side_by_side(experiment, fit(pd.read_csv(store.path(TRIALS_FILE))))
    table["efficacy_on_our_fit"] = on_our_fit["efficacy"]
    table["recomputed_on_our_fit"] = on_our_fit["recomputed"]
    return {"peer_reviewed_table1": table}
