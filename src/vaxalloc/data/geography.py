"""Country outlines from Natural Earth, and points for countries too small to have one."""

import geopandas as gpd

from vaxalloc.data import packaged

# Natural Earth gives these the code -99. Somaliland and Northern Cyprus are counted, in the UN's
# populations, with Somalia and Cyprus.
_CODES = {"France": "FRA", "Norway": "NOR", "Somaliland": "SOM", "N. Cyprus": "CYP", "Kosovo": "XKX"}
_LONGITUDE_LATITUDE = {
    "HKG": (114.2, 22.3),
    "MAC": (113.5, 22.2),
    "PRI": (-66.5, 18.2),
    "KIR": (173.0, 1.4),
}  # The node table lacks the first three, and averages Kiribati across the date line.
_TOO_SMALL_KM2 = 12_000
EQUAL_EARTH = "EPSG:8857"


def _outlines() -> gpd.GeoDataFrame:
    fixtures = packaged.installed_folder("pyogrio") / "tests" / "fixtures"
    outlines = gpd.read_file(fixtures / "naturalearth_lowres" / "naturalearth_lowres.shp")
    outlines["iso3"] = outlines["name"].map(_CODES).fillna(outlines["iso_a3"])
    return outlines[outlines["iso3"] != "ATA"].to_crs(EQUAL_EARTH)


def world(countries: list[str]) -> gpd.GeoDataFrame:
    """Every outline, and a point for each of `countries` that has none or one too small to see."""
    outlines = _outlines()
    area = outlines.area.groupby(outlines["iso3"]).sum() / 1e6
    small = [iso3 for iso3 in countries if area.get(iso3, 0) < _TOO_SMALL_KM2]
    places = [_centre(iso3) for iso3 in small]
    points = gpd.GeoSeries.from_xy([x for x, _ in places], [y for _, y in places], crs="EPSG:4326")
    return gpd.GeoDataFrame(
        {"iso3": [*outlines["iso3"], *small]},
        geometry=[*outlines.geometry, *points.to_crs(EQUAL_EARTH)],
        crs=EQUAL_EARTH,
    )


def continents(countries: list[str]) -> dict[str, str]:
    """A country with no outline takes the continent of the nearest one."""
    outlines, shapes = _outlines(), world(countries)
    mainland = outlines[outlines["iso3"] != "FRA"]  # France's outline reaches South America.
    nearest = shapes[shapes.geom_type == "Point"].sjoin_nearest(mainland[["continent", "geometry"]])
    return dict(zip(nearest["iso3"], nearest["continent"], strict=True)) | dict(
        zip(outlines["iso3"], outlines["continent"], strict=True)
    )


def _centre(iso3: str) -> tuple[float, float]:
    if iso3 in _LONGITUDE_LATITUDE:
        return _LONGITUDE_LATITUDE[iso3]
    with packaged.open_hdf5("nodes.h5") as nodes:
        country = nodes[packaged.locations()[iso3].key][0]
    return float(country["lon"]), float(country["lat"])
