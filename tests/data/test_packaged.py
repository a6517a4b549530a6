import math

import h5py
import pytest

from vaxalloc.data import packaged
from vaxalloc.data.geography import continents, world


@pytest.mark.parametrize("locking", [None, False])
def test_the_files_can_be_read_while_the_caller_has_them_open(locking):
    with h5py.File(packaged.data_file("demographics-2024.h5"), "r", locking=locking):
        assert packaged.pyramid("BEL").people.sum() == pytest.approx(11.5e6, rel=0.02)


def test_a_country_with_no_outline_is_put_in_its_own_continent():
    expected = {"KIR": "Oceania", "WSM": "Oceania", "MLT": "Europe", "SYC": "Africa", "SGP": "Asia", "FRA": "Europe"}
    assert continents(list(expected)).items() >= expected.items()


def test_every_point_on_a_map_is_in_or_near_its_own_country():
    capitals = {  # Longitude and latitude.
        **{"AND": (1.5, 42.5), "ATG": (-61.8, 17.1), "BHR": (50.6, 26.2), "BRB": (-59.6, 13.1), "COM": (43.3, -11.7)},
        **{"CPV": (-23.5, 14.9), "GRD": (-61.7, 12.1), "HKG": (114.2, 22.3), "KIR": (173, 1.3), "LCA": (-61, 14)},
        **{"MAC": (113.5, 22.2), "MCO": (7.4, 43.7), "MDV": (73.5, 4.2), "MLT": (14.5, 35.9), "MUS": (57.5, -20.2)},
        **{"SGP": (103.8, 1.3), "STP": (6.7, 0.3), "SYC": (55.5, -4.6), "TON": (-175.2, -21.1), "VCT": (-61.2, 13.2)},
        **{"WSM": (-171.8, -13.8)},
    }
    shapes = world(list(packaged.locations())).to_crs("EPSG:4326")
    points = shapes[shapes.geom_type == "Point"]
    for iso3, point in zip(points["iso3"], points.geometry, strict=True):
        outlines = shapes[(shapes["iso3"] == iso3) & (shapes.geom_type != "Point")].geometry
        distance = min(map(point.distance, outlines)) if len(outlines) else math.dist(capitals[iso3], point.coords[0])
        assert distance < 2, iso3
