"""The space that a network lies in: flat, a sphere under a local frame, or the ellipsoid under a coordinate system.

A position is a row of x, y and h. x and y are metres east and north on a plane that is nearly true around the site.
A step is a row of true metres east, north and up.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from .. import ellipsoid
from ..projection import Projection
from ..records import Array


@dataclass(frozen=True)
class Frame:
    """A flat frame, whose plane is the map itself. ``projection`` is the map's, if it has one."""

    projection: Projection | None = None

    @property
    def curvature(self) -> float:
        """1/R, in m⁻¹."""
        return 0.0

    @property
    def unit(self) -> float:
        """The map's unit, in metres."""
        return (self.projection and self.projection.metres_per_unit) or 1.0

    @property
    def has_grid(self) -> bool:
        """Whether the map's coordinates are lengths, and not degrees."""
        return not self.projection or self.projection.metres_per_unit is not None

    def from_map(self, east: Array, north: Array) -> Array:
        """x and y, from the map's coordinates."""
        return np.column_stack([east, north]) * self.unit

    def grid_of_map(self, east: Array, north: Array) -> Array:
        """The map's coordinates as `grid` gives them."""
        return np.column_stack([east, north]) * self.unit if self.has_grid else self.from_map(east, north)

    def grid(self, position: Array) -> Array:
        """The map's east and north, in metres. Under a geographic system, x and y stand in."""
        return position[:, :2]

    def places(self, position: Array) -> Array:
        """Longitude and latitude. With no projection, the map's own coordinates."""
        grid = self.grid(position) / self.unit
        return np.column_stack(self.projection.to_geographic(*grid.T)) if self.projection else grid

    def space(self, position: Array) -> tuple[Array, Array]:
        """Cartesian coordinates, and each point's unit vectors east, north and up, as the rows of a matrix."""
        return position, np.broadcast_to(np.eye(3), (len(position), 3, 3))

    def tan_latitude(self, position: Array) -> Array:
        """How fast the meridians converge."""
        return np.zeros(len(position))

    def scale_at(self, height: float) -> float:
        """The length on the plane of a horizontal metre at this height."""
        return 1.0

    def moved(self, position: Array, step: Array) -> Array:
        """The positions after a step."""
        return position + step

    def turn(self, position: Array) -> Array:
        """For each point, the 2 × 2 matrix that takes a step to the grid: the map's scale and convergence."""
        steps = np.repeat([[0.0, 0, 0], [1, 0, 0], [0, 1, 0]], len(position), axis=0)
        here, east, north = np.split(self.grid(self.moved(np.tile(position, (3, 1)), steps)), 3)
        return np.stack([east - here, north - here], axis=2)


@dataclass(frozen=True)
class _Curved(Frame):
    """The plane is stereographic, about a ``longitude`` and a ``latitude``, and true at the height ``level``."""

    longitude: float = 0.0
    latitude: float = 0.0
    level: float = 0.0

    def _radii(self, latitude: Array | float) -> tuple[Array, Array]:
        return ellipsoid.principal_radii(latitude)

    def _cartesian(self, longitude: Array, latitude: Array, height: Array) -> Array:
        return ellipsoid.to_geocentric(longitude, latitude, height)

    @property
    def curvature(self) -> float:
        return 1 / math.sqrt(float(np.prod(self._radii(self.latitude))))

    def geographic(self, plane: Array) -> tuple[Array, Array]:
        """The longitude and the latitude of the normal at x and y, in degrees."""
        half = plane[:, :2] / (2 * (np.array(self._radii(self.latitude)) + self.level))
        on_axes = np.column_stack([2 * half, 1 - np.sum(half**2, axis=1)])
        x, y, z = (on_axes @ _axes(self.longitude, self.latitude)).T
        return np.degrees(np.arctan2(y, x)), np.degrees(np.arctan2(z, np.hypot(x, y)))

    def on_plane(self, longitude: Array, latitude: Array) -> Array:
        """The inverse of `geographic`."""
        on_axes = ellipsoid.normal(longitude, latitude) @ _axes(self.longitude, self.latitude).T
        return 2 * (np.array(self._radii(self.latitude)) + self.level) * on_axes[:, :2] / (1 + on_axes[:, 2:])

    def space(self, position: Array) -> tuple[Array, Array]:
        longitude, latitude = self.geographic(position)
        return self._cartesian(longitude, latitude, position[:, 2]), _axes(longitude, latitude)

    def tan_latitude(self, position: Array) -> Array:
        return np.tan(np.radians(self.geographic(position)[1]))

    def scale_at(self, height: float) -> float:
        return 1 - (height - self.level) * self.curvature

    def moved(self, position: Array, step: Array) -> Array:
        longitude, latitude = self.geographic(position)
        across, along = (radius + position[:, 2] for radius in self._radii(latitude))
        eastwards, northwards = step[:, 0] / across / np.cos(np.radians(latitude)), step[:, 1] / along
        there = self.on_plane(longitude + np.degrees(eastwards), latitude + np.degrees(northwards))
        return position + np.column_stack([there - self.on_plane(longitude, latitude), step[:, 2]])


@dataclass(frozen=True)
class LocalFrame(_Curved):
    """A site's own frame: the plane itself, on a sphere, about an ``origin``. It is that of Comp3D if ``level`` is 0.

    The sphere fits the ellipsoid at 45°. The origin lies on its equator, where the meridians follow the grid.
    """

    origin: tuple[float, float] = (0.0, 0.0)

    def _radii(self, latitude: Array | float) -> tuple[Array, Array]:
        radius = np.full(np.shape(latitude), math.sqrt(float(np.prod(ellipsoid.principal_radii(45.0)))))
        return radius, radius

    def _cartesian(self, longitude: Array, latitude: Array, height: Array) -> Array:
        return ellipsoid.normal(longitude, latitude) * (1 / self.curvature + height)[:, None]

    def from_map(self, east: Array, north: Array) -> Array:
        return np.column_stack([east, north]) - self.origin

    def grid(self, position: Array) -> Array:
        return position[:, :2] + self.origin


@dataclass(frozen=True)
class EarthFrame(_Curved):
    """GRS80, under any projection."""

    def from_map(self, east: Array, north: Array) -> Array:
        return self.on_plane(*self.projection.to_geographic(east, north)) if self.projection else np.empty((0, 2))

    def grid(self, position: Array) -> Array:
        if not (self.projection and self.has_grid):
            return position[:, :2]
        return np.column_stack(self.projection.from_geographic(*self.geographic(position))) * self.unit

    def places(self, position: Array) -> Array:
        return np.column_stack(self.geographic(position))


def _axes(longitude: Array | float, latitude: Array | float) -> Array:
    up, angle = ellipsoid.normal(longitude, latitude), np.radians(longitude)
    sine, cosine, of_latitude = np.sin(angle), np.cos(angle), up[..., 2]
    east = np.stack([-sine, cosine, 0 * angle], axis=-1)
    north = np.stack([-of_latitude * cosine, -of_latitude * sine, np.cos(np.radians(latitude))], axis=-1)
    return np.stack([east, north, up], axis=-2)
