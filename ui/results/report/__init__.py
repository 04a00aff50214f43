"""The report: one self-contained HTML page, and a PDF of it."""

from .map_image import map_image
from .writer import export_html, export_pdf, report_html

__all__ = ["export_html", "export_pdf", "map_image", "report_html"]
