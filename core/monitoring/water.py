"""The pull of the water, which a level and a total station take for a movement: (M7) of docs/methods.md."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..field import FieldModel
from ..field.water import DOWN, EAST, NORTH, POTENTIAL, Filled, Layer
from ..levelling import LevellingResult
from ..levelling.adjustment import Adjustment
from ..levelling.systems import GAMMA_45
from ..network.signal import ANOMALY, ETA, SEPARATION, XI
from ..network.start import parts_of
from ..records import Array, Points

#: Marks lie within so many metres of a terrain model, even on a dam that it does not show.
_OFF_GROUND = 200.0


@dataclass(frozen=True)
class WaterChange:
    """The ``levels`` of a campaign's reservoirs, against those that the ``field`` has. None of them is NaN."""

    field: FieldModel
    levels: tuple[float, ...]

    def at(self, longitude: Array, latitude: Array, height: Array) -> Array:
        """What it adds to the four values of a network's field, and one σ of that: [point, value, 2]."""
        total = np.zeros((2, 4, len(height)))
        for own, level in zip(self.field.waters.filled, self.levels):
            total += Layer(Filled(own.reservoir, own.basin, level), own.level).field(longitude, latitude, height)
        values = np.empty_like(total)
        values[:, [ETA, XI]], values[:, [ANOMALY, SEPARATION]] = -total[:, [EAST, NORTH]], total[:, [DOWN, POTENTIAL]]
        return values.T / GAMMA_45

    def on_sections(self, result: LevellingResult, marks: Points) -> Array:
        """What it adds to each levelled difference, and one σ of that.

        ``marks`` has a row for each of the result's, with any coordinates and altitude that it was given.
        """
        layout, height = result.layout, result.marks.height
        start, end = layout.start, layout.end
        located, values = ~np.isnan(marks.longitude), np.zeros((len(marks), 4, 2))
        if located.any():
            place, height = (marks.longitude[located], marks.latitude[located]), height[located]
            # Uncorrected heights have no origin of their own, and a known height may be a round number.
            origin, by_marks = float(np.median(self.field.ground(*place) - height)), marks.height[located] - height
            if (is_altitude := np.abs(by_marks - origin) < _OFF_GROUND).any():
                origin = float(np.median(by_marks[is_altitude]))
            values[located] = self.at(*place, height + origin)
        values = interpolated(values[:, [ANOMALY, SEPARATION]], located, start, end, layout.sections.length)
        of_g = (values[start, 0] + values[end, 0]) / 2 * layout.sections.rise[:, None]
        return values[start, 1] - values[end, 1] - of_g


def interpolated(values: Array, known: Array, start: Array, end: Array, length: Array) -> Array:
    """The values, with those of the marks that have no coordinates interpolated along the lines."""
    part = parts_of(start, end, len(known))
    held = known | (np.bincount(part, known)[part] == 0)
    if held.all():
        return values
    lines, flat = Adjustment(start, end, 1 / np.fmax(length, 1.0), held), values.reshape(len(known), -1)
    return np.column_stack([lines.solve(np.zeros(len(start)), own) for own in flat.T]).reshape(values.shape)
