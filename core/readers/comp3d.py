"""IGN Comp3D's observation (.obs) and coordinate (.cor) files."""

from __future__ import annotations

import itertools
import re
from collections import defaultdict, deque
from collections.abc import Iterator
from pathlib import Path

from ..errors import InputError, Problem
from ..i18n import mark, tr
from ..options import HOLD_ALL, LOCAL_LEVEL
from ..units import ARCSECOND, CC, GON
from .gnss import covariance_cells
from .imported import BASELINES, POINTS, SECTIONS, SIGHTS, Collector, HeightKind, LineError, to_number
from .text import MAX_BYTES, Text, read_bytes

_MAX_DEPTH = 20
#: How a .cor that Aplomb wrote starts. Its heights are ellipsoidal.
COMP3D_TITLE = "* code name E N h sigma_E sigma_N sigma_h eta xi (m, arcsec)"
_NUMBER = r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
_RECORD = re.compile(rf"\s*(-?[0-9]{{1,2}})\s+\S+\s+(\S+)\s+{_NUMBER}\s+({_NUMBER})(\s|\*|$)")
#: An include, a sub-frame, or an ignored point.
_WITHOUT_VALUES = re.compile(r"@|-?[0-9]{1,2}\s+\S+\s+@|-1\s+\S+\s*$")
#: The codes of the points whose height is constrained, and of those at infinity, whose height means nothing.
_HELD_IN_HEIGHT, _FAR_AWAY = (1, 3, 5), (6, 7)
#: What each code of a point holds.
_HOLDS = {1: "ENH", 2: "EN", 3: "H", 5: "H", 7: "EN", 9: "EN"}
_NOT_ADJUSTED = {
    11: mark("a Cartesian frame, as of a scanner"),
    12: mark("a polar frame, as of a laser tracker"),
    18: mark("an axis of rotation"),
    **dict.fromkeys((21, 22), mark("a constraint of equality")),
}
#: Comp3D's local frame is true at a height of 0, and its codes say what is held.
_STATED = {LOCAL_LEVEL.key: 0.0, HOLD_ALL.key: 0}


def comp3d_kind(text: Text) -> str:
    """“obs”, “cor” or “”. The fifth value of a line is a small σ in the first, and a height in the second."""
    lines = [
        line[:300].strip() for _, line, _ in itertools.islice(text.lines(), 500) if not line.lstrip().startswith("*")
    ]
    records = [found for line in lines if (found := _RECORD.match(line))]
    includes = sum(bool(_WITHOUT_VALUES.match(line)) for line in lines)
    if 2 * (len(records) + includes) <= len(lines):
        return ""
    if (suffix := Path(text.name).suffix.lower()[1:]) in ("obs", "cor"):
        return suffix
    # In a plain list of numbered points, a coordinate stands where Comp3D has a name.
    if 2 * sum(
        bool(re.fullmatch(r"-?([0-9]+\.[0-9]{2,}|[0-9]{3,}\.[0-9])", found[0].split()[1])) for found in records
    ) > len(records):
        return ""
    observations = sum(0 < abs(float(found[3])) < 0.1 or not re.fullmatch(_NUMBER, found[2]) for found in records)
    return "obs" if 2 * observations >= len(records) else "cor"


def _records(text: Text, path: Path, collector: Collector) -> Iterator[tuple[int, list[str], bool, Path]]:
    """The fields and the folder of each line, through its includes.

    A file is read once at most, within one size limit for all.
    """
    seen, budget = {path.resolve()}, MAX_BYTES - len(text.content)
    stack = [(path, text.name, text.lines())]
    while stack:
        here, collector.source, lines = stack[-1]
        for number, line, last in lines:
            if last:
                # Trailing values are optional, so a cut line cannot be told from a short one.
                collector.maybe_broken(number)
            line = line.partition("*")[0].strip()
            if not line.startswith("@"):
                if line:
                    yield number, line.split(), last, here.parent
                continue
            included = here.parent / line[1:].strip().replace("\\", "/")
            try:
                data = read_bytes(included, budget)
                if included.resolve() in seen or len(stack) > _MAX_DEPTH:
                    raise InputError(
                        tr("“{name}” is included twice, or includes itself. Remove this line.", name=included.name)
                    )
            except InputError as error:
                raise InputError(Problem(str(error), collector.source, number)) from error
            seen.add(included.resolve())
            budget -= len(data)
            stack.append((included, included.name, Text.decode(included.name, data).lines()))
            break
        else:
            stack.pop()


def _numbers(fields: list[str], least: int, most: int) -> list[float]:
    if len(fields) < least:
        raise LineError(tr("This line has too few values."))
    return [to_number(field) for field in fields[:most]] + [0.0] * (most - len(fields))


def read_cor(text: Text, path: Path, collector: Collector) -> None:
    """Fill the collector from a .cor file. A free point's altitude is only approximate."""
    own = text.content.startswith(COMP3D_TITLE)
    kind = HeightKind.ELLIPSOIDAL if own else collector.options.height_kind
    collector.result.heights_open = not own
    collector.result.network.update(_STATED)
    for number, fields, last, _ in _records(text, path, collector):
        with collector.reading(number, last):
            if (code := to_number(fields[0])) < 0:
                collector.skip(number, tr("This line is disabled."))
                if code == -1 and len(fields) > 1:  # so are the observations of its point
                    collector.add(POINTS, number, id=fields[1], use=0)
                continue
            x, y, height, of_east, of_north, sigma, eta, xi = _numbers(fields[2:], 3, 8)
            hold = "".join(
                axis
                for axis, own in zip("ENH", (of_east, of_north, sigma))
                if axis in _HOLDS.get(int(code), "") and own >= 0
            )
            more: dict[str, object] = {"hold": hold or None}
            if {"E", "N"} & set(hold):
                more |= {"s_en": max(of_east, 0.0), "s_north": None if of_north == of_east else max(of_north, 0.0)}
            if len(fields) >= 10:
                more |= {"xi": round(xi * ARCSECOND / CC, 6), "eta": round(eta * ARCSECOND / CC, 6)}
            if code in _FAR_AWAY:
                heights = {}
            elif kind is HeightKind.ELLIPSOIDAL:
                heights = {"h_ell": height, "s_h": sigma if sigma > 0 and (own or code in _HELD_IN_HEIGHT) else None}
            elif code in _HELD_IN_HEIGHT and sigma >= 0:
                heights = {"height": height, "s_height": sigma or None}
            else:
                heights = {"approx": height}
            collector.add(POINTS, number, id=fields[1], x=x, y=y, **heights, **more)


def read_obs(text: Text, path: Path, collector: Collector) -> None:
    """Fill the collector from a .obs file. A zenith angle takes the distance that has the same ends and heights."""
    zeniths, rounds = [], defaultdict[str, int](int)
    distances: dict[tuple[str, str, float, float], deque[tuple[str, int, float, float]]] = defaultdict(deque)
    collector.result.network.update(_STATED)
    for number, fields, last, folder in _records(text, path, collector):
        with collector.reading(number, last):
            code = to_number(fields[0])
            if abs(code) == 7 and len(fields) > 1:
                rounds[fields[1]] += 1
            if code == 19:
                _read_baselines(fields, folder, collector)
                continue
            if code > 0 and code not in (*range(1, 10), 14, 15):
                collector.not_adjusted(number, tr(_NOT_ADJUSTED.get(int(code), mark("an unknown code"))))
                continue
            value, sigma, relative, hi, ht = _numbers(fields[3:], 2, 5) if code > 0 else [0.0] * 5
            if code <= 0 or sigma < 0:
                collector.skip(number, tr("This line is disabled."))
                continue
            ends = {"station": fields[1], "target": fields[2]}
            # The relative σ of an angle is a length at the target.
            of_angle = {"hi": hi, "ht": ht, "s_aim": relative or None}
            if code == 6:
                zeniths.append((collector.source, number, (fields[1], fields[2], hi, ht), value, sigma, relative))
            elif code in (1, 3):
                distances[fields[1], fields[2], hi, ht].append(
                    (collector.source, number, value, sigma + relative * value)
                )
            elif code in (5, 7):
                number_of_round = collector.round_of(fields[1], fields[2], rounds[fields[1]])
                collector.add(
                    SIGHTS,
                    number,
                    **ends,
                    **of_angle,
                    direction=value % 400,
                    s_direction=_in_cc(sigma),
                    round=number_of_round,
                )
            elif code == 8:
                collector.add(SIGHTS, number, **ends, **of_angle, azimuth=value % 400, s_azimuth=_in_cc(sigma))
            elif code == 2:
                collector.add(SIGHTS, number, **ends, geodesic=value, s_distance=sigma + relative * value)
            elif code == 4:
                collector.add(SECTIONS, number, **ends, dn=value + hi - ht, s_dn=sigma or None, s_rel=relative or None)
            elif code == 9 and relative in (0, sigma):
                collector.add(SIGHTS, number, **ends, horizontal=0.0, s_distance=sigma)
            elif code == 9:
                collector.add(BASELINES, number, **ends, de=0.0, dn=0.0, s_de=sigma, s_dn=relative)
            else:
                axis = "de" if code == 14 else "dn"
                collector.add(BASELINES, number, **ends, **{axis: value, f"s_{axis}": sigma + relative * abs(value)})
    for source, number, key, zenith, sigma, relative in zeniths:
        collector.source = source
        distance, of_distance = distances[key].popleft()[2:] if distances[key] else (None, None)
        s_zenith = _in_cc(sigma + (relative / distance / GON if distance else 0.0))
        more = {"s_distance": of_distance, "s_aim": None if distance else relative or None}
        with collector.reading(number, False):
            collector.pointing(
                number, key[:2], key[2:], distance, zenith, None, None, s_zenith=max(s_zenith, 0.01), **more
            )
    for (station, target, hi, ht), alone in distances.items():
        for source, number, distance, sigma in alone:
            collector.source = source
            collector.add(
                SIGHTS, number, station=station, target=target, hi=hi, ht=ht, distance=distance, s_distance=sigma
            )
    collector.source = collector.result.source


def _in_cc(gon: float) -> float:
    return round(gon * GON / CC, 6)


def _read_baselines(fields: list[str], folder: Path, collector: Collector) -> None:
    """Code 19 names a station and the file of its baselines, then a factor for their σ, and the station's height."""
    if len(fields) < 3 or not fields[2].startswith("@"):
        raise LineError(tr("This line has too few values."))
    factor, height = _numbers(fields[3:], 0, 2)
    path, source = folder / fields[2][1:].replace("\\", "/"), collector.source
    try:
        text = Text.decode(path.name, read_bytes(path))
    except InputError as error:
        raise LineError(str(error)) from error
    for number, (target, *cells), last, _ in _records(text, path, collector):
        with collector.reading(number, last):
            dx, dy, dz, *covariance, ht = _numbers(cells, 9, 10)
            if min(covariance[0], covariance[3], covariance[5]) < 0:
                collector.skip(number, tr("This line is disabled."))
                continue
            sigmas = covariance_cells([value * (factor or 1.0) ** 2 for value in covariance])
            collector.add(
                BASELINES, number, station=fields[1], target=target, dx=dx, dy=dy, dz=dz, hi=height, ht=ht, **sigmas
            )
    collector.source = source
