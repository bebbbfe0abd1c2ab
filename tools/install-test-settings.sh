# shellcheck shell=bash
# The installation checks of the variables of `make install`, and of what it refuses.
# They run without cargo, so they install what is staged and change nothing in this checkout.

# without PROGRAM... -- COMMAND...: runs a command with no such programs on its PATH. Without
# `root`, id says that this is another user. Any call of apt-get or sudo fails, and fails the check.
without() {
    local bin folders folder name status=0
    bin=$(mktemp -d "$SCRATCH/bin.XXXX")
    for name in apt-get sudo; do
        printf '#!/bin/sh\ntouch "%s/called"; exit 1\n' "$bin" >"$bin/$name"
    done
    [[ " $* " != *" root "* ]] || printf '#!/bin/sh\necho 1000\n' >"$bin/id"
    chmod +x "$bin"/*
    IFS=: read -ra folders <<<"$PATH"
    # A name that is there already stays, as the first on a PATH does.
    for folder in "${folders[@]}"; do ln -s -t "$bin" "$folder"/* 2>/dev/null || true; done
    while [[ $1 != -- ]]; do rm -f "$bin/$1"; shift; done
    PATH=$bin "${@:2}" || status=$?
    [[ ! -e $bin/called ]] || { say "apt-get or sudo was called"; return 99; }
    return "$status"
}

# says PATTERN COMMAND...: the command succeeds, and a line of its output matches.
says() {
    "${@:2}" 2>&1 | tee "$SCRATCH/said"
    grep -q "$1" "$SCRATCH/said"
}

# refuses PATTERN COMMAND...: the command fails with such a message of ours.
refuses() { says "listx: .*$1" fails "${@:2}"; }
fails() {
    local status=0
    "$@" || status=$?
    ((status != 0 && status != 99))
}

install_staged() { without cargo -- make install "$@"; }

# With no PREFIX it lands where Tcl looks, holds no test host's build, and leaves nothing behind.
staged_and_removed() {
    local stage=$SCRATCH/stage folder
    install_staged DESTDIR="$stage"
    folder=$(find "$stage" -name "listx$VERSION")
    TCLLIBPATH='' "$(tclsh_of "$SYSTEM")" <<<"exit [expr {[file dirname {${folder#"$stage"}}] ni \$auto_path}]"
    prints "$(system_hosts | wc -l)" grep -c 'listx.*\.so$' <(ls "$folder")
    prints "" sed -n "\\|$stage|p" "$stage"/*/lib/pkgconfig/*.pc
    prints "" sed -n '/rpath,\/usr/p' "$stage"/*/lib/pkgconfig/*.pc
    make uninstall DESTDIR="$stage"
    prints "" find "$stage" ! -type d -o -name '*listx*'
}

# LIBDIR is relative, within PREFIX or outside it, and a PREFIX may hold a space.
own_libdir() {
    local prefix="$SCRATCH/my prefix" pair libdir
    for pair in "lib64:$prefix/lib64" "$prefix/lib/tcl:$prefix/lib/tcl" "$SCRATCH/apart:$SCRATCH/apart"; do
        libdir=${pair#*:}
        says "add $libdir to TCLLIBPATH" install_staged PREFIX="$prefix" LIBDIR="${pair%:*}"
        eval "cc -o \"\$SCRATCH/caller\" examples/static.c $(PKG_CONFIG_PATH=$libdir/pkgconfig pkg-config --cflags --libs listx)"
        PACKAGES=$libdir prints "$VERSION" on_host "$SYSTEM" "$SCRATCH/caller" <<<'puts [[interp create] eval package require listx]'
        make uninstall PREFIX="$prefix" LIBDIR="${pair%:*}"
        prints "" find "$prefix" "$libdir" ! -type d
    done
}

# shellcheck disable=SC2088 # make is to get the tilde itself
tilde() {
    export HOME=$SCRATCH/home
    mkdir -p "$HOME/tcl"
    cp "$SYSTEM" "$HOME/tcl"
    install_staged 'PREFIX=~/.local' 'LIBDIR=~/lib' 'TCL_CONFIG=~/tcl'
    install_staged 'DESTDIR=~' PREFIX=/opt
    ls "$HOME"/{.local,opt}/include/listx.h "$HOME"/{,opt/}"lib/listx$VERSION/pkgIndex.tcl"
    refuses "PREFIX: write ~ann/tcl in full" install_staged 'PREFIX=~ann/tcl'
    prints "" find . -maxdepth 1 -name '~*'
}

wrong_tcl_config() {
    local wrong target
    sed "s/^TCL_VERSION=.*/TCL_VERSION='8.5'/" "$PRIVATE" >"$SCRATCH/8.5.sh"
    for wrong in "$SCRATCH/nowhere" "$ROOT/docs" "$(tclsh_of "$SYSTEM")" "$SCRATCH/8.5.sh"; do
        for target in all install test; do
            refuses "TCL_CONFIG: .*$wrong" without -- make $target PREFIX="$SCRATCH/prefix" TCL_CONFIG="$wrong"
        done
    done
    [[ ! -e $SCRATCH/prefix ]]
}

nothing_is_half_installed() {
    local prefix=$SCRATCH/prefix
    # A tree in which only the system's Tcl was built for.
    mkdir -p "$SCRATCH/tree/${PACKAGE#"$ROOT"}" "$prefix"
    cp -R Makefile Cargo.toml CHANGELOG.md LICENSE tools include docs "$SCRATCH/tree"
    cp "$PACKAGE/pkgIndex.tcl" "$(staged_library "$SYSTEM")" "$SCRATCH/tree/${PACKAGE#"$ROOT"}"
    refuses "found no cargo" without cargo -- make -C "$SCRATCH/tree"
    refuses "nothing is built for Tcl 9" install_staged -C "$SCRATCH/tree" PREFIX="$prefix" TCL_CONFIG="$NINE"
    touch "$prefix/share"
    refuses "cannot write in $prefix/share" install_staged PREFIX="$prefix"
    prints share ls "$prefix"
}

missing_is_named() {
    refuses "equivalents: build-essential" without root sudo cc -- make setup
    refuses "equivalents: build-essential" without cc -- make setup NO_APT=1
    NO_APT=1 refuses "NO_APT is set" without -- tools/hosts.sh absent
    without -- make hosts NO_APT=1
    says "manual pages were left out" without cargo lowdown -- make install PREFIX="$SCRATCH/prefix" NO_APT=1
}

# Each Tcl finds its own library, whichever prefix comes first, and so does a safe interpreter.
two_prefixes() {
    local config order
    for config in "$SYSTEM" "$NINE"; do install_staged PREFIX="$SCRATCH/$(major "$config")" TCL_CONFIG="$config"; done
    for config in "$SYSTEM" "$NINE"; do
        for order in "$SCRATCH/8/lib $SCRATCH/9/lib" "$SCRATCH/9/lib $SCRATCH/8/lib"; do
            prints "$VERSION $VERSION" on_host "$config" env TCLLIBPATH="$order" "$(tclsh_of "$config")" \
                <<<'puts [list [[safe::interpCreate] eval {package require listx}] [package require listx]]'
        done
    done
}

start_settings() {
    start "DESTDIR and uninstall" staged_and_removed
    start "LIBDIR" own_libdir
    start "a ~ in a variable" tilde
    start "a wrong TCL_CONFIG is named" wrong_tcl_config
    start "a refused installation writes nothing" nothing_is_half_installed
    start "without root or apt, what is missing is named" missing_is_named
    start "Tcl 8.6 and 9 in two prefixes" two_prefixes
}
