"""What moved, in sentences."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..errors import some
from ..i18n import mark, number, tr
from ..monitoring import MonitorResult
from ..monitoring.difference import Congruence
from ..monitoring.notices import in_words, millimetres
from ..monitoring.series import Step
from ..notices import Soundness
from ..records import Array, natural
from .status import Status, unchecked


def verdict(result: MonitorResult) -> Iterator[str]:
    """On the last campaign: whether anything moved, what would have been seen, and the references."""
    if not (step := result.steps[-1]):
        yield tr("The campaign of {date} cannot be compared with the earlier ones.", date=result.dates[-1])
        return
    beyond = {name for _, names, _, mask in result.alerts() for name in result.marks.id[result.rows_of(names[mask])]}
    alerted = sorted(beyond, key=natural)
    yield " ".join(
        [
            _what_moved(result, step),
            *_what_is_lacking(result, step),
            *[tr("Alert at {names}.", names=some(alerted))] * bool(alerted),
        ]
    )
    yield from _what_would_be_seen(result, step)
    yield _references(result, step)
    if len(result.steps) > 1:
        yield _since_last(result, step)
    if (trends := result.trends) and len(result.steps) > 1 and trends.rates.significant.any():
        row = int(np.argmax(trends.rates.size * trends.rates.significant))
        rate = in_words(trends.rates, row, "mm/a", result.on_line(trends.names, trends.rates))
        yield tr("The fastest is {name}: {rate}.", name=trends.names[row], rate=rate)


def _what_moved(result: MonitorResult, step: Step) -> str:
    shown, dates = result.shown(step) & step.compared, {"first": result.dates[0], "last": result.dates[-1]}
    moved, count = step.flags["moved"] & shown, int(shown.sum())
    if not moved.any() and step.verdict == "still":
        return tr("None of the {count} points moved between {first} and {last}.", count=count, **dates)
    if not moved.any():
        return tr("The data cannot tell whether the site moved between {first} and {last}.", **dates)
    row = int(np.argmax(step.since_first.size * moved))
    shifts = step.nearby if step.nearby and step.nearby.significant[row] else step.since_first
    name, movement = (
        result.marks.id[result.rows_of(step.names[[row]])[0]],
        in_words(
            shifts, row, turned=result.on_line(step.names, step.since_first) if shifts is step.since_first else None
        ),
    )
    if shifts is step.nearby:
        movement = tr("{movement}, against the marks around it", movement=movement)
    if moved.sum() == 1:
        text = tr(
            "One point of {count} moved between {first} and {last}, {name}: {movement}.",
            count=count,
            name=name,
            movement=movement,
            **dates,
        )
    else:
        text = tr(
            "{moved} of the {count} points moved between {first} and {last}. {name} moved most: {movement}.",
            moved=int(moved.sum()),
            count=count,
            name=name,
            movement=movement,
            **dates,
        )
    return f"{text} {tr('The data allow another reading.')}" if step.rivals else text


def _what_is_lacking(result: MonitorResult, step: Step) -> Iterator[str]:
    """A verdict must not seem to cover what this campaign could not see."""
    lacks = (result.first_seen >= 0).any(axis=0) & np.isnan(step.since_first.value[:, 1:]).all(axis=0)
    if lacks.any():
        yield tr("That is in height only.") if lacks[0] else tr("That is in plan only.")
    if step.untied:
        yield tr("Points that could not be compared: {count}.", count=len(step.untied))


def _what_would_be_seen(result: MonitorResult, step: Step) -> Iterator[str]:
    def typical(sizes: Array) -> str:
        pairs = zip((mark("{size} in plan"), mark("{size} in height")), sizes.T)
        return ", ".join(tr(text, size=millimetres(np.nanmedian(own))) for text, own in pairs if np.isfinite(own).any())

    if alone := typical(step.alone):
        yield tr(
            "At a typical point, the smallest movement that would be seen four times in five is {alone}. If its "
            "neighbours move with it, that is {together}.",
            alone=alone,
            together=typical(step.detectable) or alone,
        )


def _test(test: Congruence) -> str:
    return tr(
        "T = {value} for a limit of {limit}", value=number(test.statistic, ".2f"), limit=number(test.limit, ".2f")
    )


def _references(result: MonitorResult, step: Step) -> str:
    stable, left = step.since_first.stable, step.candidates & ~step.since_first.stable
    names = some(result.named(step, stable), 6)
    if not step.kept.rank:
        return tr("The movements are referred to {names}, which nothing can test.", names=names)
    if step.kept.fails(0.05):
        return tr(
            "The movements are referred to {names}, which barely kept their shape: {test}.",
            names=names,
            test=_test(step.kept),
        )
    if not left.any():
        return tr(
            "The movements are referred to {names}, which kept their shape: {test}.", names=names, test=_test(step.kept)
        )
    return tr(
        "The movements are referred to {names}, which kept their shape: {test}. With {others}, {first}.",
        names=names,
        test=_test(step.kept),
        others=some(result.named(step, left), 4),
        first=_test(step.tested),
    )


def _since_last(result: MonitorResult, step: Step) -> str:
    shifts = step.since_last
    if np.isnan(shifts.value).all():
        return tr("No stable point is common to this campaign and that of {date}.", date=result.dates[-2])
    if not shifts.significant.any():
        return tr(
            "Since {date} alone, none of {count} points moved.",
            date=result.dates[-2],
            count=int(np.isfinite(shifts.value).any(axis=1).sum()),
        )
    return tr(
        "Since {date} alone, these moved: {names}.",
        date=result.dates[-2],
        names=some(result.named(step, shifts.significant), 6),
    )


def status_of(result: MonitorResult) -> Status:
    """What the last campaign checks of its movements."""
    if not (step := result.steps[-1]):
        return Status(Soundness.UNSOUND, tr("The last campaign cannot be compared with the others."))
    add, unseen = tr("Add observations there, or sign knowing it."), step.flags["unchecked"] & step.compared
    if names := result.named(step, unseen & step.flags["moved"]):
        reason = tr("Nothing checks the movement of {names}: a misreading would look the same.", names=some(names, 4))
        return unchecked(reason, tr("Measure them again, or sign knowing it."), (names[0],))
    if not step.kept.rank:
        names = result.named(step, step.since_first.stable)
        reason = tr("Nothing checks that {names} stayed still.", names=some(names, 4))
        return unchecked(reason, tr("Mark another reference, or sign knowing it."), (names[0],))
    if names := result.named(step, unseen):
        return unchecked(tr("An error would go unseen at {names}.", names=some(names, 4)), add, (names[0],))
    return Status(Soundness.SOUND, tr("The measurements check each other, and so do the stable points."))


def method() -> list[str]:
    """How movements are found."""
    return [
        tr(
            "A movement is the later position minus the first, along the grid's east and north, and upwards. Radial is "
            "to the right of the line that was drawn, and tangential is along it."
        ),
        tr(
            "T tests whether a set of points kept its shape (Pelzer; Caspary), and its limit is that at 95 %. All the "
            "tests of a campaign together call a still site moved less than one time in twenty. A point may therefore "
            "lie a little outside its own 95 % interval, and not be said to have moved."
        ),
        tr("A rate is the slope of a straight line through all the campaigns, in millimetres a year, written mm/a."),
    ]
