"""Figures for a paper, and sites by their names."""

import io
import json

import networkx
import pytest
from matplotlib.image import imread

import chromasim
from studies import CALLS, FirstFit


@pytest.fixture(scope="module")
def results():
    return chromasim.run(CALLS | {"colorers": ["FF", "PACK"], "replications": 3, "periods": 30,
                                  "sweep": {"traffic.erlangs": [2, 3, 4], "colors": [8, 10]}})


def legend_of(figure):
    return [text.get_text() for text in figure.legends[0].get_texts()]


def saved_inches(figure):
    content = io.BytesIO()
    figure.savefig(content, format="png", dpi=100)
    content.seek(0)
    return tuple(pixels / 100 for pixels in imread(content).shape[1::-1])


def test_labels_are_words_and_can_be_replaced(results):
    panel = results.plot().axes[0]
    assert (panel.get_xlabel(), panel.get_ylabel(), panel.get_title()) == (
        "offered load (Erlangs per site)", "blocking probability", "number of channels: 8")
    figure = results.plot(xlabel="A", ylabel="$B$", labels={"FF": "First-Fit", "colors": "k"})
    panel = figure.axes[0]
    assert (panel.get_xlabel(), panel.get_ylabel(), panel.get_title()) == ("A", "$B$", "k: 8")
    assert legend_of(figure) == ["First-Fit", "PACK"]


@pytest.mark.parametrize("kind", ["lines", "bars", "heatmap", "series", "tradeoff", "map", "graph"])
def test_a_figure_for_a_paper_is_one_column_wide_with_all_inside(results, kind):
    figure = results.plot(kind, style="paper")
    assert saved_inches(figure)[0] == 3.4
    box = figure.get_tightbbox(figure.canvas.get_renderer()
                               if hasattr(figure.canvas, "get_renderer") else None)
    assert -0.05 < box.x0 and box.x1 < 3.45


def test_a_size_is_exact(results):
    assert saved_inches(results.plot(size=(7, 2.5))) == (7, 2.5)


def test_overlaid_curves_differ_without_their_colors(results):
    (panel,) = results.plot(overlay=True, style="paper").axes
    assert len({(line.get_marker(), line.get_linestyle()) for line in panel.lines}) == 4
    summary = results.summary().query("colors == 10 and colorer == 'PACK'")
    assert list(panel.lines[-1].get_ydata()) == list(summary.blocking)


@pytest.mark.parametrize("options, words", [
    ({"size": (0, 2)}, "--size"), ({"style": "poster"}, "--style"),
    ({"labels": {"LF": "x"}}, "--label"), ({"kind": "map", "overlay": True}, "--overlay")])
def test_a_wrong_option_is_refused(results, options, words):
    with pytest.raises(chromasim.InputError, match=words):
        results.plot(**options)


@pytest.mark.parametrize("graph, names", [
    (networkx.path_graph(["north", "7", "south"]), ["north", "7", "south"]),
    ({"model": "hex-grid", "rows": 1, "columns": 3, "reuse_distance": 2}, ["1", "2", "3"])])
def test_a_site_has_one_name_everywhere(work, graph, names):
    seen = {}

    class Watcher(FirstFit):
        def decide(self, decision):
            for user in decision.offered:
                name = seen[user] = decision.site_name(user)
                assert decision.free_colors_at(name) == decision.free_colors(user)
            assert decision.adjacent_sites(names[0]) == [names[1]]
            super().decide(decision)

    keys = CALLS | {"graph": graph, "colors": 3, "warmup": 0}
    chromasim.run(keys | {"colorers": [Watcher]})
    results = chromasim.run(keys, output=work.folder / "study.h5")
    arrivals = results.replay().query("event == 'arrive'")
    assert dict(zip(arrivals.user, arrivals.value)) == seen
    assert dict(results.sites().set_index("site").arrivals) == dict(arrivals.value.value_counts())
    users = json.loads(work.call("replay", "study.h5", "--snapshot", 5).stdout)["users"]
    assert users and all(user["site_name"] == seen[user["id"]] for user in users)
    panel = results.plot("map").axes[0]
    assert [text.get_text() for text in panel.texts or panel.get_xticklabels()] == names
