"""Styles of the changes between two surveys. Only what is beyond its 95 % interval has a colour."""

from __future__ import annotations

from qgis.core import QgsVectorLayer

from ...core.i18n import tr
from ...core.outputs.colours import GREY, INK, ORANGE
from .symbols import (
    DIVERGING,
    Style,
    amount,
    has_flag,
    line,
    marker,
    markers,
    name_label,
    round_up,
    set_labels,
    set_rules,
)

_MOVED = has_flag("moved")
_STILL = f"NOT ({_MOVED} OR {has_flag('one_survey')})"


def _heights(layer: QgsVectorLayer, largest: float, _degrees: bool) -> None:
    size = f'5 + 6 * abs("diff_mm") / {largest}'
    up, down = (
        markers(marker("equilateral_triangle", 6, colour, INK, turn, size=size))
        for colour, turn in ((DIVERGING[-1], 0), (DIVERGING[0], 180))
    )
    rules = [
        (tr("Rose"), f'{_MOVED} AND "diff_mm" > 0', up),
        (tr("Sank"), f'{_MOVED} AND "diff_mm" < 0', down),
        (tr("No clear change"), _STILL, markers(marker("circle", 3, "white", GREY))),
    ]
    set_rules(layer, rules)
    text = f"""concat({name_label()}, if({_MOVED}, '  ' || {amount("diff_mm", "mm", 1, "s_diff_mm")}, ''))"""
    set_labels(layer, text, distance=4, priority=10)


def _sights(layer: QgsVectorLayer, _scale: float, degrees: bool) -> None:
    set_rules(layer, [(tr("θ changed"), _MOVED, line(ORANGE, 0.9)), (tr("No clear change"), _STILL, line(GREY, 0.3))])
    text = f"""if({_MOVED} AND "station" < "target", {amount("diff_cc", "cc", 1, "s_diff_cc", degrees)}, NULL)"""
    set_labels(layer, text, ORANGE, along="$geometry", priority=10)


def _deflections(layer: QgsVectorLayer, _scale: float, degrees: bool) -> None:
    rules = [
        (tr("ξ, η changed"), _MOVED, markers(marker("circle", 6, ORANGE))),
        (tr("No clear change"), _STILL, markers(marker("circle", 3, "white", GREY))),
    ]
    set_rules(layer, rules)
    xi, eta = (amount(f"d{name}_cc", "cc", 1, f"s_d{name}_cc", degrees) for name in ("xi", "eta"))
    set_labels(layer, f"if({_MOVED}, 'Δξ ' || {xi} || '\\nΔη ' || {eta}, NULL)", ORANGE, 4, priority=10)


def _unfinished(layer: QgsVectorLayer, _scale: float, _degrees: bool) -> None:
    layer.renderer().setSymbol(line(GREY, 0.4, "dash"))


STYLES: dict[str, Style] = {
    "height_changes": (lambda table: round_up(table.columns["diff_mm"], 1), _heights),
    "sight_changes": (lambda _: 0, _sights),
    "deflection_changes": (lambda _: 0, _deflections),
    "unfinished": (lambda _: 0, _unfinished),
}
