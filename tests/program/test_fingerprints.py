"""The same scenario and seed give the data of release 1."""

import json

import pytest

from fingerprints import PINNED, fingerprints, studies

STUDIES = dict(studies())


@pytest.mark.parametrize("study", STUDIES)
def test_the_pinned_fingerprints_of_release_1_hold(shop, study):
    assert fingerprints(shop, STUDIES[study]) == json.loads(PINNED.read_text())[study]
