"""Which points of a level book are the same point.

Levels number their turning points anew in each line, and people reuse numbers. So a name alone does not make two
visits one point: their running heights and the order of work decide. docs/formats.md gives the rules.
"""

from __future__ import annotations

import itertools
import re
from collections import defaultdict
from dataclasses import dataclass

from ..errors import some
from ..i18n import tr
from .imported import Collector, Identity

#: Heights that people type when they know none.
ARBITRARY_HEIGHTS = (0.0, 10.0, 100.0, 1000.0)
#: How far two visits of one point may disagree, in metres: a number that the level counted up by itself, any other
#: number, and a name of its own, which a misread staff can put this far off.
_COUNTED, _NUMBERED, _NAMED = 0.02, 0.10, 2.5
#: Two successive marks that are both off by the same amount, to within this, show one blunder before them.
_SAME_GAP = 0.005
#: A name is compared with this many of the latest points that bear it.
_MOST_CANDIDATES = 50
_GENERIC = re.compile(r"(?:([TC]\.?P|PT|PI|PP|WP|UP|PV|PC)[ ._#-]{0,2})?([0-9]{0,6})", re.IGNORECASE)


@dataclass(eq=False)
class Visit:
    """The staff on a point: ``rise`` above its ``parent``, or else the start of a line, maybe with a ``typed_height``.

    It is ``carried`` unless it is a side shot. ``point`` is the name that it ends up with.
    """

    line: int
    run: int
    name: str
    parent: Visit | None = None
    rise: float = 0.0
    length: float | None = None
    carried: bool = True
    typed_height: float | None = None
    point: str = ""


class Frames:
    """Running heights. Visits that sections or shared points connect have one frame, in which they can be compared."""

    def __init__(self, visits: list[Visit]) -> None:
        self._start: dict[Visit, tuple[Visit, float]] = {}
        #: The frame of each start, and its height there.
        self._frame: dict[Visit, tuple[Visit, float]] = {}
        for visit in visits:
            start, height = self._start[visit.parent] if visit.parent else (visit, 0.0)
            self._start[visit] = start, height + visit.rise

    def place(self, visit: Visit) -> tuple[Visit, float]:
        """The frame of a visit, and its height in it."""
        start, height = self._start[visit]
        frame, offset = start, 0.0
        while frame in self._frame:
            frame, step = self._frame[frame]
            offset += step
        if frame is not start:
            self._frame[start] = frame, offset
        return frame, height + offset

    def connect(self, visit: Visit, earlier: Visit) -> None:
        """Make one frame of those of two visits of one point."""
        (frame, height), (other, other_height) = self.place(visit), self.place(earlier)
        if frame is not other:
            self._frame[frame] = other, other_height - height

    def gap(self, visit: Visit, earlier: Visit) -> float | None:
        """How much higher a visit is than an earlier one: by the sections, or else by real starting heights."""
        (frame, height), (other, other_height) = self.place(visit), self.place(earlier)
        if frame is other:
            return height - other_height
        first, second = self._altitude(visit), self._altitude(earlier)
        return None if first is None or second is None else first - second

    def _altitude(self, visit: Visit) -> float | None:
        start, height = self._start[visit]
        typed = start.typed_height
        return None if typed is None or typed in ARBITRARY_HEIGHTS else typed + height


def is_counted(name: str) -> bool:
    """Whether a name is one that any book may give a turning point, such as 12 or TP1."""
    return name.isdigit() or bool(_GENERIC.fullmatch(name))


def name_points(visits: list[Visit], collector: Collector) -> None:
    """Give each visit its ``point``, and tell the collector what was joined and what was kept apart."""
    judge = _Judge(visits)
    # Benchmarks and the ends of lines come first: they connect the lines, in which the other points are then compared.
    for first_pass in (True, False):
        for visit in visits:
            if judge.is_anchor(visit) == first_pass:
                judge.decide(visit, collector.options.same_point.get(visit.line, collector.options.join_names or None))
    taken, copies = {visit.name for visit in visits}, defaultdict[str, int](int)
    for visit in visits:
        earlier, gap, joined = judge.decisions.get(visit, (None, None, False))
        visit.point = earlier.point if earlier and joined else visit.name
        while earlier and not joined and visit.point in taken:
            base = f"L{visit.run}.{visit.name}"
            copies[base] += 1
            visit.point = base if copies[base] == 1 else f"{base}.{copies[base]}"
        taken.add(visit.point)
        if earlier:
            collector.result.identities.append(Identity(visit.line, visit.name, earlier.line, gap, joined, visit.point))
    _report(collector)


def _report(collector: Collector) -> None:
    apart = [
        found.point + ("" if found.gap is None else tr(" ({gap:+.3f} m)", gap=found.gap))
        for found in collector.result.identities
        if not found.joined
    ]
    if apart:
        text = tr(
            "These points bear the name of an earlier one, but seem to be other points, so they are renamed: {names}. "
            "If one is the same point, its gap is a misclosure: say so.",
            names=some(apart),
        )
        collector.notice(text, kind="identity")
    if far := [
        found.point + tr(" ({gap:+.3f} m)", gap=found.gap)
        for found in collector.result.identities
        if found.joined and abs(found.gap or 0.0) > _NUMBERED
    ]:
        text = tr(
            "These points are taken for the earlier ones of their name, with a large misclosure: {names}. "
            "If one is another point, say so.",
            names=some(far),
        )
        collector.notice(text, kind="identity")


class _Judge:
    """``decisions`` gives, for each visit whose name came before: the earlier visit, their gap, and the verdict."""

    def __init__(self, visits: list[Visit]) -> None:
        self.decisions: dict[Visit, tuple[Visit, float | None, bool]] = {}
        self._frames = Frames(visits)
        self._next = {visit.parent: visit for visit in visits if visit.parent and visit.carried}
        self._namesakes: dict[Visit, list[Visit]] = {}
        by_name = defaultdict[str, list[Visit]](list)
        for visit in visits:
            self._namesakes[visit] = by_name[visit.name][-_MOST_CANDIDATES:]
            by_name[visit.name].append(visit)

    def is_anchor(self, visit: Visit) -> bool:
        """Whether a visit has a name of its own, starts a line, or ends one on a number that was not counted up."""
        ends_line = visit.carried and visit not in self._next and not _follows(visit, visit.parent)
        return not _GENERIC.fullmatch(visit.name) or visit.parent is None or ends_line

    def decide(self, visit: Visit, wish: bool | None) -> None:
        """Compare a visit with the likeliest earlier one of its name. The user's ``wish`` overrules the verdict."""
        candidates = [earlier for earlier in reversed(self._namesakes[visit]) if earlier is not visit.parent]
        if not candidates:
            if self._namesakes[visit] and visit.parent:  # no set-up has one point at both ends
                self.decisions[visit] = visit.parent, visit.rise, False
            return
        gaps = {earlier: self._frames.gap(visit, earlier) for earlier in candidates}
        earlier = min(candidates, key=lambda other: _NUMBERED if (gap := gaps[other]) is None else abs(gap))
        joined = self._same(visit, earlier, gaps[earlier]) if wish is None else wish
        self.decisions[visit] = earlier, gaps[earlier], joined
        if joined:
            self._frames.connect(visit, earlier)

    def _same(self, visit: Visit, earlier: Visit, gap: float | None) -> bool:
        generic = _GENERIC.fullmatch(visit.name)
        if generic and not generic[2] and visit.parent:
            return False  # a bare “TP”
        if gap is None:
            return self.is_anchor(visit)
        is_end = visit.parent is None or (visit.carried and visit not in self._next)
        if not generic:
            return is_end or abs(gap) <= _NAMED
        if self.is_anchor(visit) and (earlier.parent is None or earlier not in self._next):
            return abs(gap) <= _NAMED
        counted = (
            generic[1] or generic[2] == "1" or _follows(visit, visit.parent) or _follows(self._next.get(visit), visit)
        )
        if not counted:
            return abs(gap) <= _NUMBERED or (abs(gap) <= _NAMED and self._witnesses(visit, earlier, gap, _SAME_GAP) > 0)
        # Any two lines have such numbers in the same order, so one likeness of height may be chance.
        agreeing = self._witnesses(visit, earlier, 0.0, _COUNTED)
        if (abs(gap) <= _COUNTED and agreeing > 1) or (abs(gap) <= _NUMBERED and agreeing > 2):
            return True
        return abs(gap) <= _NAMED and self._witnesses(visit, earlier, gap, _SAME_GAP) > 1

    def _witnesses(self, visit: Visit, earlier: Visit, gap: float, tolerance: float) -> int:
        """How many marks, up to two on either side, bear one name beside both visits and show this same gap."""
        count = 0
        for own, other in itertools.product(self._sides(visit), self._sides(earlier)):
            for neighbour, namesake in zip(own, other):
                found = self._frames.gap(neighbour, namesake) if neighbour.name == namesake.name else None
                count += found is not None and abs(found - gap) <= tolerance
        return count

    def _sides(self, visit: Visit) -> list[list[Visit]]:
        """The two visits before one, and the two after it, the nearer first."""
        before, after = visit.parent, self._next.get(visit)
        sides = (before, before and before.parent), (after, after and self._next.get(after))
        return [[neighbour for neighbour in side if neighbour] for side in sides]


def _follows(visit: Visit | None, previous: Visit | None) -> bool:
    """Whether a visit's number is the previous one's plus one."""
    later, earlier = (_GENERIC.fullmatch(each.name) if each else None for each in (visit, previous))
    return bool(later and earlier and later[2] and earlier[2] and int(later[2]) == int(earlier[2]) + 1)
