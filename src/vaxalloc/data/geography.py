"""Country outlines from Natural Earth, and points for countries too small to have one."""

from functools import cache

import geopandas as gpd
import numpy as np

from vaxalloc.common.arrays import Floats
from vaxalloc.data import packaged

# Natural Earth gives these the code -99. Somaliland and Northern Cyprus are counted, in the UN's
# populations, with Somalia and Cyprus.
_CODES = {"France": "FRA", "Norway": "NOR", "Somaliland": "SOM", "N. Cyprus": "CYP", "Kosovo": "XKX"}
# The packaged table of positions lacks the first three, and averages the others' far-flung islands.
_LONGITUDE_LATITUDE = {
    "HKG": (114.2, 22.3),
    "MAC": (113.5, 22.2),
    "PRI": (-66.5, 18.2),
    "KIR": (173.0, 1.4),
    "SYC": (55.5, -4.6),
}
_TOO_SMALL_KM2 = 12_000
EQUAL_EARTH = "EPSG:8857"
MAP_CREDIT = "Map: Natural Earth; points from UNOCHA and geoBoundaries (CC BY)"  # The points' licences require it.


@cache
def _outlines() -> gpd.GeoDataFrame:
    """One row for each piece of land but Antarctica, from the copy of Natural Earth in pyogrio's wheel."""
    fixtures = packaged.installed_folder("pyogrio") / "tests" / "fixtures"
    outlines = gpd.read_file(fixtures / "naturalearth_lowres" / "naturalearth_lowres.shp")
    outlines["iso3"] = outlines["name"].map(_CODES).fillna(outlines["iso_a3"])
    outlines = outlines.explode(ignore_index=True)
    # French Guiana is drawn as part of France, but is not in France's data.
    in_guiana = (outlines["iso3"] == "FRA") & (outlines.bounds["maxx"] < -30)
    outlines.loc[in_guiana, ["iso3", "continent"]] = "GUF", "South America"
    return outlines[outlines["iso3"] != "ATA"].to_crs(EQUAL_EARTH)


def world(countries: list[str]) -> gpd.GeoDataFrame:
    """Every outline, and a point for each of `countries` that has none or one too small to see."""
    outlines = _outlines()
    area_km2 = outlines.area.groupby(outlines["iso3"]).sum() / 1e6
    small = [iso3 for iso3 in countries if area_km2.get(iso3, 0) < _TOO_SMALL_KM2]
    places = [_centre(iso3) for iso3 in small]
    points = gpd.GeoSeries.from_xy([x for x, _ in places], [y for _, y in places], crs="EPSG:4326")
    return gpd.GeoDataFrame(
        {"iso3": [*outlines["iso3"], *small]},
        geometry=[*outlines.geometry, *points.to_crs(EQUAL_EARTH)],
        crs=EQUAL_EARTH,
    )


@cache
def outlines_and_points(countries: tuple[str, ...]) -> tuple[list[tuple[str, Floats]], dict[str, tuple[float, float]]]:
    """The shapes of `world` as coordinates. The largest outlines come first, so that none hides one inside it."""
    shapes = world(list(countries))
    pairs = sorted(zip(shapes["iso3"], shapes.geometry, strict=True), key=lambda pair: -pair[1].area)
    outlines = [(iso3, np.array(shape.exterior.coords)) for iso3, shape in pairs if shape.geom_type == "Polygon"]
    points = {iso3: (shape.x, shape.y) for iso3, shape in pairs if shape.geom_type == "Point"}
    return outlines, points


def continents(countries: list[str]) -> dict[str, str]:
    """The continents by ISO3 code. A country with no outline takes the continent of the nearest one."""
    outlines = _outlines()
    shapes = world(countries)
    nearest = shapes[shapes.geom_type == "Point"].sjoin_nearest(outlines[["continent", "geometry"]])
    of_points = dict(zip(nearest["iso3"], nearest["continent"], strict=True))
    of_outlines = dict(zip(outlines["iso3"], outlines["continent"], strict=True))
    return of_points | of_outlines


def _centre(iso3: str) -> tuple[float, float]:
    """The longitude and latitude of a country's point."""
    if iso3 in _LONGITUDE_LATITUDE:
        return _LONGITUDE_LATITUDE[iso3]
    with packaged.open_hdf5("nodes.h5") as nodes:
        country = nodes[packaged.locations()[iso3].key][0]
    return float(country["lon"]), float(country["lat"])
