"""The firm's logo, from a picture of any size or shape."""

from __future__ import annotations

import math
from pathlib import Path

from qgis.PyQt.QtCore import QBuffer, QByteArray, QRectF, QSizeF, Qt
from qgis.PyQt.QtGui import QColor, QImage, QImageReader, QPainter
from qgis.PyQt.QtSvg import QSvgRenderer

from ....core import options
from ....core.errors import InputError
from ....core.i18n import tr
from ....core.jobs.request import option_error
from .blocks import as_png, image_tag

#: The room that it has on the page, and how many of its pixels make one of the page's: 400 to the inch.
LOGO_WIDTH, _HEIGHT, _FINENESS = 170, 60, 4


def logo_tag(path: str) -> str:
    """The embedded picture. Raises `InputError`, naming the file, if it is missing or is no picture."""
    try:
        content = QByteArray(Path(path).read_bytes())
    except OSError as error:
        raise _refusal(
            tr("“{file}” cannot be read ({cause}). Choose another logo, or none.", file=path, cause=error.strerror)
        ) from error
    logo = _from_pixels(content) or _from_drawing(content)
    if logo is None:
        raise _refusal(tr("“{file}” is no readable PNG, JPEG or SVG picture. Choose another logo, or none.", file=path))
    return image_tag(as_png(logo), tr("Logo"), logo.width() // _FINENESS)


def _refusal(message: str) -> InputError:
    return option_error(options.LOGO, message)


def _from_pixels(content: QByteArray) -> QImage | None:
    buffer = QBuffer(content)
    reader = QImageReader(buffer)
    reader.setAutoTransform(True)
    if bytes(reader.format()).startswith(b"svg") or (image := reader.read()).isNull():
        return None
    sheet, place = _sheet_for(QSizeF(image.size()))
    across, down = (max(round(side), 1) for side in (place.width(), place.height()))
    # The painter's own scaling skips pixels when it reduces by much.
    fitted = image.scaled(
        across, down, Qt.AspectRatioMode.IgnoreAspectRatio, Qt.TransformationMode.SmoothTransformation
    )
    painter = QPainter(sheet)
    painter.drawImage(QRectF(0, 0, across, down), fitted)
    painter.end()
    return sheet


def _from_drawing(content: QByteArray) -> QImage | None:
    drawing = QSvgRenderer(content)
    if not drawing.isValid() or drawing.viewBoxF().isEmpty():
        return None
    sheet, place = _sheet_for(drawing.viewBoxF().size())
    painter = QPainter(sheet)
    drawing.render(painter, place)
    painter.end()
    return sheet


def _sheet_for(size: QSizeF) -> tuple[QImage, QRectF]:
    """A white sheet, and the logo's place on it. HTML sizes are whole, so the sheet is rounded up, not the logo."""
    scale = min(LOGO_WIDTH / size.width(), _HEIGHT / size.height())
    across, down = (_FINENESS * math.ceil(side * scale - 1e-9) for side in (size.width(), size.height()))
    sheet = QImage(across, down, QImage.Format.Format_RGB32)
    sheet.fill(QColor("white"))
    return sheet, QRectF(0, 0, _FINENESS * scale * size.width(), _FINENESS * scale * size.height())
