"""The article and its summaries say what the results say."""

import random
import re

import pytest
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from places import PROJECT, RESULTS

from vaxalloc.audit.baseline import Tolerance
from vaxalloc.audit.verdicts import LABELS
from vaxalloc.common.settings import read_yaml
from vaxalloc.common.tables import read_table, select
from vaxalloc.report.article import numbers, phrases, prose
from vaxalloc.report.robustness import stored_tables
from vaxalloc.report.summary import Summary

FOLDER = numbers.DEFINITIONS.parent
ARTICLE = PROJECT / "docs" / "article.md"
README = PROJECT / "README.md"


def leaves(value, path=()):
    if isinstance(value, dict | list):
        for key, part in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(part, (*path, key))
    else:
        yield path, value


def test_the_article_and_the_readme_are_filled_in_from_the_stored_numbers():
    assert ARTICLE.read_text(encoding="utf-8") == prose.fill("article.md", numbers.stored())
    assert prose.fill("readme_findings.md", numbers.stored()) in README.read_text(encoding="utf-8")
    assert prose.unsupported(numbers.stored()) == []


@pytest.mark.parametrize(("page", "limit"), [(ARTICLE, 5000), (README, 800)])
def test_length(page, limit):
    assert len(page.read_text(encoding="utf-8").split()) < limit


def test_a_changed_result_names_the_sentences_that_rested_on_it():
    changed = numbers.stored()
    changed["wiecek2021"]["delay_rise_at_half_efficacy"]["least"] = -0.01
    first, second = prose.unsupported(changed)
    assert first.startswith("article.md: Delaying for all ages then increases deaths in every case")
    assert second.startswith("front_page.md: ") and second.endswith("increases deaths.")


def scrambled(value, draw):
    """Other results of the same form."""
    if isinstance(value, dict):
        return {key: scrambled(part, draw) for key, part in value.items()}
    if isinstance(value, list):
        return [scrambled(part, draw) for part in value]
    if isinstance(value, int):
        return draw.randrange(1, 9)
    if isinstance(value, float):
        return draw.uniform(-3, 3)
    return f"{draw.randrange(10)} of 9" if re.fullmatch(r"\d+ of \d+", value) else draw.choice(LABELS)


@pytest.mark.parametrize("text", prose.TEXTS)
def test_every_check_can_fail(text):
    source = (FOLDER / text).read_text(encoding="utf-8")
    conditions = re.findall(r"\{\{ only_if\((.*)\) \}\}$", source, re.M)
    assert len(conditions) == source.count("only_if(") > 5
    environment = Environment(loader=FileSystemLoader(FOLDER), undefined=StrictUndefined)
    environment.filters.update(phrases.PHRASES)
    draw = random.Random(1)
    other_results = [prose.values_of(scrambled(numbers.stored(), draw)) for _ in range(30)]
    for condition in conditions:
        is_supported = environment.compile_expression(condition)
        assert not all(is_supported(values) for values in other_results), condition


def test_every_defined_number_is_stored_and_quoted():
    source = "".join((FOLDER / text).read_text(encoding="utf-8") for text in prose.TEXTS)
    for section, definitions in read_yaml(numbers.DEFINITIONS).items():
        assert list(definitions) == list(numbers.stored()[section])
        for name in definitions:
            assert re.search(rf"\b({section.rstrip('0123456789')}|paper)\.{name}\b", source), name


@pytest.mark.parametrize(
    ("phrase", "value", "words"),
    [
        (phrases.pct, -0.00447, "−0.4%"),
        (phrases.pct, 0.0996, "10%"),
        (phrases.typical, {"median": 0.361, "least": -0.171, "greatest": 0.647}, "a median of 36% (range −17 to 65%)"),
        (phrases.times, -1.45001, "2.5"),
        (phrases.power_of_ten, 2.1e-5, "3 × 10⁻⁵"),
    ],
)
def test_phrases(phrase, value, words):
    assert phrase(value) == words


@pytest.fixture(scope="module")
def recomputed():
    summary = Summary(RESULTS)
    if reason := numbers.why_not_from(summary):
        pytest.skip(reason)
    return numbers.compute(PROJECT, summary, stored_tables())


@pytest.mark.results
def test_this_run_supports_every_sentence_and_gives_the_stored_numbers(recomputed):
    assert prose.unsupported(recomputed) == []
    stored = dict(leaves(numbers.stored()))
    found = dict(leaves(recomputed))
    assert found.keys() == stored.keys()
    # As for the claims: values that depend on a flat optimum differ in their last digits between processors.
    close = Tolerance(relative=0.005, absolute=0.001)
    assert [path for path in stored if not close.agree(stored[path], found[path])] == []


@pytest.mark.results
def test_headline_numbers_against_the_tables(recomputed):
    gains = read_table(RESULTS / "buckner2020/specifications.csv")["gain_deaths"]
    assert recomputed["buckner2020"]["gains"]["greatest"] == pytest.approx(gains.max(), rel=1e-5)
    optima = read_table(RESULTS / "meehan2020/published/optima.csv")
    rows = select(optima, scenario="baseline", mode="infection", objective="deaths", coverage=0.2).query(
        "optimised > 0"
    )
    averted = (1 - rows["optimised"] / rows["unvaccinated"]).median()
    assert recomputed["meehan2020"]["deaths_averted"]["median"] == pytest.approx(averted, rel=1e-5)
    daily = select(read_table(RESULTS / "wiecek2021/published/trajectories.csv"), scenario="slow_decrease", rate=0.0)
    stated_prevalence = 0.01  # Section 4.1.
    started_from = daily["I"].iloc[0] / stated_prevalence
    assert recomputed["wiecek2021"]["initial_prevalence_of_stated"] == pytest.approx(started_from, rel=1e-4)
