#!/usr/bin/env bash
# Installs from each archive of `make dist`, from a clone and over each release, away from
# this checkout, removes the sources, and tests what was installed. It needs `make dist` first.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"
. tools/tally.sh
. tools/callers.sh
. tools/layout.sh
. tools/install-test-recipes.sh
. tools/install-test-releases.sh
. tools/install-test-settings.sh

tools/setup.sh installation
tools/hosts.sh old purify
SYSTEM=$(system_hosts | sed -n 1p) NINE=$HOSTS/9.0/tclConfig.sh OLD=$HOSTS/old/tclConfig.sh
# A Tcl that was compiled into a prefix of its own. Its library has the same name as the system's.
PRIVATE=$HOSTS/purify/lib/tclConfig.sh
PREFIXES=$SCRATCH

# installed_suite PREFIX CONFIG [OPTION...]
installed_suite() {
    export PACKAGES=$1/lib
    prints "$1/lib/listx$VERSION" on_host "$2" "$(tclsh_of "$2")" \
        <<<'package require listx; puts [file dirname [lindex [lsearch -inline -index 1 [info loaded] Listx] 0]]'
    suite "${@:2}"
}

briefly() { LISTX_BRIEF=1 LISTX_MODEL_CALLS=4000 "$@"; }

# The limits depend on the C library, and not on how listx was installed.
short_suite() { briefly installed_suite "$@" -notfile 'limits/*'; }

# compile_installed PREFIX CONFIG QUERY ARG...: compiles $SCRATCH/caller with pkg-config's answer to a query.
compile_installed() {
    local flags query tcl_library
    tcl_library=$(setting "$2" TCL_STUB_LIB_PATH)
    read -ra query <<<"$3"
    flags=$(PKG_CONFIG_PATH=$1/lib/pkgconfig:${tcl_library%/*}/pkgconfig pkg-config --cflags --libs "${query[@]}")
    # Only a static Tcl 9 needs libtommath, whose files for linking are not unpacked.
    read -ra flags <<<"${flags//-ltommath/} $(setting "$2" HOST_LINK_FLAGS)"
    cc "${STRICT[@]}" -o "$SCRATCH/caller" "${@:4}" "${flags[@]}"
}

# c_callers PREFIX CONFIG MODULE
c_callers() {
    compile_installed "$1" "$2" "--static $3" examples/static.c
    has_listx_built_in "$2" "$SCRATCH/caller"
    compile_installed "$@" tests/c/embed.c tests/c/cases.c
    grep -q "NEEDED.*listx" <(readelf -d "$SCRATCH/caller")
    PACKAGES=$1/lib on_host "$2" "$SCRATCH/caller"
}

# wholly_static PREFIX: with Tcl's archive, its stubs library and the C library's archive.
wholly_static() {
    compile_installed "$1" "$SYSTEM" "--static listx" -static examples/static.c
    prints "" awk '/NEEDED/' <(readelf -d "$SCRATCH/caller")
    has_listx_built_in "$SYSTEM" "$SCRATCH/caller"
}

manual() {
    local page
    for page in "${MANUAL[@]}" :man3/Listx_PairGet.3; do
        page=${page##*/}
        MANWIDTH=80 man --warnings -M "$1/share/man" "${page##*.}" "${page%.*}" 2>"$SCRATCH/warnings" >"$SCRATCH/page"
        grep -q "^SYNOPSIS" "$SCRATCH/page"
        prints "" cat "$SCRATCH/warnings"
    done
}

# No page of the installed manual links to a page that is not one.
manual_is_closed() {
    local sources=("${MANUAL[@]%:*}") links
    links=$(cd docs && grep -ohE '\]\([^)#]+' "${sources[@]/%/.md}" | cut -c 3- | sort -u)
    prints "" comm -23 <(echo "$links") <(printf '%s.md\n' "${sources[@]}" | sort)
}

# installed ORIGIN PREFIX
installed() {
    start "$1: suite" short_suite "$2" "$SYSTEM"
    start "$1: C callers" c_callers "$2" "$SYSTEM" listx
    start "$1: wholly static program" wholly_static "$2"
    start "$1: manual" manual "$2"
}

# reuse_crates SOURCES: of all that this checkout has compiled, only other crates are reused.
reuse_crates() {
    local folder
    folder=$1/target/build/tcl$(major "$SYSTEM")
    reuse_build "$folder"
    (cd "$1" && cargo clean --quiet --release --package listx --target-dir "$folder")
}

# install_from SOURCES VARIABLE=VALUE...
install_from() {
    reuse_crates "$1"
    make -C "$1" install "${@:2}"
    rm -rf "$1"
}

# With flags that distributions build with, which must not undo those of build.rs.
from_source_archive() {
    export CFLAGS="-O2 -fexceptions -fasynchronous-unwind-tables"
    tar -xzf "target/dist/listx-$VERSION-src.tar.gz" -C "$SCRATCH"
    install_from "$SCRATCH/listx-$VERSION" PREFIX="$PREFIXES/source" NO_APT=1
}

# As a user with a Tcl of their own, who at first has not installed its private headers.
from_clone() {
    git clone --quiet "file://$ROOT" "$SCRATCH/checkout"
    reuse_crates "$SCRATCH/checkout"
    cd "$SCRATCH/checkout"
    touch "$SCRATCH/tcl.h"
    { cat "$PRIVATE"; echo "TCL_INCLUDE_SPEC='-I$SCRATCH'"; } >"$SCRATCH/tclConfig.sh"
    refuses "tclInt.h .*make install-private-headers" env TCL_CONFIG="$SCRATCH" \
        cargo build --release --locked --target-dir "target/build/tcl$(major "$PRIVATE")"
    says "manual pages were left out" without root sudo lowdown -- make install PREFIX="$PREFIXES/clone" TCL_CONFIG="${PRIVATE%/*}"
    [[ ! -e $PREFIXES/clone/share ]]
    rm -rf "$SCRATCH/checkout"
}

# runs_with_private_tcl PREFIX: a program that is linked by pkg-config, either way.
runs_with_private_tcl() {
    local query
    for query in listx "--static listx"; do
        compile_installed "$1" "$PRIVATE" "$query" examples/static.c
        prints "${PRIVATE%/*}" "$SCRATCH/caller" <<<'puts [tcl::pkgconfig get libdir,runtime]'
    done
}

from_binary_archive() {
    mkdir "$PREFIXES/binary"
    tar -xzf "target/dist/listx-$VERSION-linux-$(uname -m).tar.gz" -C "$PREFIXES/binary" --strip-components=1
}

# All that the two libraries must find is in glibc 2.17.
needs_old_glibc() {
    local libraries=("$PREFIXES/binary/lib/listx$VERSION"/*.so) library versions
    ((${#libraries[@]} == 2))
    for library in "${libraries[@]}"; do
        prints "" awk '/ U / && !/@GLIBC_/' <(nm -D --undefined-only "$library")
        versions=$(readelf -V "$library" | sed -En 's/.*Name: ([^ ]+) +Flags.*/\1/p')
        [[ -n $versions ]]
        prints "" sed -E '/^GLIBC_2\.([0-9]|1[0-7])(\.[0-9]+)?$/d' <<<"$versions"
    done
}

releases=$(known_releases)

check "binary archive: unpacks" from_binary_archive
start "source archive: installs" from_source_archive
start "clone: installs without root, for a private Tcl" from_clone
for release in $releases; do
    start "release ${release%:*}: installs" from_release "${release%:*}" "${release#*:}"
done
start_settings
start_recipes "$PREFIXES/binary"
start "the manual links only to itself" manual_is_closed
settle

start "binary archive: suite on Debian 11" briefly installed_suite "$PREFIXES/binary" "$OLD"
for release in $releases; do
    start "a program linked with ${release%:*}" linked_with_release "${release%:*}"
    start "scripts and C written for ${release%:*}" written_for_release "${release%:*}" "${release#*:}" "$PREFIXES/source"
done
installed "source archive" "$PREFIXES/source"
start "clone: suite" short_suite "$PREFIXES/clone" "$SYSTEM"
start "clone: C callers" c_callers "$PREFIXES/clone" "$PRIVATE" listx
start "clone: a program runs with the private Tcl" runs_with_private_tcl "$PREFIXES/clone"
installed "binary archive" "$PREFIXES/binary"
start "binary archive: suite on Tcl 9" short_suite "$PREFIXES/binary" "$NINE"
start "binary archive: C callers on Tcl 9" c_callers "$PREFIXES/binary" "$NINE" listx-tcl9
PACKAGES=$PREFIXES/binary/lib start "binary archive: C extension on Debian 11" cases_by_stubs "$OLD"
start "binary archive: needs no glibc after 2.17" needs_old_glibc
finish
