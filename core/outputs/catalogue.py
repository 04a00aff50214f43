"""Every output table, by key."""

from . import deflection, imports, levelling
from .table import TableSpec

SPECS = {
    spec.key: spec
    for module in (deflection, levelling, imports)
    for spec in (*vars(module).values(), *imports.SPECS.values())
    if isinstance(spec, TableSpec)
}
