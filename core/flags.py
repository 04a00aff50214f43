"""The keywords of the ``flag`` field, and what each one means."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any, NamedTuple

import numpy as np

from .i18n import mark
from .records import Array


class Flag(NamedTuple):
    """The ``label`` that the dock and the report show, and its ``meaning``. An ``alarming`` one colours its row."""

    label: str
    meaning: str
    alarming: bool = False


FLAGS = {
    "blunder": Flag(mark("blunder"), mark("Gross error: left out of the solution."), alarming=True),
    "blunder_pointing": Flag(
        mark("pointing dropped"), mark("An outlying pointing was left out of this sight's mean."), alarming=True
    ),
    "suspect": Flag(mark("suspect"), mark("One of these is at fault, but the data cannot tell which."), alarming=True),
    "unchecked": Flag(mark("unchecked"), mark("Nothing checks it: a gross error here would go unseen.")),
    "one_face": Flag(mark("one face"), mark("Read in one face: the index error is unknown, and σ allows for it.")),
    "excluded": Flag(mark("left out"), mark("Left out by the user.")),
    "kept": Flag(mark("kept"), mark("Kept by the user, whatever the tests say.")),
    "one_way": Flag(mark("one way"), mark("No reciprocal sight: k is assumed, and σ allows for it.")),
    "eccentric": Flag(mark("eccentric"), mark("Sight to an eccentric target, reduced to its station.")),
    "tie": Flag(mark("tie"), mark("Short sight that ties an eccentric target. It gives no deflection.")),
    "borrowed": Flag(mark("borrowed distance"), mark("No distance in this direction: the opposite one's is used.")),
    "no_distance": Flag(mark("no distance"), mark("An angle with no distance on its line: left out.")),
    "not_a_geoid": Flag(
        mark("not a geoid"),
        mark("The grid is far from the world geoid: it may be no geoid over the GNSS ellipsoid."),
        alarming=True,
    ),
    "collinear": Flag(mark("collinear"), mark("The sights are collinear and determine one component only.")),
    "undetermined": Flag(mark("undetermined"), mark("The deflection is not known in this azimuth.")),
    "test_failed": Flag(mark("poor fit"), mark("The global test failed: σ is scaled up by the variance factor.")),
    "disagrees": Flag(
        mark("disagrees"), mark("Differs from its reference by more than the 95 % interval."), alarming=True
    ),
    "off_grid": Flag(mark("off the grid"), mark("Outside the grid, or on a cell without data."), alarming=True),
    "extrapolated_plan": Flag(mark("extrapolated in plan"), mark("Outside the area that the gravity points surround.")),
    "extrapolated_height": Flag(mark("extrapolated in height"), mark("Above or below all the gravity points used.")),
    "no_gravity": Flag(
        mark("no gravity"), mark("No source of gravity: normal gravity stands in, and σ allows for real anomalies.")
    ),
    "implausible": Flag(mark("implausible"), mark("The Earth has no such g there: σ is widened."), alarming=True),
    "covered": Flag(mark("covered"), mark("Under rock or concrete.")),
    "below_ground": Flag(
        mark("below ground"),
        mark("Well under the terrain, yet with no cover: taken as in the open air, with a wider σ."),
        alarming=True,
    ),
    "off_terrain": Flag(
        mark("off the terrain"), mark("Far from the terrain model's surface: σ is widened."), alarming=True
    ),
    "terrain_gap": Flag(mark("terrain gap"), mark("The terrain model has a void or ends nearby: σ is widened.")),
    "rough_ground": Flag(
        mark("rough ground"), mark("In such relief, a grid's slope is a poor deflection: σ is widened.")
    ),
    "lake": Flag(mark("lake"), mark("Near a lake that is taken as rock: σ is widened.")),
    "weak_grid": Flag(mark("weak grid"), mark("The geoid grid is coarse, or ends nearby: σ is widened.")),
    "along_ground": Flag(
        mark("along the ground"), mark("Ω allows for the ground along the straight line between the two marks.")
    ),
    "known": Flag(mark("known"), mark("Known, and held fixed.")),
    "weighted": Flag(mark("weighted"), mark("Known, and weighted by its σ.")),
    "free": Flag(mark("free"), mark("Not fixed by known points: adjusted as a free network.")),
    "double_run": Flag(mark("double run"), mark("A line run both ways: its tolerance is for the one-way length.")),
    "measured": Flag(mark("measured g"), mark("Gravity was measured at this mark.")),
    "placed": Flag(mark("placed"), mark("No coordinates: placed along its run.")),
    "no_datum": Flag(mark("no datum"), mark("Not connected to any known point."), alarming=True),
    "over_tolerance": Flag(
        mark("over tolerance"), mark("The corrected misclosure exceeds the tolerance."), alarming=True
    ),
    "unused": Flag(mark("not used"), mark("Not among the points used.")),
    "moved": Flag(mark("moved"), mark("It changed by more than the errors of the surveys explain."), alarming=True),
    "stable": Flag(mark("stable"), mark("It is one of the points that the movements are referred to.")),
    "alert": Flag(
        mark("alert"),
        mark("It is beyond its threshold. The table of alerts says if that is significant."),
        alarming=True,
    ),
    "replaced": Flag(
        mark("replaced"),
        mark("A new mark, which goes on from the old one's last movement. Any between the two is missed."),
    ),
    "uneven": Flag(mark("uneven"), mark("It does not move at a steady rate, and σ is scaled up by its scatter.")),
    "outdated": Flag(
        mark("outdated"), mark("From the last computation that worked. The inputs may have changed."), alarming=True
    ),
    "plan_only": Flag(mark("in plan only"), mark("No observation gives it a height.")),
    "height_only": Flag(mark("in height only"), mark("No observation gives it an east and a north.")),
    "unplaced": Flag(mark("not placed"), mark("Its observations do not fix it, so they are left out."), alarming=True),
    "planned": Flag(mark("planned"), mark("Not measured yet: σ is that which it would give.")),
    "one_survey": Flag(mark("one survey only"), mark("In one of the two surveys only.")),
}


class Flags:
    """Keywords of each row of a result, and a note on the rows that need one."""

    def __init__(self, count: int) -> None:
        self.count = count
        self.masks: dict[str, Array] = {}
        self.notes: dict[int, str] = {}

    @classmethod
    def of_keywords(cls, rows: Collection[str]) -> Flags:
        """The inverse of `keywords`. Words that are no flag are passed over."""
        flags, words = cls(len(rows)), [set(row.split()) for row in rows]
        for keyword in FLAGS.keys() & set().union(*words):
            flags.add(keyword, [keyword in own for own in words])
        return flags

    def __getitem__(self, keyword: str) -> Array:
        return self.masks[keyword] if keyword in self.masks else np.zeros(self.count, dtype=bool)

    def add(self, keyword: str, rows: Any, note: str = "") -> None:
        """Flag the rows chosen by a mask or by indices. A row keeps its first note."""
        if keyword not in FLAGS:
            raise KeyError(keyword)
        self.masks[keyword] = self[keyword]
        self.masks[keyword][rows] = True
        if note:
            chosen = np.asarray(rows)
            for row in np.flatnonzero(chosen) if chosen.dtype == bool else chosen.ravel():
                self.notes.setdefault(int(row), note)

    def merge(self, other: Flags, rows: Array | None = None) -> None:
        """Take over the flags of ``other``, whose rows stand here at the indices ``rows``."""
        rows = np.arange(self.count) if rows is None else rows
        for keyword, mask in other.masks.items():
            self.add(keyword, rows[mask])
        for row, note in other.notes.items():
            self.notes.setdefault(int(rows[row]), note)

    def take(self, rows: Array) -> Flags:
        """The flags of the rows at these indices."""
        taken = Flags(len(rows))
        taken.masks = {keyword: mask[rows] for keyword, mask in self.masks.items()}
        taken.notes = {new: self.notes[old] for new, old in enumerate(rows.tolist()) if old in self.notes}
        return taken

    def keywords(self) -> list[str]:
        """Each row's keywords, separated by spaces."""
        rows: list[list[str]] = [[] for _ in range(self.count)]
        for keyword in FLAGS:
            for row in np.flatnonzero(self[keyword]):
                rows[row].append(keyword)
        return [" ".join(row) for row in rows]

    def note_column(self) -> list[str]:
        """Each row's note, empty where there is none."""
        return [self.notes.get(row, "") for row in range(self.count)]
