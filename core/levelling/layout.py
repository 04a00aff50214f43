"""The shape of a levelling network: its marks, its connected parts, and the places of its turning points."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components, dijkstra

from ..ellipsoid import from_geocentric, geodesic, to_geocentric
from ..errors import InputError, Notice, some
from ..i18n import tr
from ..records import LEAVE_OUT, Array, filled, look_up
from .adjustment import Adjustment
from .records import Marks, Sections

#: Length given to a section that has none and ends at a mark without coordinates, and the least of any, in metres.
_DEFAULT_LENGTH, _MIN_LENGTH = 50.0, 10.0
#: A level's path is seldom straight: it is taken to wind by this much without leading anywhere.
_WINDING = 1.3


@dataclass(frozen=True, eq=False)
class Layout:
    """The part of a network that can be computed.

    ``placed`` masks the ``marks`` that had no position, and were given one. ``astray`` is how far from it each may
    be, in metres, and ``lost`` masks those for which not even a length tells that. ``start`` and ``end`` are rows of
    the marks, for each of the ``sections``, whose ``length`` is filled. ``origin`` is, for each mark, the first known
    mark of its connected part, or its first mark if the part is ``free``. A free part is ``floating`` if it has no
    approximate altitude either. ``adrift`` are the marks connected to no height, and ``section_rows`` says where
    the sections stood in the input.
    """

    marks: Marks
    placed: Array
    origin: Array
    sections: Sections
    section_rows: Array
    start: Array
    end: Array
    adrift: Marks
    notices: list[Notice]
    free: Array
    floating: Array
    astray: Array
    lost: Array


def lay_out(marks: Marks, sections: Sections, needs_places: bool = True) -> Layout:
    """Raises `InputError` on an impossible value, or if the network ``needs_places`` and a part has none."""
    marks.check()
    sections.check()
    section_rows = np.flatnonzero(sections.use != LEAVE_OUT)
    sections = sections.take(section_rows)
    marks, listed = _marks_of(marks, sections)
    start, end = look_up(marks.index(), sections.station), look_up(marks.index(), sections.target)
    part = connected_components(coo_matrix((np.ones(len(start)), (start, end)), (len(marks),) * 2), False)[1]
    origin, free, floating = _origins(marks, part)
    anchored = origin >= 0
    notices = _part_notices(marks, part, anchored, free, floating) + _dead_ends(
        marks, sections, start, end, anchored & ~listed
    )

    renumbered, inside = np.cumsum(anchored) - 1, anchored[start]
    adrift, marks, origin = marks.take(~anchored), marks.take(anchored), renumbered[origin[anchored]]
    sections, start, end = sections.take(inside), renumbered[start[inside]], renumbered[end[inside]]
    placed = np.isnan(marks.longitude + marks.latitude)
    nowhere = np.bincount(origin, ~placed, len(marks))[origin] == 0
    if needs_places and nowhere.any():
        message = tr(
            "No mark has coordinates among {names}. Give those of one, or ask for uncorrected heights.",
            names=some(marks.id[origin == origin[nowhere][0]]),
        )
        raise InputError(marks.problem(origin[nowhere][0], "x", message))
    if (placed & ~nowhere).any():
        marks = _place_turning_points(marks, placed & ~nowhere, start, end, filled(sections.length, _DEFAULT_LENGTH))
    apart = geodesic(marks.longitude[start], marks.latitude[start], marks.longitude[end], marks.latitude[end])[1]
    notices += sections.on_kilometres() or _length_notices(
        sections, np.where(placed[start] | placed[end], np.nan, apart)
    )
    guessed = np.fmax(np.hypot(apart, sections.rise), _DEFAULT_LENGTH * (placed[start] | placed[end]))
    length = np.maximum(filled(sections.length, guessed), _MIN_LENGTH * np.isnan(sections.length))
    own_sigma = np.nan_to_num(sections.sigma) + sections.sigma_relative * length
    astray, lost = _astray(marks, placed, start, end, length, np.isnan(sections.length) & (apart < 1.0))
    return Layout(
        marks=marks,
        placed=placed,
        origin=origin,
        sections=replace(sections, length=length, sigma=filled(own_sigma, sections.sigma)),
        section_rows=section_rows[inside],
        start=start,
        end=end,
        adrift=adrift,
        notices=notices,
        free=free[anchored],
        floating=floating[anchored],
        astray=astray,
        lost=lost,
    )


def _marks_of(marks: Marks, sections: Sections) -> tuple[Marks, Array]:
    """The listed marks that the sections use, then their other ends. Also gives the mask of the former."""
    names = {*sections.station, *sections.target}
    unlisted = np.array(sorted(names - set(marks.index())), dtype=object)
    used = marks.take(np.array([name in names for name in marks.id], dtype=bool))
    nowhere = np.full(len(unlisted), np.nan)
    return used.joined(Marks(unlisted, nowhere, nowhere)), np.arange(len(used) + len(unlisted)) < len(used)


def _origins(marks: Marks, part: Array) -> tuple[Array, Array, Array]:
    """Each mark's origin, or −1, and the masks of the marks of free and of floating parts.

    Beside a part with a known height, one with no height at all is more likely a misspelt name than a free network.
    """
    known, approximate = ~np.isnan(marks.height), ~np.isnan(marks.approximate)
    origins = np.full(part.max() + 1, -1)
    for candidates in (np.full(len(marks), not (known | approximate).any()), approximate, known):
        rows = np.flatnonzero(candidates)[::-1]
        origins[part[rows]] = rows
    origin = origins[part]
    free = (origin >= 0) & ~known[origin]
    return origin, free, free & ~approximate[origin]


def _part_notices(marks: Marks, part: Array, anchored: Array, free: Array, floating: Array) -> list[Notice]:
    notices = []
    for number in np.unique(part[~anchored])[:10]:
        names = marks.id[part == number]
        text = tr(
            "No known height in the part of the network made of {names}. Give one, or check the names.",
            names=some(names),
        )
        notices.append(Notice(text, subject=(names[0],), kind="no_datum"))
    if floating.any():
        text = tr(
            "No height is known, so the network is adjusted free, with a mean height of 0. Its heights are "
            "not altitudes. Give one mark a known or an approximate altitude, on which Ω also depends."
        )
        notices.append(Notice(text, subject=(marks.id[0],), kind="no_altitude"))
    elif free.any():
        text = tr(
            "No height is known among {names}, so they are adjusted free, and keep the mean of their approximate "
            "altitudes. σ is relative to that mean.",
            names=some(marks.id[free]),
        )
        notices.append(Notice(text, warning=False, kind="free"))
    return notices


def _dead_ends(marks: Marks, sections: Sections, start: Array, end: Array, unlisted: Array) -> list[Notice]:
    dead_end = unlisted & (np.bincount(np.concatenate([start, end])) == 1)
    if not dead_end.any():
        return []
    row = np.flatnonzero(dead_end[start] | dead_end[end])[0]
    message = tr(
        "Unknown marks, reached by one section only, are taken as intermediate sights: {names}. Check their names.",
        names=some(marks.id[dead_end]),
    )
    return [Notice.of(sections.problem(row, "", message), kind="unknown_marks")]


def _place_turning_points(marks: Marks, placed: Array, start: Array, end: Array, length: Array) -> Marks:
    """Springs as stiff as 1/length set each turning point at its share of the run between placed marks."""
    springs = Adjustment(start, end, 1 / np.maximum(length, 1.0), ~placed)
    position = springs.solve(np.zeros((len(start), 3)), np.nan_to_num(to_geocentric(marks.longitude, marks.latitude)))
    longitude, latitude, _ = np.where(placed, from_geocentric(position), np.nan)
    # The same springs give a turning point in a gallery its share of the cover.
    cover = springs.solve(np.zeros(len(start)), np.nan_to_num(marks.cover))
    return replace(
        marks,
        longitude=filled(marks.longitude, longitude),
        latitude=filled(marks.latitude, latitude),
        cover=filled(marks.cover, np.where(cover > 0.01, cover, np.nan)),
    )


def _astray(
    marks: Marks, placed: Array, start: Array, end: Array, length: Array, unmeasured: Array
) -> tuple[Array, Array]:
    """How far each mark may be from where it was placed, and the mask of those for which nothing tells that.

    A mark that lies a run of length L from the nearest located one, and was placed d from it, may be √(L² − d²) to
    one side. Beyond the last located mark, d is 0. If no length is given there, the section is ``unmeasured``.
    """
    if not placed.any() or placed.all():
        return np.zeros(len(marks)), np.zeros(len(marks), dtype=bool)
    once = np.unique(np.sort(np.column_stack([start, end])), axis=0, return_index=True)[1]
    graph = coo_matrix((length[once] + 1e-6, (start[once], end[once])), (len(marks),) * 2)
    run, _, nearest = dijkstra(graph, False, np.flatnonzero(~placed), True, min_only=True)
    nearest = np.maximum(nearest, 0)
    away = geodesic(marks.longitude, marks.latitude, marks.longitude[nearest], marks.latitude[nearest])[1]
    astray = np.sqrt(np.maximum(np.nan_to_num(run**2 - (_WINDING * away) ** 2), 0.0))
    return astray, placed & np.isin(np.arange(len(marks)), np.append(start[unmeasured], end[unmeasured]))


def _length_notices(sections: Sections, apart: Array) -> list[Notice]:
    short = np.flatnonzero(sections.length < apart / 2 - 20)
    if not len(short):
        return []
    message = tr(
        "This length is far less than the distance between the marks. "
        "Give lengths in metres, and check the coordinates."
    )
    return [Notice.of(sections.problem(short[0], "length", message), kind="short_length")]
