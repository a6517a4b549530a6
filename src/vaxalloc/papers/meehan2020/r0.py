"""Each country's basic reproduction number, with the rule and source that gave it."""

from typing import NamedTuple

import pandas as pd

from vaxalloc.common.errors import InputError
from vaxalloc.data.retrieval import Store
from vaxalloc.papers.meehan2020.settings import R0Rules

_RT_FILES = ("lshtm_rt_estimates_1.txt", "lshtm_rt_estimates_2.txt")
_CDC_FILE = "cdc_R0_estimates.txt"

# How the Rt and CDC files spell the countries whose name differs from the authors' list.
_OTHER_SPELLINGS = {
    "ATG": "Antigua & Barbuda",
    "BIH": "Bosnia & Herzegovina",
    "CIV": "Côte d’Ivoire",
    "COD": "Democratic Republic of the Congo",
    "COG": "Congo",
    "GNB": "Guinea-Bissau",
    "HKG": "Hong Kong SAR, China",
    "LAO": "Laos",
    "MKD": "Republic of Macedonia",
    "MMR": "Myanmar (Burma)",
    "PSE": "Palestinian Territories",
    "STP": "São Tomé & Príncipe",
    "TLS": "East Timor",
    "TTO": "Trinidad & Tobago",
    "USA": "United States",
}


class R0(NamedTuple):
    """A country's R0, as columns of the table `countries`."""

    r0: float
    r0_rule: str
    r0_source: str
    peak_rt: float = float("nan")


def original_r0(store: Store, names: dict[str, str], rules: R0Rules) -> dict[str, R0]:
    """By ISO3 code: the peak of Rt's upper 90% limit, unless there is none or it is implausible."""
    series = pd.concat(pd.read_csv(store.path(name)).assign(file=name) for name in _RT_FILES)
    peaks = series.sort_values("upper_90", ascending=False, kind="stable").drop_duplicates("country")
    cdc = pd.read_csv(store.path(_CDC_FILE), sep="\t")
    found = {}
    for iso3, name in names.items():
        spellings = [name, _OTHER_SPELLINGS.get(iso3, name)]
        rows = peaks[peaks["country"].isin(spellings)]
        estimates = cdc["R0"][cdc["country"].isin(spellings)]
        peak = float(rows["upper_90"].max())  # NaN if the country has no series, which fails the comparison below.
        if iso3 in rules.constants:
            found[iso3] = R0(rules.constants[iso3], "configured constant", "config: r0.constants", peak)
        elif peak <= rules.implausible_above:
            found[iso3] = R0(peak, "peak of Rt", f"{rows['file'].iloc[0]}, {rows['date'].iloc[0]}", peak)
        elif len(estimates):
            rule = "CDC: peak of Rt implausible" if len(rows) else "CDC: no Rt series"
            found[iso3] = R0(float(estimates.iloc[0]), rule, _CDC_FILE, peak)
        else:
            raise InputError(f"{name} has no Rt below meehan2020.r0.implausible_above, and is not in {_CDC_FILE}")
    return found


def packaged_r0(iso3: str, rules: R0Rules) -> R0:
    """The R0 that the paper prints for a country, or else the assumed one."""
    if iso3 in rules.printed:
        return R0(rules.printed[iso3], "printed", "Meehan 2020, Figure 1")
    return R0(rules.assumed, "assumed", "config: r0.assumed")
