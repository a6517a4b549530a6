"""Parameter sweeps of final burdens: the numbers of Figures 4-6, 9, 10, 12 and 14-17.

A heat-map cell (a row of the table `tiles`) is the burden under the alternative over the burden under the status quo.
Below 1, it favours the alternative.
"""

import math
from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd

from vaxalloc.common.tables import select
from vaxalloc.papers.wiecek2021.experiment import INCOMES, OUTCOMES, Experiment
from vaxalloc.papers.wiecek2021.second_doses import SDF, TwoDoseCampaign, delaying_policies, matched_days
from vaxalloc.papers.wiecek2021.simulate import Epidemic, Run

_TILE_KEYS = ["scenario", "efficacy", "x"]  # x is whatever a figure has on its horizontal axis.
_SPEED_UPS_PER_BATCH = 16
_TIE = 1e-8  # Burdens this close, relatively, differ by solver error alone.


def _with_reference(table: pd.DataFrame, reference: pd.DataFrame, name: str) -> pd.DataFrame:
    """`table`, with the matching burden of `reference` as the column `name`."""
    return table.merge(reference.rename(columns={"burden": name}), how="left", validate="many_to_one")


def _with_averted(experiment: Experiment, table: pd.DataFrame) -> pd.DataFrame:
    """`table`, with the burden under no vaccine and the share of it that is averted."""
    runs = {(income, name): experiment.run(name, 0, income=income) for income, name in experiment.epidemics}
    table = _with_reference(table, experiment.table(["income", "scenario"], runs), "unvaccinated")
    return table.assign(averted=1 - table["burden"] / table["unvaccinated"])


def _burden_ratios(experiment: Experiment, alternative: dict[tuple, Run], status_quo: dict[tuple, Run]) -> pd.DataFrame:
    """The heat-map cells of two sets of runs, which are keyed alike by scenario, efficacy and x."""
    alternatives = experiment.table(_TILE_KEYS, alternative)
    table = _with_reference(alternatives, experiment.table(_TILE_KEYS, status_quo), "status_quo")
    return table.assign(value=table["burden"] / table["status_quo"])


def burdens(experiment: Experiment) -> pd.DataFrame:
    """Figures 4 and 12: the burden at each rate of vaccination, and the share averted."""
    rates = sorted({0, experiment.settings.rate, *experiment.settings.rates})
    runs = {
        (income, name, rate): experiment.run(name, rate, income=income)
        for income, name, rate in product(INCOMES, experiment.scenarios, rates)
    }
    return _with_averted(experiment, experiment.table(["income", "scenario", "rate"], runs))


def fractional_cells(experiment: Experiment, figure: int, income: str) -> pd.DataFrame:
    """Figures 6 and 17: smaller doses, given that much faster, against full ones."""
    settings = experiment.settings
    smaller: dict[tuple, Run] = {}
    full: dict[tuple, Run] = {}
    for scenario, efficacy, dose in product(experiment.scenarios, settings.efficacies, settings.dose_fractions):
        smaller[scenario, efficacy, dose] = experiment.run(scenario, settings.rate / dose, efficacy, income)
        full[scenario, efficacy, dose] = experiment.run(scenario, settings.rate, income=income)
    return _burden_ratios(experiment, smaller, full).assign(figure=figure)


def half_dose_by_rate(experiment: Experiment) -> pd.DataFrame:
    """Footnote 25: Figure 6's half dose at each status-quo rate."""
    settings = experiment.settings
    half: dict[tuple, Run] = {}
    full: dict[tuple, Run] = {}
    for scenario, efficacy, rate in product(experiment.scenarios, settings.efficacies, settings.rates):
        half[scenario, efficacy, rate] = experiment.run(scenario, 2 * rate, efficacy)
        full[scenario, efficacy, rate] = experiment.run(scenario, rate)
    return _burden_ratios(experiment, half, full).rename(columns={"x": "rate"})


def _now_and_waiting_runs(experiment: Experiment) -> tuple[dict[tuple, Run], dict[tuple, Run]]:
    """The runs with the weaker vaccine at once, and those with the better one after some months."""
    settings = experiment.settings
    weaker_now: dict[tuple, Run] = {}
    waiting: dict[tuple, Run] = {}
    for scenario, efficacy, months in product(experiment.scenarios, settings.efficacies, settings.delay_months):
        weaker_now[scenario, efficacy, months] = experiment.run(scenario, settings.rate, efficacy)
        better = experiment.run(scenario, settings.rate)
        waiting[scenario, efficacy, months] = better._replace(start_day=months * settings.month_days)
    return weaker_now, waiting


def weaker_now_cells(experiment: Experiment) -> pd.DataFrame:
    """Figure 10: a weaker vaccine at once, against waiting for the better one."""
    weaker_now, waiting = _now_and_waiting_runs(experiment)
    return _burden_ratios(experiment, weaker_now, waiting).assign(figure=10)


def switching_cells(experiment: Experiment) -> pd.DataFrame:
    """Figure 15: a weaker vaccine until the better one comes, against waiting for it."""
    settings = experiment.settings
    weaker_now, waiting = _now_and_waiting_runs(experiment)
    switching: dict[tuple, Run] = {}
    for (scenario, efficacy, months), run in weaker_now.items():
        if months > 0:
            day = months * settings.month_days
            switching[scenario, efficacy, months] = run._replace(second_efficacy=settings.efficacy, switch_day=day)
    return _burden_ratios(experiment, switching, waiting).assign(figure=15)


def speed_up_cells(experiment: Experiment) -> pd.DataFrame:
    """Figure 14: the least speed-up on the grid at which a weaker dose does no worse than the full one."""
    settings = experiment.settings
    grids = [np.arange(grid.first, grid.last + grid.step / 2, grid.step) for grid in settings.speed_ups]
    speed_ups = np.unique(np.concatenate(grids).round(9))
    batches = np.array_split(speed_ups, math.ceil(len(speed_ups) / _SPEED_UPS_PER_BATCH))
    rows = []
    for scenario, efficacy, rate in product(experiment.scenarios, settings.efficacies, settings.rates):
        (full_dose,) = experiment.simulator.burdens([experiment.run(scenario, rate)])
        least = np.full(len(OUTCOMES), np.inf)
        for batch in batches:  # From the smallest up, until one suffices for each outcome.
            runs = [experiment.run(scenario, rate * speed_up, efficacy) for speed_up in batch]
            suffices = experiment.simulator.burdens(runs) <= full_dose  # [speed-up, outcome]
            least = np.minimum(least, np.where(suffices, batch[:, None], np.inf).min(axis=0))
            if np.isfinite(least).all():
                break
        for outcome, speed_up, burden in zip(OUTCOMES, least, full_dose, strict=True):
            rows.append((scenario, efficacy, rate, outcome, speed_up, burden))
    return pd.DataFrame(rows, columns=[*_TILE_KEYS, "outcome", "value", "status_quo"]).assign(figure=14)


def two_dose_campaign(experiment: Experiment, rate: float, first_efficacy: float) -> TwoDoseCampaign:
    return TwoDoseCampaign(rate, first_efficacy, experiment.settings.efficacy, experiment.settings.two_doses)


def dose_matching(experiment: Experiment) -> pd.DataFrame:
    """Footnote 29: the rate of first doses, 1/days, at which each delaying policy uses doses as SDF does.

    The match is made once, in the fast-growing epidemic, and serves all scenarios.
    """
    settings = experiment.settings
    epidemic = experiment.epidemics["hic", "fast_growth"]
    rates = sorted({settings.rate, *settings.rates, 1 / settings.two_doses.example_days})
    rows = []
    for rate, policy in product(rates, delaying_policies(settings.two_doses)):
        campaign = two_dose_campaign(experiment, rate, settings.two_doses.first_dose_efficacy)
        days, error = matched_days(experiment.simulator, epidemic, campaign, policy)
        rows.append((rate, policy.name, days, error))
    return pd.DataFrame(rows, columns=["rate", "policy", "days", "squared_error"])


def two_dose_runs(
    experiment: Experiment, matching: pd.DataFrame, grid: list[tuple[str, float, float]]
) -> dict[tuple, Run]:
    """The run of every policy for each scenario, first-dose efficacy and rate in `grid`, keyed by all four."""
    days = matching.set_index(["rate", "policy"])["days"].to_dict()
    runs: dict[tuple, Run] = {}
    for scenario, efficacy, rate in grid:
        campaign = two_dose_campaign(experiment, rate, efficacy)
        epidemic = experiment.epidemics["hic", scenario]
        runs[scenario, efficacy, rate, SDF.name] = campaign.run(epidemic)
        for policy in delaying_policies(experiment.settings.two_doses):
            runs[scenario, efficacy, rate, policy.name] = campaign.run(epidemic, policy, days[rate, policy.name])
    return runs


def two_doses(experiment: Experiment, matching: pd.DataFrame) -> pd.DataFrame:
    """Figures 9 and 16: the burden under each two-dose policy, and the share averted."""
    settings = experiment.settings
    named_in_text = {settings.two_doses.first_dose_efficacy, settings.two_doses.low_first_dose_efficacy}
    efficacies = sorted({*settings.efficacies, *named_in_text})
    runs = two_dose_runs(experiment, matching, list(product(experiment.scenarios, efficacies, settings.rates)))
    table = experiment.table(["scenario", "efficacy", "rate", "policy"], runs)
    return _with_averted(experiment, table.assign(income="hic")).drop(columns="income")


def policy_cells(experiment: Experiment, table: pd.DataFrame) -> pd.DataFrame:
    """Figure 9: the best delaying policy against SDF, and which of all policies is best."""
    shown = select(table, efficacy=experiment.settings.efficacies)
    rows = []
    for cell, group in shown.groupby(["scenario", "efficacy", "rate", "outcome"], sort=False):
        burden = group.set_index("policy")["burden"]
        status_quo = burden[SDF.name]
        best_delay = burden.drop(SDF.name).min()
        # Hybrids that are never reached tie with SDF to solver error; a tie goes to the least change.
        best_policy = burden.index[burden <= burden.min() * (1 + _TIE)][0]
        rows.append((*cell, best_delay, status_quo, best_delay / status_quo, best_policy))
    columns = [*_TILE_KEYS, "outcome", "burden", "status_quo", "value", "best_policy"]
    return pd.DataFrame(rows, columns=columns).assign(figure=9)


def heat_maps(experiment: Experiment, two_dose_table: pd.DataFrame) -> pd.DataFrame:
    """All the heat maps' cells, in one table."""
    parts = [
        fractional_cells(experiment, 6, "hic"),
        fractional_cells(experiment, 17, "lic"),
        policy_cells(experiment, two_dose_table),
        weaker_now_cells(experiment),
        switching_cells(experiment),
        speed_up_cells(experiment),
    ]
    columns = ["figure", "scenario", "outcome", "efficacy", "x", "value", "burden", "status_quo", "best_policy"]
    return pd.concat(parts).sort_values("figure", kind="stable")[columns]


def later_start_epidemic(experiment: Experiment) -> Epidemic:
    """Figure 5's epidemic, which has its own R0 and initial prevalence."""
    later = experiment.settings.later_start
    simulator = experiment.simulator
    return replace(
        experiment.epidemics["hic", "fast_growth"],
        transmission=simulator.transmission(later.r0),
        initial=simulator.initial_state(later.seed, experiment.immunity),
    )


def later_starts(experiment: Experiment) -> pd.DataFrame:
    """Figure 5: campaigns that start some months before or after the peak.

    Each start begins a full horizon afresh, so `averted` is a share of the burden still to come.
    """
    later = experiment.settings.later_start
    simulator = experiment.simulator
    whole_epidemic = later_start_epidemic(experiment)
    start_days = np.maximum(later.peak_day + later.month_days * np.array(later.months), simulator.days[0])
    (start_states,) = simulator.trajectories([Run(whole_epidemic)], list("SEIR"), start_days)

    unvaccinated: dict[tuple, Run] = {}
    vaccinated: dict[tuple, Run] = {}
    for month, state in zip(later.months, start_states, strict=True):
        remainder = replace(whole_epidemic, initial=dict(zip("SEIR", state, strict=True)))
        unvaccinated[(month,)] = Run(remainder)
        for rate in later.rates:
            vaccinated[month, rate] = Run(remainder, rate, experiment.settings.efficacy)

    table = experiment.table(["month", "rate"], vaccinated)
    table = _with_reference(table, experiment.table(["month"], unvaccinated), "still_to_come")
    table = _with_reference(table, experiment.table([], {(): Run(whole_epidemic)}), "whole_epidemic")
    saved = table["still_to_come"] - table["burden"]
    return table.assign(averted=saved / table["still_to_come"], averted_of_whole=saved / table["whole_epidemic"])
