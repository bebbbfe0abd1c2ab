#!/usr/bin/env bash
# Installs from each archive of `make dist` and from a clone, away from this checkout,
# removes the sources, and tests what was installed.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"
. tools/tally.sh
. tools/callers.sh
. tools/layout.sh

SYSTEM=$(system_hosts | sed -n 1p)

# installed_suite PREFIX CONFIG
installed_suite() {
    export PACKAGES=$1/lib
    prints "$1/lib/listx$VERSION" on_host "$2" "$(tclsh_of "$2")" \
        <<<'package require listx; puts [file dirname [lindex [lsearch -inline -index 1 [info loaded] Listx] 0]]'
    suite "$2"
}

# c_caller PREFIX CONFIG MODULE
c_caller() {
    local flags tcl_library
    tcl_library=$(setting "$2" TCL_STUB_LIB_PATH)
    flags=$(PKG_CONFIG_PATH=$1/lib/pkgconfig:${tcl_library%/*}/pkgconfig pkg-config --cflags --libs "$3")
    read -ra flags <<<"$flags $(setting "$2" HOST_LINK_FLAGS)"
    cc "${STRICT[@]}" -o "$SCRATCH/caller" tests/c/embed.c tests/c/cases.c "${flags[@]}"
    PACKAGES=$1/lib on_host "$2" "$SCRATCH/caller"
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
    check "$1: suite" installed_suite "$2" "$SYSTEM"
    check "$1: C caller" c_caller "$2" "$SYSTEM" listx
    check "$1: manual" manual "$2"
}

from_source_archive() {
    tar -xzf "target/dist/listx-$VERSION-src.tar.gz" -C "$SCRATCH"
    make -C "$SCRATCH/listx-$VERSION" install PREFIX="$SCRATCH/source"
    rm -r "$SCRATCH/listx-$VERSION"
}

from_clone() {
    git clone --quiet "file://$ROOT" "$SCRATCH/checkout"
    make -C "$SCRATCH/checkout" install PREFIX="$SCRATCH/clone"
    rm -rf "$SCRATCH/checkout"
}

from_binary_archive() {
    mkdir "$SCRATCH/binary"
    tar -xzf "target/dist/listx-$VERSION-"*"-$(uname -m).tar.gz" -C "$SCRATCH/binary" --strip-components=1
}

# With no PREFIX it lands where Tcl looks, holds no test host's build, and leaves nothing behind.
staged_and_removed() {
    local stage=$SCRATCH/stage folder
    make install DESTDIR="$stage"
    folder=$(find "$stage" -name "listx$VERSION")
    TCLLIBPATH='' "$(tclsh_of "$SYSTEM")" <<<"exit [expr {[file dirname {${folder#"$stage"}}] ni \$auto_path}]"
    prints "$(system_hosts | wc -l)" grep -c listx <(ls "$folder")
    prints "" sed -n "\\|$stage|p" "$stage"/*/lib/pkgconfig/listx.pc
    make uninstall DESTDIR="$stage"
    prints "" find "$stage" -type f
}

check "source archive: installs" from_source_archive
installed "source archive" "$SCRATCH/source"
check "clone: installs" from_clone
installed clone "$SCRATCH/clone"
check "binary archive: unpacks" from_binary_archive
installed "binary archive" "$SCRATCH/binary"
check "binary archive: suite on Tcl 9" installed_suite "$SCRATCH/binary" "$HOSTS/9.0/tclConfig.sh"
check "binary archive: C caller on Tcl 9" c_caller "$SCRATCH/binary" "$HOSTS/9.0/tclConfig.sh" listx-tcl9
check "DESTDIR and uninstall" staged_and_removed
finish
