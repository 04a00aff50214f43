"""Input tables, from their cells as people write them to typed records in SI units."""

from .build import (
    read_baselines,
    read_gravity_points,
    read_marks,
    read_pointings,
    read_points,
    read_sections,
    read_stations,
)
from .table import RawTable

__all__ = [
    "RawTable",
    "read_baselines",
    "read_gravity_points",
    "read_marks",
    "read_pointings",
    "read_points",
    "read_sections",
    "read_stations",
]
