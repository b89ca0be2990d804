"""Makes a wheel self-contained.  Usage: repair_wheel.py WHEEL FOLDER [CONDA_ENVIRONMENT]

auditwheel bundles the shared libraries, and this adds the licences of all that the wheel holds. A
wheel from a conda environment gets that compiler's C++ runtime too, since old systems lack it.
"""

import importlib.metadata
import json
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from auditwheel import main as auditwheel
from auditwheel import policy
from auditwheel.libc import Libc
from auditwheel.wheeltools import InWheelCtx
from elftools.elf.elffile import ELFFile

# A file of each library that is compiled in, by which its package is found.
COMPILED_IN = ["boost/version.hpp", "cadical.hpp", "cereal/cereal.hpp", "CLI/CLI.hpp", "hdf5.h",
               "nlohmann/json.hpp"]


def bundle_cpp_runtime(folder: Path) -> None:
    """Takes the C++ runtime off auditwheel's list of what every system has."""
    policies = json.loads(policy._POLICY_JSON_MAP[Libc.GLIBC].read_text())
    for entry in policies:
        entry["lib_whitelist"] = [name for name in entry["lib_whitelist"]
                                  if not name.startswith(("libstdc++", "libgcc_s"))]
        for versions in entry["symbol_versions"].values():
            for family in ("GLIBCXX", "CXXABI", "GCC"):
                versions.pop(family, None)
    policy._POLICY_JSON_MAP[Libc.GLIBC] = folder / "policy.json"
    (folder / "policy.json").write_text(json.dumps(policies))


def weaken_unique_symbols(library: Path) -> None:
    """A process has only one definition of a GNU unique symbol. Our C++ runtime would share its
    locale's tables with the system's, which other Python packages load, and both would break."""
    unique, weak, offset_of_binding = 10, 2, 4
    content = bytearray(library.read_bytes())
    with library.open("rb") as file:
        table = next(ELFFile(file).iter_sections("SHT_DYNSYM")).header
    for start in range(table.sh_offset, table.sh_offset + table.sh_size, table.sh_entsize):
        binding, kind = divmod(content[start + offset_of_binding], 16)
        if binding == unique:
            content[start + offset_of_binding] = 16 * weak + kind
    library.write_bytes(content)


def conda_licences(environment: Path, file: str) -> Iterator[tuple[str, Path]]:
    """The name of the package that has `file`, with each of its licence files."""
    for record in environment.glob("conda-meta/*.json"):
        package = json.loads(record.read_text())
        if any(own.endswith("/" + file) for own in package["files"]):
            folder = Path(package["extracted_package_dir"])
            for path in [*folder.glob("info/licenses/**/*"), *folder.glob("share/licenses/**/*")]:
                if path.is_file():
                    yield package["name"], path


def debian_licences(file: str) -> Iterator[tuple[str, Path]]:
    found = subprocess.run(["dpkg-query", "--search", f"/usr/*/{file}", f"/lib/*/{file}"],
                           capture_output=True, text=True).stdout
    for name in {line.partition(":")[0] for line in found.splitlines()}:
        notice = Path("/usr/share/doc", name, "copyright")
        yield name, notice
        for common in set(re.findall(r"/usr/share/common-licenses/[\w.-]*\w", notice.read_text())):
            if Path(common).is_file():
                yield name, Path(common)


def licences(files: list[str], environment: Path | None) -> Iterator[tuple[str, Path]]:
    for file in files:
        found = list(conda_licences(environment, file) if environment else debian_licences(file))
        if not found:
            sys.exit(f"found no licence for {file}, which the wheel holds")
        yield from found
    for entry in importlib.metadata.files("nanobind") or []:
        if entry.name == "LICENSE":
            yield "nanobind", Path(entry.locate())


def finish(wheel: Path, environment: Path | None) -> None:
    with InWheelCtx(wheel, wheel) as unpacked:
        bundled = list(unpacked.path.glob("chromasim.libs/*"))
        for library in unpacked.path.glob("chromasim.libs/libstdc++*"):
            weaken_unique_symbols(library)
        names = [re.sub(r"-[0-9a-f]{8}(?=\.)", "", library.name) for library in bundled]
        (metadata,) = unpacked.path.glob("*.dist-info")
        for package, path in licences(names + COMPILED_IN, environment):
            folder = metadata / "licenses" / package
            folder.mkdir(parents=True, exist_ok=True)
            (folder / path.name).write_bytes(path.read_bytes())


def main(wheel: str, output: str, environment: str = "") -> None:
    with tempfile.TemporaryDirectory() as folder:
        if environment:
            bundle_cpp_runtime(Path(folder))
        sys.argv = ["auditwheel", "repair", "--strip", "--wheel-dir", output, wheel]
        if auditwheel.main():
            sys.exit("auditwheel has failed")
    (repaired,) = Path(output).glob("*.whl")
    finish(repaired, Path(environment) if environment else None)


if __name__ == "__main__":
    main(*sys.argv[1:])
