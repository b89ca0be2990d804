"""An installation, used from outside the checkout."""

import json
import os
import shutil
import subprocess
import sys

import h5py
import jsonschema
import pytest
import yaml

from harness import BASE, BUILD, ROOT, WorkDir

# A triangle has no room for user 3. User 5 sees both colors, until one neighbor changes.
CONTROLLED = ["user 1 is served, changes: 0", "user 2 is served, changes: 0",
              "user 3 is blocked, changes: 0", "user 4 is served, changes: 0",
              "user 5 is served, changes: 1"]


def call(*command, **options):
    done = subprocess.run(list(map(str, command)), text=True, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, **options)
    assert done.returncode == 0, done.stdout
    return done.stdout


def build(source, folder, target, *options):
    call("cmake", "-S", source, "-B", folder, "-G", "Ninja", *options)
    call("cmake", "--build", folder, "--target", target, "--parallel", os.cpu_count())


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    """Installed in one place, and then moved to another."""
    folder = tmp_path_factory.mktemp("installed")
    call("cmake", "--install", BUILD, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "a préfix")


def test_nothing_installed_leads_back_to_the_checkout(prefix):
    for path in prefix.rglob("*"):
        assert not path.is_symlink()
        if path.is_file() and path.suffix != ".a":  # an archive names its sources
            # A build from conda-forge keeps using its libraries, as the manual says.
            content = path.read_bytes().replace(f"{ROOT}/build/conda/".encode(), b"")
            assert f"{ROOT}/".encode() not in content, path


def test_a_study_and_a_plot_run_there(prefix, tmp_path):
    for command in (["init"], ["run", "starter.yaml", "--set=periods=5"], ["plot", "starter.h5"]):
        call(prefix / "bin/chromasim", *command, cwd=tmp_path)
    assert (tmp_path / "starter.png").stat().st_size > 10_000
    script = "import chromasim; print(chromasim.load('starter.h5').sizes['period'])"
    environment = os.environ | {"PYTHONPATH": str(prefix / "lib/python3/dist-packages")}
    assert call(sys.executable, "-B", "-c", script, cwd=tmp_path, env=environment) == "5\n"


def test_a_program_builds_by_find_package(prefix, tmp_path):
    build(ROOT / "tests/consumer", tmp_path, "controller", f"-DCMAKE_PREFIX_PATH={prefix}")
    assert call(tmp_path / "controller").splitlines() == CONTROLLED


def test_a_program_runs_a_study_with_its_own_colorer_and_a_plugin(prefix, tmp_path):
    build(ROOT / "tests/consumer", tmp_path, "study", f"-DCMAKE_PREFIX_PATH={prefix}")
    printed = call(tmp_path / "study", BUILD / "plugins/libcomponent.so", cwd=tmp_path).splitlines()
    work = WorkDir(tmp_path)
    blocking = work.summary(name="mine.h5")[0]["blocking"]  # both fits are First-Fit
    assert printed[:3] == [f"{name} {blocking}" for name in ("FF", "lowest", "offset")]
    assert printed[-1].startswith("mine.h5 exists")
    stored = yaml.safe_load(h5py.File(tmp_path / "mine.h5").attrs["scenario"])
    work.run(**stored | {"colorers": ["FF"]})
    assert printed[3:-1] == work.replay("FF").splitlines()


def test_a_program_plans_a_network(prefix, tmp_path):
    build(ROOT / "tests/consumer", tmp_path, "plan", f"-DCMAKE_PREFIX_PATH={prefix}")
    assert call(tmp_path / "plan") == "from 7 to 1 with 1 change\nb: 1 -> 2\n"


def test_a_program_builds_by_fetch_content(tmp_path):
    repository = tmp_path / "repository"
    for folder in ("algorithms", "analysis", "sim"):
        shutil.copytree(ROOT / folder, repository / folder)
    shutil.copy(ROOT / "CMakeLists.txt", repository)
    author = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    for command in (["init", "-b", "main"], ["add", "."], [*author, "commit", "-m", "Sources"]):
        call("git", "-C", repository, *command)
    build(ROOT / "tests/consumer", tmp_path / "build", "controller", "-DCMAKE_UNITY_BUILD=ON",
          "-DCMAKE_UNITY_BUILD_BATCH_SIZE=32", f"-DREPOSITORY={repository.as_uri()}")
    assert call(tmp_path / "build/controller").splitlines() == CONTROLLED


def test_the_example_plugin_builds_and_conforms_there(prefix, tmp_path):
    build(prefix / "share/chromasim/example-plugin", tmp_path, "component",
          f"-DCMAKE_PREFIX_PATH={prefix}")
    assert "conforms" in call(prefix / "bin/chromasim", "conform", "--plugin",
                              tmp_path / "libcomponent.so")


def test_the_man_page_and_the_completion_know_the_commands(prefix):
    page = call("groff", "-man", "-ww", "-Tascii", "-P-cbou", prefix / "share/man/man1/chromasim.1")
    assert "--resume" in page and "dimension" in page and "warning" not in page
    script = ('source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _chromasim; '
              'echo "${COMPREPLY[*]}"')
    for words, expected in [(["dim"], "dimension"), (["run", "--res"], "--resume"),
                            (["init", "hot"], "hot-spot")]:
        completion = prefix / "share/bash-completion/completions/chromasim"
        offered = call("bash", "-c", script, "-", completion, prefix / "bin/chromasim", *words)
        assert offered == expected + "\n"


@pytest.mark.skipif((BUILD.parent / "conda/toolchain").exists() or not shutil.which("dpkg-deb"),
                    reason="the program is not built with Debian's libraries")
def test_the_debian_package_names_what_it_needs(tmp_path):
    call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", tmp_path, cwd=tmp_path)
    (package,) = tmp_path.glob("*.deb")
    needs = call("dpkg-deb", "--field", package, "Depends")
    assert all(name in needs for name in ("libhdf5", "libyaml-cpp", "libfmt", "python3-scipy"))
    assert "./usr/bin/chromasim" in call("dpkg-deb", "--contents", package)


def test_the_shipped_schema_is_current_and_fits_the_examples(work):
    shipped = (ROOT / "scenarios/scenario.schema.json").read_text()
    assert work.call("schema").stdout == shipped, "write it anew with `chromasim schema`"
    validator = jsonschema.Draft7Validator(json.loads(shipped))
    validator.check_schema(validator.schema)
    for path in (ROOT / "scenarios").rglob("*.yaml"):
        validator.validate(yaml.safe_load(path.read_text()))
    for wrong in ({"colors": 0}, {"colros": 1}, {"graph": {"model": "erdos-renyi", "density": 2}}):
        assert not validator.is_valid(BASE | wrong)
