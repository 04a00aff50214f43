"""What a gross error most likely is, in words: a prism height, a name, a face or a known point."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..i18n import number, tr
from ..numerics.groups import Hypothesis
from ..pointings.rounds import wrapped
from ..records import Array
from ..units import CC, GON, MM
from .assembly import Dropped
from .equations import State
from .model import BIASES, WRONG_K, WRONG_SCALE, Model
from .observations import ANGLES, HELD, HELD_IN_PLAN, LABELS, SETUPS, Kind

#: A sight fits a point if it passes within this many metres of it, plus this share of its length.
_NEAR, _NEAR_PER_METRE = 0.05, 5e-4


def length_text(metres: float) -> str:
    """With its sign, in millimetres up to a metre."""
    return f"{number(metres, '+.3f')} m" if abs(metres) >= 1 else f"{number(metres / MM, '+.1f')} mm"


def _amount(kind: int, size: float) -> str:
    if kind not in ANGLES:
        return length_text(size)
    return f"{number(size / GON, '+.4f')} gon" if abs(size) > 1000 * CC else f"{number(size / CC, '+.0f')} cc"


def _is_half_turn(kind: int, size: float) -> bool:
    return kind in (Kind.DIRECTION, Kind.ANGLE) and abs(size) > np.pi - GON


def _wrong_face() -> str:
    return tr("Its direction is 200 gon off: a wrong face, or a zenith angle of the other face.")


@dataclass(frozen=True, eq=False)
class Explainer:
    """``misclosure`` is that of each row at the ``state``. For a row that was left out, that is its error."""

    model: Model
    state: State
    misclosure: Array

    def name(self, hypothesis: Hypothesis) -> str:
        """What a hypothesis blames, for a list of suspects."""
        rows, first = self.model.rows, hypothesis.causes[0]
        if first >= len(rows):
            bias = BIASES[first - len(rows)]
            return (
                "k"
                if bias == WRONG_K
                else tr("the distances' scale")
                if bias == WRONG_SCALE
                else tr("the prism constant")
            )
        if rows.kind[first] in HELD:
            return tr("the known point {name}", name=self.model.label(first))
        if rows.kind[first] in SETUPS:
            name = f"{self.model.label(first)} ({number(float(rows.target_height[first]), '.3f')} m)"
            if rows.kind[first] == Kind.SETUP_H:
                return tr("the prism or instrument height at {name}", name=name)
            return tr("the centring at {name}", name=name)
        return f"{self.model.label(first)} ({tr(LABELS[rows.kind[first]])})"

    def explain(self, causes: list[int]) -> str:
        """The likely cause of some rows that were left out, which are of one sight or one point."""
        rows, first = self.model.rows, causes[0]
        if rows.kind[first] in HELD:
            return self._of_known(causes)
        if rows.kind[first] in SETUPS:
            return self._of_setup(causes)
        if any(_is_half_turn(rows.kind[row], self.misclosure[row]) for row in causes) and len(causes) == 1:
            return _wrong_face()
        if rows.kind[first] < Kind.LEVEL and (text := self._other_target(first) or self._of_height(causes)):
            return text
        gaps = ", ".join(
            f"{tr(LABELS[rows.kind[row]])} {_amount(rows.kind[row], self.misclosure[row])}" for row in causes
        )
        return tr("It departs from the rest by: {gaps}. Check its values and its names.", gaps=gaps)

    def _of_known(self, causes: list[int]) -> str:
        rows, point = self.model.rows, self.model.rows.end[causes[0]]
        if rows.kind[causes[0]] in HELD_IN_PLAN:
            apart = np.linalg.norm(self.state.position[:, :2] - self.model.network.given[point], axis=1)
            if apart[other := int(np.argmin(np.where(self.model.in_plan, apart, np.inf)))] < min(
                2 * _NEAR, apart[point] / 10
            ):
                return tr(
                    "Its coordinates are those of {name}: the two names may be swapped.",
                    name=self.model.network.points.id[other],
                )
        gaps = ", ".join(f"{tr(LABELS[rows.kind[row]])} {length_text(self.misclosure[row])}" for row in causes)
        return tr(
            "This known point departs from the survey by: {gaps}. Check its value, and whether it has moved.", gaps=gaps
        )

    def _of_setup(self, causes: list[int]) -> str:
        rows = self.model.rows
        offset, height = self.state.setups[rows.end_setup[causes[0]]], float(rows.target_height[causes[0]])
        if all(rows.kind[row] == Kind.SETUP_H for row in causes):
            return tr(
                "The prism height or instrument height of {height:.3f} m is wrong: the rest gives {better:.3f} m.",
                height=height,
                better=height + float(offset[2]),
            )
        apart = np.linalg.norm(
            self.state.position[:, :2] - self.state.position[rows.end[causes[0]], :2] - offset[:2], axis=1
        )
        if apart[other := int(np.argmin(apart))] < min(2 * _NEAR, np.hypot(*offset[:2]) / 10):
            return tr(
                "It fits the point {name}: the two names may be swapped.", name=self.model.network.points.id[other]
            )
        return tr(
            "What stood {height:.3f} m above it was {gap} off its mark. Check its centring and its name.",
            height=height,
            gap=length_text(float(np.hypot(*offset[:2]))).lstrip("+"),
        )

    def _other_target(self, row: int) -> str:
        """Whether the sight's values fit another point."""
        rows, position = self.model.rows, self.state.position
        own = np.flatnonzero(
            (rows.sight == rows.sight[row]) & rows.of(Kind.DIRECTION, Kind.ZENITH, Kind.DISTANCE, Kind.HORIZONTAL)
        )
        if not len(own):
            return ""
        line = position - position[rows.start[row]] + [0.0, 0.0, rows.target_height[row] - rows.instrument_height[row]]
        across, length = np.hypot(line[:, 0], line[:, 1]), np.linalg.norm(line, axis=1)
        readings = {
            Kind.DIRECTION: np.arctan2(line[:, 0], line[:, 1]),
            Kind.ZENITH: np.arctan2(across, line[:, 2]),
            Kind.DISTANCE: length,
            Kind.HORIZONTAL: across,
        }
        gap = np.zeros(len(position))
        for each in own:
            left = self.misclosure[each] - (readings[rows.kind[each]] - readings[rows.kind[each]][rows.end[row]])
            gap = np.maximum(gap, np.abs(wrapped(left) * length if rows.kind[each] in ANGLES else left))
        gap[~self.model.in_plan | (np.arange(len(gap)) == rows.start[row])] = np.inf
        other = int(np.argmin(gap))
        near = _NEAR + _NEAR_PER_METRE * length[other]
        if len(own) > 1 and gap[other] < min(4 * near, gap[rows.end[row]] / 10):
            return tr(
                "It fits the point {name}: the two names may be swapped.", name=self.model.network.points.id[other]
            )
        return ""

    def _of_height(self, causes: list[int]) -> str:
        """Whether the sight only ends too high or too low."""
        rows = self.model.rows
        zenith = next((row for row in causes if rows.kind[row] == Kind.ZENITH), None)
        if zenith is None or any(rows.kind[row] not in (Kind.ZENITH, Kind.DISTANCE) for row in causes):
            return ""
        read, distances = (
            rows.value[zenith],
            np.flatnonzero((rows.sight == rows.sight[zenith]) & rows.of(Kind.DISTANCE)),
        )
        expected, length = read - self.misclosure[zenith], self.model.lever[zenith]
        rise = length * np.sin(expected) * (1 / np.tan(np.clip(read, 1e-6, np.pi - 1e-6)) - 1 / np.tan(expected))
        for row in distances[:1]:
            sideways = rows.value[row] * np.sin(read) - (rows.value[row] - self.misclosure[row]) * np.sin(expected)
            if abs(sideways) > 4 * self.model.sigma[row] + 0.03 * abs(rise):
                return ""
        return tr(
            "It ends {gap} from where the rest puts it, in height. Check its prism height, which would be "
            "{better:.3f} m, "
            "and its zenith angle.",
            gap=length_text(float(rise)),
            better=float(rows.target_height[zenith] + rise),
        )


def on_dropped(dropped: Dropped, others: list[Dropped]) -> str:
    """The likely cause of a reading that stood out from those of its sight. ``others`` stood out in the same way."""
    if _is_half_turn(dropped.kind, dropped.gap):
        return _wrong_face()
    own = dropped.reading
    for other in others:
        mirrored = other.kind is dropped.kind and abs(other.gap + dropped.gap) < 0.01 * abs(dropped.gap)
        if mirrored and other.reading.station[0] == own.station[0] and abs(other.reading.row[0] - own.row[0]) < 50:
            return tr("It fits the point {name}: the two names may be swapped.", name=other.reading.target[0])
    return tr(
        "Its {what} is {gap} from the others of its sight.",
        what=tr(LABELS[dropped.kind]),
        gap=_amount(dropped.kind, dropped.gap),
    )
