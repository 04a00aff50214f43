"""What a receiver says of a GNSS position: whether its ambiguities are fixed, and its σ."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..columns import H_ELL, Quantity, TableKind, of_files
from ..deflection.practice import GNSS_SIGMAS, GnssMethod
from ..errors import Notice, some
from ..i18n import mark, tr
from ..records import Array, filled
from .cells import is_missing, parse_name
from .headers import bare_heights, match_columns, simplified, split_header
from .table import RawTable

#: A receiver's own σ ignores multipath and the centring. It is taken as this many times too small.
_RECEIVER_OPTIMISM = 1.5
#: “GNSS fix” may mean any position at all.
_FIXED = re.compile(r"(?<!^gnss)(?<!^position)fix|fest|fiss[ao]|fij[ao]|phase")
_NOT_FIXED = re.compile(
    r"float|flott|flot[ae]|single|autonom|standalone|dgps|dgnss|sbas|waas|egnos|code|navig|ppp|rtx|^[gs]psfix|"
    r"(no|non|not|un|nicht|kein|pas|sans)(de|rtk)?(fix|fest|fiss|fij|solution)|[23]d(fix)?$"
)

#: A cell that is nothing but a solution, whatever its header.
_A_SOLUTION = re.compile(
    r"(rtk|gnss|gps|nrtk)?(fix|fixed|fixe|fest|fisso|fijo|float|flottant|flottante|single|autonomous|autonome|"
    r"dgps|dgnss|sbas|nofix)(rtk)?|.*status(fix|float|single|auton|dgps).*"
)
#: Headers that name a solution only in a table which has a receiver's σ too.
_LOOSE_HEADERS = ("status", "statut", "stato", "estado", "quality", "qualite", "fix", "fixid", "q")
#: With no solution stated, a height whose σ is above this is not fixed, in metres.
_WIDEST_FIXED = 0.1
_SOLUTION = of_files(
    "solution",
    mark("GNSS solution, such as fixed or float"),
    Quantity.NAME,
    "solutionstatus solutiontype fixtype fixstatus fixquality gpsquality gnssquality rtkstatus rtkfix corrfix "
    "typedesolution statutdelasolution",
)
_RMS = TableKind(
    "",
    "",
    (
        of_files(
            "rms_v",
            mark("Receiver's σ of the height"),
            Quantity.LENGTH,
            "elevationrms heightrms verticalrms vrms vsdv vsig verticalprecision vertprec vtprec vprec "
            "precisionverticale verticalaccuracy vacc sdu cq1d 1dcq heightquality hghtqlty",
        ),
        of_files(
            "rms_h",
            mark("Receiver's σ in plan"),
            Quantity.LENGTH,
            "lateralrms horizontalrms hrms hsdv hsig horizontalprecision horzprec hzprec hprec "
            "precisionhorizontale horizontalaccuracy hacc cq2d 2dcq posnqlty",
        ),
        of_files("rms_e", mark("Receiver's σ of the east"), Quantity.LENGTH, "eastingrms erms sde"),
        of_files("rms_n", mark("Receiver's σ of the north"), Quantity.LENGTH, "northingrms nrms sdn"),
    ),
)
#: What a rover's list says of each position. No job has these columns: `screened` applies them.
QUALITY = (_SOLUTION, *_RMS.columns)


def is_fixed(status: str) -> bool | None:
    """Whether a solution, as a receiver names it, has its ambiguities fixed. None if the word tells nothing."""
    word = simplified(status[:60])
    return False if _NOT_FIXED.search(word) else True if _FIXED.search(word) else None


def rtk_sigma(stated: float) -> float:
    """The σ of a height fixed by RTK, from the one that the receiver states, in metres."""
    return max(_RECEIVER_OPTIMISM * stated, GNSS_SIGMAS[GnssMethod.RTK])


def on_not_fixed(statuses: Mapping[str, str]) -> list[Notice]:
    """The warning on the positions that are left out, given the solution of each by its name."""
    text = tr(
        "These GNSS positions are not fixed, so they may be off by decimetres or metres, and are left out: {names}. "
        "Measure them again.",
        names=some(f"{name} ({status[:20]})" for name, status in statuses.items()),
    )
    return [Notice(text, kind="gnss_fix")] if statuses else []


def solution_place(headers: Sequence[str], cells: Sequence[Sequence[object]]) -> int | None:
    """The column of solutions that its header alone does not give away, from the first ``cells`` of each."""
    loose = [place for place, header in enumerate(headers) if split_header(header)[0] in _LOOSE_HEADERS]
    is_of_gnss = bool(match_columns((H_ELL, *_RMS.columns), headers) or bare_heights(headers))
    for place, column in enumerate(cells):
        words = [simplified(str(cell)[:200]) for cell in column if not is_missing(cell)]
        solutions = [word for word in words if _A_SOLUTION.fullmatch(word)]
        # A control point may be “fixed” too, and a run “single”.
        is_plain = len(solutions) == len(words) and (place in loose or set(solutions) != {"single"})
        is_telling = any(is_fixed(word) is False and word != "single" for word in solutions)
        # Beside a levelled altitude, “DGPS” only says how a mark was placed on the map.
        is_of_heights = is_of_gnss or any(
            word.startswith(("float", "flott", "rtk")) or is_fixed(word) for word in solutions
        )
        if solutions and is_of_heights and (is_plain or (is_telling and 2 * len(solutions) >= len(words))):
            return place
    return loose[0] if loose and match_columns(_RMS.columns, headers) else None


def quality_places(headers: Sequence[str], cells: Sequence[Sequence[object]]) -> dict[str, int]:
    """The places of the `QUALITY` columns that a layer or a paste has, by key."""
    found = {key: places[0] for key, places in match_columns(QUALITY, headers).items()}
    place = found.get(_SOLUTION.key, solution_place(headers, cells))
    return found if place is None else {**found, _SOLUTION.key: place}


def _verdicts(statuses: list[str]) -> list[bool | None]:
    """`is_fixed`, and the codes of NMEA. Its 1 is autonomous, but RTKLIB's is fixed: only a 4 beside it tells."""
    codes = {"0": False, "2": False, "4": True, "5": False, "6": False, **({"1": False} if "4" in statuses else {})}
    return [codes[status] if status in codes else is_fixed(status) for status in statuses]


def screened(table: RawTable) -> tuple[RawTable, dict[int, tuple[str, str]], list[Notice]]:
    """The points that are fixed, with the σ that their receiver's gives those that have none.

    Also gives the name and the solution of each point that is left out, by its row, and a warning on the solutions
    that are not understood.
    """
    if not table.cells.keys() & {column.key for column in QUALITY}:
        return table, {}, []
    names, statuses = (list(map(parse_name, table.cells.get(key, [""] * len(table)))) for key in ("id", "solution"))
    stated, verdicts, left_out = table.parse(_RMS)[0], _verdicts(statuses), {}
    for position, (status, fixed, rms) in enumerate(zip(statuses, verdicts, stated["rms_v"])):
        if np.isnan(rms) and _is_only_placed(table, position, status):
            continue
        if fixed is False or (fixed is None and rms > _WIDEST_FIXED):
            left_out[table.rows[position]] = names[position], status if fixed is False else f"σ = {rms:.2f} m"
    kept = [position for position, row in enumerate(table.rows) if row not in left_out]
    unknown = [
        statuses[position] for position in kept if verdicts[position] is None and not is_missing(statuses[position])
    ]
    text = tr(
        "These GNSS solutions are not understood, and their points are kept: {names}. Check that they are fixed.",
        names=some(dict.fromkeys(status[:20] for status in unknown)),
    )
    in_plan = filled(stated["rms_h"], np.hypot(stated["rms_e"], stated["rms_n"]))
    table = _with_sigmas(table, stated["rms_v"], in_plan).without(*(column.key for column in QUALITY))
    return table.take(kept), left_out, [Notice(text, kind="gnss_fix")] if unknown else []


def _is_only_placed(table: RawTable, position: int, status: str) -> bool:
    """Whether DGPS only placed a mark on the map: it has no GNSS height, where other points have one."""
    heights = table.cells.get("h_ell", ())
    if simplified(status) not in ("dgps", "dgnss", "sbas") or not heights:
        return False
    return is_missing(heights[position]) and not all(map(is_missing, heights))


def _with_sigmas(table: RawTable, vertical: Array, horizontal: Array) -> RawTable:
    in_height = np.array([rtk_sigma(rms) if rms >= 0 else np.nan for rms in vertical.tolist()])
    in_plan = np.fmax(in_height / 2, _RECEIVER_OPTIMISM * horizontal)
    cells = dict(table.cells)
    for value, key, sigmas in (("h_ell", "s_h", in_height), ("height", "s_height", in_height), ("x", "s_en", in_plan)):
        if value in cells and not np.isnan(sigmas).all():
            own = cells.get(key, [None] * len(table))
            cells[key] = [
                f"{sigma:.4f} m" if is_missing(given) and not (is_missing(cell) or np.isnan(sigma)) else given
                for given, cell, sigma in zip(own, cells[value], sigmas.tolist())
            ]
    return replace(table, cells=cells)
