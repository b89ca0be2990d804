"""Files that the GDAL module reads. GDAL's own converter writes them."""

import json
import shutil
import subprocess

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
    convert(work, "FILE", "-f", "GPKG", "-t_srs", "EPSG:32619")
    done = subprocess.run(["bin/chromasim", "graph", "FILE", "--radius=1"], cwd=work.folder,
                          env={"LD_LIBRARY_PATH": "lib"}, capture_output=True, text=True)
    assert done.returncode == 2 and "needs the GDAL module" in done.stderr
    subprocess.run(done.stderr.splitlines()[-1], shell=True, check=True, cwd=work.folder)
    check_sites(work, "out.geojson")
