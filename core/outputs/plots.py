"""Plots. Each function takes its data, then the matplotlib Axes to fill. Bands are 95 % intervals."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Callable

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import dijkstra, minimum_spanning_tree

from ..deflection import DeflectionResult, GeoidComparison, expected_sigma
from ..field import FieldModel
from ..gravity import GravityEstimate, GravityPoints
from ..i18n import tr
from ..levelling import CorrectionFormula, HeightSystem, LevellingResult, local_correction_sigma
from ..records import Array
from ..units import COVERAGE_95, MGAL, MM
from .colours import BLUE, GREEN, GREY, INK, ORANGE
from .table import shown_scale

_LONGEST_NAME = 30


@dataclass(frozen=True)
class Plot:
    """``draw`` fills a matplotlib Axes. It runs only when the plot is shown. ``tall`` multiplies its height.

    A report prints the ``caption`` under it.
    """

    title: str
    draw: Callable[[Any], None]
    tall: float = 1.0
    caption: str = ""


def band(axes: Any, x: Array, y: Array, sigma: Array, colour: str, label: str) -> None:
    """A curve and its 95 % interval."""
    axes.fill_between(x, y - COVERAGE_95 * sigma, y + COVERAGE_95 * sigma, color=colour, alpha=0.2, linewidth=0)
    axes.plot(x, y, color=colour, label=tr("{name}, 95 %", name=label))


def theta_by_azimuth(result: DeflectionResult, comparison: GeoidComparison | None, degrees: bool, axes: Any) -> None:
    """The sights, and the curve ξ cos α + η sin α."""
    (small, to_small), (large, to_large) = shown_scale("cc", degrees), shown_scale("gon", degrees)
    azimuth, sights, used = result.geometry.azimuth * to_large, result.sights, result.used
    if result.site and not result.site.collinear:
        turn = np.linspace(0, 2 * np.pi, 200)
        theta, sigma = result.site.along(turn)
        band(axes, turn * to_large, theta * to_small, sigma * to_small, BLUE, "ξ cos α + η sin α")
    spread = COVERAGE_95 * sights.sigma[used] * to_small
    label = tr("{name}, 95 %", name=tr("measured"))
    axes.errorbar(
        azimuth[used],
        sights.theta[used] * to_small,
        spread,
        fmt="o",
        color=ORANGE,
        markersize=3.5,
        linewidth=1,
        label=label,
    )
    if (out := ~used & ~np.isnan(sights.theta)).any():
        axes.plot(azimuth[out], sights.theta[out] * to_small, "x", color=GREY, label=tr("left out"))
    if comparison:
        axes.plot(
            azimuth,
            comparison.theta * to_small,
            "s",
            color=GREEN,
            markersize=4,
            fillstyle="none",
            label=tr("reference"),
        )
    axes.set(xlabel=f"{tr('Azimuth')} [{large}]", ylabel=f"θ [{small}]", xticks=np.linspace(0, 2 * np.pi, 5) * to_large)


def sigma_by_length(plan: DeflectionResult, sets: int, degrees: bool, axes: Any) -> None:
    """Heights spoil short sights and refraction long ones."""
    small, to_small = shown_scale("cc", degrees)
    length = np.linspace(100, max(3000, 1.1 * np.nanmax(plan.geometry.across)), 300)
    parts = expected_sigma(length, plan.settings, sets)
    axes.plot(length, parts["total"] * to_small, color="black", label=tr("total"))
    for key, colour, label in (
        ("height", BLUE, tr("heights")),
        ("refraction", GREEN, tr("Refraction").lower()),
        ("zenith", GREY, tr("angles")),
    ):
        axes.plot(length, parts[key] * to_small, "--", color=colour, linewidth=1, label=label)
    axes.plot(
        plan.geometry.across,
        plan.sights.sigma * to_small,
        "o",
        color=ORANGE,
        markersize=4,
        label=tr("Planned sights").lower(),
    )
    top = max(3 * parts["total"].min(), 1.1 * np.nanmax(plan.sights.sigma), 1e-7) * to_small
    axes.set(xlabel=f"{tr('Horizontal distance')} [m]", ylabel=f"σ θ [{small}]", ylim=(0, top), xlim=(0, None))


def gravity_by_height(
    points: GravityPoints, sigma: Array, line: GravityEstimate, chosen: GravityEstimate, axes: Any
) -> None:
    """The article's regression, and the value used at the point."""
    here = line.points.height[0]
    height = np.linspace(min(points.height.min(), here), max(points.height.max(), here), 50)
    g, factor = line.along_terrain(0, height - here)
    band(axes, height, g / MGAL, np.linalg.norm(factor, axis=1) / MGAL, BLUE, tr("regression"))
    label = tr("Gravity points").lower() + " ± σ"
    axes.errorbar(
        points.height, points.g / MGAL, sigma / MGAL, fmt="o", color=GREY, markersize=3.5, linewidth=0.8, label=label
    )
    label = tr("{name}, 95 %", name=tr("value used"))
    axes.errorbar(
        [here],
        chosen.g[:1] / MGAL,
        COVERAGE_95 * chosen.sigma_g[:1] / MGAL,
        fmt="D",
        color=ORANGE,
        markersize=4,
        label=label,
    )
    axes.set(xlabel=f"{tr('Altitude')} [m]", ylabel="g [mGal]")


def omega_by_rise(estimates: dict[str, GravityEstimate], system: HeightSystem, reach: float, axes: Any) -> None:
    """The local formula from the first point of each estimate."""
    rise = np.linspace(-reach, reach, 101)
    for (name, estimate), colour in reversed(list(zip(estimates.items(), (ORANGE, BLUE)))):
        omega, sigma = local_correction_sigma(estimate, rise, system)
        band(axes, rise, omega / MM, sigma / MM, colour, name)
    start = _as_label(next(iter(estimates.values())).points.id[0])
    axes.set(xlabel=f"{tr('Δn from {name}', name=start)} [m]", ylabel=f"{tr('Ω, local formula')} [mm]")


def omega_caption(estimate: GravityEstimate, result: LevellingResult | None) -> str:
    """What `omega_by_rise` shows, and why it is not the Ω of the marks."""
    text = tr(
        "Touzé's local formula, from g and g′ at {name} alone, for any climb or descent from there.",
        name=estimate.points.id[0],
    )
    if result is None or result.settings.formula is CorrectionFormula.LOCAL:
        return text
    differs = tr(
        "The heights and the profile use the rigorous formula, with g at every mark, so their Ω differs from this one."
    )
    return f"{text} {differs}"


def _as_label(name: str) -> str:
    """A user's name, short enough for an axis. matplotlib would read a formula between two dollar signs."""
    return (name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…").replace("$", r"\$")


def _omega_name(result: LevellingResult) -> str:
    rigorous = result.settings.formula is CorrectionFormula.RIGOROUS
    return tr("Ω, rigorous formula") if rigorous else tr("Ω, local formula")


def profile_caption(result: LevellingResult) -> str:
    """Which formula `profile` shows."""
    if result.settings.formula is CorrectionFormula.RIGOROUS:
        return tr("Ω is the correction given to the heights, by the rigorous formula.")
    return tr("Ω is the correction given to the heights, by Touzé's local formula.")


def profile(result: LevellingResult, field: FieldModel | None, axes: Any) -> None:
    """Altitude, gravity anomaly and accumulated Ω, from the first known mark to the farthest one."""
    marks, gravity = result.marks, result.gravity
    path, along = _longest_run(result)
    panels = axes.get_subplotspec().subgridspec(3, 1, hspace=0.12)
    axes.set_subplotspec(panels[0])
    middle, bottom = (axes.figure.add_subplot(panels[index], sharex=axes) for index in (1, 2))

    if field:
        fine = np.union1d(along, np.linspace(0, along[-1], 200))
        east, north = field.window.to_plane(gravity.points.longitude[path], gravity.points.latitude[path])
        ground = field.ground(*field.window.to_geographic(np.interp(fine, along, east), np.interp(fine, along, north)))
        floor = min(ground.min(), marks.height[path].min())
        axes.fill_between(fine, floor, ground, color="#e3d9c6", linewidth=0, label=tr("terrain"))
    axes.plot(
        along, marks.height[path], ".-" if len(path) < 60 else "-", color=INK, linewidth=1, label=tr("Marks").lower()
    )
    axes.set_ylabel(f"{tr('Altitude')} [m]")
    band(middle, along, (gravity.g - gravity.gamma)[path] / MGAL, gravity.sigma_g[path] / MGAL, BLUE, "g − γ")
    middle.set_ylabel("g − γ [mGal]")
    band(bottom, along, marks.omega[path] / MM, marks.sigma_omega[path] / MM, ORANGE, _omega_name(result))
    bottom.set(xlabel=f"{tr('Distance levelled')} [km]", ylabel="Ω [mm]")
    for panel in (axes, middle):
        panel.tick_params(labelbottom=False)


def _longest_run(result: LevellingResult) -> tuple[list[int], Array]:
    """The marks from the first known one to the farthest, and the kilometres levelled up to each."""
    layout = result.layout
    # The runs as they were levelled: sections in their order, less those that close a loop or repeat another.
    once = np.unique(np.sort(np.column_stack([layout.start, layout.end])), axis=0, return_index=True)[1]
    order = coo_matrix((once + 1.0, (layout.start[once], layout.end[once])), (len(layout.marks),) * 2)
    runs = minimum_spanning_tree(order.tocsr())
    runs.data = layout.sections.length[runs.data.astype(np.int64) - 1] + 1e-6
    distance, previous = dijkstra(runs, False, layout.origin[0], True)
    path = [int(np.argmax(np.where(np.isfinite(distance), distance, -1)))]
    while previous[path[-1]] >= 0:
        path.append(previous[path[-1]])
    return path[::-1], distance[path[::-1]] / 1000


def residual_tests(statistics: Array, axes: Any) -> None:
    """A histogram of the tests w, against the bell that sound observations would give."""
    edges, bell = np.arange(-5, 5.25, 0.5), np.linspace(-5, 5, 101)
    axes.hist(np.clip(statistics, -4.9, 4.9), edges, color=BLUE, alpha=0.6, label=tr("observations"))
    expected = 0.5 * len(statistics) * np.exp(-(bell**2) / 2) / np.sqrt(2 * np.pi)
    axes.plot(bell, expected, color=INK, label=tr("expected"))
    axes.set(xlabel=tr("Test w"), ylabel=tr("Observations"))
    axes.legend()
