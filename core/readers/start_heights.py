"""Which of the heights typed at the start of a level's lines are known heights."""

from __future__ import annotations

from ..errors import some
from ..i18n import tr
from .identity import ARBITRARY_HEIGHTS, Frames, Visit
from .imported import Collector

#: Two benchmarks agree with the levelling between them to within this, in metres, or one of them is no benchmark.
_AGREEMENT = 0.1
#: A height that was carried over from an earlier line is rounded by this much at most.
_ROUNDING = 0.0011


def known_starts(visits: list[Visit], collector: Collector) -> list[Visit]:
    """The starts whose height may be held. The others are reported, unless they only carry on an earlier line."""
    frames, first_visits = Frames(visits), dict[str, Visit]()
    for visit in visits:
        frames.connect(visit, first_visits.setdefault(visit.point, visit))
    # 0 is the instrument's default. A real altitude goes before a round one, wherever it stands in the book.
    typed = {visit: visit.typed_height for visit in visits if visit.typed_height}
    known, refused, datum = [], [], dict[Visit, float]()
    for start in sorted(typed, key=lambda visit: typed[visit] in ARBITRARY_HEIGHTS):
        frame, height = frames.place(start)
        if frame not in datum:
            datum[frame] = typed[start] - height
            known.append(start)
            continue
        gap = abs(typed[start] - height - datum[frame])
        is_new_benchmark = first_visits[start.point] is start and typed[start] not in ARBITRARY_HEIGHTS
        if is_new_benchmark and gap <= _AGREEMENT and all(start.point != other.point for other in known):
            known.append(start)
        elif gap > _ROUNDING:
            refused.append(f"{start.point} = {typed[start]:.4f} m")
    if refused:
        text = tr(
            "These starting heights are not held, since another line already fixes their points: {names}. "
            "If one is a benchmark's, type it among the marks.",
            names=some(refused),
        )
        collector.notice(text, kind="start_height")
    if arbitrary := [start.point for start in known if typed[start] in ARBITRARY_HEIGHTS]:
        collector.result.arbitrary.update(arbitrary)
        text = tr(
            "The starting height of {names} looks arbitrary. Give a true altitude: Ω depends on it.",
            names=some(arbitrary),
        )
        collector.notice(text, kind="arbitrary_start")
    return sorted(known, key=lambda start: start.line)
