import sys
from pathlib import Path

import pytest

sys.path.insert(0, str(Path(__file__).parents[1] / "program"))

from harness import WorkDir  # noqa: E402


@pytest.fixture
def work(tmp_path):
    return WorkDir(tmp_path)
