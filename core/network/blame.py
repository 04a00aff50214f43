"""The flags and the warnings on a network's gross errors, its suspects, and the errors that all its rows share."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ..errors import Notice, Problem, some
from ..i18n import tr
from ..numerics.groups import Finding
from ..records import Array
from .adjustment import Adjustment
from .causes import Explainer, length_text, on_dropped
from .frames import LocalFrame
from .model import WRONG_CONSTANT, WRONG_K, WRONG_SCALE, Model
from .observations import (
    BEARINGS,
    HELD,
    LENGTHS,
    SETUPS,
    Kind,
    Observations,
)
from .results import NetworkResult

#: So many gross errors get a warning of their own. The table of observations has them all.
_MOST_TOLD = 12
#: A local frame is true at a height between these, in metres.
_USUAL_LEVELS = (-100.0, 5000.0)


def on_gross_errors(result: NetworkResult, adjustment: Adjustment, explainer: Explainer) -> Iterator[Notice]:
    """Flag the rows that were left out and the suspects, and say why."""
    model, found = adjustment.model, result.observations
    rows, left_out = model.rows, adjustment.solution.linear.trust == 0
    by_sight: dict[tuple[int, int], list[int]] = defaultdict(list)
    for finding in adjustment.taken_out:
        for row in (row for row in finding.likeliest.causes if row < len(rows) and left_out[row]):
            found.statistic[row] = np.sign(found.residual[row]) * finding.statistic
            is_setup = rows.kind[row] in SETUPS
            by_sight[(-1, rows.end_setup[row]) if is_setup else (rows.sight[row], row * (rows.sight[row] < 0))].append(
                row
            )
    notices = []
    for causes in by_sight.values():
        cause, first = explainer.explain(causes), causes[0]
        found.flags.add("blunder", causes, cause)
        if rows.kind[first] in SETUPS:
            found.flags.add("blunder", _spoilt_by_setup(rows, causes), cause)
        if is_known := rows.kind[first] in HELD:
            result.points.flags.add("blunder", rows.end[first], cause)
        text = tr(
            "Blunder at {what} ({source}, row {row}), left out. {cause}",
            what=model.label(first),
            source=rows.source[first],
            row=rows.row[first],
            cause=cause,
        )
        notices.append(_on_row(text, model, first, "benchmark_left_out" if is_known else "blunder"))
    yield from _first_few(notices)
    yield from _on_outvoted(result, model, left_out)
    yield from _first_few(
        [_on_suspects(result, finding, explainer) for finding in adjustment.taken_out if finding.rivals]
    )
    yield from _first_few([_on_suspects(result, finding, explainer) for finding in adjustment.doubts])
    yield from _first_few(list(_on_readings(model)))
    yield from _on_biases(result, adjustment.biases)


def _spoilt_by_setup(rows: Observations, causes: list[int]) -> Array:
    """Mask of the sights that quote a wrong set-up. A wrong height spares the directions."""
    setup, in_height = rows.end_setup[causes[0]], (rows.kind[causes] == Kind.SETUP_H).all()
    quoting = ((rows.start_setup == setup) | (rows.end_setup == setup)) & ~rows.of(*SETUPS)
    return quoting & rows.of(Kind.ZENITH, Kind.DISTANCE) if in_height else quoting


def _on_outvoted(result: NetworkResult, model: Model, left_out: Array) -> Iterator[Notice]:
    """A point that lost half of the sights to it may rest on the wrong half."""
    rows, count = model.rows, len(result.points)
    sighted = rows.of(*BEARINGS, *LENGTHS)
    lost, kept = (np.bincount(rows.end[sighted & mask], minlength=count) for mask in (left_out, ~left_out))
    is_station = np.bincount(rows.start[sighted & ~left_out], minlength=count) > 2
    if (outvoted := (lost > 1) & (lost >= kept) & ~is_station).any():
        result.points.flags.add("suspect", outvoted)
        names = result.points.id[outvoted]
        text = tr(
            "Half of the sights to {names} or more are left out, so the others may be the wrong ones. Check whether "
            "two "
            "points bear one name.",
            names=some(names),
        )
        yield Notice(text, subject=(names[0],), kind="suspect")


def _on_row(text: str, model: Model, row: int, kind: str) -> Notice:
    place = Problem(text, model.rows.source[row], int(model.rows.row[row]))
    return Notice(text, subject=model.ends(row), place=place, kind=kind)


def _first_few(notices: list[Notice]) -> list[Notice]:
    if len(notices) <= _MOST_TOLD:
        return notices
    return [
        *notices[:_MOST_TOLD],
        Notice(tr("… and {count} more.", count=len(notices) - _MOST_TOLD), kind=notices[-1].kind),
    ]


def _on_suspects(result: NetworkResult, finding: Finding, explainer: Explainer) -> Notice:
    model, hypotheses = explainer.model, (finding.likeliest, *finding.rivals)
    causes = np.array([row for one in hypotheses for row in one.causes if row < len(model.rows)], dtype=np.int64)
    result.observations.flags.add("suspect", causes)
    result.points.flags.add("suspect", model.rows.end[causes[model.rows.of(*HELD)[causes]]])
    names = list(dict.fromkeys(map(explainer.name, hypotheses)))
    if len(names) > 1:
        text = tr(
            "There is an error in one of these, and the data cannot tell which: {names}. σ is widened.",
            names=some(names),
        )
    else:
        text = tr(
            "This fits badly, at {w:.1f} σ, and stays in: {name}. σ is widened.", w=finding.statistic, name=names[0]
        )
    return _on_row(text, model, int(causes[0]), "suspect") if len(causes) else Notice(text, kind="suspect")


def _on_readings(model: Model) -> Iterator[Notice]:
    dropped = model.network.dropped
    for one in {(one.reading.source[0], one.reading.row[0]): one for one in reversed(dropped)}.values():
        ends, source, row = (
            (one.reading.station[0], one.reading.target[0]),
            one.reading.source[0],
            int(one.reading.row[0]),
        )
        text = tr(
            "Blunder at {what} ({source}, row {row}), left out. {cause}",
            what=" → ".join(ends),
            source=source,
            row=row,
            cause=on_dropped(one, dropped[:500]),
        )
        yield Notice(text, subject=ends, place=Problem(text, source, row), kind="blunder")


def _on_biases(result: NetworkResult, biases: dict[int, float]) -> Iterator[Notice]:
    if WRONG_K in biases:
        k = (result.k[0] if result.k else result.settings.k) + biases[WRONG_K]
        text = tr(
            "The zenith angles call for a coefficient of refraction k of {k:.2f}. It is not applied, and σ allows "
            "for it.",
            k=k,
        )
        yield Notice(text, kind="wrong_k")
    if WRONG_SCALE in biases:
        text = tr(
            "The distances have a scale of {ppm:+.0f} ppm against the rest. It is not applied, and σ allows for it. "
            "Check the air's correction, the known points and their coordinate system.",
            ppm=biases[WRONG_SCALE] * 1e6,
        )
        if isinstance(result.frame, LocalFrame):
            level = result.frame.level - biases[WRONG_SCALE] / result.frame.curvature
            if _USUAL_LEVELS[0] < level < _USUAL_LEVELS[1]:
                text += " " + tr("They would fit a local frame that is true at {level:.0f} m.", level=level)
        yield Notice(text, kind="distance_bias")
    if WRONG_CONSTANT in biases:
        text = tr(
            "All the distances are {gap} off: check the prism constant. It is not applied, and σ allows for it.",
            gap=length_text(biases[WRONG_CONSTANT]),
        )
        yield Notice(text, kind="distance_bias")
