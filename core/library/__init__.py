"""From field files to a result in one call, and from a result to all that the dock shows of it."""

from .files import deflection_from_files, levelling_from_files, monitor_from_files, network_from_files, plan_from_files
from .showing import summary, tables

__all__ = [
    "deflection_from_files",
    "levelling_from_files",
    "monitor_from_files",
    "network_from_files",
    "plan_from_files",
    "summary",
    "tables",
]
