"""Campaigns of a levelling with a known truth, and the ways to hand them to a monitoring."""

import csv
from dataclasses import dataclass

import numpy as np

from aplomb.core.inputs import RawTable
from aplomb.core.jobs import MONITOR, Request


@dataclass
class Crest:
    """True heights by name, and the ``lines`` that are levelled: two names and a length."""

    heights: dict
    lines: list

    @classmethod
    def between_benchmarks(cls, count=20, spacing=25.0, climb=0.0):
        """Marks C1 to Cn between the benchmarks A and B, levelled both ways."""
        names = ["A", *(f"C{number}" for number in range(1, count + 1)), "B"]
        heights = 1800 + np.linspace(0, climb, len(names)) + 0.3 * np.sin(np.arange(len(names)))
        return cls(dict(zip(names, heights.tolist())), []).through(names, spacing)

    def through(self, names, length, back=True):
        """The same site, with one more line."""
        out = [(*ends, length) for ends in zip(names, names[1:])]
        heights = {**dict.fromkeys(names, 1795.0), **self.heights}
        return Crest(heights, [*self.lines, *out, *((end, start, length) for start, end, _ in out[::-1] if back)])

    def without(self, name):
        """The line passes the mark by."""
        (before, _, length), (_, after, _) = [line for line in self.lines if name in line[:2]][:2]
        return Crest(self.heights, [line for line in self.lines if name not in line[:2]]).through(
            [before, after], 2 * length
        )

    def levelled(self, date, random, moved=None, staff=0.0, per_km=1e-3):
        """The sections of one campaign. ``moved`` is in millimetres by name. ``staff`` is its error of scale."""
        height = {name: own + (moved or {}).get(name, 0.0) / 1000 for name, own in self.heights.items()}
        return [
            {
                "station": start,
                "target": end,
                "dn": (height[end] - height[start]) * (1 + staff) + random.normal(0, per_km * np.sqrt(length / 1000)),
                "length": length,
                "date": date,
            }
            for start, end, length in self.lines
        ]

    def benchmarks(self, names, **more):
        return [{"id": name, "height": self.heights[name], **more} for name in names]


def sunk(first, last, millimetres):
    return {f"C{number}": -millimetres for number in range(first, last + 1)}


def request_of(sections, points=(), values=None, **tables):
    tables = {"SECTIONS": sections, "POINTS": points, **tables}
    return Request({key: [RawTable.from_rows(key, rows)] for key, rows in tables.items()}, values or {})


def monitored(*tables, **more):
    return MONITOR.run_whole(request_of(*tables, **more))


def latest(outcome, key="latest"):
    """The last campaign's rows by name."""
    return {row["id"]: row for row in outcome.tables[key].records()}


def flagged(outcome, keyword):
    return {name for name, row in latest(outcome).items() if keyword in row["flag"].split()}


def kinds(outcome):
    return {notice.kind for notice in outcome.warnings}


def write_csv(path, rows):
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(key for row in rows for key in row)))
        writer.writeheader()
        writer.writerows(rows)
    return path
