"""Lists of sections that give a height difference as a rise or a fall, or give both runs of a double levelling."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .. import columns
from ..columns import Quantity, TableKind, of_files
from ..i18n import mark, tr
from ..inputs import RawTable
from ..inputs.cells import is_missing, metres_cell
from ..records import Array
from .imported import Collector

RISE = of_files("rise", mark("Rise"), Quantity.LENGTH, "montee steigt steigen")
FALL = of_files("fall", mark("Fall"), Quantity.LENGTH, "descente fallt fallen")
_RETURN = of_files(
    "dn_back",
    mark("Height difference of the return run"),
    Quantity.LENGTH,
    "dhback deniveleeretour dhretour dnretour hohenunterschiedruck hohendifferenzruck dhruck dislivelloritorno "
    "desnivelvuelta heightdifferenceback heightdifferencereturn",
)
_STATION, _TARGET, _DN, *_OTHERS = columns.SECTIONS.columns
_OUTWARD = (
    "dhout dnout deniveleealler dhaller dnaller hohenunterschiedhin hohendifferenzhin dhhin dislivelloandata "
    "desnivelida heightdifferenceforward heightdifferenceout"
)
SECTION_LIST = replace(
    columns.SECTIONS,
    columns=(
        _STATION,
        _TARGET,
        replace(_DN, aliases=f"{_DN.aliases} {_OUTWARD}", required=False),
        *_OTHERS,
        _RETURN,
        RISE,
        FALL,
    ),
)


def plain_sections(table: RawTable, collector: Collector) -> RawTable:
    """The same, with one height difference a row. A return run becomes a section of its own."""
    if not table.cells.keys() & {_RETURN.key, RISE.key, FALL.key}:
        return table
    values = table.parse(TableKind("", "", SECTION_LIST.columns[2:]))[0]
    if "dn" not in table.cells:
        net = np.nan_to_num(values[RISE.key]) - np.abs(np.nan_to_num(values[FALL.key]))
        cells = []
        for row, rise in enumerate(net):
            given = {key: table.cells[key][row] for key in (RISE.key, FALL.key) if key in table.cells}
            given = {key: cell for key, cell in given.items() if not is_missing(cell)}
            # A faulty cell stays as it is, so that its row is reported.
            faulty = [cell for key, cell in given.items() if np.isnan(values[key][row])]
            cells.append(faulty[0] if faulty else metres_cell(rise) if given else "")
        table = replace(table, cells={**table.cells, "dn": cells})
    if _RETURN.key in table.cells:
        table = _with_returns(table, values, collector)
    return table.without(_RETURN.key, RISE.key, FALL.key)


def _with_returns(table: RawTable, values: dict[str, Array], collector: Collector) -> RawTable:
    """Some people write a return as it was levelled, and others with the sign of the outward run."""
    is_turned = bool(np.nansum(values["dn"] * values[_RETURN.key]) > 0)
    if is_turned:
        text = tr("The return runs are written with the sign of the outward ones, and are read so.")
        collector.notice(text, warning=False, kind="file_convention")
    ends = {"station": table.cells["target"], "target": table.cells["station"]}
    returns = zip(table.cells[_RETURN.key], values[_RETURN.key] * (-1 if is_turned else 1))
    back = {**table.cells, **ends, "dn": [cell if np.isnan(rise) else metres_cell(rise) for cell, rise in returns]}
    rows = [row for row, cell in enumerate(back["dn"]) if not is_missing(cell)]
    only_back = {row for row in rows if is_missing(table.cells["dn"][row])}
    outward = table.take([row for row in range(len(table)) if row not in only_back])
    cells = {key: [*column, *(back[key][row] for row in rows)] for key, column in outward.cells.items()}
    return replace(table, rows=[*outward.rows, *(table.rows[row] for row in rows)], cells=cells)
