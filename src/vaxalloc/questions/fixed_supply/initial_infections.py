"""How far an allocation rests on nobody being infected yet.

The model's final size is that of an epidemic which starts from a vanishing share of people. Near or below Reff = 1 it
is small or zero, though real infections, present or imported, would each start a chain of transmission.
"""

import numpy as np
import scipy

from vaxalloc.common.arrays import PER_100_000, Floats
from vaxalloc.papers.meehan2020.model import Objective, Problem, at_coverage
from vaxalloc.questions.fixed_supply.setup import FixedSupplySetup
from vaxalloc.questions.wording.phrases import OBJECTIVES_IN_WORDS

INFECTED = 0.001  # Of the susceptible, as an example.
_MATERIAL_FACTOR = 1.25  # A burden that grows by less than this, or by less than one person, gets no warning.


def burden_with_infections(problem: Problem, burden: Objective, plan: Floats) -> float:
    """Per 100,000, from the final size z = 1 - (1 - INFECTED) exp(-M z)."""
    rows, columns, at_risk = (at_coverage(line, problem.group, plan) for line in problem.burden_lines[burden])
    matrix = rows[:, None] * problem.transmission * columns
    attack = scipy.optimize.fixed_point(
        lambda z: 1 - (1 - INFECTED) * np.exp(-matrix @ z), np.ones(len(rows)), maxiter=100_000, method="iteration"
    )
    return float(at_risk @ attack)


def warn_if_infections_matter(
    setup: FixedSupplySetup, objective: Objective, plan: Floats, references: dict[str, Floats]
) -> None:
    problem = setup.problem
    burden = objective
    if objective == "reff":
        burden = "deaths" if "deaths" in setup.burdens else "infections"
    in_all = setup.people.sum() / PER_100_000
    reported = in_all * problem.value(burden, plan)
    with_infections = in_all * burden_with_infections(problem, burden, plan)
    if with_infections < _MATERIAL_FACTOR * reported + 1:
        return
    others = {name: in_all * burden_with_infections(problem, burden, other) for name, other in references.items()}
    best_other = min(others, key=lambda name: others[name])
    reff = problem.value("reff", plan)
    relies_on = f"Reff below 1 ({reff:.2f})" if reff <= 1 else f"the epidemic staying small (Reff {reff:.2f})"
    setup.provenance.warnings.append(
        f"This allocation relies on {relies_on}, and on nobody being infected. "
        f"With {INFECTED:.1%} of the susceptible infected, already or from outside, it gives "
        f"{with_infections:,.0f} {OBJECTIVES_IN_WORDS[burden]}, not {reported:,.0f}; "
        f"{best_other} gives {others[best_other]:,.0f}. For an epidemic under way, ask schedule."
    )
