#!/usr/bin/env bash
# Installs from each archive of `make dist`, from a clone and over the last release, away from
# this checkout, removes the sources, and tests what was installed.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"
. tools/tally.sh
. tools/callers.sh
. tools/layout.sh

tools/hosts.sh old
SYSTEM=$(system_hosts | sed -n 1p) NINE=$HOSTS/9.0/tclConfig.sh OLD=$HOSTS/old/tclConfig.sh
PREFIXES=$SCRATCH
RELEASE=1.0.0 RELEASE_COMMIT=94394b4f950decd114ac825f79e8af2aa99d1bba

# installed_suite PREFIX CONFIG
installed_suite() {
    export PACKAGES=$1/lib
    prints "$1/lib/listx$VERSION" on_host "$2" "$(tclsh_of "$2")" \
        <<<'package require listx; puts [file dirname [lindex [lsearch -inline -index 1 [info loaded] Listx] 0]]'
    suite "$2"
}

briefly() { LISTX_BRIEF=1 LISTX_MODEL_CALLS=4000 "$@"; }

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

# installed ORIGIN PREFIX
installed() {
    start "$1: suite" briefly installed_suite "$2" "$SYSTEM"
    start "$1: C callers" c_callers "$2" "$SYSTEM" listx
    start "$1: wholly static program" wholly_static "$2"
    start "$1: manual" manual "$2"
}

# install_from SOURCES PREFIX: of all that this checkout has compiled, only other crates are reused.
install_from() {
    local folder
    folder=$1/target/build/tcl$(major "$SYSTEM")
    reuse_build "$folder"
    (cd "$1" && cargo clean --quiet --release --package listx --target-dir "$folder")
    make -C "$1" install PREFIX="$2"
    rm -rf "$1"
}

# With flags that distributions build with, which must not undo those of build.rs.
from_source_archive() {
    export CFLAGS="-O2 -fexceptions -fasynchronous-unwind-tables"
    tar -xzf "target/dist/listx-$VERSION-src.tar.gz" -C "$SCRATCH"
    install_from "$SCRATCH/listx-$VERSION" "$PREFIXES/source"
}

from_clone() {
    git clone --quiet "file://$ROOT" "$SCRATCH/checkout"
    install_from "$SCRATCH/checkout" "$PREFIXES/clone"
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

# With no PREFIX it lands where Tcl looks, holds no test host's build, and leaves nothing behind.
staged_and_removed() {
    local stage=$SCRATCH/stage folder
    make install DESTDIR="$stage"
    folder=$(find "$stage" -name "listx$VERSION")
    TCLLIBPATH='' "$(tclsh_of "$SYSTEM")" <<<"exit [expr {[file dirname {${folder#"$stage"}}] ni \$auto_path}]"
    prints "$(system_hosts | wc -l)" grep -c 'listx.*\.so$' <(ls "$folder")
    prints "" sed -n "\\|$stage|p" "$stage"/*/lib/pkgconfig/*.pc
    make uninstall DESTDIR="$stage"
    prints "" find "$stage" ! -type d -o -name '*listx*'
}

# starts WAY VERSIONS: what tests/c/upgrade.c finds in its three interpreters.
starts() { prints "{$2} {a 2} {b 1}" on_host "$SYSTEM" "$SCRATCH/caller" "$1"; }

# A program that is linked with the last release outlives this version's coming and going.
over_the_release() {
    local prefix=$SCRATCH/prefix way
    export PACKAGES=$prefix/lib
    git archive --prefix=release/ $RELEASE_COMMIT | tar -xf - -C "$SCRATCH"
    install_from "$SCRATCH/release" "$prefix"
    compile_installed "$prefix" "$SYSTEM" listx tests/c/upgrade.c
    for way in init stubs require; do starts $way "$RELEASE $RELEASE $RELEASE"; done

    make install PREFIX="$prefix"
    starts init "$RELEASE $VERSION $VERSION"
    for way in stubs require; do starts $way "$VERSION $VERSION $VERSION"; done

    make uninstall PREFIX="$prefix"
    for way in init stubs require; do starts $way "$RELEASE $RELEASE $RELEASE"; done
}

check "binary archive: unpacks" from_binary_archive
check "DESTDIR and uninstall" staged_and_removed
start "source archive: installs" from_source_archive
start "clone: installs" from_clone
settle

start "binary archive: suite on Debian 11" installed_suite "$PREFIXES/binary" "$OLD"
if git cat-file -e $RELEASE_COMMIT 2>/dev/null; then
    start "a program linked with $RELEASE" over_the_release
else
    echo "UNTESTED: a program linked with $RELEASE, whose source is not in git's history"
fi
installed "source archive" "$PREFIXES/source"
installed clone "$PREFIXES/clone"
installed "binary archive" "$PREFIXES/binary"
start "binary archive: suite on Tcl 9" briefly installed_suite "$PREFIXES/binary" "$NINE"
start "binary archive: C callers on Tcl 9" c_callers "$PREFIXES/binary" "$NINE" listx-tcl9
PACKAGES=$PREFIXES/binary/lib start "binary archive: C extension on Debian 11" cases_by_stubs "$OLD"
start "binary archive: needs no glibc after 2.17" needs_old_glibc
finish
