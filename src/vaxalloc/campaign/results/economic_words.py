"""Cost-effectiveness, as a table and a sentence."""

import math

import pandas as pd

from vaxalloc.campaign.decisions.frontier import ON_FRONTIER
from vaxalloc.campaign.parts.settings import Settings
from vaxalloc.campaign.parts.strategies import NO_VACCINE
from vaxalloc.campaign.results.rounding import UNKNOWN, count, listing, percent, quoted, short_count
from vaxalloc.campaign.results.shown import ShownTable

_COSTS = {"cost_per_injection": "an injection", "cost_per_case": "a case", "cost_per_hospitalisation": "an admission"}
_DISABILITY = {"dalys_per_case": "a case", "dalys_per_hospitalisation": "an admission"}
_KEY = (
    "A DALY is a year of healthy life lost. Net cost is that of vaccination, less treatment saved. The last column is "
    "against the row above. A dominated strategy costs more and averts less than another, or if extendedly, than a "
    "mix of two."
)


def _price(value: float) -> str:
    """A ratio can be under 1, where a count would show nothing."""
    return f"{value:.2g}" if 0 < value < 10 else count(value, 2)


def _against_no_vaccine(row: pd.Series) -> str:
    return "saves money" if row["net_cost"] < 0 < row["dalys_averted"] else _price(row["cost_per_daly_averted"])


def _increment(row: pd.Series) -> str:
    if row["dominance"] != ON_FRONTIER:
        return str(row["dominance"])
    return "cheapest" if math.isnan(row["icer"]) else _price(row["icer"])


def _verdict(table: pd.DataFrame, settings: Settings) -> str:
    limit = settings.economics.willingness_to_pay
    if limit is None:
        return ""
    best = (limit * table["dalys_averted"] - table["net_cost"]).idxmax()
    return f" At {count(limit, 15)} for a DALY averted, the best value is {quoted(str(best))}."


def shown_costs(table: pd.DataFrame, settings: Settings) -> ShownTable:
    """The frontier from its cheapest end, and then the other strategies."""
    by_cost = table.sort_values("net_cost", kind="stable")
    rows = []
    for name, row in by_cost.sort_values("dominance", key=lambda kinds: kinds != ON_FRONTIER, kind="stable").iterrows():
        numbers = [short_count(row["net_cost"]), short_count(row["dalys_averted"]), _against_no_vaccine(row)]
        rows.append([str(name), *([UNKNOWN] * 3 if name == NO_VACCINE else numbers), _increment(row)])
    currency = f", in {settings.economics.currency}" if settings.economics.currency else ""
    columns = ["Strategy", "Net cost", "DALYs\naverted", "Cost per DALY\naverted", "Cost per further\nDALY (ICER)"]
    on_frontier = int((table["dominance"] == ON_FRONTIER).sum())
    rest = "The strategies not listed are dominated." if on_frontier < len(table) else ""
    title = f"Value for money{currency}.{_verdict(table, settings)}"
    return ShownTable(title, columns, rows, _KEY, rows_on_screen=on_frontier, rest=rest)


def economic_assumptions(settings: Settings) -> list[str]:
    """What is costed and what counts as a DALY, and what is not for want of a number."""
    economics = settings.economics
    lines = []
    if settings.has_prices:
        costs = {f"a dose of {name}": vaccine.price for name, vaccine in settings.vaccines.items()}
        costs |= {
            what: getattr(economics, key) if key in economics.model_fields_set else None for key, what in _COSTS.items()
        }
        line = f"Costs: {listing([f'{cost:,g} for {what}' for what, cost in costs.items() if cost is not None])}"
        if missing := [what for what, cost in costs.items() if cost is None]:
            line += f"; none was given for {listing(missing)}"
        lines.append(f"{line}. Wasted doses are paid for, and unused ones are not.")
    losses = [f"{getattr(economics, key):g} for {what}" for key, what in _DISABILITY.items() if getattr(economics, key)]
    counted = f"years of life lost, plus {listing(losses)}" if losses else "years of life lost alone"
    rate = economics.discount_rate
    discounting = f"They and any costs are discounted at {percent(rate)} a year" if rate else "Nothing is discounted"
    return [*lines, f"DALYs are {counted}. {discounting}."]
