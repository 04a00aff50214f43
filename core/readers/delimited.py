"""CSV and other delimited text: the separator, and the cells of each line."""

from __future__ import annotations

import csv
import io
import itertools
import re
from collections.abc import Iterator

from ..errors import InputError, Problem
from ..i18n import tr
from .heading import count_numbers
from .imported import Collector
from .layout import HEADER_SEARCH, Layout, Row
from .recognition import find_layout, known_layout
from .tables import headers_of, read_table
from .text import Text

_SEP_LINE = re.compile(r'\s*"?sep=(.)"?[;,\t]*\n', re.IGNORECASE)
#: No text has control characters in a row.
_BINARY = re.compile("[\x01-\x08\x0e-\x1f]{2}")
_WIDEST_LINE = 500
#: Two or more spaces come before single ones, so that aligned headers may hold a space.
_SEPARATORS = ("\t", ";", ",", "|", "  ", " ")


def split_rows(text: Text, separator: str) -> Iterator[Row]:
    """The number of each line that is not blank, and its cells."""
    if separator.startswith(" "):
        gap = re.compile(r"\s{2,}|\t" if len(separator) > 1 else r"[ \t]+(?![ \t\[(])")
        yield from ((number, gap.split(line.strip())) for number, line, _ in text.lines())
        return
    reader = csv.reader(io.StringIO(text.content), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if any(cell.strip() for cell in cells):
                yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(
            Problem(tr("A quotation mark is not closed, or a cell is too long."), text.name, line)
        ) from error


def read_delimited(text: Text, collector: Collector) -> None:
    """Fill the collector from delimited text, with the separator under which a header is best recognised.

    With no known header, it is the one that gives the most numbers.
    """
    declared, start = _SEP_LINE.match(text.content[:100]), Text(text.name, text.content[:100_000])
    separators = (declared[1],) if declared and declared[1] != '"' else _SEPARATORS
    first_rows = {
        separator: list(itertools.islice(split_rows(start, separator), HEADER_SEARCH)) for separator in separators
    }
    tidiness = {separator: _tidiness(rows) for separator, rows in first_rows.items()}
    best = max(separators, key=tidiness.__getitem__)
    # Spaces may cut a header into known words, and leave its rows whole.
    tidy = (
        separator for separator in separators if 2 * tidiness[separator][0] >= tidiness[best][0] or separator[0] != " "
    )
    known = {separator: found for separator in tidy if (found := known_layout(text.name, first_rows[separator]))}
    if known:
        marks = [separator for separator in known if separator[0] != " "] or known
        best = max(marks, key=lambda separator: known[separator].count_meanings())
    layout = known.get(best) or find_layout(text.name, first_rows[best])
    if layout is None or (not known and _BINARY.search(start.content)):
        raise no_table(text.name)
    rows, is_aligned = split_rows(text, best), best.startswith(" ")
    if is_aligned and (placed := _by_position(text, layout)):
        rows, is_aligned = iter(placed), False
        layout = find_layout(text.name, placed[:HEADER_SEARCH]) or layout
    headers = headers_of(layout, collector.options.columns_of(text.name), collector)
    read_table(rows, headers, collector, text.open_line, is_aligned)


def has_known_header(text: Text) -> bool:
    """Whether a table's header stands above the rows, and not in a comment. They may look like Comp3D's records."""
    start = Text(text.name, re.sub(r"(?m)^\s*\*.*", "", text.content[:20_000]))
    first_rows = (list(itertools.islice(split_rows(start, separator), 10)) for separator in ("\t", "  ", " "))
    return any(known_layout(text.name, rows) for rows in first_rows)


def _by_position(text: Text, layout: Layout) -> list[Row]:
    """The rows of a table that is aligned with spaces and has empty cells, cut where all its lines are blank.

    There are none if no row is short, or if that does not give each header a column of its own.
    """
    if not layout.has_header or "\t" in text.content or all(len(row) >= len(layout.names) for row in layout.sample):
        return []
    lines = [(number, line) for number, line, _ in text.lines() if number >= layout.line and line.strip(" -=_")]
    used = {place for _, line in lines for place, letter in enumerate(line[:_WIDEST_LINE]) if letter != " "}
    starts = [place for place in sorted(used) if place - 1 not in used]
    rows: list[Row] = [
        (number, [line[start:end].strip() for start, end in zip(starts, [*starts[1:], None])]) for number, line in lines
    ]
    return rows if rows and tuple(rows[0][1]) == layout.names else []


def _tidiness(rows: list[Row]) -> tuple[int, int]:
    """How well a separator cuts rows: by the numbers that it sets apart, then by the rows that it cuts at all."""
    cut = [cells for _, cells in rows if len(cells) > 1]
    return sum(map(count_numbers, cut)), len(cut)


def no_table(source: str) -> InputError:
    """The error for a file that is of no known format, and has no columns either."""
    message = tr("The format is not recognised, and the file holds no table. Start from a template.")
    return InputError(Problem(message, source))
