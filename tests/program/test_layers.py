"""Includes and imports run one way."""

import ast
import graphlib
import re

from harness import ROOT

# Each may use itself and those before it.
LAYERS = ["algorithms", "analysis", "sim/support", "sim/engine", "sim/input", "sim/models",
          "sim/scenario", "sim/study", "sim/output", "sim/plan"]
FRONT_ENDS = ["sim/cli", "sim/python"]
PACKAGE = ROOT / "analysis/python/chromasim"


def layer_of(path):
    return next(layer for layer in LAYERS + FRONT_ENDS if path.startswith(layer + "/"))


def used_layers(layer):
    sources = [path for path in (ROOT / layer).rglob("*") if path.suffix in (".cpp", ".hpp")]
    assert sources
    return {layer_of(header) for path in sources for header in
            re.findall(r'#include "((?:algorithms|analysis|sim)/.*)"', path.read_text())}


def test_every_folder_of_sim_has_its_place():
    folders = {f"sim/{path.name}" for path in (ROOT / "sim").iterdir() if path.is_dir()}
    assert folders <= {*LAYERS, *FRONT_ENDS, "sim/include", "sim/package"}


def test_no_layer_includes_a_later_one():
    for position, layer in enumerate(LAYERS):
        assert used_layers(layer) <= set(LAYERS[:position + 1]), layer
    for front_end in FRONT_ENDS:
        assert used_layers(front_end) <= {*LAYERS, front_end}
    assert used_layers("analysis") == {"analysis"}


def imported_modules(path):
    """Anywhere in the file: at its top, in a function, or only for the type checker."""
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.ImportFrom) and node.level > 0:
            base = path.parents[node.level - 1]
            for name in [node.module] if node.module else [alias.name for alias in node.names]:
                yield base / name.replace(".", "/")


def test_the_python_package_has_no_circle_of_imports():
    files = [*PACKAGE.rglob("*.py"), *PACKAGE.rglob("*.pyi")]
    graph = {path.parent if path.stem == "__init__" else path.with_suffix(""):
             set(imported_modules(path)) for path in files}
    assert set().union(*graph.values()) <= graph.keys()
    order = list(graphlib.TopologicalSorter(graph).static_order())
    assert order.index(PACKAGE / "errors") < order.index(PACKAGE / "results")


def test_fmt_join_has_its_own_header():
    """From fmt 11 on, format.h lacks it, and Debian 12's older fmt hides that."""
    sources = [path for folder in ("algorithms", "analysis", "sim")
               for path in (ROOT / folder).rglob("*.[ch]pp") if "fmt::join" in path.read_text()]
    assert sources
    assert [path for path in sources if "<fmt/ranges.h>" not in path.read_text()] == []
