"""Our optimisers against the papers' methods, on the same model code."""

from itertools import product

import numpy as np

from benchmarks.common import CONFIG, Row, buckner_case, meehan_tables, timed
from vaxalloc.common.seeding import generator
from vaxalloc.papers.buckner2020.genetic import PaperMethod
from vaxalloc.papers.buckner2020.groups import OUTCOMES
from vaxalloc.papers.buckner2020.optimise import optimise
from vaxalloc.papers.buckner2020.simulate import Simulator
from vaxalloc.papers.meehan2020.country_inputs import CountryInputs
from vaxalloc.papers.meehan2020.model import OBJECTIVES
from vaxalloc.papers.meehan2020.optimise import Optimiser
from vaxalloc.papers.meehan2020.scenarios import problem_for, scenarios

COUNTRIES = ("AUS", "BRA", "CHN", "EGY", "GBR", "IND", "JPN", "NGA", "PER", "USA")
COVERAGE = 0.2


def _row(name: str, ours: tuple[float, np.ndarray], theirs: tuple[float, np.ndarray]) -> Row:
    gaps = (theirs[1] / ours[1] - 1).round(12) + 0
    return {
        "Work": name,
        "Ours (s)": f"{ours[0]:.2f}",
        "The paper's method (s)": f"{theirs[0]:.1f}",
        "Times faster": f"{theirs[0] / ours[0]:.0f}",
        "Its objective above ours": f"{100 * gaps.min():.2g}% to {100 * gaps.max():.2g}%",
    }


def _buckner() -> Row:
    case, search = buckner_case("base"), CONFIG.buckner2020.search

    def scored(policies: list[np.ndarray]) -> np.ndarray:
        return np.diag(Simulator(case).outcomes(np.array(policies)))

    def ours() -> np.ndarray:
        return scored(
            [optimise(case, name, search.random_starts, generator(CONFIG.seed, name)).policy for name in OUTCOMES]
        )

    def theirs() -> np.ndarray:
        methods = [PaperMethod(case, name, generator(CONFIG.seed, name)) for name in OUTCOMES]
        return scored([method.anneal(method.genetic_search(search.genetic), search.annealing) for method in methods])

    return _row("Buckner Base, three optima", timed(ours, 3), timed(theirs))


def _meehan() -> Row:
    settings, atlas = CONFIG.meehan2020, CountryInputs(**meehan_tables())
    switches, baseline = settings.readings["published"], scenarios(settings)["baseline"]
    problems = [
        problem_for(atlas.country(iso3, switches), baseline, "infection", settings, switches) for iso3 in COUNTRIES
    ]

    def optima(method: str, chosen: list = problems) -> np.ndarray:
        optimiser = Optimiser(settings.search.model_copy(update={"method": method}), CONFIG.seed)
        return np.array(
            [optimiser.optimum(problem, name, COVERAGE).value for problem, name in product(chosen, OBJECTIVES)]
        )

    optima("annealing", problems[:1])  # Compiles it.
    return _row(
        "Meehan, ten countries, three objectives", timed(lambda: optima("slsqp"), 3), timed(lambda: optima("annealing"))
    )


def optimisers() -> list[Row]:
    return [_buckner(), _meehan()]
