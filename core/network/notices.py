"""The flags of a network's points and observations, its warnings, and what it assumes."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator

import numpy as np

from ..errors import Notice, some
from ..i18n import tr
from ..records import KEEP, Array
from ..units import MM
from .adjustment import Adjustment
from .causes import length_text
from .frames import EarthFrame, LocalFrame
from .model import USUAL_SEPARATION, Model, without_height
from .observations import (
    BEARINGS,
    GEOCENTRIC,
    HELD,
    HELD_IN_HEIGHT,
    HELD_IN_PLAN,
    LENGTHS,
    SETUPS,
    TIES_IN_HEIGHT,
    TIES_IN_PLAN,
    Kind,
)
from .plumb import Source
from .records import NetworkPoints
from .results import NetworkResult

#: A height datum lies within this many metres of the geoid grid that suits it.
_USUAL_GAP = 0.15


def on_points(result: NetworkResult, adjustment: Adjustment, untied: Array) -> Iterator[Notice]:
    """Flag what is held, what is free and what could not be computed, and say what the last ones lack."""
    model, datum, flags, names = (
        adjustment.model,
        adjustment.solution.linear.datum,
        result.points.flags,
        result.points.id,
    )
    rows, given, count = model.rows, model.network.observations, len(result.points)
    held = rows.of(*HELD) & (adjustment.solution.linear.trust > 0)
    flags.add("known", rows.points_of(held & (rows.sigma == 0), count))
    flags.add("weighted", rows.points_of(held & (rows.sigma > 0), count))
    flags.add("free", (datum.free & ~untied).any(axis=1) | datum.unoriented)
    flags.add("plan_only", model.in_plan & ~model.in_height)
    flags.add("height_only", model.in_height & ~model.in_plan)
    lost_plan = given.points_of(given.of(*TIES_IN_PLAN, Kind.ZENITH), count) & ~model.in_plan
    lost_height = given.points_of(given.of(*TIES_IN_HEIGHT), count) & ~model.in_height & ~lost_plan
    lacking = defaultdict(list)
    for point in np.flatnonzero(lost_plan | lost_height)[:1000]:
        lack = _lack(model, point) if lost_plan[point] else tr("It needs a zenith angle or a levelled section.")
        flags.add("unplaced", point, lack)
        lacking[lack].append(names[point])
    flags.add("unplaced", lost_plan | lost_height)
    for lack, lost in lacking.items():
        yield Notice(
            tr("Not placed: {names}. {lack}", names=some(lost), lack=lack), subject=(lost[0],), kind="unplaced"
        )
    for mask, text in zip(
        untied.T,
        (
            tr(
                "These points are not tied to a known point in plan. Join them by two points or more, or hold two "
                "of them:"
            ),
            tr("These points are not tied to a known height. Join them by a zenith angle or a section, or hold one:"),
        ),
    ):
        if mask.any():
            flags.add("no_datum", mask)
            yield Notice(f"{text} {some(names[mask])}.", subject=(names[mask][0],), kind="no_datum")
    yield from _on_freedom(model, datum.free & ~untied, datum.unoriented)
    if idle := model.network.idle:
        yield Notice(
            tr("No observation names these points: {names}.", names=some(idle)),
            bool(datum.free.any()),
            kind="idle_points",
        )


def on_given(points: NetworkPoints) -> Iterator[Notice]:
    """What the list of points may not mean as it is written."""
    has_sigma = ~np.isnan([points.sigma_plan, points.sigma_height, points.sigma_ellipsoidal])
    if (
        idle := (has_sigma[0] & ~(points.holds("E") | points.holds("N")))
        | (has_sigma[1:].any(axis=0) & ~points.holds("H"))
    ).any():
        text = tr(
            "These points have a σ for a value that is not held, so it is only approximate: {names}. Hold it, or "
            "remove its σ.",
            names=some(points.id[idle]),
        )
        yield Notice(text, subject=(points.id[idle][0],), kind="idle_points")
    spellings = Counter(name.casefold() for name in points.id)
    if twins := sorted((name for name in points.id if spellings[name.casefold()] > 1), key=str.casefold):
        text = tr("These names differ only by their capitals, and are different points: {names}.", names=some(twins))
        yield Notice(text, subject=(twins[0],), kind="identity")


def _lack(model: Model, point: int) -> str:
    rows = model.network.observations
    own = rows.touching(np.arange(len(model.in_plan)) == point)
    others = np.where(rows.start == point, rows.end, rows.start)
    if np.isnan(rows.value[own]).any():
        return tr("A planned sight needs coordinates at both ends.")
    if not (own & model.in_plan[others] & rows.of(*TIES_IN_PLAN, Kind.ZENITH)).any():
        return tr("No observation joins it to a placed point. A part needs two points in common with the rest.")
    if not (own & rows.of(*BEARINGS)).any():
        return tr("It needs a horizontal direction, or more distances and coordinates to start from.")
    if (own & rows.of(*BEARINGS) & (rows.start == point)).any():
        return tr("A free station needs two placed points with their distances, or three without.")
    if not (own & rows.of(*LENGTHS)).any():
        return tr("It needs a distance, or a direction from a second station.")
    return tr("Its round needs a second placed point to orient it, and a slope distance needs its zenith angle.")


def _on_freedom(model: Model, free: Array, unoriented: Array) -> Iterator[Notice]:
    points, has_place = model.network.points, ~np.isnan(model.network.given[:, 0])
    if free[:, 0].any() and (has_place & free[:, 0]).any():
        text = tr("No point is held in plan, so the network is free. It keeps the mean place of the coordinates given.")
        yield Notice(text, warning=False, kind="not_held")
    elif free[:, 0].any():
        yield Notice(
            tr("No point has coordinates, so the origin and the north are arbitrary."), warning=False, kind="free"
        )
    if free[:, 1].any():
        text = tr("No height is held, so the heights keep the mean of those given, or else a mean of 0.")
        yield Notice(text, warning=False, kind="free")
    if unoriented.any():
        guided = (has_place & unoriented).sum() > 1
        text = tr("One known point cannot orient the network, so the other coordinates given do that.")
        lone = tr(
            "One known point cannot orient the network, so its north is arbitrary. Hold a second one, or add an "
            "azimuth."
        )
        yield Notice(
            text if guided else lone, not guided, (points.id[unoriented][0],), kind="free" if guided else "no_datum"
        )


def flag_unchecked(result: NetworkResult, adjustment: Adjustment) -> None:
    """A row that nothing checks leaves its lesser end unchecked. A lone direction only orients its round."""
    rows, found, count = adjustment.model.rows, result.observations, len(result.points)
    unchecked = np.isnan(found.detectable) & (adjustment.solution.linear.trust > 0) & ~rows.of(*SETUPS)
    unchecked &= (rows.round < 0) | (np.bincount(rows.round + 1)[rows.round + 1] > 1)
    # A point that is held in plan and only levelled, or the reverse, gains nothing from it.
    for held, ties in ((HELD_IN_PLAN, TIES_IN_PLAN), (HELD_IN_HEIGHT, TIES_IN_HEIGHT)):
        unchecked &= ~(rows.of(*held) & ~rows.points_of(rows.of(*ties), count)[rows.end])
    degree = np.bincount(np.append(rows.start, rows.end), minlength=count)
    found.flags.add("unchecked", unchecked)
    found.flags.add("kept", rows.use == KEEP)
    found.flags.add("one_face", (rows.one_face != 0) & (rows.own == 0))
    found.flags.add("planned", np.isnan(rows.value))
    result.points.flags.add(
        "unchecked", np.where(degree[rows.start] < degree[rows.end], rows.start, rows.end)[unchecked]
    )
    result.points.flags.add("test_failed", np.full(count, result.test.scale > 1 and not result.settings.always_scale))


def on_fit(result: NetworkResult) -> Iterator[Notice]:
    """What the tests of the whole, and of each kind, say."""
    for family in result.families:
        if family.widened > 1:
            text = tr(
                "The {kind} scatter {ratio:.1f} times more than their default σ. Their own scatter is used instead.",
                kind=tr(family.name),
                ratio=family.widened,
            )
            yield Notice(text, warning=family.widened > 3, kind="scatter")
    if result.test.alarming and not (result.settings.always_scale or result.observations.flags["suspect"].any()):
        worst = max(result.families, key=lambda family: family.test.squares - family.test.redundancy)
        text = tr(
            "The residuals are {ratio:.2f} times what the σ allow, above all those of the {kind}.",
            ratio=result.test.scale,
            kind=tr(worst.name),
        )
        effect = tr("σ is scaled up by as much.") if result.scale > 1 else tr("σ stays as stated, so it is too small.")
        yield Notice(f"{text} {effect}", warning=result.test.scale > 1.2 or result.scale == 1, kind="test_failed")
    if result.planned and np.isfinite(result.observations.residual[~result.observations.rows.of(*HELD, *SETUPS)]).any():
        planned = dict.fromkeys(map(result.ends, np.flatnonzero(result.observations.flags["planned"])[:300]))
        text = tr(
            "Rows with no value are taken as planned, so σ is that which they would give: {rows}.",
            rows=some(map(" → ".join, planned)),
        )
        yield Notice(text, subject=next(iter(planned)), kind="planned")


def on_heights(result: NetworkResult, model: Model) -> Iterator[Notice]:
    """What the kinds of height, or their absence, do to the result."""
    points, plumb, rows = model.network.points, model.plumb, model.rows
    yield from plumb.notices
    if result.frame.curvature and (lacking := without_height(model.network, rows)).any():
        text = tr(
            "These points have no height, and 100 m of it change a horizontal distance by 16 ppm. Give them an "
            "approximate one: {names}.",
            names=some(points.id[lacking]),
        )
        yield Notice(text, warning=False, kind="no_separation")
    if abs(plumb.gap) > _USUAL_GAP:
        text = tr(
            "The known altitudes lie {gap} from the ellipsoidal heights less the geoid. They are followed. Check their "
            "datum, and that the ellipsoidal heights are no altitudes.",
            gap=length_text(-plumb.gap),
        )
        yield Notice(text, kind="altitudes") if abs(plumb.gap) > 5 else Notice(text, kind="other_separation")
    if not (isinstance(result.frame, EarthFrame) and rows.of(*LENGTHS[:2], *GEOCENTRIC).any()):
        return
    if np.isnan([points.height, points.ellipsoidal_height, points.approximate]).all():
        text = tr(
            "No point has a height, so the distances are taken at sea level. That is 157 ppm wrong at 1 000 m: give "
            "one."
        )
        yield Notice(text, kind="no_altitude")
    elif not plumb.has_separation and np.isnan(points.ellipsoidal_height).all():
        reach = float(np.ptp(result.points.east[model.in_plan]) if result.frame.has_grid else 0.0)
        effect = np.nan_to_num(reach) * USUAL_SEPARATION * result.frame.curvature
        text = tr(
            "With no geoid grid, altitudes stand for ellipsoidal heights. A geoid 50 m high would change the scale "
            "by 8 ppm, "
            "or {effect:.1f} mm across the site.",
            effect=effect / MM,
        )
        yield Notice(text, warning=effect > MM, kind="no_separation")


def assumptions(result: NetworkResult) -> Iterator[str]:
    """What the result rests on, and cannot check."""
    frame, rows = result.frame, result.observations.rows
    if result.settings.flat:
        yield tr("The frame is flat: the plumb lines are parallel, and there is no refraction and no projection.")
    elif isinstance(frame, LocalFrame):
        yield tr(
            "The frame is local. It follows the Earth's curvature, and its scale is true at a height of {level:.0f} m.",
            level=frame.level,
        )
    if result.source is Source.IGNORED and not result.settings.flat:
        yield tr(
            "The gravity field is left out, and σ does not allow for it. 30 cc would move a point by 5 mm for 100 m "
            "of height."
        )
    elif result.source is Source.NOTHING and not result.refined:
        yield tr(
            "Nothing tells the deflection of the vertical, so it is taken as nil. σ allows for what such relief may "
            "give."
        )
    if ((rows.target_height != 0) | (rows.instrument_height != 0)).any():
        yield tr("A prism or instrument height is checked only where its point is also reached at another height.")
    if (rows.of(*HELD) & (rows.sigma == 0)).any():
        yield tr("The points that are held with no σ are taken as exact, so σ is relative to them.")
