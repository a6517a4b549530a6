"""The paper's own method (Appendix A.3): a Dirichlet search, annealing, and a Markov chain for the whiskers.

The update of the Dirichlet parameters follows the authors' 2021 version, not A.3's likelihood fit.
"""

import numpy as np
from scipy.special import softmax

from vaxalloc.common.arrays import Floats
from vaxalloc.common.errors import SolverError
from vaxalloc.papers.buckner2020.groups import OUTCOMES
from vaxalloc.papers.buckner2020.outbreak import Outbreak
from vaxalloc.papers.buckner2020.ranges import share_weights
from vaxalloc.papers.buckner2020.relaxed_model import RelaxedModel
from vaxalloc.papers.buckner2020.settings import Annealing, Chain, Genetic
from vaxalloc.papers.buckner2020.simulate import Simulator

_PROPOSALS_AT_ONCE = 8


def _logits(policy: Floats) -> Floats:
    """Log shares, relative to each period's first group."""
    logits = np.log(np.maximum(policy, 1e-12))
    return logits - logits[..., :1]


class PaperMethod:
    def __init__(self, outbreak: Outbreak, outcome: str, random: np.random.Generator) -> None:
        self.simulator = Simulator(outbreak)
        self._model = RelaxedModel(outbreak, allow_waste=True)
        self._column = OUTCOMES.index(outcome)
        self._random = random
        self.solves = 0  # Those that the method needs; proposals solved ahead and dropped are not counted.

    def _values(self, policies: Floats) -> Floats:
        return self._model.outcomes(policies.reshape(-1, *self.simulator.shape))[:, self._column]

    def _proposals(self, logits: Floats, count: int, variance: float) -> Floats:
        moves = self._random.normal(0, np.sqrt(variance), (count, *self.simulator.shape))
        moves[..., 0] = 0
        return logits + moves

    def genetic_search(self, settings: Genetic) -> Floats:
        """The best policy of several generations, each drawn around the survivors of the last."""
        parameters = np.full(self.simulator.shape, settings.first_parameter)
        best = self.simulator.proportional
        best_value = np.inf
        for samples, survivors, concentration in zip(
            settings.samples, settings.survivors, settings.concentration, strict=True
        ):
            by_period = [self._random.dirichlet(row, samples) for row in np.logaddexp(0, parameters)]
            policies = np.stack(by_period, axis=1)
            values = self._values(policies)
            self.solves += samples
            ranked = np.argsort(values, kind="stable")
            if values[ranked[0]] < best_value:
                best = policies[ranked[0]]
                best_value = values[ranked[0]]
            parameters = concentration * policies[ranked[:survivors]].sum(axis=0)
        return best

    def anneal(self, policy: Floats, settings: Annealing) -> Floats:
        """One chain. A few proposals are solved together, and those after the first accepted one are dropped."""
        logits = _logits(policy)
        value = best_value = self._values(policy)[0]
        best = policy
        step = 0
        while step < settings.steps:
            proposals = self._proposals(logits, min(_PROPOSALS_AT_ONCE, settings.steps - step), settings.variance)
            policies = softmax(proposals, axis=-1)
            for proposal, trial, trial_value in zip(proposals, policies, self._values(policies), strict=True):
                step += 1
                if trial_value - value < settings.temperature / step * self._random.exponential():
                    logits = proposal
                    value = trial_value
                    if value < best_value:
                        best = trial
                        best_value = value
                    break
        self.solves += step
        return best

    def chain_ranges(self, policy: Floats, tolerance: float, settings: Chain) -> tuple[Floats, Floats]:
        """The ends of each row of `share_weights` over random walks that stay within the tolerance."""
        weights = share_weights(self.simulator.supply, policy.shape[1])
        limit = (1 + tolerance) * self._values(policy)[0]
        low, high = weights @ policy.ravel(), weights @ policy.ravel()
        logits = np.tile(_logits(policy), (settings.chains, 1, 1))
        accepted = np.zeros(settings.chains)
        for _ in range(100 * settings.accepted_steps):
            walking = np.flatnonzero(accepted < settings.accepted_steps)
            if not walking.size:
                return low, high
            proposals = self._proposals(logits[walking], len(walking), settings.variance)
            policies = softmax(proposals, axis=-1)
            taken = self._values(policies) <= limit
            self.solves += len(walking)
            logits[walking[taken]] = proposals[taken]
            accepted[walking[taken]] += 1
            reached = np.concatenate([[low, high], policies[taken].reshape(-1, policy.size) @ weights.T])
            low, high = reached.min(axis=0), reached.max(axis=0)
        raise SolverError("The Markov chain accepts under 1% of its steps; lower buckner2020.search.chain.variance.")
