#!/usr/bin/env bash
# build.sh [CONFIG...]: builds the libraries for the given hosts (by default, for
# all that there are) and stages the package in target/pkg/.
# If GLIBC names a version, zig links them for that, and they go to target/dist/pkg/.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"

# seal ARCHIVE OUTPUT: keeps what the C API reaches, as one object that defines nothing else.
# Rust's runtime and Tcl's stubs then cannot clash with a program's own copies.
seal() {
    local object=${1%.a}.o roots
    read -ra roots <<<"$(c_functions | sed 's/^/-u/' | tr '\n' ' ')"
    ld -r --gc-sections "${roots[@]}" -o "$object" "$1"
    objcopy --wildcard --keep-global-symbol='Listx_*' --strip-debug -R .group -R '.llvm*' "$object"
    rm -f "$2"
    ar crsD "$2" "$object"
}

fill_in() { sed "s/@VERSION@/$VERSION/g" "$1" >"$2"; }

# stage COPIER FILE NAME: a new file, not new contents: a running process may be using the old one.
stage() {
    "$1" "$2" "$PACKAGE/$3.new"
    mv "$PACKAGE/$3.new" "$PACKAGE/$3"
}

need_cargo
read_hosts < <(if (($#)); then printf '%s\n' "$@"; else all_hosts; fi | one_per_major)

cargo=(cargo rustc) triple='' archiver=cp
[[ $(uname) != Linux ]] || archiver=seal
if [[ -n ${GLIBC:-} ]]; then
    . tools/zig.sh
    triple=$(rustc --print host-tuple) PACKAGE=$DIST_PACKAGE
    cargo=(cargo-zigbuild rustc --target "$triple.$GLIBC")
fi

mkdir -p "$PACKAGE"
for config in "${hosts[@]}"; do
    folder=target/build/${GLIBC:+glibc/}tcl$(major "$config")
    built=$folder/$triple/release
    reuse_build "$folder"
    # One compilation makes both libraries.
    TCL_CONFIG=$config "${cargo[@]}" --release --locked --quiet --target-dir "$folder" --crate-type cdylib,staticlib
    stage cp "$built/$(library_file "$config" listx)" "$(staged_name "$config")"
    # A Windows linker would take an archive in place of the DLL beside it.
    is_windows "$config" || stage $archiver "$built/liblistx.a" "lib$(library_stem "$config").a"
    say "Built ${PACKAGE#"$ROOT/"}/$(staged_name "$config") against Tcl $(patchlevel "$config")"
done
stage fill_in pkgIndex.tcl.in pkgIndex.tcl
