"""The manual's Python pages and its notebooks work as they stand."""

import re
import runpy
import subprocess
import sys

import nbclient
import nbformat
import pytest

from harness import ROOT


@pytest.mark.parametrize("name", ["python", "learning"])
def test_the_page_runs(work, name):
    work.call("init", "grid", "-o", "study.yaml")
    page = (ROOT / f"docs/{name}.md").read_text()
    script = "".join(re.findall(r"^```python\n(.*?)^```", page, flags=re.MULTILINE | re.DOTALL))
    done = subprocess.run([sys.executable, "-c", script], cwd=work.folder, capture_output=True,
                          text=True)
    assert done.returncode == 0 and "chromasim." in script, done.stderr


def test_the_notebooks_learner_beats_first_fit(tmp_path):
    notebook = nbformat.read(ROOT / "docs/tour.ipynb", as_version=4)
    notebook.cells.append(nbformat.v4.new_code_cell(
        "assert difference.set_index('colorer').blocking_high['learner'] < -0.02"))
    nbclient.execute(notebook, cwd=tmp_path)
    shown = {kind for cell in notebook.cells for output in cell.get("outputs", [])
             for kind in output.get("data", {})}
    assert {"image/png", "text/html"} <= shown


def test_the_learners_come_between_our_colorers_and_the_best(tmp_path):
    notebook = nbformat.read(ROOT / "docs/learning.ipynb", as_version=4)
    notebook.cells.append(nbformat.v4.new_code_cell(
        "assert 0 < behind.loss_high['learner'] < behind.loss_low['PACK'] / 2\n"
        "assert 0 < above_plan.high['agents'] < above_plan.low['LEAST']"))
    nbclient.execute(notebook, cwd=tmp_path)


def test_the_readmes_colorer_gives_a_figure_and_a_table(tmp_path):
    (script,) = re.findall(r"^```python\n(.*?)^```", (ROOT / "README.md").read_text(),
                           flags=re.MULTILINE | re.DOTALL)
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True,
                          text=True)
    assert done.returncode == 0 and "& MostUsed &" in done.stdout, done.stderr
    assert (tmp_path / "mine.pdf").read_bytes().startswith(b"%PDF")


def test_the_generated_references_are_current():
    pages = runpy.run_path(str(ROOT / "docs/make_reference.py"))["pages"]()
    for path, content in pages.items():
        assert path.read_text() == content, "run ./task python docs/make_reference.py"
