"""RBF points from IGN's WFS."""

from __future__ import annotations

import json
import math
from typing import Any

import numpy as np
from qgis.core import QgsFeedback, QgsRectangle
from qgis.PyQt.QtCore import QUrl, QUrlQuery

from ...core.columns import Quantity
from ...core.errors import InputError, Notice, Problem
from ...core.i18n import tr
from ...core.inputs.cells import is_missing, parse_name
from ...core.inputs.table import read_cell
from ...core.outputs import OutputTable
from ...core.outputs.levelling import RBF
from ...core.units import AngleUnit
from .network import RefusedError, address, get

PAGE_SIZE = 5000
_MAX_PAGES = 200
#: RBF sites are about 25 km apart: this margin around the view, in degrees of latitude, surrounds it with them.
_MARGIN = 0.4
_FIELDS = ("id", "nom", "no", "picto", "cg1_coord1", "cg1_coord2", "cg1_coord3", "cp1_coord3", "g")
Mark = dict[str, Any]


def fetch_rbf(view: QgsRectangle, feedback: QgsFeedback) -> tuple[OutputTable, list[Notice]]:
    """The RBF marks in and around a rectangle of longitudes and latitudes. Raises `InputError`."""
    across = _MARGIN / max(math.cos(math.radians(view.center().y())), 0.1)
    box = view.yMinimum() - _MARGIN, view.xMinimum() - across, view.yMaximum() + _MARGIN, view.xMaximum() + across
    try:
        # The service takes a filter or a box, not both. All of the RBF is about 3 000 marks, which is one page.
        only_rbf = "picto IN ('PT_RBF_GOOD','PT_RBF_BAD','PT_RBF_DEL')"
        marks = _all_pages({"CQL_FILTER": only_rbf, "PROPERTYNAME": ",".join(_FIELDS)}, feedback)
    except RefusedError:
        marks = []
    if not marks:  # its fields or their values may have changed
        marks = _all_pages({"BBOX": ",".join(f"{edge:.6f}" for edge in box) + ",urn:ogc:def:crs:EPSG::4326"}, feedback)
    return _rbf_table([mark for mark in marks if str(mark.get("picto")).startswith("PT_RBF") and _inside(mark, box)])


def _inside(mark: Mark, box: tuple[float, ...]) -> bool:
    try:
        latitude, longitude = (
            read_cell(Quantity.COORDINATE, mark.get(key), "", AngleUnit.DEGREES) for key in ("cg1_coord2", "cg1_coord1")
        )
    except ValueError:
        return False
    return box[0] <= latitude <= box[2] and box[1] <= longitude <= box[3]


def _all_pages(selection: dict[str, str], feedback: QgsFeedback) -> list[Mark]:
    marks: dict[str, Mark] = {}
    start, previous = 0, list[Mark]()
    for _ in range(_MAX_PAGES):
        page, total = _page(selection, start, feedback)
        if page and page == previous:
            break
        start, previous = start + len(page), page
        marks.update({json.dumps(mark, sort_keys=True): mark for mark in page})
        feedback.setProgress(100 * start / total if total else 0)
        # A server may cap its pages below the size asked for, so only the total or an empty page ends the list.
        if not page or (total and start >= total):
            return list(marks.values())
    raise InputError(tr("The service does not end its list of points. Zoom in and try again."))


def _page(selection: dict[str, str], start: int, feedback: QgsFeedback) -> tuple[list[Mark], int]:
    url = QUrl(address("aplomb/wfs_url"))
    query = QUrlQuery(url)
    for key, value in {
        "SERVICE": "WFS",
        "VERSION": "2.0.0",
        "REQUEST": "GetFeature",
        "TYPENAMES": "GEODESIE:data_geod",
        "OUTPUTFORMAT": "application/json",
        **selection,
        "SORTBY": "id",
        "COUNT": PAGE_SIZE,
        "STARTINDEX": start,
    }.items():
        query.addQueryItem(key, str(value))
    url.setQuery(query)
    content = get(url, feedback)
    try:
        reply = json.loads(content)
        marks = [dict(feature["properties"]) for feature in reply["features"]]
    except (ValueError, KeyError, TypeError) as error:
        raise InputError(Problem(tr("The reply is not a list of points. Check the address."), url.host())) from error
    total = reply.get("numberMatched", reply.get("totalFeatures"))
    return marks, total if isinstance(total, int) else 0


def _rbf_table(marks: list[Mark]) -> tuple[OutputTable, list[Notice]]:
    unread = 0

    def column(name: str, quantity: Quantity) -> list[float]:
        nonlocal unread
        values = [math.nan] * len(marks)
        for row, cell in enumerate(properties.get(name) for properties in marks):
            try:
                values[row] = math.nan if is_missing(cell) else read_cell(quantity, cell, "", AngleUnit.DEGREES)
            except ValueError:
                unread += 1
        return values

    if not marks:
        raise InputError(tr("The service has no RBF point around the map view. Move the map to France."))
    g, height = np.array(column("g", Quantity.GRAVITY)), np.array(column("cp1_coord3", Quantity.LENGTH))
    place = np.column_stack([column("cg1_coord1", Quantity.COORDINATE), column("cg1_coord2", Quantity.COORDINATE)])
    # A g without an altitude or a position cannot be used, and would stop every computation.
    usable = ~np.isnan(g + height + place.sum(axis=1))
    table = RBF.fill(
        len(marks),
        place,
        id=[parse_name(properties.get("id")) for properties in marks],
        name=[
            " ".join(filter(None, (parse_name(properties.get(key)) for key in ("nom", "no")))) for properties in marks
        ],
        height=height,
        h_ell=column("cg1_coord3", Quantity.LENGTH),
        g=np.where(usable, g, np.nan),
    )
    text = tr("RBF marks fetched: {count}, of which {usable} have g.", count=len(marks), usable=int(usable.sum()))
    notices = [Notice(text, warning=bool(usable.sum() < 3), kind="gravity_points")]
    if usable.sum() < 3:
        notices.append(Notice(model_instead(), kind="no_gravity"))
    if unread:
        notices.append(
            Notice(
                tr("Values that could not be read, and are left empty: {count}.", count=unread), kind="skipped_lines"
            )
        )
    return table, notices


def model_instead() -> str:
    """The advice for when the service gives no gravity."""
    return tr("A geoid grid and a terrain model give gravity without the RBF.")
