"""Which of the heights typed at the start of a level's lines may be held, within a book and across books."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass

from ..errors import Notice, some
from ..i18n import tr
from ..records import LEAVE_OUT
from .records import Sections

#: Two benchmarks agree with the levelling between them to within this, in metres, or one of them is no benchmark.
AGREEMENT = 0.1
#: A height that was carried over from an earlier line is rounded by this much at most.
ROUNDING = 0.0011


@dataclass(frozen=True, eq=False)
class Start:
    """The height ``typed`` on a mark, and the one ``levelled`` to it from the origin of its ``part`` of the network.

    Only a ``new`` mark, which no earlier line has reached, can be a second benchmark.
    """

    name: str
    typed: float
    part: Hashable
    levelled: float
    new: bool


def held_starts(starts: Sequence[Start]) -> tuple[list[Start], list[Notice]]:
    """The first of each part, and each new mark that agrees with it. Those that contradict it get a warning."""
    held, refused, datum = list[Start](), [], dict[Hashable, float]()
    for start in starts:
        first, origin = start.part not in datum, start.typed - start.levelled
        gap = abs(origin - datum.setdefault(start.part, origin))
        if first or (start.new and gap <= AGREEMENT and all(start.name != other.name for other in held)):
            held.append(start)
        elif gap > ROUNDING:
            refused.append(f"{start.name} = {start.typed:.4f} m")
    text = tr(
        "These starting heights are not held, since another line already fixes their points: {names}. "
        "If one is a benchmark's, type it among the marks.",
        names=some(refused),
    )
    return held, [Notice(text, kind="start_height")] if refused else []


def starts_along(sections: Sections, typed: Mapping[str, float]) -> list[Start]:
    """The ``typed`` heights by name, in the order in which the sections come to their marks."""
    used, steps, new = sections.take(sections.use != LEAVE_OUT), defaultdict(list), dict[str, bool]()
    for station, target, rise in zip(used.station, used.target, used.rise.tolist()):
        steps[station].append((target, rise))
        steps[target].append((station, -rise))
        new.setdefault(station, True)
        new.setdefault(target, False)
    reached: dict[str, tuple[str, float]] = {}
    for origin in (name for name in new if name in typed and name not in reached):
        reached[origin], waiting = (origin, 0.0), [origin]
        for here in waiting:
            for there, rise in steps[here]:
                if there not in reached:
                    reached[there] = origin, reached[here][1] + rise
                    waiting.append(there)
    return [Start(name, typed[name], *reached[name], new[name]) for name in new if name in typed]
