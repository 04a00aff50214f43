"""Each job, run on the files of one survey."""

from __future__ import annotations

from dataclasses import replace
from functools import partial, reduce
from pathlib import Path
from typing import Callable

import numpy as np

from ..defaults import SIGMA_GRADIENT, TEMPERATURE
from ..deflection import (
    Baselines,
    DeflectionResult,
    DeflectionSettings,
    Pointings,
    Stations,
    compute_deflection,
    place_stations,
)
from ..errors import InputError
from ..field import FieldModel
from ..gravity import GravityModel
from ..i18n import tr
from ..inputs import RawTable, read_baselines, read_marks, read_pointings, read_sections, read_stations
from ..levelling import HeightSystem, LevellingResult, LevellingSettings, Sections, compute_levelling
from ..pointings.air import k_by_gradient, standard_pressure
from ..projection import Projection
from ..readers import ImportOptions
from ..readers.imported import BASELINES, POINTS, SECTIONS, SIGHTS
from ..units import ZERO_CELSIUS
from .gathering import (
    file_notices,
    has,
    is_level_book,
    point_tables,
    projection_of,
    read_files,
    starting_heights,
    tables_of,
)


def deflection_from_files(
    *paths: str | Path,
    crs: str | int | Projection | None = None,
    settings: DeflectionSettings | None = None,
    field: FieldModel | None = None,
    options: ImportOptions | None = None,
) -> DeflectionResult:
    """`compute_deflection` on the stations, sights and baselines that the files hold.

    :param paths: Files in any order, of the formats that `read_file` knows. Points are taken as stations only from
        the files that give ellipsoidal heights. A column ``dtdh`` gives k for air at 15 °C and standard pressure.
    :param crs: The system of the coordinates, such as "EPSG:2154", for the files that state none. Inside QGIS, give
        a `Projection` instead.
    :param options: Answers for what a file leaves open, such as the unit of its angles.
    :return: The result. Its ``notices`` start with those on the files.
    :raises InputError: If a file cannot be read, or the survey cannot be computed.
    """
    files, projection = read_files(paths, options), projection_of(crs)
    if not (with_gnss := [file for file in files if has(file, "h_ell")]):
        raise InputError(tr("There is no station. Give each end of a sight its coordinates and GNSS height."))
    only_places = [file for file in files if has(file, "x") and len(file.tables) == 1 and not has(file, "h_ell")]
    # A list of coordinates alone serves only where the heights come without any.
    of_stations = with_gnss if all(has(file, "x") for file in with_gnss) else with_gnss + only_places
    points = point_tables(of_stations, "h_ell", projection)
    stations, spare = read_stations(*points), None
    if vectors := [read_baselines(table) for table in tables_of(files, BASELINES)]:
        stations, spare = place_stations(stations, reduce(Baselines.joined, vectors), projection)
    air = partial(_standard_air, stations)
    if not (sights := [read_pointings(table, air=air) for table in tables_of(files, SIGHTS)]):
        raise InputError(tr("There is no sight. Add at least one."))
    result = compute_deflection(stations, reduce(Pointings.joined, sights), settings, spare, field)
    observations = [file for file in files if file.tables.keys() & {SIGHTS, BASELINES}]
    result.notices[:0] = file_notices(files, of_stations + observations, points)
    return result


def _standard_air(stations: Stations) -> tuple[Callable[[float], float], float]:
    """What turns a temperature gradient into k, with the dock's default air at the stations' height."""
    pressure = standard_pressure(float(np.nanmean(stations.height)))
    return k_by_gradient(pressure, TEMPERATURE.default + ZERO_CELSIUS, SIGMA_GRADIENT.default)


def levelling_from_files(
    *paths: str | Path,
    crs: str | int | Projection | None = None,
    gravity: GravityModel | None = None,
    settings: LevellingSettings | None = None,
    options: ImportOptions | None = None,
) -> LevellingResult:
    """`compute_levelling` on the marks and sections that the files hold.

    :param paths: Files in any order, of the formats that `read_file` knows. The starting heights of a level's book
        are held only if no other file gives a height, and they are not 10, 100 or 1 000.
    :param crs: As for `deflection_from_files`. Uncorrected heights need none.
    :param gravity: A model of g. Without one, normal gravity stands in, with a wide σ and a warning.
    :param settings: A GNU Gama network adds its own weighting to them.
    :return: The result. Its ``notices`` start with those on the files.
    :raises InputError: If a file cannot be read, or the network cannot be computed.
    """
    files, projection = read_files(paths, options), projection_of(crs)
    settings = settings or LevellingSettings()
    for file in files:
        settings = replace(settings, **file.settings)  # type: ignore[arg-type]
    if not (sections := [read_sections(table) for table in tables_of(files, SECTIONS)]):
        raise InputError(tr("There is no section. Add at least one."))
    books = [file for file in files if is_level_book(file)]
    # A table whose points the sections never name, such as one of gravity points, is no list of marks.
    joined = reduce(Sections.joined, sections)
    names = {*joined.station, *joined.target}
    with_marks = [file for file in files if has(file, "id") and names & set(file.tables[POINTS].cells["id"])]
    lists = [file for file in with_marks if not is_level_book(file)]
    points = point_tables(lists, "height", projection, placed=settings.system is not HeightSystem.UNCORRECTED)
    starts = [starting_heights(book, lists) for book in books]
    marks = read_marks(*[*points, *(table for table, _ in starts)] or [RawTable("", [], {})])
    result = compute_levelling(marks, joined, gravity, settings)
    used = lists + [file for file in files if SECTIONS in file.tables]
    result.notices[:0] = file_notices(files, used, points) + [notice for _, found in starts for notice in found]
    return result
