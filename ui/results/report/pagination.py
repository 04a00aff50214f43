"""Blocks, laid out one by one and shared among pages.

Qt's own pages would cut a row between its lines, and it has no “keep with next”.

Nothing here asks a document for its layout or its frames. C++ creates these QObjects, and when one dies in a worker
thread, PyQt invalidates whichever object has taken its address.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate

from qgis.PyQt.QtCore import QRectF
from qgis.PyQt.QtGui import QPainter, QTextBlock, QTextDocument, QTextOption

from .blocks import CELL_PADDING, LONG_WORD, WIDTH, Block, Kind, document

PAGE_HEIGHT = 985
#: Three rows that may not be parted, their header and their headings must fit one page.
_TALLEST_ROW = PAGE_HEIGHT / 4.5
_MARGIN, _AROUND_TABLE, _RULE = 2, 4, 1
_LONG_CELL = re.compile(r'(?<=<td class="long">)[^<]*')
_EIGHT_LETTERS = re.compile(r"(?:&[#\w]+;|[^&]){8}|.+")
_BREAK_ALLOWED = "\u200b"


@dataclass(frozen=True)
class _Typeset:
    """A block's ``text``, to be drawn at ``scale``. ``cuts`` are the edges of its lines or rows, before scaling.

    What lies between ``top`` and the first cut is the header of a table. ``above`` and ``below`` are its margins.
    A band is drawn ``spill`` past its cuts: enough for a table's rules, and short of a text's next line, which would
    be hidden but which a search would find.
    """

    text: QTextDocument
    scale: float
    top: float
    cuts: Sequence[float]
    above: float = _AROUND_TABLE
    below: float = _AROUND_TABLE
    spill: float = -0.01


@dataclass(frozen=True)
class _Band:
    """The part of a block between two of its cuts."""

    block: _Typeset
    start: float
    end: float

    @property
    def height(self) -> float:
        """On the page."""
        return (self.end - self.start) * self.block.scale


@dataclass
class Page:
    """Bands, each with its distance from the top of the page. ``filled`` is the height that they take."""

    bands: list[tuple[float, _Band]] = field(default_factory=list)
    filled: float = 0.0

    def draw(self, painter: QPainter) -> None:
        """Draw it, `WIDTH` wide and at most `PAGE_HEIGHT` high."""
        for place, band in self.bands:
            text, height = band.block.text, band.end - band.start
            painter.save()
            painter.translate(0, place)
            painter.scale(band.block.scale, band.block.scale)
            painter.translate(0, -band.start)
            spill = band.block.spill
            text.drawContents(painter, QRectF(0, band.start - spill, text.size().width(), height + 2 * spill))
            painter.restore()

    def followed_by(self, bands: Sequence[_Band]) -> Page:
        """A copy with more bands, whether they fit or not. A table's first row on it comes under its header."""
        page = Page(list(self.bands), self.filled)
        for band in bands:
            page._add(band)
        return page

    def _add(self, band: _Band) -> None:
        block, last = band.block, self.bands[-1][1] if self.bands else None
        if last and last.block is block:
            self.bands[-1] = self.bands[-1][0], replace(last, end=band.end)
            self.filled += band.height
            return
        if last:
            self.filled += max(last.block.below * last.block.scale, block.above * block.scale)
        header = _Band(block, block.top, block.cuts[0])
        for part in (header, band) if header.height else (band,):
            self.bands.append((self.filled, part))
            self.filled += part.height


def paginate(blocks: Sequence[Block], shrink: float = 1.0) -> list[Page]:
    """Pages whose text is ``shrink`` times smaller. Pictures keep their size, which the map's legend relies on."""
    pages = [Page()]
    for group in _inseparable(blocks, shrink):
        fits_a_page = Page().followed_by(group).filled <= PAGE_HEIGHT
        for bands in [group] if fits_a_page else [[band] for band in group]:
            longer = pages[-1].followed_by(bands)
            if longer.filled <= PAGE_HEIGHT or not pages[-1].bands:
                pages[-1] = longer
            else:
                pages.append(Page().followed_by(bands))
    return pages


def _inseparable(blocks: Sequence[Block], shrink: float) -> Iterator[list[_Band]]:
    """Groups of bands that share a page. The first two of a block do, and so do its last two."""
    group: list[_Band] = []
    for block in blocks:
        typeset = _typeset(block, shrink)
        count = len(typeset.cuts) - 1
        for index, (start, end) in enumerate(zip(typeset.cuts, typeset.cuts[1:])):
            group.append(_Band(typeset, start, end))
            if not (block.leads if index == count - 1 else index in (0, count - 2)):
                yield group
                group = []
    if group:
        yield group


def _typeset(block: Block, shrink: float) -> _Typeset:
    if block.kind is Kind.TABLE:
        return _typeset_table(block, shrink)
    scale = 1.0 if block.kind is Kind.PICTURE else 1 / shrink
    text = _rich_text(block, WIDTH / scale, QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    if block.kind is Kind.BOX:
        return _Typeset(text, scale, 0.0, [0.0, text.size().height()], 0, 0)
    first = text.firstBlock()
    cuts, style = [first.layout().position().y() + edge for edge in _line_edges(first)], first.blockFormat()
    return _Typeset(text, scale, cuts[0], cuts, style.topMargin(), style.bottomMargin())


def _typeset_table(block: Block, shrink: float) -> _Typeset:
    """A table that is too wide has its long words broken. If that is not enough, it is drawn smaller."""
    width, columns = WIDTH * shrink, block.html.count("<th>")
    text = _rich_text(block, width, QTextOption.WrapMode.WordWrap)
    if _overflows(text) and _LONG_CELL.search(block.html):
        breakable = _LONG_CELL.sub(lambda cell: LONG_WORD.sub(_breakable, cell[0]), block.html)
        text = _rich_text(replace(block, html=breakable), width, QTextOption.WrapMode.WordWrap)
    edges = _row_edges(text, columns)
    while _overflows(text) or _tallest(edges) * WIDTH / text.textWidth() > _TALLEST_ROW:
        text.setTextWidth(1.04 * text.size().width())
        edges = _row_edges(text, columns)
    top, *cuts = edges
    return _Typeset(text, WIDTH / text.size().width(), top, cuts, spill=_RULE / 2)


def _breakable(word: re.Match[str]) -> str:
    return _BREAK_ALLOWED.join(_EIGHT_LETTERS.findall(word[0]))


def _overflows(text: QTextDocument) -> bool:
    return bool(text.size().width() > 1.005 * text.textWidth())


def _tallest(edges: Sequence[float]) -> float:
    return max(end - start for start, end in zip(edges, edges[1:]))


def _row_edges(text: QTextDocument, columns: int) -> list[float]:
    """The height of each rule of a table, from the one above its header to the one below its last row."""
    text.pageCount()  # finishes the layout
    # Each cell is one paragraph, and Qt puts an empty one on each side of the table.
    cells = [_line_edges(text.findBlockByNumber(number))[-1] for number in range(1, text.blockCount() - 1)]
    rows = [max(cells[first : first + columns]) for first in range(0, len(cells), columns)]
    return list(accumulate((row + 2 * CELL_PADDING + _RULE for row in rows), initial=_MARGIN + _RULE))


def _line_edges(paragraph: QTextBlock) -> list[float]:
    """The top of each line and the bottom of the last, from the paragraph's top."""
    layout = paragraph.layout()
    lines = [layout.lineAt(number) for number in range(layout.lineCount())]
    return [*(line.y() for line in lines), lines[-1].y() + lines[-1].height()]


def _rich_text(block: Block, width: float, wrapping: QTextOption.WrapMode) -> QTextDocument:
    text = QTextDocument()
    text.setUseDesignMetrics(True)
    option = text.defaultTextOption()
    option.setWrapMode(wrapping)
    text.setDefaultTextOption(option)
    text.setDocumentMargin(_MARGIN)
    text.setHtml(document("", [block]))
    text.setTextWidth(width)
    text.pageCount()  # finishes the layout
    return text
