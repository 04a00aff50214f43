"""The jobs of the deflection: a survey, its plan, and a geoid grid at points."""

from __future__ import annotations

import itertools
import math
from dataclasses import replace
from functools import partial
from typing import Callable

import numpy as np

from ...core import columns
from ...core.deflection import (
    Baselines,
    Deflection,
    DeflectionResult,
    DeflectionSettings,
    Directions,
    Formula,
    GeoidComparison,
    Pointings,
    Refraction,
    Stations,
    compare_with_geoid,
    compute_deflection,
    correct_sights,
    place_stations,
    plan_sights,
    reduce_pointings,
    reference_notices,
    refraction_coefficient,
    trigonometric_pairs,
)
from ...core.errors import InputError, Notice, some
from ...core.geoid import Interpolator, sample_geoid
from ...core.i18n import tr
from ...core.inputs import read_baselines, read_pointings, read_points, read_stations
from ...core.outputs import deflection as tables
from ...core.outputs import reduction
from ...core.records import LEAVE_OUT
from ...core.units import AngleUnit
from .. import options, plots
from ..grids import read_geoid
from . import words
from .gravity import fit_gravity, gravity_points
from .request import Outcome, Plot, Request, option_error

_MAX_PLANNED_STATIONS = 60


def run_deflection(request: Request) -> Outcome:
    """Everything that the stations and sights allow. Without stations, that is the reduction alone."""
    outcome = Outcome(request, tr("Deflection of the vertical"))
    stations, baselines = _stations(request, outcome)
    with outcome.attempt():
        settings, read = _settings(request, stations)
        pointings = read(columns.SIGHTS)
        if outcome.problems:
            return outcome
        solved = None
        if pointings is not None:
            planned = np.isnan(pointings.zenith) & np.isnan(pointings.distance)
            if not planned.all():
                solved = _survey(request, outcome, stations, pointings.take(~planned), settings, baselines)
            lines = pointings.take(planned & (pointings.use != LEAVE_OUT))
            if len(lines) and not outcome.problems:
                _plan(request, outcome, stations, lines, settings)
        if (others := read(columns.OTHER_SIGHTS)) is not None and not outcome.problems:
            deflection = solved or _typed_reference(request)
            if deflection is None:
                raise InputError(tr("To correct other sights, measure the deflection or type a reference ξ and η."))
            outcome.add(tables.corrected_table(correct_sights(stations, others, deflection, settings), stations))
    outcome.add(tables.stations_table(stations))
    return outcome


def run_plan(request: Request) -> Outcome:
    """The expected σ along the lines given, or between all the stations."""
    outcome = Outcome(request, tr("Plan of a deflection survey"))
    stations, _ = _stations(request, outcome)
    with outcome.attempt():
        settings, read = _settings(request, stations)
        lines = read(columns.LINES)
        if lines is None and not 2 <= len(stations) <= _MAX_PLANNED_STATIONS:
            raise InputError(tr("Give the sights to plan, or from 2 to {most} stations.", most=_MAX_PLANNED_STATIONS))
        _plan(
            request,
            outcome,
            stations,
            list(itertools.combinations(stations.id, 2)) if lines is None else lines,
            settings,
        )
    outcome.add(tables.stations_table(stations))
    return outcome


def run_geoid(request: Request) -> Outcome:
    """N, ξ and η of a grid at points."""
    outcome = Outcome(request, tr("Geoid at the points"))
    with outcome.attempt():
        points = read_points(request.tables[columns.PLACES.key][0])
        grid = read_geoid(request.path(options.GEOID), points)
        sample = sample_geoid(grid, points, Interpolator(request.choice(options.INTERPOLATOR)))
        outcome.add(tables.geoid_table(points, sample))
        if sample.flags["off_grid"].any():
            outcome.notices.append(
                Notice(tr("The grid has no value at {names}.", names=some(points.id[sample.flags["off_grid"]])))
            )
    return outcome


def _stations(request: Request, outcome: Outcome) -> tuple[Stations, Baselines | None]:
    stations, spare = Stations(*np.empty((4, 0))), None
    with outcome.attempt():
        if given := request.given(columns.STATIONS):
            stations = read_stations(*given)
        for table in request.given(columns.BASELINES):
            stations, spare = place_stations(stations, read_baselines(table), request.projection)
    outcome.points[columns.STATIONS.key] = stations
    return stations, spare


def _settings(
    request: Request, stations: Stations
) -> tuple[DeflectionSettings, Callable[[columns.TableKind], Pointings | None]]:
    """The settings, and a reader of pointings that turns temperature gradients into k."""
    settings = DeflectionSettings(
        Refraction(request.choice(options.REFRACTION)),
        Formula(request.choice(options.THETA_FORMULA)),
        k=request.number(options.K),
        sigma_k=request.number(options.SIGMA_K),
        skip_unknown=bool(request.choice(options.SKIP_UNKNOWN)),
        **{name: request.number(option) for name, option in options.DEFLECTION_SIGMAS.items()},
    )

    def air() -> tuple[Callable[[float], float], float]:
        pressure, heights = request.number(options.PRESSURE), stations.height[np.abs(stations.height) < 9000]
        if math.isnan(pressure):
            pressure = 101325 * (1 - 2.25577e-5 * (heights.mean() if len(heights) else 0.0)) ** 5.25588
        k_of = partial(
            refraction_coefficient, pressure=pressure, temperature=request.number(options.TEMPERATURE) + 273.15
        )
        return k_of, k_of(request.number(options.SIGMA_GRADIENT)) - k_of(0.0)

    def read(kind: columns.TableKind) -> Pointings | None:
        for table in request.given(kind):
            return read_pointings(table, AngleUnit(request.choice(options.ANGLE_UNIT)), air)
        return None

    if not math.isnan(gradient := request.number(options.GRADIENT)):
        k_of, sigma_k = air()
        settings = replace(settings, k=k_of(gradient), sigma_k=sigma_k)
    return settings, read


def _survey(
    request: Request,
    outcome: Outcome,
    stations: Stations,
    pointings: Pointings,
    settings: DeflectionSettings,
    baselines: Baselines | None,
) -> Deflection | None:
    if not len(stations):
        directions = reduce_pointings(pointings, settings)
        _add_reduction(outcome, directions, stations, settings, None)
        outcome.headline.append(words.reduction(directions, outcome.tables[reduction.PAIRS.key]))
        outcome.notices += directions.notices
        return None
    try:
        result = compute_deflection(stations, pointings, settings, baselines)
    except InputError:
        # The pairs need no stations, so they can be shown while a station is being mended.
        _add_reduction(outcome, reduce_pointings(pointings, settings), stations, settings, None)
        raise
    comparison = _comparison(request, outcome, result)
    outcome.deflection = result
    outcome.add(tables.sights_table(result, comparison, request.projection), tables.site_table(result), first=True)
    outcome.add(tables.by_station_table(result), tables.agreement_table(result))
    _add_reduction(outcome, result.directions, stations, settings, result)
    outcome.headline += words.deflection(result, comparison, request.degrees)
    outcome.notices += result.notices + reference_notices(result, comparison)
    outcome.method += words.deflection_method(settings, comparison)
    if result.site:
        outcome.plots.append(
            Plot(tr("θ against azimuth"), partial(plots.theta_by_azimuth, result, comparison, request.degrees))
        )
    return result.site


def _add_reduction(
    outcome: Outcome,
    directions: Directions,
    stations: Stations,
    settings: DeflectionSettings,
    result: DeflectionResult | None,
) -> None:
    pairs = trigonometric_pairs(directions, settings, result.geometry.radius if result else None)
    outcome.add(
        reduction.pairs_table(pairs, stations), reduction.loops_table(pairs), reduction.directions_table(directions)
    )
    outcome.add(reduction.pointings_table(directions))
    if not result:
        for flags, names in ((pairs.flags, pairs), (directions.flags, directions.mean)):
            for row, cause in list(flags.notes.items())[:5]:
                sight = f"{names.station[row]} → {names.target[row]}"
                outcome.notices.append(Notice(tr("Blunder in {sights}. {cause}", sights=sight, cause=cause)))


def _typed_reference(request: Request) -> Deflection | None:
    xi, eta = request.number(options.REFERENCE_XI), request.number(options.REFERENCE_ETA)
    if math.isnan(xi) != math.isnan(eta):
        raise option_error(options.REFERENCE_XI if math.isnan(xi) else options.REFERENCE_ETA, tr("Give both ξ and η."))
    return None if math.isnan(xi) else Deflection(xi, eta, np.eye(2) * request.number(options.SIGMA_REFERENCE) ** 2)


def _comparison(request: Request, outcome: Outcome, result: DeflectionResult) -> GeoidComparison | None:
    path, typed = request.path(options.GEOID), _typed_reference(request)
    if not path:
        return compare_with_geoid(result, typed) if typed else None
    if typed:
        raise option_error(options.REFERENCE_XI, tr("Give a geoid grid or a reference ξ and η, not both."))
    points = gravity_points(request)
    model = None if points is None else fit_gravity(request, points, request.progress).collocation
    interpolator = Interpolator(request.choice(options.INTERPOLATOR))
    comparison = compare_with_geoid(result, read_geoid(path, result.stations), model, interpolator)
    if comparison.at_stations:
        outcome.add(tables.geoid_table(result.stations, comparison.at_stations))
    outcome.notices += (model.notices() if model else []) + comparison.notices
    return comparison


def _plan(
    request: Request,
    outcome: Outcome,
    stations: Stations,
    lines: Pointings | list[tuple[str, str]],
    settings: DeflectionSettings,
) -> None:
    sets = int(request.number(options.SETS))
    plan = plan_sights(stations, lines, settings, sets)
    outcome.add(tables.plan_table(plan), tables.site_table(plan, tables.PLAN_SITE))
    outcome.headline.append(words.plan(plan, request.degrees))
    outcome.plots.append(
        Plot(tr("Expected σ against sight length"), partial(plots.sigma_by_length, plan, sets, request.degrees))
    )
