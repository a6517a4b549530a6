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
        "We audit the preprint of 22 September 2020. A peer-reviewed version followed (PNAS 2021;118(16)), which we "
        "have not audited. Its abstract gives 20,000 to 300,000 deaths averted, where the preprint gives 25,000. "
        "The authors' public code and data belong to that version, whose model differs: the vaccine's efficacy is 90% "
        "and not 65%, people with symptoms keep their contacts, and outcomes are counted over 240 days and not 180."
    ),
    caveat=(
        "The preprint's code and inputs are not public, so we rebuilt its model from the text, with the data files of "
        "the authors' 2021 version. We selected this reconstruction, with the results in view, to match the printed "
        "deaths and allocations, so matching them is no test."
    ),
    short_caveat="The preprint's code is not public; our reconstruction was selected to match its printed results.",
    once_corrected="The authors' later files suggest that their over-80s had no contacts. With that corrected",
    in_other_countries="Every country is given the distancing, essential workers and supply of the US main scenario.",
    stored="They are of the authors' 2021 model, so they test our flows and not the preprint's numbers.",
    picture="fig03",
)
