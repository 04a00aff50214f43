"""The columns of a level book that was typed in a spreadsheet, and how to tell it from a list of sections."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import replace

from .. import columns
from ..columns import Column, Quantity, TableKind, of_files
from ..i18n import mark
from ..inputs.cells import number_in
from .layout import Layout
from .level_book import Step
from .section_lists import FALL, RISE


def _length(key: str, title: str, aliases: str) -> Column:
    return of_files(key, title, Quantity.LENGTH, aliases)


SIDES = {
    Step.BACKSIGHT: _length(
        "bs",
        mark("Backsight reading"),
        "backsight backsights backsightreading backreading back bs1 b1 rb lecturearriere lecturesarriere viseearriere "
        "couparriere "
        "arriere lar ar rv r1 r b",
    ),
    Step.INTERMEDIATE: _length(
        "is",
        mark("Intermediate reading"),
        "intermediatesight intermediate intersight inter ifs sideshot rz lectureintermediaire viseeintermediaire "
        "intermediaire rayonnement lint int",
    ),
    Step.FORESIGHT: _length(
        "fs",
        mark("Foresight reading"),
        "foresight foresights foresightreading forereading fore fs1 f1 rf lectureavant lecturesavant viseeavant "
        "coupavant avant "
        "lav av vv v1 v f",
    ),
}
SECOND = {
    Step.BACKSIGHT: _length("bs2", mark("Second backsight reading"), "backsight2 b2 rb2 arriere2 lar2 ar2 r2"),
    Step.FORESIGHT: _length("fs2", mark("Second foresight reading"), "foresight2 f2 rf2 avant2 lav2 av2 v2"),
}
RANGES = {
    Step.BACKSIGHT: _length(
        "d_bs",
        mark("Length of the backsight"),
        "bsdistance bsdist distbs distancebs backsightdistance backdistance distancearriere distancesarriere "
        "distarriere porteearriere distar dar distanzruck",
    ),
    Step.INTERMEDIATE: _length("d_is", mark("Length of the intermediate sight"), "isdistance isdist distis"),
    Step.FORESIGHT: _length(
        "d_fs",
        mark("Length of the foresight"),
        "fsdistance fsdist distfs distancefs foresightdistance foredistance distanceavant distancesavant distavant "
        "porteeavant distav dav distanzvor",
    ),
}
_DN, _LENGTH = columns.SECTIONS.columns[2:4]
LEVEL_BOOK = TableKind(
    "LEVEL_BOOK",
    mark("Level book"),
    (
        replace(columns.ID, aliases=f"{columns.ID.aliases} sta stn"),
        *SIDES.values(),
        replace(columns.STATION, heading=mark("From"), description=mark("From"), aliases="from de", required=False),
        replace(columns.TARGET, heading=mark("To"), description=mark("To"), aliases="to vers a", required=False),
        *RANGES.values(),
        replace(_LENGTH, aliases=f"{_LENGTH.aliases} hd d"),
        replace(columns.HEIGHT, aliases=f"{columns.HEIGHT.aliases} reducedlevel rl level hohe hoehe h"),
        replace(_DN, required=False),
        RISE,
        FALL,
        *SECOND.values(),
        _length("reading", mark("Staff reading"), "staffreading rodreading lecture lecturemire"),
        of_files("sight", mark("Kind of sight"), Quantity.NAME, "sighttype type typ tipo visee"),
    ),
)
READINGS = [column.key for column in (*SIDES.values(), *SECOND.values())] + ["reading"]
#: What a book has beside its readings, and Aplomb does not need.
OF_NO_USE = ("hi", "hpc", "hc", "collimation", "horizont", "remarks", "remark", "notes", "remarques", "bemerkung")
#: The two runs of a double levelling agree to this, in metres.
_DOUBLE_RUN = 0.005


def holds_readings(layout: Layout, places: Mapping[str, int]) -> bool:
    """Whether the columns of backsights and foresights hold staff readings, and not names of points or angles."""
    written = [cell for key in READINGS if key in places for cell in layout.cells(places[key])]
    numbers = [number for cell in written if (number := number_in(cell)) is not None]
    if len(numbers) < len(written) / 2:
        return False
    if not {"bs", "fs"} <= places.keys():
        return True
    rows = [
        [number_in(row[places[key]]) if places.get(key, len(row)) < len(row) else None for key in ("bs", "fs", "dn")]
        for row in layout.sample
    ]
    # V and AV are vertical angles too, which lie around 90° or 100 gon, in either face.
    is_level = [60 < fore < 140 or 240 < fore < 340 for _, fore, _ in rows if fore]
    if layout.names[places["fs"]].upper().startswith(("V", "AV")) and is_level and all(is_level):
        return False
    both = [(back, fore, rise) for back, fore, rise in rows if back and fore]
    if any(bool(back) != bool(fore) for back, fore, _ in rows) or not both:
        return True
    # “Fore” and “back” also head the two runs of a double levelling.
    if all(abs(abs(back) - abs(fore)) < _DOUBLE_RUN for back, fore, _ in both):
        return False
    # Beside a height difference, they may be the names of its ends. Then they do not give it.
    gives = [
        any(math.isclose(abs(back - fore) * unit, abs(rise), abs_tol=0.002) for unit in (1, 1e-3, 1e3))
        for back, fore, rise in both
        if rise is not None
    ]
    has_decimals = sum(bool(re.search("[.,][0-9]{3}", cell)) for cell in written) > len(written) / 2
    return has_decimals or 2 * sum(gives) >= len(gives)
