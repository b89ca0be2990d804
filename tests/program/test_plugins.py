"""Plug-ins: the example, and ones that misbehave."""

import hashlib

import pytest

from harness import BUILD, same_data

EXAMPLE, FAULTY, FUTURE = (BUILD / f"plugins/lib{name}.so"
                           for name in ("component", "faulty", "future"))


def test_the_example_is_listed_validated_and_recorded(shop):
    assert all(word in shop.call("list", "--plugin", EXAMPLE).stdout
               for word in ("COMPONENT", "offset", "start"))
    scenario = shop.scenario(colorers=[{"preset": "COMPONENT", "start": 0}])
    assert "from 1 to" in shop.refuse("run", scenario, "--plugin", EXAMPLE)
    by_option = shop.run("--plugin", EXAMPLE, colorers=["COMPONENT"])
    assert same_data(by_option, shop.run(plugins=[str(EXAMPLE)], colorers=["COMPONENT"]))
    assert hashlib.sha256(EXAMPLE.read_bytes()).hexdigest() in shop.attribute("plugin_checksums")


def test_parts_of_a_plugin_compose_with_ours(shop):
    complete = {"model": "erdos-renyi", "density": 0.9}  # one component, so the degree decides
    mixed = shop.run("--plugin", EXAMPLE, graph=complete, colorers=[
        {"order": "component", "fit": "offset", "recolor": "tabu"}])
    assert same_data(mixed, shop.run(graph=complete, colorers=[{"order": "lf", "recolor": "tabu"}]))


def test_a_whole_colorer_equals_ours(shop):
    assert same_data(shop.run("--plugin", FAULTY, colorers=["faulty"]), shop.run(colorers=["FF"]))


def test_results_never_load_a_plugin(shop):
    shop.run(plugins=[str(EXAMPLE)], colorers=["COMPONENT"])
    assert "--plugin" in shop.refuse("replay", "study.h5")
    replayed = shop.call("replay", "study.h5", "--plugin", EXAMPLE)
    assert "decided" in replayed.stdout and replayed.stderr == ""


@pytest.mark.parametrize("library, words", [(FUTURE, "plug-in version 3"), ("no.so", "No such"),
                                            ("study.yaml", "cannot load")])
def test_an_unfit_library_is_refused(shop, library, words):
    assert words in shop.refuse("run", shop.scenario(), "--plugin", library)


@pytest.mark.parametrize("fault, words", [("exception", "out of ideas"), ("theft", "away"),
                                          ("conflict", "which a neighbor holds")])
def test_a_fault_names_the_run_and_keeps_the_finished_ones(shop, fault, words):
    colorer = {"name": "mine", "preset": "faulty", "fault": fault, "size": 15}
    scenario = shop.scenario(colorers=[colorer], sweep={"traffic.users": [10, 20]})
    message = shop.call("run", scenario, "--plugin", FAULTY, "-j", 1, status=1).stderr
    assert "'mine' failed at point 1, replication 0" in message and words in message
    assert [row["replications"] for row in shop.summary()] == [4, 0]


def test_resuming_with_another_plugin_is_refused(shop):
    shop.write("mine.so", EXAMPLE.read_bytes())
    shop.run("--plugin", "mine.so")
    shop.write("mine.so", FAULTY.read_bytes())
    assert "mine.so" in shop.refuse("run", "study.yaml", "--plugin", "mine.so", "--resume")


def test_our_colorers_and_the_example_conform(shop):
    verdicts = shop.call("conform").stdout + shop.call("conform", "--plugin", EXAMPLE).stdout
    assert all(f'"{name}": conforms' in verdicts for name in ("PACK+DEEP", "FCA", "COMPONENT"))


@pytest.mark.parametrize("fault", ["exception", "conflict", "theft", "memory", "haste"])
def test_the_conformance_test_catches_each_fault(shop, fault):
    colorer = f"{{preset: faulty, fault: {fault}}}"
    assert "FAILS" in shop.call("conform", "--plugin", FAULTY, colorer, status=1).stdout


def test_the_notices_keep_a_colorers_own_books_right(shop):
    assert "conforms" in shop.call("conform", "--plugin", FAULTY, "bookkeeper").stdout
    deaf = "{preset: bookkeeper, deaf: true}"
    assert "drifted" in shop.call("conform", "--plugin", FAULTY, deaf, status=1).stdout
