"""Parameter sweeps of final burdens: the numbers of Figures 4-6, 9, 10, 12 and 14-17.

A tile is the burden under the alternative over the burden under the status quo; below 1 favours the alternative.
"""

from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd

from vaxalloc.common.tables import select
from vaxalloc.papers.wiecek2021.second_doses import SDF, Course, matched_days, policies
from vaxalloc.papers.wiecek2021.simulate import Epidemic, Run
from vaxalloc.papers.wiecek2021.study import INCOMES, OUTCOMES, Study

_TILE_KEYS = ["scenario", "efficacy", "x"]


def _against(table: pd.DataFrame, reference: pd.DataFrame, name: str) -> pd.DataFrame:
    """`table`, with the matching burden of `reference` as the column `name`."""
    return table.merge(reference.rename(columns={"burden": name}), how="left", validate="many_to_one")


def _with_averted(study: Study, table: pd.DataFrame) -> pd.DataFrame:
    runs = {(income, name): study.run(name, 0, income=income) for income, name in study.epidemics}
    table = _against(table, study.table(["income", "scenario"], runs), "unvaccinated")
    return table.assign(averted=1 - table["burden"] / table["unvaccinated"])


def _ratios(study: Study, figure: int, alternative: dict[tuple, Run], status_quo: dict[tuple, Run]) -> pd.DataFrame:
    table = _against(study.table(_TILE_KEYS, alternative), study.table(_TILE_KEYS, status_quo), "status_quo")
    return table.assign(figure=figure, value=table["burden"] / table["status_quo"])


def burdens(study: Study) -> pd.DataFrame:
    """Figures 4 and 12."""
    rates = sorted({0, study.settings.rate, *study.settings.rates})
    runs = {
        (income, name, rate): study.run(name, rate, income=income)
        for income, name, rate in product(INCOMES, study.scenarios, rates)
    }
    return _with_averted(study, study.table(["income", "scenario", "rate"], runs))


def fractional_tiles(study: Study, figure: int, income: str) -> pd.DataFrame:
    """Figures 6 and 17."""
    settings = study.settings
    grid = list(product(study.scenarios, settings.efficacies, settings.dose_fractions))
    smaller = {(name, e, dose): study.run(name, settings.rate / dose, e, income) for name, e, dose in grid}
    return _ratios(study, figure, smaller, {key: study.run(key[0], settings.rate, income=income) for key in grid})


def half_dose_by_rate(study: Study) -> pd.DataFrame:
    """Footnote 25: Figure 6's half dose at each status-quo rate."""
    grid = list(product(study.scenarios, study.settings.efficacies, study.settings.rates))
    half = {(name, e, rate): study.run(name, 2 * rate, e) for name, e, rate in grid}
    table = _ratios(study, 0, half, {key: study.run(key[0], key[2]) for key in grid})
    return table.drop(columns="figure").rename(columns={"x": "rate"})


def _waiting(study: Study) -> tuple[dict[tuple, Run], dict[tuple, Run]]:
    """The weaker vaccine at once, and the better one after a wait."""
    settings = study.settings
    grid = list(product(study.scenarios, settings.efficacies, settings.delay_months))
    waiting = {key: study.run(key[0], settings.rate)._replace(start_day=key[2] * settings.month_days) for key in grid}
    return {key: study.run(key[0], settings.rate, key[1]) for key in grid}, waiting


def weaker_now_tiles(study: Study) -> pd.DataFrame:
    """Figure 10."""
    return _ratios(study, 10, *_waiting(study))


def switching_tiles(study: Study) -> pd.DataFrame:
    """Figure 15."""
    settings, (at_once, waiting) = study.settings, _waiting(study)
    switching = {
        key: run._replace(second_efficacy=settings.efficacy, switch_day=key[2] * settings.month_days)
        for key, run in at_once.items()
        if key[2] > 0
    }
    return _ratios(study, 15, switching, waiting)


def speed_up_tiles(study: Study) -> pd.DataFrame:
    """Figure 14: the least speed-up on the grid at which the weaker dose does no worse, tried in order."""
    settings, rows = study.settings, []
    steps = [np.arange(part.first, part.last + part.step / 2, part.step) for part in settings.speed_ups]
    factors = np.unique(np.concatenate(steps).round(9))
    for name, efficacy, rate in product(study.scenarios, settings.efficacies, settings.rates):
        (full,) = study.simulator.burdens([study.run(name, rate)])
        found = np.full(len(OUTCOMES), np.inf)
        for batch in np.array_split(factors, -(-len(factors) // 16)):
            enough = study.simulator.burdens([study.run(name, rate * factor, efficacy) for factor in batch]) <= full
            found = np.minimum(found, np.where(enough, batch[:, None], np.inf).min(axis=0))
            if np.isfinite(found).all():
                break
        rows += [(14, name, efficacy, rate, *cell) for cell in zip(OUTCOMES, found, full, strict=True)]
    return pd.DataFrame(rows, columns=["figure", *_TILE_KEYS, "outcome", "value", "status_quo"])


def course(study: Study, rate: float, first_efficacy: float) -> Course:
    return Course(rate, first_efficacy, study.settings.efficacy, study.settings.two_doses)


def dose_matching(study: Study) -> pd.DataFrame:
    """Footnote 29. The match is made once, in the fast-growing epidemic, and serves all scenarios."""
    settings, two = study.settings, study.settings.two_doses
    epidemic, rows = study.epidemics["hic", "fast_growth"], []
    for rate, policy in product(sorted({settings.rate, *settings.rates, 1 / two.example_days}), policies(two)[1:]):
        days, error = matched_days(study.simulator, epidemic, course(study, rate, two.first_dose_efficacy), policy)
        rows.append((rate, policy.name, days, error))
    return pd.DataFrame(rows, columns=["rate", "policy", "days", "squared_error"])


def two_dose_runs(study: Study, matching: pd.DataFrame, grid: list[tuple[str, float, float]]) -> dict[tuple, Run]:
    """Runs keyed by scenario, first-dose efficacy, rate and policy."""
    days = matching.set_index(["rate", "policy"])["days"].to_dict()
    return {
        (name, efficacy, rate, policy.name): course(study, rate, efficacy).run(
            study.epidemics["hic", name], policy, 1 if policy is SDF else days[rate, policy.name]
        )
        for (name, efficacy, rate), policy in product(grid, policies(study.settings.two_doses))
    }


def two_doses(study: Study, matching: pd.DataFrame) -> pd.DataFrame:
    """Figures 9 and 16."""
    settings, two = study.settings, study.settings.two_doses
    efficacies = sorted({*settings.efficacies, two.first_dose_efficacy, two.low_first_dose_efficacy})
    runs = two_dose_runs(study, matching, list(product(study.scenarios, efficacies, settings.rates)))
    table = study.table(["scenario", "efficacy", "rate", "policy"], runs)
    return _with_averted(study, table.assign(income="hic")).drop(columns="income")


def policy_tiles(study: Study, table: pd.DataFrame) -> pd.DataFrame:
    """Figure 9: the best delaying policy against SDF, and which of all policies is best."""
    rows, shown = [], select(table, efficacy=study.settings.efficacies)
    for (name, efficacy, rate, outcome), group in shown.groupby(
        ["scenario", "efficacy", "rate", "outcome"], sort=False
    ):
        burden = group.set_index("policy")["burden"]
        least, status_quo = burden.drop(SDF.name).min(), burden[SDF.name]
        # Hybrids that are never reached tie with SDF to solver error; a tie goes to the least change.
        best = burden.index[burden <= burden.min() * (1 + 1e-8)][0]
        rows.append((9, name, efficacy, rate, outcome, least, status_quo, least / status_quo, best))
    return pd.DataFrame(
        rows, columns=["figure", *_TILE_KEYS, "outcome", "burden", "status_quo", "value", "best_policy"]
    )


def tiles(study: Study, two_dose_table: pd.DataFrame) -> pd.DataFrame:
    parts = [
        fractional_tiles(study, 6, "hic"),
        fractional_tiles(study, 17, "lic"),
        policy_tiles(study, two_dose_table),
        weaker_now_tiles(study),
        switching_tiles(study),
        speed_up_tiles(study),
    ]
    columns = [
        "figure",
        "scenario",
        "outcome",
        "efficacy",
        "x",
        "value",
        "burden",
        "status_quo",
        "best_policy",
    ]
    return pd.concat(parts).sort_values("figure", kind="stable")[columns]


def later_start_epidemic(study: Study) -> Epidemic:
    later, simulator = study.settings.later_start, study.simulator
    return replace(
        study.epidemics["hic", "fast_growth"],
        transmission=simulator.transmission(later.r0),
        initial=simulator.initial_state(later.seed, study.immunity),
    )


def later_starts(study: Study) -> pd.DataFrame:
    """Figure 5. Each start begins a full horizon afresh, so `averted` is a share of the burden still to come."""
    later, simulator, whole = study.settings.later_start, study.simulator, later_start_epidemic(study)
    days = np.maximum(later.peak_day + later.month_days * np.array(later.months), simulator.days[0])
    (states,) = simulator.trajectories([Run(whole)], list("SEIR"), days)
    epidemics = {
        month: replace(whole, initial=dict(zip("SEIR", state, strict=True)))
        for month, state in zip(later.months, states, strict=True)
    }
    runs = {
        (month, rate): Run(epidemic, rate, study.settings.efficacy)
        for (month, epidemic), rate in product(epidemics.items(), later.rates)
    }
    idle = study.table(["month"], {(month,): Run(epidemic) for month, epidemic in epidemics.items()})
    table = _against(study.table(["month", "rate"], runs), idle, "still_to_come")
    table = _against(table, study.table([], {(): Run(whole)}), "whole_epidemic")
    saved = table["still_to_come"] - table["burden"]
    return table.assign(averted=saved / table["still_to_come"], averted_of_whole=saved / table["whole_epidemic"])
