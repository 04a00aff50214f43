"""Which of the heights typed at the start of a level's lines are known heights."""

from __future__ import annotations

from ..errors import some
from ..i18n import tr
from ..levelling.starts import Start, held_starts
from .identity import ARBITRARY_HEIGHTS, Frames, Visit
from .imported import Collector


def known_starts(visits: list[Visit], collector: Collector) -> list[Visit]:
    """The starts whose height may be held. The others are reported, unless they only carry on an earlier line."""
    frames, first_visits = Frames(visits), dict[str, Visit]()
    for visit in visits:
        frames.connect(visit, first_visits.setdefault(visit.point, visit))
    # 0 is the instrument's default. A real altitude goes before a round one, wherever it stands in the book.
    typed = {visit: visit.typed_height for visit in visits if visit.typed_height}
    starts = {
        Start(
            visit.point,
            height,
            *frames.place(visit),
            new=first_visits[visit.point] is visit and height not in ARBITRARY_HEIGHTS,
        ): visit
        for visit, height in sorted(typed.items(), key=lambda item: item[1] in ARBITRARY_HEIGHTS)
    }
    held, notices = held_starts(list(starts))
    collector.result.notices += notices
    known = [starts[start] for start in held]
    if arbitrary := [start.point for start in known if typed[start] in ARBITRARY_HEIGHTS]:
        collector.result.arbitrary.update(arbitrary)
        text = tr(
            "The starting height of {names} looks arbitrary. Give a true altitude: Ω depends on it.",
            names=some(arbitrary),
        )
        collector.notice(text, kind="arbitrary_start")
    return sorted(known, key=lambda start: start.line)
