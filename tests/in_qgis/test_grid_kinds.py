"""What a geoid grid is: its unit, its subgrids, its seam, its format, and whether it is a geoid at all."""

import random

import inputs
import numpy as np
import pytest
from driver import records, run
from osgeo import gdal
from public_data import DATA, needs_data
from pytest import approx
from samples import mutated

from aplomb.core.errors import InputError
from aplomb.core.geoid import Interpolator, checked_against_world, sample_geoid
from aplomb.core.grid import Grid
from aplomb.core.readers.isg import read_isg
from aplomb.core.records import Points
from aplomb.core.units import CC
from aplomb.ui.reading.rasters import RASTERS

pytestmark = pytest.mark.usefixtures("plugin")
ISG = (
    "begin_of_head ===\ndata units : {unit}\ncoord type : geodetic\nlat min = {south}\nlat max = {north}\n"
    "lon min = {west}\nlon max = {east}\ndelta lat = {step}\ndelta lon = {step}\nnrows = 3\nncols = 3\n"
    "nodata = -9999.0\nISG format = 2.0\nend_of_head ===\n50 51 52\n40 41 42\n30 31 32\n"
)
NODES = {"unit": "meters", "south": 45, "north": 46, "west": 6, "east": 7, "step": 0.5}


def sample(path, longitude, latitude, interpolator=Interpolator.BILINEAR):
    point = Points([""], [longitude], [latitude])
    return sample_geoid(RASTERS.geoid(str(path), point), point, interpolator)


def edited(path, unit="", description="", **metadata):
    dataset = gdal.Open(inputs.write_raster(path, np.full((21, 21), 100.0), 6, 46, 0.05), gdal.GA_Update)
    dataset.GetRasterBand(1).SetUnitType(unit)
    dataset.GetRasterBand(1).SetDescription(description)
    dataset.SetMetadata(metadata)
    del dataset
    return path


@pytest.mark.parametrize(("unit", "metres"), [("ft", 30.48), ("US survey foot", 30.48006), ("cm", 1), ("metre", 100)])
def test_stated_units(tmp_path, unit, metres):
    assert sample(edited(tmp_path / "g.tif", unit), 6.5, 45.5).height == approx([metres], abs=1e-5)


@pytest.mark.parametrize(
    ("changes", "height"),
    [
        ({}, 46.5),
        ({"unit": "feet"}, 46.5 * 0.3048),
        ({"south": 44.75, "north": 46.25, "west": 5.75, "east": 7.25}, 46.5),
        ({"south": "45°00'00\"", "step": "0°30'00\""}, 46.5),
    ],
)
def test_isg(tmp_path, changes, height):
    (tmp_path / "g.isg").write_text(ISG.format(**{**NODES, **changes}), encoding="utf-8")
    assert sample(tmp_path / "g.isg", 6.75, 45.75).height == approx([height])


def test_a_damaged_isg_gives_a_grid_or_an_input_error(tmp_path):
    chance, refused = random.Random(0), 0
    for _ in range(300):
        (tmp_path / "g.isg").write_bytes(mutated(ISG.format(**NODES).encode(), chance))
        try:
            assert read_isg(tmp_path / "g.isg").values.size == 9
        except InputError:
            refused += 1
    assert 30 < refused < 300


def test_a_subgrid_wins_where_it_lies(tmp_path):
    path = inputs.write_raster(tmp_path / "g.tif", np.full((21, 21), 50.0), 6, 46, 0.05)
    fine = gdal.Open(inputs.write_raster(tmp_path / "fine.tif", np.full((21, 21), 50.2), 6.4, 45.6, 0.01))
    gdal.GetDriverByName("GTiff").CreateCopy(path, fine, options=["APPEND_SUBDATASET=YES"]).FlushCache()
    assert (sample(path, 6.5, 45.5).height[0], sample(path, 6.2, 45.2).height[0]) == approx((50.2, 50))


@pytest.mark.parametrize("interpolator", [Interpolator.BILINEAR, Interpolator.BICUBIC])
@pytest.mark.parametrize(("west", "longitude"), [(0, -0.0001), (0, -0.4), (0, 0), (-180, 180), (-180, 179.9999)])
def test_the_seam(tmp_path, west, longitude, interpolator):
    """N = 30 sin λ has a slope of 30 cos λ / (R cos φ)."""
    values = np.tile(30 * np.sin(np.radians(west + np.arange(360.0))), (41, 1))
    found = sample(inputs.write_raster(tmp_path / "g.tif", values, west - 0.5, 20.5, 1), longitude, 0.3, interpolator)
    assert found.eta / CC == approx([-30 * np.cos(np.radians(longitude)) / 6378137 / CC], abs=0.01)


@pytest.mark.parametrize(
    "says", [{"description": "hydroid_height"}, {"TYPE": "VERTICAL_OFFSET_VERTICAL_TO_VERTICAL"}, {"unit": "mGal"}]
)
def test_a_grid_that_says_it_is_no_geoid_is_refused(tmp_path, says):
    with pytest.raises(InputError, match="Choose a geoid"):
        sample(edited(tmp_path / "g.tif", **says), 6.5, 45.5)


def test_a_grid_far_from_the_world_geoid_flags_its_results():
    point, (grid, world) = Points([""], [6.5], [45.5]), (Grid(np.full((9, 9), n), 5, 47, 0.5, -0.5) for n in (0.3, 52))
    checked, notices = checked_against_world(grid, world, point)
    assert (sample_geoid(checked, point).flags["not_a_geoid"].all(), "51.7 m" in notices[0].text) == (True, True)


@needs_data
def test_public_grids():
    folder = DATA / "other-grids"
    for name in ("at_bev_GEOID_BESSEL_Oesterreich.tif", "ch_swisstopo_chgeo2004_ETRS89_LN02.tif"):
        with pytest.raises(InputError, match="Choose a geoid"):
            sample(folder / name, 10, 47)
    ausgeoid = gdal.Open(str(folder / "ausgeoid09-victoria.gsb"))
    left, step, _, top, _, down = ausgeoid.GetGeoTransform()
    found = sample(folder / "ausgeoid09-victoria.gsb", left + 10.5 * step, top + 10.5 * down)
    assert found.height == approx([ausgeoid.ReadAsArray()[0, 10, 10]], abs=1e-4)


@needs_data
def test_the_geoid_height_has_its_published_sigma():
    grid = str(DATA / "geoid" / "fr_ign_RAF18.tif")
    found = run("geoid", POINTS=inputs.stations(), GEOID=grid, OUTPUT="TEMPORARY_OUTPUT")["OUTPUT"]
    assert [row["s_geoid_m"] for row in records(found)] == [0.01, 0.01]
