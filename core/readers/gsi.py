"""Leica GSI-8 and GSI-16, from total stations and digital levels."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from ..i18n import tr
from ..units import DEGREE, FOOT, GON, MIL
from .imported import Collector, LineError, sexagesimal, to_number, two_records
from .level_book import LevelBook, Reading, Step
from .text import Text

SIGNATURE = re.compile(r"^ *\*?[0-9]{2}[0-9.]{4}[+-]\S{8}(\S{8})?( +[0-9]{2}[0-9.]{4}[+-]|\s*$)", re.MULTILINE)
_HEAD = re.compile(r"[0-9]{2}[0-9.]{4}[+-]")
#: By the sixth character of a word: the size of its last digit.
_LENGTH_UNITS = {"0": 1e-3, "1": 1e-3 * FOOT, "6": 1e-4, "7": 1e-4 * FOOT, "8": 1e-5}
_ANGLE_UNITS = {"2": 1e-5 * GON, "3": 1e-5 * DEGREE, "5": 1e-4 * MIL}
#: Codes of a block 41 whose word 42 is the station and 43 the instrument height.
_STATION_CODES = {"1", "2", "20", "21", "ST", "STA", "STN", "STAT", "STATION"}
#: What each word of a level is, and whether it is the first or the second reading of its side.
_STAFF_WORDS = {
    "331": (Step.BACKSIGHT, 0),
    "335": (Step.BACKSIGHT, 1),
    "332": (Step.FORESIGHT, 0),
    "336": (Step.FORESIGHT, 1),
    "333": (Step.INTERMEDIATE, None),
    "334": (Step.INTERMEDIATE, None),
}
_LENGTH_WORDS = {"31", "32", "81", "82", "83", "84", "85", "86", *_STAFF_WORDS}


@dataclass(frozen=True)
class _Word:
    unit: str
    sign: str
    data: str

    @property
    def name(self) -> str:
        return self.data.strip().lstrip("0") or "0"

    @property
    def empty(self) -> bool:
        return self.data.endswith("--")

    def length(self) -> float:
        if "." in self.data:
            return to_number(self.sign + self.data) * (FOOT if self.unit in "17" else 1.0)
        if self.unit not in _LENGTH_UNITS:
            raise LineError(tr("“{unit}” is not a GSI unit for this word.", unit=self.unit))
        return round(to_number(self.sign + self.data) * _LENGTH_UNITS[self.unit], 9)

    def angle(self) -> float:
        if self.unit == "4":
            return sexagesimal(to_number(self.sign + self.data) / 1e5)
        if self.unit not in _ANGLE_UNITS:
            raise LineError(tr("“{unit}” is not a GSI unit for this word.", unit=self.unit))
        return to_number(self.sign + self.data) * _ANGLE_UNITS[self.unit]


def _may_overrun(index: str, data: str) -> bool:
    """Some instruments overrun a word with decimals, or with a running total. Other digits too many are damage."""
    return bool(re.fullmatch(r"[0-9]*\.[0-9]+", data)) or (index.startswith("57") and data.isdigit())


def _words(line: str) -> dict[str, _Word]:
    """Words by index. They have a fixed width, since a name may hold spaces."""
    line = line.lstrip()
    first = line.lstrip("*").split(None, 1)
    width = 23 if line.startswith("*") or (first and len(first[0]) == 23) else 15
    line, words, start = line.lstrip("*").rstrip(), dict[str, _Word](), 0
    while start < len(line):
        after = line[start + width : start + width + 20]
        excess = after.split(None, 1)[0] if after[:1].strip() else ""
        word = line[start : start + width] + excess
        # In words 11 and 41, a block number follows the index.
        index = word[:2] if word[:2] in ("11", "41") else word[:3].rstrip(".")
        if len(word) < width or not _HEAD.match(word) or (excess and not _may_overrun(index, word[7:])):
            raise LineError(tr("“{text}” is not a GSI word.", text=word))
        if index in ("11", "41") and words.keys() & {"11", "41"}:
            raise two_records()
        words[index] = _Word(word[5], word[6], word[7:])
        start += len(word)
        while line[start : start + 1].isspace():
            start += 1
    return {index: word for index, word in words.items() if not word.empty}


def read_gsi(text: Text, collector: Collector) -> None:
    """Fill the collector from a GSI file."""
    station, book = _TotalStation(collector), LevelBook(collector)
    levelling, of_last_sight = False, list[str]()
    for number, line, last in text.lines():
        with collector.reading(number, last):
            words = _words(line)
            if last and "11" in words and list(words) == of_last_sight[: len(words)] != of_last_sight:
                raise LineError
            of_last_sight = list(words) if "22" in words else of_last_sight
            _note_day_and_units(collector, number, words)
            code = words["41"].name if "41" in words else ""
            levelling = "22" not in words and (levelling or code.startswith("?") or bool(words.keys() & _STAFF_WORDS))
            if levelling:
                _level_record(book, collector, number, words)
            else:
                station.read(number, words)
        if collector.failed(number):
            station.doubt(line)
            if not re.search(r"\s(57[0-9]|33[034])[0-9.]{3}[+-]", line):  # results and side shots carry nothing on
                book.add(Step.DAMAGED)
    book.finish()


def _note_day_and_units(collector: Collector, number: int, words: dict[str, _Word]) -> None:
    if day := _day(words):
        collector.dated(number, day)
    if any(word.unit in "17" for index, word in words.items() if index in _LENGTH_WORDS):
        collector.notice(tr("Lengths are in feet, taken as international feet of 0.3048 m."), kind="units")


def _day(words: dict[str, _Word]) -> str:
    """Word 17 holds DDMMYYYY. Word 19 holds MMDDhhmm, and word 18 starts with its year."""
    date, year, time = (words[index].data[-8:] if index in words else "" for index in ("17", "18", "19"))
    if date.isdigit():
        return f"{date[4:]}-{date[2:4]}-{date[:2]}"
    return (f"20{year[:2]}-" if year else "") + f"{time[:2]}-{time[2:4]}" if time.isdigit() else ""


def _level_record(book: LevelBook, collector: Collector, number: int, words: dict[str, _Word]) -> None:
    code = words["41"].name if "41" in words else ""
    index = next((index for index in words if index in _STAFF_WORDS), "")
    if code.startswith("?"):
        book.add(Step.NEW_ALTERNATING_LINE if code[-1] in "34" else Step.NEW_LINE)
    elif code.startswith("!") and code[-3:] in _STAFF_WORDS:
        book.cancel(*_STAFF_WORDS[code[-3:]])
    elif index:
        if "11" not in words:
            raise LineError(tr("This record has no point name, or no reading."))
        distance = abs(words["32"].length()) if "32" in words else None
        step, repeat = _STAFF_WORDS[index]
        book.add(step, Reading(number, words["11"].name, words[index].length(), distance), repeat)
    elif "330" in words:
        collector.skip(number, tr("A lone staff reading, outside any set-up."))
    elif "83" in words and "11" in words and book.at_start:
        book.add(Step.START_HEIGHT, Reading(number, words["11"].name, words["83"].length(), None))
    else:
        if "573" in words or "574" in words:
            book.add(Step.END_OF_SETUP)
        collector.skip(number, tr("A result computed by the instrument, or a note: not an observation."))


class _TotalStation:
    """The station and heights in force, which last until a record changes them."""

    def __init__(self, collector: Collector) -> None:
        self.collector = collector
        self.station = ""
        self.named = self._sighted = False
        self._place: tuple[float | None, float | None] | None = None
        self.instrument_height: float | None = None
        self.target_height: float | None = None

    def read(self, number: int, words: dict[str, _Word]) -> None:
        def length(index: str) -> float | None:
            return words[index].length() if index in words else None

        for index in words.keys() & {"87", "88"}:
            if words[index].unit in "2345":
                text = tr("A height bears the code of an angle's unit. It is read as millimetres.")
                self.collector.notice(text, warning=False, kind="file_convention")
                words[index] = replace(words[index], unit="0")
        name = words["11"].name if "11" in words else ""
        # Some masks repeat the station's coordinates with each sight. If they change, so has the station.
        place = (length("84"), length("85")) if "84" in words and "85" in words else self._place
        has_moved, self._place = self._place not in (None, place), place
        if (has_moved and self._sighted) or list(words) == ["11"]:
            self.station, self.instrument_height = "", None
        is_set_up = (
            "84" in words and "31" not in words and (has_moved or length("88") not in (None, self.instrument_height))
        )
        is_sight = "22" in words and not is_set_up
        if "41" in words:
            self._code_block(number, words)
        elif "16" in words and "22" not in words:
            self._occupy(words["16"].name, length("88"))
        elif name and not is_sight and any(index in words for index in ("84", "85", "86", "88")):
            self._occupy(name, length("88"))
            if "84" in words and "85" in words:
                self.collector.point(number, name, length("84"), length("85"), length("86"), is_station=True)
        elif name and words.keys() & {"21", "22"}:
            self._pointing(number, name, words)
        elif not (name and "81" in words and "82" in words):
            self.collector.skip(number, tr("This record has no zenith angle and no coordinates."))
        if name and "81" in words and "82" in words:
            self.collector.point(number, name, length("81"), length("82"), length("83"))
        if "87" in words:
            self.target_height = length("87")

    def doubt(self, line: str) -> None:
        """Forget all that a line which cannot be read may have changed."""
        is_one_sight = re.search(r"\s22[0-9.]{4}[+-]", line) and len(re.findall(r"[14]1[0-9]{4}[+-]", line)) < 2
        if not is_one_sight or re.search(r"(^|[\s*])16[0-9.]{4}[+-]", line):
            self.station, self.instrument_height = "", None
        if re.search(r"\s88[0-9.]", line):
            self.instrument_height = None
        if re.search(r"\s87[0-9.]", line):
            self.target_height = None

    def _occupy(self, name: str, height: float | None) -> None:
        self.station, self.instrument_height, self.named, self._sighted = name, height, True, False
        self.collector.new_round()

    def _code_block(self, number: int, words: dict[str, _Word]) -> None:
        if words["41"].name.upper() not in _STATION_CODES or "42" not in words:
            self.collector.skip(number, tr("Code block “{code}” does not mark a station.", code=words["41"].name))
            if "42" in words and "43" in words:
                text = tr(
                    "Code “{code}” is not read as a station. If it is one, recode it as 2.", code=words["41"].name
                )
                self.collector.notice(text, kind="station_name")
                self.station, self.instrument_height = "", None
            return
        height = words.get("43")
        if height and height.unit == ".":
            height = _Word("0", height.sign, height.data)
            text = tr("Code blocks give the stations; their instrument heights are read as millimetres.")
            self.collector.notice(text, warning=False, kind="file_convention")
        self._occupy(words["42"].name, height.length() if height else None)

    def _pointing(self, number: int, target: str, words: dict[str, _Word]) -> None:
        zenith, direction = (words[index].angle() / GON if index in words else None for index in ("22", "21"))
        distance = words["31"].length() if "31" in words else None
        height = words["88"].length() if "88" in words else self.instrument_height
        if "16" in words and (words["16"].name, height) != (self.station, self.instrument_height):
            self._occupy(words["16"].name, height)
        elif not self.station or (not self.named and height != self.instrument_height):
            self.station, self.named = self.collector.unnamed_station(), False
        self.instrument_height, self._sighted = height, True
        target_height = words["87"].length() if "87" in words else self.target_height
        level = {"horizontal": words["32"].length() or None} if "32" in words and not distance else {}
        self.collector.pointing(
            number, (self.station, target), (height, target_height), distance, zenith, direction, **level
        )
