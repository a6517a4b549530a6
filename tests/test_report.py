"""The report in headless Chromium, from a copy in another folder and with no network."""

import shutil
from pathlib import Path
from urllib.parse import unquote, urlparse

import pandas as pd
import pytest
from places import PROJECT, RESULTS

from vaxalloc.report.build import build
from vaxalloc.report.summary import Summary

pytestmark = [pytest.mark.results, pytest.mark.xdist_group("report")]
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


def test_the_first_screen_has_all_three_papers(visit):
    cards = visit().locator(".card").all()
    assert len(cards) == 3
    assert all(card.bounding_box()["y"] + card.bounding_box()["height"] <= 768 for card in cards)


def test_claims_can_be_filtered_and_searched(visit):
    page, summary = visit(), Summary(RESULTS)
    rows = page.locator("#claims-table tbody tr:visible")
    assert rows.count() == len(summary.claims())
    page.click("[data-paper=wiecek2021][data-verdict='not reproduced']")
    assert rows.count() == summary.counts("wiecek2021")["not reproduced"]
    page.select_option("#reading", "written")
    assert rows.count() == summary.counts("wiecek2021", "written")["not reproduced"]
    page.select_option("#paper", "")
    page.select_option("#verdict", "")
    page.fill("#search", "LIBYA")
    assert rows.count() == 1 and page.inner_text("#shown").startswith("1 of")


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


def test_text_is_escaped_and_a_second_input_set_is_compared(visit, tmp_path, monkeypatch):
    """A packaged run is mocked: the same tables, with one verdict changed."""
    shutil.copytree(RESULTS, tmp_path / "results" / "original", ignore=shutil.ignore_patterns("report"))
    (tmp_path / "figures").symlink_to(PROJECT / "figures")
    (other := tmp_path / "results" / "packaged").mkdir()
    (other / "manifest.json").write_text(
        (RESULTS / "manifest.json").read_text().replace('"inputs": "original"', '"inputs": "packaged"')
    )
    shutil.copy(RESULTS / "notes.csv", other)
    claims, markup = pd.read_csv(RESULTS / "claims.csv", dtype=str), "<b id=bold>1 < 2 & more</b>"
    claims.loc[claims["id"] == "m-libya", "statement"] = markup
    claims.to_csv(tmp_path / "results" / "original" / "claims.csv", index=False)
    claims.loc[claims["id"] == "m-libya", "verdict"] = "near"
    claims.to_csv(other / "claims.csv", index=False)
    monkeypatch.chdir(tmp_path)
    rules = dict.fromkeys(Summary(RESULTS).manifest["output_hashes"], "rule")
    build("original", rules, [tmp_path / "report" / "index.html", tmp_path / "report" / "files"])

    page = visit(tmp_path / "report" / "index.html")
    assert page.locator("#bold").count() == 0
    changed = page.locator("#newer-data tbody tr:visible")
    assert changed.count() == 1 and markup in changed.inner_text()
