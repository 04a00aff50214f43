"""The style of the movements: arrows with their ellipses. Only what moved has a colour."""

from __future__ import annotations

import numpy as np
from qgis.core import (
    QgsMarkerLineSymbolLayer,
    QgsPalLayerSettings,
    QgsProperty,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)

from ...core.i18n import tr
from ...core.outputs import OutputTable
from ...core.outputs.colours import BLUE, GREEN, GREY, INK, ORANGE, PURPLE
from ...core.units import COVERAGE_95
from ..base.compat import follow_time
from .symbols import (
    GRID_NORTH,
    Style,
    amount,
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

#: The length of the longest usual arrow, and the most that any arrow or semi-axis may take, in millimetres.
_ARROW, _LONGEST = 15.0, 45.0
#: The last campaign, or the one that holds at the start of the time controller's frame.
_IN_VIEW = (
    """if(@map_start_time IS NULL OR coalesce("start", '') = '', "latest" = 1, """
    """to_date("start") <= to_date(@map_start_time) AND to_date(@map_start_time) < to_date("until"))"""
)
_MOVED = has_flag("moved")


def _full_scale(table: OutputTable) -> float:
    """One for all the dates. A point that is ten times beyond the others does not shrink them."""
    east, north, up, major, s_up = (table.columns[f"{name}_mm"] for name in ("east", "north", "up", "major", "s_up"))
    sizes, errors = np.fmax(np.hypot(east, north), np.abs(up)), np.where(np.isnan(major), COVERAGE_95 * s_up, major)
    usual = float(np.nanmedian(errors)) if np.isfinite(errors).any() else 0.0
    plausible = sizes[sizes < max(100.0, 10 * np.nanmedian(sizes))] if np.isfinite(sizes).any() else sizes
    return round(1.5 * round_up(np.append(plausible, 3 * usual) / 1.5, 0.1), 9)


def _movements(layer: QgsVectorLayer, full_scale: float, _degrees: bool) -> None:
    per_mm, scale = _ARROW / full_scale, per_centimetre(full_scale, _ARROW)

    def drawn(size: str) -> str:
        return f"min({_LONGEST}, coalesce({size}, 0) * {per_mm})"  # min would pass over a NULL

    length, height = drawn('sqrt("east_mm" ^ 2 + "north_mm" ^ 2)'), drawn('abs("up_mm")')
    bearing, upright = 'degrees(atan2("east_mm", "north_mm"))', 'if("up_mm" > 0, 0, 180)'
    # An offset turns with its symbol, so the tip is given on the axes of the ellipse.
    aside = f'radians({bearing} - "major_gon" * 0.9)'
    ellipse = {
        "height": "2 * " + drawn('"major_mm"'),
        "width": "2 * " + drawn('"minor_mm"'),
        "angle": f'"major_gon" * 0.9 + {GRID_NORTH}',
        "offset": f"array({length} * sin({aside}), -{length} * cos({aside}))",
    }
    interval = {
        "height": "2 * " + drawn(f'{COVERAGE_95} * "s_up_mm"'),
        "offset": f'array(0, {height} * if("up_mm" > 0, -1, 1))',
    }
    rules = [
        (scale, "TRUE", markers(marker("circle", 0, "white", "white"))),
        (
            tr("95 % ellipse"),
            '"major_mm" > 0',
            markers(figure("circle", (4.5, 3), translucent(GREY, 30), GREY, **ellipse)),
        ),
        (
            tr("95 % in height"),
            f'"s_up_mm" > 0 AND ("east_mm" IS NULL OR abs("up_mm") > {COVERAGE_95} * "s_up_mm")',
            markers(figure("rectangle", (1.2, 4), translucent(BLUE, 35), translucent(BLUE, 90), **interval)),
        ),
    ]
    # A point that moved in plan need not have moved in height, nor the reverse.
    rose = f'{_MOVED} AND ("east_mm" IS NULL OR abs("up_mm") > {COVERAGE_95} * "s_up_mm")'
    shifted = f'{_MOVED} AND ("up_mm" IS NULL OR sqrt("east_mm" ^ 2 + "north_mm" ^ 2) > "minor_mm")'
    turned = f"{bearing} + {GRID_NORTH}"
    rules += [
        (tr("In height"), f"NOT ({rose}) AND {height} > 1", markers(*arrow(height, upright, GREY, "white", 0.2))),
        (tr("In plan"), f"NOT ({shifted}) AND {length} > 1", markers(*arrow(length, turned, GREY, GREY, 0.2))),
        (tr("Moved in height"), f"{rose} AND {height} > 0", markers(*arrow(height, upright, BLUE, BLUE, 0.55))),
        (tr("Moved in plan"), f"{shifted} AND {length} > 0", markers(*arrow(length, turned, ORANGE, ORANGE, 0.55))),
    ]
    rules += [
        (tr("Stable point"), has_flag("stable"), markers(marker("equilateral_triangle", 4.2, GREEN))),
        (tr("Mark"), f"NOT {has_flag('stable')}", markers(marker("circle", 1.8, "white"))),
        (tr("In doubt"), has_flag("suspect"), markers(marker("diamond", 7, translucent(PURPLE, 0), PURPLE))),
        (tr("Alert"), has_flag("alert"), markers(marker("circle", 6, translucent(ORANGE, 60), ORANGE))),
    ]
    set_rules(layer, [(label, f"{_IN_VIEW} AND {condition}", symbol) for label, condition, symbol in rules])
    _label(layer)
    follow_time(layer, 'to_datetime("start")', 'to_datetime("until")')


def _label(layer: QgsVectorLayer) -> None:
    """The largest movement is labelled whatever it covers, and the others where there is room."""
    parts = [
        f"coalesce('\\n{sign} ' || {amount(f'{stem}_mm', 'mm', 1, f's_{stem}_mm')}, '')"
        for stem, sign in (("east", "E"), ("north", "N"), ("up", "H"))
    ]
    set_labels(layer, f"""if({_IN_VIEW}, "id" || if("largest" = 1, {" || ".join(parts)}, ''), NULL)""", INK, 3)
    settings, names = layer.labeling().settings(), QgsPalLayerSettings.Property
    for name, expression in (
        (names.AlwaysShow, '"largest" = 1'),
        (names.Priority, f'if("largest" = 1, 10, if({_MOVED}, 8, 4))'),
        (names.ZIndex, '"largest"'),
        (names.Bold, _MOVED),
    ):
        settings.dataDefinedProperties().setProperty(name, QgsProperty.fromExpression(expression))
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))


def _axis(layer: QgsVectorLayer, _scale: float, _degrees: bool) -> None:
    """A tick points to the side on which radial is positive."""
    symbol, tick = (
        line(GREY, 0.3, "dash"),
        QgsMarkerLineSymbolLayer.create({"placement": "centralpoint", "offset": "1"}),
    )
    tick.setSubSymbol(markers(marker("line", 2.0, GREY, GREY)))
    symbol.appendSymbolLayer(tick)
    set_rules(layer, [(tr("Line, and its + side"), "TRUE", symbol)])


STYLES: dict[str, Style] = {"movements": (_full_scale, _movements), "axis": (lambda _: 0, _axis)}
