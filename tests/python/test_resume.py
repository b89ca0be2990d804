"""A study is resumed only with the Python parts that it began with."""

import functools
import subprocess
import sys

import numpy
import pytest

import chromasim
from studies import CALLS, agree

KEYS = CALLS | {"replications": 3}
SOURCE = """
import os
import types
from random import choice
import chromasim

package = types.ModuleType("package")
package.helpers = types.ModuleType("package.helpers")
package.helpers.last = lambda free: choice([free[-1]])

SPARE = 0
calls = []

def pick(free):
    return package.helpers.last(free[:pick.count])

pick.count = 1

class Base(chromasim.Colorer):
    limit = 99

class Own(Base):
    def decide(self, decision, offset=0):
        calls.append(None)
        if len(calls) == int(os.environ.get("STOP_AT", 0)):
            raise KeyboardInterrupt
        for user in decision.offered:
            if SPARE < len(free := decision.free_colors(user)) < self.limit:
                decision.assign(user, pick(free[offset:]))
"""


def colorer_from(source):
    names = {"__name__": "__main__"}
    exec(source, names)
    return names["Own"]


@pytest.fixture
def run(tmp_path):
    return lambda colorer, **options: chromasim.run(KEYS | {"colorers": ["FF", colorer]},
                                                    output=tmp_path / "study.h5", **options)


@pytest.fixture
def stopped(run, monkeypatch):
    """The colorer of a study that was stopped in that colorer's second run."""
    colorer = colorer_from(SOURCE)
    with monkeypatch.context() as patch, pytest.raises(chromasim.Interrupted) as stop:
        patch.setenv("STOP_AT", "700")
        run(colorer)
    with pytest.warns(UserWarning):
        assert list(stop.value.results.summary().replications) == [3, 1]
    return colorer


@pytest.mark.parametrize("old, new", [
    ("free[-1]", "free[0]"), ("count = 1", "count = 2"), ("SPARE = 0", "SPARE = 1"),
    ("limit = 99", "limit = 5"), ("offset=0", "offset=-1"), ("if SPARE <", "if SPARE + 1 <")])
def test_an_edited_colorer_is_refused_unless_it_is_trusted(run, stopped, old, new):
    edited = colorer_from(SOURCE.replace(old, new))
    with pytest.raises(chromasim.InputError, match="code and data of 'Own'(.|\n)*trust_parts"):
        run(edited, resume=True)
    assert not run(edited, resume=True, trust_parts=True).data.attrs["partial"]


def test_the_same_colorer_goes_on_though_it_has_counted_its_calls(run, stopped):
    assert agree(run(stopped, resume=True))


def test_another_process_goes_on_after_comments_were_added(stopped, tmp_path):
    script = (SOURCE.replace("def pick", "# The lowest.\n\ndef pick")
              + f"keys = {KEYS} | {{'colorers': ['FF', Own]}}\n"
              + "chromasim.run(keys, output='study.h5', resume=True)")
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True)
    assert agree(chromasim.Results(tmp_path / "study.h5"))


class Agent:
    def __init__(self, weights):
        self.weights = weights

    def act(self, observation, mask):
        return weighted(self.weights, observation, mask)


def weighted(weights, observation, mask):
    return (weights * mask).argmax()


@pytest.mark.parametrize("policy_with", [
    lambda weights: lambda observation, mask: weighted(weights, observation, mask),
    lambda weights: functools.partial(weighted, weights), lambda weights: Agent(weights).act])
def test_another_policy_is_refused(run, policy_with):
    def colorer(last):
        return chromasim.PolicyColorer(policy_with(numpy.append(numpy.arange(12.0), last)))

    run(colorer(12))
    run(colorer(12), resume=True)
    with pytest.raises(chromasim.InputError, match="code and data of 'PolicyColorer'"):
        run(colorer(0), resume=True)
