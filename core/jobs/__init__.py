"""The one path from tables and options to a result, which the dock, Processing and the library all take."""

from .deflection import DEFLECTION, PLAN
from .job import Job
from .levelling import GRAVITY, LEVELLING
from .monitor import MONITOR
from .network import NETWORK
from .outcome import Caption, Findings, Outcome
from .rasters import Rasters, RasterSource
from .reference import GEOID
from .request import Cache, Request

__all__ = [
    "DEFLECTION",
    "GEOID",
    "GRAVITY",
    "LEVELLING",
    "MONITOR",
    "NETWORK",
    "PLAN",
    "Cache",
    "Caption",
    "Findings",
    "Job",
    "Outcome",
    "RasterSource",
    "Rasters",
    "Request",
]
