"""From the tables of a survey to the points and the observations of its network."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .. import ellipsoid
from ..errors import InputError, Notice, raise_problems
from ..i18n import tr
from ..levelling import Sections
from ..pointings import Readings
from ..pointings.rounds import Means, Reduction
from ..projection import Projection
from ..records import LEAVE_OUT, Array, R, filled, look_up, natural
from ..units import CC
from .frames import EarthFrame, Frame, LocalFrame
from .observations import CENTRINGS, GEOCENTRIC, LABELS, Kind, Observations
from .records import NetworkPoints, NetworkSettings, Vectors

#: Beyond these, the work would take minutes and gigabytes.
MAX_POINTS, MAX_ROWS = 50_000, 1_000_000
#: A plan counts on so many pointings of each angle: three sets in both faces.
_PLANNED_POINTINGS = 6
#: A sight is plumb within this angle.
_PLUMB = 2 * CC


@dataclass(frozen=True)
class Dropped:
    """A reading that stood out from the others of its sight, by a ``gap`` in radians or metres."""

    kind: Kind
    reading: Readings
    gap: float


@dataclass(frozen=True, eq=False)
class Network:
    """The ``points`` that any observation names, and where they were ``given`` on the frame's plane, or NaN.

    ``idle`` are the names of the listed points that no observation names. In one that ``is_campaign``, an error of
    scale that every campaign shares does not count.
    """

    points: NetworkPoints
    observations: Observations
    frame: Frame
    given: Array
    settings: NetworkSettings
    dropped: list[Dropped]
    idle: list[str]
    notices: list[Notice]
    is_campaign: bool = False


def assemble(
    points: NetworkPoints,
    readings: Readings,
    sections: Sections,
    vectors: Vectors,
    settings: NetworkSettings,
    projection: Projection | None,
    frame: Frame | None = None,
) -> Network:
    """Check the tables, reduce the faces and the sets, and number the points. Raises `InputError`.

    The campaigns of a site share one ``frame``. Without it, the points give their own.
    """
    tables = (readings, sections, vectors)
    names = [name for table in tables for ends in zip(table.station, table.target) for name in ends]
    _refuse_too_large(len(set(names)), sum(map(len, tables)))
    points.check(settings.flat)
    left_out = points.id[points.use == LEAVE_OUT]
    readings, sections, vectors = _wanted(readings, left_out), _wanted(sections, left_out), _wanted(vectors, left_out)
    readings = readings.take(look_up(dict.fromkeys(left_out, 0), readings.back) < 0)
    if not (readings or sections or vectors):
        raise InputError(tr("There is no observation. Add sights, sections or baselines."))
    readings.check()
    _check_sections(sections)
    readings, sections = _with_plumb_sights(readings, sections, settings)

    named = [
        name for table in (readings, sections, vectors) for ends in zip(table.station, table.target) for name in ends
    ]
    observed = dict.fromkeys([*named, *filter(None, readings.back)], 0)
    is_observed = look_up(observed, points.id) >= 0
    listed, idle = points.take(is_observed), points.id[~is_observed & (points.use != LEAVE_OUT)].tolist()
    index = listed.index()
    points = listed.joined(
        NetworkPoints.of_columns(sorted(observed.keys() - index.keys(), key=natural), source="", row=0)
    )
    index, frame = points.index(), frame or _frame(points, settings, projection)
    vectors.check(isinstance(frame, EarthFrame), frame.has_grid)

    reduction = Reduction(readings, settings)
    means = {
        Kind.DIRECTION: reduction.directions(),
        Kind.ZENITH: reduction.zeniths(),
        Kind.DISTANCE: reduction.lengths(readings.distance),
        Kind.HORIZONTAL: reduction.lengths(readings.horizontal),
        Kind.GEODESIC: reduction.lengths(readings.geodesic),
    }
    parts = [
        *_of_readings(readings, reduction, means, index, settings),
        _of_sections(sections, index),
        _of_vectors(vectors, index, settings, frame, first_sight=len(readings)),
        *_of_points(points, frame, first_sight=len(readings) + len(vectors)),
    ]
    return Network(
        points=points,
        observations=parts[0].joined(*parts[1:]),
        frame=frame,
        given=frame.from_map(points.east, points.north),
        settings=settings,
        dropped=[
            Dropped(kind, readings.take([row]), gap)
            for kind, found in means.items()
            for row, gap in found.dropped.items()
        ],
        idle=idle,
        notices=sections.on_kilometres()
        + [
            replace(notice, text=f"{notice.text} ({tr(LABELS[kind])})")
            for kind, found in means.items()
            for notice in found.notices
        ],
    )


def _refuse_too_large(points: int, rows: int) -> None:
    if points > MAX_POINTS or rows > MAX_ROWS:
        message = tr(
            "This network has {points} points and {rows} rows. The limits are {most_points} and {most_rows}: split it.",
            points=points,
            rows=rows,
            most_points=MAX_POINTS,
            most_rows=MAX_ROWS,
        )
        raise InputError(message)


def _wanted(table: R, left_out: Array) -> R:
    rows: Any = table
    unwanted = dict.fromkeys(left_out, 0)
    return table.take(
        (rows.use != LEAVE_OUT) & (look_up(unwanted, rows.station) < 0) & (look_up(unwanted, rows.target) < 0)
    )


def _check_sections(sections: Sections) -> None:
    """A section with no Δn is planned."""
    if sections:
        replace(sections, rise=np.nan_to_num(sections.rise)).check()


def _with_plumb_sights(readings: Readings, sections: Sections, settings: NetworkSettings) -> tuple[Readings, Sections]:
    """A sight straight up or down has no direction. It is a centring, and its distance is a levelled section."""
    if not (is_plumb := np.abs(np.sin(readings.zenith)) < _PLUMB).any():
        return readings, sections
    plumb = readings.take(is_plumb)
    across = np.hypot(settings.sigma_centring, np.nan_to_num(plumb.distance) * settings.sigma_pointing)
    nothing = dict.fromkeys(("direction", "zenith", "distance", "azimuth"), np.full(len(plumb), np.nan))
    centrings = replace(plumb, **nothing, horizontal=np.zeros(len(plumb)), sigma_distance=across)
    plumb = plumb.take(~np.isnan(plumb.distance))
    length = plumb.distance * (1 + settings.scale_correction) + settings.constant_correction
    levelled = Sections(
        plumb.station,
        plumb.target,
        length * np.cos(plumb.zenith) + plumb.instrument_height - plumb.target_height,
        length,
        sigma=filled(plumb.sigma_distance, np.hypot(settings.sigma_of_distance(length), settings.sigma_setup)),
        use=plumb.use,
        source=plumb.source,
        row=plumb.row,
    )
    return readings.take(~is_plumb).joined(centrings), sections.joined(levelled)


def _frame(points: NetworkPoints, settings: NetworkSettings, projection: Projection | None) -> Frame:
    """It is centred on the known points, or else on all that have coordinates."""
    located = ~np.isnan(points.east)
    if not located.any():
        projection = None
    if settings.flat:
        if projection and not projection.metres_per_unit:
            raise InputError(tr("A flat network cannot be in degrees. Choose a projected coordinate system, or none."))
        return Frame(projection)
    central = points.take(held if (held := located & points.holds("E")).any() else located)
    heights = filled(filled(points.height, points.ellipsoidal_height), points.approximate)
    heights = heights[held] if (held := points.holds("H")).any() else heights[~np.isnan(heights)]
    level = float(heights.mean()) if len(heights) else 0.0
    if projection is None:
        origin = (float(np.median(central.east)), float(np.median(central.north))) if central else (0.0, 0.0)
        return LocalFrame(level=level if np.isnan(settings.local_level) else settings.local_level, origin=origin)
    outside = located & ~(np.abs(projection.to_geographic(points.east, points.north)[1]) <= 90)
    message = tr("These coordinates are incomplete, or outside their coordinate system. Check both.")
    raise_problems(points.problems(outside, "x", message))
    return EarthFrame(projection, *ellipsoid.centre(*projection.to_geographic(central.east, central.north)), level)


def _rows_of(table: Any, rows: Array, index: dict[str, int]) -> dict[str, Any]:
    """The columns that observations take from these rows of any table."""
    return {
        "start": look_up(index, table.station[rows]),
        "end": look_up(index, table.target[rows]),
        **{name: getattr(table, name)[rows] for name in ("use", "source", "row")},
    }


def _of_readings(
    readings: Readings, reduction: Reduction, means: dict[Kind, Means], index: dict[str, int], settings: NetworkSettings
) -> Iterator[Observations]:
    def observations(kind: Kind, rows: Array, value: Array | float, sigma: Array | float, **more: Any) -> Observations:
        stated = {
            Kind.DIRECTION: readings.sigma_direction,
            Kind.ZENITH: readings.sigma_zenith,
            Kind.AZIMUTH: readings.sigma_azimuth,
        }.get(kind, readings.sigma_distance)[rows]
        is_angle = (kind is Kind.DIRECTION) & (readings.back[rows] != "")
        return Observations.of_columns(
            **_rows_of(readings, rows, index),
            kind=np.where(is_angle, Kind.ANGLE, kind),
            value=np.broadcast_to(value, len(rows)),
            sigma=np.broadcast_to(sigma, len(rows)),
            own=~np.isnan(stated),
            sigma_more=readings.sigma_aim[rows] if kind <= Kind.ZENITH else np.nan,
            back=np.where(is_angle, look_up(index, readings.back[rows]), -1),
            round=np.where((kind is Kind.DIRECTION) & ~is_angle, reduction.round[rows], -1),
            sight=reduction.sight[rows],
            instrument_height=np.nan_to_num(readings.instrument_height[rows]),
            target_height=np.nan_to_num(readings.target_height[rows]),
            k=filled(readings.k[rows], settings.k),
            sigma_k=readings.sigma_k[rows],
            date=readings.date[rows],
            **more,
        )

    for kind, found in means.items():
        of_sets = {name: getattr(found, name) for name in ("count", "face_error", "scatter", "one_face")}
        yield observations(kind, found.first, found.value, found.sigma, **of_sets)
    rows = np.flatnonzero(~np.isnan(readings.azimuth))
    sigma = filled(readings.sigma_azimuth[rows], settings.sigma_azimuth)
    yield observations(Kind.AZIMUTH, rows, readings.azimuth[rows], sigma)
    rows = np.flatnonzero(readings.horizontal == 0)
    for kind in CENTRINGS:
        yield observations(kind, rows, 0.0, filled(readings.sigma_distance[rows], settings.sigma_centring))
    rows, of_mean = np.flatnonzero(readings.planned), settings.sigma_pointing / np.sqrt(_PLANNED_POINTINGS)
    yield observations(Kind.DIRECTION, rows, np.nan, filled(readings.sigma_direction[rows], of_mean))
    yield observations(Kind.ZENITH, rows, np.nan, filled(readings.sigma_zenith[rows], of_mean))
    yield observations(Kind.DISTANCE, rows, np.nan, readings.sigma_distance[rows])


def _of_sections(sections: Sections, index: dict[str, int]) -> Observations:
    own = ~(np.isnan(sections.sigma) & np.isnan(sections.sigma_relative))
    return Observations(
        **_rows_of(sections, np.arange(len(sections)), index),
        kind=np.full(len(sections), Kind.LEVEL),
        value=sections.rise,
        sigma=np.where(own, np.nan_to_num(sections.sigma), np.nan),
        own=own,
        sigma_more=sections.sigma_relative,
        length=sections.length,
    )


def _of_vectors(
    vectors: Vectors, index: dict[str, int], settings: NetworkSettings, frame: Frame, first_sight: int
) -> Observations:
    """Three rows a vector, less the values that it lacks. A planned one is in the grid, and has all three."""
    geocentric = ~np.isnan(vectors.x)[:, None]
    value = np.where(geocentric.T, [vectors.x, vectors.y, vectors.z], [vectors.east, vectors.north, vectors.up]).T
    up = filled(vectors.sigma_up, settings.sigma_height)
    sigma = np.column_stack([filled(vectors.sigma_east, up / 2), filled(vectors.sigma_north, up / 2), up])
    correlation = vectors.correlations()
    if geocentric.any():
        axes = frame.space(np.zeros((1, 3)))[1][0]
        turned = np.einsum("ka,nk,kb->nab", axes, sigma**2, axes)
        of_turned, stated = (
            np.sqrt(np.einsum("naa->na", turned)),
            np.array([vectors.sigma_x, vectors.sigma_y, vectors.sigma_z]).T,
        )
        is_turned = geocentric & np.isnan(stated).any(axis=1, keepdims=True)
        sigma = np.where(is_turned, of_turned, np.where(geocentric, stated, sigma))
        correlation = np.where(is_turned[..., None], turned / of_turned[:, None] / of_turned[..., None], correlation)
    present = ~np.isnan(value) | np.isnan(value).all(axis=1, keepdims=True)
    correlation = correlation * present.all(axis=1)[:, None, None]
    rows, axis = np.nonzero(present)
    has_own = ~np.isnan([vectors.sigma_up, vectors.sigma_east, vectors.sigma_north, vectors.sigma_x]).all(axis=0)
    return Observations(
        **_rows_of(vectors, rows, index),
        kind=np.where(geocentric[rows, 0], GEOCENTRIC[0], Kind.DE) + axis,
        value=value[rows, axis],
        sigma=sigma[rows, axis],
        own=has_own[rows],
        sight=first_sight + rows,
        instrument_height=np.nan_to_num(vectors.instrument_height[rows]),
        target_height=np.nan_to_num(vectors.target_height[rows]),
        correlation=correlation[rows, axis, axis - 1] * (axis > 0),
        correlation_two=correlation[rows, axis, 0] * (axis > 1),
    )


def _of_points(points: NetworkPoints, frame: Frame, first_sight: int) -> Iterator[Observations]:
    """What is held. A σ of 0 holds it exactly."""
    east, north = frame.grid_of_map(points.east, points.north).T
    # A flat network has one kind of height.
    ellipsoidal = np.where(np.isnan(points.height) | bool(frame.curvature), points.ellipsoidal_height, np.nan)
    for kind, letter, value, sigma in (
        (Kind.EAST, "E", east, points.sigma_plan),
        (Kind.NORTH, "N", north, filled(points.sigma_north, points.sigma_plan)),
        (Kind.H_ELL, "H", ellipsoidal, points.sigma_ellipsoidal),
        (Kind.HEIGHT, "H", points.height, points.sigma_height),
    ):
        rows = np.flatnonzero(points.holds(letter) & ~np.isnan(value))
        yield Observations(
            start=rows,
            end=rows,
            kind=np.full(len(rows), kind),
            value=value[rows],
            sigma=np.nan_to_num(sigma[rows]),
            own=np.ones(len(rows)),
            sight=first_sight + rows,
            use=points.use[rows],
            source=points.source[rows],
            row=points.row[rows],
        )
