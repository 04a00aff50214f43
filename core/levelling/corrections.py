"""The correction Ω of each section, and all that it may be wrong by."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..ellipsoid import METRES_PER_DEGREE
from ..errors import Notice
from ..field import field_of
from ..gravity import GravityEstimate, GravityModel
from ..gravity.coefficients import sigma_with_distance
from ..gravity.records import folded_factor
from ..normal_gravity import normal_gravity
from ..records import Array
from .datum import Datum
from .layout import Layout
from .local import correction_from
from .marks_gravity import gravity_at_marks
from .records import CorrectionFormula, LevellingSettings
from .route import RouteTerms, route_terms
from .systems import GAMMA_45, HeightSystem, correction_errors, section_corrections

#: The σ of the altitude of a network that has none, in metres, and the growth of the anomaly with it.
_UNKNOWN_ALTITUDE, _ANOMALY_PER_METRE = 1000.0, 0.05e-5
#: The σ of a mark's northing, as a share of the farthest that it can be from where it was placed.
_SIGMA_PER_ASTRAY = 0.6


@dataclass(frozen=True, eq=False)
class Corrections:
    """``omega`` is that of the chosen formula, and ``errors`` its error factor. They have a row a section, in metres.

    An error factor has a column for each independent error, which holds what one σ of it does to each row. So it can be
    carried through the adjustment like any observation, and the σ of a row is the root of its sum of squares.

    ``rigorous`` and ``route`` have too, whatever the formula. ``local`` has a row a mark, from the origin of its part.
    """

    gravity: GravityEstimate
    omega: Array
    errors: Array
    rigorous: Array
    local: Array
    route: RouteTerms
    notices: list[Notice]


def correct(layout: Layout, datum: Datum, model: GravityModel | None, settings: LevellingSettings) -> Corrections:
    """The corrections of a network. Raises `InputError` where gravity cannot be had."""
    rise, start, end, system = layout.sections.rise, layout.start, layout.end, settings.system
    field = field_of(model)
    altitude = _altitudes(layout, datum.heights(rise), model)
    found, route = gravity_at_marks(layout, altitude, model, system), RouteTerms.none(len(rise))
    if system is HeightSystem.UNCORRECTED:
        nothing = np.zeros(len(rise))
        return Corrections(found.estimate, nothing, nothing[:, None], nothing, 0 * altitude, route, [])
    if field and settings.follow_ground and settings.formula is CorrectionFormula.RIGOROUS:
        route = route_terms(layout, altitude, field, system is HeightSystem.NORMAL_ORTHOMETRIC)

    # The corrections depend on the heights, but so little that a second pass settles them.
    # The first takes (H3) at the levelled heights, and the second at the corrected ones.
    latitude, g, height = layout.marks.latitude, found.estimate.g, altitude
    for _ in range(2):
        rigorous = route.omega + section_corrections(system, start, end, rise, latitude, height, g)
        height = altitude + datum.carried(rigorous)
    local, local_errors = _local_corrections(layout, found.estimate, datum.from_origin.solve(rise), system)
    if settings.formula is CorrectionFormula.RIGOROUS:
        omega, errors = rigorous, [correction_errors(system, start, end, rise, height, found.factor)]
    else:
        omega, errors = local[end] - local[start], [local_errors[end] - local_errors[start]]
    errors += [_route_errors(layout, route), _place_errors(layout, height, system)]
    return Corrections(found.estimate, omega, np.hstack(errors), rigorous, local, route, found.notices)


def _altitudes(layout: Layout, height: Array, model: GravityModel | None) -> Array:
    """The altitudes at which gravity is wanted. A network that has none is set on the terrain, if there is one."""
    marks, field = layout.marks, field_of(model)
    if field is None or not layout.floating.any():
        return height
    gap = field.ground(marks.longitude, marks.latitude) - np.nan_to_num(marks.cover) - height
    return height + layout.floating * np.nanmedian(gap[~layout.placed])


def _local_corrections(
    layout: Layout, estimate: GravityEstimate, levelled: Array, system: HeightSystem
) -> tuple[Array, Array]:
    """Ω of each mark from the origin of its part, and its error factor."""
    omega, errors = np.zeros(len(levelled)), np.zeros((len(levelled), 2))
    for origin in np.unique(layout.origin):
        part = layout.origin == origin
        omega[part], errors[part] = correction_from(estimate, origin, levelled[part], system)
    return omega, errors


def _route_errors(layout: Layout, route: RouteTerms) -> Array:
    """The error factor of the routes. Sections between the same two marks are taken to share their route."""
    first, second = np.minimum(layout.start, layout.end), np.maximum(layout.start, layout.end)
    signed, rows = route.sigma * np.sign(layout.end - layout.start), np.flatnonzero(route.sigma)
    pair = first.astype(np.int64) * len(layout.marks) + second
    shared = folded_factor(signed[rows, None], pair[rows, None])
    factor = np.zeros((len(signed), shared.shape[1]))
    factor[rows] = shared
    return factor


def _place_errors(layout: Layout, height: Array, system: HeightSystem) -> Array:
    """The error factor from not knowing where the marks are: how far north, in what anomaly, and how high.

    Going north adds −H Δγ/γ to Ω, which is −0.83 mm a kilometre at 1 000 m. A run may lead straight on, so these
    errors are taken to add up along it.
    """
    start, end, rise, latitude = layout.start, layout.end, layout.sections.rise, layout.marks.latitude
    if not (layout.astray.any() or layout.floating.any()):
        return np.zeros((len(rise), 0))
    over_a_hundredth_degree = normal_gravity(latitude + 0.005, 0.0) - normal_gravity(latitude - 0.005, 0.0)
    per_metre_north = over_a_hundredth_degree / (0.01 * METRES_PER_DEGREE) / GAMMA_45
    mean_height, northing = (height[start] + height[end]) / 2, _SIGMA_PER_ASTRAY * layout.astray
    of_latitude = per_metre_north[start] * mean_height * (northing[end] - northing[start])
    northwards = (latitude[end] - latitude[start]) * METRES_PER_DEGREE + northing[end] - northing[start]
    of_altitude = per_metre_north[start] * northwards * _UNKNOWN_ALTITUDE * layout.floating[start]
    if system is HeightSystem.NORMAL_ORTHOMETRIC:
        return np.column_stack([of_latitude, of_altitude])
    of_g = np.column_stack(
        [sigma_with_distance(northing, height), _ANOMALY_PER_METRE * _UNKNOWN_ALTITUDE * layout.floating]
    )
    return np.column_stack([of_latitude, of_altitude, correction_errors(system, start, end, rise, height, of_g)])
