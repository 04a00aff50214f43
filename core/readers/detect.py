"""Tells a file's format from its content, and calls its reader."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..errors import InputError, Problem, some
from ..i18n import tr
from . import comp3d, delimited, gama, gsi, jobxml, m5, nikon, rtklib, rw5, sdr, sinex, tdef
from .bases import check_bases, is_unnamed_base
from .foreign import refuse_foreign
from .gnss import Fix, add_fixes
from .imported import POINTS, Collector, Imported, ImportOptions
from .text import Text, read_bytes
from .workbook import SheetReader, read_workbook

#: The formats that hold only the positions of marks, several files of which make one table.
_GNSS_RESULTS = (("RTKLIB", rtklib.SIGNATURE, rtklib.read_rtklib), ("SINEX", sinex.SIGNATURE, sinex.read_sinex))
#: Each format's name, what gives it away, and its reader. The first that fits wins.
_FORMATS = (
    *_GNSS_RESULTS,
    ("Trimble JobXML", jobxml.SIGNATURE, jobxml.read_jobxml),
    ("GNU Gama", gama.SIGNATURE, gama.read_gama),
    ("Nikon RAW", nikon.SIGNATURE, nikon.read_nikon),
    ("Trimble M5", m5.SIGNATURE, m5.read_m5),
    ("Sokkia SDR", sdr.SIGNATURE, sdr.read_sdr),
    ("Trimble TDEF", tdef.SIGNATURE, tdef.read_tdef),
    ("Carlson RW5", rw5.SIGNATURE, rw5.read_rw5),
    ("Leica GSI", gsi.SIGNATURE, gsi.read_gsi),
)
_SNIFFED = 20_000


def read_file(path: str | Path, options: ImportOptions | None = None, sheets: SheetReader | None = None) -> Imported:
    """Read a field book, a GNSS result or a table, whatever its extension. docs/formats.md lists the formats.

    :param path: A file of up to 100 MB.
    :param options: Answers for what the file leaves open, such as the unit of its angles.
    :param sheets: A reader of workbooks, which the plugin builds on GDAL. Without one, they are refused.
    :return: Its tables, with the lines that were skipped and the notices, which should be shown to the user.
    :raises InputError: If nothing can be read. Its subclass `AmbiguousInputError` names the option that is needed.
    """
    path, options = Path(path), options or ImportOptions()
    data = read_bytes(path)
    if data.startswith(b"PK\x03\x04"):
        return read_workbook(path.name, data, options, sheets)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(Problem(tr("This is an old or protected Excel file. Save it as XLSX or CSV."), path.name))
    if data[:4] in (b"II*\0", b"MM\0*", b"II+\0"):
        raise InputError(Problem(tr("This is a raster. Give it as the geoid grid or as the terrain model."), path.name))
    text = Text.decode(path.name, data, options.encoding)
    if not text.content.strip():
        raise InputError(Problem(tr("The file is empty."), path.name))
    collector = _read_text(text, path, options)
    result = collector.finish()
    cells = (table.cells.get(key, ()) for table in result.tables.values() for key in ("id", "station", "target"))
    accented = next((name for names in cells for name in names if not str(name).isascii()), None)
    if accented and text.guessed:
        result.encoding_open = True
        message = tr(
            "The file is not plain UTF-8, so its encoding is a guess. If “{name}” is wrong, choose the encoding.",
            name=accented,
        )
        collector.notice(message, kind="encoding")
    return result


def _read_text(text: Text, path: Path, options: ImportOptions) -> Collector:
    lines = text.content.count("\n") + 1
    for name, signature, reader in _FORMATS:
        if signature.search(text.content[:_SNIFFED]):
            if options.columns_of(path.name):
                message = tr("This is a {format} file, whose columns are fixed. Choose none.", format=name)
                raise InputError(Problem(message, path.name))
            collector = Collector(path.name, name, options, lines)
            reader(text, collector)
            if [(line.line, line.fault) for line in collector.result.skipped[-1:]] == [(text.open_line, False)]:
                collector.maybe_broken(text.open_line)
            return collector
    refuse_foreign(text)
    kind = "" if options.columns_of(path.name) else comp3d.comp3d_kind(text)
    if kind and (path.suffix.lower() == f".{kind}" or not delimited.has_known_header(text)):
        collector = Collector(path.name, f"Comp3D .{kind}", options, lines)
        (comp3d.read_obs if kind == "obs" else comp3d.read_cor)(text, path, collector)
    else:
        collector = Collector(path.name, "CSV", options, lines)
        delimited.read_delimited(text, collector)
    return collector


def is_gnss_result(path: str | Path) -> bool:
    """Whether a file holds only GNSS positions. One that cannot be read does not."""
    try:
        with Path(path).open("rb") as file:
            start = Text.decode("", file.read(_SNIFFED)).content
    except OSError:
        return False
    return any(signature.search(start) for _, signature, _ in _GNSS_RESULTS)


def read_gnss_results(paths: Sequence[str | Path], options: ImportOptions | None = None) -> Imported:
    """One table of points from several GNSS results. A file that cannot be read is reported, and left out."""
    collector = Collector(some(Path(path).name for path in paths), "GNSS", options or ImportOptions())
    fixes = []
    for path in paths:
        try:
            found = read_file(path, options)
        except InputError as error:
            collector.notice(str(error), kind="skipped_lines")
            continue
        cells = found.tables[POINTS].cells
        rows: Any = zip(found.tables[POINTS].rows, *(cells[key] for key in ("id", "x", "y", "h_ell", "s_h")))
        fixes += [Fix(*row) for row in rows]
        collector.result.skipped += found.skipped
        for notice in found.notices:
            collector.notice(notice.text, notice.warning, kind=notice.kind)
    if not fixes:
        raise InputError([Problem(notice.text) for notice in collector.result.notices])
    check_bases([fix for fix in fixes if is_unnamed_base(fix.name)], collector)
    add_fixes(fixes, collector)
    return collector.finish()
