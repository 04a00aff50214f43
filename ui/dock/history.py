"""Undo and redo, over all that the dock holds."""

from __future__ import annotations

from .state import DockState

_STEPS = 100


class History:
    """The states that the dock has been through. Bringing another survey into view is no step."""

    def __init__(self, state: DockState) -> None:
        self._states, self._position = [state.copy()], 0

    @property
    def can_undo(self) -> bool:
        """Whether there is a step to take back."""
        return self._position > 0

    @property
    def can_redo(self) -> bool:
        """Whether a step was taken back."""
        return self._position + 1 < len(self._states)

    def record(self, state: DockState) -> None:
        """Note a state, if it differs from the last one."""
        now, last = state.copy(), self._states[self._position]
        if (now.surveys, now.site, now.degrees) != (last.surveys, last.site, last.degrees):
            self._states = [*self._states[: self._position + 1][-_STEPS:], now]
            self._position = len(self._states) - 1

    def undo(self) -> DockState:
        """The state before the last step, with the survey that it changed in view."""
        undone = self._states[self._position]
        self._position -= 1
        state = self._states[self._position].copy()
        if [survey.key for survey in state.surveys] == [survey.key for survey in undone.surveys]:
            state.shown = dict(undone.shown)
        state.current = undone.current
        return state

    def redo(self) -> DockState:
        """The state after the step that was last taken back."""
        self._position += 1
        return self._states[self._position].copy()
