"""The jobs of the levelling: gravity at points, and corrected heights."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from .. import columns, options, verdicts
from ..errors import Notice
from ..field import field_of
from ..flags import Flags
from ..gravity import GravityModel, GravityPoints, NormalGravity
from ..i18n import mark, tr
from ..inputs import read_marks, read_points, read_sections
from ..levelling import HeightSystem, LevellingResult, Marks, Sections, check_with_gnss, compute_levelling
from ..outputs import levelling as tables
from ..outputs import plots
from ..records import Points
from ..verdicts import status
from .field import credited
from .gravity import gravity_points, picked_rows
from .gravity_source import SHOWN_POINTS, GravitySource, choose_gravity, describe_points, regression_at
from .job import Job
from .marks import marks_of
from .outcome import SITE, Findings, attempt, gather, keyed
from .request import Request
from .settings import as_options, levelling_settings, unanswered


def _levelling(request: Request) -> Findings:
    """Corrected heights where there are sections, and gravity at the points of interest or the first known mark."""
    sections, of_sections = attempt(lambda: request.records(columns.SECTIONS, read_sections))
    read, of_marks = attempt(lambda: marks_of(request, sections))
    interest, of_interest = attempt(lambda: request.records(columns.INTEREST, read_points))
    points, of_points = attempt(lambda: gravity_points(request))
    marks, on_starts = read or (read_marks(), [])
    found = of_marks + of_interest + of_sections + of_points
    found += Findings(notices=on_starts, points={columns.MARKS.key: marks})
    if not found.problems:
        found += gather(_steps(request, marks, sections, interest or Points(*np.empty((3, 0))), points))
    return found + _other_points(request, found, marks, points)


def _other_points(request: Request, found: Findings, marks: Marks, points: GravityPoints | None) -> Findings:
    """The marks and the gravity points that no table of results shows."""
    computed = set(found.tables[tables.HEIGHTS.key].columns["id"]) if found.result else set()
    left = keyed(tables.marks_table(marks.take(np.array([name not in computed for name in marks.id], dtype=bool))))
    if points is None:
        return Findings(left)
    if tables.GRAVITY_POINTS.key not in found.tables:
        shown = points.take(slice(20 * SHOWN_POINTS))
        flags = Flags(len(shown))
        flags.add("unused", ~picked_rows(request, shown))
        left |= keyed(tables.gravity_points_table(shown, np.full(len(shown), np.nan), flags))
    return Findings(left, points={columns.GRAVITY.key: points})


def _steps(
    request: Request, marks: Marks, sections: Sections | None, interest: Points, points: GravityPoints | None
) -> Iterator[Findings]:
    levelled = marks if sections is None else marks.take(np.isin(marks.id, [*{*sections.station, *sections.target}]))
    known = levelled.as_points().take(~np.isnan(levelled.height + levelled.longitude))
    place, site = interest or known.take(slice(1)), levelled.as_points().joined(interest).located()
    yield Findings(points={SITE: site})
    uncorrected = sections is not None and request.choice(options.SYSTEM) == HeightSystem.UNCORRECTED
    source = GravitySource(None) if uncorrected else choose_gravity(request, place, site, points)
    result = None
    if sections is not None:
        result = compute_levelling(marks, sections, source.model, levelling_settings(request))
        yield describe_levelling(request, result, source.model)
        yield _against_gnss(request, result, has_field=source.field is not None)
        place = place or result.gravity.points.take(result.layout.origin[:1])
    if uncorrected:
        return
    if interest or (place and source.model):
        yield _gravity_at(request, place, source, result, of_interest=bool(interest))
    if interest or (place and (source.model or result)):
        yield Findings(headline=[_basis(source, result)])
    if source.field:
        yield source.field.describe(request, site, source.corrected)


def describe_levelling(request: Request, result: LevellingResult, model: GravityModel | None = None) -> Findings:
    """The tables and the verdict of a levelling."""
    settings, field = as_options(result.settings), field_of(model)
    if not field:
        del settings[options.FOLLOW_GROUND]
    found = Findings(
        keyed(
            tables.heights_table(result),
            tables.corrections_table(result, result.given or result.layout.sections),
            tables.closures_table(result),
        ),
        headline=verdicts.levelling(result),
        notices=_level_question(request, result) + result.notices,
        assumptions=result.assumptions,
        method=verdicts.levelling_method(result.settings),
        settings={**request.values_of(options.LEVEL_CLASS, options.HEIGHT_DATUM), **settings},
        result=result,
        checks=status.of_levelling(result),
    )
    if result.settings.system is HeightSystem.UNCORRECTED:
        return found
    profile = plots.Plot(
        tr("Profile along the line"),
        partial(plots.profile, result, field),
        tall=1.6,
        caption=plots.profile_caption(result),
    )
    return found + Findings(details=[verdicts.both_formulas(result)], plots=[profile])


def _against_gnss(request: Request, result: LevellingResult, has_field: bool) -> Findings:
    """With a terrain model, the grid is there for gravity, and the check is made only if it can be."""
    path, with_gnss = request.text(options.GEOID), np.sum(~np.isnan(result.layout.marks.ellipsoidal_height))
    if not path or (with_gnss < 2 and request.text(options.DEM)):
        return Findings()
    grid, on_grid = request.rasters.checked_geoid(path, result.layout.marks)
    check = check_with_gnss(result, grid)
    verdict = verdicts.gnss(check)
    return credited("" if has_field else grid.credit) + Findings(
        keyed(tables.gnss_table(result, check)),
        notices=[*([] if has_field else on_grid), verdict if with_gnss else replace(verdict, warning=False)],
        settings=request.values_of(options.GEOID),
    )


def _gravity_at(
    request: Request, place: Points, source: GravitySource, result: LevellingResult | None, of_interest: bool
) -> Findings:
    """g at the points of interest, or else at the first known mark. It is the verdict where there is no levelling."""
    model = source.model or NormalGravity()
    estimate, name, system = model.predict(place), verdicts.model_name(model), request.choice(options.SYSTEM)
    values = [verdicts.gravity(estimate, name), verdicts.normal_gravity(estimate)]
    typed = options.TYPED if request.has(options.TYPED_G) else ()
    found = Findings(
        keyed(tables.gravity_table(estimate)),
        headline=[] if result else values[:1],
        details=values if result else values[1:],
        notices=[*source.notices, *(estimate.notices() if of_interest or not result else [])],
        method=[verdicts.gravity_method(model)],
        settings=request.values_of(options.SYSTEM, options.COEFFICIENTS, *typed),
    )
    found += describe_points(request, source, estimate, result.gravity.points.joined(place) if result else place)
    if system >= HeightSystem.NORMAL_ORTHOMETRIC or np.isnan(estimate.g[0]):
        return found
    reach = max(100.0, float(np.abs(result.marks.levelled).max()) if result else 0.0)
    curves = {name: estimate, **regression_at(source, place.take([0]))}
    draw = partial(plots.omega_by_rise, curves, HeightSystem(system), reach)
    return found + Findings(plots=[plots.Plot(tr("Ω against Δn"), draw, caption=plots.omega_caption(estimate, result))])


def _basis(source: GravitySource, result: LevellingResult | None) -> str:
    """What g rests on, in one sentence."""
    if result and result.settings.system is HeightSystem.NORMAL_ORTHOMETRIC:
        return tr("These heights rest on normal gravity alone, by their definition.")
    parts, measured = [], int(result.gravity.flags["measured"].sum()) if result else 0
    if source.field:
        parts.append(source.field.files)
    if source.corrected or source.fitted:
        parts.append(tr("gravity points"))
    elif source.model and not source.field:
        parts.append(verdicts.model_name(source.model))
    if measured:
        parts.append(tr("g measured at marks ({count})", count=measured))
    if not parts:
        return tr("Gravity rests on no data: normal gravity stands in.")
    return tr("Gravity rests on: {sources}.", sources=" + ".join(parts))


def _level_question(request: Request, result: LevellingResult) -> list[Notice]:
    if not np.isnan(result.layout.sections.sigma).any():
        return []
    question = tr(
        "Say which level and staff were used. Until then σ is 1 mm/√km, with 10 ppm for the staff, "
        "and a fibreglass staff can be five times as far off."
    )
    return unanswered(request, options.LEVEL_CLASS, result.settings, question)


_INPUTS = (columns.MARKS, columns.INTEREST, columns.SECTIONS, columns.GRAVITY)
GRAVITY = Job(mark("Gravity at the points"), _INPUTS, _levelling)
LEVELLING = Job(
    mark("Levelling corrected for gravity"),
    _INPUTS,
    _levelling,
    purpose=mark(
        "Level surfaces are not parallel, so levelled height differences depend on the path taken. The correction Ω, "
        "which comes from gravity, turns them into altitudes. The network is then adjusted and checked."
    ),
    lacks=lambda outcome: "" if outcome.result else tr("There is no section. Add at least one."),
)
