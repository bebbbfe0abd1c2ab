# shellcheck shell=bash
# The installation checks of what was written for, or linked with, an earlier release.

# Each earlier version, and its commit.
RELEASES=(
    1.0.0:94394b4f950decd114ac825f79e8af2aa99d1bba
    1.1.0:d8a3a9fbb43d749216250fbc1fcaaa817d23b3bb
    1.2.0:c4e232a6f1b71cabb16a78b9a9566a4d5c60ce99
)

# starts WAY VERSIONS: what tests/c/upgrade.c finds in its three interpreters.
starts() { prints "{$2} {a 2} {b 1}" on_host "$SYSTEM" "$SCRATCH/caller" "$1"; }

# unpack_release COMMIT FOLDER
unpack_release() {
    mkdir "$2"
    git archive "$1" | tar -xf - -C "$2"
}

# from_release VERSION COMMIT: it has to answer only a few calls, so it is not optimised.
from_release() {
    unpack_release "$2" "$SCRATCH/release"
    mkdir "$SCRATCH/release/.cargo"
    echo 'profile.release.package.listx.opt-level = 0' >"$SCRATCH/release/.cargo/config.toml"
    install_from "$SCRATCH/release" PREFIX="$PREFIXES/$1"
}

# linked_with_release VERSION: such a program outlives this version's coming and going.
linked_with_release() {
    local prefix=$PREFIXES/$1 way
    export PACKAGES=$prefix/lib
    compile_installed "$prefix" "$SYSTEM" listx tests/c/upgrade.c
    for way in init stubs require; do starts $way "$1 $1 $1"; done

    says "There is no listx $VERSION" make uninstall PREFIX="$prefix"
    ls "$prefix/include/listx.h"

    install_staged PREFIX="$prefix"
    starts init "$1 $VERSION $VERSION"
    for way in stubs require; do starts $way "$VERSION $VERSION $VERSION"; done

    make uninstall PREFIX="$prefix"
    for way in init stubs require; do starts $way "$1 $1 $1"; done
}

# written_for_release VERSION COMMIT PREFIX: a release's own scripts and C, where only this version is installed.
written_for_release() {
    export PACKAGES=$3/lib
    unpack_release "$2" "$SCRATCH/release"
    cd "$SCRATCH/release" || return
    prints "$VERSION" on_host "$SYSTEM" "$(tclsh_of "$SYSTEM")" <<<"puts [package require listx $1]"
    # The tests that are skipped ask that release's manual for each command and subcommand, newer ones too.
    on_host "$SYSTEM" "$(tclsh_of "$SYSTEM")" tests/all.tcl -tmpdir "$SCRATCH" \
        -file 'examples.test docs.test' -skip 'docs-pages docs-subcommands'
    # An extension as it was compiled then, with the release's header; a program compiled anew.
    cases_by_stubs "$SYSTEM"
    compile_installed "$3" "$SYSTEM" listx tests/c/embed.c tests/c/cases.c
    on_host "$SYSTEM" "$SCRATCH/caller"
}

# The releases whose source is in git's history.
known_releases() {
    local release
    for release in "${RELEASES[@]}"; do
        if git cat-file -e "${release#*:}" 2>/dev/null; then
            echo "$release"
        else
            say "UNTESTED: callers of ${release%:*}, whose source is not in git's history"
        fi
    done
}
