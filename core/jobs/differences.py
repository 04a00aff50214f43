"""What differs between two computations of one survey, as after an upgrade."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from ..i18n import tr
from ..outputs import Field, OutputTable
from ..outputs.comparison import DIFFERENCES
from ..outputs.field import BACKDROPS
from .outcome import Outcome


def differences(stored: Outcome, now: Outcome, whole: bool = True) -> OutputTable:
    """A row for each value that differs by half of its last digit shown, or more.

    Unless the stored outcome is ``whole``, a table that it lacks may only not have been kept.
    """
    rows: list[tuple[str, ...]] = []
    if stored.status and now.status and stored.status.soundness != now.status.soundness:
        rows.append((tr("Result"), "", "", stored.status.title, now.status.title))
    for key in dict.fromkeys([*stored.tables, *(now.tables if whole else ())]):
        spec = (stored.tables if key in stored.tables else now.tables)[key].spec
        before, after = (outcome.tables.get(key, spec.fill(0)) for outcome in (stored, now))
        if key not in BACKDROPS:
            rows += [(tr(spec.title), *row) for row in _of_table(before, after, now.request.degrees)]
    names = [field.name for field in DIFFERENCES.fields]
    return DIFFERENCES.fill(len(rows), **dict(zip(names, zip(*rows))))


def _of_table(before: OutputTable, after: OutputTable, degrees: bool) -> Iterator[tuple[str, ...]]:
    old_rows, new_rows = _rows(before), _rows(after)
    # A field that is empty throughout may have been added since. Notes are prose, and follow the language.
    fields = [f for f in before.spec.fields if f.name == "flag" or (f.kind is not str and before.has_values(f.name))]
    for key in dict.fromkeys([*old_rows, *new_rows]):
        name = " → ".join(key[0]) or str(key[1])
        if key not in old_rows or key not in new_rows:
            yield (name, "", *(tr("present") if key in rows else tr("absent") for rows in (old_rows, new_rows)))
            continue
        for field in fields:
            old, new = before.value(old_rows[key], field), after.value(new_rows[key], field)
            if _differ(field, old, new):
                finer = replace(field, digits=field.digits + 1)
                yield name, field.heading(degrees), finer.text(old, degrees), finer.text(new, degrees)


def _rows(table: OutputTable) -> dict[tuple[tuple[str, ...], int], int]:
    """Each row by its names, and by how often they have come so far, since a section may be levelled twice."""
    seen, rows = Counter[tuple[str, ...]](), {}
    for row, subject in enumerate(table.subjects()):
        seen[subject] += 1
        rows[subject, seen[subject]] = row
    return rows


def _differ(field: Field, old: object, new: object) -> bool:
    if isinstance(old, float) and isinstance(new, float):
        return bool(abs(new - old) >= 0.5 * 10.0**-field.digits)
    return old != new
