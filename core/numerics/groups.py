"""The search for gross errors that may spoil several observations at once, such as a sight to the wrong point.

It extends `snooping`. A hypothesis is a set of causes C. It explains T = bᵀ(CᵀGC)⁺b of the squares, with b = CᵀGy,
which is (R4) of docs/methods.md. For one cause, T is w².
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Callable

import numpy as np

from ..records import Array
from .snooping import RULED_OUT, Causes, spread_of

#: So many of the largest statistics suggest hypotheses, if they are at least so correlated with the largest.
_SEEDS, _RELATED = 10, 0.1
#: Large errors hide each other, so the search goes on for this many that look harmless.
_PATIENCE = 3
#: It takes out no more causes than this at once.
_MOST_CAUSES = 150
#: The share of a large error that a linear model may leave unexplained.
_NONLINEAR = 1e-4


@dataclass(frozen=True)
class Hypothesis:
    """Some ``causes``, their estimated ``sizes``, the squares that they ``explain``, and their ``rank``."""

    causes: tuple[int, ...]
    sizes: tuple[float, ...]
    explain: float
    rank: int


@dataclass(frozen=True)
class Finding:
    """The ``likeliest`` hypothesis, its ``statistic``, and the ``rivals`` that the data cannot tell from it."""

    likeliest: Hypothesis
    statistic: float
    rivals: tuple[Hypothesis, ...]


class GroupSearch:
    """``groups(i)`` gives the larger sets that cause i may belong to. ``columns(rows)`` gives those columns of CᵀGC.

    Causes of one ``family`` share the factor by which their σ may be too small, which is ``least`` or more. Among
    causes that fit alike, those of the largest ``misfit`` are blamed.
    """

    def __init__(
        self,
        causes: Causes,
        columns: Callable[[Array], Array],
        groups: Callable[[int], Iterable[tuple[int, ...]]],
        family: Array,
        misfit: Array,
        least: float = 1.0,
    ) -> None:
        self._causes = replace(causes, weighted=causes.weighted.copy(), variance=causes.variance.copy())
        self._columns, self._groups, self._family, self._misfit, self._least = columns, groups, family, misfit, least
        self._limit, self._doubt = causes.limit, causes.doubt
        self._most = min(_MOST_CAUSES, max(1.0, causes.share.sum() / 2))
        #: F, such that G − F Fᵀ is G without the causes that were taken out.
        self._taken = np.zeros((len(family), 0))

    def run(self) -> list[Finding]:
        """All that is suspect, the largest first. Each statistic is over the spread that is left without them."""
        found, kept, spread = list[Finding](), 0, self._spreads()
        final_spread = spread
        while len(found) < kept + _PATIENCE and self._taken.shape[1] < self._most:
            statistic = np.abs(self._statistics())
            if statistic.max(initial=0.0) <= self._doubt * self._least:
                break
            found.append(self._take_out(statistic, spread))
            spread = self._spreads()
            if _over(found[-1], spread).statistic > self._doubt:
                kept, final_spread = len(found), spread
        findings = [_over(finding, final_spread) for finding in found[:kept]]
        return [finding for finding in findings if finding.statistic > self._doubt]

    def _statistics(self) -> Array:
        causes = self._causes
        return np.where(causes.checked, causes.weighted, 0.0) / np.sqrt(np.where(causes.checked, causes.variance, 1.0))

    def _spreads(self) -> Array:
        """That of each cause's family, or of all the causes where the family is too small."""
        statistic, share = self._statistics(), self._causes.share
        of_all = spread_of(statistic, share) or 1.0
        of_families = [
            spread_of(statistic, share * (self._family == family)) or of_all for family in range(self._family.max() + 1)
        ]
        return np.maximum(of_families, self._least)[self._family]

    def _left(self, rows: Array) -> Array:
        return self._columns(rows) - self._taken @ self._taken[rows].T

    def _take_out(self, statistic: Array, spread: Array) -> Finding:
        causes, worst = self._causes, int(np.argmax(statistic * (statistic > self._doubt * self._least) / spread))
        deviation = np.sqrt(np.where(causes.checked, causes.variance, np.inf))
        related = np.abs(self._left(np.array([worst]))[:, 0]) / deviation / deviation[worst] > _RELATED
        seeds = np.argsort(-statistic * related)[: min(_SEEDS, int(related.sum()))].tolist()
        sets = [(seed,) for seed in seeds] + [group for seed in seeds[:3] for group in self._groups(seed)]
        rows = np.unique(np.concatenate(sets))
        columns = self._left(rows)

        def hypothesis(members: Iterable[int]) -> Hypothesis:
            chosen = np.array([cause for cause in members if causes.checked[cause]], dtype=np.int64)
            root = _inverse_root(columns[chosen][:, np.searchsorted(rows, chosen)])
            reduced = root.T @ causes.weighted[chosen]
            return Hypothesis(tuple(chosen.tolist()), tuple(root @ reduced), float(reduced @ reduced), len(reduced))

        slack = _NONLINEAR * statistic[worst] ** 2
        price = (self._limit * min(spread[worst], 3 * self._least)) ** 2 + slack
        trimmed = (self._trimmed(hypothesis(members), hypothesis, price) for members in dict.fromkeys(sets))
        scores = {found: found.explain - price * found.rank for found in trimmed if found.rank}
        best = max(scores, key=lambda found: scores[found])
        margin = (RULED_OUT * self._least) ** 2 + slack
        rivals = [
            found
            for found, score in scores.items()
            if score > scores[best] - margin and not set(found.causes) & set(best.causes)
        ]

        chosen = np.array(best.causes)
        own = columns[:, np.searchsorted(rows, chosen)]
        taken = own @ _inverse_root(own[chosen])
        causes.weighted[:] -= own @ best.sizes
        causes.variance[:] -= np.sum(taken**2, axis=1)
        causes.variance[chosen] = 0.0
        self._taken = np.hstack([self._taken, taken])
        return Finding(best, float(np.sqrt(best.explain)), tuple(rivals))

    def _trimmed(self, whole: Hypothesis, of: Callable[[Iterable[int]], Hypothesis], price: float) -> Hypothesis:
        """The hypothesis, less the causes that it can do without."""
        for cause in sorted(whole.causes, key=lambda cause: self._misfit[cause]) if len(whole.causes) > 1 else ():
            less = of(other for other in whole.causes if other != cause)
            if less.explain > whole.explain - price:
                whole = less
        return whole


def _over(finding: Finding, spread: Array) -> Finding:
    return replace(finding, statistic=finding.statistic / float(spread[list(finding.likeliest.causes)].max()))


def _inverse_root(covariance: Array) -> Array:
    """F, such that F Fᵀ is the inverse of a covariance on its range. Its rows may be in any units."""
    deviation = np.sqrt(np.abs(np.diag(covariance)))
    values, vectors = np.linalg.eigh(covariance / np.outer(deviation, deviation))
    return vectors[:, values > 1e-6] / np.sqrt(values[values > 1e-6]) / deviation[:, None]
