"""What a computation says when it cannot go on, or when its result needs care."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Callable

from .i18n import tr

#: Called with the fraction done. It may raise `CancelledError` to stop the work.
Progress = Callable[[float], None]
PROBLEMS_SHOWN = 8


def no_progress(_fraction: float) -> None:
    """The `Progress` that ignores its calls."""


@dataclass(frozen=True)
class Problem:
    """One fault in the input: the cause and remedy, and the table or file, row (from 1) and field."""

    message: str
    source: str = ""
    row: int | None = None
    field: str = ""

    def __str__(self) -> str:
        place = [self.source] if self.source else []
        if self.row is not None:
            place.append(tr("row {row}", row=self.row))
        if self.field:
            place.append(tr("field “{field}”", field=self.field))
        return tr("{place}: {message}", place=", ".join(place), message=self.message) if place else self.message


class InputError(ValueError):
    """The input cannot be used. ``problems`` lists every fault found."""

    def __init__(self, problems: str | Problem | Sequence[Problem]) -> None:
        if isinstance(problems, str):
            problems = Problem(problems)
        self.problems = [problems] if isinstance(problems, Problem) else list(problems)
        lines = [str(problem) for problem in self.problems[:PROBLEMS_SHOWN]]
        if len(self.problems) > PROBLEMS_SHOWN:
            lines.append(tr("… and {count} more.", count=len(self.problems) - PROBLEMS_SHOWN))
        super().__init__("\n".join(lines))


class AmbiguousInputError(InputError):
    """A file can be read in several ways. ``option`` names the import option that settles it."""

    def __init__(self, problem: Problem, option: str) -> None:
        super().__init__(problem)
        self.option = option


class CancelledError(Exception):
    """The user stopped the work."""


@dataclass(frozen=True)
class Notice:
    """A remark on a result, in the user's language.

    ``subject`` is the first thing that it is about: the name of a point, or the two names of a sight or a section.
    ``place`` points at the cell or the setting that it is about. ``kind`` is one of the keywords of
    `notices.KINDS`, which is the same in every language.
    """

    text: str
    warning: bool = True
    subject: tuple[str, ...] = ()
    place: Problem | None = None
    kind: str = ""

    def __post_init__(self) -> None:
        object.__setattr__(self, "warning", bool(self.warning))  # numpy's own cannot be stored

    def __str__(self) -> str:
        return f"⚠ {self.text}" if self.warning else self.text

    @classmethod
    def of(cls, problem: Problem, kind: str = "") -> Notice:
        """A warning on a cell that does not stop the work."""
        return cls(str(problem), place=problem, kind=kind)


def raise_problems(problems: Sequence[Problem]) -> None:
    """Raise an `InputError` unless the list is empty."""
    if problems:
        raise InputError(problems)


def some(names: Iterable[object], most: int = 8) -> str:
    """The first few names, for a message."""
    listed = [str(name) for name in names]
    return ", ".join(listed[:most]) + (f", … (+{len(listed) - most})" if len(listed) > most else "")
