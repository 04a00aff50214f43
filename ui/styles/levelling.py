"""Styles of gravity and levelling: a diverging ramp around zero, and a halo that grows with the uncertainty."""

from __future__ import annotations

import numpy as np
from qgis.core import (
    QgsColorRampShader,
    QgsGradientColorRamp,
    QgsRasterLayer,
    QgsRasterShader,
    QgsSingleBandPseudoColorRenderer,
    QgsSymbolLayer,
    QgsUnitTypes,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ...core.i18n import number, tr
from ...core.outputs import OutputTable
from ...core.outputs.colours import GREY, INK, PURPLE
from .symbols import (
    DIVERGING,
    NORTH,
    TURNING,
    Style,
    amount,
    doubtful_lines,
    has_flag,
    line,
    marker,
    markers,
    name_label,
    round_up,
    set_labels,
    set_rules,
    translucent,
)

#: The ends of a pale ramp, from ColorBrewer's YlGn, and the most classes on it.
_PALE_RAMP, _ALPHA_CLASSES = ("#ffffcc", "#31a354"), 8


def _range_text(low: float, high: float, unit: str) -> str:
    return tr("{low:+.3g} to {high:+.3g} {unit}", low=low, high=high, unit=unit).replace("+0 ", "0 ")


def _classes(field: str, full_scale: float, unit: str) -> list[tuple[str, str, str]]:
    """The label, filter and colour of six equal classes. The outer two are open, so no value goes undrawn."""
    edges = np.linspace(-full_scale, full_scale, len(DIVERGING) + 1).round(9).tolist()
    limits = [-1e300, *edges[1:-1], 1e300]
    return [
        (
            _range_text(edges[index], edges[index + 1], unit),
            f'"{field}" >= {limits[index]} AND "{field}" < {limits[index + 1]}',
            colour,
        )
        for index, colour in enumerate(DIVERGING)
    ]


def _heights(layer: QgsVectorLayer, scales: tuple[float, float], _degrees: bool) -> None:
    full_scale, largest_sigma = scales

    def halo() -> QgsSymbolLayer:
        size = f'4 + 5 * min(2, "s_omega_mm" / {largest_sigma})'
        return marker("circle", 5, translucent(GREY, 50), translucent(GREY, 130), size=size)

    classes, known = _classes("omega_mm", full_scale, "mm"), f"({has_flag('known')} OR {has_flag('weighted')})"
    significant = 'abs("omega_mm") > 1.96 * "s_omega_mm"'
    colour = "CASE " + " ".join(f"WHEN {condition} THEN '{fill}'" for _, condition, fill in classes) + " END"
    halo_label = f"σ Ω ≤ {number(largest_sigma, 'g')} mm"
    set_rules(
        layer,
        [
            (halo_label, f'"s_omega_mm" > 0 AND NOT {TURNING}', markers(halo())),
            (tr("Known height"), known, markers(marker("square", 4.6, "white"), marker("square", 1.2, INK))),
            *(
                (f"Ω {label}", f"{significant} AND {condition}", markers(marker("circle", 4, fill)))
                for label, condition, fill in classes
            ),
            (
                tr("Ω not significant"),
                f"NOT ({significant}) AND NOT {known}",
                markers(marker("diamond", 3.4, "white", GREY, fill=colour)),
            ),
            (tr("No known height"), '"height_m" IS NULL', markers(marker("cross2", 3, PURPLE, PURPLE))),
        ],
    )
    omega = amount("omega_mm", "mm", 2, "s_omega_mm")
    text = f"""concat({name_label()}, if("s_omega_mm" > 0 OR "omega_mm" <> 0, '  ' || {omega}, ''))"""
    set_labels(
        layer,
        f"if({TURNING}, NULL, {text})",
        distance=4,
        priority=8,
    )


def _corrections(layer: QgsVectorLayer, _scale: float, _degrees: bool) -> None:
    out = " OR ".join(map(has_flag, ("blunder", "excluded", "no_datum")))
    set_rules(
        layer,
        [
            *doubtful_lines(),
            (tr("Section"), f"NOT ({out})", line(INK, 0.45)),
            (tr("Left out"), out, line(PURPLE, 0.6, "dot")),
        ],
    )


def _gravity_points(layer: QgsVectorLayer, full_scale: float, _degrees: bool) -> None:
    unused, blunder = has_flag("unused"), has_flag("blunder")
    shown = f"NOT ({unused} OR {blunder})"
    set_rules(
        layer,
        [
            *(
                (label, f"{shown} AND {condition}", markers(marker("triangle", 5, fill)))
                for label, condition, fill in _classes("resid_mgal", full_scale, "mGal")
            ),
            (tr("Gross error"), blunder, markers(marker("cross_fill", 4, PURPLE, turn=45))),
            (
                tr("Not used"),
                f'NOT {blunder} AND ({unused} OR "resid_mgal" IS NULL)',
                markers(marker("triangle", 3.2, "white", GREY)),
            ),
        ],
    )
    residual = amount("resid_mgal", "mGal", 1)
    set_labels(layer, f"""concat("id", if({unused}, '', '  ' || {residual}))""", distance=2.8)


def _gravity(layer: QgsVectorLayer, _scale: float, _degrees: bool) -> None:
    layer.renderer().setSymbol(markers(marker("star", 8, "#f0e442")))
    set_labels(layer, "'g ' || " + amount("g_mgal", "mGal", 1, "s_g_mgal", signed=False), distance=4, priority=6)


def _rbf(layer: QgsVectorLayer, _scale: float, _degrees: bool) -> None:
    set_rules(
        layer,
        [
            (tr("With g"), '"g" IS NOT NULL', markers(marker("triangle", 4, "#f0e442"))),
            (tr("Without g"), '"g" IS NULL', markers(marker("circle", 1.4, GREY, GREY))),
        ],
    )
    set_labels(layer, '"name"', GREY, priority=2)


def _field_alpha(layer: QgsVectorLayer, edges: list[float], _degrees: bool) -> None:
    """Squares that tile the ground, on a pale ramp that leaves the marks and their own colours legible."""
    bounds, ramp, rules = [-1e300, *edges[1:-1], 1e300], QgsGradientColorRamp(*map(QColor, _PALE_RAMP)), []
    for index, share in enumerate(np.linspace(0, 1, len(edges) - 1)):
        colour = ramp.color(share).name()
        square = marker("square", 3, colour, colour, size='"cell_m" * 1.02', angle=NORTH)
        square.setSizeUnit(QgsUnitTypes.RenderUnit.RenderMetersInMapUnits)
        label = _range_text(edges[index], edges[index + 1], "mm/km")
        # A legend has no feature and no map scale. This square shows there alone.
        legend = marker("square", 4, colour, GREY, enabled='"cell_m" IS NULL')
        rules.append((label, f'"alpha" >= {bounds[index]} AND "alpha" < {bounds[index + 1]}', markers(square, legend)))
    set_rules(layer, rules)
    layer.setOpacity(0.7)


def _alpha_edges(table: OutputTable) -> list[float]:
    """The edges of round classes that hold every α."""
    alpha = table.columns["alpha"]
    step = round_up(np.array([np.ptp(alpha) / _ALPHA_CLASSES]), 0.1)
    return (step * np.arange(alpha.min() // step, alpha.max() // step + 2)).round(9).tolist()


def style_coefficients(layer: QgsRasterLayer) -> None:
    """α, the first band, on the diverging ramp."""
    statistics = layer.dataProvider().bandStatistics(1)
    full_scale = round_up(np.array([statistics.minimumValue, statistics.maximumValue]), 1)
    colours = (*DIVERGING[:3], "#f7f7f7", *DIVERGING[3:])
    ramp = QgsColorRampShader(-full_scale, full_scale)
    ramp.setColorRampItemList(
        [
            QgsColorRampShader.ColorRampItem(value, QColor(colour), f"α {number(value, '+.3g')} mm/km")
            for value, colour in zip(np.linspace(-full_scale, full_scale, len(colours)).round(9).tolist(), colours)
        ]
    )
    ramp.legendSettings().setUseContinuousLegend(False)
    shader = QgsRasterShader(-full_scale, full_scale)
    shader.setRasterShaderFunction(ramp)
    renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader)
    renderer.setClassificationMin(-full_scale)
    renderer.setClassificationMax(full_scale)
    layer.setRenderer(renderer)


def _thirds(values: np.ndarray, least: float) -> float:
    """A full scale whose thirds are round."""
    return round(3 * round_up(values / 3, least), 9)


STYLES: dict[str, Style] = {
    "heights": (
        lambda table: (_thirds(table.columns["omega_mm"], 0.01), round_up(table.columns["s_omega_mm"], 0.01)),
        _heights,
    ),
    "corrections": (lambda _: 0, _corrections),
    "gravity_points": (
        lambda table: _thirds(table.columns["resid_mgal"][table.columns["flag"] == ""], 0.1),
        _gravity_points,
    ),
    "gravity": (lambda _: 0, _gravity),
    "field_alpha": (_alpha_edges, _field_alpha),
    "rbf": (lambda _: 0, _rbf),
}
