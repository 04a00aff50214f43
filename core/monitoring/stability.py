"""Which points give the datum, which moved, and what the data leave in doubt."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ..records import Array
from .difference import NIL, Congruence, Datum, Difference, limit
from .epoch import STAFF
from .search import OF_WHOLE, PENALTY, Reading, Search, smallest_seen

#: The chance that any still point of a campaign fails its own test.
_OF_ANY_POINT = 0.01
#: Two readings are rivals if their costs differ by less than this, so that neither is twenty times as likely.
_MARGIN = 6.0
#: What it costs to say that an instrument changed more than was allowed for, if it is known to be another.
_DECLARED = 3.0
#: A change of instrument that would move no point by this many metres is not tried.
_LEAST_EFFECT = 2e-4
#: A set of other points altogether is a rival from this share of the first one's size.
_RIVAL_SHARE = 0.6
#: Among so few points, each one that was let go is tried as a stable one.
_FEW = 30
#: A point that jumped by more than this many metres, beyond its errors, is no candidate.
_JUMP = 1.0


@dataclass(frozen=True, eq=False)
class Movements:
    """Those of a ``difference`` against its ``stable`` points, as [point, axis]. NaN where there is none.

    The ``references`` orient the site if too few of them are stable.
    """

    difference: Difference
    stable: Array
    references: Array | None = None

    @cached_property
    def _steering(self) -> Array:
        if self.references is None or self.difference.is_fixed_by(self.stable).all():
            return np.zeros_like(self.stable)
        return self.references & ~self.stable

    @cached_property
    def is_tied(self) -> Array:
        """Mask of the rows that have a datum."""
        return self.difference.is_fixed_by(self.stable | self._steering)

    @cached_property
    def datum(self) -> Datum:
        """That of the stable points."""
        return self.difference.datum(self.stable, self._steering)

    @cached_property
    def has(self) -> Array:
        """Mask of the coordinates that both epochs have, and that are tied to the stable points."""
        return self.difference.by_point(self.difference.is_old & self.is_tied) > 0

    @cached_property
    def value(self) -> Array:
        """East, north and up."""
        return np.where(self.has, self.difference.by_point(self.datum.of(self.difference.value)), np.nan)

    @cached_property
    def covariance(self) -> Array:
        """Each point's 3 × 3 block, which is 0 where it has no value."""
        blocks = self.datum.blocks(self.difference.covariance) * self.difference.factor
        return blocks * self.has[:, :, None] * self.has[:, None]

    @cached_property
    def _tests(self) -> tuple[Array, Array, Array]:
        return point_tests(self.value, self.covariance, self.difference.redundancy)

    @property
    def significant(self) -> Array:
        """Mask of the points that fail their own test."""
        return self._tests[0] > self._tests[1]

    @property
    def is_nil(self) -> Array:
        """Mask of the points whose movement lies within its own 95 % region."""
        squares, _, rank = self._tests
        return squares < np.array([limit(own, 0.05, self.difference.redundancy) for own in range(4)])[rank]

    @property
    def detectable(self) -> Array:
        """The smallest movements that each point's own test would see, whatever the marks around it do."""
        _, limits, rank = self._tests
        variance, axes = np.linalg.eigh(self.covariance)
        weight = (axes / np.where(variance > NIL, variance, np.inf)[:, None]) @ axes.transpose(0, 2, 1)
        return smallest_seen(weight, limits, rank)


def point_tests(value: Array, covariance: Array, redundancy: float) -> tuple[Array, Array, Array]:
    """Each point's sum of squares, its limit and its rank. The points share the chance of a false alarm."""
    variance, axes = np.linalg.eigh(covariance)
    along, rank = np.einsum("pab,pa->pb", axes, np.nan_to_num(value)), np.sum(variance > NIL, axis=1)
    chance = _OF_ANY_POINT / max(np.count_nonzero(rank), 1)
    limits = np.array([limit(own, chance, redundancy) for own in range(4)])
    return np.sum(along**2 / np.where(variance > NIL, variance, np.inf), axis=1), limits[rank], rank


@dataclass(frozen=True, eq=False)
class Stability:
    """``movements`` are those of the likeliest reading, and ``rivals`` those that the data allow as well.

    ``tested`` is the test of the ``candidates``, and ``kept`` that of the stable points. The points that are ``apart``
    left the shape that most of the site kept. ``trusted`` are the references, or else the known points. ``instrument``
    is true if a change of instrument that nobody declared explains the movements: it is then allowed for in the first
    rival, or in the ``movements`` if there is none. The ``excused`` points are better explained by it.
    ``alone`` is the smallest movement that would be seen of a point that moved by itself.
    """

    movements: Movements
    candidates: Array
    trusted: Array
    tested: Congruence
    kept: Congruence
    whole: Congruence
    apart: Array
    misfit: float
    alone: Array
    rivals: list[Movements] = field(default_factory=list)
    instrument: bool = False
    excused: Array = field(default_factory=lambda: np.zeros(1, dtype=bool))

    @property
    def off(self) -> Array:
        """Mask of the points that do not fit with the stable ones."""
        return ~self.movements.stable & (self.movements.significant | self.candidates) | self.apart

    @property
    def moved(self) -> Array:
        """Mask of those of them that nothing else explains."""
        return self.off & ~self.excused

    @property
    def suspect(self) -> Array:
        """Mask of the points that the doubt is about."""
        stable, suspect = self.movements.stable, np.zeros(len(self.candidates), dtype=bool)
        for rival in self.rivals[self.instrument :]:
            lost, gained = stable & ~rival.stable, rival.stable & ~stable
            suspect |= (lost | gained) & self.trusted if ((lost | gained) & self.trusted).any() else lost | gained
        if self.instrument and self.rivals:
            suspect |= self.off & ~self.rivals[0].significant
        return suspect


def find_stability(difference: Difference, references: Array, known: Array, barred: Array, unsaid: Array) -> Stability:
    """With no ``references``, every point is a candidate, and the ``known`` ones are the likelier to be stable.

    The ``barred`` points are known to have moved. ``unsaid`` is the σ of each change of instrument that may have
    happened, whatever was declared.
    """
    plain = _stability(difference, references, known, barred)
    gain, changed, is_declared = -np.inf, None, False
    for chosen in _likely_changes(difference, unsaid):
        other, declared = (
            _stability(difference.allowing(unsaid * chosen), references, known, barred),
            difference.allowed[chosen].all(),
        )
        own = plain.misfit - other.misfit - chosen.sum() * (_DECLARED if declared else PENALTY)
        is_contradicted = (plain.movements.stable & plain.trusted & ~other.movements.stable).any()
        if own > gain and not is_contradicted and other.off.sum() <= min(plain.off.sum() / 2, len(other.off) / 5):
            gain, changed, is_declared = own, other, bool(declared)
    if changed is None or gain < -_MARGIN:
        return plain
    if gain > 0 and _is_confirmed(difference, changed.movements.difference, plain.trusted & changed.movements.stable):
        return replace(changed, instrument=not (is_declared or changed.rivals))
    if not (plain.off.any() or plain.whole.fails(OF_WHOLE)):
        return plain
    return replace(plain, rivals=[changed.movements, *plain.rivals], instrument=True, excused=~changed.off & (gain > 0))


def _is_confirmed(plain: Difference, changed: Difference, trusted: Array) -> bool:
    """Whether the trusted points show the change of instrument, even without any one of them, which may have moved."""
    left_out = np.flatnonzero(trusted & (trusted.sum() <= _FEW))
    sets = [trusted, *(trusted & (np.arange(len(trusted)) != point) for point in left_out)]
    return all(plain.test(points).squares - changed.test(points).squares > _MARGIN for points in sets)


def _likely_changes(difference: Difference, unsaid: Array) -> list[Array]:
    """Masks of the changes of instrument to try: each that would explain much, and both of the distances."""
    if not (np.ptp(difference.later.changes * unsaid, axis=0) > _LEAST_EFFECT).any():
        return []
    likely = difference.seen_of_changes(difference.points_of(difference.is_old), unsaid) > _MARGIN
    # A new instrument's scale may hide its constant, and the reverse.
    both = (np.arange(3) != STAFF) & (np.ptp(difference.later.changes * unsaid, axis=0) > _LEAST_EFFECT)
    return [*np.eye(3, dtype=bool)[likely], *[both] * bool(both.sum() > 1 and (both & likely).any())]


def _stability(difference: Difference, references: Array, known: Array, barred: Array) -> Stability:
    common = difference.points_of(difference.is_old)
    jumped = np.abs(difference.value) > _JUMP + 5 * np.sqrt(np.abs(np.diag(difference.covariance)))
    near = common & ~barred & ~difference.points_of(difference.is_old & jumped)
    near = near if near.any() else common
    # Where the references cannot give the datum, the other points help.
    references = references & common
    candidates = references | difference.points_of(difference.is_old & ~difference.is_fixed_by(references & near))
    whole = Search(difference, near)
    if (candidates == common).all():
        trusted = references if references.any() else known & common
        readings = _of_all(difference, whole, near, trusted & near)
        main, apart = readings[0], np.zeros(len(near), dtype=bool)
    else:
        main, trusted, among = whole.run(), references, candidates & near
        readings = _witnessed(difference, _readings(difference, Search(difference, among), among), among, main, near)
        is_witness = _is_most(main.stable, near) and _is_most(main.stable, readings[0].stable)
        apart = near & ~main.stable & ~readings[0].stable & is_witness
    of_all = whole.test if (near == common).all() else difference.test(common)
    return Stability(
        movements=Movements(difference, readings[0].stable, references & near),
        candidates=candidates,
        trusted=trusted,
        tested=of_all if (candidates == common).all() else difference.test(candidates),
        kept=readings[0].test,
        whole=of_all,
        apart=apart,
        misfit=main.misfit,
        alone=whole.detectable(),
        rivals=[Movements(difference, reading.stable, references & near) for reading in readings[1:]],
    )


def _is_most(some: Array, among: Array) -> bool:
    return bool(2 * (some & among).sum() > among.sum())


def _cost(reading: Reading) -> float:
    """The larger a set that fits, the less."""
    return reading.test.squares - reading.test.rank - PENALTY * int(reading.stable.sum())


def _readings(difference: Difference, search: Search, candidates: Array) -> list[Reading]:
    """The likeliest reading, then its rivals."""
    found = [search.run()]
    let_go = candidates & ~found[0].stable
    for point in np.flatnonzero(let_go) if candidates.sum() <= _FEW else ():
        found.append(search.run(np.arange(len(candidates)) == point))
    may_agree = let_go.sum() if candidates.sum() <= _FEW else 3 * found[0].largest_block
    if min(let_go.sum(), may_agree) >= _RIVAL_SHARE * found[0].stable.sum():
        found.append(Search(difference, let_go).run())
    distinct = {reading.stable.tobytes(): reading for reading in reversed(found)}.values()
    best, *others = sorted(distinct, key=lambda reading: (reading.test.fails(OF_WHOLE), _cost(reading)))

    def is_rival(other: Reading) -> bool:
        if not (best.stable & other.stable).any() and other.stable.sum() >= _RIVAL_SHARE * best.stable.sum():
            return bool(other.test.rank or not best.test.rank)
        return _cost(other) < _cost(best) + _MARGIN and _differ(best, other)

    return [best, *(other for other in others if is_rival(other) and not other.test.fails(OF_WHOLE))]


def _differ(first: Reading, second: Reading) -> bool:
    """Whether each holds a point that the other lets go, and they do not rest mostly on the same ones."""
    lost, gained = (first.stable & ~second.stable).sum(), (second.stable & ~first.stable).sum()
    return bool(min(lost, gained) and 4 * lost >= first.stable.sum())


def _of_all(difference: Difference, search: Search, candidates: Array, trusted: Array) -> list[Reading]:
    """The largest set may be the structure itself. Known points that agree with each other go before it."""
    readings = _with_hollow(difference, search, candidates, _readings(difference, search, candidates))
    readings.sort(key=lambda reading: not (reading.stable & trusted).any())
    if not trusted.any() or (readings[0].stable & trusted).any():
        return readings
    agreed = Search(difference, trusted).run()
    around = search.run(agreed.stable)
    return [around, *readings] if agreed.test.rank else [*readings, around]


def _with_hollow(difference: Difference, search: Search, candidates: Array, readings: list[Reading]) -> list[Reading]:
    """A hollow with one steep side looks like a step, beyond which everything moved, although it shows no movement."""
    best = readings[0]
    if (
        best.largest_block < 2
        or (level := candidates & ~best.stable & Movements(difference, best.stable).is_nil).sum() < 2
    ):
        return readings
    hollow = search.run(level, by_blocks=False)
    if (
        hollow.test.fails(OF_WHOLE)
        or hollow.misfit > best.misfit + 3 * PENALTY
        or not (best.stable & ~hollow.stable).any()
    ):
        return readings
    return (
        [hollow, *readings]
        if _cost(hollow) < _cost(best) and hollow.misfit < best.misfit + 2 * PENALTY
        else [*readings, hollow]
    )


def _witnessed(
    difference: Difference, readings: list[Reading], references: Array, main: Reading, points: Array
) -> list[Reading]:
    """Where most of the site kept its shape, its marks are witnesses against a reference that left them."""
    best, agreeing = readings[0], references & main.stable
    if not (_is_most(main.stable, points) and agreeing.any()):
        return readings
    backed = Reading(agreeing, difference.test(agreeing))
    others = [reading for reading in readings if (reading.stable != agreeing).any()]
    if backed.test.fails(OF_WHOLE):
        return readings
    if len(others) < len(readings) or _is_most(agreeing, best.stable):
        return [backed, *(others if not backed.test.rank else ())]
    return [*readings, backed] if 2 * (agreeing & best.stable).sum() == best.stable.sum() else readings
