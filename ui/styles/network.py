"""Styles of a network: points by their σ with their ellipses, sights by their test, and the gravity field's effect."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsVectorLayer

from ...core.i18n import number, tr
from ...core.outputs import OutputTable
from ...core.outputs.colours import BLUE, GREEN, GREY, INK, ORANGE, PURPLE
from .symbols import (
    GRID_NORTH,
    UNCHECKED,
    Style,
    arrow,
    figure,
    has_flag,
    line,
    marker,
    markers,
    per_centimetre,
    round_up,
    set_labels,
    set_rules,
    translucent,
)

#: From the best σ to the worst, from ColorBrewer's YlOrBr.
_RAMP = ("#ffffd4", "#fed98e", "#fe9929", "#cc4c02")
#: The length of a large semi-axis and of the longest arrow, and the most that an ellipse may take, in millimetres.
_SEMI_AXIS, _ARROW, _LONGEST = 7.5, 15.0, 120.0
_SIGMA = 'max(coalesce("s_east_mm", 0), coalesce("s_north_mm", 0), coalesce("s_h_mm", 0), coalesce("s_alt_mm", 0))'


def _usual(values: np.ndarray) -> float:
    """A round value above nine in ten of them, so that one weak point does not shrink all the others."""
    known = values[np.isfinite(values)]
    return round_up(np.quantile(known, [0.9]) if len(known) else known, 0.1)


def _scales(table: OutputTable) -> tuple[float, float]:
    """The width of a class of σ, and the full scale of the ellipses."""
    sigma = np.fmax.reduce([table.columns[f"s_{axis}_mm"] for axis in ("east", "north", "h", "alt")])
    return _usual(sigma / len(_RAMP)), round(0.75 * _usual(table.columns["major_mm"] / 0.75), 9)


def _points(layer: QgsVectorLayer, scales: tuple[float, float], _degrees: bool) -> None:
    step, full_scale = scales
    major, minor = (f'min({_LONGEST}, 2 * "{axis}_mm" * {_SEMI_AXIS / full_scale})' for axis in ("major", "minor"))
    turn = f'"major_gon" * 0.9 + {GRID_NORTH}'
    ellipse = figure("circle", (4.5, 3), translucent(BLUE, 45), BLUE, height=major, width=minor, angle=turn)
    known, lost = (
        f"({has_flag('known')} OR {has_flag('weighted')})",
        f"({has_flag('unplaced')} OR {has_flag('no_datum')})",
    )
    rules = [
        (f"{tr('95 % ellipse')}, {per_centimetre(full_scale, _SEMI_AXIS)}", '"major_mm" > 0', markers(ellipse)),
        (tr("Known point"), known, markers(marker("equilateral_triangle", 5.6, "white"))),
    ]
    for index, colour in enumerate(_RAMP):
        low, high = index * step, (index + 1) * step
        label, below = f"σ ≤ {number(high, '.3g')} mm", f" AND {_SIGMA} <= {high}"
        if colour == _RAMP[-1]:
            label, below = f"σ > {number(low, '.3g')} mm", ""
        rules.append((label, f"{_SIGMA} > {low}{below}", markers(marker("circle", 2.2, colour))))
    doubted = f"({has_flag('blunder')} OR {has_flag('suspect')})"
    rules.append((tr("Suspect"), doubted, markers(marker("circle", 7, translucent(ORANGE, 0), ORANGE))))
    rules.append((tr("Not placed"), lost, markers(marker("cross2", 3, PURPLE, PURPLE))))
    set_rules(layer, rules)
    set_labels(layer, '"id"', distance=2.6, priority=8)


def _observations(layer: QgsVectorLayer, _scale: float, _degrees: bool) -> None:
    """The rows of one sight lie on one line, so the worse a test, the later and the wider it is drawn."""
    out, size = has_flag("blunder"), 'abs("w")'
    set_rules(
        layer,
        [
            (tr("Unchecked"), has_flag("unchecked"), line(translucent(UNCHECKED, 120), 0.9)),
            (tr("Planned"), has_flag("planned"), line(GREY, 0.25, "dash")),
            ("|w| < 2", f"NOT {out} AND {size} < 2", line(GREEN, 0.15)),
            ("2 ≤ |w| < 3", f"NOT {out} AND {size} >= 2 AND {size} < 3", line(INK, 0.3)),
            ("|w| ≥ 3", f"NOT {out} AND {size} >= 3", line(ORANGE, 0.7)),
            (tr("Left out"), out, line(PURPLE, 0.9, "dot")),
        ],
    )
    for level, rule in enumerate(layer.renderer().rootRule().children()):
        rule.symbol().symbolLayer(0).setRenderingPass(level)


def _field_effect(layer: QgsVectorLayer, full_scale: float, _degrees: bool) -> None:
    per_mm = _ARROW / full_scale
    length = f'sqrt("g_east_mm" ^ 2 + "g_north_mm" ^ 2) * {per_mm}'
    bearing = f'degrees(atan2("g_east_mm", "g_north_mm")) + {GRID_NORTH}'
    in_plan, upright = arrow(length, bearing, PURPLE, PURPLE, 0.3), 'if("g_up_mm" > 0, 0, 180)'
    in_height = arrow(f'abs("g_up_mm") * {per_mm}', upright, GREY, "white", 0.3)
    scale = per_centimetre(full_scale, _ARROW)
    set_rules(
        layer,
        [
            (f"{tr('Field, height')}, {scale}", f'abs("g_up_mm") * {per_mm} > 1', markers(*in_height)),
            (f"{tr('Field, plan')}, {scale}", f"{length} > 1", markers(*in_plan)),
        ],
    )


def _largest_effect(table: OutputTable) -> float:
    east, north, up = (table.columns[f"g_{axis}_mm"] for axis in ("east", "north", "up"))
    return round(1.5 * round_up(np.append(np.hypot(east, north), up) / 1.5, 0.1), 9)


STYLES: dict[str, Style] = {
    "points": (_scales, _points),
    "observations": (lambda _: 0, _observations),
    "field_effect": (_largest_effect, _field_effect),
}
