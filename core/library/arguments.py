"""A script's arguments, as the options of a job. None of them may be passed over in silence."""

from __future__ import annotations

import math
import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..columns import TableKind
from ..errors import InputError, some
from ..gravity import GravityModel
from ..i18n import tr
from ..inputs import RawTable
from ..jobs import Request
from ..jobs.settings import Settings, as_options
from ..options import ANGLE_UNIT, DEM, GEOID, LEVEL_QUALITY, JobOptions, Kind
from ..projection import Projection
from ..readers import ImportOptions
from ..units import AngleUnit


def expect(name: str, value: object, *kinds: type) -> None:
    """Raise `InputError` unless an argument is None, or of one of these classes."""
    if value is not None and not isinstance(value, kinds):
        wanted = ", ".join(kind.__name__ for kind in kinds)
        raise InputError(
            tr("{name} is a {given}. Give one of: {wanted}.", name=name, given=type(value).__name__, wanted=wanted)
        )


def checked_rows(kind: TableKind, rows: Sequence[Mapping[str, Any]], projection: Projection | None) -> RawTable:
    """Rows by column key, as a table. Raises `InputError` on a key that it does not have."""
    keys = [column.key for column in kind.columns]
    for row in rows:
        expect(kind.key.lower(), row, Mapping)
        if unknown := [key for key in row if key not in keys]:
            raise InputError(
                tr("There is no column {names}. Choose among: {keys}.", names=some(unknown), keys=", ".join(keys))
            )
    return RawTable.from_rows(kind.key.lower(), rows, projection)


def option_values(
    known: JobOptions,
    settings: Settings | None,
    geoid: str | Path | None,
    terrain: str | Path | None,
    parameters: Mapping[str, Any] | None,
) -> dict[str, Any]:
    """The job's options by key. Raises `InputError` on a parameter that it does not have."""
    expect("geoid", geoid, str, Path)
    expect("terrain", terrain, str, Path)
    keys = [option.key for option in known.usual + known.advanced]
    if unknown := [key for key in parameters or {} if key not in keys]:
        message = tr("There is no parameter {names}. Choose among: {keys}.", names=some(unknown), keys=", ".join(keys))
        raise InputError(message)
    for name, given, option in (("geoid", geoid, GEOID), ("terrain", terrain, DEM)):
        if given and option.key in (parameters or {}):
            raise InputError(tr("Give {name} or the parameter {key}, not both.", name=name, key=option.key))
    return {**(_changed(settings) if settings else {}), GEOID.key: geoid, DEM.key: terrain, **(parameters or {})}


def _changed(settings: Settings) -> dict[str, Any]:
    """The options that differ from their defaults, in their own units."""
    values, defaults = as_options(settings), as_options(type(settings)())
    changed = [option for option, value in values.items() if value != defaults.get(option) and not _is_nan(value)]
    # In settings, the tolerance of a double run does not follow that of a loop.
    changed += [LEVEL_QUALITY["double_run_tolerance"]] * (LEVEL_QUALITY["closure_tolerance"] in changed)
    return {
        option.key: float(f"{values[option] / option.factor:.15g}") if option.kind is Kind.NUMBER else values[option]
        for option in changed
    }


def _is_nan(value: object) -> bool:
    return isinstance(value, float) and math.isnan(value)


def import_options(
    options: ImportOptions | None, values: Mapping[str, Any], *paths: str | Path | GravityModel | None
) -> ImportOptions:
    """The options for these files. The parameter ANGLE_UNIT also answers for a file that does not state its unit.

    Raises `InputError` on a choice of columns that is not for one of the files.
    """
    expect("options", options, ImportOptions)
    options = options or ImportOptions()
    expect("columns", options.columns, str, Mapping)
    names = [Path(path).name for path in paths if isinstance(path, (str, os.PathLike))]
    if isinstance(options.columns, str):
        is_clear = not options.columns or len(names) < 2
    else:
        is_clear = all(Path(path).name in names and isinstance(own, str) for path, own in options.columns.items())
    if not is_clear:
        message = tr(
            "Give columns as a text for the name of each file that needs one, among: {names}.", names=some(names)
        )
        raise InputError(message)
    if ANGLE_UNIT.key not in values or options.angle_unit is not None:
        return options
    return replace(options, angle_unit=AngleUnit(Request(values=values).choice(ANGLE_UNIT)))
