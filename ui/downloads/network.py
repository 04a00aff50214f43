"""What Aplomb fetches, on the user's click only: requests, and the download of grids."""

from __future__ import annotations

import re
import time
from pathlib import Path

from qgis.core import QgsBlockingNetworkRequest, QgsFeedback, QgsSettings
from qgis.PyQt.QtCore import Qt, QUrl
from qgis.PyQt.QtNetwork import QNetworkRequest

from ...core.errors import CancelledError, InputError, Problem
from ...core.i18n import mark, tr
from ...rasters.grids import memory_file, open_dataset, read_rows
from ..base.files import make_folder, write_bytes
from ..reading.rasters import download_folder

#: Each setting, with its label and default.
ADDRESSES = {
    "aplomb/wfs_url": (mark("IGN's WFS"), "https://data.geopf.fr/wfs"),
    "aplomb/grid_url": (mark("Geoid grids"), "https://cdn.proj.org"),
    "aplomb/terrain_url": (mark("Copernicus terrain"), "https://copernicus-dem-90m.s3.amazonaws.com"),
}
#: How long to wait, in seconds, each time that a service says it is asked too often. It may ask for more.
_PAUSES, _LONGEST_PAUSE = (1.0, 2.0, 4.0, 8.0), 60.0
_TOO_MANY_REQUESTS = 429


class RefusedError(InputError):
    """The service understood the request, and refuses it."""


def address(setting: str) -> str:
    """The address in force."""
    return QgsSettings().value(setting, "", type=str) or ADDRESSES[setting][1]


def get(url: QUrl, feedback: QgsFeedback, step: tuple[int, int] | None = None, may_be_absent: bool = False) -> bytes:
    """Through QGIS's network manager, with its proxy and time-out. Raises `InputError` and `CancelledError`.

    Progress is reported for the ``step``: so many files done, of so many. A file that ``may_be_absent`` is empty if
    the server says that it has none.
    """
    request = QgsBlockingNetworkRequest()
    if step:
        done, count = step
        feedback.setProgress(100 * done / count)
        request.downloadProgress.connect(
            lambda received, total: feedback.setProgress(100 * (done + received / max(total, received, 1)) / count),
            Qt.ConnectionType.DirectConnection,
        )
    for pause in (*_PAUSES, None):
        code = request.get(QNetworkRequest(url), True, feedback)
        status = request.reply().attribute(QNetworkRequest.Attribute.HttpStatusCodeAttribute)
        if status != _TOO_MANY_REQUESTS or pause is None or feedback.isCanceled():
            break
        asked = bytes(request.reply().rawHeader(b"Retry-After"))
        _wait(min(int(asked), _LONGEST_PAUSE) if asked.isdigit() else pause, feedback)
    if feedback.isCanceled():
        raise CancelledError
    if may_be_absent and status == 404:
        return b""
    content = bytes(request.reply().content())
    report = re.search(rb"<(?:\w+:)?(?:ExceptionText|ServiceException)(?:\s[^>]*)?>([^<]*)", content[:10_000])
    if report:
        message = tr("The service refuses the request: {cause}", cause=report[1].decode(errors="replace").strip()[:300])
        raise RefusedError(Problem(message, url.host()))
    if status == _TOO_MANY_REQUESTS:
        message = tr("The service is too busy. Try again in a few minutes.")
    elif code == QgsBlockingNetworkRequest.ErrorCode.NoError and not content:
        # Some versions of QGIS report their own time-out as an empty success.
        message = tr("The service sent nothing in time. Try again, or raise the time-out in QGIS's network options.")
    elif code != QgsBlockingNetworkRequest.ErrorCode.NoError:
        message = tr(
            "The request failed ({cause}). Check the connection and the address.", cause=request.errorMessage()
        )
    else:
        return content
    raise InputError(Problem(message, url.host()))


def _wait(seconds: float, feedback: QgsFeedback) -> None:
    end = time.monotonic() + seconds
    while time.monotonic() < end and not feedback.isCanceled():
        time.sleep(0.05)


def download_grid(file_name: str, feedback: QgsFeedback, step: tuple[int, int] = (0, 1)) -> Path:
    """One of the grids that PROJ publishes, downloaded unless it is already there."""
    path = download_folder() / file_name
    if not path.is_file():
        content = get(QUrl(f"{address('aplomb/grid_url').rstrip('/')}/{file_name}"), feedback, step)
        make_folder(path.parent)
        store_raster(content, path)
    return path


def store_raster(content: bytes, path: Path) -> None:
    """Keep a downloaded raster, but only if all of it can be read."""
    try:
        with memory_file(content, path.name) as copy:
            dataset = open_dataset(copy)
            for first in range(0, dataset.RasterYSize, 512):
                read_rows(dataset, 1, first, min(512, dataset.RasterYSize - first))
    except InputError:
        raise InputError(Problem(tr("What was downloaded is not a whole grid. Try again."), path.name)) from None
    write_bytes(path, content)
