# How `./task` gets its packages on Debian and its relatives.
# shellcheck shell=bash

# The packages of each group. Where releases name one differently, its names stand between bars, the
# preferred one first.
declare -A debian_packages=(
    [build]="g++ cmake ninja-build libabsl-dev libboost-dev libboost-graph-dev libyaml-cpp-dev tzdata
        libhdf5-dev libcadical-dev|cadical libcereal-dev libcli11-dev libfmt-dev libdeflate-dev
        libssl-dev libutf8proc-dev nlohmann-json3-dev zlib1g-dev"
    [figures]="python3-matplotlib python3-netcdf4 python3-networkx python3-scipy python3-xarray"
    [python]="python3-dev python3-venv python3-pandas python3-h5py"
    [tests]="doctest-dev python3-pytest python3-h5py python3-pandas python3-jsonschema python3-yaml
        netcdf-bin hdf5-tools libopenmpi-dev openmpi-bin git dpkg-dev file groff-base"
    [gdal]="libgdal-dev"
    [gdal_tests]="gdal-bin"
    [browser]="chromium chromium-driver python3-selenium"
    [openmpi]="libopenmpi-dev"
    [mpich]="libmpich-dev"
    [deb]="dpkg-dev file"
    [wheel]="patchelf"
    [format]="git clang-format-19|clang-format"
    # The benchmarks are linted too, and one of them includes ns-3.
    [lint]="clang-tidy-19|clang-tidy shellcheck flake8 mypy eslint libns3-dev"
    [bench]="time python3-simpy3|python3-simpy libns3-dev"
    [fuzz]="clang-19|clang libclang-rt-19-dev|libclang-rt-dev llvm-19|llvm")

has_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

# A user whom sudo would turn away is not asked for a password.
can_be_root() {
    ((EUID == 0)) && return
    command -v sudo >/dev/null &&
        { sudo -n true 2>/dev/null || [[ " $(id -Gn) " =~ \ (sudo|admin|wheel)\  ]]; }
}

# Whether the first of a package's names is installed, or another where the release lacks that one.
is_installed() {
    local name
    for name in ${1//|/ }; do
        if [[ $(dpkg-query -W -f='${db:Status-Status}' "$name" 2>/dev/null) == installed* ]]; then
            return 0
        fi
        [[ $1 == *'|'* ]] && is_known_absent "$name" || return 1
    done
    return 1
}

# Without package lists, as in a new container, nothing is known to be absent.
is_known_absent() { is_offered cmake && ! is_offered "$1"; }

is_offered() { [[ $(apt-cache madison "$1" 2>/dev/null) == *Packages* ]]; }

# Of each package, the first name that this release offers.
offered_names() {
    local package name
    for package in "$@"; do
        for name in ${package//|/ }; do
            if [[ $package != *'|'* ]] || is_offered "$name"; then break; fi
        done
        echo "$name"
    done
}

# Installs what is missing of these groups.
need_from_apt() {
    local group package missing=() as_root=()
    for group in "$@"; do
        for package in ${debian_packages[$group]}; do
            is_installed "$package" || missing+=("$package")
        done
    done
    ((${#missing[@]} > 0)) || return 0
    if ! can_be_root; then
        say "ask an administrator to run: apt-get install $(offered_names "${missing[@]}" | xargs)"
        say "or do without root: remove the folder build, and have micromamba or conda on PATH."
        say_how_to_get_conda
        # sudo may have a rule for this very user, which only the password would show.
        command -v sudo >/dev/null && [[ -t 0 ]] || exit 1
        say "trying sudo; press Ctrl-C if you may not use it."
    fi
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq >&2
    mapfile -t missing < <(offered_names "${missing[@]}")
    say "installing Debian packages: ${missing[*]}"
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq -y --no-install-recommends "${missing[@]}" >/dev/null
}
