"""What is special to an import into a network: whether a file is for one, its rounds, and what it holds."""

from __future__ import annotations

from collections import defaultdict

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...core import columns, options
from ...core.projection import Projection
from ...core.readers import Imported
from ...core.readers.imported import BASELINES, POINTS, SIGHTS
from ...core.readers.surveys import is_instruments
from ...core.records import Array
from .panel import cell_text, located_rows
from .reading import has_coordinates
from .state import JOBS, DockState, Survey

Cells = dict[str, str]
#: A station that read directions to so many targets was observing a round, and not only a line for the deflection.
_LEAST_IN_ROUND = 3
#: The columns that a letter of “hold” holds, with their σ.
_HELD_BY = {"E": ("x", "y", "s_en", "s_north"), "H": ("height", "h_ell", "s_height", "s_h", "less_ant", "approx")}


def is_for_network(imported: Imported, state: DockState) -> bool:
    """Whether the Network tab is in view, or else the file holds rounds and the survey in view is not begun."""
    if (job := JOBS[state.current]) == "network":
        return True
    if job == "monitoring" and (campaigns := [survey for survey in state.surveys if survey.is_campaign]):
        # A file goes where the last of its kind went.
        alike = [
            survey for survey in campaigns if any(survey.table(key).rows for key in imported.tables.keys() - {POINTS})
        ]
        return bool(imported.tables.keys() & {SIGHTS, BASELINES}) or (alike or campaigns)[-1].job == "network"
    cells, targets = imported.tables[SIGHTS].cells if SIGHTS in imported.tables else {}, defaultdict(set)
    for station, target, direction in zip(*(cells.get(key, ()) for key in ("station", "target", "direction"))):
        if direction not in (None, ""):
            targets[station].add(target)
    if job == "monitoring":
        return bool(imported.tables.keys() & {SIGHTS, BASELINES})
    survey = state.in_view(job)
    return max(map(len, targets.values()), default=0) >= _LEAST_IN_ROUND and bool(survey.empty or survey.example)


def stated_values(imported: Imported) -> dict[str, object]:
    """The options that a file sets. The dock holds a number as it would have been typed."""
    return {key: cell_text(value) if isinstance(value, float) else value for key, value in imported.network.items()}


def with_own_rounds(rows: list[Cells], rounds: list[str], there: list[Cells]) -> list[Cells]:
    """A file's sights, whose rounds never join those of the rows that are ``there``: its circle had another zero."""
    taken = {(cells.get("station"), cells.get("round", "")) for cells in there}
    for suffix in ("", *(f"/{number}" for number in range(2, len(taken) + 3))):
        if not any((cells.get("station"), name + suffix) in taken for cells, name in zip(rows, rounds)):
            break
    return [cells | ({"round": name + suffix} if name + suffix else {}) for cells, name in zip(rows, rounds)]


def add_points(
    survey: Survey,
    imported: Imported,
    rows: list[Cells],
    place: Array,
    projection: Projection | None,
    crs: QgsCoordinateReferenceSystem,
) -> None:
    """Add a file's points. With no system, the first ones put the survey in a local frame."""
    table, is_placed = survey.table(columns.NETWORK_POINTS.key), not np.isnan(place).all()
    if is_placed and not (has_coordinates(table) or table.layer):
        survey.values[options.LOCAL.key] = projection is None
    longitude, latitude = projection.to_geographic(*place.T) if projection else place.T * np.nan
    located = located_rows(table, rows, longitude, latitude, crs)
    # In their own system, they must not take the rounding of a change of datum there and back.
    if is_placed and (projection is None or crs == QgsCoordinateReferenceSystem(table.crs)):
        located = [
            cells | ({} if np.isnan(x) else {"x": cell_text(x), "y": cell_text(y)})
            for cells, (x, y) in zip(rows, place.tolist())
        ]
    # A plain list gives known points. An instrument's own coordinates are rough, and other files say what they hold.
    if not (
        is_instruments(imported) or imported.network or "hold" in imported.tables[columns.NETWORK_POINTS.key].cells
    ):
        located = [cells | ({"hold": hold} if (hold := _all_of(cells)) else {}) for cells in located]
    table.rows = _completed(table.rows, located)


def _all_of(cells: Cells) -> str:
    return "EN" * ("x" in cells) + "H" * ("height" in cells or "h_ell" in cells)


def _completed(there: list[Cells], new: list[Cells]) -> list[Cells]:
    """What is held goes before what is approximate. If two rows hold other values, both stay, and that is reported."""
    rows, index = list(there), {cells.get("id"): row for row, cells in enumerate(there)}
    for cells in new:
        row = index.get(cells.get("id"))
        if row is None or (both := _joined(rows[row], cells)) is None:
            rows.append(cells)
        else:
            rows[row] = both
    return rows


def _joined(old: Cells, new: Cells) -> Cells | None:
    holds = [cells.get("hold", "").upper() for cells in (old, new)]
    for letter, keys in _HELD_BY.items():
        was_held, is_held = (letter in hold for hold in holds)
        if was_held and is_held and any(key in old and key in new and old[key] != new[key] for key in keys[:2]):
            return None
        if was_held and not is_held:
            new = {key: text for key, text in new.items() if key not in keys}
        elif is_held and not was_held:
            old = {key: text for key, text in old.items() if key not in keys}
    hold = "".join(letter for letter in "ENH" if letter in "".join(holds))
    return new | old | ({"hold": hold} if hold else {})
