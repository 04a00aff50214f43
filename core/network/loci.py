"""Where a point may lie, given its neighbours, and the place that most of them agree on.

A place is the complex number north + i·east, so that its argument is a bearing.
"""

from __future__ import annotations

import cmath
import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

#: Loci agree if they pass within this many metres, plus this share of their reach.
_NEAR, _NEAR_PER_METRE = 0.05, 5e-4
#: Only so many loci are crossed with each other, though all of them vote.
_MOST_CROSSED = 7
#: Two rays that meet at a smaller sine fix nothing.
_LEAST_SINE = 2e-3

Ray = tuple[complex, complex]
Circle = tuple[complex, float]


@dataclass
class Loci:
    """``rays`` are an origin and a unit vector, and ``circles`` a centre and a radius.

    From the point, each of the ``arcs`` sees a first place, then a second one after turning by a unit vector.
    ``spots`` are the places that one sight gives by itself, or two sights of a free station.
    """

    rays: list[Ray] = field(default_factory=list)
    circles: list[Circle] = field(default_factory=list)
    arcs: list[tuple[complex, complex, complex]] = field(default_factory=list)
    spots: list[complex] = field(default_factory=list)

    def gaps(self, place: complex) -> Iterator[float]:
        """How far each locus passes from a place, where 1 is near."""
        for origin, along in self.rays:
            reach = abs(place - origin)
            yield abs(place - origin - reach * along) / _near(reach)
        for centre, radius in self.circles:
            yield abs(abs(place - centre) - radius) / _near(radius)
        for first, second, turn in self.arcs:
            reach = min(abs(first - place), abs(second - place))
            yield (
                abs(cmath.phase((second - place) / (first - place) / turn)) * reach / _near(reach)
                if reach > 1e-3
                else 1e3
            )

    def misfit(self, place: complex) -> float:
        """About the number of loci that miss a place. One that is far off counts no more than any other."""
        return sum(gap * gap / (1 + gap * gap) for gap in self.gaps(place))

    def vote(self, earlier: complex | None = None) -> complex | None:
        """The place that fits best. None if there is none, or if two places fit alike and no sight gives either."""
        if self.spots:
            middle = sum(self.spots) / len(self.spots)
            if max(self.gaps(middle), default=0.0) < 3:
                return middle
        plain = [*([] if earlier is None else [earlier]), *self.spots[: 2 * _MOST_CROSSED]]
        misfits = {place: self.misfit(place) for place in plain}
        # A crossing always fits its own two loci, so it must do clearly better than a place that a sight gives.
        misfits |= {
            place: self.misfit(place) + 0.5 * bool(plain) for place in self._crossings() if place not in misfits
        }
        if not misfits:
            return None
        best = min(misfits, key=lambda place: misfits[place])
        reach = min((abs(best - locus[0]) for locus in (*self.rays, *self.circles, *self.arcs)), default=0.0)
        rivals = (place for place, misfit in misfits.items() if misfit < misfits[best] + 0.2)
        is_lone = misfits[best] < len(self.rays) + len(self.circles) + len(self.arcs) - 1.5
        return best if plain or (is_lone and all(abs(place - best) < 1 + 0.05 * reach for place in rivals)) else None

    def _crossings(self) -> Iterator[complex]:
        rays = self.rays[:_MOST_CROSSED]
        circles = [*self.circles[:_MOST_CROSSED], *filter(None, map(_circle_of, self.arcs[:_MOST_CROSSED]))]
        for (origin, along), (other, across) in itertools.combinations(rays, 2):
            if abs(sine := (along.conjugate() * across).imag) > _LEAST_SINE:
                yield origin + along * ((other - origin).conjugate() * across).imag / sine
        for (origin, along), (centre, radius) in itertools.product(rays, circles):
            foot = (centre - origin) / along
            if radius > abs(foot.imag):
                yield from (
                    origin + along * (foot.real + sign * math.sqrt(radius**2 - foot.imag**2)) for sign in (1, -1)
                )
        for (centre, radius), (other, other_radius) in itertools.combinations(circles, 2):
            if (apart := abs(other - centre)) > 1e-4 * radius:
                along = (radius**2 - other_radius**2 + apart**2) / (2 * apart)
                across = math.sqrt(max(radius**2 - along**2, 0.0))
                yield from (centre + (other - centre) / apart * complex(along, sign * across) for sign in (1, -1))


def _near(reach: float) -> float:
    return _NEAR + _NEAR_PER_METRE * reach


def _circle_of(arc: tuple[complex, complex, complex]) -> Circle | None:
    """By the inscribed angle: the centre sees the two places under twice the angle."""
    first, second, turn = arc
    if abs(turn.imag) < 1e-6:
        return None
    centre = (first * turn**2 - second) / (turn**2 - 1)
    return centre, abs(first - centre)


def consensus(turns: Sequence[tuple[complex, float]]) -> complex:
    """The mean of the unit vectors that most of their weight agrees on. Each comes with the length of its sight."""

    def agreeing(with_turn: complex) -> list[tuple[complex, float]]:
        return [(turn, length) for turn, length in turns if abs(turn - with_turn) * length < 3 * _near(length)]

    best = agreeing(turns[0][0])
    if len(best) < len(turns):
        best = max(
            (agreeing(turn) for turn, _ in turns[: 2 * _MOST_CROSSED]), key=lambda found: (len(found), found[0][1])
        )
    total = sum(turn * length**2 for turn, length in best)
    return total / abs(total) if total else turns[0][0]


def fit(own: Sequence[complex], wanted: Sequence[complex], scaled: bool) -> tuple[complex, complex, float] | None:
    """a and b such that a·own + b is what is ``wanted`` at most places, and about how many it misses.

    Unless it is ``scaled``, a only turns. None if no two places are apart.
    """

    def through(rows: Sequence[int]) -> tuple[complex, complex] | None:
        middle, other = (sum(places[row] for row in rows) / len(rows) for places in (own, wanted))
        size = sum(abs(own[row] - middle) ** 2 for row in rows)
        turn = sum((wanted[row] - other) * (own[row] - middle).conjugate() for row in rows)
        if size < 1e-4 or abs(turn) < 1e-4:
            return None
        turn /= size if scaled else abs(turn)
        return turn, other - turn * middle

    def gaps(found: tuple[complex, complex]) -> list[float]:
        return [abs(found[0] * place + found[1] - goal) for place, goal in zip(own, wanted)]

    sample = range(0, len(own), max(len(own) // 10, 1))
    tried = [found for rows in (*itertools.combinations(sample, 2), range(len(own))) if (found := through(rows))]
    if not tried:
        return None
    best = min(tried, key=lambda found: sum(math.log1p(gap / _NEAR) for gap in gaps(found)))
    limit = 3 * sorted(gaps(best))[len(own) // 2] + _NEAR
    best = through([row for row, gap in enumerate(gaps(best)) if gap <= limit]) or best
    reach = max(abs(goal - wanted[0]) for goal in wanted)
    return *best, sum(gap > 3 * _near(reach) for gap in gaps(best))
