"""Nikon RAW, by the *Trimble M3 User Guide*, appendix B, and its dialect in the *Ruide R2 Series* manual."""

from __future__ import annotations

import re

from ..errors import InputError, Problem
from ..i18n import tr
from ..units import FOOT, GON, MIL, US_FOOT
from .days import iso_day
from .imported import Collector, LineError, sexagesimal, to_number, two_records
from .remarks import Remarks, note_plain_feet
from .text import Text

SIGNATURE = re.compile(r'^"?CO"?[,;]"?\s*(Nikon RAW|Dist Units:)', re.MULTILINE | re.IGNORECASE)
#: Where the target's height stands in each kind of sight. The distance, direction and vertical angle follow it.
_SIGHTS = {"SS": 2, "F1": 2, "F2": 2, "CP": 3, "SO": 3}
_POINTS = ("UP", "MP", "CC", "RE", "MC")
_MOST_FIELDS = 11
_STATION = re.compile(r"ST([,;][^,;]*){7}")
_DAY = re.compile(r"(?:Prism:|Created ).*?\b([0-9]{1,4}[-./]\w{1,4}[-./][0-9]{1,4})\b")
#: What each setting of the header may be, and how the dialects write it.
_SETTINGS = {
    "dist units": {
        "Metres": r"m|met.*",
        "US Feet": r"us\W*(survey)?\W*(feet|foot|ft)|(feet|foot|ft)\W*us\W*",
        "Int Feet": r"(i|int\w*)\W*(feet|foot|ft)|(feet|foot|ft)\W*int\w*\W*",
        "Feet": r"feet|foot|ft",
    },
    "angle units": {"Gons": r"(gon|grad).*", "DDDMMSS": r"d+\W?m+s.*", "Mils": r"mils?\W*(6400)?"},
    "zero va": {"Zenith": r"zenith.*", "Horizon": r"horizon.*", "Compass": r"compass"},
    "coord order": {"NEZ": r"nez.*", "ENZ": r"enz.*"},
}
_OTHER_NAMES = {"va": "zero va"}
_LENGTH_UNITS = {"Metres": 1.0, "US Feet": US_FOOT, "Int Feet": FOOT, "Feet": FOOT}
#: A Trimble M3 copies its own records into comments. These give the instrument's height, and set the circle.
_INSTRUMENT_HEIGHT = re.compile(r"TI .*\bih\b *(\S*) *(\S*)")
_CIRCLE_SET = re.compile(r"TI .*\b(Hz|Om)\b")
#: Two heights of the instrument are the same within this, in metres.
_SAME_HEIGHT = 1e-4


class _Job:
    """What the comments of the header state, and the station in force."""

    def __init__(self, collector: Collector) -> None:
        self._collector, self._header, self._remarks = collector, dict[str, str](), Remarks(collector)
        self._station, self._station_line = "", 0
        self._instrument_height: float | None = None
        self._is_named = self._has_sights = False

    def read(self, number: int, fields: list[str]) -> None:
        record = fields[0]
        if record == "CO":
            self._comment(number, ",".join(fields[1:]).rstrip(","))
        elif record == "ST":
            self._occupy(number, fields)
        elif record in _SIGHTS:
            values = _at_least(fields, _SIGHTS[record] + 5)[_SIGHTS[record] :]
            self._sight(number, record, fields[1], values)
        elif record in _POINTS:
            first, second, height = map(self._length, _at_least(fields, 6)[3:6])
            east, north = (first, second) if self._stated("coord order") == "ENZ" else (second, first)
            self._collector.point(number, fields[1], east, north, height)
        else:
            self._collector.skip(number, tr("A “{record}” record, which Aplomb does not use.", record=record[:8]))

    def forget_station(self) -> None:
        """Forget the station, since a line that cannot be read may have changed it."""
        self._station, self._instrument_height, self._is_named, self._has_sights = "", None, False, False

    @property
    def _is_oriented(self) -> bool:
        """Whether the shots are azimuths. The sights of the set-up itself are raw readings all the same."""
        return "azimuth" in self._header.get("ha raw data", "")

    def _comment(self, number: int, comment: str) -> None:
        key, _, value = (part.strip().lower() for part in comment.partition(":"))
        self._header[_OTHER_NAMES.get(key, key)] = value
        if day := _DAY.search(comment):
            self._collector.dated(number, iso_day(day[1]))
        if height := _INSTRUMENT_HEIGHT.match(comment):
            self._change_height(number, height[1], height[2])
        elif _CIRCLE_SET.match(comment):
            self._collector.new_round()
        elif not comment.startswith("TI "):
            self._remarks.read(number, comment)

    def _change_height(self, number: int, value: str, unit: str) -> None:
        """Another height after some sights is another set-up, which no record places."""
        earlier, self._instrument_height = self._instrument_height, None
        if unit not in ("m", "ft"):
            raise LineError(tr("“{unit}” is not a unit of this column. Correct it.", unit=unit[:40]))
        self._instrument_height = to_number(value) * (1.0 if unit == "m" else FOOT)
        if not self._has_sights or earlier is None or abs(earlier - self._instrument_height) < _SAME_HEIGHT:
            return
        self._collector.new_round()
        self._has_sights = False
        if self._is_named:
            text = tr(
                "The instrument's height changes in line {line}, with no station record. Check that it still stands "
                "on “{name}”.",
                line=number,
                name=self._station,
            )
            self._collector.notice(text, kind="station_name")
        else:
            self._station = ""

    def _occupy(self, number: int, fields: list[str]) -> None:
        self.forget_station()
        self._instrument_height, self._station = self._length(_at_least(fields, 7)[5]), fields[1]
        self._station_line, self._is_named = number, bool(self._station)
        self._collector.new_round()
        if fields[3] and (set_on := "".join(fields[6 + (not self._is_oriented) :][:1])):
            self._collector.backsight(number, fields[1], fields[3], self._gon(set_on))

    def _sight(self, number: int, record: str, name: str, values: list[str]) -> None:
        if not name:
            self._collector.skip(number, tr("A setting, an orientation or a note: not an observation."))
            return
        zenith, direction = self._zenith(record, values[3]), self._gon(values[2]) if values[2] else None
        self._station, self._has_sights = self._station or self._collector.unnamed_station(), True
        heights = self._instrument_height, self._length(values[0])
        self._remarks.check(heights, self._unit())
        apart = self._station_line if self._is_oriented and record in ("F1", "F2") else None
        self._collector.pointing(
            number, (self._station, name), heights, self._length(values[1]), zenith, direction, apart
        )

    def _zenith(self, record: str, text: str) -> float:
        """A compass scale reads 0 at the horizon in both faces, so only the kind of record tells the face."""
        angle, origin = self._gon(text), self._stated("zero va")
        if origin == "Zenith":
            return angle
        return (300 + angle if origin == "Compass" and record == "F2" else 100 - angle) % 400

    def _gon(self, text: str) -> float:
        unit, value = self._stated("angle units"), to_number(text)
        if unit == "Gons":
            return value
        return (value * MIL if unit == "Mils" else sexagesimal(value)) / GON

    def _unit(self) -> float:
        if (unit := self._stated("dist units")) == "Feet":
            note_plain_feet(self._collector)
        return _LENGTH_UNITS[unit]

    def _length(self, text: str) -> float | None:
        return to_number(text) * self._unit() if text else None

    def _stated(self, key: str) -> str:
        """A setting of the header. Raises `InputError` if it is missing or unknown."""
        for name, spelling in _SETTINGS[key].items():
            if re.fullmatch(spelling, self._header.get(key, "")[:40]):
                return name
        allowed = ", ".join(_SETTINGS[key])
        message = tr("{key} must be one of: {allowed}. Export the project again.", key=key, allowed=allowed)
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
                job.forget_station()
                raise two_records()
            job.read(number, fields)
        if fields[0] not in (*_SIGHTS, *_POINTS, "CO", "ST") and (
            _STATION.search(line) or (len(fields) == 8 and not fields[2])
        ):
            job.forget_station()  # it has the shape of a station's record
