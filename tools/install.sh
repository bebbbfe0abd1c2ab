#!/usr/bin/env bash
# install.sh install|uninstall: for the machine's own Tcl, or that of TCL_CONFIG.
# docs/building.md describes PREFIX, LIBDIR and DESTDIR.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"
. tools/layout.sh

# need_writable FOLDER...: each can be made, or written in.
need_writable() {
    local folder
    for folder; do
        while [[ ! -e $folder && ! -L $folder ]]; do folder=$(dirname "$folder"); done
        [[ -d $folder && -w $folder ]] || die "cannot write in $folder: use sudo, or another PREFIX"
    done
}

# looks_in CONFIG FOLDER: the folder is on that Tcl's own auto_path.
looks_in() {
    on_host "$1" env TCLLIBPATH='' FOLDER="$2" "$(tclsh_of "$1")" <<'END'
        exit [expr {[file normalize $env(FOLDER)] ni [lmap folder $auto_path {file normalize $folder}]}]
END
}

PREFIX=$(full_path PREFIX)
DESTDIR=$(full_path DESTDIR)

# Under sudo there may be no cargo, and then what `make` staged is installed.
[[ $1 == uninstall ]] || ! has_cargo || tools/setup.sh build

read_hosts < <(system_hosts)
PREFIX=${PREFIX:-$(setting "${hosts[0]}" TCL_EXEC_PREFIX)}
[[ $PREFIX == / ]] || PREFIX=${PREFIX%/}
LIBDIR=${LIBDIR:-lib}
LIBDIR=$(full_path LIBDIR "$PREFIX")

if [[ $1 == uninstall ]]; then
    # The header and the manual may then be another version's.
    [[ -d $DESTDIR$LIBDIR/listx$VERSION ]] || { say "There is no listx $VERSION in $DESTDIR$LIBDIR"; exit; }
    clear_out
    say "Removed listx $VERSION from $DESTDIR$LIBDIR"
    exit
fi

# All that can be refused is refused before anything is written.
need_writable "$DESTDIR$LIBDIR"/{"listx$VERSION"{,/static},pkgconfig} "$DESTDIR$PREFIX/include"
# The manual is not worth a request for a password.
if is_root && may_use_apt; then tools/setup.sh manual || true; fi
! can_make_manual || need_writable "$DESTDIR$PREFIX"/share/man/man{n,3}
if has_cargo; then tools/build.sh "${hosts[@]}"; fi
for config in "${hosts[@]}"; do
    [[ -f $(staged_library "$config") && -f $PACKAGE/pkgIndex.tcl ]] ||
        die "nothing is built for Tcl $(patchlevel "$config"), and there is no cargo of Rust $OLDEST_RUST or later:" \
            "run make first, with the same TCL_CONFIG"
done

lay_out "${hosts[@]}"
if can_make_manual; then lay_out_manual; else say "The manual pages were left out: making them needs lowdown"; fi
say "Installed listx $VERSION in $DESTDIR$LIBDIR/listx$VERSION"
looks_in "${hosts[0]}" "$LIBDIR" 2>/dev/null || say "Tcl does not look there by itself: add $LIBDIR to TCLLIBPATH"
