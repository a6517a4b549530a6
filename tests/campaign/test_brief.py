"""The brief, in a real browser: on a phone and in print."""

import re

import pytest

from vaxalloc import Scenario
from vaxalloc.campaign.example_files import EXAMPLES

pytestmark = pytest.mark.xdist_group("brief")


def opened(browser, path):
    page = browser.new_page(viewport={"width": 360, "height": 640})
    fetched = []
    page.on("request", lambda request: fetched.append(request.url))
    page.goto(path.as_uri())
    assert [url for url in fetched if not url.startswith("data:")] == [path.as_uri()]
    return page


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_examples_brief_fits_a_phone_and_two_sheets(browser, tmp_path, name):
    # The longest brief: a list, as well as the comparison and its costs.
    scenario = Scenario.from_file(EXAMPLES[name])
    result = (
        scenario.optimise(draws=0) if name == "ghana" else scenario.optimise(among=["0-4", "5-64", "65+"], draws=16)
    )
    result.save(tmp_path)
    page = opened(browser, tmp_path / "optimise.html")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert page.evaluate(
        "[...document.querySelectorAll('td')].every(cell => cell.getBoundingClientRect().right <= 360)"
    )
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0 && image.alt)")
    text = page.inner_text("body")
    assert result.summary in text
    assert len(re.findall("model.s result", text)) == 1
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(format=paper))) <= 2


def test_a_users_text_stays_text(browser, tmp_path, small):
    name = "<img src=x onerror='document.title=1'> & {{ 1 }}"
    small |= {"title": "</title><script>document.title=1</script>", "strategies": {name: ["0+"], "x" * 80: ["60+"]}}
    Scenario.from_dict(small).compare().save(tmp_path)
    page = opened(browser, tmp_path / "compare.html")
    assert page.title().startswith(small["title"])
    assert name in page.inner_text("table")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
