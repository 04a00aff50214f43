"""The field model that a request asks for."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from .. import options
from ..errors import InputError, Notice, Problem
from ..field import CorrectedField, FieldModel, field_of
from ..field.checks import check_geoid, check_terrain
from ..field.maps import field_maps
from ..field.window import site_corners, site_window
from ..gravity import GravityPoints
from ..grid import Grid
from ..i18n import tr
from ..outputs import OutputTable
from ..outputs import field as tables
from ..records import Located, Points
from .outcome import Findings, keyed
from .rasters import RasterSource
from .request import Request, option_error
from .reservoirs import levels_of, on_reservoirs, reservoirs_of

#: A site's corners are rounded outwards to this many degrees, so that moving a mark seldom needs another model.
_SITE_STEP = 0.02


@dataclass(frozen=True, eq=False)
class SiteField:
    """A model, the ``files`` that it rests on, their ``credits``, and the warnings on them."""

    model: FieldModel
    files: str
    credits: Sequence[str] = ()
    notices: Sequence[Notice] = ()

    def corrected(self, request: Request, points: GravityPoints) -> CorrectedField:
        """The model, corrected by gravity points."""

        def correct() -> CorrectedField:
            if len(points) > 50:
                request.need_time()
            return CorrectedField(self.model, points, request.progress)

        return request.cache.get("corrected fields", (self, points.digest()), correct)

    def describe(self, request: Request, site: Located, gravity: CorrectedField | None = None) -> Findings:
        """The files, their warnings and credits and, if they are wanted, the maps around the site."""
        corners, maps = site_corners(site, 0.002), list[OutputTable]()
        filled = self.model.waters.filled

        def draw() -> list[OutputTable]:
            request.need_time()
            return tables.map_tables(field_maps(self.model, corners, gravity))

        if request.choice(options.SHOW_FIELD):
            maps = request.cache.get("maps", (self, gravity, *corners.longitude, *corners.latitude), draw)
        found = Findings(
            keyed(*maps, *tables.reservoir_tables(filled, bool(maps))),
            notices=[*self.notices, *on_reservoirs(filled)],
            settings=request.values_of(options.GEOID, options.DEM, options.LOCAL_DEM, options.WORLD_GEOID),
        )
        return found + credited(*self.credits)


def credited(*credits: str) -> Findings:
    """The notices that the licences of some data ask for."""
    given = list(filter(None, credits))
    return Findings(notices=[Notice(credit, warning=False, kind="credit") for credit in given], licences=given)


def site_field(request: Request, points: Located, terrain: RasterSource | None = None) -> SiteField | None:
    """The model around the points. None if there is no terrain model, which ``terrain`` gives if the request does not.

    Raises `InputError`, naming the file at fault.
    """
    wide, local = request.raster(options.DEM) or terrain, request.raster(options.LOCAL_DEM)
    if not (wide or local):
        handed = field_of(request.gravity)
        if handed and request.values.get(options.RESERVOIRS.key):
            raise option_error(options.RESERVOIRS, tr("Give them to your own model, through its with_reservoirs."))
        return SiteField(handed, tr("the field model")) if handed else None
    if wide is None:
        raise option_error(options.DEM, tr("A local model needs a wide one around it. Give one that reaches 50 km."))
    if not len(points := points.located()):
        return None
    site_window(points)  # names the point at fault, which a corner could not
    site, geoid = site_corners(points, _SITE_STEP), request.text(options.GEOID)
    world = request.text(options.WORLD_GEOID) or request.rasters.world_geoid()
    if not (geoid or world):
        raise option_error(options.GEOID, tr("The terrain model needs a geoid grid. Choose one, or download it."))
    terrains = [local, wide] if local else [wide]
    versions = (source.version() for source in (*terrains, RasterSource(geoid), RasterSource(world)))
    key = (*site.longitude, *site.latitude, *versions)
    return _with_water(request, request.cache.get("fields", key, lambda: _build(request, site, terrains, geoid, world)))


def _with_water(request: Request, dry: SiteField) -> SiteField:
    """A water level alone is only a fact of the survey."""
    if not (reservoirs := reservoirs_of(request)):
        return dry
    levels = levels_of(request)

    def fill() -> SiteField:
        request.need_time()
        return replace(dry, model=dry.model.with_reservoirs(reservoirs, levels))

    outlines = [(own.name, own.digest()) for own in reservoirs]
    return request.cache.get("filled fields", (dry, repr((outlines, levels))), fill)


def _build(request: Request, site: Points, terrains: list[RasterSource], geoid: str, world: str) -> SiteField:
    """The last of the ``terrains`` is the wide one."""
    request.need_time()
    rasters, notices, window = request.rasters, [], site_window(site)
    if not geoid:
        text = tr("There is no geoid grid, so the coarse EGM96 stands in. Choose the grid of this country.")
        notices.append(Notice(text, kind="no_geoid"))
    grid = rasters.geoid(geoid or world, Points(np.full(window.rows * window.columns, ""), *window.places))
    with _blaming(geoid or world):
        check_geoid(grid, site)

    files, layers = list(map(rasters.terrain, terrains)), list[Grid]()
    for number, (file, source) in enumerate(zip(files, terrains)):

        def reading(fraction: float, done: int = number) -> None:
            request.progress(0.3 * (done + fraction) / len(files))

        with _blaming(source.path):
            layers += map(check_terrain, file.read(site, file is files[-1], reading))

    whole_earth = rasters.whole_geoid(world) if world else None
    with _blaming(terrains[-1].path):
        model = FieldModel(grid, layers, site, whole_earth, lambda fraction: request.progress(0.3 + 0.7 * fraction))
    with _blaming(terrains[0].path):
        notices += model.notices()
    credits = list(dict.fromkeys(filter(None, [*(file.credit for file in files), grid.credit])))
    terrain = ", ".join(source.name for source in terrains)
    names = tr("the geoid grid {geoid} and the terrain {terrain}", geoid=Path(geoid or world).name, terrain=terrain)
    return SiteField(model, names, credits, notices)


@contextmanager
def _blaming(path: str) -> Iterator[None]:
    """Name this file in the problems that name none."""
    try:
        yield
    except InputError as error:
        named = [problem if problem.source else Problem(problem.message, path) for problem in error.problems]
        raise InputError(named) from None
