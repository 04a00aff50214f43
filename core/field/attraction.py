"""The attraction of the terrain at a point on or under the ground, summed over rings of compartments.

This is Hammer's method (*Terrain corrections for gravimeter stations*, 1939), with the formulas of Heiskanen
and Moritz, *Physical Geodesy*, sections 3-2 and 3-3, for a flat Earth. Each compartment is a column of rock
from sea level up to the ground.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..errors import Progress, no_progress
from ..records import Array
from .terrain import Surroundings

#: The constant of gravitation, the conventional density of rock in kg/m³, and their product in s⁻².
G, ROCK = 6.6743e-11, 2670.0
G_RHO = G * ROCK
#: The attraction of a plate, 2π G ρ, per metre of thickness.
PLATE = 2 * math.pi * G_RHO
#: The radius of the last ring, in metres.
REACH = 100e3
#: Samples handled at once. Their temporaries stay in the processor's cache.
_BLOCK = 30_000


@dataclass(frozen=True)
class Rings:
    """``sectors`` compartments a ring, about as deep as they are wide, from ``inner`` to ``outer`` metres."""

    sectors: int
    inner: float
    outer: float = REACH

    def octaves(self) -> Iterator[tuple[Array, Array, Array]]:
        """The compartments of each doubling of the radius: their inner and outer radii, and their azimuths."""
        per_octave = max(1, round(math.log(2) * self.sectors / (2 * math.pi)))
        for octave in range(math.ceil(math.log2(self.outer / self.inner))):
            ring = octave * per_octave + np.arange(per_octave)
            # Each ring is turned by the golden ratio of a sector, so that no ridge slips between all the samples.
            azimuth = 2 * np.pi / self.sectors * (np.arange(self.sectors) + 0.618 * ring[:, None] % 1)
            far = np.repeat(self.outer / 2 ** (ring / per_octave), self.sectors)
            yield far / 2 ** (1 / per_octave), far, azimuth.ravel()

    @property
    def core(self) -> float:
        """The radius of the disc that the rings leave at their centre."""
        return self.outer / 2 ** math.ceil(math.log2(self.outer / self.inner))


@dataclass(frozen=True, eq=False)
class Attraction:
    """The pull of the terrain within the rings at each point, in m/s².

    ``beyond`` estimates what the terrain past the last ring, out to infinity, adds to ``down``. For a point below
    sea level it also holds the upward pull of the normal Earth's own rock, which γ knows nothing of.
    """

    down: Array
    north: Array
    east: Array
    beyond: Array


def terrain_attraction(
    around: Surroundings,
    height: Array,
    rings: Rings,
    lift: Array | float = 0.0,
    lift_radius: Array | float = 1.0,
    horizontal: bool = True,
    progress: Progress = no_progress,
) -> Attraction:
    """The attraction at points of that ``height``, which may lie above or below the ground.

    The ground is raised by ``lift`` at each point, and by less and less over ``lift_radius`` metres around it.
    This bends a coarse terrain model to a mark. Without ``horizontal``, ``north`` and ``east`` are left at zero.
    """
    count = len(height)
    lift, lift_radius = np.broadcast_to(lift, count), np.broadcast_to(lift_radius, count)
    # The rock up to the point's own level is a cylinder. The compartments add what the ground differs from it by.
    cylinder = rings.outer + np.abs(height) - np.hypot(rings.outer, height)
    overhead: Array = around.ground() + lift - height
    down = PLATE * (cylinder - _ring_depth(0.0, rings.core, overhead**2))
    north, east, beyond = np.zeros((3, count))
    octaves = list(rings.octaves())
    for number, (near, far, azimuth) in enumerate(octaves):
        radius, width = np.sqrt(near * far), 2 * math.pi / rings.sectors
        to_north, to_east = np.cos(azimuth), np.sin(azimuth)
        near, far = near.astype(np.float32), far.astype(np.float32)
        step = _BLOCK // len(radius)
        for start in range(0, count, step):
            progress((number + start / count) / len(octaves))
            rows = slice(start, start + step)
            ground, variance = around.take(rows).sample(radius * to_north, radius * to_east, width * radius.min())
            rise: Array = ground - height[rows, None].astype(np.float32)
            if radius.min() < 3 * lift_radius[rows].max():
                rise += lift[rows, None] * np.exp(-((radius / lift_radius[rows, None]) ** 2))
            squared = rise**2 + variance
            down[rows] -= G_RHO * width * _ring_depth(near, far, squared).sum(axis=1)
            if horizontal:
                pull = G_RHO * 2 * math.sin(width / 2) * _ring_pull(near, far, rise)
                north[rows] += pull @ to_north
                east[rows] += pull @ to_east
            if not number:
                # Far away, a ring's depth is Δh²/2r², whose integral to infinity is Δh²/2R.
                beyond[rows] = PLATE * (height[rows] - cylinder[rows] - squared.mean(axis=1) / (2 * rings.outer))
    return Attraction(down, north, east, beyond)


def _ring_depth(near: Array | float, far: Array | float, squared_rise: Array) -> Array:
    """(r₂ − r₁) − (√(r₂² + Δh²) − √(r₁² + Δh²)): times G ρ and its angle, what a compartment takes from g.

    Rock above the point pulls it up, and rock missing below fails to pull it down, so the sign of Δh is immaterial.
    Each √(r² + Δh²) − r is written as Δh²/(√(r² + Δh²) + r), which loses no digit far away.
    """
    at_near = squared_rise / (np.sqrt(near**2 + squared_rise) + near + 1e-12)
    return at_near - squared_rise / (np.sqrt(far**2 + squared_rise) + far)


def _ring_pull(near: Array, far: Array, rise: Array) -> Array:
    """Δh ln[(r₂ + √(r₂² + Δh²)) / (r₁ + √(r₁² + Δh²))]: times G ρ and its chord, a compartment's horizontal pull."""
    return rise * np.log((far + np.sqrt(far**2 + rise**2)) / (near + np.sqrt(near**2 + rise**2)))
