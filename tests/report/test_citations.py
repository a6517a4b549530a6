import re

import pytest

from vaxalloc.catalogue.paper import papers
from vaxalloc.report.citations import citation, references


@pytest.mark.parametrize("paper", papers(), ids=lambda paper: paper.id)
def test_a_paper_is_cited_as_in_the_citation_file(paper):
    first_author, year = paper.name.split()
    assert paper.citation == citation(first_author, int(year))


def test_the_style_is_vancouver():
    assert citation("Bubar", 2021) == (
        "Bubar KM, Reinholt K, Kissler SM, Lipsitch M, Cobey S, Grad YH, Larremore DB. Model-informed COVID-19 vaccine "
        "prioritization strategies by age and serostatus. Science. 2021;371(6532):916-921."
    )
    assert citation("Prem", 2021).startswith("Prem K, van Zandvoort K, Klepac P, Eggo RM, Davies NG, CMMID COVID-19 ")
    assert "Mikolajczyk R, et al. Social contacts" in citation("Mossong", 2008)
    assert citation("United Nations", 2024).endswith("Prospects 2024. 2024. https://population.un.org/wpp/")


def test_an_unknown_work_is_refused():
    with pytest.raises(KeyError, match="Prem 2019"):
        citation("Prem", 2019)


@pytest.mark.parametrize("reference", references(), ids=lambda reference: reference["title"][:30])
def test_a_reference_is_complete(reference):
    assert not reference["title"].startswith("["), "a description stands in for the title"
    assert not re.search("colleagues|et al|others", str(reference["authors"]))
    if reference["type"] == "article" and "Preprint" not in reference.get("notes", ""):
        assert {"journal", "year", "volume", "start"} <= set(reference)
