"""The local gravity field, from a geoid grid and a terrain model: g, g′, ξ and η with no gravity data."""

from .correction import CorrectedField, field_of
from .model import FieldDeflection, FieldEstimate, FieldModel
from .water import Reservoir

__all__ = ["CorrectedField", "FieldDeflection", "FieldEstimate", "FieldModel", "Reservoir", "field_of"]
