"""The report as a file."""

from __future__ import annotations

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

from ... import __version__
from ..files import staged, write_bytes, write_error
from ..jobs import Outcome
from .page import WIDTH, report_html

_PAGE_HEIGHT, _FOOTER = 985, 25


def export_html(outcome: Outcome, path: Path, degrees: bool = False) -> list[Path]:
    """One page, with its pictures inside."""
    write_bytes(path, report_html(outcome, degrees).encode(errors="replace"))
    return [path]


def export_pdf(outcome: Outcome, path: Path, degrees: bool = False) -> list[Path]:
    """The same page on numbered A4 sheets."""
    document = QTextDocument()
    document.setUseDesignMetrics(True)
    wrapping = document.defaultTextOption()
    wrapping.setWrapMode(QTextOption.WrapMode.WordWrap)
    document.setDefaultTextOption(wrapping)
    document.setDocumentMargin(2)
    document.setHtml(report_html(outcome, degrees, more_style=""))
    document.setPageSize(QSizeF(WIDTH, _PAGE_HEIGHT))
    _keep_headings_with_their_text(document)
    with staged(path) as temporary:
        writer = QPdfWriter(str(temporary))
        writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
        writer.setPageMargins(QMarginsF(45, 45, 45, 45))
        writer.setTitle(outcome.title)
        writer.setCreator(f"Aplomb {__version__}")
        painter = QPainter()
        if not painter.begin(writer):
            raise write_error(path, "PDF")
        try:
            painter.scale(writer.width() / WIDTH, writer.width() / WIDTH)
            for page in range(document.pageCount()):
                if page:
                    writer.newPage()
                _draw_page(painter, document, page, outcome.title)
        finally:
            painter.end()
    return [path]


def _draw_page(painter: QPainter, document: QTextDocument, page: int, title: str) -> None:
    painter.save()
    painter.translate(0, -page * _PAGE_HEIGHT)
    document.drawContents(painter, QRectF(0, page * _PAGE_HEIGHT, WIDTH, _PAGE_HEIGHT))
    painter.restore()
    font = QFont()
    font.setPixelSize(10)
    painter.setFont(font)
    painter.setPen(QColor("#666666"))
    footer = QRectF(0, _PAGE_HEIGHT + 10, WIDTH, _FOOTER)
    painter.drawText(footer, Qt.AlignmentFlag.AlignRight, f"{title} – {page + 1} / {document.pageCount()}")


def _keep_headings_with_their_text(document: QTextDocument) -> None:
    """Qt has no “keep with next”: break the page before a heading whose content would start on the next one."""
    layout = document.documentLayout()

    def page_of(block: QTextBlock) -> int:
        document.pageCount()  # finishes the layout
        return int((layout.blockBoundingRect(block).bottom() - 1) // _PAGE_HEIGHT)

    block = document.begin()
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
