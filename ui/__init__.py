"""Everything that touches QGIS. The dock and Processing are two fronts on the same jobs."""
