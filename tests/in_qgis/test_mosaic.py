"""The mosaic of Copernicus tiles, on a simulated plane, read back as a job reads it."""

import shutil

import numpy as np
import pytest
from osgeo import gdal, osr

from aplomb.core.errors import InputError
from aplomb.core.jobs import RasterSource
from aplomb.core.records import Points
from aplomb.ui.downloads import site_data
from aplomb.ui.reading.mosaic import mosaic_of
from aplomb.ui.reading.rasters import RASTERS

pytestmark = pytest.mark.usefixtures("plugin")
#: The columns of a tile, up to each latitude, from the read-me of Copernicus GLO-90.
COLUMNS = {50: 1200, 60: 800, 70: 600, 80: 400, 85: 240, 90: 120}
#: The plane rises by this many metres in a degree eastwards, so a shift of a metre shows as a centimetre or more.
EASTWARDS = 2000


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    (tmp_path / "terrain").mkdir()
    monkeypatch.setattr(site_data, "terrain_folder", lambda: tmp_path / "terrain")
    return tmp_path / "terrain"


def plane(longitude, latitude, parallel):
    return 4000 + EASTWARDS * longitude + 1000 * (latitude - parallel)


def land(longitude, latitude, parallel, offset=0.0):
    columns = next(count for limit, count in COLUMNS.items() if abs(latitude + 0.5) < limit)
    path, system = site_data.Tile(longitude, latitude).path, osr.SpatialReference()
    system.ImportFromEPSG(4326)
    tile = gdal.GetDriverByName("GTiff").Create(str(path), columns, 1200, 1, gdal.GDT_Float32)
    tile.SetGeoTransform((longitude + offset - 0.5 / columns, 1 / columns, 0, latitude + 1 + 1 / 2400, 0, -1 / 1200))
    tile.SetProjection(system.ExportToWkt())
    nodes = np.meshgrid(longitude + np.arange(columns) / columns, latitude + 1 - np.arange(1200) / 1200)
    tile.GetRasterBand(1).WriteArray(plane(*nodes, parallel))
    return path


def four_tiles(parallel):
    return [land(longitude, latitude, parallel) for latitude in (parallel - 1, parallel) for longitude in (-1, 0)]


def as_earlier_releases_did(tiles):
    """They built it in another folder, so that it names the tiles by their whole paths."""
    path, elsewhere = tiles[0].with_name("copernicus_glo90_0123abcd.vrt"), tiles[0].parents[1] / "staged" / "new.vrt"
    elsewhere.parent.mkdir()
    options = gdal.BuildVRTOptions(resolution="highest", VRTNodata=-32767)
    gdal.BuildVRT(str(elsewhere), list(map(str, tiles)), options=options).FlushCache()
    assert str(tiles[0]) in elsewhere.read_text()
    return elsewhere.rename(path)


def heights(path, longitude, latitude):
    terrain = RASTERS.terrain(RasterSource(str(path)))
    [grid] = terrain.read(Points(np.full(len(longitude), ""), longitude, latitude), False, lambda _: None)
    assert "Copernicus WorldDEM-90" in terrain.credit
    return grid.bilinear(longitude, latitude)


def worst_error(path, parallel, west=-0.9):
    """In metres of height, on both sides of the parallel, and closely where the tiles meet."""
    steps = np.concatenate([np.linspace(-0.9, 0.9, 101), np.linspace(-0.01, 0.01, 101)])
    longitude, latitude = (axis.ravel() for axis in np.meshgrid(steps[steps >= west], parallel + steps))
    return np.abs(heights(path, longitude, latitude) - plane(longitude, latitude, parallel)).max()


@pytest.mark.parametrize("parallel", [0, 45, 50, 60, 70, 80, 85, -50, -80])
def test_tiles_of_unequal_cells_join_without_a_shift(parallel):
    assert worst_error(mosaic_of(four_tiles(parallel)), parallel) < 0.002


def test_the_sea_does_not_shift_the_land_and_a_missing_tile_is_a_void():
    site_data._write_sea(sea := site_data.Tile(-1, 69))
    path = mosaic_of([sea.path, land(0, 69, 70), land(0, 70, 70)])
    assert worst_error(path, 70, west=0.0001) < 0.002
    assert heights(path, np.full(2, -0.5), np.array([69.5, 70.5])) == pytest.approx([0, np.nan], nan_ok=True)


@pytest.mark.parametrize("parallel", [45, 60])
@pytest.mark.parametrize("make", [mosaic_of, as_earlier_releases_did])
def test_a_mosaic_moves_with_its_profile(folder, make, parallel):
    name = make(four_tiles(parallel)).name
    moved = folder.rename(folder.with_name("déplacé"))
    assert worst_error(moved / name, parallel) < 0.002
    assert gdal.Open(str(moved / name)).ReadAsArray().min() > 0


def test_a_shifted_mosaic_of_an_earlier_release_is_mended_once(folder):
    path = as_earlier_releases_did(four_tiles(50))
    assert worst_error(shutil.copy(path, folder / "as_it_was.vrt"), 50) > 0.3
    assert worst_error(path, 50) < 0.002
    written = path.stat().st_mtime_ns
    worst_error(path, 50)
    assert path.stat().st_mtime_ns == written


def test_an_earlier_mosaic_away_from_its_tiles_serves_where_it_was_right(tmp_path):
    assert worst_error(shutil.copy(as_earlier_releases_did(four_tiles(45)), tmp_path), 45) < 0.002


def test_an_earlier_mosaic_away_from_its_tiles_is_refused_where_it_may_be_shifted(tmp_path):
    with pytest.raises(InputError, match="must be made again"):
        worst_error(shutil.copy(as_earlier_releases_did(four_tiles(50)), tmp_path), 50)


def test_a_tile_that_lies_elsewhere_than_its_name_says_is_refused():
    with pytest.raises(InputError, match="not a tile of Copernicus"):
        mosaic_of([land(0, 45, 45, offset=1 / 2400)])
