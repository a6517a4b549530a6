"""Our prose uses the field's terms. Released names keep their old words, so only prose is searched."""

import ast
import re

from places import PROJECT

# What to write instead, by a pattern of the retired term.
RETIRED = {
    r"plain rules?": "reference strategy",
    r"rivals?": "reference strategy, or comparator",
    r"paper's (own )?margin": "near-optimality tolerance",
    r"open choices?": "unspecified assumption",
    r"silent (cases?|spread|infect\w+)": "asymptomatic",
    r"mend(s|ed|ing)?": "correct",
    r"nudg(e|es|ed|ing)": "finite difference",
    r"called up": "offered a dose",
    r"price of being wrong": "regret under misspecification",
    r"(a|the|first|fixed|same|smallest|vaccine) stock|stock of": "vaccine supply",
    r"tiles?": "heat-map cell",
    r"slips?|errat(a|um)": "error",
    r"exhibits?": "figure or table",
    r"first cases": "initial prevalence",
    r"(plans?|polic(y|ies)|allocations?) against (deaths|infections|transmission)": "allocation that minimises",
    r"(published|written|corrected|each|every|three|all) readings?": "specification",
    r"nearly holds": "is approximately reproduced",
}
# A word that touches one of these characters is part of a name or a path.
_TERM = re.compile(
    r"(?<![\w./-])(?:"
    + "|".join(f"(?P<term{place}>{term})" for place, term in enumerate(RETIRED))
    + r")(?![\w/(\[=-]|\.\w)",
    re.IGNORECASE,
)
_CODE = re.compile(r"```.*?```|`[^`\n]*`|\{\{.*?\}\}|\{%.*?%\}|<(script|style)>.*?</\1>|<[^>\n]*>", re.DOTALL)
_YAML_NAME = re.compile(r"\b(measure|draw): [\w.:]+|^\s*tables: .*|^\s*(- )?\w+:(?=\s)|[&*]\w+", re.MULTILINE)
PATTERNS = [
    "README.md",
    "docs/*.md",
    "config/**/*.md",
    "config/**/*.yaml",
    *(f"src/**/*.{suffix}" for suffix in ("py", "yaml", "html", "md")),
]


def prose_of(text, suffix):
    """The passages of a file that people read. In Python they are the strings of several words."""
    if suffix == ".py":
        constants = (node.value for node in ast.walk(ast.parse(text)) if isinstance(node, ast.Constant))
        passages = [value for value in constants if isinstance(value, str) and " " in value]
    elif suffix == ".yaml":
        passages = [_YAML_NAME.sub("|", text)]
    else:
        passages = [text]
    return [" ".join(_CODE.sub("|", passage).split()) for passage in passages]


def retired_terms(text, suffix):
    """Each retired term in a file's prose, with what to write instead."""
    instead = {f"term{place}": words for place, words in enumerate(RETIRED.values())}
    prose = " | ".join(prose_of(text, suffix))
    return [(found[0], instead[found.lastgroup]) for found in _TERM.finditer(prose)]


def test_prose_is_searched_and_names_are_not():
    assert retired_terms("It beats the plain\nrule.", ".md") == [("plain rule", "reference strategy")]
    assert retired_terms('tiles = read("tiles")\nprint(f"{count} tiles differ")', ".py") == [("tiles", "heat-map cell")]
    assert retired_terms("errata:\n  - {measure: tile, text: A slip}", ".yaml") == [("slip", "error")]
    assert retired_terms("We recommend `errata`, {{ exhibit }} and tiles.csv.", ".md") == []


def test_no_prose_uses_a_retired_term():
    found = [
        f"{path.relative_to(PROJECT)}: for '{term}', write '{instead}'"
        for pattern in PATTERNS
        for path in sorted(PROJECT.glob(pattern))
        for term, instead in dict.fromkeys(retired_terms(path.read_text(encoding="utf-8"), path.suffix))
    ]
    assert not found, "\n".join(found)
