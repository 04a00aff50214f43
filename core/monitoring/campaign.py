"""One campaign's observations, adjusted with nothing held."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ..errors import InputError, Notice, Progress
from ..i18n import tr
from ..levelling import HeightSystem, LevellingSettings, Marks, Sections, compute_levelling
from ..network import NetworkPoints, NetworkSettings, Readings, Vectors
from ..network.frames import Frame
from ..network.plumb import Surroundings
from ..network.survey import network_of, solve_campaign
from ..projection import Projection
from ..records import LEAVE_OUT, Array, Points, among, filled, look_up
from .epoch import UP, Epoch
from .solving import of_levelling, of_network
from .water import WaterChange


@dataclass(frozen=True, eq=False)
class Observed:
    """The tables of a campaign."""

    points: NetworkPoints
    readings: Readings
    sections: Sections
    vectors: Vectors

    @cached_property
    def lines(self) -> set[tuple[int, str, str]]:
        """What was observed: the number of a table, a station and a target."""
        tables = enumerate(table.take(table.use != LEAVE_OUT) for table in (self.readings, self.sections, self.vectors))
        return {(number, *ends) for number, table in tables for ends in zip(table.station, table.target)}

    @cached_property
    def names(self) -> set[str]:
        """Those of the points that were observed."""
        return {name for _, *ends in self.lines for name in ends}

    @property
    def is_levelling(self) -> bool:
        """Whether there are only sections."""
        return not (self.readings or self.vectors)

    @cached_property
    def passing(self) -> set[str]:
        """The unlisted points that leave no mark: stations that nothing sights, and numbered turning points."""
        unlisted = self.names - set(self.points.id[~np.isnan(self.points.east) | (self.points.reference > 0)])
        marked = {name for table, *ends in self.lines for name in ends[table == 0 :]}
        sighted = {name for table, *ends in self.lines if table != 1 for name in ends}
        turning = {name for name in unlisted - sighted - set(self.points.id) if name.isdigit()}
        return (unlisted - marked) | (turning if len(self.names - turning) > 1 else set())

    def digest(self) -> tuple[bytes, ...]:
        """A key that is the same for the same observations of the same points."""
        named = self.points.take(among(self.points.id, self.names))
        return tuple(table.digest() for table in (named, self.readings, self.sections, self.vectors))


@dataclass(frozen=True, eq=False)
class Solved:
    """A campaign's ``epoch``, and the ``notices`` of its adjustment.

    ``seen`` gives the map's east and north and the altitude of each point so far, to the nearest decimetre or so.
    ``places`` are where to draw those of this campaign, and ``frame`` is that of the series, if it has one.
    """

    epoch: Epoch
    notices: list[Notice]
    places: Points
    seen: Mapping[str, tuple[float, float, float]] = field(default_factory=dict)
    frame: Frame | None = None


def _completed(observed: Observed, earlier: Solved | None) -> NetworkPoints:
    """The points, with what earlier campaigns found where the tables give nothing, so that all lie in one field."""
    seen = earlier.seen if earlier else {}
    unlisted = sorted((observed.names & seen.keys()) - set(observed.points.id))
    points = observed.points.joined(NetworkPoints.of_columns(unlisted, source="", row=0))
    found = np.array([seen.get(name, (np.nan,) * 3) for name in points.id]).reshape(-1, 3)
    in_plan = {name for table, *ends in observed.lines if table != 1 for name in ends}
    is_observed, is_sighted = (among(points.id, names) for names in (observed.names, in_plan))
    # A name that stands for another point each year would spoil the start, so what can be placed is left alone.
    if (is_sighted & ~np.isnan(points.east)).any():
        found[is_sighted, :2] = np.nan
    # A height that was only typed into a level is arbitrary.
    has_height = (is_observed & ~np.isnan(filled(points.height, points.ellipsoidal_height))).any()
    is_levelled = among(points.id, [*observed.sections.station, *observed.sections.target])
    approximate = np.where(is_levelled & (has_height or bool(seen)), np.nan, points.approximate)
    east, north = filled(points.east, found[:, 0]), filled(points.north, found[:, 1])
    return replace(points, east=east, north=north, approximate=filled(approximate, found[:, 2]))


def _seen(earlier: Solved | None, names: Array, *columns: Array) -> dict[str, tuple[float, float, float]]:
    seen = dict(earlier.seen) if earlier else {}
    for name, *own in zip(names, *(column.tolist() for column in columns)):
        east, north, height = (new if old != old else old for old, new in zip(seen.get(name, own), own))
        seen[name] = east, north, height
    return seen


def solve_levelling(
    observed: Observed,
    settings: LevellingSettings,
    projection: Projection | None,
    around: Surroundings,
    centre: tuple[float, float],
    sigma_staff: float,
    earlier: Solved | None,
    water: WaterChange | None,
) -> Solved:
    """A campaign of sections alone. Raises `InputError`."""
    points, sections = _completed(observed, earlier), observed.sections
    left_out = points.id[points.use == LEAVE_OUT]
    sections = sections.take(~among(sections.station, left_out) & ~among(sections.target, left_out))
    points = points.take(points.use != LEAVE_OUT)
    places, nowhere = points.places(projection), np.full(len(points), np.nan)
    height = filled(points.height, points.approximate)
    if settings.system is HeightSystem.UNCORRECTED:
        height = nowhere
    if not projection:
        plan = np.append(points.east + 1j * points.north, np.nan)
        start, end = (plan[look_up(points.index(), ends)] for ends in (sections.station, sections.target))
        sections = replace(sections, length=filled(sections.length, np.maximum(np.abs(end - start), 10.0)))
    position = (places.longitude, places.latitude) if projection else (nowhere, nowhere)
    marks = Marks.of_columns(
        points.id, *position, source=points.source, row=points.row, cover=points.cover, approximate=height
    )
    result = compute_levelling(marks, sections, around.gravity, settings)
    rows = look_up(points.index(), result.marks.id)
    columns = places.longitude, places.latitude, points.height
    given = Points(result.marks.id, *(np.append(column, np.nan)[rows] for column in columns))
    of_water = water.on_sections(result, given) if water else np.zeros((len(result.layout.start), 2))
    epoch = of_levelling(result, centre, sigma_staff, of_water)
    east, north = (np.append(column, np.nan)[rows] for column in (points.east, points.north))
    seen = _seen(earlier, result.marks.id, east, north, np.round(result.marks.height, 1))
    return Solved(epoch.without(observed.passing), result.notices, places, seen)


def solve_network(
    observed: Observed,
    settings: NetworkSettings,
    projection: Projection | None,
    around: Surroundings,
    earlier: Solved | None,
    water: WaterChange | None,
    plan_only: bool,
    progress: Progress,
) -> Solved:
    """Any campaign. What is held only places it. Raises `InputError`."""
    points = _completed(observed, earlier)
    points.check(settings.flat)
    nothing = np.full(len(points), np.nan)
    sigmas = dict.fromkeys(("sigma_plan", "sigma_north", "sigma_height", "sigma_ellipsoidal"), nothing)
    free = replace(points, hold=np.full(len(points), ""), reference=1.0 * (points.hold != ""), **sigmas)
    tables = _in_plan(observed.readings) if plan_only else observed.readings, observed.sections, observed.vectors
    network = network_of(free, *tables, settings, projection, earlier.frame if earlier else None)
    if len(planned := np.flatnonzero(np.isnan(network.observations.value))):
        message = tr("This row has no value. A campaign takes only what was measured: fill it in, or leave it out.")
        raise InputError(network.observations.problem(planned[0], "", message))
    found, result = solve_campaign(network, around, progress)
    own, frame = result.points, network.frame
    east, north = own.place.T if not frame.has_grid else (own.east / frame.unit, own.north / frame.unit)
    seen = _seen(earlier, own.id, east, north, np.round(own.height, 1))
    is_drawn = bool(frame.projection) == bool(projection)
    places = Points(own.id, *np.where(is_drawn, own.place, np.nan).T)
    epoch = of_network(found, result, water)
    epoch = epoch.take(epoch.axis != UP) if plan_only else epoch
    return Solved(epoch.without(observed.passing), result.notices, places, seen, frame)


def _in_plan(readings: Readings) -> Readings:
    """The zenith angles only reduce the distances, so that no wrong instrument height spoils the plan."""
    reduced, nothing = np.abs(readings.distance * np.sin(readings.zenith)), np.full(len(readings), np.nan)
    level = replace(
        readings,
        zenith=nothing,
        distance=np.where(np.isnan(reduced), readings.distance, np.nan),
        horizontal=filled(readings.horizontal, reduced),
    )
    return level.take(~level.planned | readings.planned)
