"""The report in headless Chromium, from a copy in another folder and with no network."""

import json
import re
import shlex
import shutil
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlparse

import pytest
from places import MIRROR, PROJECT, RESULTS

from vaxalloc.audit.claims import combine
from vaxalloc.audit.verify import verify
from vaxalloc.catalogue.layout import AUDIT, REPORT_PAGES
from vaxalloc.catalogue.paper import papers
from vaxalloc.common.records import Record, read_record, recorded_jobs, write_record
from vaxalloc.common.tables import only, read_table, read_texts, write_table
from vaxalloc.report.build import build
from vaxalloc.report.robustness import STORED, tables_in
from vaxalloc.report.summary import Summary

pytestmark = [pytest.mark.results, pytest.mark.xdist_group("report")]
MARKUP = "<b id=bold>1 < 2 & more</b>"
SITE = [f"{name}.html" for name in ("index", "article", *(paper.id for paper in papers()), *REPORT_PAGES[1:])]
PAGES = [
    *SITE,
    *(f"files/results/notebooks/{paper.id}.html" for paper in papers()),
    "files/sources/meehan2020-fig04.html",
    "files/code/vaxalloc.papers.meehan2020.solve.html",
]


@cache
def text_of(path):
    return Path(path).read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def moved(tmp_path_factory):
    return shutil.copytree(RESULTS / "report", tmp_path_factory.mktemp("elsewhere") / "report")


@pytest.fixture
def visit(browser, moved):
    context, trouble = browser.new_context(offline=True), []

    def open_page(name="index.html", width=1366, height=768, anchor=""):
        page = context.new_page()
        page.on("console", lambda message: trouble.append(message.text) if message.type == "error" else None)
        page.on("pageerror", lambda error: trouble.append(str(error)))
        page.on(
            "requestfailed", lambda request: trouble.append(request.url) if "ABORTED" not in request.failure else None
        )
        page.set_viewport_size({"width": width, "height": height})
        page.goto((moved / name).as_uri() + anchor)
        return page

    yield open_page
    context.close()
    assert trouble == []


@pytest.mark.parametrize("name", PAGES)
def test_no_link_or_image_is_broken(visit, moved, name):
    page = visit(name)
    addresses = page.evaluate(
        """[...document.querySelectorAll('[href], [src]')].flatMap(e =>
        [e.getAttribute('href'), e.getAttribute('src')]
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
            assert not address.fragment or f'id="{address.fragment}"' in text_of(unquote(address.path))
    page.evaluate(
        "[...document.images].forEach((image, place) => place < 40 ? image.loading = 'eager' : image.remove())"
    )
    page.wait_for_function("[...document.images].every(image => image.complete)")
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0 && image.alt)")


def test_a_paper_s_page_has_each_conclusion_s_effect_before_its_label_and_then_the_errors(visit):
    for paper in Summary(RESULTS).papers():
        page = visit(f"{paper['id']}.html")
        shown = page.locator(f"#{paper['id']}-conclusions li").all_inner_texts()
        for row, claim in zip(shown, paper["conclusions"], strict=True):
            assert row.index(claim["finding"]) < row.index(claim["label"].capitalize())
        errors = page.inner_text(f"#{paper['id']}-errors")
        assert all(note["text"] in errors and note["effect"] in errors for note in paper["errata"])
        text = page.inner_text("main")
        assert text.count(paper["versions"]) == 1
        assert all(text.count(note["effect"]) == 1 for note in paper["oldest_first"] + paper["findings"])


def test_buckner_s_findings_agree_with_the_table_of_specifications():
    summary = Summary(RESULTS)
    rows = read_table(RESULTS / "buckner2020" / "specifications.csv")
    (finding,) = [claim["finding"] for claim in summary.claims("buckner2020") if claim["id"] == "b-gain-infections"]
    assert f"{((rows['gain_infections'] - 0.175).abs() <= 0.015).sum()} meet the figure for infections" in finding
    lead = summary.notes("buckner2020", "finding")[0]["effect"]
    assert 0 <= 100 * rows["gain_deaths"].min() - float(lead.split("at least ")[1].split("%")[0]) < 0.1
    assert f"{rows.groupby('over_80_contacts')['gain_deaths'].median()['none']:.1%} (" in lead


def test_claims_that_are_not_identified_are_counted_apart(visit):
    claims = read_texts(RESULTS / "claims.csv").query("reading == 'published' and paper == 'buckner2020'")
    results = claims.query("kind == 'result'")
    counts = Summary(RESULTS).counts("buckner2020", "result")
    assert counts["not identified"] == (results["settled"] == "False").sum() > 10
    assert counts["reproduced"] == len(results.query("verdict == 'reproduced' and settled != 'False'"))
    shown = visit("buckner2020.html").locator(".resting .not-identified").count()
    assert shown == (claims["settled"] == "False").sum()


def test_only_the_model_as_implemented_gets_a_label(visit):
    cells = visit("claims.html").locator("#b-deaths-17 > td").all_inner_texts()
    assert "reproduced" in cells[2]
    assert all("the effect changes" in cell and "reproduced" not in cell for cell in cells[3:])


def test_every_exhibit_stands_beside_the_claims_that_rest_on_it(visit):
    for paper in papers():
        page = visit(f"{paper.id}.html")
        found = page.evaluate(
            "[...document.querySelectorAll('.resting a')].map(a => [a.hash.slice(1), a.closest('.exhibit')?.id ?? ''])"
        )
        claims = Summary(RESULTS).claims(paper.id)
        assert dict(found) == {one["id"]: one["exhibit"] and f"{paper.id}-{one['exhibit']}" for one in claims}
        assert page.locator(".exhibit").count() == len(paper.exhibits)


@pytest.mark.parametrize(
    ("anchor", "name"),
    [
        *((anchor, "claims") for anchor in ("claims", "w-delay-saves", "b-gain-yll", "hedges")),
        *((anchor, "provenance") for anchor in ("errata", "stored", "newer-data", "limits", "provenance")),
        *((f"wiecek2021{part}", "wiecek2021") for part in ("", "-fig06", "-settings")),
        ("verdict-buckner2020", "buckner2020"),
        ("oldest-first", "meehan2020"),
        ("price", "robustness"),
        ("countries", "countries"),
        ("summary", "index"),
    ],
)
def test_the_anchors_of_the_single_page_still_lead_there(visit, anchor, name):
    page = visit(anchor=f"#{anchor}")
    page.wait_for_url(f"**/{name}.html#{anchor}")
    page.wait_for_function(
        "(box => box && box.top < innerHeight && box.bottom > "
        "0)(document.querySelector(':target')?.getBoundingClientRect())"
    )


def test_claims_can_be_filtered_and_searched(visit):
    page, summary = visit(), Summary(RESULTS)
    page.click("#verdicts summary")
    page.click("#counts a[href*='wiecek2021&kind=result&verdict=not+reproduced']")
    page.wait_for_load_state()
    rows = page.locator("#claims-table tbody tr:visible")
    assert rows.count() == summary.counts("wiecek2021", "result")["not reproduced"]
    page.select_option("#verdict", "differs")
    results = summary.claims("wiecek2021", "result")
    assert rows.count() == sum(len({one["verdict"] for one in claim["readings"].values()}) > 1 for claim in results)
    for control in ("#paper", "#kind", "#verdict"):
        page.select_option(control, "")
    assert rows.count() == len(summary.claims())
    page.fill("#search", "wiecek")
    assert rows.count() == len(summary.claims("wiecek2021"))
    page.fill("#search", "LIBYA")
    assert rows.count() == 1 and page.inner_text("#shown").startswith("1 of")


def test_a_search_is_for_a_phrase_however_it_is_spelt(visit):
    page = visit("claims.html")

    def found(query):
        page.fill("#search", query)
        return set(page.evaluate("[...document.querySelectorAll('tbody tr:not([hidden])')].map(row => row.id)"))

    for spellings in (
        ("17-18%", "17\N{EN DASH}18%"),
        ("25,000", "25000", "25 000"),
        ("hospitalisations", "hospitalizations"),
        ("herd immunity", "herd-immunity"),
        ("Więcek", "WIECEK"),
    ):
        first, *others = map(found, spellings)
        assert first and all(other == first for other in others), spellings
    assert page.evaluate("plain('Behaviour, modelled') === plain('behavior, modeled')")
    assert not found("immunity herd") and found("(")

    claims = Summary(RESULTS).claims()
    for number in (1, 6):
        resting_on_it = {claim["id"] for claim in claims if claim["exhibit"] == f"fig0{number}"}
        naming_it = {claim["id"] for claim in claims if re.search(rf"Figure {number}(?!\d)", str(claim))}
        assert resting_on_it <= found(f"Figure {number}") <= resting_on_it | naming_it


def test_a_search_outlasts_a_click_a_reload_and_going_back(visit):
    page = visit("claims.html")
    page.select_option("#paper", "buckner2020")
    page.fill("#search", "25000")
    shown = page.inner_text("#shown")
    page.click("#b-deaths-17 a >> nth=0")
    page.reload()
    assert page.inner_text("#shown") == shown and page.input_value("#search") == "25000"
    assert 0 <= page.locator("#b-deaths-17").bounding_box()["y"] < 700
    page.goto(page.url.replace("#b-deaths-17", "#m-halving"))  # The filters would hide it.
    page.wait_for_selector("#m-halving")
    assert "?" not in page.url
    page.go_back()
    page.wait_for_selector("#m-halving", state="hidden")
    assert page.inner_text("#shown") == shown


@pytest.mark.parametrize("width", [768, 1024])
def test_nothing_covers_a_claim_or_its_headings(visit, width):
    page = visit("claims.html", width, anchor="#b-deaths-17")
    covered_to = 0
    for part in ("nav", "#claims-table th >> nth=0", "#b-deaths-17"):
        box = page.locator(part).bounding_box()
        if box and box["y"] + box["height"] > 0:
            assert box["y"] >= covered_to - 1, part
            covered_to = box["y"] + box["height"]


def test_the_sensitivity_analysis_opens_with_the_fragile_conclusions_and_folds_the_rest(visit):
    page = visit("robustness.html", 1280)
    assert page.inner_text("h2") == "Fragile conclusions"
    assert page.evaluate("document.documentElement.scrollHeight") < 5200
    page.click("#fragile a[href='#survival-b-deaths-17']")
    page.wait_for_selector("#survival-b-deaths-17[open]")
    assert re.search(r"Whether [^.]* 8% or more depends most on", page.inner_text("#survival-b-deaths-17"))


def test_a_country_s_card_has_the_corrected_deaths_and_on_a_phone_the_ages(visit):
    card = visit("countries.html", 360, anchor="#KEN").locator("#KEN")
    optimum = {"iso3": "KEN", "scenario": "baseline", "mode": "infection", "objective": "deaths", "coverage": 0.2}
    as_implemented, corrected = (
        only(read_table(RESULTS / "meehan2020" / name / "optima.csv"), **optimum)["optimised"]
        for name in ("published", "corrected")
    )
    said = card.locator("[data-label=Optimal]").first.inner_text().split()
    assert said == [f"{as_implemented:.1f}", "corrected", f"{corrected:.1f}"]
    assert "protection twice" in card.locator(".notice").inner_text()
    ages = card.locator("td", has_text="of ages").first.bounding_box()
    assert ages["x"] + ages["width"] <= 360


def test_a_claim_shows_its_measure_and_control_and_answers_to_the_ids_that_it_absorbs(visit):
    page = visit("claims.html", anchor="#m-double-reff")
    row = page.locator("tr:has(#m-double-reff)")
    assert "to that averted by uniform allocation" in row.inner_text() and "There the check fails" in row.inner_text()
    row.locator("a:has(code)").first.click()
    page.wait_for_selector("#meehan2020-measure-effectiveness[open]")
    assert "def effectiveness(" in page.inner_text("#meehan2020-measure-effectiveness")


def test_a_country_is_reached_by_the_map_or_the_keyboard(visit):
    page = visit("countries.html")
    shown = page.locator(".country:visible")
    assert shown.count() == 0 and page.locator("#names option").count() == 179
    page.click("#map a[href='#NAM']")
    assert shown.inner_text().startswith("Namibia") and "Oldest first" in shown.inner_text()
    for typed, words in (
        ("south kor", "population of North Korea"),
        ("SOM", "that of Serbia"),
        ("niger", "Niger "),
        ("UK", "United Kingdom"),
    ):
        page.fill("#country", typed)
        page.keyboard.press("Enter")
        assert words in shown.inner_text()
    page.fill("#country", "Congo")
    page.keyboard.press("Enter")
    assert [link.get_attribute("href") for link in page.locator("#found a").all()] == ["#COG", "#COD"]
    assert page.text_content("#CIV h2").startswith("Côte d'Ivoire")
    page.fill("#country", "Atlantis")
    page.keyboard.press("Enter")
    assert "No country" in page.inner_text("#found")


@pytest.mark.originals
def test_a_country_s_commands_give_its_numbers(visit, cli, monkeypatch, tmp_path):
    monkeypatch.setenv("VAXALLOC_MIRROR", str(MIRROR))
    card = visit("countries.html", anchor="#KEN").locator("#KEN")
    commands = card.locator("pre").inner_text().splitlines()
    threshold, plan = (json.loads(cli(*shlex.split(line)[1:], "--json", cwd=tmp_path).stdout) for line in commands)
    assert f"needs {threshold['value']:.0%} coverage" in card.inner_text()
    assert card.locator("[data-label=Optimal]").first.inner_text().split()[0] == f"{plan['value']:.1f}"


@pytest.mark.parametrize("name", PAGES)
def test_nothing_spills_over_at_phone_width(visit, name):
    page = visit(name, 360, 700, "#KEN" * (name == "countries.html"))
    page.evaluate("document.querySelectorAll('details').forEach(part => part.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_the_keyboard_reaches_every_page_and_its_content(visit):
    page = visit()
    for place, name in [*enumerate(SITE)][::-1]:
        for _ in range(place + 2):
            page.keyboard.press("Tab")
        with page.expect_navigation():
            page.keyboard.press("Enter")
        assert page.url.endswith(name) and page.get_attribute("[aria-current]", "href") == name
        for key in ("Tab", "Enter", "Tab"):
            page.keyboard.press(key)
        assert page.evaluate("document.activeElement.matches('main :focus-visible')")
        page.goto(page.url.partition("#")[0])


@pytest.fixture
def mocked_packaged_run(tmp_path, monkeypatch):
    """The original run's tables under the other name, with markup in one claim and another verdict for it."""
    for inputs in ("original", "packaged"):
        shutil.copytree(RESULTS, tmp_path / "results" / inputs, ignore=shutil.ignore_patterns("report", "robustness*"))
        (tmp_path / "figures" / inputs / "robustness").mkdir(parents=True)
        for paper in papers():
            (tmp_path / "figures" / inputs / paper.id).symlink_to(PROJECT / "figures" / "original" / paper.id)
        for job in recorded_jobs(PROJECT):
            if "/original/" in job:
                text = read_record(PROJECT, job).model_dump_json().replace("/original/", f"/{inputs}/")
                write_record(tmp_path, job.replace("/original/", f"/{inputs}/"), Record.model_validate_json(text))
    monkeypatch.chdir(tmp_path)
    newer = Path("results/packaged")
    (newer / "manifest.json").write_text((RESULTS / "manifest.json").read_text().replace("original", "packaged"))
    claims = read_texts(newer / "meehan2020" / "claims.csv")
    claims.loc[claims["id"] == "m-halving", ["statement", "verdict"]] = MARKUP, "not reproduced"
    write_table(newer / "meehan2020" / "claims.csv", claims)
    parts = {table: [newer / paper.id / f"{table}.csv" for paper in papers()] for table in AUDIT}
    combined = combine(**parts, baseline=[PROJECT / "baseline" / "claims.csv"])["claims"]
    write_table(newer / "claims.csv", combined.assign(tables=""))

    def report(inputs, record=None):
        rules = dict.fromkeys(Summary(Path("results", inputs)).manifest["output_hashes"], "rule")
        build(tmp_path, inputs, rules, record or {}, tmp_path / "report" / "index.html", tmp_path / "report" / "files")
        return tmp_path / "report"

    return report


def test_every_page_names_a_changed_setting(mocked_packaged_run):
    path = Path("results/original/manifest.json")
    manifest = json.loads(path.read_text(encoding="utf-8"))
    manifest["config"]["meehan2020"]["efficacy"] = 0.6
    path.write_text(json.dumps(manifest))
    site = mocked_packaged_run("original")
    for name in (*SITE, "files/results/notebooks/meehan2020.html"):
        assert "<code>efficacy = 0.6</code>" in text_of(site / name), name
    assert "Figure 2, with changed settings" in text_of(site / "meehan2020.html")
    assert "Figure 2, with changed settings" not in text_of(site / "buckner2020.html")


@pytest.mark.parametrize("inputs", ["original", "packaged"])
def test_text_is_escaped_and_newer_data_is_set_beside_the_stored_verdict(visit, mocked_packaged_run, inputs):
    site = mocked_packaged_run(inputs)
    page = visit(site / "provenance.html")
    assert page.locator("#bold").count() == 0
    changed = page.locator("#newer-data tbody tr:visible")
    assert changed.count() == 1 and MARKUP in changed.inner_text() and "different" in changed.inner_text()
    for name in SITE if inputs == "packaged" else ():
        page = visit(site / name)
        assert page.locator(".not-reproduced, .approximately-reproduced, .reproduced, #bold").count() == 0
        assert "packaged inputs" in page.inner_text(".notice")
    first = visit(site / "meehan2020.html").inner_text("#conclusion-m-halving")
    stored = "On the original inputs (stored) it is reproduced. On newer data the verdict is different."
    assert (stored in first) == (inputs == "packaged")
    article = text_of(site / "article.html")
    assert ("This is the stored article" in article) == (inputs == "packaged")
    assert article.count("Numbers, code and raw data") == (0 if inputs == "packaged" else 6)


def test_the_article_has_this_run_s_numbers_and_marks_a_sentence_that_they_do_not_support(mocked_packaged_run):
    path = Path("results/original/buckner2020/specifications.csv")
    table = read_table(path)
    table.loc[0, "gain_deaths"] = -0.12
    write_table(path, table)
    site = mocked_packaged_run("original")
    marked = "under every specification that we tried. <strong>[The present results do not support"
    assert marked in text_of(site / "article.html") and "\N{MINUS SIGN}12 to 29%" in text_of(site / "index.html")
    shutil.move(site, "results/original/report")
    (verification,) = verify(Path(), "original")
    assert any("do not support a sentence in article.md: Optimal" in problem for problem in verification.problems)


def test_a_stored_verdict_keeps_its_qualifications_and_its_numbers(visit, mocked_packaged_run):
    newer = Path("results/packaged/claims.csv")
    write_table(newer, read_texts(newer).assign(finding="Other numbers.", other_sense="", settled=""))
    site = mocked_packaged_run("packaged")
    said = visit(site / "buckner2020.html").inner_text("#buckner2020-conclusions")
    assert "in one of its two interpretations" in said and "not identified: it is" in said
    assert "17.0%" in said and "corrected: " in said and "Newer data: Other numbers." in said
    said = visit(site / "meehan2020.html").inner_text("#meehan2020-conclusions")
    assert "5 are reproduced on the original inputs (stored)" in said
    assert "the verdict is the same for 4 and is different for 1." in said


def test_robustness_is_labelled_as_stored_unless_this_run_s_is_current(mocked_packaged_run):
    settings = {"robustness": {"ranges": {}}}
    for name, path in tables_in(Path("results/packaged")).items():
        path.parent.mkdir(exist_ok=True)
        shutil.copy(STORED / f"{name}.csv", path)
    made_with = "results/packaged/robustness/record.json"
    Path(made_with).write_text(json.dumps({"code": "old", "config": settings}))
    call = {"function": "vaxalloc.robustness.figures:draw"}
    write_record(
        Path(), "figures/packaged/robustness", Record(recipe="", call=call, inputs={}, outputs={made_with: ""})
    )
    stale, current = (
        (mocked_packaged_run("packaged", {"code": code, "config": settings}) / "robustness.html").read_text()
        for code in ("new", "old")
    )
    assert "These results are stored" in stale and "These results are stored" not in current
    assert "lacks Prem 2017 and the surveys" in current
