"""The report in headless Chromium, from a copy in another folder and with no network."""

import shutil
from pathlib import Path
from urllib.parse import unquote, urlparse

import pytest
from places import PROJECT, RESULTS

from vaxalloc.audit.claims import combine
from vaxalloc.catalogue.layout import AUDIT
from vaxalloc.catalogue.paper import papers
from vaxalloc.common.tables import read_texts, write_table
from vaxalloc.report.build import build
from vaxalloc.report.summary import Summary

pytestmark = [pytest.mark.results, pytest.mark.xdist_group("report")]
MARKUP = "<b id=bold>1 < 2 & more</b>"
PAGES = [
    "index.html",
    *(f"files/results/notebooks/{paper}.html" for paper in ("meehan2020", "wiecek2021", "buckner2020")),
]


@pytest.fixture(scope="module")
def moved(tmp_path_factory):
    return shutil.copytree(RESULTS / "report", tmp_path_factory.mktemp("elsewhere") / "report")


@pytest.fixture
def visit(browser, moved):
    context, trouble = browser.new_context(offline=True), []

    def open_page(name="index.html", width=1366, height=768):
        page = context.new_page()
        page.on("console", lambda message: trouble.append(message.text) if message.type == "error" else None)
        page.on("pageerror", lambda error: trouble.append(str(error)))
        page.on(
            "requestfailed", lambda request: trouble.append(request.url) if "ABORTED" not in request.failure else None
        )
        page.set_viewport_size({"width": width, "height": height})
        page.goto((moved / name).as_uri())
        return page

    yield open_page
    context.close()
    assert trouble == []


@pytest.mark.parametrize("name", PAGES)
def test_no_link_or_image_is_broken(visit, moved, name):
    page = visit(name)
    addresses = page.evaluate(
        """[...document.querySelectorAll('[href], [src], [data-src]')].flatMap(e =>
        [e.getAttribute('href'), e.getAttribute('src'), e.dataset.src, e.dataset.csv]
        .filter(Boolean).map(a => new URL(a, location).href))"""
    )
    ids = page.evaluate("[...document.querySelectorAll('[id]')].map(e => e.id)")
    assert len(ids) == len(set(ids))
    for address in map(urlparse, set(addresses)):
        if address.scheme != "data":
            assert (
                address.scheme == "file"
                and Path(unquote(address.path)).is_file()
                and unquote(address.path).startswith(str(moved))
            )
            assert not address.fragment or address.fragment in ids
    page.evaluate("[...document.images].forEach(image => image.loading = 'eager')")
    page.wait_for_function("[...document.images].every(image => image.complete)")
    assert page.evaluate(
        "document.images.length > 0 && [...document.images].every(image => image.naturalWidth > 0 && image.alt)"
    )


def test_it_opens_with_each_paper_s_conclusions_and_ends_its_summary_with_counts(visit):
    page, summary = visit(), Summary(RESULTS)
    cards = page.locator(".card").all()
    assert [card.locator("li").count() for card in cards] == [len(paper["conclusions"]) for paper in summary.papers()]
    assert all(card.locator("li").first.bounding_box()["y"] < 400 for card in cards)
    assert "159 of 179" in cards[0].locator("li").first.inner_text()
    assert page.locator("#counts").bounding_box()["y"] > cards[-1].locator("li").last.bounding_box()["y"]


def test_claims_can_be_filtered_and_searched(visit):
    page, summary = visit(), Summary(RESULTS)
    rows = page.locator("#claims-table tbody tr:visible")
    assert rows.count() == len(summary.claims())
    page.click("[data-paper=wiecek2021][data-kind=result][data-verdict='not reproduced']")
    assert rows.count() == summary.counts("wiecek2021", "result")["not reproduced"]
    page.select_option("#reading", "written")
    results = summary.claims("wiecek2021", "result")
    assert rows.count() == sum(claim["readings"]["written"]["verdict"] == "not reproduced" for claim in results)
    for control in ("#paper", "#kind", "#verdict"):
        page.select_option(control, "")
    page.fill("#search", "LIBYA")
    assert rows.count() == 1 and page.inner_text("#shown").startswith("1 of")


def test_a_claim_shows_its_measure_and_control_and_answers_to_the_ids_that_it_absorbs(visit):
    page = visit()
    row = page.locator("tr:has(#m-double-reff)")
    row.locator("summary").click()
    assert "over the fall under uniform coverage" in row.inner_text() and "There the check fails" in row.inner_text()
    row.locator("a:has(code)").first.click()
    assert "def effectiveness(" in page.inner_text("#meehan2020-measure-effectiveness")


def test_the_country_picker(visit):
    page = visit()
    assert page.locator("#country option").count() == 179
    page.select_option("#country", "NAM")
    page.locator("#country-page").scroll_into_view_if_needed()
    page.wait_for_function(
        "(image => image.complete && image.currentSrc.endsWith('NAM.png'))(document.getElementById('country-page'))"
    )
    assert page.get_attribute("#country-csv", "href").endswith("NAM.csv")


@pytest.mark.parametrize("name", PAGES[:2])
def test_nothing_spills_over_at_phone_width(visit, name):
    page = visit(name, 375, 700)
    page.evaluate("document.querySelectorAll('details').forEach(part => part.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


@pytest.fixture
def mocked_packaged_run(tmp_path, monkeypatch):
    """The original run's tables under the other name, with markup in one claim and another verdict for it."""
    for inputs in ("original", "packaged"):
        shutil.copytree(RESULTS, tmp_path / "results" / inputs, ignore=shutil.ignore_patterns("report"))
        (tmp_path / "figures").mkdir(exist_ok=True)
        (tmp_path / "figures" / inputs).symlink_to(PROJECT / "figures" / "original")
    monkeypatch.chdir(tmp_path)
    newer = Path("results/packaged")
    (newer / "manifest.json").write_text((RESULTS / "manifest.json").read_text().replace("original", "packaged"))
    claims = read_texts(newer / "meehan2020" / "claims.csv")
    claims.loc[claims["id"] == "m-halving", ["statement", "verdict"]] = MARKUP, "not reproduced"
    write_table(newer / "meehan2020" / "claims.csv", claims)
    parts = {table: [newer / paper.id / f"{table}.csv" for paper in papers()] for table in AUDIT}
    combined = combine(**parts, baseline=[PROJECT / "baseline" / "claims.csv"])["claims"]
    write_table(newer / "claims.csv", combined.assign(tables=""))

    def report(inputs):
        rules = dict.fromkeys(Summary(Path("results", inputs)).manifest["output_hashes"], "rule")
        build(tmp_path, inputs, rules, tmp_path / "report" / "index.html", tmp_path / "report" / "files")
        return tmp_path / "report" / "index.html"

    return report


@pytest.mark.parametrize("inputs", ["original", "packaged"])
def test_text_is_escaped_and_newer_data_is_set_beside_the_stored_verdict(visit, mocked_packaged_run, inputs):
    page = visit(mocked_packaged_run(inputs))
    assert page.locator("#bold").count() == 0
    changed = page.locator("#newer-data tbody tr:visible")
    assert changed.count() == 1 and MARKUP in changed.inner_text() and "different" in changed.inner_text()
    if inputs == "packaged":
        assert page.locator(".not-reproduced, .near, .reproduced").count() == 0
        first = page.locator(".card li").first.inner_text()
        assert "Stored verdict, from the original inputs: it holds. On newer data the outcome is different." in first
