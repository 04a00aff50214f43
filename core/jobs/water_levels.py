"""The water levels of a monitoring's campaigns, and what there is to say of their pull."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from ..errors import Notice, some
from ..field import FieldModel
from ..field.water import Filled
from ..i18n import number, tr
from ..monitoring import MonitorResult
from ..monitoring.epoch import UP
from ..monitoring.notices import millimetres
from ..monitoring.water import WaterChange
from .campaigns import Campaign, blaming
from .reservoirs import levels_of

#: Levels that differ by less than this, in metres, pull alike.
_SAME_LEVEL = 5.0


def _levels(campaign: Campaign, count: int) -> list[float]:
    """One for each reservoir. That of the table of campaigns is the first one's."""
    with blaming(campaign.request.name or campaign.days[0]):
        return [campaign.conditions.water, *levels_of(campaign.request)[1:], *[math.nan] * count][:count]


def first_levels(campaigns: Sequence[Campaign], count: int) -> list[float]:
    """The first level that each reservoir was given, to which every campaign is reduced."""
    by_reservoir = zip(*(_levels(campaign, count) for campaign in campaigns))
    return [next((level for level in own if not math.isnan(level)), math.nan) for own in by_reservoir]


def change_of(campaign: Campaign, field: FieldModel | None) -> WaterChange | None:
    """None if no level differs from the field's. Raises `InputError` on one that its reservoir cannot have."""
    if not field:
        return None
    filled = field.waters.filled
    pairs = zip(filled, _levels(campaign, len(filled)))
    levels = tuple(
        own.level if math.isnan(level) else Filled(own.reservoir, own.basin, level).level for own, level in pairs
    )
    return None if levels == tuple(own.level for own in filled) else WaterChange(field, levels)


def on_water(result: MonitorResult, campaigns: Sequence[Campaign], field: FieldModel | None) -> Iterator[Notice]:
    """How much was taken out of the movements, and what could not be."""
    filled = field.waters.filled if field else ()
    for column, own in enumerate(filled):
        lacking = [each.days[0] for each in campaigns if math.isnan(_levels(each, len(filled))[column])]
        if lacking:
            text = tr(
                "“{name}” has no water level in {dates}, so its pull is not taken out of those movements.",
                name=own.reservoir.name,
                dates=some(lacking),
            )
            yield Notice(text, kind="water_left")
    dated = [(float(np.abs(np.nan_to_num(step.water)).max()), date, step) for date, step in result.dated_steps()]
    largest, date, step = max(dated, key=lambda each: each[0])
    if not largest:
        return
    marks, parts = result.rows_of(step.names), []
    if np.isnan(result.marks.longitude[marks]).any():
        names = some(result.named(step, np.isnan(result.marks.longitude[marks])))
        text = tr("These marks have no coordinates, so the water's pull on them is a guess: {names}.", names=names)
        yield Notice(text, kind="water_left")
    up, in_plan = np.nan_to_num(step.water[:, UP]), np.hypot(*np.nan_to_num(step.water[:, :UP]).T)
    if up.any():
        row = np.argmax(np.abs(up))
        parts.append(
            tr("{size} in height at {name}", size=millimetres(up[row], spec="+.2f"), name=result.marks.id[marks[row]])
        )
    if in_plan.any():
        row = np.argmax(in_plan)
        parts.append(
            tr("{size} in plan at {name}", size=millimetres(in_plan[row], spec=".2f"), name=result.marks.id[marks[row]])
        )
    text = tr(
        "The water's pull looks like a movement, and is taken out. It was largest in {date}: {sizes}.",
        date=date,
        sizes=", ".join(parts),
    )
    yield Notice(text, warning=False, kind="water")


def unmodelled(result: MonitorResult, field: FieldModel | None) -> list[str]:
    """The assumption that is made where the water level changes and the site has no reservoir."""
    levels = [campaign.water for campaign in result.campaigns if not math.isnan(campaign.water)]
    if (field and field.waters.filled) or not levels or np.ptp(levels) < _SAME_LEVEL:
        return []
    text = tr(
        "The water level changes by {change} m, and its pull is left in the movements. A large lake that fills makes "
        "a still crest seem to sink by 1 to 2 mm. Add the reservoir to the site.",
        change=number(float(np.ptp(levels)), ".0f"),
    )
    return [text]
