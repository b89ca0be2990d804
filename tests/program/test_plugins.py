"""Plug-ins: the example, and ones that misbehave."""

import hashlib

import pytest

from harness import BUILD, same_data

EXAMPLE, FAULTY, FUTURE = (BUILD / f"plugins/lib{name}.so"
                           for name in ("component", "faulty", "future"))


def test_the_example_is_listed_validated_and_recorded(work):
    assert all(word in work.call("list", "--plugin", EXAMPLE).stdout
               for word in ("COMPONENT", "offset", "start"))
    scenario = work.scenario(colorers=[{"preset": "COMPONENT", "start": 0}])
    assert "from 1 to" in work.refuse("run", scenario, "--plugin", EXAMPLE)
    by_option = work.run("--plugin", EXAMPLE, colorers=["COMPONENT"])
    assert same_data(by_option, work.run(plugins=[str(EXAMPLE)], colorers=["COMPONENT"]))
    assert hashlib.sha256(EXAMPLE.read_bytes()).hexdigest() in work.attribute("plugin_checksums")


def test_parts_of_a_plugin_compose_with_ours(work):
    complete = {"model": "erdos-renyi", "density": 0.9}  # one component, so the degree decides
    mixed = work.run("--plugin", EXAMPLE, graph=complete, colorers=[
        {"order": "component", "fit": "offset", "recolor": "tabu"}])
    assert same_data(mixed, work.run(graph=complete, colorers=[{"order": "lf", "recolor": "tabu"}]))


def test_a_whole_colorer_equals_ours(work):
    assert same_data(work.run("--plugin", FAULTY, colorers=["faulty"]), work.run(colorers=["FF"]))


def test_results_never_load_a_plugin(work):
    work.run(plugins=[str(EXAMPLE)], colorers=["COMPONENT"])
    assert "--plugin" in work.refuse("replay", "study.h5")
    replayed = work.call("replay", "study.h5", "--plugin", EXAMPLE)
    assert "decided" in replayed.stdout and replayed.stderr == ""


@pytest.mark.parametrize("library, words", [(FUTURE, "plug-in version 4"), ("no.so", "No such"),
                                            ("study.yaml", "cannot load")])
def test_an_unfit_library_is_refused(work, library, words):
    assert words in work.refuse("run", work.scenario(), "--plugin", library)


@pytest.mark.parametrize("fault, words", [("exception", "out of ideas"), ("theft", "away"),
                                          ("conflict", "which a neighbor holds")])
def test_a_fault_names_the_run_and_keeps_the_finished_ones(work, fault, words):
    colorer = {"name": "mine", "preset": "faulty", "fault": fault, "size": 15}
    scenario = work.scenario(colorers=[colorer], sweep={"traffic.users": [10, 20]})
    message = work.call("run", scenario, "--plugin", FAULTY, "-j", 1, status=1).stderr
    assert "'mine' failed at point 1, replication 0" in message and words in message
    assert [row["replications"] for row in work.summary()] == [4, 0]


def test_resuming_with_another_plugin_is_refused(work):
    work.write("mine.so", EXAMPLE.read_bytes())
    work.run("--plugin", "mine.so")
    work.write("mine.so", FAULTY.read_bytes())
    assert "mine.so" in work.refuse("run", "study.yaml", "--plugin", "mine.so", "--resume")


def test_our_colorers_and_the_example_conform(work):
    verdicts = work.call("conform").stdout + work.call("conform", "--plugin", EXAMPLE).stdout
    assert all(f'"{name}": conforms' in verdicts for name in ("PACK+DEEP", "FCA", "COMPONENT"))


@pytest.mark.parametrize("fault", ["exception", "conflict", "theft", "memory", "haste"])
def test_the_conformance_test_catches_each_fault(work, fault):
    colorer = f"{{preset: faulty, fault: {fault}}}"
    assert "FAILS" in work.call("conform", "--plugin", FAULTY, colorer, status=1).stdout


def test_the_notices_keep_a_colorers_own_books_right(work):
    assert "conforms" in work.call("conform", "--plugin", FAULTY, "bookkeeper").stdout
    deaf = "{preset: bookkeeper, deaf: true}"
    assert "drifted" in work.call("conform", "--plugin", FAULTY, deaf, status=1).stdout
