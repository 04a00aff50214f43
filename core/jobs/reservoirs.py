"""The reservoirs and the water levels of a request, and what there is to say of them."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from numbers import Real
from typing import Any

from .. import options
from ..errors import Notice
from ..field import Reservoir
from ..field.water import Filled
from ..i18n import number, tr
from ..inputs.cells import is_missing, parse_quantity
from ..options import Option
from .request import Request, option_error


def reservoirs_of(request: Request) -> list[Reservoir]:
    """Raises `InputError` on what is no list of reservoirs."""
    given = request.values.get(options.RESERVOIRS.key) or []
    if isinstance(given, (str, Mapping)) or not isinstance(given, Sequence):
        given = [given]
    return list(map(_reservoir, given))


def _reservoir(given: Any) -> Reservoir:
    if isinstance(given, Reservoir):
        return given
    if not (isinstance(given, Mapping) and "outline" in given and given.keys() <= {"name", "outline", "bottom"}):
        raise option_error(
            options.RESERVOIRS, tr("Give each one its name, its outline and, if it is known, its bottom.")
        )
    return Reservoir(str(given.get("name", "")), given["outline"], _metres(given.get("bottom"), options.RESERVOIRS))


def levels_of(request: Request) -> tuple[float, ...]:
    """The survey's water levels, in the order of the reservoirs. One that was left empty is NaN."""
    given = request.values.get(options.WATER_LEVEL.key)
    if given is None or isinstance(given, (str, Real)):
        given = [] if is_missing(given) else str(given).rstrip("; ").split(";")
    return tuple(_metres(level, options.WATER_LEVEL) for level in given)


def _metres(given: object, option: Option) -> float:
    if is_missing(given) or not str(given).strip():
        return math.nan
    try:
        value, unit = parse_quantity(str(given).strip())
    except ValueError:
        value, unit = math.nan, ""
    if not math.isfinite(value) or unit not in ("", "m"):
        message = tr(
            "“{text}” is no altitude in metres. Correct it, and put a semicolon between two.", text=str(given)[:40]
        )
        raise option_error(option, message)
    return value


def on_unused(request: Request) -> list[Notice]:
    """A warning if there are reservoirs and no field model to hold them."""
    text = tr("The reservoirs need a terrain model and a geoid grid, so their water's pull is left out.")
    return [Notice(text, kind="reservoir_unused")] if request.values.get(options.RESERVOIRS.key) else []


def on_reservoirs(filled: Sequence[Filled], with_levels: bool = True) -> Iterator[Notice]:
    """What was taken for each one's bed and level."""
    for own in filled:
        name, basin = own.reservoir.name, own.basin
        if basin.is_estimated:
            text = tr(
                "The terrain model shows the water of “{name}” at {surface:.0f} m. Its bed is estimated from its "
                "banks, down to {lowest:.0f} m, and σ allows for that.",
                name=name,
                surface=basin.surface,
                lowest=basin.lowest,
            )
        else:
            text = tr(
                "The terrain model shows the bed of “{name}”, down to {lowest:.0f} m.", name=name, lowest=basin.lowest
            )
        yield Notice(text, warning=False, kind="reservoir")
        if with_levels and not own.is_stated:
            text = tr(
                "“{name}” has no water level for this survey, so {level} m is taken, and σ is widened. Give it.",
                name=name,
                level=number(own.level, ".0f"),
            )
            yield Notice(text, kind="reservoir")
