"""The same scenario and seed give the data of each earlier release."""

import json

import pytest

from fingerprints import STUDIES, fingerprints, pinned_path


@pytest.mark.parametrize("release, study", [(release, study) for release, studies in STUDIES.items()
                                            for study in studies])
def test_the_pinned_fingerprints_hold(work, release, study):
    found = fingerprints(work, release, study)
    pinned = json.loads(pinned_path(release).read_text())[study]
    exempt = ["held LF+SR"]  # release 1 served those users before their hold had ended
    # docs/upgrading.md lists these corrections.
    if study.startswith(("separations,", "lists,", "outages,", "classes,")):
        exempt += [name for name in found if name.startswith(("BORROW", "guarded"))]
    exempt += ["PACK+DEEP", "PACK+DEEP 0.3"] * (study == "lists, regime")
    if work.attribute("solver_version") != "CaDiCaL sc2021":
        exempt += [name for name in found if name.startswith(("OPT", "FCA", "BORROW", "guarded"))]
        exempt += ["events"] * (study == "plans")
    assert found | dict.fromkeys(exempt) == pinned | dict.fromkeys(exempt)
