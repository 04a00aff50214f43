"""What moved at a site, from the observations of its campaigns. `results.py` holds what a user gets."""

from .results import MonitorResult

__all__ = ["MonitorResult"]
