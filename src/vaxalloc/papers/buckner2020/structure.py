"""The conclusions as comparisons of monthly policies, which both the paper's model and the campaign model can score.

Three things differ between the models, and each is converted from the paper's own quantities. Nothing is fitted.

- Its eight groups have a contact matrix of their own, so each becomes one of the campaign's bands.
- Its three infectious stages become one, with the same next-generation matrix and mean generation interval.
- It doses only the susceptible. The campaign model tests nobody, so it gets the doses that reach as many of them.
"""

from itertools import permutations
from typing import Any, NamedTuple

import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.data import packaged
from vaxalloc.data.ages import band_labels
from vaxalloc.engine.next_generation import leading_vector, spectral_radius
from vaxalloc.papers.buckner2020.groups import GROUP_LABELS, OUTCOMES, halfway
from vaxalloc.papers.buckner2020.optimise import PolicyProblem, quick_optimum
from vaxalloc.papers.buckner2020.outbreak import Outbreak, outbreak
from vaxalloc.papers.buckner2020.prepare import packaged_tables
from vaxalloc.papers.buckner2020.settings import Settings, Switches
from vaxalloc.papers.buckner2020.simulate import Simulator
from vaxalloc.papers.buckner2020.solve import age_structure
from vaxalloc.robustness.expressions import (
    VACCINE,
    Burdens,
    BurdensOf,
    Campaign,
    by_age,
    cut,
    daily_deliveries,
    place_of,
)
from vaxalloc.robustness.settings import FinalSizeTiming

_BANDS = (0, 5, 20, 30, 40, 50, 60, 75)  # Only labels: essential workers stand in the bands from 30 and from 50.
_IN_CAMPAIGN = {"deaths": "deaths", "yll": "yll", "infections": "cases"}  # The paper counts those with symptoms.
_ESSENTIAL = [GROUP_LABELS.index("20-39*"), GROUP_LABELS.index("40-59*")]
_OLDER_WORKERS = [GROUP_LABELS.index("40-59"), GROUP_LABELS.index("40-59*")]
_NOBODY = 1e-12


class Policy(NamedTuple):
    shares: tuple[tuple[float, ...], ...]  # [month, group]: of that month's doses.


def _policy(shares: Floats) -> Policy:
    return Policy(tuple(map(tuple, np.maximum(shares, 0).tolist())))


class _OneStage(NamedTuple):
    """An outbreak with one infectious stage."""

    next_generation: Floats  # [infectee, infector], with everyone susceptible.
    infectious_days: float
    infectious: Floats  # [group]: on day 0, the new cases that would infect as many as the active ones have yet to.


def _one_stage(epidemic: Outbreak) -> _OneStage:
    tau = epidemic.settings.infectiousness
    days = epidemic.settings.days
    without_symptoms = epidemic.settings.asymptomatic_share
    well = epidemic.exposure * epidemic.well_contacts * epidemic.sizes[:, None]
    sick = epidemic.exposure * epidemic.sick_contacts * epidemic.sizes[:, None]
    # The infections that a whole stay in each stage causes.
    pre = well * tau.presymptomatic * days.presymptomatic
    asym = well * tau.asymptomatic * days.asymptomatic
    sym = sick * tau.symptomatic * days.symptomatic
    parts = [pre, without_symptoms * asym, (1 - without_symptoms) * sym]
    total = np.sum(parts, axis=0)

    cases = leading_vector(total)
    mean_days = days.presymptomatic + np.array([0, days.asymptomatic, days.symptomatic])  # Since becoming infectious.
    infectious_days = np.average(mean_days, weights=[(part @ cases).sum() for part in parts])
    initial = epidemic.initial
    yet_to_infect = initial["I_asym"] * asym.sum(axis=0) + initial["I_sym"] * sym.sum(axis=0)
    return _OneStage(total, float(infectious_days), initial["I_pre"] + yet_to_infect / total.sum(axis=0))


class Expression:
    """Base in one country's ages, contacts and life expectancy."""

    def __init__(self, settings: Settings, switches: Switches, iso3: str, timing: FinalSizeTiming, seed: int) -> None:
        ages = age_structure(switches, packaged_tables(iso3, settings.fatality_curve))
        epidemic = outbreak(ages, settings, settings.scenario("base"), switches)
        self._epidemic = epidemic
        self._simulator = Simulator(epidemic, count_doses=True)
        self._optima = {name: quick_optimum(PolicyProblem(epidemic, name), seed) for name in OUTCOMES}
        self._one_stage = _one_stage(epidemic)
        # A row of a contact matrix is per person of that row, and a column of a next-generation matrix per infector.
        contacts = self._one_stage.next_generation * np.outer(epidemic.per_head, epidemic.sizes)
        self.place = place_of(_BANDS, epidemic.sizes * packaged.pyramid(iso3).people.sum(), contacts)

    def _blind_to_older_workers(self, shares: Floats) -> Floats | None:
        """A policy with the doses of ages 40-59 shared evenly among them, if it favours the essential ones early."""
        sizes = self._epidemic.sizes[_OLDER_WORKERS]
        others, essential = shares[: halfway(len(shares)), _OLDER_WORKERS].sum(axis=0) / sizes
        if essential <= others:
            return None
        blind = shares.copy()
        blind[:, _OLDER_WORKERS] = np.outer(shares[:, _OLDER_WORKERS].sum(axis=1), sizes / sizes.sum())
        return blind

    def _early_months_reversed(self, shares: Floats) -> Floats | None:
        """A policy with its first months in the opposite order, if it starts with essential workers."""
        if shares[0, _ESSENTIAL].sum() <= 0.5:
            return None
        early = halfway(len(shares))
        return np.concatenate([shares[:early][::-1], shares[early:]])

    def effects(self, burdens_of: BurdensOf) -> dict[str, float]:
        def burden(shares: Floats, outcome: str) -> float:
            return burdens_of(_policy(shares))[_IN_CAMPAIGN[outcome]]

        def gain(outcome: str, comparator: Floats) -> float:
            return cut(burden(self._optima[outcome], outcome), burden(comparator, outcome))

        optima = self._optima
        proportional = self._simulator.proportional
        sacrifices: dict[str, list[float]] = {outcome: [] for outcome in OUTCOMES}
        for objective, outcome in permutations(OUTCOMES, 2):
            sacrifices[outcome].append(burden(optima[objective], outcome) / burden(optima[outcome], outcome))
        effects = {
            "b-deaths-17": gain("deaths", proportional),
            "b-gain-infections": min(gain("yll", proportional), gain("infections", proportional)),
            "b-by-objective": min(gain("deaths", optima["infections"]), gain("infections", optima["deaths"])),
            "b-sacrifices": max(sacrifices["infections"]) - max(*sacrifices["deaths"], *sacrifices["yll"]),
        }
        altered = {"b-older-essential": self._blind_to_older_workers, "b-essential-first": self._early_months_reversed}
        for claim_id, alter in altered.items():
            comparators = {outcome: alter(shares) for outcome, shares in optima.items()}
            if gains := [gain(outcome, shares) for outcome, shares in comparators.items() if shares is not None]:
                effects[claim_id] = float(np.median(gains))
        return effects

    def in_paper(self, arm: Policy) -> Burdens:
        (burdens,) = self._simulator.outcomes(np.array(arm.shares))
        return {_IN_CAMPAIGN[outcome]: burden for outcome, burden in zip(OUTCOMES, burdens, strict=True)}

    def _offered(self, arm: Policy) -> Floats:
        """[day, group]: the share to dose by the end of a day, to reach as many susceptibles as the paper."""
        days = np.arange(self._simulator.period_starts[-1] + 1)
        (path,) = self._simulator.paths(np.array(arm.shares), days, ["S", "doses"])
        passed_over = np.maximum(path[1:, 0], 0)
        dosed = np.maximum(np.diff(path[:, 1], axis=0), 0)
        return 1 - np.cumprod(1 - dosed / (dosed + passed_over + _NOBODY), axis=0)

    def _from_initial_infections(self) -> Burdens:
        epidemic = self._epidemic
        initial = epidemic.initial
        cases = (1 - epidemic.asymptomatic_share) * (initial["E"] + initial["I_pre"]) + initial["I_sym"]
        deaths = cases * epidemic.fatality
        return {"cases": cases.sum(), "deaths": deaths.sum(), "yll": deaths @ epidemic.life_expectancy}

    def in_campaign(self, arm: Policy) -> Campaign:
        epidemic = self._epidemic
        stage_days = epidemic.settings.days
        period = round(epidemic.settings.period_days)
        offered = self._offered(arm)
        labels = band_labels(_BANDS)
        steps: list[Any] = [
            [{"who": label, "coverage": float(share)} for label, share in zip(labels, month_end, strict=True)]
            for month_end in offered[period - 1 :: period]
        ]
        steps.append("0+")  # So that doses which a group declines are still used.

        initial = epidemic.initial
        infectious = self._one_stage.infectious
        immune = epidemic.sizes - initial["S"] - initial["E"] - infectious
        with_symptoms = 1 - epidemic.asymptomatic_share
        keys = {
            # The paper counts a case when it ends, and the campaign model on the day of infection.
            "days": round(len(offered) - stage_days.exposed - stage_days.presymptomatic - stage_days.symptomatic),
            "disease": {
                "r0": spectral_radius(self._one_stage.next_generation),
                "latent_days": stage_days.exposed,
                "infectious_days": self._one_stage.infectious_days,
                "clinical_fraction": by_age(_BANDS, with_symptoms),
                "infection_fatality": by_age(_BANDS, with_symptoms * epidemic.fatality),
            },
            "initial": {
                "immune": by_age(_BANDS, immune * epidemic.per_head),
                "exposed": by_age(_BANDS, initial["E"] * epidemic.per_head),
                "infectious": by_age(_BANDS, infectious * epidemic.per_head),
            },
            "life_expectancy": by_age(_BANDS, epidemic.life_expectancy),
            "vaccines": {
                VACCINE: {"protection": "all-or-nothing", "efficacy": {"infection": by_age(_BANDS, epidemic.efficacy)}}
            },
            "supply": {"deliveries": daily_deliveries(np.diff(offered @ epidemic.sizes, prepend=0))},
        }
        return Campaign(keys, [steps], self._from_initial_infections())
