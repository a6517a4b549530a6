from vaxalloc.papers.toy2024.settings import Settings

from vaxalloc.catalogue.paper import Paper

PAPER = Paper(
    id="toy2024",
    position=4,
    name="Toy 2024",
    citation="A made-up paper.",
    question="How much coverage do two towns need?",
    settings=Settings,
    prepared=("towns",),
    solved=("thresholds",),
)
