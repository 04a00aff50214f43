"""What the adjustment of a network gives, in metres and radians."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ..deflection import Deflection
from ..errors import Notice
from ..flags import Flags
from ..numerics.statistics import GlobalTest, ellipses
from ..records import Array
from ..rows import Row, as_text, plain_rows
from ..units import MM
from .frames import Frame
from .observations import Observations
from .plumb import Source
from .records import NetworkSettings


@dataclass(frozen=True, eq=False)
class PointResults:
    """One row a point. What the observations do not give it is NaN.

    ``east`` and ``north`` are in the grid, in metres. ``place`` is where to draw the point, as `Frame.places` gives it.
    ``covariance`` is of east, north and up, and ``field_effect`` is what the gravity field changed of these three. Up
    is the ellipsoidal height if any is known, and otherwise the altitude. ``deflection`` is ξ and η.
    """

    id: Array
    east: Array
    north: Array
    ellipsoidal_height: Array
    height: Array
    covariance: Array
    sigma_ellipsoidal: Array
    sigma_height: Array
    field_effect: Array
    deflection: Array
    place: Array
    flags: Flags

    def __len__(self) -> int:
        return len(self.id)

    @property
    def sigma(self) -> Array:
        """East, north and up."""
        return np.sqrt(np.einsum("naa->na", self.covariance))

    def ellipses(self) -> tuple[Array, Array, Array]:
        """The semi-axes of each 95 % ellipse in plan, major first, and the grid bearing of the major one."""
        return ellipses(self.covariance)


@dataclass(frozen=True, eq=False)
class ObservationResults:
    """One row for each of the ``rows``, in its own unit. ``lever`` turns that into metres.

    ``residual`` is observed minus computed, and ``statistic`` its w. ``detectable`` is the smallest error that would be
    caught, and ``blind`` how far that would move the target from its station, in metres. ``reduced`` is the value that
    would have been read along the ellipsoid's normal.
    """

    rows: Observations
    sigma: Array
    lever: Array
    residual: Array
    statistic: Array
    redundancy: Array
    detectable: Array
    blind: Array
    reduced: Array
    flags: Flags


@dataclass(frozen=True)
class FamilyResult:
    """One kind of observation: its ``count``, its ``test``, and the factor by which its default σ were ``widened``."""

    name: str
    count: int
    test: GlobalTest
    widened: float


@dataclass(frozen=True, eq=False)
class NetworkResult:
    """``source`` is where ξ and η were expected from, and ``refined`` whether the survey corrected them.

    ``by_station`` maps the row of each station to its deflection, and ``site`` is their mean. ``k`` is the coefficient
    of refraction that the sights share, with its σ. ``scale`` is what the σ were multiplied by. A ``planned`` network
    has rows with no value. ``weakest`` is how far an error too small to be caught could move a point, and its name.
    """

    points: PointResults
    observations: ObservationResults
    weakest: tuple[float, str]
    families: list[FamilyResult]
    test: GlobalTest
    scale: float
    frame: Frame
    settings: NetworkSettings
    source: Source
    refined: bool
    by_station: dict[int, Deflection]
    site: Deflection | None
    k: tuple[float, float] | None
    planned: bool
    notices: list[Notice] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)

    def ends(self, row: int) -> tuple[str, ...]:
        """The names of an observation's station and target, or of its one point."""
        rows = self.observations.rows
        return tuple(dict.fromkeys(self.points.id[[rows.start[row], rows.end[row]]]))

    def rows(self) -> list[Row]:
        """One dictionary a point. The names end with their units."""
        points, sigma = self.points, self.points.sigma / MM
        return plain_rows(
            id=points.id,
            east_m=points.east,
            north_m=points.north,
            h_ell_m=points.ellipsoidal_height,
            height_m=points.height,
            s_east_mm=sigma[:, 0],
            s_north_mm=sigma[:, 1],
            s_up_mm=sigma[:, 2],
            s_h_mm=points.sigma_ellipsoidal / MM,
            s_alt_mm=points.sigma_height / MM,
            flag=points.flags.keywords(),
        )

    def __repr__(self) -> str:
        return as_text(self.rows(), [notice for notice in self.notices if notice.warning])
