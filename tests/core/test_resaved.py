"""Every layout gives the same values however it is saved again, and a damaged one never gives a crash."""

import csv
import io
import random
import re

import pytest
from articles import SIGHT_ROWS
from layouts import BOOKS, COLUMNS, DIALECTS, LINE, LISTS, PLACES, ROUND, ROUNDS, ROVERS
from pytest import approx
from samples import mutated, rows, sight_rows

from aplomb.core.errors import InputError
from aplomb.core.inputs import read_sections
from aplomb.core.inputs.of_network import read_network_points, read_readings
from aplomb.core.units import AngleUnit

SAMPLES = {**ROUNDS, **BOOKS, **LISTS, **DIALECTS, **ROVERS}
TABLES = [*list(ROUNDS)[:4], *BOOKS, *LISTS]


def observed(found):
    """Each value by its target, since some formats give a direction a row of its own."""
    values = {}
    for station, target, *cells in rows(found, "SIGHTS", "station target ht distance direction zenith hi"):
        earlier = values.get((station, target), cells)
        values[station, target] = [old if new is None or old else new for old, new in zip(earlier, cells)]
    return values


def check(name, found):
    if name in ROUNDS:
        assert observed(found) == {("S1", target): approx([*cells, 1.706], abs=1e-6) for target, *cells in ROUND}
        assert len({number for direction, number in rows(found, "SIGHTS", "direction round") if direction}) == 1
    elif name in BOOKS:
        assert rows(found, "SECTIONS", "station target dn") == [approx(section) for section in LINE]
    elif name in DIALECTS:
        assert sight_rows(found) == [approx(list(row), abs=1e-6) for row in SIGHT_ROWS]
    elif name in ROVERS:
        assert rows(found, "POINTS", "id h_ell") == [["AVA102", approx(2002.78)], ["AMO101", approx(2132.891)]]
    else:
        assert rows(found, "POINTS", "id x y h_ell") == [approx(place) for place in PLACES]
    assert not any(line.fault for line in found.skipped)
    assert {notice.kind for notice in found.notices if notice.warning} <= {"gnss_fix", "encoding"}


def resaved(text, separator, decimal=".", before="", after=(), quoting=csv.QUOTE_MINIMAL, change=str):
    cells = csv.reader(io.StringIO(text), delimiter=";" if ";" in text else ",")
    saved = io.StringIO()
    csv.writer(saved, delimiter=separator, quoting=quoting).writerows(
        [*(change(re.sub(r"(?<=[0-9])\.(?=[0-9])", decimal, cell)) for cell in row), *after] for row in cells
    )
    return before + saved.getvalue()


WAYS = {
    "with commas": lambda text: resaved(text, ","),
    "with tabs": lambda text: resaved(text, "\t"),
    "with decimal commas": lambda text: resaved(text, ";", ","),
    "with both commas": lambda text: resaved(text, ",", ","),
    "all quoted": lambda text: resaved(text, ";", quoting=csv.QUOTE_ALL),
    "in capitals": lambda text: resaved(text, ";", change=str.upper),
    "padded": lambda text: resaved(text, ";", change=lambda cell: f" {cell} "),
    "with empty columns": lambda text: resaved(text, ";", after=["", ""]),
    "under a title": lambda text: resaved(text, ";", before="Dam, campaign of June;;\n;;\n"),
    "with a sep line": lambda text: resaved(text, "|", before="sep=|\n"),
    "with blank rows": lambda text: text.replace("\n", "\n\n"),
    "with a Unicode minus": lambda text: re.sub("-(?=[0-9])", "−", text),
}


@pytest.mark.parametrize("name", SAMPLES)
def test_any_encoding_and_line_end_gives_the_true_values(read, name):
    text = SAMPLES[name].replace("\r\n", "\n")
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be"):
        for end in ("\n", "\r\n", "\r"):
            check(name, read(text.replace("\n", end).encode(encoding), columns=COLUMNS.get(name, "")))


@pytest.mark.parametrize("name", TABLES)
def test_any_way_of_saving_a_table_gives_the_true_values(read, name):
    for way, save in WAYS.items():
        print(way)
        check(name, read(save(SAMPLES[name]), columns=COLUMNS.get(name, "")))


@pytest.mark.parametrize("name", ["german", "italian", "millimetres"])
def test_accented_headers_in_the_windows_code_page(read, name):
    check(name, read(SAMPLES[name].encode("cp1252")))


@pytest.mark.parametrize("name", SAMPLES)
def test_a_mutated_layout_gives_a_result_or_an_input_error(read, name):
    chance, results = random.Random(name), 0
    for _ in range(120):
        try:
            tables = read(mutated(SAMPLES[name].encode(), chance), columns=COLUMNS.get(name, "")).tables
            results += 1
            if "SIGHTS" in tables:
                directions = read_readings(tables["SIGHTS"]).direction
                assert not (abs(directions) == float("inf")).any()
            if "SECTIONS" in tables:
                read_sections(tables["SECTIONS"]).check()
            if "POINTS" in tables:
                read_network_points([tables["POINTS"]], None)
        except InputError:
            pass
    assert results


@pytest.mark.parametrize("name", [name for name in ROUNDS if name not in ("jobxml", "gama")])
def test_a_round_that_is_cut_short_is_never_misread_in_silence(read, name):
    text = ROUNDS[name].replace("\r\n", "\n")
    whole = observed(read(text))
    for cut in range(text.rindex("\n", 0, -1) + 2, len(text) - 1):
        found = read(text[:cut], angle_unit=AngleUnit.GON)
        told = any(notice.kind in ("truncated", "skipped_lines") for notice in found.notices)
        assert told or observed(found) == {key: approx(cells) for key, cells in whole.items()}, text[:cut]
