"""What a field book leaves in doubt: heights that only a comment gives, and feet of no stated kind."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..i18n import tr
from .imported import Collector

_HEIGHT = re.compile(r"\b(?:(hi|ih)|ht|th|hr) *[:=]? *([0-9]{1,2}[.,][0-9]+)", re.IGNORECASE)
#: A comment may round a height by this much, in the file's unit.
_ROUNDING = 0.0051


class Remarks:
    """Free comments are never applied, but one that gives another height than the next sight's is reported."""

    def __init__(self, collector: Collector) -> None:
        self._collector = collector
        #: The line and the value of the latest remark on the instrument's height (0), and on the target's (1).
        self._heights: dict[int, tuple[int, float]] = {}

    def read(self, line: int, comment: str) -> None:
        """Note the heights that a comment gives."""
        for found in _HEIGHT.finditer(comment):
            self._heights[0 if found[1] else 1] = line, float(found[2].replace(",", "."))

    def check(self, heights: Sequence[float | None], unit: float) -> None:
        """Compare the remarks so far with the hi and the ht of a sight, in metres. ``unit`` is that of the file."""
        for which, (line, value) in self._heights.items():
            if (height := heights[which]) is None or abs(height / unit - value) > _ROUNDING:
                text = tr(
                    "The comment in line {line} gives a height of {value}, which the next sight does not have. "
                    "Check its hi and ht.",
                    line=line,
                    value=value,
                )
                self._collector.notice(text, kind="file_convention")
        self._heights.clear()


def note_plain_feet(collector: Collector) -> None:
    """Warn that the file does not say which foot it has. The other is 2 ppm longer, which shows in coordinates."""
    collector.result.in_plain_feet = True
    collector.notice(tr("Lengths are in feet, taken as international feet of 0.3048 m."), kind="file_convention")
