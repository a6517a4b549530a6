"""The basic, two-dose and two-vaccine models (equations 1-7, B1-B9 and B10-B18, with their typos corrected).

Each compartment is a share of its own cohort. Protection is all or nothing: P is protected, N is
vaccinated but not protected. Doses are shared between S and R in proportion to their sizes.
"""

from vaxalloc.engine.flows import INFECTION, Flow, Model


def _disease(*unprotected: str) -> tuple[Flow, ...]:
    """Infection of S and of these other compartments, and the course of the illness."""
    return (
        *(Flow(source, "E", None, INFECTION, ("infections",), r"\lambda") for source in ("S", *unprotected)),
        Flow("E", "I", "onset", None, ("onsets",), r"\gamma'"),
        Flow("I", "R", "recovery", label=r"(1-p)\gamma''"),
        Flow("I", "D", "death", label=r"p\gamma''"),
    )


def _first_dose(vaccine: str, number: str, tallies: tuple[str, ...] = ("vaccinated",)) -> tuple[Flow, ...]:
    """The flows into P and N, which are numbered unless `number` is empty, as it is in the basic model."""
    index = f"_{number}" if number else ""
    doses = rf"\delta{index}"
    return (
        Flow("S", f"P{number}", f"protects{number or 1}", vaccine, tallies, rf"e{index}{doses}\tilde S"),
        Flow("S", f"N{number}", f"fails{number or 1}", vaccine, tallies, rf"(1-e{index}){doses}\tilde S"),
        Flow("R", f"P{number}", None, vaccine, tallies, rf"{doses}\tilde R"),
    )


def _second_dose(source: str, chance: str) -> tuple[Flow, ...]:
    """A second dose that protects some of `source` and not the others. `chance` is the symbol for their share."""
    return (
        Flow(source, "P2", "second_protects", None, ("doses",), rf"{chance}\delta_2", vaccination=True),
        Flow(source, "N2", "second_fails", None, ("doses",), rf"(1-{chance})\delta_2", vaccination=True),
    )


_EXTENDED = ("S", "E", "I", "R", "D", "P1", "N1", "P2", "N2")


def _two_doses(*second_doses: Flow) -> Model:
    return Model(
        "two_doses",
        _EXTENDED,
        (*_disease("N1", "N2"), *_first_dose("vaccine", "1", ("vaccinated", "doses")), *second_doses),
        vaccines=("vaccine",),
        dose_pool=("S", "R"),
        uptake_tally="vaccinated",
    )


BASIC = Model(
    "basic",
    ("S", "E", "I", "R", "D", "P", "N"),
    (*_disease("N"), *_first_dose("vaccine", "")),
    vaccines=("vaccine",),
    dose_pool=("S", "R"),
    uptake_tally="vaccinated",
)
# By the switch `second_dose`.
TWO_DOSES = {
    # The paper's. Some of P1, which holds the recovered too, become susceptible again.
    "redraws": _two_doses(*_second_dose("P1", "e_2"), *_second_dose("N1", "e_2")),
    # All of P1 stay protected, and a share c of N1 join them.
    "adds": _two_doses(
        Flow("P1", "P2", "second_given", None, ("doses",), r"\delta_2", vaccination=True), *_second_dose("N1", "c")
    ),
}
TWO_VACCINES = Model(
    "two_vaccines",
    _EXTENDED,
    (*_disease("N1", "N2"), *_first_dose("vaccine", "1"), *_first_dose("later_vaccine", "2")),
    vaccines=("vaccine", "later_vaccine"),
    dose_pool=("S", "R"),
    uptake_tally="vaccinated",
)
