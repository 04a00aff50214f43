"""Starting places in plan, by polar sights, resection, intersection and chains of free stations.

The observations are first laid out by themselves, in patches, and each patch is then fitted to the known points. So a
wrong known point, or approximate coordinates that are metres off, bend nothing. Places are those of `loci`.
"""

from __future__ import annotations

import itertools
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from ..errors import InputError, Progress
from ..i18n import tr
from .loci import Loci, consensus, fit

#: The round of the azimuths and the vectors, whose zero is north.
NORTH = -1
#: The length given to the first sight of a patch that has no distance, in metres.
_ANY_LENGTH = 1000.0
#: More known points than this outvote two that are swapped.
_FEW_KNOWN = 6


@dataclass
class Ties:
    """What the observations say in plan.

    Each sight is a station, a target, a round, and its direction as a unit vector.
    """

    of_round: dict[int, list[tuple[int, int, complex]]] = field(default_factory=lambda: defaultdict(list))
    leaving: dict[int, dict[int, list[tuple[int, complex]]]] = field(default_factory=lambda: defaultdict(dict))
    arriving: dict[int, list[tuple[int, int, complex]]] = field(default_factory=lambda: defaultdict(list))
    lengths: dict[int, dict[int, float]] = field(default_factory=lambda: defaultdict(dict))
    neighbours: dict[int, set[int]] = field(default_factory=lambda: defaultdict(set))

    def add_sight(self, station: int, target: int, round_number: int, direction: complex) -> None:
        """Add a direction."""
        self.of_round[round_number].append((station, target, direction))
        self.leaving[station].setdefault(round_number, []).append((target, direction))
        self.arriving[target].append((station, round_number, direction))
        self._join(station, target)

    def add_length(self, first: int, second: int, length: float) -> None:
        """Add a horizontal distance."""
        self.lengths[first][second] = self.lengths[second][first] = length
        self._join(first, second)

    def _join(self, first: int, second: int) -> None:
        self.neighbours[first].add(second)
        self.neighbours[second].add(first)


@dataclass
class Patch:
    """``places`` by point, and by round the unit vector that turns its directions into bearings.

    One that is not ``to_scale`` was laid out from angles alone.
    """

    ties: Ties
    places: dict[int, complex]
    orientations: dict[int, complex]
    to_scale: bool = True

    def grow(self, fresh: Iterable[int], progress: Progress) -> None:
        """Place all that can be, wave after wave, from the ``fresh`` points. The first of them never moves."""
        wave, rooted = list(fresh), set(self.places)
        while wave:
            progress(0.0)
            touched = self._orient(wave)
            frontier = {other for point in (*wave, *touched) for other in (point, *self.ties.neighbours[point])}
            voted = {point: self._loci(point).vote() for point in sorted(frontier - self.places.keys())}
            wave = [point for point, place in voted.items() if place is not None]
            self.places.update({point: place for point, place in voted.items() if place is not None})
            self._correct(wave)
        if wrong := self._correct(self.places.keys() - rooted, orient=True):
            self._correct({other for point in wrong for other in self.ties.neighbours[point]} - rooted, orient=True)

    def _correct(self, points: Iterable[int], orient: bool = False) -> list[int]:
        """Move the points that their neighbours outvote, and give them."""
        moved = []
        for point in points:
            if (place := self.places.get(point)) is None or max(
                (loci := self._loci(point)).gaps(place), default=0
            ) < 10:
                continue
            if (better := loci.vote(place)) is not None and loci.misfit(better) < loci.misfit(place) - 0.5:
                self.places[point] = better
                moved.append(point)
                if orient:
                    self._orient([point], again=True)
        return moved

    def _orient(self, points: Iterable[int], again: bool = False) -> set[int]:
        """Orient the rounds that these points take part in. Gives the stations of those that it could."""
        ties, places, stations = self.ties, self.places, set[int]()
        rounds = {
            number for point in points for number in (*ties.leaving[point], *(n for _, n, _ in ties.arriving[point]))
        }
        for number in rounds - ({NORTH} & self.orientations.keys() if again else self.orientations.keys()):
            lines = [
                (places[target] - places[station], direction)
                for station, target, direction in ties.of_round[number]
                if station in places and target in places
            ]
            if turns := [(line / abs(line) / direction, abs(line)) for line, direction in lines if abs(line) > 1e-3]:
                self.orientations[number] = consensus(turns)
                stations.update(station for station, _, _ in ties.of_round[number])
                stations.update(target for _, target, _ in ties.of_round[number] if number == NORTH)
        return stations & places.keys()

    def _loci(self, point: int) -> Loci:
        ties, places, loci = self.ties, self.places, Loci()
        lengths = ties.lengths[point] if self.to_scale else {}
        loci.circles = [(places[other], length) for other, length in lengths.items() if other in places]
        seen_from = [(other, number, direction) for other, number, direction in ties.arriving[point]]
        seen_from += [(other, NORTH, -direction) for other, direction in ties.leaving[point].get(NORTH, ())]
        for other, number, direction in seen_from:
            if other in places and number in self.orientations:
                loci.rays.append((places[other], direction * self.orientations[number]))
                if other in lengths:
                    loci.spots.append(places[other] + loci.rays[-1][1] * lengths[other])
        for number, sights in ties.leaving[point].items():
            known = [(target, direction) for target, direction in sights if target in places]
            if number == NORTH or len(known) < 2:
                continue
            # Each target is paired with one across the list, which a round's order puts at a good angle.
            pairs = list(zip(known, known[len(known) // 2 :] + known[: len(known) // 2]))[
                : len(known) - (len(known) == 2)
            ]
            for (first, to_first), (second, to_second) in pairs:
                if abs(base := places[second] - places[first]) > 1e-3:
                    loci.arcs.append((places[first], places[second], to_second / to_first))
                    if first in lengths and second in lengths:
                        turn = base / (to_second * lengths[second] - to_first * lengths[first] or base)
                        middle = (to_first * lengths[first] + to_second * lengths[second]) / 2
                        loci.spots.append(places[first] + base / 2 - turn / abs(turn) * middle)
        return loci


def place_points(
    ties: Ties, held: dict[int, complex], approximate: dict[int, complex], names: dict[int, str], progress: Progress
) -> dict[int, complex]:
    """The place of each point that has one.

    Raises `InputError` if the known points are mirrored, or if two of them have each other's coordinates.
    """
    patches, whole = _patches(ties, progress), Patch(ties, {}, {NORTH: 1})

    for patch in patches:
        _refuse_muddled(patch, held, names)

    def attach(anchors: dict[int, complex], alone: bool = False) -> bool:
        for patch in patches:
            if (moved := _fitted(patch, {**anchors, **held, **whole.places}, alone)) is not None:
                patches.remove(patch)
                whole.places = {**moved, **whole.places}
                return True
        return False

    def spread(more: dict[int, complex]) -> bool:
        count, whole.places = len(whole.places), {**more, **whole.places}
        if ties.neighbours.keys() - whole.places.keys():
            whole.grow(list(whole.places), progress)
        return len(whole.places) > count

    # Each means is tried only when all those before it place nothing more.
    while attach({}) or spread(held) or attach(approximate) or spread(approximate) or attach(approximate, alone=True):
        pass
    return whole.places


def _patches(ties: Ties, progress: Progress) -> list[Patch]:
    """Each starts from the round with the most polar sights whose station no patch holds yet. The largest is first."""

    def polar_sights(number: int) -> int:
        return sum(target in ties.lengths[station] for station, target, _ in ties.of_round[number])

    patches, covered = [], set[int]()
    for number in sorted(ties.of_round, key=lambda number: (number != NORTH, -polar_sights(number), number)):
        for station, target, direction in ties.of_round[number][: None if number == NORTH else 1]:
            if station in covered or (number == NORTH and target not in ties.lengths[station]):
                continue
            patch = Patch(ties, {station: 0j}, {number: 1}, to_scale=bool(polar_sights(number)))
            if not patch.to_scale:
                patch.places[target] = _ANY_LENGTH * direction
            patch.grow(list(patch.places), progress)
            covered.update(patch.places)
            patches.append(_to_scale(patch))
    return sorted(patches, key=lambda patch: -len(patch.places))


def _to_scale(patch: Patch) -> Patch:
    """A patch of angles takes the scale of any distance that it holds."""
    places = patch.places
    ratios = sorted(
        length / abs(places[other] - place)
        for point, place in ({} if patch.to_scale else places).items()
        for other, length in patch.ties.lengths[point].items()
        if other in places and places[other] != place
    )
    if not ratios:
        return patch
    return Patch(
        patch.ties, {point: place * ratios[len(ratios) // 2] for point, place in places.items()}, patch.orientations
    )


def _refuse_muddled(patch: Patch, held: dict[int, complex], names: dict[int, str]) -> None:
    """Either fault lets a wrong turn of the whole patch fit as many known points as the right one."""
    common = [point for point in patch.places if point in held]
    own, wanted = [patch.places[point] for point in common], [held[point] for point in common]

    def misses(places: list[complex]) -> float:
        found = fit(own, places, not patch.to_scale)
        return found[2] if found else len(common)

    if len(common) < 3 or not misses(wanted):
        return
    for first, second in itertools.combinations(range(len(common) if len(common) <= _FEW_KNOWN else 0), 2):
        swapped = list(wanted)
        swapped[first], swapped[second] = wanted[second], wanted[first]
        if not misses(swapped) and misses([place.conjugate() for place in wanted]):
            message = tr(
                "The known points {first} and {second} fit each other's coordinates: the two names may be swapped. "
                "Put them right, or do not hold them.",
                first=names[common[first]],
                second=names[common[second]],
            )
            raise InputError(message)
    if not misses([place.conjugate() for place in wanted]) and misses(wanted) > len(common) - 2.5:
        raise InputError(
            tr(
                "The known points are a mirror image of the survey. Check that their east and north are not "
                "swapped, and that the directions run clockwise."
            )
        )


def _fitted(patch: Patch, anchors: dict[int, complex], alone: bool) -> dict[int, complex] | None:
    """The patch on the anchors, or None if they do not fix it.

    One that is ``alone`` needs only one, or there is none.
    """
    common = [point for point in patch.places if point in anchors]
    own, wanted = [patch.places[point] for point in common], [anchors[point] for point in common]
    found = fit(own, wanted, not patch.to_scale) if len(common) > 1 else None
    if found:
        turn, shift = found[:2]
    elif patch.to_scale and ((common and NORTH in patch.orientations) or (alone and (common or not anchors))):
        turn = 1 / patch.orientations.get(NORTH, 1)
        shift = wanted[0] - turn * own[0] if common else 0j
    else:
        return None
    return {point: turn * place + shift for point, place in patch.places.items()}
