"""Files out: layers, tables and the report."""

import csv
import os
import re
import subprocess

import inputs
import openpyxl
import pytest
from driver import column, labels, records
from osgeo import gdal
from pytest import approx
from qgis.core import QgsProject, QgsVectorFileWriter, QgsVectorLayer

import aplomb
from aplomb.core.columns import NETWORK_SIGHTS
from aplomb.core.errors import InputError
from aplomb.core.inputs.headers import guess_fields
from aplomb.core.outputs.catalogue import SPECS
from aplomb.ui.base import files
from aplomb.ui.results import export
from aplomb.ui.results.formats import FORMATS

NAMES = {"S1": "<b>x</b>", "S2": "=1+1", "S3": "007", "S4": 'l\'été "2" [%x%]'}


@pytest.fixture
def site(user):
    """The simulated site, with names that could pass for markup, a formula or a number."""
    user.example("simulated_site")
    for panel in user.tab.panels.values():
        panel.model.set_rows([{key: NAMES.get(text, text) for key, text in row.items()} for row in panel.state.rows])
    user.settle()
    return user


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_field_names_fit_a_shapefile():
    for spec in SPECS.values():
        # That one input column is read back by its first ten letters.
        names = [field.name.replace("s_direction", "s_directio") for field in spec.fields]
        names = [name.replace("north_mm_yr", "north_mm_y") for name in names]  # as the manual says
        assert all(re.fullmatch("[a-z][a-z0-9_]{0,9}", name) for name in names), names
        assert len(set(names)) == len(names)
    assert guess_fields(NETWORK_SIGHTS, ["s_directio"]) == {"s_direction": "s_directio"}


def test_a_shapefile_holds_the_same_table_as_a_geopackage(site):
    shapes, package = records(site.export("out.shp")), QgsVectorLayer(f"{site.export('out.gpkg')}|layername=sights")
    for shape, row in zip(shapes, records(package)):
        assert shape == approx(
            {key: value if value != "" else None for key, value in row.items() if key != "fid"}, rel=1e-14, abs=1e-14
        )
    assert set(NAMES.values()) < {row["station"] for row in shapes}
    assert (package.renderer().type(), labels(package)) == ("RuleRenderer", labels(site.layer("sights")))
    assert gdal.OpenEx(str(site.folder / "out.gpkg")).GetMetadataItem("APLOMB_FORMAT") == "1"
    assert set(NAMES.values()) < set(labels(QgsVectorLayer(str(site.folder / "out_stations.shp"))))


def test_other_layers_of_a_geopackage_are_kept(site):
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.layerName = "mine"
    QgsVectorFileWriter.writeAsVectorFormatV3(
        inputs.rbf(), str(site.folder / "out.gpkg"), QgsProject.instance().transformContext(), options
    )
    for _ in range(2):
        path = site.export("out.gpkg")
    assert all("Written" in message for message in site.messages)
    assert (len(records(f"{path}|layername=mine")), len(records(f"{path}|layername=sights"))) == (8, 16)
    assert column(f"{path}|layername=layer_styles", "styleName").count("sights") == 1


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_failed_export_leaves_the_files_whole(site, suffix, monkeypatch):
    path = site.export("out" + suffix)
    before = contents(site.folder)
    site.type_cell("STATIONS", 0, "h_ell", "1520.39")
    replace, calls = os.replace, []

    def fail_on_the_last_move(source, target):
        calls.append(source)
        if len(calls) == (2 * len(before) if len(before) > 1 else 1):
            raise PermissionError(13, "Permission denied")
        replace(source, target)

    monkeypatch.setattr(files.os, "replace", fail_on_the_last_move)
    with pytest.raises(InputError, match="cannot be written .Permission denied"):
        FORMATS[suffix].write(site.tab.outcome, path, False)
    assert contents(site.folder) == before


def test_export_to_a_missing_folder_or_over_something_else(site):
    with pytest.raises(InputError, match="cannot be written"):
        export.export_shapefiles(site.tab.outcome, site.folder / "missing" / "out.shp")
    (site.folder / "notes.gpkg").write_text("not a database" * 20)
    site.export("notes.gpkg")
    assert ("cannot be written" in site.messages[0], (site.folder / "notes.gpkg").read_text()) == (
        True,
        "not a database" * 20,
    )


def test_names_stay_text_in_spreadsheets(site):
    cells = [row[0] for row in openpyxl.load_workbook(site.export("out.xlsx"))["stations"].iter_rows(min_row=2)]
    assert [(cell.value, cell.data_type) for cell in cells[:4]] == [(name, "s") for name in NAMES.values()]
    with site.export("out.csv").open(encoding="utf-8-sig") as file:
        first = next(csv.DictReader(file))
    assert (first["station"], first["target"], float(first["theta_cc"])) == (
        "<b>x</b>",
        "'=1+1",
        column(site.layer("sights"), "theta_cc")[0],
    )
    preview = site.drop(site.folder / "out_stations.csv")
    assert list(preview.tables["POINTS"].columns["id"][:4]) == list(NAMES.values())


def test_comp3d_gets_eta_before_xi_in_arcseconds(site):
    fields = site.export("out.cor").read_text().splitlines()[3].split()
    [station] = [row for row in records(site.layer("by_station")) if row["id"] == "007"]
    assert (fields[:2], fields[2:5]) == (
        ["0", "007"],
        [site.cell("STATIONS", 2, name) + "0" for name in ("x", "y", "h_ell")],
    )
    assert list(map(float, fields[8:])) == approx([station["eta_cc"] * 0.324, station["xi_cc"] * 0.324], abs=1e-3)
    site.example("plan_d_aval")
    with pytest.raises(InputError, match="both ξ and η"):
        export.export_comp3d(site.tab.outcome, site.folder / "other.cor")


def test_the_report_is_whole_self_contained_and_escaped(site):
    page = site.export("report.html").read_text()
    assert re.findall("<h2>(.*?)</h2>", page) == [
        "Result",
        "Warnings",
        "Tables of results",
        "Assumptions",
        "Plots",
        "Residuals and checks",
        "Uncertainty budget",
        "Inputs",
        "Method and sign conventions",
        "Data sources",
    ]
    assert ("<b>x</b>" in page, "&lt;b&gt;x&lt;/b&gt;" in page, f"Aplomb {aplomb.__version__}" in page) == (
        False,
        True,
        True,
    )
    assert [source[:22] for source in re.findall(r'(?:src|href)="([^"]*)', page)] == ["data:image/png;base64,"] * 2
    printed = subprocess.run(
        ["pdftotext", site.export("report.pdf"), "-"], capture_output=True, text=True, check=True
    ).stdout
    assert all(text in printed for text in ("<b>x</b>", "=1+1", "Simulated site", "Data sources"))
    assert "<b>x</b>" not in site.summary
