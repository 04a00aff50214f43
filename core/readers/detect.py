"""Tells a file's format from its content, and calls its reader."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Iterable
from pathlib import Path
from typing import Callable

from ..errors import InputError, Problem
from ..i18n import tr
from . import comp3d, delimited, gsi, m5, rw5, sdr, tdef
from .imported import Collector, Imported, ImportOptions
from .tables import HEADER_SEARCH, Row, find_header, no_header, read_table
from .text import MAX_BYTES, Text, read_bytes, too_large

#: Given a workbook's name, its bytes and “xlsx” or “ods”, yields each sheet's name and rows.
SheetReader = Callable[[str, bytes, str], Iterable[tuple[str, list[Row]]]]

_INSTRUMENTS = (
    ("Trimble M5", m5.SIGNATURE, m5.read_m5),
    ("Sokkia SDR", sdr.SIGNATURE, sdr.read_sdr),
    ("Trimble TDEF", tdef.SIGNATURE, tdef.read_tdef),
    ("Carlson RW5", rw5.SIGNATURE, rw5.read_rw5),
    ("Leica GSI", gsi.SIGNATURE, gsi.read_gsi),
)


def read_file(path: str | Path, options: ImportOptions | None = None, sheets: SheetReader | None = None) -> Imported:
    """Read a field book or a table, whatever its extension.

    Workbooks need a ``sheets`` reader, which the plugin builds on GDAL. Raises `InputError`, or its
    subclass `AmbiguousInputError` where one of the ``options`` is needed.
    """
    path, options = Path(path), options or ImportOptions()
    data = read_bytes(path)
    if data.startswith(b"PK\x03\x04"):
        return _read_workbook(path.name, data, options, sheets)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(Problem(tr("This is an old or protected Excel file. Save it as XLSX or CSV."), path.name))
    text = Text.decode(path.name, data)
    if not text.content.strip():
        raise InputError(Problem(tr("The file is empty."), path.name))
    lines = text.content.count("\n") + 1
    for name, signature, reader in _INSTRUMENTS:
        if signature.search(text.content[:20_000]):
            collector = Collector(path.name, name, options, lines)
            reader(text, collector)
            if [(line.line, line.fault) for line in collector.result.skipped[-1:]] == [(text.open_line, False)]:
                collector.maybe_broken(text.open_line)
            break
    else:
        if kind := comp3d.comp3d_kind(text):
            collector = Collector(path.name, f"Comp3D .{kind}", options, lines)
            (comp3d.read_obs if kind == "obs" else comp3d.read_cor)(text, path, collector)
        elif separator := delimited.find_separator(text):
            collector = Collector(path.name, "CSV", options, lines)
            delimited.read_delimited(text, separator, collector)
        else:
            raise no_header(path.name)
    result = collector.finish()
    names = (
        name
        for table in result.tables.values()
        for key in ("id", "station", "target")
        for name in table.cells.get(key, ())
    )
    if text.guessed and (accented := next((name for name in names if not str(name).isascii()), None)):
        collector.notice(
            tr("The file is not plain UTF-8, so its encoding is a guess. Check names such as “{name}”.", name=accented)
        )
    return result


def _read_workbook(name: str, data: bytes, options: ImportOptions, sheets: SheetReader | None) -> Imported:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = {member.filename: member.file_size for member in archive.infolist()}
    except (zipfile.BadZipFile, ValueError, NotImplementedError) as error:
        message = tr("The workbook is damaged, or truncated at byte {size}. Save it again.", size=len(data))
        raise InputError(Problem(message, name)) from error
    if sum(members.values()) > MAX_BYTES:
        raise too_large(name)
    kind = "xlsx" if "xl/workbook.xml" in members else "ods" if "content.xml" in members else ""
    if not kind or not sheets:
        raise InputError(Problem(tr("This archive cannot be read here. Unpack it, or save the table as CSV."), name))
    collector = Collector(name, kind.upper(), options)
    found = False
    for title, rows in sheets(name, data, kind):
        collector.source = f"{name} ({title})"
        if find_header(rows[:HEADER_SEARCH]):
            found = True
            read_table(rows, collector)
        elif rows:
            collector.skip(rows[0][0], tr("This sheet has no known header."))
    if not found:
        raise no_header(name)
    return collector.finish()
