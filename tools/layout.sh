# shellcheck shell=bash
# The files of an installation, under a prefix. install.sh and dist.sh share this.

# Each page's source in docs/, and its place under share/man/.
MANUAL=(listx:mann/listx.n lindex2:mann/lindex2.n lselect:mann/lselect.n lset2:mann/lset2.n
    ltake:mann/ltake.n pair:mann/pair.n c-api:man3/listx.3)

c_functions() { sed -En 's/^(int |const char \*)(Listx_[A-Za-z]+)\(.*/\2/p' include/listx.h; }

# manual_page SOURCE FILE: a Markdown page as roff. Its title goes, and its links become bold.
manual_page() {
    local name=${2##*/}
    awk 'NR == 1 { next } /^## / { $0 = toupper($0) } /^##/ { sub(/#/, "") } 1' "docs/$1.md" |
        sed -E 's/\[([^]]*)\]\([^)]*\)/**\1**/g' |
        lowdown -s -Tman --out-no-smarty -M "title=${name%.*}" -M "section=${name##*.}" \
            -M "source=listx $VERSION" -M "volume=listx" -M "date=$VERSION" >"$2"
}

# pc_file CONFIG PREFIX: with no PREFIX, the file finds its own and asks pkg-config for Tcl.
pc_file() {
    local requires='' cflags='' libs='' rpath=" -Wl,-rpath,\${libdir}"
    if [[ -n $2 ]]; then
        cflags=" $(setting "$1" TCL_INCLUDE_SPEC)" libs=" $(setting "$1" TCL_LIB_SPEC)"
    else
        requires=tcl$(setting "$1" TCL_VERSION)
    fi
    [[ $(setting "$1" TCL_SHLIB_SUFFIX) != .dll ]] || rpath=
    cat <<EOF
prefix=${2:-\${pcfiledir\}/../..}
libdir=\${prefix}/lib/listx$VERSION

Name: listx
Description: Nested lists and nested name/value lists for Tcl $(setting "$1" TCL_VERSION)
Version: $VERSION
Requires: $requires
Cflags: -I\${prefix}/include$cflags
Libs: -L\${libdir} -l$(library_stem "$1")$rpath$libs
EOF
}

# lay_out FOLDER PREFIX CONFIG...: writes the files, with the staged library of each host.
lay_out() {
    local to=$1 prefix=$2 folder=$1/lib/listx$VERSION config page name
    shift 2
    umask 022
    mkdir -p "$folder" "$to"/{include,lib/pkgconfig,share/man/man{n,3}}
    install -m 644 "$PACKAGE/pkgIndex.tcl" LICENSE "$folder"
    install -m 644 include/listx.h "$to/include"
    pc_file "$1" "$prefix" >"$to/lib/pkgconfig/listx.pc"
    for config; do
        install -m 755 "$PACKAGE/$(library_file "$config" "$(library_stem "$config")")" "$folder"
        pc_file "$config" "$prefix" >"$to/lib/pkgconfig/listx-tcl$(major "$config").pc"
    done
    for page in "${MANUAL[@]}"; do manual_page "${page%:*}" "$to/share/man/${page#*:}"; done
    for name in $(c_functions); do echo ".so man3/listx.3" >"$to/share/man/man3/$name.3"; done
}

# clear_out FOLDER: removes what lay_out wrote, and nothing else.
clear_out() {
    local folder=$1/lib/listx$VERSION page name
    rm -f "$folder"/{pkgIndex.tcl,LICENSE} "$folder"/*listx*.{so,dylib,dll} \
        "$1/include/listx.h" "$1"/lib/pkgconfig/listx{,-tcl8,-tcl9}.pc
    for page in "${MANUAL[@]}"; do rm -f "$1/share/man/${page#*:}"; done
    for name in $(c_functions); do rm -f "$1/share/man/man3/$name.3"; done
    [[ ! -d $folder ]] || rmdir "$folder" || say "Kept $folder, which holds other files"
}
