"""All the observations of a network, whatever their kind, as one table with one value a row."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum
from typing import ClassVar

import numpy as np

from ..i18n import mark
from ..records import AUTOMATIC, Array, Records, optional


class Kind(IntEnum):
    """What a row observes.

    The last three say that an instrument or a prism stood where it was said to, over its mark.
    """

    DIRECTION = 0
    ANGLE = 1
    AZIMUTH = 2
    ZENITH = 3
    DISTANCE = 4
    HORIZONTAL = 5
    GEODESIC = 6
    LEVEL = 7
    DE = 8
    DN = 9
    DH = 10
    DX = 11
    DY = 12
    DZ = 13
    CENTRING_E = 14
    CENTRING_N = 15
    EAST = 16
    NORTH = 17
    H_ELL = 18
    HEIGHT = 19
    SETUP_E = 20
    SETUP_N = 21
    SETUP_H = 22


BEARINGS = (Kind.DIRECTION, Kind.ANGLE, Kind.AZIMUTH)
ANGLES = (*BEARINGS, Kind.ZENITH)
LENGTHS = (Kind.DISTANCE, Kind.HORIZONTAL, Kind.GEODESIC)
GEOCENTRIC = (Kind.DX, Kind.DY, Kind.DZ)
VECTORS = (Kind.DE, Kind.DN, Kind.DH, *GEOCENTRIC)
CENTRINGS = (Kind.CENTRING_E, Kind.CENTRING_N)
HELD_IN_PLAN, HELD_IN_HEIGHT = (Kind.EAST, Kind.NORTH), (Kind.H_ELL, Kind.HEIGHT)
HELD = (*HELD_IN_PLAN, *HELD_IN_HEIGHT)
SETUPS = (Kind.SETUP_E, Kind.SETUP_N, Kind.SETUP_H)
#: The kinds that tie their two ends in plan, and those that tie them in height.
TIES_IN_PLAN = (*BEARINGS, *LENGTHS, Kind.DE, Kind.DN, *GEOCENTRIC, *CENTRINGS)
TIES_IN_HEIGHT = (Kind.ZENITH, Kind.DISTANCE, Kind.LEVEL, Kind.DH, *GEOCENTRIC)

#: The kinds that share a variance factor, by their name.
FAMILIES = {
    mark("directions"): (Kind.DIRECTION, Kind.ANGLE),
    mark("azimuths"): (Kind.AZIMUTH,),
    mark("zenith angles"): (Kind.ZENITH,),
    mark("distances"): LENGTHS,
    mark("levelling"): (Kind.LEVEL,),
    mark("GNSS baselines"): VECTORS,
    mark("centrings"): CENTRINGS,
    mark("known points"): HELD,
    mark("set-ups"): SETUPS,
}
_FAMILY_OF = np.array([[kind in kinds for kinds in FAMILIES.values()].index(True) for kind in Kind])
#: Each kind in words.
LABELS = (
    *(mark("direction"), mark("angle"), mark("azimuth"), mark("zenith angle")),
    *(mark("slope distance"), mark("horizontal distance"), mark("distance on the ellipsoid"), mark("levelled Δn")),
    *("ΔE", "ΔN", "Δh", "ΔX", "ΔY", "ΔZ", mark("centring, east"), mark("centring, north")),
    *(mark("known east"), mark("known north"), mark("known ellipsoidal height"), mark("known altitude")),
    *(mark("set-up, east"), mark("set-up, north"), mark("set-up, height")),
)


@dataclass(frozen=True, eq=False)
class Observations(Records):
    """``start``, ``end`` and an angle's ``back`` are rows of the points. What concerns one point has it at both ends.

    A ``value`` of NaN is planned. ``sigma`` is the whole σ if the row has its ``own``, and otherwise what its pointings
    give. ``sigma_more`` is added to it: over the length for an angle, and times the length for a section.

    Directions of one ``round`` share an orientation. Rows of one ``sight`` came together, and may be wrong together.
    ``start_setup`` and ``end_setup`` number the set-ups whose error is an unknown. ``count``, ``face_error``,
    ``scatter`` and ``one_face`` are those of `Means`. A baseline's second and third rows hold their ``correlation``
    with the row before, and the third its ``correlation_two`` with the first.
    """

    TEXT: ClassVar[tuple[str, ...]] = ("date",)
    WHOLE: ClassVar[tuple[str, ...]] = (
        *("kind", "start", "end", "back", "round", "sight", "start_setup", "end_setup", "own", "use"),
    )
    start: Array
    end: Array
    kind: Array
    value: Array
    sigma: Array = optional()
    own: Array = optional(0)
    sigma_more: Array = optional()
    back: Array = optional(-1)
    round: Array = optional(-1)
    sight: Array = optional(-1)
    instrument_height: Array = optional(0.0)
    target_height: Array = optional(0.0)
    start_setup: Array = optional(-1)
    end_setup: Array = optional(-1)
    length: Array = optional()
    k: Array = optional()
    sigma_k: Array = optional()
    count: Array = optional()
    face_error: Array = optional()
    scatter: Array = optional()
    one_face: Array = optional(0.0)
    correlation: Array = optional(0.0)
    correlation_two: Array = optional(0.0)
    date: Array = optional("")
    use: Array = optional(AUTOMATIC)
    source: Array = optional("")
    row: Array = optional(0)

    def of(self, *kinds: Kind) -> Array:
        """Mask of the rows of these kinds."""
        chosen = np.zeros(len(Kind), dtype=bool)
        chosen[list(kinds)] = True
        return chosen[self.kind]

    @property
    def family(self) -> Array:
        """Each row's place in `FAMILIES`."""
        return _FAMILY_OF[self.kind]

    def points_of(self, rows: Array, count: int) -> Array:
        """Mask of the points, among ``count``, that these rows concern."""
        named = np.concatenate([self.start[rows], self.end[rows], self.back[rows]])
        return np.bincount(named[named >= 0], minlength=count) > 0

    def touching(self, points: Array) -> Array:
        """Mask of the rows that concern a point of this mask."""
        return points[self.start] | points[self.end] | (points[self.back] & (self.back >= 0))
