"""The input of GNU Gama's gama-local, by its manual."""

from __future__ import annotations

import math
import re
from collections import defaultdict, deque
from typing import Any

import numpy as np

from .. import options
from ..i18n import tr
from ..records import Array
from ..units import ARCSECOND, CC, DEGREE, GON, MM
from .gnss import covariance_cells
from .imported import BASELINES, POINTS, SECTIONS, SIGHTS, Collector, LineError, to_number
from .text import Text
from .xml_tree import Element, parse_xml

SIGNATURE = re.compile(r"<gama-(local|xml)[\s>]")
#: The date of an epoch, as Gizela writes it in the description.
_DATE = re.compile(r"\bdate *[=:] *([0-9]{4})[-.]([0-9]{2})[-.]([0-9]{2})")
#: No levelling has a σ of this many millimetres. Gama's may be mere weights.
_LARGEST_SIGMA = 200.0
#: The attribute that gives each kind of sight its default σ.
_DEFAULTS = {
    **{name: f"{name}-stdev" for name in ("direction", "angle", "azimuth", "distance")},
    "s-distance": "distance-stdev",
    "z-angle": "zenith-angle-stdev",
}


def read_gama(text: Text, collector: Collector) -> None:
    """Fill the collector from a Gama network."""
    root = parse_xml(text, collector)
    _Network(next(root.all("network"), root), collector).read()


class _Network:
    """``_factor`` multiplies every σ. ``_to_map`` takes x and y to east and north."""

    def __init__(self, network: Element, collector: Collector) -> None:
        self._network, self._collector, self._factor = network, collector, 1.0
        axes = (network.text("axes-xy") or "ne").ljust(2)
        self._to_map = np.array(
            [[(axis == one) - (axis == other) for axis in axes[:2]] for one, other in zip("en", "ws")]
        )
        self._sense = -1 if network.text("angles") == "right-handed" else 1

    def read(self) -> None:
        collector, reference = self._collector, 10.0
        description = self._network.child("description")
        if description and (day := _DATE.search(description.content)):
            collector.dated(0, "-".join(day.groups()))
        parameters = self._network.child("parameters") or Element("", 0, {})
        with collector.reading(parameters.line, False):
            reference = parameters.number("sigma-apr") or reference
        # Unless told otherwise, Gama scales every σ by the residuals, so only their ratios count.
        scaled = collector.result.settings["always_scale"] = parameters.text("sigma-act") != "apriori"
        collector.result.network = {options.FLAT.key: 1, options.ALWAYS_SCALE.key: int(scaled), options.HOLD_ALL.key: 0}
        sections = self._sections(reference)
        if scaled and max((cells["s_dn"] or 0 for _, cells in sections), default=0) > _LARGEST_SIGMA:
            self._factor = 1 / reference
            text = tr("The σ of this network are only weights. They are divided by its sigma-apr.")
            collector.notice(text, warning=False, kind="file_convention")
        for line, cells in sections:
            collector.add(SECTIONS, line, **{**cells, "s_dn": cells["s_dn"] and cells["s_dn"] * self._factor * MM})
        for block in self._network.all("points-observations"):
            for group in block.all("obs"):
                self._sights(group, block)
        for group in self._network.all("vectors"):
            self._vectors(group)
        self._points()

    def _covariance(self, group: Element, size: int, block: int = 1) -> Array | None:
        """A group's covariance, written as its upper band, row by row. Only blocks of so many rows are used."""
        if (matrix := group.child("cov-mat")) is None:
            return None
        with self._collector.reading(matrix.line, False):
            band, values = int(matrix.number("band") or 0), [to_number(word) for word in matrix.content.split()]
            widths = np.minimum(band + 1, np.arange(size, 0, -1))
            if matrix.number("dim") != size or band < 0 or len(values) != widths.sum():
                raise LineError(tr("This line has too few values."))
            row = np.repeat(np.arange(size), widths)
            column, found = row + np.arange(len(row)) - np.searchsorted(row, row), np.zeros((size, block))
            inside = row // block == column // block
            found[row[inside], column[inside] % block] = np.array(values)[inside]
            if np.array(values)[~inside].any():
                self._collector.notice(
                    tr("The file's correlations between observations are not used."), kind="correlations"
                )
            return found
        return None

    def _sigmas(self, group: Element) -> dict[Element, float]:
        """The σ that a group's covariance gives its observations."""
        members = [element for element in group.children if element.name != "cov-mat"]
        variances = self._covariance(group, len(members))
        return {} if variances is None else dict(zip(members, np.sqrt(np.abs(variances[:, 0])).tolist()))

    def _sections(self, reference: float) -> list[tuple[int, dict[str, Any]]]:
        """Each height difference, with its σ in millimetres."""
        sections = []
        for group in (*self._network.all("height-differences"), *self._network.all("obs")):
            found = list(group.all("dh"))
            sigmas = self._sigmas(group) if found else {}
            for element in found:
                with self._collector.reading(element.line, False):
                    ends = element.text("from") or group.text("from"), element.text("to")
                    rise, kilometres = element.number("val"), element.number("dist")
                    if not all(ends) or rise is None:
                        raise LineError(tr("This line has too few values."))
                    sigma = sigmas.get(element, element.number("stdev"))
                    if sigma is None and kilometres:
                        sigma = reference * math.sqrt(abs(kilometres))
                    cells = {
                        "station": ends[0],
                        "target": ends[1],
                        "dn": rise,
                        "length": kilometres and 1000 * kilometres,
                    }
                    sections.append((element.line, {**cells, "s_dn": sigma}))
        return sections

    def _sights(self, group: Element, block: Element) -> None:
        """The directions of a group make a round.

        A zenith angle takes the slope distance of the same ends and heights.
        """
        collector, sigmas, zeniths = self._collector, self._sigmas(group), []
        distances: dict[tuple[Any, ...], deque[tuple[int, float, float | None]]] = defaultdict(deque)
        for element in (element for element in group.children if element.name not in ("dh", "cov-mat")):
            with collector.reading(element.line, False):
                if element.name not in _DEFAULTS:
                    collector.not_adjusted(element.line, f"<{element.name[:20]}>")
                    continue
                hi = element.number("from_dh") if element.text("from_dh") else group.number("from_dh")
                ends = element.text("from") or group.text("from"), element.text("to") or element.text("fs")
                if not all(ends):
                    raise LineError(tr("This line has too few values."))
                key = (*ends, hi or 0.0, element.number("to_dh") or 0.0)
                cells = dict(zip(("station", "target", "hi", "ht"), key))
                value, sigma = self._value(element, sigmas.get(element), block.text(_DEFAULTS[element.name]))
                if element.name == "z-angle":
                    zeniths.append((element.line, key, value, sigma))
                elif element.name == "s-distance":
                    distances[key].append((element.line, value, sigma))
                elif element.name == "distance":
                    collector.add(SIGHTS, element.line, **cells, horizontal=value, s_distance=sigma)
                elif element.name == "azimuth":
                    collector.add(SIGHTS, element.line, **cells, azimuth=self._sense * value % 400, s_azimuth=sigma)
                else:
                    own = (
                        {"back": element.text("bs")}
                        if element.name == "angle"
                        else {"round": collector.round_of(*ends, group)}
                    )
                    collector.add(
                        SIGHTS, element.line, **cells, direction=self._sense * value % 400, s_direction=sigma, **own
                    )
        for line, key, zenith, sigma in zeniths:
            _, distance, of_distance = distances[key].popleft() if distances[key] else (0, None, None)
            with collector.reading(line, False):
                collector.pointing(line, key[:2], key[2:], distance, zenith, s_zenith=sigma, s_distance=of_distance)
        for key, alone in distances.items():
            for line, distance, sigma in alone:
                collector.add(
                    SIGHTS,
                    line,
                    **dict(zip(("station", "target", "hi", "ht"), key)),
                    distance=distance,
                    s_distance=sigma,
                )

    def _value(self, element: Element, sigma: float | None, default: str) -> tuple[float, float | None]:
        """In gon and cc, or in metres. An angle written as degrees-minutes-seconds has its σ in arcseconds."""
        text, terms = element.text("val"), [to_number(word) for word in default.split()]
        sigma = element.number("stdev") if sigma is None else sigma
        if element.name.endswith("distance"):
            value, (constant, slope, power) = to_number(text), [*terms, *[0.0, 0.0, 1.0][len(terms) :]][:3]
            if sigma is None and terms:
                sigma = constant + slope * (abs(value) / 1000) ** min(max(power, 0.0), 4.0)
            return value, sigma and sigma * self._factor * MM
        sigma, parts = next(iter(terms), None) if sigma is None else sigma, text.lstrip("+-").split("-")
        if len(parts) != 3:
            return to_number(text), sigma and sigma * self._factor
        degrees = sum(to_number(part) / 60**place for place, part in enumerate(parts)) * (-1 if text[0] == "-" else 1)
        return degrees * DEGREE / GON, sigma and sigma * self._factor * ARCSECOND / CC

    def _vectors(self, group: Element) -> None:
        vectors, to_map = list(group.all("vec")), np.eye(3)
        to_map[:2, :2], upper = self._to_map, self._covariance(group, 3 * len(vectors), 3)
        for place, element in enumerate(vectors):
            with self._collector.reading(element.line, False):
                de, dn, dh = (to_map @ [to_number(element.text(key)) for key in ("dx", "dy", "dz")]).tolist()
                cells: dict[str, Any] = {"hi": element.number("from_dh"), "ht": element.number("to_dh")}
                if upper is not None:
                    own = upper[3 * place : 3 * place + 3] * (self._factor * MM) ** 2
                    cells |= covariance_cells(
                        (to_map @ (own + np.triu(own, 1).T) @ to_map.T)[np.triu_indices(3)].tolist(), "enh"
                    )
                ends = {"station": element.text("from"), "target": element.text("to")}
                self._collector.add(BASELINES, element.line, **ends, de=de, dn=dn, dh=dh, **cells)

    def _points(self) -> None:
        """What is fixed or observed is held. Capitals mark the points that give a free network its datum."""
        merged = defaultdict[str, Element](lambda: Element("point", 0, {}))
        for element in self._network.all("point"):
            merged[element.text("id")].attributes.update(element.attributes)
            merged[element.text("id")].line = element.line
        observed = self._observed()
        self._collector.result.settings["weighted"] = any("z" in axes for axes in observed.values())
        if any(self._network.all("z-angle")) and not any(
            "z" in (one.text("adj") + one.text("fix")).lower() for one in merged.values()
        ):
            self._collector.result.network[options.PLAN_ONLY.key] = 1
        capitals = {letter for point in merged.values() for letter in point.text("adj") if letter.isupper()}
        for name, point in merged.items():
            with self._collector.reading(point.line, False):
                own, fixed = observed.get(name, {}), point.text("fix").lower()
                x, y, z = (own[axis][0] if axis in own else point.number(axis) for axis in "xyz")
                east, north = (None, None) if x is None or y is None else (self._to_map @ [x, y]).tolist()
                cells: dict[str, Any] = {"id": name, "x": east, "y": north}
                in_plan, in_height = ({"x", "y"} <= {*own, *fixed}), "z" in (*own, *fixed)
                if in_plan and "x" not in fixed:
                    cells["s_en"], cells["s_north"] = (abs(self._to_map) @ [own["x"][1], own["y"][1]]).tolist()
                if in_height:
                    cells["height"], cells["s_height"] = z, own["z"][1] if "z" in own else None
                elif "Z" in point.text("adj") or "Z" not in capitals:
                    cells["approx"] = z
                is_datum = ("X" if "X" in capitals else "Z") in point.text("adj")
                hold = "EN" * (in_plan and east is not None) + "H" * (in_height and z is not None)
                self._collector.add(POINTS, point.line, **cells, hold=hold or None, reference="1" if is_datum else None)

    def _observed(self) -> dict[str, dict[str, tuple[float, float]]]:
        """The observed coordinates of each point, by axis, with their σ in metres."""
        found = defaultdict[str, dict[str, tuple[float, float]]](dict)
        for group in self._network.all("coordinates"):
            coordinates = [(point, axis) for point in group.all("point") for axis in "xyz" if point.text(axis)]
            variances = self._covariance(group, len(coordinates))
            for (point, axis), variance in zip(coordinates, [] if variances is None else variances[:, 0].tolist()):
                with self._collector.reading(point.line, False):
                    found[point.text("id")][axis] = (
                        to_number(point.text(axis)),
                        math.sqrt(abs(variance)) * self._factor * MM,
                    )
        return found
