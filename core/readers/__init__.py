"""Readers of surveyors' files. Each gives an `Imported`, or raises `InputError`."""

from .detect import read_file
from .ign_grid import read_ign_grid
from .imported import HeightKind, Imported, ImportOptions, Skipped
from .text import MAX_BYTES

__all__ = ["MAX_BYTES", "HeightKind", "ImportOptions", "Imported", "Skipped", "read_file", "read_ign_grid"]
