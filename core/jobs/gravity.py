"""The gravity model that a request asks for."""

from __future__ import annotations

import math

import numpy as np

from .. import columns, options
from ..errors import InputError
from ..gravity import (
    Collocation,
    GravityModel,
    GravityPoints,
    TypedGravity,
)
from ..gravity.comparing import Fitted
from ..gravity.records import too_few
from ..i18n import tr
from ..inputs import read_gravity_points
from ..records import Array, Located, Points
from ..units import MGAL, gravity_in_si
from .request import Request, option_error


def point_keys(points: Located) -> list[str]:
    """What a pick is stored as. Names may repeat and rows move, so it is the position, to about a metre."""
    return [
        f"{longitude:.5f} {latitude:.5f}"
        for longitude, latitude in zip(points.longitude.tolist(), points.latitude.tolist())
    ]


def gravity_points(request: Request) -> GravityPoints | None:
    """All the gravity points given, or None if there is no such table."""
    if (tables := request.tables.get(columns.GRAVITY.key)) and not request.given(columns.GRAVITY):
        raise too_few(0, 3, tables[0].source)
    return request.records(
        columns.GRAVITY, lambda table: request.cache.get("gravity points", table, lambda: read_gravity_points(table))
    )


def picked_rows(request: Request, points: GravityPoints) -> Array:
    """Mask of the points to use."""
    if request.picks is None:
        return np.ones(len(points), dtype=bool)
    return np.array([key in request.picks for key in point_keys(points)], dtype=bool)


def picked_points(request: Request, points: GravityPoints) -> GravityPoints:
    """The points picked, or all of them."""
    return points if request.picks is None else points.take(picked_rows(request, points))


def fit_gravity(request: Request, points: GravityPoints) -> Fitted:
    """Fit the points picked, or all of them."""
    chosen = picked_points(request, points)
    count = (
        int(request.number(options.NEAREST))
        if request.picks is None
        else min(len(chosen), int(options.NEAREST.maximum))
    )
    key = chosen.digest(), count
    return request.cache.get("fits", key, lambda: Fitted(Collocation(chosen, request.progress), count))


def ready_made_gravity(request: Request, place: Points, around: Located, has_others: bool) -> GravityModel | None:
    """A script's own model, the α, β raster, or the typed g and g′, which hold at the first row of ``place``."""
    g, raster = request.number(options.TYPED_G), request.text(options.COEFFICIENTS)
    gradient = request.number(options.TYPED_GRADIENT)
    typed = not (math.isnan(g) and math.isnan(gradient))
    if typed + bool(raster) + (request.gravity is not None) + has_others > 1:
        raise InputError(tr("Give one source of gravity: points or terrain, typed values, or a raster."))
    if not typed:
        return request.rasters.coefficients(raster, around) if raster else request.gravity
    if math.isnan(g) or math.isnan(gradient):
        raise option_error(options.TYPED_G if math.isnan(g) else options.TYPED_GRADIENT, tr("Give both g and g′."))
    if math.isnan(gravity_in_si(g)):
        message = tr("No unit explains g = {value}. Give absolute gravity, as 9.80 m/s² or 980 000 mGal.", value=g)
        raise option_error(options.TYPED_G, message)
    sigma_gradient = request.number(options.SIGMA_DGDH)
    for option, value in ((options.TYPED_GRADIENT, gradient), (options.SIGMA_DGDH, sigma_gradient)):
        if 0 < abs(value) < 2e-5 * MGAL:
            raise option_error(option, tr("This looks like s⁻². Give mGal/m: −1.78e-6 s⁻² is −0.178 mGal/m."))
    if not len(place):
        raise InputError(tr("Typed gravity holds at the point of interest, or else at the first known mark. Give one."))
    sigma = request.number(options.SIGMA_G)
    return TypedGravity(
        latitude=place.latitude[0],
        height=place.height[0],
        g=gravity_in_si(g),
        sigma_g=sigma,
        gradient=gradient,
        sigma_gradient=sigma_gradient,
        cover=place.depth[0],
        longitude=place.longitude[0],
    )
