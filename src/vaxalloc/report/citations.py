"""The references of `CITATION.cff`, as plain text in the Vancouver style."""

from functools import cache
from typing import Any

import yaml

from vaxalloc.common.bundle import ROOT

CITATION_FILE = ROOT / "CITATION.cff"
_MOST_AUTHORS = 7  # A longer list is cut to six names and "et al".

Reference = dict[str, Any]
Author = dict[str, str]  # A person has `family-names` and `given-names`; an organisation has only `name`.


@cache
def references() -> list[Reference]:
    return yaml.safe_load(CITATION_FILE.read_text(encoding="utf-8"))["references"]


def citation(first_author: str, year: int) -> str:
    """Cite a work by its first author's family name. An organisation goes by its name up to the first comma."""
    for reference in references():
        author = reference["authors"][0]
        name = author.get("family-names") or author["name"].split(",")[0]
        if (name, reference.get("year")) == (first_author, year):
            return _format(reference)
    raise KeyError(f"CITATION.cff has no reference to {first_author} {year}.")


def _format(reference: Reference) -> str:
    parts = [_authors(reference["authors"]), reference["title"], _publication(reference), reference.get("notes")]
    sentences = [part if part.endswith("?") else f"{part}." for part in parts if part]
    if "doi" in reference:
        sentences.append(f"doi:{reference['doi']}")
    elif "url" in reference:
        sentences.append(reference["url"])
    return " ".join(sentences)


def _authors(authors: list[Author]) -> str:
    names = [_name(author) for author in authors]
    if len(names) > _MOST_AUTHORS:
        names = [*names[:6], "et al"]
    return ", ".join(names)


def _name(author: Author) -> str:
    if "name" in author:
        return author["name"]
    initials = "".join(given[0] for given in author["given-names"].split())
    return f"{author['family-names']} {initials}"


def _publication(reference: Reference) -> str:
    """Where and when a work appeared, as in "Science. 2021;371(6532):916-921"."""
    text = str(reference["year"])
    if "institution" in reference:
        text = f"{reference['institution']['name']}; {text}"
    if "journal" in reference:
        text = f"{reference['journal']}. {text}"
    if "volume" in reference:
        text += f";{reference['volume']}"
    if "issue" in reference:
        text += f"({reference['issue']})"
    if "start" in reference:
        text += f":{reference['start']}"
    if "end" in reference:
        text += f"-{reference['end']}"
    return text
