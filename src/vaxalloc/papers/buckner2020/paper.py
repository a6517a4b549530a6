"""Buckner 2020, as the shared code knows it."""

from vaxalloc.catalogue.paper import Paper
from vaxalloc.papers.buckner2020.default_checksums import CHECKSUMS
from vaxalloc.papers.buckner2020.settings import Settings

PAPER = Paper(
    id="buckner2020",
    position=3,
    name="Buckner 2020",
    citation=(
        "Buckner JH, Chowell G, Springborn MR. Optimal dynamic prioritization of scarce COVID-19 vaccines. medRxiv. "
        "2020. Preprint, version of 22 September 2020."
    ),
    question="Who should be vaccinated, month by month?",
    settings=Settings,
    default_checksums=CHECKSUMS,
    prepared=("population", "contacts", "age_groups"),
    solved=(
        "outcomes",
        "policies",
        "curves",
        "parameters",
        "derived",
        "age_groups",
        "flows",
        "whiskers_base",
        "plain_rules",
    ),
    overall=("ambiguities", "specifications"),
    measures=("measures", "plan_measures"),
    versions=(
        "We audit the preprint of 22 September 2020, which reports 25,000 deaths averted. The peer-reviewed version "
        "(PNAS 2021;118(16)), which we have not audited, reports 20,000 to 300,000. Its model differs: efficacy is 90% "
        "rather than 65%, people with symptoms keep their contacts, and the horizon is 240 days rather than 180."
    ),
    caveat=(
        "Only the 2021 version's code and data are public, so we rebuilt the preprint's model from its text and those "
        "data. We selected our reconstruction to match the printed deaths and allocations, so agreement with them "
        "is not an independent test."
    ),
    short_caveat="We selected our reconstruction to match the printed results.",
    once_corrected="The authors' later files suggest that their over-80s had no contacts. With that corrected",
    in_other_countries="Every country has the distancing, essential workers and supply of the US Base scenario.",
    stored="These results come from the authors' 2021 model, so they test only our equations.",
)
