"""One model of the local field: g, g′, ξ and η, each with its σ, on or under the ground.

It follows the equations (F3), (F4) and (F5) of docs/field-model.md.
"""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..errors import Notice, Progress, no_progress, raise_problems
from ..flags import Flags
from ..geoid import GeoidSample, checked_against_world
from ..gravity.budget import ErrorBudget
from ..gravity.cover import PREY_GRADIENT, SIGMA_PREY
from ..gravity.records import GravityEstimate, check_targets
from ..grid import Grid
from ..normal_gravity import normal_gradient, normal_gravity
from ..records import COVER_RANGE, HEIGHT_RANGE, Array, Located, Points
from ..units import ARCSECOND, MGAL
from . import checks, uncertainty
from .attraction import PLATE, Attraction, Rings, terrain_attraction
from .footing import Footing
from .inversion import invert
from .lakes import NOTABLE, WaterField, Waters
from .slope import anomaly_gradient
from .terrain import Terrain, TerrainLayer
from .water import DOWN, EAST, NORTH, POTENTIAL, Reservoir
from .window import MARGIN, Window, site_window
from .world import whole_earth

#: Compartments in a ring: for a mark, and where points are many or a few tenths of a mGal do not matter.
_FINE, _QUICK = 64, 10
#: g′ is taken between places on the ground that are a cell apart, and at least this many metres.
_SLOPE_STEP = 250.0
#: From this many points in one call, the quick rings serve.
_MANY = 25_000
#: GRS80's γ includes the air, which pulls no point beneath it: 0.87 mGal at sea level, fading with the pressure.
_AIR, _AIR_HEIGHT = 0.87 * MGAL, 8500.0
#: The normal plumb line bends polewards by 0.17″ sin 2φ a kilometre (Heiskanen and Moritz, *Physical Geodesy*, 5-34).
_NORMAL_CURVATURE = 0.171 * ARCSECOND / 1000


@dataclass(frozen=True, eq=False)
class FieldEstimate(GravityEstimate):
    """A `GravityEstimate` that keeps the parts of its error, and the ``footing`` of its points on the terrain.

    ``misplaced`` holds a warning if the terrain looks shifted under the points, or shows a lake near them.
    """

    budget: ErrorBudget
    footing: Footing
    misplaced: list[Notice]

    def notices(self) -> list[Notice]:
        """Warnings on the terrain and the grid at these points."""
        return super().notices() + self.misplaced + checks.point_notices(self.points, self.footing, self.flags)


@dataclass(frozen=True, eq=False)
class FieldDeflection(GeoidSample):
    """N, and the model's ξ and η at the points themselves. N is the grid's, moved by a reservoir's unusual level.

    ``budget`` holds the parts of the error of either component, in radians. ``notices`` are the warnings on the
    terrain and the grid at these points.
    """

    budget: ErrorBudget
    notices: list[Notice]


def normal_curvature(latitude: Array, height: Array) -> Array:
    """The ξ that the normal field itself has at a height, in radians."""
    return _NORMAL_CURVATURE * height * np.sin(2 * np.radians(latitude))


def _area(grid: Grid) -> float:
    return grid.values.size * grid.cell_size() ** 2


class FieldModel:
    """The gravity field around a site, recovered from a geoid grid and from terrain models.

    ``geoid`` is a national geoid or quasigeoid over GRS80, in metres. ``terrain`` holds altitudes in metres, in one
    model or several; the widest should reach 50 km beyond the site. ``site`` is any set of points that spans the
    area wanted, up to 1 200 km across. ``world`` is a geoid of the whole Earth, such as EGM96. Without it, g may be
    tens of mGal off as a whole, and σ says so.

    Raises `InputError` where the grid or the terrain cannot serve the site. `notices` lists lesser faults.
    """

    def __init__(
        self,
        geoid: Grid,
        terrain: Grid | Sequence[Grid],
        site: Located,
        world: Grid | None = None,
        progress: Progress = no_progress,
    ) -> None:
        *finer, wide = map(checks.check_terrain, [terrain] if isinstance(terrain, Grid) else sorted(terrain, key=_area))
        self.geoid = checked_against_world(geoid, whole_earth(world), site)[0] if world else geoid
        self.has_world = world is not None
        self.window: Window = site_window(site)
        checks.check_geoid(geoid, site)
        self.terrain = Terrain([*map(TerrainLayer, finer), TerrainLayer(wide, fill=True)])
        ground = self.terrain.height(*self.window.places, self.window.cell, bridged=False)
        at_site = self.window.inside(*self.window.places, MARGIN - 2 * self.window.cell)
        checks.check_coverage(self.window, ground, at_site)
        progress(0.2)
        shape = self.window.rows, self.window.columns
        self.smooth = invert(
            self.window,
            geoid,
            world and whole_earth(world),
            ground.reshape(shape),
            at_site.reshape(shape),
            lambda fraction: progress(0.2 + 0.8 * fraction),
        )
        self._continued = Terrain([*self.terrain.layers, TerrainLayer(self.smooth.height)])
        width = max(self.window.rows, self.window.columns) * self.window.cell - 2 * MARGIN
        self.waters = Waters.around(self._continued, site, width)

    def with_reservoirs(self, reservoirs: Sequence[Reservoir], levels: Sequence[float] = ()) -> FieldModel:
        """The same model with these reservoirs, whose water stands at those altitudes, in metres.

        One that has no level, or NaN, takes that which the terrain model shows, or else that of its outline.
        Raises `InputError` on a reservoir that is not on the terrain, and on a level that it cannot have.
        """
        model = copy(self)
        model.waters = self.waters.with_reservoirs(reservoirs, levels)
        return model

    def notices(self) -> list[Notice]:
        """What the user should know about the grid and the terrain as a whole."""
        return list(self._notices)

    @cached_property
    def _notices(self) -> list[Notice]:
        return checks.model_notices(self.smooth, self.has_world) + checks.layer_notices(self.terrain)

    def covers(self, points: Located) -> Array:
        """Mask of the points that lie on the terrain, within 60 km of the site."""
        near = self.window.inside(points.longitude, points.latitude, MARGIN - 60e3)
        return near & ~np.isnan(self.terrain.height(points.longitude, points.latitude))

    def ground(self, longitude: Array, latitude: Array) -> Array:
        """The altitude of the terrain, in metres, with its voids bridged."""
        return self._continued.height(longitude, latitude)

    def predict(self, points: Points, progress: Progress = no_progress, quick: bool = False) -> FieldEstimate:
        """g and g′ at the points. With ``quick``, they come much faster, and g only to about 0.5 mGal.

        In the open air g′ is the gradient along the ground, and under cover that in rock. Raises `InputError` if a
        point has no altitude or lies outside the terrain, or if the terrain is plainly not that of the points.
        """
        estimate = self.predict_without_gradient(points, progress, quick)
        step = max(_SLOPE_STEP, self.terrain.layers[-1].cell * (2 if quick else 1))
        gradient, sigma = anomaly_gradient(self.window, step, self.surface_anomaly, points)
        covered = points.depth > 0
        return replace(
            estimate,
            misplaced=[
                *checks.check_altitudes(estimate.footing),
                *self.waters.notices(points.take(estimate.flags["lake"])),
            ],
            gradient=np.where(covered, -PREY_GRADIENT, estimate.gradient + gradient),
            sigma_gradient=np.where(covered, SIGMA_PREY, sigma),
        )

    def predict_without_gradient(
        self, points: Points, progress: Progress = no_progress, quick: bool = False
    ) -> FieldEstimate:
        """`predict`, with g′ left at that over a plate, and with no check of the terrain against the points."""
        check_targets(points)
        footing = self._footing(points)
        pull = self._attraction(footing, quick or len(points) > _MANY, False, progress)
        budget = uncertainty.gravity_budget(self.smooth, self.has_world, points, footing, pull)
        water = self.waters.at(points.longitude, points.latitude, footing.height)
        budget = uncertainty.with_water(budget, water.sigma) if self.waters else budget
        return FieldEstimate(
            points=points,
            g=normal_gravity(points.latitude, points.height) + self._anomaly(points, footing, pull) + water.value[DOWN],
            sigma_g=budget.sigma,
            gradient=normal_gradient(points.latitude, points.height) + PLATE,
            sigma_gradient=np.full(len(points), PLATE / 2),
            covariance=np.zeros(len(points)),
            flags=self._flags(points, footing, water),
            budget=budget,
            footing=footing,
            misplaced=[],
        )

    def error_factor(self, estimate: GravityEstimate) -> Array:
        """F, with a row for each point, such that F Fᵀ is the covariance of the errors of g."""
        if not isinstance(estimate, FieldEstimate):
            estimate = self.predict_without_gradient(estimate.points)
        return estimate.budget.factor()

    def deflection(self, points: Points, progress: Progress = no_progress, aloft: bool = False) -> FieldDeflection:
        """ξ and η, in radians from the normal of GRS80. A point with no altitude is taken on the ground.

        Points that are ``aloft`` are in the air, so the ground is not bent to them. Raises `InputError` if a point lies
        outside the terrain.
        """
        raise_problems(
            points.position_problems()
            + points.outside(points.height, "height", HEIGHT_RANGE, "m")
            + points.outside(points.cover, "cover", COVER_RANGE, "m")
        )
        footing, place = self._footing(points), (points.longitude, points.latitude)
        footing = replace(footing, lift=np.zeros(len(points))) if aloft else footing
        pull, water = self._attraction(footing, False, True, progress), self.waters.at(*place, footing.height)
        at_sea_level, fading = np.array(self.smooth.potential.slopes(*place)), self.smooth.regional.slopes(*place)
        north, east = at_sea_level - footing.height * np.array(fading) + [pull.north, pull.east]
        north, east = north + water.value[NORTH], east + water.value[EAST]
        gamma = normal_gravity(points.latitude, footing.height)
        budget = uncertainty.deflection_budget(self.smooth, points, footing, pull)
        # The water's pull has two horizontal components to share its σ.
        budget = uncertainty.with_water(budget, water.sigma / gamma / np.sqrt(2)) if self.waters else budget
        flags, geoid_height = self._flags(points, footing, water), self.geoid.bilinear(*place)
        flags.add("off_grid", np.isnan(geoid_height))
        near_lakes = self.waters.notices(replace(points, height=footing.height).take(flags["lake"]))
        # The plumb bob swings towards the masses, so the zenith leans away from them.
        return FieldDeflection(
            height=geoid_height + water.value[POTENTIAL] / gamma,
            xi=normal_curvature(points.latitude, footing.height) - north / gamma,
            eta=-east / gamma,
            sigma=budget.sigma,
            flags=flags,
            budget=budget,
            notices=[*checks.check_altitudes(footing), *checks.point_notices(points, footing, flags), *near_lakes],
        )

    def altitudes(self, stations: Located, ellipsoidal_height: Array) -> Points:
        """Points of these ellipsoidal heights. Off the grid, or with no height, they are taken on the ground."""
        height = ellipsoidal_height - self.geoid.bilinear(stations.longitude, stations.latitude)
        return Points(stations.id, stations.longitude, stations.latitude, height, stations.source, stations.row)

    def surface_anomaly(self, longitude: Array, latitude: Array) -> tuple[Array, Array]:
        """The altitude of the ground, and g − γ on it, by the quick rings."""
        points = Points(np.full(len(longitude), ""), longitude, latitude)
        footing = Footing.of(self._continued, self.terrain, points)
        anomaly = self._anomaly(points, footing, self._attraction(footing, True, False, no_progress))
        return footing.height, anomaly + self.waters.at(longitude, latitude, footing.height).value[DOWN]

    def _flags(self, points: Points, footing: Footing, water: WaterField) -> Flags:
        flags = checks.point_flags(self.smooth, points, footing)
        flags.add("not_a_geoid", np.full(len(points), self.geoid.doubtful))
        flags.add("lake", water.undeclared > NOTABLE)
        return flags

    def _footing(self, points: Points) -> Footing:
        raise_problems(checks.uncovered_problems(points, self.covers(points)))
        return Footing.of(self._continued, self.terrain, points)

    def _attraction(self, footing: Footing, quick: bool, horizontal: bool, progress: Progress) -> Attraction:
        cell = self.terrain.finest_cell
        rings = Rings(_QUICK, max(cell / 4, 20.0)) if quick else Rings(_FINE, max(cell / 64, 0.5))
        return terrain_attraction(
            footing.around, footing.height, rings, footing.lift, footing.lift_radius, horizontal, progress
        )

    def _anomaly(self, points: Points, footing: Footing, pull: Attraction) -> Array:
        """g − γ: the smooth anomaly at the point's altitude, the terrain, and the air."""
        place = points.longitude, points.latitude
        smooth: Array = self.smooth.bouguer.at(*place) - footing.height * self.smooth.fading.at(*place)
        return smooth + pull.down + pull.beyond - _AIR * np.exp(-footing.height / _AIR_HEIGHT)
