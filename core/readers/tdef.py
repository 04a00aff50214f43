"""Trimble Business Center's data exchange format (TDEF): GNSS stations and vectors."""

from __future__ import annotations

import math
import re

import numpy as np

from ..ellipsoid import normal
from ..errors import InputError, Problem
from ..i18n import tr
from ..inputs.solutions import is_fixed
from ..units import DEGREE, FOOT, US_FOOT
from .gnss import covariance_cells
from .imported import BASELINES, POINTS, Collector, LineError, sexagesimal, to_number
from .text import Text

SIGNATURE = re.compile(r"^\[General\]\s*$", re.MULTILINE | re.IGNORECASE)
_LENGTH_UNITS = {"meters": 1.0, "metres": 1.0, "us survey feet": US_FOOT, "international feet": FOOT}
#: Where a vector says whether it is enabled, and what its solution is.
_ENABLED, _SOLUTION = 23, 26


def read_tdef(text: Text, collector: Collector) -> None:
    """Fill the collector from a TDEF file."""
    general: dict[str, str] = {}
    places: dict[str, tuple[float, float]] = {}
    collector.result.crs = "EPSG:4326"

    def stated(key: str, *allowed: str) -> str:
        if general.get(key, "").lower() not in allowed:
            message = tr(
                "{key} must be one of: {allowed}. Export the project again.", key=key, allowed=", ".join(allowed)
            )
            raise InputError(Problem(message, text.name))
        return general[key].lower()

    for number, line, last in text.lines():
        key, equals, value = line.strip().partition("=")
        fields = value.split(general.get("Separator") or ":")
        with collector.reading(number, last):
            if key in ("Station", "Vector") and len(fields) < (10 if key == "Station" else 14):
                raise LineError(tr("This line has too few values."))
            if key == "Station":
                in_dms = stated("AngularUnits", "degrees", "dms") == "dms"
                unit = _LENGTH_UNITS[stated("ElevationHeightUnits", *_LENGTH_UNITS)]
                latitude, longitude = _degrees(fields[3], "NS", in_dms), _degrees(fields[4], "EW", in_dms)
                missing = general.get("MissingValue", "?")
                h_ell, height = (None if fields[n] == missing else to_number(fields[n]) * unit for n in (5, 8))
                places[fields[2]] = longitude, latitude
                collector.add(POINTS, number, id=fields[2], x=longitude, y=latitude, h_ell=h_ell, height=height)
            elif key == "Vector":
                stated("GPSVectors", "marktomark")
                unit = _LENGTH_UNITS[stated("DistanceUnits", *_LENGTH_UNITS)]
                dx, dy, dz = (to_number(field) * unit for field in fields[4:7])
                place = places.get(fields[3]) or places.get(fields[2])
                covariance = [to_number(field) * unit**2 for field in fields[7:13]]
                sigmas = {"s_dh": _sigma_up(covariance, place) if place else None, **covariance_cells(covariance)}
                if len(fields) > _ENABLED and fields[_ENABLED] == "D":
                    collector.skip(number, tr("This line is disabled."))
                elif len(fields) > _SOLUTION and is_fixed(fields[_SOLUTION]) is False:
                    collector.not_fixed(number, f"{fields[2]} → {fields[3]}", fields[_SOLUTION])
                else:
                    collector.add(BASELINES, number, station=fields[2], target=fields[3], dx=dx, dy=dy, dz=dz, **sigmas)
            elif equals and not places and len(fields) < 5:
                general[key] = value.strip()
            elif not (key.startswith("[") and key.endswith("]")):
                if last:
                    raise LineError
                collector.skip(number, tr("A “{record}” record, which Aplomb does not use.", record=key[:20]))


def _degrees(text: str, hemispheres: str, in_dms: bool) -> float:
    if not text or text[-1] not in hemispheres:
        raise LineError(tr("“{text}” is not a latitude or a longitude.", text=text[:40]))
    value = to_number(text[:-1]) * (1 if text[-1] == hemispheres[0] else -1)
    return sexagesimal(value) / DEGREE if in_dms else value


def _sigma_up(upper_triangle: list[float], place: tuple[float, float]) -> float:
    covariance = np.array(upper_triangle)[[0, 1, 2, 1, 3, 4, 2, 4, 5]].reshape(3, 3)
    up = normal(*place)
    return math.sqrt(max(up @ covariance @ up, 0.0))
