"""The text that a result opens on: its status, with the reason and the next step. The rest is one click away."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum
from pathlib import Path

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QFrame, QTextBrowser

from ...core.errors import PROBLEMS_SHOWN, Problem
from ...core.i18n import tr
from ...core.jobs import Outcome
from ..results.records import Record
from ..results.rich_text import as_html


class Lead(Enum):
    """Where a link leads, if not to a notice or a problem."""

    WARNINGS = 0
    SIGN = 1
    DIFFERENCES = 2


def paragraphs(lines: Sequence[str]) -> str:
    """Rich text, from the HTML of each paragraph."""
    return "".join(f'<p style="margin: 2px 0">{line}</p>' for line in lines)


class LinkedText(QTextBrowser):
    """Text on an outcome. ``followed`` gives the `Notice`, `Problem` or `Lead` that the user clicked."""

    followed = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__(openLinks=False, frameShape=QFrame.Shape.NoFrame)
        self.viewport().setAutoFillBackground(False)
        self.document().setDocumentMargin(1)
        self.source_text, self._targets = "", list[object]()
        self.anchorClicked.connect(lambda link: self.followed.emit(self._targets[int(link.toString())]))

    def show_lines(self, lines: Sequence[str]) -> None:
        """Show other paragraphs."""
        self.source_text = paragraphs(lines)
        self.setHtml(self.source_text)

    def colours(self) -> tuple[str, str, str]:
        """Green, amber and red, which are also the colours of each `Soundness`."""
        self.ensurePolished()  # QGIS's dark themes are style sheets
        dark = self.palette().windowText().color().lightness() > 128
        return ("#8fd694", "#ffc266", "#ff8a80") if dark else ("#1b6e2d", "#9a5200", "#c01c10")

    def link(self, text: str, colour: str, target: object) -> str:
        """Coloured text, which leads to the ``target`` if there is one."""
        if not target:
            return f'<span style="color: {colour}">{as_html(text)}</span>'
        self._targets.append(target)
        style = f"color: {colour}; text-decoration: none"
        return f'<a href="{len(self._targets) - 1}" style="{style}">{as_html(text)}&nbsp;➜</a>'


class Warnings(LinkedText):
    """The questions, the warnings, and the whole verdict."""

    def load(self, outcome: Outcome) -> None:
        """Show another outcome."""
        self._targets, amber = [], self.colours()[1]
        lines = [
            self.link(f"⚠ {notice.text}", amber, notice if notice.subject or notice.place else None)
            for notice in outcome.questions + outcome.warnings
        ]
        self.show_lines(lines + list(map(as_html, outcome.headline)))


class Answer(LinkedText):
    """The problems or the status, and the result in a line or two. It is as tall as it needs, up to its ``room``."""

    def __init__(self) -> None:
        super().__init__()
        self._lines, self._spare, self.room = list[str](), list[str](), 0
        self.document().documentLayout().documentSizeChanged.connect(self._follow_text)

    def load(self, outcome: Outcome, record: Record | None, missing: Sequence[str]) -> None:
        """Show another outcome, which comes from a ``record``. The ``missing`` files can be found again."""
        self._targets = []
        headline = [as_html(line) for line in outcome.headline[:2]]
        lines = self._problems(outcome, record, missing) + self._status(outcome, record)
        lines += [f"<b>{line}</b>" for line in headline[:1]]
        if not outcome.status and (count := len(outcome.questions + outcome.warnings)):
            lines.append(self.link("⚠ " + tr("Warnings: {count}", count=count), self.colours()[1], Lead.WARNINGS))
        if record and record.changed and not outcome.problems:
            lines.insert(0, self.link(f"⚠ {record.change_note}", self.colours()[1], Lead.DIFFERENCES))
        self._lines = lines or [as_html(tr("Results appear here as soon as there are enough values."))]
        self._spare = headline[1:]
        self.fit(self.room)

    def fit(self, room: int) -> None:
        """Take up to this height. The verdict's second line gives way if it must."""
        self.room = room
        self.show_lines(self._lines + self._spare)
        if self._spare and self.document().size().height() > room:
            self.show_lines(self._lines)
        self._follow_text()

    def _follow_text(self) -> None:
        self.setFixedHeight(round(max(min(self.document().size().height() + 2, self.room), 20)))

    def _problems(self, outcome: Outcome, record: Record | None, missing: Sequence[str]) -> list[str]:
        _, amber, red = self.colours()

        def line(problem: Problem) -> str:
            if problem.source not in missing:
                return self.link(f"✕ {problem}", red, problem if problem.source else None)
            path = Path(problem.source)
            text = tr(
                "{name} is missing from {folder}. Find it once, for all surveys.", name=path.name, folder=path.parent
            )
            return self.link(f"✕ {text}", red, problem)

        lines = list(map(line, outcome.problems[:PROBLEMS_SHOWN]))
        if len(outcome.problems) > PROBLEMS_SHOWN:
            lines.append(self.link(tr("… and {count} more.", count=len(outcome.problems) - PROBLEMS_SHOWN), red, None))
        if outcome.problems and record and not record.outcome.problems:
            text = tr("Outdated: the tables and the map keep the last results.")
            lines.insert(1, f"<b>{self.link(f'{text} ({record.day})' if record.day else text, amber, None)}</b>")
        return lines

    def _status(self, outcome: Outcome, record: Record | None) -> list[str]:
        if not (status := outcome.status):
            return []
        colour = self.colours()[status.soundness]
        first = f"<b>{self.link(outcome.status_title, colour, None)}</b> {as_html(status.reason)}"
        if record and outcome.caption.signed:
            by = " ".join(filter(None, (outcome.caption.signer, outcome.caption.signed)))
            return [first, as_html(tr("Signed: {by}, with Aplomb {version}.", by=by, version=record.version))]
        cause = status.cause
        leads = cause and (cause.subject or cause.place or cause.kind in ("no_gravity", "no_geoid"))
        target = cause if leads else Lead.WARNINGS if cause or outcome.warnings else Lead.SIGN
        return [first, self.link(status.next_step, colour, target)]
