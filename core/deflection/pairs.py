"""Reciprocal pairs on their own: height differences, k and loop closures, with no need for GNSS heights."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..ellipsoid import MEAN_RADIUS
from ..flags import Flags
from ..i18n import tr
from ..numerics.loops import Circuit, find_circuits
from ..pointings import Directions
from ..records import Array, number_keys
from .blunders import MAX_K, flag_impossible_k
from .curvature import Curvature
from .records import DeflectionSettings
from .triangle import rise_and_angle


@dataclass(frozen=True, eq=False)
class TrigonometricPairs:
    """A row for each line sighted both ways. ``forward`` and ``backward`` are rows of the directions.

    ``rise`` is the height difference from mark to mark. It follows the plumb lines, like a levelled Δn.
    """

    station: Array
    target: Array
    forward: Array
    backward: Array
    length: Array
    rise: Array
    sigma_rise: Array
    k: Array
    sigma_k: Array
    flags: Flags

    def __len__(self) -> int:
        return len(self.rise)

    def loops(self) -> tuple[Array, list[Circuit]]:
        """The names of the marks, and the independent loops of the pairs that are not blunders."""
        rows = np.flatnonzero(~self.flags["blunder"])
        names = np.concatenate([self.station[rows], self.target[rows]])
        numbers, first = number_keys(names)
        circuits = find_circuits(numbers[: len(rows)], numbers[len(rows) :], len(first))
        return names[first], [Circuit(loop.marks, rows[loop.sections], loop.signs) for loop in circuits]


def trigonometric_pairs(
    directions: Directions,
    settings: DeflectionSettings | None = None,
    radius: Array | None = None,
    curvature: Curvature | None = None,
) -> TrigonometricPairs:
    """Pair the usable directions. Without each one's ``radius``, the Earth's mean radius costs k about 0.003.

    :param directions: What `reduce_pointings` gives.
    :param radius: The Earth's radius of curvature along each direction, in metres.
    :param curvature: That of a `DeflectionResult`. Without it, σ allows for the change of the deflection along a line.
    :return: Height differences in metres, which follow the plumb lines, and k, each with its σ.
    """
    settings = settings or DeflectionSettings()
    mean = directions.mean
    row_of = {(mean.station[row], mean.target[row]): row for row in np.flatnonzero(directions.usable)}
    both = [(row, row_of[end, start]) for (start, end), row in row_of.items() if row_of.get((end, start), -1) > row]
    forward, backward = np.array(both, dtype=np.int64).reshape(-1, 2).T
    radii = np.full(len(mean), MEAN_RADIUS) if radius is None else np.nan_to_num(radius, nan=MEAN_RADIUS)
    optical_rise, angle = rise_and_angle(mean.zenith, mean.distance, radii + mean.instrument_height)
    rise: Array = optical_rise + mean.instrument_height - mean.target_height
    across = mean.distance * np.sin(mean.zenith)
    # Refraction raises both height differences by k · lever, so their sum gives k: (D2), in metres.
    lever = across * angle / 2
    levers = lever[forward] + lever[backward]
    k = (rise[forward] + rise[backward]) / levers
    lateral = np.hypot(mean.sigma_zenith, directions.sigma_index) * across
    from_angles = np.hypot(lateral[forward], lateral[backward])
    from_distance = (settings.sigma_of_distance(mean.distance) * np.cos(mean.zenith))[forward]
    sigma_k = np.sqrt(from_angles**2 + 4 * settings.sigma_setup**2 + 2 * from_distance**2) / levers
    asymmetry = settings.sigma_asymmetry * levers / 4
    # What no refraction can explain of the gap between the two directions is an error in one of them.
    unexplained = np.maximum(np.abs(k) - MAX_K - 2 * sigma_k, 0.0) * levers / 2
    flags = Flags(len(k))
    kept = directions.flags["kept"][forward] | directions.flags["kept"][backward]
    flag_impossible_k(flags, np.flatnonzero(~kept), k[~kept], sigma_k[~kept], levers[~kept])
    apart = (angle * radii)[forward] - (angle * radii)[backward]
    # Refraction and the deflection tilt a steep sight, which changes its horizontal distance.
    allowed = settings.distance_tolerance + 1e-3 * np.abs(rise[forward])
    for row in np.flatnonzero((np.abs(apart) > allowed) & ~kept):
        note = tr("The two directions differ by {gap:.3f} m in distance. Check both.", gap=float(abs(apart[row])))
        flags.add("blunder", row, note)
    from_heights, curvature = 2 * settings.sigma_setup**2, curvature or Curvature.unknown(directions, settings)
    # (D11) and (D12): the plumb lines of the two ends are not those of the whole line.
    per_turn, of_sag = across[forward] / levers, (curvature.sigma_sag * across)[forward]
    return TrigonometricPairs(
        station=mean.station[forward],
        target=mean.target[forward],
        forward=forward,
        backward=backward,
        length=across[forward],
        rise=(rise + curvature.sag * across)[forward] - k * lever[forward],
        sigma_rise=np.sqrt(
            from_angles**2 / 4 + from_heights + from_distance**2 + asymmetry**2 + unexplained**2 + of_sag**2
        ),
        k=k - curvature.turn[forward] * per_turn,
        sigma_k=np.hypot(sigma_k, curvature.sigma_turn[forward] * per_turn),
        flags=flags,
    )
