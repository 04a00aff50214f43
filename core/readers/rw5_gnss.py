"""The GNSS records of an RW5 file: the rover's positions with the notes on their quality, and the bases."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass, field, replace

from ..errors import some
from ..i18n import tr
from ..inputs.solutions import is_fixed, rtk_sigma
from ..units import DEGREE
from .bases import Base, base_fixes, base_name, skip_network_base
from .gnss import Fix, add_fixes, least_sigma, leave_out, note_unknown_solutions
from .imported import Collector, LineError, sexagesimal, to_number

_NUMBER = r"(-?[0-9]{1,9}\.[0-9]+)"
_STATUS = re.compile(r"STATUS: ?([^,]+)", re.IGNORECASE)
_VERTICAL_SIGMA = re.compile(rf"(?:VSDV|VRMS|VSIG)(?: Avg)?: ?{_NUMBER}")
#: An averaged position has no status, but counts its readings by kind, and gives their scatter along each axis.
_READINGS = re.compile(r"--(\w+) Readings: ?([0-9]{1,6}) of ([0-9]{1,6})")
_SCATTER = re.compile(rf"--(Nor|Eas|Elv) Avg: ?\S+ +SD: ?{_NUMBER}")
_GRID_HEIGHT = re.compile(rf"--GS,.*?,EL{_NUMBER}")
_AUTONOMOUS_BASE = re.compile(r"--Base Configuration by (Reading|Read from) G(P|NS)S", re.IGNORECASE)
#: The readings of an antenna that stands still scatter by less than this, in metres.
_STILL = 0.05
#: No antenna has its phase centre farther above its mount, in metres.
_MOST_PHASE_OFFSET = 0.4
#: Two heights that a file rounds differently are the same within this, in metres.
_SAME_HEIGHT = 0.0006


@dataclass
class _Occupation:
    """A rover's position, the ``antenna`` height that was taken off it, and what its notes say, in metres."""

    fix: Fix
    antenna: float
    status: str = ""
    readings: dict[str, tuple[int, int]] = field(default_factory=dict)
    scatter: float = 0.0
    is_grid_height: bool = False

    def read_note(self, note: str, unit: float) -> None:
        if status := _STATUS.search(note):
            self.status = status[1].strip()
        if readings := _READINGS.match(note):
            self.readings[readings[1].capitalize()] = int(readings[2]), int(readings[3])
        if sigma := _VERTICAL_SIGMA.search(note):
            self._widen(rtk_sigma(float(sigma[1]) * unit))
        if scatter := _SCATTER.match(note):
            self.scatter = max(self.scatter, float(scatter[2]) * unit)
            self._widen(float(scatter[2]) * unit if scatter[1] == "Elv" else 0.0)
        if self.antenna and (height := _GRID_HEIGHT.match(note)):
            self.is_grid_height = abs(float(height[1]) * unit - self.fix.height - self.antenna) < _SAME_HEIGHT

    def _widen(self, sigma: float) -> None:
        self.fix = replace(self.fix, sigma=max(self.fix.sigma, sigma))

    @property
    def fault(self) -> str:
        """The solution, if it is not fixed, or “”. One float reading spoils a mean."""
        if self.status and not is_fixed(self.status):
            return self.status
        for kind, (count, total) in self.readings.items():
            if kind == "Fixed" and count < max(self.readings.get("Valid", (total,))[0], 1):
                return f"{kind} {count}/{total}"
            if count and is_fixed(kind) is False:
                return f"{kind} {count}/{total}"
        return ""


class Receiver:
    """Gathers the GNSS records of a job."""

    def __init__(self, collector: Collector) -> None:
        self._collector, self._occupations, self._bases = collector, list[_Occupation](), list[Base]()
        #: Whether notes still belong to the last position, and whether the next base took its own position.
        self._noting = self._is_autonomous = False

    def meet(self, record: str) -> None:
        """Note any record. The notes on a position end at the first one that is not about it."""
        self._noting &= bool(re.fullmatch("G[0-9ST]", record))

    def read_note(self, note: str, unit: float) -> None:
        """Read a comment. ``unit`` is the job's unit of length."""
        if note.startswith("--Base Configuration"):
            self._is_autonomous = bool(_AUTONOMOUS_BASE.match(note))
        elif note.startswith("--GPS,"):
            self._noting = False  # the notes that follow are those of a deleted position
        elif self._noting:
            self._occupations[-1].read_note(note, unit)

    def read_position(self, number: int, fields: dict[str, str], antenna: float | None) -> None:
        """Read a GPS record, which is the phase centre's position. ``antenna`` reaches up to it, in metres."""
        if antenna is None:
            raise LineError(tr("No LS record gives the antenna's height before this position."))
        height = to_number(fields.get("EL", "")) - antenna
        fix = Fix(number, fields.get("PN", ""), *_place(fields), height, least_sigma(0.0))
        self._occupations.append(_Occupation(fix, antenna))
        self._noting = True

    def read_base(self, number: int, fields: dict[str, str], unit: float) -> None:
        """Read a BP record. AG reaches from the mark to the antenna's mount, and PA from there to the phase centre."""
        is_autonomous, self._is_autonomous = self._is_autonomous, False
        is_broadcast, reference = fields.get("SR") == "ROVER", fields.get("AT", "")
        mount, offset = (to_number(fields.get(key) or "0") for key in ("AG", "PA"))
        if is_broadcast and not mount:
            skip_network_base(number, self._collector)
            return
        if "EL" not in fields or abs(offset) > _MOST_PHASE_OFFSET:
            text = tr("The base in line {line} is left out: its record does not give the mark's height.", line=number)
            self._collector.skip(number, text)
            self._collector.notice(text, kind="antenna")
            return
        antenna = mount if reference == "ARP" else mount + offset
        height = to_number(fields["EL"]) - antenna
        # AG and PA are taken as metres, like EL, but no job in feet has confirmed it.
        is_sure = reference in ("APC", "ARP") and "AG" in fields and unit == 1 and not is_broadcast
        fix = Fix(number, fields.get("PN") or base_name(height), *_place(fields), height, least_sigma(0.0))
        self._bases.append(Base(fix, is_autonomous, None if is_sure else antenna))

    def finish(self, sighted: Collection[str]) -> None:
        """Add the fixed positions and the bases. ``sighted`` names the ends of the job's sights."""
        kept = [occupation for occupation in self._occupations if not occupation.fault]
        fixes = [occupation.fix for occupation in kept]
        faulty = [(one.fix.line, one.fix.name, one.fault) for one in self._occupations if one.fault]
        leave_out(faulty, fixes, self._collector)
        self._note_doubts(kept)
        add_fixes([*base_fixes(self._bases, fixes, self._collector, sighted), *fixes], self._collector)

    def _note_doubts(self, kept: list[_Occupation]) -> None:
        if names := [one.fix.name for one in kept if not one.status and "Fixed" not in one.readings]:
            note_unknown_solutions(names, self._collector)
        if moved := [one for one in kept if one.scatter > _STILL]:
            text = tr(
                "The readings of these positions scatter by up to {gap:.3f} m, so the antenna moved or a fix is false: "
                "{names}. Measure them again.",
                gap=max(one.scatter for one in moved),
                names=some(one.fix.name for one in moved),
            )
            self._collector.notice(text, kind="gnss_fix")
        if names := [one.fix.name for one in kept if one.is_grid_height]:
            text = tr(
                "The file gives these points the same height in its grid as in their GPS record, which may thus be the "
                "mark's already: {names}. Aplomb takes the rod's height off it. Check one against a known height.",
                names=some(names),
            )
            self._collector.notice(text, kind="antenna")


def _place(fields: dict[str, str]) -> tuple[float, float]:
    """The longitude and the latitude in degrees. They are in DD.MMSS, whatever the job's unit of angles."""
    longitude, latitude = (sexagesimal(to_number(fields.get(key, ""))) / DEGREE for key in ("LN", "LA"))
    return longitude, latitude
