"""Our optimisers against the papers' methods, on the same model code."""

from itertools import product

import numpy as np

from benchmarks.common import CONFIG, SMALL_GRIDS, Row, Timed, buckner_case, meehan_tables, timed
from vaxalloc.common.seeding import generator
from vaxalloc.common.settings import read_yaml
from vaxalloc.papers.buckner2020.genetic import PaperMethod
from vaxalloc.papers.buckner2020.groups import OUTCOMES
from vaxalloc.papers.buckner2020.optimise import optimise
from vaxalloc.papers.buckner2020.simulate import Simulator
from vaxalloc.papers.meehan2020.country_inputs import CountryInputs
from vaxalloc.papers.meehan2020.model import OBJECTIVES
from vaxalloc.papers.meehan2020.optimise import Optimiser
from vaxalloc.papers.meehan2020.scenarios import problem_for, scenarios
from vaxalloc.pipeline.config import load_config

COUNTRIES = ("AUS", "BRA", "CHN", "EGY", "GBR", "IND", "JPN", "NGA", "PER", "USA")
COVERAGE = 0.2
REPEATS = 3  # Of our methods, which are quick. The least time counts.


def _row(name: str, ours: Timed, theirs: Timed) -> Row:
    gaps = (theirs.result / ours.result - 1).round(12) + 0  # Adding zero turns -0.0 into 0.0.
    return {
        "Work": name,
        "Ours (s)": f"{ours.seconds:.2f}",
        "The paper's method (s)": f"{theirs.seconds:.1f}",
        "Times faster": f"{theirs.seconds / ours.seconds:.0f}",
        "Its objective above ours": f"{100 * gaps.min():.2g}% to {100 * gaps.max():.2g}%",
    }


def _buckner(tiny: bool) -> Row:
    case = buckner_case("base")
    config = load_config(read_yaml(SMALL_GRIDS)) if tiny else CONFIG
    search = config.buckner2020.search

    def scored(policies: list[np.ndarray]) -> np.ndarray:
        """Each policy's value of the outcome that it minimises."""
        return np.diag(Simulator(case).outcomes(np.array(policies)))

    def ours() -> np.ndarray:
        return scored(
            [optimise(case, name, search.random_starts, generator(CONFIG.seed, name)).policy for name in OUTCOMES]
        )

    def theirs() -> np.ndarray:
        methods = [PaperMethod(case, name, generator(CONFIG.seed, name)) for name in OUTCOMES]
        return scored([method.anneal(method.genetic_search(search.genetic), search.annealing) for method in methods])

    return _row("Buckner Base, three optima", timed(ours, REPEATS), timed(theirs))


def _meehan(tiny: bool) -> Row:
    settings = CONFIG.meehan2020
    inputs = CountryInputs(**meehan_tables())
    switches = settings.readings["published"]
    baseline = scenarios(settings)["baseline"]
    countries = [inputs.country(iso3, switches) for iso3 in (COUNTRIES[:1] if tiny else COUNTRIES)]
    problems = [problem_for(country, baseline, "infection", settings, switches) for country in countries]

    def optima(method: str, chosen: list) -> np.ndarray:
        optimiser = Optimiser(settings.search.model_copy(update={"method": method}), CONFIG.seed)
        return np.array(
            [optimiser.optimum(problem, name, COVERAGE).value for problem, name in product(chosen, OBJECTIVES)]
        )

    optima("annealing", problems[:1])  # Compiles it.
    ours = timed(lambda: optima("slsqp", problems), REPEATS)
    theirs = timed(lambda: optima("annealing", problems))
    return _row(f"Meehan, {len(problems)} countries, three objectives", ours, theirs)


def optimisers(tiny: bool) -> list[Row]:
    return [_buckner(tiny), _meehan(tiny)]
