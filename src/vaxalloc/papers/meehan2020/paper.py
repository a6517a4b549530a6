"""Meehan 2020, as the shared code knows it."""

from vaxalloc.catalogue.paper import Paper
from vaxalloc.papers.meehan2020.default_checksums import CHECKSUMS
from vaxalloc.papers.meehan2020.settings import Settings

PAPER = Paper(
    id="meehan2020",
    position=1,
    name="Meehan 2020",
    citation=(
        "Meehan MT, Cocks DG, Caldwell JM, Trauer JM, Adekunle AI, Ragonnet RR, McBryde ES. Age-targeted dose "
        "allocation can halve COVID-19 vaccine requirements. medRxiv. 2020. Preprint, version of 2 December 2020. "
        "doi:10.1101/2020.10.08.20208108"
    ),
    question="Which ages should get a fixed stock of vaccine?",
    settings=Settings,
    default_checksums=CHECKSUMS,
    prepared=("countries", "populations", "contacts"),
    solved=(
        "countries",
        "groups",
        "pyramids",
        "next_generation",
        "optima",
        "local_optima",
        "thresholds",
        "scenario_thresholds",
        "optima_at_thresholds",
        "equal_effect",
        "other_vaccine",
    ),
    overall=("reading_effects",),
    solves_readings_together=True,
    measures=("measures", "plan_measures"),
    versions=(
        "We audit the medRxiv preprint of 2 December 2020. The same group's later code (McBryde et al., Med J Aust "
        "2021;215:427) has neither of the two model errors that we report."
    ),
    limits=(
        "The least Reff and the herd-immunity thresholds are certified, in floating-point arithmetic; no other "
        "optimum is. On the packaged inputs most countries' R0 is assumed."
    ),
    in_other_countries="Nearly all countries are given one assumed R0, and not their own estimates as in the audit.",
    stored="They predate the paper's final version: efficacy is 70%, and there are no hospitalisations or deaths.",
    picture="fig04",
    country_pages=True,
)
