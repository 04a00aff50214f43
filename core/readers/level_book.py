"""Staff readings of a digital level, turned into sections."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from statistics import fmean

from ..errors import some
from ..i18n import tr
from .imported import POINTS, SECTIONS, Collector, LineError


@dataclass(frozen=True)
class Reading:
    """A staff reading in metres, negative on an inverted staff."""

    line: int
    name: str
    value: float
    distance: float | None


@dataclass
class _Section:
    line: int
    run: int
    station: str
    target: str
    rise: float
    length: float | None
    intermediate: bool


class LevelBook:
    """Takes readings in field order. A set-up is the mean of its one or two readings each way."""

    def __init__(self, collector: Collector) -> None:
        self._collector = collector
        self._sections: list[_Section] = []
        self._known: dict[str, tuple[int, float]] = {}
        self._run = 0
        self._back: dict[int, Reading] = {}
        self._fore: dict[int, Reading] = {}
        self._last_back: list[Reading] = []
        self._alternating = self._back_served = False

    def start_run(self, alternating: bool = False) -> None:
        """A new levelling line. In an alternating one, every other set-up reads its foresight first."""
        self.end_setup()
        self._drop_unfinished()
        self._run += 1
        self._last_back, self._alternating = [], alternating

    @property
    def at_start(self) -> bool:
        """Whether the current line has no reading yet."""
        return not (self._last_back or self._fore)

    def start_height(self, line: int, name: str, height: float) -> None:
        """The height typed at the start of a line. 0 is the instrument's default, not a known height."""
        if height:
            self._known.setdefault(name, (line, height))

    def backsight(self, reading: Reading, repeat: int | None = None) -> None:
        """``repeat`` is 0 or 1 for the first or second reading; None if the format does not say."""
        self._store(self._back, reading, repeat)
        self._last_back, self._back_served = list(self._back.values()), False

    def foresight(self, reading: Reading, repeat: int | None = None) -> None:
        """As `backsight`."""
        self._store(self._fore, reading, repeat)

    def intermediate(self, reading: Reading) -> None:
        """A sight from the current backsight, which does not carry the line on."""
        if not self._last_back:
            raise LineError(tr("There is no backsight before this sight."))
        self._add(self._last_back, [reading], intermediate=True)
        self._back_served = True

    def end_setup(self) -> None:
        """Close the set-up, if it has been read both ways."""
        back = list(self._back.values()) or ([] if self._alternating else self._last_back)
        if back and self._fore:
            self._add(back, list(self._fore.values()), intermediate=False)
            self._back.clear()
            self._fore.clear()

    def finish(self) -> None:
        """Hand the sections and the starting heights to the collector."""
        self.start_run()
        self._sections.sort(key=lambda section: section.line)
        self._rename_turning_points()
        for section in self._sections:
            cells = {"station": section.station, "target": section.target, "dn": section.rise, "length": section.length}
            self._collector.add(SECTIONS, section.line, **cells)
        for name, (line, height) in self._known.items():
            self._collector.add(POINTS, line, id=name, height=height)
        seen = Counter((section.station, section.target) for section in self._sections)
        if repeated := [f"{station} → {target}" for (station, target), count in seen.items() if count > 1]:
            text = tr("Set-ups measured more than once; each measurement is kept: {names}.", names=some(repeated))
            self._collector.notice(text, warning=False)

    def _store(self, side: dict[int, Reading], reading: Reading, repeat: int | None) -> None:
        other_point = any(earlier.name != reading.name for earlier in side.values())
        if other_point or repeat in side:
            self.end_setup()
            if side is self._back or other_point or repeat == 0:
                self._drop_unfinished()
        side[len(side) if repeat is None else repeat] = reading

    def _drop_unfinished(self) -> None:
        for reading in [*([] if self._back_served else self._back.values()), *self._fore.values()]:
            self._collector.skip(
                reading.line, tr("This reading belongs to a set-up that was not finished."), fault=True
            )
        self._back.clear()
        self._fore.clear()

    def _add(self, back: list[Reading], fore: list[Reading], intermediate: bool) -> None:
        rise = fmean(reading.value for reading in back) - fmean(reading.value for reading in fore)
        distances = [[reading.distance for reading in side if reading.distance] for side in (back, fore)]
        length = round(sum(map(fmean, distances)), 6) if all(distances) else None
        line = min(reading.line for reading in fore)
        self._sections.append(
            _Section(line, self._run, back[0].name, fore[0].name, round(rise, 9), length, intermediate)
        )

    def _rename_turning_points(self) -> None:
        """Levels count turning points 1, 2, 3 anew in each line: the same number is not the same point."""
        runs: dict[int, list[_Section]] = {}
        for section in self._sections:
            runs.setdefault(section.run, []).append(section)
        used: set[str] = set()
        renamed: list[str] = []
        current: dict[str, str] = {}
        for number, sections in enumerate(runs.values(), 1):
            carried = [section for section in sections if not section.intermediate]
            turning = {section.target for section in carried[:-1]}
            for last in carried[-1:]:
                if _counted(last.station) and last.target == str(int(last.station) + 1):
                    turning.add(last.target)
            first = sections[0].station
            names = {name: f"L{number}.{name}" for name in sorted(turning & used) if _counted(name) and name != first}
            renamed += names.values()
            used |= {first, *(section.target for section in sections)}
            # A line that starts on a number starts from the latest point that bore it.
            lookup = {first: current.get(first, first), **names}
            current.update(names)
            for section in sections:
                section.station = lookup.get(section.station, section.station)
                section.target = lookup.get(section.target, section.target)
        if renamed:
            text = tr("Turning points whose number an earlier line uses are renamed: {names}.", names=some(renamed))
            self._collector.notice(text)


def _counted(name: str) -> bool:
    return name.isascii() and name.isdigit() and len(name) <= 4
