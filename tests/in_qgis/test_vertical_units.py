"""A raster's heights are in the unit that its band, its vertical coordinate system or its tiles state."""

import field_data as data
import inputs
import numpy as np
import pytest
from articles import INTEREST_ROW
from driver import column, make_layer, run
from osgeo import gdal, osr
from pytest import approx

from aplomb.core import options
from aplomb.core.errors import InputError, no_progress
from aplomb.core.jobs import RasterSource
from aplomb.core.library import levelling_from_files
from aplomb.core.records import Points
from aplomb.ui.dock.site_files import is_grid, roles_of
from aplomb.ui.reading.rasters import RASTERS

#: The US survey foot by its legal definition, and the codes of three vertical systems.
US_FOOT, IN_US_FEET, IN_FEET, IN_METRES = 12 / 39.37, 6360, 8228, 5703
TERRAIN, GEOID, WORLD = (
    str(data.EXAMPLES / f"simulated_{name}.tif") for name in ("wide_terrain", "geoid", "world_geoid")
)
DRIVERS = {"tif": "GTiff", "vrt": "VRT", "gpkg": "GPKG", "asc": "AAIGrid"}
MIDDLE = Points([""], [6.5], [45.5])


@pytest.fixture(autouse=True)
def provider(plugin, monkeypatch):
    """The algorithms need the plugin. GDAL must not leave its statistics beside the example's files."""
    monkeypatch.setenv("GDAL_PAM_ENABLED", "NO")


def in_feet(source, path):
    """A copy in US feet, which only its vertical coordinate system tells."""
    original = gdal.Open(source)
    band, bare = original.GetRasterBand(1), str(path.with_name(f"bare_{path.stem}.tif"))
    metres = band.ReadAsArray() * (band.GetScale() or 1.0) + (band.GetOffset() or 0.0)
    copy = gdal.GetDriverByName("GTiff").Create(bare, *metres.shape[::-1], 1, gdal.GDT_Float32)
    copy.SetGeoTransform(original.GetGeoTransform())
    copy.GetRasterBand(1).WriteArray(metres / US_FOOT)
    del copy
    system = f"EPSG:{original.GetSpatialRef().GetAuthorityCode(None)}+{IN_US_FEET}"
    gdal.Translate(str(path), bare, format=DRIVERS[path.suffix[1:]], outputSRS=system).FlushCache()
    return str(path)


def plateau(path, vertical=None, unit="", height=1000.0):
    """A flat virtual raster around `MIDDLE`. Unlike a GeoTIFF, it keeps the unit apart from the system."""
    tile = inputs.write_raster(path.with_suffix(".tif"), np.full((21, 21), height), 6, 46, 0.05)
    dataset = gdal.Translate(str(path), tile, format="VRT")
    system = osr.SpatialReference()
    system.SetFromUserInput(f"EPSG:4326+{vertical}" if vertical else "EPSG:4326")
    dataset.SetProjection(system.ExportToWkt())
    dataset.GetRasterBand(1).SetUnitType(unit)
    del dataset
    return str(path)


def altitude(path, crs=""):
    [grid] = RASTERS.terrain(RasterSource(path, crs)).read(MIDDLE, False, no_progress)
    return float(grid.values.mean())


def gravity(**changes):
    rows = [
        (float(row["x"]), float(row["y"]), row["id"], height)
        for row, height in zip(data.PENSTOCK["POINTS"]["rows"][:3], data.truth("height").tolist())
    ]
    marks = make_layer("marks", {"id": str, "height": float}, rows, "EPSG:2154")
    files = {"GEOID": GEOID, "DEM": TERRAIN, "WORLD_GEOID": WORLD, **changes}
    return column(run("gravity", POINTS=marks, OUTPUT="TEMPORARY_OUTPUT", **files)["OUTPUT"], "g_mgal")


@pytest.mark.parametrize("suffix", ["tif", "vrt", "gpkg"])
def test_a_terrain_in_feet_gives_the_gravity_of_the_same_one_in_metres(tmp_path, suffix):
    assert gravity(DEM=in_feet(TERRAIN, tmp_path / f"dem.{suffix}")) == approx(gravity(), abs=0.01)


def test_a_geoid_in_feet_gives_the_gravity_of_the_same_one_in_metres(tmp_path):
    assert gravity(GEOID=in_feet(GEOID, tmp_path / "geoid.vrt")) == approx(gravity(), abs=0.05)


def test_a_terrain_in_feet_gives_the_coefficients_of_the_same_one_in_metres(tmp_path):
    east, north, _ = INTEREST_ROW
    metres = inputs.write_raster(tmp_path / "dem.tif", np.full((20, 20), 113.895), east - 1000, north + 1000, 100, 2154)
    found, expected = (
        gdal.Open(
            run("raster", GRAVITY=inputs.rbf(), DEM=path, METHOD=0, OUTPUT=str(tmp_path / name))["OUTPUT"]
        ).ReadAsArray()[:, 10, 10]
        for path, name in ((in_feet(metres, tmp_path / "feet.vrt"), "a.tif"), (metres, "b.tif"))
    )
    assert (found[4], found.tolist()) == (approx(113.895), approx(expected.tolist(), rel=1e-4))


def test_the_library_reads_the_vertical_unit(tmp_path):
    first, second = data.PENSTOCK["POINTS"]["rows"][:2]
    low, high = data.truth("height")[:2]
    marks, sections = tmp_path / "marks.csv", tmp_path / "sections.csv"
    marks.write_text(f"id,x,y,height\nA,{first['x']},{first['y']},{low}\nB,{second['x']},{second['y']},\n")
    sections.write_text(f"station,target,dn\nA,B,{high - low}\n")
    found, expected = (
        levelling_from_files(marks, sections, crs=2154, geoid=GEOID, terrain=path).marks.omega[1]
        for path in (in_feet(TERRAIN, tmp_path / "dem.vrt"), TERRAIN)
    )
    assert found == approx(expected, abs=1e-6)


@pytest.mark.parametrize(
    ("vertical", "unit", "metres"),
    [
        (IN_US_FEET, "", 304.8006),
        (IN_FEET, "", 304.8),
        (IN_US_FEET, "ft", 304.8006),
        (IN_METRES, "", 1000),
        (None, "", 1000),
        (None, "Foot_US", 304.8006),
        (None, "feet above NAVD88", 304.8),
        (None, "dm", 100),
        (None, "m a.s.l.", 1000),
        (IN_FEET, "elevation", 304.8),
    ],
)
def test_the_unit_of_a_terrain(tmp_path, vertical, unit, metres):
    assert altitude(plateau(tmp_path / "dem.vrt", vertical, unit)) == approx(metres, abs=1e-4)


@pytest.mark.parametrize(("vertical", "unit"), [(IN_US_FEET, "m"), (IN_METRES, "ft")])
def test_a_band_that_contradicts_its_system_is_refused(tmp_path, vertical, unit):
    with pytest.raises(InputError, match=r"dem.vrt.*Correct the one that is wrong"):
        altitude(plateau(tmp_path / "dem.vrt", vertical, unit))


def test_the_system_that_the_user_gives_a_layer_keeps_or_sets_the_unit(tmp_path):
    assert altitude(plateau(tmp_path / "bare.vrt"), f"EPSG:4326+{IN_FEET}") == approx(304.8)
    assert altitude(plateau(tmp_path / "feet.vrt", IN_FEET), "EPSG:4269") == approx(304.8)


def test_a_mosaic_has_the_unit_of_its_tiles_unless_it_converts_them(tmp_path):
    tile = inputs.write_raster(tmp_path / "tile.tif", np.full((21, 21), 1000.0), 6, 46, 0.05)
    dataset = gdal.Open(tile, gdal.GA_Update)
    dataset.GetRasterBand(1).SetUnitType("ft")
    del dataset
    mosaic, converted = str(tmp_path / "mosaic.vrt"), str(tmp_path / "converted.vrt")
    gdal.BuildVRT(mosaic, [tile]).FlushCache()
    gdal.Translate(converted, mosaic, format="VRT", scaleParams=[[0, 1, 0, 0.3048]]).FlushCache()
    assert (altitude(mosaic), altitude(converted)) == approx((304.8, 304.8))


def test_a_geoid_in_feet_is_told_from_a_terrain(tmp_path):
    geoid = plateau(tmp_path / "grid.vrt", IN_FEET, height=170.0)
    assert roles_of([geoid]) == {options.GEOID: geoid}
    assert RASTERS.geoid(geoid, MIDDLE).values == approx(51.816)


def test_a_geopackage_is_a_grid_only_if_it_holds_a_raster(tmp_path):
    points = gdal.GetDriverByName("GPKG").Create(str(tmp_path / "points.gpkg"), 0, 0, 0)
    points.CreateLayer("points")
    del points
    assert (is_grid(in_feet(TERRAIN, tmp_path / "dem.gpkg")), is_grid(str(tmp_path / "points.gpkg"))) == (True, False)
