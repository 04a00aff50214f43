"""The whole computation of a site, from pointings to ξ and η."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ..errors import InputError, Notice
from ..field import FieldModel
from ..flags import Flags
from ..i18n import tr
from ..numerics.sparse import row_squares
from ..pointings import Directions, Pointings, reduce_to_directions
from ..records import Array, look_up
from ..rows import Row, as_text, plain_rows
from ..units import CC, COVERAGE_95, GON, differ_by_feet
from . import notices
from .curvature import Curvature, find_curvature
from .geometry import Geometry, between_stations, link
from .records import Baselines, DeflectionSettings, Stations
from .reliability import Reliability
from .sights import Sights, compute_sights
from .site import solve_site
from .solution import Deflection


@dataclass(frozen=True)
class Agreement:
    """θ of a line's quasi-reciprocal pair minus that of its reciprocal pair. ``direction`` is a row of the latter."""

    direction: int
    difference: float
    sigma: float

    @property
    def agrees(self) -> bool:
        """Whether the difference is within its 95 % interval."""
        return abs(self.difference) <= COVERAGE_95 * self.sigma


@dataclass(frozen=True, eq=False)
class DeflectionResult:
    """``directions``, ``geometry``, ``sights``, ``used``, ``residual`` and ``statistic`` have a row a direction.

    ``site`` is the mean deflection of the stations, or None if no sight is usable. ``by_station`` maps a station's
    row to its own, unless the sights are collinear. ``statistic`` is the residual in units of its σ. ``change`` is
    how much the deflection was allowed to differ across 1 km, in radians, and NaN where the field model told it.
    ``station_flags`` has a row a station. ``assumptions`` are what the result rests on and no data of it can check.
    ``curvature`` is how the deflection was taken to change along each direction.
    """

    stations: Stations
    settings: DeflectionSettings
    directions: Directions
    geometry: Geometry
    sights: Sights
    used: Array
    residual: Array
    statistic: Array
    site: Deflection | None
    by_station: dict[int, Deflection]
    agreements: list[Agreement]
    notices: list[Notice]
    reliability: Reliability = field(default_factory=lambda: Reliability.unknown(0, 0))
    station_flags: Flags = field(default_factory=lambda: Flags(0))
    change: float = np.nan
    assumptions: list[str] = field(default_factory=list)
    curvature: Curvature | None = None

    @property
    def flags(self) -> Flags:
        """The flags of the directions."""
        return self.sights.flags

    def rows(self) -> list[Row]:
        """One dictionary a direction. The names are those of the dock's layer, and end with their units."""
        return plain_rows(
            station=self.directions.mean.station,
            target=self.directions.mean.target,
            theta_cc=self.sights.theta / CC,
            s_theta_cc=self.sights.sigma / CC,
            k=self.sights.k,
            azim_gon=self.geometry.azimuth / GON,
            flag=self.flags.keywords(),
        )

    def station_rows(self) -> list[Row]:
        """One dictionary for each station that has its own ξ and η."""
        found, rows = self.by_station.values(), np.array(list(self.by_station), dtype=np.int64)
        return plain_rows(
            id=self.stations.id[rows],
            xi_cc=[each.xi / CC for each in found],
            s_xi_cc=[each.sigmas[0] / CC for each in found],
            eta_cc=[each.eta / CC for each in found],
            s_eta_cc=[each.sigmas[1] / CC for each in found],
            flag=self.station_flags.take(rows).keywords(),
        )

    def __repr__(self) -> str:
        return as_text(self.rows(), [*filter(None, [self.site]), *self.notices])

    def label(self, direction: int) -> str:
        """“A → B”."""
        return self.directions.label(direction)


def compute_deflection(
    stations: Stations,
    pointings: Pointings,
    settings: DeflectionSettings | None = None,
    baselines: Baselines | None = None,
    field: FieldModel | None = None,
) -> DeflectionResult:
    """θ along each sight, and ξ and η for the site and its stations, with what checks them.

    :param stations: Degrees on GRS80, and ellipsoidal heights in metres. Altitudes would give θ = 0.
    :param pointings: Slope distances in metres and zenith angles in radians, in any number of sets and faces.
    :param settings: The σ of the inputs, and the source of refraction. The default is for long static GNSS.
    :param baselines: Those between known stations that `place_stations` returns.
    :param field: A model that tells how the deflection varies between the stations, but never what its mean is.
    :return: Angles in radians. Read its ``notices`` and ``assumptions``. Sights in one azimuth give one component only.
    :raises InputError: If the input cannot be computed. A gross error is flagged and left out instead.
    """
    settings = settings or DeflectionSettings()
    stations.check()
    if not len(stations):
        raise InputError(tr("There is no station. Give each end of a sight its coordinates and GNSS height."))
    pointings, skipped = _between_stations(pointings, stations) if settings.skip_unknown else (pointings, [])
    directions = reduce_to_directions(pointings, settings)
    _refuse_feet(stations, directions)
    geometry = link(stations, directions, settings, baselines)
    curvature = find_curvature(stations, directions, geometry, settings, field)
    sights = compute_sights(stations, directions, geometry, settings, curvature)
    agreements = _agreements(geometry, sights)
    solved = solve_site(stations, geometry, sights, settings, field)

    disagreeing = [found.direction for found in agreements if not found.agrees]
    found = [
        *notices.blunders(directions, sights),
        *notices.on_sights(directions, geometry, sights, settings, disagreeing),
        *notices.on_site(stations, directions, geometry, sights, solved),
        *notices.on_baselines(stations, baselines, settings),
        *(field.notices() if field else []),
    ]
    return DeflectionResult(
        stations=stations,
        settings=settings,
        directions=directions,
        geometry=geometry,
        sights=sights,
        used=sights.usable(geometry),
        residual=solved.residual,
        statistic=solved.statistic,
        site=solved.site,
        by_station=solved.by_station,
        agreements=agreements,
        notices=skipped + directions.notices + found,
        reliability=solved.reliability,
        station_flags=solved.station_flags,
        change=solved.change,
        assumptions=notices.assumptions(stations, geometry, sights, settings, solved),
        curvature=curvature,
    )


def reduce_pointings(pointings: Pointings, settings: DeflectionSettings | None = None) -> Directions:
    """One zenith angle and one distance for each station and target. `reduce_to_directions` does it for any job."""
    return reduce_to_directions(pointings, settings or DeflectionSettings())


def _refuse_feet(stations: Stations, directions: Directions) -> None:
    """Raise `InputError` if most sights rise 3.28 times less than their stations, or as many times more."""
    mean, height = directions.mean, np.append(stations.height, np.nan)
    by_gnss = height[look_up(stations.index(), mean.target)] - height[look_up(stations.index(), mean.station)]
    by_sight = mean.distance * np.cos(mean.zenith) + mean.instrument_height - mean.target_height
    steep = np.abs(by_gnss) > 10
    if steep.any() and np.mean(list(map(differ_by_feet, by_gnss[steep], by_sight[steep]))) > 0.5:
        message = tr("The heights and the distances seem to be in different units: feet and metres. Give metres.")
        raise InputError(stations.problem(0, "h_ell", message))


def _between_stations(pointings: Pointings, stations: Stations) -> tuple[Pointings, list[Notice]]:
    known = between_stations(pointings, stations)
    text = tr("Pointings left out because an end is not a station: {count}.", count=int((~known).sum()))
    return pointings.take(known), [] if known.all() else [Notice(text, warning=False, kind="left_out")]


def _agreements(geometry: Geometry, sights: Sights) -> list[Agreement]:
    eccentric, partner = geometry.tie >= 0, sights.partner
    forward = (partner >= 0) & (geometry.sense > 0) & ~np.isnan(sights.theta) & ~sights.flags["excluded"]
    strict = {geometry.line[row]: row for row in np.flatnonzero(forward & ~eccentric & ~eccentric[partner])}
    quasi = [row for row in np.flatnonzero(forward & (eccentric | eccentric[partner])) if geometry.line[row] in strict]
    rows = [strict[geometry.line[row]] for row in quasi]
    measured = sights.measurements
    sigmas = np.sqrt(row_squares(measured.loadings[quasi] - measured.loadings[rows])) if rows else np.empty(0)
    differences = measured.theta[quasi] - measured.theta[rows]
    return [Agreement(int(row), float(gap), float(sigma)) for row, gap, sigma in zip(rows, differences, sigmas)]
