"""The report as a file."""

from __future__ import annotations

import itertools
from pathlib import Path

from qgis.PyQt.QtCore import QMarginsF, QRectF, QSizeF, Qt
from qgis.PyQt.QtGui import (
    QColor,
    QFont,
    QPageSize,
    QPainter,
    QPdfWriter,
    QTextBlock,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextOption,
)

from .... import __version__
from ....core.jobs import Outcome
from ...base.files import staged, write_bytes, write_error
from .page import WIDTH, document, following_pages, front_page, map_section, report_html

_PAGE_HEIGHT, _FOOTER = 985, 25
_LEAST_MAP, _MOST_MAP, _MOST_PAGES_REFITTED = 330, 700, 12


def export_html(outcome: Outcome, path: Path, degrees: bool = False) -> list[Path]:
    """One page, with its pictures inside."""
    write_bytes(path, report_html(outcome, degrees).encode(errors="replace"))
    return [path]


def export_pdf(outcome: Outcome, path: Path, degrees: bool = False) -> list[Path]:
    """The same report on numbered A4 sheets, the first of which stands alone."""
    documents = _front(outcome, degrees), _fitted(outcome, following_pages(outcome, degrees))
    pages = [(laid_out, page) for laid_out in documents for page in range(laid_out.pageCount())]
    title = " – ".join([outcome.caption.title, *list(outcome.caption.survey.values())[:1]])
    with staged(path) as temporary:
        writer = QPdfWriter(str(temporary))
        writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
        writer.setPageMargins(QMarginsF(45, 45, 45, 45))
        writer.setTitle(outcome.caption.title)
        writer.setCreator(f"Aplomb {__version__}")
        painter = QPainter()
        if not painter.begin(writer):
            raise write_error(path, "PDF")
        try:
            painter.scale(writer.width() / WIDTH, writer.width() / WIDTH)
            for number, (laid_out, page) in enumerate(pages, 1):
                if number > 1:
                    writer.newPage()
                _draw_page(painter, laid_out, page, f"{title} – {number} / {len(pages)}")
        finally:
            painter.end()
    return [path]


def _lay_out(outcome: Outcome, body: str, shrink: float = 1.0) -> QTextDocument:
    """Pages that hold ``shrink`` times as much each way, and are drawn that much smaller."""
    laid_out = QTextDocument()
    laid_out.setUseDesignMetrics(True)
    wrapping = laid_out.defaultTextOption()
    wrapping.setWrapMode(QTextOption.WrapMode.WordWrap)
    laid_out.setDefaultTextOption(wrapping)
    laid_out.setDocumentMargin(2)
    laid_out.setHtml(document(outcome, body))
    laid_out.setPageSize(QSizeF(WIDTH * shrink, round(_PAGE_HEIGHT * shrink)))
    _keep_headings_with_their_text(laid_out)
    return laid_out


def _length(laid_out: QTextDocument) -> float:
    """How many pages the text fills, with the fraction of the last one."""
    laid_out.pageCount()  # finishes the layout
    return float(
        laid_out.documentLayout().blockBoundingRect(laid_out.lastBlock()).bottom() / laid_out.pageSize().height()
    )


def _front(outcome: Outcome, degrees: bool) -> QTextDocument:
    """The map takes the room that the text leaves. With many warnings, the whole page is drawn smaller."""
    room = _PAGE_HEIGHT * (1 - _length(_lay_out(outcome, front_page(outcome, degrees, "")))) - 50
    body = front_page(outcome, degrees, map_section(outcome, degrees, round(min(max(room, _LEAST_MAP), _MOST_MAP))))
    attempts = (_lay_out(outcome, body, shrink) for shrink in (1.0, 1.08, 1.16, 1.25, 1.4))
    return next((laid_out for laid_out in attempts if laid_out.pageCount() == 1), None) or _fitted(outcome, body)


def _fitted(outcome: Outcome, body: str) -> QTextDocument:
    """The pages, drawn a little smaller if the last one would otherwise be nearly empty."""
    first = _lay_out(outcome, body)
    if first.pageCount() == 1 or first.pageCount() > _MOST_PAGES_REFITTED:
        return first
    attempts = itertools.chain([first], (_lay_out(outcome, body, shrink) for shrink in (1.04, 1.08, 1.12, 1.18, 1.25)))
    return next((laid_out for laid_out in attempts if _length(laid_out) > laid_out.pageCount() - 0.7), first)


def _draw_page(painter: QPainter, laid_out: QTextDocument, page: int, footer: str) -> None:
    size = laid_out.pageSize()
    painter.save()
    painter.scale(WIDTH / size.width(), WIDTH / size.width())
    painter.translate(0, -page * size.height())
    laid_out.drawContents(painter, QRectF(0, page * size.height(), size.width(), size.height()))
    painter.restore()
    font = QFont()
    font.setPixelSize(10)
    painter.setFont(font)
    painter.setPen(QColor("#666666"))
    painter.drawText(QRectF(0, _PAGE_HEIGHT + 10, WIDTH, _FOOTER), Qt.AlignmentFlag.AlignRight, footer)


def _keep_headings_with_their_text(laid_out: QTextDocument) -> None:
    """Qt has no “keep with next”: break the page before a heading whose content would start on the next one."""
    layout = laid_out.documentLayout()

    def page_of(block: QTextBlock) -> int:
        laid_out.pageCount()  # finishes the layout
        return int((layout.blockBoundingRect(block).bottom() - 1) // laid_out.pageSize().height())

    block = laid_out.begin()
    while block.isValid():
        if block.blockFormat().headingLevel() > 1:
            content = block.next()
            while content.blockFormat().headingLevel():
                content = content.next()
            if table := QTextCursor(content).currentTable():
                content = table.cellAt(min(1, table.rows() - 1), 0).firstCursorPosition().block()
            if page_of(content) > page_of(block):
                style = block.blockFormat()
                style.setPageBreakPolicy(QTextFormat.PageBreakFlag.PageBreak_AlwaysBefore)
                QTextCursor(block).setBlockFormat(style)
        block = block.next()
