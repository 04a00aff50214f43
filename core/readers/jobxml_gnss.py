"""The GNSS points of a JobXML file. Each reduction gives a mark's position, and names the record that it comes from."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence

from ..errors import some
from ..i18n import tr
from ..inputs.solutions import is_fixed, rtk_sigma
from .bases import Base, base_fixes, skip_network_base
from .gnss import DISAGREEMENT, Fix, add_fixes, least_sigma, leave_out, note_unknown_solutions
from .imported import Collector, LineError
from .xml_tree import Element

#: The field book's records, by their element's name and their ID.
Records = Mapping[tuple[str, str], Element]
#: The survey methods of a position that was not measured in this job.
_GIVEN = ("KeyedIn", "Copied")


def is_position(record: Element) -> bool:
    """Whether a point's record holds a GNSS vector, or a position on the GNSS ellipsoid."""
    return any(map(record.child, ("ECEFDeltas", "ECEF", "WGS84")))


class Positions:
    """Gathers the GNSS records of a job that are not deleted, and matches its reductions with them."""

    def __init__(self, records: Records, collector: Collector) -> None:
        self._records, self._collector = records, collector
        self._by_name = defaultdict[str, list[Element]](list)
        #: The height of the antenna above each base, by the base's name.
        self._antennas: dict[str, float | None] = {}
        self._fixes, self._bases = list[Fix](), list[Base]()
        self._faulty, self._unknown = list[tuple[int, str, str]](), list[str]()

    def add(self, record: Element) -> None:
        """Note a point's record for which `is_position` holds."""
        self._by_name[record.text("Name")].append(record)
        if base := record.text("RTK_Base"):
            self._antennas.setdefault(base, None)

    def add_reference(self, record: Element) -> None:
        """Note the record that makes a point the base."""
        antenna = self._records.get(("AntennaRecord", record.text("AntennaID")))
        self._antennas[record.text("PointName")] = antenna.number("ReducedHeight") if antenna else None

    def finish(self, reductions: Sequence[Element], sighted: Collection[str]) -> None:
        """Add the points. ``sighted`` names the ends of the job's sights."""
        placed = [(point, place) for point in reductions if (place := point.child("WGS84"))]
        for point, place in placed:
            with self._collector.reading(point.line, False):
                self._reduce(point, place)
        reduced = {point.text("Name") for point, _ in placed}
        self._report_unreduced(reduced)
        self._report_grid_bases(reduced)
        leave_out(self._faulty, self._fixes, self._collector)
        note_unknown_solutions(self._unknown, self._collector)
        add_fixes([*base_fixes(self._bases, self._fixes, self._collector, sighted), *self._fixes], self._collector)

    def _reduce(self, point: Element, place: Element) -> None:
        name, named = point.text("Name"), self._records.get(("PointRecord", point.text("ID")))
        if named and named.text("Deleted").lower() == "true":
            return
        own = self._by_name.get(name, [])
        if named and named not in own and named.text("Classification") != "Averaged":
            return  # it was computed, or comes from a sight
        # A mean, or a reduction that names no record, may rest on any of the point's records.
        sources = [named] if named and named in own else own or [named or point]
        longitude, latitude, height = map(place.number, ("Longitude", "Latitude", "Height"))
        if longitude is None or latitude is None or height is None:
            raise LineError(tr("This line has too few values."))
        fix = Fix(sources[0].line, name, longitude, latitude, height, max(map(_sigma, sources)))
        fault = next(filter(None, map(_fault, [*sources, point])), "")
        if name in self._antennas and fault == "Autonomous":
            self._bases.append(Base(fix, is_autonomous=True))
        elif fault:
            self._faulty.append((fix.line, name, fault))
        elif all(map(_is_given, sources)):
            self._add_given(fix, sources[0])
        else:
            self._fixes.append(fix)
            if not all(is_fixed(record.text("SurveyMethod")) or _is_given(record) for record in sources):
                self._unknown.append(name)
        for other in own:
            if other not in sources:
                self._set_aside(other, None if fault else sources[0])

    def _add_given(self, fix: Fix, record: Element) -> None:
        """A rover stores the base that it hears. A network's has no antenna height, since it stands on no mark."""
        if record.text("Method") != "FromBase":
            self._bases.append(Base(fix, is_occupied=fix.name in self._antennas))
        elif antenna := self._antennas.get(fix.name):
            self._bases.append(Base(fix, antenna=antenna))
        else:
            skip_network_base(fix.line, self._collector)

    def _set_aside(self, record: Element, taken: Element | None) -> None:
        """Report another occupation of a point than the one ``taken``, with a warning if the two disagree."""
        name = record.text("Name")
        self._collector.skip(record.line, tr("The job's reductions take another record of “{name}”.", name=name))
        if taken is None or _fault(record):
            return
        if (gap := _gap(record, taken)) > DISAGREEMENT * max(_sigma(record), _sigma(taken)):
            text = tr(
                "The records of “{name}” differ by {gap:.3f} m: that of line {line} is kept, as in the job. Check its "
                "name and antenna.",
                name=name,
                gap=gap,
                line=taken.line,
            )
            self._collector.notice(text, kind="gnss_fix")

    def _report_unreduced(self, reduced: Collection[str]) -> None:
        taken = {fix.name for fix in (*self._fixes, *(base.fix for base in self._bases))}
        reported = {line.line for line in self._collector.result.skipped} | {line for line, _, _ in self._faulty}
        lost = []
        for name, records in self._by_name.items():
            if name in taken or (name in reduced and any(record.line in reported for record in records)):
                continue
            for record in records:
                if fault := _fault(record):
                    self._faulty.append((record.line, name, fault))
                elif record.text("Method") == "FromBase" and not self._antennas.get(name):
                    skip_network_base(record.line, self._collector)
                else:
                    self._collector.skip(
                        record.line, tr("The job's reductions take no WGS84 position from this record.")
                    )
                    lost.append(name)
        if lost:
            text = tr(
                "The job's reductions give these GNSS points no WGS84 position, so they are left out: {names}. Store "
                "them under names of their own, and export the job again.",
                names=some(dict.fromkeys(lost)),
            )
            self._collector.notice(text, kind="skipped_lines")

    def _report_grid_bases(self, reduced: Collection[str]) -> None:
        names = [name for name in self._antennas if name not in reduced and name not in self._by_name]
        if names and self._fixes:
            text = tr(
                "The job gives these bases no WGS84 position, so they are left out: {names}. Type in any that is a "
                "station.",
                names=some(names),
            )
            self._collector.notice(text, kind="skipped_lines")


def _is_given(record: Element) -> bool:
    """Whether a position was typed, copied or broadcast. A reduction alone was uploaded, unless it names a solution."""
    method = record.text("SurveyMethod")
    return method in _GIVEN or record.text("Method") == "FromBase" or (record.name == "Point" and not method)


def _fault(record: Element) -> str:
    """Why a position is not that of a mark with fixed ambiguities, in the file's own word, or “”."""
    method, solution = record.text("Method"), record.text("SurveyMethod")
    if "Autonomous" in method:
        return "Autonomous"
    if is_fixed(solution) is False or solution == "Inertial":
        return solution
    return "Continuous" if method.startswith("GpsContinuous") and "StopAndGo" not in method else ""


def _sigma(record: Element) -> float:
    precision = record.child("Precision")
    return rtk_sigma(precision.number("Vertical") or 0.0) if precision else least_sigma(0.0)


def _gap(one: Element, other: Element) -> float:
    """How far apart two records put a point, in metres. It is 0 if they cannot be compared."""
    layouts = [("ComputedGrid", ("North", "East", "Elevation"))]
    if all(one.text(key) == other.text(key) for key in ("RTK_Base", "AntennaID")):
        layouts += [("ECEFDeltas", ("DeltaX", "DeltaY", "DeltaZ")), ("ECEF", ("X", "Y", "Z"))]
    for layout, axes in layouts:
        if (first := one.child(layout)) and (second := other.child(layout)):
            pairs = ((first.number(axis), second.number(axis)) for axis in axes)
            return math.hypot(*(here - there for here, there in pairs if here is not None and there is not None))
    return 0.0
