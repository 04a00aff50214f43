"""XLSX and ODS workbooks: which of their sheets are read, by which choice of columns, and of which date."""

from __future__ import annotations

import html
import io
import re
import zipfile
import zlib
from collections.abc import Iterable, Mapping
from typing import Callable

from ..errors import InputError, Problem, some
from ..i18n import tr
from ..monitoring.dates import date_in
from .delimited import no_table
from .heading import count_numbers
from .imported import Collector, Imported, ImportOptions
from .layout import HEADER_SEARCH, Layout, Row
from .recognition import Headers, find_layout
from .tables import headers_of, read_table
from .text import MAX_BYTES, too_large

#: Given a workbook's name, its bytes and “xlsx” or “ods”, yields each sheet's name and rows.
SheetReader = Callable[[str, bytes, str], Iterable[tuple[str, list[Row]]]]
_PARTS = {"xlsx": "xl/workbook.xml", "ods": "content.xml"}


def read_workbook(name: str, data: bytes, options: ImportOptions, sheets: SheetReader | None) -> Imported:
    """All the sheets that are tables, as one file. Raises `InputError` if none is."""
    kind, hidden = _kind_and_hidden(name, data)
    if not kind or not sheets:
        raise InputError(Problem(tr("This archive cannot be read here. Unpack it, or save the table as CSV."), name))
    collector = Collector(name, kind.upper(), options)
    rows = {title: own for title, own in sheets(name, data, kind) if own}
    if unseen := [title for title in rows if title in hidden]:
        collector.notice(tr("Hidden sheets are not read: {names}.", names=some(unseen)), kind="skipped_lines")
    layouts = {
        title: layout
        for title in rows
        if title not in hidden and (layout := find_layout(f"{name} ({title})", rows[title][:HEADER_SEARCH]))
    }
    choices = _choices(options.columns_of(name), layouts)
    if not isinstance(options.columns, str):  # the preview gives each sheet its own
        choices |= {
            title: options.columns[own.source] for title, own in layouts.items() if own.source in options.columns
        }
    tables = {title: headers_of(layout, choices.get(title, ""), collector) for title, layout in layouts.items()}
    tables = {title: own for title, own in tables.items() if own.layout.source not in options.sheets_left_out}
    if unused := [title for title, own in tables.items() if own.chosen and not any(own.names)]:
        text = tr("No column of these sheets is used, so they are left out: {names}.", names=some(unused))
        collector.notice(text, kind="skipped_lines")
    tables = {title: own for title, own in tables.items() if title not in unused}
    if layouts and not tables:
        raise InputError(Problem(tr("Every sheet is left out. Choose one, and its columns."), name))
    wanted = {title: own for title, own in tables.items() if own.kind() or any(own.chosen.values())}
    if not wanted:
        raise max(tables.values(), key=_count_values).refusal() if tables else no_table(name)
    _note_sheets(tables, wanted, collector)
    days = {title: date_in(title) for title in wanted}
    for title in rows:
        collector.source = f"{name} ({title})"
        if title in wanted:
            collector.dated(0, days[title] if len(set(days.values()) - {""}) > 1 else "")
            read_table(rows[title], wanted[title], collector)
        else:
            collector.skip(rows[title][0][0], tr("This sheet is not read."))
    return collector.finish()


def _kind_and_hidden(name: str, data: bytes) -> tuple[str, set[str]]:
    """“xlsx”, “ods” or “”, and the titles of the hidden sheets."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
                raise too_large(name)
            kind = next((kind for kind, part in _PARTS.items() if part in archive.namelist()), "")
            xml = archive.read(_PARTS[kind]).decode(errors="replace") if kind else ""
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, ValueError, RuntimeError, EOFError) as error:
        message = tr("The workbook is damaged, or truncated at byte {size}. Save it again.", size=len(data))
        raise InputError(Problem(message, name)) from error
    # An ODS hides a sheet through its style.
    styles = re.findall(r'style:name="([^"<]*)"[^<]*<style:table-properties[^<]*table:display="false"', xml)
    marks = ['state="hidden"', 'state="veryHidden"', *(f'table:style-name="{style}"' for style in styles)]
    tags = (tag for tag in re.findall(r"<(?:sheet|table:table) [^<]*", xml) if any(mark in tag for mark in marks))
    return kind, {html.unescape(title) for tag in tags for title in re.findall(r'[ :]name="([^"]*)"', tag)}


def _count_values(headers: Headers) -> int:
    return sum(map(count_numbers, headers.layout.sample))


def _choices(text: str, layouts: Mapping[str, Layout]) -> dict[str, str]:
    """The choice of columns for each sheet. Bars or line breaks part them, and each may start with a sheet's title.

    One with no title is for the sheets that are laid out like the fullest, among those that are not recognised.
    """
    choices: dict[str, str] = {}
    for part in filter(str.strip, re.split(r"[|\n]", text)):
        title, _, choice = (piece.strip() for piece in part.rpartition(":"))
        if title in layouts:
            choices[title] = choice
        elif title and "=" not in title:
            raise InputError(
                tr("There is no sheet “{name}”. Choose among: {names}.", name=title[:40], names=some(layouts))
            )
        elif layouts:
            meant = max(
                layouts.values(), key=lambda own: (_is_unknown_table(own), own.kind is not None, len(own.sample))
            )
            choices = {**{title: part for title, own in layouts.items() if own.key == meant.key}, **choices}
    return choices


def _is_unknown_table(layout: Layout) -> bool:
    """Whether a sheet that is not recognised holds measurements, and not only notes."""
    counts = list(map(count_numbers, layout.sample))
    return layout.kind is None and (sum(counts) > 3 or (len(layout.names) > 2 and any(counts)))


def _note_sheets(tables: Mapping[str, Headers], wanted: Mapping[str, Headers], collector: Collector) -> None:
    if lost := [title for title, own in tables.items() if title not in wanted and _is_unknown_table(own.layout)]:
        text = tr(
            "The columns of these sheets are not recognised, so they are left out: {names}. Say what each column is.",
            names=some(lost),
        )
        collector.notice(text, kind="skipped_lines")
    if len(wanted) > 1:
        text = tr(
            "These sheets are read together: {names}. Leave out any that is of another survey.", names=some(wanted)
        )
        is_mixed = len({own.kind() for own in wanted.values()}) < len(wanted)
        collector.notice(text, is_mixed, kind="file_convention")
