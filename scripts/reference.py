"""Writes docs/reference.md from the declarations. Run it through scripts/python."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import checkout

from aplomb.core.flags import FLAGS
from aplomb.core.notices import KINDS
from aplomb.core.options import Option
from aplomb.core.outputs.catalogue import SPECS
from aplomb.ui.algorithms import ALGORITHMS

PATH = checkout.ROOT / "docs" / "reference.md"
INTRODUCTION = """# Algorithm and field reference

<!-- Written by scripts/reference.py. -->

```sh
qgis_process run aplomb:deflection -- STATIONS=stations.gpkg SIGHTS=sights.csv OUTPUT=theta.shp
```

On Debian 12, call `qgis_process.bin`: the wrapper passes an option that the program refuses.

- Layers may be in any CRS, each its own. Outputs take that of the first input.
- Required fields are in bold. Each has a parameter named after its layer and itself, such as
  `STATIONS_H_ELL`. Left alone, it is guessed from the [usual names](formats.md#tables).
- Lengths are in metres, σ included. `s_zenith` is in cc with gon, and in arcseconds with degrees.
- Only `OUTPUT` has to be given among the outputs. `s_` is one standard deviation.
"""
KINDS_INTRODUCTION = """Each warning and remark has a kind, in English whatever the language. The library gives it as
`notice.kind`. The algorithms return the kinds of their warnings in `WARNINGS`, separated by spaces.
"""


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (headings, ["---"] * len(headings), *rows)) + "\n"


def option_row(option: Option) -> tuple[str, str]:
    choices = ", ".join(
        f"**{n} {text}**" if n == option.default else f"{n} {text}" for n, text in enumerate(option.choices)
    )
    default = "" if option.default is None else f"**{option.default}**"
    return f"`{option.key}`", f"{option.label}: {choices or f'{default} {option.unit}'.strip()}".rstrip(": ")


def reference_text() -> str:
    parts, keys, described = [INTRODUCTION], {}, {}
    for kind in ALGORITHMS:
        algorithm = kind()
        rows = []
        for source in kind.SOURCES:
            fields = ", ".join(f"**{c.key}**" if c.required else c.key for c in source.kind.attributes)
            rows.append((f"`{source.name}`", f"{source.kind.title}{' (optional)' * source.optional}: {fields}"))
        rows += [(f"`{parameter.name()}`", parameter.description()) for parameter in algorithm.own_parameters()]
        options = kind.REQUIRED + kind.OPTIONS + kind.ADVANCED
        rows += [option_row(option) for option in options if option not in kind.ADVANCED or option not in described]
        if again := [option for option in kind.ADVANCED if option in described]:
            rows.append((", ".join(f"`{option.key}`" for option in again), "As above"))
        described.update(dict.fromkeys(options))
        rows += [(f"`{sink.name}`", f"Output: [{sink.key}](#{sink.key})") for sink in kind.SINKS]
        rows += [(f"`{name}`", f"Output: {title}") for name, title, _ in kind.FILES]
        keys.update(dict.fromkeys(sink.key for sink in kind.SINKS))
        parts += [f"## aplomb:{kind.NAME}\n", kind.HELP[0] + "\n", table(("Parameter", "Meaning and default"), rows)]
    parts.append("## Output tables\n")
    for key in keys:
        rows = [(f"`{field.name}`", field.alias, field.unit) for field in SPECS[key].fields]
        parts += [f"### {key}\n", table(("Field", SPECS[key].title, "Unit"), rows)]
    parts += ["## Flags\n", "`flag` holds keywords, separated by spaces, in English whatever the language.\n"]
    parts.append(table(("Keyword", "Meaning"), [(f"`{key}`", flag.meaning) for key, flag in FLAGS.items()]))
    kinds = [
        (f"`{name}`", kind.meaning, ("", "unchecked", "not sound")[kind.soundness]) for name, kind in KINDS.items()
    ]
    parts += ["## Kinds of warning\n", KINDS_INTRODUCTION]
    return "\n".join([*parts, table(("Kind", "Meaning", "As a warning, it makes the result"), kinds)])


if __name__ == "__main__":
    PATH.write_text(reference_text(), encoding="utf-8")
