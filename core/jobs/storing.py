"""An outcome as plain data, which a later release shows without computing it. docs/formats.md gives the layout."""

from __future__ import annotations

import base64
import hashlib
import json
import zlib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from .. import options
from ..errors import Notice
from ..inputs import RawTable
from ..notices import Soundness
from ..outputs import OutputTable
from ..outputs.catalogue import SPECS
from ..outputs.plots import Plot
from ..projection import Projection
from ..verdicts.status import Status
from .outcome import Caption, Outcome, keyed
from .rasters import RasterSource
from .request import Request

_TEXTS = ("headline", "details", "assumptions", "method", "licences")
#: Places at which two coordinate systems cannot agree: one in each part of the world, so that each system has one.
_PROBES = np.array([[7.0, -100.0, 135.0, 25.0, -60.0], [46.0, 40.0, 35.0, -25.0, -20.0]])
_stamps: WeakKeyDictionary[RawTable, str] = WeakKeyDictionary()


@dataclass(frozen=True)
class StoredPlot(Plot):
    """A plot that was drawn once, as a PNG."""

    picture: bytes = b""


def pack(data: dict[str, Any]) -> str:
    """Plain data as short ASCII text."""
    return base64.b64encode(zlib.compress(json.dumps(data).encode())).decode()


def unpack(text: str) -> dict[str, Any]:
    """The inverse of `pack`. Raises `ValueError` on damaged text."""
    try:
        return dict(json.loads(zlib.decompress(base64.b64decode(text))))
    except zlib.error as error:
        raise ValueError(text[:20]) from error


def table_as_data(table: OutputTable) -> dict[str, Any]:
    """Its columns in their fields' units, and its places."""
    columns = {name: values.tolist() for name, values in table.columns.items()}
    return {"key": table.spec.key, "columns": columns, "place": table.place.tolist(), "arrow": table.longest_arrow}


def table_from_data(data: dict[str, Any]) -> OutputTable:
    """The inverse of `table_as_data`. A field that was added since is NULL."""
    spec, count = SPECS[data["key"]].widened(data["columns"]), len(data["place"])
    blank = spec.fill(count).columns
    columns = {name: np.array(data["columns"].get(name, empty), empty.dtype) for name, empty in blank.items()}
    place = np.array(data["place"], float).reshape(count, 2 * spec.shape.value)
    return OutputTable(spec, columns, place, data.get("arrow", 0.0))


def outcome_as_data(outcome: Outcome) -> dict[str, Any]:
    """All that the dock shows of it. Of its plots, only those that are a `StoredPlot` are kept."""
    status, pictures = outcome.status, [plot for plot in outcome.plots if isinstance(plot, StoredPlot)]
    return {
        **{name: getattr(outcome, name) for name in _TEXTS},
        "tables": list(map(table_as_data, outcome.tables.values())),
        "notices": [(notice.text, notice.warning, notice.subject, notice.kind) for notice in outcome.notices],
        "status": status and (int(status.soundness), status.reason),
        "plots": [(plot.title, plot.tall, plot.caption, base64.b64encode(plot.picture).decode()) for plot in pictures],
        "caption": vars(outcome.caption),
        "crs": outcome.request.crs,
    }


def outcome_from_data(data: dict[str, Any]) -> Outcome:
    """The inverse of `outcome_as_data`. Its request has the name of its coordinate system, and nothing else."""
    status = data["status"]
    return Outcome(
        **{name: data[name] for name in _TEXTS},
        tables=keyed(*map(table_from_data, data["tables"])),
        notices=[Notice(text, warning, tuple(about), kind=kind) for text, warning, about, kind in data["notices"]],
        checks=status and Status(Soundness(status[0]), status[1], final=True),
        plots=[
            StoredPlot(title, lambda _axes: None, tall, caption, base64.b64decode(picture))
            for title, tall, caption, picture in data["plots"]
        ],
        caption=Caption(**data["caption"]),
        request=Request(crs=data["crs"]),
    )


def marked_outdated(outcome: Outcome) -> Outcome:
    """The same tables, each row of which says that it may no longer hold."""

    def marked(table: OutputTable) -> OutputTable:
        if "flag" not in table.columns:
            return table
        flags = [" ".join(dict.fromkeys([*row.split(), "outdated"])) for row in table.columns["flag"]]
        return replace(table, columns={**table.columns, "flag": np.array(flags, dtype=object)})

    return replace(outcome, tables=keyed(*map(marked, outcome.tables.values())))


def stamp_of(request: Request, more: Sequence[str] = ()) -> str:
    """A digest of all that a job would read, which stays the same when its files are only moved."""
    values = {key: value for key, value in request.values.items() if key != options.SHOW_FIELD.key}
    for option in options.FILES:
        if path := request.text(option):
            values[option.key] = Path(path).name, RasterSource(path).version()[1:]
    tables = {key: list(map(_table_stamp, tables)) for key, tables in request.tables.items() if tables}
    picks = request.picks and sorted(request.picks)
    more = [*more, *(stamp_of(own, [own.name, own.date]) for own in request.campaigns)]
    return _digest(values, tables, request.crs, picks, request.degrees, request.unfinished, more)


def _table_stamp(table: RawTable) -> str:
    if (found := _stamps.get(table)) is None:
        system = _system_stamp(table.projection) if table.projection else None
        found = _stamps[table] = _digest(table.source, list(table.rows), table.cells, table.units, system)
    return found


def _system_stamp(projection: Projection) -> list[float]:
    return list(np.round(projection.from_geographic(*_PROBES), 3).ravel())


def _digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True, default=str).encode()).hexdigest()
