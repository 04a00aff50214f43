"""Total-station readings, reduced over their faces and sets and corrected for the air. It serves any job."""

from .air import atmospheric_correction, refraction_coefficient
from .readings import Readings
from .records import Pointings, PointingSettings
from .reduction import Directions, reduce_to_directions

__all__ = [
    "Directions",
    "PointingSettings",
    "Pointings",
    "Readings",
    "atmospheric_correction",
    "reduce_to_directions",
    "refraction_coefficient",
]
