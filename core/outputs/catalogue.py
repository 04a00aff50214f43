"""Every output table, by key."""

from . import deflection, imports, levelling, reduction
from .table import TableSpec

SPECS = {
    spec.key: spec
    for module in (deflection, reduction, levelling, imports)
    for spec in (*vars(module).values(), *imports.SPECS.values())
    if isinstance(spec, TableSpec)
}
