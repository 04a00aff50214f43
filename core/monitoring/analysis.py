"""The whole analysis, from the campaigns' epochs to the result."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ..ellipsoid import METRES_PER_DEGREE
from ..errors import InputError, Progress
from ..i18n import tr
from ..network.plumb import Remember
from ..projection import Projection
from ..records import Array, Points, among, filled, look_up, natural
from .axis import Along, along_line, along_longest_side
from .dates import read_dates
from .epoch import UP, Epoch
from .records import Conditions, Watched
from .results import MonitorResult
from .series import Instruments, Roles, Series
from .trends import find_trends

#: With another instrument, the σ of the change of the distances' scale and constant. Another staff has so many times
#: its usual σ.
_OTHER_INSTRUMENT, _OTHER_STAFF = (5e-6, 0.001), 3.0
#: The σ of the largest changes that are tried: of the staff's scale, and of the distances' scale and constant.
_ANY_STAFF, _ANY_INSTRUMENT = 100e-6, (50e-6, 0.02)


@dataclass(frozen=True, eq=False)
class Entry:
    """A campaign: its ``epoch``, the names of its ``known`` points, and the usual σ of its staff's scale."""

    conditions: Conditions
    epoch: Epoch
    known: frozenset[str]
    sigma_staff: float
    is_levelling: bool


@dataclass(frozen=True, eq=False)
class Wishes:
    """What the user says: of the marks, the site's ``thresholds`` on the movement and the rate, and of a ``line``.

    That has a place for each vertex, and the profile has the marks within ``width`` of it. Directions are those of the
    ``projection``.
    """

    watched: Watched
    thresholds: tuple[float, float]
    projection: Projection | None
    line: Array | None
    width: float


def analyse(
    entries: Sequence[Entry], places: Points, wishes: Wishes, remember: Remember, progress: Progress
) -> MonitorResult:
    """What moved, with no notice yet. Raises `InputError` if no campaign shares a point with another."""
    watched, campaigns = wishes.watched, [entry.conditions for entry in entries]
    rebuilt, current = _rebuilt(watched, campaigns), watched.successors()
    current |= {_former(name): current.get(name, name) for name in rebuilt}
    references = set(watched.id[watched.reference > 0])
    successions = [*zip(watched.id, watched.replaces), *((name, _former(name)) for name in rebuilt)]
    roles = Roles(
        references=frozenset(references | {old for old, new in current.items() if new in references}),
        known=frozenset(name for entry in entries for name in entry.known),
        replaces=tuple((new, old) for new, old in successions if old),
    )
    series = _series(entries, roles, rebuilt, frozenset(watched.id[watched.watch == 0]), remember, progress)
    if not any(series.steps):
        raise InputError(
            tr("The campaigns have no point in common, or no reference. Check that their points have the same names.")
        )

    names = sorted({current.get(name, name) for name in series.base.name}, key=natural)
    marks, first_seen = _marks(np.array(names, dtype=object), places, current), np.full((len(names), 2), -1)
    for number, epoch in reversed(list(enumerate(series.epochs))):
        first_seen[look_up(marks.index(), (current.get(name, name) for name in epoch.name)), 1 * (epoch.axis == UP)] = (
            number
        )
    own = np.vstack([np.column_stack([watched.alert, watched.alert_rate]), [np.nan] * 2])
    years = np.array([campaign.date.year for campaign in campaigns])
    return MonitorResult(
        campaigns=campaigns,
        steps=series.steps,
        marks=marks,
        first_seen=first_seen,
        along=_along(marks, ~among(marks.id, references or roles.known), wishes),
        line=wishes.line,
        thresholds=filled(own[look_up(watched.index(), marks.id)], np.array(wishes.thresholds)),
        roles=roles,
        current=current,
        trends=None if np.isnan(years).any() else find_trends(series, years, current),
    )


def _series(
    entries: Sequence[Entry],
    roles: Roles,
    rebuilt: Mapping[str, int],
    ignored: frozenset[str],
    remember: Remember,
    progress: Progress,
) -> Series:
    """Each step is kept under a key that holds only what concerns it, so that a further campaign redoes no other."""

    def then(
        series: Series | None,
        epoch: Epoch,
        former: frozenset[str],
        left_out: frozenset[str],
        own: Roles,
        changes: Instruments,
    ) -> Series:
        epoch = epoch.without(left_out)
        epoch = replace(
            epoch, name=np.array([_former(name) if name in former else name for name in epoch.name], dtype=object)
        )
        return series.then(epoch, own, changes) if series else Series.starting(epoch)

    found, names = list[Series](), frozenset[str]()
    for number, entry in enumerate(entries):
        progress(0.5 + 0.5 * number / len(entries))
        former = frozenset(name for name, first in rebuilt.items() if number < first)
        names |= {*entry.epoch.name, *map(_former, former)}
        own = Roles(
            roles.references & names, roles.known & names, tuple(pair for pair in roles.replaces if pair[0] in names)
        )
        changes = _instruments(entries[0].conditions, entries[number - 1].conditions, entry)
        key = found[-1] if found else None, entry.epoch, former, ignored & names, own, changes
        found.append(remember(key, partial(then, *key)))
    return found[-1]


def _along(marks: Points, of_structure: Array, wishes: Wishes) -> Along:
    projection = wishes.projection

    def plane(longitude: Array, latitude: Array) -> Array:
        if projection and projection.metres_per_unit:
            east, north = projection.from_geographic(longitude, latitude)
            return (east + 1j * north) * projection.metres_per_unit
        if projection:
            return METRES_PER_DEGREE * (
                longitude * np.cos(np.radians(np.nanmax(marks.latitude, initial=-90))) + 1j * latitude
            )
        return longitude + 1j * latitude

    if wishes.line is None:
        return along_longest_side(plane(marks.longitude, marks.latitude), of_structure | (of_structure.sum() < 2))
    return along_line(plane(marks.longitude, marks.latitude), plane(*wishes.line.T), wishes.width)


def _marks(names: Array, places: Points, current: Mapping[str, str]) -> Points:
    """A mark that has no place of its own takes that of the one it replaces."""
    index = {**{current.get(name, name): row for name, row in places.index().items()}, **places.index()}
    return Points(
        names, *(np.append(column, np.nan)[look_up(index, names)] for column in (places.longitude, places.latitude))
    )


def _former(name: str) -> str:
    """The name of a mark before it was built again. No user's name ends with a space."""
    return f"{name} "


def _rebuilt(watched: Watched, campaigns: Sequence[Conditions]) -> dict[str, int]:
    """The number of the first campaign that has each rebuilt mark. Raises `InputError` on what is no date."""
    labels, first = [campaign.date.label for campaign in campaigns], {}
    for row in np.flatnonzero(watched.rebuilt != ""):
        date = read_dates([watched.rebuilt[row]])[watched.rebuilt[row]]
        if date.label in labels:
            first[watched.id[row]] = labels.index(date.label)
        elif date.day and campaigns[0].date.day:
            year = date.year if date.is_exact or len(date.label) > 4 else math.floor(date.year)
            first[watched.id[row]] = sum(campaign.date.year < year for campaign in campaigns)
        else:
            message = tr("“{text}” is not a date. Write it as 2026-06-30.", text=date.label[:40])
            raise InputError(watched.problem(row, "rebuilt", message))
    return first


def _instruments(first: Conditions, last: Conditions, entry: Entry) -> Instruments:
    now = entry.conditions

    def is_same(own: str, other: str) -> bool:
        return bool(own) and own.casefold() == other.casefold()

    def declared(then: Conditions) -> tuple[float, ...]:
        # A levelling whose staff has no name has that error in its own covariance, and a network always has.
        of_staff = (
            _OTHER_STAFF if now.staff and then.staff else float(entry.is_levelling and bool(now.staff or then.staff))
        )
        is_other = bool(now.instrument and then.instrument) and not is_same(now.instrument, then.instrument)
        return entry.sigma_staff * of_staff * (not is_same(now.staff, then.staff)), *(
            size * is_other for size in _OTHER_INSTRUMENT
        )

    of_staff = _ANY_STAFF * (not is_same(now.staff, first.staff))
    unsaid = of_staff, *(size * (not is_same(now.instrument, first.instrument)) for size in _ANY_INSTRUMENT)
    return Instruments(declared(first), declared(last), unsaid)
