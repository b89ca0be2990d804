"""An ordinary file gives the same result as its clean twin, whatever reads it."""

import gzip
import os

import pytest

from harness import same_data

SCENARIO = """\
name: café
colors: 10
graph: {model: erdos-renyi, density: 0.75}
traffic: {model: fixed-rate, users: 50, rate: 5}
periods: 10
colorers: [LF, LF+10TS]
"""
FILES = {
    "sites.csv": "site,x,y\nZürich,0,0\nGenève,1,0\nBâle,5,0\n",
    "calls.csv": "start,duration,site\n0,2,Zürich\n1,2,Genève\n1,2,Bâle\n",
    "edges.txt": "Zürich Genève\nBâle Bâle\n",
    "events.csv": "time,event,user,value\n0,arrive,1,Zürich\n1,arrive,2,Genève\n",
    "s.yaml": """\
colors: 1
colorers: [FF]
cases:
  - {graph: {model: sites, path: sites.csv, radius: 1}, traffic: {model: trace, path: calls.csv}}
  - {graph: {model: file, path: edges.txt}, traffic: {model: events, path: events.csv}}
""",
}
ENCODINGS = {
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "no final newline": lambda text: text.rstrip().encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
}


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_every_reader_takes_every_encoding(work, encoding):
    for name in FILES:
        for other, text in FILES.items():  # the names must agree across encodings
            work.write(f"a földer/{other}", ENCODINGS[encoding](text) if other == name else text)
        blocked = work.run_file("a földer/s.yaml")["blocked"]
        assert list(blocked.clip(0).sum(axis=(1, 2, 3))) == [1, 1]


@pytest.mark.parametrize("clean, twin", [
    ("colors: 10", "colours: 010"), ("colors: 10", "Colors: '10'"), ("periods: 10", "periods: 1e1"),
    ("users: 50", "users: 50.0"), ("users: 50", "users: 5_0"), ("0.75", '"7.5e-1"'),
    ("erdos-renyi", "Erdos_Renyi"), ("[LF, LF+10TS]", "[lf, lf+10ts]"), ("name", "---\nname"),
    ("traffic: {model: fixed-rate,", "x-a: &a {model: fixed-rate, rate: 1}\ntraffic: {<<: *a,"),
])
def test_a_scenario_means_the_same_however_it_is_spelled(work, clean, twin):
    expected = work.call("check", work.write("s.yaml", SCENARIO)).stdout
    found = work.call("check", work.write("s.yaml", SCENARIO.replace(clean, twin))).stdout
    assert found == expected


def test_the_locale_has_no_say(work):
    expected = work.run_file(work.write("s.yaml", SCENARIO))
    for locale in ("C", "de_DE.UTF-8"):
        work.call("run", "s.yaml", "--force", env=os.environ | {"LC_ALL": locale})
        assert same_data(expected, work.data("café.h5"))


@pytest.mark.parametrize("content, words", [
    (gzip.compress(SCENARIO.encode())[:-9], "truncated"), (b"PK\x03\x04....", "spreadsheet"),
    (b"colors\0: 1", "not text"), ("é: 1\n".encode() + b"\xe9: 2", "mixes them")], ids=range(4))
def test_what_is_not_text_is_refused(work, content, words):
    assert words in work.refuse("check", work.write("s.yaml", content))
