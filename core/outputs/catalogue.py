"""Every output table, by key."""

from . import comparison, deflection, field, imports, levelling, monitoring, network, reduction
from .table import TableSpec

SPECS = {
    spec.key: spec
    for module in (deflection, reduction, levelling, monitoring, network, field, comparison, imports)
    for spec in (*vars(module).values(), *imports.SPECS.values())
    if isinstance(spec, TableSpec)
}
