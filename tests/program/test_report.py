"""What `run` tells a newcomer, its warnings, and tables for a paper."""

import re
import shlex

import pytest

from harness import ROOT, rows

CELL = {"graph": {"model": "hex-grid", "rows": 1, "columns": 1}, "warmup": 10, "periods": 100,
        "replications": 10, "traffic": {"model": "poisson", "erlangs": 10}, "colorers": ["FF"]}
ODD_NAME = r"[a_b] & 5% \x $y$ #{z} ~^ <i> | *"


def report(work, *options, **keys):
    printed = work.call("run", work.scenario(**keys), "--force", *options).stdout
    return printed, " ".join(printed.split())


def test_it_says_what_was_simulated_and_what_each_colorer_is(work):
    _, text = report(work, sweep={"traffic.rate": [1, 2]}, warmup=3, colorers=[
        "FF", {"name": "short", "preset": "PACK+CHAIN", "max_changes": 1},
        {"name": "own", "fit": "next"}])
    for phrase in ("density: 0.3", "colors 4", "users replaced per period", "4 for each row",
                   "12 periods, after a warm-up of 3", "FF First-Fit",
                   "short PACK+CHAIN with max_changes: 1.", "Color: The first free color after"):
        assert phrase in text


def test_the_verdict_has_the_paired_difference(work):
    careful = {"name": "careful", "preset": "FF", "guard": 2}
    _, text = report(work, **CELL | {"colors": 10, "colorers": [careful, "FF", "OPT"]})
    lead = work.summary("--versus", "FF")[0]
    assert "FF has the lowest `blocking`" in text and "chance" not in text
    gap, margin = map(float, re.search(r"careful, has \S+ a gap of (\S+) ± (\S+)\.", text).groups())
    assert gap == pytest.approx(lead["blocking"], rel=0.005)
    assert margin == pytest.approx(lead["blocking_high"] - lead["blocking"], rel=0.1)
    _, text = report(work, **CELL | {"colors": 10, "colorers": ["FF", "RANDOM"]})
    assert "do not differ" in text  # in one cell, it does not matter which color is taken


def test_the_next_steps_can_be_typed(work):
    printed, _ = report(work, "-o", "it's mine.h5",
                        colorers=[{"name": "a b", "preset": "FF"}, "LF"])
    steps = re.findall(r"^  .*: +chromasim (.*)", printed, flags=re.MULTILINE)
    assert len(steps) == 3
    for step in steps:
        work.call(*shlex.split(step))


def test_a_warning_comes_only_with_its_measure(work):
    work.run(**CELL, colors=24)

    def warns(*command):
        return "blocking: too few calls" in work.call(*command).stderr

    assert warns("summary", "study.h5") and warns("summary", "study.h5", "--format", "csv")
    assert not warns("summary", "study.h5", "--show", "colored")
    assert warns("plot", "study.h5") and not warns("plot", "study.h5", "--measure", "colored")
    highest = work.summary()[0]["blocking_high"]
    assert work.warnings(**CELL, colors=24, negligible=1.1 * highest) == ""
    assert "too few calls" in work.warnings(**CELL, colors=24, negligible=0.9 * highest)


def test_a_study_of_the_start_is_not_told_that_it_drifts(work):
    keys = CELL | {"colors": 9, "warmup": 0, "periods": 8, "replications": 200}
    assert "still drift" in work.warnings(**keys)
    assert work.warnings(**keys, long_run=False) == ""


# The paper's other scenarios need graphs that we do not ship.
EXAMPLES = [path for path in sorted((ROOT / "scenarios").rglob("*.yaml"))
            if "dimacs" not in path.read_text()]


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_no_example_warns(work, path):
    assert "warning" not in work.call("run", path).stderr


def test_the_starters_blocking_grows_with_its_traffic(work):
    work.run_file(ROOT / "scenarios/starter.yaml")
    blocking = [row["blocking"] for row in work.summary() if row["colorer"] == "FF"]
    assert blocking == sorted(set(blocking)) and len(blocking) > 2


@pytest.fixture
def swept(work):
    work.run(**CELL | {"colors": 10, "colorers": [{"name": ODD_NAME, "preset": "FF"}],
                       "sweep": {"traffic.erlangs": [8, 10]}})
    return work


def test_a_latex_table_has_words_numbers_and_plain_names(swept):
    lines = swept.call("summary", "study.h5", "--format", "latex", "--show", "blocking").stdout
    head, *body = [re.split(r"(?<!\\) & ", line.removesuffix(r" \\"))
                   for line in lines.splitlines() if line.endswith(r"\\")]
    assert head == ["offered load (Erlangs per site)", "colorer", "blocking probability"]
    for (load, name, cell), row in zip(body, swept.summary(), strict=True):
        assert load == f"${row['traffic.erlangs']:g}$"
        assert name == (r"{[}a\_b] \& 5\% \textbackslash{}x \$y\$ \#\{z\} \textasciitilde{}"
                        r"\textasciicircum{} \textless{}i\textgreater{} \textbar{} {*}")
        value, margin = map(float, re.fullmatch(r"\$(\S+) \\pm (\S+)\$", cell).groups())
        assert value == pytest.approx(row["blocking"], abs=margin / 10)


def test_a_wide_table_has_a_row_for_each_labelled_case(work):
    work.run(colorers=["FF", "LF"], cases=[{"label": "few", "colors": 2, "graph.density": 0.5},
                                           {"label": "many", "colors": 20}])
    printed = work.call("summary", "study.h5", "--format=markdown", "--wide", "--show=colored")
    head, _, few, many = (line.strip("| ").split(" | ") for line in printed.stdout.splitlines()[:4])
    assert head == ["case", "FF", "LF"] and (few[0], many[0]) == ("few", "many")
    assert [float(cell.split()[0]) for cell in few[1:] + many[1:]] == pytest.approx(
        [row["colored"] for row in work.summary()], abs=0.1)
    assert "--wide" in work.refuse("summary", "study.h5", "--wide")


def test_a_markdown_table_keeps_names_as_text(swept):
    lines = swept.call("summary", "study.h5", "--format", "markdown").stdout.splitlines()
    head, rule, first = (re.split(r"(?<!\\)\|", line) for line in lines[:3])
    assert len(head) == len(rule) == len(first)
    assert re.sub(r"\\(.)", r"\1", first[2].strip()) == ODD_NAME
    assert not re.search(r"(?<!\\)[<*_\[$]", first[2])


@pytest.mark.parametrize("command", [
    ["compare", "study.h5"], ["dimension", "study.yaml", "--blocking", 0.5],
    ["plan", ROOT / "scenarios/replan.yaml", "--seconds", 0.1],
    ["graph", ROOT / "scenarios/town-sites.csv", "--radius", 400]])
def test_other_tables_have_both_formats(swept, command):
    assert swept.call(*command, "--format", "latex").stdout.endswith("\\end{tabular}\n")
    assert all(line[0] == line[-1] == "|"
               for line in swept.call(*command, "--format", "markdown").stdout.splitlines())


@pytest.mark.parametrize("keys, reason", [
    ({}, "no free color"),
    ({"colorers": [{"name": "FF", "guard": 9}]}, "refused by the colorer"),
    ({"colorers": [{"name": "FF", "hold": 1}], "colors": 99}, "left during the hold"),
    ({"traffic": CELL["traffic"] | {"blocked": "wait", "patience": {"mean": 1}}},
     "others are waiting"),
    ({"spectrum": {"outages": {"rate": 5, "duration": {"mean": 5}}}}, "no usable color"),
    ({"graph": {"model": "hex-grid", "rows": 2, "columns": 2, "reuse_distance": 1},
      "radio": {"sinr": 40}}, "SINR too low")])
def test_the_log_says_who_is_blocked_and_why(work, keys, reason):
    data = work.run(**CELL | {"colors": 4, "warmup": 0, "periods": 10, "replications": 1} | keys)
    reasons = [row["value"] for row in rows(work.replay("FF")) if row["event"] == "block"]
    assert len(reasons) == data["blocked"].sum() and reason in reasons
