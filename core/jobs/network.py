"""The job of the network: every point, from sights, levelling and GNSS."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any, Callable

import numpy as np

from .. import columns, options
from ..errors import Notice
from ..field import field_of
from ..i18n import mark, tr
from ..inputs import read_sections
from ..inputs.cells import is_missing
from ..inputs.of_network import read_network_points, read_readings, read_vectors
from ..network import DeflectionUse, NetworkPoints, NetworkResult, NetworkSettings
from ..network.observations import SETUPS, VECTORS, Kind
from ..network.plumb import Surroundings
from ..network.survey import network_of, solve_network
from ..outputs import network as tables
from ..outputs import plots
from ..records import Points, filled, look_up
from ..units import AngleUnit
from ..verdicts import field_method, of_network
from .field import credited, site_field
from .gravity import gravity_points, picked_points
from .gravity_source import choose_gravity
from .job import Job
from .outcome import SITE, Findings, attempt, gather, keyed
from .request import Request
from .settings import as_options, network_settings, unanswered


def framed(request: Request) -> Request:
    """A network is in a local frame if it is told so, or if none of its coordinates has a system."""
    tables = (table for own in (request, *request.campaigns) for table in own.given(columns.NETWORK_POINTS))
    located = [table for table in tables if not all(map(is_missing, table.cells.get("x", ())))]
    if request.values.get(options.LOCAL.key) or not any(table.projection for table in located):
        return replace(request, crs="", projection=None)
    return replace(
        request, projection=request.projection or next(table.projection for table in located if table.projection)
    )


def _network(request: Request) -> Findings:
    unit, of_unit = attempt(lambda: AngleUnit(request.choice(options.ANGLE_UNIT)))
    points, of_points = attempt(lambda: _points(request, unit or AngleUnit.GON))
    readings, of_readings = attempt(
        lambda: request.records(columns.NETWORK_SIGHTS, partial(read_readings, angle_unit=unit or AngleUnit.GON))
    )
    sections, of_sections = attempt(lambda: request.records(columns.NETWORK_SECTIONS, read_sections))
    vectors, of_vectors = attempt(lambda: request.records(columns.VECTORS, read_vectors))
    points = points or NetworkPoints.of_columns([])
    places = points.places(request.projection)
    found = of_unit + of_points + of_readings + of_sections + of_vectors
    found += Findings(
        points={columns.NETWORK_POINTS.key: places, **({SITE: places.located()} if request.projection else {})}
    )

    def steps() -> Iterator[Findings]:
        settings = network_settings(request, filled(points.height, points.ellipsoidal_height))
        network = network_of(points, readings, sections, vectors, settings, request.projection)
        around, of_site = surroundings(request, places.located(), settings)
        result = solve_network(network, around, request.progress)
        yield describe_network(request, result) + of_site + _pickable(result, places)

    if not found.problems and (readings or sections or vectors):
        found += gather(steps())
    if not found.result and places.located():
        found += Findings(keyed(tables.given_table(places.located())))
    return found


def _points(request: Request, unit: AngleUnit) -> NetworkPoints:
    points = read_network_points(request.given(columns.NETWORK_POINTS), request.projection, unit)
    if not request.choice(options.HOLD_ALL):
        return points
    in_plan, in_height = ~np.isnan(points.east), ~np.isnan(filled(points.height, points.ellipsoidal_height))
    given = np.array(["", "EN", "H", "ENH"], dtype=object)[in_plan + 2 * in_height]
    return replace(points, hold=np.where(points.hold == "", given, points.hold))


def _pickable(result: NetworkResult, given: Points) -> Findings:
    """The map's tools snap to every computed point, and to those that no observation names yet."""
    computed = Points(result.points.id, *result.points.place.T)
    idle = given.take(look_up(computed.index(), given.id) < 0).located()
    return Findings(keyed(tables.given_table(idle)), points={columns.NETWORK_POINTS.key: computed.joined(idle)})


def surroundings(request: Request, site: Points, settings: NetworkSettings) -> tuple[Surroundings, Findings]:
    """The field model or the gravity points, and the geoid grid, if the network lies on the Earth."""
    has_files = any(map(request.text, options.FIELD_FILES)) or bool(request.gravity)
    if settings.flat or not (request.projection and site):
        text = tr("The network is not placed on the Earth, so the geoid grid and the terrain do not serve it.")
        return Surroundings(), Findings(notices=[Notice(text, warning=False, kind="unused_file")] * has_files)
    found, model, grid = Findings(), None, None
    if settings.deflection is not DeflectionUse.NONE:
        model, points = request.gravity, gravity_points(request)
        if field := site_field(request, site):
            corrected = None if points is None else field.corrected(request, picked_points(request, points))
            model, found = corrected or model or field.model, field.describe(request, site, corrected)
            found += Findings(
                method=[field_method()], details=[tr("Gravity rests on: {sources}.", sources=field.files)]
            )
        elif points is not None and model is None:
            model = choose_gravity(request, site, site, points).model
    if (path := request.text(options.GEOID)) and not field_of(model):
        grid, notices = request.rasters.checked_geoid(path, site)
        found += Findings(notices=notices, settings=request.values_of(options.GEOID)) + credited(grid.credit)

    def remember(key: Hashable, make: Callable[[], Any]) -> Any:
        def slowly() -> Any:
            request.need_time()
            return make()

        return request.cache.get("plumb lines", (model, key), slowly, most=6) if field_of(model) else make()

    return Surroundings(model, grid, remember), found


def describe_network(request: Request, result: NetworkResult) -> Findings:
    """The tables and the verdict of a network."""
    points, found = tables.points_table(result), result.observations
    tests = found.statistic[np.isfinite(found.statistic) & ~found.flags["blunder"]]
    is_plan = result.planned and not any(notice.kind == "planned" for notice in result.notices)
    observations, sets, reduced = tables.observation_tables(result)
    return Findings(
        keyed(
            points,
            observations,
            tables.kinds_table(result),
            tables.effect_table(points),
            *tables.deflection_tables(result),
            sets,
            reduced,
        ),
        headline=list(of_network.network(result, request.degrees)),
        details=of_network.refraction(result),
        notices=[*_questions(request, result), *result.notices],
        assumptions=result.assumptions,
        method=of_network.network_method(),
        plots=[plots.Plot(tr("Tests of the observations"), partial(plots.residual_tests, tests))]
        if len(tests) and not is_plan
        else [],
        settings={**request.values_of(options.HOLD_ALL, options.HEIGHT_DATUM), **as_options(result.settings)},
        result=result,
        checks=None if is_plan else of_network.status_of(result),
    )


def _questions(request: Request, result: NetworkResult) -> list[Notice]:
    rows, asked = result.observations.rows, []
    by_default = (rows.own == 0) & ~rows.of(*SETUPS)
    if (by_default & rows.of(Kind.LEVEL)).any():
        question = tr("Say which level and staff were used. Until then σ is 1 mm/√km, with 10 ppm for the staff.")
        asked += unanswered(request, options.LEVEL_CLASS, result.settings, question)
    if (by_default & rows.of(*VECTORS)).any():
        question = tr("Say how the GNSS baselines were obtained. Until then σ is that of long static sessions.")
        asked += unanswered(request, options.GNSS_METHOD, result.settings, question)
    return asked


NETWORK = Job(
    mark("Adjusted network"),
    (columns.NETWORK_POINTS, columns.NETWORK_SIGHTS, columns.NETWORK_SECTIONS, columns.VECTORS, columns.GRAVITY),
    _network,
    purpose=mark(
        "The sights, the levelling and the GNSS are adjusted together, in three dimensions. In mountains, the plumb "
        "line leans enough to move points by centimetres, so the adjustment follows the gravity field."
    ),
    lacks=lambda outcome: "" if outcome.result else tr("There is no observation. Add sights, sections or baselines."),
    framed=framed,
)
