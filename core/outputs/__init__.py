"""Output tables. Each is declared once, and layers, exports and the report all read that declaration."""

from .table import Field, OutputTable, Shape, TableSpec

__all__ = ["Field", "OutputTable", "Shape", "TableSpec"]
