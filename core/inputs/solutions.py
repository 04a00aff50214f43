"""What a receiver says of a GNSS position: whether its ambiguities are fixed, and its σ."""

from __future__ import annotations

import re
from collections.abc import Mapping

from ..deflection.practice import GNSS_SIGMAS, GnssMethod
from ..errors import Notice, some
from ..i18n import tr
from .headers import simplified

#: A receiver's own σ ignores multipath and the centring. It is taken as this many times too small.
_RECEIVER_OPTIMISM = 1.5
_FIXED = re.compile(r"fix|fest|fiss[ao]|fij[ao]|phase")
_NOT_FIXED = re.compile(
    r"float|flott|flot[ae]|single|autonom|standalone|dgps|dgnss|sbas|waas|egnos|code|navig|ppp|rtx|"
    r"(no|non|not|un|nicht|kein|pas|sans)(de|rtk)?(fix|fest|fiss|fij|solution)|[23]d(fix)?$"
)


def is_fixed(status: str) -> bool | None:
    """Whether a solution, as a receiver names it, has its ambiguities fixed. None if the word tells nothing."""
    word = simplified(status[:60])
    return False if _NOT_FIXED.search(word) else True if _FIXED.search(word) else None


def rtk_sigma(stated: float) -> float:
    """The σ of a height fixed by RTK, from the one that the receiver states, in metres."""
    return max(_RECEIVER_OPTIMISM * stated, GNSS_SIGMAS[GnssMethod.RTK])


def on_not_fixed(statuses: Mapping[str, str]) -> list[Notice]:
    """The warning on the positions that are left out, given the solution of each by its name."""
    text = tr(
        "These GNSS positions are not fixed, so they may be off by decimetres or metres, and are left out: {names}. "
        "Measure them again.",
        names=some(f"{name} ({status[:20]})" for name, status in statuses.items()),
    )
    return [Notice(text, kind="gnss_fix")] if statuses else []
