"""Buckner 2020, as the shared code knows it."""

from vaxalloc.catalogue.paper import Paper
from vaxalloc.papers.buckner2020.default_checksums import CHECKSUMS
from vaxalloc.papers.buckner2020.settings import Settings

PAPER = Paper(
    id="buckner2020",
    position=3,
    name="Buckner 2020",
    citation=(
        "Buckner JH, Chowell G, Springborn MR. Optimal dynamic prioritization of scarce COVID-19 vaccines. "
        "Preprint of 22 September 2020."
    ),
    question="Who should be vaccinated, month by month?",
    settings=Settings,
    default_checksums=CHECKSUMS,
    prepared=("population", "contacts", "age_groups"),
    solved=("outcomes", "policies", "curves", "parameters", "derived", "age_groups", "flows", "whiskers_base"),
    overall=("ambiguities",),
    measures=("measures", "plan_measures"),
    caveat=(
        "The preprint's code is not public. The published reading is the closest of about 170 combinations of the "
        "choices that the text leaves open, picked after seeing the results, so agreement with it is weaker evidence "
        "than a blind test."
    ),
    short_caveat="The preprint's code is not public; this reading of its text was picked after seeing the results.",
    once_corrected="The authors' later files suggest that their over-80s had no contacts. With that corrected",
    in_other_countries="Every country is given the distancing, essential workers and supply of the US main scenario.",
    stored="They belong to a later version, so they test the model's flows and not the preprint's numbers.",
    picture="fig03",
)
