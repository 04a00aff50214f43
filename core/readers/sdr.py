"""Sokkia SDR33, and its narrower forerunner SDR2x, as Sokkia's, Nikon's and Trimble's instruments write them."""

from __future__ import annotations

import re

from ..errors import InputError, Problem
from ..i18n import tr
from ..units import DEGREE, FOOT, GON, MIL, US_FOOT
from .days import iso_day
from .imported import Collector, LineError, to_number
from .remarks import Remarks
from .text import Text

SIGNATURE = re.compile(r"^00..SDR", re.MULTILINE)
#: By the digits that end the header. Mils are 3 for Sokkia and 4 for Nikon.
_ANGLE_UNITS = {"1": DEGREE, "2": GON, "3": MIL, "4": MIL}
_LENGTH_UNITS = {"1": 1.0, "2": FOOT, "3": US_FOOT}
_EAST_FIRST = {"1": False, "2": True, "3": True}
_DAY = re.compile(r"13TS\s*([0-9]{1,2}-\w{3}-[0-9]{2,4}|[A-Za-z]{3}-[0-9]{1,2}-[0-9]{2,4}|[0-9]{4}-[0-9-]{5})")
#: Trimble's export writes the month first, whatever the controller displays.
_TRIMBLE_DAY = re.compile(r"^13TS\s*(?:Time )?Date ([0-9]{1,2})/([0-9]{1,2})/([0-9]{4})", re.MULTILINE)
#: The answers in the records of a job and of a set.
_NO, _YES = "1", "2"


class _Job:
    """The units and layout that the header gives, and the heights in force."""

    def __init__(self, number: int, header: str, unit_note: tuple[int, str] | None, collector: Collector) -> None:
        self._collector, self._remarks, self._header_line = collector, Remarks(collector), number
        angles, lengths, _, _, self._order, turning = list(header.rstrip()[-6:].ljust(6))
        if angles not in _ANGLE_UNITS or lengths not in _LENGTH_UNITS:
            message = tr("The header's units are not degrees or gon, and metres or feet. Export the job in those.")
            raise InputError(Problem(message, collector.source, number))
        self._angle_unit, self._length_unit = _ANGLE_UNITS[angles], _LENGTH_UNITS[lengths]
        if unit_note:
            self._narrow_unit(*unit_note)
        self._name_width, self._number_width = (16, 16) if "SDR3" in header else (4, 10)
        self._turns_left, self._from_horizon, self._has_altitudes = turning == "2", False, True
        self._instrument_heights: dict[str, float | None] = {}
        self._target_height: float | None = None
        #: How many of the next sights belong to a set that the surveyor rejected.
        self._rejected = 0
        #: Whether the job says that the controller corrects for the atmosphere.
        self.corrects_distances = False

    def _narrow_unit(self, number: int, code: str) -> None:
        """The header may only say “feet”, and leave it to a note to say which."""
        unit = _LENGTH_UNITS.get(code)
        if unit is None or (unit == 1) != (self._length_unit == 1):
            message = tr("This note gives another unit of length than the header. Export the job again.")
            raise InputError(Problem(message, self._collector.source, number))
        self._length_unit = max(unit, self._length_unit)

    def read(self, number: int, line: str, last: bool) -> None:
        record = line[:2]
        if record == "01":
            self._from_horizon = line[50:51] == "2"
        elif record in ("02", "08"):
            self._point(number, line, last)
        elif record == "03":
            self._target_height = self._metres(self._fields(line, False, 0, 1)[1][0])
        elif record == "07":
            self._backsight(number, line, last)
        elif record == "09" and line[2:4] in ("F1", "F2", "MD"):
            self._sight(number, line, last)
        else:
            self._setting(number, line)
            _skip(number, line, self._collector)

    def forget_heights(self, record: str) -> None:
        """Forget the heights that a record which cannot be read may have changed."""
        if record == "02":
            self._instrument_heights.clear()
        elif record == "03":
            self._target_height = None

    def _setting(self, number: int, line: str) -> None:
        record, is_wide = line[:2], self._name_width == 16
        if record == "10" and is_wide:
            self._has_altitudes, self.corrects_distances = line[21:22] != _NO, line[22:23] == _YES
        elif record == "12" and is_wide:
            self._rejected = int(to_number(line[20:23])) if line[26:27] == _YES else 0
        elif record == "13":
            self._remarks.read(number, line[4:])

    def _point(self, number: int, line: str, last: bool) -> None:
        is_station = line.startswith("02")
        [name], values = self._fields(line, last, 1, 4 if is_station else 3)
        first, second, height, *instrument = map(self._metres, values)
        if is_station:
            self._instrument_heights[name], self._rejected = instrument[0], 0
            self._collector.new_round()
        if first is None or second is None:
            return
        if self._order not in _EAST_FIRST:
            message = tr("The header does not say whether north or east comes first. Export the job again.")
            raise InputError(Problem(message, self._collector.source, self._header_line))
        east, north = (first, second) if _EAST_FIRST[self._order] else (second, first)
        self._collector.point(number, name, east, north, height if self._has_altitudes else None, is_station)

    def _backsight(self, number: int, line: str, last: bool) -> None:
        (station, target), (_, circle) = self._fields(line, last, 2, 2)
        self._collector.new_round()
        self._collector.skip(number, tr("A setting, an orientation or a note: not an observation."))
        if (direction := self._direction(number, circle)) is not None:
            self._collector.backsight(number, station, target, direction)

    def _sight(self, number: int, line: str, last: bool) -> None:
        if self._rejected > 0:
            self._rejected -= 1
            self._collector.skip(number, tr("This line is disabled."))
            return
        (station, target), (distance, angle, circle) = self._fields(line, last, 2, 3)
        if angle is None:
            raise LineError(tr("This record lacks its station, its target or its zenith angle."))
        angle *= self._angle_unit / GON
        heights = self._instrument_heights.get(station), self._target_height
        self._remarks.check(heights, self._length_unit)
        zenith, direction = (100 - angle) % 400 if self._from_horizon else angle, self._direction(number, circle)
        self._collector.pointing(number, (station, target), heights, self._metres(distance), zenith, direction)

    def _direction(self, number: int, circle: float | None) -> float | None:
        if circle is not None and self._turns_left:
            self._collector.not_adjusted(number, tr("a direction that the header says is turned to the left"))
            return None
        return None if circle is None else circle * self._angle_unit / GON

    def _metres(self, value: float | None) -> float | None:
        return None if value is None else value * self._length_unit

    def _fields(self, line: str, last: bool, names: int, numbers: int) -> tuple[list[str], list[float | None]]:
        start = 4 + names * self._name_width
        if len(line) < start + (numbers * self._number_width if last else 1):
            raise LineError(tr("This line has too few values."))
        texts = [line[start + n * self._number_width :][: self._number_width].strip() for n in range(numbers)]
        found = [line[4 + n * self._name_width :][: self._name_width].strip() for n in range(names)]
        return found, [to_number(text) if text else None for text in texts]


def read_sdr(text: Text, collector: Collector) -> None:
    """Fill the collector from an SDR file."""
    job, unit_notes = None, _unit_notes(text)
    _note_days(text, collector)
    for number, line, last in text.lines():
        with collector.reading(number, last):
            if line.startswith("00"):
                job = _Job(number, line, unit_notes.get(number), collector)
            elif job:
                job.read(number, line, last)
            else:
                _skip(number, line, collector)
        if job and collector.failed(number):
            job.forget_heights(line[:2])
    if job and job.corrects_distances and _TRIMBLE_DAY.search(text.content):
        message = tr(
            "Trimble's SDR export may leave the atmospheric correction out of the distances, and Aplomb adds none. "
            "Import the job as JobXML instead."
        )
        collector.notice(message, kind="file_convention")


def _skip(number: int, line: str, collector: Collector) -> None:
    if not line.startswith(("\x03", "13DU")):
        collector.skip(number, tr("A “{record}” record, which Aplomb does not use.", record=line[:4]))


def _unit_notes(text: Text) -> dict[int, tuple[int, str]]:
    """The line and the code of each note on the unit, by the line of its header. It holds for the whole job."""
    notes, header = dict[int, tuple[int, str]](), 0
    for number, line, _ in text.lines():
        if line.startswith("00"):
            header = number
        elif line.startswith("13DU"):
            notes[header] = number, line[4:5]
    return notes


def _note_days(text: Text, collector: Collector) -> None:
    """The month comes first in Trimble's stamps, unless one of them shows that it cannot."""
    day_first = any(int(first) > 12 for first, _, _ in _TRIMBLE_DAY.findall(text.content))
    for number, line, _ in text.lines():
        if stamp := _TRIMBLE_DAY.match(line):
            month, day = (stamp[2], stamp[1]) if day_first else (stamp[1], stamp[2])
            collector.dated(number, iso_day(f"{stamp[3]}-{month}-{day}"))
        elif stamp := _DAY.match(line):
            collector.dated(number, iso_day(stamp[1]))
