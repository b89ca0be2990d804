# How `./task` gets its packages without root: from conda-forge and PyPI, into the folder `build`.
# shellcheck shell=bash disable=SC2154  # `root` and `python` come from ./task

conda_folder=$root/build/conda
toolchain=$conda_folder/toolchain
# Programs that bring libraries of their own, which must not replace those that we link.
conda_tools=$conda_folder/tools

# Prints the first program that can install from conda-forge. A shell may know one only as a function.
conda_program() {
    local name
    for name in micromamba "${MAMBA_EXE:-}" mamba conda "${CONDA_EXE:-}"; do
        type -P "$name" && return
    done
    return 1
}

say_how_to_get_conda() {
    say "micromamba is a single file that needs no root. Its installation is described at"
    say "https://mamba.readthedocs.io/en/latest/installation/micromamba-installation.html"
}

toolchain_packages() {
    sed -n 's/^  - //p' "$root/environment.yml"
    if [[ $(uname -m) == x86_64 ]]; then
        echo sysroot_linux-64=2.28
    else
        echo "sysroot_linux-$(uname -m)=2.28"
    fi
}

# conda_environment FOLDER PACKAGE... makes the environment anew, unless it has just these packages.
conda_environment() {
    local folder=$1 conda
    shift
    [[ -f $folder/wanted && $(<"$folder/wanted") == "$*" ]] && return
    if ! conda=$(conda_program); then
        say "this needs micromamba or conda on PATH."
        say_how_to_get_conda
        exit 1
    fi
    say "installing packages from conda-forge in $folder"
    mkdir -p "$conda_folder"
    rm -rf "$folder"
    CONDA_PKGS_DIRS=$conda_folder/downloads quietly \
        "$conda" create --yes --prefix "$folder" --override-channels --channel conda-forge "$@"
    echo "$*" >"$folder/wanted"
}

use_toolchain() {
    export PATH=$1/bin:$PATH CMAKE_PREFIX_PATH=$1 CC=$1/bin/gcc CXX=$1/bin/g++
}

pip_packages() {
    local package
    [[ -x $python ]] || "$toolchain/bin/python" -m venv "$root/build/python"
    for package in "$@"; do
        if ! grep -qsx "$package" "$root/build/python/wanted"; then
            say "installing Python packages in $root/build/python: $*"
            quietly "$python" -m pip install "$@"
            printf '%s\n' "$@" >>"$root/build/python/wanted"
        fi
    done
}

need_group_from_conda() {
    case $1 in
    figures) pip_packages matplotlib netCDF4 networkx scipy xarray ;;
    python) pip_packages pandas h5py ;;
    tests | gdal | gdal_tests)
        conda_environment "$conda_tools" libgdal-core libnetcdf groff git
        [[ $1 != tests ]] || pip_packages pytest h5py pandas jsonschema pyyaml selenium
        ;;
    *) ;; # a browser and MPI are the system's, if it has them
    esac
}

# Installs what is missing of these groups.
need_from_conda() {
    local group packages
    if [[ " $* " =~ \ (deb|format|lint|bench|fuzz)\  ]]; then
        say "this command needs Debian's packages, and this build takes its own from conda-forge"
        exit 1
    fi
    mapfile -t packages < <(toolchain_packages)
    mkdir -p "$conda_folder"
    (
        flock 8 # array jobs may all start on one new checkout
        conda_environment "$toolchain" "${packages[@]}"
        for group in "$@"; do
            need_group_from_conda "$group"
        done
    ) 8>"$conda_folder/lock"
}

use_conda() {
    export PATH=$conda_tools/bin:$PATH GDAL_ROOT=$conda_tools
    use_toolchain "$toolchain"
    export PATH=$root/build/python/bin:$PATH
}
