"""The campaigns of a site, each compared with the first. A later one never changes what was said of the earlier."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ..records import Array, among
from .difference import Congruence, Difference
from .epoch import CHECKED, EAST, UP, Epoch
from .search import OF_WHOLE
from .stability import Movements, Stability, find_stability, point_tests

#: A mark seldom moves by this many metres from one campaign to the next.
_JUMP = 0.1
#: A movement of fewer σ than this would hardly be seen.
_BARELY_SEEN = 3.0


@dataclass(frozen=True)
class Roles:
    """The names of the ``references`` and of the ``known`` points, and that of the mark which each one ``replaces``."""

    references: frozenset[str] = frozenset()
    known: frozenset[str] = frozenset()
    replaces: tuple[tuple[str, str], ...] = ()


@dataclass(frozen=True)
class Instruments:
    """The σ of each of the `Epoch.changes`: of those that are ``declared`` since the first campaign and ``since_last``,
    and of those that may have gone ``unsaid``."""

    declared: tuple[float, ...] = (0.0, 0.0, 0.0)
    since_last: tuple[float, ...] = (0.0, 0.0, 0.0)
    unsaid: tuple[float, ...] = (0.0, 0.0, 0.0)


@dataclass(frozen=True, eq=False)
class Shifts:
    """East, north and up of some points, and their ``covariance``, against the ``stable`` ones. NaN is no value."""

    value: Array
    covariance: Array
    stable: Array
    significant: Array

    @classmethod
    def of(cls, movements: Movements) -> Shifts:
        """Without the matrices that gave them."""
        return cls(movements.value, movements.covariance, movements.stable, movements.significant)

    @property
    def sigma(self) -> Array:
        """Of east, north and up."""
        return np.where(np.isnan(self.value), np.nan, np.sqrt(np.abs(np.einsum("paa->pa", self.covariance))))

    @property
    def size(self) -> Array:
        """The length of each shift, which is 0 where there is none."""
        return np.linalg.norm(np.nan_to_num(self.value), axis=1)

    @property
    def sigma_size(self) -> Array:
        """Its σ."""
        unit = np.nan_to_num(self.value) / np.maximum(self.size, 1e-12)[:, None]
        return np.sqrt(np.abs(np.einsum("pa,pab,pb->p", unit, self.covariance, unit)))


@dataclass(frozen=True, eq=False)
class Step:
    """What one campaign shows, with a row for each of its points, in metres. Those that are ``untied`` could not
    be referred to the stable ones.

    ``detectable`` is the smallest movement that would be seen, in plan and in height, and ``alone`` the same for
    a point that moves by itself. ``nearby`` is the movement of a
    point against the marks around it, where only they show it. ``flags`` are masks by keyword. ``allowed`` is the σ of
    the changes of instrument, and ``change`` their size and its σ. ``water`` is the pull of the
    reservoirs that was taken out of each movement. The rest is as in `Stability`.
    """

    names: Array
    untied: set[str]
    since_first: Shifts
    since_last: Shifts
    nearby: Shifts | None
    rivals: list[Shifts]
    detectable: Array
    alone: Array
    flags: Mapping[str, Array]
    candidates: Array
    tested: Congruence
    kept: Congruence
    whole: Congruence
    variance_factor: float
    redundancy: float
    instrument: bool
    allowed: Array
    change: tuple[Array, Array]
    water: Array

    @property
    def compared(self) -> Array:
        """Mask of the points that have a movement."""
        return ~np.isnan(self.since_first.value).all(axis=1)

    @property
    def jumped(self) -> Array:
        """Mask of the points that moved so far that they may be other points of the same name."""
        return self.flags["moved"] & (self.since_last.size > _JUMP)

    @property
    def verdict(self) -> str:
        """“still”, “moved” or “doubt”."""
        if self.rivals or self.kept.fails(OF_WHOLE):
            return "doubt"
        if self.flags["moved"].any():
            return "moved"
        return "doubt" if self.whole.fails(OF_WHOLE) and not self.instrument else "still"

    def named(self, mask: Array) -> list[str]:
        """The names of a mask."""
        return list(self.names[mask])


@dataclass(frozen=True, eq=False)
class Series:
    """The ``epochs``, laid on each other, and a step for each after the first, or None if it shares no point.

    The ``base`` holds each coordinate as it was first seen, in the datum of the first campaign.
    """

    base: Epoch
    epochs: tuple[Epoch, ...]
    steps: tuple[Step | None, ...] = ()

    @classmethod
    def starting(cls, epoch: Epoch) -> Series:
        """That of one campaign."""
        return cls(epoch, (epoch,))

    def then(self, epoch: Epoch, roles: Roles, instruments: Instruments) -> Series:
        """The series with one more campaign."""
        if joined := self._joined_at_last(epoch, roles):
            base, *epochs = (own.take(~_has(own, joined)) for own in (self.base, *self.epochs))
            return Series(base, tuple(epochs), self.steps).then(epoch, roles, instruments)
        laid = epoch.laid_on(self.base)
        is_tied = self._is_tied(Difference.of(self.base, laid, np.zeros(3)), roles)
        later = laid.take(is_tied)
        difference = Difference.of(self.base, later, np.array(instruments.declared))
        if not len(later.name):
            return Series(self.base, (*self.epochs, later), (*self.steps, None))
        if not difference.is_old.any():
            nothing = Movements(difference, np.zeros(len(difference.names), dtype=bool))
            return Series(_extended(nothing, {}), (*self.epochs, later), (*self.steps, None))
        references, known = (among(difference.names, names) for names in (roles.references, roles.known))
        search = partial(find_stability, difference, references, known, unsaid=np.array(instruments.unsaid))
        stability = search(np.zeros(len(references), dtype=bool))
        if (barred := self._only_seem_back(stability.movements)).any() and (stability.movements.stable & ~barred).any():
            stability = search(barred)
        steps = (*self.steps, self._step(stability, instruments, set(laid.name[~is_tied])))
        inherited = {new: found for new, old in roles.replaces if (found := _last_movement(steps, old))}
        return Series(_extended(stability.movements, inherited), (*self.epochs, later), steps)

    def _joined_at_last(self, epoch: Epoch, roles: Roles) -> set[tuple[str, int]]:
        """The coordinates that no reference reached until this campaign. Their history starts again with it."""

        def reached(own: Epoch, by: Array) -> Array:
            part = 2 * own.part + (own.axis == UP)
            return np.isin(part, part[by & among(own.name, roles.references)])

        rows = epoch.rows_in(self.base)
        was_reached = reached(self.base, np.ones(len(self.base.name), dtype=bool))[rows] & (rows >= 0)
        joined = (rows >= 0) & ~was_reached & reached(epoch, was_reached)
        return set(zip(epoch.name[joined].tolist(), epoch.axis[joined].tolist()))

    def _only_seem_back(self, movements: Movements) -> Array:
        """Mask of the stable points that had moved, by less than this campaign could have seen."""
        if not (last := next(filter(None, reversed(self.steps)), None)):
            return np.zeros_like(movements.stable)
        had_moved = last.flags["moved"] & ~last.flags["suspect"] & last.since_first.significant
        earlier = dict(zip(last.names[had_moved], np.nan_to_num(last.since_first.value[had_moved])))
        then = np.array([earlier.get(name, np.zeros(3)) for name in movements.difference.names])
        squares = point_tests(then, movements.covariance, np.inf)[0]
        return movements.stable & (squares > 0) & (squares < _BARELY_SEEN**2)

    def _is_tied(self, difference: Difference, roles: Roles) -> Array:
        """Mask of the rows that this campaign joins to what their history rests on. The others would start again at 0.

        That is any reference of their part. Where it has none, it is most of the points that were stable last time.
        """
        base, later, tied = self.base, difference.later, np.ones(len(difference.rows), dtype=bool)
        last = next(filter(None, reversed(self.steps)), None)
        stable = last.named(last.flags["stable"]) if last else []
        of_base, of_later = 2 * base.part + (base.axis == UP), 2 * difference.part_in_base + (later.axis == UP)

        def counts(names: Collection[str]) -> Array:
            return np.bincount(difference.part, among(later.name, names) & difference.is_old)

        for label in np.unique(of_later[difference.is_old]):
            members, parts = base.name[of_base == label], np.unique(difference.part[of_later == label])
            if among(members, roles.references).any():
                kept = parts[counts(roles.references)[parts] > 0]
            else:
                kept = parts[np.lexsort([counts(names)[parts] for names in (members, roles.known, stable)])[-1:]]
                kept = kept[(counts(stable)[kept] > 0) | ~among(members, stable).any()]
            tied[of_later == label] = np.isin(difference.part[of_later == label], kept)
        return tied

    def _step(self, stability: Stability, instruments: Instruments, untied: set[str]) -> Step:
        movements = stability.movements
        difference, stable = movements.difference, movements.stable
        only_nearby = stability.moved & ~movements.significant
        flags = {
            "stable": stable,
            "moved": stability.moved,
            "suspect": stability.suspect,
            "unchecked": difference.points_of(difference.is_old & ~difference.is_checked(stable)),
        }
        with_change = stability.rivals[0] if stability.instrument and stability.rivals else movements
        # A stable point takes its datum with it, so its own test would promise too much.
        detectable = np.where(stable[:, None], np.fmax(movements.detectable, stability.alone), movements.detectable)
        return Step(
            names=difference.names,
            untied=untied | set(difference.later.name[difference.is_old & ~movements.is_tied]),
            since_first=Shifts.of(movements),
            since_last=self._since_last(movements, instruments),
            nearby=_against_neighbours(difference, ~stability.off, only_nearby) if only_nearby.any() else None,
            rivals=list(map(Shifts.of, stability.rivals)),
            detectable=detectable,
            alone=np.fmin(stability.alone, detectable),
            flags=flags,
            candidates=stability.candidates,
            tested=stability.tested,
            kept=stability.kept,
            whole=stability.whole,
            variance_factor=difference.variance_factor,
            redundancy=difference.base.test.redundancy + difference.later.test.redundancy,
            instrument=stability.instrument,
            allowed=difference.allowed,
            change=_change_of_instrument(with_change),
            water=np.where(movements.has, difference.by_point(movements.datum.of(difference.water)), np.nan),
        )

    def _since_last(self, movements: Movements, instruments: Instruments) -> Shifts:
        """Against the points that were stable both times."""
        if not self.steps:
            return Shifts.of(movements)
        last, later = self.steps[-1], movements.difference
        found = np.maximum(later.allowed, last.allowed if last else 0.0)
        allowed = found if (found > instruments.declared).any() else np.array(instruments.since_last)
        was_off = among(later.names, last.named(last.flags["moved"]) if last else ())
        earlier = self.epochs[-1] if len(self.epochs[-1].name) else self.base
        stable = movements.stable & ~was_off & bool(len(self.epochs[-1].name))
        return Shifts.of(Movements(Difference.of(earlier, later.later, allowed), stable))


def _has(epoch: Epoch, coordinates: Collection[tuple[str, int]]) -> Array:
    return np.array([key in coordinates for key in epoch.index], dtype=bool)


def _against_neighbours(difference: Difference, still: Array, wanted: Array) -> Shifts:
    """The movements of the ``wanted`` points if the ``still`` ones did not move at all."""
    both = (still | wanted) & difference.points_of(difference.is_old)
    rows, weights = difference.rows_of(both), difference.weights(both)[0]
    free = wanted[difference.point[rows]]
    inverse, value, variance = np.linalg.pinv(weights[np.ix_(free, free)], 1e-10), *np.full((2, len(rows)), np.nan)
    own = difference.rows_of(wanted)
    value[own], variance[own] = inverse @ (weights @ difference.value[rows])[free], np.diag(inverse)
    covariance = difference.by_point(np.nan_to_num(variance))[:, :, None] * np.eye(3)
    return Shifts(difference.by_point(value, np.nan), covariance, still, wanted)


def _change_of_instrument(movements: Movements) -> tuple[Array, Array]:
    """Its size and its σ, from all the points that it leaves still."""
    difference = movements.difference
    if not difference.allowed.any():
        return np.zeros(3), np.zeros(3)
    still = difference.points_of(difference.is_old) & ~movements.significant
    rows = difference.rows_of(still)
    estimator = difference.changes[rows].T @ difference.weights(still)[0] * difference.factor
    variance = np.maximum(1 - np.diag(estimator @ difference.changes[rows]), 0.0) * difference.factor
    return difference.allowed * (estimator @ difference.value[rows]), difference.allowed * np.sqrt(variance)


def _last_movement(steps: tuple[Step | None, ...], name: str) -> tuple[Array, Array] | None:
    """A mark's, with its variances."""
    for step in filter(None, reversed(steps)):
        for row in np.flatnonzero((step.names == name) & step.compared):
            return np.nan_to_num(step.since_first.value[row]), np.diag(step.since_first.covariance[row])
    return None


def _checked_labels(movements: Movements) -> Array:
    """For the base: a new row joins the stable rows that check it. One that nothing checks stands alone."""
    difference = movements.difference
    later, stable = difference.later, difference.rows_of(movements.stable)
    joined = dict(zip(later.checked[stable].tolist(), difference.base.checked[difference.rows[stable]].tolist()))
    apart = difference.base.checked.max() + 1 + later.checked
    labels = np.array([joined.get(own, other) for own, other in zip(later.checked.tolist(), apart.tolist())])
    return np.where(later.checked == CHECKED, CHECKED, labels)


def _extended(movements: Movements, inherited: Mapping[str, tuple[Array, Array]]) -> Epoch:
    """The base, with the coordinates that are new. A mark that replaces another starts from that one's movement."""
    difference, datum = movements.difference, movements.datum
    base, later, new = difference.base, difference.later, ~difference.is_old
    if not new.any():
        return base
    nothing = np.zeros(3), np.zeros(3)
    keys = zip(later.name[new], later.axis[new])
    start, variance = np.array([[part[axis] for part in inherited.get(name, nothing)] for name, axis in keys]).T
    own = datum.of(datum.of(difference.covariance).T)[np.ix_(new, new)]
    common = datum.of(difference.common)[new]
    across = datum.motion[new] @ (datum.gauge @ difference.of_base(base.covariance))
    is_tied = movements.is_tied
    added = {
        "name": later.name[new],
        "axis": later.axis[new],
        "value": datum.of(difference.value)[new] - start,
        "water": datum.of(difference.water)[new],
        "common": common,
        "changes": later.changes[new],
        "part": np.where(is_tied, difference.part_in_base, difference.new_part(later.part))[new],
        "place": later.place[new],
        "checked": _checked_labels(movements)[new],
    }
    return replace(
        base,
        **{name: np.concatenate([getattr(base, name), values]) for name, values in added.items()},
        covariance=np.block([[base.covariance, across.T], [across, own - common @ common.T + np.diag(variance)]]),
        turns=base.turns or (later.turns and not is_tied[later.axis == EAST].all()),
        scales=base.scales or (later.scales and not is_tied[later.axis == EAST].all()),
    )
