"""GNSS bases and keyed-in marks. Their positions were given, not measured, and not all of them stand on a mark."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from ..errors import some
from ..i18n import tr
from .gnss import Fix, least_sigma
from .imported import Collector

#: A base that is farther than this from every measured point, in metres, belongs to a network and not to the site.
_REACH = 10e3
#: Two positions of a base are the same within the first distance, and may be of one mark within the second, in metres.
_SAME_POSITION, _SAME_MARK = 0.005, 10.0
_UNNAMED = re.compile(r"BASE_-?[0-9]+\.[0-9]{3}")


@dataclass(frozen=True)
class Base:
    """A given position, at the mark. The σ of its ``fix`` is not used.

    ``antenna`` is the height that was taken off, in metres, if the file leaves any doubt on it. ``is_occupied`` is
    false for a keyed-in mark on which no base was set up.
    """

    fix: Fix
    is_autonomous: bool = False
    antenna: float | None = None
    is_occupied: bool = True


def base_name(height: float) -> str:
    """A name for a base that has none. It is the same in every file that has this base, and differs for another."""
    return f"BASE_{height:.3f}"


def is_unnamed_base(name: str) -> bool:
    """Whether `base_name` gave this name."""
    return bool(_UNNAMED.fullmatch(name))


def skip_network_base(line: int, collector: Collector) -> None:
    """Note a base that stands on no mark of the site."""
    collector.skip(line, tr("A virtual or distant base, which is no mark of this site."))


def base_fixes(
    bases: Sequence[Base], measured: Sequence[Fix], collector: Collector, sighted: Collection[str] = ()
) -> list[Fix]:
    """The bases that are marks of the site, with the σ of the best point that was measured.

    A far one counts only if it is ``sighted``. Where nothing was measured, none displaces the file's grid coordinates.
    """
    if not measured and collector.result.heights_open:
        for base in bases:
            collector.skip(
                base.fix.line, tr("No GNSS position was measured, so the grid coordinates are kept instead.")
            )
        return []
    if autonomous := dict.fromkeys(base.fix.name for base in bases if base.is_autonomous):
        text = tr(
            "These bases have an autonomous position: {names}. They and the points measured from them may be off by "
            "metres, all together. Use only the differences, or process them again from a known point.",
            names=some(autonomous),
        )
        collector.notice(text, kind="gnss_fix")
    near = []
    for base in bases:
        if not measured or base.fix.name in sighted or any(base.fix.distance(fix) <= _REACH for fix in measured):
            near.append(base)
        else:
            skip_network_base(base.fix.line, collector)
    ambiguous = check_bases([base.fix for base in near if base.is_occupied], collector)
    kept = []
    for base in near:
        if base.fix.name in ambiguous:
            collector.skip(base.fix.line, tr("This base has several positions."))
        else:
            kept.append(base)
    _note_bases(kept, collector)
    sigma = min((fix.sigma for fix in measured), default=least_sigma(0.0))
    return [replace(base.fix, sigma=sigma) for base in kept]


def check_bases(bases: Sequence[Fix], collector: Collector) -> set[str]:
    """Warn of a mark that was given several positions as a base. Returns the names that have several."""
    distinct = {(fix.name, fix.longitude, fix.latitude, fix.height): fix for fix in bases}
    ambiguous = set()
    for one, other in combinations(distinct.values(), 2):
        gap = one.distance(other)
        if gap > _SAME_POSITION and (one.name == other.name or gap < _SAME_MARK):
            text = tr(
                "The bases “{one}” and “{other}” are {gap:.3f} m apart. If they are one mark, the points measured from "
                "each differ by as much: give it one position.",
                one=one.name,
                other=other.name,
                gap=gap,
            )
            collector.notice(text, kind="gnss_fix")
            ambiguous |= {one.name} & {other.name}
    return ambiguous


def _note_bases(bases: Sequence[Base], collector: Collector) -> None:
    if not bases:
        return
    text = tr(
        "These positions were given to the receiver or the software, not measured: {names}. Check them.",
        names=some(dict.fromkeys(base.fix.name for base in bases)),
    )
    collector.notice(text, warning=False, kind="file_convention")
    for base in bases:
        if base.antenna is not None:
            text = tr(
                "The base “{name}” is taken as {height:.3f} m under its antenna, and the file leaves that in doubt. "
                "Check its height before you use it as a mark.",
                name=base.fix.name,
                height=base.antenna,
            )
            collector.notice(text, kind="antenna")
