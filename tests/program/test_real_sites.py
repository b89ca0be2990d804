"""Site lists as people publish them."""

import json

import pytest

# Two sites 85 m apart, and one far off.
PLACES = [("a", 40.001, -70.001), ("b", 40.001, -70.002), ("c", 40.1, -70.1)]


def table(header, row):
    return header + "\n" + "".join(row.format(n=n, y=y, x=x, w=-x) + "\n" for n, y, x in PLACES)


def positions(work, text, **keys):
    graph = {"model": "sites", "path": work.write("s.csv", text), "radius": 200, **keys}
    work.run(graph=graph, periods=1, replications=1, colorers=["FF"])
    return [*work.dataset("site_y")[0], *work.dataset("site_x")[0]]


FEATURES = [{"type": "Feature", "properties": {"name": name, "lat": 0},
             "geometry": {"type": "Point", "coordinates": [x, y, 12]}} for name, y, x in PLACES]
OPENCELLID = "GSM,1,1,10,7,0,{x},{y},1000,3,1,1500000000,1500000000,0"
WIGLE = ("WigleWifi-1.4,appRelease=2.26,model=phone\nMAC,SSID,AuthMode,FirstSeen,Channel,RSSI,"
         "CurrentLatitude,CurrentLongitude,AltitudeMeters,AccuracyMeters,Type")
PARTS = "40,0,3.6,N,70,0,3.6,W\n40,0,3.6,N,70,0,7.2,W\n40,6,0,N,70,6,0,W\n"
READ = {
    "affixes": table("id,Site Latitude,Site Longitude", "{n},{y},{x}"),
    "suffixes": table("lat_dd,long_name,LONGITUDE_WGS84", "{y},{n},{x}"),
    "run together": table("trilat,trilong", "{y},{x}"),
    "decimal among others": table("lat_dms,lon_dms,latdec,londec", "1 2 3,4 5 6,{y},{x}"),
    "Italian": table("id,Latitudine,Longitudine", "{n},{y},{x}"),
    "German": table("Standort;Längengrad;Breitengrad", "{n};{x};{y}").replace(".", ","),
    "x and y in degrees": table("X,Y,OBJECTID", "{x},{y},{n}"),
    "ArcGIS": table("POINT_X,POINT_Y", "{x},{y}"),
    "WKT": table("the_geom,name", "POINT ({x} {y}),{n}"),
    "pair": table("name;coordinates", "{n};{y}, {x}"),
    "pair under an address": table("name,Location 1", '{n},"1 Main St\n({y}, {x})"'),
    "pair by its heading": table("name,lon_lat", '{n},"{x},{y}"'),
    "pair with letters": table("name,position", "{n},{w}°W {y}°N"),
    "letters": table("lat,lon", "N{y},{w} W"),
    "signs apart": table("lat,lat_dir,lon,lon_dir", "{y},N,{w},W"),
    "hemispheres": table("Latitude,N/S,Longitude,E/W", "{y},N,{w},W"),
    "sexagesimal": "Latitude,Longitude\n40°00′03.6″N,70°00′03.6″W\n"
                   "40 00 03.6 N,70d00m07.2sW\n40°06.0'N,-70:06:00\n",
    "parts apart": "lat_deg,lat_min,lat_sec,lon_deg,lon_min,lon_sec\n"
                   "40,0,3.6,-70,0,3.6\n40,0,3.6,-70,0,7.2\n40,6,0,-70,6,0\n",
    "ANFR": "COR_NB_DG_LAT;COR_NB_MN_LAT;COR_NB_SC_LAT;COR_CD_NS_LAT;COR_NB_DG_LON;COR_NB_MN_LON;"
            "COR_NB_SC_LON;COR_CD_EW_LON\n" + PARTS.replace(",", ";"),
    "parts run together": "latd,latm,lats,latns,longd,longm,longs,longew\n" + PARTS,
    "Ofcom": table("Operator,Sitelat,Sitelng", "{n},{y},{x}"),
    "zeros": table("id,lat,lon", "{n},{y},{x}") + "d,0,0\ne,0.0,0.0\n",
    "stray quote": table("remark,lat,lon", '""Desk, left" <1>",{y},{x}'),
    "OpenCellID": table("", OPENCELLID).lstrip(),
    "WiGLE": table(WIGLE, "{n},net,[ESS],2025-01-01 10:00:00,6,-50,{y},{x},0,5,WIFI")
    + "a,net,[ESS],2025-01-01 10:00:09,6,-80,40.5,-70.5,0,5,WIFI\n",
    "GeoJSON": json.dumps({"type": "FeatureCollection", "features": FEATURES}),
}
TRUE = pytest.approx([y for _, y, _ in PLACES] + [x for _, _, x in PLACES], abs=1e-9)


@pytest.mark.parametrize("kind", READ)
def test_each_gives_the_true_positions(work, kind):
    assert positions(work, READ[kind]) == TRUE
    assert work.graph_facts("s.csv", "--radius", 200)["edges"] == 1


@pytest.mark.parametrize("text, keys", [
    (table("", "{n} {y} {x}"), {"header": False, "columns": {"latitude": 2, "longitude": 3}}),
    (table("a,b", '{n},"{x}, {y}"'), {"columns": {"position": "b"},
                                      "position_order": "longitude-first"}),
    (table("x,y,k:longitude,k:latitude\n32,16,,\n32,16,,", ",,{x},{y}"), {"skip_unplaced": True})])
def test_the_user_can_say_exactly(work, text, keys):
    assert positions(work, text, **keys) == TRUE


@pytest.mark.parametrize("text, words", [
    (table("id,up,across", "{n},{y},{x}"), ["'up', 'across'", "`columns: {latitude"]),
    (table("", "{n},{y},{x}").lstrip(), ["`header: false`"]),
    (table("lat_from,lon_from,lat_to,lon_to", "{y},{x},{y},{x}"), ["several", "`columns.l"]),
    (table("id,location", "{n},Main Street"), ["'id', 'location'", "`columns.position`"]),
    (table("id,lat,lon", "{n},{y},{x}") + "d,,\n", ["s.csv:5", "`skip_unplaced: true`"]),
    (table("lat,lon", "{w}W,{y}N"), ["s.csv:2", "a longitude"]),
    ("lat,lon\n40°61′N,70°W\n", ["s.csv:2", "a latitude"]),
    ('id,geom\na,POINT (1 2)\nb,"LINESTRING (1 2, 3 4)"\n', ["s.csv:3", "one position"]),
    ("lat,lon,E/O\n48.5,0.1,O\n", ["s.csv:2", "E, W"]),
    ('[\n{"lat": 1, "lon": 2}]', ["JSON list"]),
    ('<?xml version="1.0"?><gpx/>', ["XML", "ogr2ogr"]),
    ("\n".join(map(json.dumps, FEATURES)), ["sequence", "ogr2ogr"]),
    ('{"type": "FeatureCollection", "features": [', ["truncated"])])
def test_a_refusal_names_the_cause_and_the_key(work, text, words):
    message = work.refuse("graph", work.write("s.csv", text), "--radius", 200)
    assert all(word in message for word in words), message


@pytest.mark.parametrize("skip", ["true", "false"])
def test_a_short_row_is_never_skipped(work, skip):
    work.write("s.csv", "name,number,lat,lon\na,1,40.001,-70.001\nb 2,40.001,-70.002\n")
    message = work.refuse("graph", "s.csv", "--radius", 200, "--set", f"skip_unplaced={skip}")
    assert "s.csv:3" in message and "3 fields" in message and "skip" not in message


@pytest.mark.parametrize("text, radius, words", [
    (table("x,y", "{x},{y}"), 0.01, "look like degrees"),
    (table("lat,lon", "{y},{x}"), 10**5, "wider than the whole map"),
    ("lat,lon,a,b\n48,2,51,21\n48,2,55,12\n", 200, "whole degrees"),
    ("WKT\nPOINT (10.5 20)\nPOINT (80 60)\n", 200, "`position_order: x-y`"),
    ("x,y\n500100,4000100\n500200,4000300\n0,0\n", 300, "at 0, 0")])
def test_a_doubt_is_said(work, text, radius, words):
    assert words in work.call("graph", work.write("s.csv", text), "--radius", radius).stderr


def test_each_command_shows_what_was_understood(work):
    graph = {"model": "sites", "path": work.write("s.csv", READ["zeros"]), "radius": 200}
    # 0.099° are 11,008 m to the north, and cos 40° of that to the east.
    brief = "s.csv: sites by latitude and longitude; 3 rows used, 2 skipped; 8433 m by 11008 m"
    columns = "longitude = 'lon' (degrees), latitude = 'lat' (degrees), name = 'id'"
    assert f"# {brief}\n#   {columns}\n" in work.call("check", work.scenario(graph=graph)).stdout
    assert f"read {brief}\n" in work.call("run", "study.yaml").stderr
    facts = work.graph_facts("s.csv", "--set", "radius=200")
    assert [facts[key] for key in ("columns", "rows", "skipped")] == [columns, 3, 2]


@pytest.mark.parametrize("text, keys, expected", [
    ("lat,lon,E/O\n48.5,0.1,O\n48.5,0.1,E\n", {}, [48.5, 48.5, -0.1, 0.1]),
    ("lat,lon,O/W\n48.5,0.1,O\n48.5,0.1,W\n", {}, [48.5, 48.5, 0.1, -0.1]),
    ("lat,lon\n52N3000,13E2418\n52N0036,13E0018\n", {}, [52.5, 52.01, 13.405, 13.005]),
    ("WKT\nPOINT (10 20)\nPOINT (30 20)\n", {"position_order": "x-y"}, [20, 20, 10, 30])])
def test_other_notations(work, text, keys, expected):
    assert positions(work, text, **keys) == pytest.approx(expected)
    assert work.dataset("site_on_earth")[0] == (not keys)
