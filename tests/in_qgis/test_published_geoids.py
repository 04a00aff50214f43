"""Which geoid grid is offered where, what is said of it, and whom it credits."""

import shutil
import sqlite3
from contextlib import closing
from dataclasses import replace

import inputs
import numpy as np
import pytest
from osgeo import gdal
from public_data import DATA, needs_data

from aplomb.core.geoid import checked_against_world
from aplomb.core.records import Points
from aplomb.rasters.geoids import refusal
from aplomb.ui.downloads import countries, site_data
from aplomb.ui.downloads.geoids import geoid_offer, national_geoids
from aplomb.ui.reading.rasters import RASTERS

pytestmark = pytest.mark.usefixtures("plugin")
TOWNS = {
    "Bourg-Saint-Maurice": (6.79, 45.61, "RAF20", "NGF-IGN69"),
    "Strasbourg": (7.75, 48.58, "RAF20", "NGF-IGN69"),
    "Ouessant": (-5.09, 48.46, "RAF20", "NGF-IGN69"),
    "Corte": (9.15, 42.3, "RAC23", "NGF-IGN78"),
    "Aosta": (7.32, 45.74, "egm08_25", "EGM2008"),
    "Santa Teresa Gallura": (9.19, 41.24, "egm08_25", "EGM2008"),
    "Jersey": (-2.1, 49.2, "egm08_25", "EGM2008"),
    "Geneva": (6.14, 46.2, "LHN95", "LHN95"),
    "Vaduz": (9.52, 47.14, "LHN95", "LHN95"),
    "Bregenz": (9.75, 47.5, "GRS80", "EVRF2000 Austria"),
    "Kehl": (7.83, 48.57, "gcg2016", "DHHN2016"),
    "Madrid": (-3.7, 40.42, "rednap.tif", "REDNAP"),
    "La Laguna": (-16.32, 28.49, "canarias", "REDNAP"),
    "Lisbon": (-9.14, 38.72, "GeodPT08", "Cascais"),
    "Funchal": (-16.92, 32.66, "egm08_25", "EGM2008"),
    "Tromsø": (18.96, 69.65, "HREF2018B", "NN2000"),
    "Longyearbyen": (15.6, 78.2, "arcgp", "SVD2006"),
    "London": (-0.1, 51.5, "OSGM15_GB", "ODN"),
    "Southend, Kintyre": (-5.64, 55.31, "OSGM15_GB", "ODN"),
    "Dunvegan, Skye": (-6.58, 57.44, "OSGM15_GB", "ODN"),
    "Stornoway": (-6.39, 58.21, "OSGM15_GB", "Stornoway"),
    "Belfast": (-5.93, 54.6, "Belfast", "Belfast"),
    "Letterkenny": (-7.73, 54.95, "Malin", "Malin Head"),
    "Toronto": (-79.38, 43.65, "CGG2013an83", "CGVD2013"),
    "Seattle": (-122.33, 47.6, "g2018u0", "NAVD88"),
    "Juneau": (-134.42, 58.3, "g2012ba0", "NAVD88"),
    "Attu": (173.0, 52.9, "g2012ba0", "NAVD88"),
    "Monterrey": (-100.3, 25.7, "ggm10", "NAVD88"),
    "Hobart": (147.33, -42.88, "AUSGeoid2020", "AHD"),
    "Cilaos": (55.47, -21.13, "RAR07", "Réunion 1989"),
    "Pointe-à-Pitre": (-61.53, 16.24, "RAGTBT2016", "Guadeloupe 1988"),
    "Terre-de-Haut": (-61.58, 15.87, "RALS2016", "IGN 1988 LS"),
    "Grand-Bourg": (-61.31, 15.89, "RAMG2016", "IGN 1988 MG"),
    "Cayenne": (-52.3, 4.9, "ggguy15", "NGG1977"),
    "Papeete": (-149.57, -17.54, "Tahiti", "IGN 1966"),
    "Maseru": (27.55, -29.35, "egm08_25", "EGM2008"),
    "the Atlantic": (-30, 45, "egm08_25", "EGM2008"),
}


def test_each_town_gets_the_grid_of_its_country():
    for town, (longitude, latitude, file, heights) in TOWNS.items():
        grid = geoid_offer(longitude, latitude).grid
        assert (file in grid.file, grid.heights) == (True, heights), town


def test_without_the_world_map_no_country_is_guessed(monkeypatch, tmp_path):
    monkeypatch.setattr(countries.QgsApplication, "pkgDataPath", lambda: str(tmp_path))
    assert geoid_offer(7.32, 45.74).grid.model == "EGM2008"


@pytest.mark.parametrize(
    ("place", "said", "unsaid"),
    [
        ((-107, 33), ["g2018u0.tif, up to 16.8 MB", "in NAD83(2011) into NAVD88 heights", "up to 2 m"], "border"),
        ((11.6, 48.1), ["gcg2016.tif, up to 1 MB", "ETRS89/DREF91/2016 into DHHN2016"], "up to 2 m"),
        ((12.5, 42.5), ["egm08_25.tif, up to 80.6 MB", "no national grid", "in WGS 84 into EGM2008"], "border"),
        ((6.14, 46.2), ["into LHN95", "near a border", "take RAF20"], "no national grid"),
    ],
)
def test_the_question_gives_the_size_the_frame_and_the_heights(monkeypatch, tmp_path, place, said, unsaid):
    monkeypatch.setattr(RASTERS, "folders", lambda: [tmp_path])
    question = site_data.plan_site(Points([""], [place[0]], [place[1]]), has_geoid=False).question()
    assert [words for words in (*said, unsaid) if words in question] == said


def test_the_table_agrees_with_the_epsg_registry_and_holds_no_grid_that_is_refused(tmp_path):
    query = (
        "SELECT target_crs_code, semi_major_axis FROM grid_transformation t "
        "JOIN grid_alternatives ON grid_name = original_grid_name "
        "JOIN geodetic_crs c ON c.auth_name = source_crs_auth_name AND c.code = source_crs_code "
        "JOIN geodetic_datum d ON d.auth_name = c.datum_auth_name AND d.code = c.datum_code "
        "JOIN ellipsoid e ON e.auth_name = d.ellipsoid_auth_name AND e.code = d.ellipsoid_code "
        "WHERE proj_grid_name = ?"
    )
    bare, known = gdal.Open(inputs.write_raster(tmp_path / "bare.tif", np.zeros((2, 2)), 0, 0, 1)), 0
    with closing(sqlite3.connect(f"{RASTERS.find('proj.db').as_uri()}?mode=ro", uri=True)) as registry:
        for grid in national_geoids():
            uses = registry.execute(query, (grid.file,)).fetchall()
            known += bool(uses)
            assert refusal(bare, grid.file) == ""
            assert all(str(target) not in ("5728", "5778") and axis == 6378137 for target, axis in uses), grid.file
    assert known > 30


@needs_data
def test_the_sizes_are_those_of_the_files_at_hand():
    pairs = [(grid.size, path.stat().st_size) for grid in national_geoids() for path in DATA.glob(f"*/{grid.file}")]
    assert len(pairs) >= 5
    assert all(listed == real for listed, real in pairs)


def test_the_menu_offers_the_same_grids_and_asks_first(user, server, monkeypatch, tmp_path):
    monkeypatch.setattr(RASTERS, "folders", lambda: [tmp_path / "proj"])
    user.example("plan_d_aval")
    menu, user.answer = user.tab.site_data._find.menu(), False
    for _ in range(2):
        menu.aboutToShow.emit()
    own, others = (action for action in menu.actions() if action.text())
    grids = {action.text(): action for action in others.menu().actions()}
    assert (own.text(), {"FR RAF18", "FR RAC23", "GB OSGM15", "EGM2008"} <= set(grids)) == ("Download RAF20", True)
    grids["CA CGG2013a"].trigger()
    user.settle()
    assert ("11.1 MB" in user.questions[0], "NAD83(CSRS) into CGVD2013" in user.questions[0]) == (True, True)
    assert server.requests == []


def credit(path):
    return RASTERS.geoid(str(path), Points([""], [6.8], [46.0])).credit


@needs_data
@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("geoid/fr_ign_RAF20.tif", "IGN, Licence Ouverte"),
        ("geoid/RAF20.tac", "IGN, Licence Ouverte"),
        ("geoid/RAC23.tac", "IGN, Licence Ouverte"),
        ("geoid/RAF18.gtx", "IGN, Licence Ouverte"),
        ("geoid/ch_swisstopo_chgeo2004_ETRS89_LHN95.tif", "Swisstopo, CC0"),
        ("other-grids/za_cdngi_sageoid2010.tif", "CD:NGI, CC BY 4.0"),
        ("new-mexico/geoid99.tif", "NOAA, public domain"),
    ],
)
def test_a_published_grid_credits_its_maker(name, source):
    assert credit(DATA / name) == f"Geoid grid {(DATA / name).name}: {source}."


def test_a_notice_outweighs_a_name_and_an_unknown_grid_credits_nobody(tmp_path):
    plain = inputs.tilted_geoid(tmp_path / "egm08-rednap.tif", 0, 0)
    assert credit(plain) == ""
    named = shutil.copy(plain, tmp_path / "egm2008-5.tif")
    assert credit(named) == "Geoid grid egm2008-5.tif: NGA, public domain."
    gdal.Open(str(named), gdal.GA_Update).SetMetadataItem("TIFFTAG_COPYRIGHT", "© Dupont {2020}.\nSee https://x.test.")
    assert credit(named) == "Geoid grid egm2008-5.tif: © Dupont {2020}. See https://x.test."


def test_the_credit_follows_the_grid(tmp_path):
    world = RASTERS.whole_geoid(
        inputs.write_raster(tmp_path / "egm96_15.tif", np.full((181, 360), 48), -180.5, 90.5, 1)
    )
    doubtful, _ = checked_against_world(replace(world, values=0 * world.values), world, Points([""], [6.8], [46.0]))
    assert (doubtful.doubtful, doubtful.credit) == (True, "Geoid grid egm96_15.tif: NGA, public domain.")
