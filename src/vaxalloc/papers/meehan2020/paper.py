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
    question="Which ages should get a limited supply of vaccine?",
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
        "Only the minimum Reff and the herd-immunity thresholds are proven optimal, in floating-point arithmetic. "
        "On the packaged inputs, R0 is assumed for most countries."
    ),
    in_other_countries="Nearly all countries share one assumed R0, whereas the audit uses their own estimates.",
    stored="These results predate the audited version. They assume 70% efficacy, and omit hospitalisations and deaths.",
    country_pages=True,
)
