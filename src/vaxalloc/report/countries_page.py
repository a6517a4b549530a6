"""The values of the page of countries: a map in SVG, and a card for each country."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from vaxalloc.common.tables import read_table
from vaxalloc.data.countries import spellings
from vaxalloc.data.geography import outlines_and_points
from vaxalloc.report.run import FinishedRun
from vaxalloc.report.summary import Row

_WIDTH = 2000  # Units of the drawing, in which whole numbers are fine enough.
_MARGIN = 12


def _world_drawing(countries: Iterable[str]) -> dict[str, Any]:
    """Return the SVG's view box, and each outline's path and each small country's point, by ISO3 code."""
    outlines, points = outlines_and_points(tuple(countries))
    vertices = np.vstack([ring for _, ring in outlines])
    left, bottom = vertices.min(axis=0)
    right, top = vertices.max(axis=0)
    scale = _WIDTH / (right - left)
    height = round((top - bottom) * scale)

    def in_drawing(coordinates: ArrayLike) -> np.ndarray:
        return np.rint((np.array(coordinates) - [left, top]) * [scale, -scale]).astype(int)  # In SVG, y runs down.

    paths: dict[str, str] = {}
    for iso3, ring in outlines:
        polygon = " ".join(f"{x} {y}" for x, y in in_drawing(ring))
        paths[iso3] = paths.get(iso3, "") + f"M{polygon}Z"
    # A point with no outline of its own is drawn last, on top, or it could not be clicked.
    drawing_order = sorted(points, key=lambda iso3: iso3 not in paths)
    return {
        "box": f"{-_MARGIN} {-_MARGIN} {_WIDTH + 2 * _MARGIN} {height + 2 * _MARGIN}",
        "paths": paths,
        "points": {iso3: in_drawing(points[iso3]) for iso3 in drawing_order},
    }


def country_values(run: FinishedRun) -> Row | None:
    """Return the map and the countries' cards of the first paper that has results by country, if any has."""
    layout = next((layout for layout in run.layouts.values() if layout.paper.country_pages), None)
    if layout is None:
        return None
    paper = layout.paper
    reading = run.summary.reading
    module = paper.module("country_cards")
    settings = paper.settings(**run.summary.config[paper.id])
    shown = {Path(path).stem: read_table(run.root / path) for path in layout.tables(reading, *module.TABLES)}
    corrected = {Path(path).stem: read_table(run.root / path) for path in layout.tables("corrected", *module.TABLES)}

    cards = {}
    for card in module.cards(settings, run.inputs, reading, shown, corrected):
        stem = f"{layout.figure_folder(reading)}/countries/{card['iso3']}"
        files = {suffix: f"{stem}.{suffix}" for suffix in ("png", "csv")}
        tables = [*run.lineage.inputs_of(files["png"]), *layout.tables("corrected", *module.TABLES)]
        tables = list(dict.fromkeys(tables))
        sources = run.source_pages.write(
            name=f"{paper.id}-{card['iso3']}",
            title=f"{paper.name}, {card['name']}",
            back=f"countries.html#{card['iso3']}",
            files=[*files.values(), *tables],
            steps=run.lineage.steps(files["png"], tables),
        )
        links = {suffix: run.assets.link(path) for suffix, path in files.items()}
        cards[card["iso3"]] = card | run.assets.picture(files["png"]) | {"files": links} | sources
    legend, shades = module.LEGEND
    return {
        "paper": paper,
        "cards": cards,
        "legend": legend,
        "shades": shades,
        "spellings": spellings(),
        "drawing": _world_drawing(cards),
    }
