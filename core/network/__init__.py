"""One adjustment of sights, levelling and GNSS, in three dimensions and in the real gravity field."""

from ..pointings import Readings
from .records import DeflectionUse, NetworkPoints, NetworkSettings, Vectors
from .results import NetworkResult
from .survey import compute_network

__all__ = [
    "DeflectionUse",
    "NetworkPoints",
    "NetworkResult",
    "NetworkSettings",
    "Readings",
    "Vectors",
    "compute_network",
]
