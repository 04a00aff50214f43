"""The input of GNU Gama's gama-local, by its manual: heights, height differences, and zenith angles."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from typing import Any

from ..i18n import tr
from ..units import DEGREE, GON, MM
from .imported import POINTS, SECTIONS, Collector, LineError, to_number
from .text import Text
from .xml_tree import Element, parse_xml

SIGNATURE = re.compile(r"<gama-(local|xml)[\s>]")
#: No levelling has a σ of this many millimetres. Gama's may be mere weights.
_LARGEST_SIGMA = 200.0


def read_gama(text: Text, collector: Collector) -> None:
    """Fill the collector from a Gama network."""
    root = parse_xml(text, collector)
    network = next(root.all("network"), root)
    parameters = network.child("parameters") or Element("", 0, {})
    reference = 10.0
    with collector.reading(parameters.line, False):
        reference = parameters.number("sigma-apr") or reference
    # Unless told otherwise, Gama scales every σ by the residuals, so only their ratios count.
    scaled = collector.result.settings["always_scale"] = parameters.text("sigma-act") != "apriori"
    sections = _sections(network, reference, collector)
    to_metres = MM
    if scaled and max((cells["s_dn"] or 0 for _, cells in sections), default=0) > _LARGEST_SIGMA:
        to_metres = MM / reference
        collector.notice(
            tr("The σ of this network are only weights. They are divided by its sigma-apr."),
            warning=False,
            kind="file_convention",
        )
    for line, cells in sections:
        collector.add(SECTIONS, line, **{**cells, "s_dn": cells["s_dn"] and cells["s_dn"] * to_metres})
    _sights(network, collector)
    _points(network, to_metres, collector)


def _sections(network: Element, reference: float, collector: Collector) -> list[tuple[int, dict[str, Any]]]:
    """Each height difference, with its σ in millimetres."""
    sections = []
    for group in (*network.all("height-differences"), *network.all("obs")):
        found = list(group.all("dh"))
        variances = _variances(group, collector) if group.name != "obs" else []
        for position, element in enumerate(found):
            with collector.reading(element.line, False):
                ends = element.text("from") or group.text("from"), element.text("to")
                rise, kilometres, sigma = element.number("val"), element.number("dist"), element.number("stdev")
                if not all(ends) or rise is None:
                    raise LineError(tr("This line has too few values."))
                if len(variances) == len(found):
                    sigma = math.sqrt(variances[position])
                elif sigma is None and kilometres:
                    sigma = reference * math.sqrt(abs(kilometres))
                cells = {"station": ends[0], "target": ends[1], "dn": rise, "length": kilometres and 1000 * kilometres}
                sections.append((element.line, {**cells, "s_dn": sigma}))
    return sections


def _variances(group: Element, collector: Collector) -> list[float]:
    """The diagonal of a group's covariance matrix, which is written as its upper band, row by row."""
    matrix, diagonal = group.child("cov-mat"), list[float]()
    if matrix is None:
        return []
    with collector.reading(matrix.line, False):
        size, band = (int(matrix.number(name) or 0) for name in ("dim", "band"))
        values, start = [to_number(word) for word in matrix.content.split()], 0
        while len(diagonal) < size and start < len(values) and band >= 0:
            width = min(band + 1, size - len(diagonal))
            diagonal.append(abs(values[start]))
            if any(values[start + 1 : start + width]):
                collector.notice(tr("The file's correlations between observations are not used."), kind="correlations")
            start += width
        if len(diagonal) != size:
            diagonal.clear()
            raise LineError(tr("This line has too few values."))
    return diagonal


def _points(network: Element, to_metres: float, collector: Collector) -> None:
    """A fixed or an observed height is known. Of the others, those with a capital Z give a free network its datum."""
    merged = defaultdict[str, Element](lambda: Element("point", 0, {}))
    for element in network.all("point"):
        merged[element.text("id")].attributes.update(element.attributes)
        merged[element.text("id")].line = element.line
    observed = _observed_heights(network, to_metres, collector)
    collector.result.settings["weighted"] = bool(observed)
    has_datum, axes = any("Z" in point.text("adj") for point in merged.values()), network.text("axes-xy") or "ne"
    for name, point in merged.items():
        with collector.reading(point.line, False):
            along = dict(zip(axes, (point.number("x"), point.number("y"))))
            east, north = along.get("e", _negated(along.get("w"))), along.get("n", _negated(along.get("s")))
            cells: dict[str, Any] = {"id": name, "x": east, "y": north}
            if name in observed:
                cells["height"], cells["s_height"] = observed[name]
            elif "z" in point.text("fix").lower():
                cells["height"] = point.number("z")
            elif "Z" in point.text("adj") or not has_datum:
                cells["approx"] = point.number("z")
            collector.add(POINTS, point.line, **cells)


def _negated(value: float | None) -> float | None:
    return None if value is None else -value


def _observed_heights(network: Element, to_metres: float, collector: Collector) -> dict[str, tuple[float, float]]:
    """The heights among the observed coordinates, with their σ in metres."""
    heights = {}
    for group in network.all("coordinates"):
        coordinates = [(point, axis) for point in group.all("point") for axis in "xyz" if point.text(axis)]
        for (point, axis), variance in zip(coordinates, _variances(group, collector)):
            with collector.reading(point.line, False):
                if axis == "z":
                    heights[point.text("id")] = to_number(point.text("z")), math.sqrt(variance) * to_metres
    return heights


def _sights(network: Element, collector: Collector) -> None:
    """A zenith angle takes the slope distance that has the same ends and heights."""
    for group in network.all("obs"):

        def key(element: Element, group: Element = group) -> tuple[str, str, float, float]:
            hi = element.number("from_dh") if element.text("from_dh") else group.number("from_dh")
            return (
                element.text("from") or group.text("from"),
                element.text("to"),
                hi or 0.0,
                element.number("to_dh") or 0.0,
            )

        distances = {}
        for element in group.all("s-distance"):
            with collector.reading(element.line, False):
                distances[key(element)] = element.number("val")
        for element in group.children:
            with collector.reading(element.line, False):
                if element.name == "z-angle":
                    ends = key(element)
                    collector.pointing(element.line, ends[:2], ends[2:], distances.get(ends), _gon(element.text("val")))
                elif element.name not in ("s-distance", "dh", "cov-mat"):
                    collector.skip(
                        element.line, tr("A horizontal direction, or another observation that Aplomb does not use.")
                    )


def _gon(angle: str) -> float:
    """An angle is in gon, unless it is written as degrees-minutes-seconds."""
    parts = angle.split("-")
    if len(parts) != 3:
        return to_number(angle)
    return sum(to_number(part) / 60**place for place, part in enumerate(parts)) * DEGREE / GON
