"""Files that the GDAL module reads. GDAL's own converter writes them."""

import contextlib
import json
import random
import shutil
import sqlite3
import subprocess
import zipfile

import pytest

from harness import BUILD, rows

PLACES = {"a": (-70.001, 40.001), "b": (-70.002, 40.001), "c": (-70.1, 40.1)}


def convert(work, target, *options, source="s.geojson"):
    features = [{"type": "Feature", "properties": {"name": name},
                 "geometry": {"type": "Point", "coordinates": at}} for name, at in PLACES.items()]
    work.write("s.geojson", json.dumps({"type": "FeatureCollection", "features": features}))
    subprocess.run(["ogr2ogr", *options, target, source], cwd=work.folder, check=True)
    return target


def check_sites(work, path, **keys):
    work.run(graph={"model": "sites", "path": path, "radius": 200, **keys}, periods=1)
    assert [name.decode() for name in work.dataset("site_name")[0]] == list(PLACES)
    for axis, name in enumerate(("site_x", "site_y")):
        assert list(work.dataset(name)[0]) == pytest.approx([at[axis] for at in PLACES.values()],
                                                            abs=1e-7)


@pytest.mark.parametrize("name, system", [
    ("o.kml", 4326), ("o.kmz", 4326), ("o.shp", 32619), ("o.shp.zip", 3857), ("o.gpkg", 32619),
    ("o.geojson", 3857)])
def test_positions_come_back_in_degrees(work, name, system):
    check_sites(work, convert(work, name, "-t_srs", f"EPSG:{system}"))
    assert "--radius" in work.refuse("graph", name)


@pytest.mark.parametrize("name", ["o.xlsx", "o.ods"])
def test_spreadsheets_hold_sites_and_calls(work, name):
    lines = [f"{site},{x},{y}\n" for site, (x, y) in PLACES.items()]
    work.write("s.csv", "name,lon,lat\n" + "".join(lines))
    check_sites(work, convert(work, name, "-oo", "AUTODETECT_TYPE=YES", source="s.csv"))
    work.write("t.csv", "start,duration\n2025-03-13 09:00:30,90\n2025-03-13 09:01:15,15\n")
    calls = convert(work, "t" + name, "-oo", "AUTODETECT_TYPE=YES", source="t.csv")
    work.run(traffic={"model": "trace", "path": calls, "period_length": 60}, periods=None)
    times = [float(row["time"]) for row in rows(work.replay("LF"))
             if row["event"] in ("arrive", "depart")]
    assert times == [0.5, 1.25, 1.5, 2]


def test_one_of_several_layers_must_be_named(work):
    convert(work, "o.gpkg", "-nln", "few", "-where", "name = 'a'")
    convert(work, "o.gpkg", "-nln", "all", "-update")
    assert "name one by `layer`" in work.refuse("graph", "o.gpkg", "--radius", 1)
    check_sites(work, "o.gpkg", layer="all")


@pytest.mark.parametrize("name", ["o.kml", "o.shp", "o.gpkg"])
def test_a_truncated_file_is_refused(work, name):
    content = (work.folder / convert(work, name)).read_bytes()
    work.write(name, content[:-40 if name != "o.gpkg" else len(content) // 2])
    assert "truncated" in work.refuse("graph", name, "--radius", 1)


def test_no_file_leads_to_another(work):
    convert(work, "o.shp")
    work.write("v.vrt", '<OGRVRTDataSource><OGRVRTLayer name="o"><!-- <kml --><SrcDataSource>'
                        f"{work.folder}/o.shp</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>")
    work.write("l.kml", '<kml xmlns="http://www.opengis.net/kml/2.2"><NetworkLink><Link><href>'
                        f"{work.folder / convert(work, 'o.kml')}</href></Link></NetworkLink></kml>")
    for path in "v.vrt", "l.kml", f"/vsizip/{work.folder / convert(work, 'o.shp.zip')}/o.shp":
        work.refuse("graph", path, "--radius", 1)


def test_without_the_module_the_advice_works(work):
    for part in "bin/chromasim", "lib/libchromasim.so":
        (work.folder / part).parent.mkdir()
        shutil.copy(BUILD / part, work.folder / part)
    convert(work, "s.gpkg", "-t_srs", "EPSG:32619")
    done = subprocess.run(["bin/chromasim", "graph", "s.gpkg", "--radius=1"], cwd=work.folder,
                          env={"LD_PRELOAD": "lib/libchromasim.so"}, capture_output=True, text=True)
    assert done.returncode == 2 and "needs the GDAL module" in done.stderr
    advice = done.stderr.splitlines()[-1].replace("FILE", "s.gpkg")
    subprocess.run(advice, shell=True, check=True, cwd=work.folder)
    check_sites(work, "out.geojson")


def workbook(work, formats, cells, year_1904=False):
    """A sheet of starts and durations. Each format is the number of a built-in one, or a code."""
    ids = [own if isinstance(own, int) else 164 + i for i, own in enumerate(formats)]
    codes = "".join(f"<numFmt numFmtId='{number}' formatCode='{own}'/>"
                    for number, own in zip(ids, formats) if number >= 164)
    body = "".join("<row>" + "".join(f"<c s='{i + 1}'><v>{value!r}</v></c>"
                                     for i, value in enumerate(row)) + "</row>" for row in cells)
    links = {"worksheet": "sheet.xml", "styles": "styles.xml", "sharedStrings": "/xl/texts.xml"}
    parts = {
        "workbook.xml": f"<workbook xmlns:r='r'><workbookPr date1904='{int(year_1904)}'/><sheets>"
                        "<sheet name='Calls' r:id='worksheet'/></sheets></workbook>",
        "_rels/workbook.xml.rels": "<Relationships>" + "".join(
            f"<Relationship Id='{kind}' Type='x/{kind}' Target='{target}'/>"
            for kind, target in links.items()) + "</Relationships>",
        "styles.xml": f"<styleSheet><numFmts>{codes}</numFmts><cellXfs>" + "".join(
            f"<xf numFmtId='{number}'/>" for number in [0, *ids]) + "</cellXfs></styleSheet>",
        "texts.xml": "<sst><si><t>start</t></si>"
                     "<si><r><t>dura</t></r><r><t>tion</t></r></si></sst>",
        "sheet.xml": "<worksheet><sheetData><row r='2'><c r='A2' t='s'><v>0</v></c>"
                     f"<c r='B2' t='s'><v>1</v></c></row>{body}</sheetData></worksheet>"}
    with zipfile.ZipFile(work.folder / "t.xlsx", "w") as archive:
        for name, text in parts.items():
            archive.writestr("xl/" + name, text)
    return "t.xlsx"


DAY = 86400
TEN_OCLOCK = 45729 + 10 / 24  # on 13 March 2025


@pytest.mark.parametrize("formats, length, seconds", [
    (["m/d/yyyy h:mm", 0], 90, 90), ([14, 45], 90 / DAY, 90), ([22, 47], 90.5 / DAY, 90.5),
    (["[$-409]d\\-mmm", "[h]:mm:ss"], 1.25, 1.25 * DAY), (["hh:mm", "[mm]"], 90 / DAY, 90),
    ([22, '0 "seconds"'], 90, 90), ([22, "[Red]General"], 90, 90), ([22, "0.0 s"], 90, 90)])
@pytest.mark.parametrize("year_1904", [False, True])
def test_a_workbook_s_times_are_its_stored_numbers(work, formats, length, seconds, year_1904):
    start = TEN_OCLOCK - 1462 * year_1904
    path = workbook(work, formats, [[start, length], [start + 60 / DAY, length]], year_1904)
    span = work.graph_facts(path, "--set", "model=trace")["span"]
    assert span == f"{60 + seconds:g} s from 2025-03-13 10:00:00"


def test_a_workbook_s_error_has_the_sheet_s_row(work):
    path = workbook(work, [22, 0], [[TEN_OCLOCK, 5], [TEN_OCLOCK, -5]])
    assert "as a table:4:" in work.refuse("graph", path, "--set", "model=trace")


def test_a_workbook_with_damaged_parts_is_read_or_refused(work):
    path = work.folder / workbook(work, [22, 47], [[TEN_OCLOCK, 90 / DAY]] * 2)
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    draw, statuses = random.Random(1), set()
    for _ in range(40):
        name = draw.choice([*parts, "xl/sheet.xml", "xl/sheet.xml"])
        at = draw.choice([i for i, own in enumerate(parts[name]) if own.isdigit() or i % 9 == 0])
        insert = draw.choice(["", "-", "99999999999999999999", "e308", "ZZZZZZZZ", "<", "nan"])
        with zipfile.ZipFile(path, "w") as archive:
            for own, text in parts.items():
                archive.writestr(own, text[:at] + insert + text[at + 1:] if own == name else text)
        statuses.add(work.call("graph", path, "--set", "model=trace", status=None).returncode)
    assert statuses == {0, 2}


def test_a_floor_plan_without_a_coordinate_system_has_lengths(work):
    work.write("p.csv", "name,WKT\na,POINT (0 0)\nb,POINT (40 0)\n")
    convert(work, "p.gpkg", "-nlt", "POINT", "-oo", "KEEP_GEOM_COLUMNS=NO", source="p.csv")
    assert [work.graph_facts("p.gpkg", "--radius", r)["edges"] for r in (39, 40)] == [0, 1]
    work.write("p.csv", "name,WKT\na,POINT (11.501 48.101)\nb,POINT (11.501 48.111)\n")
    convert(work, "d.gpkg", "-nlt", "POINT", "-oo", "KEEP_GEOM_COLUMNS=NO", source="p.csv")
    assert [work.graph_facts("d.gpkg", "--radius", r)["edges"] for r in (1111, 1113)] == [0, 1]


@pytest.mark.parametrize("name", ["p.gpkg", "p.geojson"])
def test_the_height_of_a_point_is_named_and_can_be_used(work, name):
    work.write("p.csv", "name,WKT\na,POINT Z (11 48 0)\nb,POINT Z (11 48 30)\n")
    convert(work, name, "-a_srs", "EPSG:4326", "-oo", "KEEP_GEOM_COLUMNS=NO", source="p.csv")
    assert "may hold a height" in work.call("graph", name, "--radius", 9).stderr
    assert work.graph_facts(name, "--radius", 9, "--set",
                            "columns.z=the point's height")["edges"] == 0


def test_a_zipped_shapefile_may_stand_in_a_folder(work):
    convert(work, "o.shp")

    def zip_into(*folders):
        with zipfile.ZipFile(work.folder / "z.zip", "w") as archive:
            for folder in folders:
                for part in work.folder.glob("o.*"):
                    archive.write(part, f"{folder}/{part.name}")
        return "z.zip"

    check_sites(work, zip_into("export/sites", "__MACOSX/export"))
    assert "several folders" in work.refuse("graph", zip_into("old", "new"), "--radius", 1)


def test_edits_beside_a_geopackage_are_not_missed(work):
    convert(work, "o.gpkg", "-nln", "sites", "-lco", "SPATIAL_INDEX=NO")
    with contextlib.closing(sqlite3.connect(work.folder / "o.gpkg")) as database:
        database.executescript("PRAGMA journal_mode=WAL; DELETE FROM sites WHERE name = 'c';")
        assert "o.gpkg-wal" in work.refuse("graph", "o.gpkg", "--radius", 1)
    assert work.graph_facts("o.gpkg", "--radius", 1)["vertices"] == 2


@pytest.mark.parametrize("module", ["VirtualText('{}', 'UTF-8', 1, POINT, DOUBLEQUOTE, ',')",
                                    "VirtualOGR('{}')"])
def test_a_virtual_table_reads_no_other_file(work, module):
    other = work.folder / work.write("other.csv", "name,x,y\na,1,2\n")
    convert(work, "o.gpkg")
    with contextlib.closing(sqlite3.connect(work.folder / "o.gpkg")) as database, database:
        database.execute("INSERT INTO gpkg_contents (table_name, data_type) "
                         "VALUES ('v', 'attributes')")
        database.execute("PRAGMA writable_schema=ON")
        database.execute("INSERT INTO sqlite_master VALUES ('table', 'v', 'v', 0, ?)",
                         ["CREATE VIRTUAL TABLE v USING " + module.format(other)])
    work.refuse("graph", "o.gpkg", "--radius", 1, "--set", "layer=v")
