"""All the water around a site: the reservoirs that were declared, and the lakes that the terrain model gives away."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ..errors import InputError, Notice
from ..i18n import tr
from ..records import Array, Located, Points
from ..units import MGAL
from .attraction import ROCK
from .basin import MARGIN, Basin, basin_of
from .columns import Columns
from .shores import lakes_near
from .terrain import Terrain
from .water import DOWN, WATER, Filled, Reservoir

#: Lakes are looked for this far from a site, in metres, unless it is wider than the second. So many are kept.
_REACH, _WIDEST_SITE, _MOST_LAKES = 3e3, 25e3, 4
#: A lake that was not declared is told of where it pulls this much, which is 0.65 cc.
NOTABLE = 1.0 * MGAL


@dataclass(frozen=True, eq=False)
class _Undeclared:
    """A lake of the terrain model: some of its ``places``, its ``level``, and the ``rock`` that stands for it."""

    places: tuple[Array, Array]
    level: float
    rock: Columns

    def lies_in(self, basin: Basin) -> bool:
        return bool(np.mean(basin.window.grid(basin.share).bilinear(*self.places) > 0.5) > 0.5)

    def pull(self, longitude: Array, latitude: Array, height: Array) -> Array:
        return (ROCK - WATER) * np.linalg.norm(self.rock.field(longitude, latitude, height)[DOWN:], axis=0)


@dataclass(frozen=True, eq=False)
class WaterField:
    """``value`` is as `Filled.field` gives it, and ``sigma`` the σ of a pull. ``undeclared`` is that part of σ."""

    value: Array
    sigma: Array
    undeclared: Array


@dataclass(frozen=True, eq=False)
class Waters:
    """The ``filled`` reservoirs of a site, and the lakes that were ``found`` in its ``terrain``."""

    terrain: Terrain
    found: Sequence[_Undeclared]
    filled: tuple[Filled, ...] = ()
    basins: dict[str, Basin] = field(default_factory=dict)

    @classmethod
    def around(cls, terrain: Terrain, site: Located, width: float) -> Waters:
        """With no reservoir yet. The site is ``width`` metres across."""
        return cls(terrain, list(_find_lakes(terrain, site)) if width < _WIDEST_SITE else [])

    def with_reservoirs(self, reservoirs: Sequence[Reservoir], levels: Sequence[float]) -> Waters:
        """Those that have no level take their usual one. Raises `InputError`."""
        if len(levels) > len(reservoirs):
            message = tr(
                "There are {levels} water levels for {count} reservoirs. Give one for each, in their order.",
                levels=len(levels),
                count=len(reservoirs),
            )
            raise InputError(message)
        pairs = zip(reservoirs, itertools.chain(levels, itertools.repeat(math.nan)))
        filled = tuple(Filled(reservoir, self._basin(reservoir), level) for reservoir, level in pairs)
        for first, second in itertools.permutations(filled, 2):
            if first.basin.share_within(second.basin) > 0.2:
                message = tr(
                    "It overlaps “{name}”, so its water would count twice. Remove one.", name=second.reservoir.name
                )
                raise first.reservoir.error(message)
        return replace(self, filled=filled)

    def _basin(self, reservoir: Reservoir) -> Basin:
        key = reservoir.digest()
        if key not in self.basins:
            self.basins[key] = reservoir.basin(self.terrain)
        return self.basins[key]

    @cached_property
    def _undeclared(self) -> list[_Undeclared]:
        return [lake for lake in self.found if not any(lake.lies_in(own.basin) for own in self.filled)]

    def __bool__(self) -> bool:
        return bool(self.filled or self.found)

    def at(self, longitude: Array, latitude: Array, height: Array) -> WaterField:
        """What they add to the field of the terrain model."""
        value, variance, undeclared = np.zeros((4, len(height))), *np.zeros((2, len(height)))
        for own, sigma in (each.field(longitude, latitude, height) for each in self.filled):
            value, variance = value + own, variance + sigma**2
        for lake in self._undeclared:
            undeclared = np.hypot(undeclared, lake.pull(longitude, latitude, height))
        return WaterField(value, np.sqrt(variance + undeclared**2), undeclared)

    def notices(self, points: Points) -> Iterator[Notice]:
        """A warning for each lake that was not declared, and that pulls some of the points."""
        for lake in self._undeclared:
            pull = lake.pull(points.longitude, points.latitude, points.height)
            if len(pull) and pull.max() > NOTABLE:
                text = tr(
                    "The terrain model shows a lake at {level:.0f} m near {name}, and its water is taken as rock, so σ "
                    "is widened. Add it to the site's reservoirs.",
                    level=lake.level,
                    name=points.id[np.argmax(pull)],
                )
                yield Notice(text, subject=(points.id[np.argmax(pull)],), kind="lake")


def _find_lakes(terrain: Terrain, site: Located) -> Iterator[_Undeclared]:
    east, north = np.meshgrid(*(np.linspace(axis.min(), axis.max(), 12) for axis in (site.longitude, site.latitude)))
    area, basins = Points(np.full(east.size, ""), east.ravel(), north.ravel()), list[Basin]()
    for layer in terrain.layers:
        for lake in itertools.islice(lakes_near(layer.grid, area, _REACH), _MOST_LAKES):
            shore, places = lake.shore(MARGIN, coarse=True), lake.places
            # A finer model may show the bed, or the same lake.
            if not np.mean(np.abs(terrain.height(*places) - lake.level) < 1.0) > 0.5:
                continue
            basin = basin_of(shore, terrain, surface=lake.level)
            if not any(basin.share_within(other) > 0.5 for other in basins):
                basins.append(basin)
                yield _Undeclared(places, lake.level, Columns(basin.window, basin.bed, basin.ground, basin.share))
