"""The main model (equations 1-9), and Appendix C's partly effective vaccine (22-33, with their errors corrected).

Compartments are shares of the whole population. Only the susceptible are vaccinated. The age-only model
is the main one on six groups.
"""

from vaxalloc.engine.flows import INFECTION, Flow, Model


def _illness(exposed: str, prefix: str, outcome_suffix: str = "") -> tuple[Flow, ...]:
    pre, asym, sym = (f"{prefix}_{stage}" for stage in ("pre", "asym", "sym"))
    cases = ("cases",)
    return (
        Flow(exposed, pre, "onset", label=r"1/D_{exp}"),
        Flow(pre, asym, "to_asymptomatic", label=r"\sigma_{asym}/D_{pre}"),
        Flow(pre, sym, "to_symptomatic", label=r"(1-\sigma_{asym})/D_{pre}"),
        Flow(asym, "R", "asymptomatic_recovery", label=r"1/D_{asym}"),
        Flow(sym, "R", f"recovery{outcome_suffix}", None, cases, r"(1-\delta)/D_{sym}"),
        Flow(sym, "D", f"death{outcome_suffix}", None, cases, r"\delta/D_{sym}"),
    )


_UNVACCINATED = ("S", "E", "I_pre", "I_asym", "I_sym", "R", "D")
_INFECTION = Flow("S", "E", None, INFECTION, label=r"\lambda")

ALL_OR_NOTHING = Model(
    "all_or_nothing",
    (*_UNVACCINATED, "P", "F"),
    (
        _INFECTION,
        Flow("F", "E", None, INFECTION, label=r"\lambda"),
        Flow("S", "P", "protects", "vaccine", label=r"\epsilon\mu v"),
        Flow("S", "F", "fails", "vaccine", label=r"(1-\epsilon)\mu v"),
        *_illness("E", "I"),
    ),
    vaccines=("vaccine",),
    dose_pool=("S",),
)
PARTLY_EFFECTIVE = Model(
    "partly_effective",
    (*_UNVACCINATED, "P", "P_exp", "P_pre", "P_asym", "P_sym"),
    (
        _INFECTION,
        Flow("P", "P_exp", "breakthrough", INFECTION, label=r"(1-VE_{sucpt})\lambda"),
        Flow("S", "P", None, "vaccine", label=r"\mu v"),
        *_illness("E", "I"),
        *_illness("P_exp", "P", "_vaccinated"),
    ),
    vaccines=("vaccine",),
    dose_pool=("S",),
)
