"""The search for the largest set of points that kept their shape.

Taking out one point at a time fails when a block moves together, since no single point explains a step. So blocks
compete with points. The site is first cut into cells that each moved as one, and the cells that agree are then joined.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import chndtrinc

from ..records import Array, number_keys
from .difference import Congruence, Difference, limit
from .epoch import UP

#: The chance that a still set fails as a whole, and that any of its points or blocks seems to have moved.
OF_WHOLE, _OF_ANY = 0.005, 0.0075
#: That of seeing the smallest movement that is claimed.
_POWER = 0.8
#: What it costs a reading, in squares, to say that one more thing moved.
PENALTY = 9.0
#: A weight under this, in m⁻², is rounding: nothing measures that motion.
_UNSEEN = 1.0


@dataclass(frozen=True, eq=False)
class Reading:
    """A mask of ``stable`` points, and their ``test``.

    ``misfit`` is the cost of explaining all the points searched, when those that moved together count as one thing.
    ``largest_block`` counts the most that did.
    """

    stable: Array
    test: Congruence
    misfit: float = 0.0
    largest_block: int = 0


def _squares_of(pull: Array, weight: Array) -> tuple[Array, Array]:
    """gᵀ W⁺ g and the rank of W, for a stack of vectors g and of small matrices W."""
    if weight.shape[1] > 1:
        weight, axes = np.linalg.eigh(weight)
        pull = np.einsum("hab,ha->hb", axes, pull)
    weight = weight.reshape(pull.shape)
    seen = weight > _UNSEEN
    return np.sum(pull**2 / np.where(seen, weight, np.inf), axis=1), seen.sum(axis=1)


def smallest_seen(weight: Array, limits: Array, rank: Array) -> Array:
    """(M5), for a stack of 3 × 3 weights: in plan, whatever the direction, and in height. NaN if nothing would be."""
    needed = np.full(len(rank), np.nan)
    for own in np.unique(rank[rank > 0]):
        needed[rank == own] = chndtrinc(limits[rank == own][0], own, 1 - _POWER)
    weakest = np.column_stack([np.linalg.eigvalsh(weight[:, :UP, :UP])[:, 0], weight[:, UP, UP]])
    return np.sqrt(needed[:, None] / np.where(weakest > _UNSEEN, weakest, np.nan))


def _root(weight: Array) -> Array:
    """F, such that F Fᵀ is the pseudo-inverse of a weight matrix."""
    strength, axes = np.linalg.eigh(weight) if len(weight) > 1 else (weight[0], np.ones((1, 1)))
    return axes[:, strength > _UNSEEN] / np.sqrt(strength[strength > _UNSEEN])


class Search:
    """Among the ``candidates`` of a difference."""

    def __init__(self, difference: Difference, candidates: Array) -> None:
        self._difference, self._candidates, rows = difference, candidates, difference.rows_of(candidates)
        axes, axis = np.unique(difference.later.axis[rows], return_inverse=True)
        self._axes = axes
        count, point = int(candidates.sum()), (np.cumsum(candidates) - 1)[difference.point[rows]]
        weights, self._rank = difference.weights(candidates)
        #: The weights and the covariance, as [point, axis, point, axis].
        self._weights, covariance = np.zeros((2, count, len(axes), count, len(axes)))
        places = point[:, None], axis[:, None], point, axis
        self._weights[places], covariance[places] = weights, difference.covariance[np.ix_(rows, rows)]
        self._pull = np.zeros((count, len(axes)))
        self._pull[point, axis] = weights @ difference.value[rows]
        self._squares = float(difference.value[rows] @ self._pull[point, axis])

        self._blocks = _blocks(covariance, difference.by_point(1.0 * rows)[candidates][:, axes])
        summed = self._summed(self._blocks)
        self._own_weights = np.concatenate(
            [np.einsum("papb->pab", self._weights), np.einsum("hapb,hp->hab", summed, self._blocks)]
        )
        chance = _OF_ANY / len(self._own_weights)
        self._limits = np.array([limit(rank, chance, difference.redundancy) for rank in range(4)])

    def _summed(self, members: Array) -> Array:
        """The weights, summed over each row of ``members``."""
        count, axes = self._pull.shape
        return (members @ self._weights.reshape(count, -1)).reshape(len(members), axes, count, axes)

    def _of_each(self, values: Array) -> Array:
        """Values at the points, then their sums over the blocks."""
        return np.concatenate([values, (self._blocks @ values.reshape(len(values), -1)).reshape(-1, *values.shape[1:])])

    def _fails(self, squares: float, rank: int) -> bool:
        return Congruence(squares, rank, self._difference.redundancy).fails(OF_WHOLE)

    @property
    def test(self) -> Congruence:
        """That of all the candidates."""
        return Congruence(self._squares, self._rank, self._difference.redundancy)

    def detectable(self) -> Array:
        """The smallest movements that would be seen of each point, if it alone moved."""
        own, weight = self._own_weights[: len(self._pull)], np.zeros((len(self._candidates), 3, 3))
        weight[np.ix_(np.flatnonzero(self._candidates), self._axes, self._axes)] = own
        rank = _squares_of(weight[:, 0], weight)[1]
        return smallest_seen(weight, self._limits[rank], rank)

    def run(self, trusted: Array | None = None, by_blocks: bool = True) -> Reading:
        """The largest set, or the one around the ``trusted`` points. Without ``by_blocks``, each point moves alone."""
        kept = np.zeros(len(self._pull), dtype=bool) if trusted is None else trusted[self._candidates]
        stable = self._candidates.copy()
        if not (cuts := self._cuts(kept, by_blocks)):
            return Reading(stable, self.test, self._squares)
        cell = number_keys(map(bytes, np.array(cuts).T.copy()))[0]
        held, misfit = self._joined(cell, kept)
        stable[self._candidates] = held
        return Reading(stable, self._difference.test(stable), misfit, int(np.bincount(cell[~held]).max(initial=0)))

    def _cuts(self, kept: Array, by_blocks: bool) -> list[Array]:
        """Masks of the points and the blocks to let go. Each is the one that explained most in its turn."""
        count, axes = self._pull.shape
        pull, weight, squares, rank = self._of_each(self._pull), self._own_weights.copy(), self._squares, self._rank
        is_open, cuts = np.append(~kept, np.full(len(self._blocks), by_blocks)), []
        taken = np.zeros((rank + axes, count, axes))
        while rank > 0:
            gain, ranks = _squares_of(pull, weight)
            best = int(np.argmax(score := gain / self._limits[ranks] * is_open))
            if not (score[best] > 1 or (score[best] > 0 and self._fails(squares, rank))):
                break
            members = np.arange(count) == best if best < count else self._blocks[best - count] > 0
            earlier = taken[: self._rank - rank]
            column = self._weights[members].sum(axis=0) - (
                earlier[:, members].sum(axis=1).T @ earlier.reshape(-1, count * axes)
            ).reshape(axes, count, axes)
            root = _root(weight[best])
            taken[len(earlier) : len(earlier) + root.shape[1]] = found = np.einsum("ar,apb->rpb", root, column)
            shared = self._of_each(found.transpose(1, 2, 0))
            pull = pull - shared @ (root.T @ pull[best])
            weight -= np.einsum("har,hbr->hab", shared, shared)
            squares, rank, is_open[best] = squares - gain[best], rank - root.shape[1], False
            cuts.append(members)
        return cuts

    def _joined(self, cell: Array, kept: Array) -> tuple[Array, float]:
        """Let every cell shift, then hold them again, the largest first, unless the fit forbids it."""
        axes, members = self._pull.shape[1], 1.0 * (np.arange(cell.max() + 1)[:, None] == cell)
        size = len(members) * axes
        root = _root(np.einsum("capb,dp->cadb", self._summed(members), members, optimize=True).reshape(size, size))
        fitted = root.T @ (members @ self._pull).ravel()
        squares, rank, shift = self._squares - float(fitted @ fitted), self._rank - root.shape[1], root @ fitted
        # What nothing measures gets a variance so large that holding it costs nothing.
        seen, unseen = root / np.linalg.norm(root, axis=0), 1e4
        covariance = root @ root.T + unseen * (np.eye(size) - seen @ seen.T)
        held = np.zeros(len(members), dtype=bool)
        for number in np.lexsort((-members.sum(axis=1), -(members @ kept))):
            own = slice(number * axes, (number + 1) * axes)
            inverse = np.linalg.inv(covariance[own, own])
            cost, tested = float(shift[own] @ inverse @ shift[own]), _root(inverse).shape[1]
            if not tested or not (cost > self._limits[tested] or self._fails(squares + cost, rank + tested)):
                gain = covariance[:, own] @ inverse
                shift, covariance = shift - gain @ shift[own], covariance - gain @ covariance[own]
                squares, rank, held[number] = squares + cost, rank + tested, True
        return held[cell], squares + PENALTY * int((~held).sum())


def _blocks(covariance: Array, has: Array) -> Array:
    """A row of 0 and 1 for each branch of the tree that joins every point to the one it is best tied to.

    ``has`` is 1 for the axes that a point has.
    """
    count = len(covariance)
    own = np.einsum("papa->pa", covariance)
    gaps = own @ has.T + has @ own.T - 2 * np.einsum("paqa->pq", covariance)
    gaps = np.where(has @ has.T > 0, gaps / np.maximum(has @ has.T, 1), 1e6)
    # Prim's algorithm.
    nearest, parent, order = gaps[0].copy(), np.zeros(count, dtype=np.int64), [0]
    outside = np.arange(count) > 0
    for _ in range(count - 1):
        order.append(point := int(np.argmin(np.where(outside, nearest, np.inf))))
        outside[point] = False
        closer = outside & (gaps[point] < nearest)
        nearest[closer], parent[closer] = gaps[point, closer], point
    below = np.eye(count)
    for point in order[:0:-1]:
        below[parent[point]] += below[point]
    return below[(below.sum(axis=1) > 1) & (below.sum(axis=1) < count - 1)]
