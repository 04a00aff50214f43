"""The dock: forms, map tools and results."""

from .dock import Dock

__all__ = ["Dock"]
