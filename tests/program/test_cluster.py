"""Shards and MPI ranks give the data of one thread."""

import os
import subprocess

import pytest

from harness import BUILD, PROGRAM, same_data

STUDIES = [{"graph": {"model": "hex-grid", "rows": 2, "columns": 3}, "colorers": ["FCA", "RANDOM"],
            "traffic": {"model": "poisson", "rate": 5}, "sweep": {"periods": [7, 1200]}},
           {"warmup": "auto", "replications": {"precision": 0.1}, "sweep": {"colors": [2, 3]},
            "colorers": ["FF"]}]
needs_mpi = pytest.mark.skipif(not (BUILD / "lib/chromasim/chromasim_mpi.so").exists(),
                               reason="built without MPI")


def run_shards(shop, *options):
    for index in range(3):
        shop.call("run", "study.yaml", "--shard", f"{index}/3", *options)
    return [f"study.shard-{index}-of-3.h5" for index in range(3)]


def mpirun(shop, *arguments, command=(PROGRAM,)):
    """The ranks talk over shared memory and loopback only. Open MPI itself leaks."""
    options = ["--allow-run-as-root", "--oversubscribe", "--mca", "pml", "ob1", "--mca", "btl",
               "self,vader", "--mca", "oob_tcp_if_include", "lo", "--mca", "plm", "isolated"]
    return subprocess.run(["mpirun", *options, "-n", "3", *command, *map(str, arguments)],
                          text=True, cwd=shop.folder, capture_output=True, timeout=600,
                          env=os.environ | {"ASAN_OPTIONS": "detect_leaks=0"})


@pytest.mark.parametrize("keys", STUDIES)
def test_three_shards_merge_to_the_whole(shop, keys):
    whole = shop.run("-j", 1, **keys)
    shards = run_shards(shop)
    assert shop.summary(name=shards[0])[0]["partial"] == 1
    shop.call("merge", *reversed(shards), "-o", "all.h5")
    assert same_data(whole, shop.data("all.h5"))
    assert shop.summary(name="all.h5") == shop.summary()


def test_merge_refuses_missing_repeated_and_foreign_shards_by_name(shop):
    shop.scenario()
    first, second, third = run_shards(shop)
    shop.call("run", "study.yaml", "--shard", "2/3", "--set", "seed=2", "-o", "other.h5")
    for shards, words in [([first, third], ["missing: 1/3"]),
                          ([first, second, second, third], [second, "repeated"]),
                          ([first, second, "other.h5"], ["other.h5", "seed is '1' there"])]:
        message = shop.refuse("merge", *shards, "-o", "all.h5")
        assert all(word in message for word in words)


@needs_mpi
@pytest.mark.parametrize("keys", STUDIES)
def test_three_ranks_give_one_file(shop, keys):
    whole = shop.run("-j", 1, **keys)
    done = mpirun(shop, "run", "study.yaml", "-o", "ranks.h5")
    assert done.returncode == 0, done.stderr
    assert done.stdout.count("Wrote") == 1
    assert same_data(whole, shop.data("ranks.h5"))


@needs_mpi
def test_ranks_report_a_fault_once_and_end(shop):
    done = mpirun(shop, "run", shop.scenario(colors=0))
    assert done.returncode == 2 and done.stderr.count("error: ") == 1
    scenario = shop.scenario(colorers=[{"preset": "faulty", "fault": "exception"}])
    done = mpirun(shop, "run", scenario, "--plugin", BUILD / "plugins/libfaulty.so")
    assert done.returncode == 1 and done.stderr.count("out of ideas") == 1


def test_an_ordinary_run_does_not_need_mpi():
    linked = subprocess.run(["ldd", PROGRAM], text=True, capture_output=True, check=True).stdout
    assert "libhdf5" in linked and "libmpi" not in linked


@needs_mpi
def test_ranks_with_shards_of_their_own_write_them_all(shop):
    whole = shop.run()
    script = f'exec "{PROGRAM}" run study.yaml --shard "$OMPI_COMM_WORLD_RANK/3"'
    done = mpirun(shop, command=["sh", "-c", script])
    assert done.returncode == 0, done.stderr
    shop.call("merge", *(f"study.shard-{index}-of-3.h5" for index in range(3)), "-o", "all.h5")
    assert same_data(whole, shop.data("all.h5"))


@needs_mpi
def test_threads_that_share_a_bound_core_are_warned_of(shop):
    bound = ["taskset", "-c", str(min(os.sched_getaffinity(0))), PROGRAM]
    done = mpirun(shop, "run", shop.scenario(), "-j", 2, command=bound)
    assert done.returncode == 0 and done.stderr.count("--bind-to none") == 1


@pytest.mark.parametrize("variables", [{"PMI_SIZE": "2"}, {"SLURM_STEP_NUM_TASKS": "2"},
                                       {"SLURM_NTASKS": "2", "SLURM_PROCID": "1"}])
def test_processes_of_another_launcher_are_told_what_to_do(shop, variables):
    environment = os.environ | variables
    assert "--shard" in shop.call("run", shop.scenario(), status=2, env=environment).stderr
    shop.call("run", "study.yaml", "--shard", "1/2", env=environment)
    shop.call("run", "study.yaml", env=environment | {"CHROMASIM_ALONE": "1"})


def test_a_batch_script_is_one_process(shop):
    shop.call("run", shop.scenario(), env=os.environ | {"SLURM_NTASKS": "8", "SLURM_PROCID": "0"})


@pytest.mark.parametrize("command", [["dimension", "study.yaml", "--blocking", "0.1"],
                                     ["merge", "one.h5", "-o", "all.h5"]])
def test_other_commands_are_not_repeated_on_every_rank(shop, command):
    shop.scenario()
    environment = os.environ | {"OMPI_COMM_WORLD_SIZE": "2"}
    assert "without the launcher" in shop.call(*command, status=2, env=environment).stderr
