"""The smooth part of the field: what a geoid grid holds beyond the terrain's own attraction.

A national grid was computed from dense gravity data. Inverting it gives those data back, down to a wavelength of
about 10 km. docs/field-model.md writes the equations out.

Its steps are the equations (F1) and (F2) of docs/field-model.md.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import ndimage, special

from ..errors import Progress, no_progress
from ..grid import Grid
from ..normal_gravity import normal_gravity
from ..records import Array
from .attraction import PLATE, REACH
from .bands import Bands, missing_geology, missing_terrain, split
from .pyramid import fill_gaps
from .signature import (
    KINDS,
    WORLD_RESOLUTION,
    Match,
    Signature,
    fit_signature,
    match_terrain,
    nominal_signature,
    terrain_marks,
)
from .window import Surface, Window
from .world import world_on_window

#: The σ, in metres, of the mean that gives the regional anomaly. Only that is carried up from sea level.
_REGIONAL = 8000.0
#: The signature is fitted this far around the site, and no nearer than this to an edge or a void. In metres.
_FITTED_AROUND, _CLEARANCE = 50e3, 9e3
#: Fewer square metres than this cannot tell a signature.
_LEAST_AREA = (20e3) ** 2


@dataclass(frozen=True, eq=False)
class SmoothField:
    """The field of all that the rings of `terrain_attraction` do not hold.

    ``bouguer`` is the anomaly in m/s², and ``potential`` the disturbing potential in m²/s². At an altitude H, the
    former gains −H·``fading`` and the latter −H·``regional``. ``height`` is the terrain with its gaps filled, and
    ``mean_height`` its mean over a few kilometres, from which it departs by an RMS of ``relief``. The ``sigma`` grids
    are of g, and ``missing`` is the share of the terrain within about 10 km that is unknown. ``departure`` is the RMS,
    in metres, of the grid less the world geoid around the site.
    """

    bouguer: Surface
    potential: Surface
    fading: Surface
    regional: Surface
    height: Grid
    mean_height: Grid
    relief: Grid
    sigma_detail: Grid
    sigma_kind: Grid
    sigma_coarse: Grid
    sigma_terrain: Grid
    missing: Grid
    signature: Signature
    match: Match
    departure: float


@dataclass(frozen=True, eq=False)
class _Geoids:
    """The grid and the world geoid on a window's cells. The former is NaN where it has no value."""

    window: Window
    national: Array
    world: Array
    world_anomaly: Array
    gamma: float

    def continued(self, mark: Array | None) -> tuple[Array, Array]:
        """γN on the whole window, and the spectrum of its gravity anomaly.

        Beyond its edge, the grid is continued by the world geoid, the shorter waves of the terrain's ``mark``, and
        a membrane over what the grid differs from those two by.
        """
        window, short = self.window, np.zeros(1)
        if mark is not None:
            short = window.values(window.divided_by_k(mark * (1 - window.sharp_cut(WORLD_RESOLUTION)))) / self.gamma
        excess = fill_gaps(self.national - self.world - short) + short
        anomaly = window.spectrum(self.world_anomaly) + window.wavenumber * window.spectrum(window.without_tilt(excess))
        return self.gamma * (self.world + excess), self.gamma * anomaly


def invert(
    window: Window, geoid: Grid, world: Grid | None, ground: Array, site: Array, progress: Progress = no_progress
) -> SmoothField:
    """The smooth field, from the ``ground`` on the window's cells (NaN where unknown) and the mask of the ``site``."""
    on_terrain, height = ~np.isnan(ground), fill_gaps(ground)
    geoids = _sample_geoids(window, geoid, world)
    on_grid = ~np.isnan(geoids.national)
    progress(0.3)

    # What kind of grid is it? A first, rough Bouguer anomaly is enough to tell.
    signature, plate = nominal_signature(window, geoid.cell_size()), PLATE * window.spectrum(height)
    anomaly = geoids.continued(signature.keeps * plate)[1]
    marks = terrain_marks(window, height, window.values((anomaly - plate) * window.gaussian(_REGIONAL)))
    trusted, match = _trusted_cells(window, site, on_grid & on_terrain), Match()
    if trusted.sum() * window.cell**2 >= _LEAST_AREA:
        signature = fit_signature(window, anomaly, marks, signature, trusted)
        match = match_terrain(window, anomaly, signature.mark(marks), trusted)
    progress(0.6)

    # Remove the terrain, and then the noise, from the anomaly and from the potential alike.
    mark = signature.mark(marks)
    potential, anomaly = geoids.continued(mark)
    potential -= window.values(window.divided_by_k(mark))
    bouguer = Bands.split(window, anomaly - mark, on_grid & on_terrain)
    gains, untilted = bouguer.gains(), window.without_tilt(potential)
    potential_bands, potential_rest = split(window, window.spectrum(untilted))
    potential += _weighed(potential_bands, gains) + potential_rest - untilted
    progress(0.8)

    regional = signature.at_sea_level * (anomaly - mark) * window.gaussian(_REGIONAL)
    relief = Bands.split(window, marks[KINDS.index("condensed")], on_terrain)
    # The kinds differ at long scales too, where the fit cannot see. A quarter of their difference stays in doubt.
    of_kind = window.values(
        (marks[KINDS.index("quasigeoid")] - marks[KINDS.index("helmert")]) * window.gaussian(_REGIONAL)
    )
    of_world = window.sharp_cut(WORLD_RESOLUTION) * bool(world)
    around = (geoids.national - geoids.world)[on_grid & (trusted | site)]
    mean_height = window.smoothed(height, 2500.0)
    return SmoothField(
        bouguer=Surface(window, _weighed(bouguer.values, gains) + bouguer.rest),
        potential=Surface(window, potential + _beyond_the_rings(window, plate)),
        fading=Surface(window, window.values(regional * window.wavenumber)),
        regional=Surface(window, window.values(regional)),
        height=window.grid(height),
        mean_height=window.grid(mean_height),
        relief=window.grid(np.sqrt(np.abs(window.smoothed((height - mean_height) ** 2, _REGIONAL / 2)))),
        sigma_detail=window.grid(bouguer.sigma()),
        sigma_kind=window.grid(np.sqrt(np.abs(window.smoothed(of_kind**2, 2 * _REGIONAL))) / 4),
        sigma_coarse=window.grid(missing_geology(window, relief, signature.keeps, of_world, on_grid)),
        sigma_terrain=window.grid(missing_terrain(window, relief, on_terrain)),
        missing=window.grid(window.smoothed(1.0 - on_terrain, _REGIONAL)),
        signature=signature,
        match=match,
        departure=float(np.sqrt(np.mean(around**2))) if world and len(around) else 0.0,
    )


def _sample_geoids(window: Window, geoid: Grid, world: Grid | None) -> _Geoids:
    shape = window.rows, window.columns
    heights, anomaly = world_on_window(world, window) if world else (np.zeros(shape), np.zeros(shape))
    # Bilinear heights would leave a kink at each node, and every kink becomes a false anomaly.
    national = replace(geoid, values=fill_gaps(geoid.values)).bicubic(*window.places)
    national[np.isnan(geoid.bilinear(*window.places))] = np.nan
    return _Geoids(window, national.reshape(shape), heights, anomaly, float(normal_gravity(window.latitude, 0.0)))


def _trusted_cells(window: Window, site: Array, known: Array) -> Array:
    around = ndimage.maximum_filter(site, 2 * round(_FITTED_AROUND / window.cell) + 1)
    # A few small voids do no harm, so a cell needs only most of its surroundings.
    return around & known & (ndimage.uniform_filter(known * 1.0, 2 * round(_CLEARANCE / window.cell) + 1) > 0.95)


def _weighed(bands: list[Array], gains: list[Array | float]) -> Array:
    return np.sum([gain * band for gain, band in zip(gains, bands)], axis=0)


def _beyond_the_rings(window: Window, plate: Array) -> Array:
    """The potential whose gradient is the horizontal pull of the terrain beyond `REACH`.

    Of a wave's pull, the part from within a radius R is ∫ J₁(x)/x dx from 0 to kR, which is ∫ J₀(x) dx − J₁(kR).
    """
    # Short waves cancel out at that distance, and the integral is tabulated for the others.
    x = np.arange(0.0, 200.0, 0.02)
    within = np.cumsum(special.j0(x)) * 0.02 - 0.01 * (1 + special.j0(x)) - special.j1(x)
    beyond = np.interp(window.wavenumber * REACH, x, 1 - within, right=0.0)
    return window.values(window.divided_by_k(plate * beyond))
