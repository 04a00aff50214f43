"""What a deflection is compared with: the field model, a geoid grid, or a typed ξ and η."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from .. import columns, options, verdicts
from ..deflection import Deflection, DeflectionResult, GeoidComparison, compare_with_geoid
from ..errors import Notice, some
from ..geoid import GeoidSample, Interpolator, roughness_notices, sample_geoid
from ..grid import Grid
from ..i18n import mark, tr
from ..inputs import read_points
from ..outputs.deflection import geoid_table
from .field import SiteField, credited, site_field
from .gravity import fit_gravity, gravity_points
from .job import Job
from .outcome import Findings, gather, keyed
from .request import Request, option_error


def typed_reference(request: Request) -> Deflection | None:
    """The one ξ and η that the user gives the whole site, if any."""
    if isinstance(request.reference, Deflection):
        if request.has(options.REFERENCE_XI) or request.has(options.REFERENCE_ETA):
            raise option_error(options.REFERENCE_XI, tr("Give a reference, or these values, not both."))
        return request.reference
    xi, eta = request.number(options.REFERENCE_XI), request.number(options.REFERENCE_ETA)
    if math.isnan(xi) != math.isnan(eta):
        raise option_error(options.REFERENCE_XI if math.isnan(xi) else options.REFERENCE_ETA, tr("Give both ξ and η."))
    return None if math.isnan(xi) else Deflection(xi, eta, np.eye(2) * request.number(options.SIGMA_REFERENCE) ** 2)


def compare(
    request: Request, result: DeflectionResult, field: SiteField | None
) -> tuple[GeoidComparison | None, Findings]:
    """The survey against its reference, if it has one, and what there is to say of that reference."""
    path, typed = request.text(options.GEOID), typed_reference(request)
    handed = request.reference if isinstance(request.reference, Grid) else None
    if bool(typed) + bool(handed) + bool(path or field) > 1:
        raise option_error(
            options.REFERENCE_XI, tr("Give one reference only: a geoid grid, with any terrain, or ξ and η.")
        )
    if typed:
        return compare_with_geoid(result, typed), Findings(settings=request.values_of(*options.REFERENCE[1:]))
    if field or not (path or handed):
        return compare_with_geoid(result, field.model) if field else None, Findings()
    points = gravity_points(request)
    model = None if points is None else fit_gravity(request, points).collocation
    grid, notices = (handed, []) if handed else request.rasters.checked_geoid(path, result.stations)
    comparison = compare_with_geoid(result, grid, model, Interpolator(request.choice(options.INTERPOLATOR)))
    return comparison, credited(grid.credit) + Findings(
        keyed(geoid_table(result.stations, comparison.at_stations, grid.sigma)) if comparison.at_stations else {},
        notices=notices + (model.notices() if model else []),
        settings=request.values_of(options.GEOID, options.INTERPOLATOR),
    )


def _geoid_at_points(request: Request) -> Iterator[Findings]:
    """N, ξ and η at points: those of a grid, or with a terrain model those of the field model."""
    table = request.tables[columns.PLACES.key][0]
    if not request.text(options.DEM):  # a grid's slopes need no altitude, so none may stop them
        table = table.without("height", "cover")
    points = read_points(table)
    sample: GeoidSample
    if field := site_field(request, points):
        grid = field.model.geoid
        sample = modelled = field.model.deflection(points, request.progress)
        yield Findings(headline=[verdicts.modelled(modelled, field.files, request.degrees)], notices=modelled.notices)
        yield field.describe(request, points)
    else:
        grid, notices = request.rasters.checked_geoid(request.text(options.GEOID), points)
        sample = sample_geoid(grid, points, Interpolator(request.choice(options.INTERPOLATOR)))
        notices += roughness_notices(points, sample)
        yield Findings(notices=notices, settings=request.values_of(options.GEOID, options.INTERPOLATOR))
        yield credited(grid.credit)
    yield Findings(keyed(geoid_table(points, sample, grid.sigma)))
    if (off_grid := sample.flags["off_grid"]).any():
        text = tr("The grid has no value at {names}.", names=some(points.id[off_grid]))
        yield Findings(notices=[Notice(text, kind="off_grid")])


GEOID = Job(mark("Geoid at the points"), (columns.PLACES,), lambda request: gather(_geoid_at_points(request)))
