"""The set-ups of a typed level book, and the check of its own arithmetic against its readings."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from statistics import fmean

from ..errors import some
from ..i18n import tr
from .identity import Visit
from .imported import POINTS, Collector
from .level_book import Reading, Step, add_visits

#: Two readings of a set-up agree to this, in metres. So does a result in the book, though it was rounded or adjusted.
_AGREEMENT = 0.003
#: The same, for heights that are written to the centimetre.
_ROUNDED = 0.011
#: A height that was worked out from the readings is theirs to this.
_SAME = 0.0006


@dataclass(frozen=True)
class Entry:
    """A reading, with what the book says beside it: its point's ``height``, its ``rise``, and a section's ``length``.

    A point that is only named is a ``START_HEIGHT``, and a row that cannot be read is ``DAMAGED``.
    """

    step: Step
    reading: Reading
    height: float | None = None
    rise: float | None = None
    length: float | None = None


@dataclass
class _Setup:
    """The one or two readings on the backsight, and those on each other point."""

    back: list[Entry]
    sights: list[list[Entry]] = field(default_factory=list)
    #: The row that only named the backsight's point.
    named: Entry | None = None

    @property
    def name(self) -> str:
        return self.back[0].reading.name

    @property
    def carried_to(self) -> str:
        """The point of its last foresight, or “”."""
        return next((sight[0].reading.name for sight in self.sights[::-1] if sight[0].step is Step.FORESIGHT), "")

    def lacks_second(self, name: str) -> bool:
        """Whether a backsight on this point is the second of this set-up, as in BBFF and BFFB."""
        return name == self.name and len(self.back) == 1 and all(len(sight) == 2 for sight in self.sights[-1:])


def add_entries(entries: Iterable[Entry], has_intermediates: bool, collector: Collector) -> None:
    """Hand the sections and the known heights to the collector, and say where the book contradicts itself."""
    setups = _setups(_backsights_first(list(entries)), has_intermediates, collector)
    visits, written = _visits(setups, collector)
    # A book that works out its heights has them on its turning points. Otherwise it has those of its benchmarks.
    turning = {visit.parent for visit in visits if visit.parent and visit.parent.parent}
    is_reduced = 2 * len(turning & written.keys()) >= len(turning)
    if is_reduced:
        _check_heights(visits, written, collector)
    add_visits(visits, collector)
    known = {visit.point for visit in visits if visit.typed_height}
    for visit in () if is_reduced else _benchmarks(visits, written):
        if visit.point not in known:
            collector.add(POINTS, visit.line, id=visit.point, height=written[visit])
            known.add(visit.point)


def _benchmarks(visits: list[Visit], written: dict[Visit, float]) -> Iterator[Visit]:
    """The points on the line whose heights are not what the readings give, and so were not worked out from them."""
    running: dict[Visit, float] = {}
    for visit in visits:
        levelled = running[visit.parent] + visit.rise if visit.parent else math.nan
        running[visit] = written.get(visit, levelled)
        if visit.parent and visit.carried and visit in written and not abs(written[visit] - levelled) < _SAME:
            yield visit


def _backsights_first(entries: list[Entry]) -> list[Entry]:
    """In an alternating line, every other set-up starts on its foresight, and no sight follows its backsight."""
    for place in range(len(entries) - 2):
        last, fore, back, *following = entries[place : place + 4]
        is_turned = (last.step, fore.step, back.step) == (Step.FORESIGHT, Step.FORESIGHT, Step.BACKSIGHT)
        goes_on = all(other.step is Step.BACKSIGHT and other.reading.name == fore.reading.name for other in following)
        if is_turned and goes_on and last.reading.name == back.reading.name != fore.reading.name:
            entries[place + 1 : place + 3] = back, fore
    return entries


def _setups(entries: Iterable[Entry], has_intermediates: bool, collector: Collector) -> list[_Setup]:
    """A backsight with no name is on the last point that was carried, or named."""
    setups: list[_Setup] = []
    current, named, doubtful = None, None, []
    for entry in entries:
        step, reading = entry.step, entry.reading
        if step is Step.START_HEIGHT:
            named = entry
            continue
        if step is Step.DAMAGED:
            current = None
        elif step is Step.BACKSIGHT:
            last = named.reading.name if named else (current.carried_to or current.name) if current else ""
            entry = replace(entry, reading=replace(reading, name=reading.name or last))
            if current and current.lacks_second(entry.reading.name):
                current.back.append(entry)
            elif entry.reading.name:
                current = _Setup([entry], named=named if named and last == entry.reading.name else None)
                setups.append(current)
            else:
                current = None
                collector.skip(reading.line, tr("The name is missing. Give it."), fault=True)
        elif current and current.sights and _reads_again(current.sights[-1], entry):
            current.sights[-1].append(entry)
        elif current is None or (current.carried_to and step is Step.FORESIGHT and has_intermediates):
            current = None
            collector.skip(reading.line, tr("There is no backsight before this sight."), fault=True)
        else:
            doubtful += [reading.line] * bool(current.carried_to)
            current.sights.append([entry])
        named = None
    if doubtful:
        text = tr(
            "These lines follow a foresight with no new backsight, so they are taken from the same set-up: {lines}. "
            "If the level was moved, a backsight is missing.",
            lines=some(doubtful),
        )
        collector.notice(text, kind="level_book")
    return setups


def _reads_again(sight: list[Entry], entry: Entry) -> bool:
    return len(sight) == 1 and (sight[0].step, sight[0].reading.name) == (entry.step, entry.reading.name)


def _visits(setups: list[_Setup], collector: Collector) -> tuple[list[Visit], dict[Visit, float]]:
    """Each point that the staff stood on, and the height that the book gives those that have one."""
    visits, written, run = list[Visit](), dict[Visit, float](), 0
    reached: dict[str, Visit] = {}
    wrong, uneven = [], []
    for setup in setups:
        back = setup.back[0]
        if not setup.sights:
            collector.skip(back.reading.line, tr("This reading belongs to a set-up that was not finished."), fault=True)
            continue
        if setup.name not in reached:
            height = setup.named.height if setup.named and back.height is None else back.height
            run, reached = run + 1, {setup.name: Visit(back.reading.line, run + 1, setup.name, typed_height=height)}
            visits.append(reached[setup.name])
        parent, before = reached[setup.name], back
        if (height := back.height if parent.typed_height is None else parent.typed_height) is not None:
            written.setdefault(parent, height)
        for sight in setup.sights:
            first, rises = sight[0], [b.reading.value - f.reading.value for b, f in zip(setup.back, sight)]
            carried, name, line = first.step is Step.FORESIGHT, first.reading.name, first.reading.line
            visit = Visit(line, run, name, parent, round(fmean(rises), 9), _length(back, first), carried)
            visits.append(visit)
            if carried or name not in reached or not reached[name].carried:
                reached[name] = visit
            if first.height is not None:
                written[visit] = first.height
            # By rise and fall, a difference is counted from the sight before, and not from the backsight.
            expected = (visit.rise, before.reading.value - first.reading.value)
            if first.rise is not None and min(abs(first.rise - own) for own in expected) > _AGREEMENT:
                wrong.append(line)
            if max(rises) - min(rises) > _AGREEMENT:
                uneven.append(line)
            before = first
    _on_arithmetic(wrong, collector)
    if uneven:
        text = tr("The two readings of these lines disagree, and their mean is taken: {lines}.", lines=some(uneven))
        collector.notice(text, kind="level_book")
    return visits, written


def _length(back: Entry, sight: Entry) -> float | None:
    if back.reading.distance and sight.reading.distance:
        return round(back.reading.distance + sight.reading.distance, 6)
    return sight.length or None


def _check_heights(visits: list[Visit], written: dict[Visit, float], collector: Collector) -> None:
    in_centimetres = all(abs(height * 100 - round(height * 100)) < 1e-6 for height in written.values())
    gaps = {
        visit.line: abs(written[visit] - written[visit.parent] - visit.rise)
        for visit in visits
        if visit.parent and visit in written and visit.parent in written
    }
    _on_arithmetic(
        [line for line, gap in gaps.items() if gap > (_ROUNDED if in_centimetres else _AGREEMENT)], collector
    )
    text = tr(
        "The book's heights are results, so only that of each line's start is taken. "
        "Give any other benchmark its known height."
    )
    if gaps:
        collector.notice(text, warning=False, kind="file_convention")


def _on_arithmetic(lines: list[int], collector: Collector) -> None:
    if lines:
        text = tr(
            "In these lines, the book's own heights or differences do not follow from its readings: {lines}. "
            "The readings are taken. Check both, and their units.",
            lines=some(lines),
        )
        collector.notice(text, kind="level_book")
