import pytest

from harness import WorkDir


@pytest.fixture
def work(tmp_path):
    return WorkDir(tmp_path)
