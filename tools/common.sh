# shellcheck shell=bash
# What the scripts in this folder share: the project's places, and finding Tcl.
#
# A host is a Tcl to build for or to test on. Its tclConfig.sh stands for it.

set -euo pipefail
shopt -s nullglob
cd "$(dirname "${BASH_SOURCE[0]}")/.."

ROOT=$PWD
VERSION=$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
OLDEST_RUST=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
HOSTS=$ROOT/target/hosts
PACKAGE=$ROOT/target/pkg/listx$VERSION
DIST_PACKAGE=$ROOT/target/dist/pkg/listx$VERSION
# What the static library needs of the system.
STATIC_LIBS='-lpthread -ldl -lm'
export ROOT VERSION HOSTS PACKAGE DIST_PACKAGE STATIC_LIBS

say() { printf '%s\n' "$*" >&2; }
die() { say "listx: $*"; exit 1; }
have() { command -v "$1" >/dev/null; }
is_root() { [[ $(id -u) == 0 ]]; }
may_use_apt() { [[ ${NO_APT:-0} == 0 ]] && have apt-get; }

# use_scratch: makes a folder, SCRATCH, that lasts as long as the script.
use_scratch() {
    SCRATCH=$(mktemp -d)
    trap 'wait; rm -rf "$SCRATCH"' EXIT
}

# Root's PATH often leads to no cargo, or to a distribution's old one.
has_cargo() { [[ $(cargo --version 2>/dev/null) =~ ^cargo\ 1\.([0-9]+) ]] && ((BASH_REMATCH[1] >= ${OLDEST_RUST#1.})); }
need_cargo() { has_cargo || die "found no cargo of Rust $OLDEST_RUST or later: install it with rustup"; }

# full_path VARIABLE [BASE]: the path in a variable, or nothing. A relative one starts at BASE, or at the
# project's folder. sh leaves the ~ in `make PREFIX=~/.local` as it is, so it is expanded here.
full_path() {
    local path=${!1:-}
    case $path in
        '' | /*) echo "$path" ;;
        \~ | \~/*) echo "${HOME:?}${path:1}" ;;
        \~*) die "$1: write $path in full" ;;
        *) echo "${2:-$ROOT}/$path" ;;
    esac
}

# setting CONFIG NAME: a variable of a tclConfig.sh, or nothing.
setting() {
    # shellcheck source=/dev/null
    (set +eu; . "$1"; printf '%s\n' "${!2}")
}

major() { setting "$1" TCL_MAJOR_VERSION; }
patchlevel() { echo "$(setting "$1" TCL_VERSION)$(setting "$1" TCL_PATCH_LEVEL)"; }
is_windows() { [[ $(setting "$1" TCL_SHLIB_SUFFIX) == .dll ]]; }
is_host() { [[ -f $1 && $(setting "$1" TCL_VERSION) =~ ^(8\.6|9\.) ]]; }

# The machine's own hosts, one per major version, the default Tcl first.
# TCL_CONFIG names the only one. build.rs looks in the same places.
system_hosts() {
    if [[ -n ${TCL_CONFIG:-} ]]; then
        echo "$TCL_CONFIG"
        return
    fi
    local configs=() name folder config
    for name in tcl tcl8.6 tcl9.0; do
        if folder=$(pkg-config --variable=libdir $name 2>/dev/null); then
            configs+=("$folder/$name/tclConfig.sh" "$folder/tclConfig.sh")
        fi
    done
    while read -r folder; do
        configs+=("$folder"{,/tcl8.6,/tcl9.0}/tclConfig.sh)
    done <tools/tcl-folders.txt
    for config in "${configs[@]}"; do ! is_host "$config" || echo "$config"; done | one_per_major
}

# unpacked NAME...: those of the named hosts that tools/hosts.sh has made.
unpacked() {
    local name
    for name; do
        [[ ! -f $HOSTS/$name/tclConfig.sh ]] || echo "$HOSTS/$name/tclConfig.sh"
    done
}

all_hosts() { system_hosts; unpacked 8.6 9.0; }

# Keeps the first host of each major version: one library serves them all.
one_per_major() {
    local seen='' config
    while read -r config; do
        [[ $seen == *$(major "$config")* ]] || echo "$config"
        seen+=$(major "$config")
    done
}

# read_hosts: fills the array `hosts` from its input, which must name at least one.
read_hosts() {
    local config
    hosts=()
    while read -r config; do hosts+=("$config"); done
    ((${#hosts[@]})) || die "found no Tcl 8.6 or 9: install tcl-dev, or set TCL_CONFIG to a tclConfig.sh"
}

# tclsh_of CONFIG: the host's shell.
tclsh_of() {
    local bin version shell
    bin=$(setting "$1" TCL_EXEC_PREFIX)/bin version=$(setting "$1" TCL_VERSION)
    for shell in "$bin/tclsh$version" "$bin/tclsh${version/./}"; do
        if [[ -x $shell ]]; then echo "$shell"; return; fi
    done
    die "no tclsh$version in $bin"
}

# on_host CONFIG COMMAND...: runs a command where the host finds its own scripts
# and the packages in PACKAGES (by default, the staged listx).
on_host() {
    (
        if [[ -f ${1%/*}/environment.sh ]]; then
            # shellcheck source=/dev/null
            . "${1%/*}/environment.sh"
            HOST_PACKAGES+=" {$HOSTS/json}"
        fi
        export TCLLIBPATH="{${PACKAGES:-${PACKAGE%/*}}} ${HOST_PACKAGES:-}"
        shift
        "$@"
    )
}

# library_stem CONFIG: the library's name as Tcl's extensions spell it, less "lib" and suffix.
library_stem() {
    local stem=listx$VERSION
    [[ $(major "$1") == 8 ]] || stem=tcl9$stem
    ! is_windows "$1" || stem=${stem//./}
    echo "$stem"
}

# library_file CONFIG STEM: the platform's file name for a shared library.
library_file() {
    local suffix
    suffix=$(setting "$1" TCL_SHLIB_SUFFIX)
    if [[ $suffix == .dll ]]; then echo "$2$suffix"; else echo "lib$2$suffix"; fi
}

staged_name() { library_file "$1" "$(library_stem "$1")"; }
staged_library() { echo "$PACKAGE/$(staged_name "$1")"; }

c_functions() { sed -En 's/^(int |const char \*)(Listx_[A-Za-z]+)\(.*/\2/p' include/listx.h; }

# reuse_build FOLDER: a new folder for cargo starts as a copy of another, which has compiled bindgen.
reuse_build() {
    local others=("${1%/*}"/tcl[89] "$ROOT"/target/build/tcl[89])
    if [[ ! -d $1 ]] && ((${#others[@]})); then
        mkdir -p "${1%/*}"
        cp -Rp "${others[0]}" "$1"
    fi
}

# A Python that has tkinter.
python_with_tcl() {
    local python
    for python in python3 /usr/bin/python3; do
        if "$python" -c 'import tkinter' 2>/dev/null; then echo "$python"; return; fi
    done
    return 1
}

# Every script refuses a wrong TCL_CONFIG before it does anything. The grep keeps
# another kind of file, such as tclsh itself, from being run as a script.
if [[ -n ${TCL_CONFIG:-} ]]; then
    TCL_CONFIG=$(full_path TCL_CONFIG)
    [[ ! -d $TCL_CONFIG ]] || TCL_CONFIG=${TCL_CONFIG%/}/tclConfig.sh
    [[ -e $TCL_CONFIG ]] || die "TCL_CONFIG: there is no $TCL_CONFIG"
    if ! grep -qIE 'TCL_VERSION=|tclConfig' "$TCL_CONFIG" || ! is_host "$TCL_CONFIG"; then
        die "TCL_CONFIG: $TCL_CONFIG is not the tclConfig.sh of Tcl 8.6 or 9"
    fi
fi
