"""Each job, run on the files of one survey. This only gathers a request: the jobs do the rest."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from .. import columns, jobs
from ..columns import TableKind
from ..deflection import Deflection, DeflectionSettings
from ..errors import InputError, Notice, Problem
from ..field import FieldModel
from ..gravity import GravityModel
from ..grid import Grid
from ..i18n import tr
from ..inputs import RawTable
from ..jobs import Job, Outcome, Request
from ..jobs.network import framed
from ..levelling import HeightSystem, LevellingSettings
from ..network import NetworkSettings
from ..options import OF_DEFLECTION, OF_LEVELLING, OF_MONITOR, OF_NETWORK, OF_PLAN, SYSTEM
from ..projection import Projection
from ..readers import Imported, ImportOptions
from ..readers.imported import BASELINES, POINTS, SECTIONS, SIGHTS
from ..readers.surveys import has, is_instruments, rounds_of, stated_values, with_bases_once
from .arguments import checked_rows, expect, import_options, option_values
from .gathering import (
    by_campaign,
    file_notices,
    placed,
    point_tables,
    projection_of,
    raster_reader,
    read_files,
    tables_of,
)
from .results import DeflectionFromFiles, LevellingFromFiles, MonitorFromFiles, NetworkFromFiles, PlanFromFiles


def deflection_from_files(
    *paths: str | Path,
    crs: str | int | Projection | None = None,
    settings: DeflectionSettings | None = None,
    field: FieldModel | None = None,
    options: ImportOptions | None = None,
    geoid: str | Path | None = None,
    terrain: str | Path | None = None,
    reference: Grid | Deflection | None = None,
    date: str | Sequence[str] | None = None,
    parameters: Mapping[str, Any] | None = None,
    gravity: str | Path | None = None,
) -> DeflectionFromFiles:
    """The deflection, from the stations, sights and baselines that the files hold.

    :param paths: Files in any order, of the formats that `read_file` knows. Points are taken as stations only from
        the files that give ellipsoidal heights.
    :param crs: The system of the coordinates, such as "EPSG:2154", for the files that state none. Inside QGIS, give
        a `Projection` instead.
    :param field: A model of your own, in place of ``geoid`` and ``terrain``.
    :param options: Answers for what a file leaves open, such as the unit of its angles, or what its columns are.
    :param geoid: A grid's file, which the sights are compared with. A raster needs GDAL.
    :param terrain: A terrain model's file. With it, the sights are compared with the field model.
    :param reference: A grid, or one ξ and η, to compare the sights with instead.
    :param date: The day to take from files that hold several, as they write it, or the days of one survey.
    :param parameters: Options of aplomb:deflection by their names and in their units, as in {"GNSS_METHOD": 3}.
        They go before ``settings``.
    :param gravity: A file of gravity points, which serve steep sights against a geoid grid with no terrain.
    :return: The result. Its ``notices`` start with those on the files.
    :raises InputError: If a file cannot be read, or the survey cannot be computed.
    """
    expect("settings", settings, DeflectionSettings)
    expect("field", field, FieldModel)
    expect("reference", reference, Grid, Deflection)
    expect("gravity", gravity, str, Path)
    values = option_values(OF_DEFLECTION, settings, geoid, terrain, parameters)
    options, projection = import_options(options, values, *paths, gravity), projection_of(crs)
    files = read_files(paths, options, projection, date)
    request, used = _of_stations(files, [file for file in files if has(file, "h_ell")], projection)
    tables = {**request.tables, SIGHTS: tables_of(files, SIGHTS)}
    request = replace(request, tables=tables, values=values, gravity=field, reference=reference)
    request, notices = _with_gravity_points(request, gravity, options)
    return DeflectionFromFiles.of(_run(jobs.DEFLECTION, request, file_notices(files, used, date is not None) + notices))


def plan_from_files(
    *paths: str | Path,
    lines: Sequence[tuple[str, str]] = (),
    crs: str | int | Projection | None = None,
    settings: DeflectionSettings | None = None,
    field: FieldModel | None = None,
    options: ImportOptions | None = None,
    geoid: str | Path | None = None,
    terrain: str | Path | None = None,
    parameters: Mapping[str, Any] | None = None,
) -> PlanFromFiles:
    """The σ that a survey of these stations would give. The other arguments are those of `deflection_from_files`.

    :param lines: Pairs of names. They add to the lines that the files' sights follow. With none, every pair is planned.
    :param parameters: Options of aplomb:plan.
    """
    expect("settings", settings, DeflectionSettings)
    expect("field", field, FieldModel)
    values, projection = option_values(OF_PLAN, settings, geoid, terrain, parameters), projection_of(crs)
    files = read_files(paths, import_options(options, {}, *paths), projection)
    if any(isinstance(line, str) or len(line) != 2 for line in lines):
        raise InputError(tr("Give lines as a list of pairs of names, as in [(“A”, “B”)]."))
    with_gnss = [file for file in files if has(file, "h_ell")]
    request, used = _of_stations(files, with_gnss or [file for file in files if _lists_places(file)], projection)
    named = RawTable.from_rows("lines", [{"station": station, "target": target} for station, target in lines])
    sighted = [table.without(*table.cells.keys() - {"station", "target", "use"}) for table in tables_of(files, SIGHTS)]
    request = replace(request, tables={**request.tables, columns.LINES.key: [named, *sighted]}, values=values)
    return PlanFromFiles.of(_run(jobs.PLAN, replace(request, gravity=field), file_notices(files, used, dated=True)))


def levelling_from_files(
    *paths: str | Path,
    crs: str | int | Projection | None = None,
    gravity: GravityModel | str | Path | None = None,
    settings: LevellingSettings | None = None,
    options: ImportOptions | None = None,
    geoid: str | Path | None = None,
    terrain: str | Path | None = None,
    date: str | Sequence[str] | None = None,
    parameters: Mapping[str, Any] | None = None,
) -> LevellingFromFiles:
    """Corrected heights, from the marks and sections that the files hold.

    The arguments that are not listed are those of `deflection_from_files`.

    :param paths: Files in any order, of the formats that `read_file` knows. The starting heights of a level's book
        are held only if no levelled mark has a known height, and they are not 10, 100 or 1 000.
    :param crs: Uncorrected heights need one only if the coordinates are to give the sections' lengths.
    :param gravity: A model of g, or a file of gravity points. With neither these nor ``terrain``, normal gravity
        stands in, with a wide σ and a warning.
    :param settings: A GNU Gama network adds its own weighting to them.
    :param parameters: Options of aplomb:levelling.
    """
    expect("settings", settings, LevellingSettings)
    expect("gravity", gravity, str, Path, GravityModel)
    options, projection = import_options(options, {}, *paths, gravity), projection_of(crs)
    # With no system, a levelling has no use for the axes of its marks.
    files = read_files(paths, options if projection else replace(options, x_is_north=False), projection, date)
    values = option_values(OF_LEVELLING, settings, geoid, terrain, parameters)
    for file in files:
        stated = stated_values(file, placed=bool(projection) or SYSTEM.key in values)
        values.update({key: value for key, value in stated.items() if key not in (parameters or {})})
    # A table whose points the sections never name, such as one of gravity points, is no list of marks.
    names = {name for table in tables_of(files, SECTIONS) for end in ("station", "target") for name in table.cells[end]}
    with_marks = [file for file in files if has(file, "id") and names & set(file.tables[POINTS].cells["id"])]
    marks = point_tables(with_marks, "height", projection, values.get(SYSTEM.key) != HeightSystem.UNCORRECTED)
    request = Request({POINTS: marks, SECTIONS: tables_of(files, SECTIONS)}, values, projection=projection)
    used = with_marks + [file for file in files if SECTIONS in file.tables]
    notices = file_notices(files, used, date is not None) + ([] if projection else _unplaced(with_marks, request))
    request, on_gravity = _with_gravity_points(request, gravity, options)
    return LevellingFromFiles.of(_run(jobs.LEVELLING, request, notices + on_gravity))


def network_from_files(
    *paths: str | Path,
    crs: str | int | Projection | None = None,
    settings: NetworkSettings | None = None,
    field: FieldModel | None = None,
    options: ImportOptions | None = None,
    geoid: str | Path | None = None,
    terrain: str | Path | None = None,
    gravity: str | Path | None = None,
    date: str | Sequence[str] | None = None,
    parameters: Mapping[str, Any] | None = None,
) -> NetworkFromFiles:
    """Every point with its σ, from the points, sights, sections and baselines that the files hold.

    The arguments that are not listed are those of `deflection_from_files`.

    :param paths: Files in any order. An instrument's own coordinates serve only if no other file gives any.
    :param crs: With none, and none in the files, the coordinates are in a local frame.
    :param parameters: Options of aplomb:network. They go before ``settings``, and both before what a file states,
        such as the flat frame of a GNU Gama network.
    """
    expect("settings", settings, NetworkSettings)
    expect("field", field, FieldModel)
    expect("gravity", gravity, str, Path)
    values = option_values(OF_NETWORK, settings, geoid, terrain, parameters)
    options, projection = import_options(options, values, *paths, gravity), projection_of(crs)
    files = read_files(paths, options, projection, date)
    request, notices = _with_gravity_points(
        replace(_of_network(files, values, projection), gravity=field), gravity, options
    )
    return NetworkFromFiles.of(_run(jobs.NETWORK, request, file_notices(files, files, date is not None) + notices))


def monitor_from_files(
    *paths: str | Path,
    crs: str | int | Projection | None = None,
    references: Collection[str] | None = None,
    dates: Mapping[str | Path, str] | None = None,
    marks: Sequence[Mapping[str, Any]] = (),
    campaigns: Sequence[Mapping[str, Any]] = (),
    axis: Sequence[tuple[float, float]] = (),
    settings: NetworkSettings | LevellingSettings | None = None,
    field: FieldModel | None = None,
    options: ImportOptions | None = None,
    geoid: str | Path | None = None,
    terrain: str | Path | None = None,
    gravity: str | Path | None = None,
    parameters: Mapping[str, Any] | None = None,
) -> MonitorFromFiles:
    """What moved, from the observations of several dates, of a levelling or of a network.

    The arguments that are not listed are those of `network_from_files`.

    :param paths: Files in any order. One with no date inside takes that in its name. If none has any, each file of
        observations is a campaign, in the order given.
    :param references: The names of the points that should be stable, in place of those that the files mark.
    :param dates: The date of a file, by its path or its name. It goes before any that the file holds.
    :param marks: Rows that give an id, and any of reference, watch, replaces, rebuilt, alert and alert_rate.
    :param campaigns: A row for each date, with any of water, temperature, instrument, staff and use.
    :param axis: The east and north of each vertex of the crest's line.
    :param parameters: Options of aplomb:monitor.
    """
    expect("settings", settings, NetworkSettings, LevellingSettings)
    expect("field", field, FieldModel)
    expect("gravity", gravity, str, Path)
    expect("dates", dates, Mapping)
    if isinstance(references, str):
        raise InputError(tr("Give references as a list of names, as in [“A”, “B”]."))
    values = option_values(OF_MONITOR, settings, geoid, terrain, parameters)
    options, projection = import_options(options, values, *paths, gravity), projection_of(crs)
    files = read_files(paths, options, projection)
    if references is not None:
        files = [
            replace(file, tables={key: table.without("reference") for key, table in file.tables.items()})
            for file in files
        ]
    own = [
        replace(_of_network(group, values, projection), name=name, date=date)
        for name, date, group in by_campaign(files, dates or {})
    ]
    rows: dict[TableKind, Sequence[Mapping[str, Any]]] = {
        columns.WATCHED: [*(marks or ()), *({"id": name, "reference": 1} for name in references or ())],
        columns.CAMPAIGNS: campaigns or (),
        columns.AXIS: [{"x": east, "y": north} for east, north in (() if axis is None else axis)],
    }
    request = framed(Request(values=values, projection=projection, gravity=field, campaigns=own))
    tables = {kind.key: [checked_rows(kind, given, request.projection)] for kind, given in rows.items()}
    request, notices = _with_gravity_points(replace(request, tables=tables), gravity, options)
    on_files = [notice for file in files for notice in file_notices([file], [file], dated=True)]
    return MonitorFromFiles.of(_run(jobs.MONITOR, request, on_files + notices))


def _of_network(files: Sequence[Imported], values: Mapping[str, Any], projection: Projection | None) -> Request:
    """The tables of one survey, with the options that its files state, unless the ``values`` do."""
    values = {**{key: value for file in files for key, value in file.network.items()}, **values}
    lists = [file for file in with_bases_once(files) if has(file, "id")]
    if any(has(file, "x") and not is_instruments(file) for file in lists):
        lists = [file for file in lists if not is_instruments(file)]
    points = [
        replace(file.tables[POINTS], projection=projection_of(file.crs) if file.crs else projection) for file in lists
    ]
    tables = {key: [_dated(file, key) for file in files if key in file.tables] for key in (SIGHTS, SECTIONS, BASELINES)}
    return Request({POINTS: points, **tables}, values, projection=projection)


def _dated(file: Imported, key: str) -> RawTable:
    """A file's table, whose rounds are told apart by their day."""
    table = file.tables[key]
    return replace(table, cells={**table.cells, "round": rounds_of(file)}) if key == SIGHTS else table


def _with_gravity_points(
    request: Request, gravity: GravityModel | str | Path | None, options: ImportOptions | None
) -> tuple[Request, list[Notice]]:
    """The request with a model of g, or with a file of gravity points and the notices on it."""
    if not isinstance(gravity, (str, Path)):
        return replace(request, gravity=gravity or request.gravity), []
    [points] = read_files([gravity], options, request.projection)
    if not has(points, "g"):
        raise InputError(Problem(tr("This file gives no point a g. Give one of gravity points."), points.source))
    tables = {**request.tables, columns.GRAVITY.key: [placed(points, request.projection)]}
    return replace(request, tables=tables), file_notices([points], [points], dated=False)


def _unplaced(lists: list[Imported], request: Request) -> list[Notice]:
    """A warning if coordinates that have no system would have given the sections their lengths."""
    unweighted = any(not table.cells.keys() & {"length", "s_dn"} for table in request.given(columns.SECTIONS))
    text = tr("With no crs, these coordinates cannot give the sections their lengths, so all weigh alike. Give crs.")
    sources = [file.source for file in lists if unweighted and has(file, "x") and not file.crs]
    return [Notice.of(Problem(text, source), kind="crs") for source in sources]


def _lists_places(file: Imported) -> bool:
    return has(file, "x") and len(file.tables) == 1 and not has(file, "h_ell")


def _of_stations(
    files: list[Imported], sources: list[Imported], projection: Projection | None
) -> tuple[Request, list[Imported]]:
    """A request with the stations of the ``sources`` and the baselines, and the files that a deflection uses."""
    if not all(has(file, "x") for file in sources):  # a list of coordinates serves only where the heights lack them
        sources = sources + [file for file in files if _lists_places(file)]
    stations = point_tables(with_bases_once(sources), "h_ell", projection)
    tables = {columns.STATIONS.key: stations, BASELINES: tables_of(files, BASELINES)}
    request = Request(tables, projection=projection or next((table.projection for table in stations), None))
    return request, sources + [file for file in files if file.tables.keys() & {SIGHTS, BASELINES}]


def _run(job: Job, request: Request, notices: list[Notice]) -> Outcome:
    """The job's outcome, with the ``notices`` on the files before its own."""
    outcome = job.run_whole(replace(request, rasters=raster_reader()))
    return replace(outcome, notices=[*notices, *outcome.notices])
