"""What a reader returns, and the collector that readers fill."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Collection, Hashable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from enum import IntEnum
from pathlib import Path
from typing import Any, Callable

from ..columns import ANY_POINTS, ANY_SIGHTS, Column, Quantity
from ..errors import InputError, Notice, Problem, Progress, no_progress, some
from ..i18n import tr
from ..inputs import RawTable
from ..inputs.solutions import on_not_fixed
from ..inputs.table import INCLUDED, several_dates
from ..units import AngleUnit
from .layout import Layout

POINTS, SIGHTS, SECTIONS, BASELINES = "POINTS", "SIGHTS", "SECTIONS", "BASELINES"
#: The units of the angles in an import's tables, by column key.
ANGLE_UNITS = {
    column.key: "gon" if column.quantity is Quantity.ANGLE else "cc"
    for column in (*ANY_SIGHTS.columns, *ANY_POINTS.columns)
    if column.quantity in (Quantity.ANGLE, Quantity.SMALL_ANGLE)
}
#: A file with this many faulty lines is not of the format it seemed to be.
_MAX_FAULTS = 100_000
#: Two positions of one point differ by less than this, in metres.
_SAME_PLACE = 0.1


class HeightKind(IntEnum):
    """What a height is, where the file does not say."""

    ELLIPSOIDAL = 0
    ALTITUDE = 1

    @property
    def key(self) -> str:
        """The column that holds it."""
        return "h_ell" if self is HeightKind.ELLIPSOIDAL else "height"


@dataclass(frozen=True)
class ImportOptions:
    """Answers for what a file may leave open. Units that the file states win.

    ``progress`` is called now and then, and may cancel the reading. ``encoding`` is that of a text that is not
    Unicode. ``same_point`` overrules an `Identity`, by its line, and ``join_names`` makes one point of each name.

    ``columns`` says what each column of a table is: in their order, as “id, north, east, altitude [ft]”, or by their
    headers or numbers, as “PunktNr=target, 6=zenith [gon], Code=-”. For several files, give it by the name of each.
    ``layouts`` holds such choices by the `Layout.key` of the tables that they suit, and ``seen`` is called with each
    table's layout, even if it cannot be read. ``x_is_north`` says what the columns X and Y are.
    ``sheets_left_out`` are those of a workbook, by the `Layout.source` of each.
    """

    angle_unit: AngleUnit | None = None
    height_kind: HeightKind | None = None
    progress: Progress = no_progress
    encoding: str = ""
    same_point: Mapping[int, bool] = field(default_factory=dict)
    join_names: bool = False
    columns: str | Mapping[str, str] = ""
    x_is_north: bool | None = None
    layouts: Mapping[str, str] = field(default_factory=dict)
    seen: Callable[[Layout], None] = lambda _layout: None
    sheets_left_out: Collection[str] = ()

    def columns_of(self, file: str) -> str:
        """The choice of columns for the file of this name, or “”."""
        if isinstance(self.columns, str):
            return self.columns
        return next((choice for path, choice in self.columns.items() if Path(path).name == file), "")


@dataclass(frozen=True)
class Identity:
    """A point of a level book whose ``name`` an earlier one has, and whether the two were ``joined``.

    ``gap`` is how much higher it is, in metres, or None if nothing tells. ``point`` is the name that it was given.
    """

    line: int
    name: str
    earlier_line: int
    gap: float | None
    joined: bool
    point: str


@dataclass(frozen=True)
class Skipped:
    """A line that gave no row. It is a ``fault`` unless it was only of no use."""

    source: str
    line: int
    reason: str
    fault: bool

    def problem(self) -> Problem:
        """The same, as a `Problem`."""
        return Problem(self.reason, self.source, self.line)


@dataclass
class Imported:
    """``tables`` are keyed POINTS, SIGHTS, SECTIONS and BASELINES, in metres, gon, cc and m/s².

    Their rows are line numbers. ``crs`` is that of the points, if the file tells it. ``mapping`` pairs
    each header of a table with the column it became. ``heights_open`` is true where the file does not say
    what kind its heights are. ``dates`` gives, by table, the day of each row as the file writes it, or “”.
    ``arbitrary`` names the points whose height is only a round starting value. ``settings`` are those fields of
    `LevellingSettings` that the file states. ``network`` has the options of a network that it states, by key.
    ``encoding_open`` is true where the text's encoding is a guess. ``axes`` are the two letters that head the
    coordinates, in their order, if they are only X and Y. ``in_metres`` is true where the file states the unit of its
    coordinates, and ``in_plain_feet`` where that is a foot of no stated kind.
    """

    source: str
    format: str
    tables: dict[str, RawTable] = field(default_factory=dict)
    skipped: list[Skipped] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    mapping: list[tuple[str, Column | None]] = field(default_factory=list)
    crs: str = ""
    heights_open: bool = False
    dates: dict[str, list[str]] = field(default_factory=dict)
    identities: list[Identity] = field(default_factory=list)
    arbitrary: set[str] = field(default_factory=set)
    settings: dict[str, bool] = field(default_factory=dict)
    encoding_open: bool = False
    network: dict[str, float] = field(default_factory=dict)
    axes: str = ""
    in_metres: bool = False
    in_plain_feet: bool = False
    is_level_book: bool = False

    def days(self) -> list[str]:
        """The days of its observations, in the file's order."""
        return list(dict.fromkeys(day for key, days in self.dates.items() if key != POINTS for day in days if day))

    def __str__(self) -> str:
        counts = ", ".join(f"{key} {len(table)}" for key, table in self.tables.items())
        return "\n".join([f"{self.source} ({self.format}): {counts}", *map(str, self.notices)])


class LineError(ValueError):
    """A line cannot be read. The message says why."""


def two_records() -> LineError:
    """The error for a line whose end was lost, so that it holds the next record too."""
    return LineError(tr("This line holds two records. Put a line break between them."))


def to_number(text: str) -> float:
    """A plain finite number in an instrument's record. Raises `LineError` otherwise."""
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not abs(value) < 1e15 or "_" in text:
        raise LineError(tr("“{text}” is not a number. Correct it.", text=text.strip()[:40]))
    return value


def sexagesimal(value: float) -> float:
    """DDD.MMSS in radians. Raises `LineError` if it is none."""
    if math.isnan(angle := AngleUnit.DMS.to_radians(value)):
        raise LineError(tr("{value} is not DDD.MMSS: minutes and seconds stop at 59. Check the unit.", value=value))
    return angle


class Collector:
    """Gathers a file's rows, skipped lines and notices."""

    def __init__(self, source: str, format_name: str, options: ImportOptions, lines: int = 0) -> None:
        self.options, self._lines = options, lines
        self.result = Imported(source, format_name)
        self.source = source
        self._rows: dict[str, tuple[list[int], dict[str, list[object]]]] = {}
        self._points: dict[str, tuple[int, dict[str, Any]]] = {}
        self._faults = self._unnamed_stations = 0
        self._stations: set[str] = set()
        self._first_sights: dict[str, int] = {}
        self._days: dict[str, list[tuple[int, str]]] = {}
        self._rounds: dict[Hashable, tuple[int, set[str]]] = {}
        self._setups, self._last_station = 0, ""
        self._backsights: list[tuple[Hashable, int, str, str, float]] = []
        self._not_adjusted: dict[str, list[int]] = {}
        self._not_fixed: dict[str, str] = {}
        #: The keys of the heights whose unit the file states.
        self.stated_heights: set[str] = set()
        #: Whether a table has given coordinates yet.
        self.has_coordinates = False

    def dated(self, line: int, day: str) -> None:
        """Note the day of the rows from this line on."""
        self._days.setdefault(self.source, []).append((line, day))

    def day_of(self, line: int) -> str:
        """The day of a line, or “”."""
        days = self._days.get(self.source, [])
        latest = bisect_left(days, (line + 1, ""))
        return days[latest - 1][1] if latest else ""

    def add(self, table: str, line: int, **cells: object) -> None:
        """Add a row. Cells may be None or left out."""
        lines, columns = self._rows.setdefault(table, ([], {}))
        if self.source != self.result.source:
            cells[INCLUDED] = self.source
        for key in cells:
            if key not in columns:
                columns[key] = [None] * len(lines)
        for key, column in columns.items():
            column.append(cells.get(key))
        lines.append(line)
        self.result.dates.setdefault(table, []).append(self.day_of(line))
        self.reached(line)

    def reached(self, line: int) -> None:
        """Report progress."""
        if not line % 1000:
            self.options.progress(min(line / self._lines, 1.0) if self._lines else 0.0)

    def pointing(
        self,
        line: int,
        ends: tuple[str, str],
        heights: tuple[float | None, ...],
        distance: float | None,
        zenith: float | None,
        direction: float | None = None,
        round_key: Hashable = None,
        **more: object,
    ) -> None:
        """Add a pointing from an instrument, with its angles in gon. A distance of 0 was not measured."""
        if not all(ends) or (zenith is None and direction is None):
            raise LineError(tr("This record lacks its station, its target or its zenith angle."))
        if not 0 <= (zenith or 0) <= 400 or (distance or 0) < 0:
            raise LineError(tr("The zenith angle or the distance is impossible: the record is damaged."))
        self._first_sights.setdefault(ends[1], line)
        cells = dict(zip(("station", "target", "hi", "ht"), (*ends, *heights)))
        if direction is not None:
            more |= {"direction": round(direction % 400, 10), "round": self.round_of(*ends, round_key)}
        self.add(SIGHTS, line, **cells, distance=distance or None, zenith=zenith and round(zenith, 10), **more)

    def new_round(self) -> None:
        """Note that the circle may have been turned, so that the directions from here on have another orientation."""
        self._setups += 1

    def round_of(self, station: str, target: str, key: Hashable = None) -> str:
        """The number of the round that a direction belongs to: that of a ``key``, or else the one in progress."""
        number, targets = self._rounds.setdefault(self._round_key(station, key), (len(self._rounds) + 1, set()))
        targets.add(target)
        return str(number)

    def _round_key(self, station: str, key: Hashable = None) -> Hashable:
        if key is None and station != self._last_station:
            self._setups, self._last_station = self._setups + 1, station
        return station, self._setups if key is None else ("given", key)

    def backsight(self, line: int, station: str, target: str, direction: float) -> None:
        """Note the reading, in gon, that was set on a backsight. It counts if its round has no sight to that point."""
        if station and target and station != target:
            self._backsights.append((self._round_key(station), line, station, target, direction % 400))

    def not_adjusted(self, line: int, what: str) -> None:
        """Note an observation of a kind that Aplomb cannot adjust."""
        self.skip(line, tr("Aplomb cannot adjust this: {what}.", what=what))
        self._not_adjusted.setdefault(what, []).append(line)

    def not_fixed(self, line: int, name: str, status: str) -> None:
        """Note a GNSS position that is left out, since its solution is float or autonomous."""
        self.skip(line, tr("The solution is “{status}”, not fixed.", status=status[:20]))
        self._not_fixed[name] = status

    def point(
        self, line: int, name: str, x: float | None, y: float | None, height: float | None, is_station: bool = False
    ) -> None:
        """Add a point from an instrument.

        As in its memory, a name's last coordinates replace the earlier ones, but a target never replaces a station.
        The altitude of a point that was sighted first came from that sight, so it is only approximate.
        """
        self.result.heights_open = self.result.in_metres = True
        kind = HeightKind.ALTITUDE if self.options.height_kind is None else self.options.height_kind
        self.stated_heights.add(kind.key)
        computed = kind is HeightKind.ALTITUDE and name in self._first_sights
        cells: dict[str, Any] = {"id": name, "x": x, "y": y, "approx" if computed else kind.key: height}
        earlier_line, earlier = self._points.get(name, (0, cells))
        if name in self._stations and not is_station:
            self.skip(line, tr("“{name}” is a station, whose own coordinates are kept.", name=name))
            if math.dist(*([place[key] or 0 for key in "xy"] for place in (earlier, cells))) > _SAME_PLACE:
                self.notice(
                    tr("Line {line} gives another point the name of the station “{name}”.", line=line, name=name),
                    kind="identity",
                )
            return
        if list(earlier.values()) != list(cells.values()):
            self.skip(earlier_line, tr("Point “{name}” is stored again on line {line}.", name=name, line=line))
        elif earlier_line:
            cells = earlier
        self._points[name] = line, cells
        if is_station:
            self._stations.add(name)

    def drop_points(self, reason: str) -> None:
        """Forget the points that `point` added."""
        for line, _ in self._points.values():
            self.skip(line, reason)
        self._points.clear()
        self.result.heights_open = False

    def unnamed_station(self) -> str:
        """A new name for a station that the file does not name, or whose record cannot be read."""
        self._unnamed_stations += 1
        self.notice(
            tr("Where no readable record names the station, STATION1, STATION2… stand for it. Rename them."),
            kind="station_name",
        )
        return f"STATION{self._unnamed_stations}"

    def failed(self, line: int) -> bool:
        """Whether this line could not be read."""
        return any(last.line == line and last.fault for last in self.result.skipped[-1:])

    def skip(self, line: int, reason: str, fault: bool = False) -> None:
        """Note a line that gives no row."""
        self.result.skipped.append(Skipped(self.source, line, reason, fault))
        self._faults += fault
        if self._faults > _MAX_FAULTS:
            raise InputError(Problem(tr("Too many lines cannot be read. Check the file's format."), self.source, line))

    def broken(self, line: int) -> None:
        """Note the line in which the file ends too early."""
        self.skip(line, tr("The file breaks off in this line."), fault=True)
        self.notice(
            tr("{file} is truncated: it breaks off in line {line}. Transfer it again.", file=self.source, line=line),
            kind="truncated",
        )

    def maybe_broken(self, line: int) -> None:
        """Note that the file ends inside a line that may or may not be whole."""
        text = tr(
            "{file} ends without a line break, in line {line}. Check that it is not truncated.",
            file=self.source,
            line=line,
        )
        self.notice(text, kind="truncated")

    def notice(self, text: str, warning: bool = True, *, kind: str) -> None:
        """Add a notice, once."""
        if (notice := Notice(text, warning, kind=kind)) not in self.result.notices[-50:]:
            self.result.notices.append(notice)

    @contextmanager
    def reading(self, line: int, last: bool) -> Iterator[None]:
        """Turn a `LineError` into a skipped line, or into a truncation if the file ends inside the line."""
        try:
            yield
        except LineError as error:
            if last:
                self.broken(line)
            else:
                self.skip(line, str(error), fault=True)

    def finish(self) -> Imported:
        """The result. Raises `InputError` if there is no row."""
        for line, cells in self._points.values():
            self.add(POINTS, line, **cells)
        for key, line, station, target, direction in self._backsights:
            if key in self._rounds and target not in self._rounds[key][1]:
                self.add(
                    SIGHTS,
                    line,
                    station=station,
                    target=target,
                    direction=round(direction, 10),
                    round=str(self._rounds[key][0]),
                )
                self.result.skipped = [skipped for skipped in self.result.skipped if skipped.line != line]
        for what, lines in self._not_adjusted.items():
            text = tr(
                "Aplomb cannot adjust these, so they are left out: {what}, lines {lines}.", what=what, lines=some(lines)
            )
            self.notice(text, kind="not_adjusted")
        result = self.result
        result.notices += on_not_fixed(self._not_fixed)
        faults = [skipped for skipped in result.skipped if skipped.fault]
        if not self._rows:
            reasons = [Problem(notice.text) for notice in on_not_fixed(self._not_fixed)]
            reasons += [skipped.problem() for skipped in (faults or result.skipped)[:5]]
            message = tr("No usable row in this {format} file.", format=result.format)
            raise InputError([Problem(message, result.source), *reasons])
        result.skipped.sort(key=lambda skipped: (skipped.source, skipped.line))
        if faults:
            self.notice(
                tr(
                    "Lines that cannot be read, and are left out: {lines}.",
                    lines=some(dict.fromkeys(fault.line for fault in faults)),
                ),
                kind="skipped_lines",
            )
        if result.heights_open and self.options.height_kind is None:
            self.notice(
                tr("The file does not say what its heights are. They are taken as altitudes."),
                warning=False,
                kind="file_convention",
            )
        result.notices += several_dates(result.days())
        units = {**ANGLE_UNITS, **dict.fromkeys(self.stated_heights, "m")}
        result.tables = {
            key: RawTable(result.source, lines, cells, units) for key, (lines, cells) in self._rows.items()
        }
        return result
