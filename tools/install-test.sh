#!/usr/bin/env bash
# Installs from each archive of `make dist` and over the last release, away from this
# checkout, and tests what was installed. It needs `make dist` first.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"
. tools/tally.sh
. tools/callers.sh
. tools/layout.sh
. tools/install-test-recipes.sh
. tools/install-test-settings.sh

tools/setup.sh installation
tools/hosts.sh old purify
SYSTEM=$(system_hosts | sed -n 1p) NINE=$HOSTS/9.0/tclConfig.sh OLD=$HOSTS/old/tclConfig.sh
# A Tcl that was compiled into a prefix of its own. Its library has the same name as the system's.
PRIVATE=$HOSTS/purify/lib/tclConfig.sh
# The prefixes that get the source archive, the binary archive and what is staged here.
SOURCE=$SCRATCH/source BINARY=$SCRATCH/binary STAGED=$SCRATCH/staged

# installed_suite PREFIX CONFIG [OPTION...]: the brief suite.
installed_suite() {
    export PACKAGES=$1/lib
    prints "$1/lib/listx$VERSION" on_host "$2" "$(tclsh_of "$2")" \
        <<<'package require listx; puts [file dirname [lindex [lsearch -inline -index 1 [info loaded] Listx] 0]]'
    briefly suite "${@:2}"
}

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

# c_callers PREFIX CONFIG MODULE: linked either way, a program works, and runs with the Tcl that it was linked for.
c_callers() {
    local query
    for query in "$3" "--static $3"; do
        compile_installed "$1" "$2" "$query" examples/static.c
        [[ $2 != "$PRIVATE" ]] || prints "${PRIVATE%/*}" "$SCRATCH/caller" <<<'puts [tcl::pkgconfig get libdir,runtime]'
    done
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

# documents PREFIX: the changelog is there, and each page of the manual can be shown and links only to other pages.
documents() {
    local sources=("${MANUAL[@]%:*}") page links
    cmp CHANGELOG.md "$1/lib/listx$VERSION/CHANGELOG.md"
    for page in "${MANUAL[@]##*/}" Listx_PairGet.3; do
        MANWIDTH=80 man --warnings -M "$1/share/man" "${page##*.}" "${page%.*}" 2>"$SCRATCH/warnings" >"$SCRATCH/page"
        grep -q "^SYNOPSIS" "$SCRATCH/page"
        prints "" cat "$SCRATCH/warnings"
    done
    links=$(cd docs && grep -ohE '\]\([^)#]+' "${sources[@]/%/.md}" | cut -c 3- | sort -u)
    prints "" comm -23 <(echo "$links") <(printf '%s.md\n' "${sources[@]}" | sort)
}

# As a user who is not root and has a Tcl of their own, at first without its private headers. The
# flags are those that distributions build with, which must not undo those of build.rs.
from_source_archive() {
    local folder
    export CFLAGS="-O2 -fexceptions -fasynchronous-unwind-tables"
    tar -xzf "target/dist/listx-$VERSION-src.tar.gz" -C "$SCRATCH"
    cd "$SCRATCH/listx-$VERSION"
    # Of all that this checkout has compiled, only other crates are reused.
    folder=target/build/tcl$(major "$PRIVATE")
    reuse_build "$folder"
    cargo clean --quiet --release --package listx --target-dir "$folder"

    touch "$SCRATCH/tcl.h"
    { cat "$PRIVATE"; echo "TCL_INCLUDE_SPEC='-I$SCRATCH'"; } >"$SCRATCH/tclConfig.sh"
    refuses "tclInt.h .*make install-private-headers" env TCL_CONFIG="$SCRATCH" cargo build --release --locked --target-dir "$folder"
    says "manual pages were left out" without root sudo lowdown -- make install PREFIX="$SOURCE" TCL_CONFIG="${PRIVATE%/*}"
    [[ ! -e $SOURCE/share ]]
    rm -rf "$PWD"
}

# The binary archive has both libraries, and all that they must find is in glibc 2.17.
from_binary_archive() {
    mkdir "$BINARY"
    tar -xzf "target/dist/listx-$VERSION-linux-$(uname -m).tar.gz" -C "$BINARY" --strip-components=1
    ls "$BINARY"/{README.md,CHANGELOG.md,LICENSE}
    fits_old_glibc "$BINARY/lib/listx$VERSION"/lib{,tcl9}"listx$VERSION.so"
}

# A program that was linked with the last release outlives this version's coming and going.
linked_with_release() {
    local prefix=$SCRATCH/prefix last=${RELEASE##*-}
    export PACKAGES=$prefix/lib
    install_staged -C "$RELEASE" PREFIX="$prefix"
    compile_installed "$prefix" "$SYSTEM" listx tests/c/upgrade.c
    says "There is no listx $VERSION" make uninstall PREFIX="$prefix"
    ls "$prefix/include/listx.h"

    install_staged PREFIX="$prefix"
    prints "{$last $VERSION $VERSION} {a 2} {b 1}" on_host "$SYSTEM" "$SCRATCH/caller"
    says "errorcode {LISTX API" on_host "$SYSTEM" "$SCRATCH/caller" "package require listx"
    make uninstall PREFIX="$prefix"
    prints "{$last $last $last} {a 2} {b 1}" on_host "$SYSTEM" "$SCRATCH/caller"
}

# The last release's own examples and C, where only this version is installed.
written_for_release() {
    export PACKAGES=$STAGED/lib
    cp -R "$RELEASE"/{README.md,Cargo.toml,docs,examples,include,tests} "$SCRATCH"
    cd "$SCRATCH"
    # Two changes that the changelog lists: a take with no elemVar is an error, and errorInfo gives the line of a fault.
    sed -i '/^lpath take page .sizes 0 /,+1d' docs/lpath.md
    sed -i 's/"unmatched open brace in list\\n    (/&the faulty element begins on line 1)\\n    (/' tests/c/cases.c
    prints "$VERSION" on_host "$SYSTEM" "$(tclsh_of "$SYSTEM")" <<<"puts [package require listx ${RELEASE##*-}]"
    # The tests that are skipped ask only whether that release's manual is complete.
    suite "$SYSTEM" -file 'examples.test docs.test' -skip 'docs-pages docs-subcommands docs-links'
    # An extension as it was compiled then, with the release's header; a program compiled anew.
    cases_by_stubs "$SYSTEM"
    compile_installed "$STAGED" "$SYSTEM" listx tests/c/embed.c tests/c/cases.c
    on_host "$SYSTEM" "$SCRATCH/caller"
}

start "source archive: installs without root, for a private Tcl" from_source_archive
check "binary archive: unpacks, and needs no glibc after 2.17" from_binary_archive
check "staged package: installs" install_staged PREFIX="$STAGED"
if RELEASE=$(tools/release.sh "$SYSTEM"); then
    RELEASE=${RELEASE%/target/pkg}
    start "a program linked with the last release" linked_with_release
    start "scripts and C written for the last release" written_for_release
else
    untested "callers of the last release"
fi
start_settings
start_recipes "$BINARY"
settle

# The limits depend on the C library. Otherwise a build can differ only in how it meets its host.
start "binary archive: suite on Debian 11" installed_suite "$BINARY" "$OLD"
start "binary archive: suite on Tcl 9, less the limits" installed_suite "$BINARY" "$NINE" -notfile 'limits/*'
start "source archive: the tests of hosts and examples" installed_suite "$SOURCE" "$SYSTEM" -file 'hosts/*.test docs/*.test'
start "source archive: C callers" c_callers "$SOURCE" "$PRIVATE" listx
for prefix in "$STAGED" "$BINARY"; do
    start "${prefix##*/} installation: C callers" c_callers "$prefix" "$SYSTEM" listx
    start "${prefix##*/} installation: wholly static program" wholly_static "$prefix"
    start "${prefix##*/} installation: manual and changelog" documents "$prefix"
done
start "binary archive: C callers on Tcl 9" c_callers "$BINARY" "$NINE" listx-tcl9
PACKAGES=$BINARY/lib start "binary archive: C extension on Debian 11" cases_by_stubs "$OLD"
finish
