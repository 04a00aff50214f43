"""The tables of a monitoring."""

from __future__ import annotations

import datetime
import re
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ..errors import some
from ..flags import Flags
from ..i18n import mark, tr
from ..monitoring import MonitorResult
from ..monitoring.notices import in_words
from ..monitoring.series import Shifts, Step
from ..numerics.statistics import ellipses
from ..records import Array, among
from .table import FLAG, ID, Field, OutputTable, Shape, TableSpec, places

DATE = Field("date", mark("Date"), kind=str)
#: The components of a movement: the stem of their fields, and their heading.
COMPONENTS = {
    "east": mark("East"),
    "north": mark("North"),
    "up": mark("Up"),
    "rad": mark("Radial"),
    "tan": mark("Tangential"),
}
_GRID = ("east", "north", "up")
_SINCE_LAST = (mark("East since the last"), mark("North since the last"), mark("Up since the last"))
_PULLS = (mark("Water's pull, east"), mark("Water's pull, north"), mark("Water's pull, up"))


def _with_sigma(name: str, of_sigma: str, heading: str, unit: str = "mm") -> tuple[Field, Field]:
    return Field(name, heading, unit, 1 + (unit != "mm")), Field(of_sigma, "σ", unit, 1 + (unit != "mm"))


def _paired(*stems: str) -> tuple[Field, ...]:
    return tuple(field for stem in stems for field in _with_sigma(f"{stem}_mm", f"s_{stem}_mm", COMPONENTS[stem]))


_SEEN = (
    Field("mdd_en_mm", mark("Would be seen, in plan"), "mm", 1),
    Field("mdd_up_mm", mark("Would be seen, in height"), "mm", 1),
)
_OF_MOVEMENTS = (
    ID,
    DATE,
    *_paired(*COMPONENTS),
    *(
        field
        for axis, heading in zip("enu", _SINCE_LAST)
        for field in _with_sigma(f"d{axis}_mm", f"s_d{axis}_mm", heading)
    ),
    *_SEEN,
    Field("one_en_mm", mark("Would be seen alone, in plan"), "mm", 1),
    Field("one_up_mm", mark("Would be seen alone, in height"), "mm", 1),
    Field("major_mm", mark("Major semi-axis, 95 %"), "mm", 1),
    Field("minor_mm", mark("Minor semi-axis, 95 %"), "mm", 1),
    Field("major_gon", mark("Bearing of the major axis"), "gon", 1),
    *(Field(f"pull_{axis}_mm", heading, "mm", 2) for axis, heading in zip("enu", _PULLS)),
    Field("along_m", mark("Distance along the line"), "m", 1),
    Field("since_en", mark("In plan, since"), kind=str),
    Field("since_up", mark("In height, since"), kind=str),
    Field("start", mark("Shown from"), kind=str),
    Field("until", mark("Shown until"), kind=str),
    Field("latest", mark("Of the last campaign"), kind=int),
    Field("largest", mark("Largest of its campaign"), kind=int),
    FLAG,
    Field("note", mark("Remark"), kind=str),
)
_BRIEF = " ".join(field.name for field in _paired(*_GRID))
MOVEMENTS = TableSpec("movements", mark("Movements"), Shape.POINT, _OF_MOVEMENTS, f"id date {_BRIEF} flag")
LATEST = TableSpec(
    "latest",
    mark("Movements since the first campaign"),
    Shape.POINT,
    _OF_MOVEMENTS,
    f"id {_BRIEF} flag rad_mm s_rad_mm tan_mm s_tan_mm",
)
REFERENCES = TableSpec("references", mark("References"), Shape.NONE, (ID, *_paired(*_GRID), FLAG))
OTHER_READING = TableSpec("other_reading", mark("The other reading"), Shape.POINT, (ID, DATE, *_paired(*_GRID), FLAG))
_COMPONENT = Field("component", mark("Direction"), kind=str, words=tuple(COMPONENTS.items()))
BY_DATE = TableSpec("by_date", mark("Marks by dates"), Shape.NONE, (ID, _COMPONENT), more=Field("", "", "mm", 1))
TRENDS = TableSpec(
    "trends",
    mark("Rates"),
    Shape.POINT,
    (
        ID,
        *_with_sigma("east_mm_yr", "s_e_mm_yr", mark("East"), "mm/a"),
        *_with_sigma("north_mm_yr", "s_n_mm_yr", mark("North"), "mm/a"),
        *_with_sigma("up_mm_yr", "s_up_mm_yr", mark("Up"), "mm/a"),
        Field("campaigns", mark("Campaigns"), kind=int),
        FLAG,
    ),
)
_VERDICTS = (
    ("first", mark("first campaign")),
    ("still", mark("still")),
    ("moved", mark("moved")),
    ("doubt", mark("in doubt")),
    ("apart", mark("not compared")),
)
_TESTS = {"ref": mark("T, references"), "stable": mark("T, stable points"), "all": mark("T, all points")}
EPOCHS = TableSpec(
    "epochs",
    mark("Campaigns and their tests"),
    Shape.NONE,
    (
        DATE,
        Field("verdict", mark("Verdict"), kind=str, words=_VERDICTS),
        Field("points", mark("Points"), kind=int),
        Field("moved", mark("Moved"), kind=int),
        Field("stable", mark("Stable"), kind=int),
        *(
            field
            for key, heading in _TESTS.items()
            for field in (Field(f"t_{key}", heading, "", 2), Field(f"lim_{key}", mark("Limit"), "", 2))
        ),
        Field("var_factor", mark("Variance factor"), "", 2),
        Field("redundancy", mark("Redundancy"), kind=int),
        *_SEEN,
        Field("year", mark("Year"), "", 3),
        Field("water_m", mark("Water level"), "m", 2),
        Field("temp_c", mark("Temperature"), "°C", 1),
        Field("instrument", mark("Instrument"), kind=str),
        Field("staff", mark("Staff"), kind=str),
        Field("set_aside", mark("Candidates set aside"), kind=str),
    ),
    "date verdict points moved t_ref lim_ref t_stable lim_stable var_factor water_m temp_c",
)
ALERTS = TableSpec(
    "alerts",
    mark("Alerts"),
    Shape.POINT,
    (
        ID,
        DATE,
        *_with_sigma("size_mm", "s_size_mm", mark("Movement")),
        Field("alert_mm", mark("Threshold"), "mm", 1),
        *_with_sigma("rate_mm_yr", "s_mm_yr", mark("Rate"), "mm/a"),
        Field("alert_rate", mark("Threshold"), "mm/a", 2),
        Field("signif", mark("Significant"), kind=str, words=(("yes", mark("yes")), ("no", mark("no")))),
    ),
)
LINE = TableSpec("axis", mark("Line of the crest"), Shape.LINE, (Field("segment", mark("Segment"), kind=int),))


def all_tables(result: MonitorResult) -> list[OutputTable]:
    """The main one first."""
    movements = _stacked(
        MOVEMENTS, [_movements(result, number, step) for number, step in enumerate(result.steps, 1) if step]
    )
    latest = movements.take(movements.columns["latest"] == 1)
    trusted = [result.current.get(name, name) for name in result.roles.references or result.roles.known]
    references = latest.take(among(latest.columns["id"], trusted))
    return [
        latest.as_table_of(LATEST),
        references.as_table_of(REFERENCES),
        _stacked(ALERTS, list(_alerts(result))),
        _stacked(
            OTHER_READING, [_other_reading(result, date, step) for date, step in result.dated_steps() if step.rivals]
        ),
        _by_date(result, movements),
        _trends(result),
        _epochs(result),
        movements,
        _line(result),
    ]


def _line(result: MonitorResult) -> OutputTable:
    if result.line is None:
        return LINE.fill(0)
    return LINE.fill(
        len(result.line) - 1, np.hstack([result.line[:-1], result.line[1:]]), segment=np.arange(1, len(result.line))
    )


def _stacked(spec: TableSpec, tables: Sequence[OutputTable]) -> OutputTable:
    tables = [spec.fill(0), *tables]
    columns = {field.name: np.concatenate([table.columns[field.name] for table in tables]) for field in spec.fields}
    return OutputTable(spec, columns, np.vstack([table.place for table in tables]))


def _flags(masks: dict[str, Array]) -> Flags:
    flags = Flags(len(next(iter(masks.values()))))
    for keyword, mask in masks.items():
        flags.add(keyword, mask)
    return flags


def _fill(spec: TableSpec, result: MonitorResult, names: Array, masks: dict[str, Array], **values: Any) -> OutputTable:
    marks = result.rows_of(names)
    flags = _flags(masks) if masks else None
    return spec.fill(len(marks), places(result.marks, marks), flags, id=result.marks.id[marks], **values)


def _components(shifts: Shifts, stems: Sequence[str] = _GRID) -> dict[str, Array]:
    pairs = (("", shifts.value), ("s_", shifts.sigma))
    return {f"{prefix}{stem}_mm": values[:, axis] for prefix, values in pairs for axis, stem in enumerate(stems)}


def _movements(result: MonitorResult, number: int, step: Step) -> OutputTable:
    shifts, marks, shown = step.since_first, result.rows_of(step.names), result.shown(step)
    turned, in_plan = result.on_line(step.names, shifts), np.where(np.isnan(shifts.value[:, 0]), np.nan, 1.0)
    major, minor, bearing = (values * in_plan for values in ellipses(shifts.covariance))
    size = shifts.size * shown * (step.flags["moved"] if (step.flags["moved"] & shown).any() else 1)
    # A history that a later campaign started again did start with the first.
    first_seen = np.where(result.first_seen[marks] < number, result.first_seen[marks], 0)
    since = np.where(np.isnan(shifts.value[:, 1:]), "", np.array([*result.dates, ""], dtype=object)[first_seen])
    notes = [_note(step, row, own, result.dates[0]) for row, own in enumerate(since.tolist())]
    start, until = _period(result, number)
    table = _fill(
        MOVEMENTS,
        result,
        step.names,
        result.keywords(step),
        date=result.dates[number],
        **_components(shifts),
        **_components(turned, ("rad", "tan")),
        **_components(step.since_last, ("de", "dn", "du")),
        mdd_en_mm=step.detectable[:, 0],
        mdd_up_mm=step.detectable[:, 1],
        one_en_mm=step.alone[:, 0],
        one_up_mm=step.alone[:, 1],
        major_mm=major,
        minor_mm=minor,
        major_gon=bearing,
        **{f"pull_{axis}_mm": values for axis, values in zip("enu", step.water.T)},
        along_m=result.along.distance[marks],
        since_en=since[:, 0],
        since_up=since[:, 1],
        start=start,
        until=until,
        latest=number == len(result.steps),
        largest=np.arange(len(marks)) == np.argmax(size),
        note=notes,
    )
    return _by_name(result, table.take(shown))


def _note(step: Step, row: int, since: list[str], first: str) -> str:
    """What a row's values alone would not tell."""
    texts = zip(since, (mark("In plan, since {date}."), mark("In height, since {date}.")))
    notes = [tr(text, date=date) for date, text in texts if date and date != first]
    if step.nearby and step.nearby.significant[row]:
        notes.append(tr("Against the marks around it: {movement}.", movement=in_words(step.nearby, row)))
    return " ".join(notes)


def _by_name(result: MonitorResult, table: OutputTable) -> OutputTable:
    return table.take(np.argsort(result.rows_of(table.columns["id"]), kind="stable"))


def _period(result: MonitorResult, number: int) -> tuple[str, str]:
    """The days between which a map in time shows a campaign: from its own to the next, or for a year."""
    days = [campaign.date.day for campaign in result.campaigns[number : number + 2]]
    if days[0] is None or days[-1] is None:
        return "", ""
    return days[0].isoformat(), (days[-1] if len(days) > 1 else days[0] + datetime.timedelta(365)).isoformat()


def _other_reading(result: MonitorResult, date: str, step: Step) -> OutputTable:
    rival = step.rivals[0]
    masks = {"stable": rival.stable, "moved": rival.significant & ~rival.stable}
    table = _fill(OTHER_READING, result, step.names, masks, date=date, **_components(rival))
    return _by_name(result, table.take(result.shown(step)))


def _alerts(result: MonitorResult) -> Iterator[OutputTable]:
    """Those of the last campaign. The flags of the movements keep the earlier ones."""
    for of_rate, names, shifts, beyond in result.alerts():
        fields = ("rate_mm_yr", "s_mm_yr", "alert_rate") if of_rate else ("size_mm", "s_size_mm", "alert_mm")
        values = dict(
            zip(fields, (shifts.size, shifts.sigma_size, result.thresholds[result.rows_of(names), int(of_rate)]))
        )
        significant = np.where(shifts.significant, "yes", "no")
        yield _by_name(
            result, _fill(ALERTS, result, names, {}, date=result.dates[-1], signif=significant, **values).take(beyond)
        )


def _by_date(result: MonitorResult, movements: OutputTable) -> OutputTable:
    """A row for each mark and component, and a column for each date. Along a line, they are radial and tangential."""
    stems = ("east", "north", "rad", "tan", "up")
    values = np.full((len(result.marks), len(stems), len(result.dates)), np.nan)
    marks, number = result.rows_of(movements.columns["id"]), {date: row for row, date in enumerate(result.dates)}
    values[marks, :, [number[date] for date in movements.columns["date"]]] = np.column_stack(
        [movements.columns[f"{stem}_mm"] for stem in stems]
    )
    values[np.isfinite(values[:, 2]).any(axis=1), :2] = np.nan
    mark_rows, stem_rows = np.nonzero(np.isfinite(values).any(axis=2))
    values[mark_rows, stem_rows, result.first_seen[mark_rows, 1 * (stem_rows == len(stems) - 1)]] = 0.0
    # A heading must not read as a formula, nor repeat another.
    headings = [re.sub(r"[^\w.-]+|^-", "_", date) for date in result.dates]
    if len({*headings, "id", "component"}) < len(headings) + 2:
        headings = [f"{row}_{heading}" for row, heading in enumerate(headings, 1)]
    columns = {"id": result.marks.id[mark_rows], "component": np.array(stems, dtype=object)[stem_rows]}
    columns |= dict(zip(headings, values[mark_rows, stem_rows].T))
    return OutputTable(BY_DATE.widened(columns), columns, np.zeros((len(mark_rows), 0)))


def _trends(result: MonitorResult) -> OutputTable:
    if not (trends := result.trends):
        return TRENDS.fill(0)
    rates, names = trends.rates, [field.name for field in TRENDS.fields[1:7]]
    masks = {"moved": rates.significant, "uneven": trends.uneven, "alert": result.beyond(trends.names, rates, True)}
    values = dict(zip(names[::2], rates.value.T)) | dict(zip(names[1::2], rates.sigma.T))
    table = _fill(TRENDS, result, trends.names, masks, campaigns=trends.campaigns, **values)
    return _by_name(result, table.take(~np.isnan(rates.value).all(axis=1)))


def _epochs(result: MonitorResult) -> OutputTable:
    rows = []
    for number, (campaign, step) in enumerate(zip(result.campaigns, (None, *result.steps))):
        values: dict[str, Any] = {
            "date": campaign.date.label,
            "verdict": "apart" if number else "first",
            "points": np.sum(result.first_campaign == number),
            "year": campaign.date.year,
            "water_m": campaign.water,
            "temp_c": campaign.temperature,
            "instrument": campaign.instrument,
            "staff": campaign.staff,
        }
        rows.append(EPOCHS.fill(1, **values | (_of_step(result, step) if step else {})))
    return _stacked(EPOCHS, rows)


def _of_step(result: MonitorResult, step: Step) -> dict[str, Any]:
    tests, shown = dict(zip(_TESTS, (step.tested, step.kept, step.whole))), result.shown(step)
    worst = np.fmax.reduce(step.detectable)
    return {
        "verdict": step.verdict,
        "points": shown.sum(),
        "moved": (step.flags["moved"] & shown).sum(),
        "stable": step.flags["stable"].sum(),
        **{f"t_{key}": test.statistic for key, test in tests.items()},
        **{f"lim_{key}": test.limit for key, test in tests.items()},
        "var_factor": step.variance_factor,
        "redundancy": step.redundancy,
        "mdd_en_mm": worst[0],
        "mdd_up_mm": worst[1],
        "set_aside": some(result.named(step, step.candidates & ~step.flags["stable"]), 12),
    }
