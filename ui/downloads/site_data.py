"""The download of a site's terrain and geoid. Files are kept in the QGIS profile, and serve offline afterwards."""

from __future__ import annotations

import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from osgeo import gdal, osr
from qgis.core import QgsApplication, QgsFeedback
from qgis.PyQt.QtCore import QUrl

from ...core.ellipsoid import METRES_PER_DEGREE, centre
from ...core.errors import InputError, Problem
from ...core.i18n import tr
from ...core.records import Located
from ...rasters import grids
from ...rasters.grids import checked_gdal
from ..base.files import make_folder, staged, write_error
from ..reading.mosaic import SEA_CELLS, mosaic_of
from ..reading.rasters import RASTERS
from .geoids import EGM96, GeoidOffer, PublishedGeoid, geoid_offer
from .network import address, download_grid, get, store_raster

#: The terrain is fetched this far around the site, in metres. Cut at 20 km, it would cost 1 mGal in the Alps.
_AROUND = 55e3
_MAX_TILES = 60
#: The most that a tile weighs, in megabytes.
_TILE_SIZE = 6.0


@dataclass(frozen=True)
class Tile:
    """A square degree of Copernicus GLO-90, by its south-west corner."""

    longitude: int
    latitude: int

    @property
    def name(self) -> str:
        """Its name on the server."""
        north = f"{'S' if self.latitude < 0 else 'N'}{abs(self.latitude):02d}"
        east = f"{'W' if self.longitude < 0 else 'E'}{abs(self.longitude):03d}"
        return f"Copernicus_DSM_COG_30_{north}_00_{east}_00_DEM"

    @property
    def path(self) -> Path:
        """Where it is kept."""
        return terrain_folder() / f"{self.name}.tif"


@dataclass(frozen=True)
class SitePlan:
    """What a site needs. ``home`` is the tile of its centre, and ``geoid`` is None if the user has a grid."""

    tiles: tuple[Tile, ...]
    home: Tile
    geoid: GeoidOffer | None

    def missing_tiles(self) -> list[Tile]:
        """The tiles still to fetch, the site's own first."""
        return sorted((tile for tile in self.tiles if not tile.path.is_file()), key=lambda tile: tile != self.home)

    def missing_grids(self) -> list[PublishedGeoid]:
        """The grids still to fetch."""
        wanted = [self.geoid.grid] if self.geoid and not RASTERS.find(self.geoid.grid.file) else []
        return wanted if RASTERS.world_geoid() else [*wanted, EGM96]

    def question(self) -> str:
        """What will be downloaded, from where, its size, and the heights it gives. “” if everything is here."""
        tiles, geoids, lines = len(self.missing_tiles()), self.missing_grids(), []
        if tiles:
            text = tr(
                "Copernicus GLO-90 terrain, tiles: {count}, up to {size:.0f} MB, from {host}",
                count=tiles,
                size=tiles * _TILE_SIZE,
                host=QUrl(address("aplomb/terrain_url")).host(),
            )
            lines.append(text)
        lines += [grid.download_line() for grid in geoids]
        if not lines:
            return ""
        total = math.ceil(tiles * _TILE_SIZE + sum(grid.megabytes for grid in geoids))
        head = tr("Download up to {size} MB? The files are kept, and serve offline afterwards.", size=total)
        about_geoid = [self.geoid.explanation()] if self.geoid else []
        return "\n\n".join([head, "\n".join(f"• {line}" for line in lines), *about_geoid])


def terrain_folder() -> Path:
    """Where the tiles are kept."""
    return Path(QgsApplication.qgisSettingsDirPath()) / "aplomb" / "terrain"


def plan_site(site: Located, has_geoid: bool) -> SitePlan:
    """Raises `InputError` if the site is too wide to fetch."""
    longitude, latitude = centre(site.longitude, site.latitude)
    north = _AROUND / METRES_PER_DEGREE
    east = north / max(math.cos(math.radians(latitude)), 0.2)
    # A mosaic cannot cross the 180th meridian. There the terrain stops short, and the results say so.
    columns = range(
        max(math.floor(site.longitude.min() - east), -180), min(math.ceil(site.longitude.max() + east), 180)
    )
    rows = range(max(math.floor(site.latitude.min() - north), -90), min(math.ceil(site.latitude.max() + north), 90))
    if len(columns) * len(rows) > _MAX_TILES:
        message = tr(
            "This site would need {count} tiles of terrain. Check its coordinates, or choose a raster of your own.",
            count=len(columns) * len(rows),
        )
        raise InputError(message)
    tiles = tuple(Tile(column, row) for row in rows for column in columns)
    home = Tile(math.floor(site.longitude[0]), math.floor(site.latitude[0]))
    return SitePlan(tiles, home, None if has_geoid else geoid_offer(longitude, latitude))


def fetch_site(plan: SitePlan, feedback: QgsFeedback) -> tuple[Path, Path | None]:
    """The mosaic of the terrain, and the geoid grid if one was wanted. What arrived before a failure is kept."""
    tiles, names = plan.missing_tiles(), [grid.file for grid in plan.missing_grids()]
    make_folder(terrain_folder())
    absent = []
    for done, tile in enumerate(tiles):
        url = QUrl(f"{address('aplomb/terrain_url').rstrip('/')}/{tile.name}/{tile.name}.tif")
        content = get(url, feedback, (done, len(tiles) + len(names)), may_be_absent=True)
        if content:
            store_raster(content, tile.path)
        elif tile == plan.home:
            message = tr("The server has no terrain for this site. Check its coordinates, and the service's address.")
            raise InputError(Problem(message, url.host()))
        else:
            absent.append(tile)
    for tile in absent:
        if _is_sea(tile):
            _write_sea(tile)
    for done, name in enumerate(names, len(tiles)):
        download_grid(name, feedback, (done, len(tiles) + len(names)))
    mosaic = mosaic_of([tile.path for tile in plan.tiles if tile.path.is_file()])
    return mosaic, RASTERS.find(plan.geoid.grid.file) if plan.geoid else None


def _is_sea(tile: Tile) -> bool:
    """The server has no tile for the sea. But where land runs up to a missing tile, that one is a void."""
    for east, north, edge in ((1, 0, np.s_[:, 0]), (-1, 0, np.s_[:, -1]), (0, 1, np.s_[-1]), (0, -1, np.s_[0])):
        neighbour = Tile(tile.longitude + east, tile.latitude + north).path
        if neighbour.is_file():
            dataset = grids.open_dataset(str(neighbour))
            if np.mean(grids.read_rows(dataset, 1, 0, dataset.RasterYSize)[edge] > 20.0) > 0.05:
                return False
    return True


def _write_sea(tile: Tile) -> None:
    """A tile of zeros. Like the server's, it has the centres of its cells on the western and northern edges."""
    system, half = osr.SpatialReference(), 0.5 / 1200
    system.ImportFromEPSG(4326)
    with staged(tile.path) as temporary, checked_gdal(write_error(tile.path, "GDAL")):
        sea = gdal.GetDriverByName("GTiff").Create(str(temporary), SEA_CELLS, SEA_CELLS, 1, gdal.GDT_Float32)
        if sea is None:
            raise write_error(tile.path, gdal.GetLastErrorMsg())
        sea.SetGeoTransform((tile.longitude - half, 1 / SEA_CELLS, 0, tile.latitude + 1 + half, 0, -1 / SEA_CELLS))
        sea.SetProjection(system.ExportToWkt())
        del sea
