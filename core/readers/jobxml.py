"""Trimble's JobXML. Whatever the job displays, it holds metres and decimal degrees, and raw distances."""

from __future__ import annotations

import re

from ..i18n import tr
from ..units import DEGREE, GON
from .gnss import Fix, add_fixes, least_sigma
from .imported import Collector, LineError
from .text import Text
from .xml_tree import Element, parse_xml

SIGNATURE = re.compile(r"<JOBFile[\s>]")
#: The other methods measure to an offset, or are means of sights that the file also holds.
_DIRECT = ("", "DirectReading", "AngleOnly", "AveragedMeasurements")


def read_jobxml(text: Text, collector: Collector) -> None:
    """Fill the collector from a JobXML file."""
    root, by_id, gnss_sigmas = parse_xml(text, collector), dict[tuple[str, str], Element](), dict[str, float]()
    for record in (record for book in root.all("FieldBook") for record in book.children):
        by_id[record.name, record.text("ID")] = record
        if record.name != "PointRecord":
            continue
        if stamp := record.text("TimeStamp"):
            collector.dated(record.line, stamp[:10])
        with collector.reading(record.line, False):
            if record.text("Deleted").lower() == "true":
                collector.skip(record.line, tr("This line is disabled."))
            elif (circle := record.child("Circle")) and record.text("Method") in _DIRECT:
                _sight(record, circle, by_id, collector)
            elif record.child("ECEFDeltas") or (record.child("ECEF") and record.child("Precision")):
                gnss_sigmas[record.text("Name")] = _gnss_sigma(record)
            elif grid := record.child("Grid"):
                east, north, height = map(grid.number, ("East", "North", "Elevation"))
                collector.point(record.line, record.text("Name"), east, north, height)
            else:
                collector.skip(record.line, tr("A result computed by the instrument, or a note: not an observation."))
    add_fixes(_fixes(root, gnss_sigmas, collector), collector)


def _sight(record: Element, circle: Element, by_id: dict[tuple[str, str], Element], collector: Collector) -> None:
    """A sight names its station and its target's record, so it can never go to another station."""
    station, target = (by_id.get((f"{kind}Record", record.text(f"{kind}ID"))) for kind in ("Station", "Target"))
    angle, distance = circle.number("VerticalCircle"), circle.number("EDMDistance")
    if station is None or angle is None:
        raise LineError(tr("This record lacks its station, its target or its zenith angle."))
    if distance:
        air = by_id.get(("AtmosphereRecord", station.text("AtmosphereID")))
        ppm = air.number("PPM") if air and air.text("ApplyPPMToRawDistances").lower() != "false" else None
        distance = round(distance * (1 + 1e-6 * (ppm or 0)) + ((target and target.number("PrismConstant")) or 0), 6)
        collector.notice(
            tr("The job's prism constants and atmospheric corrections are applied."),
            warning=False,
            kind="file_convention",
        )
    direction = circle.number("HorizontalCircle")
    if circle.text("Face") == "Face2" and angle < 180:
        angle, direction = 360 - angle, None if direction is None else direction + 180
    ends = station.text("StationName"), record.text("Name")
    heights = station.number("TheodoliteHeight"), target.number("TargetHeight") if target else None
    zenith, direction = (value and value * DEGREE / GON for value in (angle, direction))
    collector.pointing(
        record.line,
        ends,
        heights,
        distance,
        zenith,
        direction,
        (record.text("StationID"), record.text("BackBearingID")),
    )


def _gnss_sigma(record: Element) -> float:
    if re.search("Float|Autonomous|Code|WAAS|SBAS", method := record.text("SurveyMethod")):
        raise LineError(tr("The solution is “{status}”, not fixed.", status=method[:20]))
    precision = record.child("Precision")
    return max(1.5 * ((precision and precision.number("Vertical")) or 0), least_sigma(0.0))


def _fixes(root: Element, sigmas: dict[str, float], collector: Collector) -> list[Fix]:
    """The reductions give each GNSS point at its mark, with the antenna's height taken off."""
    fixes = []
    for point in (point for reductions in root.all("Reductions") for point in reductions.all("Point")):
        if (name := point.text("Name")) in sigmas and (place := point.child("WGS84")):
            with collector.reading(point.line, False):
                longitude, latitude, height = map(place.number, ("Longitude", "Latitude", "Height"))
                if longitude is None or latitude is None or height is None:
                    raise LineError(tr("This line has too few values."))
                fixes.append(Fix(point.line, name, longitude, latitude, height, sigmas[name]))
    return fixes
