"""Results as text: CSV, and Comp3D coordinates with the deflection."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from ..deflection import DeflectionResult
from ..errors import InputError
from ..i18n import tr
from ..projection import Projection
from ..readers.comp3d import COMP3D_TITLE
from ..records import filled
from ..units import ARCSECOND
from .table import OutputTable

_FORMULA_START = ("=", "+", "-", "@", "\t", "\r")


def for_spreadsheets(table: OutputTable) -> OutputTable:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe, which Aplomb removes on reading."""
    guarded = {
        field.name: np.array(
            ["'" * text.startswith(_FORMULA_START) + text for text in table.columns[field.name]], dtype=object
        )
        for field in table.spec.fields
        if field.kind is str
    }
    return replace(table, columns={**table.columns, **guarded})


def csv_text(table: OutputTable, french: bool = False) -> str:
    """A table as CSV, with semicolons and decimal commas if ``french``."""

    def cell(value: object) -> object:
        return repr(value).replace(".", ",") if french and isinstance(value, float) else value

    text = io.StringIO()
    writer = csv.writer(text, delimiter=";" if french else ",")
    writer.writerow(field.name for field in table.spec.fields)
    writer.writerows(map(cell, row) for row in for_spreadsheets(table).rows())
    return text.getvalue()


def comp3d_names(names: Iterable[str]) -> dict[str, str]:
    """What each point is called in Comp3D, where spaces separate the fields, * starts a comment and @ a file."""
    found = {name: re.sub(r"[\s*@]", "_", name) for name in names}
    for name, count in Counter(found.values()).items():
        if count > 1:
            raise InputError(tr("Two stations would both be named “{name}” in Comp3D. Rename one.", name=name))
    return found


def comp3d_text(result: DeflectionResult, projection: Projection | None) -> str:
    """The stations as a Comp3D .cor: free points, with η then ξ in arcseconds.

    A station gets its own deflection where it has one, and the site's otherwise.
    """
    site = result.site
    if site is None or site.collinear:
        raise InputError(tr("Comp3D needs both ξ and η. Add a sight in another azimuth."))
    if not (projection and projection.metres_per_unit):
        raise InputError(tr("Comp3D needs projected coordinates. Give the stations in a projected coordinate system."))
    stations = result.stations
    east, north = (
        np.array(projection.from_geographic(stations.longitude, stations.latitude)) * projection.metres_per_unit
    )
    sigma = filled(stations.sigma_height, result.settings.sigma_height)
    lines, names = [COMP3D_TITLE], comp3d_names(stations.id)
    for row in np.flatnonzero(~np.isnan(east + stations.height)):
        name = names[stations.id[row]]
        found = result.by_station.get(int(row), site)
        position = f"{east[row]:.4f} {north[row]:.4f} {stations.height[row]:.4f}"
        sigmas = " ".join([f"{sigma[row]:.4f}"] * 3)
        lines.append(f"0 {name} {position} {sigmas} {found.eta / ARCSECOND:.3f} {found.xi / ARCSECOND:.3f}")
    return "\n".join(lines) + "\n"
