"""RTKLIB's solution files (.pos), by the *RTKLIB Manual*, appendix B. A file is one occupation of one mark."""

from __future__ import annotations

import calendar
import re
from itertools import compress
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..ellipsoid import from_geocentric, normal, to_geocentric
from ..errors import InputError, Problem
from ..i18n import tr
from ..records import Array
from .bases import Base, base_fixes, base_name
from .gnss import OPTIMISM, Fix, add_fixes, least_sigma
from .imported import Collector, LineError, to_number
from .text import Text

SIGNATURE = re.compile(
    r"^%\s*((GPST|UTC|JST)[\s,;]+(latitude|x-ecef|e-baseline)|\((lat/lon/height|x/y/z-ecef)=)", re.MULTILINE
)
_HEADER_SIZE = 20_000
_FIXED, _FLOAT, _PPP = 1, 2, 6
#: The least σ of a height whose ambiguities are not fixed, in metres, by quality, the best first.
_LEAST_SIGMAS = {_FIXED: 0.0, _PPP: 0.02, _FLOAT: 0.10}
#: The epochs of an antenna that stands still lie within this, in metres, or within five times their σ.
_STILL = 0.1
#: The same for the fixed epochs of a static solution, and for float epochs, which may be metres off.
_STEADY, _NEAR = 0.05, 10.0
#: The share of the epochs that may be false fixes without harm. It is also the least share that should be fixed.
_FEW = 0.1
#: “Static-Start” is static until its first fix, and kinematic from then on.
_STATIC = re.compile(r"pos mode\s*:\s*(ppp[ _-])?static(?![ _-]?start)", re.IGNORECASE)
_BASE = re.compile(r"^% ref pos\s*:(.*)", re.MULTILINE)


class _Epoch(NamedTuple):
    line: int
    seconds: float
    longitude: float
    latitude: float
    height: float
    quality: int
    sigma: float


def read_rtklib(text: Text, collector: Collector) -> None:
    """Fill the collector from a .pos file. The mark takes the file's name, and the base is named by its height."""
    header = "\n".join(re.findall(r"%.*", text.content[:_HEADER_SIZE]))

    def refuse(message: str) -> InputError:
        return InputError(Problem(message, text.name))

    if "height=Tokyo" in header:
        raise refuse(tr("This solution is in the Tokyo datum. Write it in WGS84."))
    if "e-baseline" in header or re.search(r"height=\S*/geodetic", header):
        raise refuse(
            tr("This solution has no ellipsoidal heights. Write it as latitude, longitude and height, or as X, Y, Z.")
        )
    if not re.search("latitude|x-ecef", header):
        raise refuse(tr("The line that names the columns is missing. Write the solution again, with its header."))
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
    static = bool(_STATIC.search(header))
    found = _converged(best, collector) if static else _mean(best, collector)
    if found is None or (not static and _wandered(epochs, found)):
        raise refuse(tr("The antenna moved during this solution, or many fixes are false. Give one sound file a mark."))
    if quality == _FIXED and len(best) < _FEW * len(epochs):
        message = tr(
            "{file}: only {fixed} of {count} epochs are fixed, so the fix may be false. Check it by another "
            "occupation.",
            file=text.name,
            fixed=len(best),
            count=len(epochs),
        )
        collector.notice(message, kind="gnss_fix")
    sigma = max(found.sigma, least_sigma(_duration(header, best, static)), _LEAST_SIGMAS[quality])
    with collector.reading(found.line, False):
        fix = Fix(found.line, Path(text.name).stem, *found[2:5], sigma)
        add_fixes([fix, *base_fixes(_bases(text, header, layout, collector), [fix], collector)], collector)
    _note_antenna(header, text.name, collector)


def _bases(text: Text, header: str, layout: str, collector: Collector) -> list[Base]:
    """The base, if the header gives it. It is the mark's position only if RTKLIB was given an antenna height too."""
    if not (stated := _BASE.search(text.content[:_HEADER_SIZE])):
        return []
    line, fields = text.content.count("\n", 0, stated.start()) + 1, re.split(r"[\s,;]+", stated[1].strip())
    with collector.reading(line, False):
        if len(fields) != (7 if layout == "dms" else 3):
            raise LineError(tr("This line has too few values."))
        longitude, latitude, height = _place(fields, layout)
        fix = Fix(line, base_name(height), longitude, latitude, height, least_sigma(0.0))
        return [Base(fix, antenna=None if _antenna_height(header, 2) else 0.0)]
    return []


def _place(fields: list[str], layout: str) -> tuple[float, float, float]:
    """The longitude, the latitude and the height that the first fields give."""
    values = [to_number(field) for field in fields[: 7 if layout == "dms" else 3]]
    if layout == "ecef":
        longitude, latitude, height = map(float, from_geocentric(np.array(values)))
    elif layout == "dms":
        latitude, longitude = (
            (abs(values[n]) + values[n + 1] / 60 + values[n + 2] / 3600) * (-1 if fields[n].startswith("-") else 1)
            for n in (0, 3)
        )
        height = values[6]
    else:
        latitude, longitude, height = values
    return longitude, latitude, height


def _epoch(number: int, fields: list[str], layout: str) -> _Epoch:
    if len(fields) < (17 if layout == "dms" else 13):
        raise LineError(tr("This line has too few values."))
    seconds, (longitude, latitude, height) = _seconds(*fields[:2]), _place(fields[2:], layout)
    quality, _, *roots = (to_number(field) for field in fields[9 if layout == "dms" else 5 :][:8])
    sigma_up = abs(roots[2])
    if layout == "ecef":
        # RTKLIB writes the signed root of each covariance, in the order xx, yy, zz, xy, yz, zx.
        signed, up = np.array(roots)[[0, 3, 5, 3, 1, 4, 5, 4, 2]].reshape(3, 3), normal(longitude, latitude)
        sigma_up = float(np.sqrt(abs(up @ (signed * abs(signed)) @ up)))
    return _Epoch(number, seconds, longitude, latitude, height, int(quality), sigma_up)


def _seconds(day: str, time: str) -> float:
    """From a date and a time, or from a GPS week and its seconds."""
    if "/" not in day:
        return 604800 * to_number(day) + to_number(time)
    try:
        *whole, second = (to_number(part) for part in (*day.split("/"), *time.split(":")))
        return calendar.timegm((*map(int, whole), 0)) + second
    except (ValueError, OverflowError) as error:
        raise LineError(tr("“{text}” is not a number. Correct it.", text=f"{day} {time}"[:40])) from error


def _positions(epochs: list[_Epoch]) -> Array:
    return to_geocentric(*np.array([epoch[2:5] for epoch in epochs]).T)


def _gaps(epochs: list[_Epoch]) -> Array:
    """How far each epoch is from their median, in metres."""
    positions = _positions(epochs)
    return np.linalg.norm(positions - np.median(positions, axis=0), axis=1)


def _converged(epochs: list[_Epoch], collector: Collector) -> _Epoch | None:
    """In a static solution each epoch holds all the earlier ones, so the best of them is the result.

    Fixed epochs must agree, whereas others converge. The majority is followed, and None is returned if there is none.
    """
    gaps, sigmas = _gaps(epochs), np.array([epoch.sigma for epoch in epochs])
    agree = (gaps <= np.maximum(_STEADY, 5 * sigmas)) | (epochs[0].quality != _FIXED)
    if agree.mean() <= 0.5:
        return None
    _note_false_fixes(gaps, agree, collector)
    best = min(reversed(list(compress(epochs, agree))), key=lambda epoch: epoch.sigma)
    scatter = float(np.std([epoch.height for epoch in epochs])) if agree.mean() < 1 - _FEW else 0.0
    return best._replace(sigma=max(OPTIMISM * best.sigma, scatter))


def _mean(epochs: list[_Epoch], collector: Collector) -> _Epoch | None:
    """The mean of kinematic epochs, with the σ of one of them. None if the antenna moved. Wrong fixes are dropped."""
    place, sigma = np.array([epoch[2:5] for epoch in epochs]), float(np.median([epoch.sigma for epoch in epochs]))
    gaps = _gaps(epochs)
    still = gaps <= max(_STILL, 5 * sigma)
    if still.mean() < 1 - _FEW:
        return None
    _note_false_fixes(gaps, still, collector)
    longitude, latitude, height = place[still].mean(axis=0).tolist()
    return epochs[-1]._replace(
        longitude=longitude, latitude=latitude, height=height, sigma=max(sigma, place[still, 2].std())
    )


def _wandered(epochs: list[_Epoch], found: _Epoch) -> bool:
    """Whether float epochs show that the antenna went elsewhere, though it was fixed at one place only."""
    precise = [epoch for epoch in epochs if epoch.quality in _LEAST_SIGMAS]
    gaps = np.linalg.norm(_positions(precise) - _positions([found]), axis=1)
    return bool(np.mean(gaps > [max(_NEAR, 5 * epoch.sigma) for epoch in precise]) > _FEW)


def _note_false_fixes(gaps: Array, kept: Array, collector: Collector) -> None:
    if not kept.all():
        text = tr(
            "{file}: {others} of its {count} best epochs lie up to {gap:.3f} m from the rest, and are left out. "
            "A fix is false, or the antenna moved: check it by another occupation.",
            file=collector.source,
            others=int((~kept).sum()),
            count=len(kept),
            gap=float(gaps[~kept].max()),
        )
        collector.notice(text, kind="gnss_fix")


def _duration(header: str, epochs: list[_Epoch], static: bool) -> float:
    """A static solution may be written as one line, and then only the header tells how long it lasted."""
    ends = re.findall(r"^% obs (?:start|end)\s*:\s*([0-9]{4}/[01][0-9]/[0-3][0-9]) ([0-9:.]+)", header, re.MULTILINE)
    try:
        times = [_seconds(*end) for end in ends] if static and len(ends) == 2 else [epoch.seconds for epoch in epochs]
    except LineError:
        return 0.0
    return max(times) - min(times)


def _antenna_height(header: str, receiver: int) -> str:
    """The height of the rover's antenna (1) or of the base's (2) as it is written, or “” if it is missing or 0."""
    pattern = rf"^% antenna{receiver}\s*:.*\(\s*\S+\s+\S+\s+(-?[0-9]+\.[0-9]+)\)"
    offset = re.search(pattern, header, re.MULTILINE)
    return offset[1] if offset and float(offset[1]) else ""


def _note_antenna(header: str, name: str, collector: Collector) -> None:
    if height := _antenna_height(header, 1):
        text = tr("{file}: RTKLIB has already taken off an antenna height of {height} m.", file=name, height=height)
        collector.notice(text, warning=False, kind="file_convention")
    else:
        text = tr(
            "{file} states no antenna height, so its height may be the antenna's. If so, give that height in the "
            "stations' optional column “less_ant”.",
            file=name,
        )
        collector.notice(text, kind="antenna")
