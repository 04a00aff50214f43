"""The report as a file."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from pathlib import Path

from qgis.PyQt.QtCore import QMarginsF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QFont, QPageSize, QPainter, QPdfWriter

from .... import __version__
from ....core.jobs import Outcome
from ...base.files import staged, write_bytes, write_error
from .blocks import WIDTH, Block, document
from .front import above_the_map, map_section, signature, title_of
from .monitoring import monitoring_pages
from .page import following_pages
from .pagination import PAGE_HEIGHT, Page, paginate

_FOOTER = 25
#: The room tried for the map's caption: two lines, then five.
_MAP_CAPTIONS = (45, 85)
_LEAST_MAP, _BROWSER_MAP, _MOST_MAP, _MOST_PAGES_REFITTED = 330, 480, 700, 12


def report_html(outcome: Outcome, degrees: bool = False) -> str:
    """The whole report, for a browser. Every text from the user is escaped."""
    front = [*above_the_map(outcome), *map_section(outcome, degrees, _BROWSER_MAP), *signature(outcome.caption)]
    return document(title_of(outcome), [*front, *_rest(outcome, degrees)], for_browser=True)


def export_html(outcome: Outcome, path: Path, degrees: bool = False) -> list[Path]:
    """One page, with its pictures inside."""
    write_bytes(path, report_html(outcome, degrees).encode(errors="replace"))
    return [path]


def export_pdf(outcome: Outcome, path: Path, degrees: bool = False) -> list[Path]:
    """The same report on numbered A4 sheets, the first of which stands alone."""
    pages = _front(outcome, degrees) + _fitted(_rest(outcome, degrees))
    title = " – ".join([title_of(outcome), *list(outcome.caption.survey.values())[:1]])
    with staged(path) as temporary:
        writer = QPdfWriter(str(temporary))
        writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
        writer.setPageMargins(QMarginsF(45, 45, 45, 45))
        writer.setTitle(title_of(outcome))
        writer.setCreator(f"Aplomb {__version__}")
        painter = QPainter()
        if not painter.begin(writer):
            raise write_error(path, "PDF")
        try:
            painter.scale(writer.width() / WIDTH, writer.width() / WIDTH)
            for number, page in enumerate(pages, 1):
                if number > 1:
                    writer.newPage()
                page.draw(painter)
                _draw_footer(painter, title, f" – {number} / {len(pages)}")
        finally:
            painter.end()
    return [path]


def _rest(outcome: Outcome, degrees: bool) -> list[Block]:
    return (monitoring_pages if outcome.is_monitoring else following_pages)(outcome, degrees)


def _front(outcome: Outcome, degrees: bool) -> list[Page]:
    """The map takes the room that the text leaves. With many warnings, the text is drawn smaller."""
    above, below = above_the_map(outcome), signature(outcome.caption)
    for shrink, caption in itertools.product((1.0, 1.08, 1.16, 1.25, 1.4), _MAP_CAPTIONS):
        room = PAGE_HEIGHT - caption - sum(page.filled for page in paginate([*above, *below], shrink))
        if room >= _LEAST_MAP:
            pages = paginate([*above, *map_section(outcome, degrees, int(min(room, _MOST_MAP))), *below], shrink)
            if len(pages) == 1:
                return pages
    return _fitted([*above, *map_section(outcome, degrees, _LEAST_MAP), *below])


def _fitted(blocks: Sequence[Block]) -> list[Page]:
    """The pages, with their text a little smaller if the last one would otherwise be nearly empty."""
    first = paginate(blocks)
    if len(first) == 1 or len(first) > _MOST_PAGES_REFITTED:
        return first
    attempts = itertools.chain([first], (paginate(blocks, shrink) for shrink in (1.04, 1.08, 1.12, 1.18, 1.25)))
    return next((pages for pages in attempts if pages[-1].filled > 0.3 * PAGE_HEIGHT), first)


def _draw_footer(painter: QPainter, title: str, numbering: str) -> None:
    font = QFont()
    font.setPixelSize(10)
    painter.setFont(font)
    painter.setPen(QColor("#666666"))
    title = painter.fontMetrics().elidedText(" ".join(title.split()), Qt.TextElideMode.ElideRight, WIDTH - 100)
    painter.drawText(QRectF(0, PAGE_HEIGHT + 10, WIDTH, _FOOTER), Qt.AlignmentFlag.AlignRight, title + numbering)
