"""Trimble and Zeiss M5, from total stations and DiNi levels."""

from __future__ import annotations

import re

from ..i18n import tr
from ..units import DEGREE, FOOT, GON, MIL
from .imported import Collector, LineError, sexagesimal, to_number
from .level_book import LevelBook, Reading
from .text import Text

SIGNATURE = re.compile(r"^For[ _]M5\|", re.MULTILINE)
_LENGTH_UNITS = {"m": 1.0, "ft": FOOT}
_ANGLE_UNITS = {"gon": GON, "grd": GON, "deg": DEGREE, "mil": MIL}


class _Record:
    """A line: a type, an information block, and three values that each have a name and a unit."""

    def __init__(self, line: str) -> None:
        blocks = line.split("|")
        if len(blocks) < 7:
            raise LineError(tr("This line has too few values."))
        self.type, self.information = blocks[2][:3].strip(), blocks[2][4:]
        self.values = {parts[0]: parts[1:] for block in blocks[3:6] if len(parts := block.split()) == 3}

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
    book, station = LevelBook(collector), ""
    heights: dict[str, float | None] = {}
    for number, line, last in text.lines():
        if line.strip() == "END":
            continue
        with collector.reading(number, last):
            record = _Record(line)
            heights.update({name: record.length(name) for name in ("ih", "th") if name in record.values})
            if record.type.startswith("KD") or "Start-Line" in record.information:
                _level_record(book, collector, number, record)
                continue
            # The information block ends with a code, in which S marks a station, and the point's name.
            code, name = record.information[:15].split()[-1:], record.information[15:].strip()
            is_point = record.type.startswith("PI") and name
            vertical = next((key for key in ("V1", "V3") if key in record.values), "")
            if is_point and code == ["S"] and not vertical:
                station = name
            if is_point and "Y" in record.values and "X" in record.values:
                collector.point(number, name, record.length("Y"), record.length("X"), record.length("Z"))
            elif is_point and vertical and (code != ["A"] or "SD" in record.values):
                angle = record.angle(vertical) / GON
                if not station or code == ["A"]:
                    collector.notice(tr("The file names no station: STATION1, STATION2… stand for them. Rename them."))
                ends = station if station and code != ["A"] else "STATION1", name
                zenith = angle if vertical == "V1" else (100 - angle) % 400
                collector.pointing(number, ends, (heights.get("ih"), heights.get("th")), record.length("SD"), zenith)
            elif not {"ih", "th"} & record.values.keys():
                collector.skip(number, tr("A setting, an orientation or a note: not an observation."))
    book.finish()


def _level_record(book: LevelBook, collector: Collector, number: int, record: _Record) -> None:
    name = record.information[:8].strip()
    side = next((key for key in ("Rb", "Lr", "Rf", "Lv", "Rz", "Lz") if key in record.values), "")
    if "Start-Line" in record.information:
        book.start_run(alternating=" aB" in record.information or " aF" in record.information)
    elif "#####" in record.information:
        collector.skip(number, tr("The instrument marked this reading as measured again."))
    elif side:
        reading = Reading(number, name, record.length(side) or 0.0, record.length("HD") or record.length("E"))
        if side in ("Rb", "Lr"):
            book.backsight(reading)
        elif side in ("Rf", "Lv"):
            book.foresight(reading)
        else:
            book.intermediate(reading)
    elif "Z" in record.values and book.at_start:
        book.start_height(number, name, record.length("Z") or 0.0)
    else:
        book.end_setup()
        collector.skip(number, tr("A result computed by the instrument, or a note: not an observation."))
