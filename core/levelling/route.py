"""What the ground between two distant marks adds to their section's correction.

A section's ΔC = ½ (g₁ + g₂) Δn takes g as linear in height from one mark to the other. Over a pass it is not: the
level climbs through one gravity and comes down through another. The true ΔC is ∫ g dn along the route, which the
terrain and the field model give for the straight line between the marks.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..field import FieldModel
from ..gravity.collocation import BOUGUER_GRADIENT
from ..normal_gravity import normal_gravity
from ..records import Array
from .layout import Layout
from .systems import GAMMA_45

#: Sections shorter than this, in metres between their marks, are taken as even slopes.
_SHORTEST = 500.0
#: The route is sampled about every `_STEP` metres, or at each cell of the terrain, in at most so many steps.
_STEP, _MOST_STEPS = 200.0, 40
#: Two other routes, which leave the straight line by this share of its length, show how much the route matters.
_DETOUR = 0.12
#: The share of the straight line's term that is in doubt even so. It is all of it where the run is twice as long.
_LEAST_DOUBT = 0.25


@dataclass(frozen=True, eq=False)
class RouteTerms:
    """What each section's route adds to Ω, and the σ of that, in metres. ``followed`` masks those that have one."""

    omega: Array
    sigma: Array
    followed: Array

    @classmethod
    def none(cls, count: int) -> RouteTerms:
        """Even slopes throughout."""
        return cls(np.zeros(count), np.zeros(count), np.zeros(count, dtype=bool))


def route_terms(layout: Layout, height: Array, field: FieldModel, normal_only: bool = False) -> RouteTerms:
    """The terms of the long sections whose marks both have coordinates and stand in the open air.

    With ``normal_only``, γ stands for g, as normal-orthometric heights require.
    """
    marks, terms = layout.marks, RouteTerms.none(len(layout.sections))
    east, north = field.window.to_plane(marks.longitude, marks.latitude)
    place, in_open = east + 1j * north, ~layout.placed & ~(marks.cover > 0)
    chord = np.abs(place[layout.end] - place[layout.start])
    terms.followed[:] = (chord > _SHORTEST) & in_open[layout.start] & in_open[layout.end]
    steps = np.clip(np.ceil(chord / max(_STEP, field.terrain.layers[-1].cell)), 2, _MOST_STEPS)
    # Rounded up to a few sizes, so that the sections of one size are computed together.
    steps = np.minimum(3 ** np.ceil(np.log(steps) / np.log(3) - 1e-9), _MOST_STEPS).astype(np.int64)
    for count in np.unique(steps[terms.followed]):
        rows = np.flatnonzero(terms.followed & (steps == count))
        ends = np.column_stack([layout.start[rows], layout.end[rows]])
        straight, left, right = _along_routes(field, place[ends], height[ends], count, normal_only)
        doubt = np.clip(layout.sections.length[rows] / chord[rows] - 1 + _LEAST_DOUBT, _LEAST_DOUBT, 1.0)
        terms.omega[rows] = straight
        terms.sigma[rows] = np.sqrt((doubt * straight) ** 2 + ((left - straight) ** 2 + (right - straight) ** 2) / 2)
    return terms


def _along_routes(field: FieldModel, ends: Array, heights: Array, steps: int, normal_only: bool) -> Array:
    """(∫ g dn − ½ (g₁ + g₂) Δn)/γ on the straight route and on both detours. ``ends`` are east + i·north."""
    part = np.linspace(0.0, 1.0, steps + 1)
    bow = 1j * _DETOUR * np.array([0.0, 1.0, -1.0])[:, None, None] * 4 * part * (1 - part)
    route = ends[:, :1] + (ends[:, 1:] - ends[:, :1]) * (part + bow)
    longitude, latitude = field.window.to_geographic(route.real.ravel(), route.imag.ravel())
    ground, anomaly = (values.reshape(route.shape) for values in field.surface_anomaly(longitude, latitude))
    # The terrain is tilted to pass through both marks, and the anomaly follows it as on any slope.
    gaps = heights - ground[0][:, [0, -1]]
    lift = gaps[:, :1] * (1 - part) + gaps[:, 1:] * part
    g = normal_gravity(latitude.reshape(route.shape), ground + lift) - GAMMA_45
    if not normal_only:
        g += anomaly + BOUGUER_GRADIENT * lift
    rises = np.diff(ground + lift)
    integral = ((g[..., 1:] + g[..., :-1]) / 2 * rises).sum(axis=-1)
    return (integral - (g[..., 0] + g[..., -1]) / 2 * rises.sum(axis=-1)) / GAMMA_45
