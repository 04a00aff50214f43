"""Staff readings of a digital level, turned into sections."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from enum import Enum
from statistics import fmean

from ..errors import some
from ..i18n import tr
from .identity import Visit, name_points
from .imported import POINTS, SECTIONS, Collector
from .start_heights import known_starts


@dataclass(frozen=True)
class Reading:
    """A staff reading in metres, negative on an inverted staff."""

    line: int
    name: str
    value: float
    distance: float | None


class Step(Enum):
    """What a record of the book is. After a ``DAMAGED`` one, nothing says where the level stands."""

    BACKSIGHT = 0
    FORESIGHT = 1
    INTERMEDIATE = 2
    START_HEIGHT = 3
    END_OF_SETUP = 4
    NEW_LINE = 5
    NEW_ALTERNATING_LINE = 6
    DAMAGED = 7


_READINGS = (Step.BACKSIGHT, Step.FORESIGHT, Step.INTERMEDIATE)
_NEW_LINES = (Step.NEW_LINE, Step.NEW_ALTERNATING_LINE)


class LevelBook:
    """Takes the records in field order, and makes sections of them at the end."""

    def __init__(self, collector: Collector) -> None:
        self._collector = collector
        self._records: list[tuple[Step, Reading | None, int | None]] = []
        #: Whether the current line has no reading yet.
        self.at_start = True

    def add(self, step: Step, reading: Reading | None = None, repeat: int | None = None) -> None:
        """``repeat`` is 0 or 1 for the first or second reading of a side, and None if the format does not say."""
        self._records.append((step, reading, repeat))
        self.at_start = step in _NEW_LINES or (self.at_start and step not in _READINGS)

    def cancel(self, step: Step, repeat: int | None) -> None:
        """Drop the last such reading, and what followed it in its set-up, which the user is about to read again."""
        for position in reversed(range(len(self._records))):
            found, _, found_repeat = self._records[position]
            if found in _NEW_LINES:
                return
            if (found, found_repeat) == (step, repeat):
                end = position + 1 if step is Step.INTERMEDIATE else len(self._records)
                dropped, kept = self._records[position:end], []
                for record in dropped:
                    if record[0] is Step.INTERMEDIATE and step is Step.FORESIGHT:
                        kept.append(record)
                    elif record[1]:
                        self._collector.skip(
                            record[1].line, tr("The instrument marked this reading as measured again.")
                        )
                self._records[position:end] = kept
                return

    def finish(self) -> None:
        """Hand the sections and the known heights to the collector."""
        setups = _Setups(self._collector)
        for record in [*self._records, (Step.NEW_LINE, None, None)]:
            setups.take(*record)
        add_visits(setups.visits, self._collector)


def add_visits(visits: list[Visit], collector: Collector) -> None:
    """Name the points of a book, and hand its sections and its known heights to the collector."""
    collector.result.is_level_book = True
    name_points(visits, collector)
    sections = [(visit.parent.point, visit.point, visit) for visit in visits if visit.parent]
    for station, target, visit in sorted(sections, key=lambda section: section[2].line):
        collector.add(SECTIONS, visit.line, station=station, target=target, dn=visit.rise, length=visit.length)
    for start in known_starts(visits, collector):
        collector.add(POINTS, start.line, id=start.point, height=start.typed_height)
    seen = Counter(section[:2] for section in sections)
    if repeated := [f"{station} → {target}" for (station, target), count in seen.items() if count > 1]:
        text = tr("Set-ups measured more than once; each measurement is kept: {names}.", names=some(repeated))
        collector.notice(text, warning=False, kind="file_convention")


class _Setups:
    """Groups readings into set-ups. A set-up is the mean of its one or two readings each way."""

    def __init__(self, collector: Collector) -> None:
        self._collector, self.visits = collector, list[Visit]()
        self._run, self._alternating, self._back_served = 0, False, False
        self._back: dict[int, Reading] = {}
        self._fore: dict[int, Reading] = {}
        self._last_back: list[Reading] = []
        self._last_fore = ""
        #: The latest visit of each name in this line, and the visit that the last backsight was read on.
        self._reached: dict[str, Visit] = {}
        self._back_visit: Visit | None = None
        self._typed: Reading | None = None

    def take(self, step: Step, reading: Reading | None, repeat: int | None) -> None:
        if step is Step.END_OF_SETUP:
            self._close()
            if not (self._back or self._alternating):
                self._drop_unfinished()
        elif reading is None:
            self._break_off(step)
        elif step is Step.START_HEIGHT:
            self._typed = reading
        elif step is Step.INTERMEDIATE:
            self._side_shot(reading)
        elif step is Step.FORESIGHT:
            self._store(self._fore, reading, repeat)
        else:
            # A foresight that waits on this very point has lost its backsight: the level has moved since.
            if not (self._back or self._alternating) and any(fore.name == reading.name for fore in self._fore.values()):
                self._close()
                self._drop_unfinished()
            self._store(self._back, reading, repeat)
            self._last_back, self._back_served = list(self._back.values()), False
            self._back_visit = self._back_visit if len(self._back) > 1 else None

    def _break_off(self, step: Step) -> None:
        if self._back:
            self._close()
        self._drop_unfinished()
        self._last_back = []
        if step in _NEW_LINES:
            self._run += any(self._reached)
            self._reached, self._typed, self._alternating = {}, None, step is Step.NEW_ALTERNATING_LINE

    def _side_shot(self, reading: Reading) -> None:
        if self._last_back:
            self._visit(self._last_back, [reading], carried=False)
            self._back_served = True
        else:
            self._collector.skip(reading.line, tr("There is no backsight before this sight."), fault=True)

    def _store(self, side: dict[int, Reading], reading: Reading, repeat: int | None) -> None:
        other_point = any(earlier.name != reading.name for earlier in side.values())
        if other_point or repeat in side or (repeat is None and len(side) == 2 and self._back and self._fore):
            self._close()
            if other_point or repeat == 0:
                self._drop_unfinished()
        side[len(side) if repeat is None else repeat] = reading

    def _close(self) -> None:
        """Close the set-up, if it has been read both ways. In an alternating line, a foresight may come first."""
        # Only a foresight that is read again, on the same point, may take the backsight of the set-up before.
        read_again = not self._alternating and all(fore.name == self._last_fore for fore in self._fore.values())
        back = list(self._back.values()) or (self._last_back if read_again else [])
        if back and self._fore:
            self._last_fore = next(iter(self._fore.values())).name
            self._visit(back, list(self._fore.values()), carried=True)
            self._back.clear()
            self._fore.clear()

    def _drop_unfinished(self) -> None:
        for reading in [*([] if self._back_served else self._back.values()), *self._fore.values()]:
            self._collector.skip(
                reading.line, tr("This reading belongs to a set-up that was not finished."), fault=True
            )
        self._back.clear()
        self._fore.clear()

    def _visit(self, back: list[Reading], fore: list[Reading], carried: bool) -> None:
        parent = self._back_visit = self._back_visit or self._reached.get(back[0].name) or self._start(back[0])
        rise = round(fmean(reading.value for reading in back) - fmean(reading.value for reading in fore), 9)
        distances = [[reading.distance for reading in side if reading.distance] for side in (back, fore)]
        length = round(sum(map(fmean, distances)), 6) if all(distances) else None
        line = min(reading.line for reading in fore)
        self.visits.append(Visit(line, self._run + 1, fore[0].name, parent, rise, length, carried))
        # A side shot never takes the place of the point that carries the line, even under the same name.
        if carried or fore[0].name not in self._reached or not self._reached[fore[0].name].carried:
            self._reached[fore[0].name] = self.visits[-1]

    def _start(self, back: Reading) -> Visit:
        typed = self._typed if self._typed and self._typed.name == back.name else None
        line, height = (typed.line, typed.value) if typed else (back.line, None)
        start = Visit(line, self._run + 1, back.name, typed_height=height)
        self.visits.append(start)
        self._reached[back.name] = start
        return start
