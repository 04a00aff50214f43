"""Gravity at the marks of a network: measured where it was, predicted elsewhere."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..errors import Notice, raise_problems, some
from ..field import field_of
from ..flags import Flags
from ..gravity import Collocation, GravityEstimate, GravityModel, GravityPoints, NormalGravity
from ..gravity.collocation import BOUGUER_GRADIENT
from ..gravity.cover import PREY_GRADIENT
from ..gravity.plausibility import implausible_anomaly
from ..gravity.records import SIGMA_MEASURED, independent_factor
from ..gravity.update import update_with_measurements
from ..i18n import tr
from ..normal_gravity import normal_gradient, normal_gravity
from ..records import Array, Points, filled
from ..units import MGAL
from .layout import Layout
from .systems import HeightSystem

#: What the gradient may be wrong by between a turning point and the ground at the place guessed for it, in s⁻².
_SIGMA_GUESSED = 0.03 * MGAL
#: No terrain model is wrong by this much, in metres.
_TUNNEL_DEPTH = 250.0


@dataclass(frozen=True, eq=False)
class MarksGravity:
    """The ``estimate`` at each mark, the error ``factor`` of its g, and warnings on measured values."""

    estimate: GravityEstimate
    factor: Array
    notices: list[Notice]


def gravity_at_marks(layout: Layout, height: Array, model: GravityModel | None, system: HeightSystem) -> MarksGravity:
    """Gravity at the marks, whose ``height`` need only be rough. Raises `InputError`."""
    marks = layout.marks
    points = replace(marks.as_points(), height=height)
    gamma = normal_gravity(marks.latitude, height)
    if system is HeightSystem.UNCORRECTED:
        unknown = np.full(len(marks), np.nan)
        estimate = GravityEstimate(points, unknown, unknown, unknown, unknown, unknown, Flags(len(marks)))
        return MarksGravity(estimate, np.zeros((len(marks), 0)), [])
    if system is HeightSystem.NORMAL_ORTHOMETRIC:
        zero, gradient = np.zeros(len(marks)), normal_gradient(marks.latitude, height)
        estimate = GravityEstimate(points, gamma, zero, gradient, zero, zero, Flags(len(marks)))
        return MarksGravity(estimate, zero[:, None], [])
    # Rock overhead pulls upwards, so g at the ground above is what must be near γ there.
    surface_g, surface_height = marks.g - PREY_GRADIENT * points.depth, height + points.depth
    absurd = np.abs(surface_g - normal_gravity(marks.latitude, surface_height)) > 500 * MGAL
    raise_problems(marks.problems(absurd, "g", tr("This g is more than 500 mGal from normal gravity here. Check it.")))

    measured, offset = ~np.isnan(marks.g), 0.0
    if model is None and measured.any():
        own = GravityPoints(
            marks.longitude, marks.latitude, surface_height, surface_g, marks.id, marks.source, marks.row
        )
        collocation = Collocation(own, at_least=1)
        found = _predict(collocation, points, layout, measured)
        predicted, factor = found.estimate, found.factor
        odd = collocation.blunders | _far_from(marks.g, predicted)
    else:
        found = _predict(model or NormalGravity(), points, layout, measured)
        offset = _common_offset(marks.g, found.estimate)
        predicted, factor = replace(found.estimate, g=found.estimate.g + offset), found.factor
        odd = _far_from(marks.g, predicted)
        if (measured & ~odd).any() and not measured.all():
            predicted, factor = update_with_measurements(predicted, factor, np.where(odd, np.nan, marks.g))

    # Whichever side is wrong, the whole gap is taken as the σ of a doubtful value.
    implausible = np.nan_to_num(implausible_anomaly(surface_g, marks.latitude, surface_height))
    doubt = np.where(odd, marks.g - predicted.g, implausible)
    of_measured = independent_factor(np.hypot(SIGMA_MEASURED * measured, doubt * odd))
    factor = np.column_stack([factor * ~measured[:, None], of_measured, doubt * ~odd + offset])
    estimate = _with_measured(predicted, marks.g, doubt, offset)
    estimate.flags.add("implausible", implausible != 0)
    estimate.flags.add("disagrees", odd)
    return MarksGravity(estimate, factor, found.notices + _measured_notices(marks.id[odd], offset))


def _common_offset(g: Array, predicted: GravityEstimate) -> float:
    """What most measured values exceed the model by, if they agree on it and the model's σ cannot explain it."""
    if (count := int(np.sum(~np.isnan(g)))) < 2:
        return 0.0
    offset = float(np.nanmedian(g - predicted.g))
    far, far_even_so = _far_from(g, predicted).sum(), _far_from(g - offset, predicted).sum()
    return offset if far > count / 2 > far_even_so else 0.0


def _measured_notices(odd_names: Array, offset: float) -> list[Notice]:
    notices = []
    if offset:
        text = tr(
            "The measured g are {gap:+.0f} mGal from the model as a whole. They are followed, and σ is widened. "
            "Check their datum: that of Potsdam adds 14 mGal.",
            gap=offset / MGAL,
        )
        notices.append(Notice(text, kind="gravity_offset"))
    if len(odd_names):
        text = tr(
            "The measured g is far from what the other values predict at {names}. It is used: check it.",
            names=some(odd_names),
        )
        notices.append(Notice(text, subject=(odd_names[0],), kind="implausible"))
    return notices


def _predict(model: GravityModel, points: Points, layout: Layout, measured: Array) -> MarksGravity:
    """The model's estimate, and its error factor.

    A turning point's place is a guess, so bending the terrain to its altitude would invent a hill or a pit. It takes
    the anomaly of the ground at that place instead, carried to its own altitude as along any slope.
    """
    field, rise = field_of(model), np.zeros(len(points))
    if field:
        ground = field.ground(points.longitude, points.latitude)
        rise = np.where(layout.placed, points.height + points.depth - ground, 0.0)
    estimate = model.predict(replace(points, height=points.height - np.nan_to_num(rise)))
    message = tr("The α, β raster has no value here. Use a larger one.")
    raise_problems(points.problems(np.isnan(estimate.g), "", message))
    factor = np.zeros((len(points), 0)) if measured.all() else model.error_factor(estimate)
    if not rise.any():
        return MarksGravity(estimate, factor, [])
    carried = normal_gravity(points.latitude, points.height) - estimate.gamma + BOUGUER_GRADIENT * rise
    # A run that is too short to go around a mountain goes through it, where the plate of rock above counts.
    buried = (rise < -_TUNNEL_DEPTH - layout.astray / 2) & (points.depth == 0)
    of_guess = np.where(buried, BOUGUER_GRADIENT, _SIGMA_GUESSED) * np.abs(rise)
    estimate = replace(estimate, points=points, g=estimate.g + carried, sigma_g=np.hypot(estimate.sigma_g, of_guess))
    text = tr(
        "The run passes up to {depth:.0f} m under the terrain, at {names}, so σ is widened. "
        "If it is a tunnel, give a mark inside it coordinates and a cover.",
        depth=float(-rise.min()),
        names=some(points.id[buried], 4),
    )
    return MarksGravity(
        estimate,
        np.column_stack([factor, of_guess]),
        [Notice(text, subject=(points.id[buried][0],), kind="below_ground")] if buried.any() else [],
    )


def _far_from(g: Array, predicted: GravityEstimate) -> Array:
    return np.abs(g - predicted.g) > 5 * predicted.sigma_g + 5 * MGAL


def _with_measured(predicted: GravityEstimate, g: Array, doubt: Array, offset: float) -> GravityEstimate:
    """The estimate, with the measured values in place of the predicted ones and of their flags."""
    measured, flags = ~np.isnan(g), Flags(len(g))
    for keyword, mask in predicted.flags.masks.items():
        flags.add(keyword, mask if keyword == "covered" else mask & ~measured)
    flags.add("measured", measured)
    return replace(
        predicted,
        g=filled(g, predicted.g),
        sigma_g=np.hypot(np.where(measured, np.hypot(SIGMA_MEASURED, doubt), predicted.sigma_g), offset),
        covariance=predicted.covariance * ~measured,
        flags=flags,
    )
