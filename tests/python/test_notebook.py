"""The manual's Python page and its notebook work as they stand."""

import re
import subprocess
import sys

import nbclient
import nbformat

from harness import ROOT


def test_the_page_runs(work):
    work.call("init", "grid", "-o", "study.yaml")
    page = (ROOT / "docs/python.md").read_text()
    script = "".join(re.findall(r"^```python\n(.*?)^```", page, flags=re.MULTILINE | re.DOTALL))
    done = subprocess.run([sys.executable, "-c", script], cwd=work.folder, capture_output=True,
                          text=True)
    assert done.returncode == 0 and (work.folder / "study.h5").exists(), done.stderr


def test_the_notebooks_learner_beats_first_fit(tmp_path):
    notebook = nbformat.read(ROOT / "docs/tour.ipynb", as_version=4)
    notebook.cells.append(nbformat.v4.new_code_cell(
        "assert difference.set_index('colorer').blocking_high['learner'] < -0.02"))
    nbclient.execute(notebook, cwd=tmp_path)
    shown = {kind for cell in notebook.cells for output in cell.get("outputs", [])
             for kind in output.get("data", {})}
    assert {"image/png", "text/html"} <= shown
