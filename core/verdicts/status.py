"""The one answer to “can I sign?”: sound, sound but unchecked somewhere, or not sound."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..deflection import DeflectionResult
from ..deflection.notices import weakest_link
from ..errors import Notice, some
from ..i18n import mark, tr
from ..levelling import LevellingResult
from ..notices import KINDS, Soundness
from .amounts import amount

_TITLES = (mark("Sound."), mark("Sound, but unchecked here."), mark("Not sound."))
#: Where a warning's own text holds the next step, the reason stands alone.
_REASONS = {
    "no_gravity": mark("The correction may matter, and no gravity data was given. σ allows for that."),
    "no_geoid": mark("The coarse world geoid stands in for the grid of this country. σ allows for that."),
}
#: An observation with a redundancy of 0.3, the usual least for “well checked”, can hide an effect of about 6 σ.
_WELL_CHECKED = 6.0


@dataclass(frozen=True)
class Status:
    """The ``reason`` suits a report, and the ``next_step`` the screen. ``cause`` is the notice that they lead to.

    A ``final`` one was stored with its result, and no later rule may change it.
    """

    soundness: Soundness
    reason: str
    next_step: str = ""
    cause: Notice | None = None
    final: bool = False

    @property
    def title(self) -> str:
        """The status in a few words."""
        return tr(_TITLES[self.soundness])

    def __str__(self) -> str:
        return f"{self.title} {self.reason}"


def overall(checks: Status, notices: Sequence[Notice]) -> Status:
    """The worst of what the survey ``checks`` of itself and of what its notices say.

    Among equals, what the user can settle at the desk goes before what takes another day in the field.
    """
    if checks.final:
        return checks
    warnings = [notice for notice in notices if notice.warning]
    found = [
        Status(
            kind.soundness,
            tr(_REASONS[notice.kind]) if notice.kind in _REASONS else notice.text,
            tr(kind.next_step),
            notice,
        )
        for notice in warnings
        if (kind := KINDS.get(notice.kind)) and kind.soundness
    ]
    assumed = tr("How the survey was made is not stated, so its σ rest on assumed values.")
    asked = [
        Status(Soundness.UNCHECKED, assumed, notice.text, notice) for notice in notices if notice.kind == "question"
    ]
    of_field = [status for status in found if status.cause and status.cause.kind in ("unchecked", "weakly_checked")]
    at_desk = [status for status in found if status not in of_field]
    worst = max([*at_desk, *asked, *of_field, checks], key=lambda status: status.soundness)
    if worst.soundness is Soundness.UNSOUND:
        return worst
    # A result is sound without its gross errors, but nobody should sign without knowing of them.
    if blunder := next((notice for notice in warnings if notice.kind == "blunder"), None):
        reason = f"{tr('A gross error was found and left out.')} {worst.reason}"
        return Status(worst.soundness, reason, tr("See what was left out."), blunder)
    ready = tr("Read the warnings, then sign.") if warnings else tr("It is ready to sign.")
    return worst if worst.next_step else Status(worst.soundness, worst.reason, ready)


def unchecked(reason: str, next_step: str, subject: tuple[str, ...] = ()) -> Status:
    """The status of a result that is sound, but that nothing checks at its ``subject``."""
    return Status(Soundness.UNCHECKED, reason, next_step, Notice(reason, False, subject, kind="unchecked"))


def of_deflection(result: DeflectionResult, degrees: bool) -> Status:
    """What a deflection survey checks of itself."""
    site, add = result.site, tr("Add observations there, or sign knowing it.")
    if site is None or not site.test.redundancy:
        return unchecked(tr("No measurement is redundant, so nothing checks this result."), add)
    if np.isnan(site.blind):
        return unchecked(
            tr("This result is only partly checked: some errors would go unseen, whatever their size."), add
        )
    if site.blind > _WELL_CHECKED * np.nanmax([site.sigma_component, *site.sigmas]):
        return unchecked(weakest_link(result.stations, result.directions, result.reliability, degrees), add)
    reason = tr(
        "The sights check each other. An error too small to be caught would move the result by {effect} at most.",
        effect=amount(site.blind, "cc", ".0f", None, degrees),
    )
    return Status(Soundness.SOUND, reason)


def of_levelling(result: LevellingResult) -> Status:
    """What a levelling checks of itself."""
    if len(rows := np.flatnonzero(result.sections.flags["unchecked"])):
        reason = tr(
            "Nothing checks the sections {sections}.", sections=some((" → ".join(result.ends(row)) for row in rows), 3)
        )
        return unchecked(reason, tr("Level them back, or sign knowing it."), result.ends(rows[0]))
    if len(names := result.layout.marks.id[result.lone_benchmarks]):
        reason = tr(
            "The sections check each other, but nothing checks the known height of {names}.", names=some(names, 3)
        )
        return unchecked(reason, tr("Level to a second benchmark, or sign knowing it."), (names[0],))
    reason = tr(
        "The sections check each other. An error too small to be caught would move a height by {effect} at most.",
        effect=amount(float(np.nanmax(result.sections.blind, initial=0.0)), "mm", ".1f"),
    )
    return Status(Soundness.SOUND, reason)
