"""The layout of a table, and the user's own choice of what each of its columns is.

A choice is a text. “id, north, east, height [ft]” names the columns in their order, and the rest are not used.
“PunktNr=target, 6=zenith [gon], Code=-” names some by their header or their number, and the rest are guessed.
"""

from __future__ import annotations

import hashlib
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import median_high, multimode

from ..columns import TableKind
from ..errors import InputError, Problem, some
from ..i18n import tr
from ..inputs.cells import number_in
from ..inputs.headers import simplified, split_header

Row = tuple[int, Sequence[str]]
#: A header is sought among this many rows, and this many columns.
HEADER_SEARCH, MAX_COLUMNS = 60, 300
#: What a choice calls a column that is not used.
UNUSED = "-"
_NAMES = "names"


@dataclass(frozen=True)
class Layout:
    """A table as the file has it. ``names`` are its headers, which are all “” if it has none.

    ``line`` is that of the header, or else of the first row. ``heading`` holds the header's rows as they are written,
    ``sample`` the first rows under them, and ``titles`` those above.
    Once it is read, it has its ``kind``, the ``choice`` that was applied, which may be one that ``is_remembered``, and
    the key and the unit of each column as its ``meanings``.
    """

    source: str
    line: int
    names: tuple[str, ...]
    sample: tuple[Sequence[str], ...]
    heading: tuple[Sequence[str], ...] = ()
    titles: tuple[Row, ...] = ()
    kind: TableKind | None = None
    meanings: tuple[tuple[str, str], ...] = ()
    choice: str = ""
    is_remembered: bool = False

    @property
    def has_header(self) -> bool:
        """Whether any column has a name."""
        return any(self.names)

    def count_meanings(self) -> int:
        """How many of its columns are recognised."""
        return sum(bool(key) for key, _ in self.meanings)

    def cells(self, place: int) -> list[str]:
        """The first cells of a column that are not empty."""
        return [row[place].strip() for row in self.sample if place < len(row) and row[place].strip()]

    def label(self, place: int) -> str:
        """A column's header, or else its number."""
        return self.names[place] or tr("column {number}", number=place + 1)

    def is_overrun_by(self, row: Sequence[str]) -> bool:
        """Whether a row has too many cells. With no header, a remark may follow, but its numbers may not shift."""
        if self.has_header:
            # A spreadsheet gives each row as many cells as its header, so that a note beside the table shifts nothing.
            return len(row) != len(self.heading[0]) and any(cell.strip() for cell in row[len(self.names) :])
        decimals = [place for place, shape in enumerate(self._shapes[: len(row) - 1]) if shape != _NAMES]
        if not decimals or all(re.search("[.,]|^$", row[place].strip()) for place in decimals):
            return False
        beyond = max(place for place, shape in enumerate(self._shapes) if shape != _NAMES) + 1
        spilt = row[beyond] if beyond < len(row) else ""
        return number_in(spilt) is not None and (len(row) > self._usual_width or bool(re.search("[.,]", spilt)))

    @cached_property
    def _usual_width(self) -> int:
        return min(multimode(map(len, self.sample)))

    @cached_property
    def _shapes(self) -> list[str]:
        return [_shape(self.cells(place), len(self.sample)) for place in range(len(self.names))]

    @property
    def key(self) -> str:
        """The same for all the files of one layout: those with the same headers, or else with like numbers."""
        marks = list(map(simplified, self.names)) if self.has_header else self._shapes[: self._usual_width]
        return hashlib.sha256("|".join(marks).rstrip("|").encode(errors="replace")).hexdigest()[:16]


def _shape(cells: list[str], rows: int) -> str:
    """The size of a column's decimal numbers. The first digit of large ones tells an east from a north."""
    numbers = [number for cell in cells if re.search("[.,]", cell) and (number := number_in(cell)) is not None]
    if 2 * len(numbers) <= len(cells) or 2 * len(numbers) <= rows:
        return _NAMES
    digits = str(int(abs(median_high(numbers))))
    return f"{len(digits)} digits, from {digits[0] if len(digits) > 3 else 0}"


def choice_text(meanings: Sequence[tuple[str, str]]) -> str:
    """The choice that gives each column this key and this unit."""
    items = [f"{key} [{unit}]" if key and unit else key or UNUSED for key, unit in meanings]
    while len(items) > 1 and items[-1] == UNUSED:
        items.pop()
    return ", ".join(items)


def read_choice(choice: str, layout: Layout) -> dict[int, str]:
    """The header that a choice gives each column, by its place. It is “” for one that is not used.

    Raises `InputError` if it names a column that the table does not have.
    """
    items, width = [item.strip() for item in re.split("[,;]", choice)] if choice.strip() else [], len(layout.names)
    if any("=" in item for item in items):
        pairs = [item.rpartition("=") for item in items if item]
        chosen = {_place_of(name or meaning, layout): meaning.strip() for name, _, meaning in pairs}
    elif any(item not in ("", UNUSED) for item in items[width:]):
        message = tr("{count} columns are named, but the table has {width}. Name fewer.", count=len(items), width=width)
        raise InputError(Problem(message, layout.source, layout.line))
    else:
        chosen = dict(enumerate((items + [""] * width)[:width])) if items else {}
    return {place: "" if meaning == UNUSED else meaning for place, meaning in chosen.items()}


def _place_of(name: str, layout: Layout) -> int:
    if re.fullmatch("[0-9]{1,3}", name := name.strip()) and 1 <= int(name) <= len(layout.names):
        return int(name) - 1
    for spelling in (str.strip, lambda header: split_header(header)[0]):
        places = [place for place, header in enumerate(layout.names) if header and spelling(header) == spelling(name)]
        if len(places) == 1:
            return places[0]
    message = tr(
        "“{name}” names no single column. Give its number, from 1 to {width}, or one of: {headers}.",
        name=name[:40],
        width=len(layout.names),
        headers=some(filter(None, layout.names), 12) or "–",
    )
    raise InputError(Problem(message, layout.source, layout.line))
