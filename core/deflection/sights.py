"""θ along each direction, freed of refraction, with its errors. The equations are those of docs/methods.md."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from ..errors import raise_problems
from ..flags import Flags
from ..i18n import tr
from ..numerics.sparse import Matrix, loading, row_squares
from ..pointings import Directions
from ..records import Array
from ..units import CC
from .adjustment import Measurements
from .blunders import MARGIN, MAX_DEFLECTION, MAX_K, flag_directions, flag_impossible_k, height_note
from .curvature import Curvature
from .distances import DistanceBias, distance_bias
from .geometry import Geometry
from .records import DeflectionSettings, Formula, Refraction, Stations
from .refraction import find_partners, pair_means
from .triangle import Theta, article_theta, exact_theta
from .uncertainty import ErrorModel, asymmetry_growth

#: The article's formula is refused where it is further than this from the exact one.
_ARTICLE_LIMIT = 0.5 * CC


@dataclass(frozen=True, eq=False)
class Sights:
    """A row for each direction. ``theta`` is NaN where it is impossible.

    ``partner`` is the opposite direction that forms one measurement with this one, or −1. ``variances``
    splits σ² by input. ``measurements`` holds each row's measurement, the same for both rows of a pair.
    ``distance_bias`` is set if the distances share an error.
    """

    theta: Array
    sigma: Array
    k: Array
    sigma_k: Array
    partner: Array
    partials: Theta
    variances: dict[str, Array]
    measurements: Measurements
    flags: Flags
    distance_bias: DistanceBias | None = None

    @property
    def each_pair_once(self) -> Array:
        """Mask of one direction for each measurement: the two of a pair share Δh, and must not count twice."""
        return (self.partner < 0) | (self.partner > np.arange(len(self.partner)))

    def usable(self, geometry: Geometry) -> Array:
        """Mask of the directions between two stations that are neither blunders nor left out."""
        return geometry.linked & ~self.flags["blunder"] & ~self.flags["excluded"]


@dataclass(frozen=True, eq=False)
class _Triangles:
    """Each direction's triangle with the Earth's centre, before refraction is taken out.

    ``apparent`` is t = ζ − z of (D2), which is θ + k · ``lever``. ``across`` is the horizontal length, and
    ``half_angle`` is β/2. ``scale`` is 1, except where it refers a sight to an eccentric target to its station.
    """

    partials: Theta
    apparent: Array
    rise: Array
    across: Array
    half_angle: Array
    scale: Array

    @property
    def lever(self) -> Array:
        """What one unit of k adds to t."""
        return self.half_angle * self.scale

    def k_of_pairs(self, partner: Array) -> Array:
        """k = (t₁ + t₂)/β, of (D2)."""
        return (self.apparent + self.apparent[partner]) / (self.lever + self.lever[partner])


def compute_sights(
    stations: Stations, directions: Directions, geometry: Geometry, settings: DeflectionSettings, curvature: Curvature
) -> Sights:
    """θ, k and σ of each direction, with the blunders that need no adjustment to show."""
    mean, corrected = directions.mean, settings.refraction is Refraction.CORRECTED
    assumed_k = np.zeros(len(mean)) if corrected else mean.k

    # 1. Solve each triangle (D1), and set aside the directions that cannot be right.
    flags, triangles = _first_flags(directions, geometry), _solve_triangles(directions, geometry)
    errors = ErrorModel(stations, directions, geometry, triangles.partials, triangles.half_angle, settings)
    impossible = _flag_impossible_directions(flags, triangles, errors, assumed_k)
    usable = geometry.linked & ~flags["blunder"] & ~flags["excluded"]

    # 2. Pair the directions. A pair gives its own k (D2), and the others keep the one that is assumed.
    partner = _partners(geometry, usable, flags["excluded"] & ~impossible, settings)
    has_own_k = (partner >= 0) & (not corrected)
    k = np.where(has_own_k, triangles.k_of_pairs(partner), assumed_k)
    if settings.formula is Formula.ARTICLE:
        triangles = _by_the_article(triangles, k, directions, geometry, usable)
        errors = replace(errors, partials=triangles.partials)
    sigma_own_k = _sigma_of_own_k(triangles, partner, directions, settings)

    # 3. Take refraction out (D2). Angles that came corrected keep a θ each, but still make one measurement a pair.
    values = np.nan_to_num(triangles.apparent - np.where(has_own_k, 0.0, assumed_k * triangles.lever))
    to_measurement = pair_means(partner, np.ones(len(mean)) if corrected else triangles.lever)
    to_theta = sparse.identity(len(mean)) if corrected else to_measurement
    theta = to_theta @ values  # (t₁ − t₂)/2 for a pair

    # 4. Propagate the errors (D5, D6) in the same way.
    bias = distance_bias(stations, mean, geometry, usable, settings)
    parts = _loadings(errors, triangles, partner >= 0, asymmetry_growth(k, sigma_own_k), bias)
    variances = {name: row_squares(to_theta @ part) for name, part in parts.items()}
    sigma = np.sqrt(sum(variances.values()))

    # 5. Flag a k or a θ that nature does not give.
    _flag_impossible_pairs(flags, triangles, partner, usable, sigma_own_k)
    impossible |= _flag_impossible_theta(flags, theta, sigma, partner, triangles.across, ~impossible)
    if settings.refraction is Refraction.RECIPROCAL:
        flags.add("one_way", usable & (partner < 0))

    # 6. Free k of the change of the deflection along its line (D11).
    levers = triangles.lever + triangles.lever[partner]
    k = np.where(has_own_k, k - curvature.turn / levers, k)
    sigma_own_k = np.hypot(sigma_own_k, curvature.sigma_turn / levers)

    shown = np.where(geometry.linked & ~impossible, 1.0, np.nan)
    with_k = shown * (np.nan if corrected else 1.0)
    return Sights(
        theta=theta * shown,
        sigma=sigma * shown,
        k=k * with_k,
        sigma_k=np.where(has_own_k, sigma_own_k, mean.sigma_k) * with_k,
        partner=partner,
        partials=triangles.partials,
        variances={name: variance * shown for name, variance in variances.items()},
        measurements=Measurements(
            design=to_measurement @ _at_own_station(geometry, len(stations)),
            theta=to_measurement @ values,
            loadings=(to_measurement @ sparse.hstack(list(parts.values()))).tocsr(),
        ),
        flags=flags,
        distance_bias=bias,
    )


def _first_flags(directions: Directions, geometry: Geometry) -> Flags:
    flags = Flags(len(directions))
    flags.merge(directions.flags)
    flags.add("tie", geometry.is_tie)
    flags.add("eccentric", geometry.tie >= 0)
    bad_tie = (geometry.tie >= 0) & ~directions.usable[geometry.tie]
    flags.add("blunder", bad_tie, tr("The short sight that ties this eccentric target is left out."))
    return flags


def _solve_triangles(directions: Directions, geometry: Geometry) -> _Triangles:
    mean, rise = directions.mean, np.where(geometry.linked, geometry.rise, np.nan)
    # The angle is still raw, so the value is t, and not yet θ.
    partials = exact_theta(mean.zenith, mean.distance, rise, geometry.centre_radius)
    across = mean.distance * np.sin(mean.zenith + partials.value)
    half_angle = across / (geometry.centre_radius + rise) / 2
    # A sight to an eccentric target and its tie add up, as vectors, to the sight to the station.
    scale = np.where(geometry.tie >= 0, across / geometry.across, 1.0)
    return _Triangles(
        partials=partials, apparent=partials.value * scale, rise=rise, across=across, half_angle=half_angle, scale=scale
    )


def _by_the_article(
    exact: _Triangles, k: Array, directions: Directions, geometry: Geometry, usable: Array
) -> _Triangles:
    """The same triangles by Touzé's formula, which needs the angle already freed of refraction."""
    mean, refraction = directions.mean, k * exact.half_angle
    partials = article_theta(mean.zenith + refraction, mean.distance, exact.rise, geometry.radius)
    _refuse_level_sights(directions, usable, partials.value - (exact.partials.value - refraction))
    return replace(exact, partials=partials, apparent=(partials.value + refraction) * exact.scale)


def _partners(geometry: Geometry, usable: Array, left_out: Array, settings: DeflectionSettings) -> Array:
    if settings.refraction is Refraction.GIVEN:
        return np.full(len(usable), -1)
    # Directions that the user left out still pair with each other, to show what they would give.
    return np.maximum(find_partners(geometry, usable), find_partners(geometry, geometry.linked & left_out))


def _sigma_of_own_k(
    triangles: _Triangles, partner: Array, directions: Directions, settings: DeflectionSettings
) -> Array:
    """The σ of k in (D2). The GNSS heights cancel in t₁ + t₂.

    hi and ht cancel too if instrument and prism swap on their tripods, and not if they are set up anew. Nothing says
    which, so k takes the second case, and θ the first. Each is the worse one for that result.
    """
    mean = directions.mean
    from_angle = mean.sigma_zenith**2 + directions.sigma_index**2
    from_heights = 2 * (settings.sigma_setup / triangles.across) ** 2
    from_distance = (triangles.partials.by_distance * settings.sigma_of_distance(mean.distance)) ** 2
    variance = from_angle + from_heights + from_distance
    return np.sqrt(variance + variance[partner]) / (triangles.lever + triangles.lever[partner])


def _loadings(
    errors: ErrorModel, triangles: _Triangles, paired: Array, growth: Array, bias: DistanceBias | None = None
) -> dict[str, Matrix]:
    """The errors of t, by input."""
    to_station = sparse.diags(np.nan_to_num(triangles.scale))
    parts = {name: to_station @ part for name, part in errors.loadings(paired, growth).items()}
    # Either the distances or the coordinates are wrong. The distances stay as they are, with all of it as their σ.
    if bias:
        effect = np.nan_to_num(triangles.partials.by_distance * triangles.scale * bias.excess)
        parts["distance"] = sparse.hstack([parts["distance"], loading(effect, np.zeros(len(effect), dtype=np.int64))])
    return parts


def _flag_impossible_directions(flags: Flags, triangles: _Triangles, errors: ErrorModel, assumed_k: Array) -> Array:
    """Flag the directions that no deflection, refraction and noise could explain, and give their mask."""
    count, settings = len(assumed_k), errors.settings
    as_if_paired = _loadings(errors, triangles, np.ones(count, dtype=bool), np.ones(count))
    noise = np.sqrt(sum(row_squares(part) for part in as_if_paired.values()))
    most_refraction = 0 if settings.refraction is Refraction.CORRECTED else MAX_K * triangles.half_angle
    limit = MAX_DEFLECTION + MARGIN * noise + most_refraction
    theta: Array = triangles.partials.value - assumed_k * triangles.half_angle
    return flag_directions(flags, errors.directions.mean, errors.geometry, theta, limit, settings)


def _flag_impossible_pairs(flags: Flags, triangles: _Triangles, partner: Array, usable: Array, sigma_k: Array) -> None:
    rows = np.flatnonzero((partner >= 0) & usable & ~flags["kept"] & ~flags["kept"][partner])
    height_per_k = (triangles.lever + triangles.lever[partner]) * triangles.across
    flag_impossible_k(flags, rows, triangles.k_of_pairs(partner)[rows], sigma_k[rows], height_per_k[rows])


def _flag_impossible_theta(
    flags: Flags, theta: Array, sigma: Array, partner: Array, across: Array, tested: Array
) -> Array:
    too_large = tested & (np.abs(theta) > MAX_DEFLECTION + MARGIN * sigma)
    for row in np.flatnonzero(too_large):
        both_ways = [row, partner[row]] if partner[row] >= 0 else row
        flags.add("blunder", both_ways, height_note(theta[row], across[row]))
    return too_large


def _at_own_station(geometry: Geometry, station_count: int) -> Matrix:
    """θ = ξ cos α + η sin α at each direction's instrument, as a matrix on ξ₁, η₁, ξ₂, η₂…"""
    rows = np.flatnonzero(geometry.linked)
    values = np.concatenate([np.cos(geometry.azimuth[rows]), np.sin(geometry.azimuth[rows])])
    columns = np.concatenate([2 * geometry.start[rows], 2 * geometry.start[rows] + 1])
    return sparse.csr_matrix((values, (np.tile(rows, 2), columns)), shape=(len(geometry.linked), 2 * station_count))


def _refuse_level_sights(directions: Directions, usable: Array, error: Array) -> None:
    problems = []
    for row in np.flatnonzero(usable & ~(np.abs(error) <= _ARTICLE_LIMIT)):
        message = tr(
            "This sight is too level for Touzé's formula, which is {error:.1f} cc wrong here. Use the exact one.",
            error=float(abs(error[row]) / CC),
        )
        problems.append(directions.mean.problem(row, "zenith", message))
    raise_problems(problems)
