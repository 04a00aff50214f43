"""What a job is given."""

from __future__ import annotations

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import reduce
from typing import Any, Callable, TypeVar

from ..columns import TableKind
from ..deflection import Deflection
from ..errors import InputError, Problem, Progress, no_progress
from ..gravity import GravityModel
from ..grid import Grid
from ..i18n import tr
from ..inputs import RawTable
from ..inputs.cells import is_missing, parse_quantity
from ..inputs.unfinished import Unfinished
from ..options import Kind, Option
from ..projection import Projection
from ..records import R
from .rasters import Rasters, RasterSource

T = TypeVar("T")


class NeedsTimeError(Exception):
    """A request that was made in a hurry calls for slow work. Make it again in the background."""


class Cache:
    """What is slow to make, kept from one request to the next, since an edit rarely changes it."""

    def __init__(self) -> None:
        self._shelves: dict[str, dict[Hashable, Any]] = {}

    def get(self, shelf: str, key: Hashable, make: Callable[[], T], most: int = 3) -> T:
        """The value of a key, made if need be. A shelf keeps the ``most`` that were asked for last."""
        kept = self._shelves.get(shelf, {})
        value = kept[key] if key in kept else make()
        # A shelf is replaced and never changed, so that threads can share it.
        others = [item for item in self._shelves.get(shelf, {}).items() if item[0] != key]
        self._shelves[shelf] = dict([*others, (key, value)][-most:])
        return value

    def clear(self) -> None:
        """Forget everything."""
        self._shelves = {}


@dataclass(frozen=True)
class Request:
    """``tables`` by kind key, from layers, typed rows or files. ``values`` by option key, as text or numbers.

    ``crs`` and ``projection`` are those of the results. ``picks`` are the keys of the gravity points that the user
    chose, or None for the nearest. ``unfinished`` are the rows still being typed, which ``tables`` leaves out.
    A script may hand in its own model of ``gravity``, and its own ``reference`` for a deflection.
    A job that is ``hurried`` runs in the main thread, and gives up rather than keep it waiting.

    A monitoring may be given its ``campaigns`` one by one, each with its own options, its ``name`` and its ``date``.
    """

    tables: Mapping[str, Sequence[RawTable]] = field(default_factory=dict)
    values: Mapping[str, Any] = field(default_factory=dict)
    crs: str = ""
    projection: Projection | None = None
    picks: frozenset[str] | None = None
    unfinished: Sequence[Unfinished] = ()
    gravity: GravityModel | None = None
    reference: Grid | Deflection | None = None
    degrees: bool = False
    rasters: Rasters = field(default_factory=Rasters)
    cache: Cache = field(default_factory=Cache)
    progress: Progress = no_progress
    hurried: bool = False
    campaigns: Sequence[Request] = ()
    name: str = ""
    date: str = ""

    def need_time(self) -> None:
        """Call it before slow work. Raises `NeedsTimeError` if the request is hurried."""
        if self.hurried:
            raise NeedsTimeError

    def given(self, kind: TableKind) -> list[RawTable]:
        """The tables of a kind that have rows."""
        return [table for table in self.tables.get(kind.key, []) if len(table)]

    def records(self, kind: TableKind, read: Callable[[RawTable], R]) -> R | None:
        """The rows of all the tables of a kind, one table after another. None if there is no row."""
        parts = [read(table) for table in self.given(kind)]
        return reduce(lambda first, second: first.joined(second), parts) if parts else None

    def choice(self, option: Option) -> int:
        """The index of a choice, or 0 or 1 for a flag."""
        given = self.values.get(option.key, option.default) or 0
        if given not in range(len(option.choices) or 2):
            last = (len(option.choices) or 2) - 1
            raise option_error(
                option, tr("“{text}” is no choice. Give a number from 0 to {last}.", text=given, last=last)
            )
        return int(given)

    def has(self, option: Option) -> bool:
        """Whether a value was given."""
        return not is_missing(self.values.get(option.key))

    def changed(self, option: Option) -> bool:
        """Whether a number was given, other than its default."""
        return not math.isclose(self.number(option), (option.default or 0.0) * option.factor)

    def text(self, option: Option) -> str:
        """A text or a file's name, or “”."""
        return str(self.values.get(option.key) or "")

    def raster(self, option: Option) -> RasterSource | None:
        """A raster, or None."""
        path = self.text(option)
        return RasterSource(path, str(self.values.get(option.crs_key) or "")) if path else None

    def number(self, option: Option) -> float:
        """A number in SI units: the default if it is empty, and NaN if there is none."""
        if not self.has(option):
            return math.nan if option.default is None else option.default * option.factor
        given = str(self.values[option.key])
        try:
            value, unit = parse_quantity(given)
        except ValueError:
            value, unit = math.nan, ""
        if math.isnan(value) or (unit and option.unit and unit != option.unit):
            raise option_error(option, tr("“{text}” is not a number. Correct it.", text=given[:40]))
        if not option.minimum <= value <= option.maximum:
            message = tr(
                "{value} is outside {low} to {high} {unit}. Check the value and its unit.",
                value=value,
                low=float(option.minimum),
                high=float(option.maximum),
                unit=option.unit,
            )
            raise option_error(option, message)
        return value * option.factor

    def value(self, option: Option) -> Any:
        """Any option, as the method for its kind reads it."""
        if option.kind in (Kind.CHOICE, Kind.FLAG):
            return bool(self.choice(option)) if option.kind is Kind.FLAG else self.choice(option)
        return self.number(option) if option.kind is Kind.NUMBER else self.text(option)

    def values_of(self, *options: Option) -> dict[Option, Any]:
        """The values of some options, for the list of those that a result rests on."""
        return {option: self.value(option) for option in options}


def option_error(option: Option, message: str) -> InputError:
    """An error that points at an option."""
    return InputError(Problem(message, tr(option.label)))
