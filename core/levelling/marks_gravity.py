"""Gravity at the marks of a network: measured where it was, predicted elsewhere."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..errors import InputError, Notice, raise_problems, some
from ..flags import Flags
from ..gravity import Collocation, GravityEstimate, GravityModel, GravityPoints
from ..gravity.records import SIGMA_MEASURED, independent_factor
from ..i18n import tr
from ..normal_gravity import normal_gradient, normal_gravity
from ..records import Array, Points, filled
from ..units import MGAL
from .records import Marks
from .systems import HeightSystem


def gravity_at_marks(
    marks: Marks, height: Array, model: GravityModel | None, system: HeightSystem
) -> tuple[GravityEstimate, Array, list[Notice]]:
    """The estimate at each mark, its error factor, and a warning on measured values that look wrong."""
    points = Points(marks.id, marks.longitude, marks.latitude, height, marks.source, marks.row)
    zero = np.zeros(len(marks))
    if system is HeightSystem.NORMAL_ORTHOMETRIC:
        gamma, gradient = normal_gravity(marks.latitude, height), normal_gradient(marks.latitude, height)
        return GravityEstimate(points, gamma, zero, gradient, zero, zero, Flags(len(marks))), zero[:, None], []
    measured = ~np.isnan(marks.g)
    absurd = np.abs(marks.g - normal_gravity(marks.latitude, height)) > 500 * MGAL
    raise_problems(marks.problems(absurd, "g", tr("This g is more than 500 mGal from normal gravity here. Check it.")))
    odd = np.zeros(len(marks), dtype=bool)
    if model is None:
        if not measured.any():
            raise InputError(
                tr("There is no gravity. Give gravity points, type g and g′, or give a measured g at a mark.")
            )
        own = GravityPoints(marks.longitude, marks.latitude, height, marks.g, marks.id, marks.source, marks.row)
        model = Collocation(own, at_least=1)
        odd = model.blunders
    predicted = model.predict(points)
    raise_problems(
        marks.problems(np.isnan(predicted.g), "", tr("The α, β raster has no value here. Use a larger one."))
    )
    factor = np.zeros((len(marks), 0)) if measured.all() else model.error_factor(predicted) * ~measured[:, None]
    flags = Flags(len(marks))
    for keyword, mask in predicted.flags.masks.items():
        flags.add(keyword, mask & ~measured)
    flags.add("measured", measured)
    estimate = replace(
        predicted,
        g=filled(marks.g, predicted.g),
        sigma_g=np.where(measured, SIGMA_MEASURED, predicted.sigma_g),
        covariance=predicted.covariance * ~measured,
        flags=flags,
    )
    odd = odd | (np.abs(marks.g - predicted.g) > 5 * predicted.sigma_g + 5 * MGAL)
    text = tr(
        "The measured g is far from what the other values predict at {names}. It is used: check it.",
        names=some(marks.id[odd]),
    )
    return (
        estimate,
        np.hstack([factor, independent_factor(SIGMA_MEASURED * measured)]),
        [Notice(text)] * bool(odd.any()),
    )
