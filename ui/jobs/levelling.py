"""The jobs of the levelling: gravity at points, and corrected heights."""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from pathlib import Path

import numpy as np

from ...core import columns
from ...core.errors import InputError, Notice
from ...core.flags import Flags
from ...core.gravity import GravityEstimate, GravityMethod, GravityModel, GravityPoints
from ...core.gravity.records import too_few
from ...core.i18n import tr
from ...core.inputs import read_marks, read_points, read_sections
from ...core.levelling import (
    CorrectionFormula,
    HeightSystem,
    LevellingResult,
    LevellingSettings,
    Marks,
    Sections,
    check_with_gnss,
    compute_levelling,
)
from ...core.outputs import levelling as tables
from ...core.records import Points, scattered
from .. import options, plots
from ..coefficient_raster import write_coefficients
from ..grids import read_geoid
from . import words
from .gravity import Fitted, fit_gravity, gravity_points, picked_rows, point_keys, ready_made_gravity
from .request import Outcome, Plot, Request

#: Up to this many gravity points are all shown. Of a larger set, only those that served.
_SHOWN_POINTS = 300


def run_levelling(request: Request) -> Outcome:
    """Corrected heights where there are sections, and gravity at the points of interest or the first known mark."""
    outcome = Outcome(request, tr("Levelling corrected for gravity"))
    marks, interest, sections, points = Marks(*np.empty((3, 0))), Points(*np.empty((3, 0))), None, None
    with outcome.attempt():
        if given := request.given(columns.MARKS):
            marks = read_marks(*given)
    with outcome.attempt():
        for table in request.given(columns.INTEREST):
            interest = read_points(table)
    with outcome.attempt():
        for table in request.given(columns.SECTIONS):
            sections = read_sections(table)
    with outcome.attempt():
        if (points := gravity_points(request)) is not None:
            outcome.points[columns.GRAVITY.key] = points
    outcome.points[columns.MARKS.key] = marks
    if not outcome.problems:
        with outcome.attempt():
            _compute(request, outcome, marks, sections, interest, points)
    if tables.HEIGHTS.key not in outcome.tables:
        outcome.add(tables.marks_table(marks))
    if points is not None and tables.GRAVITY_POINTS.key not in outcome.tables:
        shown = points.take(slice(20 * _SHOWN_POINTS))
        flags = Flags(len(shown))
        flags.add("unused", ~picked_rows(request, shown))
        outcome.add(tables.gravity_points_table(shown, np.full(len(shown), np.nan), flags))
    return outcome


def make_raster(request: Request, terrain: str, path: Path) -> list[Notice]:
    """Write α and β on the cells of a terrain model. Raises `InputError`."""
    points = gravity_points(request)
    if points is None:
        raise too_few(0, 3, tr(columns.GRAVITY.title))
    fitted = fit_gravity(request, points, lambda fraction: request.progress(0.2 * fraction))
    method = GravityMethod(request.choice(options.METHOD))
    model = fitted.model(method)
    notices = write_coefficients(model, terrain, path, lambda fraction: request.progress(0.2 + 0.8 * fraction))
    return notices + fitted.notices(method)


def _compute(
    request: Request,
    outcome: Outcome,
    marks: Marks,
    sections: Sections | None,
    interest: Points,
    points: GravityPoints | None,
) -> None:
    all_marks = Points(marks.id, marks.longitude, marks.latitude, marks.height, marks.source, marks.row)
    known = ~np.isnan(marks.height + marks.longitude)
    if sections is not None:
        known &= np.isin(marks.id, [*{*sections.station, *sections.target}])
    place = interest if len(interest) else all_marks.take(np.flatnonzero(known)[:1])
    model = ready_made_gravity(request, place, all_marks.joined(interest), points is not None)
    fitted, method = None, GravityMethod.COLLOCATION
    if points is not None:
        method = GravityMethod(request.choice(options.METHOD))
        fitted = fit_gravity(request, points, request.progress)
        model = fitted.model(method)
    system = HeightSystem(request.choice(options.SYSTEM))
    result = None if sections is None else _level(request, outcome, marks, sections, model, system)
    if result and not len(place):
        place = result.gravity.points.take(result.layout.origin[:1])
    if model is None or not len(place):
        return
    estimate = model.predict(place)
    outcome.add(tables.gravity_table(estimate))
    outcome.notices += estimate.notices() if len(interest) or not result else []
    outcome.headline.append(words.gravity(estimate, words.model_name(model)))
    outcome.method.append(words.gravity_method(model))
    curves = {words.model_name(model): estimate}
    if fitted and points is not None:
        served = result.gravity.points.joined(place) if result else place
        curves.update(_describe_points(request, outcome, points, fitted, method, estimate, served))
    outcome.headline.append(words.normal_gravity(estimate))
    if system is not HeightSystem.NORMAL_ORTHOMETRIC and not np.isnan(estimate.g[0]):
        reach = max(100.0, float(np.abs(result.marks.levelled).max()) if result else 0.0)
        outcome.plots.append(Plot(tr("Ω against Δn"), partial(plots.omega_by_rise, curves, system, reach)))


def _level(
    request: Request,
    outcome: Outcome,
    marks: Marks,
    sections: Sections,
    model: GravityModel | None,
    system: HeightSystem,
) -> LevellingResult:
    limits = {name: request.number(option) for name, option in options.LEVELLING_LIMITS.items()}
    settings = LevellingSettings(system, CorrectionFormula(request.choice(options.CORRECTION_FORMULA)), **limits)
    result = compute_levelling(marks, sections, model, settings)
    gnss = []
    if path := request.path(options.GEOID):
        check = check_with_gnss(result, read_geoid(path, result.layout.marks))
        gnss = [tables.gnss_table(result, check)]
        outcome.notices.append(words.gnss(check))
    outcome.add(
        tables.heights_table(result), tables.corrections_table(result, sections), tables.closures_table(result), *gnss
    )
    outcome.headline += words.levelling(result)
    outcome.notices[:0] = result.notices
    outcome.method += words.levelling_method(settings)
    outcome.plots.append(Plot(tr("Profile and accumulated Ω"), partial(plots.profile, result)))
    return result


def _describe_points(
    request: Request,
    outcome: Outcome,
    points: GravityPoints,
    fitted: Fitted,
    method: GravityMethod,
    estimate: GravityEstimate,
    served: Points,
) -> dict[str, GravityEstimate]:
    """Add the gravity points' residuals and the article's regression.

    Gives the regression's estimate, if it has one.
    """
    collocation, first = fitted.collocation, estimate.points.take([0])
    chosen, residual, curves = collocation.points, collocation.residual, {}
    # With collocation chosen, a regression that has no slope is no reason to stop.
    with suppress(InputError):
        line, regression = fitted.regression.fit(first), fitted.regression.predict(first)
        curves[words.model_name(fitted.regression)] = regression
        if method is GravityMethod.REGRESSION:
            residual = scattered(line.residual[0], line.rows[0], len(chosen))
        else:
            outcome.headline.append(words.gravity(regression, words.model_name(fitted.regression)))
        used = chosen.take(line.rows[0])
        outcome.plots.append(
            Plot(tr("g against altitude"), partial(plots.gravity_by_height, used, line.sigma[0], regression, estimate))
        )
    with suppress(InputError):
        outcome.notices.append(words.validation(fitted.validation))
    outcome.notices += fitted.notices(method)

    in_use = fitted.serving(served, method)
    nearest = fitted.regression.nearest(first)
    in_use[nearest] = True
    outcome.picked = request.picks or frozenset(point_keys(chosen.take(nearest)))
    rows = np.flatnonzero(picked_rows(request, points))
    flags = Flags(len(points))
    flags.merge(fitted.flags(method), rows)
    flags.add("unused", np.setdiff1d(np.arange(len(points)), rows[in_use]))
    shown = np.arange(len(points)) if len(points) <= _SHOWN_POINTS else rows[in_use]
    residuals = scattered(residual, rows, len(points))
    outcome.add(tables.gravity_points_table(points.take(shown), residuals[shown], flags.take(shown)))
    return curves
