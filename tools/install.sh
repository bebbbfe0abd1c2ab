#!/usr/bin/env bash
# install.sh install|uninstall: for the machine's own Tcl, or that of TCL_CONFIG.
# PREFIX defaults to that Tcl's, where `package require` looks. DESTDIR goes before it.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"
. tools/layout.sh

# Under sudo there may be no cargo, and then what `make` staged is installed.
[[ $1 == uninstall ]] || ! have cargo || tools/setup.sh build

hosts=()
while read -r config; do hosts+=("$config"); done < <(system_hosts)
((${#hosts[@]})) || die "found no Tcl 8.6 or 9: install tcl-dev, or set TCL_CONFIG to a tclConfig.sh"
prefix=${PREFIX:-$(setting "${hosts[0]}" TCL_EXEC_PREFIX)}
[[ $prefix == /* ]] || prefix=$ROOT/$prefix

if [[ $1 == uninstall ]]; then
    clear_out "${DESTDIR:-}$prefix"
    say "Removed listx $VERSION from ${DESTDIR:-}$prefix"
    exit
fi

if have cargo; then tools/build.sh "${hosts[@]}"; fi
[[ -f $PACKAGE/pkgIndex.tcl ]] || die "nothing is built, and there is no cargo: run make first"
tools/setup.sh manual
lay_out "${DESTDIR:-}$prefix" "$prefix" "${hosts[@]}"
say "Installed listx $VERSION in ${DESTDIR:-}$prefix"
if ! TCLLIBPATH='' "$(tclsh_of "${hosts[0]}")" <<<"exit [expr {{$prefix/lib} ni \$auto_path}]"; then
    say "Tcl does not look there by itself: set TCLLIBPATH=$prefix/lib"
fi
