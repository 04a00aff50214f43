"""The comparison of two surveys, from their outcomes or from layers of their results."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from .. import options
from ..comparison import compare_deflections, compare_heights, compare_sights
from ..comparison.epochs import Columns
from ..errors import InputError, Notice
from ..i18n import tr
from ..levelling import LevellingResult
from ..notices import Soundness
from ..outputs import OutputTable, TableSpec
from ..outputs.comparison import DEFLECTION_CHANGES, HEIGHT_CHANGES, SIGHT_CHANGES, changes_table
from ..records import Array
from ..verdicts import what_moved
from .outcome import Findings, Outcome, keyed
from .request import Request

#: The fields that tell each kind of result, by the table of its changes.
_KINDS = {
    HEIGHT_CHANGES: {"id", "height_m", "s_height_m"},
    SIGHT_CHANGES: {"station", "target", "theta_cc", "s_theta_cc"},
    DEFLECTION_CHANGES: {"id", "xi_cc", "eta_cc", "s_xi_cc", "s_eta_cc"},
}
#: A signed survey keeps the warnings on its own comparison, which say nothing of a later one.
_OF_COMPARISON = ("earlier_survey", "earlier_unsound", "no_comparison", "other_datum", "other_gravity", "use_monitor")


def kind_of_changes(before: Columns, after: Columns) -> TableSpec:
    """Raises `InputError` unless both tables hold the same kind of result."""
    for spec, names in _KINDS.items():
        if names <= before.keys() & after.keys():
            return spec
    raise InputError(tr("Give two layers of the same kind: corrected heights, θ along sights, or ξ and η."))


def changes_between(
    request: Request,
    tables: tuple[Columns, Columns],
    place: Array,
    earlier_name: str,
    results: Sequence[object] = (None, None),
) -> Findings:
    """The changes between two ``tables``, at the ``place`` of the later rows. Raises `InputError` if there is none.

    Where a levelling's own result is among the ``results``, it serves in place of its table.
    """
    spec, settings = kind_of_changes(*tables), {}
    if spec is HEIGHT_CHANGES:
        settings = request.values_of(options.SAME_STAFF)
        before, after = (own if isinstance(own, LevellingResult) else table for own, table in zip(results, tables))
        changes = compare_heights(before, after, settings[options.SAME_STAFF])
    else:
        changes = (compare_sights if spec is SIGHT_CHANGES else compare_deflections)(*tables)
    table = changes_table(spec, changes, tables[1], place)
    verdict = what_moved(table, changes, earlier_name, request.degrees)
    table = table.take(~(changes.flags["placed"] & changes.flags["one_survey"]))  # turning points
    return Findings(
        keyed(table), [verdict], notices=changes.notices, assumptions=changes.assumptions, settings=settings
    )


def compared(outcome: Outcome, earlier: Outcome, earlier_name: str) -> Outcome:
    """An outcome with, at its head, all that it can be compared on with an earlier one."""
    if outcome.problems or not outcome.headline:
        return outcome
    changes = Findings()
    for keys in (("heights",), ("sights",), ("site", "by_station")):
        before, after = ([found.tables[key] for key in keys if key in found.tables] for found in (earlier, outcome))
        if before and after:
            with suppress(InputError):  # collinear sights have a θ to compare, but no ξ and η
                place = np.vstack([table.place for table in after])
                tables, results = (_stacked(before), _stacked(after)), (earlier.result, outcome.result)
                changes = changes_between(outcome.request, tables, place, earlier_name, results) + changes
    if earlier.problems:
        text = tr("“{name}” cannot be compared: {cause}", name=earlier_name, cause=earlier.problems[0])
        return outcome + Findings(notices=[Notice(text, kind="no_comparison")])
    if not changes.tables:
        text = tr("The two surveys have no result in common. Check that their points have the same names.")
        return outcome + Findings(notices=[Notice(text, kind="no_comparison")])
    said = {notice.text for notice in outcome.notices}
    of_earlier = [
        Notice(tr("In “{name}”: {warning}", name=earlier_name, warning=notice.text), kind="earlier_survey")
        for notice in earlier.warnings
        if notice.text not in said and notice.kind not in _OF_COMPARISON
    ]
    # ξ and η stay in front of their changes, which should be nil. In a levelling, what moved is the news.
    ahead = 0 if HEIGHT_CHANGES.key in changes.tables else 1
    headline = [*outcome.headline[:ahead], *changes.headline, *outcome.headline[ahead:]]
    first = replace(outcome, tables={**changes.tables, **outcome.tables}, headline=headline)
    if (status := earlier.status) and status.soundness is Soundness.UNSOUND:
        text = tr("The changes rest on “{name}”, which is not sound.", name=earlier_name)
        of_earlier.insert(0, Notice(text, kind="earlier_unsound"))
    return first + changes + Findings(notices=of_earlier)


def _stacked(tables: list[OutputTable]) -> Columns:
    return {name: np.concatenate([table.columns[name] for table in tables]) for name in tables[0].columns}
