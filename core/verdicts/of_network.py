"""An adjusted network, in sentences."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..errors import Notice, Problem, some
from ..i18n import mark, number, tr
from ..network import NetworkResult
from ..network.plumb import Source
from ..notices import Soundness
from ..options import HOLD_ALL
from ..records import Array
from ..units import MM
from .amounts import amount
from .status import Status, unchecked


def network(result: NetworkResult, degrees: bool) -> Iterator[str]:
    """How well the points are known, what the gravity field changed, and how the observations fit."""
    points, sigma = result.points, result.points.sigma
    in_plan, computed = np.fmax(sigma[:, 0], sigma[:, 1]), int(np.isfinite(sigma).any(axis=1).sum())
    parts = [
        tr(text, sigma=amount(float(np.nanmax(values)), "mm", ".1f"), name=_at_largest(points.id, values))
        for text, values in (
            (mark("{sigma} in plan, at {name}"), in_plan),
            (mark("{sigma} in height, at {name}"), np.fmax(points.sigma_height, points.sigma_ellipsoidal)),
        )
        if (values > 0).any()
    ]
    parts = parts or [amount(0.0, "mm", ".1f")]
    if result.planned:
        yield tr("Plan of {count} points. The largest σ would be {largest}.", count=computed, largest="; ".join(parts))
    else:
        yield tr("{count} points. The largest σ is {largest}.", count=computed, largest="; ".join(parts))
    moved = np.linalg.norm(np.nan_to_num(points.field_effect), axis=1)
    if moved.max() >= 0.1 * MM and not result.planned:
        yield tr(
            "The gravity field moved a point by up to {effect}, at {name}.",
            effect=amount(moved.max(), "mm", ".1f"),
            name=_at_largest(points.id, moved),
        )
    if result.site:
        xi, eta = (
            amount(value, "cc", "+.1f", own, degrees)
            for value, own in zip((result.site.xi, result.site.eta), result.site.sigmas)
        )
        yield f"ξ = {xi}, η = {eta}. {_basis(result)}"
    if result.test.redundancy > 0 and not result.planned:
        yield tr(
            "The residuals are {ratio:.2f} times their σ, with a redundancy of {redundancy:.0f}.",
            ratio=result.test.variance_factor**0.5,
            redundancy=float(result.test.redundancy),
        )


def _at_largest(names: Array, values: Array) -> str:
    return str(names[np.nanargmax(values)])


def _basis(result: NetworkResult) -> str:
    if result.source is Source.NOTHING:
        return tr("The GNSS heights measure them.")
    source = {
        Source.MODEL: tr("the field model"),
        Source.GRID: tr("the geoid grid"),
        Source.GIVEN: tr("the values given"),
    }[result.source]
    return (
        tr("They come from {source}, refined by the survey.", source=source)
        if result.refined
        else tr("They come from {source} alone.", source=source)
    )


def refraction(result: NetworkResult) -> list[str]:
    """The k that the sights share, if it was an unknown."""
    if not result.k or result.planned:
        return []
    return [tr("The sights give k = {k} ± {sigma}.", k=number(result.k[0], ".2f"), sigma=number(result.k[1], ".2f"))]


def network_method() -> list[str]:
    """How a network is adjusted."""
    return [
        tr(
            "All the observations are adjusted together by least squares, as vectors in space. Each instrument follows "
            "its own plumb line, and a level observes Δh − ΔN − Ω. A residual is observed minus computed."
        ),
        tr(
            "w is a residual over its own σ. The redundancy is the share of an error that would show in the residual. "
            "The field's effect is the result less that of an adjustment with no deflection, a level geoid and no Ω."
        ),
    ]


def status_of(result: NetworkResult) -> Status:
    """What a network checks of itself."""
    points = result.points
    add = tr("Add observations there, or sign knowing it.")
    if not result.test.redundancy > 0:
        status = unchecked(tr("No measurement is redundant, so nothing checks this result."), add)
    elif len(names := points.id[points.flags["unchecked"]]):
        status = unchecked(tr("An error would go unseen at {names}.", names=some(names, 4)), add, (names[0],))
    else:
        reason = tr(
            "The observations check each other. An error too small to be caught could move {name} by {effect}.",
            name=result.weakest[1],
            effect=amount(result.weakest[0], "mm", ".1f"),
        )
        status = Status(Soundness.SOUND, reason)
    if points.flags["free"].any():
        status = replace(status, reason=f"{tr('The network is free.')} {status.reason}")
    if not any(notice.kind == "not_held" for notice in result.notices):
        return status
    step = tr("If the points given are known, hold them.")
    cause = Notice(step, False, place=Problem(step, tr(HOLD_ALL.label)), kind="not_held")
    return Status(status.soundness, status.reason, step, cause)
