# shellcheck shell=bash
# The files of an installation, under a prefix. install.sh and dist.sh share this.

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

# pc_head CONFIG PREFIX NAME: with no PREFIX, the file finds its own.
pc_head() {
    cat <<EOF
prefix=${2:-\${pcfiledir\}/../..}
libdir=\${prefix}/lib/listx$VERSION

Name: $3
Description: Nested lists and nested name/value lists for Tcl $(setting "$1" TCL_VERSION)
Version: $VERSION
EOF
}

# pc_file CONFIG PREFIX: a linker takes a shared library before the archive beside it. So
# --static names a folder with only the archive, and the usual flags follow from a second file.
pc_file() {
    pc_head "$1" "$2" listx
    echo "Requires: listx-link-tcl$(major "$1")"
    echo "Libs.private: -L\${libdir}/static"
}

# pc_link_file CONFIG PREFIX: that second file. With no PREFIX, it asks pkg-config for Tcl.
pc_link_file() {
    local requires='' cflags='' libs='' private=$STATIC_LIBS rpath=" -Wl,-rpath,\${libdir}"
    [[ $(setting "$1" TCL_SHLIB_SUFFIX) != .dll ]] || private='' rpath=''
    if [[ -n $2 ]]; then
        cflags=" $(setting "$1" TCL_INCLUDE_SPEC)" libs=" $(setting "$1" TCL_LIB_SPEC)"
        private+=" $(setting "$1" TCL_LIBS)"
    else
        requires=tcl$(setting "$1" TCL_VERSION)
    fi
    pc_head "$1" "$2" "listx (flags for listx.pc)"
    cat <<EOF
Requires: $requires
Cflags: -I\${prefix}/include$cflags
Libs: -L\${libdir} -l$(library_stem "$1")$rpath$libs
Libs.private: $private
EOF
}

# lay_out FOLDER PREFIX CONFIG...: writes the files, with the staged libraries of each host.
lay_out() {
    local to=$1 prefix=$2 folder=$1/lib/listx$VERSION config archive page name
    shift 2
    umask 022
    mkdir -p "$folder/static" "$to"/{include,lib/pkgconfig,share/man/man{n,3}}
    install -m 644 "$PACKAGE/pkgIndex.tcl" LICENSE "$folder"
    install -m 644 include/listx.h "$to/include"
    pc_file "$1" "$prefix" >"$to/lib/pkgconfig/listx.pc"
    for config; do
        install -m 755 "$PACKAGE/$(library_file "$config" "$(library_stem "$config")")" "$folder"
        archive=lib$(library_stem "$config").a
        if [[ -f $PACKAGE/$archive ]]; then
            install -m 644 "$PACKAGE/$archive" "$folder"
            ln -sf "../$archive" "$folder/static"
        fi
        pc_file "$config" "$prefix" >"$to/lib/pkgconfig/listx-tcl$(major "$config").pc"
        pc_link_file "$config" "$prefix" >"$to/lib/pkgconfig/listx-link-tcl$(major "$config").pc"
    done
    for page in "${MANUAL[@]}"; do manual_page "${page%:*}" "$to/share/man/${page#*:}"; done
    for name in $(c_functions); do echo ".so man3/listx.3" >"$to/share/man/man3/$name.3"; done
}

# clear_out FOLDER: removes what lay_out wrote, and nothing else.
clear_out() {
    local folder=$1/lib/listx$VERSION page name
    rm -f "$folder"/{pkgIndex.tcl,LICENSE} "$folder"/*listx*.{so,dylib,dll,a} "$folder"/static/*listx*.a \
        "$1/include/listx.h" "$1"/lib/pkgconfig/listx{,{,-link}-tcl{8,9}}.pc
    for page in "${MANUAL[@]}"; do rm -f "$1/share/man/${page#*:}"; done
    for name in $(c_functions); do rm -f "$1/share/man/man3/$name.3"; done
    [[ ! -d $folder ]] || rmdir "$folder/static" "$folder" || say "Kept $folder, which holds other files"
}
