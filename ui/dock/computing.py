"""A survey's job and its comparison, made ready in the main thread so that any thread can run them."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Callable

from ...core.errors import InputError, Progress
from ...core.jobs import Job, Outcome, Request
from ...core.jobs.comparison import compared
from ...core.jobs.outcome import attempt
from ...core.jobs.storing import stamp_of
from ..results.records import Record

#: Builds a survey's request, given its progress. It may raise `InputError`.
Build = Callable[[Progress], Request]


def deferred(prepare: Callable[[], Build]) -> Build:
    """What ``prepare`` gives. If it meets a fault of the survey's layers, building the request raises that."""
    build, failed = attempt(prepare)

    def refuse(_progress: Progress) -> Request:
        raise InputError(failed.problems)

    return build or refuse


@dataclass(frozen=True)
class Work:
    """The ``earlier`` survey that this one is compared with is computed too, unless it is a signed record."""

    job: Job
    build: Build
    earlier: Build | Record | None = None
    earlier_name: str = ""

    def run(self, progress: Progress, hurried: bool = False, last: Record | None = None) -> Record:
        """The results, or the ``last`` ones if they came from the same inputs. Faults are the outcome's problems."""
        own = self._read(self.build, progress)
        earlier = self._read(self.earlier, progress) if callable(self.earlier) else self.earlier
        if isinstance(own, Record):
            return own
        of_earlier = stamp_of(earlier) if isinstance(earlier, Request) else earlier.stamp if earlier else ""
        stamp = stamp_of(own, [self.earlier_name, of_earlier])
        if last and last.stamp == stamp:
            return last
        outcome = self.job.run(replace(own, hurried=hurried))
        if earlier and not outcome.problems:
            before = (
                self.job.run(replace(earlier, hurried=hurried)) if isinstance(earlier, Request) else earlier.outcome
            )
            outcome = compared(outcome, before, self.earlier_name)
        return Record(outcome, stamp)

    @staticmethod
    def _read(build: Build, progress: Progress) -> Request | Record:
        request, failed = attempt(lambda: build(progress))
        return request or Record(Outcome() + failed)
