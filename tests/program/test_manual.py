"""The manual's commands and snippets work as they stand."""

import os
import re
import subprocess
import sys

import pytest

from harness import BUILD, ROOT, WorkDir

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def snippets(page, language):
    text = (ROOT / "docs" / page).read_text()
    found = re.findall(rf"^```{language}\n(.*?)^```", text, flags=re.MULTILINE | re.DOTALL)
    assert found
    return found


def execute(work, *command):
    environment = os.environ | {"PATH": f"{BUILD}/bin:{os.environ['PATH']}",
                                "INCLUDE": str(ROOT / "algorithms/include")}
    done = subprocess.run(command, cwd=work.folder, env=environment, text=True, capture_output=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def follow(work, page):
    return execute(work, "bash", "-e", "-c", "".join(snippets(page, "sh")))


@pytest.fixture(scope="module")
def tutorial(tmp_path_factory):
    work = WorkDir(tmp_path_factory.mktemp("tutorial"))
    work.printed = follow(work, "tutorial.md")
    return work


def test_the_tutorial_prints_what_it_shows(tutorial):
    text = (ROOT / "docs/tutorial.md").read_text()
    shown = [block for language, block in re.findall(r"^```(\w*)\n(.*?)^```", text,
                                                     flags=re.MULTILINE | re.DOTALL)
             if not language]
    assert len(shown) == 3
    assert all(line in tutorial.printed for line in "".join(shown).splitlines())


def test_the_readmes_ways_in_work(work):
    first, tests, *ways = snippets("../README.md", "sh")
    assert (first, tests) == ("./task run scenarios/starter.yaml\n", "./task test\n")
    execute(work, "bash", "-e", "-c", "".join(ways).replace("./task", "chromasim"))
    for name in re.findall(r"(?:-o|>|--picture) (\S+)", "".join(ways)):
        assert (work.folder / name).stat().st_size > 500


def test_each_way_to_analyse_finds_the_summary(tutorial):
    assert "colored" in follow(tutorial, "analysis.md")
    expected = {row["colorer"]: row["colored"] for row in tutorial.summary(name="starter.h5")
                if row["point"] == 0}
    for snippet in snippets("analysis.md", "python"):
        lines = map(str.split, execute(tutorial, sys.executable, "-c", snippet).splitlines())
        found = {words[0]: float(words[1]) for words in lines if words[0] in expected}
        assert found == pytest.approx(expected)


def test_the_animation_is_written(work):
    assert "periods 1 to 20" in follow(work, "animation.md")


@pytest.mark.parametrize("page, plans", [("planning.md", 2), ("wifi.md", 1)])
def test_a_guide_prints_the_plans_that_it_shows(work, page, plans):
    printed = follow(work, page)
    shown = re.findall(r"^```\n(plan .*?)^```", (ROOT / "docs" / page).read_text(),
                       flags=re.MULTILINE | re.DOTALL)
    assert len(shown) == plans and all(output in printed for output in shown)


def test_the_guide_to_sectors_shows_the_calls_that_are_carried(work):
    follow(work, "sectors.md")
    page = (ROOT / "docs/sectors.md").read_text()
    for row in work.summary(name="sectors.h5")[1::2]:
        assert f"| {row['label'].capitalize()} | {row['colored']:.0f} ± " in page


def test_the_guide_to_downloads_shows_what_its_commands_give(work):
    follow(work, "downloads.md")
    page = (ROOT / "docs/downloads.md").read_text()
    for name, measure in [("downloads", "throughput_p5"), ("tied", "throughput_p5"),
                          ("office-downloads", "flow_time"), ("wide", "flow_time"),
                          ("plans", "flow_time")]:
        for row in work.summary(name=f"{name}.h5"):
            assert row["overloaded"] or (f"{row[measure]:.2f} ± "
                                         f"{row[f'{measure}_high'] - row[measure]:.2f}") in page


def test_the_example_of_flows_is_processor_sharing(work):
    work.run_file(work.write("cell.yaml", snippets("data-traffic.md", "yaml")[0]))
    (row,) = work.summary()
    assert row["flow_time"] == pytest.approx(10 / (20 - 14), rel=0.15)


def test_the_plugin_builds_and_runs(tutorial):
    tutorial.write("last.cpp", snippets("plugins.md", "cpp")[0])
    assert "conforms" in follow(tutorial, "plugins.md")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\w`?\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = (page.parent / name if name else page).read_text(errors="replace")
        headings = re.findall(r"^#+ (.*)", target, flags=re.MULTILINE)
        anchors = [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
                   for heading in headings]
        assert not anchor or anchor in anchors
