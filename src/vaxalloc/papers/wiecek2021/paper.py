"""Więcek 2021, as the shared code knows it."""

from vaxalloc.catalogue.paper import Paper
from vaxalloc.papers.wiecek2021.default_checksums import CHECKSUMS
from vaxalloc.papers.wiecek2021.settings import Settings

PAPER = Paper(
    id="wiecek2021",
    position=2,
    name="Więcek 2021",
    citation=(
        "Więcek W, Ahuja A, Kremer M, Simoes Gomes A, Snyder CM, Tabarrok A, Tan BJ. Could vaccine dose stretching "
        "reduce COVID-19 deaths? Becker Friedman Institute; 2021. Working paper 2021-68. doi:10.2139/ssrn.3864485"
    ),
    question="Should scarce doses be stretched?",
    settings=Settings,
    default_checksums=CHECKSUMS,
    prepared=("contacts", "populations"),
    solved=(
        "scenarios",
        "cohorts",
        "flows",
        "burdens",
        "tiles",
        "half_dose_by_rate",
        "dose_matching",
        "two_doses",
        "later_starts",
        "static_doses",
        "trajectories",
        "later_start_curve",
        "two_dose_curves",
        "cohort_curves",
        "infections_by_age",
        "infections_by_age_vaccinating",
        "two_dose_uptake",
        "cohort_peaks",
        "from_first_case",
        "half_dose_relative",
        "example_matching",
    ),
    overall=("conventions",),
    overall_on_original=("neutralisation_fit", "neutralisation_curve", "alternative_doses", "peer_reviewed_table1"),
    measures=("measures", "antibody_measures"),
    versions=(
        "We audit the working paper of 2021. Of the peer-reviewed version (PNAS 2022;119(8):e2116932119) we recompute "
        "only Table 1, which gives the deaths averted by fractional doses when a full dose has 70% or 95% efficacy."
    ),
    in_other_countries="Every country has the paper's three epidemic scenarios and its high-income IFR.",
    stored="These are the runs behind the paper's figures.",
)
