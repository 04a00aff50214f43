"""The results of a survey as a project keeps them: the last ones, or those that were signed."""

from __future__ import annotations

import base64
import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from qgis.core import QgsProject

from ... import __version__
from ...core.i18n import tr
from ...core.jobs import Outcome, Request, storing
from ...core.jobs.differences import differences
from ...core.outputs import OutputTable
from ...core.outputs.field import BACKDROPS
from ..base.crs import projection_of
from .features import crs_of

_GIVEN = ("stations", "marks", "given", "gravity_points", "unfinished", "model", "reservoirs", *BACKDROPS)


@dataclass(frozen=True, eq=False)
class Record:
    """An ``outcome``, the ``stamp`` of the inputs that gave it, and the ``version`` of Aplomb and the ``day``.

    Results that were read back from layers have none of the three. ``changed`` lists what this version changed in the
    results of the ``earlier_version``. ``files`` are the signed exports, by suffix.
    """

    outcome: Outcome
    stamp: str = ""
    version: str = field(default_factory=lambda: __version__)
    day: str = field(default_factory=lambda: datetime.date.today().isoformat())
    changed: OutputTable | None = None
    earlier_version: str = ""
    files: Mapping[str, bytes] = field(default_factory=dict)

    @property
    def has_results(self) -> bool:
        """Whether it holds more than the points that were given."""
        return any(table.spec.key not in _GIVEN for table in self.outcome.filled())

    @property
    def change_note(self) -> str:
        """A sentence on what this version changed, or “”."""
        if not self.changed:
            return ""
        return tr(
            "Aplomb {version} gives other results than those saved with {earlier}. Values that differ: {count}.",
            version=self.version,
            earlier=self.earlier_version or tr("an earlier version"),
            count=len(self.changed),
        )

    def shown(self, degrees: bool) -> Outcome:
        """The outcome, ready to be drawn, less the maps of the field model."""
        outcome, crs = self.outcome, crs_of(self.outcome)
        projection = projection_of(crs, QgsProject.instance().transformContext()) if crs.isValid() else None
        request = Request(crs=outcome.request.crs, projection=projection, degrees=degrees)
        tables = {key: table for key, table in outcome.tables.items() if key not in BACKDROPS}
        return replace(outcome, tables=tables, request=request)

    def after(self, last: Record | None) -> Record:
        """This record, with what a new version changed in the ``last`` one. That stands until the inputs change."""
        if last is None or (last.version == self.version and last.stamp != self.stamp):
            return self
        if last.version == self.version:
            return replace(self, changed=last.changed, earlier_version=last.earlier_version)
        changed = differences(last.outcome, self.outcome, whole=bool(last.version))
        return replace(self, changed=changed, earlier_version=last.version) if len(changed) else self

    @cached_property
    def packed(self) -> str:
        """As text. One that was read from text keeps that text, so that no later release rewrites it."""
        tables = {key: table for key, table in self.outcome.tables.items() if key not in BACKDROPS}
        return storing.pack(
            {
                **{name: getattr(self, name) for name in ("stamp", "version", "day", "earlier_version")},
                "outcome": storing.outcome_as_data(replace(self.outcome, tables=tables)),
                "changed": self.changed and storing.table_as_data(self.changed),
                "files": {suffix: base64.b64encode(content).decode() for suffix, content in self.files.items()},
            }
        )

    @classmethod
    def unpacked(cls, text: str) -> Record:
        """The inverse of `packed`."""
        data = storing.unpack(text)
        data["outcome"] = storing.outcome_from_data(data["outcome"])
        data["changed"] = data["changed"] and storing.table_from_data(data["changed"])
        data["files"] = {suffix: base64.b64decode(content) for suffix, content in data["files"].items()}
        record = cls(**data)
        vars(record)["packed"] = text
        return record
