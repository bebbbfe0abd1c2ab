# shellcheck shell=bash
# What the scripts in this folder share: the project's places, and finding Tcl.
#
# A host is a Tcl to build for or to test on. Its tclConfig.sh stands for it.

set -euo pipefail
shopt -s nullglob
cd "$(dirname "${BASH_SOURCE[0]}")/.."

ROOT=$PWD
VERSION=$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
HOSTS=$ROOT/target/hosts
PACKAGE=$ROOT/target/pkg/listx$VERSION
DIST_PACKAGE=$ROOT/target/dist/pkg/listx$VERSION
# What the static library needs of the system.
STATIC_LIBS='-lpthread -ldl -lm'
export ROOT VERSION HOSTS PACKAGE DIST_PACKAGE STATIC_LIBS

say() { printf '%s\n' "$*" >&2; }
die() { say "listx: $*"; exit 1; }
have() { command -v "$1" >/dev/null; }

# setting CONFIG NAME: a variable of a tclConfig.sh, or nothing.
setting() {
    # shellcheck source=/dev/null
    (set +eu; . "$1"; printf '%s\n' "${!2}")
}

major() { setting "$1" TCL_MAJOR_VERSION; }
patchlevel() { echo "$(setting "$1" TCL_VERSION)$(setting "$1" TCL_PATCH_LEVEL)"; }

# The machine's own hosts, one per major version, the default Tcl first.
# TCL_CONFIG names the only one. build.rs looks in the same places.
system_hosts() {
    if [[ -n ${TCL_CONFIG:-} ]]; then
        [[ -f $TCL_CONFIG ]] || die "TCL_CONFIG names no file: $TCL_CONFIG"
        echo "$TCL_CONFIG"
        return
    fi
    local configs=() seen='' name folder config
    for name in tcl tcl8.6 tcl9.0; do
        if folder=$(pkg-config --variable=libdir $name 2>/dev/null); then
            configs+=("$folder/$name/tclConfig.sh" "$folder/tclConfig.sh")
        fi
    done
    while read -r folder; do
        configs+=("$folder"{,/tcl8.6,/tcl9.0}/tclConfig.sh)
    done <tools/tcl-folders.txt
    for config in "${configs[@]}"; do
        [[ -f $config && $(setting "$config" TCL_VERSION) =~ ^(8\.6|9\.) ]] || continue
        [[ $seen == *$(major "$config")* ]] || echo "$config"
        seen+=$(major "$config")
    done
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
    [[ $(setting "$1" TCL_SHLIB_SUFFIX) != .dll ]] || stem=${stem//./}
    echo "$stem"
}

# library_file CONFIG STEM: the platform's file name for a shared library.
library_file() {
    local suffix
    suffix=$(setting "$1" TCL_SHLIB_SUFFIX)
    if [[ $suffix == .dll ]]; then echo "$2$suffix"; else echo "lib$2$suffix"; fi
}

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
