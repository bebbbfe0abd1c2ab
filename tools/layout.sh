# shellcheck shell=bash
# The files of an installation. install.sh and dist.sh share this, and set its places:
# PREFIX and LIBDIR, where the files will be used, and DESTDIR, which goes before both for writing.

# Each page's source in docs/, and its place under share/man/.
MANUAL=(listx:mann/listx.n lindex2:mann/lindex2.n lpath:mann/lpath.n lselect:mann/lselect.n
    lset2:mann/lset2.n ltake:mann/ltake.n pair:mann/pair.n variables:mann/listx-variables.n c-api:man3/listx.3)

# manual_page SOURCE FILE: a Markdown page as roff. Its title goes, and its links become bold.
manual_page() {
    local name=${2##*/}
    awk 'NR == 1 { next } /^## / { $0 = toupper($0) } /^##/ { sub(/#/, "") } 1' "docs/$1.md" |
        sed -E 's/\[([^]]*)\]\([^)]*\)/**\1**/g' |
        lowdown -s -Tman --out-no-smarty -M "title=${name%.*}" -M "section=${name##*.}" \
            -M "source=listx $VERSION" -M "volume=listx" -M "date=$VERSION" >"$2"
}

# A lowdown that is too old lacks this option.
can_make_manual() { lowdown -Tman --out-no-smarty </dev/null &>/dev/null; }

# pc_head CONFIG NAME: with no PREFIX, the file finds its own.
pc_head() {
    local prefix=${PREFIX// /\\ } parent=${LIBDIR// /\\ }
    [[ $parent != "$prefix"/* ]] || parent="\${prefix}${parent#"$prefix"}"
    cat <<EOF
prefix=${prefix:-\${pcfiledir\}/../..}
libdir=$parent/listx$VERSION

Name: $2
Description: Nested lists and nested name/value lists for Tcl $(setting "$1" TCL_VERSION)
Version: $VERSION
EOF
}

# pc_file CONFIG: a linker takes a shared library before the archive beside it. So
# --static names a folder with only the archive, and the usual flags follow from a second file.
pc_file() {
    pc_head "$1" listx
    echo "Requires: listx-link-tcl$(major "$1")"
    echo "Libs.private: -L\${libdir}/static"
}

# tcl_flags CONFIG: what links a program with this Tcl, and makes it run with this one. Outside
# the system's folders the loader would find no Tcl, or the system's of the same name.
tcl_flags() {
    local flags folder system='^(/usr)?/lib(32|64|/[^/]*-linux-[^/]*)?$'
    flags=$(setting "$1" TCL_LIB_SPEC)
    folder=$(sed -n 's/^-L\(.*\) -l.*/\1/p' <<<"$flags")
    if [[ $(setting "$1" TCL_SHARED_BUILD) == 0 ]]; then
        flags+=" $(setting "$1" TCL_LIBS)"
    elif ! is_windows "$1" && [[ -n $folder && ! $folder =~ $system ]]; then
        flags+=" -Wl,-rpath,$folder"
    fi
    echo "$flags"
}

# pc_link_file CONFIG: that second file. With no PREFIX, it asks pkg-config for Tcl.
pc_link_file() {
    local requires='' cflags='' libs='' private=$STATIC_LIBS rpath=" -Wl,-rpath,\${libdir}"
    ! is_windows "$1" || private='' rpath=''
    if [[ -n $PREFIX ]]; then
        cflags=" $(setting "$1" TCL_INCLUDE_SPEC)" libs=" $(tcl_flags "$1")"
        private+=" $(setting "$1" TCL_LIBS)"
    else
        requires=tcl$(setting "$1" TCL_VERSION)
    fi
    pc_head "$1" "listx (flags for listx.pc)"
    cat <<EOF
Requires: $requires
Cflags: -I\${prefix}/include$cflags
Libs: -L\${libdir} -l$(library_stem "$1")$rpath$libs
Libs.private: $private
EOF
}

# lay_out CONFIG...: writes all but the manual, with the staged libraries of each host.
lay_out() {
    local folder=$DESTDIR$LIBDIR/listx$VERSION pc=$DESTDIR$LIBDIR/pkgconfig config archive
    umask 022
    mkdir -p "$folder/static" "$pc" "$DESTDIR$PREFIX/include"
    install -m 644 "$PACKAGE/pkgIndex.tcl" CHANGELOG.md LICENSE "$folder"
    install -m 644 include/listx.h "$DESTDIR$PREFIX/include"
    pc_file "$1" >"$pc/listx.pc"
    for config; do
        install -m 755 "$(staged_library "$config")" "$folder"
        archive=lib$(library_stem "$config").a
        if [[ -f $PACKAGE/$archive ]]; then
            install -m 644 "$PACKAGE/$archive" "$folder"
            ln -sf "../$archive" "$folder/static"
        fi
        pc_file "$config" >"$pc/listx-tcl$(major "$config").pc"
        pc_link_file "$config" >"$pc/listx-link-tcl$(major "$config").pc"
    done
}

lay_out_manual() {
    local man=$DESTDIR$PREFIX/share/man page name
    umask 022
    mkdir -p "$man"/man{n,3}
    for page in "${MANUAL[@]}"; do manual_page "${page%:*}" "$man/${page#*:}"; done
    for name in $(c_functions); do echo ".so man3/listx.3" >"$man/man3/$name.3"; done
}

# Removes what those two wrote, and nothing else.
clear_out() {
    local folder=$DESTDIR$LIBDIR/listx$VERSION man=$DESTDIR$PREFIX/share/man page name
    rm -f "$folder"/{pkgIndex.tcl,CHANGELOG.md,LICENSE} "$folder"/*listx*.{so,dylib,dll,a} "$folder"/static/*listx*.a \
        "$DESTDIR$PREFIX/include/listx.h" "$DESTDIR$LIBDIR"/pkgconfig/listx{,{,-link}-tcl{8,9}}.pc
    for page in "${MANUAL[@]}"; do rm -f "$man/${page#*:}"; done
    for name in $(c_functions); do rm -f "$man/man3/$name.3"; done
    [[ ! -d $folder ]] || rmdir "$folder/static" "$folder" || say "Kept $folder, which holds other files"
}
