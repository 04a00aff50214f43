"""Carlson SurvCE raw data (RW5), from total stations and GNSS receivers."""

from __future__ import annotations

import math
import re

from ..errors import InputError, Problem
from ..i18n import tr
from ..units import FOOT, GON, US_FOOT
from .imported import Collector, LineError, sexagesimal, to_number
from .remarks import Remarks
from .rw5_gnss import Receiver
from .text import Text

SIGNATURE = re.compile(r"^(--)?(JB,NM|MO,AD|OC,OP|LS,H[IR]|SP,PN)", re.MULTILINE)
_LENGTH_UNITS = {"0": FOOT, "1": 1.0, "2": US_FOOT}
_SHOTS = ("SS", "TR", "BD", "BR", "FD", "FR")
_MEASURED = (*_SHOTS, "SP", "OC", "GPS", "BP")
_DAY = re.compile(r"(?:^--|^JB,.*,)DT([0-9]{2})-([0-9]{2})-([0-9]{4})")
#: The notes that SurvCE writes itself on an antenna, and the records that it has turned into comments.
_OWN_NOTE = re.compile(r"--(Entered (Rover|Base) |[A-Z]{2,3},)")


def read_rw5(text: Text, collector: Collector) -> None:
    """Fill the collector from an RW5 file."""
    job = _Job(collector)
    for number, line, last in text.lines():
        # Some exports turn the mode record into a comment, though it still gives the units.
        record, _, rest = line.strip().removeprefix("--" if line.startswith("--MO,") else "").partition(",")
        fields = {field[:2].strip(): field[2:].strip() for field in rest.partition(",--")[0].split(",")}
        if day := _DAY.search(line):
            collector.dated(number, f"{day[3]}-{day[1]}-{day[2]}")
        if record.startswith("--"):
            job.read_note(number, line.strip())
            continue
        if math.isnan(job.unit) and record in (*_MEASURED, "LS"):
            message = tr("No MO record gives the units before this line. Export the job again, with its header.")
            raise InputError(Problem(message, text.name, number))
        with collector.reading(number, last):
            # A record has no end mark: only its note shows that the last value is whole.
            if last and record in _MEASURED and ",--" not in rest:
                raise LineError
            job.read(number, record, fields)
    job.finish()


class _Job:
    """The units and heights in force, and the GNSS records so far."""

    def __init__(self, collector: Collector) -> None:
        self._collector, self.unit, self._in_gon = collector, math.nan, False
        self._heights: dict[str, float] = {}
        self._receiver, self._remarks, self._sighted = Receiver(collector), Remarks(collector), set[str]()

    def finish(self) -> None:
        self._receiver.finish(self._sighted)

    def read_note(self, number: int, note: str) -> None:
        self._receiver.read_note(note, self.unit)
        if not _OWN_NOTE.match(note):
            self._remarks.read(number, note)

    def read(self, number: int, record: str, fields: dict[str, str]) -> None:
        self._receiver.meet(record)
        if record in ("OC", "BK"):
            self._collector.new_round()
        if record == "BK" and fields.get("BC"):
            self._collector.backsight(
                number, fields.get("OP", ""), fields.get("BP", ""), _gon(fields["BC"], self._in_gon)
            )
        if record == "MO":
            self.unit, self._in_gon = _LENGTH_UNITS.get(fields.get("UN", ""), math.nan), fields.get("AU") == "1"
        elif record == "LS":
            # If the record cannot be read, the heights that it would have replaced are no longer known.
            given = [key for key in ("HI", "HR") if key in fields] or ["HI", "HR"]
            self._heights = {key: height for key, height in self._heights.items() if key not in given}
            self._heights.update({key: to_number(fields.get(key, "")) * self.unit for key in given})
        elif record in ("SP", "OC") and "N" in fields and "E" in fields:
            x, y, height = (to_number(fields[key]) * self.unit if key in fields else None for key in ("E", "N", "EL"))
            self._collector.point(number, fields.get("PN") or fields.get("OP", ""), x, y, height, record == "OC")
        elif record in _SHOTS:
            ends, heights = (fields.get("OP", ""), fields.get("FP", "")), tuple(map(self._heights.get, ("HI", "HR")))
            distance = to_number(fields["SD"]) * self.unit if fields.get("SD") else None
            zenith, direction = _zenith(fields, self._in_gon), self._direction(number, fields)
            # A backsight that was only aimed at is stored with a distance of 0, and as level.
            only_aimed = not distance and direction is not None and abs(zenith - 100) < 1e-9
            self._collector.pointing(number, ends, heights, distance, None if only_aimed else zenith, direction)
            self._remarks.check(heights, self.unit)
            self._sighted.update(ends)
        elif record == "GPS":
            self._receiver.read_position(number, fields, self._heights.get("HR"))
        elif record == "BP":
            self._receiver.read_base(number, fields, self.unit)
        elif "OP" in fields and not re.fullmatch("[A-Z0-9]{2,3}", record):
            self._heights.pop("HI", None)  # it may be a damaged station record
            raise LineError(tr("This record lacks its station, its target or its zenith angle."))
        else:
            self._collector.skip(number, tr("A “{record}” record, which Aplomb does not use.", record=record[:8]))

    def _direction(self, number: int, fields: dict[str, str]) -> float | None:
        """An angle to the right or to the left, or an azimuth, which is a reading of an oriented circle."""
        for key, sign in (("AR", 1), ("AZ", 1), ("AL", -1)):
            if fields.get(key):
                return sign * _gon(fields[key], self._in_gon)
        if fields.keys() & {"BR", "DR", "DL"}:
            self._collector.not_adjusted(number, tr("a direction given as a bearing or a deflection angle"))
        return None


def _zenith(fields: dict[str, str], in_gon: bool) -> float:
    if not (fields.get("ZE") or fields.get("VA")):
        raise LineError(tr("This record lacks its station, its target or its zenith angle."))
    angle = _gon(fields.get("ZE") or fields["VA"], in_gon)
    return angle if fields.get("ZE") else (100 - angle) % 400


def _gon(text: str, in_gon: bool) -> float:
    return to_number(text) if in_gon else sexagesimal(to_number(text)) / GON
