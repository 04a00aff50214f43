"""The rate of each point: a straight line through its campaigns, (M6) of docs/methods.md."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from scipy.special import chdtri

from ..records import Array, among, look_up, number_keys
from .difference import NIL, Difference
from .series import Series, Shifts, Step
from .stability import Movements, point_tests


@dataclass(frozen=True, eq=False)
class Trends:
    """The ``rates`` of the points of these ``names``, in metres a year, from so many ``campaigns`` each.

    An ``uneven`` point departs from its line by more than its σ allow, and the σ of its rate is scaled up by as much.
    """

    names: Array
    rates: Shifts
    campaigns: Array
    uneven: Array


def find_trends(series: Series, years: Array, current: Mapping[str, str]) -> Trends:
    """``current`` gives the name under which a replaced mark goes on. The two share a rate, and not a start."""
    marks = np.array(list(dict.fromkeys(series.base.name.tolist())), dtype=object)
    value, covariance, shared, stable = _positions(series, marks)
    line, first = number_keys(current.get(name, name) for name in marks)

    def by_line(values: Array) -> Array:
        sums = np.zeros((len(first), *values.shape[2:]))
        np.add.at(sums, line, values.sum(axis=0))
        return sums

    def centred(values: Array) -> Array:
        return values - np.sum(weight * values, axis=0) / np.maximum(weight.sum(axis=0), NIL)

    has = ~np.isnan(value)
    weight = has / (np.einsum("epaa->epa", covariance) + NIL)
    time, value = centred(years[:, None, None] - years[0]), centred(np.nan_to_num(value))
    steps = by_line(np.maximum(has.sum(axis=0) - 1, 0)[None])
    share = weight * time / np.where(steps > 0, by_line(weight * time**2), np.inf)[line]
    rate, of_shared = by_line(share * value), by_line(share[..., None] * shared)
    of_rate = by_line(share[..., None] * share[:, :, None] * covariance) + of_shared @ of_shared.transpose(0, 2, 1)

    squares, spare = by_line(weight * (value - rate[line] * time) ** 2), np.maximum(steps - 1, 1)
    uneven = squares > chdtri(spare, 0.01)
    scale = np.sqrt(np.where(uneven, squares / spare, 1.0))
    rate, of_rate = np.where(steps > 0, rate, np.nan), of_rate * scale[:, :, None] * scale[:, None]
    found, limits, _ = point_tests(rate, of_rate, math.inf)
    names = np.array([current.get(name, name) for name in marks[first]], dtype=object)
    rates = Shifts(rate, of_rate, by_line(~stable[None]) == 0, found > limits)
    campaigns = sum(by_line(own[None].any(axis=2)) > 0 for own in has)
    return Trends(names, rates, np.asarray(campaigns), uneven.any(axis=1))


def _positions(series: Series, marks: Array) -> tuple[Array, Array, Array, Array]:
    """Every campaign against the points that were always stable, as [campaign, mark, axis].

    Gives the movements, their own covariance, their shared errors, and the mask of those points.
    """
    steps: list[Step] = list(filter(None, series.steps))
    ever = {name for step in steps for name in step.named(step.flags["stable"])}
    always = ever - {name for step in steps for name in step.named(step.compared & ~step.flags["stable"])}
    index, shape = {name: row for row, name in enumerate(marks)}, (len(series.epochs), len(marks), 3)
    value, covariance = np.full(shape, np.nan), np.zeros((*shape, 3))
    shared = np.zeros((*shape, series.base.common.shape[1] + 3))
    for number, (epoch, step) in enumerate(zip(series.epochs, (None, *series.steps))):
        if not len(epoch.name):
            continue
        difference = Difference.of(series.base, epoch, step.allowed if step else np.zeros(3))
        stable = among(difference.names, always)
        if not difference.is_fixed_by(stable).all():
            own = step or (steps[0] if steps else None)
            stable |= among(difference.names, own.named(own.flags["stable"]) if own else [])
        movements, rows = Movements(difference, stable), look_up(index, difference.names)
        value[number, rows], covariance[number, rows] = movements.value, movements.datum.blocks(epoch.covariance)
        shared[number, rows] = difference.by_point(
            movements.datum.of(np.hstack([difference.common, difference.changes]))
        )
    return value, covariance, shared, among(marks, always)
