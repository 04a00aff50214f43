"""Nikon RAW, by the *Trimble M3 User Guide*, appendix B."""

from __future__ import annotations

import re

from ..errors import InputError, Problem
from ..i18n import tr
from ..units import FOOT, GON, US_FOOT
from .imported import Collector, LineError, sexagesimal, to_number, two_records
from .text import Text

SIGNATURE = re.compile(r'^"?CO"?[,;]"?\s*(Nikon RAW|Dist Units:)', re.MULTILINE | re.IGNORECASE)
#: Where the target's height stands in each kind of sight. The distance, direction and vertical angle follow it.
_SIGHTS = {"SS": 2, "F1": 2, "F2": 2, "CP": 3, "SO": 3}
_POINTS = ("UP", "MP", "CC", "RE", "MC")
_MOST_FIELDS = 11
_STATION = re.compile(r"ST([,;][^,;]*){7}")


class _Job:
    """What the comments of the header state, and the station in force."""

    def __init__(self, collector: Collector) -> None:
        self._collector, self.header = collector, dict[str, str]()
        self.station, self._station_line = "", 0
        self.instrument_height: float | None = None

    def read(self, number: int, fields: list[str]) -> None:
        record = fields[0]
        if record == "CO":
            key, _, value = ",".join(fields[1:]).partition(":")
            self.header[key.strip().lower()] = value.strip().lower()
            if day := re.search(r"(?:Prism:|Created ).*?([0-9]{2}-\w{3}-[0-9]{4})", ",".join(fields)):
                self._collector.dated(number, day[1])
        elif record == "ST":
            self.station, self.instrument_height = "", None
            self.instrument_height, self.station = self._length(_at_least(fields, 7)[5]), fields[1]
            self._station_line = number
            self._collector.new_round()
            if fields[3] and (set_on := "".join(fields[6 + (not self._is_oriented) :][:1])):
                self._collector.backsight(number, fields[1], fields[3], self._gon(set_on))
        elif record in _SIGHTS:
            values = _at_least(fields, _SIGHTS[record] + 5)[_SIGHTS[record] :]
            self._sight(number, record, fields[1], values)
        elif record in _POINTS:
            first, second, height = map(self._length, _at_least(fields, 6)[3:6])
            east, north = (first, second) if self._stated("coord order", "nez", "enz") == "enz" else (second, first)
            self._collector.point(number, fields[1], east, north, height)
        else:
            self._collector.skip(number, tr("A “{record}” record, which Aplomb does not use.", record=record[:8]))

    @property
    def _is_oriented(self) -> bool:
        """Whether the shots are azimuths. The sights of the set-up itself are raw readings all the same."""
        return "azimuth" in self.header.get("ha raw data", "")

    def _sight(self, number: int, record: str, name: str, values: list[str]) -> None:
        if not name:
            self._collector.skip(number, tr("A setting, an orientation or a note: not an observation."))
            return
        angle = self._gon(values[3])
        zenith = angle if self._stated("zero va", "zenith", "horizon") == "zenith" else (100 - angle) % 400
        self.station = self.station or self._collector.unnamed_station()
        heights, direction = (
            (self.instrument_height, self._length(values[0])),
            self._gon(values[2]) if values[2] else None,
        )
        apart = self._station_line if self._is_oriented and record in ("F1", "F2") else None
        self._collector.pointing(
            number, (self.station, name), heights, self._length(values[1]), zenith, direction, apart
        )

    def _gon(self, text: str) -> float:
        in_gon = self._stated("angle units", "gon", "dddmmss", "dms") == "gon"
        return to_number(text) if in_gon else sexagesimal(to_number(text)) / GON

    def _length(self, text: str) -> float | None:
        in_feet = self._stated("dist units", "met", "feet", "ft") != "met"
        unit = (US_FOOT if "us" in self.header["dist units"] else FOOT) if in_feet else 1.0
        return to_number(text) * unit if text else None

    def _stated(self, key: str, *allowed: str) -> str:
        """Which of the allowed words a line of the header holds. Raises `InputError` if it holds none."""
        for word in allowed:
            if word in self.header.get(key, ""):
                return word
        message = tr("{key} must be one of: {allowed}. Export the project again.", key=key, allowed=", ".join(allowed))
        raise InputError(Problem(message, self._collector.source))


def _at_least(fields: list[str], count: int) -> list[str]:
    if len(fields) < count:
        raise LineError(tr("This line has too few values."))
    return fields


def read_nikon(text: Text, collector: Collector) -> None:
    """Fill the collector from a Nikon RAW file."""
    job = _Job(collector)
    for number, line, last in text.lines():
        fields = [field.strip().strip('"') for field in line.split(",")]
        with collector.reading(number, last):
            if last and fields[0] in _POINTS and len(fields) < 7:
                raise LineError
            if (len(fields) > _MOST_FIELDS and fields[0] != "CO") or (fields[0] == "CO" and _STATION.search(line)):
                job.station, job.instrument_height = "", None
                raise two_records()
            job.read(number, fields)
        if fields[0] not in (*_SIGHTS, *_POINTS, "CO", "ST") and (
            _STATION.search(line) or (len(fields) == 8 and not fields[2])
        ):
            job.station, job.instrument_height = "", None  # it has the shape of a station's record
