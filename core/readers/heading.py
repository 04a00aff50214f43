"""Where a table starts among titles and notes, and its header, which may take several rows."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import zip_longest
from statistics import mode
from typing import Callable

from ..inputs.cells import is_missing, number_in
from ..inputs.headers import HEMISPHERES, UNITS, simplified, split_header
from .layout import MAX_COLUMNS, Layout, Row

#: Tells whether a header is the name of any column.
Knows = Callable[[str], bool]
_MOST_HEADER_ROWS = 3
_MEANS = ("", "mean", "average", "measured", "moyenne", "mesuree", "mittel", "gemessen", "media", "medio")
#: A word above a name that changes its meaning, as “ellipsoidal” does to “height”. Any other is part of a title.
_QUALIFIERS = (
    "ellips",
    "elips",
    "horizontal",
    "orizzontal",
    "approx",
    "approch",
    "instrument",
    "target",
    "prism",
    "slope",
    "zenith",
)
_BRACKETED = re.compile(r"[\[(][^\[\]()]*[\])]")


def count_numbers(cells: Sequence[str]) -> int:
    """How many of a row's cells are numbers."""
    return sum(number_in(cell) is not None for cell in cells[:MAX_COLUMNS])


def layout_under(source: str, rows: Sequence[Row], position: int, knows: Knows) -> Layout:
    """The table whose header starts at this position. Units may stand in the row above it."""
    end = position + 1
    while end < min(len(rows) - 1, position + _MOST_HEADER_ROWS) and _goes_on(rows[position][1], rows[end:]):
        end += 1
    heading, titles = [cells for _, cells in rows[position:end]], rows[:position]
    sample = tuple(cells for _, cells in rows[end:])
    names = [cell.strip() for cell in heading[0][:MAX_COLUMNS]]
    for cells in heading[1:]:
        names = _joined(names, [cell.strip() for cell in cells[:MAX_COLUMNS]], knows)
    if titles and holds_units(titles[-1][1]):
        heading.append(titles[-1][1])
        names, titles = _with_units(names, titles[-1][1]), titles[:-1]
    # A row that starts with “Instrument” is a title that names it.
    for place, word in enumerate(titles[-1][1][: len(names)] if titles else ()):
        if simplified(word).startswith(_QUALIFIERS) and (place or simplified(word) != "instrument"):
            spellings = f"{word.strip()} {names[place]}", f"{names[place]} {word.strip()}"
            names[place] = next(filter(knows, spellings), names[place])
    padded = (cells for cells in sample if len(cells) == len(heading[0]))
    width = (
        max(place for cells in (names, *padded) for place, cell in enumerate(cells[:MAX_COLUMNS]) if cell.strip()) + 1
    )
    return Layout(source, rows[position][0], tuple(names[:width]), sample, tuple(heading), tuple(titles))


def _goes_on(top: Sequence[str], rest: Sequence[Row]) -> bool:
    """Whether a row goes on with a header: it has nothing under its first name, and words where others have numbers."""
    cells, first = rest[0][1], next(place for place, cell in enumerate(top) if cell.strip())
    if count_numbers(cells) or "".join(cells[: first + 1]).strip():
        return False
    words = [place for place, cell in enumerate(cells[:MAX_COLUMNS]) if not is_missing(cell)]
    return any(number_in(later[place]) is not None for _, later in rest[1:6] for place in words if place < len(later))


def _is_unit(cell: str) -> bool:
    word = simplified(cell[:50])
    is_known = any(word in known for known in UNITS.values()) or (word in HEMISPHERES and "°" in word)
    return is_known and (len(word) > 1 or word in "m°" or cell[0] in "[(")


def holds_units(cells: Sequence[str]) -> bool:
    """Whether a row has units, and nothing else."""
    filled = [cell.strip() for cell in cells[:MAX_COLUMNS] if cell.strip()]
    return any(map(_is_unit, filled)) and all(_is_unit(cell) or _BRACKETED.fullmatch(cell) for cell in filled)


def _with_units(names: list[str], units: Sequence[str]) -> list[str]:
    return [
        f"{name} [{unit.strip(' []()')}]" if name and unit.strip() else name
        for name, unit in zip_longest(names, units[: len(names)], fillvalue="")
    ]


def _joined(upper: list[str], lower: list[str], knows: Knows) -> list[str]:
    """The names that two rows of a header give. A merged cell of the upper one is empty beyond its first column."""
    if holds_units(lower):
        return _with_units(upper, lower)
    # The minutes and the seconds of an angle keep their own names.
    names, group = [], ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        group = above or (group if below else "")
        is_part = not above and re.fullmatch('min(utes?|uten)?|se[ck](ond(e?s)?|unden)?|"?', simplified(below))
        names.append(above if not below else below if is_part else _name_of(group, below, knows))
    return names


def _name_of(group: str, below: str, knows: Knows) -> str:
    """The name of one column under a merged cell. No word of it is dropped, but one that only says “mean”."""
    word, is_angle = simplified(below), split_header(group)[0].startswith(("lat", "lon", "breite", "lange"))
    if _is_unit(below) or (is_angle and word in HEMISPHERES):
        return f"{group} [{below.strip('[]()')}]"
    unit = "".join(_BRACKETED.findall(group)[-1:]) * (not split_header(below)[1])
    words = _BRACKETED.sub("", group).strip()
    spellings = [f"{words} {below}", f"{below} {words}", below]
    spellings += [f"{words} {''.join(_BRACKETED.findall(below))}"] * (split_header(below)[0] in _MEANS)
    return f"{next(filter(knows, spellings), spellings[0]).strip()} {unit}".strip()


def unknown_layout(source: str, rows: Sequence[Row], knows: Knows) -> Layout | None:
    """The table in rows that have no known header, or None if no row has two cells.

    Its header is the fullest row of words above the first usual row of numbers, if there is one.
    """
    counts = [count_numbers(cells) for _, cells in rows]
    filled = [sum(bool(cell.strip()) for cell in cells[:MAX_COLUMNS]) for _, cells in rows]
    body = [position for position in range(len(rows)) if counts[position] and filled[position] > 1]
    if not body:
        return layout_under(source, rows, 0, knows) if len(rows) > 1 and min(filled) > 1 else None
    usual_count, usual_width = (mode(values[position] for position in body) for values in (counts, filled))
    first_usual = next(position for position in body if counts[position] >= usual_count)
    worded = (position for position in range(first_usual) if not counts[position] and filled[position] > 1)
    headed = [layout_under(source, rows, position, knows) for position in worded]
    if headed and _count_names(fullest := max(headed, key=_count_names)) >= usual_width - 1:
        return fullest
    first = next(position for position in body if 2 * counts[position] >= usual_count)
    sample = tuple(cells for _, cells in rows[first:])
    width = max(place for cells in sample for place, cell in enumerate(cells[:MAX_COLUMNS]) if cell.strip()) + 1
    return Layout(source, rows[first][0], ("",) * width, sample, titles=tuple(rows[:first]))


def _count_names(layout: Layout) -> int:
    return sum(map(bool, layout.names))
