"""Sokkia SDR33, and its narrower forerunner SDR2x."""

from __future__ import annotations

import re

from ..errors import InputError, Problem
from ..i18n import tr
from ..units import DEGREE, FOOT, GON
from .imported import Collector, LineError, to_number
from .text import Text

SIGNATURE = re.compile(r"^00..SDR", re.MULTILINE)
_ANGLE_UNITS = {"1": DEGREE, "2": GON}
_LENGTH_UNITS = {"1": 1.0, "2": FOOT}


class _Job:
    """The units and layout that the header gives, and the heights in force."""

    def __init__(self, header: str, where: Problem) -> None:
        options = header.rstrip()[-6:].ljust(6)
        if options[0] not in _ANGLE_UNITS or options[1] not in _LENGTH_UNITS:
            raise InputError(where)
        self.angle_unit, self.length_unit = _ANGLE_UNITS[options[0]], _LENGTH_UNITS[options[1]]
        self.east_first = options[4] == "2"
        self.name_width, self.number_width = (16, 16) if "SDR3" in header else (4, 10)
        self.from_horizon = False
        self.instrument_heights: dict[str, float | None] = {}
        self.target_height: float | None = None

    def fields(self, line: str, last: bool, names: int, numbers: int) -> tuple[list[str], list[float | None]]:
        start = 4 + names * self.name_width
        if len(line) < start + (numbers * self.number_width if last else 1):
            raise LineError(tr("This line has too few values."))
        texts = [line[start + n * self.number_width :][: self.number_width].strip() for n in range(numbers)]
        found = [line[4 + n * self.name_width :][: self.name_width].strip() for n in range(names)]
        return found, [to_number(text) if text else None for text in texts]

    def forget_heights(self, record: str) -> None:
        """Forget the heights that a record which cannot be read may have changed."""
        if record == "02":
            self.instrument_heights.clear()
        elif record == "03":
            self.target_height = None

    def gon(self, value: float | None) -> float | None:
        return None if value is None else value * self.angle_unit / GON

    def metres(self, value: float | None) -> float | None:
        return None if value is None else value * self.length_unit


def read_sdr(text: Text, collector: Collector) -> None:
    """Fill the collector from an SDR file."""
    job = None
    for number, line, last in text.lines():
        record = line[:2]
        if day := re.match(r"13TS\s*([0-9]{1,2}-\w{3}-[0-9]{2,4})", line):
            collector.dated(number, day[1])
        with collector.reading(number, last):
            if record == "00":
                message = tr("The header's units are not degrees or gon, and metres or feet. Export the job in those.")
                job = _Job(line, Problem(message, text.name, number))
            elif job and record == "01":
                job.from_horizon = line[50:51] == "2"
            elif job and record in ("02", "08"):
                [name], values = job.fields(line, last, 1, 4 if record == "02" else 3)
                first, second, height, *instrument = map(job.metres, values)
                if instrument:
                    job.instrument_heights[name] = instrument[0]
                    collector.new_round()
                if first is not None and second is not None:
                    collector.point(
                        number, name, *((first, second) if job.east_first else (second, first)), height, record == "02"
                    )
            elif job and record == "03":
                job.target_height = job.metres(job.fields(line, False, 0, 1)[1][0])
            elif job and record == "09" and line[2:4] in ("F1", "F2", "MD"):
                (station, target), (distance, angle, circle) = job.fields(line, last, 2, 3)
                if angle is None:
                    raise LineError(tr("This record lacks its station, its target or its zenith angle."))
                angle *= job.angle_unit / GON
                heights = job.instrument_heights.get(station), job.target_height
                zenith = (100 - angle) % 400 if job.from_horizon else angle
                collector.pointing(number, (station, target), heights, job.metres(distance), zenith, job.gon(circle))
            elif job and record == "07":
                (station, target), (_, circle) = job.fields(line, last, 2, 2)
                collector.new_round()
                collector.skip(number, tr("A setting, an orientation or a note: not an observation."))
                if circle is not None:
                    collector.backsight(number, station, target, circle * job.angle_unit / GON)
            elif not line.startswith("\x03"):
                collector.skip(number, tr("A “{record}” record, which Aplomb does not use.", record=line[:4]))
        if job and record != "09" and collector.failed(number):
            job.forget_heights(record)
