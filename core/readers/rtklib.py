"""RTKLIB's solution files (.pos), by the *RTKLIB Manual*, appendix B. A file is one occupation of one mark."""

from __future__ import annotations

import calendar
import re
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..ellipsoid import from_geocentric, normal, to_geocentric
from ..errors import InputError, Problem
from ..i18n import tr
from .gnss import OPTIMISM, Fix, add_fixes, least_sigma
from .imported import Collector, LineError, to_number
from .text import Text

SIGNATURE = re.compile(r"^%\s*(GPST|UTC|JST)[\s,;]+(latitude|x-ecef|e-baseline)", re.MULTILINE)
_FIXED, _FLOAT, _PPP = 1, 2, 6
#: The least σ of a height whose ambiguities are not fixed, in metres, by quality, the best first.
_LEAST_SIGMAS = {_FIXED: 0.0, _PPP: 0.02, _FLOAT: 0.10}
#: The epochs of an antenna that stands still lie within this, in metres, or within five times their σ.
_STILL = 0.1


class _Epoch(NamedTuple):
    line: int
    seconds: float
    longitude: float
    latitude: float
    height: float
    quality: int
    sigma: float


def read_rtklib(text: Text, collector: Collector) -> None:
    """Fill the collector from a .pos file. The mark takes the file's name."""
    header = "\n".join(re.findall(r"^%.*", text.content[:20_000], re.MULTILINE))

    def refuse(message: str) -> InputError:
        return InputError(Problem(message, text.name))

    if "height=Tokyo" in header:
        raise refuse(tr("This solution is in the Tokyo datum. Write it in WGS84."))
    if "e-baseline" in header or re.search(r"height=\S*/geodetic", header):
        raise refuse(
            tr("This solution has no ellipsoidal heights. Write it as latitude, longitude and height, or as X, Y, Z.")
        )
    layout, epochs = "ecef" if "x-ecef" in header else "dms" if "latitude(d'" in header else "degrees", []
    for number, line, last in text.lines():
        if not line.startswith("%"):
            with collector.reading(number, last):
                epochs.append(_epoch(number, re.split(r"[\s,;]+", line.strip()), layout))
                collector.reached(number)
    quality = next((wanted for wanted in _LEAST_SIGMAS if any(epoch.quality == wanted for epoch in epochs)), None)
    if quality is None:
        raise refuse(
            tr("No epoch has a carrier-phase solution, so the height is good to metres only. Process it again.")
        )
    if quality != _FIXED:
        collector.notice(tr("{file} has no fixed solution, so its σ is wide.", file=text.name), kind="gnss_fix")
    best = [epoch for epoch in epochs if epoch.quality == quality]
    static = re.search(r"pos mode\s*:\s*(ppp[ -])?static", header, re.IGNORECASE)
    if (found := _converged(best) if static else _mean(best)) is None:
        raise refuse(tr("The antenna moved during this solution, or many fixes are false. Give one sound file a mark."))
    sigma = max(found.sigma, least_sigma(_duration(header, best, bool(static))), _LEAST_SIGMAS[quality])
    with collector.reading(found.line, False):
        add_fixes([Fix(found.line, Path(text.name).stem, *found[2:5], sigma)], collector)
    _note_antenna(header, text.name, collector)


def _epoch(number: int, fields: list[str], layout: str) -> _Epoch:
    if len(fields) < (17 if layout == "dms" else 13):
        raise LineError(tr("This line has too few values."))
    seconds, values = _seconds(*fields[:2]), [to_number(field) for field in fields[2:17]]
    if layout == "dms":
        angles = (
            (abs(values[n]) + values[n + 1] / 60 + values[n + 2] / 3600) * (-1 if fields[2 + n].startswith("-") else 1)
            for n in (0, 3)
        )
        values[:6] = angles
    if layout != "ecef":
        return _Epoch(number, seconds, values[1], values[0], values[2], int(values[3]), abs(values[7]))
    longitude, latitude, height = map(float, from_geocentric(np.array(values[:3])))
    # RTKLIB writes the signed root of each covariance, in the order xx, yy, zz, xy, yz, zx.
    roots = np.array(values[5:11])[[0, 3, 5, 3, 1, 4, 5, 4, 2]].reshape(3, 3)
    up = normal(longitude, latitude)
    sigma_up = float(np.sqrt(abs(up @ (roots * abs(roots)) @ up)))
    return _Epoch(number, seconds, longitude, latitude, height, int(values[3]), sigma_up)


def _seconds(day: str, time: str) -> float:
    """From a date and a time, or from a GPS week and its seconds."""
    if "/" not in day:
        return 604800 * to_number(day) + to_number(time)
    try:
        *whole, second = (to_number(part) for part in (*day.split("/"), *time.split(":")))
        return calendar.timegm((*map(int, whole), 0)) + second
    except (ValueError, OverflowError) as error:
        raise LineError(tr("“{text}” is not a number. Correct it.", text=f"{day} {time}"[:40])) from error


def _converged(epochs: list[_Epoch]) -> _Epoch:
    """In a static solution each epoch holds all the earlier ones, so the best of them is the result."""
    best = min(reversed(epochs), key=lambda epoch: epoch.sigma)
    return best._replace(sigma=OPTIMISM * best.sigma)


def _mean(epochs: list[_Epoch]) -> _Epoch | None:
    """The mean of kinematic epochs, with the σ of one of them. None if the antenna moved. Wrong fixes are dropped."""
    place, sigma = np.array([epoch[2:5] for epoch in epochs]), float(np.median([epoch.sigma for epoch in epochs]))
    position = to_geocentric(*place.T)
    still = np.linalg.norm(position - np.median(position, axis=0), axis=1) <= max(_STILL, 5 * sigma)
    if still.mean() < 0.9:
        return None
    longitude, latitude, height = place[still].mean(axis=0).tolist()
    return epochs[-1]._replace(
        longitude=longitude, latitude=latitude, height=height, sigma=max(sigma, place[still, 2].std())
    )


def _duration(header: str, epochs: list[_Epoch], static: bool) -> float:
    """A static solution may be written as one line, and then only the header tells how long it lasted."""
    ends = re.findall(r"^% obs (?:start|end)\s*:\s*([0-9]{4}/[01][0-9]/[0-3][0-9]) ([0-9:.]+)", header, re.MULTILINE)
    try:
        times = [_seconds(*end) for end in ends] if static and len(ends) == 2 else [epoch.seconds for epoch in epochs]
    except LineError:
        return 0.0
    return max(times) - min(times)


def _note_antenna(header: str, name: str, collector: Collector) -> None:
    offset = re.search(r"^% antenna1\s*:.*\(\s*\S+\s+\S+\s+(-?[0-9]+\.[0-9]+)\)", header, re.MULTILINE)
    if offset and float(offset[1]):
        text = tr("{file}: RTKLIB has already taken off an antenna height of {height} m.", file=name, height=offset[1])
        collector.notice(text, warning=False, kind="file_convention")
    else:
        text = tr(
            "{file} states no antenna height, so its height may be the antenna's. If so, give that height in the "
            "stations' optional column “less_ant”.",
            file=name,
        )
        collector.notice(text, kind="antenna")
