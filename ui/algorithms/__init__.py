"""The Processing algorithms. They import the jobs only when they run, so that QGIS starts fast."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..base.host import plugin_icon
from .comparison import CompareAlgorithm
from .deflection import DeflectionAlgorithm, GeoidAlgorithm, PlanAlgorithm
from .importing import ImportAlgorithm, RbfAlgorithm
from .levelling import GravityAlgorithm, LevellingAlgorithm, RasterAlgorithm
from .monitor import MonitorAlgorithm
from .network import NetworkAlgorithm

ALGORITHMS = (
    DeflectionAlgorithm,
    PlanAlgorithm,
    GeoidAlgorithm,
    GravityAlgorithm,
    LevellingAlgorithm,
    RasterAlgorithm,
    NetworkAlgorithm,
    MonitorAlgorithm,
    CompareAlgorithm,
    ImportAlgorithm,
    RbfAlgorithm,
)


class Provider(QgsProcessingProvider):
    """The “aplomb” provider."""

    def id(self) -> str:
        return "aplomb"

    def name(self) -> str:
        return "Aplomb"

    def icon(self) -> QIcon:
        return plugin_icon()

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
