"""The plots of a monitoring. They are drawn from its tables, so a signed one has them too. Bands are 95 % intervals."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

import numpy as np

from ..i18n import tr
from ..records import Array, among, filled, scattered
from ..units import COVERAGE_95
from .colours import BLUE, GREEN, GREY, ORANGE
from .monitoring import COMPONENTS, EPOCHS, LINE, MOVEMENTS
from .plots import Plot, band
from .table import OutputTable

Tables = Mapping[str, OutputTable]
MOST_PLOTS = 15
_MOST_HISTORIES, _MOST_NAMED_DATES, _MOST_NAMED_MARKS, _LONGEST_NAME = 6, 8, 30, 14
#: The room that a date takes on an axis, in inches.
_DATE_WIDTH = 0.7


def _plain(name: str) -> str:
    """matplotlib would take dollars for mathematics, and pass over a label that starts with an underscore."""
    return (" " * name.startswith("_") + name[:_LONGEST_NAME]).replace("$", r"\$")


def _stems(rows: OutputTable) -> list[str]:
    stems = ("rad", "tan", "up") if rows.has_values("rad_mm") else ("east", "north", "up")
    return [stem for stem in stems if rows.has_values(f"{stem}_mm")]


def plots_of(tables: Tables) -> list[Plot]:
    """The profiles, then the histories that matter: of the marks that moved most, or else of the largest change."""
    movements = tables[MOVEMENTS.key]
    on_line = movements.take(np.isfinite(movements.columns["along_m"]))
    caption = tr("A curve for each date. The band is the 95 % interval of the last.")
    if not tables.get(LINE.key):
        caption += " " + tr("The marks are ranged along the direction in which they spread most.")
    plots = [
        Plot(
            tr("Profile: {component}", component=tr(COMPONENTS[stem]).lower()),
            partial(profile, on_line, stem),
            1.1,
            caption,
        )
        for stem in (_stems(on_line) if len(set(on_line.columns["id"])) > 1 else ())
    ]
    latest = movements.take(movements.columns["latest"] == 1)
    size = np.linalg.norm(np.nan_to_num([latest.columns[f"{stem}_mm"] for stem in ("east", "north", "up")]), axis=0)
    matters = np.array([bool({"moved", "alert"} & set(flags.split())) for flags in latest.columns["flag"]], dtype=bool)
    order = [row for row in np.argsort(-size, kind="stable") if matters[row] or latest.columns["largest"][row]]
    for rank, row in enumerate(order[:_MOST_HISTORIES]):
        plots += plots_of_mark(tables, latest.columns["id"][row])[: 3 if rank < 2 else 1]
    return plots


def plots_of_mark(tables: Tables, name: str) -> list[Plot]:
    """Its history, and its movements against the water level and the temperature, where these were given."""
    movements, epochs = tables.get(MOVEMENTS.key), tables.get(EPOCHS.key)
    if not (movements and epochs) or not _stems(rows := movements.take(movements.columns["id"] == name)):
        return []
    number = {date: row for row, date in enumerate(epochs.columns["date"])}
    dates = {*rows.columns["since_en"], *rows.columns["since_up"], *rows.columns["date"]} - {""}
    campaigns = epochs.take(np.array(sorted(number[date] for date in dates)))
    plots = [Plot(tr("History of {name}", name=name), partial(history, rows, campaigns), 0.85)]
    for key, title in (
        ("water_m", tr("{name} against the water level", name=name)),
        ("temp_c", tr("{name} against the temperature", name=name)),
    ):
        if np.isfinite(campaigns.columns[key]).sum() > 1:
            plots.append(Plot(title, partial(against, rows, campaigns, key), 0.85))
    return plots


def _curves(rows: OutputTable, campaigns: OutputTable) -> Iterator[tuple[Array, Array, str, str]]:
    """Each component at these campaigns, from its 0 in the first that has it: values, σ, colour and label."""
    colours = {"east": BLUE, "rad": BLUE, "north": GREEN, "tan": GREEN, "up": ORANGE}
    dates = campaigns.columns["date"]
    for stem in _stems(rows):
        start = np.where(among(dates, rows.columns["since_up" if stem == "up" else "since_en"]), 0.0, np.nan)
        value, sigma = (
            filled(scattered(rows.columns[name], among(dates, rows.columns["date"]), len(dates)), start)
            for name in (f"{stem}_mm", f"s_{stem}_mm")
        )
        yield value, sigma, colours[stem], tr(COMPONENTS[stem])


def history(rows: OutputTable, campaigns: OutputTable, axes: Any) -> None:
    """One mark through time."""
    time = campaigns.columns["year"] if campaigns.has_values("year") else np.arange(float(len(campaigns)))
    axes.axhline(0, color=GREY, linewidth=0.6)
    for value, sigma, colour, label in _curves(rows, campaigns):
        known = np.isfinite(value)
        band(axes, time[known], value[known], sigma[known], colour, label)
        axes.plot(time, value, "o", color=colour, markersize=3)
    # From the last date backwards, each that has room.
    room, ticks = (time[-1] - time[0]) * _DATE_WIDTH / (axes.figure.get_figwidth() - 1), [len(time) - 1]
    for number in reversed(range(len(time))):
        ticks += [number] * bool(time[ticks[-1]] - time[number] >= room)
    axes.set(xticks=time[ticks], ylabel=f"{_plain(rows.columns['id'][0])} [mm]")
    axes.set_xticklabels([_plain(date) for date in campaigns.columns["date"][ticks]])


def against(rows: OutputTable, campaigns: OutputTable, key: str, axes: Any) -> None:
    """One mark against a condition of its campaigns. The last one is the larger dot."""
    condition = campaigns.columns[key]
    for value, sigma, colour, label in _curves(rows, campaigns):
        label = tr("{name}, 95 %", name=label)
        axes.errorbar(
            condition, value, COVERAGE_95 * sigma, fmt="o", color=colour, markersize=3, linewidth=0.8, label=label
        )
        axes.plot(condition[-1:], value[-1:], "o", color=colour, markersize=6)
    widest = max((curve[0] for curve in _curves(rows, campaigns)), key=lambda value: np.nanmax(np.abs(value)))
    for date, place in zip(
        campaigns.columns["date"][-_MOST_NAMED_DATES:], np.column_stack([condition, widest])[-_MOST_NAMED_DATES:]
    ):
        if np.isfinite(place).all():
            axes.annotate(_plain(date[:7]), place, (4, 3), textcoords="offset points", fontsize=6, color=GREY)
    axes.margins(x=0.12)
    axes.set(xlabel=EPOCHS.field(key).heading(), ylabel=f"{_plain(rows.columns['id'][0])} [mm]")


def profile(rows: OutputTable, stem: str, axes: Any) -> None:
    """One component along the line. The later a date, the darker its curve."""
    rows = rows.take(np.isfinite(rows.columns[f"{stem}_mm"]))
    dates = list(dict.fromkeys(rows.columns["date"]))
    named = np.round(np.linspace(0, len(dates) - 1, _MOST_NAMED_DATES))
    axes.axhline(0, color=GREY, linewidth=0.6)
    for number, date in enumerate(dates):
        own = rows.take(rows.columns["date"] == date)
        own = own.take(np.argsort(own.columns["along_m"], kind="stable"))
        along, value = own.columns["along_m"], own.columns[f"{stem}_mm"]
        if date == dates[-1]:
            band(axes, along, value, own.columns[f"s_{stem}_mm"], ORANGE, _plain(date))
            axes.plot(along, value, "o", color=ORANGE, markersize=3 if len(own) < 100 else 0)
        else:
            shade = np.array([0.72, 0.82, 0.9]) - np.array([0.7, 0.6, 0.45]) * (number + 1) / (len(dates) - 1)
            axes.plot(along, value, color=tuple(shade), linewidth=1, label=_plain(date) if number in named else None)
    axes.set(xlabel=MOVEMENTS.field("along_m").heading(), ylabel=f"{tr(COMPONENTS[stem])} [mm]")
    if len(names := dict(zip(rows.columns["id"], rows.columns["along_m"]))) <= _MOST_NAMED_MARKS:
        place = {"xycoords": ("data", "axes fraction"), "rotation": 90 * (len(names) > 9), "ha": "center"}
        axes.margins(y=0.2)
        for name, along in names.items():
            axes.annotate(_plain(name), (along, 0.02), fontsize=7, va="bottom", **place)
