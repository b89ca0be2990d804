"""`plot`, `report` and `load`."""

import base64
import fcntl
import os
import re
import sys
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest

from harness import ROOT, WorkDir

sys.path.insert(0, str(ROOT / "analysis/python"))

NAMES = ["<script>alert(1)</script>", "$x^2$", '_a,"b"', "=1+1"]


def svg_texts(content):
    return ["".join(text.itertext()) for text in ElementTree.fromstring(content).iter()
            if text.tag.endswith("}text")]


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    work = WorkDir(tmp_path_factory.mktemp("figures"))
    work.run(name="<b>bold</b>", graph={"model": "hex-grid", "rows": 3, "columns": 3},
             traffic={"model": "poisson"}, sweep={"traffic.rate": [4, 8, 12], "colors": [4, 6]},
             colorers=[{"name": name, "preset": "PACK+CHAIN"} for name in NAMES])
    return work


@pytest.mark.parametrize("kind", ["auto", "bars", "series", "tradeoff", "profile", "arpd",
                                  "heatmap", "map", "graph"])
def test_every_kind_is_drawn_and_names_stay_text(study, kind):
    study.call("plot", "study.h5", "--kind", kind, "-o", "figure.svg")
    texts = "\n".join(svg_texts((study.folder / "figure.svg").read_bytes()))
    assert all(name in texts for name in (NAMES[:1] if kind == "graph" else NAMES))
    if kind == "auto":
        assert "arrival rate" in texts and "blocking" in texts and "95% intervals" in texts


@pytest.mark.parametrize("form, signature", [("png", b"\x89PNG"), ("pdf", b"%PDF")])
def test_the_name_chooses_the_format(study, form, signature):
    study.call("plot", "study.h5", "-o", f"figure.{form}")
    assert (study.folder / f"figure.{form}").read_bytes().startswith(signature)


@pytest.mark.parametrize("options", [["-o", "figure.gif"], ["--kind", "pie"], ["--colorer", "X"]])
def test_a_wrong_wish_is_refused(study, options):
    assert "expected" in study.refuse("plot", "study.h5", *options)


def test_the_report_is_one_page_in_which_names_stay_text(study):
    study.call("report", "study.h5", "-o", "report.html")
    page = (study.folder / "report.html").read_text()
    tags, texts = [], []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.append(tag)
    parser.handle_data = texts.append
    parser.feed(page)
    assert not {"script", "b", "link"} & set(tags)
    assert {*NAMES, "<b>bold</b>", study.attribute("scenario")} <= set(texts)
    sources = re.findall(r'src="([^"]*)"', page)
    assert len(sources) >= 3
    for source in sources:
        assert svg_texts(base64.b64decode(source.removeprefix("data:image/svg+xml;base64,")))


def test_an_unfit_python_is_passed_over_or_explained(study):
    study.write("bin/python3", "#!/bin/sh\nexit 125\n")
    (study.folder / "bin/python3").chmod(0o755)
    path = f"{study.folder}/bin:{os.path.dirname(sys.executable)}"
    study.call("plot", "study.h5", "-o", "figure.png", env=os.environ | {"PATH": path})
    only = os.environ | {"CHROMASIM_PYTHON": str(study.folder / "bin/python3")}
    assert "apt-get install" in study.call("plot", "study.h5", status=1, env=only).stderr


def test_load_gives_a_labelled_dataset(study):
    import chromasim
    with chromasim.load(study.folder / "study.h5") as data:
        assert list(data.colorer.values) == NAMES
        assert float(data.colored[0, 0].mean()) == pytest.approx(study.summary()[0]["colored"])
    with pytest.raises(ValueError, match="not a results file"):
        chromasim.load(study.folder / "study.yaml")


@pytest.mark.parametrize("name", [b"back\\slash.h5", b"caf\xe9.h5"])
def test_any_file_name_is_drawn(study, name):
    study.write(os.fsdecode(name), (study.folder / "study.h5").read_bytes())
    study.call("plot", os.fsdecode(name), "-o", "figure.png")


def test_a_locked_file_is_drawn_whatever_matplotlibrc_says(study):
    settings = study.folder / study.write("settings/matplotlibrc", "text.usetex: True\n")
    with open(study.folder / "study.h5", "rb") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        study.call("plot", "study.h5", "-o", "figure.png",
                   env=os.environ | {"MATPLOTLIBRC": str(settings)})


@pytest.mark.parametrize("sweep", [None, {"colors": [4, 6]}])
def test_each_class_gets_a_panel(work, sweep):
    classes = [{"name": name, "width": 2} for name in [*NAMES, "low"]]
    work.run(traffic={"model": "poisson", "rate": 9, "classes": classes}, sweep=sweep,
             spectrum={"outages": {"rate": 0.1}})
    work.call("plot", "study.h5", "-o", "figure.svg")
    assert {*NAMES, "low"} <= set(svg_texts((work.folder / "figure.svg").read_bytes()))
    work.call("report", "study.h5", "-o", "report.html")
    page = (work.folder / "report.html").read_text()
    assert "Blocking of each class" in page and "cut off" in page and NAMES[0] not in page


def test_the_sinr_has_a_figure(work):
    work.run(graph={"model": "hex-grid", "rows": 3, "columns": 3, "reuse_distance": 2},
             radio={"sinr": 12, "rule": "audit"}, sweep={"radio.shadowing": [0, 8]})
    work.call("plot", "study.h5", "--kind", "sinr", "--log", "-o", "figure.svg")
    texts = svg_texts((work.folder / "figure.svg").read_bytes())
    assert {"SINR (dB)", "shadowing: 8 dB"} <= set(texts)
    work.call("report", "study.h5", "-o", "report.html")
    page = (work.folder / "report.html").read_text()
    assert "distribution of the colored" in page and "Not drawn" not in page
