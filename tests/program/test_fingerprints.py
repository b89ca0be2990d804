"""The same scenario and seed give the data of release 1."""

import json

import pytest

from fingerprints import PINNED, fingerprints, studies

STUDIES = dict(studies())


@pytest.mark.parametrize("study", STUDIES)
def test_the_pinned_fingerprints_of_release_1_hold(work, study):
    found = fingerprints(work, STUDIES[study])
    pinned = json.loads(PINNED.read_text())[study]
    exempt = ["held LF+SR"]  # release 1 served those users before their hold had ended
    if work.attribute("solver_version") != "CaDiCaL sc2021":
        exempt += ["OPT", "FCA"]
    assert found | dict.fromkeys(exempt) == pinned | dict.fromkeys(exempt)
