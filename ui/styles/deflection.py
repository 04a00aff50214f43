"""Styles of the deflection. An arrow points where the zenith leans, and its tip carries the 95 % interval."""

from __future__ import annotations

import numpy as np
from qgis.core import (
    QgsGeometryGeneratorSymbolLayer,
    QgsLineSymbol,
    QgsMarkerLineSymbolLayer,
    QgsMarkerSymbol,
    QgsSymbolLayer,
    QgsVectorLayer,
)

from ...core.i18n import number, tr
from ...core.outputs import OutputTable
from ...core.outputs.colours import BLUE, GREEN, GREY, INK, ORANGE, PURPLE
from ...core.outputs.table import shown_unit
from .symbols import (
    NORTH,
    SUSPECT,
    UNCHECKED,
    Style,
    amount,
    arrow,
    doubtful_lines,
    figure,
    has_flag,
    line,
    marker,
    markers,
    round_up,
    set_labels,
    set_rules,
    translucent,
)

#: Length of the longest arrow, and the most that an interval or an ellipse may take, in millimetres.
_SIGHT_ARROW, _SITE_ARROW, _STATION_ARROW, _FIELD_ARROW, _LONGEST = 15.0, 30.0, 15.0, 10.0, 120.0
#: Each direction is drawn on the stretch of the line near its own station.
_STRETCH = (
    f"with_variable('middle', if({has_flag('eccentric')}, 0.42, 0.24), "
    "line_substring($geometry, (@middle - 0.1) * length($geometry), (@middle + 0.1) * length($geometry)))"
)


def _per_centimetre(full_scale: float, length: float, degrees: bool) -> str:
    unit, factor = shown_unit("cc", degrees)
    return f"1 cm = {number(round(10 * full_scale / length * factor, 1), 'g')} {unit}"


def _at_middle(symbol: QgsMarkerSymbol) -> QgsSymbolLayer:
    placed = QgsMarkerLineSymbolLayer.create({"placement": "centralpoint", "rotate": "1"})
    placed.setSubSymbol(symbol)
    return placed


def _with_arrow(sight: QgsLineSymbol, per_cc: float, colour: str, fill: str) -> QgsLineSymbol:
    tip = f'(max(-{_LONGEST}, min({_LONGEST}, "theta_cc" * {per_cc})))'
    interval = f'min({_LONGEST}, 2 * 1.96 * "s_theta_cc" * {per_cc})'
    with_band = markers(
        figure("rectangle", (3, 2.6), translucent(colour, 60), colour, width=interval, offset=f"array({tip}, 0)"),
        figure("rectangle", (4, 0.7), fill, colour, width=f"abs({tip})", offset=f"array({tip} / 2, 0)"),
        marker("filled_arrowhead", 3.6, fill, colour, offset=f"array({tip} + 0.6, 0)", enabled='"theta_cc" >= 0'),
        marker(
            "filled_arrowhead",
            3.6,
            fill,
            colour,
            180,
            offset=f"array(0.6 - {tip}, 0)",
            size='if("theta_cc" < 0, 3.6, 0)',
        ),
    )
    with_band.symbolLayer(3).setSize(0)  # a legend shows one head
    carrier = QgsLineSymbol()
    carrier.changeSymbolLayer(0, _at_middle(with_band))
    stretch = QgsGeometryGeneratorSymbolLayer.create({"geometryModifier": _STRETCH, "SymbolType": "Line"})
    stretch.setSubSymbol(carrier)
    sight.appendSymbolLayer(stretch)
    # A legend has no feature, and cannot draw a generated geometry. This head shows there alone.
    sight.appendSymbolLayer(
        _at_middle(markers(marker("filled_arrowhead", 3.6, fill, colour, enabled='"used" IS NULL')))
    )
    return sight


def _sights(layer: QgsVectorLayer, full_scale: float, degrees: bool) -> None:
    clear = _with_arrow(line(INK, 0.25), _SIGHT_ARROW / full_scale, ORANGE, ORANGE)
    faint = _with_arrow(line(GREY, 0.25), _SIGHT_ARROW / full_scale, GREY, "white")
    significant = 'abs("theta_cc") > 1.96 * "s_theta_cc"'
    set_rules(
        layer,
        [
            (
                f"θ, {_per_centimetre(full_scale, _SIGHT_ARROW, degrees)}",
                f'"used" = 1 AND {significant}',
                clear,
            ),
            (tr("θ not significant"), f'"used" = 1 AND NOT ({significant})', faint),
            (tr("Left out"), '"used" = 0', line(PURPLE, 0.6, "dot")),
            *doubtful_lines(),
        ],
    )
    text = f"""if("used" = 1, {amount("theta_cc", "cc", 1, "s_theta_cc", degrees)}, NULL)"""
    set_labels(layer, text, distance=2.2, along=_STRETCH)


def _vector(per_cc: float, colour: str, fill: str, weight: float, planned: bool = False) -> QgsMarkerSymbol:
    """An arrow and its ellipse. For collinear sights, the ellipse flattens into the interval of the one component."""
    north, east = (
        ("0", "0")
        if planned
        else (
            f'(coalesce("{name}", "axis_cc" * {part}("axis_gon" * pi() / 200)) * {per_cc})'
            for name, part in (("xi_cc", "cos"), ("eta_cc", "sin"))
        )
    )
    length, bearing = f"sqrt({north} ^ 2 + {east} ^ 2)", f"atan2({east}, {north})"
    axis = '(coalesce("major_gon", "axis_gon") * pi() / 200)'
    ellipse = figure(
        "circle",
        (4.5, 3),
        translucent(colour, 55),
        colour,
        height=f'min({_LONGEST}, 2 * coalesce("major_cc", 1.96 * "s_axis_cc") * {per_cc})',
        width=f'min({_LONGEST}, coalesce(2 * "minor_cc" * {per_cc}, 1))',
        angle=f"degrees({axis}) + {NORTH}",
        # An offset turns with its marker.
        offset=f"array({length} * sin({bearing} - {axis}), -{length} * cos({bearing} - {axis}))",
    )
    if planned:
        return markers(ellipse)
    return markers(ellipse, *arrow(length, f"degrees({bearing}) + {NORTH}", colour, fill, weight))


def _solutions(
    layer: QgsVectorLayer, name: str, full_scale: float, degrees: bool, length: float, colour: str, weight: float
) -> None:
    north, east = '("xi_cc" / "s_xi_cc")', '("eta_cc" / "s_eta_cc")'
    outside = f'({north} ^ 2 + {east} ^ 2 - 2 * "corr" * {north} * {east}) / (1 - "corr" ^ 2) > 5.991'
    significant = f'if("xi_cc" IS NULL, abs("axis_cc") > 1.96 * "s_axis_cc", {outside})'
    label = f"{name}, {_per_centimetre(full_scale, length, degrees)}"
    set_rules(
        layer,
        [
            (label, significant, _vector(length / full_scale, colour, colour, weight)),
            (tr("Not significant"), f"NOT ({significant})", _vector(length / full_scale, GREY, "white", weight)),
        ],
    )


def _site(layer: QgsVectorLayer, full_scale: float, degrees: bool) -> None:
    _solutions(layer, tr("Site"), full_scale, degrees, _SITE_ARROW, BLUE, 1.0)
    xi, eta, theta = (amount(f"{name}_cc", "cc", 1, f"s_{name}_cc", degrees) for name in ("xi", "eta", "axis"))
    set_labels(layer, f"coalesce('ξ ' || {xi} || '\\nη ' || {eta}, 'θ ' || {theta})", BLUE, 4, priority=10, bold=True)


def _by_station(layer: QgsVectorLayer, full_scale: float, degrees: bool) -> None:
    _solutions(layer, tr("Station"), full_scale, degrees, _STATION_ARROW, GREEN, 0.4)


def _arrow(per_cc: float, colour: str, weight: float, with_interval: bool) -> QgsMarkerSymbol:
    """An open arrow for a model's ξ and η, whose two components have one σ."""
    length, heading = (
        f'(sqrt("xi_cc" ^ 2 + "eta_cc" ^ 2) * {per_cc})',
        f'degrees(atan2("eta_cc", "xi_cc")) + {NORTH} - 90',
    )
    diameter = f'min({_LONGEST}, 2 * 2.448 * "s_xi_cc" * {per_cc})'
    interval = marker(
        "circle", 3, translucent(colour, 20), colour, size=diameter, angle=heading, offset=f"array({length}, 0)"
    )
    shaft = figure(
        "rectangle", (4, weight), colour, colour, width=length, angle=heading, offset=f"array({length} / 2, 0)"
    )
    head = marker("filled_arrowhead", 2 + 4 * weight, "white", colour, angle=heading, offset=f"array({length}, 0)")
    return markers(*[interval] * with_interval, shaft, head)


def _model(layer: QgsVectorLayer, full_scale: float, degrees: bool) -> None:
    label = f"{tr('Model')}, {_per_centimetre(full_scale, _STATION_ARROW, degrees)}"
    set_rules(layer, [(label, "", _arrow(_STATION_ARROW / full_scale, PURPLE, 0.3, with_interval=True))])
    xi, eta = (amount(f"{name}_cc", "cc", 0, f"s_{name}_cc", degrees) for name in ("xi", "eta"))
    set_labels(layer, f"'ξ ' || {xi} || '\\nη ' || {eta}", PURPLE, 5, priority=4)


def _field_arrows(layer: QgsVectorLayer, full_scale: float, degrees: bool) -> None:
    label = f"ξ, η, {_per_centimetre(full_scale, _FIELD_ARROW, degrees)}"
    set_rules(layer, [(label, "", _arrow(_FIELD_ARROW / full_scale, GREY, 0.05, with_interval=False))])


def _shores(layer: QgsVectorLayer, _scale: float, _degrees: bool) -> None:
    layer.renderer().setSymbol(line(BLUE, 0.5))


def _stations(layer: QgsVectorLayer, _scale: float, _degrees: bool) -> None:
    def ringed(colour: str) -> QgsMarkerSymbol:
        return markers(marker("circle", 7, translucent(colour, 110), colour))

    set_rules(
        layer,
        [
            (tr("Height unchecked"), '"unchecked" = 1', ringed(UNCHECKED)),
            (tr("Height suspect"), f"{has_flag('suspect')} OR {has_flag('blunder')}", ringed(SUSPECT)),
            (tr("Station"), "", markers(marker("triangle", 4.2, "white"), marker("circle", 0.7, INK))),
        ],
    )
    set_labels(layer, '"id"', distance=2.6, priority=9, bold=True)


def _plan(layer: QgsVectorLayer, _scale: float, degrees: bool) -> None:
    set_rules(layer, [doubtful_lines()[0], (tr("Planned"), "", line(PURPLE, 0.4, "dash"))])
    set_labels(layer, "'± ' || " + amount("s_theta_cc", "cc", 1, "", degrees, signed=False), PURPLE, 1, "$geometry")


def _advice(layer: QgsVectorLayer, _scale: float, _degrees: bool) -> None:
    sight = line(BLUE, 0.35, "dot")
    start = QgsMarkerLineSymbolLayer.create({"placement": "firstvertex", "rotate": "0"})
    start.setSubSymbol(markers(marker("cross_fill", 3.5, BLUE, "white")))
    sight.appendSymbolLayer(start)
    layer.renderer().setSymbol(sight)


def _plan_site(layer: QgsVectorLayer, full_scale: float, degrees: bool) -> None:
    label = _per_centimetre(full_scale, 10, degrees)
    set_rules(layer, [(label, "", _vector(10 / full_scale, PURPLE, PURPLE, 0, planned=True))])


def _corrected(layer: QgsVectorLayer, _scale: float, _degrees: bool) -> None:
    layer.renderer().setSymbol(line(GREEN, 0.35, "dash dot"))
    set_labels(layer, '"target"', GREEN, 1, "$geometry")


def _sights_scale(table: OutputTable) -> float:
    return round_up(table.columns["theta_cc"][table.columns["used"] == 1], max(10, table.longest_arrow))


def _vectors_scale(table: OutputTable) -> float:
    lengths = np.append(np.hypot(table.columns["xi_cc"], table.columns["eta_cc"]), table.columns.get("axis_cc", []))
    return round_up(lengths, max(15, table.longest_arrow))


STYLES: dict[str, Style] = {
    "sights": (_sights_scale, _sights),
    "site": (_vectors_scale, _site),
    "by_station": (_vectors_scale, _by_station),
    "model": (_vectors_scale, _model),
    "field_arrows": (_vectors_scale, _field_arrows),
    "field_shores": (lambda _: 0, _shores),
    "stations": (lambda _: 0, _stations),
    "advice": (lambda _: 0, _advice),
    "plan": (lambda _: 0, _plan),
    "plan_site": (
        lambda table: round_up(np.append(table.columns["major_cc"], 2 * table.columns["s_axis_cc"]), 1),
        _plan_site,
    ),
    "corrected": (lambda _: 0, _corrected),
}
