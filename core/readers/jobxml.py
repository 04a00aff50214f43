"""Trimble's JobXML, by its schema 5.3. Whatever the job displays, it holds metres, decimal degrees and raw sights."""

from __future__ import annotations

import re

from ..i18n import tr
from ..units import DEGREE, GON, ZERO_CELSIUS
from .imported import Collector, LineError
from .jobxml_gnss import Positions, is_position
from .text import Text
from .xml_tree import Element, parse_xml

SIGNATURE = re.compile(r"<JOBFile[\s>]")
#: The methods that sight the point itself. The others sight an offset, or give means of sights that the file holds.
_DIRECT = ("", "DirectReading", "AngleOnly", "HorizontalAngleOnly", "AverageMeasurements", "AveragedMeasurements")
_MEANS = ("MeanTurnedAngle", "MatchedPair")
#: The air shortens an infrared beam by this many ppm, times its pressure in hPa over its temperature in kelvins.
_REFRACTIVITY = 79.0
#: A change of the air that is worth a warning, in ppm.
_LEAST_PPM = 2.0


def read_jobxml(text: Text, collector: Collector) -> None:
    """Fill the collector from a JobXML file."""
    root = parse_xml(text, collector)
    records = [record for book in root.all("FieldBook") for record in book.children]
    reductions = [point for group in root.all("Reductions") for point in group.all("Point")]
    job = _Job(records, reductions, collector)
    for record in records:
        with collector.reading(record.line, False):
            job.read(record)
    job.finish()
    turned = {found.content.strip() for found in root.all("GridOrientation")} - {"IncreasingNorthEast", ""}
    if turned and collector.result.heights_open:
        message = tr(
            "The job's grid does not increase to the north and east ({orientation}). East is read as x and North as y, "
            "as they are written: check them against the axes of your coordinate system.",
            orientation=min(turned)[:40],
        )
        collector.notice(message, kind="crs")


class _Job:
    """The records that sights refer to, and the rounds so far."""

    def __init__(self, records: list[Element], reductions: list[Element], collector: Collector) -> None:
        self._collector, self._reductions = collector, reductions
        # An edited record may come twice under one ID, so `read` replaces each as it meets it.
        self._records = {(record.name, record.text("ID")): record for record in reversed(records)}
        self._best = {point.text("Name"): self._records.get(("PointRecord", point.text("ID"))) for point in reductions}
        self._positions = Positions(self._records, collector)
        self._target: Element | None = None
        #: The station and the circle's setting of each round that has a direction, and the targets tried with each.
        self._rounds, self._tried = set[tuple[str, str]](), set[tuple[str, str]]()
        self._sighted, self._air_change = set[str](), 0.0

    def read(self, record: Element) -> None:
        self._records[record.name, record.text("ID")] = record
        if record.name in ("PointRecord", "BackBearingRecord") and (stamp := record.text("TimeStamp")):
            self._collector.dated(record.line, stamp[:10])
        if record.name == "TargetRecord":
            self._target = record
        elif record.name == "ReferenceRecord":
            self._positions.add_reference(record)
        elif record.name == "PointRecord":
            self._point(record)

    def finish(self) -> None:
        for (kind, _), record in self._records.items():
            if kind == "BackBearingRecord":
                with self._collector.reading(record.line, False):
                    self._backsight(record)
        if self._air_change > _LEAST_PPM:
            text = tr(
                "Some sights record another pressure or temperature than their station, by up to {ppm:.0f} ppm. "
                "They take the station's correction: check their distances.",
                ppm=self._air_change,
            )
            self._collector.notice(text, kind="file_convention")
        self._positions.finish(self._reductions, self._sighted)

    def _point(self, record: Element) -> None:
        method, circle = record.text("Method"), record.child("Circle")
        if circle:
            self._tried.add((record.text("BackBearingID"), record.text("Name")))
        if record.text("Deleted").lower() == "true":
            self._collector.skip(record.line, tr("This line is disabled."))
        elif circle and method in _DIRECT:
            self._sight(record, circle)
        elif (circle and not method.startswith(_MEANS)) or record.child("LevelData"):
            self._collector.not_adjusted(record.line, tr("a point measured by the method {method}", method=method[:40]))
        elif is_position(record):
            self._positions.add(record)
        elif grid := record.child("Grid"):
            self._grid_point(record, grid)
        else:
            self._collector.skip(record.line, tr("A result computed by the instrument, or a note: not an observation."))

    def _grid_point(self, record: Element, grid: Element) -> None:
        name = record.text("Name")
        best = self._best.get(name)
        if best and best is not record and best.child("Grid"):
            self._collector.skip(record.line, tr("The job's reductions take another record of “{name}”.", name=name))
        else:
            east, north, height = map(grid.number, ("East", "North", "Elevation"))
            self._collector.point(record.line, name, east, north, height)

    def _sight(self, record: Element, circle: Element) -> None:
        """A sight names its station's record, so it can never go to another. Its heights are true ones, not notches."""
        station = self._records.get(("StationRecord", record.text("StationID")))
        if station is None:
            raise LineError(tr("This record lacks its station, its target or its zenith angle."))
        target_id = record.text("TargetID")
        target = self._records.get(("TargetRecord", target_id)) if target_id else self._target
        angle, direction = circle.number("VerticalCircle"), circle.number("HorizontalCircle")
        if circle.text("Face") == "Face2" and angle is not None and angle < 180:
            angle, direction = 360 - angle, None if direction is None else direction + 180
        elif circle.text("Face") == "Face2" and angle is None and direction is not None:
            direction += 180  # only a zenith angle could tell the face later
        ends = station.text("StationName"), record.text("Name")
        heights = station.number("TheodoliteHeight"), target.number("TargetHeight") if target else None
        distance = circle.number("EDMDistance")
        distance = distance and self._corrected(distance, record, station, target)
        zenith, direction = (value and value * DEGREE / GON for value in (angle, direction))
        round_key = record.text("StationID"), record.text("BackBearingID")
        self._collector.pointing(record.line, ends, heights, distance, zenith, direction, round_key)
        self._sighted.update(ends)
        if direction is not None:
            self._rounds.add(round_key)

    def _corrected(self, distance: float, record: Element, station: Element, target: Element | None) -> float:
        """The slope distance, with the atmospheric correction and the prism constant."""
        air, ppm = self._records.get(("AtmosphereRecord", station.text("AtmosphereID"))), 0.0
        if air and air.text("ApplyPPMToRawDistances").lower() != "false":
            ppm = air.number("PPM") or 0.0
            if (own := _refractivity(record)) and (of_station := _refractivity(air)):
                self._air_change = max(self._air_change, abs(own - of_station))
        if target is None:
            text = tr("Some sights have no target record, so their distances lack the prism constant. Check them.")
            self._collector.notice(text, kind="file_convention")
        text = tr("The job's prism constants and atmospheric corrections are applied.")
        self._collector.notice(text, warning=False, kind="file_convention")
        return round(distance * (1 + 1e-6 * ppm) + ((target and target.number("PrismConstant")) or 0), 6)

    def _backsight(self, record: Element) -> None:
        """The reading that was set on a backsight counts, if its round has no record of a sight to that point."""
        round_key = record.text("StationRecordID"), record.text("ID")
        ends, circle = (record.text("Station"), record.text("BackSight")), record.number("Face1HorizontalCircle")
        is_new = (round_key[1], ends[1]) not in self._tried and all(ends) and ends[0] != ends[1]
        if circle is not None and round_key in self._rounds and is_new:
            self._collector.pointing(record.line, ends, (), None, None, circle * DEGREE / GON, round_key)


def _refractivity(record: Element) -> float | None:
    """The air's effect on a distance, in ppm, if the record gives its pressure and its temperature."""
    pressure, temperature = record.number("Pressure"), record.number("Temperature")
    if pressure is None or temperature is None or temperature <= -ZERO_CELSIUS:
        return None
    return _REFRACTIVITY * pressure / (temperature + ZERO_CELSIUS)
