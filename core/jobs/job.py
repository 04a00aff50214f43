"""A job, and what every job does around its own steps."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Callable

import numpy as np

from .. import columns, options
from ..columns import TableKind
from ..errors import InputError, Notice, Problem
from ..i18n import tr
from ..inputs.geometry import on_geometry
from ..inputs.solutions import on_not_fixed, screened
from ..inputs.table import day_of, several_dates
from ..outputs.comparison import UNFINISHED
from ..outputs.field import RESERVOIRS
from ..outputs.table import places
from ..records import look_up
from ..units import AngleUnit
from .outcome import Caption, Findings, Outcome, attempt, keyed
from .request import Request
from .reservoirs import on_unused

#: The kinds of warning that may explain why a job stopped.
_CAUSES = ("axes", "units", "gnss_fix")


@dataclass(frozen=True)
class Job:
    """``compute`` reads the tables of the ``inputs``. ``lacks`` says what its main result still needs, or “”.

    ``framed`` gives the request in the coordinate system that the results take. A ``dated`` job expects
    observations of several dates.
    """

    title: str
    inputs: tuple[TableKind, ...]
    compute: Callable[[Request], Findings]
    purpose: str = ""
    lacks: Callable[[Outcome], str] = lambda _outcome: ""
    framed: Callable[[Request], Request] = lambda request: request
    dated: bool = False

    def run(self, request: Request) -> Outcome:
        """All that the request allows, however little. Faults of the input are among its ``problems``."""
        request, on_fixes = _screened(request)
        request, caption = self.framed(request), Caption(tr(self.title), tr(self.purpose))
        found = self.compute(request)
        on_units = [notice for kind in self.inputs for table in request.given(kind) for notice in table.feet_notices()]
        tables = (table for kind in self.inputs for table in request.given(kind))
        dates = dict.fromkeys(cell for table in tables for cell in table.cells.get(columns.DATE.key, ()))
        days = list(dict.fromkeys(filter(None, map(day_of, dates))))
        first = Outcome(
            request=request,
            inputs=self.inputs,
            caption=caption,
            notices=_on_unfinished(request)
            + on_fixes
            + on_units
            + _on_geometry(request, self.inputs)
            + ([] if self.dated else several_dates(days)),
        )
        unused = [] if RESERVOIRS.key in found.tables or not found.result else on_unused(request)
        return first + found + Findings(notices=unused) + _unfinished_lines(request, found)

    def run_whole(self, request: Request) -> Outcome:
        """`run`, for those who cannot mend the input meanwhile. Raises `InputError` unless there is a main result."""
        outcome = self.run(request)
        missing = "" if outcome.problems else self.lacks(outcome)
        if outcome.problems or missing:
            causes = [notice.place or Problem(notice.text) for notice in outcome.notices if notice.kind in _CAUSES]
            raise InputError([*causes, *(outcome.problems or [Problem(missing)])])
        return outcome


def _screened(request: Request) -> tuple[Request, list[Notice]]:
    """The request without the GNSS positions that a layer says are not fixed, and the warnings on them."""
    tables, notices = {key: list(own) for key, own in request.tables.items()}, []
    for own in tables.values():
        for position, table in enumerate(own):
            own[position], left_out, on_unknown = screened(table)
            notices += [*on_not_fixed(dict(left_out.values())), *on_unknown]
    campaigns = list(map(_screened, request.campaigns))
    notices = list(dict.fromkeys([*notices, *(notice for _, own in campaigns for notice in own)]))
    return replace(request, tables=tables, campaigns=[own for own, _ in campaigns]), notices


def _on_geometry(request: Request, inputs: Sequence[TableKind]) -> list[Notice]:
    """What the sights say of the points' axes and units. Of several campaigns, the first and the last tell."""
    notices: list[Notice] = []
    for own in (request, *request.campaigns[:1], *request.campaigns[1:][-1:]):
        points = [table for kind in inputs if kind.located for table in own.given(kind)]
        unit = attempt(partial(own.choice, options.ANGLE_UNIT))[0] or 0
        notices += on_geometry(points, own.given(columns.SIGHTS), AngleUnit(unit))
    return list({notice.text: notice for notice in notices}.values())


def _on_unfinished(request: Request) -> list[Notice]:
    """Say which of the rows being typed the request left out."""
    if not (rows := request.unfinished):
        return []
    more = " " + tr("So are {count} more.", count=len(rows) - 1) if len(rows) > 1 else ""
    return [Notice(f"{rows[0].problem}{more}", place=rows[0].problem, kind="unfinished")]


def _unfinished_lines(request: Request, found: Findings) -> Findings:
    """Draw those of them whose ends are known."""
    points = found.points.get(columns.STATIONS.key) or found.points.get(columns.MARKS.key)
    if not (points and (ends := [row.ends for row in request.unfinished if row.ends])):
        return Findings()
    station, target = np.array(ends, dtype=object).T
    place = places(points, look_up(points.index(), station), look_up(points.index(), target))
    return Findings(keyed(UNFINISHED.fill(len(ends), place, station=station, target=target)))
