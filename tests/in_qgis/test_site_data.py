"""“Get terrain and geoid for this site”, against a server of the tests' own on the loopback address."""

import errno
import os
import re
import zipfile
from pathlib import Path

import inputs
import numpy as np
import pytest
from driver import LEFT, column, make_layer, wait_until
from osgeo import gdal
from pytest import approx
from qgis.core import QgsSettings
from qgis.PyQt.QtTest import QTest

from aplomb.ui.downloads import network, site_data
from aplomb.ui.reading.rasters import RASTERS

#: A coast on the 44th parallel: the two southern tiles are sea.
LAND = ("N44_00_E006", "N44_00_E007")
#: Article 6 (b) and (c) of the licence.
NOTICE = (
    "Produced using Copernicus WorldDEM-90 © DLR e.V. 2010-2014 and © Airbus Defence and Space GmbH 2014-2018 provided "
    "under COPERNICUS by the European Union and ESA; all rights reserved. The organisations in charge of the "
    "Copernicus programme by law or by delegation do not incur any liability for any use of the Copernicus "
    "WorldDEM-90."
)


@pytest.fixture
def files(tmp_path, monkeypatch, server):
    """What the server has, by file name. The profile starts with no grid at all."""
    monkeypatch.setattr(RASTERS, "folders", lambda: [tmp_path / "proj"])
    monkeypatch.setattr(network, "download_folder", lambda: tmp_path / "proj")
    monkeypatch.setattr(site_data, "terrain_folder", lambda: tmp_path / "terrain")

    def raster(values, left, top, step):
        return Path(
            inputs.write_raster(tmp_path / "served.tif", values, left, top, step, kind=gdal.GDT_Float32)
        ).read_bytes()

    rise = np.outer(np.linspace(500, 0, 120), np.ones(120))
    served = {
        f"Copernicus_DSM_COG_30_{name}_00_DEM.tif": raster(rise, int(name[-3:]) - 1 / 240, 45 + 1 / 240, 1 / 120)
        for name in LAND
    }
    served["fr_ign_RAF20.tif"] = raster(np.full((200, 300), 48.0), 3, 47, 0.025)
    served["us_nga_egm96_15.tif"] = raster(np.full((181, 360), 48.0), -180.5, 90.5, 1)
    server.reply = lambda path, _: (200, served[Path(path).name]) if Path(path).name in served else (404, b"none")
    return served


@pytest.fixture
def surveyor(user, files):
    user.dock.pages.setCurrentWidget(user.dock.levelling)
    rows = [(6.95, 44.10, "A", 48.0), (6.95, 44.104, "B", None)]
    user.choose_layer("POINTS", make_layer("marks", {"id": str, "height": float}, rows, "EPSG:4326"))
    user.paste("SECTIONS", 0, "station", "A\tB\t2.0")
    return user


def get(user):
    QTest.mouseClick(user.tab.site_data.get, LEFT)
    user.settle()
    user.settle()


def kept(user):
    return sorted(path.name for folder in ("proj", "terrain") for path in (user.folder / folder).glob("*"))


def test_one_click_says_what_it_fetches_and_then_works_offline(surveyor, server):
    surveyor.answer = False
    get(surveyor)
    assert server.requests == []
    assert re.search(
        r"up to 28 MB.*tiles: 4, up to 24 MB, from 127.0.0.1.*RAF20.*egm96.*RGF93 v2b into NGF-IGN69",
        surveyor.questions[0],
        re.DOTALL,
    )
    surveyor.answer = True
    get(surveyor)
    assert (
        server.requests[0][0]
        == "/service/Copernicus_DSM_COG_30_N44_00_E006_00_DEM/Copernicus_DSM_COG_30_N44_00_E006_00_DEM.tif"
    )
    assert len(server.requests) == 6
    assert "terrain" not in " ".join(column(surveyor.layer("heights"), "flag")), surveyor.summary
    assert "rests on: the geoid grid fr_ign_RAF20.tif and the terrain copernicus_glo90" in surveyor.summary
    mosaic = gdal.Open(surveyor.tab.site.values["DEM"])
    assert (mosaic.ReadAsArray()[-1].tolist(), mosaic.ReadAsArray()[0, 0]) == ([0] * 240, approx(500))

    surveyor.export("heights.shp")
    credited = (
        (surveyor.folder / "heights_credits.txt").read_text(),
        surveyor.export("r.html").read_text(),
        surveyor.summary,
        gdal.OpenEx(str(surveyor.export("r.gpkg"))).GetMetadataItem("COPYRIGHT"),
        zipfile.ZipFile(surveyor.export("r.xlsx")).read("xl/sharedStrings.xml").decode(),
    )
    assert [NOTICE in text for text in credited] == [True] * 5

    for setting in network.ADDRESSES:
        QgsSettings().setValue(setting, "unset:")
    surveyor.tab.set_values({"DEM": "", "GEOID": ""})
    surveyor.settle()
    get(surveyor)
    assert (len(surveyor.questions), "copernicus_glo90" in surveyor.summary) == (2, True)


def test_land_that_the_server_lacks_is_a_void_and_not_sea(surveyor, files):
    del files["Copernicus_DSM_COG_30_N44_00_E007_00_DEM.tif"]
    get(surveyor)
    assert all("terrain_gap" in flags for flags in column(surveyor.layer("heights"), "flag"))
    assert "Copernicus_DSM_COG_30_N44_00_E007_00_DEM.tif" not in kept(surveyor)


def test_a_wrong_address_does_not_turn_the_site_into_sea(surveyor, files):
    files.clear()
    get(surveyor)
    assert ("has no terrain for this site" in surveyor.messages[0], kept(surveyor)) == (True, [])


@pytest.mark.parametrize("announced", [True, False])
def test_a_cut_connection_keeps_what_arrived_whole(surveyor, files, server, announced):
    whole, name = server.reply, "Copernicus_DSM_COG_30_N44_00_E007_00_DEM.tif"
    half = (200, files[name][:30_000], len(files[name]) if announced else 30_000)
    server.reply = lambda path, query: half if path.endswith(name) else whole(path, query)
    get(surveyor)
    assert re.search("request failed|not a whole grid", surveyor.messages[0])
    assert (kept(surveyor), "DEM" in surveyor.tab.site.values) == ([name.replace("E007", "E006")], False)
    server.reply = whole
    get(surveyor)
    assert ("tiles: 3" in surveyor.questions[1], "copernicus_glo90" in surveyor.summary) == (True, True)


def test_a_full_disk_is_named_and_leaves_no_part_of_a_file(surveyor, monkeypatch):
    def fill_up(path, content):
        with path.open("wb") as file:
            file.write(content[:1000])
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(Path, "write_bytes", fill_up)
    get(surveyor)
    assert ("The disk is full" in surveyor.messages[0], kept(surveyor)) == (True, [])


def test_the_download_can_be_cancelled(surveyor, server):
    server.reply = lambda *_: server.over.wait(20) and None
    QTest.mouseClick(surveyor.tab.site_data.get, LEFT)
    wait_until(lambda: server.requests)
    surveyor.dock.tasks.cancel()
    surveyor.settle()
    assert (surveyor.messages[0].startswith("Cancelled"), kept(surveyor)) == (True, [])


def test_tiles_are_named_by_their_south_west_corner():
    assert site_data.Tile(-71, -34).name == "Copernicus_DSM_COG_30_S34_00_W071_00_DEM"
