"""The jobs of the deflection: a survey, and its plan."""

from __future__ import annotations

import itertools
from collections.abc import Generator, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Callable

import numpy as np

from .. import columns, options, verdicts
from ..defaults import SETS
from ..deflection import (
    Baselines,
    DeflectionResult,
    DeflectionSettings,
    GeoidComparison,
    Stations,
    advise,
    all_notices,
    compare_with_geoid,
    compute_deflection,
    model_at_stations,
    place_stations,
    plan_sights,
    trigonometric_pairs,
)
from ..errors import InputError, Notice
from ..field import FieldDeflection, FieldModel
from ..i18n import mark, tr
from ..inputs import read_baselines, read_stations
from ..outputs import deflection as tables
from ..outputs import plots, reduction
from ..outputs.field import model_table
from ..pointings import Directions, Pointings, reduce_to_directions
from ..records import LEAVE_OUT
from ..verdicts import status
from .corrected import with_what_was_known
from .field import SiteField, site_field
from .job import Job
from .outcome import SITE, Findings, Outcome, attempt, gather, keyed
from .reference import compare, typed_reference
from .request import Request
from .settings import SightOptions, unanswered

_MAX_PLANNED_STATIONS = 60


@dataclass(frozen=True)
class _Site:
    """What each step needs. ``baselines`` are those between stations that were known without them."""

    request: Request
    stations: Stations
    baselines: Baselines | None
    settings: DeflectionSettings
    field: SiteField | None

    @property
    def model(self) -> FieldModel | None:
        return self.field.model if self.field else None

    @cached_property
    def modelled(self) -> FieldDeflection | None:
        return model_at_stations(self.model, self.stations) if self.model else None


def _on_stations(
    steps: Callable[[_Site, Pointings | None], Iterator[Findings]], kind: columns.TableKind, request: Request
) -> Findings:
    """Read the stations and the sights of a ``kind``, take the steps, and add the model's deflection."""
    listed, found = attempt(lambda: read_stations(*request.given(columns.STATIONS)))
    placed, of_baselines = attempt(lambda: _with_baselines(request, listed or read_stations()))
    stations, spare = placed or (listed or read_stations(), None)
    found += of_baselines + Findings(points={columns.STATIONS.key: stations, SITE: stations.located()})

    def whole() -> Iterator[Findings]:
        given = SightOptions(request, stations)
        settings, pointings = given.settings(), given.pointings(kind)
        if not found.problems:
            site = _Site(request, stations, spare, settings, site_field(request, stations))
            yield Findings(settings=given.in_force())
            yield from steps(site, pointings)
            yield _modelled(site)

    found += gather(whole())
    if tables.STATIONS.key not in found.tables:
        found += Findings(keyed(tables.stations_table(stations)))
    return _with_one_scale_of_arrows(found)


def _with_baselines(request: Request, stations: Stations) -> tuple[Stations, Baselines | None]:
    baselines = request.records(columns.BASELINES, read_baselines)
    # ΔE and ΔN are in the stations' own grid, if they have one.
    systems = (table.projection for table in request.given(columns.STATIONS))
    grid = next((system for system in systems if system and system.metres_per_unit), request.projection)
    return (stations, None) if baselines is None else place_stations(stations, baselines, grid)


def _survey_steps(site: _Site, pointings: Pointings | None) -> Iterator[Findings]:
    """Everything that the stations and sights allow. Without stations, that is the reduction alone."""
    result = None
    if pointings is not None:
        planned = np.isnan(pointings.zenith) & np.isnan(pointings.distance)
        if not planned.all():
            result = yield from _survey(site, pointings.take(~planned))
        if lines := pointings.take(planned & (pointings.use != LEAVE_OUT)):
            yield replace(_plan(site, lines, alone=result is None), result=None)
    measured, typed = result if result and result.site else None, typed_reference(site.request)
    others = SightOptions(site.request, site.stations).pointings(columns.OTHER_SIGHTS)
    if measured or others:
        known = typed or site.modelled
        yield from with_what_was_known(site.request, site.stations, site.settings, measured, known, others)


def _survey(site: _Site, pointings: Pointings) -> Generator[Findings, None, DeflectionResult | None]:
    if not site.stations:
        directions = reduce_to_directions(pointings, site.settings)
        found = _reduction(directions, site.stations, site.settings)
        verdict = verdicts.reduction(directions, found.tables[reduction.PAIRS.key])
        yield found + Findings(headline=[verdict], notices=directions.notices)
        return None
    try:
        result = compute_deflection(site.stations, pointings, site.settings, site.baselines, site.model)
    except InputError:
        # The pairs need no stations, so they can be shown while a station is being mended.
        yield _reduction(reduce_to_directions(pointings, site.settings), site.stations, site.settings)
        raise
    comparison, of_reference = compare(site.request, result, site.field)
    yield describe_survey(site.request, result, comparison) + of_reference
    return result


def describe_survey(request: Request, result: DeflectionResult, comparison: GeoidComparison | None) -> Findings:
    """The tables and the verdict of a survey."""
    draw = partial(plots.theta_by_azimuth, result, comparison, request.degrees)
    found = Findings(
        keyed(
            tables.sights_table(result, comparison, request.projection),
            tables.site_table(result),
            tables.by_station_table(result),
            tables.agreement_table(result),
        ),
        headline=verdicts.deflection(result, comparison, request.degrees),
        notices=_gnss_question(request, result)
        + all_notices(result, comparison)
        + (comparison.notices if comparison else []),
        assumptions=result.assumptions,
        method=verdicts.deflection_method(result.settings, comparison),
        plots=[plots.Plot(tr("θ against azimuth"), draw)] if result.site else [],
        result=result,
        checks=status.of_deflection(result, request.degrees),
    )
    found += _reduction(result.directions, result.stations, result.settings, result)
    return found + _reliability(request, result, result.stations, SETS)


def _reduction(
    directions: Directions, stations: Stations, settings: DeflectionSettings, result: DeflectionResult | None = None
) -> Findings:
    """With no ``result``, the gross errors are told here."""
    radius, curvature = (result.geometry.radius, result.curvature) if result else (None, None)
    pairs = trigonometric_pairs(directions, settings, radius, curvature)
    return Findings(
        keyed(
            reduction.pairs_table(pairs, stations),
            reduction.loops_table(pairs),
            reduction.directions_table(directions),
            reduction.pointings_table(directions),
        ),
        notices=verdicts.reduction_blunders(directions, pairs) if radius is None else [],
    )


def _gnss_question(request: Request, result: DeflectionResult) -> list[Notice]:
    ends = np.union1d(result.geometry.start[result.used], result.geometry.end[result.used])
    if not np.isnan(result.stations.sigma_height[ends]).any():
        return []
    question = tr(
        "Say how the GNSS heights were obtained. Until then σ is that of long static sessions, "
        "and RTK would make it about four times as large."
    )
    return unanswered(request, options.GNSS_METHOD, result.settings, question)


def _reliability(request: Request, result: DeflectionResult, given: Stations, sets: int) -> Findings:
    """What checks each station, and the best addition. A plan's stations may have been ``given`` no height."""
    found = Findings(keyed(tables.stations_table(given, result)))
    if advice := advise(result, sets):
        notice = Notice(verdicts.advice(advice, result.stations, request.degrees), warning=False, kind="advice")
        found += Findings(keyed(tables.advice_table(advice, result.stations)), notices=[notice])
    return found


def _plan_steps(site: _Site, lines: Pointings | None) -> Iterator[Findings]:
    """The expected σ along the lines given, or between all the stations."""
    if site.request.text(options.GEOID) and not site.field:
        yield Findings(notices=[Notice(tr("A plan uses a geoid grid only with a terrain model."), kind="unused_file")])
    lines = lines.take(lines.use != LEAVE_OUT) if lines else None
    if not lines and not 2 <= len(site.stations) <= _MAX_PLANNED_STATIONS:
        raise InputError(tr("Give the sights to plan, or from 2 to {most} stations.", most=_MAX_PLANNED_STATIONS))
    yield _plan(site, lines or list(itertools.combinations(site.stations.id, 2)), alone=True)


def _plan(site: _Site, lines: Pointings | list[tuple[str, str]], alone: bool) -> Findings:
    """A plan that stands ``alone``, with no survey, also says what would check it."""
    request, sets = site.request, int(site.request.number(options.SETS))
    plan = plan_sights(site.stations, lines, site.settings, sets, site.model)
    expected = compare_with_geoid(plan, site.model) if site.model else None
    draw = partial(plots.sigma_by_length, plan, sets, request.degrees)
    found = Findings(
        keyed(tables.plan_table(plan, expected), tables.site_table(plan, tables.PLAN_SITE)),
        headline=[verdicts.plan(plan, request.degrees), *[verdicts.reliability(plan, request.degrees)] * alone],
        notices=_gnss_question(request, plan) if alone else [],
        plots=[plots.Plot(tr("Expected σ against sight length"), draw)],
        settings=request.values_of(options.SETS),
        result=plan,
    )
    return found + _reliability(request, plan, site.stations, sets) if alone else found


def _modelled(site: _Site) -> Findings:
    """The model's deflection at the stations."""
    if not (site.field and site.stations.located() and (modelled := site.modelled)):
        return Findings()
    found = Findings(
        keyed(model_table(site.stations, modelled, sigma_geoid=site.field.model.geoid.sigma)),
        headline=[verdicts.modelled(modelled, site.field.files, site.request.degrees)],
        notices=modelled.notices,
        method=[verdicts.field_method()],
    )
    return found + site.field.describe(site.request, site.stations.located())


def _with_one_scale_of_arrows(found: Findings) -> Findings:
    """The model's deflection is drawn to the same scale as the measured one."""
    if "model" not in found.tables:
        return found
    arrows = [table for key, table in found.tables.items() if key in ("sights", "by_station", "model")]
    lengths = [
        np.hypot(table.columns["xi_cc"], table.columns["eta_cc"]) for table in arrows if "xi_cc" in table.columns
    ]
    longest = float(np.nanmax(np.concatenate(lengths)))
    return found + Findings(keyed(*(replace(table, longest_arrow=longest) for table in arrows)))


def _survey_lacks(outcome: Outcome) -> str:
    if not outcome.points[columns.STATIONS.key]:
        return tr("There is no station. Give each end of a sight its coordinates and GNSS height.")
    return (
        "" if outcome.result or tables.CORRECTED.key in outcome.tables else tr("There is no sight. Add at least one.")
    )


PLAN = Job(
    mark("Plan of a deflection survey"),
    (columns.STATIONS, columns.BASELINES, columns.LINES),
    partial(_on_stations, _plan_steps, columns.LINES),
)
DEFLECTION = Job(
    mark("Deflection of the vertical"),
    (columns.STATIONS, columns.BASELINES, columns.SIGHTS, columns.OTHER_SIGHTS, columns.GRAVITY),
    partial(_on_stations, _survey_steps, columns.SIGHTS),
    purpose=mark(
        "The deflection of the vertical is the small angle between the plumb line, which a total station follows, and "
        "the normal of the ellipsoid, which GNSS follows. ξ is its part northwards, η its part eastwards, and θ its "
        "part along a sight. 10 cc make 16 mm of height over a kilometre."
    ),
    lacks=_survey_lacks,
)
