"""Trimble and Zeiss M5, from total stations and DiNi levels."""

from __future__ import annotations

import re

from ..i18n import tr
from ..units import DEGREE, FOOT, GON, MIL
from .imported import Collector, LineError, sexagesimal, to_number, two_records
from .level_book import LevelBook, Reading, Step
from .remarks import note_plain_feet
from .text import Text

SIGNATURE = re.compile(r"^For[ _]M5\|", re.MULTILINE)
#: Names are found by their place in this block.
_INFORMATION_WIDTH = 31
_LENGTH_UNITS = {"m": 1.0, "ft": FOOT}
_ANGLE_UNITS = {"gon": GON, "grd": GON, "deg": DEGREE, "mil": MIL}
#: A DiNi's readings, in English and in German.
_SIDES = {
    **dict.fromkeys(["Rb", "Lr"], Step.BACKSIGHT),
    **dict.fromkeys(["Rf", "Lv"], Step.FORESIGHT),
    **dict.fromkeys(["Rz", "Lz"], Step.INTERMEDIATE),
}


def _holds_two(line: str) -> bool:
    return line.count("M5|") > 1


class _Record:
    """A line: a type, an information block, and three values that each have a name and a unit."""

    def __init__(self, line: str) -> None:
        blocks = line.split("|")
        if len(blocks) < 7:
            raise LineError(tr("This line has too few values."))
        if _holds_two(line):
            raise two_records()
        if len(blocks[2]) != _INFORMATION_WIDTH:
            raise LineError(tr("The columns of this line have shifted. Export the file again."))
        self.type, self.information = blocks[2][:3].strip(), blocks[2][4:]
        self.values = {parts[0]: parts[1:] for block in blocks[3:6] if len(parts := block.split()) == 3}
        self.header = {parts[0]: parts[1] for block in blocks[3:6] if len(parts := block.split()) == 2}
        if blocks[6].strip().startswith("e"):
            raise LineError(tr("The instrument marked this record as faulty."))

    def length(self, name: str) -> float | None:
        if name not in self.values:
            return None
        return self._scaled(name, _LENGTH_UNITS)

    def angle(self, name: str) -> float:
        value, unit = self.values[name]
        return sexagesimal(to_number(value)) if unit.upper() == "DMS" else self._scaled(name, _ANGLE_UNITS)

    def _scaled(self, name: str, units: dict[str, float]) -> float:
        value, unit = self.values[name]
        if unit.lower() not in units:
            raise LineError(tr("“{unit}” is not a unit of this column. Correct it.", unit=unit[:40]))
        return to_number(value) * units[unit.lower()]


def read_m5(text: Text, collector: Collector) -> None:
    """Fill the collector from an M5 file."""
    level, station = _Level(collector), _TotalStation(collector)
    for number, line, last in text.lines():
        if line.strip() == "END":
            continue
        with collector.reading(number, last):
            record = _Record(line)
            if any(unit.lower() == "ft" for _, unit in record.values.values()):
                note_plain_feet(collector)
            if record.type.startswith("KD") or "Start-Line" in record.information:
                level.read(number, record)
            else:
                station.read(number, record)
        if collector.failed(number):
            station.doubt(line)
            if not re.search(r"\|(Rz|Lz) ", line):
                level.book.add(Step.DAMAGED)
    station.end_stationing("")
    level.book.finish()


class _Level:
    """A DiNi's records."""

    def __init__(self, collector: Collector) -> None:
        self.book, self._collector = LevelBook(collector), collector
        #: 0 in a line that reads each side once, and None where the order of the readings must tell.
        self._repeat: int | None = None

    def read(self, number: int, record: _Record) -> None:
        name, side = record.information[:8].strip(), next((key for key in _SIDES if key in record.values), "")
        if "Start-Line" in record.information:
            method = re.search(r"\b(a?)([BFRV]{2,4})\b", record.information)
            self._repeat = 0 if method and len(method[2]) == 2 else None
            self.book.add(Step.NEW_ALTERNATING_LINE if method and method[1] else Step.NEW_LINE)
        elif "#####" in record.information:
            self._collector.skip(number, tr("The instrument marked this reading as measured again."))
        elif side:
            reading = Reading(number, name, record.length(side) or 0.0, record.length("HD") or record.length("E"))
            self.book.add(_SIDES[side], reading, self._repeat)
        elif "Z" in record.values and self.book.at_start:
            self.book.add(Step.START_HEIGHT, Reading(number, name, record.length("Z") or 0.0, None))
        else:
            self.book.add(Step.END_OF_SETUP)
            self._collector.skip(number, tr("A result computed by the instrument, or a note: not an observation."))


class _TotalStation:
    """A total station's records, by the *Trimble M3 User Guide*, appendix B."""

    def __init__(self, collector: Collector) -> None:
        self._collector, self._station, self._sighted_with_s = collector, "", ""
        self._heights: dict[str, float | None] = {}
        self._name_place, self._x_is_east = slice(15, 27), False
        #: The sights of a stationing, which come before the record that names their station. None outside one.
        self._waiting: list[tuple[int, str, tuple[float | None, ...], float | None, float, float | None]] | None = None
        self._has_own_height = False

    def read(self, number: int, record: _Record) -> None:
        self._heights.update({name: record.length(name) for name in ("ih", "th") if name in record.values})
        self._has_own_height |= "ih" in record.values
        name = record.information[self._name_place].strip() if record.type.startswith("PI") else ""
        codes = f"{record.information[: self._name_place.start]} {record.information[self._name_place.stop :]}".split()
        vertical = next((key for key in ("V1", "V3") if key in record.values), "")
        if name and vertical and ("SD" in record.values or self._waiting is None):
            self._sight(number, name, record, vertical)
            self._sighted_with_s = name if "S" in codes else ""
        elif name and not vertical and record.values.keys() & {"SD", "HD"}:
            self._collector.not_adjusted(number, tr("a distance with neither a zenith angle V1 nor a height angle V3"))
        elif name and not vertical:
            self._point(number, name, record, marked="S" in codes)
        elif not {"ih", "th"} & record.values.keys():
            self._setting(record)
            self._collector.skip(number, tr("A setting, an orientation or a note: not an observation."))

    def doubt(self, line: str) -> None:
        """Forget all that a line which cannot be read may have changed."""
        if re.search(r"\|(ih|th) ", line):
            self._heights.clear()
        if _holds_two(line) or not re.search(r"\|(ih|th|V[13]|SD) ", line):
            self.end_stationing("")
            self._station = ""

    def end_stationing(self, station: str) -> None:
        """Give the waiting sights their station, if there are any."""
        if self._waiting is not None:
            self._station = station or (self._collector.unnamed_station() if self._waiting else "")
            for number, target, heights, distance, zenith, direction in self._waiting:
                with self._collector.reading(number, False):
                    self._collector.pointing(number, (self._station, target), heights, distance, zenith, direction)
            self._collector.new_round()  # the stationing ends by orienting the circle
        self._waiting = None

    def _setting(self, record: _Record) -> None:
        if re.match(r"(KN|UN) STAT", record.information):
            self.end_stationing("")
            self._waiting, self._has_own_height, self._sighted_with_s = [], False, ""
        elif record.information.startswith("POLAR"):
            self.end_stationing("")
        if record.values.keys() & {"Om", "Hz"}:
            self._collector.new_round()
        if "05" in record.header:
            self._x_is_east = record.header["05"] == "2"
        if "22" in record.header:
            start = int(to_number(record.header["22"])) - 1
            self._name_place = slice(start, start + 12)

    def _sight(self, number: int, name: str, record: _Record, vertical: str) -> None:
        angle = record.angle(vertical) / GON
        zenith, hi, ht = angle if vertical == "V1" else (100 - angle) % 400, *map(self._heights.get, ("ih", "th"))
        direction = record.angle("Hz") / GON if "Hz" in record.values else None
        if self._waiting is not None:
            # The instrument's height is often typed after the stationing. Until then, it is the last station's.
            self._waiting.append(
                (number, name, (hi if self._has_own_height else None, ht), record.length("SD"), zenith, direction)
            )
        else:
            self._station = self._station or self._collector.unnamed_station()
            self._collector.pointing(number, (self._station, name), (hi, ht), record.length("SD"), zenith, direction)

    def _point(self, number: int, name: str, record: _Record, marked: bool) -> None:
        # The coordinates of the point just sighted repeat its code, which may be the user's own “S”.
        is_station, self._sighted_with_s = marked and name != self._sighted_with_s, ""
        if is_station:
            self.end_stationing(name)
            self._station = name
            self._collector.new_round()
        east, north = ("E", "N") if "N" in record.values else ("X", "Y") if self._x_is_east else ("Y", "X")
        if east in record.values and north in record.values:
            self._collector.point(
                number, name, record.length(east), record.length(north), record.length("Z"), is_station
            )
        elif not is_station:
            self._collector.skip(number, tr("A setting, an orientation or a note: not an observation."))
