from matplotlib.figure import Figure

from vaxalloc.plotting.world_map import world_map


def test_a_map_credits_the_providers_of_its_points():
    axes = Figure().subplots()
    world_map(axes, {"MLT": "red"})
    (credit,) = axes.texts
    assert "UNOCHA and geoBoundaries" in credit.get_text()
