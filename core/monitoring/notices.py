"""The warnings of a monitoring, and what it assumes."""

from __future__ import annotations

from collections.abc import Collection, Iterator

import numpy as np

from ..errors import Notice, some
from ..i18n import mark, number, tr
from ..records import Array, among, natural
from ..units import COVERAGE_95, MM
from .epoch import UP
from .results import MonitorResult
from .search import OF_WHOLE
from .series import Shifts, Step

#: Each axis in words, for a positive and for a negative movement. Then the same along a line.
_AXES = (
    (mark("{amount} east"), mark("{amount} west")),
    (mark("{amount} north"), mark("{amount} south")),
    (mark("{amount} up"), mark("{amount} down")),
)
_ON_LINE = (mark("{amount} radial"), mark("{amount} tangential"))
_MOST_TOLD = 6


def millimetres(value: float, sigma: float | None = None, spec: str = ".1f", unit: str = "mm") -> str:
    """“−4.0 ± 0.3 mm”, with spaces that do not break. A σ under 0.1 mm gets another digit."""
    spec = spec.replace("1", "2") if sigma is not None and 0 < sigma < 0.095 * MM else spec
    spread = "" if sigma is None else f" ± {number(sigma / MM, spec.lstrip('+'))}"
    return f"{number(value / MM, spec)}{spread} {unit}".replace(" ", "\u00a0")


def in_words(shifts: Shifts, row: int, unit: str = "mm", turned: Shifts | None = None) -> str:
    """A point's movement along each axis that it has. In plan, that is along the line, if ``turned`` gives it so."""
    parts = []
    for axis, (value, sigma) in enumerate(zip(shifts.value[row].tolist(), shifts.sigma[row].tolist())):
        if turned and axis < UP and not np.isnan(own := turned.value[row, axis]):
            parts.append(tr(_ON_LINE[axis], amount=millimetres(own, turned.sigma[row, axis], "+.1f", unit)))
        elif not np.isnan(value):
            parts.append(tr(_AXES[axis][value < 0], amount=millimetres(abs(value), sigma, unit=unit)))
    return ", ".join(parts)


def _listed(result: MonitorResult, step: Step, shifts: Shifts, mask: Array) -> str:
    """The largest movements of a mask, with their names."""
    rows = np.flatnonzero(mask)[np.argsort(-shifts.size[mask], kind="stable")]
    names = result.marks.id[result.rows_of(step.names[rows])]
    told = [f"{name} ({in_words(shifts, row)})" for name, row in zip(names[:3], rows)]
    return some([*told, *names[3:]], 6)


def on_campaigns(result: MonitorResult) -> Iterator[Notice]:
    """What the last campaign calls for, then what is left in doubt of the earlier ones."""
    if last := result.steps[-1]:
        yield from _on_doubt(result, last)
        yield from _on_instrument(last)
        yield from _on_references(result, last)
        yield from _on_alerts(result, last)
        yield from _on_marks(result, last)
    if apart := [date for date, step in zip(result.dates[1:], result.steps) if not step]:
        text = tr(
            "These campaigns share no reference or stable point with the earlier ones: {dates}. Check their names.",
            dates=some(apart),
        )
        yield Notice(text, kind="earlier_survey") if last else Notice(text, kind="no_comparison")
    if doubted := [date for date, step in result.dated_steps() if step.rivals and step is not last]:
        text = tr("In {dates}, the data allowed two readings. The history follows the likelier.", dates=some(doubted))
        yield Notice(text, kind="earlier_survey")


def _on_doubt(result: MonitorResult, step: Step) -> Iterator[Notice]:
    first = step.since_first
    for rival in step.rivals[step.instrument :][:2]:
        readings = []
        for own, other in ((first, rival), (rival, first)):
            off = other.stable & ~own.stable if (other.stable & ~own.stable).any() else own.significant
            reading = tr("{names} moved", names=_listed(result, step, own, off)) if off.any() else tr("none moved")
            readings.append(
                tr("{reading}, against {names}", reading=reading, names=some(result.named(step, own.stable), 3))
            )
        text = tr(
            "The data cannot tell which points are stable. Either {first}, as shown here, or {second}.",
            first=readings[0],
            second=readings[1],
        )
        yield Notice(text, subject=tuple(result.named(step, step.flags["suspect"])[:1]), kind="datum_doubt")
    if step.kept.fails(OF_WHOLE):
        text = tr(
            "No set of references kept its shape, and too few are left to tell which moved: {names}.",
            names=some(result.named(step, first.stable)),
        )
        yield Notice(text, kind="datum_doubt")
    elif step.whole.fails(OF_WHOLE) and not (step.flags["moved"].any() or step.instrument):
        text = tr("The site as a whole changed shape, although no single point shows it. Check the stated σ too.")
        yield Notice(text, kind="datum_doubt")


def _on_instrument(step: Step) -> Iterator[Notice]:
    (size, sigma), sizes = step.change, []
    texts = (
        mark("{size} ppm in the staff's scale"),
        mark("{size} ppm in the distances' scale"),
        mark("{size} mm in their constant"),
    )
    clearest = np.abs(size) / np.where(sigma > 0, sigma, np.inf)
    for text, own, of_own, unit, ratio in zip(texts, size, sigma, (1e-6, 1e-6, MM), clearest):
        if ratio > 2 or (step.instrument and ratio == clearest.max()):
            sizes.append(tr(text, size=f"{number(own / unit, '+.1f')} ± {number(of_own / unit, '.1f')}"))
    change = tr("a change of {sizes}", sizes=", ".join(sizes))
    if step.instrument and step.rivals:
        text = tr(
            "The data cannot tell these movements from {change}. Check the instrument and the staff: if they differ by "
            "that much, the other reading is the right one.",
            change=change,
        )
        yield Notice(text, kind="instrument_change")
    elif step.instrument:
        text = tr("The references and the marks all show {change}. It is taken out, as no movement.", change=change)
        yield Notice(text, kind="instrument_change")
    elif sizes:
        text = tr("The instrument or the staff is another, and the marks show {change}.", change=change)
        yield Notice(text, warning=False, kind="instrument_change")


def _on_references(result: MonitorResult, step: Step) -> Iterator[Notice]:
    references = among(step.names, result.roles.references)
    trusted = references if references.any() else among(step.names, result.roles.known)
    if (moved := trusted & step.flags["moved"] & ~step.flags["suspect"]).any():
        text = tr(
            "These references moved, and the movements no longer rest on them: {names}.",
            names=_listed(result, step, step.since_first, moved),
        )
        yield Notice(text, subject=tuple(result.named(step, moved)[:1]), kind="reference_moved")
    if result.roles.references and (step.candidates & ~references).any():
        text = tr(
            "The references alone cannot fix the site in {date}, so {names} were candidates too. A part needs two in "
            "plan, and one in height.",
            date=result.dates[-1],
            names=some(result.named(step, step.candidates & ~references), 4),
        )
        yield Notice(text, kind="references")
    yield from _on_late_references(result, step)
    if step.kept.fails(0.05) and not step.kept.fails(OF_WHOLE):
        text = tr(
            "T of the stable points is over its limit, as it is in one still campaign in twenty. None of them is "
            "clearly at fault, so none is set aside."
        )
        yield Notice(text, warning=False, kind="references")


def _on_late_references(result: MonitorResult, step: Step) -> Iterator[Notice]:
    """Stable points that the first campaign lacks were tied to it through others, which may have been moving."""
    first = int(result.first_campaign[result.rows_of(step.names[step.flags["stable"]])].min(initial=len(result.steps)))
    if not (first and (then := result.steps[first - 1])):
        return
    through = result.named(then, then.flags["stable"])
    is_unmarked = bool(result.roles.references) and result.roles.references.isdisjoint(through)
    if is_unmarked or 2 * among(through, result.named(step, step.flags["moved"])).sum() > len(through):
        text = tr(
            "The stable points were first measured in {date}. Until then, movements are counted against {names}, and "
            "what these moved together is missing from the movements and the rates.",
            date=result.dates[first],
            names=some(through, 4),
        )
        yield Notice(text, kind="not_followed")


def _on_alerts(result: MonitorResult, step: Step) -> Iterator[Notice]:
    for of_rate, names, shifts, beyond in result.alerts():
        unit, marks = "mm/a" if of_rate else "mm", result.rows_of(names)
        for mask, text in (
            (beyond & shifts.significant, mark("Beyond the threshold, and significant.")),
            (beyond & ~shifts.significant, mark("Beyond the threshold, but within the errors of the survey.")),
        ):
            rows = np.flatnonzero(mask)[np.argsort(-shifts.size[mask], kind="stable")]
            told = [
                tr(
                    "{name}: {size}, for {threshold}.",
                    name=result.marks.id[marks[row]],
                    size=millimetres(shifts.size[row], shifts.sigma_size[row], unit=unit),
                    threshold=millimetres(result.thresholds[marks[row], int(of_rate)], unit=unit),
                )
                for row in rows[:_MOST_TOLD]
            ]
            if told:
                rest = [tr("… and {count} more.", count=len(rows) - _MOST_TOLD)] * (len(rows) > _MOST_TOLD)
                yield Notice(
                    " ".join([tr(text), *told, *rest]), subject=(result.marks.id[marks[rows[0]]],), kind="alert"
                )
    blind = np.fmax(*step.detectable.T) > result.thresholds[result.rows_of(step.names), 0]
    if (blind := blind & ~step.flags["stable"]).any():
        text = tr(
            "At {names}, a movement as small as the threshold could not be told from the errors of the survey.",
            names=some(result.named(step, blind), 5),
        )
        yield Notice(text, warning=False, kind="alert_unseen")


def _on_marks(result: MonitorResult, step: Step) -> Iterator[Notice]:
    if (jumped := step.jumped).any():
        text = tr(
            "These points jumped by more than 10 cm: {names}. If one was rebuilt, or is no mark, say so under Marks.",
            names=some(result.named(step, jumped)),
        )
        yield Notice(text, subject=tuple(result.named(step, jumped)[:1]), kind="jumped")
    if 2 * step.jumped.sum() > step.compared.sum():
        yield Notice(tr("Most points jumped. Check the unit and the names of the last campaign."), kind="suspect")
    if untied := sorted({name.strip() for name in step.untied}, key=natural):
        text = tr(
            "In {date}, nothing ties these points to the stable ones, so they have no movement: {names}.",
            date=result.dates[-1],
            names=some(untied),
        )
        yield Notice(text, kind="not_followed")
    for date, names in _not_followed(result):
        text = tr(
            "These points had moved by {date}, and the last campaign could not measure that: {names}.",
            date=date,
            names=some(names),
        )
        yield Notice(text, kind="not_followed")
    if result.line is not None and np.isnan(result.along.distance).all():
        yield Notice(tr("No mark lies on the line. Draw it again, or widen the profile."), kind="off_line")
    present = among(result.marks.id, [*result.named(step, np.ones(len(step.names), dtype=bool)), *step.untied])
    before = result.steps[-2] if len(result.steps) > 1 else None
    was_there = (
        among(result.marks.id, result.named(before, np.ones(len(before.names), dtype=bool)))
        if before
        else result.first_campaign == 0
    )
    starts_again = among(step.names, (new for new, _ in result.roles.replaces)) & ~step.compared
    is_new = result.first_campaign == len(result.steps)
    for names, text, is_news in (
        (list(result.marks.id[~present & was_there]), mark("Not measured in {date}: {names}."), True),
        (list(result.marks.id[~present & ~was_there]), mark("Not measured lately: {names}."), False),
        (list(result.marks.id[is_new]), mark("First measured in {date}: {names}."), True),
        (
            result.named(step, starts_again),
            mark("Replaced in {date}: {names}. The next campaign takes up their history."),
            True,
        ),
    ):
        if names:
            yield Notice(tr(text, date=result.dates[-1], names=some(names, 12)), is_news, kind="one_survey")


def _not_followed(result: MonitorResult) -> Iterator[tuple[str, list[str]]]:
    """By date, the marks that had moved along an axis when it was last measured, if that was not this time.

    So are those whose history has started again since.
    """
    is_known = np.zeros((len(result.marks), 3), dtype=bool)
    for date, step in reversed(list(result.dated_steps())):
        shifts, marks = step.since_first, result.rows_of(step.names)
        was_clear = np.abs(shifts.value) > COVERAGE_95 * shifts.sigma
        starts_later = result.first_seen[marks][:, [0, 0, 1]] >= result.steps.index(step) + 1
        is_lost = step.flags["moved"] & (was_clear & (~is_known[marks] | starts_later)).any(axis=1)
        if is_lost.any() and step is not result.steps[-1]:
            yield date, result.named(step, is_lost)
        np.logical_or.at(is_known, marks, ~np.isnan(shifts.value))


def assumptions(result: MonitorResult, passing: Collection[str]) -> Iterator[str]:
    """What the movements rest on, and cannot check. ``passing`` are the points that were not taken as marks."""
    yield tr(
        "Movements are relative to the stable points. If these all moved together, nothing here can show it. Known "
        "coordinates and heights only place the site."
    )
    if not result.roles.references:
        yield tr(
            "No reference is marked, so the largest set of points that kept its shape is taken as stable. If the whole "
            "structure moves, mark the references."
        )
    if not all(campaign.staff or campaign.instrument for campaign in result.campaigns):
        yield tr("Where the staff has no name, σ allows for another one in each campaign.")
    if result.roles.replaces:
        yield tr(
            "Between the last campaign of a mark and the first of the one that replaces it, no movement is counted."
        )
    if passing:
        yield tr(
            "These are taken as free stations or turning points, and are not compared: {names}. List any that is a "
            "mark "
            "among the points, with its coordinates.",
            names=some(sorted(passing)),
        )
