"""Processing parameters, made from the declared tables and options."""

from __future__ import annotations

from dataclasses import dataclass

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
)

from ...core.columns import Column, TableKind
from ...core.i18n import tr
from ...core.options import Kind, Option

POINT, LINE, TABLE = (
    QgsProcessing.SourceType.TypeVectorPoint,
    QgsProcessing.SourceType.TypeVectorLine,
    QgsProcessing.SourceType.TypeVector,
)


def advanced(parameter: QgsProcessingParameterDefinition) -> QgsProcessingParameterDefinition:
    """Fold a parameter away in the dialog."""
    parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return parameter


def is_optional(parameter: QgsProcessingParameterDefinition) -> bool:
    """Whether a parameter may be left empty."""
    return bool(parameter.flags() & QgsProcessingParameterDefinition.Flag.FlagOptional)


@dataclass(frozen=True)
class Source:
    """An input layer, and one field parameter for each of its columns."""

    name: str
    kind: TableKind
    optional: bool = False

    def field_parameter(self, column: Column) -> str:
        """The name of a column's parameter, such as STATIONS_H_ELL."""
        return f"{self.name}_{column.key.upper()}"

    def parameters(self) -> list[QgsProcessingParameterDefinition]:
        """The layer, then its fields. A field left at its default is guessed."""
        title = tr(self.kind.title)
        layer = QgsProcessingParameterFeatureSource(
            self.name, title, [POINT if self.kind.located else TABLE], optional=self.optional
        )
        return [layer] + [
            advanced(
                QgsProcessingParameterField(
                    self.field_parameter(column),
                    f"{title} – {tr(column.description)}",
                    column.key,
                    self.name,
                    optional=True,
                )
            )
            for column in self.kind.attributes
        ]


@dataclass(frozen=True)
class Sink:
    """An output layer, filled from the table of that ``key``."""

    name: str
    key: str
    title: str
    shape: QgsProcessing.SourceType
    by_default: bool = False

    def parameter(self) -> QgsProcessingParameterDefinition:
        """Only OUTPUT is required."""
        main = self.name == "OUTPUT"
        return QgsProcessingParameterFeatureSink(
            self.name, tr(self.title), self.shape, None, not main, main or self.by_default
        )


def option_parameter(option: Option, required: bool = False) -> QgsProcessingParameterDefinition:
    """The parameter of an option."""
    label, optional = (
        tr(option.label) + (f" [{option.unit}]" if option.unit else ""),
        option.default is None and not required,
    )
    if option.kind is Kind.CHOICE:
        return QgsProcessingParameterEnum(
            option.key, label, [tr(choice) for choice in option.choices], False, option.default, optional
        )
    if option.kind is Kind.FLAG:
        return QgsProcessingParameterBoolean(option.key, label, option.default)
    if option.kind is Kind.FILE:
        return QgsProcessingParameterFile(option.key, label, optional=optional)
    if option.kind is Kind.TEXT:
        return QgsProcessingParameterString(option.key, label, optional=True)
    if option.kind is Kind.OUTLINES:
        shapes = [QgsProcessing.SourceType.TypeVectorPolygon, POINT]
        return QgsProcessingParameterFeatureSource(option.key, label, shapes, optional=True)
    if option.kind is Kind.RASTER:
        return QgsProcessingParameterRasterLayer(option.key, label, optional=optional)
    types = QgsProcessingParameterNumber.Type
    kind = types.Integer if isinstance(option.default, int) else types.Double
    return QgsProcessingParameterNumber(
        option.key, label, kind, option.default, optional, option.minimum, option.maximum
    )
