#!/usr/bin/env bash
# Installs from each archive of `make dist`, from a clone and over each release, away from
# this checkout, removes the sources, and tests what was installed.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"
. tools/tally.sh
. tools/callers.sh
. tools/layout.sh

tools/hosts.sh old
SYSTEM=$(system_hosts | sed -n 1p) NINE=$HOSTS/9.0/tclConfig.sh OLD=$HOSTS/old/tclConfig.sh
PREFIXES=$SCRATCH
# Each earlier version, and its commit.
RELEASES=(
    1.0.0:94394b4f950decd114ac825f79e8af2aa99d1bba
    1.1.0:d8a3a9fbb43d749216250fbc1fcaaa817d23b3bb
    1.2.0:c4e232a6f1b71cabb16a78b9a9566a4d5c60ce99
)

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

# unpack_release COMMIT FOLDER
unpack_release() {
    mkdir "$2"
    git archive "$1" | tar -xf - -C "$2"
}

# from_release VERSION COMMIT
from_release() {
    unpack_release "$2" "$SCRATCH/release"
    install_from "$SCRATCH/release" "$PREFIXES/$1"
}

# linked_with_release VERSION: such a program outlives this version's coming and going.
linked_with_release() {
    local prefix=$PREFIXES/$1 way
    export PACKAGES=$prefix/lib
    compile_installed "$prefix" "$SYSTEM" listx tests/c/upgrade.c
    for way in init stubs require; do starts $way "$1 $1 $1"; done

    make install PREFIX="$prefix"
    starts init "$1 $VERSION $VERSION"
    for way in stubs require; do starts $way "$VERSION $VERSION $VERSION"; done

    make uninstall PREFIX="$prefix"
    for way in init stubs require; do starts $way "$1 $1 $1"; done
}

# written_for_release VERSION COMMIT PREFIX: a release's own scripts and C, where only this version is installed.
written_for_release() {
    export PACKAGES=$3/lib
    unpack_release "$2" "$SCRATCH/release"
    cd "$SCRATCH/release"
    prints "$VERSION" on_host "$SYSTEM" "$(tclsh_of "$SYSTEM")" <<<"puts [package require listx $1]"
    # The test that is skipped asks that release's manual for a page on each command, newer ones too.
    on_host "$SYSTEM" "$(tclsh_of "$SYSTEM")" tests/all.tcl -tmpdir "$SCRATCH" -file 'examples.test docs.test' -skip docs-pages
    # An extension as it was compiled then, with the release's header; a program compiled anew.
    cases_by_stubs "$SYSTEM"
    compile_installed "$3" "$SYSTEM" listx tests/c/embed.c tests/c/cases.c
    on_host "$SYSTEM" "$SCRATCH/caller"
}

releases=()
for release in "${RELEASES[@]}"; do
    if git cat-file -e "${release#*:}" 2>/dev/null; then
        releases+=("$release")
    else
        echo "UNTESTED: callers of ${release%:*}, whose source is not in git's history"
    fi
done

check "binary archive: unpacks" from_binary_archive
check "DESTDIR and uninstall" staged_and_removed
start "source archive: installs" from_source_archive
start "clone: installs" from_clone
for release in ${releases[@]+"${releases[@]}"}; do
    start "release ${release%:*}: installs" from_release "${release%:*}" "${release#*:}"
done
settle

start "binary archive: suite on Debian 11" installed_suite "$PREFIXES/binary" "$OLD"
for release in ${releases[@]+"${releases[@]}"}; do
    # One at a time, since each runs make in this checkout.
    check "a program linked with ${release%:*}" linked_with_release "${release%:*}"
    start "scripts and C written for ${release%:*}" written_for_release "${release%:*}" "${release#*:}" "$PREFIXES/source"
done
installed "source archive" "$PREFIXES/source"
installed clone "$PREFIXES/clone"
installed "binary archive" "$PREFIXES/binary"
start "binary archive: suite on Tcl 9" briefly installed_suite "$PREFIXES/binary" "$NINE"
start "binary archive: C callers on Tcl 9" c_callers "$PREFIXES/binary" "$NINE" listx-tcl9
PACKAGES=$PREFIXES/binary/lib start "binary archive: C extension on Debian 11" cases_by_stubs "$OLD"
start "binary archive: needs no glibc after 2.17" needs_old_glibc
finish
