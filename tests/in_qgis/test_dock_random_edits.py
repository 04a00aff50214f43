"""Whatever is typed, the dock shows a result or says what is wrong, and the saved state gives the same again."""

import random

import numpy as np
import pytest
from qgis.core import QgsProject

from aplomb.core.options import Kind
from aplomb.ui.dock.examples import EXAMPLES
from aplomb.ui.results.formats import FORMATS

TEXTS = (
    "",
    "0",
    "-1",
    "1",
    "0,001",
    "100",
    "200",
    "399.9999",
    "1e9",
    "-1e300",
    "1e-300",
    "abc",
    "9.81",
    "12 mm",
    "<b>",
)


def edit_at_random(user, chance):
    panels = list(user.tab.panels.values())
    panel = chance.choice([panel for panel in panels if panel.state.rows or chance.random() < 0.2] or panels)
    rows, key = panel.state.rows, chance.choice(panel.kind.columns).key
    row, other = chance.randrange(len(rows) or 1), chance.choice(rows or [{}])
    option = chance.choice([option for form in user.tab.forms for option in form.editors])
    action = chance.randrange(7)
    if action == 0:
        panel.model.change({row: {key: chance.choice(TEXTS)}})
    elif action == 1:
        panel.model.change({row: {key: other.get(key, "")}})
    elif action == 2:
        panel.model.set_rows([cells for cells in rows if chance.random() < 0.6])
    elif action == 3:
        panel.model.append([other])
    elif action == 4 and user.tab.results.model.rowCount():
        user.tick_result(chance.randrange(user.tab.results.model.rowCount()))
    elif option.kind in (Kind.NUMBER, Kind.TEXT):
        user.set_option(option, chance.choice([*TEXTS[1:], str(option.minimum), str(option.maximum)]))
    elif option.kind in (Kind.CHOICE, Kind.FLAG):
        user.set_option(option, chance.randrange(len(option.choices)) if option.choices else chance.random() < 0.5)
    user.settle()


def without_uncertainty(outcome):
    """The fields that are infinite, or that have a value where their σ has none."""
    found = []
    for key, table in outcome.tables.items():
        numbers = {name: values for name, values in table.columns.items() if values.dtype.kind == "f"}
        found += [(key, name) for name, values in numbers.items() if np.isinf(values).any()]
        for name, values in numbers.items():
            sigma = numbers.get(f"s_{name}")
            if sigma is not None and (~np.isnan(values) & ~(sigma >= 0)).any():
                found.append((key, name))
    return found


@pytest.mark.parametrize("seed", range(len(EXAMPLES)))
def test_random_edits_give_a_result_or_a_reason(user, seed, tmp_path):
    chance = random.Random(seed)
    for _ in range(8):
        user.example(list(EXAMPLES)[seed])
        for _ in range(6):
            edit_at_random(user, chance)
            assert "Unexpected" not in user.summary
            assert not {"nan", "inf", "+nan", "+inf"} & set(user.summary.replace("−", " ").split()), user.summary
            assert without_uncertainty(user.tab.outcome) == []
            if user.tab.outcome.problems:
                break
            if chance.random() < 0.1 and user.dock.export_button.isEnabled():
                user.export("out" + chance.choice([suffix for suffix in FORMATS if suffix != ".cor"]))
    before = user.summary
    assert QgsProject.instance().write(str(tmp_path / "p.qgs"))
    user.dock.read_project()
    user.settle()
    assert user.summary == before
