"""The parts that a report is made of. Their HTML keeps to what Qt's rich text can lay out, for the PDF."""

from __future__ import annotations

import base64
import itertools
import re
import struct
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum
from html import escape

from qgis.PyQt.QtCore import QBuffer, QIODevice
from qgis.PyQt.QtGui import QImage

from ....core.i18n import language, tr
from ..rich_text import as_html

WIDTH, PICTURE_WIDTH, CELL_PADDING = 700, 690, 3
#: A word that is too long to be sure of fitting its column.
LONG_WORD = re.compile(r"\S{25,}")
_STYLE = """
body { font-family: sans-serif; font-size: 12px; color: #222; }
p { margin-top: 4px; margin-bottom: 4px; }
h1 { font-size: 24px; color: #1b3a57; margin-top: 0; margin-bottom: 6px; }
h2 { font-size: 18px; color: #1b3a57; margin-top: 12px; margin-bottom: 4px; }
h3 { font-size: 14px; margin-top: 14px; margin-bottom: 4px; }
table { border-collapse: collapse; font-size: 10px; }
th { background-color: #e8eef4; border: 1px solid #c5ced6; font-weight: normal; }
td { border: 1px solid #c5ced6; }
td.number { border: 1px solid #c5ced6; white-space: nowrap; }
td.bare { border: 0px solid white; }
.answer { font-size: 16px; font-weight: bold; }
.status { font-size: 14px; }
.aside { color: #666; font-size: 11px; }
.warning { color: #a23b00; }
"""
#: What only a browser is told: Qt would take “auto” for a fixed margin, and knows none of the rest.
_BROWSER_STYLE = f"""
body {{ max-width: {WIDTH}px; margin: 2em auto; overflow-wrap: break-word; }}
td.long {{ overflow-wrap: anywhere; white-space: normal; }}
tr, img {{ break-inside: avoid; }}
h2, h3, thead {{ break-after: avoid; }}
tbody tr:last-child {{ break-before: avoid; }}
"""


class Kind(Enum):
    """Where a page may end: between the lines of a text, between the rows of a table, and never in the others."""

    TEXT = 0
    TABLE = 1
    BOX = 2
    PICTURE = 3


@dataclass(frozen=True)
class Block:
    """One heading, paragraph, table or picture. One that ``leads`` stays on the same page as the start of the next."""

    html: str
    kind: Kind = Kind.TEXT
    leads: bool = False


def document(title: str, blocks: Iterable[Block], for_browser: bool = False) -> str:
    """A page of HTML with the report's style."""
    style, body = _STYLE + (_BROWSER_STYLE if for_browser else ""), "\n".join(block.html for block in blocks)
    return (
        f'<!DOCTYPE html>\n<html lang="{language()}"><head><meta charset="utf-8"><title>{escape(title)}</title>'
        f"<style>{style}</style></head>\n<body>{body}</body></html>\n"
    )


def section(title: str, parts: Sequence[Block]) -> list[Block]:
    """The parts under their title, or nothing if there is none."""
    return [Block(f"<h2>{escape(title)}</h2>", leads=True), *parts] if parts else []


def heading(text: str) -> Block:
    """The title of a table or of a plot."""
    return Block(f"<h3>{escape(text)}</h3>", leads=True)


def paragraph(text: str, style: str = "", leads: bool = False) -> Block:
    """Plain text, in one of the style's classes."""
    return Block(f'<p class="{style}">{as_html(text)}</p>', leads=leads)


def as_png(image: QImage) -> bytes:
    """An image as the content of a file."""
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    image.save(buffer, "PNG")
    return bytes(buffer.data())


def image_tag(png: bytes, description: str, width: int) -> str:
    """An embedded image, in its own proportions."""
    source = f"data:image/png;base64,{base64.b64encode(png).decode()}"
    # Without a height, Qt stretches a picture when it lays the page out in a worker thread.
    across, down = struct.unpack(">II", png[16:24])
    return f'<img width="{width}" height="{round(width * down / across)}" alt="{escape(description)}" src="{source}">'


def picture(png: bytes, description: str, caption: str = "") -> list[Block]:
    """A picture as wide as the page, and its caption."""
    shown = Block(f"<p>{image_tag(png, description, PICTURE_WIDTH)}</p>", Kind.PICTURE, leads=bool(caption))
    return [shown, paragraph(caption, "aside")] if caption else [shown]


def table(
    title: str,
    headings: Sequence[str],
    numeric: Sequence[bool],
    rows: Iterable[Sequence[str]],
    most: int | None = None,
    note: str = "",
) -> list[Block]:
    """The first ``most`` rows under their title, and a ``note`` below them."""
    head = "".join(f"<th>{escape(text)}</th>" for text in headings)
    body = "\n".join(f"<tr>{''.join(map(_cell, row, numeric))}</tr>" for row in itertools.islice(rows, most))
    html = (
        f'<table width="100%" cellspacing="0" cellpadding="{CELL_PADDING}">'
        f"<thead><tr>{head}</tr></thead>\n<tbody>{body}</tbody></table>"
    )
    return [heading(title), Block(html, Kind.TABLE, leads=bool(note)), *([paragraph(note, "aside")] if note else [])]


def cut_note(most: int, total: int) -> str:
    """What a table says of the rows that it leaves out, or “”."""
    return tr("The first {shown} of {total} rows are shown.", shown=most, total=total) if total > most else ""


def _cell(text: str, numeric: bool) -> str:
    if LONG_WORD.search(text):
        return f'<td class="long">{escape(text)}</td>'
    return f'<td align="right" class="number">{escape(text)}</td>' if numeric else f"<td>{escape(text)}</td>"
