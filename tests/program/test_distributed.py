"""Shards and MPI ranks give the data of one thread."""

import os
import subprocess

import pytest

from harness import BUILD, PROGRAM, same_data

STUDIES = [{"graph": {"model": "hex-grid", "rows": 2, "columns": 3}, "colorers": ["FCA", "RANDOM"],
            "traffic": {"model": "poisson", "rate": 5}, "sweep": {"periods": [7, 1200]}},
           {"warmup": "auto", "replications": {"precision": 0.1}, "sweep": {"colors": [2, 3]},
            "colorers": ["FF"]}]
# Variables, not options, so that each launcher skips those of another. The ranks share memory.
MPI_SETTINGS = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
                "OMPI_MCA_pml": "ob1", "OMPI_MCA_btl": "self,vader",
                "OMPI_MCA_plm_rsh_agent": "false",
                # Open MPI 4. Version 5 does not start if its launcher is held to the loopback.
                "OMPI_MCA_rmaps_base_oversubscribe": "1", "OMPI_MCA_oob_tcp_if_include": "lo",
                "PRTE_MCA_rmaps_default_mapping_policy": ":oversubscribe",
                "ASAN_OPTIONS": "detect_leaks=0"}  # Open MPI itself leaks
needs_mpi = pytest.mark.skipif(not (BUILD / "lib/chromasim/chromasim_mpi.so").exists(),
                               reason="built without MPI")


def run_shards(work, *options):
    for index in range(3):
        work.call("run", "study.yaml", "--shard", f"{index}/3", *options)
    return [f"study.shard-{index}-of-3.h5" for index in range(3)]


def mpirun(work, *arguments, command=(PROGRAM,)):
    return subprocess.run(["mpirun", "-n", "3", *command, *map(str, arguments)],
                          text=True, cwd=work.folder, capture_output=True, timeout=600,
                          env=os.environ | MPI_SETTINGS)


@pytest.mark.parametrize("keys", STUDIES)
def test_three_shards_merge_to_the_whole(work, keys):
    whole = work.run("-j", 1, **keys)
    shards = run_shards(work)
    assert work.summary(name=shards[0])[0]["partial"] == 1
    work.call("merge", *reversed(shards), "-o", "all.h5")
    assert same_data(whole, work.data("all.h5"))
    assert work.summary(name="all.h5") == work.summary()


def test_merge_refuses_missing_repeated_and_foreign_shards_by_name(work):
    work.scenario()
    first, second, third = run_shards(work)
    work.call("run", "study.yaml", "--shard", "2/3", "--set", "seed=2", "-o", "other.h5")
    for shards, words in [([first, third], ["missing: 1/3"]),
                          ([first, second, second, third], [second, "repeated"]),
                          ([first, second, "other.h5"], ["other.h5", "seed is '1' there"])]:
        message = work.refuse("merge", *shards, "-o", "all.h5")
        assert all(word in message for word in words)


@needs_mpi
@pytest.mark.parametrize("keys", STUDIES)
def test_three_ranks_give_one_file(work, keys):
    whole = work.run("-j", 1, **keys)
    done = mpirun(work, "run", "study.yaml", "-o", "ranks.h5")
    assert done.returncode == 0, done.stderr
    assert done.stdout.count("Wrote") == 1
    assert same_data(whole, work.data("ranks.h5"))


@needs_mpi
def test_ranks_report_a_fault_once_and_end(work):
    done = mpirun(work, "run", work.scenario(colors=0))
    assert done.returncode == 2 and done.stderr.count("error: ") == 1
    scenario = work.scenario(colorers=[{"preset": "faulty", "fault": "exception"}])
    done = mpirun(work, "run", scenario, "--plugin", BUILD / "plugins/libfaulty.so")
    assert done.returncode == 1 and done.stderr.count("out of ideas") == 1


def test_an_ordinary_run_does_not_need_mpi():
    linked = subprocess.run(["ldd", PROGRAM], text=True, capture_output=True, check=True).stdout
    assert "libhdf5" in linked and "libmpi" not in linked


@needs_mpi
def test_ranks_with_shards_of_their_own_write_them_all(work):
    whole = work.run()
    script = f'exec "{PROGRAM}" run study.yaml --shard "${{OMPI_COMM_WORLD_RANK:-$PMI_RANK}}/3"'
    done = mpirun(work, command=["sh", "-c", script])
    assert done.returncode == 0, done.stderr
    work.call("merge", *(f"study.shard-{index}-of-3.h5" for index in range(3)), "-o", "all.h5")
    assert same_data(whole, work.data("all.h5"))


@needs_mpi
def test_threads_that_share_a_bound_core_are_warned_of(work):
    bound = ["taskset", "-c", str(min(os.sched_getaffinity(0))), PROGRAM]
    done = mpirun(work, "run", work.scenario(), "-j", 2, command=bound)
    assert done.returncode == 0 and done.stderr.count("--bind-to none") == 1


@pytest.mark.parametrize("variables", [{"PMI_SIZE": "2"}, {"SLURM_STEP_NUM_TASKS": "2"},
                                       {"SLURM_NTASKS": "2", "SLURM_PROCID": "1"}])
def test_processes_of_another_launcher_are_told_what_to_do(work, variables):
    environment = os.environ | variables
    assert "--shard" in work.call("run", work.scenario(), status=2, env=environment).stderr
    work.call("run", "study.yaml", "--shard", "1/2", env=environment)
    work.call("run", "study.yaml", env=environment | {"CHROMASIM_ALONE": "1"})


def test_a_batch_script_is_one_process(work):
    work.call("run", work.scenario(), env=os.environ | {"SLURM_NTASKS": "8", "SLURM_PROCID": "0"})


@pytest.mark.parametrize("command", [["dimension", "study.yaml", "--blocking", "0.1"],
                                     ["merge", "one.h5", "-o", "all.h5"]])
def test_other_commands_are_not_repeated_on_every_rank(work, command):
    work.scenario()
    environment = os.environ | {"OMPI_COMM_WORLD_SIZE": "2"}
    assert "without the launcher" in work.call(*command, status=2, env=environment).stderr
