"""Where g comes from, given what the user has, and what to show of the gravity points."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

import numpy as np

from .. import options, verdicts
from ..errors import InputError, Notice
from ..field import CorrectedField
from ..flags import Flags
from ..gravity import GravityEstimate, GravityMethod, GravityModel, GravityPoints
from ..gravity.comparing import Fitted
from ..i18n import tr
from ..outputs import OutputTable, plots
from ..outputs import levelling as tables
from ..records import Array, Located, Points, scattered
from .field import SiteField, site_field
from .gravity import fit_gravity, picked_points, picked_rows, ready_made_gravity
from .outcome import NEAREST, Findings, gather, keyed
from .rasters import RasterSource
from .request import Request

#: Up to this many gravity points are all shown. Of a larger set, only those that served.
SHOWN_POINTS = 300


@dataclass(frozen=True, eq=False)
class GravitySource:
    """The ``model``, or None if the user has none, and what it was made from.

    ``fitted`` is set if it rests on the gravity ``points`` alone, and ``field`` if it rests on a terrain model.
    """

    model: GravityModel | None
    points: GravityPoints | None = None
    fitted: Fitted | None = None
    field: SiteField | None = None
    notices: Sequence[Notice] = ()

    @property
    def corrected(self) -> CorrectedField | None:
        """The model, if it is the field corrected by the points."""
        return self.model if isinstance(self.model, CorrectedField) else None

    @property
    def method(self) -> GravityMethod:
        """How the points serve."""
        by_regression = self.fitted and self.model is not self.fitted.collocation
        return GravityMethod.REGRESSION if by_regression else GravityMethod.COLLOCATION


def choose_gravity(
    request: Request, place: Points, site: Located, points: GravityPoints | None, terrain: RasterSource | None = None
) -> GravitySource:
    """The best model that the request allows for the ``site``. Typed values hold at the first row of ``place``."""
    has_terrain = bool(terrain or request.text(options.DEM) or request.text(options.LOCAL_DEM))
    if ready := ready_made_gravity(request, place, site, points is not None or has_terrain):
        return GravitySource(ready, field=site_field(request, site))
    method = GravityMethod.COLLOCATION if points is None else GravityMethod(request.choice(options.METHOD))
    if has_terrain and method is GravityMethod.COLLOCATION and len(site):
        field = site_field(request, site, terrain)
        if field and points is not None:
            corrected = field.corrected(request, picked_points(request, points))
            return GravitySource(corrected, points, field=field, notices=corrected.notices())
        return GravitySource(field.model if field else None, field=field)
    if points is None:
        return GravitySource(None)
    fitted = fit_gravity(request, points)
    notices = fitted.notices(method)
    if has_terrain and len(site):
        text = tr("The regression takes the gravity points alone. Choose collocation to use the terrain.")
        notices.append(Notice(text, kind="terrain_unused"))
    return GravitySource(fitted.model(method), points, fitted, notices=notices)


def describe_points(request: Request, source: GravitySource, estimate: GravityEstimate, served: Points) -> Findings:
    """The gravity points' residuals, and how well the points predict each other."""
    if source.points is None:
        return Findings()
    if source.fitted:
        return gather(_describe_fit(request, source.points, source.fitted, source.method, estimate, served))
    if not (corrected := source.corrected):
        return Findings()
    flags = Flags(len(corrected.points))
    flags.add("blunder", corrected.blunders)
    flags.add("suspect", corrected.doubtful)
    return Findings(
        keyed(_points_table(request, source.points, corrected.used, corrected.residual, flags)),
        notices=[verdicts.corrected_validation(corrected)],
        points={NEAREST: corrected.points.take(corrected.used)},
    )


def regression_at(source: GravitySource, point: Points) -> dict[str, GravityEstimate]:
    """What the article's regression gives, by its name, if there is one. With collocation it need not have a slope."""
    with suppress(InputError):
        if source.fitted:
            return {verdicts.model_name(source.fitted.regression): source.fitted.regression.predict(point)}
    return {}


def _describe_fit(
    request: Request,
    points: GravityPoints,
    fitted: Fitted,
    method: GravityMethod,
    estimate: GravityEstimate,
    served: Points,
) -> Iterator[Findings]:
    chosen, residual, first = fitted.collocation.points, fitted.collocation.residual, estimate.points.take([0])
    # With collocation chosen, a regression that has no slope is no reason to stop.
    with suppress(InputError):
        line, regression = fitted.regression.fit(first), fitted.regression.predict(first)
        if method is GravityMethod.REGRESSION:
            residual = scattered(line.residual[0], line.rows[0], len(chosen))
        else:
            yield Findings(details=[verdicts.gravity(regression, verdicts.model_name(fitted.regression))])
        draw = partial(plots.gravity_by_height, chosen.take(line.rows[0]), line.sigma[0], regression, estimate)
        yield Findings(plots=[plots.Plot(tr("g against altitude"), draw)])
    with suppress(InputError):
        yield Findings(notices=[verdicts.validation(fitted.validation)])

    in_use, nearest = fitted.serving(served, method), fitted.regression.nearest(first)
    in_use[nearest] = True
    yield Findings(
        keyed(_points_table(request, points, in_use, residual, fitted.flags(method))),
        settings=request.values_of(options.METHOD, *[options.NEAREST] * (request.picks is None)),
        points={NEAREST: chosen.take(nearest)},
    )


def _points_table(request: Request, points: GravityPoints, in_use: Array, residual: Array, found: Flags) -> OutputTable:
    """``in_use``, ``residual`` and the flags ``found`` have a row for each of the points that were picked."""
    rows = np.flatnonzero(picked_rows(request, points))
    flags = Flags(len(points))
    flags.merge(found, rows)
    flags.add("unused", np.setdiff1d(np.arange(len(points)), rows[in_use]))
    shown = np.arange(len(points)) if len(points) <= SHOWN_POINTS else rows[in_use]
    residuals = scattered(residual, rows, len(points))
    return tables.gravity_points_table(points.take(shown), residuals[shown], flags.take(shown))
