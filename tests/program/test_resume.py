"""Whatever stops a study, resuming it gives the data of a clean run."""

import os
import random
import resource
import signal
import struct

import pytest

from harness import WorkDir, dimacs, same_data

CHECKPOINT = "out.h5.checkpoint"
RUN = ("run", "study.yaml", "-o", "out.h5")
KEYS = {"periods": 1500, "replications": 30, "sweep": {"colors": [3, 4]}}


def file_size_limit(size):
    return {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))}


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    return WorkDir(tmp_path_factory.mktemp("clean")).run(**KEYS)


@pytest.fixture
def stopped(work):
    """A study that a full disk stopped."""
    work.scenario(**KEYS)
    message = work.call(*RUN, status=1, **file_size_limit(100_000)).stderr
    assert "File too large" in message and "--resume" in message
    return work


def assert_resumes(work, clean):
    work.call(*RUN, "--resume")
    assert same_data(clean, work.data("out.h5"))
    assert sorted(os.listdir(work.folder)) == ["out.h5", "study.yaml"]


def test_a_study_of_flows_resumes(work, tmp_path_factory):
    keys = KEYS | {"graph": {"model": "hex-grid", "rows": 2, "columns": 2}, "replications": 4,
                   "throughput": {"model": "fixed", "mbps": 10},
                   "traffic": {"model": "flows", "rate": 7, "size": {"mean": 5}, "blocked": "wait",
                               "max_backlog": 500}}
    clean = WorkDir(tmp_path_factory.mktemp("flows")).run(**keys)
    assert list(clean["overloaded"][:, 0, 0, -1]) == [1, 0]
    work.scenario(**keys)
    assert "--resume" in work.call(*RUN, status=1, **file_size_limit(200_000)).stderr
    assert_resumes(work, clean)


def test_twenty_kills_lose_nothing(work, clean):
    """The moments are sizes of the checkpoint, so that they fall alike on any machine."""
    work.scenario(**KEYS)
    draw = random.Random(1)
    killed = 0
    while killed < 20:
        for size in sorted(draw.sample(range(180_000), 4)):
            with work.start(*RUN, "--resume", "-j", draw.choice([1, 2])) as process:
                work.wait_for_size(CHECKPOINT, size, process)
                process.kill()
            assert process.returncode in (0, -signal.SIGKILL)  # it may finish first
            killed += process.returncode != 0
        assert_resumes(work, clean)
        (work.folder / "out.h5").unlink()


@pytest.mark.parametrize("sign", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_signal_spares_the_earlier_results_even_under_force(work, sign):
    work.write("out.h5", "precious")
    work.scenario(cases=[{"periods": 2000}, {"periods": 10**9}])
    with work.start(*RUN, "--force", "-j", 1) as process:
        work.wait_for_size(CHECKPOINT, 100_000, process)
        assert "another process" in work.refuse(*RUN, "--force")
        process.send_signal(sign)
    assert process.returncode == (-sign if sign == signal.SIGKILL else 130)
    assert (work.folder / "out.h5").read_text() == "precious"


def test_a_full_disk_loses_nothing_and_only_the_rest_is_done(stopped, clean):
    done = sum(row["replications"] for row in stopped.summary(name="out.h5"))
    assert 0 < done < 120
    assert "--resume" in stopped.refuse(*RUN)
    assert f"resuming after {done} finished" in stopped.call(*RUN, "--resume").stderr
    assert_resumes(stopped, clean)


def test_a_disk_that_fills_while_publishing_loses_nothing(work):
    whole = work.run()
    work.write("out.h5", "precious")
    assert "8 finished runs" in work.call(*RUN, "--force", status=1, **file_size_limit(9000)).stderr
    assert (work.folder / "out.h5").read_text() == "precious"
    work.call(*RUN, "--resume")
    assert same_data(whole, work.data("out.h5"))


@pytest.mark.parametrize("kept, tail", [(0, b""), (9, b""), (200, b""), (70_001, b""),
                                        (90_000, bytes(5000)), (90_000, b"\xff" * 5000)],
                         ids=lambda value: str(value)[:8])
def test_a_truncated_checkpoint_resumes(stopped, clean, kept, tail):
    stopped.write(CHECKPOINT, (stopped.folder / CHECKPOINT).read_bytes()[:kept] + tail)
    assert_resumes(stopped, clean)


@pytest.mark.parametrize("checksum", [0, 1])
def test_what_a_failed_write_left_is_no_record(stopped, clean, checksum):
    """Small numbers from inside a broken record look like the head of an empty one."""
    data = (stopped.folder / CHECKPOINT).read_bytes()
    head = struct.Struct("<QI")
    end = data.index(b"\n") + 1
    for _ in range(2):  # the layout, and the first runs
        end += head.size + head.unpack_from(data, end)[0]
    stopped.write(CHECKPOINT, data[:end] + head.pack(0, checksum))
    assert_resumes(stopped, clean)


def test_partial_results_are_marked_and_count_only_finished_runs(stopped, clean):
    first, *_, last = stopped.summary(name="out.h5")
    assert first["colored"] == pytest.approx(clean["colored"][0, 0, :first["replications"]].mean())
    assert (last["replications"], last["colored"], last["partial"]) == (0, None, 1)
    for command in ("summary", "export", "compare"):
        printed = stopped.call(command, "out.h5")
        assert "partial" in printed.stdout.splitlines()[0] and "partial" in printed.stderr


def test_resuming_another_study_is_refused_by_the_difference(stopped):
    assert "traffic.rate is '3' there and '2' here" in stopped.refuse(*RUN, "--resume", "--set",
                                                                      "traffic.rate=2")


def test_resuming_with_a_changed_input_is_refused(work):
    work.scenario(**KEYS, graph={"model": "file", "path": work.write("g.col", dimacs(9, []))})
    work.call(*RUN, status=1, **file_size_limit(50_000))
    work.write("g.col", dimacs(9, [(0, 1)]))
    assert "'g.col'" in work.refuse(*RUN, "--resume")


def test_a_precision_study_resumes_to_the_same_replications(work):
    whole = work.run(warmup="auto", replications={"precision": 0.02}, sweep={"colors": [3, 4]})
    for size in (20_000, 50_000):
        work.call(*RUN, "--resume", status=1, **file_size_limit(size))
    work.call(*RUN, "--resume")
    assert same_data(whole, work.data("out.h5"))
