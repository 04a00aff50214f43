"""Work in the background, with progress and cancel."""

from __future__ import annotations

import traceback
from typing import Any, Callable

from qgis.core import Qgis, QgsApplication, QgsFeedback, QgsMessageLog, QgsTask
from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal

from ...core.errors import CancelledError, InputError
from ...core.i18n import tr


def guarded(work: Callable[[], Any]) -> tuple[Any, InputError | None]:
    """The work's result, or what went wrong as an error that the dock can show."""
    try:
        return work(), None
    except InputError as error:
        return None, error
    except CancelledError:
        return None, InputError(tr("Cancelled."))
    except Exception as error:  # whatever it is, the results on show must not outlive it
        QgsMessageLog.logMessage(traceback.format_exc(), "Aplomb", Qgis.MessageLevel.Critical)
        return None, InputError(tr("Unexpected error: {cause}. The log panel has the details.", cause=repr(error)))


class Task(QgsTask):
    """Runs ``work(feedback)``, then hands its result to ``done`` or its error to ``failed``, in the main thread."""

    def __init__(
        self,
        title: str,
        work: Callable[[QgsFeedback], Any],
        done: Callable[[Any], None],
        failed: Callable[[InputError], None],
    ) -> None:
        super().__init__(title)
        self._work, self._done, self._failed = work, done, failed
        self._outcome: tuple[Any, InputError | None] = None, InputError(tr("Cancelled."))
        self.wanted = True
        self._feedback = QgsFeedback()
        self._feedback.progressChanged.connect(self.setProgress, Qt.ConnectionType.DirectConnection)

    def run(self) -> bool:
        """In the worker thread. A failure is reported by `finished`, not by QGIS."""
        self._outcome = guarded(lambda: self._work(self._feedback))
        return True

    def cancel(self) -> None:
        """Ask the work to stop."""
        self._feedback.cancel()
        super().cancel()

    def finished(self, _succeeded: bool) -> None:
        """In the main thread."""
        result, error = self._outcome
        if self.wanted:
            self._failed(error) if error else self._done(result)


class Tasks(QObject):
    """The dock's running tasks, one for each name. ``changed`` gives the progress in percent, or −1 when none runs."""

    changed = pyqtSignal(float)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._latest: dict[str, Task] = {}
        self._alive: list[Task] = []

    @property
    def busy(self) -> bool:
        """Whether any task runs."""
        return bool(self._alive)

    def start(self, name: str, task: Task) -> None:
        """Start a task in place of any earlier one of that name."""
        self.drop(name)
        self._latest[name] = task
        self._alive.append(task)
        task.progressChanged.connect(self.changed)
        task.taskCompleted.connect(self._ended)
        task.taskTerminated.connect(self._ended)
        self.changed.emit(0)
        QgsApplication.taskManager().addTask(task)

    def drop(self, name: str) -> None:
        """Stop a task and ignore its outcome."""
        if task := self._latest.pop(name, None):
            task.wanted = False
            if task in self._alive:
                task.cancel()

    def cancel(self) -> None:
        """Stop all tasks, and let each report it."""
        for task in list(self._alive):
            task.cancel()

    def drop_all(self) -> None:
        """Stop all tasks and ignore their outcomes."""
        for name in list(self._latest):
            self.drop(name)

    def _ended(self) -> None:
        self._alive = [task for task in self._alive if task is not self.sender()]
        if not self._alive:
            self.changed.emit(-1)
