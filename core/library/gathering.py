"""The tables of several files as those of one survey. What the dock's preview would show becomes notices."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from ..errors import InputError, Notice, Problem, some
from ..i18n import tr
from ..inputs import RawTable
from ..inputs.of_monitoring import first_rows
from ..inputs.table import several_dates
from ..jobs import Rasters
from ..monitoring.dates import date_in
from ..projection import Projection
from ..readers import Imported, ImportOptions, read_file
from ..readers.coordinates import in_system
from ..readers.imported import POINTS, SECTIONS, SIGHTS
from ..readers.surveys import has, of_days, shared_numbers, split_by_day, with_starts
from ..readers.text import read_bytes
from .arguments import expect

#: Two files give one height if they agree to this, in metres.
_SAME_HEIGHT = 1e-4


def read_files(
    paths: Sequence[str | Path], options: ImportOptions | None, projection: Projection | None, date: object = None
) -> list[Imported]:
    """The files, or what they hold of some days. ``projection`` is the system of those that state none.

    Raises `InputError` on a file that is given twice, whose observations would seem to check themselves.
    """
    expect("options", options, ImportOptions)
    for given in paths:
        expect("path", given, str, os.PathLike)
    seen: dict[bytes, Path] = {}
    for path in map(Path, paths):
        if (content := read_bytes(path)) in seen:
            message = tr("This file is the same as {other}. Give it once.", other=seen[content].name)
            raise InputError(Problem(message, path.name))
        seen[content] = path
    files, x_is_north = [read_file(path, options) for path in paths], options.x_is_north if options else None
    files = [
        with_starts(in_system(file, projection_of(file.crs) if file.crs else projection, x_is_north)) for file in files
    ]
    return (
        files if date is None else of_days(files, list(map(str, date if isinstance(date, (list, tuple)) else [date])))
    )


def by_campaign(files: Sequence[Imported], dates: Mapping[str | Path, str]) -> list[tuple[str, str, list[Imported]]]:
    """The name, the date and the files of each day. Lists of points serve every one. Raises `InputError`."""
    stated = {Path(path).name: str(date) for path, date in dates.items()}
    if unknown := stated.keys() - {file.source for file in files}:
        raise InputError(tr("dates names {names}, which is not among the files.", names=some(sorted(unknown))))
    lists = [_first_rows(file) for file in files if not file.tables.keys() - {POINTS}]
    groups: dict[tuple[str, str], list[Imported]] = {}
    for file in (file for file in files if file.tables.keys() - {POINTS}):
        if file.source in stated or not file.days():
            date = stated.get(file.source) or date_in(Path(file.source).stem)
            groups.setdefault((Path(file.source).stem, date), []).append(file)
        else:
            for day, part in split_by_day(file).items():
                groups.setdefault((Path(file.source).stem, day), []).append(part)
    return [(name, date, [*lists, *group]) for (name, date), group in groups.items()]


def _first_rows(file: Imported) -> Imported:
    """A list of points that has a row for each date keeps the first of each."""
    if POINTS not in file.tables or len(set(file.dates[POINTS])) < 2:
        return file
    return replace(file, tables={POINTS: first_rows(file.tables[POINTS])})


def projection_of(crs: str | int | Projection | None) -> Projection | None:
    """Raises `InputError` on a system that PROJ does not know."""
    if crs is None or isinstance(crs, Projection):
        return crs
    try:
        return Projection.from_crs(f"EPSG:{crs}" if isinstance(crs, int) else str(crs))
    except RuntimeError as error:
        raise InputError(tr("“{crs}” is no known coordinate system. Give one such as “EPSG:2154”.", crs=crs)) from error


def tables_of(files: Sequence[Imported], key: str) -> list[RawTable]:
    """The tables of one kind."""
    return [file.tables[key] for file in files if key in file.tables]


def point_tables(
    files: Sequence[Imported], height: str, projection: Projection | None, needs_places: bool = True
) -> list[RawTable]:
    """The files' points, those with coordinates first. Raises `InputError` if two files differ on a ``height``."""
    known: dict[object, tuple[float, str]] = {}
    for file in files:
        cells = file.tables[POINTS].cells
        for name, value in zip(cells.get("id", ()), cells.get(height, ())):
            if isinstance(value, float) and abs(value - known.setdefault(name, (value, file.source))[0]) > _SAME_HEIGHT:
                message = tr(
                    "{name} is at {value:.4f} m here, and at {other:.4f} m in {source}. Check which is right.",
                    name=name,
                    value=value,
                    other=known[name][0],
                    source=known[name][1],
                )
                raise InputError(Problem(message, file.source, None, height))
    return [placed(file, projection, needs_places) for file in sorted(files, key=lambda file: not has(file, "x"))]


def placed(file: Imported, projection: Projection | None, needs_places: bool = True) -> RawTable:
    """A file's points in their coordinate system. One that the file states wins. With none, they have no place."""
    table = file.tables[POINTS]
    if file.crs:
        return replace(table, projection=None if file.crs == "EPSG:4326" else projection_of(file.crs))
    if projection is None and needs_places and has(file, "x"):
        message = tr("The file does not state its coordinate system. Give it as crs, such as “EPSG:2154”.")
        raise InputError(Problem(message, file.source))
    return replace(table, projection=projection) if projection else table.without("x", "y")


def file_notices(files: Sequence[Imported], used: Sequence[Imported], dated: bool) -> list[Notice]:
    """Each file's notices under its name, and those on the files together. ``dated`` is true if days were chosen."""
    notices, observed = (
        [],
        [day for file in files for key in (SIGHTS, SECTIONS) for day in file.dates.get(key, ()) if day],
    )
    levelled: set[object] = set()
    for file in files:
        own = [notice for notice in file.notices if notice.kind != "several_dates"]
        notices += shared_numbers(file, levelled)
        levelled.update(
            name for table in tables_of([file], SECTIONS) for end in ("station", "target") for name in table.cells[end]
        )
        if file.tables and all(file is not other for other in used):
            remedy = [tr("Give gravity points as gravity.")] * has(file, "g")
            own.append(
                Notice(" ".join([tr("Nothing in this file serves this computation."), *remedy]), kind="unused_file")
            )
        elif dated and has(file, "h_ell") and (others := sorted(set(file.dates[POINTS]) - {*observed, ""})):
            text = tr("GNSS heights of other dates are used: {dates}. Check that they still hold.", dates=some(others))
            own.append(Notice(text, kind="several_dates"))
        notices += [replace(notice, text=str(Problem(notice.text, file.source))) for notice in own]
    return notices + ([] if dated else several_dates(list(dict.fromkeys(observed))))


def raster_reader() -> Rasters:
    """GDAL's, where it is installed. The other one reads text grids, and says what the rest need."""
    try:
        from ...rasters import GdalRasters
    except ImportError:
        return Rasters()
    return GdalRasters(_raster_system)


def _raster_system(text: str, source: str) -> Projection:
    try:
        return Projection.from_crs(text)
    except RuntimeError as error:
        message = tr("There is no coordinate system (CRS). Set the one that the points are in.")
        raise InputError(Problem(message, source)) from error
