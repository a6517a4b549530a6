"""Parameter sweeps of final burdens: the numbers of Figures 4-6, 9, 10, 12 and 14-17.

A tile is the burden under the alternative over the burden under the status quo; below 1 favours the alternative.
"""

from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd

from vaxalloc.common.tables import select
from vaxalloc.papers.wiecek2021.experiment import INCOMES, OUTCOMES, Experiment
from vaxalloc.papers.wiecek2021.second_doses import SDF, TwoDoseCampaign, matched_days, policies
from vaxalloc.papers.wiecek2021.simulate import Epidemic, Run

_TILE_KEYS = ["scenario", "efficacy", "x"]


def _against(table: pd.DataFrame, reference: pd.DataFrame, name: str) -> pd.DataFrame:
    """`table`, with the matching burden of `reference` as the column `name`."""
    return table.merge(reference.rename(columns={"burden": name}), how="left", validate="many_to_one")


def _with_averted(experiment: Experiment, table: pd.DataFrame) -> pd.DataFrame:
    runs = {(income, name): experiment.run(name, 0, income=income) for income, name in experiment.epidemics}
    table = _against(table, experiment.table(["income", "scenario"], runs), "unvaccinated")
    return table.assign(averted=1 - table["burden"] / table["unvaccinated"])


def _ratios(
    experiment: Experiment, figure: int, alternative: dict[tuple, Run], status_quo: dict[tuple, Run]
) -> pd.DataFrame:
    table = _against(experiment.table(_TILE_KEYS, alternative), experiment.table(_TILE_KEYS, status_quo), "status_quo")
    return table.assign(figure=figure, value=table["burden"] / table["status_quo"])


def burdens(experiment: Experiment) -> pd.DataFrame:
    """Figures 4 and 12."""
    rates = sorted({0, experiment.settings.rate, *experiment.settings.rates})
    runs = {
        (income, name, rate): experiment.run(name, rate, income=income)
        for income, name, rate in product(INCOMES, experiment.scenarios, rates)
    }
    return _with_averted(experiment, experiment.table(["income", "scenario", "rate"], runs))


def fractional_tiles(experiment: Experiment, figure: int, income: str) -> pd.DataFrame:
    """Figures 6 and 17."""
    settings = experiment.settings
    grid = list(product(experiment.scenarios, settings.efficacies, settings.dose_fractions))
    smaller = {(name, e, dose): experiment.run(name, settings.rate / dose, e, income) for name, e, dose in grid}
    return _ratios(
        experiment, figure, smaller, {key: experiment.run(key[0], settings.rate, income=income) for key in grid}
    )


def half_dose_by_rate(experiment: Experiment) -> pd.DataFrame:
    """Footnote 25: Figure 6's half dose at each status-quo rate."""
    grid = list(product(experiment.scenarios, experiment.settings.efficacies, experiment.settings.rates))
    half = {(name, e, rate): experiment.run(name, 2 * rate, e) for name, e, rate in grid}
    table = _ratios(experiment, 0, half, {key: experiment.run(key[0], key[2]) for key in grid})
    return table.drop(columns="figure").rename(columns={"x": "rate"})


def _waiting(experiment: Experiment) -> tuple[dict[tuple, Run], dict[tuple, Run]]:
    """The weaker vaccine at once, and the better one after a wait."""
    settings = experiment.settings
    grid = list(product(experiment.scenarios, settings.efficacies, settings.delay_months))
    waiting = {
        key: experiment.run(key[0], settings.rate)._replace(start_day=key[2] * settings.month_days) for key in grid
    }
    return {key: experiment.run(key[0], settings.rate, key[1]) for key in grid}, waiting


def weaker_now_tiles(experiment: Experiment) -> pd.DataFrame:
    """Figure 10."""
    return _ratios(experiment, 10, *_waiting(experiment))


def switching_tiles(experiment: Experiment) -> pd.DataFrame:
    """Figure 15."""
    settings, (at_once, waiting) = experiment.settings, _waiting(experiment)
    switching = {
        key: run._replace(second_efficacy=settings.efficacy, switch_day=key[2] * settings.month_days)
        for key, run in at_once.items()
        if key[2] > 0
    }
    return _ratios(experiment, 15, switching, waiting)


def speed_up_tiles(experiment: Experiment) -> pd.DataFrame:
    """Figure 14: the least speed-up on the grid at which the weaker dose does no worse, tried in order."""
    settings, rows = experiment.settings, []
    steps = [np.arange(part.first, part.last + part.step / 2, part.step) for part in settings.speed_ups]
    factors = np.unique(np.concatenate(steps).round(9))
    for name, efficacy, rate in product(experiment.scenarios, settings.efficacies, settings.rates):
        (full,) = experiment.simulator.burdens([experiment.run(name, rate)])
        found = np.full(len(OUTCOMES), np.inf)
        for batch in np.array_split(factors, -(-len(factors) // 16)):
            enough = (
                experiment.simulator.burdens([experiment.run(name, rate * factor, efficacy) for factor in batch])
                <= full
            )
            found = np.minimum(found, np.where(enough, batch[:, None], np.inf).min(axis=0))
            if np.isfinite(found).all():
                break
        rows += [(14, name, efficacy, rate, *cell) for cell in zip(OUTCOMES, found, full, strict=True)]
    return pd.DataFrame(rows, columns=["figure", *_TILE_KEYS, "outcome", "value", "status_quo"])


def two_dose_campaign(experiment: Experiment, rate: float, first_efficacy: float) -> TwoDoseCampaign:
    return TwoDoseCampaign(rate, first_efficacy, experiment.settings.efficacy, experiment.settings.two_doses)


def dose_matching(experiment: Experiment) -> pd.DataFrame:
    """Footnote 29. The match is made once, in the fast-growing epidemic, and serves all scenarios."""
    settings, two = experiment.settings, experiment.settings.two_doses
    epidemic, rows = experiment.epidemics["hic", "fast_growth"], []
    for rate, policy in product(sorted({settings.rate, *settings.rates, 1 / two.example_days}), policies(two)[1:]):
        days, error = matched_days(
            experiment.simulator, epidemic, two_dose_campaign(experiment, rate, two.first_dose_efficacy), policy
        )
        rows.append((rate, policy.name, days, error))
    return pd.DataFrame(rows, columns=["rate", "policy", "days", "squared_error"])


def two_dose_runs(
    experiment: Experiment, matching: pd.DataFrame, grid: list[tuple[str, float, float]]
) -> dict[tuple, Run]:
    """Runs keyed by scenario, first-dose efficacy, rate and policy."""
    days = matching.set_index(["rate", "policy"])["days"].to_dict()
    return {
        (name, efficacy, rate, policy.name): two_dose_campaign(experiment, rate, efficacy).run(
            experiment.epidemics["hic", name], policy, 1 if policy is SDF else days[rate, policy.name]
        )
        for (name, efficacy, rate), policy in product(grid, policies(experiment.settings.two_doses))
    }


def two_doses(experiment: Experiment, matching: pd.DataFrame) -> pd.DataFrame:
    """Figures 9 and 16."""
    settings, two = experiment.settings, experiment.settings.two_doses
    efficacies = sorted({*settings.efficacies, two.first_dose_efficacy, two.low_first_dose_efficacy})
    runs = two_dose_runs(experiment, matching, list(product(experiment.scenarios, efficacies, settings.rates)))
    table = experiment.table(["scenario", "efficacy", "rate", "policy"], runs)
    return _with_averted(experiment, table.assign(income="hic")).drop(columns="income")


def policy_tiles(experiment: Experiment, table: pd.DataFrame) -> pd.DataFrame:
    """Figure 9: the best delaying policy against SDF, and which of all policies is best."""
    rows, shown = [], select(table, efficacy=experiment.settings.efficacies)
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


def tiles(experiment: Experiment, two_dose_table: pd.DataFrame) -> pd.DataFrame:
    parts = [
        fractional_tiles(experiment, 6, "hic"),
        fractional_tiles(experiment, 17, "lic"),
        policy_tiles(experiment, two_dose_table),
        weaker_now_tiles(experiment),
        switching_tiles(experiment),
        speed_up_tiles(experiment),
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


def later_start_epidemic(experiment: Experiment) -> Epidemic:
    later, simulator = experiment.settings.later_start, experiment.simulator
    return replace(
        experiment.epidemics["hic", "fast_growth"],
        transmission=simulator.transmission(later.r0),
        initial=simulator.initial_state(later.seed, experiment.immunity),
    )


def later_starts(experiment: Experiment) -> pd.DataFrame:
    """Figure 5. Each start begins a full horizon afresh, so `averted` is a share of the burden still to come."""
    later, simulator, whole = experiment.settings.later_start, experiment.simulator, later_start_epidemic(experiment)
    days = np.maximum(later.peak_day + later.month_days * np.array(later.months), simulator.days[0])
    (states,) = simulator.trajectories([Run(whole)], list("SEIR"), days)
    epidemics = {
        month: replace(whole, initial=dict(zip("SEIR", state, strict=True)))
        for month, state in zip(later.months, states, strict=True)
    }
    runs = {
        (month, rate): Run(epidemic, rate, experiment.settings.efficacy)
        for (month, epidemic), rate in product(epidemics.items(), later.rates)
    }
    idle = experiment.table(["month"], {(month,): Run(epidemic) for month, epidemic in epidemics.items()})
    table = _against(experiment.table(["month", "rate"], runs), idle, "still_to_come")
    table = _against(table, experiment.table([], {(): Run(whole)}), "whole_epidemic")
    saved = table["still_to_come"] - table["burden"]
    return table.assign(averted=saved / table["still_to_come"], averted_of_whole=saved / table["whole_epidemic"])
